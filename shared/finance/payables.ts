import type { Event, Work } from '../kernel/commands/definitions.ts';
import type { BusinessDate, Timestamp } from '../kernel/dates.ts';
import { keyOf } from '../kernel/ids.ts';
import { invariant } from '../kernel/invariant.ts';
import { decimal, type Money } from '../kernel/money.ts';
import type { RecordLink } from '../kernel/refusal.ts';
import { defineTable } from '../kernel/store/table.ts';
import type { Fund, FundsBook } from './funds.ts';
import { PAYABLE_KINDS, type PayableKind } from './payable-kinds.ts';
import type { AccountLabel } from './payees/records.ts';
import type { Split } from './splits/split.ts';

export const PAYABLE_STATES = {
  submitted: 'To certify',
  certified: 'To sign',
  signed: 'Signed',
  canceled: 'Canceled',
} as const;

export type PayableState = keyof typeof PAYABLE_STATES;

export interface Approval {
  readonly userId: string;
  readonly name: string;
  readonly on: BusinessDate;
}

export function approvalBy({ actor, today }: Work): Approval {
  return { userId: actor.id, name: actor.name, on: today };
}

/** A payee who is not on the producer file, or is paid at an address of their own: a vendor. */
export interface NamedPayee {
  readonly name: string;
  readonly address: readonly string[];
  readonly isPerson: boolean;
  /** Null for a check. */
  readonly account: AccountLabel | null;
  /** Nobody certifies or signs their own travel claim. */
  readonly employeeId: string | null;
  readonly link: RecordLink;
}

/** A part of a payment that goes to someone else by check, as to a lienholder (12-PS par. 356 H). */
interface DirectedPart {
  readonly name: string;
  readonly address: string;
  readonly amount: Money;
}

/** What an area asks finance to pay. Finance need not know what earned it. */
export interface PayableRequest extends Fund {
  /** The payment ID that people see. */
  readonly id: string;
  readonly kind: PayableKind;
  /** Why it is paid, where no payment line explains it. */
  readonly origin: { readonly reason: string; readonly link: RecordLink | null } | null;
  readonly payeeId: string;
  readonly program: string;
  readonly year: number;
  readonly reference: string;
  readonly amount: Money;
  /** The records it pays, which add up to the amount. */
  readonly parts: readonly { readonly sourceId: string; readonly amount: Money }[];
  readonly dueDate: BusinessDate;
  readonly offsetAllowed: boolean;
  /** Part of what was claimed is held back, which the certifier should know. */
  readonly reduced: boolean;
  /** It rests on a limit that another county may also be spending, until the center confirms it (PAY-19). */
  readonly provisional: boolean;
  /** Stands in for the producer's name, address and account. Debts are still found by `payeeId`. */
  readonly payee?: NamedPayee;
  /** Tax that the submitter has worked out is to be withheld. */
  readonly withholding?: { readonly amount: Money; readonly detail: string };
  /** Paid after offsets and assignments, in this order, each up to its amount. */
  readonly directed?: readonly DirectedPart[];
  /** Named on the payee's check, besides any joint payee on file. */
  readonly jointNames?: readonly string[];
  /** Those who typed its payee or amount, where no rule worked them out. None of them signs it. */
  readonly enteredBy?: readonly string[];
}

export interface Payable extends PayableRequest {
  readonly state: PayableState;
  readonly submittedOn: BusinessDate;
  /** Offsets and assignments come out of a payee's earliest payments. */
  readonly submittedAt: Timestamp;
  /** `terms` stands for the split and accounts that were certified. */
  readonly certified: (Approval & { readonly terms: string }) | null;
  readonly signed: Approval | null;
  /** Fixed at signing, and empty until then (FIN-02). */
  readonly splits: readonly Split[];
  /** When it was first disbursed, or wholly offset. It stays signed. */
  readonly paidOn: BusinessDate | null;
  /** The payable for its prompt-payment interest. */
  readonly interestId: string | null;
  /** Its check came back and is not to be reissued, so it paid nothing. */
  readonly recalledOn?: BusinessDate;
}

export function isUnsigned({ state }: Payable): boolean {
  return state === 'submitted' || state === 'certified';
}

export function awaitsInterest({ kind, paidOn, dueDate, interestId, recalledOn }: Payable): boolean {
  const wasLate = paidOn !== null && paidOn > dueDate && !recalledOn;
  return wasLate && interestId === null && PAYABLE_KINDS[kind].earnsLateInterest;
}

export function queueOf(county: string, queue: 'undisbursed' | 'late'): string {
  return `${county} ${queue}`;
}

function queuesOf(payable: Payable): string[] {
  if (payable.signed && !payable.paidOn) return [queueOf(payable.county, 'undisbursed')];
  return awaitsInterest(payable) ? [queueOf(payable.county, 'late')] : [];
}

export const payables = defineTable<Payable, 'unsigned' | 'queue'>({
  name: 'payables',
  key: (payable) => keyOf(payable.county, payable.id),
  indexes: { unsigned: (payable) => (isUnsigned(payable) ? [payable.county] : []), queue: queuesOf },
  scope: (payable) => ({ counties: [payable.county], brings: [payable.payeeId] }),
});

/** The county is about to certify or sign: whoever submitted a payable may first bring it up to date. */
export const reviewStarting: Event<null> = { name: 'reviewStarting' };

export const payableSigned: Event<Payable> = { name: 'payableSigned' };

/** It was first disbursed, or wholly offset. */
export const payablePaid: Event<Payable> = { name: 'payablePaid' };

type Essentials = Omit<PayableRequest, 'parts' | 'dueDate' | 'offsetAllowed' | 'reduced' | 'provisional'>;

/** A request that pays no payment line. */
export function singleRequest(work: Work, request: Essentials): PayableRequest {
  const parts = [{ sourceId: request.id, amount: request.amount }];
  return { ...request, parts, dueDate: work.today, offsetAllowed: true, reduced: false, provisional: false };
}

/** The caller has checked that the funds cover it. */
export function submitPayable(work: Work, funds: FundsBook, request: PayableRequest): void {
  invariant(decimal(request.amount).gt(0), 'a payable is above zero');
  if (PAYABLE_KINDS[request.kind].drawsOnFunds) funds.take(request, 'spent', decimal(request.amount));
  work.insert(payables, {
    state: 'submitted',
    submittedOn: work.today,
    submittedAt: work.recordedAt,
    certified: null,
    signed: null,
    splits: [],
    paidOn: null,
    interestId: null,
    ...request,
  });
}

/** Only the process that submitted a payable cancels it, and only before signing (4-CFAP par. 56). */
export function cancelPayable(work: Work, funds: FundsBook, payable: Payable): void {
  invariant(isUnsigned(payable), 'only an unsigned payable is canceled');
  if (PAYABLE_KINDS[payable.kind].drawsOnFunds) funds.giveBack(payable, 'spent', decimal(payable.amount));
  work.put(payables, { ...payable, state: 'canceled' });
}
