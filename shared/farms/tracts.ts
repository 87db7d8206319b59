import { sortBy } from '../kernel/collections.ts';
import { sortable } from '../kernel/ids.ts';
import { type DecimalText, sum } from '../kernel/money.ts';

/** What NRCS found about highly erodible land, with the state of the conservation plan (2-PL par. 45). */
export const ERODIBLE_LAND = {
  undetermined: 'Not determined',
  none: 'Not highly erodible',
  'no plan': 'Erodible, no plan',
  'plan approved': 'Erodible, plan not applied',
  'plan applied': 'Erodible, plan applied',
} as const;

/** What NRCS found about wetland, and whether a converted one was planted this year (2-PL par. 46). */
export const WETLAND = {
  undetermined: 'Not determined',
  none: 'No wetland',
  wetland: 'Wetland, not converted',
  converted: 'Converted, not planted',
  planted: 'Converted and planted',
} as const;

interface TractFields {
  readonly description: string;
  /** Empty where the farm's owners own it. */
  readonly ownerIds: readonly string[];
  readonly farmlandAcres: DecimalText;
  readonly croplandAcres: DecimalText;
  readonly erodibleLand: keyof typeof ERODIBLE_LAND;
  readonly wetland: keyof typeof WETLAND;
}

export interface Tract extends TractFields {
  readonly number: string;
}

interface Land {
  readonly tracts: readonly Tract[];
}

function violatesErodibleLand({ erodibleLand }: TractFields): boolean {
  return erodibleLand === 'no plan' || erodibleLand === 'plan approved';
}

/**
 * The farm's HEL flag: N in violation, null while a tract is undetermined, C complying by a plan, Y with no
 * erodible land. The order is assumed, because 6-CP holds the rule. A farm with no tracts is undetermined.
 */
export function erodibleLandFlagOf({ tracts }: Land): 'Y' | 'C' | 'N' | null {
  if (tracts.some(violatesErodibleLand)) return 'N';
  if (tracts.length === 0 || tracts.some((tract) => tract.erodibleLand === 'undetermined')) return null;
  return tracts.some((tract) => tract.erodibleLand === 'plan applied') ? 'C' : 'Y';
}

/** The farm's PCW flag: N if a converted wetland was planted, and otherwise Y (2-PL par. 46 B). */
export function plantedWetlandFlagOf({ tracts }: Land): 'Y' | 'N' {
  return tracts.some((tract) => tract.wetland === 'planted') ? 'N' : 'Y';
}

export function inNumberOrder<Item extends { readonly number: string }>(items: Iterable<Item>): Item[] {
  return sortBy(items, ({ number }) => sortable(Number(number)));
}

export type Acres = Pick<TractFields, 'farmlandAcres' | 'croplandAcres'>;

export function acresOf(parts: readonly Acres[]): Acres {
  return {
    farmlandAcres: sum(parts.map((part) => part.farmlandAcres)).toFixed(),
    croplandAcres: sum(parts.map((part) => part.croplandAcres)).toFixed(),
  };
}

/** Tracts total to their farm (FIN-22). */
export function withTracts<Whole extends Land & Acres>(farm: Whole, tracts: readonly Tract[]): Whole {
  return { ...farm, ...(tracts.length > 0 && acresOf(tracts)), tracts: inNumberOrder(tracts) };
}
