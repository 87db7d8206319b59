import { noted } from '../../finance/history.ts';
import { requireOwn } from '../../finance/inputs.ts';
import type { View, Work } from '../../kernel/commands/definitions.ts';
import { keyOf } from '../../kernel/ids.ts';
import type { Period } from '../codes/periods.ts';
import { stop } from '../edits/failure.ts';
import type { ControlBook } from '../funds/control-book.ts';
import { vendors } from '../vendors/records.ts';
import {
  livePayment,
  nameOfVoucher,
  VOUCHER_STATES,
  type Voucher,
  type VoucherState,
  vouchers,
} from './records.ts';

export interface Revision {
  readonly what: string;
  readonly period?: Period;
  /** Money that has already moved is booked whatever the balances. Anything else passes the funds edits. */
  readonly funds: 'tested' | 'overridden' | 'unchecked';
}

/** The one way that a posted voucher changes the books: it posts the difference and notes what was done. */
export async function revise(
  work: Work,
  book: ControlBook,
  before: Voucher,
  after: Voucher,
  { what, period, funds }: Revision,
): Promise<Voucher> {
  const change = { before, after, period };
  const [found] = funds === 'unchecked' ? [] : book.test(change, funds === 'overridden');
  if (found) stop(found.code, { detail: found.detail });
  const vendor = await work.get(vendors, keyOf(work.county, after.header.vendor ?? ''));
  const revised = noted(
    work,
    await book.post(work, change, `Voucher ${nameOfVoucher(after)}: ${what}`, vendor?.name),
    what,
  );
  work.put(vouchers, revised);
  return revised;
}

/** A voucher in one of these states that no check or payment stands for. */
export async function requireUnpaid(
  view: View,
  id: string,
  ...states: readonly VoucherState[]
): Promise<Voucher> {
  const voucher = await requireOwn(view, vouchers, id, 'voucher');
  const payment = livePayment(voucher);
  const link = { to: 'voucher', id };
  if (payment?.state === 'writing')
    stop('Z27', {
      detail: 'It is in a payment.',
      cure: 'Withdraw the payment first, if it is not signed.',
      link,
    });
  if (payment) stop('Z27', { detail: 'It has been paid.', link });
  if (!states.includes(voucher.state))
    stop('Z27', { detail: `Its status is "${VOUCHER_STATES[voucher.state]}".`, link });
  return voucher;
}
