import { formula, type Step, step } from '../../../kernel/explanation.ts';
import { formatPercent } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import {
  type Decimal,
  type DecimalText,
  decimal,
  lesser,
  type MoneyUnit,
  notBelowZero,
  roundTo,
  sum,
  toMoney,
} from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { PREMIUM_RATES, SECOND_LEVELS, TERMS } from '../parameters.ts';

const PERCENTAGE_STEP = '0.05';

/** What an operation chooses on CCC-782. */
export interface Election {
  readonly percentage: DecimalText;
  readonly level: string;
  readonly secondLevel: string | null;
  readonly isLockedIn: boolean;
  readonly firstMonth: string;
}

export interface Tier {
  readonly number: 1 | 2;
  readonly pounds: Step;
  readonly level: string;
}

export interface Coverage {
  /** Tier 2 is left out when it has no pounds. */
  readonly tiers: readonly Tier[];
  readonly steps: readonly Step[];
}

/** A result with its working. The last step is the result. */
export interface Figured {
  readonly amount: Decimal;
  readonly steps: readonly Step[];
}

export function needsSecondLevel(level: string): boolean {
  return !SECOND_LEVELS.includes(level);
}

/** MPP-V5, and the part of V6 that needs no history. */
export function checkElection(election: Election, year: number, parameters: Parameters): void {
  const { percentage, level, secondLevel, isLockedIn } = election;
  const least = parameters.require(TERMS.leastPercentage, year).value;
  const most = parameters.require(TERMS.mostPercentage, year).value;
  const share = decimal(percentage);
  if (share.lt(least) || share.gt(most) || !share.modulo(PERCENTAGE_STEP).isZero()) {
    const message = `For ${year}, choose ${formatPercent(least)} to ${formatPercent(most)} in steps of 5.`;
    refuse({ field: ['percentage'], message });
  }
  if (!parameters.find(present(PREMIUM_RATES.get(level), 'the level').tier1, year))
    refuse({
      field: ['level'],
      message: `$${level} is not offered in ${year}.`,
      cure: 'Choose a lower level.',
    });
  if (secondLevel !== null && secondLevel !== level && !needsSecondLevel(level)) {
    const message = `A level of $${level} applies to both tiers.`;
    refuse({ field: ['secondLevel'], message, cure: 'Leave the Tier 2 level blank.' });
  }
  if (isLockedIn && !parameters.find(TERMS.lockInShare, year))
    refuse({ field: ['isLockedIn'], message: `There is no lock-in for ${year}.` });
}

/** MPP-05. The ceiling applies to the covered pounds, not to the history. */
export function coverageOf(
  history: Step,
  election: Election,
  year: number,
  parameters: Parameters,
): Coverage {
  const percentage = step('Coverage percentage', election.percentage, 'percent');
  const covered = step(
    'Covered pounds',
    roundTo(decimal(history.value).times(percentage.value), '1'),
    'number',
    {
      formula: formula`${history} × ${percentage}`,
    },
  );
  const ceiling = parameters.step(TERMS.tierCeiling, year);
  const first = step('Tier 1 pounds', lesser(decimal(covered.value), decimal(ceiling.value)), 'number', {
    formula: formula`The lesser of ${covered} and ${ceiling}`,
  });
  const tiers: Tier[] = [{ number: 1, pounds: first, level: election.level }];
  const rest = decimal(covered.value).minus(first.value);
  if (rest.gt(0)) {
    const pounds = step('Tier 2 pounds', rest, 'number', { formula: formula`${covered} − ${first}` });
    tiers.push({ number: 2, pounds, level: secondLevelOf(election, pounds) });
  }
  return { tiers, steps: [percentage, covered, ceiling, ...tiers.map(({ pounds }) => pounds)] };
}

