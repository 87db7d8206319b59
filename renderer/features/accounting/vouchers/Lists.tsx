import { NativeSelect } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { CASE_OUTCOMES } from '#shared/accounting/paying/check-cases';
import { decideStop } from '#shared/accounting/paying/checks';
import { remittanceAdvice } from '#shared/accounting/reports/advice';
import { describeCheckState } from '#shared/accounting/reports/columns';
import { stopRequestPrintout } from '#shared/accounting/reports/printouts';
import {
  checkCaseList,
  standingOfVoucher,
  unpaidVouchers,
  type VoucherRow,
  voucherList,
} from '#shared/accounting/vouchers/queries';
import { unique } from '#shared/kernel/collections';
import type { RecordLink } from '#shared/kernel/refusal';
import { amountColumn, column, unlessZero } from '#shared/reports/grid';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { PrintoutAction } from '../../../ui/PrintAction.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { linkColumn, type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../../ui/table/DataTable.tsx';
import { rowAction } from '../../../ui/table/row-action.tsx';
import { type Answer, ask, useQuery } from '../../../workstation/use-query.ts';
import { useDateRange } from '../books/use-date-range.tsx';
import { STATUS_COLUMN } from '../kit.tsx';
import { ACCOUNT_TABS } from '../tabs.ts';
import { stopForm } from './forms.ts';

export const toVoucher = ({ id }: { id: string }): RecordLink => ({ to: 'voucher', id });

const ANY_STATUS = 'Any status';

const VOUCHER_COLUMNS: readonly ScreenColumn<VoucherRow>[] = [
  column('Vendor', 'text', (row) => row.vendorName, { weight: 2.2 }),
  column('Voucher', 'text', (row) => row.name),
  column('Invoice', 'text', (row) => row.header.invoice ?? row.lines[0]?.document ?? '', { weight: 1.1 }),
  STATUS_COLUMN,
  column('Due', 'date', (row) => row.schedule?.dueOn ?? ''),
];

export const PAYMENT_COLUMNS: readonly ScreenColumn<VoucherRow>[] = [
  ...VOUCHER_COLUMNS,
  column('Check', 'text', ({ checks }) => checks.map(({ number }) => number).join(', '), { weight: 1.3 }),
  column('Paid', 'date', ({ payment }) => (payment?.state === 'paid' ? payment.on : '')),
  column('Cleared', 'text', ({ checks }) => checks.slice(-1).map(describeCheckState).join(), { weight: 1.2 }),
  column('1099', 'text', ({ header }) => (header.isReported === 'Y' ? 'Yes' : ''), { weight: 0.5 }),
  amountColumn('Interest', ({ payment }) => unlessZero(payment?.interest ?? '')),
  amountColumn('Withheld', ({ payment }) => unlessZero(payment?.withheld ?? '')),
  amountColumn('Amount', (row) => row.net),
];

const ADVISING: Selection<VoucherRow> = {
  keyOf: (row) => row.id,
  nameOf: (row) => `voucher ${row.name}`,
  canSelect: (row) => Boolean(row.payment?.payableId),
  actions: (chosen) => (
    <PrintoutAction
      printout={() =>
        ask(remittanceAdvice, {
          payableIds: unique(chosen.flatMap(({ payment }) => payment?.payableId ?? [])),
        })
      }
      obstacle={chosen.length === 0 && 'Select some paid vouchers first.'}
    >
      Remittance advice
    </PrintoutAction>
  ),
};

