import { describe, expect, test } from 'vitest';
import { approveApplications, cancelApplications, recordSignatures } from '#shared/applications/life-cycle';
import { printApplication } from '#shared/applications/printouts';
import { sendLetters } from '#shared/finance/debts/letters';
import { waivePremium } from '#shared/programs/dairy/contract/commands';
import { saveContracts } from '#shared/programs/dairy/contract/program';
import { saveHistories } from '#shared/programs/dairy/history/program';
import { saveOperation } from '#shared/programs/dairy/operations';
import { operationFile, operationList, quote, startingDetails } from '#shared/programs/dairy/queries';
import { saveRepayments } from '#shared/programs/dairy/repayment/program';
import { openDairy, TRACT } from '../../../support/areas/dairy.ts';
import { wordsOf } from '../../../support/areas/farms.ts';
import { booksOf, partsOf } from '../../../support/areas/finance.ts';
import { ONLY_A, sharesOf } from '../../../support/desk.ts';

const historyIn = async (office, year) => (await office.ask(operationList, { year }))[0].history;
const LOCKED = { isLockedIn: true };

describe('operations and histories', () => {
  test('MPP-C1 MPP-V7 a tract has one dairy, whose shares total 100%', async () => {
    const { office } = await openDairy(2019);
    const after = { name: 'Other', startedOn: '2010-01-01', shares: sharesOf({ A: '0.6', B: '0.3999' }) };
    expect((await office.refusal(saveOperation, { tractNumber: TRACT, after })).message).toMatch(
      /already registered/,
    );
    expect((await office.refusal(saveOperation, { tractNumber: '7', after })).message).toMatch(
      /total 99.99%/,
    );
    await office.run(saveOperation, {
      tractNumber: '7',
      after: { ...after, shares: sharesOf({ A: '0.6', B: '0.4' }) },
    });
    expect((await office.ask(operationList, { year: 2019 })).map(({ names }) => names)).toEqual([
      'A',
      'A; B',
    ]);
  });

  test.each([
    [
      {
        years: [
          { year: 2011, pounds: '900' },
          { year: 2013, pounds: '1200' },
        ],
      },
      '1200',
    ],
    [
      {
        method: 'extrapolated',
        months: ['1', '2', '3', '4', '5', '6', '7'].map((month) => ({
          month: `${month}/2021`,
          pounds: month,
        })),
      },
      '48',
    ],
    [{ method: 'herd', cows: '100' }, '2339100'],
    [{ method: 'transferred', transferredPounds: '777', reason: 'From the parents' }, '777'],
    [{ supplementalPounds: '5' }, '1005'],
  ])('MPP-C2 %j establishes %s pounds', async (details, expected) => {
    const { office, dairy } = await openDairy(2021);
    await office.setParameter('dairy.herd-average', '23391', 2021);
    await dairy.history(1000, details);
    expect(await historyIn(office, 2021)).toBe(expected);
  });

  test.each([
    [{ method: 'herd', cows: '10' }, /rolling herd average.* has no value/],
    [{ method: 'existing', years: [{ year: 2014, pounds: '1' }] }, /are 2011 to 2013/],
    [{ method: 'transferred', transferredPounds: '1' }, /where the history came from/],
    [
      { method: 'existing', years: [{ year: 2011, pounds: '5000000' }], supplementalPounds: '1' },
      /under 5,000,000/,
    ],
  ])('MPP-C2 %j is refused', async (details, words) => {
    const { office, dairy } = await openDairy(2021);
    expect(
      (await office.refusal(saveHistories, dairy.entry({ producerIds: ['A'], ...details }))).message,
    ).toMatch(words);
  });

  test('MPP-C2 history rises only after an enrolled year, a late enrollment re-bills the next, and 2026 starts afresh', async () => {
    const { office, dairy } = await openDairy(2019);
    await dairy.history(1_000_000, {}, 2014);
    await dairy.contract('0.9', '4.00', {}, 2014);
    const later = await dairy.contract('0.9', '8.00', {}, 2016);
    expect([await historyIn(office, 2016), (await dairy.bills(later)).Premium.billed]).toEqual([
      '1008700',
      '4312.19',
    ]);
    await dairy.contract('0.9', '4.00', {}, 2015);
    expect([await historyIn(office, 2016), (await dairy.bills(later)).Premium.billed]).toEqual([
      '1035027',
      '4424.74',
    ]);
    expect([await historyIn(office, 2025), await historyIn(office, 2026)]).toEqual(['1048896', null]);
  });
});

