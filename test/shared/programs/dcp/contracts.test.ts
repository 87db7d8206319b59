import fc from 'fast-check';
import { expect, test } from 'vitest';
import { receivables } from '#shared/finance/receivables';
import { startDay } from '#shared/office/calendar';
import { enterGross } from '#shared/payments/enter-gross';
import { recordFindings } from '#shared/programs/dcp/commands';
import { saveDcpContracts } from '#shared/programs/dcp/program';
import { priceTable } from '#shared/programs/dcp/tables';
import { base, openDcp } from '../../../support/areas/dcp.ts';
import { cuts } from '../../../support/desk.ts';

const COTTON = base({ crop: 'Upland Cotton', baseAcres: '100', cyclicalYield: '700' });

test('PAY-C15 an advance waits for neither NRCS nor the acreage report, and its overpayment for September 30', async () => {
  const { office, dcp } = await openDcp(2011, '2011-03-01', { acreageReportedOn: null });
  await office.paperwork('A', { ad1026: 'Awaiting NRCS' });
  const id = await dcp.enroll({ advanceIds: ['A'] });
  await office.certifyAndSign();
  await office.paperwork('A', { agi: 'Not Met' });
  expect((await dcp.line(id)).overpayment).toMatchObject({ amount: '1232.00', transferOn: '2011-09-30' });
  await office.paperwork('A');
  office.calendar.today = '2011-10-03';
  await office.run(startDay, {});
  expect(cuts(await dcp.line(id))).toEqual(['A ACREAGE_REPORT 5598.00']);
});

test('PAY-C15 the final payment waits for NRCS', async () => {
  const { office, dcp } = await openDcp();
  await office.paperwork('A', { ad1026: 'Awaiting NRCS' });
  expect((await dcp.line(await dcp.enroll({ advanceIds: ['A'] }))).earned).toBe('0.00');
});

test('PAY-C15 a farm with no acreage report by October 1 owes its advance back, as in 9-CM par. 65', async () => {
  const { office, dcp } = await openDcp(2011, '2011-03-01', { acreageReportedOn: null });
  const id = await dcp.enroll({ advanceIds: ['A'] });
  await office.certifyAndSign();
  office.calendar.today = '2011-10-07';
  await office.run(startDay, {});
  expect((await dcp.line(id)).overpayment).toMatchObject({
    amount: '1232.00',
    reason: 'ACREAGE_REPORT',
    transferOn: '2011-10-24',
  });
});

test('PAY-C15 a contract first approved after October 1 gets no advance or partial payment without an acreage report', async () => {
  const { office, dcp } = await openDcp(2008, '2008-10-15', { acreageReportedOn: null });
  await office.fillTable(priceTable, [{ crop: COTTON.crop, projected: '0.478' }]);
  const id = await dcp.enroll({ crops: [COTTON], advanceIds: ['A'], partialIds: ['A'] });
  expect((await dcp.lines(id)).flatMap(cuts)).toEqual([
    'A ACREAGE_REPORT 680.00',
    'A ACREAGE_REPORT 2994.00',
  ]);
  expect(await office.unsigned()).toEqual([]);
});

test('PAY-C15 PAY-25 a switch to ACRE makes a debt of the advance at once', async () => {
  const { office, dcp } = await openDcp(2011, '2011-03-01');
  const id = await dcp.enroll({ advanceIds: ['A'] });
  await office.certifyAndSign();
  await dcp.change(saveDcpContracts, id, { election: 'ACRE' });
  await dcp.approve(id);
  expect(await office.rows(receivables)).toMatchObject([{ program: 'DCP', principal: '1232.00' }]);
  expect([(await dcp.line(id)).overpayment, await office.unsigned()]).toEqual([null, ['985.00']]);
  await office.isSound();
});

