import { z } from 'zod';
import { keysOf } from '../../../kernel/collections.ts';
import { choicesOf, type Field } from '../../../kernel/fields.ts';
import { keyOf } from '../../../kernel/ids.ts';
import type { Money } from '../../../kernel/money.ts';
import { countyCode, money, oneOf, recordId } from '../../../kernel/schemas.ts';
import { countyScope, defineTable } from '../../../kernel/store/table.ts';
import { digits } from '../crop-table.ts';
import { LINE_FIELDS, lossLines } from '../loss/lines.ts';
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

/** An overpayment that the office determined and keyed. It holds down what the worksheet earns (NAP-20). */
export interface KeyedOverpayment {
  readonly id: string;
  readonly county: string;
  readonly applicationId: string;
  readonly payeeId: string;
  readonly group: string;
  /** The member of a joint operation, and otherwise the payee. */
  readonly producerId: string;
  /** What still stands of it. */
  readonly amount: Money;
  /** Before any was keyed: what passed their own tests and limit, and what of that was paid. */
  readonly passed: Money;
  readonly paid: Money;
  readonly debtIds: readonly string[];
}

export const keyedOverpayments = defineTable<KeyedOverpayment, 'producer'>({
  name: 'nap20Overpayments',
  key: (keyed) => keyOf(keyed.county, keyed.id),
  indexes: { producer: ({ payeeId, producerId }) => [payeeId, producerId] },
  scope: countyScope,
});
