import { Group, SegmentedControl } from '@mantine/core';
import { type ReactElement, useContext, useState } from 'react';
import { formatDate } from '#shared/kernel/format';
import { refusalText } from '#shared/kernel/refusal';
import { closeException, exceptionList } from '#shared/office/exception-work';
import { column } from '#shared/reports/grid';
import { CommandAction, perform, send, tellDone, tellRefused } from '../../ui/commands.tsx';
import { RegistryContext } from '../../ui/feature.ts';
import { acknowledgeConflict, openForm } from '../../ui/form/open-form.ts';
import { Page } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { type Answer, useQuery } from '../../workstation/use-query.ts';

type Row = Answer<typeof exceptionList>[number];

async function sendAgain({ id, entry }: Row): Promise<void> {
  const outcome = await send(entry?.name ?? '', entry?.input, id);
  if (outcome.status === 'refused') tellRefused(outcome.refusals[0]);
  else tellDone('Sent again.');
}

function Choices({ row }: { row: Row }): ReactElement {
  const { id, entry, title, reason } = row;
  const form = useContext(RegistryContext).forms.get(entry?.name ?? '');
  function fix(): void {
    if (form)
      openForm(form, title, acknowledgeConflict(entry?.input, reason), { exceptionId: id, refusal: reason });
  }
  return (
    <Group gap={6}>
      {row.canBeResent && (
        <CommandAction
          command={form?.command ?? closeException}
          size="compact-xs"
          onClick={form ? fix : () => sendAgain(row)}
        >
          {form ? 'Fix and resend' : 'Send again'}
        </CommandAction>
      )}
      <CommandAction
        command={closeException}
        size="compact-xs"
        onClick={() => perform(closeException, { id }, 'Dismissed.')}
      >
        Dismiss
      </CommandAction>
    </Group>
  );
}

const describeClosing = ({ closed }: Row): string =>
  closed
    ? `${closed.how === 'resent' ? 'Resent' : 'Dismissed'} ${formatDate(closed.on)} by ${closed.by}`
    : 'Open';

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Date', 'date', (row) => row.raisedOn),
  column('What', 'text', (row) => (row.enteredBy ? `${row.title}, by ${row.enteredBy}` : row.title), {
    weight: 2,
  }),
  {
    ...column('Why', 'text', (row) => refusalText(row.reason), { weight: 4.5 }),
    draw: ({ reason }) => (
      <>
        {refusalText(reason)}{' '}
        {reason.link && (
          <Link inText to={reason.link}>
            Go there
          </Link>
        )}
      </>
    ),
  },
  {
    ...column('Outcome', 'text', describeClosing, { weight: 1.9 }),
    draw: (row) => (row.closed ? describeClosing(row) : <Choices row={row} />),
  },
];

export function Exceptions(): ReactElement {
  const [shown, setShown] = useState('Open');
  return (
    <Page
      title="Exceptions"
      subtitle="Entries that the center could not take, with all that was typed, and news of results that changed there"
      fills
    >
      <DataTable
        title="Exceptions"
        items={useQuery(exceptionList, { closed: shown === 'Closed' })}
        columns={COLUMNS}
        sortBy="Date"
        controls={<SegmentedControl data={['Open', 'Closed']} value={shown} onChange={setShown} />}
        empty={shown === 'Open' ? 'Nothing needs your attention.' : 'None has been closed.'}
      />
    </Page>
  );
}
