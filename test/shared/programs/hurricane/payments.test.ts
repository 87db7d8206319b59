import { beforeEach, expect, test } from 'vitest';
import { withdrawDebt } from '#shared/finance/debts/commands';
import { receivables } from '#shared/finance/receivables';
import { markEnclosed, openRequest } from '#shared/payments/closed-year/assemble';
import { closedYearFile } from '#shared/payments/closed-year/queries';
import { authorizeRequest, submitRequest, verifyRequest } from '#shared/payments/closed-year/review';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { combineProducers } from '#shared/producers/save-combination';
import { allocateLimit } from '#shared/subsidiary/allocation/allocate';
import { booksOf } from '../../../support/areas/finance.ts';
import { grove, indemnityWork, insured, nap, openIndemnity } from '../../../support/areas/hurricane.ts';
import { ALLEN, BEAUREGARD, stormWork, YEAR } from '../../../support/areas/storm.ts';
import { tapWork } from '../../../support/areas/tap.ts';

let office;

beforeEach(async () => {
  office = await openIndemnity();
});

const acres = (count) => [grove({ acres: String(count) })];
const REGISTER = ['Name', 'Gross', 'AGI (B)', 'Limitation (A)', 'Net'];

async function corporation(more) {
  await office.grower('Rich', { paperwork: { agi: 'Not Met' }, ...more });
  await office.grower('Inc', { type: 'corporation', members: { A: '0.75', Rich: '0.25' }, ...more });
}

test.each([
  ['12', 120, 'Inc|90000.00|22500.00|7500.00|60000.00'],
  ['under the limit', 100, 'Inc|75000.00|18750.00||56250.00'],
])('HUR-C10 example %s: the AGI share scales the payment and the limit', async (_name, count, row) => {
  await corporation();
  await office.payableTip(acres(count), { producerId: 'Inc' });
  expect((await office.report('pending-payments', REGISTER))[0]).toBe(row);
  await office.isSound();
});

test('HUR-C10 HIP and TIP have a limit each, and insured losses use it before NAP', async () => {
  await office.download(insured(1, 250000));
  await office.notices(nap(1, 50000));
  expect(await office.earned(await office.payableHip())).toEqual(['75000.00', '5000.00']);
  await office.payableTip(acres(120));
  expect(await office.unsigned()).toEqual(['80000.00', '80000.00']);
});

test('HUR-C10 a joint operation is limited member by member', async () => {
  await office.grower('B');
  await office.grower('G', { type: 'general partnership', members: { A: '0.7', B: '0.3' } });
  await office.payableTip(acres(200), { producerId: 'G', signedBy: 'members', memberIds: ['A', 'B'] });
  expect(await office.report('pending-payments', ['Name', 'Net'])).toEqual([
    'G|125000.00',
    '- A|80000.00',
    '- B|45000.00',
  ]);
});

test("HUR-C10 the county's allocation, times the AGI share, is the effective limit", async () => {
  const beauregard = indemnityWork(stormWork(await office.neighbor(BEAUREGARD)));
  await corporation({ counties: [ALLEN, BEAUREGARD] });
  await beauregard.farm('1', 'Inc', { farmlandAcres: '10', croplandAcres: '10' });
  const amounts = [
    { county: ALLEN, amount: '50000' },
    { county: BEAUREGARD, amount: '30000' },
  ];
  await office.run(allocateLimit, { producerId: 'Inc', year: YEAR, group: 'TIP', after: { amounts } });
  await office.payableTip(acres(120), { producerId: 'Inc' });
  expect((await office.report('pending-payments', REGISTER))[0]).toBe(
    'Inc|90000.00|22500.00|30000.00|37500.00',
  );
});

test.each([
  [{ ad1026: 'Awaiting NRCS', activelyEngaged: 'No' }, []],
  [{ person: null }, ['A PERSON 7500.00']],
  [{ agi: 'Not Met' }, ['A AGI 7500.00']],
])('HUR-C10 the flags %j', async (flags, causes) => {
  await office.flags('A', flags);
  expect(await office.causes(await office.payableTip())).toEqual(causes);
});

