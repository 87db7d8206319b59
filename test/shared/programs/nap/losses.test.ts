import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printApplication } from '#shared/applications/printouts';
import { decimal } from '#shared/kernel/money';
import { createParameters } from '#shared/kernel/parameters';
import { Crops } from '#shared/programs/nap/crops';
import { basicLevels } from '#shared/programs/nap/loss/application';
import { lossLines } from '#shared/programs/nap/loss/lines';
import { acceptFigures, saveLosses } from '#shared/programs/nap/loss/program';
import { memberTotalOf, worksheetFor } from '#shared/programs/nap/loss/worksheet';
import { cropTable } from '#shared/programs/nap/tables';
import {
  BEANS,
  cropRows,
  EXAMPLE_1,
  GRASS,
  HAY,
  harvested,
  melons,
  NURSERY,
  openNap,
  PEAS,
  paid,
  RYE,
  rowOf,
  SNAP,
  WAX,
} from '../../../support/areas/nap.ts';

const EXAMPLE_2 = {
  yieldLines: [harvested(PEAS, '164.01', '100', '10000'), harvested(SNAP, '80', '100', '0')],
};

const prevented = (crop, acres, more) => ({ crop, stage: 'PP', share: '1', acres, yield: '30', ...more });
const grazed = (more) => ({ crop: GRASS, share: '1', acres: '640', lossFactor: '0.7', ...more });
const stock = (more) => ({ crop: NURSERY, share: '1', valueBefore: '100000', valueAfter: '20000', ...more });
const figuresOf = (line, label) =>
  line.explanation.filter((step) => step.label.endsWith(label)).map(({ value }) => value);

describe('NAP-C6 NAP-C7 the gross of a pay group', () => {
  test.each([
    [
      'example 1',
      EXAMPLE_1,
      {},
      '755',
      { 'Disaster level': ['5850', '1800'], Net: ['5100', '1800'], Amount: ['628', '127'] },
    ],
    ['example 2', EXAMPLE_2, {}, '235', { 'Disaster level': ['8200.5', '4000'], Amount: ['-193', '428'] }],
    [
      'example 5',
      { yieldLines: [harvested(RYE, '40', '30', '1200'), prevented(RYE, '60')] },
      {},
      '1485',
      { 'Eligible acres': ['25'], Net: ['-600', '750'] },
    ],
    [
      'example 6',
      { valueLines: [stock({ share: '0.5', ineligibleValue: '5000', salvage: '1000' })] },
      {},
      '6375',
      { 'Crop loss': ['25000'] },
    ],
    [
      'example 7',
      { grazingLines: [grazed()] },
      {},
      '950',
      { 'Expected AUD': ['14400'], 'AUD lost': ['10080'] },
    ],
    ['example 8, basic', melons(), { year: 2020 }, '9900', {}],
    ['example 8, buy-up', melons(), { year: 2020, election: { level: '0.65' } }, '28800', {}],
    [
      'with no notice a loss pays nothing and a gain still counts',
      EXAMPLE_2,
      { noticed: [] },
      '0',
      { Amount: ['-193', '0'] },
    ],
    ['a type with a gain needs no notice', EXAMPLE_2, { noticed: [SNAP] }, '235', {}],
    [
      'an unharvested gain is not factored',
      { yieldLines: [harvested(RYE, '10', '30', '250', { stage: 'UH' })] },
      {},
      '0',
      { Amount: ['-330'] },
    ],
    [
      'assigned production is shared',
      { yieldLines: [prevented(RYE, '100', { share: '0.5', assigned: '150' })] },
      {},
      '1782',
      { Net: ['900'] },
    ],
    [
      'prevented acres are spread, and the last line takes the rest',
      {
        yieldLines: [
          prevented(BEANS, '1'),
          prevented(WAX, '1'),
          prevented(WAX, '1', { share: '0.5' }),
          harvested(BEANS, '2.7', '30', '81'),
        ],
      },
      {},
      '3',
      { 'Eligible acres': ['0.33', '0.33', '0.34'] },
    ],
    [
      'buy-up holds the value to its maximum',
      { valueLines: [stock()] },
      { year: 2020, election: { level: '0.6', maximumValue: '50000' } },
      '10000',
      {},
    ],
    [
      'a gain on hay offsets the grazing loss of grass',
      { yieldLines: [harvested(HAY, '10', '2', '20')], grazingLines: [grazed()] },
      {},
      '400',
      {},
    ],
    [
      'grazing stays basic in a bought-up group',
      { grazingLines: [grazed()] },
      { year: 2020, election: { level: '0.65' } },
      '950',
      {},
    ],
    [
      'grazing with no notice adds only its expected days',
      { grazingLines: [grazed()] },
      { noticed: [] },
      '0',
      { 'Grazing amount': ['-2376'] },
    ],
  ])('%s', async (_title, lines, setting, gross, figures) => {
    const { line } = await paid(lines, setting);
    expect(line.gross).toBe(`${gross}.00`);
    for (const [label, values] of Object.entries(figures)) expect(figuresOf(line, label)).toEqual(values);
  });

  test('more production never raises the total, which is whole, not negative, and near the sum of two halves', () => {
    const rows = cropRows(2012).map((row) => ({
      ...cropTable.row.parse(row),
      source: '',
      status: 'sourced',
    }));
    const [crops, parameters] = [new Crops(rows, 2012), createParameters([])];
    const setting = { crops, parameters, ...basicLevels(parameters, 2012), isNoticeApproved: () => true };
    const figure = (max) => fc.nat({ max }).map((hundredths) => String(hundredths / 100));
    const line = fc.record({
      crop: fc.constantFrom(BEANS, WAX),
      stage: fc.constantFrom('H', 'UH', 'PP'),
      share: fc.constantFrom('1', '0.5', '0.3333'),
      ...{ acres: figure(9000), yield: figure(200000), production: figure(9000000), salvage: figure(9000) },
    });
    const sheetOf = (yieldLines) => worksheetFor(lossLines.parse({ yieldLines }), [], setting);
    const holds = (lines) => {
      const sheet = sheetOf(lines);
      const total = decimal(sheet.total.value);
      const more = sheetOf(lines.map((one) => ({ ...one, assigned: '50' })));
      const halves = decimal(memberTotalOf(sheet, decimal('0.5')).total.value).times(2);
      return (
        total.isInteger() &&
        total.gte(0) &&
        total.gte(more.total.value) &&
        halves.minus(total).abs().lte(lines.length)
      );
    };
    fc.assert(fc.property(fc.array(line, { minLength: 1, maxLength: 5 }), holds), { seed: 1, numRuns: 150 });
  });
});

