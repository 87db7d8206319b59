import { z } from 'zod';
import { PRACTICES } from '../../../farms/acreage/records.ts';
import { keysOf } from '../../../kernel/collections.ts';
import { isBusinessDate } from '../../../kernel/dates.ts';
import { choice, field, optionalField } from '../../../kernel/fields.ts';
import { decimal } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { businessDate, oneOf, quantity, recordId, text } from '../../../kernel/schemas.ts';
import { defineReferenceTable } from '../../../tables/reference-table.ts';
import { commodity } from '../commodities.ts';
import { CLASS_FIELD, COMMODITY_FIELD, countyField } from '../fields.ts';
import { blankOr, crop, otherCounty, positiveQuantity, unitRate } from '../inputs.ts';

/** A loan or LDP keeps the figures it was made with, so a change to a table recalculates none. */
export const COUNTY_TABLE = {
  group: 'Loans and LDPs',
  reach: 'county',
  roles: ['clerk'],
  affectsPayments: false,
} as const;
export const NATIONAL_TABLE = { ...COUNTY_TABLE, reach: 'nation', roles: ['state'] } as const;

const PLACE_FIELDS = [COMMODITY_FIELD, CLASS_FIELD, countyField('inCounty')];

/** 12-PS par. 1433. */
export const loanRates = defineReferenceTable({
  ...COUNTY_TABLE,
  id: 'loan-rates',
  title: 'County loan rates',
  description: 'For the county where the crop is stored. A row with no class serves every class.',
  needsReview: true,
  row: crop.extend({ inCounty: otherCounty, rate: unitRate, mostLdpRate: blankOr(unitRate) }),
  key: ['commodity', 'class', 'inCounty'],
  fields: [
    ...PLACE_FIELDS,
    field('rate', 'Loan rate', 'money', 6),
    optionalField('mostLdpRate', 'Highest LDP or gain rate', 'money', 6),
  ],
});

export const postedPrices = defineReferenceTable({
  ...COUNTY_TABLE,
  id: 'posted-prices',
  title: 'Posted county prices',
  description: 'The market value for repayments and LDPs. One day’s price is never used for another.',
  yearless: true,
  row: crop.extend({ on: businessDate, inCounty: otherCounty, price: unitRate }),
  key: ['on', 'commodity', 'class', 'inCounty'],
  fields: [field('on', 'Date', 'date'), ...PLACE_FIELDS, field('price', 'Price', 'money', 6)],
});

/** FIN-V5. */
export const yearlyRate = quantity(5).pipe(
  z.string().refine((rate) => decimal(rate).lt('0.25'), 'Use a rate below 25%.'),
);

/** 12-PS par. 1432. */
export const borrowingRates = defineReferenceTable({
  ...COUNTY_TABLE,
  id: 'borrowing-rates',
  title: 'CCC borrowing rates',
  description: 'By month, without the added point. Loans bear this rate plus that point.',
  yearless: true,
  needsReview: true,
  row: z.object({
    month: text.refine((month) => isBusinessDate(`${month}-01`), 'Use the year and month, as in 2024-11.'),
    rate: yearlyRate,
  }),
  key: ['month'],
  fields: [
    field('month', 'Month', 'text', 6, { hint: 'As in 2024-11' }),
    field('rate', 'Rate', 'percent', 6),
  ],
});

/** 12-PS par. 1434.5. */
export const committeeYields = defineReferenceTable({
  ...COUNTY_TABLE,
  id: 'committee-yields',
  title: 'Committee yields for loans and LDPs',
  description: 'The most an acre is taken to produce, in the commodity’s own unit.',
  needsReview: true,
  row: crop.extend({ practice: oneOf(keysOf(PRACTICES)), yield: positiveQuantity }),
  key: ['commodity', 'class', 'practice'],
  fields: [
    COMMODITY_FIELD,
    CLASS_FIELD,
    choice('practice', 'Practice', PRACTICES, 4),
    field('yield', 'Yield', 'number', 4),
  ],
});

const STAGES = { disbursement: 'Disbursement', acquisition: 'Settlement or forfeiture' } as const;

/** A commodity has one row, so it is assessed at one stage and never at both (7 CFR 1405.9). */
export const assessments = defineReferenceTable({
  ...COUNTY_TABLE,
  id: 'loan-assessments',
  title: 'Commodity assessments',
  description: 'Only a commodity that is listed is assessed.',
  yearless: true,
  row: z.object({
    commodity,
    takenAt: oneOf(keysOf(STAGES)),
    perUnit: blankOr(quantity(6)),
    percent: blankOr(yearlyRate),
  }),
  key: ['commodity'],
  fields: [
    COMMODITY_FIELD,
    choice('takenAt', 'Taken at', STAGES, 8),
    optionalField('perUnit', 'For each unit', 'money', 6),
    optionalField('percent', 'Or percent', 'percent', 6),
  ],
  builtIn: [
    {
      source: '12-PS par. 900 E and 1004 give the rate; what it is figured on is assumed',
      status: 'assumed',
      rows: [{ commodity: 'Soybeans', takenAt: 'acquisition', perUnit: null, percent: '0.005' }],
    },
  ],
  check(rows) {
    const unclear = rows.find(({ perUnit, percent }) => (perUnit === null) === (percent === null));
    if (unclear) refuse({ message: `Give ${unclear.commodity} either a rate for each unit or a percent.` });
  },
});

export const cooperatives = defineReferenceTable({
  ...COUNTY_TABLE,
  id: 'exempt-cooperatives',
  title: 'Cooperatives exempt from the limit',
  description: 'Their market gains and LDPs charge no limit.',
  needsReview: true,
  row: z.object({ producerId: recordId }),
  key: ['producerId'],
  fields: [field('producerId', 'Cooperative', 'producer')],
});
