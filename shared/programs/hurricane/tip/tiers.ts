import { HURRICANE_YEAR } from '../../../applications/hurricanes/declarations.ts';
import { decimal, type Money } from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { TIER_RATES } from '../parameters.ts';
import { type Damage, OFF_THE_MAP, TIERS, type Tier } from './application.ts';

/** The best tier that a stand may claim. Undefined is none. */
export interface TiersAllowed {
  readonly byCost: Tier | undefined;
  readonly usual: Tier | undefined;
  /** On evidence, the committee may lift the map's tier by one step (5-DAP par. 733). */
  readonly byCommittee: Tier | undefined;
}

/** 0 for tier I. Off the map is one step below tier IV. */
export function rankOf(tier: Tier | typeof OFF_THE_MAP | undefined | null): number {
  return tier && tier !== OFF_THE_MAP ? TIERS.indexOf(tier) : TIERS.length;
}

/** Where ECP has paid, the cost is that of replanting and rehabilitation alone (5-DAP par. 732 B). */
export function costOf({ hasEcp, costPerAcre, replantingCost }: Damage): Money | null {
  return hasEcp ? replantingCost : costPerAcre;
}

/** The lower-paying of the tier by cost and the tier on the map. A split stand has the better of its two (5-DAP par. 731 D). */
export function tiersAllowed(damage: Damage, parameters: Parameters): TiersAllowed {
  const cost = costOf(damage);
  const byCost = TIERS.find(
    (tier) => cost !== null && decimal(cost).gte(parameters.require(TIER_RATES[tier], HURRICANE_YEAR).value),
  );
  const onMap = Math.min(rankOf(damage.mapTier), rankOf(damage.otherMapTier));
  return {
    byCost,
    usual: TIERS[Math.max(rankOf(byCost), onMap)],
    byCommittee: TIERS[Math.max(rankOf(byCost), onMap - 1)],
  };
}

export function isRaised(stand: Damage & { readonly tier: Tier }, parameters: Parameters): boolean {
  return rankOf(stand.tier) < rankOf(tiersAllowed(stand, parameters).usual);
}