test.each([
  ['a share of nothing', [harvested(BEANS, '1', '1', '1', { share: '0' })], 'share', /above zero/],
  ['negative acres', [harvested(BEANS, '-1', '1', '1')], 'acres', /negative/],
  ['no production', [harvested(BEANS, '1', '1', null)], 'production', /Enter it/],
  ['a use that is not in the table', [harvested('0047/GRN/SD/I/01', '1', '1', '1')], 'crop', /has no row/],
  [
    "another group's crop",
    [harvested(BEANS, '1', '1', '1'), harvested(PEAS, '1', '1', '1')],
    'crop',
    /another pay group/,
  ],
  [
    'a line entered twice',
    [harvested(BEANS, '1', '1', '1'), harvested(BEANS, '2', '1', '1')],
    'crop',
    /same crop/,
  ],
  ['no coverage', [harvested(PEAS, '1', '1', '1')], 'payGroup', /no 2012 coverage filed for Peas/],
])('NAP-V1 NAP-V2 refuses %s', async (_title, yieldLines, field, message) => {
  const { office, nap } = await openNap();
  await nap.cover([BEANS]);
  const refusal = await office.refusal(saveLosses, nap.lossInput({ yieldLines }));
  expect([refusal.field.at(-1), refusal.message]).toEqual([field, expect.stringMatching(message)]);
});

test('NAP-C1 NAP-C4 a missing price or yield is named, and the payment follows when it comes', async () => {
  const { office, nap } = await openNap();
  await office.fillTable(cropTable, [rowOf('Rye', RYE, 2012)]);
  await nap.cover([RYE]);
  await nap.notice(RYE);
  const [line] = await nap.approve(await nap.apply({ yieldLines: [harvested(RYE, '10', null, '0')] }));
  expect([line.state, line.problem.message]).toEqual([
    'waiting',
    'Unit 1 has no approved yield for Rye CMN GR N.',
  ]);
  await nap.history(RYE, [120, 100]);
  expect((await office.line(line)).problem.message).toBe(
    'The 2012 NAP crop table has no price for Rye CMN GR N.',
  );
  await office.fillTable(cropTable, [rowOf('Rye', RYE, 2012, { price: '6' })]);
  expect((await office.line(line)).earned).toBe('1724.00');
});

test('NAP-C7 NAP-C8 the worksheets and CCC-576E show every line, and an empty part says so', async () => {
  const { office, id } = await paid(EXAMPLE_1);
  const printed = async (printout) => (await office.ask(printApplication, { id, printout })).sections;
  expect((await printed('loss-worksheets'))[1].grid.rows[0].cells.join('|')).toBe(
    'Beans GRN FH I, harvested|1|6.5|6.5|1800|5850|750|5100|0.32|1|270|628',
  );
  const [, yields, ...others] = await printed('estimate');
  expect([yields.grid.rows[0].cells.at(-1), yields.grid.rows[0].beneath.length]).toEqual(['755', 2]);
  expect(others.map(({ text }) => text)).toEqual(Array(3).fill('No application for payment was filed.'));
});

test('NAP-C8 NAP-V7 NAP-V8 the reconciliation report lists what to clear', async () => {
  const { office, nap } = await openNap();
  await nap.cover([BEANS, RYE]);
  await nap.notice(RYE);
  await nap.history(BEANS, [1800, 1800, 1800, 1700]);
  const id = await nap.apply({ ...EXAMPLE_1, isComplete: false });
  const messages = async () => (await nap.report('nap-reconciliation')).join('\n');
  expect(await messages()).toMatch(/has a loss but no notice/);
  await nap.notice(BEANS);
  await office.fillTable(cropTable, [rowOf('Beans', BEANS, 2012, { price: '0.4' })]);
  await office.paperwork('A', { fraud: 'Not Compliant', ad1026: null });
  for (const part of [
    'is not signed',
    'Not all acres',
    'entered as 1,800, and the approved yield is 1,775',
    'price for Beans GRN FH I was 0.32',
    'notice of loss for Beans GRN FH I was not approved',
    'Multiple invalid flags',
    'Rye CMN GR N|An approved notice of loss has no application',
  ])
    expect(await messages()).toContain(part);
  await office.run(acceptFigures, { id });
  expect(await messages()).not.toContain('when this was entered');
});
