import { z } from 'zod';
import { noted } from '../../finance/history.ts';
import { requireNotFuture } from '../../finance/inputs.ts';
import { loadFigures } from '../../finance/parameters.ts';
import { keysOf } from '../../kernel/collections.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { formatDate } from '../../kernel/format.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { businessDate, money, oneOf, optionalText, recordId, text } from '../../kernel/schemas.ts';
import { HOLD_REASONS, KEYED_TERMS } from '../codes/fields.ts';
import { loadCodes } from '../codes/tables.ts';
import { tidyCells } from '../codes/tidy.ts';
import { isPaymentBatch } from '../codes/transaction-codes.ts';
import { changedBy, requireNoHandIn } from '../duties.ts';
import { stop } from '../edits/failure.ts';
import { ControlBook } from '../funds/control-book.ts';
import { scheduleOf } from '../paying/schedule.ts';
import { APPROVERS, isCenter, PROCESSORS, requireApprover, requireProcessor } from '../settings.ts';
import { awaitsPayment, grossOf, type Voucher, vouchers } from './records.ts';
import { type Revision, requireUnpaid, revise } from './revise.ts';

export const aboutVoucher = z.object({ voucherId: recordId });

export function fundsLeave(work: Work, isOverridden: boolean): Revision['funds'] {
  if (isOverridden && !isCenter(work.actor))
    stop('Z80', { field: ['isOverridden'], detail: 'Only the State office overrides.' });
  return isOverridden ? 'overridden' : 'tested';
}

export const holdVoucher = defineCommand({
  name: 'accounts.holdVoucher',
  title: 'Hold a voucher',
  roles: [...PROCESSORS, ...APPROVERS],
  input: aboutVoucher.extend({ hold: oneOf(keysOf(HOLD_REASONS)), reason: optionalText.default('') }),
  async run(work, { voucherId, hold, reason }) {
    const voucher = await requireUnpaid(work, voucherId, 'approved', 'transitional', 'held');
    if (voucher.state === 'held') stop('ZA7');
    const note = [HOLD_REASONS[hold], reason].filter(Boolean).join(': ');
    work.put(vouchers, noted(work, { ...voucher, state: 'held', note, isPicked: false }, `Held. ${note}`));
  },
});

export const liftHold = defineCommand({
  name: 'accounts.liftHold',
  title: "Lift a voucher's hold",
  roles: PROCESSORS,
  input: aboutVoucher,
  async run(work, { voucherId }) {
    await requireProcessor(work);
    const voucher = changedBy(work, await requireUnpaid(work, voucherId, 'held'));
    work.put(vouchers, noted(work, { ...voucher, state: 'transitional', note: '' }, 'Hold lifted'));
  },
});

const dates = z.object({
  receivedOn: businessDate.nullable(),
  goodsOn: businessDate.nullable(),
  /** Giving one changes the terms to 99. */
  dueDate: businessDate.nullable(),
  discount: money.nullable(),
});

export function datesOf({ header }: Pick<Voucher, 'header'>): z.output<typeof dates> {
  const { receivedOn = null, goodsOn = null, dueDate = null, discount = null } = header;
  return { receivedOn, goodsOn, dueDate, discount };
}

/** After approval only these change. A wrong vendor or amount is canceled and entered again (ACC-10). */
export const changeDates = defineCommand({
  name: 'accounts.changeDates',
  title: "Change a voucher's dates",
  roles: PROCESSORS,
  input: aboutVoucher.extend({ before: z.looseObject({}), after: dates.partial() }),
  async run(work, { voucherId, before, after }) {
    await requireProcessor(work);
    const voucher = changedBy(work, await requireUnpaid(work, voucherId, 'approved', 'held', 'transitional'));
    const merged = atField(['after'], () => mergeEdit(datesOf(voucher), before, after));
    const terms = merged.dueDate || merged.discount ? KEYED_TERMS : voucher.header.terms;
    if (terms === KEYED_TERMS && !merged.dueDate) stop('ACC-V3', { field: ['after', 'dueDate'] });
    if (merged.discount && grossOf(voucher).lte(merged.discount)) {
      refuse({ field: ['after', 'discount'], message: 'The discount must be less than the invoice.' });
    }
    for (const field of ['receivedOn', 'goodsOn'] as const)
      atField(['after'], () => requireNotFuture(work, merged[field] ?? '', field));
    const cells = Object.fromEntries(Object.entries(merged).map(([name, value]) => [name, value ?? '']));
    const header = tidyCells(
      { ...voucher.header, ...cells, terms, ...(merged.dueDate && { isForced: '' }) },
      work.today,
    );
    const state = voucher.state === 'held' ? 'held' : 'transitional';
    work.put(vouchers, noted(work, { ...voucher, header, state, isPicked: false }, 'Dates or terms changed'));
  },
});

export const rescheduleVoucher = defineCommand({
  name: 'accounts.rescheduleVoucher',
  title: 'Reschedule a voucher',
  roles: APPROVERS,
  input: aboutVoucher,
  async run(work, { voucherId }) {
    await requireApprover(work);
    const voucher = await requireUnpaid(work, voucherId, 'transitional');
    const vendor = await requireNoHandIn(work, voucher);
    const schedule = scheduleOf(voucher, vendor, await loadCodes(work), await loadFigures(work));
    work.put(
      vouchers,
      noted(
        work,
        { ...voucher, state: 'approved', schedule },
        `Rescheduled, due ${formatDate(schedule.dueOn)}`,
      ),
    );
  },
});

/** It reverses the posting and reopens any liquidation, which needs the funds that a final payment freed. */
export async function cancel(
  work: Work,
  book: ControlBook,
  voucher: Voucher,
  reason: string,
  funds: Revision['funds'],
): Promise<void> {
  const after = { ...voucher, state: 'canceled', note: reason, isPicked: false } as const;
  await revise(work, book, voucher, after, {
    what: `Canceled${funds === 'overridden' ? ', funds overridden' : ''}: ${reason}`,
    funds,
  });
}

/** A claim that an advance covers in full has nothing to pay, and no reversal can be keyed for it (E08). */
export function canBeCanceled(voucher: Voucher): boolean {
  return awaitsPayment(voucher) || (voucher.state === 'posted' && isPaymentBatch(voucher.type));
}

export const cancelVoucher = defineCommand({
  name: 'accounts.cancelVoucher',
  title: 'Cancel a voucher',
  roles: APPROVERS,
  input: aboutVoucher.extend({ reason: text, isOverridden: z.boolean().default(false) }),
  async run(work, { voucherId, reason, isOverridden }) {
    await requireApprover(work);
    const voucher = await requireUnpaid(work, voucherId, 'approved', 'held', 'transitional', 'posted');
    if (!canBeCanceled(voucher))
      stop('Z27', { detail: 'It pays nobody.', cure: 'Ask the State office to reverse it.' });
    await cancel(work, await ControlBook.open(work), voucher, reason, fundsLeave(work, isOverridden));
  },
});
