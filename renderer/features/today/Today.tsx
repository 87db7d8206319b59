import { BarChart } from '@mantine/charts';
import type { ReactElement } from 'react';
import { payableTotals } from '#shared/finance/payable-totals';
import { formatMoney } from '#shared/kernel/format';
import { Columns, Hint, Loading, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Notice } from '../../ui/marks.tsx';
import { useTasks } from '../../ui/use-tasks.ts';
import { useDesk } from '../../workstation/desk.ts';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { FundMeters } from '../finance/FundMeters.tsx';
import { FirstSteps } from './FirstSteps.tsx';
import { Tasks } from './Tasks.tsx';

const compactDollars = new Intl.NumberFormat('en-US', {
  style: 'currency',
  currency: 'USD',
  notation: 'compact',
});

const STAGES = [
  { name: 'signed', label: 'Signed', color: 'water.6' },
  { name: 'certified', label: 'To sign', color: 'blue.4' },
  { name: 'submitted', label: 'To certify', color: 'yellow.6' },
];

function PaymentsChart(): ReactElement {
  const year = useYear();
  const totals = useQuery(payableTotals, { year });
  if (!totals) return <Loading />;
  const data = totals.map(({ program, submitted, certified, signed }) => ({
    program,
    submitted: Number(submitted),
    certified: Number(certified),
    signed: Number(signed),
  }));
  return (
    <Panel title={`${year} payments`} actions={<Link to={{ to: 'payments' }}>All payments</Link>}>
      {data.length === 0 ? (
        <Hint>
          No payment has been submitted for {year}. Payments appear when an application is approved.
        </Hint>
      ) : (
        <BarChart
          h={90 + 30 * data.length}
          data={data}
          dataKey="program"
          series={STAGES}
          type="stacked"
          orientation="vertical"
          gridAxis="y"
          withLegend
          barProps={{ isAnimationActive: false, maxBarSize: 30 }}
          xAxisProps={{ tickFormatter: compactDollars.format }}
          valueFormatter={(value) => formatMoney(value.toFixed(2))}
        />
      )}
    </Panel>
  );
}

function ReadOnlyNote(): ReactElement {
  return (
    <Notice tone="info">
      Your role reads the records and changes none. Start with <Link to={{ to: 'reports' }}>Reports</Link>,
      the <Link to={{ to: 'ledger' }}>ledger</Link> or the <Link to={{ to: 'audit' }}>audit trail</Link>.
    </Notice>
  );
}

export function Today(): ReactElement {
  const waiting = useTasks();
  const isReadOnly = useDesk().actor.roles.every((role) => role === 'auditor');
  return (
    <Page title="Today" subtitle={new Date().toLocaleDateString('en-US', { dateStyle: 'full' })}>
      {!waiting && <Loading />}
      {isReadOnly ? <ReadOnlyNote /> : <FirstSteps />}
      {waiting?.length === 0 && !isReadOnly && <Notice tone="good">Nothing is waiting for you.</Notice>}
      {waiting && <Tasks tasks={waiting} />}
      <Columns ragged>
        <PaymentsChart />
        <Panel title="Funds most used this fiscal year" actions={<Link to={{ to: 'funds' }}>All funds</Link>}>
          <FundMeters />
        </Panel>
      </Columns>
    </Page>
  );
}
