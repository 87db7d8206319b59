import { HURRICANES } from '../../applications/hurricanes/declarations.ts';
import { choicesOf, type Field, plainChoices } from '../../kernel/fields.ts';
import { DECIDERS } from './application.ts';
import { ECP_PRACTICES, PLANT_KINDS, PRACTICE_CHOICES } from './practices.ts';

const NUMBER: Field = { name: 'number', label: 'Stand', kind: 'text', span: 2 };
const ACRES: Field = { name: 'acres', label: 'Acres', kind: 'number', span: 2 };
const CODE: Field = { name: 'code', label: 'Practice', kind: 'choice', choices: PRACTICE_CHOICES };

const COUNTS: readonly Field[] = [
  { name: 'trees', label: 'Trees in stand', kind: 'number', span: 2 },
  { name: 'lost', label: 'Lost', kind: 'number', span: 2 },
  { name: 'damaged', label: 'Damaged', kind: 'number', span: 2, initial: '0' },
];

function listOfStands(fields: readonly Field[], practiceFields: readonly Field[], fixed = false): Field {
  const practices: Field = {
    name: 'practices',
    label: 'Practices',
    kind: 'list',
    noun: 'practice',
    fixed,
    fields: practiceFields,
  };
  return {
    name: 'stands',
    label: 'Stands',
    kind: 'list',
    noun: 'stand',
    fixed,
    fields: [...fields, practices],
  };
}

export const REQUEST_FIELDS: readonly Field[] = [
  { name: 'producerId', label: 'Producer', kind: 'producer', span: 6 },
  {
    name: 'hurricane',
    label: 'Hurricane',
    kind: 'choice',
    choices: plainChoices(HURRICANES.filter((name) => name !== 'Dennis')),
    span: 3,
  },
  { name: 'lossOn', label: 'Date of loss', kind: 'date', span: 3 },
  { name: 'isResponsible', label: 'Bears the cost of the work', kind: 'checkbox', span: 4 },
  { name: 'isCitizenOrResident', label: 'US citizen or legal resident', kind: 'checkbox', span: 4 },
  { name: 'isInsider', label: 'Committee member or employee', kind: 'checkbox', span: 4 },
  listOfStands(
    [
      { ...NUMBER, initial: '1' },
      { name: 'crop', label: 'Crop', kind: 'text', span: 3 },
      { name: 'kind', label: 'Kind of plant', kind: 'choice', choices: choicesOf(PLANT_KINDS), span: 5 },
      { name: 'share', label: 'Share', kind: 'percent', span: 2, initial: '1' },
      ACRES,
      ...COUNTS,
      {
        name: 'ecpPractices',
        label: 'ECP practices used',
        kind: 'choices',
        choices: choicesOf(ECP_PRACTICES),
        optional: true,
        span: 4,
      },
    ],
    [
      { ...CODE, span: 8 },
      { name: 'requested', label: 'Requested', kind: 'number', span: 4 },
    ],
  ),
];

export const FINDINGS_FIELDS: readonly Field[] = [
  { name: 'acreageReportOn', label: 'Acreage report (FSA-578) filed', kind: 'date', optional: true, span: 4 },
  { name: 'decidedBy', label: 'To be decided by', kind: 'choice', choices: choicesOf(DECIDERS), span: 4 },
  { name: 'stateReviewOn', label: 'State review, if ECP was used', kind: 'date', optional: true, span: 4 },
  listOfStands(
    [
      { ...NUMBER, fixed: true },
      { name: 'visitedOn', label: 'Field visit', kind: 'date', optional: true, span: 3 },
      {
        name: 'otherEvidence',
        label: 'Other evidence, if the damage has been cleared',
        kind: 'text',
        optional: true,
        span: 7,
      },
      ...[ACRES, ...COUNTS].map((field) => ({ ...field, span: 3 })),
    ],
    [
      { ...CODE, fixed: true, span: 8 },
      { name: 'approved', label: 'Most to be paid for', kind: 'number', span: 4 },
    ],
    true,
  ),
];

const APPROVED: Field = { name: 'approved', label: 'Approved', kind: 'number', fixed: true, span: 2 };

/** The home county's form lists the approved practices. Another county keys them from the producer's paper. */
export function completionFields(fixed: boolean): Field[] {
  return [
    { name: 'filedOn', label: 'Date Part D was filed', kind: 'date', span: 6 },
    {
      name: 'documentsCompleteOn',
      label: 'Date all papers were in',
      kind: 'date',
      optional: true,
      hint: 'The prompt-payment clock starts then.',
      span: 6,
    },
    listOfStands(
      [{ ...NUMBER, fixed }],
      [
        { ...CODE, fixed, span: fixed ? 4 : 6 },
        ...(fixed ? [APPROVED] : []),
        { name: 'completed', label: 'Completed', kind: 'number', span: 2 },
        { name: 'cost', label: 'Cost so far', kind: 'money', span: 2 },
        { name: 'hasEvidence', label: 'Has receipts', kind: 'checkbox', span: 2 },
      ],
      fixed,
    ),
  ];
}
