import { expect, test } from 'vitest';
import { farms } from '#shared/farms/records';
import { createMemoryStore } from '#shared/kernel/store/memory-store';
import { StoreError } from '#shared/kernel/store/port';
import { ALL_IN_ORDER } from '#shared/producers/eligibility-checks';
import { combinations, ownerships } from '#shared/producers/records';
import { decombineProducers } from '#shared/producers/save-combination';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { saveOwnership } from '#shared/producers/save-ownership';
import { saveReview } from '#shared/subsidiary/review-register';
import { rollOver } from '#shared/subsidiary/rollover';
import { saveFindings } from '#shared/subsidiary/save-findings';
import { addTracts } from '../../support/areas/farms.ts';
import {
  activate,
  allocate,
  combine,
  fileReportRows,
  setsAt,
  standingOf,
  twoCounties,
} from '../../support/areas/subsidiary.ts';
import { CLAY, CLOUD } from '../../support/desk.ts';
import { createOffice, snapshot } from '../../support/office.ts';

const inYear = async (desk, table, year) => (await desk.rows(table)).filter((row) => row.year === year);

async function fill(desk) {
  for (const id of ['A', 'B']) await desk.producer(id, { counties: [CLAY, CLOUD] });
  await desk.producer('E', { type: 'corporation', members: { A: '0.5', B: '0.5' } });
  await desk.farm('1', 'A');
  await activate(desk, 'A', CLOUD);
  await combine(desk, 'A', 'B');
}

test('SUB-C18 the new year has a copy of the files, with the yearly findings cleared', async () => {
  const office = await createOffice({ year: 2006 });
  await fill(office);
  const key = { producerId: 'A', year: 2006 };
  await addTracts(office, '1', { 1: { croplandAcres: '10', erodibleLand: 'no plan', wetland: 'planted' } });
  await office.run(saveFindings, {
    ...key,
    after: { erodibleLandRuling: 'G', erodibleLandYear: 2005, cropInsurance: 'N' },
  });
  await office.run(saveReview, {
    ...key,
    after: { currentPlan: '2006-03-01', notified: '2006-04-01', codeLetter: 'b' },
  });
  await allocate(office, 'A', { [CLAY]: 30000, [CLOUD]: 10000 }, 'Direct');
  await office.run(rollOver, { fromYear: 2006 });

  const { flags, review, years } = await standingOf(office, 'A', 2007);
  expect(flags).toMatchObject([
    {
      erodibleLand: 'A',
      erodibleLandYear: 2005,
      plantedWetland: 'Y',
      cropInsurance: null,
      conservation: 'N',
    },
  ]);
  expect(review).toMatchObject({
    currentPlan: null,
    planReceived: '2006-03-01',
    notified: null,
    codeLetter: 'B',
  });
  expect(years[0].record).toMatchObject({ ad1026: 'Certified', conservation: 'In Violation' });
  expect(years[0].record.uninsuredIn).toBeUndefined();
  expect(await setsAt(office, 'Direct', 2007)).toMatchObject({ 'A B': { [CLAY]: 30000, [CLOUD]: 10000 } });
  expect(await inYear(office, combinations, 2007)).toMatchObject([
    { producerIds: ['A', 'B'], account: expect.stringMatching(/^07/) },
  ]);
  expect([await inYear(office, ownerships, 2007), await inYear(office, farms, 2007)]).toMatchObject([
    [{ parentId: 'E' }],
    [{ number: '1' }],
  ]);

  await allocate(office, 'A', { [CLAY]: 70000, [CLOUD]: 5000 }, 'REG/PS');
  await allocate(office, 'A', { [CLAY]: 1, [CLOUD]: 1 }, 'Direct');
  expect([
    (await setsAt(office, 'REG/PS', 2007))['A B'][CLAY],
    (await setsAt(office, 'Direct', 2007))['A B'][CLAY],
  ]).toEqual([70000, 30000]);
  for (const fromYear of [2007, 2008]) await office.run(rollOver, { fromYear });
  expect([Object.keys(await setsAt(office, 'Direct', 2008)), await setsAt(office, 'Direct', 2009)]).toEqual([
    ['A B'],
    {},
  ]);
});

