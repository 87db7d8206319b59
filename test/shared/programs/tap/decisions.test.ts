import { beforeEach, expect, test } from 'vitest';
import { clearFarms, farmsToClear } from '#shared/applications/hurricanes/clear-farms';
import { hurricaneDates } from '#shared/applications/hurricanes/dates';
import { approveApplications, disapproveApplications } from '#shared/applications/life-cycle';
import { applicationList } from '#shared/applications/queries';
import { saveTracts } from '#shared/farms/save-tract';
import { fundedPrograms } from '#shared/payments/define-program';
import { saveChecklist } from '#shared/programs/tap/checklist';
import { approveCompletions, recordCompletion, recordFindings } from '#shared/programs/tap/commands';
import { FIGURES } from '#shared/programs/tap/parameters';
import { tapPreview, tapProgress } from '#shared/programs/tap/queries';
import { saveFindings } from '#shared/subsidiary/save-findings';
import { YEAR } from '../../../support/areas/storm.ts';
import { ALL_YES, openTap, stand } from '../../../support/areas/tap.ts';

let office;

beforeEach(async () => {
  office = await openTap();
});

const on = '2007-05-21';

test.each([
  [[stand()], { acreageReportOn: null }, 'FSA-578'],
  [[stand(undefined, { visitedOn: null })], {}, 'no field visit'],
  [[stand({ '01': [100] }, { lost: '300' })], {}, 'lost 15%, and must lose more than 15%'],
  [[stand({ '01': [0] })], {}, 'No quantity is approved'],
  [[stand(undefined, { ecpPractices: ['other'] })], { decidedBy: 'director' }, 'only the county committee'],
  [[stand(undefined, { ecpPractices: ['other'] })], {}, 'State committee must review'],
])('TAP-C4 TAP-V3 Part C is not approved (%#)', async (stands, more, words) => {
  const id = await office.enter(stands);
  await office.sign(id);
  expect((await office.refusedStep(approveApplications, id, { on })).message).toContain('not recorded');
  await office.partC(id, stands, more);
  expect((await office.refusedStep(approveApplications, id, { on })).message).toContain(words);
});

test('TAP-C4 TAP-V2 Part C approves no more than was lost, takes other evidence, and keeps to a cap', async () => {
  const id = await office.enter([stand({ 14: [4], '01': [400] })]);
  await office.sign(id);
  const refused = async (work) =>
    (await office.refusal(recordFindings, await office.findings(id, [stand(work)]))).message;
  expect(await refused({ 14: [4], '01': [1001] })).toContain('only 1,000 lost or damaged');
  expect(await refused({ 14: [10.01], '01': [400] })).toContain('only 10 acres');
  await office.partC(id, [
    stand({ 14: [4], '01': [400] }, { visitedOn: null, otherEvidence: 'Photographs' }),
  ]);
  await office.setParameter(FIGURES.acreageCap.id, '9');
  expect((await office.refusedStep(approveApplications, id, { on })).message).toContain('cap of 9');
  await office.setParameter(FIGURES.acreageCap.id, '10');
  await office.approve(id);
  expect(await office.ask(tapProgress)).toMatchObject([{ stage: 'work', most: '4420.00' }]);
});

test('TAP-C5 TAP-V7 TAP-V8 Part D needs Part C, receipts, equal parts and the committee', async () => {
  const work = (planted, cost = 900) => [stand({ '01': [400, 200, 2500], 10: [400, planted, cost] })];
  const id = await office.enter(work(0));
  const refusedFiling = async (stands) =>
    (await office.refusal(recordCompletion, await office.completion(id, stands))).message;
  expect(await refusedFiling(work(200))).toContain('Part C is not approved');
  await office.sign(id);
  await office.partC(id, work(0));
  await office.approve(id);
  expect(await refusedFiling([stand({ 14: [1, 1, 9] })])).toContain('not approved on stand 1');
  await office.partD(id, work(200, 0));
  expect((await office.refusedD(id)).message).toContain('no cost with receipts for practice 10');
  await office.partD(id, work(205));
  expect((await office.refusedD(id)).message).toContain('10 is 51.3% done');
  await office.partD(id, work(204));
  expect((await office.refusedD(id, 'colleague')).message).toContain('may not');
  await office.approveD(id);
  expect((await office.refusedD(id)).message).toContain('No Part D is waiting');
  await office.partD(id, work(200));
  await office.fillTable(hurricaneDates, [{ event: 'tapWorkDue', date: '2007-05-20' }]);
  expect((await office.refusedD(id)).message).toContain('filed by 05/20/2007');
});

test('TAP-C5 two people who each file the first Part D are in conflict', async () => {
  const id = await office.approved();
  const second = await office.completion(id, [stand({ '01': [400, 100, 900] })]);
  await office.partD(id, [stand()]);
  expect((await office.refusal(recordCompletion, second)).field).toEqual(['after', 'stands']);
});

