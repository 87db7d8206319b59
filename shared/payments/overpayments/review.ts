import { latePaymentRate } from '../../finance/interest/late-payment-rate.ts';
import { loadRates } from '../../finance/interest/rates.ts';
import { payables } from '../../finance/payables.ts';
import { receivables } from '../../finance/receivables.ts';
import { indexBy, unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { deriveId, keyOf } from '../../kernel/ids.ts';
import {
  type Decimal,
  decimal,
  type Money,
  notBelowZero,
  sum,
  toMoney,
  totalOf,
  ZERO,
} from '../../kernel/money.ts';
import type { Figure } from '../../kernel/parameters.ts';
import { attempt, type Refusal } from '../../kernel/refusal.ts';
import { splitInProportion } from '../../kernel/split.ts';
import { isJointOperation } from '../../producers/business-types.ts';
import { type Line, type PendingOverpayment, type Run, runKeyOf, runs } from '../lines.ts';
import { type AdjustmentReason, basesAllowed, debtBasisOf, loadDebtRules } from './debt-rules.ts';

interface OverpaidPart {
  readonly producerId: string;
  readonly amount: Money;
}

/** A pending overpayment, with what a clerk may decide about it at its transfer. */
export interface OverpaymentReview extends PendingOverpayment {
  readonly lineId: string;
  readonly basis: string;
  readonly bases: readonly string[];
  readonly adjustmentReasons: readonly AdjustmentReason[];
  /** The members of a joint operation, whose amounts alone are adjusted. Otherwise, the payee. */
  readonly parts: readonly OverpaidPart[];
  /** What was added by hand to its earlier debts, and no later overpayment has yet been set against. */
  readonly claimedAhead: Money;
  /** Null where the program charges none from disbursement, or nothing has been disbursed. */
  readonly interest: { readonly from: BusinessDate; readonly rate: Figure | Refusal } | null;
}

/** What each direct member kept in a run. Visits are depth first, so a member's own owners follow it. */
function keptByMembers(run: Run | undefined): Map<string, Decimal> {
  const kept = new Map<string, Decimal>();
  let memberId = '';
  for (const { producerId, tier, amountIn, reductions } of run?.nodes.slice(1) ?? []) {
    if (tier === 2) memberId = producerId;
    kept.set(memberId, (kept.get(memberId) ?? decimal(amountIn)).minus(totalOf(reductions)));
  }
  return kept;
}

/** A joint operation's overpayment falls on the members whose part went down (1-TAP par. 328 B). */
function partsOf(
  line: Line,
  amount: Money,
  settled: Run | undefined,
  latest: Run | undefined,
): OverpaidPart[] {
  const type = settled?.nodes[0]?.businessType;
  const now = keptByMembers(latest);
  const falls = [...keptByMembers(settled)].map(([producerId, kept]) => ({
    producerId,
    fall: notBelowZero(kept.minus(now.get(producerId) ?? ZERO)),
  }));
  const weights = falls.map(({ fall }) => fall);
  if (!type || !isJointOperation(type) || sum(weights).isZero())
    return [{ producerId: line.payeeId, amount }];
  const shares = splitInProportion(decimal(amount), weights, '0.01');
  return falls.map(({ producerId }, position) => ({ producerId, amount: toMoney(shares[position] ?? ZERO) }));
}

function paymentKeysOf({ county, postings }: Line): string[] {
  return postings.filter(({ type }) => type === 'Payment').map(({ paymentId }) => keyOf(county, paymentId));
}

export function addedDebtIdOf(debtId: string): string {
  return deriveId(debtId, 'added');
}

function addedDebtIdsOf({ postings }: Line): string[] {
  return unique(
    postings.filter(({ type }) => type === 'Receivable').map(({ paymentId }) => addedDebtIdOf(paymentId)),
  );
}

/** By line id, for those of the lines that are overpaid. */
export async function loadReviews(
  view: View,
  found: readonly Line[],
): Promise<Map<string, OverpaymentReview>> {
  if (found.length === 0) return new Map();
  const debtRulesOf = await loadDebtRules(view);
  const overpaid = found.flatMap((line) =>
    line.overpayment ? [{ line, overpayment: line.overpayment, rules: debtRulesOf(line) }] : [],
  );
  const stored = await view.getMany(
    runs,
    unique(overpaid.flatMap(({ line }) => [line.settledRun, line.run].map((run) => runKeyOf(line.id, run)))),
  );
  const paid = await view.getMany(
    payables,
    overpaid.flatMap(({ line, rules }) => (rules.chargesInterest ? paymentKeysOf(line) : [])),
  );
  const added = await view.getMany(
    receivables,
    overpaid.flatMap(({ line }) => addedDebtIdsOf(line)),
  );
  const claimedAheadOn = (line: Line): Money => {
    const principals = addedDebtIdsOf(line).flatMap((id) => added.get(id)?.principal ?? []);
    return toMoney(notBelowZero(sum(principals).minus(line.waived ?? ZERO)));
  };
  const rateOn = await loadRates(view);
  const interestOn = (line: Line): OverpaymentReview['interest'] => {
    const [from] = paymentKeysOf(line)
      .flatMap((key) => paid.get(key)?.paidOn ?? [])
      .sort();
    if (!from) return null;
    const rate = attempt(() => latePaymentRate(rateOn, from));
    return { from, rate: 'result' in rate ? rate.result : rate.refusal };
  };
  const reviews = overpaid.map(({ line, overpayment, rules }) => {
    const [settled, latest] = [line.settledRun, line.run].map((run) => stored.get(runKeyOf(line.id, run)));
    return {
      ...overpayment,
      lineId: line.id,
      basis: debtBasisOf(rules, overpayment.reason),
      bases: basesAllowed(rules, overpayment.reason),
      adjustmentReasons: rules.adjustmentReasons,
      parts: partsOf(line, overpayment.amount, settled, latest),
      claimedAhead: claimedAheadOn(line),
      interest: interestOn(line),
    };
  });
  return indexBy(reviews, (review) => review.lineId);
}
