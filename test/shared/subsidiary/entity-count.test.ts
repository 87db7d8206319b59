import { beforeEach, expect, test } from 'vitest';
import { designate } from '#shared/producers/save-designations';
import {
  business,
  combine,
  fileReportRows,
  flagged,
  standingOf,
  twoCounties,
  whyNotMembers,
} from '../../support/areas/subsidiary.ts';
import { CLAY, CLOUD, cuts } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

let office;
const year = 2007;
const countOf = async (id) => (await standingOf(office, id)).entities.count;
const designation = (parentId, path, flag) => ({ parentId, year, path, after: { flag } });

beforeEach(async () => {
  office = await createOffice({ year });
  await office.program();
  await office.people('A', 'B', 'C');
});

test('SUB-C16 example 27: the counts of Exhibit 11, situations 1 to 9', async () => {
  const counts = [];
  const count = async () => counts.push(await countOf('A'));
  await business(office, 'Corp', { A: '0.5', B: '0.5' });
  await count();
  await business(office, 'Partners', { A: '0.5', B: '0.5' }, { type: 'general partnership' });
  await count();
  await business(office, 'Venture', { A: '0.5', C: '0.5' }, { type: 'joint venture' });
  await count();
  await business(office, 'Trust', { A: '1' }, { type: 'trust' });
  await count();
  await business(office, 'Second', { A: flagged('0.12', 'D'), C: '0.88' });
  await count();
  await office.run(designate, designation('Trust', ['A'], 'C'));
  await office.run(designate, designation('Second', ['A'], 'Y'));
  await count();
  await office.members('Partners', { Corp: '0.5', C: '0.5' });
  await count();
  await combine(office, 'A', 'B');
  await count();
  await office.members('Trust', { A: '1' });
  await office.members('Corp', { Trust: '1' });
  await count();
  await office.run(designate, designation('Corp', ['Trust', 'A'], 'Y'));
  await office.run(designate, designation('Trust', ['A'], 'D'));
  await count();
  expect(counts).toEqual([2, 2, 2, 3, 3, 3, 3, 3, 4, 3]);
  expect(cuts(await office.pay('Corp', 100))).toEqual([]);
});

test('SUB-C16 example 27: Exhibit 11, situation 10, counts no path that was declined', async () => {
  await business(office, 'Inner', { A: flagged('0.5', 'D'), B: '0.5' });
  await business(office, 'Trust', { A: '0.5', Inner: '0.25', B: '0.25' }, { type: 'trust' });
  await business(office, 'Corp', { A: '0.1', Trust: '0.5', C: '0.4' });
  await office.run(designate, designation('Trust', ['Inner', 'A'], 'D'));
  await office.run(designate, designation('Corp', ['Trust', 'A'], 'D'));
  await office.run(designate, designation('Corp', ['Trust', 'Inner', 'A'], 'D'));
  expect(await countOf('A')).toBe(3);
});

test('SUB-C16 example 27: Exhibit 11, situation 11, counts a combined corporation with its owner', async () => {
  await business(office, 'Inner', { A: '0.5', B: '0.5' });
  await business(office, 'Corp', { A: flagged('0.7', 'C'), Inner: '0.3' });
  await office.run(designate, designation('Corp', ['Inner', 'A'], 'C'));
  await combine(office, 'A', 'Corp');
  expect(await countOf('A')).toBe(2);
});

test('SUB-C16 SUB-V16 a county refuses a fourth entity for its own person', async () => {
  for (const id of ['E1', 'E2']) await business(office, id, { A: '1' });
  await business(office, 'E3');
  expect(await whyNotMembers(office, 'E3', { A: '1' })).toBe(
    'A would have 4 permitted entities, and may have 3.',
  );
});

test('SUB-C16 the center suspends a fourth entity chosen in another county, and lifts it once one is declined', async () => {
  const { clay, cloud, sync } = await twoCounties(year);
  await clay.producer('A', { counties: [CLAY, CLOUD] });
  await sync();
  for (const [desk, id] of [
    [clay, 'E1'],
    [clay, 'E2'],
    [cloud, 'E3'],
  ])
    await desk.producer(id, { type: 'corporation', members: { A: '1' } });
  const lines = [await clay.pay('A', 10), await clay.pay('E1', 10)];
  const earned = () => Promise.all(lines.map(async (line) => (await clay.line(line)).earned));
  await sync();
  expect([await earned(), await fileReportRows(cloud, 'suspensions')]).toEqual([
    ['0.00', '0.00'],
    [['A', 'Clay County, Cloud County', 'Clay County', 'E3', '4']],
  ]);
  for (const desk of [clay, cloud])
    expect(await desk.exceptions()).toMatchObject([{ title: 'Suspended for too many permitted entities' }]);
  expect((await fileReportRows(cloud, 'pending'))[0]).toContain('Suspended');
  await cloud.run(designate, designation('E3', ['A'], 'D'));
  await sync();
  expect([await earned(), (await standingOf(clay, 'A')).entities]).toMatchObject([
    ['10.00', '10.00'],
    { centerCount: 3, isSuspended: false },
  ]);
});

test("SUB-C20 the State's suspension report covers every county that its workstation has joined", async () => {
  const { network, clay, cloud, sync } = await twoCounties(year);
  await cloud.producer('A', { counties: [CLOUD] });
  for (const id of ['E1', 'E2', 'E3']) await cloud.producer(id, { type: 'corporation', members: { A: '1' } });
  await sync();
  const state = await network.join(CLAY, { alsoFor: [CLOUD] });
  state.year = year;
  await sync(state);
  expect([
    await fileReportRows(clay, 'state-suspensions'),
    await fileReportRows(state, 'suspensions'),
  ]).toEqual([[], []]);
  expect(await fileReportRows(state, 'state-suspensions')).toEqual([
    ['A', 'Cloud County', 'Cloud County', 'E1, E2, E3', '4'],
  ]);
});
