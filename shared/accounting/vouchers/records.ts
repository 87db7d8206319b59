import type { Note } from '../../finance/history.ts';
import type { Account } from '../../finance/ledger/accounts.ts';
import type { Approval } from '../../finance/payables.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { simplify } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { type Decimal, type DecimalText, decimal, type Money, roundTo, sum } from '../../kernel/money.ts';
import type { Figure } from '../../kernel/parameters.ts';
import { countyScope, defineTable } from '../../kernel/store/table.ts';
import type { Cells, LineField, VoucherField } from '../codes/fields.ts';
import type { Period } from '../codes/periods.ts';
import { amountIn } from '../codes/tidy.ts';
import { type BatchType, transactionCode } from '../codes/transaction-codes.ts';
import type { Failure } from '../edits/failure.ts';
import type { Accumulator } from '../funds/accumulators.ts';
import { EFFECTS, type EffectName } from '../funds/effects.ts';

export const VOUCHER_STATES = {
  entered: 'Not released',
  suspended: 'Suspended',
  approved: 'Approved',
  held: 'On hold',
  transitional: 'To reschedule',
  canceled: 'Canceled',
  /** It is in the books and there is nothing to pay: a deposit, a journal, an obligation. */
  posted: 'Posted',
  deleted: 'Deleted',
} as const;

export type VoucherState = keyof typeof VOUCHER_STATES;

export interface Item {
  readonly quantity: DecimalText;
  readonly unit: string;
  readonly description: string;
  readonly price: DecimalText;
}

export type KeyedLine = Cells<LineField> & { readonly sequence?: number };

/** A voucher as it is keyed. Its `vendor` cell holds the vendor's id once the name has been matched. */
export interface Keyed {
  readonly id?: string;
  /** The stamp of the saved voucher that this changes. */
  readonly stamp?: string;
  readonly header: Cells<VoucherField>;
  readonly lines: readonly KeyedLine[];
  readonly items?: readonly Item[];
}

export interface Coding {
  readonly fund: string;
  readonly fundingYear: number;
  readonly program: string;
}

/** One posted amount, as it is now coded. */
export interface Charge extends Coding {
  readonly sequence: number;
  readonly effect: EffectName;
  readonly object: string;
  readonly account: Account;
  /** The obligation or advance that it opens or draws on; empty if none. */
  readonly document: string;
  /** Below zero for a credit or a reversal. */
  readonly amount: Money;
}

/** A change to one running total of one control record. */
export interface Move {
  readonly control: string;
  readonly accumulator: Accumulator;
  readonly amount: Money;
}

interface Posting {
  readonly on: BusinessDate;
  readonly period: Period;
  readonly memo: string;
  readonly moves: readonly Move[];
}

/** Fixed when a voucher is approved or rescheduled (ACC-19). */
export interface Schedule {
  readonly dueOn: BusinessDate;
  readonly earnsInterest: boolean;
  /** The discount on offer. Keyed terms have no rate. */
  readonly offer: {
    readonly amount: Money;
    readonly lastDay: BusinessDate;
    readonly rate: DecimalText | null;
    readonly netDays: number;
  } | null;
}

/** One voucher's part in a payment (ACC-23). */
export interface Share {
  /** Below zero for a credit voucher. */
  readonly gross: Money;
  /** How much of the vendor's credits was applied to it. */
  readonly credit: Money;
  readonly discount: Money;
  /** A discount that was worth taking, and had lapsed. */
  readonly discountLost: Money;
  readonly interest: Money;
  readonly daysLate: number;
  readonly rate: Figure | null;
  readonly withheld: Money;
}

export interface Payment extends Share {
  /** Null for a manual check. */
  readonly payableId: string | null;
  readonly manual: { readonly number: string; readonly bankCode: string } | null;
  readonly state: 'writing' | 'paid' | 'recalled';
  /** The day it was figured for, until it is paid; then the day it was. */
  readonly on: BusinessDate;
}

