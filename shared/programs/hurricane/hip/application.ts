import { z } from 'zod';
import { keysOf } from '../../../kernel/collections.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { choicesOf, type Field, plainChoices } from '../../../kernel/fields.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { money, oneOf, optionalText, text } from '../../../kernel/schemas.ts';
import { APPLICANT_FIELDS, type Applicant, applicantSchema } from '../signers.ts';
import { CROP_YEARS } from './tables.ts';

export const CATEGORIES = { insured: 'Insured', nap: 'NAP' } as const;

/** A copy of one source record, as the producer saw it. */
export const lossSchema = z.object({
  isSelected: z.boolean().default(false),
  category: oneOf(keysOf(CATEGORIES)),
  cropYear: oneOf(CROP_YEARS),
  unit: text.transform((unit) => unit.padStart(5, '0')),
  cropCode: text,
  crop: text,
  payType: optionalText.default(''),
  plantingPeriod: optionalText.default(''),
  /** The indemnity, or the NAP payments issued. */
  payment: money,
  /** The indemnity less premium, or the NAP receivables. */
  adjustment: money,
  /** The modified liability, which is already 95% of the expected value, or NAP's whole expected value. */
  worth: money,
  production: money,
});

export type Loss = z.output<typeof lossSchema>;

export const hipSchema = applicantSchema.extend({ losses: z.array(lossSchema).max(1000) });

export const AMOUNT_LABELS = {
  insured: {
    payment: 'Indemnity',
    adjustment: 'Indemnity less premium',
    worth: 'Modified liability',
    production: 'Value of production',
  },
  nap: {
    payment: 'NAP payments',
    adjustment: 'NAP receivables',
    worth: 'Expected value',
    production: 'Value of production',
  },
} as const;

/** How an application's copy of a record differs from its source (5-DAP par. 838). */
export interface Discrepancy {
  readonly loss: Loss;
  readonly kind: 'added' | 'removed' | 'changed';
  /** Each changed amount, from old to new. */
  readonly detail: string;
}

/** The HIP part of an FSA-573. */
export interface HipDetails extends Applicant {
  /** Every record on offer when it was last brought up to date, selected or not. */
  readonly losses: readonly Loss[];
  /** The office has reason to think that a loss had another cause, and has told RMA (5-DAP par. 717 C). */
  readonly referral?: {
    readonly on: BusinessDate;
    readonly reason: string;
    readonly answeredOn: BusinessDate | null;
  };
  /** What the producer is to be told of. */
  readonly lastUpdate?: { readonly on: BusinessDate; readonly changes: readonly Discrepancy[] };
}

export function lossKeyOf({ category, cropYear, unit, cropCode, payType, plantingPeriod }: Loss): string {
  return keyOf(category, cropYear, unit, cropCode, payType, plantingPeriod);
}

export function nameOfLoss({ cropYear, unit, crop, payType, plantingPeriod }: Loss): string {
  return `${cropYear} ${crop}${payType && ` ${payType}/${plantingPeriod}`}, unit ${unit}`;
}

export function isHeld({ referral }: HipDetails): boolean {
  return referral !== undefined && referral.answeredOn === null;
}

const COPIED_FIELDS: readonly Field[] = [
  { name: 'category', label: 'Kind', kind: 'choice', choices: choicesOf(CATEGORIES), span: 2 },
  { name: 'cropYear', label: 'Crop year', kind: 'choice', choices: plainChoices(CROP_YEARS), span: 2 },
  { name: 'unit', label: 'Unit', kind: 'text', span: 2 },
  { name: 'crop', label: 'Crop', kind: 'text', span: 2 },
  { name: 'payment', label: 'Paid for the loss', kind: 'money', span: 2 },
  { name: 'cropCode', label: 'Crop code', kind: 'text' },
  { name: 'payType', label: 'Pay type', kind: 'text', optional: true },
  { name: 'plantingPeriod', label: 'Planting period', kind: 'text', optional: true },
  { name: 'adjustment', label: 'Indemnity less premium, or NAP receivables', kind: 'money' },
  { name: 'worth', label: 'Modified liability, or NAP expected value', kind: 'money' },
  { name: 'production', label: 'Value of production', kind: 'money' },
];

/** The form shows only what tells the losses apart. A file holds every copied value. */
export function hipFields(purpose: 'form' | 'file'): Field[] {
  const copied = COPIED_FIELDS.filter(({ span }) => purpose === 'file' || span).map((field) => ({
    ...field,
    fixed: true,
  }));
  const losses: Field = {
    ...{ name: 'losses', label: 'Losses on file', kind: 'list', noun: 'loss', optional: true, fixed: true },
    fields: [{ name: 'isSelected', label: 'Claimed', kind: 'checkbox', span: 2 }, ...copied],
  };
  return [...APPLICANT_FIELDS, losses];
}
