import type { ReactElement } from 'react';
import { HURRICANE_YEAR } from '#shared/applications/hurricanes/declarations';
import { countOf } from '#shared/kernel/format';
import { nameOfLoss } from '#shared/programs/hurricane/hip/application';
import { describeDiscrepancy } from '#shared/programs/hurricane/hip/printouts';
import { hip } from '#shared/programs/hurricane/hip/program';
import { type StaleApplication, staleApplications } from '#shared/programs/hurricane/hip/queries';
import { column } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import type { Selection } from '../../ui/table/use-selection.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { updateForm } from './forms.tsx';

export function UpdateAction({ stale }: { stale: readonly StaleApplication[] }): ReactElement {
  const items = stale.map(({ id, version, seen }) => ({ id, version, seen }));
  return (
    <CommandAction
      command={updateForm.command}
      variant="filled"
      obstacle={items.length === 0 && 'Select some first.'}
      onClick={() =>
        openForm(updateForm, `Bring ${countOf(items.length, 'application')} up to date`, { items })
      }
    >
      Bring up to date
    </CommandAction>
  );
}

function differencesOf({ discrepancies }: StaleApplication): string[] {
  return discrepancies.map((one) => `${nameOfLoss(one.loss)}: ${describeDiscrepancy(one)}.`);
}

const COLUMNS: readonly ScreenColumn<StaleApplication>[] = [
  column('Producer', 'text', (row) => row.name, { weight: 1.8 }),
  column('Tax ID ending', 'text', (row) => row.idEnding, { weight: 0.8 }),
  {
    ...column('Differences', 'text', (row) => differencesOf(row).join(' '), { weight: 6 }),
    draw: (row) => differencesOf(row).map((line) => <div key={line}>{line}</div>),
  },
];

const SELECTION: Selection<StaleApplication> = {
  commands: [updateForm.command],
  keyOf: ({ id, version, seen }) => `${id} ${version} ${seen}`,
  nameOf: ({ name }) => name,
  actions: (selected) => <UpdateAction stale={selected} />,
};

export function Discrepancies(): ReactElement {
  return (
    <ProgramPage
      programId={hip.id}
      title="HIP discrepancies"
      subtitle="Applications that differ from their source records. Clear them after each download, and before certifying payments."
    >
      <DataTable
        title="HIP discrepancies"
        items={useQuery(staleApplications, null)}
        columns={COLUMNS}
        sortBy="Producer"
        selection={SELECTION}
        link={({ id }) => ({ to: 'application', id, year: HURRICANE_YEAR })}
        empty="Every application agrees with its source records."
      />
    </ProgramPage>
  );
}
