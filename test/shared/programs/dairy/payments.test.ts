import { describe, expect, test } from 'vitest';
import { cancelApplications } from '#shared/applications/life-cycle';
import { printApplication } from '#shared/applications/printouts';
import { correctDebt } from '#shared/finance/debts/commands';
import { calculatePeriod, waivePremium } from '#shared/programs/dairy/contract/commands';
import { saveContracts } from '#shared/programs/dairy/contract/program';
import { saveHistories } from '#shared/programs/dairy/history/program';
import { priceTable } from '#shared/programs/dairy/tables';
import { covered, openDairy } from '../../../support/areas/dairy.ts';
import { wordsOf } from '../../../support/areas/farms.ts';
import { cuts, sharesOf } from '../../../support/desk.ts';
import { reportRows } from '../../../support/reports.ts';

describe('calculated amounts', () => {
  test('MPP-C5 MPP-C6 MPP-C13 MPP-V9 final prices pay each share in one payment, and a missing month is named', async () => {
    const { office, dairy, id } = await covered({ shares: sharesOf({ A: '0.3333', B: '0.6667' }) });
    expect((await dairy.line(1)).problem.message).toBe(
      'January 2019 has neither final prices nor an announced margin.',
    );
    const prices = { milk: '17', corn: '3.8', meal: '350', alfalfa: '180' };
    await office.fillTable(priceTable, [
      { month: '1', ...prices, isFinal: true },
      { month: '2', announced: '8.5' },
      { month: '3', announced: '9.5' },
      { month: '4', ...prices },
    ]);
    expect((await office.refusal(calculatePeriod, { year: 2019, period: 4 })).message).toMatch(
      /^April 2019 has neither/,
    );
    expect(await office.run(calculatePeriod, { year: 2019, period: 1 })).toEqual({ count: 1 });
    expect([await dairy.line(3), await dairy.line(4)]).toEqual([undefined, undefined]);
    expect((await office.payables()).map(({ parts }) => parts.length)).toEqual([2, 2]);
    expect((await reportRows(office, 'dairy-gross-payments')).slice(0, 2)).toEqual([
      ['1', '129', 'A', '50% at $9.50', '1,500,000', '$1.62', '7.88', '3000000', '0.3333', '', '674.93', ''],
      [
        '1',
        '129',
        'B',
        '50% at $9.50',
        '1,500,000',
        '$1.62',
        '7.88',
        '3000000',
        '0.6667',
        '',
        '1350.07',
        '2350.00',
      ],
    ]);
    expect((await reportRows(office, 'dairy-margins'))[3].slice(5)).toEqual([
      '9.11514',
      '7.88486',
      '',
      'Draft',
    ]);
    expect(await reportRows(office, 'history-detail')).toHaveLength(4);
    expect(wordsOf(await office.ask(printApplication, { id, printout: 'worksheet' }))).toContain(
      '$1.62 × 1,500,000 ÷ 100 ÷ 12 periods',
    );
  });

  test('MPP-C5 a revised price recalculates, and one taken back to draft holds the line rather than overpaying it', async () => {
    const { office, dairy } = await covered();
    await dairy.announce({ 1: '7.5' });
    await office.certifyAndSign();
    await office.fillTable(priceTable, [{ month: '1', milk: '17' }]);
    expect(await dairy.line(1)).toMatchObject({ state: 'waiting', overpayment: null });
    await dairy.announce({ 1: '9.6' });
    expect((await dairy.line(1)).overpayment).toMatchObject({ amount: '2345.00', reason: 'EARNED_LESS' });
  });

  test('MPP-C9 MPP-C10 the first reason is shown, its cure pays, and there is no income test or limit', async () => {
    const { office, dairy } = await openDairy(2019);
    await office.paperwork('A', { fraud: 'Not Compliant', ad1026: null, agi: 'Not Met' });
    await dairy.key(1, 1_200_000);
    expect(cuts(await dairy.line(1))).toEqual(['A FRAUD 1200000.00', 'A AD1026 0.00']);
    await office.paperwork('A', { agi: 'Not Met' });
    expect(await dairy.line(1)).toMatchObject({ earned: '1125600.00', state: 'no funds' });
    await dairy.fund();
    expect((await office.payables())[0].amount).toBe('1125600.00');
  });

  test("MPP-C9 MPP-14 a nonresident is not paid, and an entity loses only its ineligible member's share", async () => {
    const { office, dairy } = await openDairy(2019);
    await office.producer('N', { citizenship: 'nonresident' });
    await office.paperwork('B', { foreign: 'No' });
    await office.producer('Corp', { type: 'corporation', members: { A: '0.75', B: '0.25' } });
    for (const producerId of ['N', 'Corp']) await dairy.key(1, 1000, null, { producerId });
    expect(cuts(await dairy.line(1, 'N'))).toEqual(['N NOT_CITIZEN 1000.00']);
    expect(cuts(await dairy.line(1, 'Corp'))).toEqual(['B FOREIGN 250.00', 'Corp SEQUESTRATION 46.50']);
  });

  test.each([
    [
      'a dissolution',
      ({ dairy }) => dairy.changeOperation({ dissolvedOn: '2019-02-01' }),
      [undefined, undefined, '1172.50'],
    ],
    [
      'a canceled contract',
      async ({ office, dairy, id }) =>
        office.run(cancelApplications, { ...(await dairy.seen(id)), reason: 'Error' }),
      ['1172.50', '1172.50', '1172.50'],
    ],
    [
      'a canceled history',
      async ({ office, dairy, history }) =>
        office.run(cancelApplications, { ...(await dairy.seen(history)), reason: 'Error' }),
      ['1172.50', '1172.50', '1172.50'],
    ],
    [
      'a halved history',
      async ({ dairy, history }) =>
        dairy.file(saveHistories, await dairy.edit(history, { years: [{ year: 2012, pounds: '1500000' }] })),
      ['586.25', '586.25', '586.25'],
    ],
  ])('MPP-C11 %s overpays the periods it reaches', async (_, change, expected) => {
    const setting = await covered();
    await setting.dairy.announce({ 1: '8.5', 2: '8.5', 3: '8.5' });
    await setting.office.certifyAndSign();
    await change(setting);
    const overpaid = [];
    for (const period of [1, 2, 3]) overpaid.push((await setting.dairy.line(period)).overpayment?.amount);
    expect(overpaid).toEqual(expected);
    await setting.office.isSound();
  });
});

