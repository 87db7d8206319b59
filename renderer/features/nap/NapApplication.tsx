import type { ReactElement } from 'react';
import type { Application } from '#shared/applications/records';
import { openRequest } from '#shared/payments/closed-year/assemble';
import { isClosedYear } from '#shared/programs/nap/closed-years';
import type { Loss } from '#shared/programs/nap/loss/application';
import { acceptFigures } from '#shared/programs/nap/loss/program';
import { NAP } from '#shared/programs/nap/terms';
import { lossFile } from '#shared/programs/nap/views/losses';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { Loading, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import { startClosedYearRequest } from '../closed-year/forms.ts';

export function LossDetails({ application }: { application: Application }): ReactElement {
  const { id, year, reference, state } = application;
  const file = useQuery(lossFile, { id });
  if (!file) return <Loading />;
  const request = {
    program: NAP,
    year,
    payeeId: (application.details as Loss).producerId,
    reference,
    amount: file.total,
  };
  const actions = (
    <>
      {file.hasChanges && (
        <CommandAction command={acceptFigures} onClick={() => perform(acceptFigures, { id }, 'Accepted.')}>
          Accept today's figures
        </CommandAction>
      )}
      {isClosedYear(year) && state === 'approved' && (
        <CommandAction command={openRequest} variant="filled" onClick={() => startClosedYearRequest(request)}>
          Request its payment
        </CommandAction>
      )}
      {file.coverageId && <Link to={{ to: 'nap-coverage', id: file.coverageId }}>Coverage</Link>}
      <Link to={{ to: 'nap-notices', year }}>Notices of loss</Link>
      <Link to={{ to: 'report', id: 'nap-reconciliation', year }}>Reconciliation</Link>
    </>
  );
  return (
    <Panel title="Worksheet" actions={actions}>
      <Sections sections={file.sections} />
    </Panel>
  );
}
