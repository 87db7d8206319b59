import { expect, test } from 'vitest';
import { cancelApplications } from '#shared/applications/life-cycle';
import { printApplication } from '#shared/applications/printouts';
import { allotFunds } from '#shared/finance/allot-funds';
import { receivables } from '#shared/finance/receivables';
import { decimal } from '#shared/kernel/money';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { cancelCoverage } from '#shared/programs/nap/coverage/end';
import { saveLosses } from '#shared/programs/nap/loss/program';
import { decideNotices } from '#shared/programs/nap/notices/commands';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { BEANS, EXAMPLE_1, MELONS, melons, openNap, paid } from '../../../support/areas/nap.ts';
import { cuts } from '../../../support/desk.ts';

test('NAP-C9 members are rounded line by line, and an ineligible one loses only their own amount', async () => {
  const { office, nap } = await openNap();
  await office.producer('G', { type: 'general partnership', members: { A: '0.5', B: '0.5' } });
  await nap.unit('2', 'G');
  await nap.cover([BEANS], { producerId: 'G' });
  await nap.notice(BEANS, { unitNumber: '2' });
  const [line] = await nap.approve(await nap.apply({ ...EXAMPLE_1, producerId: 'G', unitNumber: '2' }));
  expect(line.earned).toBe('756.00');
  await office.members('G', { A: '0.25', B: '0.75' });
  await office.paperwork('A', { napNoncompliance: 'Not Compliant' });
  expect(await office.line(line)).toMatchObject({ gross: '755.00', earned: '566.00' });
  expect(await nap.report('nap-reconciliation')).toContainEqual(
    expect.stringContaining('Member A: NAP compliance'),
  );
  await office.isSound();
});

test.each([
  [2012, 'basic', '100000'],
  [2018, '0.65', '125000'],
  [2020, 'basic', '125000'],
  [2020, '0.65', '300000'],
])('NAP-C9 in %i, %s coverage is limited to $%s', async (year, level, limit) => {
  const { line } = await paid(melons('2000'), { year, election: { level } });
  const over = line.reductions.find(({ code }) => code === 'LIMIT_INITIAL');
  expect(decimal(line.gross).minus(over.amount).toFixed()).toBe(limit);
});

test('NAP-C9 through 2008 the person determination and gross revenue are tested, and not AGI', async () => {
  const { office, line } = await paid(EXAMPLE_1, { year: 2008 });
  await office.paperwork('A', { agi: 'Not Met', person: 'Yes' });
  expect(cuts(await office.line(line))).toEqual([]);
  await office.paperwork('A', { person: null, napIncome: 'Over the Ceiling' });
  expect(cuts(await office.line(line))).toEqual(['A PERSON 755.00', 'A AGI 0.00']);
});

test('NAP-C10 NAP-V12 canceling takes back an unsigned payment, once', async () => {
  const { office, nap, id } = await paid(EXAMPLE_1);
  await nap.step(cancelApplications, id, { reason: 'Wrong unit' });
  expect([await office.payables(), (await nap.lines(id))[0].postings]).toMatchObject([
    [],
    [{ amount: '755.00' }, { type: 'Canceled Payment' }],
  ]);
  const again = await office.refusal(cancelApplications, { ...(await nap.seen(id)), reason: 'Again' });
  expect(again.message).toMatch(/Canceled/);
});

test.each([
  [
    'a correction',
    '127.00',
    '10-429',
    async ({ nap, id }) => {
      await nap.change(saveLosses, id, { yieldLines: EXAMPLE_1.yieldLines.slice(0, 1) });
      await nap.approve(id);
    },
  ],
  [
    'a notice no longer approved',
    '755.00',
    '10-429',
    async ({ office, nap, notices }) => office.run(decideNotices, await nap.decision(notices[0], null)),
  ],
  [
    'canceled coverage',
    '755.00',
    '10-429',
    ({ office, coverage }) => office.run(cancelCoverage, { id: coverage, reason: 'Insurable' }),
  ],
  [
    'noncompliance',
    '755.00',
    '10-421',
    ({ office }) => office.paperwork('A', { napNoncompliance: 'Not Compliant' }),
  ],
  ['a failed flag', '755.00', '10-427', ({ office }) => office.paperwork('A', { ad1026: 'Not Filed' })],
])(
  'NAP-C11 NAP-C14 %s after payment is an overpayment of %s, basis %s',
  async (_title, amount, basis, change) => {
    const setting = await paid(EXAMPLE_1);
    const { office, nap, line } = setting;
    await office.certifyAndSign();
    await change(setting);
    await office.run(transferOverpayments, { items: [{ lineId: line.id, amount }] });
    expect(await office.rows(receivables)).toContainEqual(
      expect.objectContaining({ sourceId: line.id, principal: amount, basis }),
    );
    expect((await nap.report('history-summary')).join()).toMatch(
      new RegExp(`Payment.*755.00.*Receivable.*-${amount}`),
    );
    await office.isSound();
  },
);

test('NAP-C12 a closed year is figured but not paid', async () => {
  const { office, nap, id, line } = await paid(EXAMPLE_1, { year: 2004 });
  expect([line, await office.payables()]).toEqual([undefined, []]);
  expect(JSON.stringify(await office.ask(printApplication, { id, printout: 'loss-worksheets' }))).toContain(
    '$755.00',
  );
  expect((await nap.file(id)).warnings).toContainEqual({ message: expect.stringMatching(/2004 is closed/) });
});

test('a merge moves the unit, coverage and application, and pays nothing again', async () => {
  const { office, nap, line } = await paid(EXAMPLE_1);
  await office.certifyAndSign();
  await office.run(mergeProducers, { duplicateId: 'A', survivorId: 'B', reason: 'One person' });
  expect(await office.line(line)).toMatchObject({ payeeId: 'B', earned: '755.00', overpayment: null });
  expect(
    (await office.refusal(saveLosses, nap.lossInput({ ...EXAMPLE_1, producerId: 'B' }))).message,
  ).toMatch(/already/);
  await office.isSound();
});

test('NAP-C9 NAP-C14 each payment is on its register: pending, short of funds, not paid, and in the history', async () => {
  const { office, nap } = await paid(EXAMPLE_1);
  expect((await nap.report('pending-payments')).join()).toMatch(/A.*755.00/);
  await office.certifyAndSign();
  expect((await nap.report('producer-history')).join()).toContain('755.00');
  await office.run(allotFunds, {
    fiscalYear: 2013,
    accountingCode: 'NAP',
    amount: '4999000',
    direction: 'decrease',
  });
  await nap.unit('2', 'B');
  await nap.cover([MELONS], { producerId: 'B' });
  await nap.notice(MELONS, { unitNumber: '2' });
  await nap.approve(await nap.apply({ ...melons(), producerId: 'B', unitNumber: '2' }));
  expect((await nap.report('insufficient-funds')).join()).toMatch(/B.*9900.00/);
  await office.paperwork('B', { ad1026: null });
  expect((await nap.report('nonpayment')).join()).toMatch(/B.*9900.00/);
});
