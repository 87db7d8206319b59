import type { ReactElement } from 'react';
import { postMemo } from '#shared/programs/conservation/ledger/allocations';
import type { SummaryLine } from '#shared/programs/conservation/ledger/balances';
import { countyLedger } from '#shared/programs/conservation/ledger/queries';
import {
  balanceColumns,
  dateColumn,
  FUND_COLUMN,
  ledgerColumn,
  textColumn,
} from '#shared/programs/conservation/reports/definition';
import type { Memo } from '#shared/programs/conservation/state/mail';
import { gridOf } from '#shared/reports/grid';
import { perform } from '../../../ui/commands.tsx';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { Panel } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/marks.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { SmallGrid } from '../../../ui/Sections.tsx';
import { actionColumn, type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';
import { ReportAction, reportAbout, SetupLink, TABS } from '../kit.tsx';
import { adjustmentForm, allocationForm, refundForm } from './forms.ts';

type FundRow = Answer<typeof countyLedger>['funds'][number];

const FUND_COLUMNS: readonly ScreenColumn<FundRow>[] = [
  FUND_COLUMN,
  ...balanceColumns<FundRow>(),
  ledgerColumn('Can be obligated', ({ obligable }) => obligable),
  tagColumn(
    'Contract ledger',
    ({ differences }) => (differences.length === 0 ? 'Agrees' : 'Differs'),
    ({ differences }) => (differences.length === 0 ? 'good' : 'bad'),
    1,
  ),
];

const MEMO_COLUMNS: readonly ScreenColumn<Memo>[] = [
  dateColumn('Date', ({ on }) => on),
  FUND_COLUMN,
  textColumn('Reference', ({ reference }) => reference, 2),
  ledgerColumn('Change', ({ amount }) => amount, false),
  actionColumn('Post', postMemo, ({ id }) => perform(postMemo, { memoId: id }, 'Posted.')),
];

const MONTH_COLUMNS = [
  textColumn<SummaryLine>('As of', ({ label }) => label),
  ...balanceColumns<SummaryLine>(undefined, false),
];

export function Ledger(): ReactElement {
  const ledger = useQuery(countyLedger, null);
  const actions = (
    <>
      <FormAction form={adjustmentForm} input={{}} label="Manual adjustment" />
      <FormAction form={refundForm} input={{}} label="Ledger refund" />
      <FormAction form={allocationForm} input={{}} />
    </>
  );
  return (
    <TabPage
      tabs={TABS}
      fills={false}
      title="County ledger"
      subtitle={ledger && `Fiscal year ${ledger.fiscalYear}. Choose a fund to see its entries.`}
      actions={actions}
    >
      {ledger && ledger.memos.length > 0 && (
        <Panel title="Allocation memos to post">
          <DataTable
            inset
            title="Allocation memos to post"
            items={ledger.memos}
            columns={MEMO_COLUMNS}
            sortBy="Date"
            empty=""
          />
        </Panel>
      )}
      {ledger?.funds
        .flatMap(({ differences }) => differences)
        .map((difference) => (
          <Notice key={difference} tone="bad">
            {difference}
          </Notice>
        ))}
      <Panel
        title="Funds"
        actions={
          <ReportAction id="reconciliation" size="compact-xs">
            Reconciliation
          </ReportAction>
        }
      >
        <DataTable
          inset
          title="Ledger balances"
          items={ledger?.funds}
          columns={FUND_COLUMNS}
          link={({ fund }) => reportAbout('sequential-ledger', 'fund', fund)}
          empty={
            <>
              Nothing has been allocated. Make a fund eligible under <SetupLink />, then post its allocation.
            </>
          }
        />
      </Panel>
      {ledger?.funds.map(({ fund, months }) => (
        <Panel key={fund} title={`Month-end balances: ${fund}`}>
          <SmallGrid grid={gridOf(MONTH_COLUMNS, months)} />
        </Panel>
      ))}
    </TabPage>
  );
}
