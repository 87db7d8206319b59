import { type ApplicantFacts, violationHolds } from '../../../applications/hurricanes/applicants.ts';
import { HURRICANE_YEAR } from '../../../applications/hurricanes/declarations.ts';
import type { CalculatedLine } from '../../../applications/program.ts';
import type { Case } from '../../../applications/records.ts';
import { formula, type Step, step } from '../../../kernel/explanation.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { decimal, type Money, roundTo, toMoney, totalOf } from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { TIER_RATES } from '../parameters.ts';
import { TIP } from '../terms.ts';
import type { TipDetails, TipStand } from './application.ts';
import { costOf, isRaised } from './tiers.ts';

/** Acres × share × the tier's rate (5-DAP par. 732 A, 852 A). */
export function payStand(
  stand: Pick<TipStand, 'number' | 'acres' | 'share' | 'tier'>,
  parameters: Parameters,
): { amount: Money; steps: Step[] } {
  const name = `Stand ${stand.number}`;
  const acres = step(`${name}: acres`, stand.acres, 'number');
  const share = step(`${name}: share`, stand.share, 'percent');
  const rate = {
    ...parameters.step(TIER_RATES[stand.tier], HURRICANE_YEAR),
    label: `${name}: tier ${stand.tier} rate`,
  };
  const amount = toMoney(roundTo(decimal(acres.value).times(share.value).times(rate.value), '0.01'));
  return {
    amount,
    steps: [
      acres,
      share,
      rate,
      step(name, amount, 'dollars', { formula: formula`${acres} acres × ${share} × ${rate}` }),
    ],
  };
}

function costStep(stand: TipStand, parameters: Parameters): Step {
  const onMap = [stand.mapTier, stand.otherMapTier].filter(Boolean).join(' and ');
  const source = `Map tier ${onMap}${isRaised(stand, parameters) ? ', raised one step by the committee' : ''}`;
  const label = `Stand ${stand.number}: ${stand.hasEcp ? 'replanting and rehabilitation cost' : 'cost'} per acre`;
  return step(label, costOf(stand) ?? '0', 'dollars', { source });
}

export function calculateTip(tip: Case<TipDetails>, facts: ApplicantFacts): CalculatedLine[] {
  const { parameters } = facts;
  const paid = tip.details.stands.map((stand) => ({ stand, ...payStand(stand, parameters) }));
  const gross = toMoney(roundTo(decimal(totalOf(paid)), '1'));
  const total = step('Gross, to the dollar', gross, 'dollars', {
    formula: paid.map(({ amount }) => formatMoney(amount)).join(' + '),
  });
  return [
    {
      ...{ program: TIP, payeeId: tip.details.producerId, commodity: '', gross },
      programReductions: violationHolds(tip, facts, gross),
      explanation: [...paid.flatMap(({ stand, steps }) => [costStep(stand, parameters), ...steps]), total],
    },
  ];
}
