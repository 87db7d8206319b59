import { SegmentedControl } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { nameOfPeriod } from '#shared/accounting/codes/periods';
import { COLUMN_NAMES, type Column, type ControlFile } from '#shared/accounting/funds/accumulators';
import { controlFile, controlList } from '#shared/accounting/funds/queries';
import { STATUS_COLUMNS } from '#shared/accounting/reports/columns';
import { statusPrintout } from '#shared/accounting/reports/printouts';
import { choicesOf } from '#shared/kernel/fields';
import { formatDate } from '#shared/kernel/format';
import { NO_MONEY } from '#shared/kernel/money';
import type { RecordLink } from '#shared/kernel/refusal';
import { amountColumn, column } from '#shared/reports/grid';
import type { ScreenProps } from '../../../ui/feature.ts';
import { Absent, Columns, Page, Panel } from '../../../ui/layout.tsx';
import { goTo } from '../../../ui/links.tsx';
import { Tag } from '../../../ui/marks.tsx';
import { PrintAction } from '../../../ui/PrintAction.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';
import { ACCOUNT_TABS } from '../tabs.ts';

type Row = Answer<typeof controlList>[number];
type Activity = Answer<typeof controlFile>['activity'][number];

const FILES = {
  appropriation: 'Appropriations',
  cash: 'Cash',
  document: 'Obligations and advances',
} as const;
const TITLES = {
  appropriation: 'Appropriation status',
  cash: 'Cash status',
  document: 'Obligation and advance status',
} as const;
const FIGURES: Readonly<Record<ControlFile, readonly string[]>> = {
  appropriation: ['Net appropriation', 'Allotted', 'Used', 'Available appropriation', 'Available allotment'],
  cash: ['Beginning cash', 'Cash balance', 'Vouchers not yet paid', 'Available cash'],
  document: ['Original amount', 'Adjustments', 'Liquidations', 'Payments', 'Balance'],
};

const toBalance = ({ id }: Row): RecordLink => ({ to: 'balance', id });

function markOf({ closedOn, overspentOn }: Row): string {
  return [overspentOn && `Overspent ${formatDate(overspentOn)}`, closedOn && `Closed ${formatDate(closedOn)}`]
    .filter(Boolean)
    .join(', ');
}

function columnsOf(file: ControlFile, shown: Column, figures = FIGURES[file]): ScreenColumn<Row>[] {
  return [
    column('Account', 'text', (row) => row.name, { weight: 2.2 }),
    column('For', 'text', (row) => row.title, { weight: 2.2 }),
    tagColumn('Note', markOf, (row) => (row.overspentOn ? 'bad' : 'plain'), 1.4),
    ...figures.map((label) =>
      amountColumn<Row>(label, ({ status }) => status.find((line) => line.label === label)?.[shown] ?? ''),
    ),
  ];
}

export function Balances({ link }: ScreenProps): ReactElement {
  const file = link.id === 'cash' || link.id === 'document' ? link.id : 'appropriation';
  const [shown, setShown] = useState<Column>('CM');
  const rows = useQuery(controlList, null)?.filter((row) => row.file === file);
  const controls = (
    <>
      <SegmentedControl
        aria-label="Kind of balance"
        data={choicesOf(FILES)}
        value={file}
        onChange={(id) => goTo({ to: link.to, id })}
      />
      <SegmentedControl
        aria-label="As of"
        data={choicesOf(COLUMN_NAMES)}
        value={shown}
        onChange={(name) => setShown(name as Column)}
      />
    </>
  );
  const print = (
    <PrintAction
      query={statusPrintout}
      input={{ ids: rows?.map(({ id }) => id) ?? [], title: TITLES[file] }}
      obstacle={!rows?.length && 'There is nothing to print.'}
    >
      Print in full
    </PrintAction>
  );
  return (
    <TabPage
      tabs={ACCOUNT_TABS}
      title={TITLES[file]}
      subtitle="Open a balance for its obligations and vouchers, and a voucher for its check and ledger entries."
      actions={print}
    >
      <DataTable
        title={TITLES[file]}
        subtitle={COLUMN_NAMES[shown]}
        items={rows}
        columns={columnsOf(file, shown)}
        controls={controls}
        link={toBalance}
        empty="None has been posted. Budget, obligation and travel batches make these."
      />
    </TabPage>
  );
}

function activityColumns(balance: string): ScreenColumn<Activity>[] {
  return [
    column('Date', 'date', (row) => row.on),
    column('Voucher', 'text', (row) => row.name),
    column('Month', 'text', (row) => nameOfPeriod(row.period), { weight: 1.3 }),
    column('Vendor', 'text', (row) => row.vendorName, { weight: 2 }),
    column('Check', 'text', (row) => row.check, { weight: 1.2 }),
    column('Posted to', 'text', (row) => row.moved, { weight: 4 }),
    amountColumn(balance, (row) => row.effect),
  ];
}

export function BalancePage({ link }: ScreenProps): ReactElement {
  const control = useQuery(controlFile, { id: link.id ?? '' });
  if (!control) return <Absent record={control} noun="balance" />;
  const { id, file, name, status, documents } = control;
  const subtitle = (
    <>
      {control.title}{' '}
      {markOf(control) && <Tag tone={control.overspentOn ? 'bad' : 'plain'}>{markOf(control)}</Tag>}
    </>
  );
  const print = (
    <PrintAction query={statusPrintout} input={{ ids: [id], title: TITLES[file] }}>
      Print
    </PrintAction>
  );
  const lines = status.filter(
    (line) => line.isBalance || [line.CM, line.PM, line.PY].some((amount) => amount !== NO_MONEY),
  );
  return (
    <Page title={name} subtitle={subtitle} actions={print}>
      <Columns>
        <Panel title="Totals">
          <DataTable
            inset
            title={`Totals of ${name}`}
            items={lines.filter((line) => !line.isBalance)}
            columns={STATUS_COLUMNS}
            empty="All are zero."
          />
        </Panel>
        <Panel title="Balances">
          <DataTable
            inset
            title={`Balances of ${name}`}
            items={lines.filter((line) => line.isBalance)}
            columns={STATUS_COLUMNS}
            empty="None."
          />
        </Panel>
      </Columns>
      {documents.length > 0 && (
        <Panel title="Obligations and advances">
          <DataTable
            inset
            title="Documents"
            items={documents}
            columns={columnsOf('document', 'CM')}
            link={toBalance}
            empty="None."
          />
        </Panel>
      )}
      <Panel title="What made this balance">
        <DataTable
          inset
          title={`Postings to ${name}`}
          items={control.activity}
          columns={activityColumns(FIGURES[file].at(-1) ?? '')}
          link={({ voucherId }) => ({ to: 'voucher', id: voucherId })}
          empty="Nothing."
        />
      </Panel>
    </Page>
  );
}
