import { unique } from '../kernel/collections.ts';
import type { Event } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import { keyOf } from '../kernel/ids.ts';
import type { DecimalText } from '../kernel/money.ts';
import { defineTable } from '../kernel/store/table.ts';
import type { Tract } from './tracts.ts';

export interface CropBase {
  readonly crop: string;
  readonly baseAcres: DecimalText;
  readonly programYield: DecimalText;
}

interface FarmFields {
  /** Where the land lies, which picks the county yields. It may differ from the office that keeps the farm. */
  readonly physicalCounty: string;
  /** `A` or `B` in the few counties that FSA divides, and otherwise empty. */
  readonly subCounty: string;
  readonly operatorId: string;
  readonly ownerIds: readonly string[];
  readonly farmlandAcres: DecimalText;
  readonly croplandAcres: DecimalText;
  readonly bases: readonly CropBase[];
  /** When all of the cropland was reported (FSA-578). */
  readonly acreageReportedOn: BusinessDate | null;
}

export interface FarmKey {
  readonly county: string;
  readonly year: number;
  readonly number: string;
}

export interface Farm extends FarmKey, FarmFields {
  /** In order of number. Once a farm has tracts, its acres are their totals. */
  readonly tracts: readonly Tract[];
}

export function farmKeyOf({ county, year, number }: FarmKey): string {
  return keyOf(county, year, number);
}

export function ownersOf(farm: Pick<Farm, 'ownerIds' | 'tracts'>): string[] {
  return unique([...farm.ownerIds, ...farm.tracts.flatMap((tract) => tract.ownerIds)]);
}

export function producersOn(farm: Farm): string[] {
  return unique([farm.operatorId, ...ownersOf(farm)]);
}

export const farms = defineTable<Farm, 'producer'>({
  name: 'farms',
  key: farmKeyOf,
  indexes: { producer: producersOn },
  scope: (farm) => ({ counties: [farm.county], brings: producersOn(farm) }),
});

/** Carries everyone who was or now is on the farm (PAY-24). */
export const farmChanged: Event<FarmKey & { readonly producerIds: readonly string[] }> = {
  name: 'farmChanged',
};
