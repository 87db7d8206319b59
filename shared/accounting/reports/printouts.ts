import { requireOwn } from '../../finance/inputs.ts';
import { filled, printoutOf, SIGNATURE_LINE } from '../../finance/printout.ts';
import { sortBy } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { formatDate, formatMoney } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { totalOf } from '../../kernel/money.ts';
import { amountColumn, type Column, column, gridOf } from '../../reports/grid.ts';
import { batchFile } from '../batches/queries.ts';
import { BATCH_STATES, describeTotals } from '../batches/records.ts';
import { nameOfPeriod } from '../codes/periods.ts';
import { stop } from '../edits/failure.ts';
import { controlList } from '../funds/queries.ts';
import { CASE_OUTCOMES, checkCases } from '../paying/check-cases.ts';
import { addressOfVendor, loadVendors } from '../vendors/records.ts';
import { describeVouchers, standingOfVoucher, type VoucherRow } from '../vouchers/queries.ts';
import { vouchers } from '../vouchers/records.ts';
import { factsOfVoucher, ITEM_COLUMNS, LINE_COLUMNS, STATUS_COLUMNS } from './columns.ts';

async function requireRow(view: View, id: string): Promise<VoucherRow> {
  return present(
    (await describeVouchers(view, [await requireOwn(view, vouchers, id, 'voucher')]))[0],
    'the voucher',
  );
}

export const coverSheet = defineQuery('accounts.coverSheet', async (view, { id }: { id: string }) => {
  const batch = (await batchFile.run(view, { id })) ?? stop('Z29');
  const vendors = await loadVendors(view);
  const facts = filled([
    ['Fiscal month', nameOfPeriod(batch.period)],
    ['List number', batch.listNumber],
    ['Bank code', batch.bankCode],
    ['Status', BATCH_STATES[batch.state]],
    ['Entered', describeTotals(batch) + (batch.wasRecomputed ? ', copied from the computed totals' : '')],
    [
      'Computed',
      `${describeTotals(batch.computed)}, ${batch.imbalance.length === 0 ? 'in balance' : 'OUT OF BALANCE'}`,
    ],
    [
      'Vouchers',
      `${batch.vouchers.length}, netting to ${formatMoney(totalOf(batch.vouchers.map(({ net }) => ({ amount: net }))))}`,
    ],
    ['Processor', batch.keyedBy.map(({ name }) => name).join(', ')],
    [
      'Approver',
      batch.released ? `${batch.released.name}, ${formatDate(batch.released.on)}` : SIGNATURE_LINE,
    ],
  ]);
  const columns: Column<VoucherRow>[] = [
    column('Vendor', 'text', (row) => row.vendorName),
    column('Voucher', 'text', (row) => row.name),
    column('Invoice', 'text', (row) => row.header.invoice ?? ''),
    column('Status', 'text', standingOfVoucher),
    column('Sampled', 'text', (row) => (batch.sampleIds.includes(row.id) ? 'Yes' : '')),
    amountColumn('Gross', (row) => row.net),
  ];
  const listed = sortBy(
    batch.vouchers,
    ({ header }) => vendors.get(header.vendor ?? '')?.number ?? '',
    ({ header }) => header.invoice ?? '',
  );
  return printoutOf(view, 'Batch cover sheet', `Batch ${batch.name}`, [
    { facts },
    { title: 'Listing', grid: gridOf(columns, listed) },
  ]);
});

export const voucherPrintout = defineQuery(
  'accounts.voucherPrintout',
  async (view, { id }: { id: string }) => {
    const voucher = await requireRow(view, id);
    const vendor = (await loadVendors(view)).get(voucher.header.vendor ?? '');
    const payee = vendor && [vendor.name, ...addressOfVendor(vendor)].join('\n');
    const certification =
      voucher.header.certifiedBy &&
      `I certify that this voucher is correct and proper for payment.\n\n${SIGNATURE_LINE}   ${voucher.header.certifiedBy}`;
    return printoutOf(view, 'Voucher', `Voucher ${voucher.name} · Batch ${voucher.batchName}`, [
      {
        facts: filled([
          ['Payee', payee],
          ['Vendor number', voucher.vendorKey],
          ['Status', standingOfVoucher(voucher)],
          ...factsOfVoucher(voucher),
        ]),
      },
      { title: 'Funding lines', grid: gridOf(LINE_COLUMNS, voucher.titledLines) },
      ...(voucher.items.length > 0
        ? [{ title: 'Item lines', grid: gridOf(ITEM_COLUMNS, voucher.items) }]
        : []),
      ...(certification ? [{ text: certification }] : []),
    ]);
  },
);

/** F-17 Exhibit 13-1. */
export const stopRequestPrintout = defineQuery(
  'accounts.stopRequestPrintout',
  async (view, { id }: { id: string }) => {
    const request = await requireOwn(view, checkCases, id, 'stop request');
    const [asked, decided] = request.history;
    const facts = filled([
      ['Payee', request.payee],
      ['Check number', request.checkNumber],
      ['Amount', formatMoney(request.amount)],
      ['Batch', (await requireRow(view, request.voucherId)).batchName],
      ['Reason', [request.ground, request.reason].filter(Boolean).join('. ')],
      ['Contact', request.contact],
      ['Requested', asked && `${asked.by}, ${formatDate(asked.on)}`],
      ['Status', CASE_OUTCOMES[request.outcome]],
      ['Approver', decided ? `${decided.by}, ${formatDate(decided.on)}` : SIGNATURE_LINE],
    ]);
    return printoutOf(view, 'Stop payment request', `Check ${request.checkNumber}`, [
      { facts, note: 'Do not enter the invoice again until the stop is confirmed.' },
    ]);
  },
);

export const statusPrintout = defineQuery(
  'accounts.statusPrintout',
  async (view, { ids, title }: { ids: readonly string[]; title: string }) => {
    const chosen = (await controlList.run(view, null)).filter(({ id }) => ids.includes(id));
    const sections = chosen.map(({ name, title: about, status, closedOn, overspentOn }) => ({
      title: [name, about].filter(Boolean).join(': '),
      grid: gridOf(STATUS_COLUMNS, status),
      note:
        [
          closedOn && `Closed on ${formatDate(closedOn)}.`,
          overspentOn && `Overspent on ${formatDate(overspentOn)}.`,
        ]
          .filter(Boolean)
          .join(' ') || undefined,
    }));
    return printoutOf(
      view,
      title,
      'To date, to the end of last month, and to the end of last year',
      sections,
    );
  },
);
