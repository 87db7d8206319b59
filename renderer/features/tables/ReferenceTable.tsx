import { Group } from '@mantine/core';
import { type ReactElement, useMemo } from 'react';
import { rowColumns, type ShownRow, type TableSummary, tableContents } from '#shared/tables/queries';
import { saveTableRows } from '#shared/tables/save-rows';
import { CommandAction } from '../../ui/commands.tsx';
import { Hint, Loading } from '../../ui/layout.tsx';
import { goTo, Link, useCurrentLink } from '../../ui/links.tsx';
import type { Tone } from '../../ui/marks.tsx';
import { actionColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { WaitingNotice } from '../review/Proposals.tsx';
import { startRow } from './forms.tsx';
import { RemoveRows } from './RemoveRows.tsx';

const MOST_FIELDS_THAT_FIT = 8;

type Contents = Answer<typeof tableContents>;

/** The command, as this table's roles have it. */
export function commandFor(table: TableSummary): typeof saveTableRows {
  return { ...saveTableRows, roles: table.roles };
}

function columnsOf(table: TableSummary, year: number): ScreenColumn<ShownRow>[] {
  const change = actionColumn<ShownRow>('Change', commandFor(table), ({ values }) =>
    startRow(table, year, values),
  );
  const toneOf = ({ values }: ShownRow): Tone => (values.status === 'sourced' ? 'good' : 'warn');
  const columns = rowColumns(table).map((one, position): ScreenColumn<ShownRow> => {
    if (position < table.fields.length) return one;
    // Squeezed beside many fields, a long source would make every row tall.
    const isFolded = table.fields.length > MOST_FIELDS_THAT_FIT;
    return {
      ...(one.label === 'Status' ? tagColumn(one.label, one.value, toneOf, one.weight) : one),
      isFolded,
    };
  });
  return [...columns, change];
}

function NoRows({ table, years, year }: Contents & { year: number }): ReactElement {
  const here = useCurrentLink();
  return (
    <>
      This table has no rows{!table.yearless && ` for ${year}`}. Add them one by one, or import a file.
      {years.length > 0 && ' It has rows for:'}
      {years.map((other) => (
        <span key={other}>
          {' '}
          <Link inText to={{ ...here, year: other }}>
            {other}
          </Link>
        </span>
      ))}
    </>
  );
}

function Loaded({
  contents,
  year,
  inset,
}: {
  contents: Contents;
  year: number;
  inset?: boolean;
}): ReactElement {
  const { table, rows, waiting } = contents;
  const columns = useMemo(() => columnsOf(table, year), [table, year]);
  const command = commandFor(table);
  const selection: Selection<ShownRow> = {
    commands: [command],
    keyOf: (row) => JSON.stringify(row.values),
    nameOf: (row) => row.label,
    canSelect: (row) => row.isEntered,
    actions: (selected) => (
      <Group gap="xs" wrap="nowrap">
        {selected.length > 0 && <RemoveRows table={table} year={year} rows={selected} command={command} />}
        <CommandAction command={command} variant="filled" onClick={() => startRow(table, year, null)}>
          Add a row
        </CommandAction>
        <CommandAction command={command} onClick={() => goTo({ to: 'table-import', id: table.id, year })}>
          Import
        </CommandAction>
      </Group>
    ),
  };
  return (
    <>
      <WaitingNotice waiting={waiting} />
      <DataTable
        title={table.title}
        subtitle={table.yearless ? table.group : `${table.group}, ${year}`}
        inset={inset}
        items={rows}
        columns={columns}
        selection={selection}
        empty={<NoRows {...contents} year={year} />}
      />
    </>
  );
}

interface ReferenceTableProps {
  readonly id: string;
  /** Left out, the program year chosen at the top of the window. */
  readonly year?: number;
  /** It sits inside a panel rather than filling a page. */
  readonly inset?: boolean;
}

/** Any reference table, with all that can be done to it. Put it in a `Page` that `fills`, or give it `inset`. */
export function ReferenceTable({ id, year: given, inset }: ReferenceTableProps): ReactElement {
  const chosen = useYear();
  const year = given ?? chosen;
  const contents = useQuery(tableContents, { id, year });
  if (contents === undefined) return <Loading />;
  return contents ? (
    <Loaded contents={contents} year={year} inset={inset} />
  ) : (
    <Hint>There is no such table.</Hint>
  );
}
