import type { BusinessDate, Timestamp } from '../../kernel/dates.ts';
import { keyOf } from '../../kernel/ids.ts';
import type { Money } from '../../kernel/money.ts';
import { countyScope, defineTable } from '../../kernel/store/table.ts';
import type { About } from '../ledger/journal.ts';
import type { AccountLabel } from '../payees/records.ts';
import type { OfficeBank } from './office-bank.ts';

export const DISBURSEMENT_STATES = {
  sent: 'Sent',
  settled: 'Settled',
  returned: 'Returned',
  issued: 'Issued',
  paid: 'Paid',
  void: 'Void',
  canceled: 'Canceled',
} as const;

type DisbursementState = keyof typeof DISBURSEMENT_STATES;

/** One cash split of one payable, on its way out. */
export interface Remittance {
  readonly payableId: string;
  /** Its place among the payable's splits. */
  readonly split: number;
  readonly payeeId: string;
  /** The payee's name, if they are not paid as a producer. */
  readonly payeeName?: string;
  readonly toAssignee: boolean;
  /** Everyone it is payable to. */
  readonly names: readonly string[];
  readonly address: readonly string[];
  readonly isPerson: boolean;
  readonly memo: string;
  readonly amount: Money;
  /** Null for a check. */
  readonly account: AccountLabel | null;
}

/** A check or an ACH entry. Only the center makes one. */
export interface Disbursement extends Remittance {
  /** A reissue is a new disbursement with the next attempt number. */
  readonly attempt: number;
  readonly county: string;
  readonly runId: string;
  /** The check's serial number or the entry's trace number. */
  readonly number: string;
  readonly on: BusinessDate;
  readonly state: DisbursementState;
  readonly stateOn: BusinessDate;
  readonly reason: string;
  readonly reissuedAs: string | null;
  /** It failed, and its payment was recalled rather than reissued. */
  readonly isWithdrawn?: true;
}

export function disbursementIdOf({
  payableId,
  split,
  attempt,
}: Pick<Disbursement, 'payableId' | 'split' | 'attempt'>): string {
  return `${payableId}.${split}.${attempt}`;
}

export function nameOfDisbursement({ account, number }: Disbursement): string {
  return `${account ? 'Direct deposit' : 'Check'} ${number}`;
}

/** What a ledger entry says of it. */
export function aboutDisbursement(one: Disbursement, what = ''): About {
  const { county, payableId, payeeId, payeeName } = one;
  return {
    county,
    memo: `${nameOfDisbursement(one)} ${what}`.trim(),
    source: { to: 'payment', id: payableId },
    partyId: payeeId,
    ...(payeeName && { partyName: payeeName }),
  };
}

/** The money came back or never left. */
export function hasFailed({ state }: Disbursement): boolean {
  return state === 'returned' || state === 'void' || state === 'canceled';
}

export function awaitsReissue(disbursement: Disbursement): boolean {
  return hasFailed(disbursement) && disbursement.reissuedAs === null && !disbursement.isWithdrawn;
}

export const disbursements = defineTable<Disbursement, 'run' | 'check' | 'reissue'>({
  name: 'disbursements',
  key: (one) => keyOf(one.county, disbursementIdOf(one)),
  indexes: {
    run: (one) => [one.runId],
    check: (one) => (one.account ? [] : [one.number]),
    reissue: (one) => (awaitsReissue(one) ? [one.county] : []),
  },
  scope: countyScope,
});

/** A $0 entry that asks the bank whether an account is good. */
export interface Prenote extends Pick<Disbursement, 'names' | 'isPerson' | 'number'> {
  readonly account: AccountLabel;
}

/**
 * One release of money: a bank file, a stack of checks, or both. It keeps all that its file's header needs.
 */
export interface PaymentRun {
  readonly id: string;
  readonly county: string;
  readonly number: number;
  readonly on: BusinessDate;
  readonly at: Timestamp;
  readonly effectiveOn: BusinessDate;
  readonly by: string;
  readonly bank: OfficeBank;
  /** It left before the center was restored, and was recorded afterward. */
  readonly wasForgotten: boolean;
  readonly prenotes: readonly Prenote[];
  /** The entries that draw the file's total from the office's account. */
  readonly debits: readonly { readonly amount: Money; readonly trace: string }[];
  readonly entries: { readonly count: number; readonly amount: Money };
  readonly checks: { readonly count: number; readonly amount: Money };
  readonly settledOn: BusinessDate | null;
}

export const paymentRuns = defineTable<PaymentRun>({
  name: 'paymentRuns',
  key: (run) => keyOf(run.county, run.id),
  scope: countyScope,
});
