import type { Farm } from '#shared/farms/records';
import { valueAt } from '#shared/kernel/field-values';
import { within } from '#shared/kernel/fields';
import { recordFindings, recordPlantings } from '#shared/programs/dcp/commands';
import { FINDING_FIELDS, optionalList, PLANTINGS_FIELD } from '#shared/programs/dcp/contract';
import { CROP_NAMES, measureOf } from '#shared/programs/dcp/crops';
import { dcp, saveDcpContracts } from '#shared/programs/dcp/program';
import { CROP_FIELD } from '#shared/programs/dcp/tables';
import { saveTransitionFarm } from '#shared/programs/dcp/transition/commands';
import { field, formFor } from '../../ui/form/builders.ts';
import { applicationFormOf, fillFromFarm } from '../applications/forms.ts';

/** The farm's base acres, all to its operator. A farm keeps its yields in DCP's measure only for the grains. */
export function detailsFor({ number, bases, operatorId }: Farm): object {
  const crops = (bases.length > 0 ? bases : [{ crop: '', baseAcres: '', programYield: '' }]).map((base) => {
    const crop = CROP_NAMES.find((name) => base.crop.startsWith(name));
    const perAcre = crop && measureOf(crop) === 'bushel' ? base.programYield : '';
    const shares = [{ producerId: operatorId, share: '1' }];
    return {
      crop: crop ?? '',
      baseAcres: base.baseAcres,
      directYield: perAcre,
      cyclicalYield: perAcre,
      shares,
    };
  });
  return { farmNumber: number, crops };
}

export const contractForm = applicationFormOf(dcp, saveDcpContracts, {
  complete: fillFromFarm(detailsFor),
  width: 820,
});

export const plantingsForm = formFor(recordPlantings, () => within('after', [PLANTINGS_FIELD]), {
  width: 820,
  intro:
    "List the crops in the order in which they use the farm's base acres. The committee then approves the figures.",
});

export const findingsForm = formFor(recordFindings, () => within('after', FINDING_FIELDS), { width: 900 });

export const transitionForm = formFor(
  saveTransitionFarm,
  (input) => [
    field('farmNumber', 'Farm', 'farm', 12, { fixed: Boolean(valueAt(input, ['before'])) }),
    ...within('after', [
      field('signedIds', 'Owners who signed CCC-515', 'producers', 8, { optional: true }),
      field('electedOn', 'Last signed on', 'date', 4, { optional: true }),
      optionalList('payments', 'Fiscal year 2002 PFC payments', 'payment', [
        field('producerId', 'Producer', 'producer', 5),
        { ...CROP_FIELD, span: 4 },
        field('amount', 'Amount', 'money', 3),
      ]),
    ]),
  ],
  { width: 700 },
);
