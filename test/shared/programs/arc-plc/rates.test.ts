import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/universal';
import { createParameters } from '#shared/kernel/parameters';
import { arcRate, plcRate, valueOfRate } from '#shared/programs/arc-plc/rates';
import { readRateFile } from '#shared/programs/arc-plc/read-rate-file';
import { hasReferenceData, referenceFile, SKIP_NOTE, textFile } from '../../../support/reference-data.ts';

const parameters = createParameters([]);
const read = (file, year) => readRateFile(file, parameters, year);
const figuresOf = ({ steps }) => Object.fromEntries(steps.map(({ label, value }) => [label, value]));
const AUTAUGA = {
  benchmarkYield: '134.14',
  benchmarkPrice: '3.70',
  actualYield: '137.27',
  nationalPrice: '3.56',
};

async function workbook(rows) {
  const blob = await writeXlsxFile(rows).toBlob();
  return { name: 'rates.xlsx', bytes: new Uint8Array(await blob.arrayBuffer()) };
}

describe('formulas', () => {
  test("ARC-01 to 03 FSA's 2019 example for Autauga County corn", () => {
    expect(figuresOf(arcRate(AUTAUGA, parameters, 2019))).toMatchObject({
      'Benchmark revenue': '496.32',
      Guarantee: '426.84',
      'Maximum rate': '49.63',
      'Actual revenue': '488.68',
      'ARC-CO rate per acre': '0',
    });
  });

  test('ARC-02 from 2025 the guarantee is 90% and the cap 12%, marked as assumed', () => {
    const rate = arcRate({ ...AUTAUGA, actualYield: '10' }, parameters, 2025);
    expect(figuresOf(rate)).toMatchObject({ Guarantee: '446.69', 'ARC-CO rate per acre': '59.56' });
    expect(rate.steps.filter(({ status }) => status === 'assumed')).toHaveLength(2);
  });

  test('ARC-03 a missing input is no rate, but a yield of zero is the maximum', () => {
    expect(arcRate({ ...AUTAUGA, actualYield: null }, parameters, 2019)).toEqual({
      missing: ['actual yield'],
    });
    expect(valueOfRate(arcRate({ ...AUTAUGA, actualYield: '0' }, parameters, 2019))).toBe('49.63');
  });

  test.each([
    ['5.50', '4.58', '3.38', '0.92'],
    ['5.50', '3.00', '3.38', '2.12'],
    ['5.50', '8.83', '3.38', '0'],
    ['0.2675', '0.2051', '0.1775', '0.0624'],
  ])(
    'ARC-04 reference %s, price %s and loan rate %s give %s',
    (referencePrice, marketPrice, loanRate, rate) => {
      expect(valueOfRate(plcRate({ referencePrice, marketPrice, loanRate }))).toBe(rate);
    },
  );
});