describe('elections', () => {
  test.each([
    ['V5', 2018, ['0.95', '4.00'], 'percentage'],
    ['V5', 2019, ['0.52', '4.00'], 'percentage'],
    ['V5', 2018, ['0.9', '8.50'], 'level'],
    ['V6', 2019, ['0.95', '9.50', { secondLevel: '8.50' }], 'secondLevel'],
    ['V6', 2019, ['0.95', '8.00', { secondLevel: '5.00' }], 'secondLevel'],
    ['V6', 2019, ['0.95', '9.50', {}], 'secondLevel'],
    ['V7', 2019, ['0.5', '4.00', { shares: sharesOf({ A: '0.5' }) }], 'shares'],
    ['V7', 2026, ['0.5', '4.00'], 'tractNumber'],
    ['V8', 2018, ['0.5', '4.00', LOCKED], 'isLockedIn'],
    ['V10', 2018, ['0.5', '4.00', { hasGrossMarginInsurance: true }], 'hasGrossMarginInsurance'],
    ['07', 2019, ['0.5', '4.00', { firstMonth: '5' }], 'firstMonth'],
  ])('MPP-C3 MPP-%s in %i, %j is refused at %s', async (_, year, [percentage, level, more], field) => {
    const { office, dairy } = await openDairy(2018);
    await dairy.history(8_000_000);
    expect(
      (await office.refusal(saveContracts, dairy.election(percentage, level, more, year))).field.at(-1),
    ).toBe(field);
  });

  test('MPP-C3 MPP-V4 MPP-V7 the premium is quoted before saving, and a year has one contract, approved after signing', async () => {
    const { office, dairy } = await openDairy(2019);
    await dairy.history(8_000_000);
    const { contract } = await office.ask(startingDetails, { tractNumber: TRACT, year: 2019 });
    expect(contract).toMatchObject({ percentage: '0.95', level: '4.00' });
    // The ceiling applies to covered pounds, so 60% needs no second level.
    const details = { ...contract, percentage: '0.6', level: '9.50' };
    expect((await office.ask(quote, { year: 2019, details })).charges.due).toEqual({
      Fee: '100.00',
      Premium: '7200.00',
    });
    const [id] = (await office.run(saveContracts, dairy.entry(details))).ids;
    expect((await office.refusal(saveContracts, dairy.entry(details))).message).toMatch(
      /already has a 2019 contract/,
    );
    await office.run(recordSignatures, { ...(await dairy.seen(id)), on: '2019-07-15' });
    expect(
      (await office.refusal(approveApplications, { ...(await dairy.seen(id)), on: '2019-07-14' })).message,
    ).toMatch(/signed after/);
    expect(await dairy.bills(id)).toEqual({});
  });

  test('MPP-C3 MPP-V8 a lock-in fixes the election through 2023, and may be kept or dropped after', async () => {
    const { office, dairy } = await openDairy(2019);
    await dairy.history(3_000_000);
    const id = await dairy.contract('0.95', '9.50', LOCKED);
    for (const input of [
      await dairy.edit(id, { level: '9.00' }),
      dairy.election('0.9', '9.50', LOCKED, 2020),
      dairy.election('0.95', '9.50', {}, 2023),
    ])
      expect((await office.refusal(saveContracts, input)).message).toMatch(
        /locked in with the 2019 contract/,
      );
    const { contract } = await office.ask(startingDetails, { tractNumber: TRACT, year: 2024 });
    expect(
      (await dairy.bills(await dairy.file(saveContracts, dairy.entry(contract, 2024)))).Premium.billed,
    ).toBe('3206.25');
    expect((await dairy.bills(await dairy.contract('0.5', '9.50', {}, 2025))).Premium.billed).toBe('2250.00');
  });

  test('MPP-C3 a lock-in cannot begin after an unlocked year of its span', async () => {
    const { office, dairy } = await openDairy(2019);
    await dairy.history(3_000_000);
    await dairy.contract('0.95', '9.50');
    for (const year of [2020, 2024])
      expect(
        (await office.refusal(saveContracts, dairy.election('0.95', '9.50', LOCKED, year))).field.at(-1),
      ).toBe('isLockedIn');
  });

  test("MPP-C4 a new dairy's first year is prorated, its fee can be waived, and earlier periods pay nothing", async () => {
    const { dairy } = await openDairy(2019, { startedOn: '2019-03-10' });
    await dairy.history(0, { method: 'extrapolated', months: [{ month: '04/2019', pounds: '250000' }] });
    const id = await dairy.contract('0.5', '9.50', { firstMonth: '6', feeWaiver: 'beginning' });
    await dairy.announce({ 5: '7.99', 6: '7.99' });
    expect(await dairy.bills(id)).toEqual({ Premium: expect.objectContaining({ billed: '1312.50' }) });
    expect([await dairy.line(5), (await dairy.line(6)).gross]).toEqual([undefined, '1887.50']);
  });
});

