import { formula, type Step, step } from '../../kernel/explanation.ts';
import { type Decimal, type DecimalText, decimal, sum } from '../../kernel/money.ts';
import type { Parameters } from '../../kernel/parameters.ts';
import type { Refusal } from '../../kernel/refusal.ts';
import { rowStep } from '../../tables/load-table.ts';
import type { Provenance } from '../../tables/reference-table.ts';
import { TERMS } from './parameters.ts';

export const PRICE_TABLE_ID = 'dairy-prices';

const MOST_PLACES = 10;

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

export function nameOfMonth(month: number): string {
  return MONTH_NAMES[month - 1] ?? '';
}

/** One month's national prices. */
export interface Prices extends Provenance {
  readonly month: number;
  readonly milk: DecimalText | null;
  readonly corn: DecimalText | null;
  readonly meal: DecimalText | null;
  readonly alfalfa: DecimalText | null;
  readonly isFinal: boolean;
  /** For the period that ends with this month. */
  readonly announced: DecimalText | null;
}

export interface Period {
  readonly number: number;
  readonly months: readonly number[];
  /** Such as `May-June`. */
  readonly name: string;
}

/** MPP-01. */
export function periodsIn(year: number, parameters: Parameters): Period[] {
  const length = parameters.require(TERMS.pairsMonths, year).value === '0' ? 1 : 2;
  return Array.from({ length: 12 / length }, (_, place) => {
    const months = Array.from({ length }, (_, offset) => place * length + offset + 1);
    return { number: place + 1, months, name: months.map(nameOfMonth).join('-') };
  });
}

export interface MonthMargin {
  readonly feedCost: Decimal;
  readonly margin: Decimal;
  readonly steps: readonly Step[];
}

/** MPP-04, unrounded. Null until all four prices are there. */
export function marginOfMonth(prices: Prices, year: number, parameters: Parameters): MonthMargin | null {
  const { milk, corn, meal, alfalfa } = prices;
  if (milk === null || corn === null || meal === null || alfalfa === null) return null;
  const name = nameOfMonth(prices.month);
  const feeds = (
    [
      [TERMS.cornFactor, corn, 'corn'],
      [TERMS.mealFactor, meal, 'meal'],
      [TERMS.alfalfaFactor, alfalfa, 'alfalfa'],
    ] as const
  ).map(([term, price, feed]) => ({
    factor: parameters.step(term, year),
    price: step(feed, price, 'dollars'),
  }));
  const feedCost = sum(feeds.map(({ factor, price }) => decimal(factor.value).times(price.value)));
  const feed = step(`${name} feed cost per cwt`, feedCost, 'dollars', {
    formula: feeds.map(({ factor, price }) => `${formula`${factor} × ${price}`} ${price.label}`).join(' + '),
    source: '7 U.S.C. 9051',
    ...(feeds.some(({ factor }) => factor.status === 'assumed') && { status: 'assumed' }),
  });
  return {
    feedCost,
    margin: decimal(milk).minus(feedCost),
    steps: [rowStep(`${name} all-milk price`, milk, 'dollars', prices), feed],
  };
}

export type PeriodMargin =
  { readonly margin: Step; readonly steps: readonly Step[] } | { readonly missing: Refusal };

/** An announced margin overrides the mean of the period's months, which is rounded once (MPP-04, V9). */
export function marginOf(
  period: Period,
  year: number,
  table: readonly Prices[],
  parameters: Parameters,
): PeriodMargin {
  const rows = period.months.map((month) => table.find((row) => row.month === month));
  const last = rows.at(-1);
  if (last && last.announced !== null) {
    const margin = rowStep(`${period.name} margin, as announced`, last.announced, 'dollars', last);
    return { margin, steps: [margin] };
  }
  const months = rows.flatMap((row) => (row?.isFinal && marginOfMonth(row, year, parameters)) || []);
  if (months.length < rows.length) {
    const message = `${period.name} ${year} has neither final prices nor an announced margin.`;
    const link = { to: 'table', id: PRICE_TABLE_ID, year };
    return { missing: { message, cure: 'Enter them once they are published.', link } };
  }
  const places = parameters.require(TERMS.marginPlaces, year);
  const mean = sum(months.map(({ margin }) => margin)).dividedBy(months.length);
  const differences = months.map(({ steps }) => steps.map((one) => formula`${one}`).join(' − ')).join(' + ');
  const margin = step(
    `${period.name} margin`,
    mean.toDecimalPlaces(Math.min(MOST_PLACES, Math.trunc(Number(places.value)))),
    'dollars',
    {
      formula: `${months.length > 1 ? `(${differences}) ÷ ${months.length}` : differences}, to ${places.value} places`,
      source: places.source,
      status: places.status,
    },
  );
  return { margin, steps: [...months.flatMap(({ steps }) => steps), margin] };
}
