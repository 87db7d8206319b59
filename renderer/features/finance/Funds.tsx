import type { ComponentProps, ReactElement } from 'react';
import { isAdministrative } from '#shared/finance/administrative';
import type { FundsEntry } from '#shared/finance/allot-funds';
import { obligationList } from '#shared/finance/allotments/obligations';
import { reserveStatus } from '#shared/finance/allotments/reserves';
import type { Allotment, Fund } from '#shared/finance/funds';
import { enterOneOff } from '#shared/finance/one-off';
import { fundsStatus } from '#shared/finance/queries';
import { NO_MONEY } from '#shared/kernel/money';
import type { RecordLink } from '#shared/kernel/refusal';
import { amountColumn, type Column, column } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { fundNameIn, useFundChoices } from '../../ui/form/use-fund-choices.ts';
import { Panel } from '../../ui/layout.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import {
  allotmentForm,
  appropriationForm,
  distributionForm,
  moveForm,
  obligationForm,
  releaseForm,
} from './forms.ts';
import { startOneOff } from './paying/forms.ts';
import { FUND_TABS } from './tabs.ts';

type Status = Answer<typeof fundsStatus>['allotments'][number];

const STATUS_COLUMNS: readonly Column<Status>[] = [
  amountColumn('Allotted', (fund) => fund.allotted),
  amountColumn('Obligated', (fund) => fund.obligated),
  amountColumn('Submitted or paid', (fund) => fund.spent),
  amountColumn('Available', (fund) => fund.available),
];

const ENTRY_COLUMNS: readonly Column<FundsEntry>[] = [
  column('Date', 'date', (entry) => entry.on),
  column('By', 'text', (entry) => entry.by),
  column('Note', 'text', (entry) => entry.note, { weight: 2 }),
  amountColumn('Change', (entry) => entry.amount),
];

function useIdentityColumns(): Column<Fund>[] {
  const choices = useFundChoices();
  return [
    column('Program', 'text', (fund) => fundNameIn(choices, fund.accountingCode)),
    column('Fiscal year', 'text', (fund) => String(fund.fiscalYear), { weight: 0.8 }),
  ];
}

interface FundsPageProps<Held extends Status, Entry extends FundsEntry> {
  readonly page: Pick<ComponentProps<typeof TabPage>, 'title' | 'subtitle' | 'actions'>;
  readonly noun: string;
  readonly funds: readonly Held[] | undefined;
  readonly entries: readonly Entry[] | undefined;
  /** The columns that say which fund a row is of. */
  readonly identity: readonly NoInfer<Column<Held | Entry>>[];
  readonly amounts: readonly Column<Status>[];
  readonly empty: string;
}

/** A fund that is kept in other books opens there. */
function linkOf(fund: Allotment): RecordLink | undefined {
  return isAdministrative(fund) ? { to: 'balances' } : fund.keptIn;
}

/** Funds as they stand, above the changes that made them. */
function FundsPage<Held extends Status, Entry extends FundsEntry>({
  page,
  noun,
  funds,
  entries,
  identity,
  amounts,
  empty,
}: FundsPageProps<Held, Entry>): ReactElement {
  const changes = `Changes to ${noun}`;
  return (
    <TabPage tabs={FUND_TABS} fills={false} {...page}>
      <DataTable<Held>
        title={`Status of ${noun}`}
        items={funds}
        link={linkOf}
        sortBy="Program"
        columns={[...identity, ...amounts]}
        empty={empty}
      />
      <Panel title={changes}>
        <DataTable<Entry>
          inset
          title={changes}
          items={entries}
          columns={[...identity, ...ENTRY_COLUMNS]}
          sortBy="Date"
          empty="There are none."
        />
      </Panel>
    </TabPage>
  );
}

export function Funds(): ReactElement {
  const status = useQuery(fundsStatus, null);
  const actions = (
    <>
      <FormAction form={moveForm} input={{}} label="Move to another county" />
      <FormAction form={allotmentForm} input={{}} variant="filled" />
    </>
  );
  return (
    <FundsPage
      page={{ title: 'Funds', subtitle: 'A payment is funded whole, or it waits.', actions }}
      noun="allotments"
      funds={status?.allotments}
      entries={status?.entries}
      identity={useIdentityColumns()}
      amounts={STATUS_COLUMNS}
      empty="No funds are allotted. Record an allotment, and waiting payments go out by themselves."
    />
  );
}

export function Reserves(): ReactElement {
  const status = useQuery(reserveStatus, null);
  const subtitle = 'Funds go from the nation to the State, and from the State to its counties.';
  const actions = (
    <>
      <FormAction form={appropriationForm} input={{}} />
      <FormAction form={distributionForm} input={{}} variant="filled" />
    </>
  );
  return (
    <FundsPage
      page={{ title: 'National and State reserves', subtitle, actions }}
      noun="reserves"
      funds={status?.reserves}
      entries={status?.entries}
      identity={[
        column<Fund & { holder: string }>('Held by', 'text', (fund) => fund.holder),
        ...useIdentityColumns(),
      ]}
      amounts={STATUS_COLUMNS.slice(-1)}
      empty="This center keeps no reserves, so each county records its own allotments."
    />
  );
}

type ObligationRow = Answer<typeof obligationList>[number];

const OBLIGATION_COLUMNS = [
  column<ObligationRow>('Purpose', 'text', (row) => row.purpose, { weight: 2.4 }),
  column<ObligationRow>('Date', 'date', (row) => row.on),
  amountColumn<ObligationRow>('Obligated', (row) => row.amount),
  amountColumn<ObligationRow>('Still open', (row) => row.open),
  rowAction<ObligationRow>(({ id, open, accountingCode, purpose }) =>
    open === NO_MONEY ? null : (
      <>
        <CommandAction
          command={enterOneOff}
          size="compact-xs"
          onClick={() => startOneOff({ obligationId: id, accountingCode, amount: open, reason: purpose })}
        >
          Pay
        </CommandAction>
        <FormAction form={releaseForm} input={{ obligationId: id }} size="compact-xs" label="Release" />
      </>
    ),
  ),
];

export function Obligations(): ReactElement {
  return (
    <TabPage
      tabs={FUND_TABS}
      title="Obligations"
      subtitle="Funds set aside by hand. Those that programs obligate at approval are counted under Allotments."
      actions={<FormAction form={obligationForm} input={{}} variant="filled" />}
    >
      <DataTable<ObligationRow>
        title="Obligations"
        items={useQuery(obligationList, null)}
        columns={[...useIdentityColumns(), ...OBLIGATION_COLUMNS]}
        sortBy="Date"
        empty="Nothing has been obligated by hand."
      />
    </TabPage>
  );
}
