import { formula, type Step, step } from '../../kernel/explanation.ts';
import { formatDate } from '../../kernel/format.ts';
import { type Decimal, type Money, toMoney } from '../../kernel/money.ts';
import type { Claim } from '../../payments/lines.ts';
import { isPerson } from '../../producers/business-types.ts';
import type { Producer } from '../../producers/records.ts';
import type { KeyedAmount } from './keyed/records.ts';

/** An individual who is not a resident is not paid. Where that is unknown, they are (2-MPP par. 187 C). */
export function claimFor(payee: Producer | undefined, gross: Money, explanation: readonly Step[]): Claim {
  if (!payee || !isPerson(payee.businessType) || payee.citizenship !== 'nonresident')
    return { gross, explanation, programReductions: [] };
  const detail = 'The producer is a nonresident alien.';
  const link = { to: 'producer', id: payee.id };
  return { gross, explanation, programReductions: [{ code: 'NOT_CITIZEN', amount: gross, detail, link }] };
}

/** Keying replaces the arithmetic, not the cover: a period with none pays nothing (MPP-09, 16). */
export function unlessUncovered(claim: Claim, { gross }: KeyedAmount, reason: string | null): Claim {
  if (!reason) return claim;
  const lost = { code: 'EARNED_LESS', amount: gross, detail: `${reason}.` } as const;
  return { ...claim, programReductions: [...claim.programReductions, lost] };
}

export function keyedStep({ gross, by, on, version }: KeyedAmount): Step {
  const source = `Version ${version}, keyed by ${by} on ${formatDate(on)} (2-MPP par. 180)`;
  return step('Gross, as keyed', gross, 'dollars', { source });
}

/** A producer's part of the operation's amount. */
export function shareSteps(whole: Step, share: string, part: Decimal): Step[] {
  const own = step("Producer's share", share, 'percent');
  const remainder = share === '1' ? '' : ', any remainder going to the largest share';
  return [own, step('Gross', toMoney(part), 'dollars', { formula: formula`${whole} × ${own}` + remainder })];
}
