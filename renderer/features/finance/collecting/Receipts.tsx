import type { ReactElement } from 'react';
import { officeBank } from '#shared/finance/disbursement/office-bank';
import { recordReceipt } from '#shared/finance/receipts/commands';
import { cancelDeposit, confirmDeposit, scheduleDeposit } from '#shared/finance/receipts/deposits';
import {
  APPLIED_COLUMNS,
  depositFile,
  depositList,
  RECEIPT_COLUMNS,
  type ReceiptRow,
  receiptFile,
  receiptList,
} from '#shared/finance/receipts/queries';
import {
  type Applied,
  DEPOSIT_STATES,
  type Deposit,
  heldIn,
  nameOfDocument,
  RECEIPT_STATES,
} from '#shared/finance/receipts/records';
import { countOf, formatMoney } from '#shared/kernel/format';
import type { RecordLink } from '#shared/kernel/refusal';
import { amountColumn, column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import type { ScreenProps } from '../../../ui/feature.ts';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { openForm } from '../../../ui/form/open-form.ts';
import { Absent, Facts, Page, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { PrintoutAction } from '../../../ui/PrintAction.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../../ui/table/DataTable.tsx';
import { ask, useQuery } from '../../../workstation/use-query.ts';
import { RECEIPT_TABS } from '../tabs.ts';
import { depositForm, dishonorForm, heldForm, startApplying, startReceipt, voidForm } from './forms.ts';

const TONES = {
  recorded: 'warn',
  scheduled: 'info',
  confirmed: 'good',
  dishonored: 'bad',
  void: 'plain',
  canceled: 'plain',
} as const;

const receiptLink = ({ id }: ReceiptRow): RecordLink => ({ to: 'receipt', id });

const LIST_COLUMNS: readonly ScreenColumn<ReceiptRow>[] = [
  ...RECEIPT_COLUMNS.slice(0, -1),
  column('Date', 'date', (receipt) => receipt.on),
  tagColumn(
    'Status',
    (receipt) => RECEIPT_STATES[receipt.state],
    (receipt) => TONES[receipt.state],
  ),
  ...RECEIPT_COLUMNS.slice(-1),
];

async function startDeposit(chosen: readonly ReceiptRow[]): Promise<void> {
  const bank = (await ask(officeBank, null))?.payer.bankName ?? '';
  openForm(depositForm, `Deposit ${countOf(chosen.length, 'receipt')}`, {
    receiptIds: chosen.map(({ id }) => id),
    bank,
  });
}

const SELECTION: Selection<ReceiptRow> = {
  commands: [scheduleDeposit],
  keyOf: ({ id }) => id,
  nameOf: (receipt) => `${receipt.remitterName}, ${formatMoney(receipt.amount)}`,
  canSelect: ({ state }) => state === 'recorded',
  actions: (chosen) => (
    <CommandAction
      command={scheduleDeposit}
      obstacle={chosen.length === 0 && 'Select some first.'}
      onClick={() => startDeposit(chosen)}
    >
      Prepare a deposit
    </CommandAction>
  ),
};

export function Receipts(): ReactElement {
  const add = (
    <CommandAction command={recordReceipt} variant="filled" onClick={() => startReceipt()}>
      Receipt money
    </CommandAction>
  );
  return (
    <TabPage
      tabs={RECEIPT_TABS}
      title="Receipts"
      subtitle="Money taken for debts, loans and fees."
      actions={add}
    >
      <DataTable
        title="Receipts"
        items={useQuery(receiptList, null)}
        columns={LIST_COLUMNS}
        sortBy="Receipt"
        link={receiptLink}
        selection={SELECTION}
        empty="No money has been receipted."
      />
    </TabPage>
  );
}

function linkOfApplied({ debtId, refundId, takenBy }: Applied): RecordLink | undefined {
  if (debtId) return { to: 'debt', id: debtId };
  return refundId ? { to: 'payment', id: refundId } : takenBy?.link;
}

export function ReceiptPage({ link }: ScreenProps): ReactElement {
  const file = useQuery(receiptFile, { id: link.id ?? '' });
  if (!file) return <Absent record={file} noun="receipt" />;
  const { id, state, tender, reversal, depositId, amount, applications, remitterId } = file.receipt;
  const held = heldIn(file.receipt);
  const actions = (
    <>
      {held.gt(0) && (
        <CommandAction
          command={heldForm.command}
          onClick={() => startApplying(id, remitterId, held.toFixed(2))}
        >
          {heldForm.command.title}
        </CommandAction>
      )}
      {state === 'recorded' && (
        <FormAction form={voidForm} input={{ receiptId: id }} subject={formatMoney(amount)} />
      )}
      {tender !== 'cash' && !reversal && (
        <FormAction form={dishonorForm} input={{ receiptId: id }} subject={formatMoney(amount)} />
      )}
      <PrintoutAction variant="filled" printout={() => file.printout}>
        Print the receipt
      </PrintoutAction>
    </>
  );
  return (
    <Page title={`Receipt for ${formatMoney(amount)}`} actions={actions}>
      <Panel title="Receipt" actions={<Link to={{ to: 'entries', id }}>Its ledger entries</Link>}>
        <Facts
          items={[
            ...file.facts,
            ['Deposit', depositId && <Link to={{ to: 'deposit', id: depositId }}>Open the schedule</Link>],
          ]}
        />
      </Panel>
      <Panel title="What it paid">
        <DataTable
          inset
          title="What it paid"
          items={applications}
          columns={APPLIED_COLUMNS}
          link={linkOfApplied}
          empty=""
        />
      </Panel>
    </Page>
  );
}

const DEPOSIT_COLUMNS: readonly ScreenColumn<Deposit>[] = [
  column('Schedule', 'text', nameOfDocument),
  column('Date', 'date', (deposit) => deposit.on),
  column('Bank', 'text', (deposit) => deposit.bank, { weight: 2 }),
  tagColumn(
    'Status',
    (deposit) => DEPOSIT_STATES[deposit.state],
    (deposit) => TONES[deposit.state],
  ),
  amountColumn('Amount', (deposit) => (deposit.state === 'canceled' ? '' : deposit.amount)),
];

export function Deposits(): ReactElement {
  return (
    <TabPage tabs={RECEIPT_TABS} title="Deposits" subtitle="Confirm each once the bank has taken it.">
      <DataTable
        title="Deposits"
        items={useQuery(depositList, null)}
        columns={DEPOSIT_COLUMNS}
        sortBy="Schedule"
        link={({ id }) => ({ to: 'deposit', id })}
        empty={
          <>
            To prepare one, select what is to be deposited under{' '}
            <Link inText to={{ to: 'receipts' }}>
              Receipts
            </Link>
            .
          </>
        }
      />
    </TabPage>
  );
}

export function DepositPage({ link }: ScreenProps): ReactElement {
  const file = useQuery(depositFile, { id: link.id ?? '' });
  if (!file) return <Absent record={file} noun="deposit" />;
  const { id: depositId, state, amount } = file.deposit;
  const actions = (
    <>
      <PrintoutAction printout={() => file.printout}>Print the CCC-257</PrintoutAction>
      {state === 'scheduled' &&
        [cancelDeposit, confirmDeposit].map((command) => (
          <CommandAction
            key={command.name}
            command={command}
            variant={command === confirmDeposit ? 'filled' : 'default'}
            onClick={() => perform(command, { depositId }, 'Saved.')}
          >
            {command.title.replace(' a ', ' the ')}
          </CommandAction>
        ))}
    </>
  );
  return (
    <Page title={`Deposit of ${formatMoney(amount)}`} actions={actions}>
      <Panel title="Schedule" actions={<Link to={{ to: 'entries', id: depositId }}>Its ledger entries</Link>}>
        <Facts items={file.facts} />
      </Panel>
      <Panel title="Receipts">
        <DataTable
          inset
          title="Receipts"
          items={file.receipts}
          columns={RECEIPT_COLUMNS}
          link={receiptLink}
          empty=""
        />
      </Panel>
    </Page>
  );
}
