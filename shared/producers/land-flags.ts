import { unique } from '../kernel/collections.ts';
import { keyOf } from '../kernel/ids.ts';
import {
  type CountyFindings,
  type ERODIBLE_LAND_FLAGS,
  NO_FINDINGS,
  type PLANTED_WETLAND_FLAGS,
} from './findings.ts';
import type { Eligibility } from './records.ts';
import type { Standing } from './standing.ts';

/** The 6-CP flag as PAY-10's conservation value. */
export const CONSERVATION_VALUES = {
  Y: 'In Compliance',
  B: 'Partial Compliance',
  N: 'In Violation',
} as const;

export interface CountyFlags extends CountyFindings {
  readonly county: string;
  /** HELC. */
  readonly erodibleLand: keyof typeof ERODIBLE_LAND_FLAGS | null;
  /** PCW. */
  readonly plantedWetland: keyof typeof PLANTED_WETLAND_FLAGS | null;
  /** 6-CP. Null where no tract or finding says anything, and the clerk's own entry stands. */
  readonly conservation: keyof typeof CONSERVATION_VALUES | null;
}

/** SUB-03, first match. */
function erodibleLandFrom(farmFlags: readonly ('Y' | 'C' | 'N' | null)[]): CountyFlags['erodibleLand'] {
  if (farmFlags.includes('N')) return 'A';
  if (farmFlags.length === 0 || farmFlags.includes(null)) return null;
  return farmFlags.includes('C') ? 'C' : 'Y';
}

/** SUB-05, first match. */
function conservationFrom(
  flags: Omit<CountyFlags, 'conservation'>,
  isOnFarm: boolean,
): CountyFlags['conservation'] {
  if (!isOnFarm) return null;
  const { erodibleLand, plantedWetland, convertedWetland } = flags;
  if ([erodibleLand, plantedWetland, convertedWetland].some((flag) => flag === 'A' || flag === 'N'))
    return 'N';
  if (erodibleLand === 'B') return 'B';
  return plantedWetland && 'Y';
}

/** A ruling is left alone when the farms change, until the clerk clears it (SUB-04). */
export function flagsIn(standing: Standing, county: string): CountyFlags {
  const farms = standing.interests.filter(
    (interest) => interest.county === county && interest.kind === 'farm',
  );
  const land = farms.flatMap((farm) => farm.land ?? []);
  const findings = standing.findings[county] ?? NO_FINDINGS;
  const planted = land.some(({ plantedWetland }) => plantedWetland === 'N') ? 'A' : 'Y';
  const flags: Omit<CountyFlags, 'conservation'> = {
    county,
    ...findings,
    erodibleLand: findings.erodibleLandRuling ?? erodibleLandFrom(land.map(({ erodible }) => erodible)),
    plantedWetland: land.length > 0 ? planted : null,
  };
  return { ...flags, conservation: conservationFrom(flags, farms.length > 0) };
}

export function flagsByCounty(standing: Standing): CountyFlags[] {
  const farmed = standing.interests.filter(({ kind }) => kind === 'farm').map(({ county }) => county);
  return unique([...farmed, ...Object.keys(standing.findings)])
    .sort()
    .map((county) => flagsIn(standing, county));
}

/** A violation in any county is a violation in all (SUB-10). */
export function conservationOf(standing: Standing): CountyFlags['conservation'] {
  const flags = flagsByCounty(standing).map(({ conservation }) => conservation);
  return (['N', 'B', 'Y'] as const).find((flag) => flags.includes(flag)) ?? null;
}

function conservationAfter(onFile: string | null, before: Standing, after: Standing): string | null {
  const [was, is] = [conservationOf(before), conservationOf(after)];
  if (is === 'N' && was !== 'N') return CONSERVATION_VALUES.N;
  // A value that the clerk typed may rest on land that this center knows nothing of, so only a violation overrides it.
  const isDerived = [null, CONSERVATION_VALUES[was ?? 'Y']].includes(onFile as never);
  if (was === is || !isDerived) return onFile;
  return is === null ? 'No Association' : CONSERVATION_VALUES[is];
}

/** Brings the one eligibility record, which payments read, into step with a changed standing. */
export function withFindings(record: Eligibility, before: Standing, after: Standing): Eligibility {
  const flags = flagsByCounty(after);
  const exempt = flags.filter(({ conservation }) => conservation === 'B').map(({ county }) => county);
  const violatingFarms = after.interests
    .filter(({ county, land }) => exempt.includes(county) && land?.erodible === 'N')
    .map(({ county, through }) => keyOf(county, through));
  const uninsuredIn = flags.filter(({ cropInsurance }) => cropInsurance === 'N').map(({ county }) => county);
  const { violatingFarms: _farms, uninsuredIn: _counties, ...entered } = record;
  return {
    ...entered,
    conservation: conservationAfter(record.conservation, before, after),
    ...(violatingFarms.length > 0 && { violatingFarms }),
    ...(uninsuredIn.length > 0 && { uninsuredIn }),
  };
}
