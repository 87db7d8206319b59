import { beforeEach, expect, test } from 'vitest';
import { clearFarms, farmsToClear } from '#shared/applications/hurricanes/clear-farms';
import { hurricaneCounties } from '#shared/applications/hurricanes/declarations';
import { cancelApplications, recordSignatures } from '#shared/applications/life-cycle';
import { applicationFile } from '#shared/applications/queries';
import { saveTracts } from '#shared/farms/save-tract';
import { ownerships } from '#shared/producers/records';
import { saveOwnership } from '#shared/producers/save-ownership';
import { saveTapApplications } from '#shared/programs/tap/program';
import { tapProgress } from '#shared/programs/tap/queries';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { saveFindings } from '#shared/subsidiary/save-findings';
import { stormWork, YEAR } from '../../../support/areas/storm.ts';
import { openTap, stand, tapWork } from '../../../support/areas/tap.ts';

let office;

beforeEach(async () => {
  office = await openTap();
});

const pecans = (work, more) => stand(work, { kind: 'pecan', ...more });
const on = '2007-05-21';

test.each([
  ['V1', [stand()], { hurricane: 'Wilma' }, 'hurricane'],
  ['V1', [stand()], { lossOn: '2005-09-22' }, 'lossOn'],
  ['V1', [stand()], { lossOn: '2005-11-23' }, 'lossOn'],
  ['V1', [stand()], { isResponsible: false }, 'isResponsible'],
  ['V1', [stand()], { isCitizenOrResident: false }, 'isCitizenOrResident'],
  ['V2', [stand(undefined, { share: '0' })], {}, 'stands.0.share'],
  ['V2', [stand(undefined, { share: '1.0001' })], {}, 'stands.0.share'],
  ['V2', [stand(undefined, { damaged: '-1' })], {}, 'stands.0.damaged'],
  ['V2', [stand(undefined, { damaged: '1001' })], {}, 'stands.0.lost'],
  ['V2', [stand({ '01': [1.5] })], {}, 'stands.0.practices.0.requested'],
  ['V2', [stand(), stand(undefined, { number: '01' })], {}, 'stands.1.number'],
  ['V5', [pecans({ 11: [1], '09': [1] })], {}, 'stands.0.practices.0.code'],
  ['V5', [pecans({ 14: [1] })], {}, 'stands.0.practices.0.code'],
  ['V5', [stand({ '09': [1] })], {}, 'stands.0.practices.0.code'],
  ['V5', [stand({ 11: [1], '01': [1] })], {}, 'stands.0.practices.0.code'],
])('TAP-C1 TAP-%s Part B is refused at its field (%#)', async (_id, stands, more, field) => {
  expect(
    (await office.refusal(saveTapApplications, office.entry(stands, more))).field.slice(3).join('.'),
  ).toBe(field);
});

test('TAP-V1 Dennis is left out, a contiguous county counts, and the producer must be on a farm', async () => {
  const autauga = tapWork(stormWork(await office.neighbor('01001')));
  await autauga.producer('B');
  const entry = (hurricane, lossOn) => autauga.entry([stand()], { producerId: 'B', hurricane, lossOn });
  expect((await autauga.refusal(saveTapApplications, entry('Dennis', '2005-07-10'))).message).toContain(
    'not eligible',
  );
  const katrina = { hurricane: 'Katrina', designation: 'contiguous', from: '2005-08-29', to: '2005-10-28' };
  await autauga.fillTable(hurricaneCounties, [{ county: '01001', name: 'Autauga, Alabama', ...katrina }]);
  expect((await autauga.refusal(saveTapApplications, entry('Katrina', '2005-10-28'))).message).toContain(
    '2005 or 2006 farm',
  );
  autauga.year = 2006;
  await autauga.onAFarm('B');
  expect((await autauga.run(saveTapApplications, entry('Katrina', '2005-10-28'))).ids).toHaveLength(1);
});

test('TAP-V1 the first signature is within sign-up, and a revision may be signed later', async () => {
  const id = await office.enter();
  expect((await office.refusedStep(recordSignatures, id, { on: '2007-01-30' })).message).toContain(
    '01/31/2007',
  );
  expect((await office.refusedStep(recordSignatures, id, { on: '2007-03-31' })).message).toContain(
    '03/30/2007',
  );
  await office.sign(id, '2007-03-30');
  await office.enter([stand(undefined, { share: '0.5' })], {}, await office.details(id));
  await office.sign(id, on);
  expect((await office.details(id)).filedOn).toBe('2007-03-30');
});