test.each([
  [{ favAcres: [{ crop: 'Corn', acres: '10' }] }, '336.00', 'EARNED_LESS'],
  [
    { assessments: [{ code: 'MAINTENANCE', producerId: 'A', crop: 'Corn', amount: '41' }] },
    '41.00',
    'MAINTENANCE',
  ],
  [{ standing: 'violated' }, '5598.00', 'CONTRACT_VIOLATION'],
  [{ standing: 'terminated' }, '5598.00', 'NOT_APPROVED'],
])("PAY-C15 the committee's finding %j overpays by %s", async (after, amount, reason) => {
  const { office, dcp } = await openDcp();
  const id = await dcp.enroll();
  await office.certifyAndSign();
  await office.run(recordFindings, { id, before: (await dcp.file(id)).application.details.findings, after });
  expect((await dcp.line(id)).overpayment).toMatchObject({ amount, reason });
});

test('PAY-C15 shares divide a crop, peanuts have a limit of their own, and a farm is one payment', async () => {
  const { office, dcp } = await openDcp();
  const shares = [
    { producerId: 'A', share: '0.9' },
    { producerId: 'B', share: '0.1' },
  ];
  await dcp.enroll({
    crops: [
      base({ baseAcres: '2000', shares }),
      base({ crop: 'Peanuts', baseAcres: '100', directYield: '1.5' }),
    ],
  });
  expect((await office.unsigned()).sort()).toEqual(['44498.00', '5598.00']);
});

test.each([
  [2008, { election: 'ACRE' }, /ACRE began in 2009/],
  [2013, {}, /no parameters for program year 2013/],
  [2011, { farmNumber: '2' }, /Farm 2 is not on file/],
  [2011, { crops: [base({ shares: [{ producerId: 'A', share: '0.9' }] })] }, /total 90%/],
  [2011, { crops: [base(), base()] }, /listed twice/],
  [2011, { advanceIds: ['B'] }, /no share on the contract/],
])('PAY-C15 in %i, %j is refused', async (year, contract, message) => {
  const { office, dcp } = await openDcp(year);
  expect((await office.refusal(saveDcpContracts, dcp.input(contract))).message).toMatch(message);
});

test('PAY-C15 whatever the corrections, what is paid less what is overpaid is the last contract alone', async () => {
  const { office, dcp } = await openDcp();
  const id = await dcp.enroll();
  const version = fc.record({
    election: fc.constantFrom('DCP', 'ACRE'),
    tens: fc.integer({ min: 2, max: 100 }),
  });
  const holds = async ({ election, tens }) => {
    await dcp.change(saveDcpContracts, id, { election, crops: [base({ baseAcres: String(tens * 10) })] });
    await dcp.approve(id);
    if ((await office.payables()).length > 0) await office.certifyAndSign();
    const kept = (await dcp.lines(id)).reduce(
      (total, line) => total + (line.settled - (line.overpayment?.amount ?? 0)),
      0,
    );
    const tenthsOfAcres = Math.round((tens * 833) / 10);
    expect(kept).toBe(Math.round((tenthsOfAcres * 12 * (election === 'ACRE' ? 224 : 280)) / 1000));
  };
  await fc.assert(fc.asyncProperty(version, holds), { seed: 1, numRuns: 20, endOnFailure: true });
  await office.isSound();
});

test('PAY-V6 an amount is not keyed beside the line that already pays it', async () => {
  const { office, dcp } = await openDcp();
  await dcp.enroll();
  const keying = (reference, commodity) => ({
    lines: [
      { program: 'DCP', year: 2011, payeeId: 'A', reference, commodity, gross: '5598', isSeparate: true },
    ],
  });
  expect((await office.refusal(enterGross, keying('farm 1'))).message).toMatch(
    /already paid from an application/,
  );
  await office.run(enterGross, keying('Farm 2', 'Corn'));
  expect((await office.refusal(enterGross, keying('FARM2', 'corn'))).message).toMatch(/already entered/);
  await office.run(enterGross, keying('Farm 2', 'Wheat'));
});

test('PAY-C15 plantings saved with the contract need whole shares too', async () => {
  const { office, dcp } = await openDcp();
  const past = Object.fromEntries([1, 2, 3, 4, 5].map((back) => [`yield${back}`, '100']));
  const shares = ['A', 'B'].map((producerId) => ({ producerId, share: '1' }));
  const input = dcp.input({
    election: 'ACRE',
    plantings: [{ crop: 'Corn', plantedAcres: '100', ...past, shares }],
  });
  expect((await office.refusal(saveDcpContracts, input)).message).toMatch(/total 200%/);
});
