import type { ReactElement } from 'react';
import { MONTH_COLUMNS, monthRows } from '#shared/programs/dairy/reports/margins';
import { CONTRACT_ID } from '#shared/programs/dairy/terms';
import { Loading, Panel } from '../../ui/layout.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { MarginChart } from './MarginChart.tsx';

export function Margins(): ReactElement {
  const year = useYear();
  const months = useQuery(monthRows, { year });
  return (
    <ProgramPage
      programId={CONTRACT_ID}
      title={`Dairy margins, ${year}`}
      subtitle="The national milk price less the cost of feed, per cwt"
      fills={false}
    >
      <Panel title="Margin by month">{months ? <MarginChart months={months} /> : <Loading />}</Panel>
      <Panel title="Margin table">
        <DataTable
          inset
          title={`Dairy margins, ${year}`}
          items={months}
          columns={MONTH_COLUMNS}
          empty={`Neither dairy program ran in ${year}.`}
        />
      </Panel>
    </ProgramPage>
  );
}
