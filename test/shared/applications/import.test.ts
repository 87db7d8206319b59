import { beforeEach, expect, test } from 'vitest';
import { applications } from '#shared/applications/records';
import { importFile } from '#shared/casework/imports/apply';
import { load, preview } from '../../support/areas/imports.ts';
import { createOffice } from '../../support/office.ts';

const KIND = 'applications.arc-plc';
const HEADINGS =
  'Program year,Farm,Crop (crop),Base acres (crop),PLC yield (crop),Election (crop),Producer (crop producer),Share (crop producer)';
const fileOf = (...rows) => [HEADINGS, ...rows].join('\n');
const GOOD = [
  '2023,101,Corn,100,120,ARC-CO,A,60%',
  '2023,101,,,,,B,40%',
  '2023,101,wheat,50,40,PLC,A,1',
  '2023,102,Corn,80,110,PLC,B,1',
];

let office;
beforeEach(async () => {
  office = await createOffice();
  await office.people('A', 'B');
  await office.farm('101', 'A');
  await office.farm('102', 'B');
});

test('rows become applications with their nested lists, unsigned, and a repeat changes nothing', async () => {
  await load(office, KIND, fileOf(...GOOD));
  const [first, second] = await office.rows(applications);
  expect(first).toMatchObject({ state: 'draft', participantIds: ['A', 'B'] });
  expect(first.details.crops.map(({ crop, shares }) => [crop, shares.map(({ share }) => share)])).toEqual([
    ['Corn', ['0.6', '0.4']],
    ['Wheat', ['1']],
  ]);
  expect(second.reference).toBe('Farm 102');
  expect((await preview(office, KIND, fileOf(...GOOD))).steps).toEqual([]);
});

test('a changed application must be signed again, and its approved version stays in force', async () => {
  await load(office, KIND, fileOf(...GOOD));
  await office.approveAll();
  const { records } = await load(office, KIND, fileOf(...GOOD.slice(0, 3), '2023,102,Corn,70,110,PLC,B,1'));
  expect(records.map(({ effect }) => effect)).toEqual(['Already on file', 'Change']);
  expect(
    (await office.rows(applications)).map(({ state, approved }) => [
      state,
      approved.details.crops[0].baseAcres,
    ]),
  ).toEqual([
    ['approved', '100'],
    ['draft', '80'],
  ]);
});

test.each([
  ['2023,101,Wheat,,40,PLC,A,1', 3, 'Base acres (crop)'],
  ['2023,101,Corn,5,40,PLC,A,1', 3, 'Crop (crop)'],
  ['2023,101,,,,,A,0', 3, 'Producer (crop producer)'],
  ['2023,999,Corn,5,40,PLC,A,1', 3, 'Farm'],
  ['2023,102,Kale,5,40,PLC,A,1', 3, 'Crop (crop)'],
])('the bad row %s is named with its column', async (bad, row, column) => {
  const { problems } = await preview(office, KIND, fileOf('2023,101,Corn,100,120,ARC-CO,A,1', bad));
  expect(problems).toMatchObject([{ row, column }]);
});

test('an import runs no command but those that save records', async () => {
  const steps = [{ name: 'applications.approve', input: {}, records: 1 }];
  expect((await office.refusal(importFile, { file: 'file', steps })).message).toBe(
    'An import cannot do this.',
  );
});
