import type { ReactElement, ReactNode } from 'react';
import { type Application, hasEnded } from '#shared/applications/records';
import { formatDate } from '#shared/kernel/format';
import {
  type Completion,
  DECIDERS,
  type TapDetails as Details,
  type Findings,
} from '#shared/programs/tap/application';
import { answersOn } from '#shared/programs/tap/checklist';
import { tapFile } from '#shared/programs/tap/queries';
import { awaitsApproval, stageOf } from '#shared/programs/tap/stages';
import { approvedIn, workOn } from '#shared/programs/tap/stand-work';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { Columns, Facts, Loading, Panel } from '../../ui/layout.tsx';
import { StatusMark } from '../../ui/marks.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { today } from '../../workstation/desk.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { asSeen } from '../applications/forms.ts';
import { ClearFarmsAction } from '../hurricane/ClearFarms.tsx';
import { checklistForm, completionApprovalForm, completionForm, findingsForm } from './forms.tsx';

type Tap = Application<Details>;

/** Part C starts from what was found before, and otherwise from what the producer asked for. */
function findingsFor(application: Tap): Findings {
  const stands = workOn(application, undefined).map(
    ({ stand: { number, acres, trees, lost, damaged }, found, practices }) => ({
      ...{ number, visitedOn: null, otherEvidence: '', acres, trees, lost, damaged },
      ...found,
      practices: practices.map(({ code, approved, requested }) => ({
        code,
        approved: approved ?? requested,
      })),
    }),
  );
  return {
    acreageReportOn: null,
    decidedBy: 'committee',
    stateReviewOn: null,
    ...application.details.findings,
    stands,
  };
}

/** Part D lists each approved practice with what was last filed. A further filing has dates of its own. */
function completionFor(application: Tap): Completion {
  const { details, approved } = application;
  const stands = workOn({ ...application, details: approved?.details ?? details }, details.completion)
    .map((work) => ({
      number: work.stand.number,
      practices: approvedIn(work),
    }))
    .filter(({ practices }) => practices.length > 0);
  return {
    filedOn: today(),
    documentsCompleteOn: null,
    ...(awaitsApproval(details) && details.completion),
    stands,
  };
}

export function TapActions({ application: given }: { application: Application }): ReactNode {
  const application = given as Tap;
  const { id, details, approved } = application;
  if (hasEnded(application)) return null;
  const stage = stageOf(application);
  const variant = (next: typeof stage): string => (stage === next ? 'filled' : 'default');
  const answers = answersOn(details.checklists?.at(-1));
  return (
    <>
      <FormAction
        form={findingsForm}
        label="Record Part C"
        variant={variant('visit')}
        input={{ id, before: details.findings, after: findingsFor(application) }}
      />
      {approved && (
        <FormAction
          form={completionForm}
          label="Record Part D"
          variant={variant('work')}
          input={{ id, before: details.completion, after: completionFor(application) }}
        />
      )}
      {approved && awaitsApproval(details) && (
        <FormAction form={completionApprovalForm} variant="filled" input={asSeen(application)} />
      )}
      <FormAction
        form={checklistForm}
        label="Fill in the checklist"
        variant={variant('checklist')}
        input={{ id, before: answers, after: answers }}
      />
      <ClearFarmsAction id={id} />
    </>
  );
}

function describeCompletion(details: Details): string {
  const { completion, approvedCompletion } = details;
  if (!completion) return 'Not filed';
  const approval = approvedCompletion && `approved ${formatDate(approvedCompletion.on)}`;
  if (!awaitsApproval(details)) return `Filed ${formatDate(completion.filedOn)}, ${approval}`;
  return `Filed ${formatDate(completion.filedOn)}, not yet approved${approval ? `. The filing ${approval} is the one paid` : ''}`;
}

export function TapDetails({ application }: { application: Application }): ReactElement {
  const details = application.details as Details;
  const { hurricane, lossOn, isInsider, findings } = details;
  const file = useQuery(tapFile, { id: application.id });
  if (!file) return <Loading />;
  return (
    <>
      <Panel title="Stands">
        <Columns>
          <Facts
            items={[
              ['Loss', `Hurricane ${hurricane}, ${formatDate(lossOn)}`],
              ['Producer', isInsider && 'Committee member or employee'],
              ['Acreage report', findings?.acreageReportOn && formatDate(findings.acreageReportOn)],
              ['Decided by', findings && DECIDERS[findings.decidedBy]],
              ['State review', findings?.stateReviewOn && formatDate(findings.stateReviewOn)],
            ]}
          />
          <Facts
            items={[
              ['Part D', describeCompletion(details)],
              ['Checklist', file.checklist],
              [
                'Prompt payment',
                file.dueOn && (
                  <span key="due">
                    Due by {formatDate(file.dueOn)} <StatusMark {...file.dueFrom} />
                  </span>
                ),
              ],
            ]}
          />
        </Columns>
        <Sections sections={[file.stands]} />
      </Panel>
      <Panel title="Practices">
        <Sections sections={[file.practices]} />
      </Panel>
    </>
  );
}