test.each([
  [[stand({ 12: [1] }, { kind: 'potted' })], 'usually replaced'],
  [[pecans({ '09': [1] }, { ecpPractices: ['EC-1'] })], 'ECP has also paid'],
  [[stand({ '02': [1] }, { kind: 'vine' })], 'not the usual one'],
])('TAP-V6 a doubtful practice is a warning (%#)', async (stands, words) => {
  expect(await office.warnings(await office.enter(stands))).toContain(words);
});

test('TAP-V6 papers after April 13 are a warning', async () => {
  expect(
    await office.warnings(await office.approved([stand()], {}, { acreageReportOn: '2007-04-14' })),
  ).toContain('04/13/2007');
});

test('TAP-C1 a change is paid once it is signed and approved, and a paid application is not deleted', async () => {
  const id = await office.payable();
  expect((await office.refusal(saveTapApplications, office.entry())).message).toContain('already has');
  await office.certifyAndSign();
  await office.enter([stand(undefined, { share: '0.5' })], {}, await office.details(id));
  expect([(await office.file(id)).application.state, await office.earned(id)]).toEqual([
    'draft',
    ['2720.00'],
  ]);
  await office.sign(id, on);
  await office.approve(id);
  expect(await office.overpayments()).toMatchObject([{ amount: '1360.00', basis: '10-428' }]);
  expect((await office.refusedStep(cancelApplications, id, { reason: 'Wrong' })).message).toContain(
    '$2,720.00 has been paid',
  );
});

test('TAP-C1 an unpaid application is deleted softly, and Part B cannot carry a later part', async () => {
  const id = await office.enter([stand()], {
    approvedCompletion: { completion: { stands: [stand()] } },
    filedOn: on,
  });
  expect(Object.keys(await office.details(id))).not.toContain('approvedCompletion');
  await office.step(cancelApplications, id, { reason: 'Entered twice' });
  expect([(await office.file(id)).application.state, await office.ask(tapProgress)]).toEqual([
    'canceled',
    [],
  ]);
});

test('TAP-C1 after a merge the application is the survivor’s, and is not paid or entered again', async () => {
  await office.grower('Twin', { taxId: '' });
  const id = await office.payable([stand()], { producerId: 'Twin' });
  await office.run(mergeProducers, { survivorId: 'A', duplicateId: 'Twin' });
  await office.certifyAndSign();
  await office.redo(id, [stand({ '01': [400, 400, 6000] })]);
  expect([await office.earned(id), await office.unsigned()]).toEqual([['2720.00'], []]);
  expect((await office.refusal(saveTapApplications, office.entry())).message).toContain('already has');
  await office.isSound();
});

test("TAP-C11 a member's farm in violation holds the joint operation's payment until it is cleared", async () => {
  await office.grower('B');
  await office.grower('G', { type: 'general partnership', members: { A: '0.6', B: '0.4' } });
  const id = await office.payable([stand()], { producerId: 'G' });
  await office.farm('900', 'B');
  const after = {
    farmlandAcres: '90',
    croplandAcres: '80',
    erodibleLand: 'no plan',
    wetland: 'none',
    ownerIds: ['B'],
  };
  await office.run(saveTracts, { tracts: [{ year: YEAR, farmNumber: '900', number: '1', after }] });
  await office.run(saveFindings, {
    producerId: 'B',
    year: YEAR,
    after: { erodibleLandRuling: 'B', erodibleLandYear: YEAR },
  });
  expect([await office.unsigned(), await office.ask(farmsToClear, { id })]).toEqual([[], ['900']]);
  await office.run(clearFarms, { id, farmNumbers: ['900'] });
  expect(await office.unsigned()).toEqual(['2720.00']);
});

test('TAP-V6 trees counted as both replaced and rehabilitated are pointed out', async () => {
  const id = await office.enter([stand({ '01': [600], '02': [401], 10: [600] })]);
  expect((await office.ask(applicationFile, { id })).warnings).toEqual([
    { message: expect.stringMatching(/more trees replaced and rehabilitated/) },
  ]);
});

test("TAP-C11 a joint operation's 2006 members are pointed out where they are not those of 2005", async () => {
  await office.growers('B', 'C');
  await office.grower('GP', { businessType: 'general partnership', members: { A: '0.5', B: '0.5' } });
  const id = await office.enter(undefined, { producerId: 'GP' });
  const membersIn2006 = (before, ...ids) => {
    const after = { members: ids.map((producerId) => ({ producerId, share: '0.5' })) };
    return { parentId: 'GP', year: 2006, before, after };
  };
  const same = membersIn2006(undefined, 'B', 'A');
  await office.run(saveOwnership, { records: [same] });
  expect(await office.warnings(id)).toBe('');
  const before = (await office.rows(ownerships)).find(({ year }) => year === 2006);
  await office.run(saveOwnership, { records: [membersIn2006(before, 'A', 'C')] });
  expect(await office.warnings(id)).toMatch(/2006 members or shares differ from those of 2005/);
});
