import { keysOf, unique } from '../../kernel/collections.ts';
import { fiscalYearOf, isBusinessDate } from '../../kernel/dates.ts';
import { formatDate, formatMoney, simplify } from '../../kernel/format.ts';
import { sum } from '../../kernel/money.ts';
import {
  type Cells,
  FIELDS,
  HOLD_REASONS,
  isVoucherField,
  KEYED_TERMS,
  VOUCHER_KINDS,
  type VoucherField,
} from '../codes/fields.ts';
import { barTo, periodOfMonth, readMonth } from '../codes/periods.ts';
import { rowWith } from '../codes/tables.ts';
import { amountIn, isAmount } from '../codes/tidy.ts';
import { isPaymentBatch } from '../codes/transaction-codes.ts';
import { hasTaxId, hasWholeAddress } from '../vendors/records.ts';
import { type Keyed, nameOfVoucher, netOf, totalOfItem, type Voucher } from '../vouchers/records.ts';
import type { EditContext, Lookups } from './context.ts';
import { type Failure, failure, failuresOf, isDocumentNumber, isPrintable } from './failure.ts';
import { lineEdits } from './line-edits.ts';

type Context = EditContext & Lookups;
type Header = Cells<VoucherField>;

/** These have edits of their own. */
const OWN_EDITS: readonly VoucherField[] = [
  'vendor',
  'invoice',
  'invoiceDate',
  'total',
  'dueDate',
  'number',
  'date',
  'month',
];

function whyUnreadable(field: VoucherField, value: string, { codes, book }: Context): string | false {
  const { form, maxLength } = FIELDS[field];
  if (field === 'kind') return !Object.hasOwn(VOUCHER_KINDS, value) && 'There is no such kind.';
  if (field === 'hold') return !Object.hasOwn(HOLD_REASONS, value) && 'There is no such hold reason.';
  if (field === 'terms')
    return value !== KEYED_TERMS && !rowWith(codes.terms, value) && 'There are no such terms.';
  if (form === 'date' && !isBusinessDate(value)) return 'It is not a date.';
  // A received date that is yet to come would put off the due date, and the interest with it (ACC-19).
  if (field === 'receivedOn' || field === 'goodsOn')
    return value > book.calendar.today && 'It is in the future.';
  if (form === 'money') return !isAmount(value) && 'It is not an amount.';
  if (form === 'flag') return value !== 'Y' && value !== 'N' && 'Use Y or N.';
  return !isPrintable(value, maxLength) && `It may have ${maxLength} characters.`;
}

function valueEdits({ header, lines }: Keyed, context: Context): Failure[] {
  const { number, date, invoice, invoiceDate, dueDate, total, depositDate } = header;
  const { batch, book } = context;
  const month = readMonth(header.month ?? '');
  const barred = month && barTo(periodOfMonth(month, book.calendar), book.calendar, batch.type === '5');
  const isPast = (day = ''): boolean => isBusinessDate(day) && day <= book.calendar.today;
  const fundingYear = Number(lines[0]?.fundingYear) || book.calendar.fiscalYear;
  const unreadable = keysOf(header).filter((field) => !OWN_EDITS.includes(field));
  return failuresOf(
    number && !isDocumentNumber(number) && failure('E29', 'number'),
    date && !isBusinessDate(date) && failure('E30', 'date'),
    header.month && (month === null ? failure('E25', 'month') : barred ? failure(barred, 'month') : null),
    invoice && !isPrintable(invoice, FIELDS.invoice.maxLength) && failure('EB9', 'invoice'),
    (invoiceDate || isPaymentBatch(batch.type)) && !isPast(invoiceDate) && failure('EB6', 'invoiceDate'),
    dueDate &&
      (!isBusinessDate(dueDate) || Math.abs(fiscalYearOf(dueDate) - fundingYear) > 1) &&
      failure('EB4', 'dueDate'),
    total && !isAmount(total) && failure('ED5', 'total'),
    batch.type === '7' && depositDate !== batch.date && failure('ED9', 'depositDate'),
    ...unreadable.map((field) => {
      const why = whyUnreadable(field, header[field] ?? '', context);
      return why && failure('ACC-02', field, why);
    }),
  );
}

/** It is checked on submit and at posting, so that a split invoice can be saved half keyed (E91, ED6). */
export function netEdit(voucher: Keyed, type: string): Failure | null {
  const { total } = voucher.header;
  const net = netOf(voucher);
  const detail = `They net to ${formatMoney(net)}, and the total is ${total ? formatMoney(amountIn(total)) : 'blank'}.`;
  if (!isPaymentBatch(type))
    return isAmount(total) && !net.abs().eq(total) ? failure('ED6', 'total', detail) : null;
  return (total && !isAmount(total)) || net.abs().eq(amountIn(total))
    ? null
    : failure('E91', 'total', detail);
}

