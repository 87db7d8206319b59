import { z } from 'zod';
import { CROP_NAMES } from '../../farms/crops.ts';
import { acres, farmNumber } from '../../farms/schemas.ts';
import { type Field, plainChoices } from '../../kernel/fields.ts';
import { fraction, listOf, oneOf, quantity, recordId } from '../../kernel/schemas.ts';
import { SHARES_FIELD } from '../../producers/share-list.ts';
import { ELECTIONS } from './terms.ts';

export const contractSchema = z.object({
  farmNumber,
  crops: listOf(
    z.object({
      crop: oneOf(CROP_NAMES),
      baseAcres: acres,
      plcYield: quantity(2),
      election: oneOf(ELECTIONS),
      irrigatedShare: fraction.default('0'),
      shares: listOf(z.object({ producerId: recordId, share: fraction })),
    }),
  ),
});

/** A farm's election and enrollment for one year (CCC-866). */
export type Contract = z.output<typeof contractSchema>;
export type EnrolledCrop = Contract['crops'][number];

export const CONTRACT_FIELDS: readonly Field[] = [
  { name: 'farmNumber', label: 'Farm', kind: 'farm', span: 6 },
  {
    name: 'crops',
    label: 'Crops',
    kind: 'list',
    noun: 'crop',
    fields: [
      { name: 'crop', label: 'Crop', kind: 'choice', choices: plainChoices(CROP_NAMES), span: 4 },
      { name: 'baseAcres', label: 'Base acres', kind: 'number', span: 2 },
      { name: 'plcYield', label: 'PLC yield', kind: 'number', span: 2 },
      { name: 'election', label: 'Election', kind: 'choice', choices: plainChoices(ELECTIONS), span: 2 },
      { name: 'irrigatedShare', label: 'Irrigated', kind: 'percent', span: 2, initial: '0' },
      SHARES_FIELD,
    ],
  },
];
