import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decimal, sum } from '#shared/kernel/money';
import { createParameters } from '#shared/kernel/parameters';
import { divideByShares } from '#shared/programs/dairy/contract/coverage';
import { deleteAmount } from '#shared/programs/dairy/keyed/commands';
import { marginOf, marginOfMonth, periodsIn } from '#shared/programs/dairy/margin';
import { repaymentOf } from '#shared/programs/dairy/repayment/application';
import { openDairy, TRACT } from '../../../support/areas/dairy.ts';

const parameters = createParameters([]);
const PRICES = {
  milk: '17',
  corn: '3.8',
  meal: '350',
  alfalfa: '180',
  isFinal: true,
  announced: null,
  status: 'sourced',
  source: '',
};

test('MPP-C7 MPP-C8 example 1: an amount is keyed, changed and deleted', async () => {
  const { office, dairy } = await openDairy(2015);
  const grosses = [];
  for (const step of [
    () => dairy.key(1, 18620),
    () => dairy.key(1, 18630, '18620'),
    () =>
      office.run(deleteAmount, {
        year: 2015,
        tractNumber: TRACT,
        producerId: 'A',
        period: 1,
        before: '18630',
      }),
  ]) {
    await step();
    grosses.push([(await dairy.line(1)).gross, (await office.payables()).length]);
  }
  expect(grosses).toEqual([
    ['18620.00', 1],
    ['18630.00', 1],
    ['0.00', 0],
  ]);
});

test('MPP-C9 example 2: sequestration at 6.8% is rounded for each producer and period', async () => {
  const { dairy } = await openDairy(2016);
  const nets = [];
  for (const [place, gross] of [70, 50, 170, 25].entries()) {
    await dairy.key(place + 1, gross);
    nets.push((await dairy.line(place + 1)).earned);
  }
  expect(nets).toEqual(['65.00', '47.00', '158.00', '23.00']);
});

test.each([
  [2018, '7.88486'],
  [2019, '7.88'],
])('MPP-C5 example 3: the %i margin is %s', (year, expected) => {
  const january = { ...PRICES, month: 1 };
  expect(marginOfMonth(january, year, parameters).feedCost.toFixed()).toBe('9.11514');
  expect(marginOf(periodsIn(year, parameters)[0], year, [january], parameters).margin.value).toBe(expected);
});

test('MPP-C5 MPP-V9 a two-month period is the mean of two final months, unless a margin is announced', () => {
  const first = (table) =>
    marginOf(periodsIn(2016, parameters)[0], 2016, [{ ...PRICES, month: 1 }, ...table], parameters);
  const february = { ...PRICES, month: 2, milk: '16.01', meal: '350.01' };
  expect(first([february]).margin.value).toBe('7.38982');
  expect(first([{ ...february, announced: '5' }]).margin.value).toBe('5');
  expect(first([{ ...february, isFinal: false }]).missing.message).toMatch(
    /January-February 2016 has neither/,
  );
});

test.each([
  [
    4,
    2016,
    3_000_000,
    ['0.9', '6.50'],
    [6, 3, '5.76277'],
    { gross: '3318.00', earned: '3092.00' },
    '2430.00',
  ],
  [5, 2015, 6_000_000, ['0.9', '6.50'], null, null, '6780.00'],
  [6, 2018, 4_000_000, ['0.9', '8.00'], null, null, '5112.00'],
  [7, 2019, 3_000_000, ['0.5', '9.50'], [1, 1, '7.99'], { gross: '1887.50' }, '2250.00'],
  [8, 2019, 3_000_000, ['0.95', '9.50'], [3, 3, '8.85'], { gross: '1543.75' }, '4275.00'],
  [
    9,
    2026,
    10_000_000,
    ['0.95', '9.50', { secondLevel: '5.00', isLockedIn: true }],
    [1, 1, '4.60'],
    { gross: '25666.67' },
    '6881.25',
  ],
])('MPP-C3 MPP-C4 MPP-C6 example %i', async (_, year, pounds, election, margin, line, premium) => {
  const { dairy } = await openDairy(year);
  await dairy.history(pounds);
  const { Fee, Premium } = await dairy.bills(await dairy.contract(...election));
  expect([Fee.billed, Premium.billed]).toEqual(['100.00', premium]);
  if (!margin) return;
  const [month, period, announced] = margin;
  await dairy.announce({ [month]: announced });
  expect(await dairy.line(period)).toMatchObject(line);
});

test.each([
  ['cash', '1500'],
  ['credit', '2250'],
])('MPP-C12 example 10: %s, with no year netted against another', (choice, expected) => {
  const years = [
    { year: 2015, premiumPaid: '100', paymentsReceived: '900' },
    { year: 2016, premiumPaid: '3500', paymentsReceived: '500' },
  ];
  expect(repaymentOf({ choice, years }, parameters).amount.toFixed()).toBe(expected);
});

test('MPP-09 the remainder goes to the largest share', () => {
  const parts = divideByShares(decimal(100), ['0.3333', '0.3334', '0.3333'], '1');
  expect(parts.map(String)).toEqual(['33', '34', '33']);
});

test("MPP-09 producers' parts are never negative, and add up to the operation's amount", () => {
  const cuts = fc.array(fc.integer({ min: 0, max: 10_000 }), { maxLength: 9 });
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 40 }), cuts, (amount, given) => {
      const edges = [0, ...given.sort((a, b) => a - b), 10_000];
      const shares = edges.slice(1).map((edge, place) => String((edge - edges[place]) / 10_000));
      const parts = divideByShares(decimal(amount), shares, '1');
      expect([sum(parts).toNumber(), parts.some((part) => part.lt(0))]).toEqual([amount, false]);
    }),
    { seed: 2014, numRuns: 200 },
  );
});
