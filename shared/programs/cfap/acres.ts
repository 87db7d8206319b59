import type { ReportedField } from '../../farms/acreage/records.ts';
import { type FarmKey, farmKeyOf } from '../../farms/records.ts';
import { groupBy, sortBy } from '../../kernel/collections.ts';
import { deriveId, keyOf } from '../../kernel/ids.ts';
import { type DecimalText, decimal, roundTo, sum } from '../../kernel/money.ts';
import { defineTable } from '../../kernel/store/table.ts';
import type { CropAcres } from './application.ts';
import { FLAT_RATE_CROPS, PRICE_TRIGGER_CROPS } from './parameters.ts';

/** A producer's eligible acres on one farm. An acreage report stays in its county, so this is what the others see. */
export interface FarmAcres extends FarmKey {
  readonly producerId: string;
  readonly crops: readonly CropAcres[];
}

export const farmAcres = defineTable<FarmAcres, 'producer' | 'farm'>({
  name: 'cfapAcres',
  key: (row) => keyOf(row.county, row.number, row.producerId),
  indexes: { producer: (row) => [row.producerId], farm: (row) => [farmKeyOf(row)] },
  scope: (row) => ({ counties: [row.county], about: [row.producerId] }),
});

const USES_LEFT_OUT = ['Grazing', 'Green manure', 'Cover only', 'Left standing'];
const NOT_FOR_SILAGE = ['Soybeans', 'Grain Sorghum'];

/** CFAP-06. Forage is hay, which counts only for alfalfa. */
export function isEligible({ crop, use, status }: ReportedField): boolean {
  if (!PRICE_TRIGGER_CROPS.has(crop) && !FLAT_RATE_CROPS.includes(crop)) return false;
  if (status === 'prevented' || status === 'experimental') return false;
  if (use === 'Forage') return crop === 'Alfalfa';
  if (use === 'Silage') return !NOT_FOR_SILAGE.includes(crop);
  return !USES_LEFT_OUT.includes(use ?? '');
}

type YieldName = 'insuranceYield' | 'countyYield';

function weighted(plots: readonly CropAcres[], name: YieldName): DecimalText | null {
  const known = plots.filter((plot) => plot[name] !== null);
  if (known.length === 0) return null;
  const production = sum(known.map((plot) => decimal(plot.acres).times(plot[name] ?? '0')));
  return roundTo(production.dividedBy(sum(known.map(({ acres }) => acres))), '0.01').toFixed();
}

/** One producer's crops over all farms. A county yield needs every farm's, since a missing one is not zero (CFAP-04). */
export function cropsOver(farms: readonly FarmAcres[]): CropAcres[] {
  const byCrop = groupBy(
    farms.flatMap(({ crops }) => crops),
    ({ crop }) => crop,
  );
  return sortBy(byCrop, ([crop]) => crop).map(([crop, plots]) => ({
    crop,
    acres: roundTo(sum(plots.map(({ acres }) => acres)), '0.01').toFixed(),
    isInsured: plots.some(({ isInsured }) => isInsured),
    insuranceYield: weighted(plots, 'insuranceYield'),
    countyYield: plots.every(({ countyYield }) => countyYield !== null)
      ? weighted(plots, 'countyYield')
      : null,
    yieldStatus: plots.find(({ yieldStatus }) => yieldStatus !== 'sourced')?.yieldStatus ?? 'sourced',
  }));
}

/** Names the acres alone: a change in them suspends an application, and a new yield does not. */
export function acresDigestOf(crops: readonly CropAcres[]): string {
  return deriveId(...crops.map(({ crop, acres }) => `${crop} ${acres}`));
}

/** Names the acres and yields, so that nobody accepts figures they did not see. */
export function cropsDigestOf(crops: readonly CropAcres[]): string {
  return deriveId(
    ...crops.map((one) => [one.crop, one.acres, one.isInsured, one.insuranceYield, one.countyYield].join()),
  );
}
