import type { ReactElement } from 'react';
import { settleRun } from '#shared/finance/disbursement/commands';
import { officeBank } from '#shared/finance/disbursement/office-bank';
import { bankFile, checkPrintout, runList } from '#shared/finance/disbursement/queries';
import { addressLines } from '#shared/finance/payees/addressee';
import { formatDate } from '#shared/kernel/format';
import { amountColumn, column } from '#shared/reports/grid';
import { Action, CommandAction, perform } from '../../../ui/commands.tsx';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { Facts, Hint, Panel } from '../../../ui/layout.tsx';
import { PrintoutAction } from '../../../ui/PrintAction.tsx';
import { saveText } from '../../../ui/printing.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import type { ScreenColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { rowAction } from '../../../ui/table/row-action.tsx';
import { type Answer, ask, useQuery } from '../../../workstation/use-query.ts';
import { PAYING_TABS } from '../tabs.ts';
import { bankForm } from './forms.ts';

type Run = Answer<typeof runList>[number];

function RunActions({
  run: { id: runId, entries, prenotes, checks, settledOn, wasForgotten },
}: {
  run: Run;
}): ReactElement {
  return (
    <>
      {wasForgotten && <span className="dimmed">Recorded after a restore</span>}
      {!wasForgotten && entries.count + prenotes.length > 0 && (
        <Action size="compact-xs" onClick={async () => saveText(await ask(bankFile, { runId }))}>
          Save the bank file
        </Action>
      )}
      {!wasForgotten && checks.count > 0 && (
        <PrintoutAction size="compact-xs" printout={() => ask(checkPrintout, { runId })}>
          Print the checks
        </PrintoutAction>
      )}
      {entries.count > 0 && !settledOn && (
        <CommandAction
          command={settleRun}
          size="compact-xs"
          onClick={() => perform(settleRun, { runId }, 'Sent to the center.')}
        >
          It settled
        </CommandAction>
      )}
    </>
  );
}

const RUN_COLUMNS: readonly ScreenColumn<Run>[] = [
  column('Run', 'number', (run) => String(run.number)),
  column('Released', 'text', (run) => `${formatDate(run.on)} by ${run.by}`, { weight: 1.8 }),
  column('Direct deposits', 'number', (run) => String(run.entries.count), { total: true }),
  amountColumn('By direct deposit', (run) => run.entries.amount),
  column('Checks', 'number', (run) => String(run.checks.count), { total: true }),
  amountColumn('By check', (run) => run.checks.amount),
  column('Settled', 'date', (run) => run.settledOn ?? ''),
  rowAction((run) => <RunActions run={run} />, 4),
];

export function Runs(): ReactElement {
  return (
    <TabPage
      tabs={PAYING_TABS}
      title="Bank files and checks"
      subtitle="Saving or printing again gives the same file and the same checks. Send each to the bank once."
    >
      <DataTable
        title="Payment runs"
        items={useQuery(runList, null)}
        columns={RUN_COLUMNS}
        empty="Nothing has been released. A release that is waiting for the center appears after the next sync."
      />
    </TabPage>
  );
}

export function OfficeBank(): ReactElement {
  const bank = useQuery(officeBank, null);
  const input = bank ? { before: bank.payer, after: bank.payer } : {};
  return (
    <TabPage
      tabs={PAYING_TABS}
      fills={false}
      title="Office's bank"
      subtitle="What goes on bank files, checks and 1099s."
      actions={<FormAction form={bankForm} input={input} variant="filled" />}
    >
      <Panel title="Payer">
        {bank === null && <Hint>Nothing is on file. Payments can be signed, but not released.</Hint>}
        {bank && (
          <Facts
            items={[
              ['Name', bank.payer.payerName],
              ['Address', addressLines(bank.payer).join(', ')],
              ['Employer number', `Ending in ${bank.payer.employerId.slice(-4)}`],
              ['Bank', `${bank.payer.bankName}, routing ${bank.payer.routing}`],
              ['Account', `Ending in ${bank.lastFour}`],
            ]}
          />
        )}
      </Panel>
    </TabPage>
  );
}
