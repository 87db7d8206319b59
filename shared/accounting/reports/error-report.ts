import type { View } from '../../kernel/commands/definitions.ts';
import { sortable } from '../../kernel/ids.ts';
import { amountColumn, column, unlessZero } from '../../reports/grid.ts';
import { defineReport } from '../../reports/report.ts';
import { batchLog } from '../batches/queries.ts';
import { amountIn } from '../codes/tidy.ts';
import { editFor } from '../edits/catalog.ts';
import { describeFailure, type Failure } from '../edits/failure.ts';
import { allVouchers, describeVouchers } from '../vouchers/queries.ts';
import { isPosted } from '../vouchers/records.ts';

interface ErrorRow extends Failure {
  readonly batchId: string;
  readonly batchName: string;
  readonly voucher: string;
  /** Zero for the batch itself. */
  readonly sequence: number;
  readonly amount: string;
}

async function loadErrors(view: View): Promise<ErrorRow[]> {
  const waiting = (await allVouchers(view)).filter(
    (voucher) => !isPosted(voucher) && voucher.failures.length > 0,
  );
  const ofLines = (await describeVouchers(view, waiting)).flatMap(
    ({ batchId, batchName, name, lines, failures }) =>
      failures.map((found, position) => {
        const { sequence = 0, amount } = lines[found.line] ?? {};
        // A line that fails twice counts once in the total.
        const isFirst = failures.findIndex(({ line }) => line === found.line) === position;
        return {
          ...found,
          batchId,
          batchName,
          voucher: name,
          sequence,
          amount: isFirst ? amountIn(amount) : '',
        };
      }),
  );
  const ofBatches = (await batchLog.run(view, null)).flatMap(({ id, name, state, failures, imbalance }) =>
    (state === 'open' || state === 'suspended'
      ? [...failures.filter(({ code }) => code === 'B13'), ...imbalance]
      : []
    ).map((found) => ({ ...found, batchId: id, batchName: name, voucher: '', sequence: 0, amount: '' })),
  );
  return [...ofBatches, ...ofLines];
}

export const errorReport = defineReport<ErrorRow>({
  id: 'errors',
  title: 'Error report',
  description: 'What is wrong with each batch and voucher that has not posted',
  ignores: ['dates'],
  load: loadErrors,
  columns: [
    column('Batch', 'text', (row) => row.batchName, { weight: 1.9 }),
    column('Line', 'number', (row) => unlessZero(String(row.sequence)), { weight: 0.5 }),
    column('Voucher', 'text', (row) => row.voucher),
    column('Code', 'text', (row) => row.code, { weight: 0.7 }),
    column('Severity', 'text', (row) => editFor(row.code).severity, { weight: 0.7 }),
    column('Message', 'text', describeFailure, { weight: 4.5 }),
    amountColumn('Amount', (row) => row.amount),
  ],
  sort: [(row) => row.batchName, (row) => sortable(row.sequence)],
  link: ({ batchId }) => ({ to: 'batch', id: batchId }),
});
