import { beforeEach, expect, test } from 'vitest';
import { farms } from '#shared/farms/records';
import { saveTracts } from '#shared/farms/save-tract';
import { ALL_IN_ORDER } from '#shared/producers/eligibility-checks';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { saveFindings } from '#shared/subsidiary/save-findings';
import { producerDiagnostic } from '#shared/subsidiary/views/diagnostic';
import { paymentTests } from '#shared/subsidiary/views/payment-tests';
import { fileReportRows, standingOf, twoCounties } from '../../support/areas/subsidiary.ts';
import { CLAY, CLOUD, cuts } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

let clay;
let cloud;
const key = { producerId: 'A', year: 2007 };
const find = (desk, after) => desk.run(saveFindings, { ...key, after });
const flagsIn = async (desk) =>
  (await standingOf(desk, 'A')).flags.find(({ county }) => county === desk.county);
const typed = (after) => ({ records: [{ ...key, after: { ...ALL_IN_ORDER, ...after } }] });

async function determine(desk, farmNumber, determinations) {
  const before = (await desk.rows(farms)).find(
    ({ county, number }) => county === desk.county && number === farmNumber,
  ).tracts[0];
  const after = {
    farmlandAcres: '10',
    croplandAcres: '10',
    erodibleLand: 'none',
    wetland: 'none',
    ...determinations,
  };
  await desk.run(saveTracts, {
    tracts: [{ year: desk.year, farmNumber, number: `1${farmNumber}`, before, after }],
  });
}

async function farmInBoth() {
  await clay.producer('A', { counties: [CLAY, CLOUD] });
  await clay.farm('1', 'A');
  await clay.farm('2', 'A');
}

beforeEach(async () => {
  clay = await createOffice({ year: 2007 });
  cloud = await clay.neighbor(CLOUD);
  await clay.program();
  await farmInBoth();
});

test('SUB-C3 example 29: the flags and the payment follow the tracts', async () => {
  const line = await clay.pay('A', 100);
  const state = async () => {
    const { erodibleLand, plantedWetland, conservation } = await flagsIn(clay);
    return [erodibleLand, plantedWetland, conservation, (await clay.line(line)).earned];
  };
  await determine(clay, '1', { erodibleLand: 'no plan' });
  await determine(clay, '2', { erodibleLand: 'plan applied' });
  expect(await state()).toEqual(['A', 'Y', 'N', '0.00']);
  await determine(clay, '1', { erodibleLand: 'plan applied' });
  expect(await state()).toEqual(['C', 'Y', 'Y', '100.00']);
  await determine(clay, '1', { erodibleLand: 'plan applied', wetland: 'planted' });
  expect(await state()).toEqual(['C', 'A', 'N', '0.00']);
});

test('SUB-C3 SUB-V2 SUB-V3 a ruling needs a violation and its year, and an exemption leaves out the violating farm', async () => {
  const why = async (after) => (await clay.refusal(saveFindings, { ...key, after })).message;
  expect(await why({ erodibleLandRuling: 'G', erodibleLandYear: 2007 })).toContain('No tract in this county');
  await determine(clay, '1', { erodibleLand: 'no plan' });
  expect(await why({ erodibleLandRuling: 'B' })).toBe('Give the year of the violation.');
  expect((await clay.refusal(saveEligibility, typed({}))).field).toEqual([
    'records',
    0,
    'after',
    'conservation',
  ]);
  await find(clay, { erodibleLandRuling: 'B', erodibleLandYear: 2006 });
  expect(cuts(await clay.pay('A', 100, { reference: 'Farm 1' }))).toEqual(['A CONSERVATION 100.00']);
  expect(cuts(await clay.pay('A', 100, { reference: 'Farm 2' }))).toEqual([]);
  expect(await why({ erodibleLandRuling: 'G', erodibleLandYear: 2006 })).toContain(
    'cannot be changed straight to this',
  );
  await determine(clay, '1', {});
  expect((await flagsIn(clay)).erodibleLand).toBe('B');
  await find(clay, {});
  expect((await flagsIn(clay)).erodibleLand).toBe('Y');
});

test('SUB-C3 clean tracts do not overwrite a violation that the clerk entered', async () => {
  await clay.paperwork('A', { conservation: 'Past Violation' });
  await determine(clay, '1', {});
  expect(cuts(await clay.pay('A', 100))).toEqual(['A CONSERVATION 100.00']);
});