describe('bills', () => {
  test('MPP-C4 MPP-C13 MPP-V11 receipts lower the balance, and what is past due is offset', async () => {
    const { office, dairy } = await openDairy(2019);
    const books = booksOf(office);
    await books.rates();
    const history = await dairy.history(3_000_000);
    const id = await dairy.contract('0.5', '9.50');
    const { Fee, Premium } = await dairy.bills(id);
    await books.receive('A', Fee.id, '100');
    await books.receive('A', Premium.id, '2000');
    const printed = async (of, printout) => wordsOf(await office.ask(printApplication, { id: of, printout }));
    expect(await printed(id, 'premium')).toMatch(
      /due 09\/01\/2019 \(assumed\).*"2250.00","2000.00","250.00".*Receipts/,
    );
    expect(await printed(id, 'form')).toMatch(/CCC-782.*1,500,000 ÷ 100 × \$0.15.*Signed 07\/15\/2019/);
    expect(await printed(history, 'form')).toMatch(/CCC-781.*The highest year","3,000,000/);
    expect(await dairy.warnings(id)).toEqual([]);
    office.calendar.today = '2019-09-02';
    expect(await dairy.warnings(id)).toEqual(['$250.00 of the premium is past due since 09/01/2019.']);
    await office.run(sendLetters, { debtIds: [Premium.id] });
    await dairy.announce({ 1: '7.99' });
    expect(partsOf((await office.payables())[0])[0]).toBe('offset 250.00');
    await office.certifyAndSign();
    expect((await dairy.bills(id)).Premium).toMatchObject({ paid: '2250.00', balance: '0.00' });
    await office.isSound();
  });

  test('MPP-C4 MPP-C11 the committee waives only what is unpaid, and a cancellation refunds the rest', async () => {
    const { office, dairy } = await openDairy(2019);
    await dairy.history(3_000_000);
    const id = await dairy.contract('0.5', '9.50');
    await booksOf(office).receive('A', (await dairy.bills(id)).Premium.id, '1000');
    const waiver = { id, amount: '1250', reason: 'dissolution' };
    expect((await office.refusal(waivePremium, waiver)).message).toMatch(/No dissolution/);
    await dairy.changeOperation({ dissolvedOn: '2019-06-30' });
    await office.run(waivePremium, waiver);
    expect((await office.refusal(waivePremium, waiver)).message).toMatch(/Only \$0.00/);
    expect((await dairy.bills(id)).Premium).toMatchObject({ billed: '1000.00', balance: '0.00' });
    await office.run(cancelApplications, { ...(await dairy.seen(id)), reason: 'In error' });
    expect((await office.payables()).map(({ kind, amount }) => `${kind} ${amount}`)).toEqual([
      'refund 1000.00',
    ]);
    await office.isSound();
  });

  test('MPP-C12 a repayment starts from the books, and is a credit used year by year or cash, never both', async () => {
    const { office, dairy } = await openDairy(2019);
    await dairy.history(3_000_000, {}, 2016);
    const old = await dairy.contract('0.9', '6.50', {}, 2016);
    await booksOf(office).receive('A', (await dairy.bills(old)).Premium.id, '2430');
    const { repayment } = await office.ask(startingDetails, { tractNumber: TRACT, year: 2019 });
    expect(repayment.years).toEqual([{ year: 2016, premiumPaid: '2430.00', paymentsReceived: '0.00' }]);
    const contracts = [await dairy.contract('0.5', '9.00'), await dairy.contract('0.5', '9.00', {}, 2020)];
    const premiums = async () => [
      (await dairy.bills(contracts[0])).Premium.billed,
      (await dairy.bills(contracts[1])).Premium.billed,
    ];
    const id = await dairy.file(saveRepayments, dairy.entry({ ...repayment, choice: 'credit' }));
    expect([await premiums(), await office.payables()]).toEqual([['0.00', '1521.72'], []]);
    expect((await office.ask(operationFile, { tractNumber: TRACT, year: 2019 })).creditLeft).toBe('0.00');
    await dairy.file(saveRepayments, await dairy.edit(id, { choice: 'cash' }));
    expect([await premiums(), (await office.payables())[0].amount]).toEqual([
      ['1672.11', '1672.11'],
      '1215.00',
    ]);
    const again = dairy.entry({ ...repayment, shares: ONLY_A, choice: 'cash' }, 2020);
    expect((await office.refusal(saveRepayments, again)).message).toMatch(/2020/);
  });
});
