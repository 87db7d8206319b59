import { limitationSets } from '#shared/payments/limitation-sets';
import { linkProducer } from '#shared/producers/link-producer';
import { combineProducers } from '#shared/producers/save-combination';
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
