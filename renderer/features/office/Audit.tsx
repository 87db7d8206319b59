import { Modal, Stack, TextInput } from '@mantine/core';
import { type ReactElement, useCallback, useEffect, useMemo, useState } from 'react';
import { parseDate } from '#shared/kernel/dates';
import { countOf } from '#shared/kernel/format';
import { messageOf } from '#shared/kernel/invariant';
import { producerNames } from '#shared/producers/queries';
import { column } from '#shared/reports/grid';
import type { AuditEntry, AuditResponse, RowChange } from '#shared/sync/protocol';
import { Action } from '../../ui/commands.tsx';
import { Facts } from '../../ui/layout.tsx';
import { Notice } from '../../ui/marks.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { service } from '../../workstation/connection.ts';
import { useDesk } from '../../workstation/desk.ts';
import { currentSession } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { formatTime } from './describe-sync.ts';
import { SyncPage } from './SyncPage.tsx';

const RECORDS_NAMED = 2;

/** `members.0.producerId` is read as `Members 1 producer id`. */
function inWords(name: string): string {
  const words = name
    .split('.')
    .map((part) =>
      /^\d{1,3}$/.test(part)
        ? Number(part) + 1
        : part.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`),
    )
    .join(' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The center logs people by id, and this county may know the name. */
function withNames(entry: AuditEntry, names: Pick<ReadonlyMap<string, string>, 'get'>): AuditEntry {
  const named = (text: string): string =>
    text.replace(/[^\s,]+/g, (word) => (/^\d+$/.test(word) ? word : (names.get(word) ?? word)));
  const rows = entry.rows.map((row) => ({
    ...row,
    subject: named(row.subject),
    fields: row.fields.map(([field, before, after]) =>
      /Ids?$/.test(field)
        ? ([field, named(before), named(after)] as const)
        : ([field, before, after] as const),
    ),
  }));
  return { ...entry, rows };
}

const nameOf = ({ table, subject }: RowChange): string =>
  [inWords(table), subject].filter(Boolean).join(': ');

function summaryOf({ refusal, rows, moreRows }: AuditEntry): string {
  const more = rows.length + moreRows - RECORDS_NAMED;
  return (
    refusal ?? [...rows.slice(0, RECORDS_NAMED).map(nameOf), ...(more > 0 ? [`${more} more`] : [])].join('; ')
  );
}

type FieldRow = readonly [record: string, how: string, field: string, before: string, after: string];

const FIELD_COLUMNS: readonly ScreenColumn<FieldRow>[] = [
  column('Record', 'text', (row) => row[0], { weight: 3.2 }),
  column('Was', 'text', (row) => row[1], { weight: 0.7 }),
  column('Field', 'text', (row) => row[2], { weight: 1.6 }),
  column('Old value', 'text', (row) => row[3], { weight: 1.6 }),
  column('New value', 'text', (row) => row[4], { weight: 1.6 }),
];

function Changes({ entry }: { entry: AuditEntry }): ReactElement {
  const fields = entry.rows.flatMap((row) =>
    row.fields.map(
      ([field, before, after]): FieldRow => [nameOf(row), row.how, inWords(field), before, after],
    ),
  );
  return (
    <Stack gap="sm">
      <Facts
        items={[
          ['By', `${entry.user}, at ${entry.workstation} (entry ${entry.number})`],
          ['Entered', formatTime(entry.issuedAt)],
          ['Reached the center', formatTime(entry.receivedAt)],
          ['Not listed', entry.moreRows > 0 && `${countOf(entry.moreRows, 'more record')} of this batch`],
        ]}
      />
      <DataTable
        inset
        title={entry.title}
        items={fields}
        columns={FIELD_COLUMNS}
        empty={entry.refusal ?? 'No record changed.'}
      />
    </Stack>
  );
}

function entryColumns(show: (entry: AuditEntry) => void): ScreenColumn<AuditEntry>[] {
  return [
    {
      ...column('When', 'text', (entry) => entry.receivedAt, { weight: 1.4 }),
      draw: (entry) => formatTime(entry.receivedAt),
    },
    column('Who', 'text', (entry) => entry.user, { weight: 1.2 }),
    column('From', 'text', (entry) => entry.workstation, { weight: 1.2 }),
    column('What', 'text', (entry) => entry.title, { weight: 1.8 }),
    tagColumn(
      'Result',
      ({ refusal }) => (refusal ? 'Refused' : 'Applied'),
      ({ refusal }) => (refusal ? 'bad' : 'good'),
      0.7,
    ),
    column('Records', 'text', summaryOf, { weight: 3 }),
    rowAction(
      (entry) => (
        <Action size="compact-xs" onClick={() => show(entry)}>
          Changes
        </Action>
      ),
      0.8,
    ),
  ];
}

/** Every word that `withNames` would look up. */
function idsIn(entries: readonly AuditEntry[]): string[] {
  const ids = new Set<string>();
  for (const entry of entries) withNames(entry, { get: (id) => void ids.add(id) });
  return [...ids];
}

export function Audit(): ReactElement {
  const [typed, setTyped] = useState('');
  const [trail, setTrail] = useState<AuditResponse>();
  const [fault, setFault] = useState('');
  const [shown, setShown] = useState<AuditEntry>();
  const { staff } = useDesk();
  const day = parseDate(typed);
  const ids = useMemo(() => idsIn(trail?.entries ?? []), [trail]);
  const producers = useQuery(producerNames, { ids }, { keep: true });
  const entries = useMemo(() => {
    const names = new Map([
      ...Object.entries(producers ?? {}),
      ...staff.map(({ id, name }) => [id, name] as const),
    ]);
    return trail?.entries.map((entry) => withNames(entry, names));
  }, [trail, producers, staff]);

  const load = useCallback(
    async (earlier?: AuditResponse): Promise<void> => {
      const until = day && new Date(`${day}T23:59:59.999`).toISOString();
      try {
        const page = await service().audit({ ...currentSession(), until, after: earlier?.next ?? null });
        setTrail({ ...page, entries: [...(earlier?.entries ?? []), ...page.entries] });
        setFault('');
      } catch (error) {
        setFault(messageOf(error));
      }
    },
    [day],
  );
  useEffect(() => void load(), [load]);

  const controls = (
    <>
      <TextInput
        size="xs"
        w={170}
        aria-label="Up to this date"
        placeholder="Up to MM/DD/YYYY"
        value={typed}
        onChange={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      <Action obstacle={!trail?.next && 'There is nothing older.'} onClick={() => load(trail)}>
        Show older
      </Action>
    </>
  );
  return (
    <SyncPage
      title="Audit trail"
      subtitle="Who changed what, when and from where, as the center has logged it"
      fills
    >
      {fault ? (
        <Notice tone="warn">{fault}</Notice>
      ) : (
        <DataTable
          title="Audit trail"
          items={entries}
          columns={entryColumns(setShown)}
          controls={controls}
          empty="Nothing was done up to this date."
        />
      )}
      <Modal opened={Boolean(shown)} onClose={() => setShown(undefined)} title={shown?.title} size={1080}>
        {shown && <Changes entry={shown} />}
      </Modal>
    </SyncPage>
  );
}
