import { Group } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { formatDate } from '#shared/kernel/format';
import { column } from '#shared/reports/grid';
import { answerControlRequest } from '#shared/subsidiary/control';
import { answerRequest, discardRequest, saveRequest } from '#shared/subsidiary/requests';
import { requestForm as printedRequest, requestList } from '#shared/subsidiary/views/requests';
import { standingFile } from '#shared/subsidiary/views/standing-file';
import { Action, CommandAction, perform } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Link } from '../../ui/links.tsx';
import { Notice, type Tone } from '../../ui/marks.tsx';
import { deliver } from '../../ui/printing.tsx';
import { linkColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { useDesk } from '../../workstation/desk.ts';
import { type Answer, ask, useQuery } from '../../workstation/use-query.ts';
import { answerForm } from './county-forms.ts';
import { openRequestForm } from './subject.ts';

type Row = Answer<typeof requestList>['requests'][number];
type Transfer = Answer<typeof requestList>['transfers'][number];

const TONES: Readonly<Record<Row['state'], Tone>> = {
  Draft: 'plain',
  Sent: 'info',
  'To answer': 'warn',
  Overdue: 'bad',
  Done: 'good',
  Declined: 'warn',
};
const size = 'compact-xs';

function RowActions({ row }: { row: Row }): ReactElement {
  const desk = useDesk();
  const { id, producerId, year, name, sent, answer, to } = row;
  async function print(): Promise<void> {
    const printout = await ask(printedRequest, { id });
    if (printout) await deliver(printout, 'pdf');
  }
  async function change(): Promise<void> {
    const standing = await ask(standingFile, { id: producerId, year });
    if (standing) openRequestForm(desk, { producerId, year, name, standing }, row);
  }
  return (
    <>
      {!sent && (
        <CommandAction size={size} command={saveRequest} onClick={change}>
          Open
        </CommandAction>
      )}
      {!sent && (
        <CommandAction
          size={size}
          command={discardRequest}
          onClick={() => perform(discardRequest, { id }, 'The draft is discarded.')}
        >
          Discard
        </CommandAction>
      )}
      {sent && !answer && to === desk.office.county && (
        <CommandAction
          size={size}
          command={answerRequest}
          onClick={() => openForm(answerForm, `Answer the ${row.form} about ${name}`, { id })}
        >
          Answer
        </CommandAction>
      )}
      {sent && (
        <Action size={size} onClick={print}>
          Print
        </Action>
      )}
    </>
  );
}

const PRODUCER = linkColumn<Row>(
  'Producer',
  (row) => row.name,
  ({ producerId, year }) => ({ to: 'producer', id: producerId, year }),
  1.5,
);

function describe({ summary, sent, answer }: Row): string {
  const deadline =
    !answer && sent?.defaultsOn ? ` (determined by default on ${formatDate(sent.defaultsOn)})` : '';
  return summary + deadline + (answer?.remarks ? `. Answer: ${answer.remarks}` : '');
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Form', 'text', (row) => `${row.form}, ${row.year}`, { weight: 1.1 }),
  column('From', 'text', (row) => row.fromName, { weight: 1 }),
  column('To', 'text', (row) => row.toName, { weight: 1 }),
  column('Asks for', 'text', describe, { weight: 2.8 }),
  column('Due', 'date', (row) => row.sent?.dueOn ?? ''),
  tagColumn(
    'Status',
    (row) => row.state,
    (row) => TONES[row.state],
    0.8,
  ),
  rowAction((row) => <RowActions row={row} />, 1.3),
];

function TransferNotice({ transfer }: { transfer: Transfer }): ReactElement {
  const { id, producerId, name, year, of, to, fromName, toName } = transfer;
  const answers =
    to === useDesk().office.county
      ? ([
          ['accepted', 'Accept'],
          ['declined', 'Decline'],
        ] as const)
      : ([['canceled', 'Cancel the request']] as const);
  return (
    <Notice tone="info">
      <Group justify="space-between" wrap="nowrap">
        <span>
          {fromName} asks {toName} to take control of {of === 'combination' && 'the combination of '}
          <Link inText to={{ to: 'producer', id: producerId, year }}>
            {name}
          </Link>{' '}
          for {year}.
        </span>
        <Group gap="xs" wrap="nowrap">
          {answers.map(([state, label]) => (
            <CommandAction
              key={state}
              size={size}
              command={answerControlRequest}
              onClick={() => perform(answerControlRequest, { id, state }, `The request is ${state}.`)}
            >
              {label}
            </CommandAction>
          ))}
        </Group>
      </Group>
    </Notice>
  );
}

/** With `producerId`, one producer's requests, inside a panel. */
export function Requests({ producerId }: { producerId?: string }): ReactElement {
  const list = useQuery(requestList, { producerId });
  const columns = useMemo(() => (producerId ? COLUMNS : [PRODUCER, ...COLUMNS]), [producerId]);
  return (
    <>
      {list?.transfers.map((transfer) => (
        <TransferNotice key={transfer.id} transfer={transfer} />
      ))}
      <DataTable
        inset={producerId !== undefined}
        title="Requests between counties"
        items={list?.requests}
        columns={columns}
        sortBy="Due"
        empty={
          producerId
            ? 'No request has been sent or received.'
            : "No request has been sent or received. Write one on the Counties tab of a producer's page."
        }
      />
    </>
  );
}
