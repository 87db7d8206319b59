import { type Farm, farmKeyOf } from '../farms/records.ts';
import { unique } from '../kernel/collections.ts';
import { formatNumber, formatPercent } from '../kernel/format.ts';
import { type Decimal, type DecimalText, type Money, sum } from '../kernel/money.ts';
import { type Refusal, refuse } from '../kernel/refusal.ts';
import type { ProgramReduction } from '../payments/lines.ts';
import { loadNames } from '../producers/names.ts';
import type { ProducerShare } from '../producers/share-list.ts';
import { type Column, column, type Section } from '../reports/grid.ts';
import { signatureSection } from './printouts.ts';
import type { ApplicationPrintout } from './program.ts';
import type { Case } from './records.ts';

/** What ARC/PLC and DCP have in common: one farm's base acres, shared by crop. */
export interface FarmContract {
  readonly farmNumber: string;
  readonly crops: readonly { readonly baseAcres: DecimalText; readonly shares: readonly ProducerShare[] }[];
}

export function farmKeyFor({ county, year, details }: Case<FarmContract>): string {
  return farmKeyOf({ county, year, number: details.farmNumber });
}

export function farmReferenceOf({ farmNumber }: Pick<FarmContract, 'farmNumber'>): string {
  return `Farm ${farmNumber}`;
}

export function participantsOf({ crops }: FarmContract): string[] {
  return unique(crops.flatMap(({ shares }) => shares.map(({ producerId }) => producerId)));
}

export function totalBaseOf(crops: readonly { readonly baseAcres: DecimalText }[]): Decimal {
  return sum(crops.map(({ baseAcres }) => baseAcres));
}

export function requireFarmOnFile(contract: Case<FarmContract>, farms: ReadonlyMap<string, Farm>): void {
  if (farms.has(farmKeyFor(contract))) return;
  const message = `Farm ${contract.details.farmNumber} is not on file for ${contract.year}.`;
  refuse({ field: ['farmNumber'], message, cure: 'Add the farm first.', link: { to: 'farms' } });
}

/** A slip in the base acres multiplies the payment. */
export function croplandWarnings(contract: Case<FarmContract>, farms: ReadonlyMap<string, Farm>): Refusal[] {
  const farm = farms.get(farmKeyFor(contract));
  const base = totalBaseOf(contract.details.crops);
  if (!farm || base.lte(farm.croplandAcres)) return [];
  const message = `The ${formatNumber(base)} base acres are more than the farm's ${formatNumber(farm.croplandAcres)} of cropland.`;
  return [{ message, link: { to: 'farm', id: farm.number, year: farm.year } }];
}

/** A farm is not eligible until all of its cropland is reported (9-CM par. 66 F). */
export function acreageReportHolds(farm: Farm, amount: Money): ProgramReduction[] {
  if (farm.acreageReportedOn !== null) return [];
  const { number, year, tracts } = farm;
  const detail = `The ${year} acreage report for farm ${number} is not complete.`;
  const link = { to: 'farm', id: number, year, ...(tracts.length === 0 && { edit: 'farm' }) };
  return [{ code: 'ACREAGE_REPORT', amount, detail, link }];
}

export type Namer = (producerId: string) => string;

export function sharesColumn(nameOf: Namer): Column<{ shares: readonly ProducerShare[] }> {
  const describe = ({ producerId, share }: ProducerShare): string =>
    `${nameOf(producerId)} ${formatPercent(share)}`;
  return column('Shares', 'text', ({ shares }) => shares.map(describe).join('; '), { weight: 3.5 });
}

/** The contract as it prints: the tables that its page shows, and the signatures. */
export function contractPrintout<Details>(
  title: string,
  sectionsOf: (contract: Details, nameOf: Namer) => Section[],
): ApplicationPrintout<Details> {
  return {
    id: 'form',
    title,
    sections: async (view, contract) => [
      ...sectionsOf(contract.details, await loadNames(view, contract.participantIds)),
      await signatureSection(view, contract),
    ],
  };
}