test('SUB-C18 SUB-V1 the oldest year is locked to edits, even queued ones, and its payments still calculate', async () => {
  const { network, clay, sync } = await twoCounties(2021);
  await fill(clay);
  await clay.sync();
  const laptop = Object.assign(await network.join(CLAY), { year: 2021 });
  await laptop.paperwork('B', { fraud: 'Not Compliant' });
  for (const fromYear of [2021, 2022, 2023])
    expect(await clay.attempt(rollOver, { fromYear })).toEqual({ status: 'queued' });
  await sync(clay, laptop);
  expect(await laptop.exceptions()).toMatchObject([
    {
      entry: { name: saveEligibility.name },
      reason: { message: 'The 2021 files were locked by the rollover.' },
    },
  ]);
  expect(
    (await clay.refusal(saveOwnership, { records: [{ parentId: 'E', year: 2021, after: { members: [] } }] }))
      .cure,
  ).toBe('Only 2022 and later can be changed.');
  await clay.run(saveEligibility, { records: [{ producerId: 'B', year: 2022, after: ALL_IN_ORDER }] });
  expect([(await clay.pay('E', 100)).earned, (await standingOf(clay, 'A')).isLocked]).toEqual([
    '100.00',
    true,
  ]);
});

test("SUB-C18 a second county's rollover keeps what was changed since the first", async () => {
  const clay = await createOffice();
  const cloud = await clay.neighbor(CLOUD);
  await fill(clay);
  await cloud.producer('Local');
  await combine(cloud, 'Local', 'A');
  await clay.run(rollOver, { fromYear: 2023 });
  clay.year = 2024;
  await clay.run(decombineProducers, (await inYear(clay, combinations, 2024))[0]);
  await clay.paperwork('A', { agi: null });
  await cloud.run(rollOver, { fromYear: 2023 });
  const agiOf = async (id) => (await standingOf(cloud, id, 2024)).years[0].record.agi;
  expect([await inYear(cloud, combinations, 2024), await agiOf('A'), await agiOf('Local')]).toEqual([
    [],
    null,
    'Compliant',
  ]);
});

test('SUB-C18 SUB-V21 the check lists what would be locked or copied unsettled', async () => {
  const office = await createOffice({ year: 2021 });
  await office.producer('A', { paperwork: { foreign: 'Pending' } });
  office.year = 2023;
  await office.farm('1', 'A');
  await office.producer('E', { type: 'llc', members: { A: '0.9' } });
  expect(await fileReportRows(office, 'rollover')).toEqual([
    ['A', 'Copied (2023)', 'On a farm, with no eligibility record.'],
    ['A', 'Locked (2021)', 'Foreign person rule is still "Pending".'],
    ['E', 'Copied (2023)', "The members' shares total 90%."],
  ]);
  expect((await office.refusal(rollOver, { fromYear: 2019 })).message).toBe(
    'This county has no 2019 files to roll over.',
  );
});

test('SUB-C18 a rollover killed at any read or at its commit is whole or absent, and repeating it changes nothing', async () => {
  const disk = createMemoryStore();
  let stepsLeft = Number.POSITIVE_INFINITY;
  function step() {
    stepsLeft -= 1;
    if (stepsLeft < 0) throw new StoreError('The power failed');
  }
  const failing = (reader) =>
    Object.fromEntries(
      ['getMany', 'scan', 'find'].map((read) => [
        read,
        async (...asked) => {
          step();
          return reader[read](...asked);
        },
      ]),
    );
  const transact = (decide) => disk.transact((reader) => decide(failing(reader)).finally(step));
  const office = await createOffice({ year: 2006, store: { read: (look) => disk.read(look), transact } });
  await fill(office);
  const before = await snapshot(disk);
  let kills = 0;
  for (; ; kills += 1) {
    stepsLeft = kills;
    if (await office.attempt(rollOver, { fromYear: 2006 }).catch(() => false)) break;
    expect(await snapshot(disk)).toEqual(before);
  }
  stepsLeft = Number.POSITIVE_INFINITY;
  const after = await snapshot(disk);
  expect([kills > 20, after.currentYears[0].year, after.eligibility.length, after.farms.length]).toEqual([
    true,
    2007,
    6,
    2,
  ]);
  await office.run(rollOver, { fromYear: 2006 });
  expect(await snapshot(disk)).toEqual(after);
});
