import { indexBy } from '../kernel/collections.ts';
import type { Work } from '../kernel/commands/definitions.ts';
import { keyOf, prefixOf } from '../kernel/ids.ts';
import { limitationSets } from '../payments/limitation-sets.ts';
import { hasMembers } from '../producers/business-types.ts';
import type { CountyFindings } from '../producers/findings.ts';
import { withFindings } from '../producers/land-flags.ts';
import {
  asOfYear,
  combinations,
  eligibility,
  membersChanged,
  type Ownership,
  ownerships,
  type Producer,
  producerChanged,
  type Rollover,
} from '../producers/records.ts';
import { numberAccounts } from '../producers/save-combination.ts';
import {
  type Interest,
  inYear,
  loadStandings,
  type Standing,
  type StandingOf,
} from '../producers/standing.ts';
import { editActivity } from './activity.ts';
import { limitationReviews, reviewInNewYear } from './review-register.ts';

export interface Roll extends Rollover {
  readonly work: Work;
  /** Those whom no other county has already brought into the new year. */
  readonly rolling: readonly Producer[];
  readonly standingOf: StandingOf;
  readonly staysUnderPersonRules: boolean;
  readonly wasUnderPersonRules: boolean;
}

/** What producers share comes first, because it looks at who has already been rolled over. */
export async function copyFiles(roll: Roll): Promise<void> {
  for (const copy of [
    copyCombinations,
    copySets,
    copyStandings,
    copyEligibility,
    copyOwnerships,
    copyReviews,
  ])
    await copy(roll);
}

/** Rulings on erodible land are dropped, and so is an insurance flag that must be asked again (SUB-43). */
function findingsInNewYear(findings: CountyFindings): CountyFindings {
  const asksAgain = findings.cropInsurance === 'N' || findings.cropInsurance === 'O';
  return { ...findings, erodibleLandRuling: null, cropInsurance: asksAgain ? null : findings.cropInsurance };
}

/** Other counties' farms are carried too, so that a multicounty set does not lapse until they have rolled over. */
function standingInNewYear(old: Standing, fresh: Standing): Standing {
  const unplanted = (interest: Interest): Interest =>
    interest.land ? { ...interest, land: { ...interest.land, plantedWetland: 'Y' } } : interest;
  const interests = indexBy(
    [...old.interests.map(unplanted), ...fresh.interests],
    ({ county, kind, through }) => keyOf(county, kind, through),
  );
  const findings = Object.entries(old.findings).map(([county, found]) => [county, findingsInNewYear(found)]);
  return {
    ...fresh,
    interests: [...interests.values()],
    controlCounty: fresh.controlCounty ?? old.controlCounty,
    findings: { ...Object.fromEntries(findings), ...fresh.findings },
    isRolledIn: true,
  };
}

async function copyStandings({ work, rolling, fromYear, toYear, standingOf }: Roll): Promise<void> {
  const edits = rolling.map(({ id }) => ({
    producerId: id,
    year: toYear,
    change: (fresh: Standing) => standingInNewYear(standingOf(id, fromYear), fresh),
  }));
  await editActivity(work, edits);
}

async function copyEligibility({ work, rolling, fromYear, toYear, standingOf }: Roll): Promise<void> {
  const ids = rolling.map(({ id }) => id);
  const old = await work.getMany(
    eligibility,
    ids.map((id) => keyOf(id, fromYear)),
  );
  const entered = await work.getMany(
    eligibility,
    ids.map((id) => keyOf(id, toYear)),
  );
  const rolled = await loadStandings(work, inYear(ids, toYear));
  const changed = { county: work.county, by: 'Rollover', on: work.today };
  for (const { isSuspended: _countedAgain, ...record } of old.values()) {
    const { producerId } = record;
    // A record that only a finding opened has no stamp, and holds nothing that a clerk entered.
    if (entered.get(keyOf(producerId, toYear))?.changed) continue;
    work.put(
      eligibility,
      withFindings(
        { ...record, year: toYear, changed },
        standingOf(producerId, fromYear),
        rolled(producerId, toYear),
      ),
    );
    work.emit(producerChanged, { producerId, year: toYear });
  }
}

