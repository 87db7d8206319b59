import type { ReactElement } from 'react';
import { proposalEffects, type StoppedLine } from '#shared/casework/rule-changes/effects';
import { formatDate } from '#shared/kernel/format';
import { toMoney } from '#shared/kernel/money';
import { approveChange, withdrawChange } from '#shared/office/review/decide';
import { barToReview } from '#shared/office/review/proposals';
import { proposalDetails } from '#shared/office/review/queries';
import type { PaymentEffect } from '#shared/payments/views/what-if';
import { amountColumn, type Column, column } from '#shared/reports/grid';
import { Action, perform } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { openForm } from '../../ui/form/open-form.ts';
import { Absent, Loading, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Notice, RefusalNotice } from '../../ui/marks.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { countyNameIn, useDesk } from '../../workstation/desk.ts';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { differenceOf, EffectsSummary, REVIEW_NOTE } from './ChangeEffects.tsx';
import { DifferenceTable } from './DifferenceTable.tsx';
import { rejectionForm } from './forms.ts';
import { describeDecision, OUTCOME_TONES } from './Proposals.tsx';

type Details = Answer<typeof proposalDetails>;

const EFFECT_COLUMNS: readonly Column<PaymentEffect>[] = [
  column('Payee', 'text', (row) => row.payeeName, { weight: 2.4 }),
  column('Program', 'text', (row) => `${row.year} ${row.program}`),
  column('Reference', 'text', (row) => [row.reference, row.commodity].filter(Boolean).join(', '), {
    weight: 2,
  }),
  column('Signed', 'text', (row) => (row.altersSigned ? 'Yes' : 'No'), { weight: 0.6 }),
  amountColumn('Earned now', (row) => row.before),
  amountColumn('If approved', (row) => row.after),
  amountColumn('Difference', (row) => toMoney(differenceOf(row))),
];

const STOPPED_COLUMNS: readonly Column<StoppedLine>[] = [
  column('Payee', 'text', (row) => row.payeeName, { weight: 2 }),
  column('Reference', 'text', (row) => row.reference),
  column('Why it could not be calculated', 'text', (row) => row.why, { weight: 5 }),
];

function Effects({ id, title }: Details): ReactElement {
  const found = useQuery(proposalEffects, { id });
  if (!found) return <Loading />;
  if ('refusal' in found) return <RefusalNotice refusal={found.refusal} />;
  const shared = { inset: true, subtitle: title, empty: '' };
  return (
    <>
      <EffectsSummary {...found} />
      {found.effects.length > 0 && (
        <DataTable
          {...shared}
          title="Payments it alters"
          items={found.effects}
          columns={EFFECT_COLUMNS}
          sortBy="Payee"
          link={(row) => ({ to: 'line', id: row.lineId })}
        />
      )}
      {found.stopped.length > 0 && (
        <DataTable {...shared} title="Payments it stops" items={found.stopped} columns={STOPPED_COLUMNS} />
      )}
    </>
  );
}

function Decide({ proposal }: { proposal: Details }): ReactElement {
  const { actor, office } = useDesk();
  const { id, version, title, proposedBy } = proposal;
  const obstacle = barToReview(proposal, actor, office.county);
  return (
    <>
      {proposedBy.id === actor.id && (
        <Action onClick={() => perform(withdrawChange, { id }, 'Withdrawn.')}>Withdraw</Action>
      )}
      <Action obstacle={obstacle} onClick={() => openForm(rejectionForm, `Reject: ${title}`, { id })}>
        Reject
      </Action>
      <Action
        variant="filled"
        obstacle={obstacle}
        onClick={() => perform(approveChange, { id, version }, 'Approved.')}
      >
        Approve
      </Action>
    </>
  );
}

export function ProposalPage({ link }: ScreenProps): ReactElement {
  const desk = useDesk();
  const proposal = useQuery(proposalDetails, { id: link.id ?? '' });
  if (!proposal) return <Absent record={proposal} noun="proposed change" />;
  const { title, decision, proposedBy, proposedOn, county, isNational, differences } = proposal;
  const subtitle = (
    <>
      Proposed by {proposedBy.name}, {countyNameIn(desk, county)}, on {formatDate(proposedOn)}, for{' '}
      {isNational ? 'every county' : 'this county'}.{' '}
      <Link inText to={proposal.link}>
        See what is in force
      </Link>
    </>
  );
  return (
    <Page title={title} subtitle={subtitle} actions={!decision && <Decide proposal={proposal} />}>
      {decision ? (
        <Notice tone={OUTCOME_TONES[decision.outcome]}>{describeDecision(decision)}</Notice>
      ) : (
        <Notice tone="warn">
          Waiting for review. {barToReview(proposal, desk.actor, desk.office.county) ?? REVIEW_NOTE}
        </Notice>
      )}
      <Panel title="What changes">
        <DifferenceTable inset subtitle={title} items={differences} />
      </Panel>
      {!decision && (
        <Panel title="Whose payments it alters">
          <Effects {...proposal} />
        </Panel>
      )}
    </Page>
  );
}
