import { expect, test } from 'vitest';
import { approveApplications, cancelApplications } from '#shared/applications/life-cycle';
import { applicationList } from '#shared/applications/queries';
import { exportFile } from '#shared/casework/imports/export';
import { taskList } from '#shared/office/tasks';
import { acceptAcres } from '#shared/programs/cfap/amendments';
import { decideCfap } from '#shared/programs/cfap/decide';
import { applicationOf, statusList } from '#shared/programs/cfap/queries';
import { saveCfap } from '#shared/programs/cfap/save';
import { countyYields, insuranceYields } from '#shared/programs/cfap/tables';
import { toCsv } from '#shared/reports/spreadsheet';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { cattle, cfapAt, openCfap } from '../../../support/areas/cfap.ts';
import { load } from '../../../support/areas/imports.ts';
import { CLAY, CLOUD } from '../../../support/desk.ts';
import { createNetwork, settle } from '../../../support/network.ts';

/** Clay is the recording county of A, who is on file in Cloud too. */
async function twoCounties() {
  const network = await createNetwork({ today: '2020-10-15' });
  const [clay, cloud] = [await network.join(CLAY), await network.join(CLOUD)];
  const [inClay, inCloud] = [cfapAt(clay), cfapAt(cloud)];
  await clay.producer('A', { counties: [CLAY, CLOUD] });
  await inClay.fund();
  await settle(clay, cloud);
  return { clay, cloud, inClay, inCloud };
}

const benchmark = (desk, crop, benchmarkYield) =>
  desk.fillTable(countyYields, [{ physicalCounty: desk.county, crop, benchmarkYield }]);
const rowsOf = async (cfap, id) =>
  (await cfap.file(id)).standing.earnings
    .flatMap(({ items }) => items)
    .map(({ commodity, quantity, rate, amount }) => [commodity, quantity, rate, amount]);

test('CFAP-C1 CFAP-V1 of two applications started and approved offline, one stands and the other is kept as typed', async () => {
  const { clay, cloud, inClay, inCloud } = await twoCounties();
  const first = await inCloud.apply('A', cattle(10));
  await inClay.approve(await inClay.apply('A', cattle(99)));
  await settle(cloud, clay);
  expect((await clay.ask(statusList)).map(({ application }) => application.id)).toEqual([first]);
  expect(await clay.payables()).toEqual([]);
  const refused = (await clay.exceptions()).find(({ entry }) => entry?.name === saveCfap.name);
  expect(refused.reason).toMatchObject({
    message: expect.stringMatching(/already has application No/),
    link: { id: first },
  });
  expect(refused.entry.input.applications[0].after.livestock[0].head).toBe('99');
});

test('CFAP-C1 CFAP-C12 CFAP-C13 any county keys it, the recording county is told and decides, and offline it waits', async () => {
  const { clay, cloud, inClay, inCloud } = await twoCounties();
  const id = await inCloud.apply('A', cattle(10));
  await inCloud.change(id, cattle(20));
  await inCloud.sign(id);
  expect((await cloud.refusal(decideCfap, await inCloud.decision(id))).message).toMatch(/Only county 20027/);
  await settle(cloud, clay);
  expect(await clay.ask(applicationOf, { producerId: 'A' })).toMatchObject({ id });
  const told = (await clay.exceptions()).map(
    ({ reason }) =>
      /^director of Cloud County has (\w+) application \w{8} for A in Clay County.$/.exec(reason.message)[1],
  );
  expect(told.sort()).toEqual(['created', 'enrolled', 'modified']);
  await inClay.decide(id);
  expect(await inClay.status(id)).toBe('Pending Obligation');
  await settle(clay, cloud);
  expect([await inClay.status(id), await inCloud.status(id)]).toEqual(['Approved', 'Approved']);
  expect([(await clay.payables()).length, (await cloud.payables()).length]).toEqual([1, 0]);
});

test("CFAP-C5 CFAP-C7 every county's acres and yields count, and a change in any suspends the application", async () => {
  const { clay, cloud, inClay, inCloud } = await twoCounties();
  await inClay.farm('1', 'A', [['Corn', '100']]);
  await settle(clay, cloud);
  await inCloud.farm('2', 'A', [['Corn', '300']]);
  await benchmark(clay, 'Corn', '200');
  await benchmark(cloud, 'Corn', '100');
  await settle(clay, cloud);
  const id = await inClay.apply('A');
  expect(await inClay.warnings(id)).toEqual([expect.stringMatching(/have not been accepted/)]);
  await inClay.acceptAcres(id);
  await inClay.approve(id);
  // 85% of the weighted 125 is 106.25.
  expect(await rowsOf(inClay, id)).toEqual([['Corn', '400', '$0.58 per bushel on 40%', '9860.00']]);

  await inCloud.report('2', 'A', [['Corn', '100']]);
  await settle(clay, cloud);
  expect([await inClay.status(id), await inClay.lines(id)]).toEqual(['Suspended', { Corn: '9860.00' }]);
  expect((await clay.ask(taskList)).find((task) => task.id === 'cfap-suspended').count).toBe(1);
  expect((await clay.refusal(decideCfap, await inClay.decision(id))).message).toMatch(/is suspended/);
  await inClay.acceptAcres(id);
  expect(await inClay.status(id)).toBe('Enrolled');
  await inClay.decide(id);
  expect(await inClay.lines(id)).toEqual({ Corn: '5916.00' });
});