async function copyOwnerships({
  work,
  rolling,
  fromYear,
  toYear,
  staysUnderPersonRules,
}: Roll): Promise<void> {
  const businesses = rolling.filter((producer) => hasMembers(asOfYear(producer, fromYear).businessType));
  const onFile = await work.getMany(
    ownerships,
    businesses.flatMap(({ id }) => [keyOf(id, fromYear), keyOf(id, toYear)]),
  );
  for (const business of businesses) {
    const old = onFile.get(keyOf(business.id, fromYear));
    if (!old) continue;
    const { designations: _paths, versions: _versions, earnsNothing: _unpaid, ...plain } = old;
    const copy: Ownership = { ...(staysUnderPersonRules ? old : plain), year: toYear };
    if (
      !onFile.has(keyOf(business.id, toYear)) &&
      copy.businessType === asOfYear(business, toYear).businessType
    )
      work.put(ownerships, copy);
    work.emit(membersChanged, {
      producerId: business.id,
      year: toYear,
      formerIds: old.members.map(({ producerId }) => producerId),
    });
    work.emit(producerChanged, { producerId: business.id, year: toYear });
  }
}

/** What several producers share was copied with the first of them to be rolled over, and may have been ended since. */
async function notYetCopied<
  Shared extends { readonly year: number; readonly producerIds: readonly string[] },
>({ work, fromYear, toYear }: Roll, found: readonly Shared[]): Promise<Shared[]> {
  const old = found.filter(({ year }) => year === fromYear);
  const standingOf = await loadStandings(
    work,
    inYear(
      old.flatMap(({ producerIds }) => producerIds),
      toYear,
    ),
  );
  return old.filter(({ producerIds }) => !producerIds.some((id) => standingOf(id, toYear).isRolledIn));
}

async function copyCombinations(roll: Roll): Promise<void> {
  const { work, rolling, toYear } = roll;
  const onFile = await work.find(
    combinations,
    'member',
    rolling.map(({ id }) => id),
  );
  const entered = new Set(
    onFile.filter(({ year }) => year === toYear).map(({ producerIds }) => keyOf(...producerIds)),
  );
  const copies = (await notYetCopied(roll, onFile))
    .filter(({ producerIds }) => !entered.has(keyOf(...producerIds)))
    .map(({ account: _numberedAgain, ...combination }) => ({ ...combination, year: toYear }));
  await numberAccounts(work, copies);
  for (const producerId of copies.flatMap(({ producerIds }) => producerIds))
    work.emit(producerChanged, { producerId, year: toYear });
}

/** Sets that were automatic end with the rules that made them. */
async function copySets(roll: Roll): Promise<void> {
  const { work, rolling, toYear, wasUnderPersonRules, staysUnderPersonRules } = roll;
  if (wasUnderPersonRules && !staysUnderPersonRules) return;
  const onFile = await work.find(
    limitationSets,
    'member',
    rolling.map(({ id }) => id),
  );
  const entered = new Set(
    onFile.filter(({ year }) => year === toYear).flatMap(({ producerIds }) => producerIds),
  );
  for (const set of await notYetCopied(roll, onFile)) {
    if (set.state !== 'in force' || set.producerIds.some((id) => entered.has(id))) continue;
    work.put(limitationSets, { ...set, year: toYear });
    for (const producerId of set.producerIds) work.emit(producerChanged, { producerId, year: toYear });
  }
}

async function copyReviews({ work, county, fromYear, toYear }: Roll): Promise<void> {
  const entered = new Set(
    (await work.scan(limitationReviews, { prefix: prefixOf(county, toYear) })).map(
      ({ producerId }) => producerId,
    ),
  );
  for (const review of await work.scan(limitationReviews, { prefix: prefixOf(county, fromYear) })) {
    if (!entered.has(review.producerId)) work.put(limitationReviews, reviewInNewYear(review, toYear));
  }
}
