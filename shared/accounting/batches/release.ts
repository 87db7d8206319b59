import { z } from 'zod';
import { noted } from '../../finance/history.ts';
import { approvalBy } from '../../finance/payables.ts';
import { indexBy } from '../../kernel/collections.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { countOf } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { refuse } from '../../kernel/refusal.ts';
import { oneOf, optionalText, recordId, text } from '../../kernel/schemas.ts';
import { type Approver, barToPaying } from '../duties.ts';
import { stop } from '../edits/failure.ts';
import { APPROVERS, CENTER, loadSettings, requireApprover } from '../settings.ts';
import { loadVendors, type Vendors } from '../vendors/records.ts';
import { isPosted, nameOfVoucher, type Voucher, vouchers } from '../vouchers/records.ts';
import { aboutBatch } from './header.ts';
import { postBatch } from './posting.ts';
import { type Batch, batches, digestOfBatch, loadVouchersOf, requireBatch } from './records.ts';
import { reopen } from './submit.ts';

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

/** Records a hold or a return, and says whether the voucher goes on to be posted. */
function decide(work: Work, voucher: Voucher, given: z.output<typeof decision> | undefined): boolean {
  const { decision: how = 'release', reason = '' } = given ?? {};
  if (how === 'release' || how === 'leave') return how === 'release';
  if (!reason)
    refuse({
      message: `Say why voucher ${nameOfVoucher(voucher)} is ${how === 'hold' ? 'held' : 'returned'}.`,
    });
  const explained = { ...voucher, note: reason };
  work.put(
    vouchers,
    how === 'hold' ? explained : noted(work, { ...explained, state: 'suspended' }, `Returned: ${reason}`),
  );
  return how === 'hold';
}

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
    const releasedIds = waiting
      .filter((voucher) => decide(work, voucher, decided.get(voucher.id)))
      .map(({ id }) => id);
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