test.each([true, false])(
  'MPP-C11 a dissolution takes back what was keyed for later periods (with a contract: %s)',
  async (hasContract) => {
    const { office, dairy } = await openDairy(2019);
    if (hasContract) {
      await dairy.history(3_000_000);
      await dairy.contract('0.5', '9.50');
    }
    for (const period of [5, 6]) await dairy.key(period, 1000);
    await office.certifyAndSign();
    await dairy.changeOperation({ dissolvedOn: '2019-05-01' });
    expect([(await dairy.line(5)).overpayment, (await dairy.line(6)).overpayment.amount]).toEqual([
      null,
      '938.00',
    ]);
  },
);

test('MPP-C4 a correction made on the debt stands until the premium itself changes', async () => {
  const { office, dairy } = await openDairy(2019);
  await dairy.history(3_000_000);
  const id = await dairy.contract('0.5', '9.50');
  const debtId = (await dairy.bills(id)).Premium.id;
  await office.run(correctDebt, {
    debtId,
    reason: 'Appeal',
    principal: '2000',
    seenPrincipal: '2250',
    basis: '10-428',
  });
  await dairy.announce({ 1: '7.99' });
  expect((await dairy.bills(id)).Premium.billed).toBe('2000.00');
  expect((await office.refusal(waivePremium, { id, amount: '2000', reason: 'death' })).message).toMatch(
    /corrected on its debt/,
  );
  await dairy.file(saveContracts, await dairy.edit(id, { percentage: '0.95' }));
  expect((await dairy.bills(id)).Premium.billed).toBe('4275.00');
});
