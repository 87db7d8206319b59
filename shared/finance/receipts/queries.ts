import { pick } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { formatDate, formatMoney } from '../../kernel/format.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { toMoney } from '../../kernel/money.ts';
import { loadNames } from '../../producers/names.ts';
import { amountColumn, type Column, column, gridOf } from '../../reports/grid.ts';
import { loadOwn } from '../inputs.ts';
import { printoutOf } from '../printout.ts';
import {
  type Applied,
  DEPOSIT_STATES,
  deposits,
  heldIn,
  nameOfDocument,
  PURPOSES,
  RECEIPT_STATES,
  type Receipt,
  receipts,
  TENDERS,
} from './records.ts';

export interface ReceiptRow extends Receipt {
  readonly remitterName: string;
}

export const RECEIPT_COLUMNS: readonly Column<ReceiptRow>[] = [
  column('Receipt', 'text', nameOfDocument),
  column('Remitter', 'text', (receipt) => receipt.remitterName, { weight: 1.8 }),
  column('Tender', 'text', (receipt) => `${TENDERS[receipt.tender]} ${receipt.checkNumber}`.trim()),
  column('For', 'text', (receipt) => receipt.applications.map(({ description }) => description).join('; '), {
    weight: 2.2,
  }),
  amountColumn('Amount', (receipt) => receipt.amount),
];

export const APPLIED_COLUMNS: readonly Column<Applied>[] = [
  column('Applied to', 'text', ({ purpose, refundId }) => (refundId ? 'Refund' : PURPOSES[purpose])),
  column('Detail', 'text', (applied) => applied.description, { weight: 3 }),
  amountColumn('Amount', (applied) => applied.amount),
];

async function withRemitters(view: View, found: readonly Receipt[]): Promise<ReceiptRow[]> {
  const nameOf = await loadNames(
    view,
    found.map(({ remitterId }) => remitterId),
  );
  return found.map((receipt) => ({ ...receipt, remitterName: nameOf(receipt.remitterId) }));
}

export const receiptList = defineQuery('receipts.list', async (view, _input: null) =>
  withRemitters(view, await view.scan(receipts, { prefix: prefixOf(view.county) })),
);

export const depositList = defineQuery('deposits.list', (view, _input: null) =>
  view.scan(deposits, { prefix: prefixOf(view.county) }),
);

const UNNUMBERED = 'Given at the next sync';

export const receiptFile = defineQuery('receipts.file', async (view, { id }: { id: string }) => {
  const [receipt] = await withRemitters(view, await loadOwn(view, receipts, [id]));
  if (!receipt) return null;
  const { reversal } = receipt;
  const facts: [string, string][] = [
    ['Receipt number', receipt.number ?? UNNUMBERED],
    ['Receipt ID', receipt.id],
    ['Received from', receipt.remitterName],
    ['Tender', `${TENDERS[receipt.tender]} ${receipt.checkNumber}`],
    ['Received', `${formatDate(receipt.on)} by ${receipt.by}`],
    [
      'Status',
      RECEIPT_STATES[receipt.state] +
        (reversal ? `, ${formatDate(reversal.on)} by ${reversal.by}: ${reversal.reason}` : ''),
    ],
  ];
  const sections = [{ facts, grid: gridOf(APPLIED_COLUMNS, receipt.applications) }];
  const printout = await printoutOf(view, 'Receipt', formatMoney(receipt.amount), sections);
  return { receipt, facts, printout };
});

export const depositFile = defineQuery('deposits.file', async (view, { id }: { id: string }) => {
  const deposit = await view.get(deposits, keyOf(view.county, id));
  if (!deposit) return null;
  const rows = await withRemitters(view, await loadOwn(view, receipts, deposit.receiptIds));
  const facts: [string, string][] = [
    ['Schedule number', deposit.number ?? UNNUMBERED],
    ['Deposit ID', deposit.id],
    ['Bank', deposit.bank],
    ['Prepared', `${formatDate(deposit.on)} by ${deposit.by}`],
    ['Counted', `${formatMoney(deposit.cash)} in cash and ${formatMoney(deposit.checks)} in checks`],
    [
      'Status',
      `${DEPOSIT_STATES[deposit.state]} ${deposit.confirmedOn ? formatDate(deposit.confirmedOn) : ''}`,
    ],
  ];
  const sections = [{ facts, grid: gridOf(RECEIPT_COLUMNS, rows) }];
  const printout = await printoutOf(
    view,
    'Schedule of deposit (CCC-257)',
    formatMoney(deposit.amount),
    sections,
  );
  return { deposit, receipts: rows, facts, printout };
});

export const heldMoney = defineQuery('receipts.held', async (view, _input: null) =>
  (await withRemitters(view, await view.find(receipts, 'held', [view.county]))).map((receipt) => ({
    ...pick(receipt, ['id', 'remitterId', 'remitterName']),
    name: nameOfDocument(receipt),
    amount: toMoney(heldIn(receipt)),
  })),
);
