import { expect, test } from 'vitest';
import { disburseLoan } from '#shared/programs/price-support/making/disburse';
import { saveLoan } from '#shared/programs/price-support/making/drafts';
import { packFactors, premiumsAndDiscounts } from '#shared/programs/price-support/tables/grades';
import { binCalculator, formPreview } from '#shared/programs/price-support/views/previews';
import { figureOf, MEASURED, openCounter, ROUND_BIN } from '../../../support/areas/price-support.ts';

test.each([
  [
    'example 7, part of a measured bin',
    { type: 'measured', bins: [{ ...MEASURED, quantity: '7000' }] },
    '7000',
    '13650.00',
  ],
  [
    'example 7, a recourse receipt',
    {
      type: 'measured',
      basis: 'recourse',
      bins: [{ shape: 'weighed', weighed: '100.52', measuredOn: '2005-11-10' }],
    },
    '100',
    '195.00',
  ],
  ['example 21, a round bin', { type: 'measured', bins: [MEASURED] }, '10504', '20482.80'],
  [
    'example 24, honey',
    { commodity: 'Honey', bins: [{ containers: 40, gallons: '5', rate: '0.6' }] },
    '2400',
    '1440.00',
  ],
  ['distress', { basis: 'distress', bins: [{ quantity: '1000' }] }, '750', '1462.50'],
  [
    'high moisture',
    { basis: 'high moisture', bins: [{ quantity: '1000', moisture: '25.5', willDry: 'no' }] },
    '880',
    '1716.00',
  ],
  ['cracked corn', { basis: 'cracked', bins: [{ quantity: '1000' }] }, '1000', '1462.50'],
  ['contaminated', { bins: [{ quantity: '1000', condition: 'contaminated' }] }, '1000', '195.00'],
  [
    'harvested as other than grain',
    { bins: [{ quantity: '1000', condition: 'notGrain' }] },
    '1000',
    '585.00',
  ],
])('PS-C2 PS-C3 %s', async (_name, more, quantity, principal) => {
  const { counter } = await openCounter();
  const loan = await counter.loan(await counter.make(more));
  expect(loan).toMatchObject({ quantity, principal });
  expect(loan.position.maturesOn).toBe(more.basis === 'distress' ? '2006-02-13' : '2006-08-31');
});

test('PS-C3 example 21: the calculator stands alone, and shows which figures are assumed', async () => {
  const { office } = await openCounter();
  const measure = (bin) => office.ask(binCalculator, { year: 2005, commodity: 'Corn', ...bin });
  const result = await measure(ROUND_BIN);
  expect(
    ['cubic feet', 'test weight and pack factor', 'moisture factor', 'measured quantity (bu)'].map((label) =>
      figureOf(result, `Bin: ${label}`),
    ),
  ).toEqual(['13615.96', '0.982', '0.982', '10504']);
  expect(result.steps.find(({ label }) => label === 'Bushels in a cubic foot').status).toBe('assumed');
  const box = { shape: 'rectangular', length: '10', width: '10', height: '10', testWeight: '56' };
  expect((await measure({ ...box, isEar: true })).steps.at(-1).value).toBe('400');
  expect((await measure({ ...box, commodity: 'Grain Sorghum' })).steps.at(-1).value).toBe('448');
  expect((await measure({ ...ROUND_BIN, coneDepth: '1' })).refusal.message).toMatch('not both');
  await office.fillTable(packFactors, [{ commodity: 'Corn', testWeight: '56', factor: '1.05' }]);
  expect((await measure(box)).steps.at(-1).value).toBe('840');
});

test('PS-C4 example 4: deducts storage through maturity', async () => {
  const { counter, turnTo } = await openCounter(1999);
  turnTo('2000-03-01');
  await counter.receipts({
    number: '7',
    commodity: 'Wheat',
    class: 'HRW',
    receivedOn: '2000-02-15',
    paidThrough: null,
    storageRate: '0.000145',
  });
  const loan = await counter.loan(
    await counter.make(
      { commodity: 'Wheat', class: 'HRW', receiptNumbers: ['7'] },
      { borrowingRate: '0.06' },
    ),
  );
  expect(loan).toMatchObject({
    principal: '1953.00',
    position: { maturesOn: '2000-12-31', lots: [{ storageDeduction: '0.047' }] },
  });
});

test('PS-C4 prices by the table of premiums and discounts, and names a missing row', async () => {
  const { office, counter } = await openCounter();
  const wheat = { commodity: 'Wheat', class: 'HRW' };
  const row = (factor, from, through, effect, amount, more) => ({
    commodity: 'Wheat',
    factor,
    from,
    through,
    effect,
    amount,
    ...more,
  });
  await office.fillTable(premiumsAndDiscounts, [
    row('grade', '2', '2', 'discount', '0.01', { leastTestWeight: '58' }),
    row('grade', '6', '6', 'ineligible', '0'),
    row('testWeight', '57', '59.99', 'discount', '0.03'),
    row('testWeight', '40', '50', 'additional', '0.5'),
    row('protein', '12', '13', 'premium', '0.08'),
  ]);
  await counter.receipts(
    {
      ...wheat,
      number: '1',
      grade: '3',
      supplementalGrade: '2',
      testWeight: '58',
      protein: '12.5',
      isOfficial: true,
      unpaidCharges: '20',
      inRate: '0.5',
    },
    { ...wheat, number: '2', protein: '12.5' },
    { ...wheat, number: '3', grade: '4' },
    { ...wheat, number: '4', grade: '6' },
    { ...wheat, number: '5', grade: '2', testWeight: '57' },
    { ...wheat, number: '6', pounds: '59000' },
    { ...wheat, number: '7', class: 'SRW' },
  );
  const preview = (more) =>
    office.ask(formPreview, { name: saveLoan.name, input: counter.application({ ...wheat, ...more }) });
  const good = await preview({ receiptNumbers: ['1', '2'] });
  expect(
    ['Receipt 1: net rate', 'Receipt 2: net rate', 'Proceeds'].map((label) => figureOf(good, label)),
  ).toEqual(['2.04', '2', '3999.8']);
  expect(good.warnings).toEqual([expect.stringMatching('in charge is above the approved')]);
  for (const [number, message] of [
    ['3', 'no 2005 premium or discount for Wheat with grade 4'],
    ['4', 'not eligible'],
    ['5', 'does not make grade 2'],
    ['6', 'pounds make 983.33'],
    ['7', 'Wheat (SRW)'],
  ]) {
    expect((await preview({ receiptNumbers: [number] })).refusal.message).toContain(message);
  }
  const onFarm = await preview({
    bins: [
      { quantity: '100', grade: '2', testWeight: '58' },
      { quantity: '100', testWeight: '45' },
    ],
  });
  expect([figureOf(onFarm, 'Bin 1: rate'), figureOf(onFarm, 'Bin 2: rate')]).toEqual(['1.97', '0.4']);
});

test('PS-V3 a warehouse with no approved rates needs a keyed one', async () => {
  const { counter } = await openCounter();
  const elsewhere = { warehouse: 'W2', paidThrough: '2006-08-21' };
  await counter.receipts({ ...elsewhere, number: '1' }, { ...elsewhere, number: '2', storageRate: '0.002' });
  const on = (number) => ({ warehouse: 'W2', receiptNumbers: [number] });
  expect(await counter.refusal(disburseLoan, await counter.draft(on('1')))).toMatch(
    'W2 has no approved grain rates',
  );
  expect((await counter.loan(await counter.make(on('2')))).principal).toBe('1930.00');
});
