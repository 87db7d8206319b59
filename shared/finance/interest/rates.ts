import { z } from 'zod';
import { keysOf } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { formatDate, formatPercent } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { decimal } from '../../kernel/money.ts';
import type { Figure } from '../../kernel/parameters.ts';
import { refuse } from '../../kernel/refusal.ts';
import { businessDate, oneOf, quantity, text } from '../../kernel/schemas.ts';
import { defineTable, nationalScope } from '../../kernel/store/table.ts';
import { defineReviewedChange, differencesBetween, type Plan } from '../../office/review/reviewed-change.ts';

export const RATE_SERIES = {
  'prompt-payment': 'Prompt Payment',
  'value-of-funds': 'Treasury value of funds',
} as const;

type RateSeries = keyof typeof RATE_SERIES;

/** FIN-V5 (5-DAP par. 894 D). */
const RATE_CEILING = '0.25';

export interface InterestRate extends Figure {
  readonly series: RateSeries;
  readonly from: BusinessDate;
  readonly to: BusinessDate;
}

export const interestRates = defineTable<InterestRate>({
  name: 'interestRates',
  key: (rate) => keyOf(rate.series, rate.from),
  scope: nationalScope,
});

export type RateOn = (series: RateSeries, date: BusinessDate) => Figure;

function latestBefore(
  all: readonly InterestRate[],
  series: RateSeries,
  date: BusinessDate,
): Figure | undefined {
  const last = all.findLast((rate) => rate.series === series && rate.to < date);
  const source = `No rate is on file for ${formatDate(date)}, so the latest earlier one is used.`;
  return last && { value: last.value, status: 'assumed', source };
}

/** A date with no rate is refused. With `orEarlier` it takes the latest earlier rate, marked as assumed. */
export async function loadRates(view: View, { orEarlier = false } = {}): Promise<RateOn> {
  const all = await view.scan(interestRates);
  return (series, date) => {
    const { value, status, source } =
      all.find((rate) => rate.series === series && rate.from <= date && date <= rate.to) ??
      (orEarlier ? latestBefore(all, series, date) : undefined) ??
      refuse({
        message: `There is no ${RATE_SERIES[series]} rate for ${formatDate(date)}.`,
        cure: 'Enter it under Interest rates.',
        link: { to: 'interest-rates' },
      });
    return { value, status, source };
  };
}

const period = z.object({ series: oneOf(keysOf(RATE_SERIES)), from: businessDate });

function describeRate(rate: InterestRate | undefined): string {
  return rate
    ? `${formatPercent(rate.value)} through ${formatDate(rate.to)} (${rate.status}: ${rate.source})`
    : '';
}

async function planPeriod(
  view: View,
  { series, from }: z.output<typeof period>,
  after: InterestRate | undefined,
): Promise<Plan> {
  const key = keyOf(series, from);
  const title = `${RATE_SERIES[series]} rate from ${formatDate(from)}`;
  const before = await view.get(interestRates, key);
  return {
    title,
    link: { to: 'interest-rates' },
    isNational: true,
    differences: differencesBetween({ [title]: describeRate(before) }, { [title]: describeRate(after) }),
    apply: (work) => (after ? work.put(interestRates, after) : work.remove(interestRates, key)),
  };
}

/** Saving a period that starts on the same day replaces it. A debt keeps the rate its letter gave. */
export const saveInterestRate = defineReviewedChange({
  name: 'interestRates.save',
  title: 'Enter an interest rate',
  roles: ['state'],
  input: period.extend({
    to: businessDate,
    value: quantity(6),
    status: oneOf(['sourced', 'assumed', 'sample']),
    source: text,
  }),
  async plan(view, rate) {
    if (decimal(rate.value).isZero() || decimal(rate.value).gte(RATE_CEILING)) {
      refuse({ field: ['value'], message: 'Use a rate above 0% and below 25%.' });
    }
    if (rate.to < rate.from) refuse({ field: ['to'], message: 'The period ends before it starts.' });
    const overlap = (await view.scan(interestRates)).find(
      ({ series, from, to }) =>
        series === rate.series && from !== rate.from && from <= rate.to && rate.from <= to,
    );
    if (overlap) {
      refuse({
        field: ['from'],
        message: `This overlaps the period from ${formatDate(overlap.from)} to ${formatDate(overlap.to)}.`,
        cure: 'Shorten one of them.',
      });
    }
    return planPeriod(view, rate, rate);
  },
});

export const removeInterestRate = defineReviewedChange({
  name: 'interestRates.remove',
  title: 'Remove an interest rate',
  roles: ['state'],
  input: period,
  plan: (view, given) => planPeriod(view, given, undefined),
});

export const interestRateList = defineQuery('interestRates.list', (view, _input: null) =>
  view.scan(interestRates),
);
