import type { ReactElement } from 'react';
import { type ApplicationRow, applicationsOf } from '#shared/applications/queries';
import { APPLICATION_STATES, type ApplicationState, isOpen } from '#shared/applications/records';
import { countOf } from '#shared/kernel/format';
import type { RecordLink } from '#shared/kernel/refusal';
import { column } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { Panel } from '../../ui/layout.tsx';
import { Money, type Tone } from '../../ui/marks.tsx';
import { type ScreenColumn, tagColumn, whyColumn } from '../../ui/table/columns.tsx';
import { DataTable, type DataTableProps } from '../../ui/table/DataTable.tsx';
import type { Selection } from '../../ui/table/use-selection.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { approvalForm, itemsOf, signaturesForm } from './forms.ts';

export const STATE_TONES: Readonly<Record<ApplicationState, Tone>> = {
  draft: 'warn',
  signed: 'info',
  approved: 'good',
  disapproved: 'bad',
  canceled: 'plain',
};

/** A status of the program's own, such as "Suspended", is one to look into. */
export function toneOfStatus({ state, status }: Pick<ApplicationRow, 'state' | 'status'>): Tone {
  return status === APPLICATION_STATES[state] ? STATE_TONES[state] : 'warn';
}

const linkTo = ({ id, year }: ApplicationRow): RecordLink => ({ to: 'application', id, year });

const PROGRAM = column<ApplicationRow>('Program', 'text', (row) => `${row.year} ${row.programName}`, {
  weight: 1.5,
});

const COLUMNS: readonly ScreenColumn<ApplicationRow>[] = [
  column('Reference', 'text', (row) => row.label, { weight: 2.2 }),
  PROGRAM,
  column('Producers', 'text', (row) => row.names, { weight: 3 }),
  tagColumn<ApplicationRow>(
    'Status',
    (row) => row.status + (row.isRevision ? ' (revised)' : ''),
    toneOfStatus,
    1.7,
  ),
  {
    ...whyColumn('Gross', (row) => row.gross ?? '', linkTo),
    draw: (row) =>
      row.gross === null ? (
        <span className="dimmed">Not figured yet</span>
      ) : (
        row.gross && <Money amount={row.gross} why={linkTo(row)} />
      ),
  },
];

const COLUMNS_OF_ONE_PROGRAM = COLUMNS.filter((one) => one !== PROGRAM);

function BulkAction({
  form,
  label,
  selected,
  state,
}: {
  form: FormSpec;
  label: string;
  selected: readonly ApplicationRow[];
  state: ApplicationState;
}): ReactElement {
  const ready = selected.filter((row) => row.state === state);
  return (
    <CommandAction
      command={form.command}
      obstacle={ready.length === 0 && `Select some that are marked "${APPLICATION_STATES[state]}".`}
      onClick={() => openForm(form, `${label}: ${countOf(ready.length, 'application')}`, itemsOf(ready))}
    >
      {label}
    </CommandAction>
  );
}

const SELECTION: Selection<ApplicationRow> = {
  commands: [signaturesForm.command, approvalForm.command],
  keyOf: (row) => `${row.id} ${row.version}`,
  nameOf: (row) => `${row.label} of ${row.names}`,
  canSelect: isOpen,
  actions: (selected) => (
    <>
      <BulkAction form={signaturesForm} label="Record signatures" selected={selected} state="draft" />
      <BulkAction form={approvalForm} label="Approve" selected={selected} state="signed" />
    </>
  ),
};

type ApplicationTableProps = Pick<
  DataTableProps<ApplicationRow>,
  'title' | 'empty' | 'inset' | 'controls'
> & { rows: readonly ApplicationRow[] | undefined; isOfOneProgram?: boolean };

export function ApplicationTable({ rows, isOfOneProgram, ...props }: ApplicationTableProps): ReactElement {
  return (
    <DataTable
      {...props}
      items={rows}
      columns={isOfOneProgram ? COLUMNS_OF_ONE_PROGRAM : COLUMNS}
      sortBy="Reference"
      link={linkTo}
      selection={props.inset ? undefined : SELECTION}
    />
  );
}

/** The applications of one producer or farm. */
export function ApplicationsOf({ subject }: { subject: string }): ReactElement {
  const year = useYear();
  const title = `${year} contracts and applications`;
  return (
    <Panel title={title}>
      <ApplicationTable
        inset
        title={title}
        rows={useQuery(applicationsOf, { year, subject })}
        empty="There are none. Start one under Applications, or enroll a farm from its page."
      />
    </Panel>
  );
}
