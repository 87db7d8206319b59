import { payables } from '../../finance/payables.ts';
import { type PayableRow, planPayables } from '../../finance/splits/plan.ts';
import { indexBy } from '../../kernel/collections.ts';
import { sum, toMoney } from '../../kernel/money.ts';
import { loadProducers } from '../../producers/names.ts';
import type { Producer } from '../../producers/records.ts';
import { amountColumn, column, unlessZero } from '../../reports/grid.ts';
import { defineReport } from '../../reports/report.ts';
import { BUSINESS_TYPE, byName, NAME, PROGRAM_AND_COMMODITY, TAX_ID } from './subjects.ts';
import { loadTransactions, NET, netOf, type TransactionRow } from './transactions.ts';

type Batch = 'B' | 'A' | 'O';
type Row = TransactionRow & { readonly batch?: Batch; readonly dueDate?: string };

/** O needs someone's attention, A goes partly or jointly to another, and B is the rest (1-TAP par. 303). */
function batchOf({ splits, warnings }: PayableRow, payee: Producer | undefined): Batch {
  const isSetOff = splits.some(({ kind }) => kind === 'offset' || kind === 'withholding');
  if (isSetOff || warnings.length > 0 || payee?.deathDate || payee?.citizenship === 'nonresident') return 'O';
  return splits.some((split) => split.kind !== 'payee' || split.jointNames.length > 0) ? 'A' : 'B';
}

/** 1-TAP par. 346; 5-DAP par. 932. */
export const pendingPayments = defineReport<Row>({
  id: 'pending-payments',
  title: 'Pending Payment Register',
  description: 'Unsigned payments by batch, with their reductions and prompt-payment due dates',
  note: 'Batch O has an offset, withholding, a bankruptcy or a death. Batch A has an assignment or a joint payee. Batch B is the rest. Members are listed beneath their operation, and are not added to the totals.',
  async load(view, filter) {
    const rows = await loadTransactions(view, filter, (line) => line.unsignedPayableId !== null);
    const planned = await planPayables(view, await view.find(payables, 'unsigned', [view.county]));
    const unsigned = indexBy(planned, (payable) => payable.id);
    const payees = await loadProducers(
      view,
      planned.map((payable) => payable.payeeId),
    );
    return rows.flatMap((row) => {
      const payable = unsigned.get(row.transaction?.paymentId ?? '');
      if (!payable) return [];
      return [{ ...row, batch: batchOf(payable, payees.get(payable.payeeId)), dueDate: payable.dueDate }];
    });
  },
  columns: [
    column('Batch', 'text', (row) => row.batch ?? '', { weight: 0.6 }),
    NAME,
    TAX_ID,
    BUSINESS_TYPE,
    PROGRAM_AND_COMMODITY,
    column('Due', 'date', (row) => row.dueDate ?? ''),
    amountColumn('Gross', ({ figures }) => toMoney(figures.gross)),
    amountColumn('Limitation (A)', ({ figures }) => unlessZero(toMoney(figures.limit))),
    amountColumn('AGI (B)', ({ figures }) => unlessZero(toMoney(figures.income))),
    amountColumn('Other', ({ figures }) =>
      unlessZero(toMoney(sum([figures.level, figures.eligibility, figures.other]))),
    ),
    NET,
  ],
  sort: [(row) => String('BAO'.indexOf(row.batch ?? 'B')), byName],
  beneath: (row) => row.members.filter(({ figures }) => !netOf(figures).isZero()),
  link: (row) => ({ to: 'payment', id: row.transaction?.paymentId }),
});
