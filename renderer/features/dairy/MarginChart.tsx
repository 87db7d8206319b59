import { LineChart } from '@mantine/charts';
import type { ReactElement } from 'react';
import { formatMoney } from '#shared/kernel/format';
import { nameOfMonth } from '#shared/programs/dairy/margin';
import type { MonthRow } from '#shared/programs/dairy/reports/margins';
import { Hint } from '../../ui/layout.tsx';

const MARGIN = { name: 'margin', label: 'Margin', color: 'water.6' };
const PRICES = [
  { name: 'milk', label: 'All-milk price', color: 'gray.6', strokeDasharray: '6 4' },
  { name: 'feed', label: 'Feed cost', color: 'orange.7', strokeDasharray: '2 3' },
];

const plotted = (figure: string | null | undefined): number | null => (figure ? Number(figure) : null);

/** The year's margins: against a contract's levels if they are given, and otherwise with the prices behind them. */
export function MarginChart({
  months,
  levels,
}: {
  months: readonly MonthRow[];
  levels?: readonly string[];
}): ReactElement {
  const data = months.map(({ month, prices, feedCost, margin, periodMargin }) => ({
    month: nameOfMonth(month).slice(0, 3),
    margin: plotted(periodMargin ?? margin),
    milk: plotted(prices?.milk),
    feed: plotted(feedCost),
    ...Object.fromEntries((levels ?? []).map((level, place) => [`tier${place + 1}`, Number(level)])),
  }));
  if (data.every(({ margin }) => margin === null)) return <Hint>No prices are entered for this year.</Hint>;
  const tiers = levels?.map((level, place) => ({
    name: `tier${place + 1}`,
    label: `${place === 0 ? 'Coverage' : 'Tier 2'} level, $${level}`,
    color: place === 0 ? 'orange.7' : 'gray.6',
    strokeDasharray: place === 0 ? '6 4' : '2 3',
  }));
  return (
    <LineChart
      h={210}
      pr="md"
      data={data}
      dataKey="month"
      series={[MARGIN, ...(tiers ?? PRICES)]}
      curveType="linear"
      connectNulls={false}
      withLegend
      valueFormatter={(value) => formatMoney(value.toFixed(2))}
      lineProps={({ name }) => ({ isAnimationActive: false, ...(name !== MARGIN.name && { dot: false }) })}
    />
  );
}
