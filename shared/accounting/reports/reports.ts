import { addressLines } from '../../finance/payees/addressee.ts';
import { type Assessment, assessForms } from '../../finance/tax/forms.ts';
import { groupBy, sortBy } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { daysBetween } from '../../kernel/dates.ts';
import { present } from '../../kernel/invariant.ts';
import { decimal, type Money, NO_MONEY, toMoney, totalOf } from '../../kernel/money.ts';
import { lastFour } from '../../producers/tax-id.ts';
import { amountColumn, column, unlessZero } from '../../reports/grid.ts';
import { defineReport, isInDates, type Report, type ReportFilter } from '../../reports/report.ts';
import { quarterOf } from '../closing/taxes.ts';
import { INTEREST_OBJECT } from '../codes/tables.ts';
import { chargesInForce } from '../funds/standing.ts';
import { labelsOf, loadVendors, type Vendor } from '../vendors/records.ts';
import { type VoucherRow, voucherList } from '../vouchers/queries.ts';
import { isOwed, type Payment } from '../vouchers/records.ts';
import { accountOf } from './columns.ts';
import { errorReport } from './error-report.ts';

type Paid = VoucherRow & { readonly payment: Payment };

/** In these reports a filter's `references` are vendor ids. */
async function paidVouchers(view: View, filter: ReportFilter): Promise<Paid[]> {
  const { references } = filter;
  return (await voucherList.run(view, {})).filter(
    (row): row is Paid =>
      row.payment?.state === 'paid' &&
      isInDates(row.payment.on, filter) &&
      (references.length === 0 || references.includes(row.header.vendor ?? '')),
  );
}

const toVoucher = ({ id }: { id: string }) => ({ to: 'voucher', id });

interface Spent
  extends Readonly<Record<'id' | 'batch' | 'payee' | 'invoice' | 'account' | 'check' | 'on', string>> {
  readonly amount: Money;
  readonly lines?: readonly Spent[];
}

const NO_DETAIL = { id: '', batch: '', payee: '', invoice: '', account: '', check: '', on: '' };

/** Each group's subtotal, with its payments beneath it (F-17 sec. 15-2). */
function paymentsBy(key: 'batch' | 'account' | 'payee', noun: string): Report {
  return defineReport<Spent>({
    id: `by-${noun}`,
    title: `Payments by ${noun}`,
    description: `What was paid, with a subtotal for each ${noun}`,
    async load(view: View, filter: ReportFilter) {
      const labels = labelsOf(await loadVendors(view));
      const spent = (await paidVouchers(view, filter)).flatMap((row) =>
        chargesInForce(row)
          .filter(isOwed)
          .map(
            (charge): Spent => ({
              id: row.id,
              batch: row.batchName,
              payee: labels.get(row.header.vendor ?? '') ?? row.vendorName,
              invoice: row.header.invoice ?? '',
              account: accountOf(charge),
              check: row.checks.at(-1)?.number ?? '',
              on: row.payment.on,
              amount: charge.amount,
            }),
          ),
      );
      const groups = groupBy(
        sortBy(
          spent,
          ({ on }) => on,
          ({ invoice }) => invoice,
        ),
        (one) => one[key],
      );
      return [...groups].map(([name, lines]) => ({
        ...NO_DETAIL,
        [key]: name,
        on: lines.at(-1)?.on ?? '',
        amount: totalOf(lines),
        lines: lines.map((line) => ({ ...line, [key]: '' })),
      }));
    },
    columns: sortBy(
      [
        column<Spent>('Batch', 'text', (row) => row.batch, { weight: 1.9 }),
        column<Spent>('Payee', 'text', (row) => row.payee, { weight: 3 }),
        column<Spent>('Invoice', 'text', (row) => row.invoice),
        column<Spent>('Account', 'text', (row) => row.account, { weight: 1.7 }),
        column<Spent>('Check', 'text', (row) => row.check, { weight: 1.2 }),
        column<Spent>('Date', 'date', (row) => row.on),
        amountColumn<Spent>('Amount', (row) => row.amount),
      ],
      ({ label }) => String(label.toLowerCase() !== key),
    ),
    sort: [(row) => row[key]],
    beneath: (row) => row.lines ?? [],
  });
}

/** A supplement's charges are the interest and the lapsed discount of the voucher that was paid late. */
function promptPayOf({
  supplements,
  charges,
  payment,
}: Paid): Pick<Payment, 'interest' | 'discount' | 'discountLost'> {
  if (!supplements) return payment;
  const lapsed = totalOf(charges.filter(({ object }) => object !== INTEREST_OBJECT));
  return {
    interest: totalOf(charges.filter(({ object }) => object === INTEREST_OBJECT)),
    discount: toMoney(decimal(lapsed).negated()),
    discountLost: lapsed,
  };
}

