import { z } from 'zod';
import { cancelUnsent, isUnsent } from '../../../finance/disbursement/unsent.ts';
import { requireOwn } from '../../../finance/inputs.ts';
import { type Movement, transfer } from '../../../finance/ledger/journal.ts';
import { payables } from '../../../finance/payables.ts';
import { loadSurvivors } from '../../../finance/payees/survivors.ts';
import { putBack } from '../../../finance/receipts/held.ts';
import { receivables } from '../../../finance/receivables.ts';
import { defineCommand, type View, type Work } from '../../../kernel/commands/definitions.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { present } from '../../../kernel/invariant.ts';
import { decimal, totalOf } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { recordId, text } from '../../../kernel/schemas.ts';
import { lines } from '../../../payments/lines.ts';
import { withdrawLines } from '../../../payments/process/submit-lines.ts';
import { loadSheet } from '../arithmetic/sheet.ts';
import { aboutLoan, requireLoan } from './action.ts';
import { changeDebt, debtIdsFrom, openDebt, withdrawDebt, withoutInterest } from './debts.ts';
import { reportIncome } from './income.ts';
import {
  type Loan,
  linkToLoan,
  loans,
  nameOfLoan,
  partIdOf,
  positionOf,
  quantityUsedBy,
  standing,
  touched,
} from './loan.ts';
import type { Part } from './parties.ts';
import { openLots } from './position.ts';
import { debtOwnerOf, movementsOf, postEntry } from './post.ts';
import { requireFreeReceipts } from './receipt-use.ts';
import { loadRepledging } from './repledge.ts';
import {
  findLookalikes,
  type OtherProduction,
  otherProduction,
  productionOfLoan,
  requireOtherProduction,
} from './same-production.ts';
import { isRedeemedWithoutGain, TRANSACTION_TYPES, type Transaction } from './transaction.ts';

/** Money that has left cannot be called back, so it is owed. Being demanded at once, it is offset from a re-entry. */
export async function recover(
  work: Work,
  loan: Loan,
  id: string,
  { producerId, amount }: Part,
  reason = 'A payment on a loan was reversed',
): Promise<void> {
  const owner = debtOwnerOf(loan, (await loadSurvivors(work, [producerId]))(producerId));
  const terms = { interest: withoutInterest(work.today), demandedOn: work.today };
  await openDebt(work, id, owner, {
    kind: 'receivable',
    amount,
    reason,
    ...terms,
  });
}

async function recallPayments(work: Work, loan: Loan, transaction: Transaction): Promise<Movement[]> {
  const { payments, paidOnPaper } = transaction;
  const movements = transfer('programExpense', 'manualChecks', totalOf(paidOnPaper));
  for (const [place, payment] of payments.entries()) {
    const payable = present(
      await work.get(payables, keyOf(loan.county, partIdOf(transaction, 'payments', place))),
      'the payment',
    );
    if (await isUnsent(work, payable)) {
      await cancelUnsent(work, payable, 'Its loan transaction was reversed');
      continue;
    }
    if (!payable.signed) continue;
    await recover(work, loan, partIdOf(transaction, 'recovered', place), payment);
    if (payment.kind === 'commodityLoan')
      movements.push(...transfer('programExpense', 'loans', payment.amount));
  }
  for (const [place, check] of paidOnPaper.entries())
    await recover(work, loan, partIdOf(transaction, 'recovered', payments.length + place), check);
  return movements;
}

/** Frees the limit, and drops any debt that arose from losing the gain. */
async function withdrawGains(work: Work, { gains }: Transaction, what: string): Promise<void> {
  const charged = [
    ...(
      await work.getMany(
        lines,
        gains.map(({ lineId }) => lineId),
      )
    ).values(),
  ];
  withdrawLines(work, charged, what);
  for (const id of debtIdsFrom(charged)) await withdrawDebt(work, id, what);
}

/** Its money is held again. If its check bounced there is none, and the debt that stood for it goes. */
async function freeRemittance(work: Work, loan: Loan, transaction: Transaction, what: string): Promise<void> {
  const { id, receiptId, applied } = transaction;
  if (!receiptId) return;
  const bounced = await work.get(receivables, partIdOf(transaction, 'bounced', 0));
  if (!bounced) return putBack(work, receiptId, id);
  postEntry(work, loan, what, transfer('unapplied', 'programExpense', applied));
  await withdrawDebt(work, bounced.id, what);
}

