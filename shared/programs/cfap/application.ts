import { z } from 'zod';
import { keysOf } from '../../kernel/collections.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import type { FigureStatus } from '../../kernel/explanation.ts';
import { choicesOf, type Field, plainChoices } from '../../kernel/fields.ts';
import type { DecimalText } from '../../kernel/money.ts';
import { businessDate, money, oneOf, quantity, recordId } from '../../kernel/schemas.ts';
import { LIVESTOCK, POULTRY, SALES_COMMODITIES } from './parameters.ts';
import type { FundName } from './terms.ts';

export const ORIGINS = { office: 'At an office', online: 'Online, by the producer' } as const;
export const MILK = 'Milk';

/** What the producer states on AD-3117. */
export const statedSchema = z.object({
  producerId: recordId,
  origin: oneOf(keysOf(ORIGINS)).default('office'),
  milkPounds: quantity(2).nullable().default(null),
  dissolvedOn: businessDate.nullable().default(null),
  poultry: z
    .array(
      z.object({
        commodity: oneOf([...POULTRY.keys()]),
        production: quantity(2),
        beganIn2020: z.boolean().default(false),
      }),
    )
    .default([]),
  livestock: z.array(z.object({ commodity: oneOf([...LIVESTOCK.keys()]), head: quantity(0) })).default([]),
  sales: z
    .array(
      z.object({
        commodity: oneOf(SALES_COMMODITIES),
        sales: money,
        sales2018: money.nullable().default(null),
        indemnities: money.nullable().default(null),
      }),
    )
    .default([]),
  memberIds: z.array(recordId).max(3, 'Name at most three members.').default([]),
});

export type Stated = z.output<typeof statedSchema>;

/** A producer's eligible acres of one crop over all counties, with its weighted yields (CFAP-04, 06). */
export interface CropAcres {
  readonly crop: string;
  readonly acres: DecimalText;
  readonly isInsured: boolean;
  readonly insuranceYield: DecimalText | null;
  readonly countyYield: DecimalText | null;
  /** Sourced only if every yield behind these is. */
  readonly yieldStatus: FigureStatus;
}

/** The committee's figures, which stand beside the producer's (CFAP-01). */
interface Overrides {
  /** By commodity: pounds, production, head, sales, or a crop's yield. */
  readonly figures: Readonly<Record<string, DecimalText>>;
  readonly dissolvedOn: BusinessDate | null;
}

/** The office adds the rest, each by a command of its own. */
export interface Details extends Stated {
  readonly number?: string;
  /** Left out until the acres have been accepted. */
  readonly crops?: readonly CropAcres[];
  readonly overrides?: Overrides;
  /** Only in the approved version: the funds that the committee disapproved. */
  readonly declinedFunds?: readonly FundName[];
}

export function referenceOf({ number }: Details): string {
  return number ? `No. ${number}` : 'Application';
}

function commodityField(commodities: Iterable<string>, span: number): Field {
  return {
    name: 'commodity',
    label: 'Commodity',
    kind: 'choice',
    choices: plainChoices([...commodities]),
    span,
  };
}

export const FIELDS: readonly Field[] = [
  { name: 'producerId', label: 'Producer', kind: 'producer', span: 8 },
  { name: 'origin', label: 'Filed', kind: 'choice', choices: choicesOf(ORIGINS), initial: 'office', span: 4 },
  {
    name: 'milkPounds',
    label: 'Pounds of milk (Part C)',
    hint: 'Produced April 1 to August 31, 2020',
    kind: 'number',
    optional: true,
    span: 8,
  },
  { name: 'dissolvedOn', label: 'Dairy dissolved on', kind: 'date', optional: true, span: 4 },
  {
    name: 'poultry',
    label: 'Eggs and broilers (Part D)',
    kind: 'list',
    noun: 'eggs or broilers',
    optional: true,
    fields: [
      commodityField(POULTRY.keys(), 4),
      {
        name: 'production',
        label: 'Production',
        hint: '2019 head, dozens or pounds',
        kind: 'number',
        span: 4,
      },
      { name: 'beganIn2020', label: 'Began in 2020', hint: 'Give 2020 to date', kind: 'checkbox', span: 4 },
    ],
  },
  {
    name: 'livestock',
    label: 'Livestock (Part E)',
    kind: 'list',
    noun: 'livestock',
    optional: true,
    fields: [
      commodityField(LIVESTOCK.keys(), 4),
      {
        name: 'head',
        label: 'Head',
        hint: 'Most owned on one day, April 16 to August 31, without breeding stock',
        kind: 'number',
        span: 8,
      },
    ],
  },
  {
    name: 'sales',
    label: 'Sales commodities (Part F)',
    kind: 'list',
    noun: 'sales',
    optional: true,
    fields: [
      commodityField(SALES_COMMODITIES, 3),
      { name: 'sales', label: '2019 sales', kind: 'money', span: 3 },
      {
        name: 'sales2018',
        label: '2018 instead',
        hint: 'By amendment',
        kind: 'money',
        optional: true,
        span: 3,
      },
      {
        name: 'indemnities',
        label: 'Indemnities',
        hint: 'By amendment',
        kind: 'money',
        optional: true,
        span: 3,
      },
    ],
  },
  {
    name: 'memberIds',
    label: 'Working members (Part H)',
    hint: 'For an entity: up to three owners who each gave 400 hours of labor or management',
    kind: 'producers',
    optional: true,
  },
];
