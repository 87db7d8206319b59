import type { ReactElement, ReactNode } from 'react';
import { HURRICANE_YEAR } from '#shared/applications/hurricanes/declarations';
import type { Application } from '#shared/applications/records';
import { countOf } from '#shared/kernel/format';
import { signerSections } from '#shared/programs/hurricane/form';
import { type HipDetails as Details, isHeld, nameOfLoss } from '#shared/programs/hurricane/hip/application';
import {
  DISCREPANCY_COLUMNS,
  describeDiscrepancy,
  LOSS_COLUMNS,
} from '#shared/programs/hurricane/hip/printouts';
import { hip } from '#shared/programs/hurricane/hip/program';
import { hipFile, type StaleApplication, staleApplications } from '#shared/programs/hurricane/hip/queries';
import { insuredLosses, napLosses } from '#shared/programs/hurricane/hip/sources';
import { column, gridOf } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Loading, Panel } from '../../ui/layout.tsx';
import { Sections, SmallGrid } from '../../ui/Sections.tsx';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import type { Selection } from '../../ui/table/use-selection.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { answerForm, countersignForm, referralForm, updateForm } from './forms.tsx';
import { asSeen, ClearFarmsAction, isLive, ProgramTable } from './kit.tsx';

function UpdateAction({ stale }: { stale: readonly StaleApplication[] }): ReactElement {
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

export function HipActions({ application }: { application: Application }): ReactNode {
  const { id, state } = application;
  const isWaiting = isHeld(application.details as Details);
  if (!isLive(application)) return null;
  return (
    <>
      {isWaiting && <FormAction form={answerForm} input={{ id }} label="Record RMA's answer" />}
      {state === 'signed' && !isWaiting && (
        <>
          <FormAction
            form={countersignForm}
            input={asSeen(application)}
            label="Sign for FSA"
            variant="filled"
          />
          <FormAction form={referralForm} input={{ id }} />
        </>
      )}
      <ClearFarmsAction id={id} />
    </>
  );
}

export function HipDetails({ application }: { application: Application }): ReactElement {
  const details = application.details as Details;
  const file = useQuery(hipFile, { id: application.id });
  if (!file) return <Loading />;
  const unclaimed = details.losses.filter(({ isSelected }) => !isSelected);
  return (
    <>
      {file.stale && isLive(application) && (
        <Panel title="Differences from the source" actions={<UpdateAction stale={[file.stale]} />}>
          <SmallGrid grid={gridOf(DISCREPANCY_COLUMNS, file.stale.discrepancies)} />
        </Panel>
      )}
      <Panel title="Losses claimed">
        <Sections sections={[...file.estimate, ...signerSections(details)]} />
      </Panel>
      {unclaimed.length > 0 && (
        <Panel title="On file, but not claimed">
          <SmallGrid grid={gridOf(LOSS_COLUMNS.slice(1), unclaimed)} />
        </Panel>
      )}
    </>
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

export function HipTable({ link }: ScreenProps): ReactElement {
  return <ProgramTable programId={hip.id} own={[insuredLosses, napLosses]} link={link} />;
}
