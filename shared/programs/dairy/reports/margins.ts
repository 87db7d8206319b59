import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import type { DecimalText } from '../../../kernel/money.ts';
import { loadParameters } from '../../../kernel/parameters.ts';
import { type Column, column } from '../../../reports/grid.ts';
import { defineReport } from '../../../reports/report.ts';
import { ROW_STATUS_NAMES } from '../../../tables/reference-table.ts';
import { marginOf, marginOfMonth, nameOfMonth, type Period, type Prices, periodsIn } from '../margin.ts';
import { TERMS } from '../parameters.ts';
import { loadPrices } from '../tables.ts';

export interface MonthRow {
  readonly month: number;
  readonly period: Period;
  readonly prices: Prices | null;
  readonly feedCost: DecimalText | null;
  readonly margin: DecimalText | null;
  /** The margin that pays, which is the same for both months of a two-month period. */
  readonly periodMargin: DecimalText | null;
  readonly standing: 'No prices' | 'Draft' | 'Final' | 'Announced';
}

function standingOf(prices: Prices | null): MonthRow['standing'] {
  if (!prices) return 'No prices';
  if (prices.announced !== null) return 'Announced';
  return prices.isFinal ? 'Final' : 'Draft';
}

/** Empty for a year in which neither program ran. */
async function loadMonths(view: View, year: number): Promise<MonthRow[]> {
  const parameters = await loadParameters(view);
  if (!parameters.find(TERMS.pairsMonths, year)) return [];
  const table = (await loadPrices(view, [year]))(year);
  return periodsIn(year, parameters).flatMap((period) => {
    const priced = marginOf(period, year, table, parameters);
    return period.months.map((month) => {
      const prices = table.find((row) => row.month === month) ?? null;
      const figured = prices && marginOfMonth(prices, year, parameters);
      return {
        ...{ month, period, prices, standing: standingOf(prices) },
        feedCost: figured?.feedCost.toFixed(5) ?? null,
        margin: figured?.margin.toFixed(5) ?? null,
        periodMargin: 'margin' in priced ? priced.margin.value : null,
      };
    });
  });
}

export const monthRows = defineQuery('dairy.months', (view, { year }: { year: number }) =>
  loadMonths(view, year),
);

export const MONTH_COLUMNS: readonly Column<MonthRow>[] = [
  column('Month', 'text', (row) => nameOfMonth(row.month), { weight: 1 }),
  column('All milk', 'money', (row) => row.prices?.milk ?? ''),
  column('Corn', 'money', (row) => row.prices?.corn ?? ''),
  column('Soybean meal', 'money', (row) => row.prices?.meal ?? ''),
  column('Alfalfa', 'money', (row) => row.prices?.alfalfa ?? ''),
  column('Feed cost', 'money', (row) => row.feedCost ?? ''),
  column('Margin', 'money', (row) => row.margin ?? ''),
  column('Margin that pays', 'money', (row) => row.periodMargin ?? ''),
  column('Status', 'text', ({ standing, prices }) =>
    prices && prices.status !== 'sourced'
      ? `${standing} (${ROW_STATUS_NAMES[prices.status].toLowerCase()})`
      : standing,
  ),
];

export const marginTable = defineReport<MonthRow>({
  id: 'dairy-margins',
  title: 'Dairy Margin Table',
  group: 'Dairy margin',
  description: 'Prices, feed cost and margin by month',
  ignores: ['program', 'producers', 'references', 'dates'],
  load: (view, { year }) => loadMonths(view, year),
  columns: MONTH_COLUMNS,
  sort: [],
});
