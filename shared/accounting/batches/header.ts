import { z } from 'zod';
import { noted } from '../../finance/history.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { recordId, text } from '../../kernel/schemas.ts';
import { loadCalendar, nameOfPeriod } from '../codes/periods.ts';
import { loadCodes } from '../codes/tables.ts';
import { refusalOf, stop, stopOnFatal } from '../edits/failure.ts';
import {
  headerEdits,
  readHeader,
  type TypedHeader,
  tidyHeader,
  totalEdits,
  typedHeader,
  writeHeader,
} from '../edits/header-edits.ts';
import { CENTER, isCenter, PROCESSORS, requireProcessor } from '../settings.ts';
import { isPosted, vouchers } from '../vouchers/records.ts';
import {
  type Batch,
  type BatchHeader,
  batches,
  computedTotals,
  dayOf,
  describeTotals,
  loadVouchersOf,
  requireBatch,
} from './records.ts';

/** The State office keys center journals and overrides. */
export const KEYERS = [...PROCESSORS, ...CENTER];

export const aboutBatch = z.object({ batchId: recordId });

async function numberFor(work: Work, header: BatchHeader): Promise<number | null> {
  if (work.site !== 'center') return null;
  const sameDay = await work.find(batches, 'day', [dayOf({ ...header, county: work.county })]);
  return Math.max(0, ...sameDay.map(({ number }) => number ?? 0)) + 1;
}

export async function requireHeader(
  work: Work,
  typed: TypedHeader,
  base: readonly (string | number)[],
): Promise<BatchHeader> {
  const header = tidyHeader(typed, work.today);
  stopOnFatal(
    headerEdits(header, await loadCodes(work), await loadCalendar(work), isCenter(work.actor)),
    base,
  );
  return readHeader(header);
}

/** Whoever changes a batch cannot release it, and any change voids its sample (ACC-05, ACC-06). */
export function touched(work: Work, batch: Batch, what: string): Batch {
  const { id, name } = work.actor;
  const keyedBy = batch.keyedBy.some((person) => person.id === id)
    ? batch.keyedBy
    : [...batch.keyedBy, { id, name }];
  return noted(work, { ...batch, keyedBy, sampleIds: [] }, what);
}

/** Stores a changed batch. One whose last unposted voucher is gone has nothing left to release. */
export async function storeBatch(work: Work, batch: Batch): Promise<void> {
  const own = await loadVouchersOf(work, batch.id);
  const isDone = own.length > 0 && own.every(isPosted);
  const closed =
    isDone &&
    noted(
      work,
      { ...batch, state: 'closed' as const, failures: [] },
      'Closed: every voucher has posted or been deleted',
    );
  const remaining = totalEdits(batch, own).map(({ code }) => code);
  work.put(
    batches,
    closed || {
      ...batch,
      failures: batch.failures.filter(({ code }) => code === 'B13' || remaining.includes(code)),
    },
  );
}

export async function newBatch(
  work: Work,
  header: BatchHeader,
  id: string,
  receivedAs: string | null = null,
): Promise<Batch> {
  const batch: Batch = {
    ...header,
    id,
    county: work.county,
    number: await numberFor(work, header),
    receivedAs,
    state: 'open',
    lastSequence: 0,
    keyedBy: [],
    wasRecomputed: false,
    sampleIds: [],
    note: '',
    releasedIds: [],
    released: null,
    failures: [],
    history: [],
  };
  return touched(
    work,
    batch,
    `${receivedAs ? `Received as ${receivedAs}` : 'Opened'}, with ${describeTotals(header)}`,
  );
}

export const openBatch = defineCommand({
  name: 'accounts.openBatch',
  title: 'Open a batch',
  roles: KEYERS,
  input: z.object({ after: typedHeader }),
  async run(work, { after }) {
    await requireProcessor(work);
    // A month that closed while the laptop was away must not cost the batch: posting suspends it instead.
    const header = tidyHeader(after, work.today);
    const failures = headerEdits(
      header,
      await loadCodes(work),
      await loadCalendar(work),
      isCenter(work.actor),
    );
    const [closed, ...others] = failures;
    if (closed?.code === 'B13' && closed.detail && others.length === 0) {
      work.setAside(refusalOf('B13', { field: ['after', 'month'], detail: closed.detail }), { after });
    } else stopOnFatal(failures, ['after']);
    const batch = await newBatch(work, readHeader(header), work.newId('batch'));
    work.insert(batches, batch);
    return { id: batch.id };
  },
});

export const changeHeader = defineCommand({
  name: 'accounts.changeHeader',
  title: "Correct a batch's header",
  roles: KEYERS,
  input: aboutBatch.extend({ before: z.looseObject({}), after: typedHeader }),
  async run(work, { batchId, before, after }) {
    await requireProcessor(work);
    const batch = await requireBatch(work, batchId, 'open', 'suspended');
    const merged = atField(['after'], () => mergeEdit(writeHeader(batch), before, after));
    if (merged.type !== batch.type)
      refuse({
        field: ['after', 'type'],
        message: "A batch's type cannot change.",
        cure: 'Delete it and open another.',
      });
    const header = await requireHeader(work, merged, ['after']);
    const number = header.date === batch.date ? batch.number : await numberFor(work, header);
    const wasRecomputed =
      batch.wasRecomputed && header.amount === batch.amount && header.count === batch.count;
    const what = `Header changed to ${describeTotals(header)}, in ${nameOfPeriod(header.period)}`;
    await storeBatch(work, touched(work, { ...batch, ...header, number, wasRecomputed, failures: [] }, what));
  },
});

/** It defeats the control total, so it is logged and shown to the approver (ACC-05). */
export const recomputeTotals = defineCommand({
  name: 'accounts.recomputeTotals',
  title: "Copy a batch's computed totals over the entered ones",
  roles: KEYERS,
  input: aboutBatch,
  async run(work, { batchId }) {
    await requireProcessor(work);
    const batch = await requireBatch(work, batchId, 'open', 'suspended');
    const totals = computedTotals(await loadVouchersOf(work, batchId));
    const what = `Recomputed from ${describeTotals(batch)} to ${describeTotals(totals)}`;
    await storeBatch(work, touched(work, { ...batch, ...totals, wasRecomputed: true }, what));
  },
});

export const deleteBatch = defineCommand({
  name: 'accounts.deleteBatch',
  title: 'Delete a batch',
  roles: KEYERS,
  input: aboutBatch.extend({ reason: text }),
  async run(work, { batchId, reason }) {
    await requireProcessor(work);
    const batch = await requireBatch(work, batchId, 'open', 'suspended');
    const own = await loadVouchersOf(work, batchId);
    if (own.some(isPosted))
      stop('Z32', { detail: 'Part of it has posted.', cure: 'Delete the lines that have not.' });
    for (const voucher of own)
      work.put(vouchers, noted(work, { ...voucher, state: 'deleted' }, 'Deleted with its batch'));
    work.put(batches, touched(work, { ...batch, state: 'deleted' }, `Deleted: ${reason}`));
  },
});
