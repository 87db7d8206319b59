import { groupBy, indexBy, keysOf, pick, sameValue, unique } from '../../kernel/collections.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import { compareIds, keyOf, prefixOf } from '../../kernel/ids.ts';
import { decimal, lesser, sum } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { answerTo, MEMBER_CHECK_IDS, RECORD_CHECK_IDS } from '../../producers/eligibility-checks.ts';
import { NO_FINDINGS } from '../../producers/findings.ts';
import { findLoop, loadOwnershipsBelow } from '../../producers/ownership-tree.ts';
import {
  combinations,
  type Eligibility,
  eligibility,
  type Member,
  type Merge,
  memberIdsOf,
  membersChanged,
  type Ownership,
  ownerships,
} from '../../producers/records.ts';
import { idReplacer } from '../../producers/replace-id.ts';
import { type Standing, standings } from '../../producers/standing.ts';
import { editActivity } from '../activity.ts';

/** Every year moves, locked or not, because payments for a locked year still read its files. */
export async function moveFiles(work: Work, merge: Merge): Promise<void> {
  for (const move of [moveEligibility, moveMembers, moveMemberships, moveCombinations, moveStandings])
    await move(work, merge);
}

const OTHER_FAILURES = {
  agiIrsResult: ['Not Compliant', 'Failed Verification'],
  person: ['No', 'Pending'],
  napIncome: ['Over the Ceiling'],
  disasterIncome: ['Over the Ceiling'],
};

/** A failure on either record stands, so that a merge cures nothing. Otherwise a blank is filled from the other. */
function stricter(kept: Eligibility, other: Eligibility): Eligibility {
  const checks = RECORD_CHECK_IDS.filter(
    (id) => kept[id] === null || (answerTo(id, other[id]) === 'fails' && answerTo(id, kept[id]) !== 'fails'),
  );
  const results = keysOf(OTHER_FAILURES).filter(
    (id) => !kept[id] || OTHER_FAILURES[id].includes(other[id] ?? ''),
  );
  return {
    ...kept,
    ...Object.fromEntries([...checks, ...results].flatMap((id) => (other[id] ? [[id, other[id]]] : []))),
    ...(!kept.farmIncomeCertifiedOn &&
      other.farmIncomeCertifiedOn && { farmIncomeCertifiedOn: other.farmIncomeCertifiedOn }),
    croplandFactor: lesser(decimal(kept.croplandFactor), decimal(other.croplandFactor)).toFixed(),
    refusesPayments: kept.refusesPayments || other.refusesPayments,
    categories: unique([...kept.categories, ...other.categories]),
  };
}

async function moveEligibility(work: Work, { duplicateId, survivorId }: Merge): Promise<void> {
  for (const record of await work.scan(eligibility, { prefix: prefixOf(duplicateId) })) {
    const kept = await work.get(eligibility, keyOf(survivorId, record.year));
    work.put(eligibility, kept ? stricter(kept, record) : { ...record, producerId: survivorId });
    work.remove(eligibility, eligibility.key(record));
  }
}

async function moveMembers(work: Work, { duplicateId, survivorId }: Merge): Promise<void> {
  const sharesIn = ({ members }: Ownership): string[] =>
    members.map(({ producerId, share }) => `${producerId} ${share}`);
  for (const ownership of await work.scan(ownerships, { prefix: prefixOf(duplicateId) })) {
    const { year } = ownership;
    const kept = await work.get(ownerships, keyOf(survivorId, year));
    if (kept && !sameValue(sharesIn(kept), sharesIn(ownership))) {
      refuse({
        message: `The two records have different members or shares for ${year}.`,
        cure: 'Make them agree first.',
        link: { to: 'producer', id: duplicateId, year },
      });
    }
    work.put(ownerships, kept ?? { ...ownership, parentId: survivorId });
    work.remove(ownerships, ownerships.key(ownership));
    for (const producerId of [duplicateId, survivorId])
      work.emit(membersChanged, { producerId, year, formerIds: memberIdsOf(ownership) });
  }
}