describe('finding columns by meaning', () => {
  const identity = ['ST_Cty', 'State Name', 'County Name', 'Crop Name', 'Unit', 'Yield Type'];
  const block = (year) =>
    [
      'Bench Mark\n(09-13 olympic avg)',
      'Bench Mark Price (09-13)',
      'Benchmark Revenue',
      'Maximum Payment Rate',
      'Actual Yield',
      'National Price',
      'Formula Payment Rate',
      'ARC-CO Payment Rate',
    ].map((heading) => `${year} ${heading}`);
  const place = [1001, 'Alabama', 'Autauga', 'Chickpeas_Large', 'Pound', 'Non-Irrigated'];
  const figures = (actualYield, published) => [
    134.14000000000001,
    3.7,
    496.32,
    49.63,
    actualYield,
    3.56,
    0,
    published,
  ];

  test('ARC-C1 titles, footnotes, any column order, lost zeros and float noise change nothing', async () => {
    const rows = [
      ['A TITLE'],
      [],
      [...identity, ...block(2020)].reverse(),
      [...place, ...figures(110, 35.24)].reverse(),
      [],
      ['1/ A footnote about the yields.'],
    ];
    const { arc } = await read(await workbook(rows));
    expect(arc).toMatchObject([
      {
        row: 4,
        rate: '35.24',
        differs: false,
        inputs: { year: 2020, rateCounty: '01001', crop: 'Large Chickpeas', practice: 'Nonirrigated' },
      },
    ]);
  });

  test("ARC-C1 a row is listed where FSA's rate differs or an input is missing", async () => {
    const { arc } = await read(
      await workbook([
        [...identity, ...block(2020)],
        [...place, ...figures(110, 1)],
        [...place, ...figures('N/A', null)],
      ]),
    );
    expect(arc).toMatchObject([
      { rate: '35.24', published: '1', differs: true },
      { rate: null, missing: ['actual yield'] },
    ]);
  });

  test('ARC-C1 a workbook with several years side by side is read for the year asked', async () => {
    const file = await workbook([
      [...identity, ...block(2014), ...block(2015)],
      [...place, ...figures(137.27, 0), ...figures(110, 35.24)],
    ]);
    await expect(read(file)).rejects.toThrow('holds program years 2014, 2015');
    expect([(await read(file, 2014)).arc[0].rate, (await read(file, 2015)).arc[0].rate]).toEqual([
      '0',
      '35.24',
    ]);
  });

  const CSV =
    'county_code,crop,practice,benchmark_yield,benchmark_price,actual_yield,national_price\n01001,Corn,All,1,1,1,1\n';

  test.each([
    [CSV, undefined, 'names no year'],
    [CSV, 2013, 'no parameters for program year 2013'],
    [CSV.replace('actual_yield', 'harvest'), 2019, 'No column is headed "actual_yield"'],
    [CSV.replace('actual_yield', '2020 actual yield'), 2019, 'is for program year 2020, not 2019'],
    [CSV.replace('All,1', 'All,-1'), 2019, 'row 2, column "benchmark_yield": "-1" is negative'],
    [
      'year,commodity,unit,reference price,mya price,loan rate\n2019,Peanuts,Ton,535,410,355\n',
      undefined,
      'must be priced by the pound',
    ],
  ])('ARC-C1 bad table %# is refused by its cause', async (text, year, cause) => {
    await expect(read(textFile('rates.csv', text), year)).rejects.toThrow(cause);
  });
});

describe.skipIf(!hasReferenceData)(`FSA's published tables${SKIP_NOTE}`, () => {
  const RESULTS = {
    benchmark_revenue: 'Benchmark revenue',
    guarantee: 'Guarantee',
    max_payment_rate: 'Maximum rate',
    actual_revenue: 'Actual revenue',
    payment_rate: 'ARC-CO rate per acre',
  };

  test('ARC-C1 all 31,609 complete ARC-CO rows reproduce, step by step', async () => {
    const wrong = [];
    let complete = 0;
    for (const year of [2019, 2023]) {
      const file = referenceFile(`data/arc-co-${year}.csv`);
      const published = Papa.parse(String(file.bytes), { header: true, skipEmptyLines: true }).data;
      for (const [position, { inputs, rate }] of (await read(file, year)).arc.entries()) {
        if (rate === null) continue;
        complete += 1;
        const figures = figuresOf(arcRate(inputs, parameters, year));
        if (Object.entries(RESULTS).some(([column, label]) => figures[label] !== published[position][column]))
          wrong.push(inputs);
      }
    }
    expect({ complete, wrong }).toEqual({ complete: 31_609, wrong: [] });
  });

  test('ARC-C1 all 180 PLC rows reproduce', async () => {
    const { plc } = await read(referenceFile('data/plc-payment-rates.csv'));
    expect(plc.filter(({ rate, published }) => rate !== null && rate === published)).toHaveLength(180);
  });

  test('ARC-C1 both workbooks are read as published', async () => {
    const { arc } = await read(referenceFile('data/arc-co-2023-as-published.xlsx'));
    expect([
      arc.length,
      arc.filter(({ rate }) => rate === null).length,
      arc.filter(({ differs }) => differs),
      arc[0].inputs.year,
    ]).toEqual([18_153, 12, [], 2023]);
    const { plc } = await read(referenceFile('data/plc-2022-as-published.xlsx'));
    expect([plc.length, plc.filter(({ differs }) => differs), plc.at(-4).inputs]).toMatchObject([
      23,
      [],
      { year: 2022, crop: 'Seed Cotton', referencePrice: '0.367' },
    ]);
  });
});
