import type { ReactElement, ReactNode } from 'react';
import { type Application, hasEnded } from '#shared/applications/records';
import { signerSections } from '#shared/programs/hurricane/form';
import { type HipDetails as Details, isHeld } from '#shared/programs/hurricane/hip/application';
import { DISCREPANCY_COLUMNS, LOSS_COLUMNS } from '#shared/programs/hurricane/hip/printouts';
import { hipFile } from '#shared/programs/hurricane/hip/queries';
import { gridOf } from '#shared/reports/grid';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { Loading, Panel } from '../../ui/layout.tsx';
import { Sections, SmallGrid } from '../../ui/Sections.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import { asSeen } from '../applications/forms.ts';
import { ClearFarmsAction } from './ClearFarms.tsx';
import { UpdateAction } from './Discrepancies.tsx';
import { answerForm, countersignForm, referralForm } from './forms.tsx';

export function HipActions({ application }: { application: Application }): ReactNode {
  const { id, state } = application;
  const isWaiting = isHeld(application.details as Details);
  if (hasEnded(application)) return null;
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
      {file.stale && !hasEnded(application) && (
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
