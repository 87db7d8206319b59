import { type ReactElement, useState } from 'react';
import { formatDate, formatMoney } from '#shared/kernel/format';
import { deleteGross, enterGross, reprocess } from '#shared/payments/enter-gross';
import type { Line, Posting } from '#shared/payments/lines';
import { REASONS } from '#shared/payments/reasons';
import { lineFile } from '#shared/payments/views/explain';
import { amountColumn, column } from '#shared/reports/grid';
import { Action, CommandAction, perform } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { openForm } from '../../ui/form/open-form.ts';
import { Absent, Columns, Page, Panel } from '../../ui/layout.tsx';
import { goTo, Link } from '../../ui/links.tsx';
import { Notice, RefusalNotice, Tag } from '../../ui/marks.tsx';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { deletionForm, startChangingGross } from './forms.ts';
import { statusOf } from './LineTable.tsx';
import { Why } from './Why.tsx';

type RunRow = Answer<typeof lineFile>['runs'][number];

const POSTING_COLUMNS: readonly ScreenColumn<Posting>[] = [
  column('Date', 'date', (posting) => posting.on),
  column('Transaction', 'text', (posting) => posting.type),
  column('Payment ID', 'text', (posting) => posting.paymentId, { weight: 1.5 }),
  amountColumn('Amount', (posting) => posting.amount),
];

function runColumns(show: (run: number) => void): ScreenColumn<RunRow>[] {
  return [
    column('Date', 'date', (run) => run.on),
    column('Because', 'text', (run) => `${run.trigger} (${run.by})`, { weight: 2.6 }),
    {
      ...column('Earned', 'money', (run) => run.earned),
      draw: (run) => (
        <Action variant="subtle" size="compact-xs" onClick={() => show(run.number)}>
          {formatMoney(run.earned)}
        </Action>
      ),
    },
  ];
}

function Actions({ line }: { line: Line }): ReactElement {
  const { source, id, unsignedPayableId } = line;
  return (
    <>
      <CommandAction
        command={reprocess}
        onClick={() => perform(reprocess, { lineIds: [id] }, 'Recalculated.')}
      >
        Recalculate
      </CommandAction>
      {source && <Action onClick={() => goTo(source)}>Open the application</Action>}
      {!source && line.approvedOn && (
        <CommandAction
          command={deleteGross}
          onClick={() => openForm(deletionForm, 'Delete this gross amount?', { lineIds: [id] })}
        >
          Delete
        </CommandAction>
      )}
      {!source && (
        <CommandAction command={enterGross} onClick={() => startChangingGross(line)}>
          {line.approvedOn ? 'Change the gross' : 'Restore it'}
        </CommandAction>
      )}
      {unsignedPayableId && (
        <Action variant="filled" onClick={() => goTo({ to: 'payment', id: unsignedPayableId })}>
          Open the payment
        </Action>
      )}
    </>
  );
}

function Standing({ line: { overpayment, state, settled, problem } }: { line: Line }): ReactElement {
  return (
    <>
      {problem && <RefusalNotice tone="warn" refusal={problem} />}
      {state === 'no funds' && (
        <Notice tone="warn">
          The county's funds do not cover this payment. It goes out by itself when they do.{' '}
          <Link to={{ to: 'funds' }}>Record an allotment</Link>
        </Notice>
      )}
      {overpayment && (
        <Notice tone="bad">
          {formatMoney(settled)} was paid, which is {formatMoney(overpayment.amount)} too much (
          {REASONS[overpayment.reason].label.toLowerCase()}).{' '}
          {overpayment.transferOn
            ? `Unless the record at fault is corrected, it becomes a debt after close of business on ${formatDate(overpayment.transferOn)}.`
            : 'Its year is closed, so it becomes a debt only when the office transfers it.'}{' '}
          <Link to={{ to: 'overpayments' }}>Review overpayments</Link>
        </Notice>
      )}
    </>
  );
}

export function LinePage({ link }: ScreenProps): ReactElement {
  const [run, setRun] = useState<number>();
  const file = useQuery(lineFile, { id: link.id ?? '', run }, { keep: true });
  if (!file) return <Absent record={file} noun="payment line" />;
  const { line, payeeName, explained, runs } = file;
  const earlier = runs.find(({ number }) => number === run && run !== line.run);
  const status = statusOf(line);
  const subtitle = (
    <>
      <Link inText to={{ to: 'producer', id: line.payeeId, year: line.year }}>
        {payeeName}
      </Link>{' '}
      · {[`${line.year} ${line.program}`, line.reference, line.commodity].filter(Boolean).join(' · ')}{' '}
      <Tag tone={status.tone}>{status.label}</Tag>
    </>
  );
  return (
    <Page
      title={line.problem ? 'Why is there no amount?' : `Why ${formatMoney(earlier?.earned ?? line.earned)}?`}
      subtitle={subtitle}
      actions={<Actions line={line} />}
    >
      <Standing line={line} />
      {earlier && (
        <Notice tone="info">
          This is an earlier calculation, of {formatDate(earlier.on)}.{' '}
          <Action size="compact-xs" onClick={() => setRun(undefined)}>
            Show the latest
          </Action>
        </Notice>
      )}
      {explained && (!line.problem || earlier) && (
        <Panel title="Why this amount?">
          <Why explained={explained} />
        </Panel>
      )}
      <Columns>
        <Panel title="Posted">
          <DataTable
            inset
            title="Posted"
            items={line.postings}
            columns={POSTING_COLUMNS}
            empty="Nothing has been submitted for payment."
            link={({ type, paymentId }) => ({
              to: type === 'Receivable' ? 'debt' : 'payment',
              id: paymentId,
            })}
          />
        </Panel>
        <Panel title="Calculations">
          <DataTable
            inset
            title="Calculations"
            items={runs}
            columns={runColumns(setRun)}
            empty="It has not been calculated yet."
          />
        </Panel>
      </Columns>
    </Page>
  );
}
