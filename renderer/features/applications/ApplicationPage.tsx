import { Group } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { reinstateApplications } from '#shared/applications/life-cycle';
import { printApplication } from '#shared/applications/printouts';
import { applicationFile } from '#shared/applications/queries';
import { APPLICATION_STATES, hasEnded } from '#shared/applications/records';
import { formatDate } from '#shared/kernel/format';
import { CommandAction, perform } from '../../ui/commands.tsx';
import type { ProgramScreens, ScreenProps } from '../../ui/feature.ts';
import { openForm } from '../../ui/form/open-form.ts';
import { History } from '../../ui/History.tsx';
import { Absent, Columns, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Notice, RefusalNotice, Tag } from '../../ui/marks.tsx';
import { PrintMenu } from '../../ui/PrintAction.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { type Answer, ask, useQuery } from '../../workstation/use-query.ts';
import { Estimates } from '../payments/Estimates.tsx';
import { LineTable } from '../payments/LineTable.tsx';
import { useProgramScreens } from './ApplicationLists.tsx';
import { toneOfStatus } from './ApplicationTable.tsx';
import {
  approvalForm,
  asSeen,
  cancellationForm,
  disapprovalForm,
  signaturesForm,
  startEditing,
} from './forms.ts';

type File = Answer<typeof applicationFile>;

const STEP_FORMS = {
  sign: signaturesForm,
  approve: approvalForm,
  disapprove: disapprovalForm,
  cancel: cancellationForm,
};

function Actions({ file, screens }: { file: File; screens: ProgramScreens }): ReactElement | null {
  const { application } = file;
  const { state, reference } = application;
  const { noun } = screens.program;
  const step = (name: keyof typeof STEP_FORMS, label: string, isNext = false): ReactNode =>
    !screens.replaces?.includes(name) && (
      <CommandAction
        command={STEP_FORMS[name].command}
        variant={isNext ? 'filled' : 'default'}
        onClick={() => openForm(STEP_FORMS[name], `${label}: ${reference}`, asSeen(file.application))}
      >
        {label}
      </CommandAction>
    );
  if (hasEnded(application)) {
    return screens.replaces?.includes('reinstate') ? null : (
      <CommandAction
        command={reinstateApplications}
        onClick={() => perform(reinstateApplications, asSeen(file.application), 'Reinstated.')}
      >
        Reinstate
      </CommandAction>
    );
  }
  return (
    <>
      {step('cancel', `Cancel the ${noun}`)}
      <CommandAction command={screens.form.command} onClick={() => startEditing(screens, application)}>
        Change the {noun}
      </CommandAction>
      {state === 'draft' && step('sign', 'Record signatures', true)}
      {state !== 'draft' && step('disapprove', 'Disapprove')}
      {state === 'signed' && step('approve', 'Approve', file.status === APPLICATION_STATES.signed)}
    </>
  );
}

function Signatures({ file }: { file: File }): ReactElement {
  const recordOne = (id: string, name: string): void =>
    openForm(signaturesForm, `Signature of ${name}`, { ...asSeen(file.application), producerIds: [id] });
  const isSignedSeparately = file.application.state === 'draft' && file.participants.length > 1;
  return (
    <Panel title="Signatures">
      {file.participants.map(({ id, name, signedOn }) => (
        <Group key={id} justify="space-between">
          <Link to={{ to: 'producer', id }}>{name}</Link>
          {signedOn && `Signed ${formatDate(signedOn)}`}
          {!signedOn &&
            (isSignedSeparately ? (
              <CommandAction command={signaturesForm.command} onClick={() => recordOne(id, name)}>
                Record this signature
              </CommandAction>
            ) : (
              <Tag tone="warn">Not signed</Tag>
            ))}
        </Group>
      ))}
    </Panel>
  );
}

function Loaded({ file }: { file: File }): ReactElement {
  const { application, lines, estimates } = file;
  const { state, approved, year, history } = application;
  const screens = useProgramScreens(application.programId);
  const { program, Details, Actions: OwnActions } = screens;
  const printouts = file.printouts.map(({ id, title }) => ({
    title,
    printout: () => ask(printApplication, { id: application.id, printout: id }),
  }));
  const subtitle = (
    <>
      <Link inText to={{ to: 'applications', id: program.id, year }}>
        {year} {program.name} {program.noun}
      </Link>
      {program.formNumber && ` (${program.formNumber})`}{' '}
      <Tag tone={toneOfStatus({ state, status: file.status })}>{file.status}</Tag>
    </>
  );
  return (
    <Page
      title={file.title}
      subtitle={subtitle}
      actions={
        <>
          <PrintMenu choices={printouts} />
          <Actions file={file} screens={screens} />
        </>
      }
    >
      {OwnActions && (
        <Group gap="xs" className="hidden-if-empty">
          <OwnActions application={application} />
        </Group>
      )}
      {file.warnings.map((warning) => (
        <RefusalNotice key={warning.message} tone="warn" refusal={warning} />
      ))}
      {approved && state !== 'approved' && (
        <Notice tone="warn">
          This was changed after its approval on {formatDate(approved.on)}. The approved version is the one
          paid until the change is {state === 'draft' && 'signed and '}approved.
        </Notice>
      )}
      {estimates.length > 0 && (
        <Panel title="If it were approved today">
          <Estimates estimates={estimates} />
        </Panel>
      )}
      {lines.length > 0 && (
        <Panel title="Payments">
          <LineTable inset title="Payments" rows={lines} empty="" />
          {file.reasonsToWait.map((reason) => (
            <RefusalNotice key={reason.message} tone="info" refusal={reason} />
          ))}
        </Panel>
      )}
      {Details ? (
        <Details application={application} />
      ) : (
        <Panel title="Details">
          <Sections sections={file.sections} />
        </Panel>
      )}
      <Columns>
        <Signatures file={file} />
        <History notes={history} />
      </Columns>
    </Page>
  );
}

export function ApplicationPage({ link }: ScreenProps): ReactElement {
  const file = useQuery(applicationFile, { id: link.id ?? '' });
  return file ? <Loaded file={file} /> : <Absent record={file} noun="application" />;
}
