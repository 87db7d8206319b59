import { sortBy } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { keyOf, prefixOf } from '../../../kernel/ids.ts';
import { type Decimal, decimal, type Money, NO_MONEY, sum, toMoney } from '../../../kernel/money.ts';
import { countyScope, defineTable } from '../../../kernel/store/table.ts';
import type { FundCode } from '../setup/fund-codes.ts';

/** The handbook's columns 3 to 7. */
export const COLUMN_NAMES = {
  allocation: 'Allocation',
  approved: 'Approved',
  performed: 'Performed',
  earned: 'Earned',
  available: 'Available',
} as const;

export type ColumnName = keyof typeof COLUMN_NAMES;
export type Columns = Readonly<Record<ColumnName, Money>>;

export function mapColumns(amountOf: (name: ColumnName) => Decimal | Money): Columns {
  return {
    allocation: toMoney(amountOf('allocation')),
    approved: toMoney(amountOf('approved')),
    performed: toMoney(amountOf('performed')),
    earned: toMoney(amountOf('earned')),
    available: toMoney(amountOf('available')),
  };
}

export function addColumns(items: readonly Columns[]): Columns {
  return mapColumns((name) => sum(items.map((item) => item[name])));
}

/** CON-18: c3 - c4 + c5 - c6 = c7. */
function availableFrom({ allocation, approved, performed, earned }: Omit<Columns, 'available'>): Decimal {
  return decimal(allocation).minus(approved).plus(performed).minus(earned);
}

export function isBalanced(columns: Columns): boolean {
  return availableFrom(columns).eq(columns.available);
}

/** Promised and not yet performed. */
export function outstandingIn({ approved, performed }: Pick<Columns, 'approved' | 'performed'>): Money {
  return toMoney(decimal(approved).minus(performed));
}

export const ENTRY_TYPES = {
  carry: 'Carried forward',
  allocation: 'Allocation',
  approval: 'Approval',
  cancellation: 'Cancellation',
  reinstatement: 'Reinstatement',
  partial: 'Partial performance',
  final: 'Final performance',
  correction: 'Correction',
  refund: 'Refund',
  adjustment: 'Manual adjustment',
} as const;

type EntryType = keyof typeof ENTRY_TYPES;

const APPROVES = { approved: 1, available: -1 };
const PERFORMS = { performed: 1, earned: 1 };

/** CON-19: what one dollar of each event does to the columns. */
const POSTINGS = {
  carry: { allocation: 1, approved: 1 },
  allocation: { allocation: 1, available: 1 },
  approval: APPROVES,
  reinstatement: APPROVES,
  cancellation: { approved: -1, available: 1 },
  partial: PERFORMS,
  final: PERFORMS,
  correction: PERFORMS,
  refund: { approved: -1, performed: -1, earned: -1, available: 1 },
} as const satisfies Partial<Record<EntryType, Partial<Record<ColumnName, number>>>>;

export function posting(
  type: keyof typeof POSTINGS,
  amount: Decimal | Money,
): Pick<LedgerEntry, 'type' | 'change'> {
  const signs: Partial<Record<ColumnName, number>> = POSTINGS[type];
  return { type, change: mapColumns((name) => decimal(amount).times(signs[name] ?? 0)) };
}

export const NO_COLUMNS: Columns = mapColumns(() => NO_MONEY);

export interface EntryFacts {
  readonly fund: FundCode;
  readonly type: EntryType;
  readonly change: Columns;
  readonly agreementId?: string;
  readonly controlNumber?: string;
  readonly farmNumber?: string;
  readonly producerId?: string;
  readonly slippage?: Money;
  readonly reason?: string;
  readonly authorizedBy?: string;
  /** In a carry-forward, each agreement's part. */
  readonly carried?: readonly { readonly agreementId: string; readonly amount: Money }[];
}

/** One line of a county's fund ledger. It is written once and never changed. */
export interface LedgerEntry extends EntryFacts {
  readonly county: string;
  readonly fiscalYear: number;
  readonly id: string;
  readonly on: BusinessDate;
  readonly sequence: string;
  readonly by: string;
}

export const ledgerEntries = defineTable<LedgerEntry>({
  name: 'conservationEntries',
  key: ({ county, fiscalYear, id }) => keyOf(county, fiscalYear, id),
  scope: countyScope,
});

export function oldestFirst<Entry extends Pick<LedgerEntry, 'on' | 'sequence'>>(
  entries: Iterable<Entry>,
): Entry[] {
  return sortBy(
    entries,
    (entry) => entry.on,
    (entry) => entry.sequence,
  );
}

export async function loadLedger(
  view: View,
  fiscalYear: number,
  county = view.county,
): Promise<LedgerEntry[]> {
  return oldestFirst(await view.scan(ledgerEntries, { prefix: prefixOf(county, fiscalYear) }));
}
