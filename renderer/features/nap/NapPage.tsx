import type { ComponentProps, ReactElement } from 'react';
import { PROGRAM_ID } from '#shared/programs/nap/terms';
import type { Page } from '../../ui/layout.tsx';
import { useYear } from '../../workstation/session.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';

/** One of NAP's tabs, for the chosen crop year. */
export function NapPage({ subtitle, children, ...page }: ComponentProps<typeof Page>): ReactElement {
  return (
    <ProgramPage programId={PROGRAM_ID} {...page} subtitle={`${subtitle}, crop year ${useYear()}`}>
      {children}
    </ProgramPage>
  );
}