const promptPayReport = defineReport<Paid>({
  id: 'prompt-pay',
  title: 'Prompt pay',
  description: 'When each invoice was due and paid, with interest and discounts',
  load: async (view, filter) =>
    (await paidVouchers(view, filter)).filter(({ payment }) => decimal(payment.gross).gt(0)),
  columns: [
    column('Vendor', 'text', (row) => row.vendorName, { weight: 2.2 }),
    column('Invoice', 'text', (row) => row.header.invoice ?? '', { weight: 1.3 }),
    column('Due', 'date', (row) => row.schedule?.dueOn ?? ''),
    column('Paid', 'date', (row) => row.payment.on),
    column('Days late', 'number', (row) =>
      unlessZero(String(Math.max(0, daysBetween(row.schedule?.dueOn ?? row.payment.on, row.payment.on)))),
    ),
    amountColumn('Gross', (row) => row.payment.gross),
    amountColumn('Interest', (row) => unlessZero(promptPayOf(row).interest)),
    amountColumn('Discount taken', (row) => unlessZero(promptPayOf(row).discount)),
    amountColumn('Discount lost', (row) => unlessZero(promptPayOf(row).discountLost)),
  ],
  sort: [(row) => row.schedule?.dueOn ?? ''],
  link: toVoucher,
});

const maskedTaxId = (taxId: string): string => (taxId ? `…${lastFour(taxId)}` : 'None');

async function loadVendorForms(view: View, { year }: ReportFilter): Promise<Assessment[]> {
  const taxpayers = new Set([...(await loadVendors(view)).values()].map(({ taxpayerId }) => taxpayerId));
  return (await assessForms(view, year)).filter(({ producerId }) => taxpayers.has(producerId));
}

const taxList = defineReport<Assessment>({
  id: '1099',
  title: '1099 list',
  description: "Each vendor's reportable total for a calendar year",
  ignores: ['dates'],
  note: 'Issue and print the forms under Ledger and closing, 1099s.',
  load: loadVendorForms,
  columns: [
    column('Tax ID', 'text', ({ current }) => maskedTaxId(current.recipient.taxId), { weight: 0.7 }),
    column('Tax name', 'text', ({ name }) => name, { weight: 2 }),
    column('Address', 'text', ({ current }) => addressLines(current.recipient).join(', '), { weight: 2.5 }),
    column('Form', 'text', ({ form }) => form),
    column('Status', 'text', ({ status }) => status, { weight: 1.4 }),
    amountColumn('Amount', ({ current }) => current.amount),
    amountColumn('Withheld', ({ current }) => unlessZero(current.withheld)),
  ],
  sort: [({ current }) => current.recipient.taxId, ({ form }) => form],
});

type Withheld = Paid & { readonly vendor: Vendor };

async function loadWithheld(view: View, filter: ReportFilter): Promise<Withheld[]> {
  const vendors = await loadVendors(view);
  const kept = (await paidVouchers(view, filter)).filter(({ payment }) => payment.withheld !== NO_MONEY);
  return kept.map((row) => ({
    ...row,
    vendor: present(vendors.get(row.header.vendor ?? ''), 'the vendor'),
  }));
}

const withholdingReport = defineReport<Withheld>({
  id: 'withholding',
  title: 'Quarterly withholding',
  description: 'Tax withheld from vendors who gave no tax ID',
  load: loadWithheld,
  columns: [
    column('Quarter', 'text', ({ payment }) => quarterOf(payment.on), { weight: 0.7 }),
    column('Tax ID', 'text', ({ vendor }) => maskedTaxId(vendor.taxId), { weight: 0.7 }),
    column('Tax name', 'text', ({ vendor }) => vendor.taxName || vendor.name, { weight: 2 }),
    column('Address', 'text', ({ vendor }) => addressLines(vendor).join(', '), { weight: 2.5 }),
    column('Paid', 'date', ({ payment }) => payment.on),
    amountColumn('Amount', ({ payment }) => payment.gross),
    amountColumn('Withheld', ({ payment }) => payment.withheld),
  ],
  sort: [({ payment }) => quarterOf(payment.on), ({ vendor }) => vendor.number],
  link: toVoucher,
});

/** They go by dates and vendors, where the program reports go by program year and producers. */
export const OFFICE_REPORTS: readonly Report[] = [
  errorReport,
  paymentsBy('batch', 'batch'),
  paymentsBy('account', 'account'),
  paymentsBy('payee', 'vendor'),
  promptPayReport,
  taxList,
  withholdingReport,
];

export const officeReport = defineQuery(
  'accounts.report',
  (view, { id, filter }: { id: string; filter: ReportFilter }) =>
    present(
      OFFICE_REPORTS.find(({ summary }) => summary.id === id),
      `report ${id}`,
    ).grid(view, filter),
);
