import { availableIn } from '../../finance/funds.ts';
import { type Decimal, type Money, NO_MONEY, sum, toMoney } from '../../kernel/money.ts';

export type ControlFile = 'appropriation' | 'cash' | 'document';

interface AccumulatorFacts {
  readonly file: ControlFile;
  readonly label: string;
  /** The number of the first of the three edits that keep it from going below zero. */
  readonly first?: number;
}

const FACTS = {
  original: { file: 'appropriation', label: 'Original appropriation', first: 7 },
  reappropriated: { file: 'appropriation', label: 'Reappropriated', first: 10 },
  executive: { file: 'appropriation', label: 'Executive additions', first: 13 },
  legislative: { file: 'appropriation', label: 'Legislative additions', first: 16 },
  deficit: { file: 'appropriation', label: 'Deficit appropriation', first: 19 },
  transfers: { file: 'appropriation', label: 'Net transfers' },
  reversions: { file: 'appropriation', label: 'Reversions', first: 22 },
  restrictions: { file: 'appropriation', label: 'Restrictions', first: 52 },
  quarter1: { file: 'appropriation', label: 'First-quarter allotment', first: 25 },
  quarter2: { file: 'appropriation', label: 'Second-quarter allotment', first: 28 },
  quarter3: { file: 'appropriation', label: 'Third-quarter allotment', first: 31 },
  quarter4: { file: 'appropriation', label: 'Fourth-quarter allotment', first: 34 },
  encumbrances: { file: 'appropriation', label: 'Obligated', first: 43 },
  accrued: { file: 'appropriation', label: 'Accrued expenditure', first: 37 },
  disbursed: { file: 'appropriation', label: 'Disbursed expenditure', first: 40 },
  beginningCash: { file: 'cash', label: 'Beginning cash', first: 67 },
  cashTransfers: { file: 'cash', label: 'Net cash transfers' },
  revenue: { file: 'cash', label: 'Revenue collections', first: 70 },
  otherCollections: { file: 'cash', label: 'Other collections', first: 73 },
  cashExpenditure: { file: 'cash', label: 'Cash expenditure', first: 76 },
  otherDisbursements: { file: 'cash', label: 'Other disbursements', first: 79 },
  unpaid: { file: 'cash', label: 'Vouchers not yet paid' },
  documentAmount: { file: 'document', label: 'Original amount', first: 94 },
  adjustments: { file: 'document', label: 'Adjustments' },
  liquidations: { file: 'document', label: 'Liquidations', first: 97 },
  payments: { file: 'document', label: 'Payments' },
} as const satisfies Record<string, AccumulatorFacts>;

export type Accumulator = keyof typeof FACTS;

/** The running totals of the three control files (CARS 70245). */
export const ACCUMULATORS: Readonly<Record<Accumulator, AccumulatorFacts>> = FACTS;

export type Totals = Readonly<Partial<Record<Accumulator, Money>>>;

export const COLUMNS = ['CM', 'PM', 'PY'] as const;

export type Column = (typeof COLUMNS)[number];

/** Each column is a running total as of a day (ACC-14). */
export const COLUMN_NAMES: Readonly<Record<Column, string>> = {
  CM: 'Today',
  PM: 'End of last month',
  PY: 'End of last year',
};

/** Each funds edit has three codes, one for each column. */
export function codeFor(first: number, column: Column): string {
  return `F${String(first + COLUMNS.indexOf(column)).padStart(2, '0')}`;
}

export function added(totals: Totals, ...names: readonly Accumulator[]): Decimal {
  return sum(names.map((name) => totals[name] ?? NO_MONEY));
}

/** ACC-12. */
export function netAppropriation(totals: Totals): Decimal {
  const granted = added(
    totals,
    'original',
    'reappropriated',
    'executive',
    'legislative',
    'deficit',
    'transfers',
  );
  return granted.minus(added(totals, 'reversions', 'restrictions'));
}

/** The totals as the funds engine keeps them. */
export function asAllotment(totals: Totals): { allotted: Money; obligated: Money; spent: Money } {
  return {
    allotted: toMoney(added(totals, 'quarter1', 'quarter2', 'quarter3', 'quarter4')),
    obligated: toMoney(added(totals, 'encumbrances')),
    spent: toMoney(added(totals, 'accrued', 'disbursed')),
  };
}

export function availableAllotment(totals: Totals): Decimal {
  return availableIn({ county: '', fiscalYear: 0, accountingCode: '', ...asAllotment(totals) });
}

export function availableAppropriation(totals: Totals): Decimal {
  return netAppropriation(totals).minus(added(totals, 'encumbrances', 'accrued', 'disbursed'));
}

/** ACC-13. */
export function cashBalance(totals: Totals): Decimal {
  const received = added(totals, 'beginningCash', 'cashTransfers', 'revenue', 'otherCollections');
  return received.minus(added(totals, 'cashExpenditure', 'otherDisbursements'));
}

export function availableCash(totals: Totals): Decimal {
  return cashBalance(totals).minus(added(totals, 'unpaid'));
}

/** ACC-16. */
export function documentBalance(totals: Totals): Decimal {
  return added(totals, 'documentAmount', 'adjustments').minus(added(totals, 'liquidations'));
}

export interface BalanceEdit {
  readonly file: ControlFile;
  readonly first: number;
  readonly message: string;
  readonly cure: string;
  /** A check that is already written cannot be stopped by it (ACC-15). */
  readonly yieldsToManualCheck: boolean;
  balanceOf(totals: Totals): Decimal;
}

const ASK = 'or ask the State office for an override.';

/** The balances that an entry may not leave below zero (ACC-12, ACC-13). Exactly zero passes. */
export const BALANCE_EDITS: readonly BalanceEdit[] = [
  {
    file: 'appropriation',
    first: 58,
    message: 'The allotment would be overspent',
    cure: `Charge another account, post more allotment, ${ASK}`,
    yieldsToManualCheck: true,
    balanceOf: availableAllotment,
  },
  {
    file: 'appropriation',
    first: 61,
    message: 'Allotments would exceed the appropriation',
    cure: 'Allot less, or raise the appropriation.',
    yieldsToManualCheck: false,
    balanceOf: (totals) => netAppropriation(totals).minus(asAllotment(totals).allotted),
  },
  {
    file: 'appropriation',
    first: 64,
    message: 'The appropriation would be overspent',
    cure: `Charge another account, ${ASK}`,
    yieldsToManualCheck: false,
    balanceOf: availableAppropriation,
  },
  {
    file: 'cash',
    first: 91,
    message: 'Cash would be overdrawn',
    cure: `Add cash in a budget batch (CSA), ${ASK}`,
    yieldsToManualCheck: true,
    balanceOf: availableCash,
  },
];
