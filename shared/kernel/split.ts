import { type Decimal, sum } from './money.ts';

/**
 * Divides an amount in proportion to weights so that the parts add up exactly (PAY-21).
 * Each part is rounded down to the step; leftover steps go to the largest remainders,
 * then to the larger weight, then to whoever comes first.
 */
export function splitInProportion(amount: Decimal, weights: readonly Decimal[], step: string): Decimal[] {
  if (amount.lt(0)) return splitInProportion(amount.negated(), weights, step).map((part) => part.negated());
  const steps = amount.dividedBy(step);
  const totalWeight = sum(weights);
  const parts = weights.map((weight, position) => {
    const scaled = steps.times(weight);
    const whole = scaled.dividedToIntegerBy(totalWeight);
    return { position, weight, whole, remainder: scaled.minus(whole.times(totalWeight)) };
  });
  const leftover = steps.minus(sum(parts.map((part) => part.whole))).toNumber();
  const inLine = [...parts].sort(
    (a, b) => b.remainder.comparedTo(a.remainder) || b.weight.comparedTo(a.weight) || a.position - b.position,
  );
  for (const part of inLine.slice(0, leftover)) part.whole = part.whole.plus(1);
  return parts.map((part) => part.whole.times(step));
}
