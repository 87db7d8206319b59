import { cancelUnsent, isUnsent } from '../finance/disbursement/unsent.ts';
import { PAYABLE_KINDS } from '../finance/payable-kinds.ts';
import { type Payable, payables } from '../finance/payables.ts';
import { unique } from '../kernel/collections.ts';
import type { Work } from '../kernel/commands/definitions.ts';
import { keyOf } from '../kernel/ids.ts';
import { decimal, toMoney } from '../kernel/money.ts';
import { type Line, lines } from './lines.ts';
import { cancellationOf } from './postings.ts';

/**
 * For lines that are about to be withdrawn: cancels their payments that are signed but not released, so that no
 * money goes out only to be asked back (12-PS par. 1118). One that draws on an allotment is left to become a debt.
 */
export async function cancelUnreleased(
  work: Work,
  lineIds: readonly string[],
  reason: string,
): Promise<void> {
  const keys = [...(await work.getMany(lines, lineIds)).values()].flatMap(({ county, postings }) =>
    postings.filter(({ type }) => type === 'Payment').map(({ paymentId }) => keyOf(county, paymentId)),
  );
  for (const payable of (await work.getMany(payables, unique(keys))).values()) {
    if (!payable.signed || payable.paidOn || PAYABLE_KINDS[payable.kind].drawsOnFunds) continue;
    const paidIds = payable.parts.map(({ sourceId }) => sourceId);
    const paid = [...(await work.getMany(lines, paidIds)).values()];
    const isWhollyWithdrawn = paidIds.every((id) => lineIds.includes(id));
    if (!isWhollyWithdrawn || paid.some(hasDebt) || !(await isUnsent(work, payable))) continue;
    await cancelUnsent(work, payable, reason);
    for (const line of paid) work.put(lines, withoutPayment(work, line, payable));
  }
}

/** Part of the payment has been asked back already, so canceling it would recover that part twice. */
function hasDebt({ postings }: Line): boolean {
  return postings.some(({ type }) => type === 'Receivable');
}

function withoutPayment(work: Work, line: Line, { id }: Payable): Line {
  const cancellation = cancellationOf(line, id, work.today);
  return {
    ...line,
    settled: toMoney(decimal(line.settled).plus(cancellation.amount)),
    settledRun: Math.min(line.settledRun, cancellation.sinceRun),
    postings: [...line.postings, cancellation],
  };
}
