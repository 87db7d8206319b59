import { describeRate } from '../../../finance/debts/letters.ts';
import { filled } from '../../../finance/printout.ts';
import { HOLDS } from '../../../finance/receivables.ts';
import { formatDate, formatMoney, formatNumber, formatPercent } from '../../../kernel/format.ts';
import { NO_MONEY, toMoney } from '../../../kernel/money.ts';
import { stepsGrid } from '../../../reports/describe.ts';
import { amountColumn, type Column, column, gridOf, type Section } from '../../../reports/grid.ts';
import { principalIn } from '../arithmetic/interest.ts';
import { nameOfCrop, unitOf } from '../commodities.ts';
import { LOAN_BASES } from '../model/application.ts';
import type { Loan } from '../model/loan.ts';
import { certificateNumber } from '../model/numbers.ts';
import type { Party } from '../model/parties.ts';
import {
  changed,
  type Lot,
  NOTHING_PLEDGED,
  nameOfLot,
  type Position,
  principalOf,
  quantityIn,
} from '../model/position.ts';
import {
  DEBT_KINDS,
  type Effects,
  type Gain,
  type Release,
  TRANSACTION_TYPES,
  type Transaction,
} from '../model/transaction.ts';
import { type LoanRow, typeOfLoan } from './rows.ts';

export type Facts = Effects['facts'];
export type Names = Readonly<Record<string, string>>;

export const WORKINGS = 'How it was figured';

export function dated(date: string | null): string {
  return date ? formatDate(date) : '';
}

function unlessNone(amount: string): string {
  return amount === NO_MONEY ? '' : formatMoney(amount);
}

export function describeParties(parties: readonly Party[], names: Names): string {
  return parties
    .map(
      ({ producerId, share }) => `${names[producerId]}${share === '0' ? '' : ` (${formatPercent(share)})`}`,
    )
    .join('; ');
}

export function factsOfLoan(loan: LoanRow): Facts {
  const { application, position, madeOn } = loan;
  const marks = [
    application.isAcidTreated && 'Acid-treated',
    (madeOn ? position.isEar : application.isEar) && 'Ear corn',
    application.isAromatic && 'Aromatic',
    application.isLowQuality && 'Low quality',
    position.needsSpotCheck && 'Spot check required',
    position.hold && HOLDS[position.hold],
    application.earlierAs && `A ${application.earlierAs} loan`,
  ];
  return filled([
    ['Commodity', `${loan.year} ${nameOfCrop(application)}`],
    ['Type', `${typeOfLoan(loan)}. ${LOAN_BASES[application.basis]}`],
    [
      'Stored at',
      application.type === 'warehouse' ? `Warehouse ${application.warehouse}` : application.location,
    ],
    ['Farms', application.farms.join(', ')],
    ['Applied', formatDate(application.appliedOn)],
    ['Lien search', dated(application.lienSearchOn)],
    ['UCC-1 filed', dated(application.lienFiledOn)],
    ['Lienholders', application.lienholders.map(({ name }) => name).join('; ')],
    ['Approved', dated(madeOn)],
    [
      'Matures',
      dated(position.maturesOn) +
        (position.previousMaturity ? `, called from ${formatDate(position.previousMaturity)}` : ''),
    ],
    ['Flags', marks.filter(Boolean).join(', ')],
    ['Loan ID', loan.id],
  ]);
}

export const LOT_COLUMNS: readonly Column<Lot>[] = [
  column('Lot', 'text', nameOfLot),
  column('Pledged', 'number', (lot) => lot.pledged),
  column('Outstanding', 'number', (lot) => lot.quantity, { total: true }),
  column('Rate', 'money', (lot) => lot.rate),
  column(
    'Interest',
    'text',
    (lot) => lot.layers.map((layer) => `${describeRate(layer)} from ${formatDate(layer.from)}`).join('; '),
    { weight: 2.6 },
  ),
  amountColumn('Principal', (lot) => toMoney(principalIn(lot.layers))),
];

