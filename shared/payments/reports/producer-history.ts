import { type Payable, payables } from '../../finance/payables.ts';
import { isCash } from '../../finance/splits/split.ts';
import { unique } from '../../kernel/collections.ts';
import { keyOf } from '../../kernel/ids.ts';
import { toMoney } from '../../kernel/money.ts';
import { amountColumn, column, unlessZero } from '../../reports/grid.ts';
import { defineReport } from '../../reports/report.ts';
import { byDate, byName, DATE, PROGRAM_AND_COMMODITY, TAX_ID } from './subjects.ts';
import { loadTransactions, NET, PAYMENT_ID, type TransactionRow } from './transactions.ts';

type Row = TransactionRow & { readonly code?: string };

const TYPE_CODES: Readonly<Record<string, string>> = {
  'Canceled Payment': 'CANCEL',
  Receivable: 'RECV',
  'Canceled Receivable': 'C/RECV',
};

/** How the money left is fixed at signing. */
function methodOf(payable: Payable | undefined): string {
  if (!payable) return '';
  if (!payable.signed) return payable.state === 'canceled' ? 'Not issued' : 'Pending';
  const methods = payable.splits.filter(isCash).map(({ account }) => (account ? 'EFT' : 'CHK'));
  return unique(methods).join(', ') || 'Offset';
}

/** 1-TAP par. 343; 5-DAP par. 927. */
export const producerHistory = defineReport<Row>({
  id: 'producer-history',
  title: 'Producer Payment History (PPH)',
  description: 'Checks, deposits, cancellations and receivables, with debt basis and AGI reduction',
  note: 'CHK is a check and EFT a direct deposit. RECV is a receivable, and C/RECV a canceled one. The net is also after sequestration and any other reduction. Members are listed beneath their operation, and are not added to the totals.',
  hasZeroAndCanceled: true,
  async load(view, filter) {
    const rows = await loadTransactions(view, filter);
    const keyFor = ({ transaction }: TransactionRow): string =>
      keyOf(view.county, transaction?.paymentId ?? '');
    const paid = await view.getMany(payables, rows.map(keyFor));
    return rows.map((row) => ({
      ...row,
      code: TYPE_CODES[row.transaction?.type ?? ''] ?? methodOf(paid.get(keyFor(row))),
    }));
  },
  columns: [
    DATE,
    column(
      'Name and address',
      'text',
      (row) => [row.name, row.line && row.address].filter(Boolean).join(' · '),
      {
        weight: 2.6,
      },
    ),
    TAX_ID,
    PROGRAM_AND_COMMODITY,
    column('Type', 'text', (row) => row.code ?? '', { weight: 0.75 }),
    column('Basis', 'text', (row) => row.transaction?.basis ?? '', { weight: 0.7 }),
    PAYMENT_ID,
    amountColumn('Gross', ({ figures }) => toMoney(figures.gross)),
    amountColumn('AGI reduction', ({ figures }) => unlessZero(toMoney(figures.income))),
    column('Limit reduction', 'money', ({ figures }) => unlessZero(toMoney(figures.limit))),
    NET,
  ],
  sort: [byName, byDate],
  beneath: (row) => row.members,
  link: (row) => ({ to: 'line', id: row.lineId }),
});
