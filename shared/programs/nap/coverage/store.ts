import { setBills } from '../../../finance/debts/bills.ts';
import { sameValue } from '../../../kernel/collections.ts';
import type { Work } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { decimal, type Money, NO_MONEY, toMoney } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { defineTable } from '../../../kernel/store/table.ts';
import type { Place } from '../crops.ts';
import { refreshApplications } from '../refresh.ts';
import { NAP } from '../terms.ts';
import { billIdOf, type Coverage, coverages, linkToCoverage, NOTHING_GIVEN } from './records.ts';

export interface CoverageTotals extends Place {
  readonly producers: number;
  readonly crops: number;
  readonly fees: Money;
  readonly premiums: Money;
}

/** A running total that every office of the State holds, so that the State summary needs no county's own records. */
export const coverageTotals = defineTable<CoverageTotals>({
  name: 'napCoverageTotals',
  key: ({ year, county }) => keyOf(year, county),
  scope: ({ county }) => ({ state: county.slice(0, 2) }),
});

export function blankCoverage(place: Place, producerId: string): Coverage {
  const { county, year } = place;
  return {
    id: keyOf(county, year, producerId),
    county,
    year,
    producerId,
    state: 'draft',
    crops: [],
    acreage: [],
    covered: [],
    received: [],
    prepaid: [],
    given: NOTHING_GIVEN,
    waiver: null,
    fee: NO_MONEY,
    premium: NO_MONEY,
    fullPremium: NO_MONEY,
    transfer: null,
    history: [],
  };
}

export function withCoverage(totals: CoverageTotals, coverage: Coverage, sign: 1 | -1): CoverageTotals {
  return {
    ...totals,
    producers: totals.producers + (coverage.covered.length > 0 ? sign : 0),
    crops: totals.crops + sign * coverage.covered.length,
    fees: toMoney(decimal(coverage.fee).times(sign).plus(totals.fees)),
    premiums: toMoney(decimal(coverage.premium).times(sign).plus(totals.premiums)),
  };
}

export function noTotals({ county, year }: Place): CoverageTotals {
  return { county, year, producers: 0, crops: 0, fees: NO_MONEY, premiums: NO_MONEY };
}

/** The one way a coverage changes: the county's totals and the producer's applications follow it. */
export async function storeCoverage(
  work: Work,
  before: Coverage,
  after: Coverage,
  what: string,
): Promise<void> {
  const history = [...after.history, { on: work.today, by: work.actor.name, what }];
  work.put(coverages, { ...after, history });
  const totals = (await work.get(coverageTotals, keyOf(after.year, after.county))) ?? noTotals(after);
  work.put(coverageTotals, withCoverage(withCoverage(totals, before, -1), after, 1));
  if (sameValue(before.covered, after.covered)) return;
  await refreshApplications(
    work,
    after,
    ({ producerId }) => producerId === after.producerId,
    'The coverage changed',
  );
}

export async function requireCoverage(work: Work, id: string): Promise<Coverage> {
  const coverage = await work.get(coverages, id);
  return coverage?.county === work.county
    ? coverage
    : refuse({ message: 'This county has no such coverage.' });
}

const REASONS = { fee: 'NAP service fee', premium: 'NAP buy-up premium' } as const;

/** Brings the producer's bill to what the coverage says is charged. What was overpaid is refunded. */
export function bill(
  work: Work,
  coverage: Coverage,
  charge: keyof typeof REASONS,
  dueOn: BusinessDate | null,
): Promise<void> {
  const { producerId: debtorId, year } = coverage;
  const about = { program: NAP, year, reference: REASONS[charge], reason: REASONS[charge] };
  const link = linkToCoverage(coverage);
  return setBills(work, [
    { id: billIdOf(coverage, charge), debtorId, ...about, amount: coverage[charge], dueOn, link },
  ]);
}
