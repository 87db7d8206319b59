import { z } from 'zod';
import { keysOf } from '../../../kernel/collections.ts';
import { isBusinessDate } from '../../../kernel/dates.ts';
import { choice, field, optionalField } from '../../../kernel/fields.ts';
import { decimal } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { oneOf, quantity, text } from '../../../kernel/schemas.ts';
import { defineReferenceTable } from '../../../tables/reference-table.ts';
import { COMMODITY_NAMES, type Commodity, commodity } from '../commodities.ts';
import { COMMODITY_FIELD } from '../fields.ts';
import { blankOr, percentPoints, positiveQuantity, unitRate } from '../inputs.ts';
import { NATIONAL_TABLE } from './rates.ts';

export const FACTORS = {
  grade: 'Grade',
  testWeight: 'Test weight',
  moisture: 'Moisture',
  protein: 'Protein',
  millingYield: 'Milling yield',
  infested: 'Infested',
} as const;

export type Factor = keyof typeof FACTORS;

const EFFECTS = {
  discount: 'Discount',
  premium: 'Premium',
  additional: 'Discount, on the additional schedule',
  ineligible: 'Not eligible',
} as const;

/** 12-PS par. 1450. */
export const premiumsAndDiscounts = defineReferenceTable({
  ...NATIONAL_TABLE,
  id: 'premiums-and-discounts',
  title: 'Premiums and discounts',
  description:
    'Grades are 1 to 5, and 6 for sample grade. For an infested crop, use 1 to 1. Rice’s milling yield is in whole kernels.',
  needsReview: true,
  row: z.object({
    commodity,
    factor: oneOf(keysOf(FACTORS)),
    from: quantity(2),
    through: quantity(2),
    effect: oneOf(keysOf(EFFECTS)),
    amount: unitRate,
    leastTestWeight: blankOr(positiveQuantity),
  }),
  key: ['commodity', 'factor', 'from'],
  fields: [
    COMMODITY_FIELD,
    choice('factor', 'Factor', FACTORS, 4),
    field('from', 'From', 'number', 2),
    field('through', 'Through', 'number', 2),
    choice('effect', 'Effect', EFFECTS, 4),
    field('amount', 'For each unit', 'money', 4),
    optionalField('leastTestWeight', 'Least test weight', 'number', 4, { hint: 'For a grade' }),
  ],
  check(rows) {
    for (const row of rows) {
      const name = `${row.commodity}, ${FACTORS[row.factor].toLowerCase()} ${row.from} to ${row.through}`;
      if (decimal(row.through).lt(row.from)) refuse({ message: `${name} ends before it starts.` });
      const isInside = (other: typeof row): boolean =>
        other !== row &&
        other.commodity === row.commodity &&
        other.factor === row.factor &&
        covers(row, other.from);
      if (rows.some(isInside)) refuse({ message: `${name} overlaps another row.` });
    }
  },
});

export function covers({ from, through }: { from: string; through: string }, value: string): boolean {
  return decimal(value).gte(from) && decimal(value).lte(through);
}

export const packFactors = defineReferenceTable({
  ...NATIONAL_TABLE,
  id: 'pack-factors',
  title: 'Test weight and pack factors',
  description: 'For measured bins. Without a row, the factor is the test weight over the standard weight.',
  yearless: true,
  row: z.object({ commodity, testWeight: positiveQuantity, factor: quantity(3) }),
  key: ['commodity', 'testWeight'],
  fields: [
    COMMODITY_FIELD,
    field('testWeight', 'Test weight', 'number', 4),
    field('factor', 'Factor', 'number', 4),
  ],
});

const WEIGHT_AND_MOISTURE: Partial<Record<Commodity, readonly [string, string]>> = {
  Barley: ['48', '14.5'],
  Corn: ['56', '15.5'],
  'Grain Sorghum': ['56', '14'],
  Oats: ['32', '14'],
  Soybeans: ['60', '14'],
  Wheat: ['60', '13.5'],
};

const BY_JANUARY: readonly Commodity[] = ['Mohair', 'Pelts', 'Wool'];
const BY_MARCH: readonly Commodity[] = [
  'Barley',
  'Canola',
  'Crambe',
  'Flaxseed',
  'Honey',
  'Oats',
  'Rapeseed',
  'Rye',
  'Sesame Seed',
  'Wheat',
];

function finalDateOf(name: Commodity): string {
  if (BY_JANUARY.includes(name)) return '01-31';
  return BY_MARCH.includes(name) ? '03-31' : '05-31';
}

export const standards = defineReferenceTable({
  ...NATIONAL_TABLE,
  id: 'commodity-standards',
  title: 'Commodity standards and final dates',
  description: 'The final date to apply is in the year after the crop year (12-PS par. 311 C).',
  yearless: true,
  needsReview: true,
  row: z.object({
    commodity,
    pounds: blankOr(positiveQuantity),
    mostMoisture: percentPoints,
    finalDate: text.refine((day) => isBusinessDate(`2001-${day}`), 'Use the month and day, as in 05-31.'),
  }),
  key: ['commodity'],
  fields: [
    COMMODITY_FIELD,
    optionalField('pounds', 'Pounds in a bushel', 'number', 4),
    optionalField('mostMoisture', 'Most moisture', 'number', 4),
    field('finalDate', 'Final date to apply', 'text', 4, { hint: 'As in 05-31' }),
  ],
  builtIn: [
    {
      source: 'Usual trade weights and CCC announcements; 2-LP was not available',
      status: 'assumed',
      rows: COMMODITY_NAMES.map((name) => {
        const [pounds = null, mostMoisture = null] = WEIGHT_AND_MOISTURE[name] ?? [];
        return { commodity: name, pounds, mostMoisture, finalDate: finalDateOf(name) };
      }),
    },
  ],
});
