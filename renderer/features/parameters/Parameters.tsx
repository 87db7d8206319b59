import { Checkbox, NativeSelect } from '@mantine/core';
import { type ReactElement, useContext, useMemo, useState } from 'react';
import { sortBy, unique } from '#shared/kernel/collections';
import { formatFigure } from '#shared/kernel/explanation';
import { choicesOf, plainChoices } from '#shared/kernel/fields';
import { type ListedFigure, parameterList, setParameter } from '#shared/office/set-parameter';
import { column } from '#shared/reports/grid';
import { ROW_STATUS_NAMES } from '#shared/tables/reference-table';
import { type ProgramScreens, RegistryContext, type ScreenProps } from '../../ui/feature.ts';
import { openForm } from '../../ui/form/open-form.ts';
import { Link } from '../../ui/links.tsx';
import { actionColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { useWaiting, WaitingNotice } from '../review/Proposals.tsx';
import { parameterForm } from './forms.ts';
import { groupOf } from './groups.ts';
import { ParametersPage } from './ParametersPage.tsx';

type Row = ListedFigure & { readonly group: string };

const NO_VALUE = 'no value';
const ANY = '';
const STATUSES = choicesOf({
  [ANY]: 'Any status',
  ...ROW_STATUS_NAMES,
  [NO_VALUE]: 'No value',
});

const statusOf = (row: Row): string => row.figure?.status ?? NO_VALUE;

function yearsOf({ figure, year, yearKind }: Row): string {
  const { from, to } = figure ?? { from: year, to: year };
  const years = to === undefined ? `${from} on` : unique([from, to]).join(' to ');
  return yearKind === 'fiscal year' ? `Fiscal ${years}` : years;
}

function startChange({ id, title, unit, year, yearKind, figure }: Row): void {
  openForm(parameterForm, title, {
    id,
    year,
    unit,
    yearKind,
    value: figure?.value,
    status: 'sourced',
    source: '',
  });
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Group', 'text', (row) => row.group, { weight: 1.3 }),
  column('Figure', 'text', (row) => row.title, { weight: 3.4 }),
  column('Years', 'text', yearsOf, { weight: 1.3 }),
  column('Value', 'text', ({ figure, unit }) => (figure ? formatFigure({ value: figure.value, unit }) : ''), {
    weight: 1.1,
  }),
  tagColumn(
    'Status',
    ({ figure }) => (figure ? ROW_STATUS_NAMES[figure.status] : 'No value'),
    ({ figure }) => (figure ? (figure.status === 'sourced' ? 'good' : 'warn') : 'plain'),
    0.9,
  ),
  column('Source', 'text', (row) => row.figure?.source ?? '', { weight: 2.8 }),
  actionColumn('Change', setParameter, startChange),
];

function grouped(listed: readonly ListedFigure[], programs: readonly ProgramScreens[]): Row[] {
  return sortBy(
    listed.map((row) => ({ ...row, group: groupOf(row, programs) })),
    (row) => row.group.toLowerCase(),
  );
}

/** A link to one parameter shows all its years. */
export function Parameters({ link }: ScreenProps): ReactElement {
  const year = useYear();
  const { programs } = useContext(RegistryContext);
  const [everyYear, setEveryYear] = useState(link.id !== undefined);
  const [group, setGroup] = useState(ANY);
  const [status, setStatus] = useState(ANY);
  const listed = useQuery(parameterList, { year, everyYear }, { keep: true });
  const all = useMemo(() => listed && grouped(listed, programs), [listed, programs]);
  const shown = useMemo(
    () =>
      all?.filter((row) => {
        // Figures of programs that do not run this year would crowd out the rest.
        const hasStatus = status === ANY ? row.figure !== null || everyYear : statusOf(row) === status;
        return hasStatus && [ANY, row.group].includes(group) && row.id === (link.id ?? row.id);
      }),
    [all, group, status, everyYear, link.id],
  );
  const groups = [
    { value: ANY, label: 'All groups' },
    ...plainChoices(unique(all?.map((row) => row.group) ?? [])),
  ];
  const controls = link.id ? (
    <Link to={{ to: 'parameters' }}>Show all rates and limits</Link>
  ) : (
    <>
      <NativeSelect
        aria-label="Group"
        data={groups}
        value={group}
        onChange={({ currentTarget }) => setGroup(currentTarget.value)}
      />
      <NativeSelect
        aria-label="Status"
        data={STATUSES}
        value={status}
        onChange={({ currentTarget }) => setStatus(currentTarget.value)}
      />
      <Checkbox
        label="All years"
        checked={everyYear}
        onChange={({ currentTarget }) => setEveryYear(currentTarget.checked)}
      />
    </>
  );
  return (
    <ParametersPage
      subtitle={`Each rate and limit${everyYear ? '' : ` in force for ${year}`}. The State office proposes a change, and a second person approves it.`}
    >
      <WaitingNotice waiting={useWaiting('parameters')} />
      <DataTable
        title="Rates and limits"
        subtitle={everyYear ? 'All years' : `In force for ${year}`}
        items={shown}
        columns={COLUMNS}
        controls={controls}
        empty={`None is in force for ${year}. Choose "All years", or the status "No value".`}
      />
    </ParametersPage>
  );
}