test("SUB-C2 SUB-C3 SUB-C6 one county's violation stops the other's payment after sync, and is named", async () => {
  const world = await twoCounties(2007);
  ({ clay, cloud } = world);
  await farmInBoth();
  const line = await clay.pay('A', 100);
  await world.sync();
  await cloud.farm('9', 'A');
  await determine(cloud, '9', { wetland: 'planted' });
  await determine(clay, '1', {});
  await world.sync(cloud, clay);
  expect(cuts(await clay.line(line))).toEqual(['A CONSERVATION 100.00']);
  const { tests } = await clay.ask(paymentTests, { id: 'A', year: 2007, program: 'TEST' });
  expect(tests.filter(({ final }) => !final)).toMatchObject([
    { value: 'In Violation', counties: 'Cloud County', advance: false },
  ]);
  expect((await fileReportRows(clay, 'violations')).map((row) => row[1])).toEqual(['Cloud County']);
});

test('SUB-C4 SUB-V4 partial engagement takes a factor between 0 and 1', async () => {
  expect((await clay.refusal(saveEligibility, typed({ activelyEngaged: 'Partly' }))).field.at(-1)).toBe(
    'croplandFactor',
  );
  await clay.paperwork('A', { activelyEngaged: 'Partly', croplandFactor: '0.25' });
  expect((await clay.pay('A', 100)).earned).toBe('25.00');
});

test('SUB-C6 an advance need not wait for NRCS', async () => {
  await cloud.paperwork('A', { ad1026: 'Awaiting NRCS' });
  await clay.paperwork('A', { ad1026: 'Awaiting NRCS', person: 'Yes' });
  const result = await clay.ask(paymentTests, { id: 'A', year: 2007, program: 'DCP' });
  expect(result).toMatchObject({ advance: true, final: false });
  expect(result.tests.filter(({ final }) => !final)).toMatchObject([
    { label: 'AD-1026 certification', counties: 'No. 20029 County' },
  ]);
});

test('SUB-C6 example 28: crop insurance is needed in every county, and gross revenue bars only NAP', async () => {
  await cloud.farm('9', 'A');
  await clay.allot('NAP', '1000');
  await clay.paperwork('A', { person: 'Yes' });
  await find(clay, { cropInsurance: 'I' });
  await find(cloud, { cropInsurance: 'W' });
  const line = await clay.pay('A', 100, { program: 'NAP' });
  expect(cuts(line)).toEqual([]);
  await find(cloud, { cropInsurance: 'N' });
  await clay.paperwork('A', { person: 'Yes', napIncome: 'Over the Ceiling' });
  expect([cuts(await clay.line(line)), cuts(await clay.pay('A', 100))]).toEqual([
    ['A FCI 100.00', 'A AGI 0.00'],
    [],
  ]);
});

test('SUB-C2 SUB-C20 the diagnostic shows five years, each with who last changed it', async () => {
  cloud.year = 2005;
  await cloud.paperwork('A', { fraud: 'Not Compliant' });
  const { sections } = await clay.ask(producerDiagnostic, { ids: ['A'], year: 2007 });
  const rows = sections.find(({ title }) => title === 'Eligibility').grid.rows.map(({ cells }) => cells);
  expect(rows).toContainEqual(['Fraud', 'Compliant', '', 'Not Compliant', '', '']);
  expect(rows).toContainEqual(['Last changed', '10/15/2024 in 20027', '', '10/15/2024 in 20029', '', '']);
  expect(sections.find(({ title }) => title === 'Counties').grid.rows[0].cells[1]).toBe('Farm 1; Farm 2');
});

test('SUB-C6 before 2003 a controlled substance violation bars the four years after it', async () => {
  const earnedIn = async (year) => {
    clay.year = year;
    await clay.program();
    await clay.paperwork('A');
    return (await clay.pay('A', 100)).earned;
  };
  expect(await earnedIn(2001)).toBe('100.00');
  const line = await clay.pay('A', 100);
  clay.year = 1997;
  await clay.paperwork('A', { controlledSubstance: 'Growing' });
  expect([cuts(await clay.line(line)), await earnedIn(2002)]).toEqual([
    ['A CONTROLLED_SUBSTANCE 100.00'],
    '100.00',
  ]);
  clay.year = 2000;
  await clay.paperwork('A', { controlledSubstance: 'Growing' });
  expect([await earnedIn(2002), await earnedIn(2003)]).toEqual(['0.00', '100.00']);
});
