import type { Farm } from '#shared/farms/records';
import { saveContracts } from '#shared/programs/arc-plc/area';
import { arcPlc } from '#shared/programs/arc-plc/program';
import { applicationFormOf, fillFromFarm } from '../applications/forms.ts';

/** The farm's base acres, all to its operator. The election is left for the producers to make. */
export function detailsFor({ number, bases, operatorId }: Farm): object {
  const crops = (bases.length > 0 ? bases : [{ crop: '', baseAcres: '', programYield: '' }]).map(
    ({ crop, baseAcres, programYield }) => ({
      crop,
      baseAcres,
      plcYield: programYield,
      election: '',
      irrigatedShare: '0',
      shares: [{ producerId: operatorId, share: '1' }],
    }),
  );
  return { farmNumber: number, crops };
}

export const contractForm = applicationFormOf(arcPlc, saveContracts, { complete: fillFromFarm(detailsFor) });
