import { loadRates } from '../../finance/interest/rates.ts';
import { loadFigures, TAX_FORM_THRESHOLD } from '../../finance/parameters.ts';
import { sortBy } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { addDays, type BusinessDate, yearOf } from '../../kernel/dates.ts';
import { formatMoney } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import {
  type Decimal,
  decimal,
  lesser,
  type Money,
  NO_MONEY,
  roundTo,
  sum,
  toMoney,
  ZERO,
} from '../../kernel/money.ts';
import { type Figure, loadParameters } from '../../kernel/parameters.ts';
import { plainShare } from '../batches/posting.ts';
import { INTEREST_OBJECT } from '../codes/tables.ts';
import { stop } from '../edits/failure.ts';
import { ACCOUNTING_FIGURES } from '../parameters.ts';
import { hasTaxId, loadVendors, type Vendor, type Vendors } from '../vendors/records.ts';
import { grossOf, isOwed, livePayment, type Share, type Voucher, vouchers } from '../vouchers/records.ts';
import { discountOn, interestOn, payDateOf, type Rates } from './schedule.ts';

export interface Planning extends Rates {
  readonly today: BusinessDate;
  readonly vendors: Vendors;
  readonly threshold: Figure;
  /** What each taxpayer without a tax ID has been paid this year that counts toward a 1099. */
  readonly reported: Map<string, Decimal>;
}

export async function loadRatesForVouchers(view: View): Promise<Rates> {
  return { rateOn: await loadRates(view, { orEarlier: true }), figures: await loadFigures(view) };
}

/** Gross less discount and credits, without interest. A credit counts where it was applied (ACC-27). */
export function reportableIn(voucher: Voucher, share: Share, isManual = false): Decimal {
  if (voucher.header.isReported !== 'Y' || (decimal(share.gross).lt(0) && !isManual)) return ZERO;
  const interest = voucher.charges.filter((charge) => isOwed(charge) && charge.object === INTEREST_OBJECT);
  return decimal(share.gross).minus(
    sum([share.discount, share.credit, ...interest.map(({ amount }) => amount)]),
  );
}

export async function loadPlanning(view: View): Promise<Planning> {
  const vendors = await loadVendors(view);
  const year = yearOf(view.today);
  const nameless = [...vendors.values()].filter((vendor) => !hasTaxId(vendor));
  const reported = new Map<string, Decimal>();
  for (const voucher of await view.find(
    vouchers,
    'vendor',
    nameless.map(({ id }) => keyOf(view.county, id)),
  )) {
    const payment = livePayment(voucher);
    const { taxpayerId = '' } = vendors.get(voucher.header.vendor ?? '') ?? {};
    if (!payment || yearOf(payment.on) !== year) continue;
    reported.set(
      taxpayerId,
      reportableIn(voucher, payment, payment.manual !== null).plus(reported.get(taxpayerId) ?? 0),
    );
  }
  const threshold = (await loadParameters(view)).require(TAX_FORM_THRESHOLD, year);
  return { ...(await loadRatesForVouchers(view)), today: view.today, vendors, threshold, reported };
}

export function isCredit(voucher: Voucher): boolean {
  return grossOf(voucher).lt(0);
}

/** ACC-21. */
export function isDue(voucher: Voucher, planning: Planning): boolean {
  const horizon = addDays(planning.today, planning.figures.days(ACCOUNTING_FIGURES.daysAhead));
  return voucher.isPicked || payDateOf(voucher, planning.today, planning) <= horizon;
}

interface Part {
  readonly voucher: Voucher;
  readonly share: Share;
}

export interface Plan {
  readonly parts: readonly Part[];
  /** Before withholding and offset, which come out of it. */
  readonly amount: Money;
  readonly withheld: Money;
}

export function netOfShare({ gross, credit, discount, interest }: Share): Decimal {
  return decimal(gross).minus(credit).minus(discount).plus(interest);
}

/** It starts when the year's payments reach the threshold, and never goes back for earlier ones (ACC-28). */
function withTax(parts: readonly Part[], vendor: Vendor, { figures, threshold, reported }: Planning): Part[] {
  if (hasTaxId(vendor)) return [...parts];
  const total = sum(parts.map(({ voucher, share }) => reportableIn(voucher, share))).plus(
    reported.get(vendor.taxpayerId) ?? 0,
  );
  reported.set(vendor.taxpayerId, total);
  if (total.lt(threshold.value)) return [...parts];
  const rate = figures.of(ACCOUNTING_FIGURES.withholding).value;
  return parts.map(({ voucher, share }) => {
    if (reportableIn(voucher, share).lte(0)) return { voucher, share };
    const withheld = lesser(roundTo(decimal(share.gross).times(rate), '0.01'), netOfShare(share));
    return { voucher, share: { ...share, withheld: toMoney(withheld) } };
  });
}

/** One payment for a vendor's invoices and credits. Credits apply to the earliest due first (ACC-23). */
export function planPayment(vendor: Vendor, chosen: readonly Voucher[], planning: Planning): Plan {
  const { today } = planning;
  const credits = chosen.filter(isCredit);
  const invoices = sortBy(
    chosen.filter((voucher) => !isCredit(voucher)),
    ({ schedule }) => schedule?.dueOn ?? '',
    ({ id }) => id,
  );
  const allCredit = sum(credits.map(grossOf)).negated();
  let unapplied = allCredit;
  const owed = invoices.map((voucher): Part => {
    const gross = grossOf(voucher);
    const discounts = discountOn(voucher, today, planning);
    const credit = lesser(unapplied, gross.minus(discounts.discount));
    unapplied = unapplied.minus(credit);
    const late = interestOn(
      toMoney(gross.minus(credit)),
      present(voucher.schedule, 'a schedule'),
      today,
      planning,
    );
    return { voucher, share: { ...plainShare(voucher), ...discounts, ...late, credit: toMoney(credit) } };
  });
  const amount = toMoney(sum(owed.map(({ share }) => netOfShare(share))));
  if (amount === NO_MONEY)
    stop('ED2', { detail: `${vendor.name} has credits of ${formatMoney(allCredit)}.` });
  const parts = [
    ...withTax(owed, vendor, planning),
    ...credits.map((voucher) => ({ voucher, share: plainShare(voucher) })),
  ];
  return { parts, amount, withheld: toMoney(sum(parts.map(({ share }) => share.withheld))) };
}