export function AllVouchers(): ReactElement {
  const [status, setStatus] = useState(ANY_STATUS);
  const { range, boxes } = useDateRange();
  const all = useQuery(voucherList, {});
  const dateOf = ({ payment, header }: VoucherRow): string => payment?.on ?? header.date ?? '';
  const rows = all?.filter(
    (row) =>
      (status === ANY_STATUS || standingOfVoucher(row) === status) &&
      dateOf(row) >= (range.from ?? '') &&
      dateOf(row) <= (range.to ?? '9'),
  );
  const controls = (
    <>
      <NativeSelect
        size="xs"
        aria-label="Status"
        data={[ANY_STATUS, ...unique((all ?? []).map(standingOfVoucher)).sort()]}
        value={status}
        onChange={({ currentTarget }) => setStatus(currentTarget.value)}
      />
      {boxes}
    </>
  );
  return (
    <TabPage
      tabs={ACCOUNT_TABS}
      title="All vouchers"
      subtitle="Type a vendor, voucher, invoice or check number in the filter. Open a voucher for its checks and ledger entries."
    >
      <DataTable
        title="All vouchers"
        items={rows}
        columns={PAYMENT_COLUMNS}
        sortBy="Vendor"
        controls={controls}
        selection={ADVISING}
        link={toVoucher}
        empty={
          all?.length
            ? 'No voucher matches.'
            : 'No voucher has been keyed. Open a batch of invoices to key one.'
        }
      />
    </TabPage>
  );
}

type Unpaid = Answer<typeof unpaidVouchers>[number];

const UNPAID_COLUMNS: readonly ScreenColumn<Unpaid>[] = [
  ...VOUCHER_COLUMNS,
  column('Pay on', 'date', (row) => row.payOn),
  column('Note', 'text', (row) => row.note || (row.isPicked ? 'Picked for the next run' : ''), { weight: 2 }),
  amountColumn('Discount', (row) => row.schedule?.offer?.amount ?? ''),
  amountColumn('Amount', (row) => row.net),
];

export function UnpaidVouchers(): ReactElement {
  return (
    <TabPage
      tabs={ACCOUNT_TABS}
      title="Unpaid vouchers"
      subtitle="Each waits for its pay date. Open one to hold, reschedule or cancel it."
    >
      <DataTable<Unpaid>
        title="Unpaid vouchers"
        items={useQuery(unpaidVouchers, null)}
        columns={UNPAID_COLUMNS}
        sortBy="Pay on"
        link={toVoucher}
        empty="Every approved voucher has been paid."
      />
    </TabPage>
  );
}

type Case = Answer<typeof checkCaseList>[number];

function caseActions({ id, outcome, contact }: Case): ReactElement {
  const decide = (label: string, decided: 'stopped' | 'withdrawn'): ReactElement => (
    <CommandAction
      command={decideStop}
      size="compact-xs"
      onClick={() =>
        perform(decideStop, { caseId: id, outcome: decided }, 'It shows once the center has it.')
      }
    >
      {label}
    </CommandAction>
  );
  return (
    <>
      {contact && (
        <PrintoutAction size="compact-xs" printout={() => ask(stopRequestPrintout, { id })}>
          Print
        </PrintoutAction>
      )}
      {outcome === 'waiting' && decide('Confirm', 'stopped')}
      {outcome === 'waiting' && decide('Withdraw', 'withdrawn')}
    </>
  );
}

const CASE_COLUMNS: readonly ScreenColumn<Case>[] = [
  column('Date', 'date', (row) => row.history[0]?.on ?? ''),
  linkColumn(
    'Check',
    (row) => row.checkNumber,
    (row) => toVoucher({ id: row.voucherId }),
    1.2,
  ),
  column('Payee', 'text', (row) => row.payee, { weight: 2 }),
  column('Why', 'text', (row) => [row.ground, row.reason].filter(Boolean).join('. '), { weight: 2.6 }),
  tagColumn(
    'Outcome',
    (row) => CASE_OUTCOMES[row.outcome],
    (row) => (row.outcome === 'waiting' ? 'warn' : 'plain'),
    1.7,
  ),
  amountColumn('Amount', (row) => row.amount),
  rowAction(caseActions, 2.2),
];

export function CheckCases(): ReactElement {
  return (
    <TabPage
      tabs={ACCOUNT_TABS}
      title="Stopped and returned checks"
      subtitle="Confirm a stop once the bank has. Record a returned check on its voucher, and clearings under Pay out, Reconciliation."
      actions={<FormAction form={stopForm} input={{}} variant="filled" />}
    >
      <DataTable
        title="Stopped and returned checks"
        items={useQuery(checkCaseList, null)}
        columns={CASE_COLUMNS}
        sortBy="Date"
        empty="No vendor's check has been stopped or returned."
      />
    </TabPage>
  );
}