const RELEASE_COLUMNS: readonly Column<Release>[] = [
  column('Seal or receipt released', 'text', (release) => release.lotId),
  column('Quantity', 'number', (release) => release.quantity, { total: true }),
  amountColumn('Principal', (release) => toMoney(principalIn(release.layers))),
];

export function gainColumns<Row extends Omit<Gain, 'producerId'>>(
  nameOf: (gain: Row) => string,
): Column<Row>[] {
  return [
    column('Producer', 'text', nameOf, { weight: 2 }),
    amountColumn('Gross', (gain) => gain.gross),
    amountColumn('Denied by limit', (gain) => gain.deniedByLimit),
    amountColumn('Denied otherwise', (gain) => gain.deniedOtherwise),
    amountColumn('Allowed', (gain) => gain.allowed),
  ];
}

/** The loan as this transaction left it, counting those that stood when it was posted. */
export function positionAfter(loan: Loan, transaction: Transaction): Position {
  const stood = loan.transactions
    .slice(0, transaction.order)
    .filter(({ reversal }) => !reversal || reversal.afterOrder >= transaction.order);
  return stood.reduce((position, { change }) => changed(position, change), NOTHING_PLEDGED);
}

function certificateOf({ year, number }: Loan, { type, sequence }: Transaction): string {
  if (type !== 'exchanged' || sequence === null) return '';
  return number ? certificateNumber(year, number, sequence) : 'Given at the next sync';
}

/** The Transaction Summary Report, which is also the body of each transaction's own form. */
export function transactionSections(loan: Loan, transaction: Transaction, names: Names): Section[] {
  const { type, on, enteredOn, by, reversal, released, gains, payments, debts, steps, change } = transaction;
  const { lots } = positionAfter(loan, transaction);
  const facts = filled([
    [
      'Transaction',
      `${transaction.order}. ${TRANSACTION_TYPES[type]}${transaction.isOnPaper ? ', on paper' : ''}`,
    ],
    ['Date', `${formatDate(on)}, entered ${formatDate(enteredOn)} by ${by}`],
    ['Reversed', reversal && `${formatDate(reversal.on)} by ${reversal.by}: ${reversal.reason}`],
    ['Repayment sequence', transaction.sequence?.toString()],
    ['Certificate number', certificateOf(loan, transaction)],
    ...transaction.facts,
    ['Lent', unlessNone(transaction.advanced)],
    ['Interest', unlessNone(transaction.interest)],
    ['Total due', unlessNone(transaction.due)],
    ['Received and applied', unlessNone(transaction.applied)],
    ...payments.map(
      ({ producerId, amount }) => [`Payable to ${names[producerId]}`, formatMoney(amount)] as const,
    ),
    ...debts.map(
      ({ kind, amount, reason }, place) =>
        [`Debt ${place + 1}`, `${DEBT_KINDS[kind]} of ${formatMoney(amount)}. ${reason}`] as const,
    ),
    [
      'Left on the loan',
      `${formatNumber(quantityIn(lots))} ${unitOf(loan.application)}, ${formatMoney(principalOf(lots))}`,
    ],
  ]);
  const listsLots = released.length === 0 && change.lots;
  return [
    { facts },
    ...(released.length > 0 ? [{ grid: gridOf(RELEASE_COLUMNS, released) }] : []),
    ...(listsLots ? [{ grid: gridOf(LOT_COLUMNS, listsLots) }] : []),
    ...(type === 'market' && gains.length > 0
      ? [
          {
            title: 'Market gain',
            grid: gridOf(
              gainColumns<Gain>(({ producerId }) => names[producerId] ?? ''),
              gains,
            ),
          },
        ]
      : []),
    ...(steps.length > 0 ? [{ title: WORKINGS, grid: stepsGrid(steps) }] : []),
  ];
}
