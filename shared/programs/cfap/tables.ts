import { z } from 'zod';
import { farmNumber } from '../../farms/schemas.ts';
import { type Field, plainChoices } from '../../kernel/fields.ts';
import { countyCode, oneOf, quantity, recordId } from '../../kernel/schemas.ts';
import { defineReferenceTable } from '../../tables/reference-table.ts';
import { PRICE_TRIGGER_CROPS } from './parameters.ts';

const CROPS = [...PRICE_TRIGGER_CROPS.keys()];
const CROP_FIELD: Field = {
  name: 'crop',
  label: 'Crop',
  kind: 'choice',
  choices: plainChoices(CROPS),
  span: 6,
};

const TAKEN_UP = 'An application takes them up when its acres are accepted or refreshed.';

/** Each county keeps the yields of its own farms, and they travel with the acres. */
const KEPT_BY_COUNTY = { group: 'CFAP 2', reach: 'county', yearless: true, roles: ['clerk'] } as const;

export const insuranceYields = defineReferenceTable({
  ...KEPT_BY_COUNTY,
  id: 'cfap-insurance-yields',
  title: 'CFAP 2 crop insurance yields',
  description: `Each insured producer's 2020 approved yield, by farm and crop. ${TAKEN_UP}`,
  key: ['producerId', 'farmNumber', 'crop'],
  row: z.object({
    producerId: recordId,
    farmNumber,
    crop: oneOf(CROPS),
    approvedYield: quantity(2).nullable().default(null),
  }),
  fields: [
    { name: 'producerId', label: 'Producer', kind: 'producer', span: 8 },
    { name: 'farmNumber', label: 'Farm number', kind: 'text', span: 4 },
    CROP_FIELD,
    {
      name: 'approvedYield',
      label: 'Approved yield',
      hint: 'Blank if insured without one',
      kind: 'number',
      optional: true,
      span: 6,
    },
  ],
});

export const countyYields = defineReferenceTable({
  ...KEPT_BY_COUNTY,
  id: 'cfap-county-yields',
  title: 'CFAP 2 county yields',
  description: `The 2019 ARC-CO benchmark yields of the counties where this office's farms lie. ${TAKEN_UP}`,
  key: ['physicalCounty', 'crop'],
  row: z.object({ physicalCounty: countyCode, crop: oneOf(CROPS), benchmarkYield: quantity(2) }),
  fields: [
    { name: 'physicalCounty', label: 'County code', kind: 'text', span: 6 },
    CROP_FIELD,
    { name: 'benchmarkYield', label: 'Benchmark yield', kind: 'number', span: 6 },
  ],
});