export interface Voucher extends Keyed {
  readonly id: string;
  readonly county: string;
  readonly batchId: string;
  readonly type: BatchType;
  /** Changes whenever what was keyed does. */
  readonly stamp: string;
  /** As keyed, or else from the center. Null until then. */
  readonly number: string | null;
  readonly lines: readonly (KeyedLine & { readonly sequence: number })[];
  readonly items: readonly Item[];
  readonly state: VoucherState;
  readonly failures: readonly Failure[];
  /** Why the approver sent it back, or why it is held. */
  readonly note: string;
  /** Once it has posted: everyone who keyed it or has changed it since. None of them approves it (ACC-06). */
  readonly enteredBy: readonly string[];
  readonly approved: Approval | null;
  readonly charges: readonly Charge[];
  readonly schedule: Schedule | null;
  /** The center wants it in the next run, due or not. */
  readonly isPicked: boolean;
  /** Oldest first. All but the last were recalled. */
  readonly payments: readonly Payment[];
  readonly postings: readonly Posting[];
  /** The voucher whose late check left this much more owing. It is made by the system, outside any batch total. */
  readonly supplements: string | null;
  readonly history: readonly Note[];
}

export const UNPOSTED = {
  state: 'entered',
  note: '',
  enteredBy: [],
  approved: null,
  charges: [],
  schedule: null,
  isPicked: false,
  payments: [],
  postings: [],
  supplements: null,
} as const;

export function isPosted({ state }: Voucher): boolean {
  return state !== 'entered' && state !== 'suspended' && state !== 'deleted';
}

export function livePayment({ payments }: Pick<Voucher, 'payments'>): Payment | null {
  const last = payments.at(-1);
  return last && last.state !== 'recalled' ? last : null;
}

export function awaitsPayment(voucher: Voucher): boolean {
  return ['approved', 'held', 'transitional'].includes(voucher.state) && !livePayment(voucher);
}

/** Spellings of one invoice number meet here, whatever their case, spaces and punctuation (ACC-03). */
export function invoiceTag(county: string, invoice: string): string {
  return keyOf(county, simplify(invoice));
}

export const vouchers = defineTable<Voucher, 'batch' | 'invoice' | 'unpaid' | 'payable' | 'vendor'>({
  name: 'accounts.vouchers',
  key: (voucher) => keyOf(voucher.county, voucher.id),
  indexes: {
    batch: ({ county, batchId, state, supplements }) =>
      state === 'deleted' || supplements ? [] : [keyOf(county, batchId)],
    invoice: ({ county, header, state }) =>
      header.invoice && state !== 'deleted' && state !== 'canceled'
        ? [invoiceTag(county, header.invoice)]
        : [],
    unpaid: (voucher) => (awaitsPayment(voucher) ? [voucher.county] : []),
    payable: ({ payments }) => payments.flatMap(({ payableId }) => payableId ?? []),
    vendor: ({ county, header, payments }) =>
      payments.length > 0 ? [keyOf(county, header.vendor ?? '')] : [],
  },
  scope: countyScope,
});

export function nameOfVoucher({ number, id }: Pick<Voucher, 'number' | 'id'>): string {
  return number ?? id.slice(0, 8);
}

/** The transaction code gives the sign, and a reversal turns it. */
export function signedAmount({ code, reversal, amount }: KeyedLine): Decimal {
  return decimal(amountIn(amount)).times((transactionCode(code)?.sign ?? 1) * (reversal === 'R' ? -1 : 1));
}

export function netOf({ lines }: Pick<Keyed, 'lines'>): Decimal {
  return sum(lines.map(signedAmount));
}

export function totalOfItem({ quantity, price }: Item): Decimal {
  return roundTo(decimal(quantity).times(price), '0.01');
}

export function isOwed({ effect }: Charge): boolean {
  return EFFECTS[effect].whenPaid !== undefined;
}

/** What the payee is owed before discount and interest. Below zero for a credit. */
export function grossOf({ charges }: Pick<Voucher, 'charges'>): Decimal {
  return sum(charges.filter(isOwed).map(({ amount }) => amount));
}

/** `PO-1042`, or `PO-1042.01` with a suffix. */
export function documentName(number = '', suffix = ''): string {
  return number && suffix ? `${number}.${suffix}` : number;
}
