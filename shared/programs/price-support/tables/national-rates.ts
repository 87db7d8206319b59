import type { z } from 'zod';
import { field } from '../../../kernel/fields.ts';
import { defineReferenceTable } from '../../../tables/reference-table.ts';
import type { Commodity } from '../commodities.ts';
import { CLASS_FIELD, COMMODITY_FIELD } from '../fields.ts';
import { crop, unitRate } from '../inputs.ts';
import { NATIONAL_TABLE } from './rates.ts';

const row = crop.extend({ rate: unitRate });

const OTHER_OILSEEDS: readonly Commodity[] = [
  'Canola',
  'Crambe',
  'Flaxseed',
  'Mustard Seed',
  'Rapeseed',
  'Safflower',
  'Sesame Seed',
  'Sunflower (oil)',
  'Sunflower (other)',
];

type Rates = readonly [
  wheat: string,
  corn: string,
  barley: string,
  oats: string,
  soybeans: string,
  oilseeds: string,
];

/** Grain sorghum is left out: its national rate is corn's, by the bushel, and it is lent on by the hundredweight. */
function rowsOf([wheat, corn, barley, oats, soybeans, oilseeds]: Rates): z.input<typeof row>[] {
  return [
    { commodity: 'Wheat', rate: wheat },
    { commodity: 'Corn', rate: corn },
    { commodity: 'Barley', rate: barley },
    { commodity: 'Oats', rate: oats },
    { commodity: 'Soybeans', rate: soybeans },
    ...OTHER_OILSEEDS.map((commodity) => ({ commodity, rate: oilseeds })),
  ];
}

const THROUGH_2007: readonly z.input<typeof row>[] = [
  { commodity: 'Rice', rate: '6.5' },
  { commodity: 'Honey', rate: '0.6' },
  { commodity: 'Wool', class: 'Graded', rate: '1' },
  { commodity: 'Wool', class: 'Nongraded', rate: '0.4' },
  { commodity: 'Mohair', rate: '4.2' },
];

const STATUTE = { source: '7 U.S.C. 7932', status: 'sourced' } as const;

export const nationalLoanRates = defineReferenceTable({
  ...NATIONAL_TABLE,
  id: 'national-loan-rates',
  title: 'National loan rates',
  description: 'To compare with. A loan always uses its county’s rate.',
  row,
  key: ['commodity', 'class'],
  fields: [COMMODITY_FIELD, CLASS_FIELD, field('rate', 'Loan rate', 'money', 4)],
  builtIn: [
    {
      ...STATUTE,
      year: 2002,
      through: 2003,
      rows: [...rowsOf(['2.8', '1.98', '1.88', '1.35', '5', '9.6']), ...THROUGH_2007],
    },
    {
      ...STATUTE,
      year: 2004,
      through: 2007,
      rows: [...rowsOf(['2.75', '1.95', '1.85', '1.33', '5', '9.3']), ...THROUGH_2007],
    },
    {
      ...STATUTE,
      source: 'CCC’s 2023 announcement',
      year: 2019,
      through: 2023,
      rows: rowsOf(['3.38', '2.2', '2.5', '2', '6.2', '10.09']),
    },
  ],
});