test('TAP-C6 applications are approved in bulk, and each decision has its letter', async () => {
  await office.growers('B', 'C');
  const ids = [];
  for (const producerId of ['A', 'B', 'C']) {
    ids.push(await office.enter([stand()], { producerId }));
    await office.sign(ids.at(-1));
    await office.partC(ids.at(-1), [stand()]);
  }
  const [first, second, third] = ids;
  await office.run(approveApplications, { items: await office.seen(first, second), on });
  await office.step(disapproveApplications, third, { reason: 'The trees were not in this county' });
  expect(await office.print(first, 'approval')).toMatch(/approved on 05\/21\/2007.*"400","2720.00"/);
  expect(await office.print(third, 'disapproval')).toMatch(/not in this county.*30 calendar days/);
  for (const id of [first, second]) await office.partD(id, [stand()]);
  await office.run(approveCompletions, { items: await office.seen(first, second), on });
  expect((await office.ask(tapProgress)).map(({ stage }) => stage)).toEqual(['checklist', 'checklist']);
});

test('TAP-C7 the estimate shows the most before the work, and both sides of the formula after it', async () => {
  expect(await office.ask(tapPreview, { stands: [stand(), { number: '' }] })).toMatchObject([
    { most: '2720.00', passes: true },
  ]);
  const id = await office.approved();
  expect(await office.print(id, 'worksheet')).toContain('"400","400","","1","8.00","2720.00","","","",""');
  await office.redo(id, [stand()]);
  const worksheet = await office.print(id, 'worksheet');
  expect(worksheet).toContain('"5000.00","3750.00","2720.00","2720.00"');
  expect(worksheet).toContain('400 × 100% × $8.00 × 85%');
  expect(await office.print(id, 'form')).toMatch(/Part A.*Part B.*Part C.*Part D/);
});

test('TAP-C8 TAP-V8 nothing is paid until every preparer has signed the checklist, and old copies are kept', async () => {
  const id = await office.approved();
  const refused = async (answers) =>
    (await office.refusal(saveChecklist, await office.answers(id, answers))).message;
  expect(await refused(ALL_YES)).toContain('after Part D');
  await office.redo(id, [stand()]);
  expect(await office.causes(id)).toEqual(['A NOT_APPROVED 2720.00']);
  expect(await refused({ ...ALL_YES, J: 'no' })).toContain('an answer is No');
  expect(await refused({ A: 'yes' })).toContain('Answer this');
  await office.checklist(id, { A: 'yes', C: 'na' }, false, 'colleague');
  await office.checklist(id, { ...ALL_YES, C: 'na' });
  expect(await office.unsigned()).toEqual([]);
  await office.checklist(id, {}, true, 'colleague');
  expect(await office.unsigned()).toEqual(['2720.00']);
  await office.checklist(id, { C: 'yes' }, false);
  expect([(await office.details(id)).checklists.length, await office.unsigned()]).toEqual([2, ['2720.00']]);
  expect(await office.print(id, 'checklist')).toMatch(/Not signed.*Superseded copy.*N\/A","colleague/);
  await office.setParameter(FIGURES.isAuthorized.id, '0');
  expect(await office.unsigned()).toEqual([]);
});

test('TAP-C10 a conservation flag of B holds the payment until the stands are found to lie elsewhere', async () => {
  const id = await office.payable();
  await office.farm('900', 'A');
  const tract = {
    farmlandAcres: '90',
    croplandAcres: '80',
    erodibleLand: 'no plan',
    wetland: 'none',
    ownerIds: ['A'],
  };
  await office.run(saveTracts, { tracts: [{ year: YEAR, farmNumber: '900', number: '1', after: tract }] });
  await office.run(saveFindings, {
    producerId: 'A',
    year: YEAR,
    after: { erodibleLandRuling: 'B', erodibleLandYear: YEAR },
  });
  expect([await office.causes(id), await office.ask(farmsToClear, { id })]).toEqual([
    ['A CONSERVATION 2720.00'],
    ['900'],
  ]);
  await office.run(clearFarms, { id, farmNumbers: ['900'] });
  expect(await office.unsigned()).toEqual(['2720.00']);
});

test('TAP-C4 a signed application says that it needs Part C, and its fund is known in any year', async () => {
  const id = await office.enter();
  await office.sign(id);
  expect(await office.ask(applicationList, { year: YEAR, programId: 'tap' })).toMatchObject([
    { label: 'CCC-896, Peaches', status: 'Needs Part C', gross: '' },
  ]);
  expect((await office.ask(fundedPrograms)).filter(({ code }) => code.startsWith('TAP'))).toEqual([
    { code: 'TAP-H', accountingCode: '2733' },
    { code: 'TAP', accountingCode: 'TAP' },
  ]);
});
