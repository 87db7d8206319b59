import { z } from 'zod';
import { HURRICANE_GROUP } from '../../../applications/hurricanes/declarations.ts';
import { keysOf } from '../../../kernel/collections.ts';
import { choicesOf, type Field, plainChoices } from '../../../kernel/fields.ts';
import { businessDate, money, oneOf, recordId, text } from '../../../kernel/schemas.ts';
import { withoutSeparators } from '../../../producers/tax-id.ts';
import { defineReferenceTable } from '../../../tables/reference-table.ts';
import { CAUSES } from '../terms.ts';

export const CROP_YEARS = ['2005', '2006'] as const;

/** A file names the insured by name and tax ID. Only the last four digits are kept. */
const WHOSE = {
  name: text,
  idEnding: text
    .transform(withoutSeparators)
    .refine((digits) => /^(\d{4}|\d{9})$/.test(digits), 'Use the tax ID, or its last four digits.')
    .transform((digits) => digits.slice(-4)),
  idType: oneOf(['S', 'E']),
  producerId: recordId.nullable().default(null),
  cropYear: oneOf(CROP_YEARS),
  unit: text.regex(/^\d{1,5}$/, 'A unit has up to five digits.').transform((unit) => unit.padStart(5, '0')),
  cropCode: text,
  crop: text,
};

function whoseFields(codeLabel: string): Field[] {
  return [
    { name: 'name', label: 'Name', kind: 'text', span: 6 },
    { name: 'idEnding', label: 'Tax ID, last four', kind: 'text', span: 3 },
    { name: 'idType', label: 'ID type', kind: 'choice', choices: plainChoices(['S', 'E']), span: 3 },
    {
      name: 'producerId',
      label: 'Producer',
      hint: 'Only if they are on file here under another name.',
      kind: 'producer',
      optional: true,
    },
    { name: 'cropYear', label: 'Crop year', kind: 'choice', choices: plainChoices(CROP_YEARS), span: 3 },
    { name: 'unit', label: 'Unit', kind: 'text', span: 3 },
    { name: 'cropCode', label: codeLabel, kind: 'text', span: 2 },
    { name: 'crop', label: 'Crop', kind: 'text', span: 4 },
  ];
}

/** A clerk selects from these and never changes them (5-DAP par. 718). */
const SOURCE = {
  group: HURRICANE_GROUP,
  reach: 'county',
  roles: ['director', 'state', 'administrator'],
} as const;

export const insuredLosses = defineReferenceTable({
  ...SOURCE,
  id: 'hip-insured-losses',
  title: 'HIP crop-insurance losses',
  description: "Import each of RMA's weekly downloads. A record that RMA withdraws comes marked as deleted.",
  row: z.object({
    ...WHOSE,
    liability: money,
    production: money,
    indemnity: money,
    lessPremium: money,
    downloadedOn: businessDate,
    isDeleted: z.boolean().default(false),
  }),
  key: ['name', 'idEnding', 'cropYear', 'unit', 'cropCode'],
  fields: [
    ...whoseFields('Crop code'),
    {
      name: 'liability',
      label: 'Modified liability',
      kind: 'money',
      hint: 'Already 95% of the expected value.',
      span: 3,
    },
    { name: 'production', label: 'Value of production', kind: 'money', span: 3 },
    { name: 'indemnity', label: 'Indemnity', kind: 'money', span: 3 },
    { name: 'lessPremium', label: 'Indemnity less premium', kind: 'money', span: 3 },
    { name: 'downloadedOn', label: 'Download date', kind: 'date', span: 6 },
    { name: 'isDeleted', label: 'Deleted by RMA', kind: 'checkbox', span: 6 },
  ],
});

const NAP_CAUSES = { ...CAUSES, other: 'Another cause' } as const;

export const napLosses = defineReferenceTable({
  ...SOURCE,
  id: 'hip-nap-losses',
  title: 'HIP NAP losses',
  description: 'Notices of loss (CCC-576) for 2005 and 2006, with what NAP paid on each pay group.',
  row: z.object({
    ...WHOSE,
    payType: text,
    plantingPeriod: text,
    disasterOn: businessDate,
    causes: z.array(oneOf(keysOf(NAP_CAUSES))).min(1, 'Choose at least one.'),
    loadedOn: businessDate,
    isApproved: z.boolean().default(false),
    isStateAided: z.boolean().default(false),
    payments: money.nullable().default(null),
    receivables: money,
    expectedValue: money,
    production: money,
  }),
  key: ['name', 'idEnding', 'cropYear', 'unit', 'cropCode', 'payType', 'plantingPeriod'],
  fields: [
    ...whoseFields('Pay crop'),
    { name: 'payType', label: 'Pay type', kind: 'text', span: 3 },
    { name: 'plantingPeriod', label: 'Planting period', kind: 'text', span: 3 },
    { name: 'disasterOn', label: 'Disaster began', kind: 'date', span: 3 },
    { name: 'loadedOn', label: 'Notice loaded', kind: 'date', span: 3 },
    { name: 'causes', label: 'Causes', kind: 'choices', choices: choicesOf(NAP_CAUSES) },
    { name: 'isApproved', label: 'Notice approved', hint: 'And still active.', kind: 'checkbox', span: 6 },
    { name: 'isStateAided', label: 'State aid', hint: 'For an aquaculture loss.', kind: 'checkbox', span: 6 },
    { name: 'payments', label: 'Payments issued', kind: 'money', optional: true, span: 3 },
    { name: 'receivables', label: 'Receivables', kind: 'money', initial: '0', span: 3 },
    { name: 'expectedValue', label: 'Expected value', kind: 'money', span: 3 },
    { name: 'production', label: 'Value of production', kind: 'money', span: 3 },
  ],
});
