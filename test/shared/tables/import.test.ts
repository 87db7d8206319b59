import { beforeEach, expect, test } from 'vitest';
import { previewTableRows, tableTemplate } from '#shared/casework/rule-changes/import-rows';
import { toCsv } from '#shared/reports/spreadsheet';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { referencePages } from '#shared/tables/pages';
import { tableContents, tableList } from '#shared/tables/queries';
import { saveTableRows } from '#shared/tables/save-rows';
import { createTableNetwork, load, policies, yields } from '../../support/areas/tables.ts';
import { CLAY } from '../../support/desk.ts';
import { settle } from '../../support/network.ts';
import { textFile } from '../../support/reference-data.ts';

const year = 2023;
let clay;

beforeEach(async () => {
  clay = await (await createTableNetwork()).join(CLAY);
});

function preview(text, more = {}) {
  const file = textFile('yields.csv', text);
  return clay.ask(previewTableRows, { tableId: yields.id, year, file, ...more });
}

async function importText(text, more) {
  await clay.run(saveTableRows, (await preview(text, more)).input);
}

test('a filled-in template imports, for several years, and again changes nothing', async () => {
  const template = new TextDecoder().decode(toCsv(await clay.ask(tableTemplate, { tableId: yields.id })));
  const file = `${template.trim()}\n2022,Corn,dry,"1,120.5",40%,Notice 1,Assumed\n,Corn,N,130,,,\n`;
  await importText(file);
  const table = await load(clay, yields, [{ year: 2022 }, { year }]);
  expect([2022, year].map((one) => table.find({ year: one }, { crop: 'Corn', practice: 'N' }))).toMatchObject(
    [
      { yield: '1120.5', factor: '0.4', source: 'Notice 1', status: 'assumed' },
      { yield: '130', factor: null, source: 'yields.csv', status: 'sourced' },
    ],
  );
  expect(await preview(file, { source: 'The same file, renamed' })).toMatchObject({
    differences: [],
    unchanged: 2,
  });
  expect((await clay.ask(tableList, { year })).find(({ id }) => id === yields.id)).toMatchObject({
    count: 2,
    years: [2022, 2023],
  });
});

test('every bad row is named with its column, and nothing can be imported', async () => {
  const { problems, input } = await preview(
    'Crop,Practice,Yield,Factor\nCorn,Dry,120,\nRye,Wet,1,\nOats,Dry,,\nMilo,Dry,5,140%\ncorn,N,3,\n',
  );
  expect(problems.map(({ row, column }) => [row, column])).toEqual([
    [3, 'Practice'],
    [4, 'Yield'],
    [5, 'Factor'],
    [6, undefined],
  ]);
  expect(input.rows).toEqual([]);
  expect((await preview('Crop,Practice,Yield\nCorn,Irrigated,200\n')).problems).toMatchObject([
    { message: 'An irrigated crop needs a dry yield too.' },
  ]);
});

test('a column can be matched by hand, and one that the file lacks is left as it is on file', async () => {
  await clay.fillTable(yields, [{ crop: 'Corn', practice: 'N', yield: '120', factor: '0.5' }]);
  const file = 'Crop,Practice,Bushels\nCorn,Dry,125\n';
  expect((await preview(file)).matching.questions).toEqual([expect.stringContaining('"Yield"')]);
  await importText(file, { corrections: { positions: { yield: 2 } } });
  expect((await load(clay, yields, [{ year }])).rows({ year }).at(-1)).toMatchObject({
    yield: '125',
    factor: '0.5',
  });
});

test('five thousand rows are one stored record', async () => {
  await importText(
    `Crop,Practice,Yield\n${Array.from({ length: 5000 }, (_, count) => `Crop ${count},N,${count}`).join('\n')}`,
  );
  expect((await clay.rows(referencePages)).map(({ rows }) => rows.length)).toEqual([5000]);
});

test("FIN-C16 a producer is imported and shown by name, and a duplicate's rows pass to the record that is kept", async () => {
  await clay.producer('K1', { name: 'Kept' });
  await clay.producer('T1', { name: 'Twin', taxId: '' });
  await importText('Producer,Policy\nTwin,A-1\nTwin,A-2\nKept,A-2\n', { tableId: policies.id });
  const shown = async () =>
    (await clay.ask(tableContents, { id: policies.id, year })).rows.map(({ label }) => label).sort();
  const merge = async () => {
    await clay.attempt(mergeProducers, { survivorId: 'K1', duplicateId: 'T1' });
    await settle(clay);
  };
  await merge();
  expect(await shown()).toEqual(['Kept, A-2', 'Twin, A-1', 'Twin, A-2']);
  await clay.run(saveTableRows, {
    tableId: policies.id,
    year,
    removed: [{ producerId: 'T1', policy: 'A-2' }],
  });
  await merge();
  expect(await shown()).toEqual(['Kept, A-1', 'Kept, A-2']);
});
