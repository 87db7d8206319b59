import { beforeEach, expect, test } from 'vitest';
import { catalog } from '#shared/catalog';
import { receivables } from '#shared/finance/receivables';
import { createStandalone } from '#shared/kernel/commands/standalone';
import { addDays } from '#shared/kernel/dates';
import { OPERATOR } from '#shared/kernel/staff';
import { createMemoryStore } from '#shared/kernel/store/memory-store';
import { startDay } from '#shared/office/calendar';
import { changeRequest, markEnclosed, openRequest } from '#shared/payments/closed-year/assemble';
import { closedYearFile, coverSheet } from '#shared/payments/closed-year/queries';
import {
  authorizeRequest,
  denyRequest,
  reopenRequest,
  submitRequest,
  verifyRequest,
  withdrawRequest,
} from '#shared/payments/closed-year/review';
import { enterGross } from '#shared/payments/enter-gross';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { addProducers } from '#shared/producers/save-producer';
import { createOffice } from '../../support/office.ts';

const REQUEST = {
  program: 'NAP',
  year: 2004,
  payeeId: 'A',
  reference: 'Unit 1',
  amount: '900',
  reason: 'Appeal won',
};
let office;

beforeEach(async () => {
  office = await createOffice({ year: 2004 });
  for (const id of ['A', 'B']) await office.producer(id, { paperwork: { person: 'Yes' } });
  await office.allot('NAP', '500000');
});

const fileOf = (id) => office.ask(closedYearFile, { id });
const open = async (more) => (await office.run(openRequest, { ...REQUEST, ...more })).id;
const seen = async (id) => ({ id, version: (await fileOf(id)).version });
const act = async (command, id, more, who) => office.run(command, { ...(await seen(id)), ...more }, who);

async function encloseAll(id) {
  const items = (await fileOf(id)).checklist.filter(({ isRequired }) => isRequired);
  await office.run(markEnclosed, { id, items, isEnclosed: true });
}

async function authorize(id, amount) {
  await encloseAll(id);
  await act(submitRequest, id, {}, 'colleague');
  await act(verifyRequest, id);
  await act(authorizeRequest, id, { number: 'N-1', amount });
  return (await fileOf(id)).lines[0];
}

test('NAP-C12 the checklist follows the year, the members and a transfer', async () => {
  await office.producer('G', { type: 'general partnership', members: { A: '0.5', B: '0.5' } });
  const labels = async (more) =>
    (await fileOf(await open(more))).checklist.map(({ label }) => label).join('|');
  const joint = await labels({ payeeId: 'G', isTransfer: true });
  expect(joint).toContain('Payment history: G|Payment history: A|Payment history: B');
  expect(joint).toMatch(/CCC-452.*CCC-577/);
  expect(await labels({ year: 2002 })).not.toMatch(/CCC-452|CCC-577/);
});

test('NAP-C12 only a whole package, in a closed year, goes on, and a second person reviews it', async () => {
  expect((await office.refusal(openRequest, { ...REQUEST, year: 2007 })).field).toEqual(['year']);
  expect((await office.refusal(openRequest, { ...REQUEST, amount: '1.50' })).message).toMatch(
    /whole dollars/,
  );
  const id = await open();
  expect((await office.refusal(submitRequest, await seen(id))).message).toMatch(/lacks: .*CCC-471/);
  await encloseAll(id);
  await act(submitRequest, id);
  expect((await office.refusal(verifyRequest, await seen(id))).message).toMatch(/someone else/);
  await act(denyRequest, id, { reason: 'No loss' });
  expect(await office.payables()).toEqual([]);
  expect(JSON.stringify(await office.ask(coverSheet, { id }))).toMatch(/Enclosed.*Denied: No loss/);
});

test('NAP-C12 an authorized amount is limited like any other, and a correction posts the difference', async () => {
  const id = await open({ amount: '120000' });
  expect((await authorize(id, '110000')).earned).toBe('100000.00');
  await office.certifyAndSign();
  await act(reopenRequest, id, { reason: 'Misread' });
  const after = { amount: '90000', reason: 'Appeal won' };
  await office.run(changeRequest, { id, before: { amount: '120000.00', reason: 'Appeal won' }, after });
  expect((await fileOf(id)).lines[0].overpayment).toBeNull();
  const line = await authorize(id, '90000');
  expect(line.overpayment.amount).toBe('10000.00');
  await act(withdrawRequest, id, { reason: 'Fraud' });
  expect((await office.line(line)).overpayment.amount).toBe('100000.00');
  await office.isSound();
});

test.each(['unit1', 'Unit 01'])(
  'NAP-C12 beside "Unit 1", no second request is opened for "%s"',
  async (reference) => {
    await open();
    expect((await office.refusal(openRequest, { ...REQUEST, reference })).message).toMatch(/already/);
  },
);

test('NAP-C12 a closed year cannot be keyed, except by the operator', async () => {
  const input = { lines: [{ ...REQUEST, gross: '900' }] };
  expect((await office.refusal(enterGross, input)).cure).toMatch(/closed-year request/);
  const standalone = createStandalone(createMemoryStore(), catalog, () => new Date('2024-01-02T09:00'));
  const run = (command, given) =>
    standalone.run({ name: command.name, input: given, userId: OPERATOR.id, county: office.county });
  await run(addProducers, {
    producers: [{ id: 'A', businessType: 'individual', name: 'A', taxId: '000111111' }],
  });
  expect(await run(enterGross, input)).toMatchObject({ status: 'applied' });
});

test('NAP-C12 what is overpaid in a closed year becomes a debt only when the office transfers it', async () => {
  const line = await authorize(await open(), '900');
  await office.certifyAndSign();
  await office.paperwork('A', { person: 'No' });
  office.calendar.today = addDays(office.calendar.today, 90);
  await office.run(startDay, {});
  expect((await office.line(line)).overpayment).toMatchObject({ amount: '900.00', transferOn: null });
  await office.run(transferOverpayments, { items: [{ lineId: line.id, amount: '900' }] });
  expect(await office.rows(receivables)).toMatchObject([{ principal: '900.00' }]);
});
