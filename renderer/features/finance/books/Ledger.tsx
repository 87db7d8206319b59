import { type ReactElement, useState } from 'react';
import { ACCOUNTS, type Account } from '#shared/finance/ledger/accounts';
import { journalLines, ledgerExport, trialBalance } from '#shared/finance/ledger/queries';
import { isBusinessDate } from '#shared/kernel/dates';
import { formatDate, formatMoney } from '#shared/kernel/format';
import { sum } from '#shared/kernel/money';
import { amountColumn, type Column, column } from '#shared/reports/grid';
import { Action } from '../../../ui/commands.tsx';
import type { ScreenProps } from '../../../ui/feature.ts';
import { DateBox } from '../../../ui/form/DateBox.tsx';
import { Page } from '../../../ui/layout.tsx';
import { Tag } from '../../../ui/marks.tsx';
import { saveText } from '../../../ui/printing.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { today } from '../../../workstation/desk.ts';
import { type Answer, ask, useQuery } from '../../../workstation/use-query.ts';
import { LEDGER_TABS } from '../tabs.ts';

type Balance = Answer<typeof trialBalance>[number];
type Line = Answer<typeof journalLines>[number];

const SIDES: readonly Column<Pick<Line, 'debit' | 'credit'>>[] = [
  amountColumn('Debit', (row) => row.debit),
  amountColumn('Credit', (row) => row.credit),
];

const BALANCE_COLUMNS: readonly Column<Balance>[] = [
  column('Account', 'text', (row) => row.name, { weight: 2 }),
  column('Kind', 'text', ({ type }) => type.charAt(0).toUpperCase() + type.slice(1)),
  ...SIDES,
];

export const JOURNAL_COLUMNS: readonly Column<Line>[] = [
  column('Date', 'date', (line) => line.on),
  column('Entry', 'text', (line) => line.memo, { weight: 3 }),
  column('Producer or vendor', 'text', (line) => line.party, { weight: 1.8 }),
  column('Account', 'text', (line) => line.account),
  ...SIDES,
];

export function TrialBalance(): ReactElement {
  const [typed, setTyped] = useState(today());
  const through = isBusinessDate(typed) ? typed : today();
  const rows = useQuery(trialBalance, { through }, { keep: true });
  const gap = sum(rows?.map(({ balance }) => balance) ?? []);
  const subtitle = (
    <>
      Open an account to see its entries, and an entry to see its document. The chart of accounts is assumed.{' '}
      {rows && (
        <Tag tone={gap.isZero() ? 'good' : 'bad'}>
          {gap.isZero() ? 'In balance' : `Out by ${formatMoney(gap.abs())}`}
        </Tag>
      )}
    </>
  );
  const save = async (): Promise<void> =>
    saveText({ name: `Ledger ${today()}.journal`, text: await ask(ledgerExport, null) });
  return (
    <TabPage
      tabs={LEDGER_TABS}
      title="Trial balance"
      subtitle={subtitle}
      actions={<Action onClick={save}>Export for hledger</Action>}
    >
      <DataTable
        title="Trial balance"
        subtitle={`Through ${formatDate(through)}`}
        items={rows}
        columns={BALANCE_COLUMNS}
        controls={<DateBox label="Through" value={typed} onChange={setTyped} />}
        link={({ account }) => ({ to: 'journal', id: account })}
        empty="Nothing has been posted. Signing a payment makes the first entry."
      />
    </TabPage>
  );
}

function Lines({ title, lines }: { title: string; lines: readonly Line[] | undefined }): ReactElement {
  return (
    <DataTable
      title={title}
      items={lines}
      columns={JOURNAL_COLUMNS}
      link={(line) => line.source}
      empty="Nothing has been posted."
    />
  );
}

export function Journal({ link }: ScreenProps): ReactElement {
  const name = ACCOUNTS[link.id as Account]?.name;
  const title = name ? `Journal: ${name}` : 'Journal';
  return (
    <TabPage
      tabs={LEDGER_TABS}
      title={title}
      subtitle="An entry is never changed. A correction is a new entry."
    >
      <Lines title={title} lines={useQuery(journalLines, { account: link.id })} />
    </TabPage>
  );
}

export function DocumentEntries({ link }: ScreenProps): ReactElement {
  return (
    <Page title="Ledger entries" subtitle={`Posted by document ${link.id}`} fills>
      <Lines title="Ledger entries" lines={useQuery(journalLines, { sourceId: link.id })} />
    </Page>
  );
}
