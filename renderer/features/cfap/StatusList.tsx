import { SegmentedControl } from '@mantine/core';
import { type ReactElement, useMemo, useState } from 'react';
import { countOf } from '#shared/kernel/format';
import { determinationColumn, fundIn, GROSS, IDENTITY } from '#shared/programs/cfap/columns';
import { decideCfap } from '#shared/programs/cfap/decide';
import { cfap } from '#shared/programs/cfap/program';
import { statusList } from '#shared/programs/cfap/queries';
import type { OUTCOMES } from '#shared/programs/cfap/records';
import { saveCfap } from '#shared/programs/cfap/save';
import type { Obligation, Standing, Status } from '#shared/programs/cfap/standing';
import { FUNDS, PROGRAM_ID, YEAR } from '#shared/programs/cfap/terms';
import { CommandAction } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import type { Tone } from '../../ui/marks.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import type { Selection } from '../../ui/table/use-selection.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { startApplication } from '../applications/forms.ts';
import { applicationForm, startDetermination } from './forms.ts';

export const TONES: Readonly<Record<Status | Obligation['status'], Tone>> = {
  Initiated: 'warn',
  Enrolled: 'info',
  Suspended: 'bad',
  'Pending Obligation': 'info',
  Approved: 'good',
  Disapproved: 'bad',
  Canceled: 'plain',
  Pending: 'info',
  Failed: 'warn',
  Rejected: 'bad',
};

const FILTERS: Readonly<Record<string, (row: Standing) => boolean>> = {
  All: () => true,
  Initiated: ({ status }) => status === 'Initiated',
  Enrolled: ({ status }) => status === 'Enrolled',
  Suspended: ({ status }) => status === 'Suspended',
  'Not obligated': ({ funds }) =>
    funds.some(({ obligation }) => obligation && obligation.status !== 'Approved'),
};

const COLUMNS: readonly ScreenColumn<Standing>[] = [
  ...IDENTITY,
  tagColumn(
    'Status',
    (row) => row.status,
    (row) => TONES[row.status],
    1.4,
  ),
  ...FUNDS.flatMap((fund) => [
    determinationColumn(fund),
    tagColumn<Standing>(
      `${fund} obligation`,
      (row) => fundIn(row, fund)?.obligation?.status ?? '',
      (row) => TONES[fundIn(row, fund)?.obligation?.status ?? 'Pending'],
      1.2,
    ),
  ]),
  GROSS,
];

function Decide({
  label,
  outcome,
  selected,
}: {
  label: string;
  outcome: keyof typeof OUTCOMES;
  selected: readonly Standing[];
}): ReactElement {
  return (
    <CommandAction
      command={decideCfap}
      obstacle={selected.length === 0 && 'Select some that are Enrolled.'}
      onClick={() =>
        startDetermination(`${label}: ${countOf(selected.length, 'application')}`, selected, outcome)
      }
    >
      {label}
    </CommandAction>
  );
}

/** Only signed applications can be decided (4-CFAP par. 22 A). */
const SELECTION: Selection<Standing> = {
  commands: [decideCfap],
  keyOf: (row) => `${row.application.id} ${row.version}`,
  nameOf: (row) => row.name,
  canSelect: (row) => row.status === 'Enrolled',
  actions: (selected) => (
    <>
      <Decide label="Disapprove" outcome="disapproved" selected={selected} />
      <Decide label="Approve" outcome="approved" selected={selected} />
    </>
  ),
};

export function StatusList({ link }: ScreenProps): ReactElement {
  const [shown, setShown] = useState(link.id ?? 'All');
  const all = useQuery(statusList, null);
  const rows = useMemo(() => all?.filter((row) => FILTERS[shown]?.(row) ?? true), [all, shown]);
  const action = (
    <CommandAction
      command={saveCfap}
      variant="filled"
      onClick={() => startApplication({ program: cfap, form: applicationForm }, {}, YEAR)}
    >
      New application
    </CommandAction>
  );
  return (
    <ProgramPage
      programId={PROGRAM_ID}
      title="CFAP 2 determinations"
      subtitle="This county's applications, with each fund's determination and obligation"
      actions={action}
    >
      <DataTable
        title="CFAP 2 determinations"
        items={rows}
        columns={COLUMNS}
        sortBy="Producer"
        selection={SELECTION}
        link={({ application }) => ({ to: 'application', id: application.id })}
        controls={<SegmentedControl data={Object.keys(FILTERS)} value={shown} onChange={setShown} />}
        empty={shown === 'All' ? 'There are no applications. Start a new one.' : 'None is waiting.'}
      />
    </ProgramPage>
  );
}
