import { LineChart } from '@mantine/charts';
import { Group, NativeSelect } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { formatMoney } from '#shared/kernel/format';
import { compareElections } from '#shared/programs/arc-plc/compare';
import { Hint, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { useQuery } from '../../workstation/use-query.ts';

const YIELD_PERCENTS = [60, 70, 80, 90, 100, 110, 120].map((percent) => ({
  value: String(percent),
  label: `County yield at ${percent}% of benchmark`,
}));

const SERIES = [
  { name: 'arc', label: 'ARC-CO', color: 'water.6' },
  { name: 'plc', label: 'PLC', color: 'orange.7', strokeDasharray: '6 4' },
];

const wholeDollars = new Intl.NumberFormat('en-US', {
  style: 'currency',
  currency: 'USD',
  maximumFractionDigits: 0,
});

/** ARC-C5. */
export function Comparison({
  applicationId,
  crops,
}: {
  applicationId: string;
  crops: readonly string[];
}): ReactElement {
  const [chosen, setChosen] = useState('');
  const [yieldPercent, setYieldPercent] = useState(100);
  const crop = crops.includes(chosen) ? chosen : (crops[0] ?? '');
  const comparison = useQuery(compareElections, { applicationId, crop, yieldPercent }, { keep: true });
  const data = comparison?.points.map(({ price, arc, plc }) => ({
    price: formatMoney(price),
    arc: arc && Number(arc),
    plc: plc && Number(plc),
  }));
  const lacking = SERIES.filter(({ name }) => data?.every((point) => point[name as 'arc' | 'plc'] === null));
  const choices = (
    <Group gap="xs" wrap="nowrap">
      <NativeSelect
        size="xs"
        aria-label="Crop to compare"
        data={[...crops]}
        value={crop}
        onChange={({ currentTarget }) => setChosen(currentTarget.value)}
      />
      <NativeSelect
        size="xs"
        aria-label="County yield"
        data={YIELD_PERCENTS}
        value={String(yieldPercent)}
        onChange={({ currentTarget }) => setYieldPercent(Number(currentTarget.value))}
      />
    </Group>
  );
  return (
    <Panel title="ARC-CO or PLC?" actions={choices}>
      {comparison === null && (
        <Hint>
          There are no rates for {crop} to compare.{' '}
          <Link to={{ to: 'arc-plc-import' }}>Import FSA's tables</Link>
        </Hint>
      )}
      {data && (
        <>
          <LineChart
            h={240}
            pr="md"
            data={data}
            dataKey="price"
            series={SERIES}
            curveType="linear"
            withDots={false}
            withLegend
            xAxisLabel="Market-year price"
            xAxisProps={{ interval: 3 }}
            yAxisProps={{ width: 72 }}
            valueFormatter={wholeDollars.format}
            lineProps={{ isAnimationActive: false }}
          />
          <Hint>
            The gross for all of the farm's {crop} base, before shares and limits.
            {comparison?.actualPrice &&
              ` The year's actual price was ${formatMoney(comparison.actualPrice)}.`}
            {lacking.map(({ label }) => ` Import the ${label} table to see its line.`)}
          </Hint>
        </>
      )}
    </Panel>
  );
}
