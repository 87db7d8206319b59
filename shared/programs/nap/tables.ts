import { z } from 'zod';
import { keysOf } from '../../kernel/collections.ts';
import { choicesOf, type Field, field, optionalField, type PlainField } from '../../kernel/fields.ts';
import { businessDate, fraction, oneOf, optionalText, quantity, text } from '../../kernel/schemas.ts';
import { defineReferenceTable } from '../../tables/reference-table.ts';

export const CROP_KINDS = { yield: 'Yield', value: 'Value loss', grazing: 'Grazing' } as const;

export type CropKind = keyof typeof CROP_KINDS;

const PRACTICES = { I: 'Irrigated', N: 'Nonirrigated' } as const;

/** A spreadsheet drops leading zeros, so they are put back. */
export function digits(count: number): z.ZodType<string, string> {
  return text
    .regex(new RegExp(`^\\d{1,${count}}$`), `Use up to ${count} digits.`)
    .transform((code) => code.padStart(count, '0'));
}

function letters(pattern: RegExp, hint: string): z.ZodType<string, string> {
  return text.toUpperCase().regex(pattern, hint);
}

/** Such as `0047/GRN/FH/I/01`: crop code, type, use, practice and planting period. */
export const cropKey = letters(
  /^\d{4}\/[A-Z\d]{1,4}\/[A-Z]{2}\/[IN]\/\d{2}$/,
  'Choose a crop from the table.',
);

/** Such as `0047/001/01`: pay crop, pay type and planting period (1-NAP par. 1278). */
export const payGroupKey = letters(/^\d{4}\/\d{3}\/\d{2}$/, 'Choose a pay group from the table.');

const figure = quantity(4).nullable().default(null);
const factor = fraction.nullable().default(null);
const date = businessDate.nullable().default(null);

/** A figure that only one kind of crop has. */
function cell(name: string, label: string, kind: PlainField['kind'], span: number, of: CropKind): Field {
  return optionalField(name, label, kind, span, { hint: `${CROP_KINDS[of]} crops` });
}

export const cropTable = defineReferenceTable({
  id: 'nap-crops',
  title: 'NAP crop table',
  group: 'NAP',
  description: 'Pay groups, prices, factors, expected yields and dates',
  reach: 'county',
  roles: ['director', 'state'],
  needsReview: true,
  row: z.object({
    name: text,
    code: digits(4),
    type: letters(/^[A-Z\d]{1,4}$/, 'Use up to four letters, such as GRN.'),
    use: letters(/^[A-Z]{2}$/, 'Use two letters, such as FH, GR, FG, GZ, SD, SE or RS.'),
    practice: oneOf(keysOf(PRACTICES)),
    period: digits(2),
    payCrop: digits(4),
    payType: digits(3),
    kind: oneOf(keysOf(CROP_KINDS)),
    measure: optionalText.default(''),
    price: figure,
    unharvestedFactor: factor,
    preventedFactor: factor,
    expectedYield: figure,
    carryingCapacity: figure.refine((acres) => acres !== '0', 'This must be above zero.'),
    grazingDays: quantity(0).nullable().default(null),
    closingOn: businessDate,
    finalPlantingOn: date,
    normalHarvestOn: date,
  }),
  key: ['code', 'type', 'use', 'practice', 'period'],
  fields: [
    field('name', 'Crop', 'text', 6),
    field('code', 'Crop code', 'text', 3),
    field('type', 'Type', 'text', 3),
    field('use', 'Use', 'text', 3),
    { name: 'practice', label: 'Practice', kind: 'choice', choices: choicesOf(PRACTICES), span: 5 },
    field('period', 'Period', 'text', 4, { initial: '01' }),
    field('payCrop', 'Pay crop', 'text', 3),
    field('payType', 'Pay type', 'text', 3),
    {
      name: 'kind',
      label: 'Kind',
      kind: 'choice',
      choices: choicesOf(CROP_KINDS),
      initial: 'yield',
      span: 6,
    },
    cell('measure', 'Measure', 'text', 4, 'yield'),
    cell('price', 'Price', 'number', 4, 'yield'),
    cell('expectedYield', 'T-yield', 'number', 4, 'yield'),
    cell('unharvestedFactor', 'Unharvested factor', 'number', 6, 'yield'),
    cell('preventedFactor', 'Prevented factor', 'number', 6, 'yield'),
    cell('carryingCapacity', 'Acres per animal unit', 'number', 6, 'grazing'),
    cell('grazingDays', 'Grazing days', 'number', 6, 'grazing'),
    field('closingOn', 'Closing', 'date', 4),
    optionalField('finalPlantingOn', 'Final planting', 'date', 4),
    optionalField('normalHarvestOn', 'Normal harvest', 'date', 4),
  ],
});
