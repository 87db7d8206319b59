import { z } from 'zod';
import { getOrAdd, sameValue, unique } from '../kernel/collections.ts';
import { defineCommand, type Work } from '../kernel/commands/definitions.ts';
import { compareIds, deriveId, keyOf } from '../kernel/ids.ts';
import { atField, type FieldPath, refuse } from '../kernel/refusal.ts';
import { listOf, oneOf, recordId, year } from '../kernel/schemas.ts';
import { actsFor } from '../office/offices.ts';
import { logChange } from './file-changes.ts';
import { loadProducers, namerOf, printedName } from './names.ts';
import { type Combination, combinations, type Producer, producerChanged } from './records.ts';
import { loadLinked } from './require-linked.ts';
import { loadYearLock, requireOpenYear } from './year-lock.ts';

/** 2-PL par. 317 H. */
export const COMBINATION_REASONS: readonly string[] = [
  'Spouses',
  'Minor and parent',
  'Interests in several entities',
  'Majority interest in an entity',
  'Irrevocable trust and sole beneficiary',
  'Estate and heir',
  'Parent organization',
  'Assumed name',
  'Revocable trust and grantor',
  'One-person joint operation',
];

/** For a file that gives no reason. */
export const IMPORTED = 'Imported';
export const ACCEPTED_REASONS: readonly string[] = [...COMBINATION_REASONS, IMPORTED];

const SERIAL_DIGITS = 7;

export function reasonOf({ reason, memberReasons }: Combination, producerId: string): string {
  return memberReasons?.[producerId] ?? reason;
}

/** Nine digits that start with the year (2-PL par. 351 C). They are drawn from the id, as no counter spans counties. */
export async function numberAccounts(work: Work, unnumbered: readonly Combination[]): Promise<void> {
  const drawn = new Set<string>();
  for (let waiting = unnumbered, round = 0; waiting.length > 0; round += 1) {
    const numbered = waiting.map((combination) => {
      const letters = [...deriveId('account', combination.id, String(round))];
      const serial = letters.reduce(
        (number, letter) => (number * 37 + letter.charCodeAt(0)) % 10 ** SERIAL_DIGITS,
        0,
      );
      return {
        ...combination,
        account: String(combination.year).slice(2) + String(serial).padStart(SERIAL_DIGITS, '0'),
      };
    });
    for (const { account = '' } of await work.find(
      combinations,
      'account',
      numbered.map((one) => one.account),
    ))
      drawn.add(account);
    waiting = numbered.filter((combination) => {
      if (drawn.has(combination.account)) return true;
      drawn.add(combination.account);
      work.put(combinations, combination);
      return false;
    });
  }
}

function announce(
  work: Work,
  known: ReadonlyMap<string, Producer>,
  year: number,
  before: readonly string[],
  after: readonly string[],
): void {
  const everyone = unique([...after, ...before]);
  for (const producerId of everyone) work.emit(producerChanged, { producerId, year });
  const describe = (ids: readonly string[]): string =>
    ids.map(namerOf(known)).join(' and ') || 'Not combined';
  const counties = everyone.flatMap((id) => known.get(id)?.counties ?? []);
  const change = { before: describe(before), after: describe(after) };
  logChange(work, { producerId: everyone[0] ?? '', year, counties, file: 'Combination', ...change });
}

/** Accounts that share a member become one. The account of the producer who was added last survives (SUB-21). */
function joined(fresh: Combination, overlapping: readonly Combination[]): Combination {
  const survivor = overlapping.findLast(({ account }) => account) ?? overlapping.at(-1) ?? fresh;
  const reasons = new Map(
    [fresh, ...overlapping, survivor].flatMap((one) =>
      one.producerIds.map((id) => [id, reasonOf(one, id)] as const),
    ),
  );
  const differing = [...reasons].filter(([, reason]) => reason !== survivor.reason);
  return {
    ...survivor,
    producerIds: [...reasons.keys()].sort(compareIds),
    ...(differing.length > 0 && { memberReasons: Object.fromEntries(differing) }),
  };
}

