import { z } from 'zod';
import { noted } from '../../finance/history.ts';
import { requireOwn } from '../../finance/inputs.ts';
import { defineCommand } from '../../kernel/commands/definitions.ts';
import { present } from '../../kernel/invariant.ts';
import { recordId, text } from '../../kernel/schemas.ts';
import { stop } from '../edits/failure.ts';
import { CENTER } from '../settings.ts';
import { nameOfVoucher, type Voucher, vouchers } from '../vouchers/records.ts';
import { postBatch } from './posting.ts';
import { batches, requireBatch } from './records.ts';

export function awaitsOverride({ state, note, failures }: Voucher): boolean {
  return (
    state === 'suspended' && note === '' && failures.some(({ code }) => /^F(?!0[1-6]|2[2-4])/.test(code))
  );
}

/** The voucher is just as the approver released it, so it posts at once (ACC-15). */
export const overrideFunds = defineCommand({
  name: 'accounts.overrideFunds',
  title: 'Override a lack of funds',
  roles: CENTER,
  input: z.object({
    voucherId: recordId,
    stamp: recordId,
    reason: text.max(50, 'Use at most 50 characters.'),
  }),
  async run(work, { voucherId, stamp, reason }) {
    const voucher = await requireOwn(work, vouchers, voucherId, 'voucher');
    if (voucher.stamp !== stamp) stop('Z16');
    if (!awaitsOverride(voucher)) stop('Z27', { detail: 'It was not suspended for a lack of funds.' });
    const batch = await requireBatch(work, voucher.batchId, 'suspended');
    const lines = voucher.lines.map((line) => ({ ...line, override: 'W', overrideReason: reason }));
    const what = `Lack of funds overridden for voucher ${nameOfVoucher(voucher)}: ${reason}`;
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
