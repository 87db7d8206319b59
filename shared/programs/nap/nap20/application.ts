import { z } from 'zod';
import { keysOf } from '../../../kernel/collections.ts';
import { choicesOf, type Field } from '../../../kernel/fields.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { countyCode, money, oneOf, recordId } from '../../../kernel/schemas.ts';
import { LINE_FIELDS, lossLines } from '../loss/lines.ts';
import { digits } from '../tables.ts';
import { unitNumber } from '../units.ts';

const FLAGS = { Y: 'Y, eligible', N: 'N, not eligible', R: 'R, not payable' } as const;

export const worksheetSchema = z.object({
  producerId: recordId,
  unitNumber,
  summaryCrop: digits(4),
  summaryType: digits(3),
  locationCounty: countyCode,
  flag: oneOf(keysOf(FLAGS)),
  /** Left blank, it is figured from the lines. */
  gross: money.nullable().default(null),
  ...lossLines.shape,
});

/** A 1999 loss on one unit, summary crop and summary type (Notice NAP-44 par. 2 D). */
export type Nap20Worksheet = z.output<typeof worksheetSchema>;

export const WORKSHEET_FIELDS: readonly Field[] = [
  { name: 'producerId', label: 'Producer', kind: 'producer', span: 6 },
  { name: 'unitNumber', label: 'Unit', kind: 'text', span: 2 },
  { name: 'summaryCrop', label: 'Summary crop', kind: 'text', span: 2 },
  { name: 'summaryType', label: 'Summary type', kind: 'text', span: 2 },
  { name: 'locationCounty', label: 'Location county', kind: 'text', hint: 'Five digits', span: 3 },
  {
    name: 'flag',
    label: 'Eligibility flag',
    kind: 'choice',
    choices: choicesOf(FLAGS),
    initial: 'Y',
    span: 3,
  },
  {
    name: 'gross',
    label: 'Gross',
    kind: 'money',
    optional: true,
    hint: 'Leave it blank to figure it from lines',
    span: 6,
  },
  ...LINE_FIELDS,
];

export function groupKeyOf({ unitNumber: unit, summaryCrop, summaryType }: Nap20Worksheet): string {
  return keyOf(unit, summaryCrop, summaryType);
}
