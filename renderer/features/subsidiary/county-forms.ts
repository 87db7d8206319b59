import { valueAt, withValueAt } from '#shared/kernel/field-values';
import { type Choice, choice, choicesOf, field, optionalField, within } from '#shared/kernel/fields';
import { ANSWER_LABELS } from '#shared/producers/eligibility-rules';
import {
  CONVERTED_WETLAND_FLAGS,
  CROP_INSURANCE_FLAGS,
  ERODIBLE_LAND_RULINGS,
} from '#shared/producers/findings';
import { recordActivity } from '#shared/subsidiary/activity';
import { allocateLimit } from '#shared/subsidiary/allocation/allocate';
import { requestControlChange } from '#shared/subsidiary/control';
import { AMOUNT_ACTIONS, answerRequest, REQUEST_ITEMS, saveRequest } from '#shared/subsidiary/requests';
import { saveFindings } from '#shared/subsidiary/save-findings';
import type { FormSpec } from '../../ui/form/open-form.ts';

/** Choices that depend on the producer ride along in the input, so a refused entry reopens with them. */
function offered(input: unknown, name: 'counties' | 'groups'): Choice[] {
  return (valueAt(input, ['offered', name]) ?? []) as Choice[];
}

export const findingsForm: FormSpec = {
  command: saveFindings,
  base: [],
  width: 620,
  intro: "Erodible land and planted wetland follow this county's tracts. Record here how a violation ended.",
  fields: () =>
    within('after', [
      choice('erodibleLandRuling', 'Erodible land ruling', ERODIBLE_LAND_RULINGS, 8, {
        optional: true,
        blankLabel: 'None: follow the tracts',
      }),
      optionalField('erodibleLandYear', 'Violation year', 'wholeNumber', 4),
      choice('convertedWetland', 'Wetland converted after 11/28/1990', CONVERTED_WETLAND_FLAGS, 8, {
        initial: 'Y',
      }),
      optionalField('wetlandYear', 'Wetland violation year', 'wholeNumber', 4),
      choice('cropInsurance', 'Crop insurance link', CROP_INSURANCE_FLAGS, 8, {
        optional: true,
        hint: 'Tested only for 2008 and earlier.',
      }),
    ]),
};

export const activityForm: FormSpec = {
  command: recordActivity,
  base: [],
  intro:
    'Farms and memberships make a producer active by themselves. Use this for a co-op, or for a county where they have no farm.',
  fields: () => [field('county', 'County or co-op code', 'text', 6, { hint: 'Five digits, such as 20803.' })],
};

export const allocationForm: FormSpec = {
  command: allocateLimit,
  base: [],
  intro:
    "Each county can then pay up to its part and no more, and can sign those payments while offline. Check a county's payments before you lower its part.",
  fields: (input) => [
    {
      name: 'after.amounts',
      label: 'Parts',
      kind: 'list',
      noun: 'county',
      fields: [
        field('amount', 'Amount', 'money', 5),
        { name: 'county', label: 'For', kind: 'choice', choices: offered(input, 'counties'), span: 7 },
      ],
    },
  ],
  shortcut: {
    label: 'Divide equally',
    fill: (input) => withValueAt(input, ['after', 'amounts'], valueAt(input, ['offered', 'equalParts'])),
  },
};

export const controlForm: FormSpec = {
  command: requestControlChange,
  base: [],
  submitLabel: 'Send',
  intro:
    'This county keeps control until the other accepts and the center has the answer. No allocation changes.',
  fields: (input) => [
    { name: 'to', label: 'New control county', kind: 'choice', choices: offered(input, 'counties') },
  ],
};

const SIGNER_TITLE = field('signerTitle', 'Your title', 'text', 6, { initial: 'Program technician' });

export const requestForm: FormSpec = {
  command: saveRequest,
  base: [],
  width: 760,
  intro:
    'The control county sends CCC-738, and other counties send it CCC-739. Choose a co-op to log its CCC-732. Saving signs and sends it, but changes no file.',
  fields: (input) => [
    ...within('after', [
      {
        name: 'otherCounty',
        label: 'Other county',
        kind: 'choice',
        choices: offered(input, 'counties'),
        span: 6,
      },
      optionalField('contact', 'Contact and phone', 'text', 6),
      { name: 'items', label: 'Forms', kind: 'choices', choices: choicesOf(REQUEST_ITEMS), optional: true },
      {
        name: 'amounts',
        label: 'Payment limits',
        kind: 'list',
        noun: 'amount',
        optional: true,
        fields: [
          { name: 'group', label: 'Limit', kind: 'choice', choices: offered(input, 'groups'), span: 5 },
          choice('action', 'Change', AMOUNT_ACTIONS, 4, { initial: 'increase' }),
          field('amount', 'Amount', 'money', 3),
        ],
      },
      {
        name: 'flags',
        label: 'Eligibility',
        kind: 'list',
        noun: 'answer',
        optional: true,
        fields: [
          choice('flag', 'Check', Object.values(ANSWER_LABELS), 5),
          optionalField('current', 'Now', 'text', 4),
          field('wanted', 'Should be', 'text', 3),
        ],
      },
      optionalField('remarks', 'Remarks', 'text'),
      field('isChange', 'This changes an earlier request', 'checkbox'),
    ]),
    SIGNER_TITLE,
    field('isDraft', 'Keep as a draft, unsigned and unsent', 'checkbox'),
  ],
};

export const answerForm: FormSpec = {
  command: answerRequest,
  base: [],
  submitLabel: 'Sign and send',
  intro: "Make the change on the producer's page first. The printed answer carries their diagnostic.",
  fields: () => [
    choice('outcome', 'Answer', { done: 'Done', declined: 'Declined' }, 6, { initial: 'done' }),
    SIGNER_TITLE,
    field('committeeConcurs', 'The county committee concurs', 'checkbox', 12, { initial: true }),
    optionalField('remarks', 'Remarks', 'text'),
  ],
};
