import { SegmentedControl } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { readBatchFile, receiveBatches } from '#shared/accounting/batches/files';
import { openBatch } from '#shared/accounting/batches/header';
import { batchLog } from '#shared/accounting/batches/queries';
import { BATCH_STATES, type BatchState, isUnposted } from '#shared/accounting/batches/records';
import type { SourceFile } from '#shared/import/sheets';
import { countOf } from '#shared/kernel/format';
import { amountColumn, column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import type { Tone } from '../../../ui/marks.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { type Answer, ask, useQuery } from '../../../workstation/use-query.ts';
import { FileAction } from '../../finance/FileAction.tsx';
import { ACCOUNT_TABS } from '../tabs.ts';
import { startBatch } from './forms.ts';

type Row = Answer<typeof batchLog>[number];

export const BATCH_TONES: Readonly<Record<BatchState, Tone>> = {
  open: 'plain',
  submitted: 'info',
  preAudit: 'warn',
  suspended: 'bad',
  closed: 'good',
  deleted: 'plain',
};

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Batch', 'text', (row) => row.name, { weight: 2.2 }),
  tagColumn(
    'Status',
    (row) => BATCH_STATES[row.state],
    (row) => BATCH_TONES[row.state],
    1.1,
  ),
  column('Entered count', 'number', (row) => String(row.count), { weight: 0.7 }),
  column('Computed count', 'number', (row) => String(row.computed.count), { weight: 0.7 }),
  amountColumn('Entered', (row) => row.amount),
  amountColumn('Computed', (row) => row.computed.amount),
  tagColumn(
    'Balanced',
    (row) => (row.state === 'deleted' ? '' : row.imbalance.length === 0 ? 'Yes' : 'No'),
    (row) => (row.imbalance.length === 0 ? 'good' : 'warn'),
    0.9,
  ),
  column('Keyed by', 'text', (row) => row.keyedBy.map(({ name }) => name).join(', '), { weight: 1.6 }),
  column('Released by', 'text', (row) => row.released?.name ?? '', { weight: 1.3 }),
];

async function importBatches(file: SourceFile): Promise<void> {
  const batches = await ask(readBatchFile, file);
  await perform(
    receiveBatches,
    { batches },
    `${countOf(batches.length, 'batch', 'batches')} imported. Open each to check and submit it.`,
  );
}

export function BatchLog(): ReactElement {
  const [shown, setShown] = useState('All');
  const rows = useQuery(batchLog, null)?.filter((row) => shown === 'All' || isUnposted(row));
  const actions = (
    <>
      <FileAction label="Import batches" command={receiveBatches} onRead={importBatches} />
      <CommandAction command={openBatch} variant="filled" onClick={startBatch}>
        Open a batch
      </CommandAction>
    </>
  );
  return (
    <TabPage
      tabs={ACCOUNT_TABS}
      title="Batch log"
      subtitle="One person keys a batch, and another releases it."
      actions={actions}
    >
      <DataTable
        title="Batch log"
        items={rows?.reverse()}
        columns={COLUMNS}
        controls={<SegmentedControl data={['All', 'Not yet posted']} value={shown} onChange={setShown} />}
        link={({ id }) => ({ to: 'batch', id })}
        empty="No batch is listed. Start with a budget batch: an appropriation, an allotment and beginning cash."
      />
    </TabPage>
  );
}
