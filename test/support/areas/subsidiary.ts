import { limitationSets } from '#shared/payments/limitation-sets';
import { linkProducer } from '#shared/producers/link-producer';
import { ownerships } from '#shared/producers/records';
import { combineProducers } from '#shared/producers/save-combination';
import { saveOwnership } from '#shared/producers/save-ownership';
import { recordActivity } from '#shared/subsidiary/activity';
import { allocateLimit } from '#shared/subsidiary/allocation/allocate';
import { runFileReport } from '#shared/subsidiary/views/reports';
import { standingFile } from '#shared/subsidiary/views/standing-file';
import { CLAY, CLOUD } from '../desk.ts';
import { createNetwork, settle } from '../network.ts';

/** Clay and Cloud at workstations of their own, with a funded TEST program whose limit is $1,000. */
export async function twoCounties(year, options) {
  const network = await createNetwork(options);
  const [clay, cloud] = [await network.join(CLAY), await network.join(CLOUD)];
  for (const desk of [clay, cloud]) desk.year = year;
  await clay.program({ limit: '1000' });
  await cloud.allot('TEST', '1000000');
  async function sync(...order) {
    await settle(...(order.length > 0 ? order : [clay, cloud]));
    await network.isSound();
  }
  await sync();
  return { network, clay, cloud, sync };
}

export const standingOf = (desk, id, year = desk.year) => desk.ask(standingFile, { id, year });

export const link = (desk, producerId, county) => desk.run(linkProducer, { producerId, county });

export const activate = (desk, producerId, county = desk.county, isActive = true) =>
  desk.run(recordActivity, { producerId, year: desk.year, county, isActive });

export const combine = (desk, ...producerIds) =>
  desk.run(combineProducers, { combinations: [{ year: desk.year, producerIds, reason: 'Spouses' }] });

/** `parts` is `{ [county]: dollars }`. */
export function allocation(desk, producerId, parts, group = 'TEST') {
  const amounts = Object.entries(parts).map(([county, amount]) => ({ county, amount: String(amount) }));
  return { producerId, year: desk.year, group, after: { amounts } };
}

export const allocate = (desk, ...rest) => desk.run(allocateLimit, allocation(desk, ...rest));

/** The sets in force, as `{ 'A B': { control, [county]: dollars } }`. */
export async function setsAt(desk, group = 'TEST', year = desk.year) {
  const sets = (await desk.rows(limitationSets)).filter(
    (set) => set.state === 'in force' && set.year === year,
  );
  const dollars = (parts = {}) =>
    Object.fromEntries(Object.entries(parts).map(([county, amount]) => [county, Number(amount)]));
  return Object.fromEntries(
    sets.map((set) => [
      set.producerIds.join(' '),
      { control: set.controlCounty, ...dollars(set.allocations[group]) },
    ]),
  );
}

export async function fileReportRows(desk, id, year = desk.year) {
  return (await desk.ask(runFileReport, { id, year })).rows.map(({ cells }) => cells);
}

/** Max farms in both counties. */
export async function withMax(year, options) {
  const world = await twoCounties(year, options);
  const { clay, cloud, sync } = world;
  await clay.producer('Max', { zip: '14572' });
  await clay.farm('1', 'Max');
  await link(clay, 'Max', CLOUD);
  await sync();
  await options?.meanwhile?.(world);
  await cloud.farm('1', 'Max');
  await sync(cloud, clay);
  return world;
}

export const business = (desk, id, members, more) =>
  desk.producer(id, { type: 'corporation', members, ...more });

/** A member's share, with the permitted-entity flag of 2008 and earlier. */
export const flagged = (share, permitted) => ({ share, permitted });

/** What the members form sends to give a business these shares. */
export async function membersInput(desk, parentId, shares) {
  const onFile = (await desk.rows(ownerships)).find((one) => one.parentId === parentId);
  const before = onFile ?? { taxTreatment: 'usual', members: [] };
  const members = Object.entries(shares).map(([producerId, share]) => ({
    producerId,
    ...(share.share ? share : { share }),
  }));
  return { records: [{ parentId, year: desk.year, before, after: { members } }] };
}

export const whyNotMembers = async (desk, ...edit) =>
  (await desk.refusal(saveOwnership, await membersInput(desk, ...edit))).message;
