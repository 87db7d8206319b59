import { z } from 'zod';
import { HURRICANES } from '../../../applications/hurricanes/declarations.ts';
import { STAND_SHAPE } from '../../../applications/hurricanes/stands.ts';
import { keysOf } from '../../../kernel/collections.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { choicesOf, type Field, plainChoices } from '../../../kernel/fields.ts';
import { businessDate, listOf, money, oneOf, optionalText } from '../../../kernel/schemas.ts';
import { TIER_RATES } from '../parameters.ts';
import { APPLICANT_FIELDS, type Applicant, applicantSchema } from '../signers.ts';
import { CAUSES } from '../terms.ts';

export type Tier = keyof typeof TIER_RATES;

/** Best paying first. */
export const TIERS: readonly Tier[] = keysOf(TIER_RATES);

export const OFF_THE_MAP = 'none';

const flag = z.boolean().default(false);

/** What decides the tier that a stand may claim. */
export const damageSchema = z.object({
  mapTier: oneOf([...TIERS, OFF_THE_MAP]),
  /** The other side of the boundary, for a stand that the map splits. */
  otherMapTier: oneOf(TIERS).nullable().default(null),
  costPerAcre: money,
  hasEcp: flag,
  /** Replanting and rehabilitation alone. Null where the costs cannot be told apart. */
  replantingCost: money.nullable().default(null),
});

export type Damage = z.output<typeof damageSchema>;

const standSchema = damageSchema.extend({
  ...STAND_SHAPE,
  hurricane: oneOf(HURRICANES),
  lossOn: businessDate,
  cause: oneOf(keysOf(CAUSES)),
  tier: oneOf(TIERS),
  evidence: optionalText.default(''),
  isCommercial: flag,
  hasTreeInsurance: flag,
});

export type TipStand = z.output<typeof standSchema>;

export const tipSchema = applicantSchema.extend({
  isResponsible: flag,
  isInsider: flag,
  stands: listOf(standSchema),
});

const DECIDERS = { committee: 'County committee', director: 'Director or delegated technician' } as const;

/** What the office adds before a decision. */
export const reviewSchema = z.object({
  acreageReportOn: businessDate.nullable().default(null),
  hasMap: flag,
  decidedBy: oneOf(keysOf(DECIDERS)),
  minutes: optionalText.default(''),
  stateReviewOn: businessDate.nullable().default(null),
});

/** The TIP part of an FSA-573. */
export interface TipDetails extends Applicant, z.output<typeof tipSchema> {
  readonly review?: z.output<typeof reviewSchema>;
  readonly withdrawnOn?: BusinessDate | null;
}

const TIER_CHOICES = plainChoices(TIERS);

const STAND_FIELDS: readonly Field[] = [
  { name: 'number', label: 'Stand', kind: 'text', span: 2, initial: '1' },
  { name: 'crop', label: 'Crop', kind: 'text', span: 5 },
  { name: 'acres', label: 'Total acres', kind: 'number', span: 3 },
  { name: 'share', label: 'Share', kind: 'percent', span: 2, initial: '1' },
  { name: 'hurricane', label: 'Hurricane', kind: 'choice', choices: plainChoices(HURRICANES), span: 3 },
  { name: 'lossOn', label: 'Date of loss', kind: 'date', span: 3 },
  {
    name: 'cause',
    label: 'Cause',
    kind: 'choice',
    choices: choicesOf(CAUSES),
    span: 6,
    initial: 'hurricane',
  },
  {
    name: 'mapTier',
    label: 'Tier on the map',
    kind: 'choice',
    choices: [...TIER_CHOICES, { value: OFF_THE_MAP, label: 'None' }],
    span: 3,
  },
  {
    name: 'otherMapTier',
    label: 'If split, other tier',
    kind: 'choice',
    choices: TIER_CHOICES,
    optional: true,
    span: 3,
  },
  { name: 'costPerAcre', label: 'Cost per acre', kind: 'money', span: 3 },
  { name: 'tier', label: 'Tier claimed', kind: 'choice', choices: TIER_CHOICES, span: 3 },
  { name: 'isCommercial', label: 'Field-grown, commercial and bearing', kind: 'checkbox', span: 5 },
  { name: 'hasTreeInsurance', label: 'Tree insurance paid', kind: 'checkbox', span: 4 },
  { name: 'hasEcp', label: 'ECP paid', kind: 'checkbox', span: 3 },
  {
    name: 'replantingCost',
    label: 'Replanting and rehabilitation alone, per acre',
    kind: 'money',
    optional: true,
    when: ({ hasEcp }) => hasEcp === true,
  },
  { name: 'evidence', label: "Evidence, for a tier above the map's", kind: 'text', optional: true },
];

export const TIP_FIELDS: readonly Field[] = [
  ...APPLICANT_FIELDS,
  { name: 'isResponsible', label: 'Bears the financial responsibility', kind: 'checkbox', span: 6 },
  { name: 'isInsider', label: 'Employee, committee member or spouse', kind: 'checkbox', span: 6 },
  { name: 'stands', label: 'Stands', kind: 'list', noun: 'stand', fields: STAND_FIELDS },
];

export const REVIEW_FIELDS: readonly Field[] = [
  { name: 'acreageReportOn', label: 'Acreage report (FSA-578) filed', kind: 'date', optional: true, span: 6 },
  {
    name: 'decidedBy',
    label: 'To be decided by',
    kind: 'choice',
    choices: choicesOf(DECIDERS),
    span: 6,
    initial: 'director',
  },
  { name: 'hasMap', label: 'A map of the stands is attached', kind: 'checkbox' },
  {
    name: 'minutes',
    label: 'Committee minutes',
    kind: 'text',
    optional: true,
    hint: 'For a raised tier.',
    span: 6,
  },
  {
    name: 'stateReviewOn',
    label: 'State committee review',
    kind: 'date',
    optional: true,
    hint: 'For an employee, committee member or spouse.',
    span: 6,
  },
];
