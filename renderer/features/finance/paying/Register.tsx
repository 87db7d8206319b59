import type { ReactElement } from 'react';
import { reissue } from '#shared/finance/disbursement/commands';
import { disbursementRegister } from '#shared/finance/disbursement/queries';
import { readPaidList, reconcileChecks, reconciledItems } from '#shared/finance/disbursement/reconcile';
import {
  awaitsReissue,
  DISBURSEMENT_STATES,
  hasFailed,
  nameOfDisbursement,
} from '#shared/finance/disbursement/records';
import { payeeFile } from '#shared/finance/payees/queries';
import { describeAccount, usableAccount } from '#shared/finance/payees/records';
import type { SourceFile } from '#shared/import/sheets';
import { sortBy } from '#shared/kernel/collections';
import { formatMoney } from '#shared/kernel/format';
import { amountColumn, column } from '#shared/reports/grid';
import { CommandAction } from '../../../ui/commands.tsx';
import type { ScreenProps } from '../../../ui/feature.ts';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { openForm } from '../../../ui/form/open-form.ts';
import type { Tone } from '../../../ui/marks.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { rowAction } from '../../../ui/table/row-action.tsx';
import { type Answer, ask, useQuery } from '../../../workstation/use-query.ts';
import { FileAction } from '../FileAction.tsx';
import { PAYING_TABS } from '../tabs.ts';
import { reconciliationForm, reissueForm, returnForm, stopForm } from './forms.ts';

type Row = Answer<typeof disbursementRegister>[number];

function subjectOf(row: Row): string {
  return `${formatMoney(row.amount)} to ${row.names.join(' and ')}`;
}

async function startReissue(row: Row): Promise<void> {
  const file = row.toAssignee || row.names.length > 1 ? null : await ask(payeeFile, { id: row.payeeId });
  const account = file && usableAccount(file, file.account);
  const accounts = account ? { [account.id]: `Direct deposit to ${describeAccount(account)}` } : {};
  openForm(reissueForm, `Reissue ${subjectOf(row)}`, { disbursementId: row.id, accounts });
}

function actionFor(row: Row): ReactElement | null {
  if (awaitsReissue(row)) {
    return (
      <CommandAction command={reissue} size="compact-xs" onClick={() => startReissue(row)}>
        Reissue
      </CommandAction>
    );
  }
  if (hasFailed(row) || row.state === 'paid') return null;
  return (
    <FormAction
      form={row.account ? returnForm : stopForm}
      input={{ disbursementId: row.id }}
      size="compact-xs"
      label={row.account ? 'Returned' : 'Void or cancel'}
      subject={subjectOf(row)}
    />
  );
}

function toneOf(row: Row): Tone {
  if (awaitsReissue(row) || row.isStale) return 'bad';
  return row.state === 'paid' || row.state === 'settled' ? 'good' : 'plain';
}

const REGISTER_COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Number', 'text', nameOfDisbursement, { weight: 2 }),
  column('Date', 'date', (row) => row.on),
  column('Payable to', 'text', (row) => row.names.join(' and '), { weight: 2.2 }),
  tagColumn('Status', (row) => (row.isStale ? 'Stale' : DISBURSEMENT_STATES[row.state]), toneOf),
  column(
    'Note',
    'text',
    ({ reason, reissuedAs, memo }) =>
      [reason || memo, reissuedAs && `reissued as ${reissuedAs}`].filter(Boolean).join('; '),
    { weight: 2.2 },
  ),
  amountColumn('Came back', (row) => (hasFailed(row) ? row.amount : '')),
  amountColumn('Amount', (row) => (hasFailed(row) ? '' : row.amount)),
  rowAction(actionFor, 1.5),
];

const LISTS = {
  register: { title: 'Disbursement register', includes: () => true, empty: 'Nothing has been released.' },
  outstanding: {
    title: 'Uncashed checks',
    includes: (row: Row) => row.state === 'issued',
    empty: 'Every check has been paid or stopped.',
  },
  reissues: {
    title: 'To reissue',
    includes: awaitsReissue,
    empty: 'No returned direct deposit or stopped check is waiting.',
  },
};

export function Register({ link }: ScreenProps): ReactElement {
  const { title, includes, empty } = LISTS[link.to as keyof typeof LISTS];
  const rows = useQuery(disbursementRegister, {})?.filter(includes);
  return (
    <TabPage
      tabs={PAYING_TABS}
      title={title}
      subtitle="A return, void or reissue shows once the center has it."
    >
      <DataTable
        title={title}
        items={rows}
        columns={REGISTER_COLUMNS}
        sortBy="Number"
        link={(row) => ({ to: 'payment', id: row.payableId })}
        empty={empty}
      />
    </TabPage>
  );
}

type Item = Answer<typeof reconciledItems>[number];

const ITEM_COLUMNS: readonly ScreenColumn<Item>[] = [
  column('Check', 'text', (item) => item.number),
  column('Paid', 'date', (item) => item.paidOn),
  column('Reconciled', 'date', (item) => item.reconciledOn),
  tagColumn(
    'Finding',
    (item) => item.finding,
    (item) => (item.finding === 'Matched' ? 'good' : 'bad'),
  ),
  column('Detail', 'text', (item) => item.detail, { weight: 3 }),
  amountColumn('Amount', (item) => item.amount),
];

async function openPaidList(file: SourceFile): Promise<void> {
  openForm(reconciliationForm, `Reconcile ${file.name}`, { items: await ask(readPaidList, file) });
}

export function Reconciliation(): ReactElement {
  const items = useQuery(reconciledItems, null);
  const actions = (
    <>
      <FormAction form={reconciliationForm} input={{}} label="Type the bank's list" />
      <FileAction label="Open the bank's list" command={reconcileChecks} onRead={openPaidList} />
    </>
  );
  return (
    <TabPage
      tabs={PAYING_TABS}
      title="Check reconciliation"
      subtitle="The bank's paid list against the register. A file needs columns for check number, amount and date paid."
      actions={actions}
    >
      <DataTable
        title="Check reconciliation"
        items={
          items &&
          sortBy(
            items,
            ({ finding }) => String(finding === 'Matched'),
            ({ number }) => number,
          )
        }
        columns={ITEM_COLUMNS}
        empty="No list has been reconciled."
      />
    </TabPage>
  );
}
