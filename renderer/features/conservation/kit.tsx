import type { ButtonProps } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { field } from '#shared/kernel/fields';
import type { RecordLink } from '#shared/kernel/refusal';
import { LINKS, reportLink } from '#shared/programs/conservation/links';
import { Action } from '../../ui/commands.tsx';
import { goTo, Link } from '../../ui/links.tsx';
import type { Tabs } from '../../ui/ScreenTabs.tsx';

export const TABS: Tabs = {
  [LINKS.agreements.to]: 'Agreements',
  [LINKS.practicesDue.to]: 'Practices due',
  [LINKS.rental.to]: 'CRP rental',
  [LINKS.ledger.to]: 'County ledger',
  [LINKS.closing.to]: 'Month and year end',
  [LINKS.state.to]: 'State ledger',
  [LINKS.counties.to]: 'State progress',
  'conservation-reports': 'Reports',
  [LINKS.setup.to]: 'Setup',
};

export const WARNINGS_BOX = field('acceptsWarnings', 'Go on despite warnings', 'checkbox');

/** `edit` carries the one criterion that the report opens with. */
export function reportAbout(id: string, name: string, value: string): RecordLink {
  return { ...reportLink(id), edit: `${name}=${value}` };
}

export function ReportAction({
  id,
  children,
  ...button
}: { id: string; children: ReactNode } & ButtonProps): ReactElement {
  return (
    <Action {...button} onClick={() => goTo(reportLink(id))}>
      {children}
    </Action>
  );
}

export function SetupLink(): ReactElement {
  return (
    <Link inText to={LINKS.setup}>
      Setup
    </Link>
  );
}
