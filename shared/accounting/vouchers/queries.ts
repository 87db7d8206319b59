import { loadDisbursements } from '../../finance/disbursement/recall.ts';
import type { Disbursement } from '../../finance/disbursement/records.ts';
import { journalLines } from '../../finance/ledger/queries.ts';
import { type Payable, payables } from '../../finance/payables.ts';
import { pick, unique } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { type Money, toMoney, totalOf } from '../../kernel/money.ts';
import { attempt } from '../../kernel/refusal.ts';
import { batches, isBeingKeyed, nameOfBatch } from '../batches/records.ts';
import { type Codes, loadCodes, rowWith, titleOfTerms } from '../codes/tables.ts';
import { isPaymentBatch } from '../codes/transaction-codes.ts';
import { checkCases } from '../paying/check-cases.ts';
import { loadRatesForVouchers } from '../paying/plan.ts';
import { payDateOf } from '../paying/schedule.ts';
import { loadVendors, maskedKey } from '../vendors/records.ts';
import type { PAYMENT_STATUSES } from './payment-status.ts';
import {
  awaitsPayment,
  isPosted,
  type KeyedLine,
  livePayment,
  nameOfVoucher,
  netOf,
  type Payment,
  VOUCHER_STATES,
  type Voucher,
  vouchers,
} from './records.ts';

/** A check or direct deposit that was made for a voucher, or a manual check. */
export type Check = Pick<Disbursement, 'number' | 'on' | 'stateOn' | 'amount'> & {
  readonly state: Disbursement['state'] | 'manual';
  readonly isDeposit: boolean;
};

/** A funding line, with the title of its object or revenue source. */
export type TitledLine = Voucher['lines'][number] & { readonly subject: string };

export interface VoucherRow extends Voucher {
  readonly name: string;
  readonly batchName: string;
  readonly isBeingKeyed: boolean;
  readonly titledLines: readonly TitledLine[];
  readonly termsTitle: string;
  readonly vendorName: string;
  readonly vendorKey: string;
  readonly net: Money;
  readonly payment: Payment | null;
  readonly paymentStatus: keyof typeof PAYMENT_STATUSES | null;
  /** The live payment's step in certify, sign and release. */
  readonly payableState: Payable['state'] | null;
  readonly offset: Money;
  /** Every one that was ever made for it, oldest first. */
  readonly checks: readonly Check[];
}

function subjectOf({ object, revenue }: KeyedLine, codes: Codes): string {
  return (rowWith(codes.objects, object) ?? rowWith(codes.of('revenue'), revenue))?.title ?? '';
}

function paymentStatusOf(voucher: Voucher, payable: Payable | undefined): VoucherRow['paymentStatus'] {
  const payment = livePayment(voucher);
  if (!voucher.schedule) return null;
  if (voucher.state === 'canceled') return 4;
  if (!payment) return voucher.isPicked ? 5 : 1;
  if (payment.manual) return 6;
  if (payment.state === 'writing') return 2;
  return payable?.splits.some(({ kind }) => kind === 'offset') ? 7 : 3;
}

/** Where it stands, in the fewest words. */
export function standingOfVoucher({ state, payment }: Pick<VoucherRow, 'state' | 'payment'>): string {
  if (!payment) return VOUCHER_STATES[state];
  return payment.state === 'paid' ? 'Paid' : 'Being paid';
}

export async function describeVouchers(view: View, found: readonly Voucher[]): Promise<VoucherRow[]> {
  const keysFor = (ids: readonly string[]): string[] => unique(ids).map((id) => keyOf(view.county, id));
  const vendors = await loadVendors(view);
  const codes = await loadCodes(view);
  const ownBatches = await view.getMany(batches, keysFor(found.map(({ batchId }) => batchId)));
  const paidBy = await view.getMany(
    payables,
    keysFor(found.flatMap(({ payments }) => payments.flatMap(({ payableId }) => payableId ?? []))),
  );
  const issued = await loadDisbursements(view, [...paidBy.values()]);
  const checksOf = ({ manual, payableId, on, gross }: Payment): Check[] =>
    manual
      ? [{ number: manual.number, on, stateOn: on, amount: gross, state: 'manual', isDeposit: false }]
      : (issued.get(payableId ?? '') ?? []).map((one) => ({
          ...pick(one, ['number', 'on', 'stateOn', 'amount', 'state']),
          isDeposit: one.account !== null,
        }));
  return found.map((voucher) => {
    const vendor = vendors.get(voucher.header.vendor ?? '');
    const batch = ownBatches.get(keyOf(view.county, voucher.batchId));
    const payment = livePayment(voucher);
    const payable = paidBy.get(keyOf(view.county, payment?.payableId ?? ''));
    return {
      ...voucher,
      name: nameOfVoucher(voucher),
      batchName: batch ? nameOfBatch(batch) : '',
      isBeingKeyed:
        batch !== undefined && isBeingKeyed(batch) && voucher.state !== 'deleted' && !isPosted(voucher),
      titledLines: voucher.lines.map((line) => ({ ...line, subject: subjectOf(line, codes) })),
      termsTitle: titleOfTerms(codes, voucher.header.terms),
      vendorName: vendor?.name ?? voucher.header.vendor ?? '',
      vendorKey: vendor ? maskedKey(vendor) : '',
      net: toMoney(netOf(voucher)),
      payment,
      paymentStatus: paymentStatusOf(voucher, payable),
      payableState: payable?.state ?? null,
      offset: totalOf(payable?.splits.filter(({ kind }) => kind === 'offset') ?? []),
      checks: voucher.payments.flatMap(checksOf),
    };
  });
}

export async function allVouchers(view: View): Promise<Voucher[]> {
  return (await view.scan(vouchers, { prefix: prefixOf(view.county) })).filter(
    ({ state }) => state !== 'deleted',
  );
}

/** The payment inquiry: every voucher of a payment batch, or those of one vendor. */
export const voucherList = defineQuery(
  'accounts.vouchers',
  async (view, { vendorId }: { vendorId?: string }) =>
    describeVouchers(
      view,
      (await allVouchers(view)).filter(
        ({ type, header }) => isPaymentBatch(type) && (vendorId ?? header.vendor) === header.vendor,
      ),
    ),
);

async function payDates(view: View): Promise<(voucher: Voucher) => string> {
  const rates = await loadRatesForVouchers(view);
  return (voucher) => {
    const outcome = awaitsPayment(voucher) ? attempt(() => payDateOf(voucher, view.today, rates)) : null;
    return outcome && 'result' in outcome ? outcome.result : '';
  };
}

export const unpaidVouchers = defineQuery('accounts.unpaid', async (view, _input: null) => {
  const payOn = await payDates(view);
  return (await describeVouchers(view, await view.find(vouchers, 'unpaid', [view.county]))).map((row) => ({
    ...row,
    payOn: payOn(row),
  }));
});

export const voucherFile = defineQuery('accounts.voucher', async (view, { id }: { id: string }) => {
  const stored = await view.get(vouchers, keyOf(view.county, id));
  const [voucher] = await describeVouchers(view, stored ? [stored] : []);
  if (!voucher) return null;
  const sources = new Set([id, ...voucher.payments.map(({ payableId }) => payableId)]);
  const entries = (await journalLines.run(view, {})).filter(({ source }) => sources.has(source.id ?? ''));
  return { ...voucher, payOn: (await payDates(view))(voucher), entries };
});

export const checkCaseList = defineQuery('accounts.checkCases', (view, _input: null) =>
  view.scan(checkCases, { prefix: prefixOf(view.county) }),
);
