import type { ReactElement, ReactNode } from 'react';
import { type Application, hasEnded } from '#shared/applications/records';
import { formatDate, formatMoney } from '#shared/kernel/format';
import { acceptAcres, enterOverrides, overridable } from '#shared/programs/cfap/amendments';
import { cfapFile } from '#shared/programs/cfap/queries';
import { METHODS, OUTCOMES } from '#shared/programs/cfap/records';
import type { FundStanding } from '#shared/programs/cfap/standing';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Columns, Facts, Hint, Loading, Panel } from '../../ui/layout.tsx';
import { Tag } from '../../ui/marks.tsx';
import { Sections, SmallGrid } from '../../ui/Sections.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import {
  cancellationForm,
  determinationForm,
  removalForm,
  seen,
  signatureForm,
  startDetermination,
  startOverrides,
} from './forms.ts';
import { TONES } from './StatusList.tsx';

export function CfapActions({ application: { id } }: { application: Application }): ReactElement | null {
  const file = useQuery(cfapFile, { id });
  if (!file) return null;
  const { standing, reported, isKeptHere } = file;
  const { state, reference, details } = standing.application;
  const elsewhere = !isKeptHere && 'Only the recording county can do this.';
  const isDecided = state === 'approved' || state === 'disapproved';
  const sign = (): void =>
    openForm(signatureForm, `Record the signature: ${reference}`, {
      ...seen([standing]),
      ...(details.origin === 'online' && { type: 'online' }),
    });
  return (
    <>
      {state === 'draft' && (
        <CommandAction command={signatureForm.command} variant="filled" onClick={sign}>
          Record the signature
        </CommandAction>
      )}
      {(state === 'signed' || isDecided) && (
        <CommandAction
          command={determinationForm.command}
          variant={isDecided ? 'default' : 'filled'}
          obstacle={elsewhere}
          onClick={() =>
            startDetermination(`The committee's determination: ${reference}`, [standing], 'approved')
          }
        >
          {isDecided ? 'Change' : 'Record'} the determination
        </CommandAction>
      )}
      {reported && (
        <CommandAction
          command={acceptAcres}
          onClick={() =>
            perform(acceptAcres, { id, seen: reported.seen }, 'The acres are in the application.')
          }
        >
          {details.crops ? 'Refresh acres' : 'Accept acres'}
        </CommandAction>
      )}
      {!hasEnded({ state }) && overridable(details).length > 0 && (
        <CommandAction command={enterOverrides} obstacle={elsewhere} onClick={() => startOverrides(standing)}>
          Record the committee's figures
        </CommandAction>
      )}
      {isDecided && (
        <CommandAction
          command={removalForm.command}
          obstacle={elsewhere}
          onClick={() => openForm(removalForm, `Remove the determination: ${reference}`, seen([standing]))}
        >
          Remove the determination
        </CommandAction>
      )}
      {state !== 'canceled' && (
        <CommandAction
          command={cancellationForm.command}
          obstacle={
            elsewhere ||
            (details.origin === 'online' && 'An online application is withdrawn by disapproving it.')
          }
          onClick={() => openForm(cancellationForm, `Cancel the application: ${reference}`, seen([standing]))}
        >
          Cancel the application
        </CommandAction>
      )}
    </>
  );
}

function fundFacts({ fund, determination, obligation }: FundStanding): [string, ReactNode][] {
  const decided = determination
    ? `${OUTCOMES[determination.outcome]} ${formatDate(determination.on)} · ${METHODS[determination.method]} · ${determination.by}`
    : 'Not decided';
  const obligated = obligation && (
    <>
      <Tag tone={TONES[obligation.status]}>{obligation.status}</Tag>{' '}
      {obligation.reason || formatMoney(obligation.amount)}
    </>
  );
  return [
    [`${fund} determination`, decided],
    [`${fund} obligation`, obligated],
  ];
}

export function CfapDetails({ application: { id } }: { application: Application }): ReactElement {
  const file = useQuery(cfapFile, { id });
  if (!file) return <Loading />;
  const { standing, heading, signature, sections, reported } = file;
  return (
    <>
      {reported && (
        <Panel title="Reported acres, not yet in the application">
          {reported.grid.rows.length > 0 ? (
            <SmallGrid grid={reported.grid} />
          ) : (
            <Hint>No eligible acres are now reported.</Hint>
          )}
          <Hint>
            From the certified 2020 acreage reports of every county. To change acres, correct the report.
          </Hint>
        </Panel>
      )}
      <Panel title="Commodities">
        <Sections sections={sections} />
      </Panel>
      <Columns>
        <Panel title="Producer">
          <Sections sections={[heading]} />
        </Panel>
        <Panel title="Determinations">
          <Facts items={[['Signature', signature || 'Not signed'], ...standing.funds.flatMap(fundFacts)]} />
        </Panel>
      </Columns>
    </>
  );
}
