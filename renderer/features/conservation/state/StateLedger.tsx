import type { ReactElement } from 'react';
import { totalOf } from '#shared/kernel/money';
import { stateOf } from '#shared/office/states';
import { LINKS } from '#shared/programs/conservation/links';
import {
  dateColumn,
  FUND_COLUMN,
  ledgerColumn,
  textColumn,
} from '#shared/programs/conservation/reports/definition';
import { STATE_ENTRY_TYPES, type StateEntry } from '#shared/programs/conservation/state/entries';
import { type Notice as CountyNotice, NOTICE_TYPES } from '#shared/programs/conservation/state/mail';
import { stateLedger } from '#shared/programs/conservation/state/queries';
import { moveToReserve, noteNotices } from '#shared/programs/conservation/state/returns';
import { unlessZero } from '#shared/reports/grid';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { openForm } from '../../../ui/form/open-form.ts';
import { Columns, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { RefusalNotice } from '../../../ui/marks.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import type { ScreenColumn } from '../../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../../ui/table/DataTable.tsx';
import { rowAction } from '../../../ui/table/row-action.tsx';
import { countyNameIn, useDesk } from '../../../workstation/desk.ts';
import { useQuery } from '../../../workstation/use-query.ts';
import { reportAbout, SetupLink, TABS } from '../kit.tsx';
import {
  batchForm,
  type StateLedger as Ledger,
  priorYearForm,
  reserveDeletionForm,
  reserveForm,
  returnForm,
} from './forms.ts';

const FUND_COLUMNS: readonly ScreenColumn<Ledger['funds'][number]>[] = [
  FUND_COLUMN,
  ledgerColumn('State allocation', ({ allocation }) => allocation),
  ledgerColumn('Technical assistance reserves', ({ assistance }) => assistance),
  ledgerColumn('Cost-share reserves', ({ costShare }) => costShare),
  ledgerColumn('County allocations', ({ inCounties }) => inCounties),
];

const COUNTY_COLUMNS: readonly ScreenColumn<Ledger['counties'][number]>[] = [
  textColumn('County', ({ name }) => name),
  FUND_COLUMN,
  ledgerColumn('Allocation', ({ allocation }) => allocation),
  ledgerColumn('Not yet posted', ({ unposted }) => unlessZero(unposted)),
];

const RESERVE_COLUMNS: readonly ScreenColumn<Ledger['reserves'][number]>[] = [
  textColumn('Reserve', ({ name }) => name, 0.8),
  textColumn('Program', ({ program }) => program, 0.8),
  ledgerColumn('Balance', ({ amount }) => amount),
  rowAction(
    ({ id: reserveId, program, name }) => (
      <>
        <FormAction
          form={reserveForm}
          input={{ reserveId, program, name }}
          label="Rename"
          size="compact-xs"
        />
        <FormAction
          form={reserveDeletionForm}
          input={{ reserveId }}
          subject={name}
          label="Delete"
          size="compact-xs"
        />
      </>
    ),
    1.3,
  ),
];

const BATCH_COLUMNS: readonly ScreenColumn<StateEntry>[] = [
  dateColumn('Date', ({ on }) => on),
  textColumn('Entry', ({ type }) => STATE_ENTRY_TYPES[type]),
  FUND_COLUMN,
  textColumn('Reference', ({ reference }) => reference, 2),
  ledgerColumn('State', ({ allocation }) => unlessZero(allocation)),
  ledgerColumn('Reserves', ({ reserves }) => unlessZero(totalOf(reserves))),
  ledgerColumn('Counties', ({ counties }) => unlessZero(totalOf(counties))),
  rowAction(
    ({ id, counties }) =>
      counties.length > 0 && <Link to={reportAbout('allocation-memos', 'batchId', id)}>Memos</Link>,
    0.7,
  ),
];

const NOTICE_SELECTION: Selection<CountyNotice> = {
  commands: [noteNotices, moveToReserve],
  keyOf: ({ id }) => id,
  nameOf: ({ type, fund, county }) => `${NOTICE_TYPES[type]} ${fund} ${county}`,
  actions(selected) {
    const input = { noticeIds: selected.map(({ id }) => id) };
    const obstacle = selected.length === 0 && 'Select the notices first.';
    return (
      <>
        <CommandAction
          command={noteNotices}
          obstacle={obstacle}
          onClick={() => perform(noteNotices, input, 'Noted.')}
        >
          Mark as noted
        </CommandAction>
        <CommandAction
          command={moveToReserve}
          variant="filled"
          obstacle={obstacle}
          onClick={() => openForm(returnForm, moveToReserve.title, input)}
        >
          Move to a reserve
        </CommandAction>
      </>
    );
  },
};

function Notices({ notices }: { notices: readonly CountyNotice[] }): ReactElement {
  const desk = useDesk();
  const columns: ScreenColumn<CountyNotice>[] = [
    dateColumn('Date', ({ on }) => on),
    textColumn('County', ({ county }) => countyNameIn(desk, county)),
    textColumn('Notice', ({ type }) => NOTICE_TYPES[type]),
    FUND_COLUMN,
    textColumn('Reference', ({ reference }) => reference),
    ledgerColumn('Amount', ({ amount }) => amount),
  ];
  return (
    <Panel title="Notices from counties">
      <DataTable
        inset
        title="Notices from counties"
        items={notices}
        columns={columns}
        selection={NOTICE_SELECTION}
        sortBy="Date"
        empty=""
      />
    </Panel>
  );
}

export function StateLedger(): ReactElement {
  const ledger = useQuery(stateLedger, null);
  const { office } = useDesk();
  const actions = (
    <>
      <FormAction form={priorYearForm} input={{}} />
      <FormAction form={batchForm} input={{}} label="Distribute or transfer" variant="filled" />
    </>
  );
  return (
    <TabPage
      tabs={TABS}
      fills={false}
      title="State ledger"
      subtitle={ledger && `${stateOf(office.county)}, fiscal year ${ledger.fiscalYear}`}
      actions={actions}
    >
      {ledger?.isLocked && (
        <RefusalNotice
          tone="warn"
          refusal={{
            message: 'Nothing can be entered after October 20 until the ledger is rolled over.',
            link: LINKS.counties,
          }}
        />
      )}
      {ledger && ledger.notices.length > 0 && <Notices notices={ledger.notices} />}
      <Panel title="Funds">
        <DataTable
          inset
          title="State allocations"
          items={ledger?.funds}
          columns={FUND_COLUMNS}
          link={({ fund }) => reportAbout('state-ledger', 'fund', fund)}
          empty={
            <>
              Add a fund code under <SetupLink />, then distribute its allocation.
            </>
          }
        />
      </Panel>
      <Columns>
        <Panel title="County allocations">
          <DataTable
            inset
            title="County allocations"
            items={ledger?.counties}
            columns={COUNTY_COLUMNS}
            empty="Nothing has been distributed."
          />
        </Panel>
        <Panel
          title="Reserve accounts"
          actions={<FormAction form={reserveForm} input={{}} label="Add a reserve" size="compact-xs" />}
        >
          <DataTable
            inset
            title="Reserve accounts"
            items={ledger?.reserves}
            columns={RESERVE_COLUMNS}
            empty="Add a reserve to hold what the counties give back."
          />
        </Panel>
      </Columns>
      <Panel title="This year's batches">
        <DataTable
          inset
          title="State batches"
          items={ledger?.entries}
          columns={BATCH_COLUMNS}
          empty="Choose Distribute or transfer to enter a CCC-357."
        />
      </Panel>
    </TabPage>
  );
}
