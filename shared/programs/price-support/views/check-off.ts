import { isUnsent } from '../../../finance/disbursement/unsent.ts';
import type { Payable } from '../../../finance/payables.ts';
import { isCash } from '../../../finance/splits/split.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { formatDate, formatMoney } from '../../../kernel/format.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { NO_MONEY } from '../../../kernel/money.ts';
import { type Loan, loans, nameOfLoan, partIdOf, standing } from '../model/loan.ts';
import { DEBT_KINDS, TRANSACTION_TYPES } from '../model/transaction.ts';
import { loadPayments } from './files.ts';

export interface CheckOff {
  readonly transaction: string;
  readonly consequences: readonly string[];
}

const VOID_IT_FIRST = 'A check that is still in hand makes no debt if a signer voids it first.';

async function fateOf(view: View, payable: Payable): Promise<string[]> {
  const payment = `The payment of ${formatMoney(payable.amount)}`;
  if (await isUnsent(view, payable)) return [`${payment} is canceled.`];
  const mayBeInHand =
    payable.paidOn &&
    payable.kind === 'commodityLoan' &&
    payable.splits.every((split) => isCash(split) && !split.account);
  return [`${payment} becomes a debt that a re-entry pays first.`, ...(mayBeInHand ? [VOID_IT_FIRST] : [])];
}

async function listFrom(view: View, loan: Loan, order: number): Promise<CheckOff[]> {
  const payments = await loadPayments(view, loan);
  const list: CheckOff[] = [];
  for (const transaction of standing(loan).filter((one) => one.order >= order)) {
    const { type, on, applied, debts, gains, otherLoanId, isOnPaper } = transaction;
    const paid = transaction.payments.flatMap(
      (_, place) => payments.get(partIdOf(transaction, 'payments', place)) ?? [],
    );
    const fates: string[] = [];
    for (const payable of paid) fates.push(...(await fateOf(view, payable)));
    const consequences = [
      ...fates.filter((fate, place) => fate !== VOID_IT_FIRST || place === fates.lastIndexOf(fate)),
      ...debts.map(
        ({ kind, amount }) =>
          `${DEBT_KINDS[kind]} of ${formatMoney(amount)} is withdrawn, and anything paid on it is refunded.`,
      ),
      applied !== NO_MONEY &&
        `${formatMoney(applied)} stays on its receipt, held until it is applied again or refunded.`,
      type === 'market' && gains.length > 0 && 'The gain no longer counts against the limit.',
      type === 'made' &&
        (isOnPaper ? 'The loan is canceled, and its paper checks become debts.' : 'The loan is canceled.'),
    ].filter((line) => line !== false);
    list.push({
      transaction: `${nameOfLoan(loan)}, ${formatDate(on)}: ${TRANSACTION_TYPES[type]}`,
      consequences,
    });
    const opened = type === 'transferred' && (await view.get(loans, keyOf(loan.county, otherLoanId ?? '')));
    if (opened) list.push(...(await listFrom(view, opened, 1)));
  }
  return list;
}

/** What reversing from one transaction would undo (12-PS par. 1117). */
export const reversalCheckOff = defineQuery(
  'loans.checkOff',
  async (view, { loanId, transactionId }: { loanId: string; transactionId: string }) => {
    const loan = await view.get(loans, keyOf(view.county, loanId));
    const first = loan?.transactions.find(({ id }) => id === transactionId);
    return loan && first ? listFrom(view, loan, first.order) : [];
  },
);
