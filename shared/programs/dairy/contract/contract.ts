import { z } from 'zod';
import { tractNumber } from '../../../farms/schemas.ts';
import type { Choice, Field } from '../../../kernel/fields.ts';
import type { Money } from '../../../kernel/money.ts';
import { fraction, oneOf } from '../../../kernel/schemas.ts';
import { SHARES_FIELD } from '../../../producers/share-list.ts';
import { MONTH_NAMES } from '../margin.ts';
import { FEE_WAIVER_FIELD, feeWaiver, TRACT_FIELD } from '../operations.ts';
import { LEVELS, SECOND_LEVELS } from '../parameters.ts';
import { sharesSchema } from '../shares.ts';
import { type Election, needsSecondLevel } from './coverage.ts';

export const CATASTROPHIC_LEVEL = '4.00';

export const WAIVER_REASONS = {
  death: 'Death',
  retirement: 'Retirement',
  dissolution: 'Dissolution',
} as const;

export const MONTH_CHOICES: readonly Choice[] = MONTH_NAMES.map((label, place) => ({
  value: String(place + 1),
  label,
}));

export const monthChoice = oneOf(MONTH_CHOICES.map(({ value }) => value));

export const electionSchema = z.object({
  tractNumber,
  percentage: fraction,
  level: oneOf(LEVELS),
  secondLevel: z.enum(SECOND_LEVELS, 'Choose a level of $4.00 to $8.00.').nullable().default(null),
  isLockedIn: z.boolean().default(false),
  firstMonth: monthChoice.default('1'),
  feeWaiver,
});

export const contractSchema = electionSchema.extend({
  hasGrossMarginInsurance: z.boolean().default(false),
  shares: sharesSchema,
});

/** One year's contract and coverage election (CCC-782). */
export interface Contract extends z.output<typeof contractSchema> {
  /** What the committee has let go of the premium (MPP-07). */
  readonly waiver?: { readonly amount: Money; readonly reason: keyof typeof WAIVER_REASONS };
}

export function sameElection(first: Election, second: Election): boolean {
  const terms = ({ percentage, level, secondLevel }: Election): string =>
    [percentage, level, secondLevel ?? level].join();
  return terms(first) === terms(second);
}

function levelChoices(levels: readonly string[]): Choice[] {
  return levels.map((value) => ({ value, label: `$${value}` }));
}

export const CONTRACT_FIELDS: readonly Field[] = [
  TRACT_FIELD,
  {
    name: 'firstMonth',
    label: 'First month covered',
    kind: 'choice',
    choices: MONTH_CHOICES,
    initial: '1',
    span: 4,
  },
  FEE_WAIVER_FIELD,
  { name: 'percentage', label: 'Coverage percentage', hint: 'In steps of 5', kind: 'percent', span: 4 },
  {
    name: 'level',
    label: 'Coverage level',
    kind: 'choice',
    choices: levelChoices(LEVELS),
    initial: CATASTROPHIC_LEVEL,
    span: 4,
  },
  {
    name: 'secondLevel',
    label: 'Tier 2 level',
    kind: 'choice',
    choices: levelChoices(SECOND_LEVELS),
    optional: true,
    span: 4,
    when: ({ level, secondLevel }) =>
      Boolean(secondLevel) || (Boolean(level) && needsSecondLevel(String(level))),
  },
  { name: 'isLockedIn', label: 'Locked in, for a discount (DMC)', kind: 'checkbox', span: 6 },
  {
    name: 'hasGrossMarginInsurance',
    label: 'Has Livestock Gross Margin insurance',
    kind: 'checkbox',
    span: 6,
  },
  SHARES_FIELD,
];
