import type { Command } from '#shared/kernel/commands/definitions';
import { valueAt } from '#shared/kernel/field-values';
import { choice, type Field, field, optionalField, within } from '#shared/kernel/fields';
import { setParameter } from '#shared/office/set-parameter';
import { addProgram, adjustProgram } from '#shared/payments/define-program';
import {
  APPLICATION_FIELDS,
  LIMIT_GROUP_FIELD,
  NAME_FIELDS,
  PAYMENT_FIELDS,
} from '#shared/payments/defined-terms';
import type { FormSpec } from '../../ui/form/open-form.ts';
import { effectsAside, REVIEW_NOTE } from '../review/ChangeEffects.tsx';

const KIND_OF_UNIT: Readonly<Record<string, 'money' | 'percent'>> = { dollars: 'money', percent: 'percent' };
const TERMS_WIDTH = 800;

function reviewedForm(command: Command): Omit<FormSpec, 'fields'> {
  return {
    command,
    base: [],
    submitLabel: 'Send for review',
    Aside: effectsAside(command),
    afterward(result) {
      const id = valueAt(result, ['proposal', 'id']);
      return typeof id === 'string' ? { to: 'proposal', id } : undefined;
    },
  };
}

export const parameterForm: FormSpec = {
  ...reviewedForm(setParameter),
  intro: REVIEW_NOTE,
  fields: (input) => [
    field('value', 'Value', KIND_OF_UNIT[String(valueAt(input, ['unit']))] ?? 'number', 4),
    field('year', `From ${valueAt(input, ['yearKind']) ?? 'year'}`, 'wholeNumber', 4),
    optionalField('through', 'Through', 'wholeNumber', 4, { hint: 'Blank for one year.' }),
    field('source', 'Source', 'text', 8, { hint: 'The notice, handbook paragraph or regulation.' }),
    choice('status', 'Status', { sourced: 'Sourced', assumed: 'Assumed' }, 4),
  ],
};

/** The input carries the year's limit groups as `groups`, for the hint. */
function limitGroupField(input: unknown): Field {
  const groups = valueAt(input, ['groups']);
  return {
    ...LIMIT_GROUP_FIELD,
    hint: `To share a limit, name its group${Array.isArray(groups) ? `: ${groups.join(', ')}` : ''}.`,
  };
}

const NEW_LIMIT_FIELDS: readonly Field[] = [
  optionalField('limit', 'Payment limit', 'money', 3, { hint: 'Only for a new limit.' }),
  optionalField('limitSource', 'Source of the limit', 'text', 4, { hint: 'Blank if it is assumed.' }),
];

export const addProgramForm: FormSpec = {
  ...reviewedForm(addProgram),
  width: TERMS_WIDTH,
  fields: (input) => [
    field('code', 'Short name', 'text', 2),
    ...NAME_FIELDS,
    field('year', 'Program year', 'wholeNumber', 2),
    ...(valueAt(input, ['grossFrom']) === undefined ? [] : APPLICATION_FIELDS),
    limitGroupField(input),
    ...NEW_LIMIT_FIELDS,
    ...PAYMENT_FIELDS,
  ],
};

export const programTermsForm: FormSpec = {
  ...reviewedForm(adjustProgram),
  width: TERMS_WIDTH,
  fields: (input) => [
    ...within('after', [
      ...NAME_FIELDS.map((one) => ({ ...one, span: 6 })),
      ...(valueAt(input, ['before', 'grossFrom']) === undefined ? [] : APPLICATION_FIELDS),
      limitGroupField(input),
    ]),
    ...NEW_LIMIT_FIELDS,
    ...within('after', PAYMENT_FIELDS),
  ],
};
