import { formatDate } from '../../../kernel/format.ts';
import { toMoney } from '../../../kernel/money.ts';
import { amountColumn, column, unlessZero } from '../../../reports/grid.ts';
import { defineReport, isInDates, type Report } from '../../../reports/report.ts';
import { DIFFERENCE_COLUMNS, findLoanDifferences } from '../control/balance.ts';
import { linkToLdp } from '../ldp/records.ts';
import { isOpen, linkToLoan, standing } from '../model/loan.ts';
import { type Lot, openLots, principalOf } from '../model/position.ts';
import type { Transaction } from '../model/transaction.ts';
import { LDP_COLUMNS, type LdpRow, LOAN_COLUMNS, type LoanRow, numberOf } from '../views/rows.ts';
import { group, ldpsIn, loansIn } from './subjects.ts';

const { number, producer, crop, type, matures, quantity, principal } = LOAN_COLUMNS;

const loanSummary = defineReport<LoanRow>({
  id: 'loan-summary',
  group,
  title: 'County Loan Summary',
  description: 'Every loan of a crop year, as made and as it stands. Drafts show as saved',
  ignores: ['program'],
  load: async (view, filter) =>
    (await loansIn(view, filter)).filter(({ madeOn, touchedOn }) => isInDates(madeOn ?? touchedOn, filter)),
  columns: [
    number,
    column('Disbursed', 'text', ({ madeOn, state }) =>
      madeOn ? formatDate(madeOn) : state === 'Draft' ? 'Saved' : state,
    ),
    type,
    crop,
    producer,
    column('Quantity', 'number', ({ madeOn, pledged }) => (madeOn ? pledged : '')),
    amountColumn('Amount', ({ madeOn, lent }) => (madeOn ? lent : '')),
    quantity,
    principal,
    column('Final evidence', 'date', ({ position }) => position.evidenceOn ?? ''),
  ],
  sort: [numberOf],
  link: linkToLoan,
});

const ldpSummary = defineReport<LdpRow>({
  id: 'ldp-summary',
  group,
  title: 'County LDP Summary',
  description: 'Every LDP and graze-out payment of a crop year, as adjusted',
  ignores: ['program'],
  load: ldpsIn,
  columns: [
    ...Object.values(LDP_COLUMNS).slice(1),
    amountColumn('To be refunded', ({ overpaid }) => unlessZero(overpaid)),
    column('Final evidence', 'date', ({ request }) => request.evidenceOn ?? ''),
  ],
  sort: [numberOf],
  link: linkToLdp,
});

const maturityList = defineReport<LoanRow>({
  id: 'loan-maturities',
  group,
  title: 'Loan Maturity List',
  description: 'Open loans by contact producer. The dates are those of maturity',
  ignores: ['program'],
  load: async (view, filter) =>
    (await loansIn(view, filter)).filter(
      (loan) => isOpen(loan) && isInDates(loan.position.maturesOn, filter),
    ),
  columns: [producer, number, crop, type, matures, quantity, principal],
  sort: [({ contactName }) => contactName, numberOf],
  link: linkToLoan,
});

const byWarehouse = defineReport<LoanRow & { lot: Lot }>({
  id: 'loans-by-warehouse',
  group,
  title: 'Loans and Receipts by Warehouse',
  description: 'Every receipt that is under loan',
  ignores: ['program', 'dates'],
  load: async (view, filter) =>
    (await loansIn(view, filter)).flatMap((loan) =>
      openLots(loan.position).flatMap((lot) => (lot.receipt ? [{ ...loan, lot }] : [])),
    ),
  columns: [
    column('Warehouse', 'text', ({ application }) => application.warehouse),
    column('Receipt', 'text', ({ lot }) => lot.id),
    ...[number, producer, crop, matures],
    column('Storage paid through', 'date', ({ lot }) => lot.receipt?.paidThrough ?? ''),
    column('Quantity', 'number', ({ lot }) => lot.quantity),
    amountColumn('Principal', ({ lot }) => toMoney(principalOf([lot]))),
  ],
  sort: [({ application }) => application.warehouse, ({ lot }) => lot.id],
  link: linkToLoan,
});

const localSales = defineReport<LoanRow & { sale: NonNullable<Transaction['acquired']> }>({
  id: 'local-sales',
  group,
  title: 'Local Sale List',
  description: 'Settlements in which the commodity was sold locally',
  ignores: ['program'],
  load: async (view, filter) =>
    (await loansIn(view, filter)).flatMap((loan) =>
      standing(loan).flatMap(({ acquired: sale }) =>
        sale && sale.sold !== '0' && isInDates(sale.on, filter) ? [{ ...loan, sale }] : [],
      ),
    ),
  columns: [
    ...[number, producer, crop],
    column('Settled', 'date', ({ sale }) => sale.on),
    column('Authorization', 'text', ({ sale }) => sale.where),
    column('Quantity', 'number', ({ sale }) => sale.sold),
    amountColumn('Proceeds', ({ sale }) => sale.proceeds),
  ],
  sort: [numberOf],
  link: linkToLoan,
});

const outOfBalance = defineReport({
  id: 'loans-out-of-balance',
  group,
  title: 'Loans Out of Balance',
  description: 'Differences between loans and the ledger, in every crop year. It should be empty',
  ignores: ['year', 'program', 'producers', 'references', 'dates'],
  load: (view) => findLoanDifferences(view),
  columns: DIFFERENCE_COLUMNS,
  sort: [({ year }) => String(year), ({ commodity }) => commodity],
  link: ({ loanId }) => linkToLoan({ id: loanId }),
});

export const SUMMARY_REPORTS: readonly Report[] = [
  loanSummary,
  ldpSummary,
  maturityList,
  byWarehouse,
  localSales,
  outOfBalance,
];