test('CFAP-C5 CFAP-V9 only eligible acres count, by share, with the override, insurance yield or flat rate', async () => {
  const { office, cfap } = await openCfap();
  const half = { shares: ['A', 'B'].map((producerId) => ({ producerId, share: '0.5' })) };
  await cfap.farm('1', 'A', [
    ['Corn', '200.01', half],
    ['Corn', '50', { status: 'prevented' }],
    ['Corn', '50', { status: 'experimental' }],
    ['Wheat', '10', { status: 'failed' }],
    ['Wheat', '50', { use: 'Grazing' }],
    ['Oats', '50', { use: 'Forage' }],
    ['Rye', '50', { use: 'Green manure' }],
    ['Soybeans', '50', { use: 'Silage' }],
    ['Alfalfa', '20', { use: 'Forage' }],
    ['Grass', '50'],
  ]);
  const id = await cfap.apply('A');
  const stale = (await cfap.file(id)).reported.seen;
  await office.fillTable(insuranceYields, [
    { producerId: 'A', farmNumber: '1', crop: 'Corn', approvedYield: '200' },
  ]);
  expect((await office.refusal(acceptAcres, { id, seen: stale })).message).toMatch(
    /changed after they were shown/,
  );
  await cfap.acceptAcres(id);
  expect(await rowsOf(cfap, id)).toEqual([
    ['Alfalfa', '20', 'Flat $15.00 per acre', '300.00'],
    ['Corn', '100.01', '$0.58 per bushel on 40%', '4640.46'],
    ['Wheat', '10', 'Flat $15.00 per acre', '150.00'],
  ]);
  expect(await cfap.warnings(id)).toEqual([expect.stringMatching(/^Wheat has no insurance yield/)]);
  await cfap.override(id, { Wheat: '100' });
  await cfap.approve(id);
  expect((await cfap.lines(id)).Wheat).toBe('394.20');
  await cfap.switchOn('top-up');
  expect([await cfap.status(id), (await cfap.lines(id)).Alfalfa]).toEqual(['Approved', '700.00']);
});

test('CFAP-C7 CFAP-V6 acres first reported after entry suspend it too, and the common approval refuses it', async () => {
  const { office, cfap } = await openCfap();
  const id = await cfap.apply('A', cattle(1));
  await cfap.sign(id);
  await cfap.farm('1', 'A', [['Oats', '10']]);
  const approval = { ...(await cfap.seen(id)), on: '2020-10-15' };
  expect((await office.refusal(approveApplications, approval)).message).toMatch(/is suspended/);
});

test('CFAP-V1 two records that each have an application cannot be merged until one is canceled', async () => {
  const { office, cfap } = await openCfap();
  await office.producer('Twin', { taxId: '' });
  await cfap.farm('1', 'Twin', [['Oats', '10']]);
  const [kept, other] = [await cfap.apply('Twin', cattle(1)), await cfap.apply('A', cattle(2))];
  const merge = { duplicateId: 'Twin', survivorId: 'A' };
  expect((await office.refusal(mergeProducers, merge)).message).toMatch(/may have only one/);
  await office.run(cancelApplications, { ...(await cfap.seen(other)), reason: 'Duplicate' });
  await office.run(mergeProducers, merge);
  await cfap.change(kept, cattle(3));
  await cfap.acceptAcres(kept);
  expect(await cfap.lines(await cfap.approve(kept))).toEqual({ 'Beef cattle': '165.00', Oats: '150.00' });
});

test('CFAP-C12 an imported online application is found again by its producer, and a changed file keeps its override', async () => {
  const { office, cfap } = await openCfap();
  const id = await cfap.apply('A', { ...cattle(10), origin: 'online' });
  await cfap.override(id, { 'Beef cattle': '9' });
  const kind = 'applications.cfap';
  const file = new TextDecoder().decode(toCsv(await office.ask(exportFile, { kind, year: 2020 })));
  await load(office, kind, file.replace('Beef cattle,10', 'Beef cattle,12'));
  const listed = await office.ask(statusList);
  expect(listed.map(({ earnings }) => earnings[0].items[0])).toMatchObject([
    { quantity: '12', override: '9' },
  ]);
});

test('CFAP-C7 acres that are no longer reported are not paid on while the committee has yet to decide again', async () => {
  const { office, cfap } = await openCfap();
  await cfap.farm('1', 'A', [['Oats', '100']]);
  const id = await cfap.apply('A', cattle(10));
  await cfap.acceptAcres(id);
  await cfap.approve(id);
  const unsigned = async () => await office.unsigned();
  expect(await unsigned()).toEqual(['2050.00']);
  await cfap.report('1', 'A', [['Oats', '60']]);
  expect(await unsigned()).toEqual(['550.00']);
  expect(await office.ask(applicationList, { year: 2020, programId: 'cfap' })).toMatchObject([
    { status: 'Suspended' },
  ]);
  await cfap.acceptAcres(id);
  expect(await unsigned()).toEqual(['550.00']);
  await cfap.decide(id);
  expect(await unsigned()).toEqual(['1450.00']);
});
