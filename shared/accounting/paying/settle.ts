import { FIGURES } from '../../finance/parameters.ts';
import type { Payable } from '../../finance/payables.ts';
import { pick } from '../../kernel/collections.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { raiseNotice } from '../../kernel/exceptions.ts';
import { formatDate } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { decimal, notBelowZero, toMoney, totalOf, ZERO } from '../../kernel/money.ts';
import { attempt } from '../../kernel/refusal.ts';
import { KEYED_TERMS } from '../codes/fields.ts';
import { INTEREST_OBJECT } from '../codes/tables.ts';
import { tidyCells } from '../codes/tidy.ts';
import { ControlBook } from '../funds/control-book.ts';
import { openVoucherNumbers } from '../vouchers/numbers.ts';
import {
  type Charge,
  isOwed,
  livePayment,
  nameOfVoucher,
  type Payment,
  UNPOSTED,
  type Voucher,
  vouchers,
} from '../vouchers/records.ts';
import { revise } from '../vouchers/revise.ts';
import { isCredit, loadRatesForVouchers } from './plan.ts';
import { discountOn, interestOn, type Rates } from './schedule.ts';

export function withPayment(voucher: Voucher, change: Partial<Payment>): Voucher {
  const last = present(livePayment(voucher), 'a live payment');
  return { ...voucher, payments: [...voucher.payments.slice(0, -1), { ...last, ...change }] };
}

/** A signed amount is final, so a check that leaves after the day it was figured for may leave more owing. */
function stillOwed(voucher: Voucher, payment: Payment, paidOn: BusinessDate, rates: Rates): Charge[] {
  const first = present(
    voucher.charges.find((charge) => isOwed(charge) && decimal(charge.amount).gt(0)),
    'a charge',
  );
  const lapsed = notBelowZero(decimal(payment.discount).minus(discountOn(voucher, paidOn, rates).discount));
  const base = toMoney(decimal(payment.gross).minus(payment.credit));
  const more = decimal(
    interestOn(base, present(voucher.schedule, 'a schedule'), paidOn, rates).interest,
  ).minus(payment.interest);
  const interest = more.lt(rates.figures.of(FIGURES.leastLateInterest).value) ? ZERO : more;
  const charge = { ...first, effect: 'expense', document: '' } as const;
  return [
    { ...charge, sequence: 1, amount: toMoney(lapsed) },
    {
      ...charge,
      sequence: 2,
      amount: toMoney(interest),
      object: INTEREST_OBJECT,
      account: 'interestExpense' as const,
    },
  ].filter(({ amount }) => decimal(amount).gt(0));
}

export function supplementInvoice({ header }: Voucher): string {
  return `${header.invoice} LATE`;
}

async function supplement(
  work: Work,
  book: ControlBook,
  late: Voucher,
  charges: readonly Charge[],
): Promise<void> {
  const id = work.newId('supplement', late.id);
  const { vendor, isReported, certifiedBy, certifiedOn, customerAccount } = late.header;
  const dates = { date: work.today, invoiceDate: work.today, dueDate: work.today };
  const header = {
    vendor,
    invoice: supplementInvoice(late),
    ...dates,
    total: totalOf(charges),
    terms: KEYED_TERMS,
    isExempt: 'Y',
    isReported,
    certifiedBy,
    certifiedOn,
    customerAccount,
  };
  const lines = charges.map(({ sequence, fund, fundingYear, program, object, amount }) => ({
    sequence,
    code: 'EXP',
    fund,
    fundingYear: `${fundingYear}`,
    program,
    object,
    amount,
    description: object === INTEREST_OBJECT ? 'Late interest' : 'Discount that lapsed',
  }));
  const blank: Voucher = {
    ...late,
    ...UNPOSTED,
    id,
    stamp: id,
    number: (await openVoucherNumbers(work))(),
    supplements: late.id,
    header: tidyCells(header, work.today),
    lines,
    items: [],
    failures: [],
    history: [],
  };
  const schedule = { dueOn: work.today, earnsInterest: false, offer: null };
  const after = {
    ...blank,
    state: 'approved',
    ...pick(late, ['enteredBy', 'approved']),
    charges,
    schedule,
  } as const;
  await revise(work, book, blank, after, {
    what: `Owed because voucher ${nameOfVoucher(late)} was paid late`,
    funds: 'unchecked',
  });
}

/** Accrued becomes disbursed. Interest is never blocked by the funds edits (ACC-22). */
export async function settleVouchers(work: Work, paid: readonly Payable[]): Promise<void> {
  const own = paid.filter(({ kind }) => kind === 'voucher');
  if (own.length === 0) return;
  const book = await ControlBook.open(work);
  const rates = await loadRatesForVouchers(work);
  const paidOn = new Map(own.map((payable) => [payable.id, payable.paidOn ?? work.today]));
  for (const voucher of await work.find(vouchers, 'payable', [...paidOn.keys()])) {
    const payment = present(livePayment(voucher), 'a live payment');
    const on = present(paidOn.get(payment.payableId ?? ''), 'the day it was paid');
    await revise(work, book, voucher, withPayment(voucher, { state: 'paid', on }), {
      what: `Paid on ${formatDate(on)}`,
      funds: 'unchecked',
    });
    if (isCredit(voucher) || on <= payment.on) continue;
    const owed = attempt(() => stillOwed(voucher, payment, on, rates));
    if ('refusal' in owed) {
      const message = `Voucher ${nameOfVoucher(voucher)} was paid late, and its interest could not be figured. ${owed.refusal.message}`;
      const reason = {
        message,
        cure: 'Enter the interest as a voucher of its own, to object 4300.',
        link: { to: 'voucher', id: voucher.id },
      };
      raiseNotice(work, voucher.id, { county: work.county, title: 'Late interest may be owed', reason });
    } else if (owed.result.length > 0) await supplement(work, book, voucher, owed.result);
  }
}
