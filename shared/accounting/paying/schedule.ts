import { latestOf } from '../../finance/inputs.ts';
import { lateInterest } from '../../finance/interest/prompt-payment.ts';
import type { RateOn } from '../../finance/interest/rates.ts';
import { FIGURES, type Figures } from '../../finance/parameters.ts';
import { addDays, type BusinessDate, daysBetween } from '../../kernel/dates.ts';
import { present } from '../../kernel/invariant.ts';
import {
  type Decimal,
  type DecimalText,
  decimal,
  type Money,
  NO_MONEY,
  ONE,
  roundTo,
  toMoney,
} from '../../kernel/money.ts';
import { addWorkdays } from '../../kernel/workdays.ts';
import { KEYED_TERMS } from '../codes/fields.ts';
import { type Codes, rowWith } from '../codes/tables.ts';
import { amountIn } from '../codes/tidy.ts';
import { ACCOUNTING_FIGURES } from '../parameters.ts';
import { isPromptPaid, type Vendor } from '../vendors/records.ts';
import { grossOf, type Schedule, type Share, type Voucher } from '../vouchers/records.ts';

/** The due date and the discount on offer (ACC-19, ACC-20). */
export function scheduleOf(
  voucher: Pick<Voucher, 'header' | 'charges'>,
  vendor: Pick<Vendor, 'type'>,
  codes: Pick<Codes, 'terms'>,
  figures: Figures,
): Schedule {
  const { header } = voucher;
  const invoiceDate = present(header.invoiceDate, 'the invoice date');
  const { receivedOn = invoiceDate, goodsOn = receivedOn } = header;
  const earnsInterest = isPromptPaid(vendor) && header.isExempt !== 'Y';
  const isForced = header.isForced === 'Y';
  const gross = grossOf(voucher);
  if (header.terms === KEYED_TERMS && !isForced) {
    const dueOn = present(header.dueDate, 'the due date');
    const amount = amountIn(header.discount);
    return {
      dueOn,
      earnsInterest,
      offer: amount === NO_MONEY ? null : { amount, lastDay: dueOn, rate: null, netDays: 0 },
    };
  }
  const terms = isForced ? undefined : rowWith(codes.terms, header.terms);
  const netDays = terms?.netDays ?? figures.days(ACCOUNTING_FIGURES.netDays);
  const dueOn = addDays(earnsInterest ? latestOf(receivedOn, goodsOn) : invoiceDate, netDays);
  const amount = roundTo(gross.times(terms?.rate ?? 0), '0.01');
  if (!terms || amount.lte(0)) return { dueOn, earnsInterest, offer: null };
  const offer = {
    amount: toMoney(amount),
    lastDay: addDays(invoiceDate, terms.discountDays),
    rate: terms.rate,
    netDays,
  };
  return { dueOn, earnsInterest, offer };
}

/** What a discount earns in a year, or null if it costs no days at all (F-17 sec. 7-2.11). */
export function yearlyReturn(
  rate: DecimalText,
  netDays: number,
  daysLeft: number,
  yearDays: number,
): Decimal | null {
  const daysEarly = netDays - Math.max(0, daysLeft);
  return daysEarly <= 0
    ? null
    : decimal(rate).dividedBy(ONE.minus(rate)).times(yearDays).dividedBy(daysEarly);
}

export interface Rates {
  readonly rateOn: RateOn;
  readonly figures: Figures;
}

type Approved = Pick<Voucher, 'schedule' | 'approved'>;

/** The offer, if it beats the Treasury's cost of funds (ACC-20). */
function worthwhileOffer({ schedule, approved }: Approved, { rateOn, figures }: Rates): Schedule['offer'] {
  const offer = schedule?.offer ?? null;
  if (!offer?.rate || !approved) return offer;
  const earned = yearlyReturn(
    offer.rate,
    offer.netDays,
    daysBetween(approved.on, offer.lastDay),
    figures.days(FIGURES.lateYearDays),
  );
  return earned === null || earned.gt(rateOn('value-of-funds', approved.on).value) ? offer : null;
}

/** The discount date while the discount can still be had, and otherwise the due date (ACC-21). */
export function payDateOf(voucher: Approved, today: BusinessDate, rates: Rates): BusinessDate {
  const offer = worthwhileOffer(voucher, rates);
  return offer && today <= offer.lastDay ? offer.lastDay : present(voucher.schedule, 'a schedule').dueOn;
}

export function discountOn(
  voucher: Approved,
  paidOn: BusinessDate,
  rates: Rates,
): Pick<Share, 'discount' | 'discountLost'> {
  const { amount = NO_MONEY, lastDay = paidOn } = worthwhileOffer(voucher, rates) ?? {};
  return paidOn <= lastDay
    ? { discount: amount, discountLost: NO_MONEY }
    : { discount: NO_MONEY, discountLost: amount };
}

/** ACC-22. A payment due on a weekend or holiday is on time on the next business day (68 Comp. Gen. 355). */
export function interestOn(
  amount: Money,
  { dueOn, earnsInterest }: Schedule,
  paidOn: BusinessDate,
  { rateOn, figures }: Rates,
): Pick<Share, 'interest' | 'daysLate' | 'rate'> {
  const isOnTime = paidOn <= addWorkdays(addDays(dueOn, -1), 1, new Set());
  if (isOnTime || !earnsInterest)
    return { interest: NO_MONEY, daysLate: isOnTime ? 0 : daysBetween(dueOn, paidOn), rate: null };
  const late = lateInterest({ amount, dueDate: dueOn, paidOn }, rateOn, figures);
  return { interest: late.amount, daysLate: late.days, rate: late.rate };
}
