import { getOrAdd, groupBy } from '../collections.ts';
import { type Decimal, type Money, toMoney, ZERO } from '../money.ts';
import type { Draft } from '../store/draft.ts';
import { type Change, isInRange, type KeyRange, type Reader, type Store } from '../store/port.ts';
import { inKeyOrder } from '../store/row-set.ts';
import { defineTable, type Table } from '../store/table.ts';
import type { Slot, View } from './definitions.ts';
import { shortcutsOf } from './shortcuts.ts';

/** One row's part in a tally. The group is a key that starts with the county. */
interface Mark {
  readonly group: string;
  readonly amount?: Money;
}

export interface Total extends Mark {
  readonly count: number;
}

/**
 * A table's rows counted and added up by group, so that a screen need not read them. A workstation keeps its
 * tallies in the same transaction as the rows. Anywhere else, and in any command, they are counted afresh.
 */
export interface Tally<Row = unknown> {
  readonly table: Table<Row>;
  readonly totals: Table<Total>;
  marksOf(row: Row): readonly Mark[];
  /** At least the rows that have a mark in the view's county. */
  load(view: View): Promise<Row[]>;
}

export const tallySlot: Slot<Tally> = { name: 'tallies' };

/** A tally whose marks change takes a new name, which makes each workstation count it again. */
export function defineTally<Row>(name: string, definition: Omit<Tally<Row>, 'totals'>): Tally<Row> {
  return { ...definition, totals: defineTable({ name: `tally.${name}`, key: ({ group }) => group }) };
}

export async function readTally<Row>(view: View, tally: Tally<Row>, range: KeyRange): Promise<Total[]> {
  if (shortcutsOf(view)?.tallies.includes(tally)) return view.scan(tally.totals, range);
  const totals = totalsOf(tally, await tally.load(view));
  const groups = [...totals.keys()].filter((group) => isInRange(group, range));
  return inKeyOrder(totals, groups).slice(0, range.limit);
}

/** Several groups as one. */
export function combined(totals: readonly Omit<Total, 'group'>[]): { count: number; amount: Money } {
  return {
    count: totals.reduce((all, { count }) => all + count, 0),
    amount: toMoney(totals.reduce((all, { amount = '0' }) => all.plus(amount), ZERO)),
  };
}

interface Difference {
  count: number;
  amount: Decimal | undefined;
}

function differencesIn<Row>(
  tally: Tally<Row>,
  removed: readonly Row[],
  added: readonly Row[],
): Map<string, Difference> {
  const differences = new Map<string, Difference>();
  const note = (row: Row, count: 1 | -1): void => {
    for (const { group, amount } of tally.marksOf(row)) {
      const difference = getOrAdd(differences, group, () => ({ count: 0, amount: undefined }));
      difference.count += count;
      if (amount) difference.amount = (difference.amount ?? ZERO)[count > 0 ? 'plus' : 'minus'](amount);
    }
  };
  for (const row of removed) note(row, -1);
  for (const row of added) note(row, 1);
  return differences;
}

function totalAfter(
  group: string,
  before: Total | undefined,
  { count, amount }: Difference,
): Total | undefined {
  const total = { group, count: (before?.count ?? 0) + count };
  if (total.count === 0) return undefined;
  return amount ? { ...total, amount: toMoney(amount.plus(before?.amount ?? ZERO)) } : total;
}

function totalsOf<Row>(tally: Tally<Row>, rows: readonly Row[]): Map<string, Total> {
  const differences = [...differencesIn(tally, [], rows)];
  return new Map(
    differences.map(([group, difference]) => [group, totalAfter(group, undefined, difference) as Total]),
  );
}

async function changesTo(reader: Reader, tally: Tally, changes: readonly Change[]): Promise<Change[]> {
  const images = (which: 'before' | 'after'): unknown[] =>
    changes.map((change) => change[which]).filter((row) => row !== undefined);
  const differences = differencesIn(tally, images('before'), images('after'));
  for (const [group, { count, amount }] of differences)
    if (count === 0 && (amount ?? ZERO).isZero()) differences.delete(group);
  const stored = await reader.getMany(tally.totals, [...differences.keys()]);
  return Array.from(differences, ([key, difference]) => {
    const before = stored.get(key);
    return { table: tally.totals, key, before, after: totalAfter(key, before, difference) };
  });
}

/** A store that brings these tallies up to date with each commit. */
export function keepTallies(store: Store, tallies: readonly Tally[]): Store {
  return {
    read: (look) => store.read(look),
    transact: (decide) =>
      store.transact(async (reader) => {
        const { changes, value } = await decide(reader);
        const byTable = groupBy(changes, ({ table }) => table.name);
        const following: Change[][] = [];
        for (const tally of tallies) {
          const own = byTable.get(tally.table.name);
          if (own) following.push(await changesTo(reader, tally, own));
        }
        return { changes: changes.concat(...following), value };
      }),
    close: () => store.close(),
  };
}

const talliesBegun = defineTable<{ readonly name: string }>({
  name: 'talliesBegun',
  key: ({ name }) => name,
});

/** Counts the tallies that are new to a store. The draft must change none of their tables. */
export async function beginTallies(draft: Draft, tallies: readonly Tally[]): Promise<void> {
  const begun = (await draft.scan(talliesBegun)).map(({ name }) => name);
  for (const tally of tallies.filter(({ totals }) => !begun.includes(totals.name))) {
    for (const total of totalsOf(tally, await draft.scan(tally.table)).values())
      draft.put(tally.totals, total);
    draft.put(talliesBegun, { name: tally.totals.name });
  }
}
