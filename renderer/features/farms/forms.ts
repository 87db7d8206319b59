import { CROP_NAMES } from '#shared/farms/crops';
import type { FarmFile } from '#shared/farms/queries';
import type { Farm } from '#shared/farms/records';
import { saveFarms } from '#shared/farms/save-farm';
import { removeTract, saveTracts } from '#shared/farms/save-tract';
import { ERODIBLE_LAND, type Tract, WETLAND } from '#shared/farms/tracts';
import { valueAt } from '#shared/kernel/field-values';
import { choice, type Field, field, optionalField, within } from '#shared/kernel/fields';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import type { Opener } from '../../ui/form/use-edit-link.ts';
import { currentSeat, currentSession } from '../../workstation/session.ts';

const BASE = ['farms', 0];

/** Once a farm has tracts, its acres come from them and its report from FSA-578. */
const hasNoTracts = ({ tracts }: Readonly<Record<string, unknown>>): boolean =>
  !Array.isArray(tracts) || tracts.length === 0;

const FARM_FIELDS: readonly Field[] = [
  field('physicalCounty', 'County it lies in', 'text', 5, {
    hint: 'Five-digit code. It picks the county yields.',
  }),
  choice('subCounty', 'Part of county', ['A', 'B'], 4, { optional: true, blankLabel: 'Not divided' }),
  field('operatorId', 'Operator', 'producer', 6),
  optionalField('ownerIds', 'Owners', 'producers', 6),
  field('farmlandAcres', 'Farmland acres', 'number', 3, { when: hasNoTracts }),
  field('croplandAcres', 'Cropland acres', 'number', 3, { when: hasNoTracts }),
  optionalField('acreageReportedOn', 'Acreage report completed', 'date', 6, {
    hint: 'Payments wait until it is.',
    when: hasNoTracts,
  }),
  {
    name: 'bases',
    label: 'Base acres',
    kind: 'list',
    noun: 'crop',
    optional: true,
    fields: [
      choice('crop', 'Crop', CROP_NAMES, 6),
      field('baseAcres', 'Base acres', 'number', 3),
      field('programYield', 'PLC yield', 'number', 3),
    ],
  },
];

export const farmForm: FormSpec = {
  command: saveFarms,
  base: BASE,
  width: 640,
  fields: (input) => [
    field('number', 'Farm number', 'text', 3, { fixed: Boolean(valueAt(input, [...BASE, 'before'])) }),
    ...within('after', FARM_FIELDS),
  ],
  afterward: (_result, input) => ({
    to: 'farm',
    id: String(Number(valueAt(input, [...BASE, 'number']))),
    year: Number(valueAt(input, [...BASE, 'year'])),
  }),
};

export function startAddingFarm(): void {
  const { year } = currentSeat();
  openForm(farmForm, `Add a farm for ${year}`, {
    farms: [{ year, after: { physicalCounty: currentSession().county } }],
  });
}

export function editorOf({ names: _names, acreage: _acreage, ...farm }: FarmFile): Opener {
  const { year, number } = farm;
  return (more) =>
    openForm(
      farmForm,
      `Farm ${number}, ${year}`,
      { farms: [{ year, number, before: farm, after: farm }] },
      more,
    );
}

const TRACT_FIELDS: readonly Field[] = [
  optionalField('description', 'Description', 'text', 9),
  field('farmlandAcres', 'Farmland acres', 'number', 3),
  field('croplandAcres', 'Cropland acres', 'number', 3),
  optionalField('ownerIds', "Owners, if not the farm's", 'producers', 6),
  choice('erodibleLand', 'Erodible land', ERODIBLE_LAND, 6, { initial: 'undetermined' }),
  choice('wetland', 'Wetland', WETLAND, 6, { initial: 'undetermined' }),
];

export const tractForm: FormSpec = {
  command: saveTracts,
  base: ['tracts', 0],
  width: 640,
  intro: "A farm's acres are the total of its tracts. The determinations come from NRCS.",
  fields: (input) => [
    field('number', 'Tract number', 'text', 3, { fixed: Boolean(valueAt(input, ['tracts', 0, 'before'])) }),
    ...within('after', TRACT_FIELDS),
  ],
};

export const tractRemovalForm: FormSpec = {
  command: removeTract,
  base: [],
  intro:
    'Remove a tract only if it was entered in error. Its acres and determinations leave the farm. To move land, reconstitute it.',
  submitLabel: 'Remove',
  fields: () => [],
};

export function startRemovingTract({ year, number: farmNumber }: Farm, { number }: Tract): void {
  openForm(tractRemovalForm, `Remove tract ${number} from farm ${farmNumber}`, { year, farmNumber, number });
}

/** A farm's first tract starts as the whole farm. */
export function startTract(
  { year, number: farmNumber, tracts, farmlandAcres, croplandAcres }: Farm,
  tract?: Tract,
): void {
  const entry = tract
    ? { number: tract.number, before: tract, after: tract }
    : { after: tracts.length === 0 ? { farmlandAcres, croplandAcres } : {} };
  openForm(
    tractForm,
    tract ? `Tract ${tract.number} of farm ${farmNumber}` : `Add a tract to farm ${farmNumber}`,
    {
      tracts: [{ year, farmNumber, ...entry }],
    },
  );
}
