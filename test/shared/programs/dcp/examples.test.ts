import { describe, expect, test } from 'vitest';
import { approveApplications } from '#shared/applications/life-cycle';
import { startDay } from '#shared/office/calendar';
import { reprocess } from '#shared/payments/enter-gross';
import { recordPlantings } from '#shared/programs/dcp/commands';
import { priceTable, stateYieldTable } from '#shared/programs/dcp/tables';
import { base, openDcp } from '../../../support/areas/dcp.ts';
import { ONLY_A } from '../../../support/desk.ts';

const COTTON = base({ crop: 'Upland Cotton', baseAcres: '100', cyclicalYield: '700' });
const past = (...yields) =>
  Object.fromEntries(yields.map((one, position) => [`yield${position + 1}`, String(one)]));

test.each([
  ['example 11', 2011, '2011-10-01', {}, '5598.00'],
  ['example 11, the advance', 2011, '2011-09-30', { advanceIds: ['A'] }, '1232.00'],
  ['example 11, on an ACRE farm', 2011, '2011-10-01', { election: 'ACRE' }, '4478.00'],
  ['no advance unless it is asked for', 2011, '2011-03-01', {}, '0.00'],
  ['85% of base, and a 50% advance', 2005, '2005-03-01', { advanceIds: ['A'] }, '2856.00'],
  ['a 40% advance', 2006, '2006-03-01', { advanceIds: ['A'] }, '2285.00'],
  ['no advance in 2012', 2012, '2012-03-01', { advanceIds: ['A'] }, '0.00'],
  ['acres are rounded to a tenth', 2011, '2011-10-01', { crops: [base({ baseAcres: '100.3' })] }, '2806.00'],
  ['ten base acres earn nothing', 2009, '2009-10-01', { crops: [base({ baseAcres: '10' })] }, '0.00'],
  [
    'unless the owners are exempt',
    2009,
    '2009-10-01',
    { crops: [base({ baseAcres: '10' })], isExemptFromMinimum: true },
    '279.00',
  ],
  ['or it is before 2009', 2008, '2008-10-01', { crops: [base({ baseAcres: '10' })] }, '286.00'],
  ['a refused payment', 2011, '2011-10-01', { refusingIds: ['A'] }, '0.00'],
  ['the limit', 2011, '2011-10-01', { crops: [base({ baseAcres: '2000' })] }, '40000.00'],
])('PAY-C15 the direct payment: %s', async (_title, year, today, contract, earned) => {
  const { dcp } = await openDcp(year, today);
  expect((await dcp.lines(await dcp.enroll(contract)))[0].earned).toBe(earned);
});

test('PAY-C15 example 11: October 1 brings the final 4,366, and late work from September does not undo it', async () => {
  const { office, dcp } = await openDcp(2011, '2011-03-01');
  const id = await dcp.enroll({ advanceIds: ['A'] });
  await office.certifyAndSign();
  office.calendar.today = '2011-10-03';
  await dcp.fund();
  await office.run(startDay, {});
  expect(await office.unsigned()).toEqual(['4366.00']);
  await office.certifyAndSign();
  office.calendar.today = '2011-09-29';
  await office.paperwork('A', { agi: 'Exempt' });
  await office.run(reprocess, {});
  expect(await dcp.line(id)).toMatchObject({ earned: '5598.00', overpayment: null });
});

test.each([
  ['example 12', 2008, { market: '0.478' }, {}, '7485.00'],
  ['above the loan rate', 2008, { market: '0.6' }, {}, '2725.00'],
  ['above the target', 2008, { market: '0.7' }, {}, '0.00'],
  ['on 85% of base even in 2010', 2010, { market: '0.478' }, {}, '7485.00'],
  ['a partial payment', 2008, { projected: '0.478' }, { partialIds: ['A'] }, '2994.00'],
  [
    'the final replaces the partial',
    2008,
    { projected: '0.478', market: '0.6' },
    { partialIds: ['A'] },
    '2725.00',
  ],
  [
    'no partial in 2011',
    2011,
    { projected: '0.478' },
    { partialIds: ['A'] },
    'There is no 2011 marketing-year price for Upland Cotton.',
  ],
  [
    'no target price is known for 2005',
    2005,
    { market: '0.478' },
    {},
    'There is no 2005 target price for Upland Cotton.',
  ],
])('PAY-C15 the counter-cyclical payment: %s', async (_title, year, prices, choices, expected) => {
  const { office, dcp } = await openDcp(year);
  const id = await dcp.enroll({ crops: [COTTON], ...choices });
  await office.fillTable(priceTable, [{ crop: COTTON.crop, ...prices }]);
  const { earned, problem } = await dcp.line(id, 'DCP-CC');
  expect(problem?.message ?? earned).toBe(expected);
});

describe('PAY-C15 ACRE', () => {
  // The State's benchmark is 150, so at $4 its guarantee is $540 and the most paid is $135 an acre.
  async function acre({ state = '130', market = '3.5', planted = {}, contract } = {}) {
    const { office, dcp } = await openDcp();
    await office.fillTable(priceTable, [{ crop: 'Corn', market, guarantee: '4' }]);
    await office.fillTable(stateYieldTable, [
      { crop: 'Corn', ...past(100, 140, 150, 160, 200), actualYield: state },
    ]);
    const id = await dcp.enroll({ election: 'ACRE', ...contract });
    const plantings = [
      {
        crop: 'Corn',
        plantedAcres: '100',
        ...past(90, 165, 165, 165, 210),
        actualYield: '120',
        shares: ONLY_A,
        ...planted,
      },
    ];
    await office.run(recordPlantings, { id, before: { plantings: [] }, after: { plantings } });
    expect(await dcp.line(id, 'ACRE')).toBeUndefined();
    await dcp.step(approveApplications, id, { on: office.calendar.today });
    return { office, dcp, id, line: await dcp.line(id, 'ACRE') };
  }

  test.each([
    ['the shortfall', {}, '7789.00'],
    ['at most a quarter of the guarantee', { state: '50' }, '12370.00'],
    ['the price floor', { state: '330', market: '1' }, '8205.00'],
    ['a State with no shortfall', { state: '135', market: '4' }, '0.00'],
    ['a farm with none', { state: '100', market: '4', planted: { actualYield: '165' } }, '0.00'],
    [
      'a farm short only by its premium',
      { state: '100', market: '4', planted: { actualYield: '165', premium: '0.01' } },
      '12370.00',
    ],
    ['no more acres than base', { planted: { plantedAcres: '900' } }, '18700.00'],
    ['no farm yield', { planted: { actualYield: null } }, "The farm's 2011 yield of Corn is not recorded."],
    ['no State yield', { state: null }, 'There is no 2011 State yield for Corn.'],
  ])('%s', async (_title, setting, expected) => {
    const { line } = await acre(setting);
    expect(line.problem?.message ?? line.earned).toBe(expected);
  });

  test('PAY-17 the direct limit falls by $8,000 and the other rises by it, and there is no counter-cyclical', async () => {
    const contract = { crops: [base({ baseAcres: '2000' })] };
    const { office, dcp, id } = await acre({ contract, planted: { plantedAcres: '2000' } });
    expect((await dcp.lines(id)).map(({ program, earned }) => `${program} ${earned}`)).toEqual([
      'ACRE-DIR 32000.00',
      'ACRE 73000.00',
    ]);
    await office.isSound();
  });
});
