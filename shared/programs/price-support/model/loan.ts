import { unique } from '../../../kernel/collections.ts';
import type { View, Work } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { deriveId, keyOf, prefixOf } from '../../../kernel/ids.ts';
import type { Decimal } from '../../../kernel/money.ts';
import type { RecordLink } from '../../../kernel/refusal.ts';
import { defineTable } from '../../../kernel/store/table.ts';
import { addMonths } from '../arithmetic/calendar.ts';
import { sumOf } from '../arithmetic/rounding.ts';
import { receiptKeyOf } from '../tables/warehouses.ts';
import type { LoanApplication } from './application.ts';
import type { Parties } from './parties.ts';
import { changed, NOTHING_PLEDGED, openLots, type Position, quantityIn } from './position.ts';
import type { Gain, Transaction, TransactionType } from './transaction.ts';
import { isRedeemedWithoutGain } from './transaction.ts';

const MONTHS_TO_ARCHIVE = 12;

/** What loans and LDPs are both filed by. */
export interface Filed {
  readonly id: string;
  readonly county: string;
  readonly year: number;
  /** Five digits, within the county and crop year. Null until the center has given it one. */
  readonly number: string | null;
  readonly parties: Parties;
  /** New with each change. An entry carries the one it saw, so two workstations cannot act on one state. */
  readonly version: string;
  readonly touchedOn: BusinessDate;
}

/** An application and what has happened since. With no transaction it is a draft. */
export interface Loan extends Filed {
  readonly application: LoanApplication;
  readonly transactions: readonly Transaction[];
}

export function standing({ transactions }: Pick<Loan, 'transactions'>): Transaction[] {
  return transactions.filter(({ reversal }) => !reversal);
}

export function positionOf(loan: Pick<Loan, 'transactions'>): Position {
  return standing(loan).reduce((position, { change }) => changed(position, change), NOTHING_PLEDGED);
}

/** The maturity that it was made with, which a storage deduction runs through even if it is called. */
export function firstMaturityOf(loan: Loan): BusinessDate {
  return positionOf({ transactions: standing(loan).slice(0, 1) }).maturesOn;
}

/** What was repaid with no gain may be pledged again, and what was transferred counts on its new loan. */
export function quantityUsedBy(loan: Loan): Decimal {
  const freed = standing(loan).filter((one) => one.type === 'transferred' || isRedeemedWithoutGain(one));
  return sumOf(standing(loan), ({ pledged }) => pledged).minus(
    quantityIn(freed.flatMap(({ released }) => released)),
  );
}

export function gainsOf(loan: Loan): Gain[] {
  return standing(loan).flatMap(({ gains }) => gains);
}

function producersOn(loan: Loan): string[] {
  const heirs = positionOf(loan).estates.flatMap((estate) => estate.heirs);
  return unique([...loan.parties, ...heirs].map(({ producerId }) => producerId));
}

function receiptsHeldBy(loan: Loan): string[] {
  const { lots, delivered } = positionOf(loan);
  const pledged = lots.flatMap(({ receipt, quantity, isSpent }) =>
    receipt && (isSpent || quantity !== '0') ? [receiptKeyOf(receipt)] : [],
  );
  return [...pledged, ...delivered];
}

export const loans = defineTable<Loan, 'producer' | 'receipt' | 'repledges' | 'active'>({
  name: 'loans',
  key: ({ county, id }) => keyOf(county, id),
  indexes: {
    producer: producersOn,
    receipt: receiptsHeldBy,
    repledges: ({ application: { earlierAs, earlierLoanId }, ...loan }) =>
      earlierAs === 'repledged' && earlierLoanId && standing(loan).length > 0 ? [earlierLoanId] : [],
    active: (loan) =>
      loan.transactions.length === 0 || isOpen(loan) || hasDeniedGain(loan) ? [loan.county] : [],
  },
  scope: (loan) => ({ counties: [loan.county], brings: producersOn(loan) }),
});

export function loadLoans(view: View): Promise<Loan[]> {
  return view.scan(loans, { prefix: prefixOf(view.county) });
}

export function touched<Row extends Omit<Filed, 'version' | 'touchedOn'>>(work: Work, row: Row): Row & Filed {
  return { ...row, version: work.newId('version', row.id), touchedOn: work.today };
}

export function isOpen(loan: Loan): boolean {
  return openLots(positionOf(loan)).length > 0;
}

export function hasDeniedGain(loan: Loan): boolean {
  return gainsOf(loan).some(({ gross, allowed }) => gross !== allowed);
}

export function isArchived({ touchedOn }: Pick<Filed, 'touchedOn'>, today: BusinessDate): boolean {
  return today >= addMonths(touchedOn, MONTHS_TO_ARCHIVE);
}

export type LoanState =
  | 'Draft'
  | 'Open'
  | 'Matured'
  | 'Repaid'
  | 'Transferred'
  | 'Settled'
  | 'Forfeited'
  | 'In claims'
  | 'Written off'
  | 'Liquidated'
  | 'Canceled';

const ENDINGS: Readonly<Partial<Record<TransactionType, LoanState>>> = {
  repaid: 'Repaid',
  market: 'Repaid',
  exchanged: 'Repaid',
  transferred: 'Transferred',
  settled: 'Settled',
  forfeited: 'Forfeited',
  claimed: 'In claims',
  'written off': 'Written off',
  shortage: 'Liquidated',
  violation: 'Liquidated',
};

export function stateOf(loan: Loan, today: BusinessDate): LoanState {
  if (loan.transactions.length === 0) return 'Draft';
  if (isOpen(loan)) return today > positionOf(loan).maturesOn ? 'Matured' : 'Open';
  const last = standing(loan).findLast(({ released, acquired }) => released.length > 0 || acquired);
  return (last && ENDINGS[last.type]) ?? 'Canceled';
}

export function nameOfLoan({ number, id }: Pick<Filed, 'number' | 'id'>): string {
  return `Loan ${number ?? id}`;
}

export function linkToLoan({ id }: Pick<Filed, 'id'>): RecordLink {
  return { to: 'loan', id };
}

/** The id of a transaction's payment or debt, from its place in the list. */
export function partIdOf(
  { id }: Pick<Transaction, 'id'>,
  list: 'payments' | 'debts' | 'recovered' | 'bounced',
  place: number,
): string {
  return deriveId(id, list, String(place));
}

export function debtIdsOf(transactions: readonly Transaction[]): string[] {
  return transactions.flatMap((transaction) => [
    ...transaction.debts.map((_, place) => partIdOf(transaction, 'debts', place)),
    ...(transaction.receiptId ? [partIdOf(transaction, 'bounced', 0)] : []),
    ...(transaction.reversal
      ? [...transaction.payments, ...transaction.paidOnPaper].map((_, place) =>
          partIdOf(transaction, 'recovered', place),
        )
      : []),
  ]);
}
