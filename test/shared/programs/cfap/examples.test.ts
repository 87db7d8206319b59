import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { REPORTABLE_CROPS } from '#shared/farms/crops';
import { totalOf } from '#shared/kernel/money';
import { createParameters } from '#shared/kernel/parameters';
import { statedSchema } from '#shared/programs/cfap/application';
import { earningsOf } from '#shared/programs/cfap/items';
import { FLAT_RATE_CROPS, PRICE_TRIGGER_CROPS } from '#shared/programs/cfap/parameters';
import { cattle, sales } from '../../../support/areas/cfap.ts';

const crop = (name, acres, more) => ({
  crops: [
    {
      crop: name,
      acres,
      isInsured: false,
      insuranceYield: null,
      countyYield: null,
      yieldStatus: 'sourced',
      ...more,
    },
  ],
});
const poultry = (commodity, production) => ({ commodity, production });

function earnings({ crops, overrides, ...stated }, { limits = 1, on = [] } = {}) {
  const entered = on.map((name) => ({
    id: `cfap.amendment.${name}`,
    year: 2020,
    value: '1',
    status: 'sourced',
    source: '',
  }));
  return earningsOf(
    { ...statedSchema.parse({ producerId: 'A', ...stated }), crops, overrides },
    limits,
    createParameters(entered),
  );
}

const amounts = (...given) => earnings(...given).map(({ fund, amount }) => `${fund} ${amount}`);

describe('CFAP-C3 CFAP-C4 CFAP-C5 the worked examples', () => {
  test.each([
    [2, crop('Corn', '500', { insuranceYield: '200' }), ['CCC 23200.00'], []],
    [3, crop('Soybeans', '100', { insuranceYield: '55' }), ['CCC 1722.60'], []],
    [4, crop('Wheat', '200', { countyYield: '40' }), ['CCC 3000.00'], ['34', '2680.56']],
    [5, { milkPounds: '1530000' }, ['CCC 33000.00'], ['1220000']],
    [6, { milkPounds: '1000000', dissolvedOn: '2020-10-15' }, ['CCC 15529.42'], ['45', '294118']],
    [
      7,
      { poultry: [poultry('Broilers', '100000'), poultry('Shell eggs', '200000')] },
      ['CCC 75750.00', 'CCC 7500.00'],
      [],
    ],
    [8, cattle(325), ['CCC 17875.00'], []],
    [9, cattle(5000), ['CCC 250030.00'], ['4546']],
    [10, sales({ Fruit: 75000 }), ['CCC 7774.99'], []],
    [10, sales({ Fruit: 1200000 }), ['CCC 111649.98'], []],
    [11, sales({ Tobacco: 40000, Vegetables: 60000 }), ['CCC 6289.99', 'CARES 4240.00'], []],
  ])('example %i', (_, details, expected, figures) => {
    expect(amounts(details)).toEqual(expected);
    expect(earnings(details)[0].steps.map(({ value }) => value)).toEqual(expect.arrayContaining(figures));
  });
});

test.each([
  ['dissolved August 31', { milkPounds: '153000', dissolvedOn: '2020-08-31' }, '0.00'],
  ['dissolved September 1', { milkPounds: '153000', dissolvedOn: '2020-09-01' }, '1848.00'],
  ['dissolved in 2021', { milkPounds: '153000', dissolvedOn: '2021-03-01' }, '3300.00'],
  ['hogs over the cap', { livestock: [{ commodity: 'Hogs and pigs', head: '10871' }] }, '250010.00'],
  ['sheep, which have no cap', { livestock: [{ commodity: 'Lambs and sheep', head: '20000' }] }, '540000.00'],
  ['half a cent of eggs', { poultry: [poultry('Shell eggs', '2')] }, '0.08'],
  ['a flat-rate crop', crop('Alfalfa', '33.33', { insuranceYield: '900' }), '499.95'],
  ['a price-trigger crop with no yield', crop('Corn', '10'), '150.00'],
  ['cotton', crop('Cotton (upland)', '100', { insuranceYield: '900' }), '3312.00'],
  ['the top of the first slice', sales({ Honey: 49999 }), '5299.89'],
  [
    'an override of zero',
    { ...cattle(10), overrides: { figures: { 'Beef cattle': '0' }, dissolvedOn: null } },
    '0.00',
  ],
])('CFAP-C4 CFAP-C6 %s', (_, details, expected) => {
  expect(amounts(details)).toEqual([`CCC ${expected}`]);
});

test('CFAP-C8 the livestock cap counts once for each payment limit', () => {
  expect(amounts(cattle(10000), { limits: 2 })).toEqual(['CCC 500060.00']);
});

test.each([
  ['top-up', crop('Corn', '500', { insuranceYield: '200' }), ['CCC 23200.00'], ['CCC 33200.00']],
  [
    'county-yield',
    crop('Corn', '100', { isInsured: true, countyYield: '200' }),
    ['CCC 3944.00'],
    ['CCC 4640.00'],
  ],
  ['county-yield', crop('Corn', '100', { countyYield: '200' }), ['CCC 3944.00'], ['CCC 3944.00']],
  [
    'sales',
    { sales: [{ commodity: 'Fruit', sales: '1000', sales2018: '2000', indemnities: '500' }] },
    ['CCC 106.00'],
    ['CCC 265.00'],
  ],
  ['commodities', sales({ Pullets: 1000 }), [], ['CCC 106.00']],
])('CFAP-19 the %s amendment counts only once it is switched on', (name, details, off, on) => {
  expect([amounts(details), amounts(details, { on: [name] })]).toEqual([off, on]);
});

test('CFAP-C5 every eligible crop can be put on an acreage report', () => {
  expect(REPORTABLE_CROPS).toEqual(
    expect.arrayContaining([...FLAT_RATE_CROPS, ...PRICE_TRIGGER_CROPS.keys()]),
  );
});

test('CFAP-10 pooled sales earn what their total would, and the rows add up to it', () => {
  const cents = fc.integer({ min: 0, max: 90_000_000 });
  fc.assert(
    fc.property(cents, cents, cents, (...figures) => {
      const [Fruit, Honey, Wool] = figures.map((figure) => (figure / 100).toFixed(2));
      const [pooled] = earnings(sales({ Fruit, Honey, Wool }));
      const [whole] = earnings(sales({ Fruit: totalOf([Fruit, Honey, Wool].map((amount) => ({ amount }))) }));
      expect([pooled.amount, totalOf(pooled.items)]).toEqual([whole.amount, whole.amount]);
    }),
    { seed: 2020, numRuns: 100 },
  );
});
