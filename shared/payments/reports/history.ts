import { toMoney } from '../../kernel/money.ts';
import { amountColumn, type Column, column } from '../../reports/grid.ts';
import { defineReport } from '../../reports/report.ts';
import { describeLine } from '../lines.ts';
import { BUSINESS_TYPE, byDate, byName, DATE, NAME } from './subjects.ts';
import {
  loadTransactions,
  NET,
  PAYMENT_ID,
  type TransactionRow as Row,
  reductionOf,
} from './transactions.ts';

/** The county is in the heading, since a report covers one. */
const LEADING: readonly Column<Row>[] = [
  DATE,
  NAME,
  PAYMENT_ID,
  BUSINESS_TYPE,
  column('For', 'text', ({ line }) => (line ? describeLine(line) : ''), { weight: 2 }),
  column('Transaction', 'text', (row) => row.transaction?.type ?? '', { weight: 1 }),
];

const HISTORY = {
  hasZeroAndCanceled: true,
  note: "Members' figures are their part of the payment above them, before sequestration, and are not added to the totals. Sequestration, program factors and adjusted debts count as other reductions.",
  load: loadTransactions,
  beneath: (row: Row) => row.members,
  link: (row: Row) => ({ to: 'line', id: row.lineId }),
};

/** 9-CM par. 69. */
export const historySummary = defineReport<Row>({
  ...HISTORY,
  id: 'history-summary',
  title: 'Payment History, Summary',
  description: 'Payments and receivables, with each member’s part',
  columns: [...LEADING, amountColumn('Reduction', (row) => toMoney(reductionOf(row.figures))), NET],
  sort: [byDate, byName],
});

/** 9-CM par. 70; 4-CFAP par. 93. */
export const historyDetail = defineReport<Row>({
  ...HISTORY,
  id: 'history-detail',
  title: 'Payment History, Detail',
  description: 'By producer: each transaction from gross to net',
  columns: [
    ...LEADING,
    amountColumn('Gross', (row) => toMoney(row.figures.gross)),
    amountColumn('Member level', (row) => toMoney(row.figures.level)),
    amountColumn('Eligibility', (row) => toMoney(row.figures.eligibility.plus(row.figures.income))),
    amountColumn('Limit', (row) => toMoney(row.figures.limit)),
    amountColumn('Other', (row) => toMoney(row.figures.other)),
    NET,
  ],
  sort: [byName, byDate],
});
