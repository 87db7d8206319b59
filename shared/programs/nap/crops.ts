import { groupBy, indexBy, unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { keyOf } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import { type Refusal, refuse } from '../../kernel/refusal.ts';
import { loadTable, type RowOf } from '../../tables/load-table.ts';
import { cropTable } from './tables.ts';

export type Crop = RowOf<typeof cropTable>;

export const CROP_FIGURES = {
  price: 'price',
  unharvestedFactor: 'unharvested factor',
  preventedFactor: 'prevented planting factor',
  expectedYield: 'county expected yield',
  carryingCapacity: 'carrying capacity',
  grazingDays: 'grazing days',
} as const;

export function cropKeyOf({ code, type, use, practice, period }: Crop): string {
  return [code, type, use, practice, period].join('/');
}

export function payGroupOf({ payCrop, payType, period }: Crop): string {
  return [payCrop, payType, period].join('/');
}

export function labelOfCrop({ name, type, use, practice }: Crop): string {
  return `${name} ${type} ${use} ${practice}`;
}

/** The crop, type and planting period, which is what a notice of loss is for. */
export function cropTypeOf(key: string): string {
  const [code, type, , , period] = key.split('/');
  return [code, type, period].join('/');
}

export interface Place {
  readonly county: string;
  readonly year: number;
}

/** One county's table for one year. */
export class Crops {
  readonly byKey: ReadonlyMap<string, Crop>;
  readonly byGroup: ReadonlyMap<string, readonly Crop[]>;
  readonly year: number;

  constructor(rows: readonly Crop[], year: number) {
    this.byKey = indexBy(rows, cropKeyOf);
    this.byGroup = groupBy(rows, payGroupOf);
    this.year = year;
  }

  lacks(what: string): Refusal {
    const link = { to: 'table', id: cropTable.id, year: this.year };
    return { message: `The ${this.year} NAP crop table has no ${what}.`, cure: 'Add it to the table.', link };
  }

  /** NAP-V2. */
  require(key: string): Crop {
    return this.byKey.get(key) ?? refuse(this.lacks(`row for ${key}`));
  }

  requireGroup(payGroup: string): readonly Crop[] {
    return this.byGroup.get(payGroup) ?? refuse(this.lacks(`pay group ${payGroup}`));
  }

  figure(crop: Crop, name: keyof typeof CROP_FIGURES): string {
    return crop[name] ?? refuse(this.lacks(`${CROP_FIGURES[name]} for ${labelOfCrop(crop)}`));
  }

  label(key: string): string {
    const crop = this.byKey.get(key);
    return crop ? labelOfCrop(crop) : key;
  }

  groupName(payGroup: string): string {
    return unique((this.byGroup.get(payGroup) ?? []).map(({ name }) => name)).join(' and ');
  }

  groupLabel(payGroup: string): string {
    return `${this.groupName(payGroup)} ${payGroup}`.trim();
  }
}

export async function loadCrops(view: View, places: readonly Place[]): Promise<(place: Place) => Crops> {
  const table = await loadTable(view, cropTable, places);
  const distinct = indexBy(places, ({ county, year }) => keyOf(county, year));
  const byPlace = new Map(
    [...distinct].map(([key, place]) => [key, new Crops(table.rows(place), place.year)]),
  );
  return ({ county, year }) => present(byPlace.get(keyOf(county, year)), 'the crop table');
}

export async function loadCountyCrops(view: View, year: number): Promise<Crops> {
  const place = { county: view.county, year };
  return (await loadCrops(view, [place]))(place);
}
