import type { Note } from '../../finance/history.ts';
import type { Approval } from '../../finance/payables.ts';
import { sortBy } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { countOf, formatDate, formatMoney } from '../../kernel/format.ts';
import { deriveId, keyOf } from '../../kernel/ids.ts';
import { type Money, sum, toMoney } from '../../kernel/money.ts';
import { countyScope, defineTable } from '../../kernel/store/table.ts';
import type { Period } from '../codes/periods.ts';
import { amountIn } from '../codes/tidy.ts';
import { BATCH_TYPES, type BatchType } from '../codes/transaction-codes.ts';
import { type Failure, stop } from '../edits/failure.ts';
import { type Keyed, type Voucher, vouchers } from '../vouchers/records.ts';

export const BATCH_STATES = {
  open: 'Open',
  submitted: 'Submitted',
  preAudit: 'In pre-audit',
  suspended: 'Suspended',
  closed: 'Closed',
  deleted: 'Deleted',
} as const;

export type BatchState = keyof typeof BATCH_STATES;

export interface ControlTotals {
  readonly count: number;
  readonly amount: Money;
}

export function describeTotals({ count, amount }: ControlTotals): string {
  return `${countOf(count, 'line')}, ${formatMoney(amount)}`;
}

/** CARS 70230, screen S400. The count and amount are the ones entered, added up apart from the lines. */
export interface BatchHeader extends ControlTotals {
  readonly type: BatchType;
  readonly date: BusinessDate;
  readonly period: Period;
  readonly listNumber: string;
  readonly bankCode: string;
  /** Who certified the invoices, unless a voucher names someone else. */
  readonly certifiedBy: string;
}

interface Person {
  readonly id: string;
  readonly name: string;
}

export interface Batch extends BatchHeader {
  readonly id: string;
  readonly county: string;
  /** Counts the office's batches of one date and type. Null until the center has given it. */
  readonly number: number | null;
  /** Its name in the file it came from. */
  readonly receivedAs: string | null;
  readonly state: BatchState;
  /** Line numbers are never reused. */
  readonly lastSequence: number;
  /** Everyone who keyed, changed or corrected it. */
  readonly keyedBy: readonly Person[];
  /** The entered totals were copied from the computed ones, which the approver should know (ACC-05). */
  readonly wasRecomputed: boolean;
  /** The vouchers to be checked against their invoices. Any change empties it. */
  readonly sampleIds: readonly string[];
  /** Why the approver is holding it, or sent it back. */
  readonly note: string;
  /** In pre-audit: the vouchers that post if the State office passes it. */
  readonly releasedIds: readonly string[];
  readonly released: Approval | null;
  readonly failures: readonly Failure[];
  readonly history: readonly Note[];
}

export function isUnposted({ state }: Batch): boolean {
  return state !== 'closed' && state !== 'deleted';
}

export function isBeingKeyed({ state }: Pick<Batch, 'state'>): boolean {
  return state === 'open' || state === 'suspended';
}

export const batches = defineTable<Batch, 'unposted' | 'day' | 'received'>({
  name: 'accounts.batches',
  key: (batch) => keyOf(batch.county, batch.id),
  indexes: {
    unposted: (batch) => (isUnposted(batch) ? [batch.county] : []),
    day: (batch) => [dayOf(batch)],
    received: ({ county, receivedAs, state }) =>
      receivedAs && state !== 'deleted' ? [keyOf(county, receivedAs)] : [],
  },
  scope: countyScope,
});

export function dayOf({ county, date, type }: Pick<Batch, 'county' | 'date' | 'type'>): string {
  return keyOf(county, date, type);
}

/** `03/03/2025 Travel 001`. Until the center has numbered it, it goes by the start of its ID. */
export function nameOfBatch({ date, type, number, id }: Batch): string {
  return `${formatDate(date)} ${BATCH_TYPES[type]} ${number === null ? id.slice(0, 4) : String(number).padStart(3, '0')}`;
}

export async function requireBatch(view: View, id: string, ...states: readonly BatchState[]): Promise<Batch> {
  const batch = (await view.get(batches, keyOf(view.county, id))) ?? stop('Z29', { link: { to: 'batches' } });
  if (states.length === 0 || states.includes(batch.state)) return batch;
  const detail = `Batch ${nameOfBatch(batch)} is ${BATCH_STATES[batch.state].toLowerCase()}.`;
  return stop(batch.state === 'preAudit' ? 'Z33' : 'Z32', { detail, link: { to: 'batch', id } });
}

function inSequence(found: readonly Voucher[]): Voucher[] {
  return sortBy(found, ({ lines }) =>
    String(Math.min(...lines.map(({ sequence }) => sequence))).padStart(6, '0'),
  );
}

/** By lowest line sequence, which is the order they post in (ACC-09). */
export async function loadVouchersOf(view: View, batchId: string): Promise<Voucher[]> {
  return inSequence(await view.find(vouchers, 'batch', [keyOf(view.county, batchId)]));
}

/** Every funding line counts, and credits add (ACC-04). */
export function computedTotals(keyed: readonly Pick<Keyed, 'lines'>[]): ControlTotals {
  const lines = keyed.flatMap((voucher) => voucher.lines);
  return { count: lines.length, amount: toMoney(sum(lines.map(({ amount }) => amountIn(amount)))) };
}

/**
 * Stands for all that a person saw of a batch, so that nothing else is released in their name. That includes
 * the warning of a near duplicate, which only the center finds when two workstations key one invoice.
 */
export function digestOfBatch({ count, amount, period, date }: Batch, own: readonly Voucher[]): string {
  const seen = own.map(
    ({ stamp, failures }) => `${stamp} ${failures.some(({ code }) => code === 'ACC-V10')}`,
  );
  return deriveId(String(count), amount, period, date, ...seen.sort());
}
