import { valueAt, withValueAt } from '#shared/kernel/field-values';
import { choice, type Field, field, optionalField } from '#shared/kernel/fields';
import {
  BUSINESS_TYPE_IDS,
  type BusinessType,
  isPerson,
  labelOfType,
} from '#shared/producers/business-types';
import { changeBusinessType } from '#shared/producers/change-type';
import { fetchProducer, linkProducer } from '#shared/producers/link-producer';
import { CITIZENSHIPS, OWNER_GROUPS } from '#shared/producers/records';
import { addProducers, editProducer } from '#shared/producers/save-producer';
import type { FormSpec } from '../../ui/form/open-form.ts';

const forPerson: Required<Field>['when'] = ({ businessType }) =>
  !businessType || isPerson(businessType as BusinessType);
const forBusiness: Field['when'] = (values) => !forPerson(values);

const TYPES = BUSINESS_TYPE_IDS.map((value) => ({ value, label: labelOfType(value) }));

function producerFields(taxIdHint: string): Field[] {
  return [
    {
      name: 'businessType',
      label: 'Business type',
      kind: 'choice',
      choices: TYPES,
      initial: 'individual',
      span: 6,
    },
    optionalField('taxId', 'Tax ID', 'text', 6, { secret: true, hint: taxIdHint }),
    optionalField('firstName', 'First name', 'text', 4, { when: forPerson }),
    optionalField('middleName', 'Middle', 'text', 2, { when: forPerson }),
    field('name', 'Last name', 'text', 4, { when: forPerson }),
    optionalField('suffix', 'Suffix', 'text', 2, { when: forPerson }),
    field('name', 'Business name', 'text', 12, { when: forBusiness }),
    optionalField('street', 'Street', 'text', 8),
    optionalField('phone', 'Phone', 'text', 4),
    optionalField('city', 'City', 'text', 6),
    optionalField('state', 'State', 'text', 2),
    optionalField('zip', 'ZIP code', 'text', 4),
    optionalField('birthDate', 'Date of birth', 'date', 6, { when: forPerson }),
    optionalField('deathDate', 'Date of death', 'date', 6, {
      when: (values) => forPerson(values) || values.businessType === 'estate',
    }),
    choice('citizenship', 'Citizenship', CITIZENSHIPS, 6, { optional: true, when: forPerson }),
    optionalField('votingArea', 'Voting area', 'text', 6),
    choice('standsFor', 'Stands for a group of owners', OWNER_GROUPS, 12, {
      optional: true,
      hint: 'A group needs no tax ID. It can be a member, but is never paid itself.',
      when: ({ businessType }) => businessType === 'other',
    }),
    optionalField('guardianId', 'Parent or guardian', 'producer', 12, {
      hint: 'While under 18, they share the limit of the parent who receives more in payments, or of the guardian.',
      when: (values) => forPerson(values) && Boolean(values.birthDate),
    }),
    optionalField('grantorId', 'Grantor', 'producer', 12, {
      hint: "The trust shares its grantor's limit.",
      when: ({ businessType }) => businessType === 'revocable trust',
    }),
  ];
}

/** A name typed before the type was changed to a business would otherwise stay on, unseen. */
async function clearPersonalFields(input: unknown, changed: readonly (string | number)[]): Promise<unknown> {
  if (changed.at(-1) !== 'businessType' || isPerson(valueAt(input, changed) as BusinessType))
    return undefined;
  const base = changed.slice(0, -1);
  const cleared = {
    firstName: '',
    middleName: '',
    suffix: '',
    birthDate: null,
    ...(valueAt(input, changed) !== 'estate' && { deathDate: null }),
    citizenship: null,
    standsFor: null,
    guardianId: null,
  };
  return withValueAt(input, base, { ...(valueAt(input, base) as object), ...cleared });
}

export const addProducerForm: FormSpec = {
  command: addProducers,
  base: ['producers', 0],
  fields: () => producerFields('Nobody is paid without one.'),
  complete: clearPersonalFields,
  afterward: (result) => ({ to: 'producer', id: String(valueAt(result, ['ids', 0])) }),
};

export const editProducerForm: FormSpec = {
  command: editProducer,
  base: ['after'],
  fields(input) {
    const ending = valueAt(input, ['before', 'taxIdEnding']);
    return producerFields(ending ? `Leave blank to keep the one ending in ${ending}.` : 'None is on file.');
  },
  complete: clearPersonalFields,
};

export const linkForm: FormSpec = {
  command: linkProducer,
  base: [],
  intro: "That county's office will get the producer's file, and can then pay them against the same limits.",
  fields: () => [field('county', 'County', 'county')],
};

export const fetchForm: FormSpec = {
  command: fetchProducer,
  base: [],
  intro:
    'The center looks for the producer at the next sync. If it finds no match, this comes back under Exceptions.',
  fields: () => [
    field('name', 'Last name or business name', 'text', 7),
    field('taxId', 'Tax ID', 'text', 5, { secret: true }),
  ],
};

export const typeChangeForm: FormSpec = {
  command: changeBusinessType,
  base: [],
  intro:
    "Earlier years keep their type and members. This year's members are deleted, and must be recorded again before it is paid.",
  fields: () => [{ name: 'businessType', label: 'New business type', kind: 'choice', choices: TYPES }],
};
