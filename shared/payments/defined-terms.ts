import { z } from 'zod';
import { keysOf } from '../kernel/collections.ts';
import { pathOf, valueAt } from '../kernel/field-values.ts';
import { choice, choicesOf, type Field, field, optionalField, within } from '../kernel/fields.ts';
import { businessDate, fraction, oneOf, optionalText, quantity, text } from '../kernel/schemas.ts';
import { BUSINESS_TYPE_IDS, BUSINESS_TYPES } from '../producers/business-types.ts';
import { CHECKS, RECORD_CHECK_IDS } from '../producers/eligibility-checks.ts';
import { textOf } from '../tables/row-text.ts';
import type { ProgramYear } from './programs.ts';

const GROSS_METHODS = {
  entered: 'Entered: keyed or imported',
  'rate table': 'Calculated: quantity × rate × share',
} as const;

/** What an application can lose its payment to, before the common checks (9-CM par. 66 F). */
export const FINDINGS = {
  citizenship: 'Not a citizen or resident alien',
  riskManagement: 'Risk management purchase not met',
  sameLoss: 'Received for the same loss',
  contractGrower: 'Received as a contract grower',
} as const;

export type Finding = keyof typeof FINDINGS;

/** The terms of a program that has no rules of its own, and so takes the common application. */
export interface ApplicationTerms {
  readonly grossFrom: keyof typeof GROSS_METHODS;
  readonly findings: readonly Finding[];
}

export type DefinedProgram = ProgramYear & Partial<ApplicationTerms>;

const checks = z.array(oneOf(RECORD_CHECK_IDS)).readonly();

/** Every term that can be entered in the app. */
export const termsSchema = z.object({
  name: text,
  accountingCode: text,
  unit: oneOf(['1', '0.01']),
  limitGroup: optionalText.nullable(),
  factor: quantity(6).refine((value) => Number(value) <= 1, 'Use a value from 0 to 1 (0% to 100%).'),
  factorStage: oneOf(['before limit', 'after limit']),
  sequestered: z.boolean(),
  sequestrationRate: fraction.nullable(),
  funds: oneOf(['allocated', 'obligated', 'uncontrolled', 'non-cash']),
  holdWorkdays: z.int('Use a whole number.').min(0).max(260),
  advanceCycleEnd: businessDate.nullable(),
  offsetAllowed: z.boolean(),
  profile: z.object({
    toFirstEntity: checks,
    everyone: checks,
    substantiveChange: z.boolean(),
    contribution: z.boolean(),
    croplandFactor: z.boolean(),
    farmIncomeWaiver: z.boolean().optional(),
    barredTypes: z.array(oneOf(BUSINESS_TYPE_IDS)).readonly(),
  }),
  grossFrom: oneOf(keysOf(GROSS_METHODS)).optional(),
  findings: z.array(oneOf(keysOf(FINDINGS))).optional(),
});

const CHECK_CHOICES = RECORD_CHECK_IDS.map((value) => ({ value, label: CHECKS[value].label }));
const TYPE_CHOICES = BUSINESS_TYPE_IDS.map((value) => ({ value, label: BUSINESS_TYPES[value].label }));

export const APPLICATION_FIELDS: readonly Field[] = [
  choice('grossFrom', 'Gross amount', GROSS_METHODS, 5),
  {
    name: 'findings',
    label: 'Applications are reduced for',
    kind: 'choices',
    choices: choicesOf(FINDINGS),
    optional: true,
    span: 7,
  },
];

export const NAME_FIELDS: readonly Field[] = [
  field('name', 'Full name', 'text', 5),
  field('accountingCode', 'Accounting code', 'text', 3),
];

export const LIMIT_GROUP_FIELD: Field = optionalField('limitGroup', 'Limit group', 'text', 5);

export const PAYMENT_FIELDS: readonly Field[] = [
  field('factor', 'Program factor', 'percent', 2),
  choice(
    'factorStage',
    'Factor is applied',
    { 'before limit': 'Before the limit', 'after limit': 'After the limit' },
    3,
  ),
  choice('unit', 'Pays in', { '1': 'Whole dollars', '0.01': 'Cents' }, 3),
  choice(
    'funds',
    'Funds',
    {
      allocated: 'Allocated to the county',
      obligated: 'Obligated at approval',
      uncontrolled: 'No allotment needed',
      'non-cash': 'None: not paid in cash',
    },
    4,
  ),
  ...within('profile', [
    {
      name: 'toFirstEntity',
      label: 'Checks of the payee and joint-operation members',
      kind: 'choices',
      choices: CHECK_CHOICES,
      optional: true,
    },
    {
      name: 'everyone',
      label: 'Checks of them and of members of entities',
      kind: 'choices',
      choices: CHECK_CHOICES,
      optional: true,
      span: 7,
    },
    {
      name: 'barredTypes',
      label: 'Business types not paid',
      kind: 'choices',
      choices: TYPE_CHOICES,
      optional: true,
      span: 5,
    },
    field('substantiveChange', 'Check substantive change', 'checkbox', 4),
    field('contribution', 'Check member contribution', 'checkbox', 4),
    field('croplandFactor', 'Apply the cropland factor', 'checkbox', 4),
    field('farmIncomeWaiver', 'Waive AGI at 75% farm income', 'checkbox', 4),
  ]),
  field('offsetAllowed', 'Debts may be offset', 'checkbox', 4),
  field('sequestered', 'Sequestered', 'checkbox', 4),
  field('holdWorkdays', 'Workdays an overpayment is held', 'wholeNumber', 4),
  optionalField('advanceCycleEnd', 'Advance cycle ends', 'date', 4),
  optionalField('sequestrationRate', 'Its own sequestration rate', 'percent', 4, {
    hint: "Blank for the fiscal year's rate.",
    when: ({ sequestered }) => sequestered === true,
  }),
];

/** A program's terms in the words of its form, by label. */
export function describeTerms(program: DefinedProgram): Record<string, string> {
  const fields = [...NAME_FIELDS, ...APPLICATION_FIELDS, LIMIT_GROUP_FIELD, ...PAYMENT_FIELDS];
  const described = fields.map((field) => {
    const value = valueAt(program, pathOf([], field));
    return [field.label, textOf(field, field.kind === 'checkbox' ? value === true : value)];
  });
  const separate = program.separateLimits.map(({ commodity, group }) => `${commodity} (${group})`);
  return { ...Object.fromEntries(described), 'Separate limits': separate.join('; ') };
}
