import { type Movement, transfer } from '../../finance/ledger/journal.ts';
import { groupBy, keysOf } from '../../kernel/collections.ts';
import { decimal, NO_MONEY, toMoney, totalOf } from '../../kernel/money.ts';
import { splitInProportion } from '../../kernel/split.ts';
import { INTEREST_OBJECT } from '../codes/tables.ts';
import { type Charge, isOwed, livePayment, type Move, type Voucher } from '../vouchers/records.ts';
import { ACCUMULATORS } from './accumulators.ts';
import { controlIdOf } from './controls.ts';
import { EFFECTS } from './effects.ts';

type Standing = Pick<Voucher, 'state' | 'charges' | 'payments'>;

/** What a voucher puts in the books as it now stands: its charges, and once paid its discount and interest. */
export function chargesInForce(voucher: Standing): Charge[] {
  if (voucher.state === 'canceled') return [];
  const payment = livePayment(voucher);
  const owed = voucher.charges.filter((charge) => isOwed(charge) && decimal(charge.amount).gt(0));
  const [first] = owed;
  if (payment?.state !== 'paid' || !first) return [...voucher.charges];
  const weights = owed.map(({ amount }) => decimal(amount));
  const discounts = splitInProportion(decimal(payment.discount), weights, '0.01').map((part, position) => ({
    ...(owed[position] ?? first),
    amount: toMoney(part.negated()),
  }));
  // ACC-22.
  const interest: Charge = {
    ...first,
    effect: 'expense',
    object: INTEREST_OBJECT,
    account: 'interestExpense',
    document: '',
    amount: payment.interest,
  };
  return [...voucher.charges, ...[...discounts, interest].filter(({ amount }) => amount !== NO_MONEY)];
}

export function movesOfCharge(charge: Charge, isPaid: boolean): Move[] {
  const { moves, whenPaid = moves } = EFFECTS[charge.effect];
  const signs = isPaid ? whenPaid : moves;
  return keysOf(signs).flatMap((accumulator) => {
    const { file } = ACCUMULATORS[accumulator];
    if (file === 'document' && !charge.document) return [];
    const amount = toMoney(decimal(charge.amount).times(signs[accumulator] ?? 0));
    return [{ control: controlIdOf(file, charge, charge.document), accumulator, amount }];
  });
}

export function movesOf(voucher: Standing): Move[] {
  const isPaid = livePayment(voucher)?.state === 'paid';
  return chargesInForce(voucher).flatMap((charge) => movesOfCharge(charge, isPaid));
}

export function movementsOf(voucher: Standing): Movement[] {
  // A manual check leaves the bank at once. Any other goes out through the payables, like every payment.
  const owedTo = livePayment(voucher)?.manual ? 'cash' : 'vouchersPayable';
  return chargesInForce(voucher).flatMap((charge) => {
    const { debit, credit } = EFFECTS[charge.effect];
    const credited = credit === 'vouchersPayable' ? owedTo : credit;
    return transfer(
      debit === 'charged' ? charge.account : debit,
      credited === 'charged' ? charge.account : credited,
      charge.amount,
    );
  });
}

function netted(moves: readonly Move[]): Move[] {
  return [...groupBy(moves, ({ control, accumulator }) => `${control} ${accumulator}`).values()]
    .flatMap((same) => same.slice(0, 1).map((move) => ({ ...move, amount: totalOf(same) })))
    .filter(({ amount }) => amount !== NO_MONEY);
}

/** Every change to a voucher posts the difference between two of its images, netted by account (ACC-09). */
export function movesBetween(before: Standing, after: Standing): Move[] {
  const undone = movesOf(before).map((move) => ({
    ...move,
    amount: toMoney(decimal(move.amount).negated()),
  }));
  return netted([...undone, ...movesOf(after)]);
}
