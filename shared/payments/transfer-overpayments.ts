import { z } from 'zod';
import { sendNextLetter } from '../finance/debts/letters.ts';
import { type DebtReduction, dayEnding, debtReduced } from '../finance/events.ts';
import { loadRates } from '../finance/interest/rates.ts';
import { loadFigures } from '../finance/parameters.ts';
import type { Receivable } from '../finance/receivables.ts';
import { defineCommand, type Listener, on, type Work } from '../kernel/commands/definitions.ts';
import { addDays, type BusinessDate } from '../kernel/dates.ts';
import { formatMoney } from '../kernel/format.ts';
import { sum, toMoney } from '../kernel/money.ts';
import { atField, attempt, refuse } from '../kernel/refusal.ts';
import { listOf } from '../kernel/schemas.ts';
import { loadNames } from '../producers/names.ts';
import { attentionKey, type Line, lines, type Posting } from './lines.ts';
import { decideTransfer, type TransferItem, transferItem } from './overpayments/decision.ts';
import { raiseDebts } from './overpayments/raise-debt.ts';
import { loadReviews } from './overpayments/review.ts';
import { queueLines } from './process/submit-lines.ts';

/** A line is always recomputed before its overpayment becomes a debt (PAY-25). */
async function recomputed(work: Work, lineIds: readonly string[]): Promise<Map<string, Line>> {
  const own = [...(await work.getMany(lines, lineIds)).values()].filter(
    (line) => line.county === work.county,
  );
  queueLines(work, own, 'Recomputed before transfer');
  await work.deliverEvents();
  return work.getMany(
    lines,
    own.map((line) => line.id),
  );
}

/** The function it returns transfers one line's overpayment, once. If it refuses, it has written nothing. */
async function loadTransfer(
  work: Work,
  found: readonly Line[],
): Promise<(item: TransferItem) => Receivable[]> {
  const overpaid = new Map(found.filter(({ state }) => state === 'overpaid').map((line) => [line.id, line]));
  const reviews = await loadReviews(work, [...overpaid.values()]);
  const nameOf = await loadNames(
    work,
    [...reviews.values()].flatMap(({ parts }) => parts.map((part) => part.producerId)),
  );
  return (item) => {
    const [line, review] = [overpaid.get(item.lineId), reviews.get(item.lineId)];
    if (!line || review?.amount !== item.amount) {
      const now = review ? `It now comes to ${formatMoney(review.amount)}.` : 'It is no longer pending.';
      const message = `The overpayment of ${formatMoney(item.amount)} was not transferred. ${now}`;
      refuse({ message, link: { to: 'line', id: item.lineId } });
    }
    const decision = decideTransfer(work, line, review, item, nameOf);
    reviews.delete(line.id);
    return raiseDebts(work, line, review, decision);
  };
}

/**
 * The transfer date runs to close of business, so end of day makes it, or the next start of day catches it
 * up. One that lacks its interest rate stays pending, and the list of overpayments says so.
 */
export async function transferWhatIsDue(
  work: Work,
  overpaid: readonly Line[],
  closedThrough: BusinessDate = addDays(work.today, -1),
): Promise<void> {
  const dueIds = overpaid
    .filter(({ overpayment }) => overpayment?.transferOn && overpayment.transferOn <= closedThrough)
    .map((line) => line.id);
  const due = [...(await recomputed(work, dueIds)).values()];
  const transfer = await loadTransfer(work, due);
  for (const { id, overpayment } of due)
    if (overpayment) attempt(() => transfer({ lineId: id, amount: overpayment.amount }));
}

export const WHENEVER_DUE = '9999-12-31';

/** What was paid on those of these lines that have lost their approval becomes a debt now, and is never pending (PAY-25). */
export async function transferAtOnce(work: Work, lineIds: readonly string[]): Promise<void> {
  if (lineIds.length === 0) return;
  await work.deliverEvents();
  const found = [...(await work.getMany(lines, lineIds)).values()];
  await transferWhatIsDue(
    work,
    found.filter(({ approvedOn }) => approvedOn === null),
    WHENEVER_DUE,
  );
}

/** A letter that lacks its interest rate stays due, under Debts. */
async function notify(work: Work, debts: readonly Receivable[]): Promise<void> {
  const [rateOn, figures] = [await loadRates(work), await loadFigures(work)];
  for (const debt of debts) attempt(() => sendNextLetter(work, debt, rateOn, figures));
}

export const transferOverpayments = defineCommand({
  name: 'overpayments.transfer',
  title: 'Transfer overpayments',
  roles: ['clerk', 'director'],
  input: z.object({ items: listOf(transferItem), sendsLetters: z.boolean().default(false) }),
  async run(work, { items, sendsLetters }) {
    const current = await recomputed(
      work,
      items.map((item) => item.lineId),
    );
    const transfer = await loadTransfer(work, [...current.values()]);
    const debts = items.flatMap((item, position) => {
      const outcome = attempt(() => atField(['items', position], () => transfer(item)));
      if ('result' in outcome) return outcome.result;
      work.setAside(outcome.refusal, { items: [item], sendsLetters });
      return [];
    });
    if (sendsLetters) await notify(work, debts);
    return { debtIds: debts.map(({ id }) => id) };
  },
});

async function finishTheDay(work: Work): Promise<void> {
  const needing = (...attentions: ('error' | 'no funds' | 'overpaid')[]): Promise<Line[]> =>
    work.find(
      lines,
      'attention',
      attentions.map((attention) => attentionKey(work.county, attention)),
    );
  queueLines(work, await needing('error', 'no funds'), 'End of day');
  await transferWhatIsDue(work, await needing('overpaid'), work.today);
}

/** What is no longer owed back was paid after all. Without this, curing the record would pay it twice. */
async function restoreSettled(work: Work, reductions: readonly DebtReduction[]): Promise<void> {
  const sources = await work.getMany(
    lines,
    reductions.map(({ sourceId }) => sourceId),
  );
  for (const { debtId, sourceId, basis, amount } of reductions) {
    const line = sources.get(sourceId);
    if (!line) continue;
    const { run } = line;
    const posting: Posting = {
      type: 'Receivable',
      paymentId: debtId,
      on: work.today,
      amount,
      run,
      sinceRun: run,
      basis,
    };
    const restored = {
      ...line,
      settled: toMoney(sum([line.settled, amount])),
      postings: [...line.postings, posting],
    };
    sources.set(sourceId, restored);
    work.put(lines, restored);
  }
  queueLines(work, [...sources.values()], 'A debt was reduced');
}

export const overpaymentListeners: readonly Listener[] = [
  on(dayEnding, finishTheDay),
  on(debtReduced, restoreSettled),
];
