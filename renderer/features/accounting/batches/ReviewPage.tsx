import { Checkbox, NativeSelect, Stack, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { PostingResult } from '#shared/accounting/batches/posting';
import { computedTotals, describeTotals } from '#shared/accounting/batches/records';
import { DECISIONS, releaseBatch } from '#shared/accounting/batches/release';
import { recallBatch } from '#shared/accounting/batches/submit';
import { amountIn, shownAs } from '#shared/accounting/codes/tidy';
import { describeFailure } from '#shared/accounting/edits/failure';
import { accountOf, titleOfEntry } from '#shared/accounting/reports/columns';
import type { TitledLine, VoucherRow } from '#shared/accounting/vouchers/queries';
import { unique } from '#shared/kernel/collections';
import { choicesOf } from '#shared/kernel/fields';
import { countOf, formatMoney } from '#shared/kernel/format';
import { amountColumn, column } from '#shared/reports/grid';
import { CommandAction, perform, send, tellDone, tellRefused } from '../../../ui/commands.tsx';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { History } from '../../../ui/History.tsx';
import { Facts, Hint, Page, Panel } from '../../../ui/layout.tsx';
import { Notice } from '../../../ui/marks.tsx';
import { linkColumn, type ScreenColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { STATUS_COLUMN } from '../kit.tsx';
import { preAuditForm, turnBackForm } from './forms.ts';
import type { BatchPageProps } from './page-props.ts';

interface Verdict {
  readonly isChecked: boolean;
  readonly decision: keyof typeof DECISIONS;
  readonly reason: string;
}

const UNDECIDED: Verdict = { isChecked: false, decision: 'release', reason: '' };

function describeLine(line: TitledLine, isAlone: boolean): string {
  const what = [line.code !== 'EXP' && titleOfEntry(line), line.document, line.reference, line.subject];
  const amount = isAlone ? '' : `, ${formatMoney(amountIn(line.amount))}`;
  return `${what.filter(Boolean).join(', ')} (${accountOf(line)})${amount}`;
}

function describeLines({ titledLines }: VoucherRow): string {
  return titledLines.map((line) => describeLine(line, titledLines.length === 1)).join('; ');
}

function describeRelease({ posted, suspended }: PostingResult): string {
  if (posted + suspended === 0) return 'Saved. Nothing has posted yet.';
  return `Released. ${countOf(posted, 'voucher')} posted${suspended > 0 ? `, and ${suspended} suspended` : ''}.`;
}

function notesOn({ failures, header, note }: VoucherRow): string {
  return unique([note, header.memo, ...failures.map((found) => `${found.code}: ${describeFailure(found)}`)])
    .filter(Boolean)
    .join(' ');
}

const COLUMNS: readonly ScreenColumn<VoucherRow>[] = [
  linkColumn(
    'Voucher',
    (row) => row.name,
    ({ id }) => ({ to: 'voucher', id }),
    1,
  ),
  column('Vendor', 'text', (row) => row.vendorName, { weight: 1.9 }),
  column(
    'Invoice',
    'text',
    ({ header }) =>
      [header.invoice, shownAs('invoiceDate', header.invoiceDate ?? '')].filter(Boolean).join(', '),
    { weight: 1.7 },
  ),
  column('Lines', 'text', describeLines, { weight: 2.2 }),
  column('Notes', 'text', notesOn, { weight: 2 }),
  amountColumn('Net', (row) => row.net),
];

function auditColumns(
  sampleIds: readonly string[],
  verdictOf: (row: VoucherRow) => Verdict,
  decide: (row: VoucherRow, change: Partial<Verdict>) => void,
): ScreenColumn<VoucherRow>[] {
  const sample = (row: VoucherRow): ReactElement | false =>
    row.state === 'entered' &&
    sampleIds.includes(row.id) && (
      <Checkbox
        label="Checked"
        aria-label={`Checked voucher ${row.name} against its papers`}
        checked={verdictOf(row).isChecked}
        onChange={({ currentTarget }) => decide(row, { isChecked: currentTarget.checked })}
      />
    );
  function decision(row: VoucherRow): ReactElement | string {
    if (row.state !== 'entered') return STATUS_COLUMN.value(row);
    const verdict = verdictOf(row);
    return (
      <Stack gap={4}>
        <NativeSelect
          size="xs"
          aria-label={`Decision on voucher ${row.name}`}
          data={choicesOf(DECISIONS)}
          value={verdict.decision}
          onChange={({ currentTarget }) =>
            decide(row, { decision: currentTarget.value as Verdict['decision'] })
          }
        />
        {(verdict.decision === 'hold' || verdict.decision === 'return') && (
          <TextInput
            aria-label={`Reason for voucher ${row.name}`}
            placeholder="Why?"
            value={verdict.reason}
            onChange={({ currentTarget }) => decide(row, { reason: currentTarget.value })}
          />
        )}
      </Stack>
    );
  }
  return [
    {
      ...column('Sample', 'text', (row) => (sampleIds.includes(row.id) ? 'Yes' : ''), { weight: 1.1 }),
      draw: sample,
    },
    { ...column('Decision', 'text', () => '', { weight: 1.6 }), draw: decision, isOnScreenOnly: true },
  ];
}

export function ReviewPage({ batch, title, subtitle, print }: BatchPageProps): ReactElement {
  const [verdicts, setVerdicts] = useState<Readonly<Record<string, Verdict>>>({});
  const { id: batchId, state, sampleIds, bar } = batch;
  const verdictOf = ({ id }: VoucherRow): Verdict => verdicts[id] ?? UNDECIDED;
  const waiting = batch.vouchers.filter((row) => row.state === 'entered');
  const going = waiting.filter((row) => ['release', 'hold'].includes(verdictOf(row).decision));
  const unchecked = waiting.filter(
    (row) => sampleIds.includes(row.id) && !verdictOf(row).isChecked && verdictOf(row).decision !== 'return',
  );
  const isSubmitted = state === 'submitted';

  async function release(): Promise<void> {
    const decisions = waiting.map((row) => ({
      voucherId: row.id,
      decision: verdictOf(row).decision,
      reason: verdictOf(row).reason,
    }));
    const checkedIds = waiting.filter((row) => verdictOf(row).isChecked).map(({ id }) => id);
    const outcome = await send(releaseBatch.name, { batchId, seen: batch.digest, checkedIds, decisions });
    if (outcome.status !== 'applied')
      return outcome.status === 'refused' ? tellRefused(outcome.refusals[0]) : undefined;
    setVerdicts({});
    tellDone(describeRelease(outcome.result as PostingResult));
  }

  const actions = (
    <>
      {print}
      {state === 'preAudit' && (
        <FormAction form={preAuditForm} input={{ batchId }} label="Pass or return" variant="filled" />
      )}
      {isSubmitted && (
        <>
          <CommandAction command={recallBatch} onClick={() => perform(recallBatch, { batchId })}>
            Recall
          </CommandAction>
          <FormAction form={turnBackForm} input={{ batchId }} label="Return or hold" />
          <CommandAction
            command={releaseBatch}
            variant="filled"
            obstacle={bar ?? (unchecked.length > 0 && 'Check the sample against its papers first.')}
            onClick={release}
          >
            Release {countOf(going.length, 'voucher')}, {formatMoney(computedTotals(going).amount)}
          </CommandAction>
        </>
      )}
    </>
  );
  const decide = (row: VoucherRow, change: Partial<Verdict>): void =>
    setVerdicts({ ...verdicts, [row.id]: { ...verdictOf(row), ...change } });
  return (
    <Page title={title} subtitle={subtitle} actions={actions}>
      {isSubmitted && bar && <Notice tone="info">{bar} Someone else releases it.</Notice>}
      {isSubmitted && !bar && (
        <Hint>
          Check each sampled voucher against its papers and tick it, and confirm the total, before you
          release.
        </Hint>
      )}
      {batch.note && <Notice tone="warn">{batch.note}</Notice>}
      {batch.wasRecomputed && state !== 'closed' && (
        <Notice tone="warn">
          The entered totals were copied from the lines, so they prove nothing. Add up the papers yourself.
        </Notice>
      )}
      <Panel title="Vouchers">
        <Facts
          items={[
            ['Entered', describeTotals(batch)],
            ['Computed', describeTotals(batch.computed)],
            ['Keyed by', batch.keyedBy.map(({ name }) => name).join(', ')],
            ['Released by', batch.released?.name],
          ]}
        />
        <DataTable
          inset
          title={`Vouchers of batch ${batch.name}`}
          items={batch.vouchers}
          columns={[
            ...COLUMNS,
            ...(isSubmitted && !bar ? auditColumns(sampleIds, verdictOf, decide) : [STATUS_COLUMN]),
          ]}
          empty="It has no vouchers."
        />
      </Panel>
      <History notes={batch.history} />
    </Page>
  );
}