test('HUR-C12 an unsigned payment is canceled when its application is corrected', async () => {
  await office.download(insured(1, 1000));
  await office.payableHip();
  await office.download(insured(1, 800));
  await office.update();
  expect(await office.report('submitted-payments', ['Later canceled', 'Amount'])).toEqual([
    '300.00|',
    '|240.00',
  ]);
});

test('HUR-C13 HUR-V11 a debt for the limit has a locked basis, and may be adjusted for the limitation', async () => {
  await office.grower('B');
  await office.payableTip(acres(100));
  await office.payableTip(acres(10), { producerId: 'B' });
  await office.certifyAndSign();
  await office.run(combineProducers, {
    combinations: [{ year: YEAR, producerIds: ['A', 'B'], reason: 'Imported' }],
  });
  const [{ amount, bases, parts }] = await office.overpayments();
  expect([amount, bases]).toEqual(['2500.00', ['10-426']]);
  expect(
    (await office.refusal(transferOverpayments, await office.transferOf({ basis: '10-428' }))).message,
  ).toContain('cannot be changed');
  await office.transfer({ parts: [{ ...parts[0], amount: '2000' }], adjustmentReason: '2' });
  expect(await office.rows(receivables)).toMatchObject([
    { basis: '10-426', principal: '2000.00', disbursedOn: null },
  ]);
  await office.isSound();
});

test('HUR-C13 HUR-C14 failing AGI bears interest from payment, an audit takes prefix 19, and history shows it all', async () => {
  const books = booksOf(office);
  await books.bank();
  await books.rates();
  await office.download(insured(1, 10000));
  await office.payableHip();
  await office.certifyAndSign();
  await books.release();
  office.calendar.today = '2006-09-21';
  await office.flags('A', { agi: 'Not Met' });
  const [debtId] = await office.transfer({ basis: '19-427', auditNumber: '12' });
  expect(await office.rows(receivables)).toMatchObject([
    { reason: 'Adjusted gross income (Insured)', letters: [{ amount: '3024.00' }] },
  ]);
  await office.run(withdrawDebt, { debtId, reason: 'The income was misread' });
  expect(
    await office.report('producer-history', ['Program', 'Type', 'Gross', 'AGI reduction', 'Net']),
  ).toEqual([
    'HIP Insured|CHK|3000.00||3000.00',
    'HIP Insured|RECV|0.00|3000.00|-3000.00',
    'HIP Insured|C/RECV|0.00||3000.00',
  ]);
});

test('TAP-V6 a TAP application warns of a TIP payment', async () => {
  await office.payableTip();
  expect(await office.warnings(await tapWork(office).enter())).toContain('also has a TIP payment');
});

test('HUR-C16 a prior-year CDP payment needs its papers, the State and the national office', async () => {
  office.year = 2002;
  await office.people('M', 'N');
  await office.producer('G', { type: 'general partnership', members: { M: '0.5', N: '0.5' } });
  await office.allot('CDP', '5000');
  const { id } = await office.run(openRequest, {
    program: 'CDP',
    year: 2002,
    payeeId: 'G',
    reference: 'Unit 1',
    amount: '900',
    reason: 'Appeal won',
  });
  const file = () => office.ask(closedYearFile, { id });
  const seen = async (more) => ({ id, version: (await file()).version, ...more });
  const items = (await file()).checklist.filter(({ isRequired }) => isRequired);
  expect(items.map(({ document, producerId }) => document + (producerId ?? '')).join(' ')).toBe(
    'application summary detail historyG historyM historyN eligibilityG eligibilityM eligibilityN download',
  );
  expect((await office.attempt(submitRequest, await seen(), 'colleague')).status).toBe('refused');
  await office.run(markEnclosed, { id, items, isEnclosed: true });
  await office.run(submitRequest, await seen(), 'colleague');
  await office.run(verifyRequest, await seen());
  expect(await office.unsigned()).toEqual([]);
  await office.run(authorizeRequest, await seen({ number: 'N-1', amount: '900' }));
  expect(await office.unsigned()).toEqual(['900.00']);
});
