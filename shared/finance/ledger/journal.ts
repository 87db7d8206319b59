import { chunks, groupBy, sortBy } from '../../kernel/collections.ts';
import { type Event, type Listener, on, type View, type Work } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { keyOf, prefixOf, sortable } from '../../kernel/ids.ts';
import { invariant } from '../../kernel/invariant.ts';
import { type Decimal, decimal, type Money, sum, toMoney, ZERO } from '../../kernel/money.ts';
import type { RecordLink } from '../../kernel/refusal.ts';
import { countyScope, defineTable } from '../../kernel/store/table.ts';
import type { Account } from './accounts.ts';

const ENTRIES_ON_PAGE = 500;

/** A debit is positive and a credit negative. */
export type Movement = readonly [account: Account, amount: Decimal | Money];

interface Entry {
  readonly memo: string;
  readonly source: RecordLink;
  /** The producer it concerns. */
  readonly partyId: string | null;
  /** Names a party who is not a producer. */
  readonly partyName?: string;
  readonly lines: readonly (readonly [account: Account, amount: Money])[];
}

/** What one command posted in one county. A page is written once and never changed. */
export interface JournalPage {
  readonly county: string;
  readonly id: string;
  readonly on: BusinessDate;
  /** Orders the pages of one day. */
  readonly sequence: string;
  readonly by: string;
  readonly entries: readonly Entry[];
}

export const journal = defineTable<JournalPage>({
  name: 'journal',
  key: (page) => keyOf(page.county, page.id),
  scope: countyScope,
});

/** The last fiscal year that a county has closed. */
export const closedYears = defineTable<{ readonly county: string; readonly fiscalYear: number }>({
  name: 'closedYears',
  key: (closed) => closed.county,
  scope: countyScope,
});

/** Zero if the county has closed none. */
export async function lastClosedYear(view: View): Promise<number> {
  return (await view.get(closedYears, view.county))?.fiscalYear ?? 0;
}

export function lastDayOf(fiscalYear: number): BusinessDate {
  return `${fiscalYear}-09-30`;
}

export function transfer(debit: Account, credit: Account, amount: Decimal | Money): Movement[] {
  return [
    [debit, amount],
    [credit, decimal(amount).negated()],
  ];
}

export function balancesOf(movements: Iterable<Movement>): Map<Account, Decimal> {
  const balances = new Map<Account, Decimal>();
  for (const [account, amount] of movements) {
    balances.set(account, (balances.get(account) ?? ZERO).plus(amount));
  }
  return balances;
}

interface Posting {
  readonly county: string;
  readonly entry: Entry;
  /** Only an entry for the end of a period names its date. */
  readonly on?: BusinessDate;
}

/** All of an entry but its amounts. */
export type About = Omit<Entry, 'lines'> & Omit<Posting, 'entry'>;

const entryPosted: Event<Posting> = { name: 'entryPosted' };

/**
 * The ledger's one entry point (FIN-14). The entry is stored with the command that posts it, or not at all.
 */
export function post(work: Work, about: About, movements: readonly Movement[]): void {
  const { county, on, ...description } = about;
  const net = [...balancesOf(movements)].filter(([, amount]) => !amount.isZero());
  // FIN-V3.
  invariant(sum(net.map(([, amount]) => amount)).isZero(), `the debits of "${about.memo}" equal its credits`);
  const lines = net.map(([account, amount]) => [account, toMoney(amount)] as const);
  if (lines.length > 0) work.emit(entryPosted, { county, on, entry: { ...description, lines } });
}

/** Work dated in a closed year, as a laptop may send late, posts on the first day of the open one. */
async function postingDate(work: Work, county: string): Promise<BusinessDate> {
  const closed = await work.get(closedYears, county);
  return closed && work.today <= lastDayOf(closed.fiscalYear) ? `${closed.fiscalYear}-10-01` : work.today;
}

async function writePages(work: Work, postings: readonly Posting[]): Promise<void> {
  let number = 0;
  for (const group of groupBy(postings, ({ county, on }) => `${county} ${on}`).values()) {
    const { county, on: named } = group[0] as Posting;
    const on = named ?? (await postingDate(work, county));
    for (const chunk of chunks(group, ENTRIES_ON_PAGE)) {
      const idOf = (): string => work.newId('journal', String(number));
      // A command may deliver its events more than once.
      while (await work.get(journal, keyOf(county, idOf()))) number += 1;
      const sequence = `${work.recordedAt} ${sortable(number)}`;
      const entries = chunk.map(({ entry }) => entry);
      work.insert(journal, { county, id: idOf(), on, sequence, by: work.actor.name, entries });
    }
  }
}

export const journalListener: Listener = on(entryPosted, writePages);

export interface DatedEntry extends Entry, Pick<JournalPage, 'on' | 'by'> {}

/** A county's entries, oldest first. */
export async function loadEntries(
  view: View,
  through: BusinessDate | null = null,
  county = view.county,
): Promise<DatedEntry[]> {
  const pages = (await view.scan(journal, { prefix: prefixOf(county) })).filter(
    ({ on }) => through === null || on <= through,
  );
  return sortBy(
    pages,
    (page) => page.on,
    (page) => page.sequence,
  ).flatMap(({ on, by, entries }) => entries.map((entry) => ({ ...entry, on, by })));
}

export async function loadBalances(
  view: View,
  through: BusinessDate | null = null,
  county = view.county,
): Promise<Map<Account, Decimal>> {
  return balancesOf((await loadEntries(view, through, county)).flatMap((entry) => entry.lines));
}
