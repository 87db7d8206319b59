import type { BusinessDate } from '../kernel/dates.ts';
import type { DecimalText, Money } from '../kernel/money.ts';
import type { Figure } from '../kernel/parameters.ts';
import type { RecordLink } from '../kernel/refusal.ts';
import { defineTable } from '../kernel/store/table.ts';
import type { Note } from './history.ts';
import type { Account } from './ledger/accounts.ts';

export const HOLDS = { appeal: 'Appeal', bankruptcy: 'Bankruptcy', litigation: 'Litigation' } as const;

/** Interest that a debt brings with it, as a loan's does. It is never waived (12-PS par. 752, 762). */
export interface OwnInterest {
  readonly rate: Figure;
  readonly from: BusinessDate;
  /** What had already accrued by then. */
  readonly earlier: Money;
}

/** What whoever raises a debt says of it. */
export interface DebtFacts {
  readonly id: string;
  readonly county: string;
  readonly debtorId: string;
  readonly program: string;
  readonly year: number;
  readonly reference: string;
  /** The record that gave rise to it; empty if it was entered by hand. */
  readonly sourceId: string;
  /** Such as `10-428` (4-CFAP par. 57 D). */
  readonly basis: string;
  readonly reason: string;
  /** As corrected, before any collection. */
  readonly principal: Money;
  /** What its program last asked for, if it is a bill. A correction leaves this as it was. */
  readonly asked?: Money;
  /** The date of the application, for the finality rule. */
  readonly appliedOn: BusinessDate | null;
  /** Where it is explained, if not by a payment line. */
  readonly link?: RecordLink;
  /** The account that its principal credits. Left out, it is program expense. */
  readonly account?: Account;
  readonly ownInterest?: OwnInterest;
  /** No letter goes out through this day. Null holds letters back until whoever raised it says otherwise. */
  readonly quietThrough?: BusinessDate | null;
}

/** Fixed by the notification letter (FIN-09). */
export interface DebtTerms {
  readonly notifiedOn: BusinessDate;
  /** Paid by this day, it bears no interest. After it, it is delinquent. */
  readonly dueOn: BusinessDate;
  readonly rate: Figure;
  readonly yearDays: number;
  readonly penalty: { readonly rate: DecimalText; readonly from: BusinessDate } | null;
}

/**
 * Money that moved. The balance is always worked out from these, so a late or reversed one falls into
 * place.
 */
export interface DebtMovement {
  readonly type: 'collection' | 'offset' | 'charge' | 'compromise' | 'refund';
  readonly on: BusinessDate;
  readonly amount: Money;
  readonly source: RecordLink;
  readonly reversedOn: BusinessDate | null;
}

interface DebtLetter {
  readonly on: BusinessDate;
  /** The payoff that it stated. */
  readonly amount: Money;
}

/** A debt to the government. */
export interface Receivable extends DebtFacts {
  readonly establishedOn: BusinessDate;
  readonly auditNumber: string;
  readonly terms: DebtTerms | null;
  /** Set on a finding of false information or a scheme: interest runs from here, and is never waived. */
  readonly disbursedOn: BusinessDate | null;
  /** The rate in force at disbursement, where a program's letter charges that one (1-TAP par. 322 D). */
  readonly programRate?: Figure;
  /** The notification, then each demand. */
  readonly letters: readonly DebtLetter[];
  readonly hold: keyof typeof HOLDS | null;
  readonly claimOn: BusinessDate | null;
  readonly referredOn: BusinessDate | null;
  /** A promissory note: the debtor pays this much each month. */
  readonly installment: Money | null;
  readonly writtenOffOn: BusinessDate | null;
  readonly withdrawnOn: BusinessDate | null;
  readonly movements: readonly DebtMovement[];
  readonly history: readonly Note[];
}

/** Every county that pays the debtor holds the debt, so that it can offset it. */
export const receivables = defineTable<Receivable, 'debtor' | 'county'>({
  name: 'receivables',
  key: (receivable) => receivable.id,
  indexes: { debtor: (receivable) => [receivable.debtorId], county: (receivable) => [receivable.county] },
  scope: ({ county, debtorId }) => ({ counties: [county], about: [debtorId], brings: [debtorId] }),
});

/** The 2002 transition amount is a reduction of one payment, not a debt to pursue (PAY-33). */
export function isTransition({ basis }: Pick<Receivable, 'basis'>): boolean {
  return basis === '10-315';
}
