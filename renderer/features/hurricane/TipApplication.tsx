import type { ReactElement, ReactNode } from 'react';
import { type Application, hasEnded } from '#shared/applications/records';
import { signerSections } from '#shared/programs/hurricane/form';
import { type TipDetails as Details, REVIEW_FIELDS } from '#shared/programs/hurricane/tip/application';
import { tipFile } from '#shared/programs/hurricane/tip/queries';
import { describeRecord } from '#shared/reports/describe';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { Hint, Loading, Panel } from '../../ui/layout.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { useDesk } from '../../workstation/desk.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { asSeen } from '../applications/forms.ts';
import { ClearFarmsAction } from './ClearFarms.tsx';
import { reviewForm, routineApprovalForm, withdrawalForm } from './forms.tsx';

export function TipActions({ application }: { application: Application }): ReactNode {
  const { id, state } = application;
  const { review, filedOn } = application.details as Details;
  const isDirector = useDesk().actor.roles.includes('director');
  const needsCommittee = useQuery(tipFile, { id })?.needsCommittee;
  if (hasEnded(application)) return null;
  const after = review ?? { decidedBy: needsCommittee ? 'committee' : 'director' };
  return (
    <>
      <FormAction
        form={reviewForm}
        input={{ id, before: review, after }}
        variant={state === 'signed' && !review ? 'filled' : 'default'}
      />
      {state === 'signed' && !isDirector && !needsCommittee && (
        <FormAction form={routineApprovalForm} input={asSeen(application)} label="Approve as delegated" />
      )}
      {filedOn && <FormAction form={withdrawalForm} input={asSeen(application)} />}
      <ClearFarmsAction id={id} />
    </>
  );
}

export function TipDetails({ application }: { application: Application }): ReactElement {
  const details = application.details as Details;
  const file = useQuery(tipFile, { id: application.id });
  if (!file) return <Loading />;
  return (
    <>
      <Panel title="Stands">
        <Sections sections={[file.stands, ...signerSections(details)]} />
      </Panel>
      <Panel title="Office review">
        <Sections sections={describeRecord(REVIEW_FIELDS, details.review, () => '')} />
        {!details.review && <Hint>Record the acreage report and the map before it is decided.</Hint>}
        {file.needsCommittee && (
          <Hint>Only the county committee may decide it: a tier is raised, or ECP has paid on a stand.</Hint>
        )}
        {details.isInsider && (
          <Hint>
            The producer is an employee, committee member or spouse, so the State committee reviews it.
          </Hint>
        )}
      </Panel>
    </>
  );
}
