import { noted } from '../../finance/history.ts';
import { sameValue } from '../../kernel/collections.ts';
import { defineCommand } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { prefixOf } from '../../kernel/ids.ts';
import { refuse } from '../../kernel/refusal.ts';
import { businessDate, money, text } from '../../kernel/schemas.ts';
import { plainShare } from '../batches/posting.ts';
import { loadCodes, rowWith } from '../codes/tables.ts';
import { requireNoHandIn } from '../duties.ts';
import { stop } from '../edits/failure.ts';
import { ControlBook } from '../funds/control-book.ts';
import { isCredit } from '../paying/plan.ts';
import { APPROVERS, CENTER, requireApprover } from '../settings.ts';
import { aboutVoucher, cancel } from './changes.ts';
import { grossOf, livePayment, nameOfVoucher, vouchers } from './records.ts';
import { requireUnpaid, revise } from './revise.ts';

export const recordManualPayment = defineCommand({
  name: 'accounts.recordManualPayment',
  title: 'Record a manual payment',
  roles: APPROVERS,
  input: aboutVoucher.extend({ checkNumber: text, checkDate: businessDate, bankCode: text, amount: money }),
  async run(work, { voucherId, checkNumber, checkDate, bankCode, amount }) {
    await requireApprover(work);
    const voucher = await requireUnpaid(work, voucherId, 'approved');
    await requireNoHandIn(work, voucher);
    if (isCredit(voucher)) stop('ED2');
    if (!/^\d{1,11}$/.test(checkNumber)) stop('E86', { field: ['checkNumber'] });
    if (checkDate > work.today) stop('E83', { field: ['checkDate'] });
    if (!rowWith((await loadCodes(work)).of('bank'), bankCode)) stop('E80', { field: ['bankCode'] });
    if (!grossOf(voucher).eq(amount))
      refuse({ field: ['amount'], message: `The voucher is for ${formatMoney(grossOf(voucher))}.` });
    const manual = { number: checkNumber, bankCode };
    // One check may pay several of a vendor's invoices, but never two vendors.
    const other = (await work.scan(vouchers, { prefix: prefixOf(work.county) })).find(
      (one) => sameValue(livePayment(one)?.manual, manual) && one.header.vendor !== voucher.header.vendor,
    );
    if (other)
      stop('Z13', { field: ['checkNumber'], detail: `That check paid voucher ${nameOfVoucher(other)}.` });
    const payments = [
      ...voucher.payments,
      { ...plainShare(voucher), payableId: null, manual, state: 'paid', on: checkDate } as const,
    ];
    const what = `Paid by manual check ${checkNumber}`;
    await revise(
      work,
      await ControlBook.open(work),
      voucher,
      { ...voucher, payments, isPicked: false },
      { what, funds: 'unchecked' },
    );
  },
});

/** CARS 70245. */
export const PAYMENT_STATUSES = {
  1: 'Awaiting its due date',
  2: 'Being written',
  3: 'Issued',
  4: 'Deleted',
  5: 'Picked for the next run',
  6: 'Manual',
  7: 'Offset for debt',
} as const;

export const setPaymentStatus = defineCommand({
  name: 'accounts.setPaymentStatus',
  title: "Change a voucher's payment status",
  roles: CENTER,
  input: aboutVoucher.extend({ status: text, reason: text }),
  async run(work, { voucherId, status, reason }) {
    if (!Object.hasOwn(PAYMENT_STATUSES, status))
      stop('Z27', { field: ['status'], detail: 'There is no such status.' });
    if (!['1', '4', '5'].includes(status))
      stop('Z93', { field: ['status'], cure: 'By hand, a voucher is only picked, put back or deleted.' });
    const voucher = await requireUnpaid(work, voucherId, 'approved');
    if (status === '4') return cancel(work, await ControlBook.open(work), voucher, reason, 'tested');
    const isPicked = status === '5';
    if (isPicked === voucher.isPicked) stop('ZA7', { field: ['status'] });
    work.put(
      vouchers,
      noted(work, { ...voucher, isPicked }, `${PAYMENT_STATUSES[isPicked ? 5 : 1]}: ${reason}`),
    );
  },
});
