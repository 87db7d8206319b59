import type { ReactElement } from 'react';
import type { RecordLink } from '#shared/kernel/refusal';
import { LINE_STATES, type Line, type LineState } from '#shared/payments/lines';
import type { LineRow } from '#shared/payments/views/line-lists';
import { column, unlessZero } from '#shared/reports/grid';
import type { Tone } from '../../ui/marks.tsx';
import { linkColumn, type ScreenColumn, tagColumn, whyColumn } from '../../ui/table/columns.tsx';
import { DataTable, type DataTableProps } from '../../ui/table/DataTable.tsx';

const TONES: Readonly<Record<LineState, Tone>> = {
  submitted: 'info',
  nonpayment: 'bad',
  zero: 'plain',
  'no funds': 'warn',
  overpaid: 'bad',
  waiting: 'warn',
  error: 'bad',
};

export function statusOf(line: Pick<Line, 'state' | 'earned' | 'settled' | 'approvedOn'>): {
  label: string;
  tone: Tone;
} {
  const { state, earned, settled, approvedOn } = line;
  if (state === 'zero' && approvedOn === null) return { label: 'Withdrawn', tone: 'plain' };
  if (state === 'submitted' && Number(settled) >= Number(earned)) return { label: 'Signed', tone: 'good' };
  return { label: LINE_STATES[state], tone: TONES[state] };
}

export const why = ({ id }: LineRow): RecordLink => ({ to: 'line', id });

export const IDENTITY: readonly ScreenColumn<LineRow>[] = [
  linkColumn('Payee', (row) => row.payeeName, why, 2.1),
  column('Program', 'text', (row) => `${row.year} ${row.program}`, { weight: 1.1 }),
  column('For', 'text', (row) => [row.reference, row.commodity].filter(Boolean).join(', '), { weight: 1.7 }),
];

const STATUS = tagColumn<LineRow>(
  'Status',
  (row) => statusOf(row).label,
  (row) => statusOf(row).tone,
  1.5,
);

const COLUMNS: readonly ScreenColumn<LineRow>[] = [
  ...IDENTITY,
  STATUS,
  whyColumn('Gross', (row) => (row.problem ? '' : row.gross), why),
  whyColumn('Held back', (row) => unlessZero(row.heldBack), why),
  whyColumn('Sequestered or factored', (row) => unlessZero(row.acrossTheBoard), why),
  whyColumn('Earned', (row) => (row.problem ? '' : row.earned), why),
];

type LineTableProps = Omit<DataTableProps<LineRow>, 'items' | 'columns'> & {
  rows: readonly LineRow[] | undefined;
  columns?: readonly ScreenColumn<LineRow>[];
};

export function LineTable({ rows, columns = COLUMNS, ...props }: LineTableProps): ReactElement {
  return <DataTable sortBy="Payee" {...props} items={rows} columns={columns} link={why} />;
}
