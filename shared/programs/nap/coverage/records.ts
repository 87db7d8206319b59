import { z } from 'zod';
import { acres } from '../../../farms/schemas.ts';
import { keysOf, sameValue } from '../../../kernel/collections.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { deriveId } from '../../../kernel/ids.ts';
import { type Money, NO_MONEY } from '../../../kernel/money.ts';
import type { RecordLink } from '../../../kernel/refusal.ts';
import { listOf, money, oneOf } from '../../../kernel/schemas.ts';
import { defineTable } from '../../../kernel/store/table.ts';
import type { FarmerCategory } from '../../../producers/eligibility-checks.ts';
import type { Place } from '../crops.ts';
import { cropKey, payGroupKey } from '../tables.ts';
import { unitNumber } from '../units.ts';

export const COVERAGE_STATES = {
  draft: 'Draft',
  filed: 'Filed',
  canceled: 'Canceled',
  transferred: 'Transferred',
} as const;

/** A buy-up level is stored as the share of the yield that it covers. */
export const LEVELS = {
  basic: 'Basic',
  '0.5': 'Buy-up 50%',
  '0.55': 'Buy-up 55%',
  '0.6': 'Buy-up 60%',
  '0.65': 'Buy-up 65%',
} as const;

export const coverageContents = z.object({
  crops: listOf(
    z.object({
      payGroup: payGroupKey,
      level: oneOf(keysOf(LEVELS)),
      maximumValue: money.nullable().default(null),
    }),
  ).max(200),
  /** What was planted of the buy-up crops. It is known only later, and the premium is figured from it. */
  acreage: z
    .array(z.object({ unitNumber, crop: cropKey, acres }))
    .max(500)
    .default([]),
});

type CoverageContents = z.output<typeof coverageContents>;
export type Election = CoverageContents['crops'][number];

export interface CoveredCrop extends Election {
  readonly filedOn: BusinessDate;
}

/** One producer's application for coverage in a county and year (CCC-471). */
export interface Coverage extends Place, CoverageContents {
  /** It never changes, though a merge may change the producer. */
  readonly id: string;
  readonly producerId: string;
  readonly state: keyof typeof COVERAGE_STATES;
  /** What is in force. A change to the crops leaves it so until the change is filed. */
  readonly covered: readonly CoveredCrop[];
  /** Pay groups that came by transfer, whose fee the transferor was charged. */
  readonly received: readonly string[];
  /** Those of them whose premium the transferor was billed, at the level it was billed for. */
  readonly prepaid: readonly Election[];
  /** What went to others by transfer. Its charges stay with this producer, whatever they file later. */
  readonly given: {
    readonly payGroups: readonly string[];
    readonly premium: Money;
    readonly fullPremium: Money;
  };
  readonly waiver: FarmerCategory | null;
  /** As last charged. */
  readonly fee: Money;
  readonly premium: Money;
  /** The premium before any waiver, which is what counts toward the cap. */
  readonly fullPremium: Money;
  readonly transfer: { readonly toId: string; readonly on: BusinessDate; readonly reason: string } | null;
  readonly history: readonly { readonly on: BusinessDate; readonly by: string; readonly what: string }[];
}

/** The fee and premium are capped over all counties, so each of the producer's counties holds it. */
export const coverages = defineTable<Coverage, 'producer'>({
  name: 'napCoverages',
  key: (coverage) => coverage.id,
  indexes: {
    producer: ({ producerId, transfer }) => (transfer ? [producerId, transfer.toId] : [producerId]),
  },
  scope: ({ county, producerId }) => ({ counties: [county], about: [producerId], brings: [producerId] }),
});

export const NOTHING_GIVEN: Coverage['given'] = { payGroups: [], premium: NO_MONEY, fullPremium: NO_MONEY };

export function isLive({ state }: Coverage): boolean {
  return state === 'draft' || state === 'filed';
}

/** A merge can leave a producer an ended coverage beside the live one. */
export function coverageAmong(
  found: readonly Coverage[],
  { county, year }: Place,
  producerId: string,
): Coverage | undefined {
  const own = found.filter(
    (one) => one.producerId === producerId && one.county === county && one.year === year,
  );
  return own.find(isLive) ?? own[0];
}

export function electionOf({ payGroup, level, maximumValue }: Election): Election {
  return { payGroup, level, maximumValue };
}

export function bearsPremium({ prepaid }: Coverage, election: Election): boolean {
  return election.level !== 'basic' && !prepaid.some((paid) => sameValue(paid, electionOf(election)));
}

export function linkToCoverage({ id }: Pick<Coverage, 'id'>): RecordLink {
  return { to: 'nap-coverage', id };
}

export function versionOfCoverage({ crops }: Coverage): string {
  return deriveId(JSON.stringify(crops));
}

export function billIdOf({ id }: Pick<Coverage, 'id'>, charge: 'fee' | 'premium'): string {
  return deriveId('nap', charge, id);
}
