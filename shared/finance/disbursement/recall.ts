import { groupBy } from '../../kernel/collections.ts';
import type { View, Work } from '../../kernel/commands/definitions.ts';
import { keyOf } from '../../kernel/ids.ts';
import { invariant, present } from '../../kernel/invariant.ts';
import { totalOf } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { uncollect } from '../debts/revise.ts';
import { post, transfer } from '../ledger/journal.ts';
import { PAYABLE_KINDS } from '../payable-kinds.ts';
import { type Payable, payables } from '../payables.ts';
import { receivables } from '../receivables.ts';
import { isCash } from '../splits/split.ts';
import { takeBack } from './commands.ts';
import { awaitsReissue, type Disbursement, disbursementIdOf, disbursements, hasFailed } from './records.ts';

/** Each payable's checks and deposits, oldest first, read by key. */
export async function loadDisbursements(
  view: View,
  paid: readonly Payable[],
): Promise<Map<string, Disbursement[]>> {
  const found: Disbursement[] = [];
  let sought = paid.flatMap(({ id, county, splits }) =>
    splits.flatMap((part, split) => (isCash(part) ? [{ county, payableId: id, split, attempt: 1 }] : [])),
  );
  while (sought.length > 0) {
    const keys = sought.map((one) => keyOf(one.county, disbursementIdOf(one)));
    const next = [...(await view.getMany(disbursements, keys)).values()];
    found.push(...next);
    sought = next.filter(({ reissuedAs }) => reissuedAs).map((one) => ({ ...one, attempt: one.attempt + 1 }));
  }
  return groupBy(found, (one) => one.payableId);
}

/**
 * Cancels a paid payable's check for good and undoes its signing entries and offsets, for the submitter to
 * reopen what it paid. It stays on file as signed, and no income is taken back, so its kind has no tax form.
 */
export async function recallPayment(work: Work, payable: Payable, reason: string): Promise<void> {
  invariant(
    !PAYABLE_KINDS[payable.kind].taxForm && payable.paidOn && !payable.recalledOn,
    'the payment can be recalled',
  );
  const standing = ((await loadDisbursements(work, [payable])).get(payable.id) ?? []).filter(
    (one) => !hasFailed(one) || awaitsReissue(one),
  );
  for (const one of standing) {
    if (!hasFailed(one) && one.account) {
      refuse({ message: 'This is a direct deposit. Only the bank can return it.', link: { to: 'register' } });
    }
    work.put(disbursements, {
      ...(hasFailed(one) ? one : takeBack(work, one, 'canceled', reason)),
      isWithdrawn: true,
    });
  }
  const { id, county, payeeId, payee, amount, splits } = payable;
  const about = {
    county,
    memo: 'Payment recalled',
    source: { to: 'payment', id },
    partyId: payeeId,
    ...(payee && { partyName: payee.name }),
  };
  post(work, about, [
    ...transfer('payables', PAYABLE_KINDS[payable.kind].debit, amount),
    ...transfer('taxWithheld', 'payables', totalOf(splits.filter(({ kind }) => kind === 'withholding'))),
  ]);
  const channel = { account: 'payables', source: about.source } as const;
  for (const { debtId } of splits.filter((split) => split.kind === 'offset')) {
    await uncollect(work, present(await work.get(receivables, debtId), 'the debt'), 'Offset undone', channel);
  }
  work.put(payables, { ...payable, recalledOn: work.today });
}
