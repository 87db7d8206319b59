import { z } from 'zod';
import type { View } from '../../kernel/commands/definitions.ts';
import type { Field } from '../../kernel/fields.ts';
import { quantity } from '../../kernel/schemas.ts';
import { loadTable } from '../../tables/load-table.ts';
import { defineReferenceTable } from '../../tables/reference-table.ts';
import { MONTH_CHOICES, monthChoice } from './contract/contract.ts';
import { PRICE_TABLE_ID, type Prices } from './margin.ts';

const price = quantity(2).nullable().default(null);

function priceField(name: string, label: string, hint: string): Field {
  return { name, label, hint, kind: 'money', optional: true, span: 6 };
}

export const priceTable = defineReferenceTable({
  id: PRICE_TABLE_ID,
  title: 'Dairy prices by month',
  group: 'Dairy margin',
  description:
    'The national prices behind the margin. A month pays once it is final or its margin is announced.',
  reach: 'nation',
  roles: ['state'],
  needsReview: true,
  key: ['month'],
  row: z
    .object({
      month: monthChoice,
      milk: price,
      corn: price,
      meal: price,
      alfalfa: price,
      announced: quantity(5).nullable().default(null),
      isFinal: z.boolean().default(false),
    })
    .refine(
      ({ isFinal, milk, corn, meal, alfalfa, announced }) =>
        !isFinal || announced !== null || ![milk, corn, meal, alfalfa].includes(null),
      { path: ['isFinal'], error: 'A final month needs all four prices, or an announced margin.' },
    ),
  fields: [
    { name: 'month', label: 'Month', kind: 'choice', choices: MONTH_CHOICES },
    priceField('milk', 'All milk', 'Per cwt'),
    priceField('corn', 'Corn', 'Per bushel'),
    priceField('meal', 'Soybean meal', 'Per ton'),
    priceField('alfalfa', 'Alfalfa', 'Per ton: half premium hay in 2019, all premium from 2020'),
    priceField('announced', 'Announced margin', 'For a two-month period, on its second month'),
    { name: 'isFinal', label: 'Final', kind: 'checkbox', span: 6 },
  ],
});

export type PricesIn = (year: number) => readonly Prices[];

export async function loadPrices(view: View, years: readonly number[]): Promise<PricesIn> {
  const table = await loadTable(
    view,
    priceTable,
    years.map((year) => ({ year })),
  );
  return (year) => table.rows({ year }).map((row) => ({ ...row, month: Number(row.month) }));
}