function openedBy(view: View, { otherLoanId }: Transaction): Promise<Loan> {
  return requireOwn(view, loans, otherLoanId ?? '', 'loan');
}

async function undo(work: Work, loan: Loan, transaction: Transaction, reason: string): Promise<void> {
  const what = `${TRANSACTION_TYPES[transaction.type]}, reversed`;
  const opposite = movementsOf(transaction).map(
    ([account, amount]): Movement => [account, decimal(amount).negated()],
  );
  postEntry(work, loan, what, [...opposite, ...(await recallPayments(work, loan, transaction))]);
  for (const { debtId, before } of transaction.debtChanges) await changeDebt(work, debtId, before, what);
  for (const place of transaction.debts.keys())
    await withdrawDebt(work, partIdOf(transaction, 'debts', place), what);
  if (transaction.type === 'market') await withdrawGains(work, transaction, what);
  await freeRemittance(work, loan, transaction, what);
  await reportIncome(work, loan, transaction, -1);
  if (transaction.type === 'transferred')
    await reverseFrom(work, await openedBy(work, transaction), 1, reason);
}

const NO_WORD: OtherProduction = { seenIds: [], isOtherProduction: false };

/** Collateral cannot come back under loan once it has secured another, or earned an LDP (PS-V22). */
export async function requireReversible(
  view: View,
  loan: Loan,
  order: number,
  word: OtherProduction = NO_WORD,
): Promise<void> {
  const restored = { ...loan, transactions: loan.transactions.filter((one) => one.order < order) };
  const receipts = openLots(positionOf(restored)).flatMap(({ receipt }) => receipt ?? []);
  await requireFreeReceipts(view, receipts, loan.id);
  const { later, free } = await loadRepledging(view, restored);
  if (later[0] && free.lt(0)) {
    refuse({
      message: `Collateral that ${nameOfLoan(loan)} released was pledged again, on ${nameOfLoan(later[0])}.`,
      cure: 'Reverse that loan first.',
      link: linkToLoan(later[0]),
    });
  }
  const undone = standing(loan).filter((one) => one.order >= order);
  // Once it was all redeemed, its crop could earn another benefit with no question asked.
  if (quantityUsedBy(restored).gt(0) && undone.some(isRedeemedWithoutGain) && quantityUsedBy(loan).isZero())
    requireOtherProduction(
      await findLookalikes(view, productionOfLoan(loan, openLots(positionOf(restored)))),
      word,
    );
  for (const transaction of undone.filter(({ type }) => type === 'transferred'))
    await requireReversible(view, await openedBy(view, transaction), 1, word);
}

/** PS-40: reverses the transaction with this place in the order and all later ones, newest first. */
export async function reverseFrom(work: Work, loan: Loan, order: number, reason: string): Promise<number> {
  const undone = standing(loan).filter((transaction) => transaction.order >= order);
  for (const transaction of [...undone].reverse()) await undo(work, loan, transaction, reason);
  const reversal = { on: work.today, by: work.actor.name, reason, afterOrder: loan.transactions.length };
  const transactions = loan.transactions.map((transaction) =>
    undone.includes(transaction) ? { ...transaction, reversal } : transaction,
  );
  work.put(loans, touched(work, { ...loan, transactions }));
  return undone.length;
}

export const reverseTransactions = defineCommand({
  name: 'loans.reverse',
  title: 'Reverse loan transactions',
  roles: ['clerk'],
  input: aboutLoan.extend({
    transactionId: recordId,
    reason: text,
    isConfirmed: z.boolean().refine((value) => value, 'Check off the list first.'),
    ...otherProduction.shape,
  }),
  async run(work, input) {
    const loan = await requireLoan(work, input);
    (await loadSheet(work, loan.year)).requireOpenYear();
    const first =
      standing(loan).find(({ id }) => id === input.transactionId) ??
      refuse({ field: ['transactionId'], message: 'This transaction is already reversed.' });
    if (first.type === 'transferred in') {
      const link = linkToLoan({ id: first.otherLoanId ?? '' });
      refuse({
        message: 'This loan began with a transfer.',
        cure: 'Reverse the transfer on the loan it came from.',
        link,
      });
    }
    await requireReversible(work, loan, first.order, input);
    await reverseFrom(work, loan, first.order, input.reason);
  },
});
