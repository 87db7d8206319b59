import { z } from 'zod';
import { requireOwn } from '../../finance/inputs.ts';
import { loadFigures } from '../../finance/parameters.ts';
import { approvalBy } from '../../finance/payables.ts';
import { indexBy, sortBy } from '../../kernel/collections.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { countOf } from '../../kernel/format.ts';
import { deriveId } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import { type DecimalText, decimal } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { oneOf, optionalText, recordId, text } from '../../kernel/schemas.ts';
import { type Approver, barToPaying } from '../duties.ts';
import { describeFailure, stop } from '../edits/failure.ts';
import { totalEdits } from '../edits/header-edits.ts';
import { netEdit } from '../edits/voucher-edits.ts';
import { noted } from '../history.ts';
import { ACCOUNTING_FIGURES } from '../parameters.ts';
import { APPROVERS, CENTER, loadSettings, requireApprover, requireProcessor } from '../settings.ts';
import { loadVendors, type Vendors } from '../vendors/records.ts';
import { isPosted, nameOfVoucher, type Voucher, vouchers } from '../vouchers/records.ts';
import { aboutBatch, KEYERS, touched } from './header.ts';
import { postBatch } from './posting.ts';
import { type Batch, batches, digestOfBatch, loadVouchersOf, requireBatch } from './records.ts';

/** ACC-07. The seed is the submitting command's id, which the keyer cannot choose. */
export function drawSample(ids: readonly string[], share: DecimalText, seed: string): string[] {
  return sortBy(ids, (id) => deriveId(seed, id)).slice(0, decimal(share).times(ids.length).ceil().toNumber());
}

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
    const sampleIds = drawSample(
      waiting.map(({ id }) => id),
      share,
      work.newId('sample'),
    );
    work.put(batches, { ...submitted, state: 'submitted', sampleIds, note: '', failures: [] });
  },
});