/** Payments honor a combination at once. It is pending until the center numbers it. Naming a combined producer adds to theirs. */
export const combineProducers = defineCommand({
  name: 'combinations.add',
  title: 'Combine producers',
  roles: ['clerk'],
  input: z.object({
    combinations: listOf(z.object({ year, producerIds: listOf(recordId), reason: oneOf(ACCEPTED_REASONS) })),
  }),
  async run(work, input) {
    const named = input.combinations.flatMap((combination) => combination.producerIds);
    const requireLinked = await loadLinked(work, named);
    const requireOpen = await loadYearLock(work);
    const onFile = await work.find(combinations, 'member', unique(named));
    const known = await loadProducers(work, [...named, ...onFile.flatMap(({ producerIds }) => producerIds)]);
    const byMember = new Map<string, Combination[]>();
    for (const one of onFile)
      for (const id of one.producerIds) getOrAdd(byMember, keyOf(id, one.year), () => []).push(one);

    input.combinations.forEach(({ year, reason, producerIds: typed }, position) => {
      atField(['combinations', position], () => {
        requireOpen(year);
        typed.forEach((id, member) => void requireCombinable(requireLinked(id, ['producerIds', member])));
        if (unique(typed).length < 2)
          refuse({ field: ['producerIds'], message: 'A combination needs two or more producers.' });
      });
      const overlapping = unique(typed.flatMap((id) => byMember.get(keyOf(id, year)) ?? []));
      const saved = joined(
        { id: work.newId('combination', String(position)), year, producerIds: typed, reason },
        overlapping,
      );
      if (sameValue(overlapping, [saved])) return;
      for (const stored of overlapping.filter((one) => onFile.includes(one)))
        requireNumbered(stored, ['combinations', position, 'producerIds']);
      for (const absorbed of overlapping) work.remove(combinations, combinations.key(absorbed));
      work.put(combinations, saved);
      for (const id of saved.producerIds) byMember.set(keyOf(id, year), [saved]);
      announce(
        work,
        known,
        year,
        overlapping.find(({ id }) => id === saved.id)?.producerIds ?? [],
        saved.producerIds,
      );
    });
    if (work.site === 'center')
      await numberAccounts(
        work,
        unique([...byMember.values()].flat()).filter(({ account }) => !account),
      );
  },
});

/** SUB-V9. A slip made offline is put right by ending it and combining again. */
function requireNumbered({ account }: Combination, field: FieldPath): void {
  if (account) return;
  refuse({
    field,
    message: 'The combination is pending at the center, so its members cannot be changed.',
    cure: 'Sync first, or end it and combine the right producers.',
  });
}

/** SUB-27. */
function requireCombinable(producer: Producer): void {
  if (producer.standsFor)
    refuse({
      field: ['producerIds'],
      message: `${printedName(producer)} is a group, which cannot be combined.`,
    });
}

/** Done once, in a county where a member is on file, and it applies everywhere (SUB-28). */
export const decombineProducers = defineCommand({
  name: 'combinations.end',
  title: 'End a combination',
  roles: ['clerk'],
  /** With `producerId`, only that member leaves. */
  input: z.object({ year, id: recordId, producerId: recordId.nullish() }),
  async run(work, { year, id, producerId }) {
    await requireOpenYear(work, year);
    const combination = await work.get(combinations, keyOf(year, id));
    if (!combination || (producerId && !combination.producerIds.includes(producerId))) {
      refuse({
        message: 'Someone else has already ended this combination, changed it or joined it to another.',
        cure: "Check the producer's page.",
      });
    }
    const known = await loadProducers(work, combination.producerIds);
    const leaving = producerId ? [producerId] : combination.producerIds;
    if (!leaving.some((member) => known.get(member)?.counties.some((county) => actsFor(work, county)))) {
      refuse({ message: 'Only a county that a producer is linked to can take them out of a combination.' });
    }
    const staying = combination.producerIds.filter((member) => !leaving.includes(member));
    const remaining = staying.length > 1 ? staying : [];
    if (remaining.length > 0) requireNumbered(combination, ['producerId']);
    if (remaining.length > 0) work.put(combinations, { ...combination, producerIds: remaining });
    else work.remove(combinations, keyOf(year, id));
    announce(work, known, year, combination.producerIds, remaining);
  },
});