/** MPP-V6. */
function secondLevelOf({ level, secondLevel }: Election, pounds: Step): string {
  if (!needsSecondLevel(level)) return level;
  return (
    secondLevel ??
    refuse({
      field: ['secondLevel'],
      message: `$${level} applies only to Tier 1, and ${formula`${pounds}`} pounds fall in Tier 2.`,
      cure: 'Choose a Tier 2 level of $4.00 to $8.00.',
    })
  );
}

export function firstCoveredMonth({ firstMonth }: Election, year: number, parameters: Parameters): number {
  return Math.max(Number(firstMonth), Number(parameters.require(TERMS.firstMonth, year).value));
}

/** MPP-07. */
export function premiumOf(
  { tiers }: Coverage,
  election: Election,
  year: number,
  parameters: Parameters,
): Figured {
  const byTier = tiers.map(({ number, pounds, level }) => {
    const rate = parameters.step(present(PREMIUM_RATES.get(level)?.[`tier${number}`], 'the rate'), year);
    const amount = decimal(pounds.value).dividedBy(100).times(rate.value);
    const notes = { formula: formula`${pounds} ÷ 100 × ${rate}` };
    return { rate, premium: step(`Tier ${number} premium for a year`, amount, 'dollars', notes) };
  });
  const steps = byTier.flatMap(({ rate, premium }) => [rate, premium]);
  let amount = sum(byTier.map(({ premium }) => premium.value));
  let arithmetic = formula`${step('', amount, 'dollars')}`;
  if (election.isLockedIn) {
    const share = parameters.step(TERMS.lockInShare, year);
    steps.push(share);
    amount = amount.times(share.value);
    arithmetic += formula` × ${share}`;
  }
  const months = 13 - firstCoveredMonth(election, year, parameters);
  if (months < 12) {
    steps.push(
      step('Months covered', String(months), 'number', {
        status: 'assumed',
        source: 'Prorated by whole months',
      }),
    );
    amount = amount.times(months).dividedBy(12);
    arithmetic += ` × ${months} ÷ 12`;
  }
  const premium = roundTo(amount, '0.01');
  return {
    amount: premium,
    steps: [...steps, step('Premium', toMoney(premium), 'dollars', { formula: arithmetic })],
  };
}

export function rateAt({ level }: Tier, margin: DecimalText): Decimal {
  return notBelowZero(decimal(level).minus(margin));
}

/** MPP-09: the whole operation's amount for one of the year's periods, rounded once. */
export function periodPayment({ tiers }: Coverage, margin: Step, periods: number, unit: MoneyUnit): Figured {
  const rated = tiers.map((tier) => ({
    pounds: tier.pounds,
    rate: step(`Tier ${tier.number} payment per cwt`, rateAt(tier, margin.value), 'dollars', {
      formula: `$${tier.level} level − ${formula`${margin}`}, not below $0`,
    }),
  }));
  const yearly = sum(rated.map(({ pounds, rate }) => decimal(pounds.value).times(rate.value)));
  const amount = roundTo(yearly.dividedBy(100 * periods), unit);
  const products = rated.map(({ pounds, rate }) => formula`${rate} × ${pounds}`).join(' + ');
  const total = step("The operation's payment", toMoney(amount), 'dollars', {
    formula: `${rated.length > 1 ? `(${products})` : products} ÷ 100 ÷ ${periods} periods`,
  });
  return { amount, steps: [...rated.map(({ rate }) => rate), total] };
}

/** Each share is rounded, and the remainder goes to the largest (MPP-09). */
export function divideByShares(amount: Decimal, shares: readonly DecimalText[], unit: MoneyUnit): Decimal[] {
  const parts = shares.map((share) => roundTo(amount.times(share), unit));
  let remainder = amount.minus(sum(parts));
  const largestFirst = [...shares.entries()].sort(([, a], [, b]) => decimal(b).comparedTo(a));
  // Many small shares that all round up can take back more than the largest has.
  for (const [place] of largestFirst) {
    const part = present(parts[place], 'the part');
    const adjusted = notBelowZero(part.plus(remainder));
    remainder = remainder.minus(adjusted.minus(part));
    parts[place] = adjusted;
  }
  return parts;
}
