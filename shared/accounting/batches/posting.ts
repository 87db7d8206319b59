import { noted } from '../../finance/history.ts';
import { type Figures, loadFigures } from '../../finance/parameters.ts';
import type { Approval } from '../../finance/payables.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import { NO_MONEY, toMoney } from '../../kernel/money.ts';
import { HOLD_REASONS } from '../codes/fields.ts';
import { periodOfMonth } from '../codes/periods.ts';
import { transactionCode } from '../codes/transaction-codes.ts';
import { type EditContext, loadEditContext, loadLookups } from '../edits/context.ts';
import { describeFatal, type Failure, failuresOf, isFatal } from '../edits/failure.ts';
import { periodEdit, totalEdits } from '../edits/header-edits.ts';
import { createRepeatFinder, dataEdits, netEdit, rivalOf } from '../edits/voucher-edits.ts';
import { chargeVoucher } from '../funds/charges.ts';
import type { Change } from '../funds/control-book.ts';
import { scheduleOf } from '../paying/schedule.ts';
import {
  grossOf,
  isPosted,
  nameOfVoucher,
  type Payment,
  type Share,
  type Voucher,
  vouchers,
} from '../vouchers/records.ts';
import { type Batch, batches, loadVouchersOf, nameOfBatch } from './records.ts';

export function plainShare(voucher: Pick<Voucher, 'charges'>): Share {
  const none = {
    credit: NO_MONEY,
    discount: NO_MONEY,
    discountLost: NO_MONEY,
    interest: NO_MONEY,
    withheld: NO_MONEY,
  };
  return { gross: toMoney(grossOf(voucher)), ...none, daysLate: 0, rate: null };
}

/** A check number on any line makes the whole voucher a manual payment (W01). */
function manualPayments(voucher: Voucher): Payment[] {
  const line = voucher.lines.find(
    ({ code, checkNumber }) => checkNumber && transactionCode(code)?.checkWriting,
  );
  if (!line) return [];
  const manual = { number: line.checkNumber ?? '', bankCode: line.bankCode ?? '' };
  return [{ ...plainShare(voucher), payableId: null, manual, state: 'paid', on: line.checkDate ?? '' }];
}

/** What posting a voucher that has passed its data edits would do, and the funds edits that it would fail. */
export function rehearse(
  before: Voucher,
  { book, batch }: EditContext,
): { change: Change; failures: Failure[] } {
  const { month } = before.header;
  const period = month ? periodOfMonth(Number(month), book.calendar) : batch.period;
  const { charges, opens, failures } = chargeVoucher(before, period, book);
  const charged = { ...before, charges };
  const change = { before, after: { ...charged, payments: manualPayments(charged) }, period, opens };
  return { change, failures: failures.length > 0 ? failures : book.test(change) };
}

function approved(
  voucher: Voucher,
  approval: Approval,
  { vendors, codes }: EditContext,
  figures: Figures,
): Voucher {
  const vendor = vendors.get(voucher.header.vendor ?? '');
  if (!vendor || grossOf(voucher).isZero())
    return { ...voucher, state: 'posted', approved: approval, note: '' };
  const keyedHold = HOLD_REASONS[voucher.header.hold as keyof typeof HOLD_REASONS];
  const note =
    voucher.payments.length > 0 ? '' : voucher.note || keyedHold || (vendor.isHeld ? HOLD_REASONS.VEN : '');
  const schedule = scheduleOf(voucher, vendor, codes, figures);
  return { ...voucher, state: note ? 'held' : 'approved', note, approved: approval, schedule };
}

/** It closes when no voucher is left to post. It stays submitted while the approver has some left. */
function stateAfter(own: readonly Voucher[]): Batch['state'] {
  if (own.every(isPosted)) return 'closed';
  return own.some(({ state }) => state === 'entered') ? 'submitted' : 'suspended';
}

export interface PostingResult {
  readonly posted: number;
  readonly suspended: number;
}

/**
 * Runs every edit again and posts what passes. A failure of the batch suspends all of it, and a failure of
 * a line suspends its voucher while the others post (ACC-08, ACC-09). Nothing is refused, so nothing is lost.
 */
export async function postBatch(
  work: Work,
  batch: Batch,
  ids: readonly string[],
  approval: Approval,
): Promise<PostingResult> {
  const own = await loadVouchersOf(work, batch.id);
  const chosen = own.filter((voucher) => ids.includes(voucher.id) && !isPosted(voucher));
  const context = { ...(await loadEditContext(work, batch)), ...(await loadLookups(work, chosen)) };
  const failures = failuresOf(
    ...totalEdits(batch, own),
    periodEdit(batch.period, batch.type, context.book.calendar),
  );
  if (failures.length > 0) {
    const what = `Suspended. ${describeFatal(failures)}`;
    work.put(
      batches,
      noted(work, { ...batch, state: 'suspended', failures, sampleIds: [], releasedIds: [] }, what),
    );
    return { posted: 0, suspended: chosen.length };
  }
  const figures = await loadFigures(work);
  const rivals = context.onFile.filter(isPosted).map(rivalOf);
  const findRepeats = createRepeatFinder();
  const enteredBy = batch.keyedBy.map(({ id }) => id);
  let posted = 0;
  for (const voucher of chosen) {
    const data = failuresOf(
      ...dataEdits(voucher, rivals, context),
      netEdit(voucher, batch.type),
      ...findRepeats(voucher),
    );
    const rehearsal = data.some(isFatal) ? null : rehearse(voucher, context);
    const found = [...data, ...(rehearsal?.failures ?? [])];
    if (!rehearsal || found.some(isFatal)) {
      const what = `Suspended. ${describeFatal(found)}`;
      work.put(vouchers, noted(work, { ...voucher, state: 'suspended', note: '', failures: found }, what));
      continue;
    }
    const after = approved(
      { ...rehearsal.change.after, failures: found, enteredBy },
      approval,
      context,
      figures,
    );
    const memo = `Voucher ${nameOfVoucher(voucher)} posted, batch ${nameOfBatch(batch)}`;
    const stored = await context.book.post(
      work,
      { ...rehearsal.change, after },
      memo,
      context.vendors.get(voucher.header.vendor ?? '')?.name,
    );
    work.put(vouchers, noted(work, stored, after.note ? `Posted and held: ${after.note}` : 'Posted'));
    rivals.push(rivalOf(after));
    posted += 1;
  }
  const state = stateAfter(await loadVouchersOf(work, batch.id));
  work.put(batches, { ...batch, state, failures: [], releasedIds: [] });
  return { posted, suspended: chosen.length - posted };
}
