import { SegmentedControl } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { pick } from '#shared/kernel/collections';
import { countOf, formatDate, formatMoney, formatPercent } from '#shared/kernel/format';
import { totalOf } from '#shared/kernel/money';
import type { Revision } from '#shared/programs/conservation/agreements/records';
import { agreementLink } from '#shared/programs/conservation/links';
import { revisionsOf } from '#shared/programs/conservation/rental/calculate';
import { runRental } from '#shared/programs/conservation/rental/commands';
import { type RentalRow, type RentalYear, rentalList } from '#shared/programs/conservation/rental/queries';
import { amountColumn, column } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import { plainForm } from '../../ui/form/builders.ts';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { Columns, Panel } from '../../ui/layout.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { today } from '../../workstation/desk.ts';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import type { AgreementFile } from './choices.ts';
import { TABS } from './kit.tsx';

export const rentalForm: FormSpec = plainForm(runRental, [], {
  intro:
    "Each participant's share is tested for eligibility and held to the CRP limit. What is payable then waits to be certified.",
  submitLabel: 'Run',
});

function canBeRun({ runOn, dueOn }: RentalYear): boolean {
  return runOn === null && dueOn <= today();
}

function startRun(rentals: readonly RentalYear[]): void {
  const items = rentals.map((rental) => pick(rental, ['agreementId', 'year', 'amount', 'isNumbered']));
  openForm(rentalForm, `Run ${countOf(items.length, 'CRP rental')}, ${formatMoney(totalOf(items))}`, {
    items,
  });
}

const YEAR_COLUMNS: readonly ScreenColumn<RentalYear>[] = [
  column('Program year', 'text', ({ year }) => String(year), { weight: 0.9 }),
  column('Status', 'text', ({ runOn, dueOn }) =>
    runOn ? `Run ${formatDate(runOn)}` : `Due ${formatDate(dueOn)}`,
  ),
  amountColumn('Rental', ({ amount }) => amount),
];

const SCHEDULE_COLUMNS: readonly ScreenColumn<RentalYear>[] = [
  ...YEAR_COLUMNS,
  rowAction(
    (rental) =>
      canBeRun(rental) && (
        <CommandAction command={runRental} size="compact-xs" onClick={() => startRun([rental])}>
          Run
        </CommandAction>
      ),
    0.7,
  ),
];

export function RentalSchedule({
  file: { agreement, rentals, producers },
}: {
  file: AgreementFile;
}): ReactElement {
  const holdersOf = ({ shares }: Revision): string =>
    shares.map(({ producerId, share }) => `${producers[producerId]} ${formatPercent(share)}`).join('; ');
  const revisionColumns: ScreenColumn<Revision>[] = [
    column('From', 'date', ({ from }) => from),
    column('Shares', 'text', holdersOf, { weight: 3 }),
    column('Acres', 'number', ({ acres }) => acres, { weight: 0.6 }),
  ];
  return (
    <Columns>
      <Panel title="Yearly rental">
        <DataTable inset title="Yearly rental" items={rentals} columns={SCHEDULE_COLUMNS} empty="" />
      </Panel>
      <Panel title="Successions and revisions">
        <DataTable
          inset
          title="Successions and revisions"
          items={revisionsOf(agreement)}
          columns={revisionColumns}
          empty=""
        />
      </Panel>
    </Columns>
  );
}

const LIST_COLUMNS: readonly ScreenColumn<RentalRow>[] = [
  column('Contract', 'text', ({ number }) => number, { weight: 0.9 }),
  column('Participants', 'text', ({ producers }) => producers, { weight: 2.6 }),
  column('Farm', 'text', ({ farm }) => farm, { weight: 0.5 }),
  ...YEAR_COLUMNS,
  amountColumn('Payable', ({ payable }) => payable ?? ''),
];

const SELECTION: Selection<RentalRow> = {
  commands: [runRental],
  keyOf: ({ agreementId, year, amount }) => `${agreementId} ${year} ${amount}`,
  nameOf: ({ number, year }) => `${number} ${year}`,
  canSelect: canBeRun,
  actions: (selected) => (
    <CommandAction
      command={runRental}
      variant="filled"
      obstacle={selected.length === 0 && 'Select the rentals to run.'}
      onClick={() => startRun(selected)}
    >
      Run rental
    </CommandAction>
  ),
};

export function Rental(): ReactElement {
  const year = useYear();
  const [shown, setShown] = useState('due');
  const views = [
    { value: 'due', label: 'Due' },
    { value: 'year', label: `All of ${year}` },
  ];
  return (
    <TabPage
      tabs={TABS}
      title="CRP rental"
      subtitle="A program year runs from October to September, and its rental is paid after it ends."
    >
      <DataTable
        title="CRP rental"
        items={useQuery(rentalList, { year: shown === 'due' ? null : year })}
        columns={LIST_COLUMNS}
        selection={SELECTION}
        controls={<SegmentedControl data={views} value={shown} onChange={setShown} />}
        link={({ agreementId }) => agreementLink(agreementId)}
        empty={
          shown === 'due' ? 'No rental is waiting to be run.' : `No CRP contract was in force in ${year}.`
        }
      />
    </TabPage>
  );
}
