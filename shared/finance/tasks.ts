import type { View } from '../kernel/commands/definitions.ts';
import { formatMoney } from '../kernel/format.ts';
import { type Money, totalOf } from '../kernel/money.ts';
import type { SearchEntry } from '../office/search.ts';
import type { Task } from '../office/tasks.ts';
import { type DebtRow, debtList } from './debts/queries.ts';
import { DEBT_STATES } from './debts/stages.ts';
import { disbursements } from './disbursement/records.ts';
import { latePayments } from './interest/late-payments.ts';
import { releaseTask } from './payable-totals.ts';
import { receiptList } from './receipts/queries.ts';
import { nameOfDocument, receipts } from './receipts/records.ts';

export function pile(
  id: string,
  label: string,
  to: string,
  items: readonly { readonly amount: Money }[],
): Task {
  return { id, label, count: items.length, amount: totalOf(items), link: { to } };
}

/** These piles are usually empty, so each is shown only when it holds something. */
export async function moneyTasks(view: View): Promise<Task[]> {
  const { county } = view;
  const debts = await debtList.run(view, {});
  const owed = (isWanted: (debt: DebtRow) => unknown) =>
    debts.filter(isWanted).map(({ payoff }) => ({ amount: payoff.total }));
  const late = (await latePayments.run(view, null)).map(({ interest }) => ({
    amount: interest?.amount ?? '0',
  }));
  return [
    await releaseTask(view),
    {
      ...pile('reissue', 'To reissue', 'reissues', await view.find(disbursements, 'reissue', [county])),
      urgent: true,
    },
    pile('late', 'Interest owed', 'late', late),
    pile(
      'letters',
      'Debt letters due',
      'debt-letters',
      owed((debt) => debt.letterDue),
    ),
    pile(
      'referrals',
      'Claims to refer',
      'referrals',
      owed((debt) => debt.isDueForReferral),
    ),
    pile('deposit', 'To deposit', 'receipts', await view.find(receipts, 'undeposited', [county])),
  ].filter(({ count }) => count > 0);
}

export async function collectionSearchEntries(view: View): Promise<SearchEntry[]> {
  const debts = (await debtList.run(view, {})).map(({ id, principal, debtorName, year, program, state }) => ({
    group: 'Debts',
    label: `Debt of ${formatMoney(principal)}, ${debtorName}`,
    detail: `${year} ${program} · ${DEBT_STATES[state]} · ${id}`,
    link: { to: 'debt', id },
  }));
  const taken = (await receiptList.run(view, null)).map((receipt) => ({
    group: 'Receipts',
    label: `Receipt for ${formatMoney(receipt.amount)} from ${receipt.remitterName}`,
    detail: `${nameOfDocument(receipt)} · ${receipt.id}`,
    link: { to: 'receipt', id: receipt.id },
  }));
  return [...debts, ...taken];
}
