import { beforeEach, expect, test } from 'vitest';
import { approveChange } from '#shared/office/review/decide';
import { rowStep } from '#shared/tables/load-table';
import { referencePages } from '#shared/tables/pages';
import { saveTableRows } from '#shared/tables/save-rows';
import { createTableNetwork, load, prices, yields } from '../../support/areas/tables.ts';
import { CLAY, CLOUD } from '../../support/desk.ts';
import { settle } from '../../support/network.ts';

const year = 2023;
const CORN = { crop: 'Corn', practice: 'N', yield: '120' };
const NOTICE = { source: 'A notice', status: 'sourced' };
let network;
let clay;

beforeEach(async () => {
  network = await createTableNetwork();
  clay = await network.join(CLAY);
});

const change = (more) => ({ tableId: yields.id, year, ...NOTICE, ...more });
const rowsAt = async (desk) => (await load(desk, yields, [{ year }])).rows({ year });

test('a row is found by its key in any case, and a missing one is named, never borrowed', async () => {
  await clay.fillTable(yields, [CORN]);
  const table = await load(clay, yields, [{ year }, { year: 2024 }]);
  const row = table.require({ year }, { crop: 'CORN', practice: 'N' });
  expect(rowStep('Yield', row.yield, 'number', row)).toEqual({
    label: 'Yield',
    value: '120',
    unit: 'number',
    ...NOTICE,
  });
  expect(() => table.require({ year: 2024 }, CORN)).toThrow('"Test yields" has no 2024 row for Corn, Dry.');
  expect(network.heard).toMatchObject([{ tableId: yields.id, county: CLAY, years: [year] }]);
});

test('an entered row takes the place of a built-in one, which returns when it is removed', async () => {
  const oats = { crop: 'Oats', practice: 'N' };
  await clay.fillTable(yields, [{ ...oats, yield: '45' }]);
  expect(await rowsAt(clay)).toMatchObject([{ yield: '45', status: 'sourced' }]);
  await clay.run(saveTableRows, change({ removed: [oats] }));
  expect(await rowsAt(clay)).toMatchObject([{ yield: '40', status: 'assumed' }]);
  expect((await clay.refusal(saveTableRows, change({ removed: [oats] }))).message).toMatch(
    /cannot be removed/,
  );
});

test.each([
  [[CORN, { ...CORN, crop: 'Rye', yield: '-1' }], ['rows', 1, 'yield'], /negative/],
  [[CORN, { ...CORN, crop: 'corn' }], ['rows', 1, 'crop'], /twice/],
  [[{ ...CORN, source: '' }], ['rows', 0, 'source'], /Fill this in/],
  [[{ ...CORN, practice: 'I' }], undefined, /needs a dry yield/],
])('a bad batch is refused whole: %j', async (rows, field, message) => {
  const refusal = await clay.refusal(saveTableRows, change({ rows }));
  expect([refusal.field, refusal.message]).toEqual([field, expect.stringMatching(message)]);
  expect(await clay.rows(referencePages)).toEqual([]);
});

test('offline edits of different fields both stand, the same field is a conflict, and other counties get nothing', async () => {
  const [second, cloud] = [await network.join(CLAY), await network.join(CLOUD)];
  await clay.fillTable(yields, [CORN]);
  await settle(clay, second);
  const before = { ...CORN, factor: null, ...NOTICE };
  await clay.fillTable(yields, [{ ...before, before, yield: '125' }]);
  await second.fillTable(yields, [{ ...before, before, factor: '0.5' }]);
  await second.fillTable(yields, [{ ...before, before, yield: '130' }]);
  await settle(clay, second, cloud);
  expect((await rowsAt(second)).at(-1)).toMatchObject({ yield: '125', factor: '0.5' });
  expect(await second.exceptions()).toHaveLength(1);
  expect(await cloud.rows(referencePages)).toEqual([]);
});

test('a reviewed national table changes only on approval, is kept by month, and reaches every county', async () => {
  const cloud = await network.join(CLOUD);
  const rows = ['2024-01-30', '2024-01-31', '2024-02-01'].map((date) => ({ date, price: '4.25' }));
  const propose = async () =>
    (await clay.attempt(saveTableRows, { tableId: prices.id, ...NOTICE, rows })).result;
  const { proposal } = await propose();
  expect((await propose()).proposal).toEqual(proposal);
  expect((await load(clay, prices)).rows()).toEqual([]);
  await clay.run(approveChange, proposal, 'colleague');
  expect(network.heard).toMatchObject([{ tableId: prices.id, county: null, years: [] }, 'rules']);
  await settle(clay, cloud);
  expect((await load(cloud, prices)).find({}, { date: '2024-02-01' }).price).toBe('4.25');
  expect(await cloud.rows(referencePages)).toHaveLength(2);
  expect(await propose()).toEqual({ proposal: null, differences: 0 });
});
