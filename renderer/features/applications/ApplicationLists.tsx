import { SegmentedControl } from '@mantine/core';
import { type ComponentProps, type ReactElement, useContext, useMemo, useState } from 'react';
import { type ProgramYears, programYears } from '#shared/applications/overview';
import type { ApplicationForm } from '#shared/applications/program';
import { applicationList, openApplications } from '#shared/applications/queries';
import { APPLICATION_STATES } from '#shared/applications/records';
import { applicationFileOf } from '#shared/casework/imports/application-kind';
import { choicesOf } from '#shared/kernel/fields';
import { present } from '#shared/kernel/invariant';
import { CommandAction } from '../../ui/commands.tsx';
import { type ProgramScreens, RegistryContext, type ScreenProps } from '../../ui/feature.ts';
import { Page } from '../../ui/layout.tsx';
import { goTo, Link } from '../../ui/links.tsx';
import { LinkTabs } from '../../ui/ScreenTabs.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { ApplicationTable } from './ApplicationTable.tsx';
import { startApplication } from './forms.ts';
import { describeYears } from './ProgramHub.tsx';

const STAGES = choicesOf({ all: 'All', draft: 'Unsigned', signed: 'To approve' });

export function useProgramScreens(programId: string | undefined): ProgramScreens {
  return present(
    useContext(RegistryContext).programs.find(({ program }) => program.id === programId),
    `the program ${programId}`,
  );
}

/** Moves between a program's list of applications and its other screens. */
export function ProgramTabs({ programId }: { programId: string }): ReactElement | null {
  const { program, tabs } = useProgramScreens(useProgramScreens(programId).program.partOf ?? programId);
  const list = `${program.noun.charAt(0).toUpperCase()}${program.noun.slice(1)}s`;
  return tabs ? <LinkTabs links={{ [list]: { to: 'applications', id: program.id }, ...tabs }} /> : null;
}

/** One of a program's screens, under its tabs. */
export function ProgramPage({
  programId,
  children,
  ...page
}: ComponentProps<typeof Page> & { programId: string }): ReactElement {
  return (
    <Page fills {...page}>
      <ProgramTabs programId={programId} />
      {children}
    </Page>
  );
}

function NotOffered({ program, years }: { program: ApplicationForm; years: ProgramYears }): ReactElement {
  return (
    <>
      {program.name} does not run in {useYear()}, only in {describeYears(years)}.{' '}
      <Link inText to={{ to: 'applications', id: program.id, year: years.year }}>
        Go to {years.year}
      </Link>
    </>
  );
}

export function ApplicationList({ link }: ScreenProps): ReactElement {
  const year = useYear();
  const screens = useProgramScreens(link.id);
  const { id, name, noun, formNumber } = screens.program;
  const [shown, setShown] = useState('all');
  const all = useQuery(applicationList, { year, programId: id });
  const rows = useMemo(() => all?.filter(({ state }) => shown === 'all' || state === shown), [all, shown]);
  const years = useQuery(programYears, { year, programId: id });
  const none =
    shown === 'all'
      ? `There are no ${noun}s for ${year}. Start a new one, or choose another program year above.`
      : 'None is waiting.';
  const action = years?.isOffered && (
    <>
      <CommandAction
        command={screens.form.command}
        onClick={() => goTo({ to: 'import', id: applicationFileOf(screens.program).id })}
      >
        Import
      </CommandAction>
      <CommandAction
        command={screens.form.command}
        variant="filled"
        onClick={() => startApplication(screens)}
      >
        New {noun}
      </CommandAction>
    </>
  );
  return (
    <ProgramPage
      programId={id}
      title={`${name} ${noun}s`}
      subtitle={formNumber ? `Form ${formNumber}, program year ${year}` : `Program year ${year}`}
      actions={action}
    >
      <ApplicationTable
        title={`${name} ${noun}s`}
        rows={rows}
        controls={<SegmentedControl data={STAGES} value={shown} onChange={setShown} />}
        isOfOneProgram
        empty={years && !years.isOffered ? <NotOffered program={screens.program} years={years} /> : none}
      />
    </ProgramPage>
  );
}

export function OpenApplications({ link }: ScreenProps): ReactElement {
  const state = link.id === 'draft' ? 'draft' : 'signed';
  const open = useQuery(openApplications, null);
  const rows = useMemo(() => open?.filter((row) => row.state === state), [open, state]);
  return (
    <Page
      title={APPLICATION_STATES[state]}
      subtitle="Contracts and applications of every program and year"
      fills
    >
      <ApplicationTable title={APPLICATION_STATES[state]} rows={rows} empty="None is waiting." />
    </Page>
  );
}
