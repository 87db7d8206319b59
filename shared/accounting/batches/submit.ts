import { drawSample } from '../../farms/sample.ts';
import { noted } from '../../finance/history.ts';
import { loadFigures } from '../../finance/parameters.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { describeFailure, stop } from '../edits/failure.ts';
import { totalEdits } from '../edits/header-edits.ts';
import { netEdit } from '../edits/voucher-edits.ts';
import { ACCOUNTING_FIGURES } from '../parameters.ts';
import { loadSettings, requireProcessor } from '../settings.ts';
import { isPosted, vouchers } from '../vouchers/records.ts';
import { aboutBatch, KEYERS, touched } from './header.ts';
import { type Batch, batches, loadVouchersOf, requireBatch } from './records.ts';

export const submitBatch = defineCommand({
  name: 'accounts.submitBatch',
  title: 'Submit a batch',
  roles: KEYERS,
  input: aboutBatch,
  async run(work, { batchId }) {
    await requireProcessor(work);
    const link = { to: 'batch', id: batchId };
    if ((await requireBatch(work, batchId)).state === 'submitted') stop('ZA7', { link });
    const batch = await requireBatch(work, batchId, 'open', 'suspended');
    const own = await loadVouchersOf(work, batchId);
    const waiting = own.filter((voucher) => !isPosted(voucher));
    const imbalance = totalEdits(batch, own).map((found) => `${found.code}: ${describeFailure(found)}`);
    if (imbalance.length > 0) stop('Z36', { detail: imbalance.join(' '), link });
    if (waiting.length === 0) stop('Z36', { detail: 'It has no lines.', link });
    for (const voucher of waiting) {
      const found = netEdit(voucher, batch.type);
      if (found)
        stop(found.code, { detail: `${found.detail} See line ${voucher.lines[0]?.sequence}.`, link });
      work.put(vouchers, { ...voucher, state: 'entered', note: '' });
    }
    const submitted = touched(work, batch, 'Submitted');
    const { fullAuditIds } = await loadSettings(work);
    const isFullAudit = submitted.keyedBy.some(({ id }) => fullAuditIds.includes(id));
    const share = isFullAudit ? '1' : (await loadFigures(work)).of(ACCOUNTING_FIGURES.sampleShare).value;
    // The seed is the submitting command's id, which the keyer cannot choose (ACC-07).
    const sampleIds = drawSample(
      work.newId('sample'),
      waiting.map(({ id }) => id),
      share,
    );
    work.put(batches, { ...submitted, state: 'submitted', sampleIds, note: '', failures: [] });
  },
});

/** Gives it back to be keyed. */
export async function reopen(work: Work, batch: Batch, note: string, what: string): Promise<void> {
  const state = (await loadVouchersOf(work, batch.id)).some(isPosted) ? 'suspended' : 'open';
  work.put(batches, noted(work, { ...batch, state, sampleIds: [], releasedIds: [], note }, what));
}

export const recallBatch = defineCommand({
  name: 'accounts.recallBatch',
  title: 'Recall a batch',
  roles: KEYERS,
  input: aboutBatch,
  async run(work, { batchId }) {
    await requireProcessor(work);
    await reopen(work, await requireBatch(work, batchId, 'submitted'), '', 'Recalled');
  },
});