function paymentEdits(voucher: Keyed, { codes, vendors }: Context): Failure[] {
  const { header, lines, items = [] } = voucher;
  const vendor = vendors.get(header.vendor ?? '');
  const net = netOf(voucher);
  const itemTotal = sum(items.map(totalOfItem));
  const objects = lines.flatMap(({ object }) => rowWith(codes.objects, object) ?? []);
  const checks = unique(lines.flatMap(({ checkNumber }) => checkNumber ?? []));
  const isKeyed = header.terms === KEYED_TERMS;
  return failuresOf(
    !header.vendor && failure('EF4', 'vendor'),
    vendor && !hasWholeAddress(vendor) && failure('E58', 'vendor'),
    net.isZero() &&
      lines.length > 1 &&
      lines.every(({ amount }) => isAmount(amount)) &&
      failure('ED2', 'amount'),
    !header.certifiedBy && failure('ACC-V2', 'certifiedBy'),
    !header.certifiedOn && failure('ACC-V2', 'certifiedOn'),
    header.isCopy === 'Y' && header.isInLieu !== 'Y' && failure('ACC-V2', 'isInLieu'),
    checks.length > 1 && failure('ACC-02', 'checkNumber', 'One check pays the whole of a voucher.'),
    isKeyed && !header.dueDate && failure('ACC-V3', 'dueDate'),
    !isKeyed &&
      (header.dueDate || header.discount) &&
      failure('ACC-02', 'terms', 'A keyed due date or discount needs keyed terms (99).'),
    isAmount(header.discount) &&
      net.lte(header.discount) &&
      failure('ACC-02', 'discount', 'It is not less than the invoice.'),
    header.isReported === 'Y' &&
      objects.length > 0 &&
      objects.every(({ income }) => income === 'none') &&
      failure('EE6', 'isReported'),
    header.isReported === 'Y' && vendor && !hasTaxId(vendor) && failure('ACC-V13', 'vendor'),
    items.length > 0 &&
      !itemTotal.eq(amountIn(header.total)) &&
      failure('ACC-V12', 'total', `They add up to ${formatMoney(itemTotal)}.`),
  );
}

export interface Rival {
  readonly header: Header;
  /** Which it is, in words. */
  readonly name: string;
}

export function rivalOf(voucher: Voucher): Rival {
  const { header } = voucher;
  const dated = isBusinessDate(header.date ?? '') ? ` of ${formatDate(header.date ?? '')}` : '';
  return {
    header,
    name: `voucher ${nameOfVoucher(voucher)}${dated}, for ${formatMoney(amountIn(header.total))}`,
  };
}

/** ACC-03. A period at the end of the number sets the edit aside, but only with an explanation. */
function duplicateEdit(
  { vendor: vendorId, invoice, memo }: Header,
  rivals: readonly Rival[],
  { vendors }: Context,
): Failure | null {
  const vendor = vendors.get(vendorId ?? '');
  if (!vendor || !invoice) return null;
  const alike = rivals.filter(
    ({ header }) =>
      vendors.get(header.vendor ?? '')?.number === vendor.number &&
      simplify(header.invoice ?? '') === simplify(invoice),
  );
  const isSame = ({ header }: Rival): boolean =>
    header.vendor === vendorId && (header.invoice === invoice || (!memo && invoice.endsWith('.')));
  const same = alike.find(isSame);
  const rival = same ?? alike[0];
  return rival ? failure(same ? 'ACC-V1' : 'ACC-V10', 'invoice', `See ${rival.name}.`) : null;
}

/** Every data edit of a voucher but `netEdit`. `rivals` are the vouchers that it must not repeat (ACC-08). */
export function dataEdits(voucher: Keyed, rivals: readonly Rival[], context: Context): Failure[] {
  const { header, lines } = voucher;
  const found = failuresOf(
    header.vendor && !context.vendors.has(header.vendor) && failure('E20', 'vendor'),
    ...valueEdits(voucher, context),
    ...(isPaymentBatch(context.batch.type)
      ? [duplicateEdit(header, rivals, context), ...failuresOf(...paymentEdits(voucher, context))]
      : []),
    ...lines.flatMap((line, position) =>
      lineEdits(line, voucher, context).map((one) => ({
        ...one,
        line: isVoucherField(one.field) ? 0 : position,
      })),
    ),
  );
  return [...new Map(found.map((one) => [`${one.code} ${one.field} ${one.line}`, one])).values()];
}

/** W02, for each voucher of a batch in turn. */
export function createRepeatFinder(): (voucher: Keyed) => Failure[] {
  const seen = new Set<string>();
  return ({ header, lines }) =>
    lines.flatMap(({ sequence: _sequence, ...line }, position) => {
      const text = JSON.stringify([header.vendor, header.invoice, Object.entries(line).sort()]);
      return seen.size === seen.add(text).size ? [failure('W02', 'amount', '', position)] : [];
    });
}
