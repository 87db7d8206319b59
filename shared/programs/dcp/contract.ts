import { z } from 'zod';
import { acres, farmNumber } from '../../farms/schemas.ts';
import { keysOf } from '../../kernel/collections.ts';
import { choice, type Field, field, plainChoices } from '../../kernel/fields.ts';
import { fraction, listOf, money, oneOf, quantity, recordId } from '../../kernel/schemas.ts';
import { SHARES_FIELD } from '../../producers/share-list.ts';
import { CROP_FIELD, crop, YIELD_FIELDS, yields } from './tables.ts';

const ELECTIONS = ['DCP', 'ACRE'] as const;

const STANDINGS = {
  'in force': 'In force',
  withdrawn: 'Withdrawn by the producers',
  terminated: 'Terminated',
  violated: 'Violated',
} as const;

/** What the committee may assess against a producer's direct payment on a crop (9-CM par. 66 F). */
export const ASSESSMENTS = {
  MAINTENANCE: 'Maintenance default',
  FAV_PLANTING: 'Fruit and vegetable planting violation',
  FAV_REPORTING: 'Fruit and vegetable reporting violation',
  HEL_NO_PLAN: 'Erodible land with no plan',
  CONTRACT_VIOLATION: 'Contract violation',
} as const;

const shares = listOf(z.object({ producerId: recordId, share: fraction })).max(100);
const producerIds = z.array(recordId).max(100).default([]);

/** What an ACRE farm planted, in the order in which the crops use its base acres. */
export const plantings = z
  .array(z.object({ crop, plantedAcres: acres, premium: money.default('0.00'), ...yields, shares }))
  .max(20)
  .default([]);

export const findings = z.object({
  standing: oneOf(keysOf(STANDINGS)).default('in force'),
  /** Payment acres given up to fruits and vegetables. */
  favAcres: z.array(z.object({ crop, acres })).max(20).default([]),
  assessments: z
    .array(z.object({ code: oneOf(keysOf(ASSESSMENTS)), producerId: recordId, crop, amount: money }))
    .max(200)
    .default([]),
});

export const contractSchema = z.object({
  farmNumber,
  election: oneOf(ELECTIONS),
  crops: listOf(
    z.object({ crop, baseAcres: acres, directYield: quantity(2), cyclicalYield: quantity(2), shares }),
  ).max(20),
  advanceIds: producerIds,
  partialIds: producerIds,
  refusingIds: producerIds,
  /** Limited resource or socially disadvantaged farmers own 50% or more (7 CFR 1412.51). */
  isExemptFromMinimum: z.boolean().default(false),
  /** These two are recorded later, without new signatures. */
  plantings,
  findings: findings.prefault({}),
});

/** A farm's enrollment for one year (CCC-509). */
export type Contract = z.output<typeof contractSchema>;
export type BaseCrop = Contract['crops'][number];
export type Planting = Contract['plantings'][number];

export const CONTRACT_FIELDS: readonly Field[] = [
  { name: 'farmNumber', label: 'Farm', kind: 'farm', span: 8 },
  {
    name: 'election',
    label: 'Election',
    kind: 'choice',
    choices: plainChoices(ELECTIONS),
    initial: 'DCP',
    span: 4,
  },
  {
    name: 'crops',
    label: 'Crops',
    kind: 'list',
    noun: 'crop',
    fields: [
      { ...CROP_FIELD, span: 4 },
      { name: 'baseAcres', label: 'Base acres', kind: 'number', span: 2 },
      { name: 'directYield', label: 'Direct yield', kind: 'number', span: 3 },
      { name: 'cyclicalYield', label: 'Counter-cyclical yield', kind: 'number', span: 3 },
      SHARES_FIELD,
    ],
  },
  { name: 'advanceIds', label: 'Ask for an advance', kind: 'producers', optional: true, span: 4 },
  {
    name: 'partialIds',
    label: 'Ask for a partial counter-cyclical',
    kind: 'producers',
    optional: true,
    span: 4,
  },
  { name: 'refusingIds', label: 'Refuse payment', kind: 'producers', optional: true, span: 4 },
  {
    name: 'isExemptFromMinimum',
    label: 'Limited resource or socially disadvantaged farmers own 50% or more',
    kind: 'checkbox',
  },
];

export const PLANTINGS_FIELD: Field = {
  name: 'plantings',
  label: 'Planted crops',
  kind: 'list',
  noun: 'crop',
  fields: [
    { ...CROP_FIELD, span: 4 },
    { name: 'plantedAcres', label: 'Planted acres', kind: 'number', span: 4 },
    { name: 'premium', label: 'Insurance premium per acre', kind: 'money', initial: '0', span: 4 },
    ...YIELD_FIELDS,
    SHARES_FIELD,
  ],
};

export function optionalList(name: string, label: string, noun: string, fields: readonly Field[]): Field {
  return { name, label, kind: 'list', noun, optional: true, fields };
}

export const FINDING_FIELDS: readonly Field[] = [
  choice('standing', 'The contract is', STANDINGS, 6),
  optionalList('favAcres', 'Payment acres given up to fruits and vegetables', 'acres', [
    { ...CROP_FIELD, span: 8 },
    field('acres', 'Acres', 'number', 4),
  ]),
  optionalList('assessments', 'Assessed against the direct payment', 'assessment', [
    choice('code', 'For', ASSESSMENTS, 4),
    field('producerId', 'Producer', 'producer', 4),
    { ...CROP_FIELD, span: 2 },
    field('amount', 'Amount', 'money', 2),
  ]),
];