async function reopen(work: Work, batch: Batch, note: string, what: string): Promise<void> {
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

export const turnBackBatch = defineCommand({
  name: 'accounts.turnBackBatch',
  title: 'Return or hold a batch',
  roles: APPROVERS,
  input: aboutBatch.extend({ how: oneOf(['return', 'hold']), reason: text }),
  async run(work, { batchId, how, reason }) {
    await requireApprover(work);
    const batch = await requireBatch(work, batchId, 'submitted');
    if (how === 'return')
      await reopen(work, batch, `Returned by ${work.actor.name}: ${reason}`, `Returned: ${reason}`);
    else
      work.put(
        batches,
        noted(work, { ...batch, note: `Held by ${work.actor.name}: ${reason}` }, `Held: ${reason}`),
      );
  },
});

/** Why this person cannot release this batch, if they cannot (ACC-06). */
export function barToRelease(
  actor: Approver,
  batch: Batch,
  own: readonly Voucher[],
  vendors: Vendors,
): string | null {
  if (batch.keyedBy.some(({ id }) => id === actor.id)) return 'You keyed, changed or submitted it.';
  const payees = own.filter((one) => !isPosted(one)).map(({ header }) => vendors.get(header.vendor ?? ''));
  return payees.map((vendor) => barToPaying(actor, vendor)).find(Boolean) ?? null;
}

async function requireNoBar(work: Work, batch: Batch, own: readonly Voucher[]): Promise<void> {
  const bar = barToRelease(work.actor, batch, own, await loadVendors(work));
  if (bar) stop('ACC-V4', { detail: bar, link: { to: 'batch', id: batch.id } });
}

export const DECISIONS = {
  release: 'Release',
  hold: 'Release, on hold',
  return: 'Return',
  leave: 'Leave for later',
} as const;

const decision = z.object({
  voucherId: recordId,
  decision: oneOf(['release', 'hold', 'return', 'leave']),
  reason: optionalText.default(''),
});

export const releaseBatch = defineCommand({
  name: 'accounts.releaseBatch',
  title: 'Release a batch',
  roles: APPROVERS,
  input: aboutBatch.extend({
    /** The digest of the batch that the approver saw. */
    seen: recordId,
    checkedIds: z.array(recordId),
    /** A voucher that is not listed is released. */
    decisions: z.array(decision).default([]),
  }),
  async run(work, { batchId, seen, checkedIds, decisions }) {
    await requireApprover(work);
    const link = { to: 'batch', id: batchId };
    const batch = await requireBatch(work, batchId, 'submitted');
    const own = await loadVouchersOf(work, batchId);
    if (digestOfBatch(batch, own) !== seen)
      stop('Z16', { detail: 'A line differs, or now looks like an invoice entered before.', link });
    await requireNoBar(work, batch, own);
    const decided = indexBy(decisions, ({ voucherId }) => voucherId);
    const waiting = own.filter(({ state }) => state === 'entered');
    const unchecked = waiting.filter(
      ({ id }) =>
        batch.sampleIds.includes(id) && !checkedIds.includes(id) && decided.get(id)?.decision !== 'return',
    );
    if (unchecked.length > 0)
      stop('ACC-V4', {
        detail: `${countOf(unchecked.length, 'voucher')} of the sample must be checked first.`,
        cure: 'Check each against its invoice.',
        link,
      });
    const releasedIds = waiting.flatMap((voucher) => {
      const { decision: how = 'release', reason = '' } = decided.get(voucher.id) ?? {};
      if ((how === 'hold' || how === 'return') && !reason)
        refuse({
          message: `Say why voucher ${nameOfVoucher(voucher)} is ${how === 'hold' ? 'held' : 'returned'}.`,
        });
      if (how === 'hold') work.put(vouchers, { ...voucher, note: reason });
      if (how === 'return')
        work.put(
          vouchers,
          noted(work, { ...voucher, state: 'suspended', note: reason }, `Returned: ${reason}`),
        );
      return how === 'release' || how === 'hold' ? [voucher.id] : [];
    });
    const approval = approvalBy(work);
    const released = noted(
      work,
      { ...batch, released: approval, note: '' },
      `Released ${countOf(releasedIds.length, 'voucher')}`,
    );
    if (!(await loadSettings(work)).isPreAudited || releasedIds.length === 0)
      return postBatch(work, released, releasedIds, approval);
    work.put(batches, { ...released, state: 'preAudit', releasedIds });
    return { posted: 0, suspended: 0 };
  },
});

export const decidePreAudit = defineCommand({
  name: 'accounts.decidePreAudit',
  title: 'Pass or return a batch in pre-audit',
  roles: CENTER,
  input: aboutBatch.extend({ how: oneOf(['pass', 'return']), reason: optionalText.default('') }),
  async run(work, { batchId, how, reason }) {
    const batch = await requireBatch(work, batchId, 'preAudit');
    if (how === 'pass') {
      await requireNoBar(work, batch, await loadVouchersOf(work, batchId));
      await postBatch(
        work,
        noted(work, batch, 'Passed pre-audit'),
        batch.releasedIds,
        present(batch.released, 'the release'),
      );
      return;
    }
    if (!reason) refuse({ field: ['reason'], message: 'Say why it is returned.' });
    await reopen(work, batch, `Returned from pre-audit: ${reason}`, `Returned from pre-audit: ${reason}`);
  },
});

export function awaitsOverride({ state, note, failures }: Voucher): boolean {
  return (
    state === 'suspended' && note === '' && failures.some(({ code }) => /^F(?!0[1-6]|2[2-4])/.test(code))
  );
}

/** The voucher is just as the approver released it, so it posts at once (ACC-15). */
export const overrideFunds = defineCommand({
  name: 'accounts.overrideFunds',
  title: 'Override the funds edits',
  roles: CENTER,
  input: z.object({
    voucherId: recordId,
    stamp: recordId,
    reason: text.max(50, 'Use at most 50 characters.'),
  }),
  async run(work, { voucherId, stamp, reason }) {
    const voucher = await requireOwn(work, vouchers, voucherId, 'voucher');
    if (voucher.stamp !== stamp) stop('Z16');
    if (!awaitsOverride(voucher))
      stop('Z27', { detail: 'No edit that an override lifts has suspended this voucher.' });
    const batch = await requireBatch(work, voucher.batchId, 'suspended');
    const lines = voucher.lines.map((line) => ({ ...line, override: 'W', overrideReason: reason }));
    const what = `Funds edits of voucher ${nameOfVoucher(voucher)} overridden: ${reason}`;
    work.put(vouchers, noted(work, { ...voucher, lines, stamp: work.newId('stamp') }, what));
    const result = await postBatch(
      work,
      noted(work, batch, what),
      [voucherId],
      present(batch.released, 'the release'),
    );
    // Vouchers that are being corrected have not been submitted again.
    const after = await requireBatch(work, batch.id);
    if (after.state === 'submitted') work.put(batches, { ...after, state: 'suspended' });
    return result;
  },
});