/** Where both records held a share, the shares are added. */
function addedUp<Held extends Pick<Member, 'producerId' | 'share'>>(
  held: readonly Held[],
  join = (first: Held, _rest: Held[]) => first,
): Held[] {
  return [...groupBy(held, ({ producerId }) => producerId).values()]
    .flatMap(([first, ...rest]) =>
      first
        ? [{ ...join(first, rest), share: sum([first, ...rest].map(({ share }) => share)).toFixed() }]
        : [],
    )
    .sort((first, second) => compareIds(first.producerId, second.producerId));
}

function withFailingFlags(first: Member, rest: readonly Member[]): Member {
  const failing = rest.flatMap((other) =>
    MEMBER_CHECK_IDS.filter((id) => answerTo(id, other[id]) !== 'passes').map((id) => [id, other[id]]),
  );
  return { ...first, ...Object.fromEntries(failing) };
}

async function moveMemberships(work: Work, merge: Merge): Promise<void> {
  const { duplicateId, survivorId } = merge;
  const direct = await work.find(ownerships, 'member', [duplicateId]);
  for (const ownership of direct) {
    const moved = idReplacer(merge)(ownership);
    const versions = moved.versions?.map((version) => ({ ...version, shares: addedUp(version.shares) }));
    work.put(ownerships, {
      ...moved,
      members: addedUp(moved.members, withFailingFlags),
      ...(versions && { versions }),
    });
    work.emit(membersChanged, {
      producerId: ownership.parentId,
      year: ownership.year,
      formerIds: [duplicateId],
    });
  }
  const own = await work.scan(ownerships, { prefix: prefixOf(survivorId) });
  const below = await loadOwnershipsBelow(work, own);
  const looping = own.find(({ year }) => findLoop(below, survivorId, year, new Set()));
  if (looping)
    refuse({
      message: `One of these records owns part of the other in ${looping.year}.`,
      cure: 'Remove that membership first.',
    });
  // Designations name the duplicate in every entity above it, not only its direct parents.
  for (let level = direct; level.length > 0; level = await parentsOf(work, level)) {
    for (const paid of (await work.getMany(ownerships, level.map(ownerships.key))).values()) {
      const designations = paid.designations?.map((one) => ({
        ...one,
        path: one.path.map((id) => (id === duplicateId ? survivorId : id)),
      }));
      if (designations) work.put(ownerships, { ...paid, designations });
    }
  }
}

async function parentsOf(work: Work, level: readonly Ownership[]): Promise<Ownership[]> {
  const keys = new Set(level.map(ownerships.key));
  const above = await work.find(ownerships, 'member', unique(level.map(({ parentId }) => parentId)));
  return above.filter((parent) => memberIdsOf(parent).some((id) => keys.has(keyOf(id, parent.year))));
}

async function moveCombinations(work: Work, merge: Merge): Promise<void> {
  for (const combination of await work.find(combinations, 'member', [merge.duplicateId])) {
    const producerIds = [...idReplacer(merge)(combination).producerIds].sort(compareIds);
    if (producerIds.length > 1) work.put(combinations, { ...combination, producerIds });
    else work.remove(combinations, combinations.key(combination));
  }
}

/** A finding against either record stands. Otherwise a blank is filled from the other. */
function joinFindings(kept: Standing['findings'], other: Standing['findings']): Standing['findings'] {
  const joined = Object.entries(kept).map(([county, own]) => {
    const theirs = other[county] ?? own;
    const taken = keysOf(own).filter(
      (name) =>
        own[name] === NO_FINDINGS[name] ||
        theirs[name] === 'N' ||
        (theirs[name] === 'A' && own[name] !== 'N'),
    );
    return [county, { ...own, ...pick(theirs, taken) }];
  });
  return { ...other, ...Object.fromEntries(joined) };
}

async function moveStandings(work: Work, { duplicateId, survivorId }: Merge): Promise<void> {
  const old = await work.scan(standings, { prefix: prefixOf(duplicateId) });
  const edits = old.map((other) => ({
    producerId: survivorId,
    year: other.year,
    change: (kept: Standing): Standing => ({
      ...other,
      ...kept,
      interests: [
        ...indexBy([...other.interests, ...kept.interests], ({ county, kind, through }) =>
          keyOf(county, kind, through),
        ).values(),
      ],
      controlCounty: kept.controlCounty ?? other.controlCounty,
      findings: joinFindings(kept.findings, other.findings),
    }),
  }));
  for (const standing of old) work.remove(standings, standings.key(standing));
  await editActivity(work, edits);
}
