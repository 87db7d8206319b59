import { choiceAmong, choicesOf, field, optionalField, within } from '#shared/kernel/fields';
import { grantAuthorization, PURPOSES } from '#shared/programs/conservation/setup/authorizations';
import {
  saveNrcsOffices,
  setPracticeEligibility,
  setProgramEligibility,
} from '#shared/programs/conservation/setup/commands';
import { addFundCode, grantFundCode } from '#shared/programs/conservation/setup/fund-codes';
import { saveNationalPractice, UNITS } from '#shared/programs/conservation/setup/practices';
import { plainForm } from '../../ui/form/builders.ts';
import type { FormSpec } from '../../ui/form/open-form.ts';
import { PROGRAM_CHOICES } from './choices.ts';
import { WARNINGS_BOX } from './kit.tsx';

const PROGRAM = choiceAmong('program', 'Program', PROGRAM_CHOICES);
const COUNTY = field('county', 'County', 'county');

export const programForm: FormSpec = plainForm(
  setProgramEligibility,
  [{ ...WARNINGS_BOX, label: 'Make it ineligible' }],
  {
    intro:
      'Its practices and funds become ineligible too, and making the program eligible again restores none of them.',
  },
);

export const practiceForm: FormSpec = plainForm(
  setPracticeEligibility,
  within('after', [
    optionalField('level', 'County level', 'percent', 6, {
      hint: 'The highest that any producer here may get.',
    }),
    optionalField('lifespanYears', 'Local lifespan in years', 'wholeNumber', 6),
    field('isEligible', 'Eligible in this county', 'checkbox'),
  ]),
);

export const officesForm: FormSpec = plainForm(saveNrcsOffices, [
  {
    name: 'after.offices',
    label: 'NRCS offices',
    kind: 'list',
    noun: 'office',
    fields: [field('name', 'Name', 'text')],
  },
]);

export const fundCodeForm: FormSpec = plainForm(addFundCode, [
  PROGRAM,
  field('number', 'Fund number', 'text', 6, {
    hint: '5001 contracts, 5002 easements, 5302 commitment, 6004 to 6006 supplemental',
  }),
  field('year', 'Fund year', 'wholeNumber', 6),
  optionalField('name', 'Name', 'text'),
]);

export const grantForm: FormSpec = plainForm(grantFundCode, [COUNTY], {
  intro: 'For land that lies across a State line. That county then makes the fund eligible.',
});

export const nationalPracticeForm: FormSpec = plainForm(
  saveNationalPractice,
  [
    { ...PROGRAM, span: 8 },
    field('code', 'Code', 'text', 4),
    field('name', 'Name', 'text'),
    choiceAmong('unit', 'Unit', choicesOf(UNITS), { span: 4 }),
    optionalField('highestLevel', 'Maximum level', 'percent', 4),
    optionalField('lifespanYears', 'Lifespan in years', 'wholeNumber', 4),
    field('isCostShare', 'It is cost-shared, and may be paid in parts', 'checkbox', 12, { initial: true }),
  ],
  { intro: 'This changes the list for every county. A code that is already on it is replaced.' },
);

export const authorizationForm: FormSpec = plainForm(
  grantAuthorization,
  [
    { ...COUNTY, span: 6 },
    choiceAmong('purpose', 'For', choicesOf(PURPOSES), { span: 6 }),
    field('grantedBy', 'Granted by', 'text', 12, {
      hint: 'Who gave it at the national conservation division (CEPD).',
    }),
    field('subject', 'What it covers', 'text'),
  ],
  { intro: 'It allows the county one entry.' },
);

export const SETUP_FORMS: readonly FormSpec[] = [
  programForm,
  practiceForm,
  officesForm,
  fundCodeForm,
  grantForm,
  nationalPracticeForm,
  authorizationForm,
];
