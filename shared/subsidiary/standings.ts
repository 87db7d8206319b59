import { groupBy, sameValue, sortBy } from '../kernel/collections.ts';
import type { Event, Work } from '../kernel/commands/definitions.ts';
import { loadCountyNames } from '../office/offices.ts';
import { NOTHING_ON_FILE } from '../producers/eligibility-checks.ts';
import { logChange } from '../producers/file-changes.ts';
import { conservationOf, flagsByCounty, withFindings } from '../producers/land-flags.ts';
import { loadProducers } from '../producers/names.ts';
import { eligibility, type Producer, producerChanged } from '../producers/records.ts';
import {
  activeCounties,
  controlCandidates,
  controlCountyOf,
  type Interest,
  isMulticounty,
  loadStandings,
  type ProducerYear,
  producerYearKey,
  type Standing,
  standings,
} from '../producers/standing.ts';
import { nearestOffice, officeZips } from './office-zips.ts';

export interface StandingEdit extends ProducerYear {
  change(standing: Standing): Standing;
}

interface Move {
  readonly before: Standing;
  readonly after: Standing;
}

/** The counties a producer is active in, or the one that controls them, changed. */
export const activityChanged: Event<ProducerYear> = { name: 'activityChanged' };

export function replacing(
  isOld: (interest: Interest) => boolean,
  fresh: readonly Interest[],
): StandingEdit['change'] {
  return (standing) => ({
    ...standing,
    interests: [...standing.interests.filter((one) => !isOld(one)), ...fresh],
  });
}

function inOrder(standing: Standing): Standing {
  const interests = sortBy(
    standing.interests,
    ({ county }) => county,
    ({ kind }) => kind,
    ({ through }) => through,
  );
  return { ...standing, interests };
}

/** The one way a standing changes, so that eligibility and control follow. Returns those whose counties changed. */
export async function editStandings(work: Work, edits: readonly StandingEdit[]): Promise<ProducerYear[]> {
  const standingOf = await loadStandings(work, edits);
  const moves: Move[] = [];
  for (const [first, ...rest] of groupBy(edits, producerYearKey).values()) {
    if (!first) continue;
    const before = standingOf(first.producerId, first.year);
    const after = inOrder(rest.reduce((standing, { change }) => change(standing), first.change(before)));
    if (!sameValue(before, after)) moves.push({ before, after });
  }
  for (const { after } of moves) work.put(standings, after);
  await followFindings(work, moves);
  const moved = moves.filter(
    ({ before, after }) =>
      !sameValue(activeCounties(before), activeCounties(after)) ||
      before.controlCounty !== after.controlCounty,
  );
  if (work.site === 'center')
    await followCounties(
      work,
      moved.filter(({ before, after }) => isMulticounty(before) || isMulticounty(after)),
    );
  for (const {
    after: { producerId, year },
  } of moved)
    work.emit(activityChanged, { producerId, year });
  return moved.map(({ after }) => after);
}

function saysAnything(standing: Standing): boolean {
  return Object.keys(standing.findings).length > 0 || standing.interests.some(({ land }) => land);
}

/** A violation or a lack of insurance opens an eligibility record, so that it is not lost. */
async function followFindings(work: Work, moves: readonly Move[]): Promise<void> {
  const found = moves.filter(({ before, after }) => saysAnything(before) || saysAnything(after));
  const records = await work.getMany(
    eligibility,
    found.map(({ after }) => producerYearKey(after)),
  );
  for (const { before, after } of found) {
    const { producerId, year } = after;
    const isAdverse =
      (conservationOf(after) ?? 'Y') !== 'Y' ||
      flagsByCounty(after).some((flags) => flags.cropInsurance === 'N');
    const record =
      records.get(producerYearKey(after)) ??
      (isAdverse ? { producerId, year, ...NOTHING_ON_FILE } : undefined);
    const updated = record && withFindings(record, before, after);
    if (!updated || sameValue(updated, record)) continue;
    work.put(eligibility, updated);
    work.emit(producerChanged, { producerId, year });
  }
}

/** The center picks a control county once, and again only when that county leaves the set (SUB-12). */
async function followCounties(work: Work, moves: readonly Move[]): Promise<void> {
  const counties = moves.flatMap(({ before, after }) => [
    ...activeCounties(before),
    ...activeCounties(after),
  ]);
  const known = await loadProducers(
    work,
    moves.map(({ after }) => after.producerId),
  );
  const zips = await work.getMany(officeZips, counties);
  const countyName = await loadCountyNames(work, counties);
  const describe = (producer: Producer, standing: Standing): string =>
    activeCounties(standing)
      .map(
        (county) => countyName(county) + (county === controlCountyOf(producer, standing) ? ' (control)' : ''),
      )
      .join(', ') || 'Not active';
  for (const { before, after } of moves) {
    const producer = known.get(after.producerId);
    if (!producer) continue;
    const candidates = controlCandidates(producer, after);
    const isSettled = !isMulticounty(after) || candidates.includes(after.controlCounty ?? '');
    const chosen = isSettled
      ? after
      : {
          ...after,
          controlCounty: nearestOffice(producer.zip, candidates, zips) ?? controlCountyOf(producer, after),
        };
    work.put(standings, chosen);
    const told = [...activeCounties(before), ...activeCounties(after)];
    const change = { before: describe(producer, before), after: describe(producer, chosen) };
    logChange(work, {
      producerId: producer.id,
      year: after.year,
      counties: told,
      file: 'Multicounty',
      ...change,
    });
  }
}
