import { z } from 'zod';
import { noted } from '../../finance/history.ts';
import { indexBy, sameValue } from '../../kernel/collections.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { countOf } from '../../kernel/format.ts';
import { refuse } from '../../kernel/refusal.ts';
import { recordId } from '../../kernel/schemas.ts';
import { isOneDocument } from '../codes/transaction-codes.ts';
import { loadEditContext, loadLookups } from '../edits/context.ts';
import { type Failure, isFatal, refusalOf, stop } from '../edits/failure.ts';
import { isCenter, requireProcessor } from '../settings.ts';
import { openVoucherNumbers } from '../vouchers/numbers.ts';
import {
  isPosted,
  type Keyed,
  nameOfVoucher,
  UNPOSTED,
  type Voucher,
  vouchers,
} from '../vouchers/records.ts';
import { aboutBatch, KEYERS, storeBatch, touched } from './header.ts';
import { editsOfAll, keyedVoucher, MOST_LINES, tidyVoucher } from './keyed.ts';
import { type Batch, loadVouchersOf, requireBatch } from './records.ts';

/** Only the center overrides or reverses. Either covers the whole voucher, so no one else alters its lines. */
export function requireCenterFor(
  work: Work,
  { lines }: Keyed,
  stored: Voucher | undefined,
  position: number,
): void {
  const line = lines.findIndex(({ override, reversal }) => override === 'W' || reversal === 'R');
  if (line < 0 || isCenter(work.actor) || sameValue(lines, stored?.lines)) return;
  stop('Z80', {
    field: ['vouchers', position, 'lines', line],
    detail: 'Only the State office keys or changes the lines of a voucher with an override or a reversal.',
  });
}

/** Numbers a voucher and its new lines, and stores it with the edits that it fails. */
export async function createFiler(
  work: Work,
  batch: Batch,
): Promise<{
  file(keyed: Keyed, failures: readonly Failure[], earlier?: Voucher): string;
  lastSequence(): number;
}> {
  const nextNumber = await openVoucherNumbers(work);
  let { lastSequence } = batch;
  let count = 0;
  return {
    lastSequence: () => lastSequence,
    file(keyed, failures, earlier) {
      count += 1;
      const free = new Set(earlier?.lines.map(({ sequence }) => sequence));
      const lines = keyed.lines.map(({ sequence = 0, ...line }) => {
        if (free.delete(sequence)) return { ...line, sequence };
        lastSequence += 1;
        return { ...line, sequence: lastSequence };
      });
      const id = earlier?.id ?? work.newId('voucher', batch.id, String(count));
      const number = keyed.header.number ?? earlier?.number ?? nextNumber();
      const voucher: Voucher = {
        ...UNPOSTED,
        id,
        county: work.county,
        batchId: batch.id,
        type: batch.type,
        stamp: work.newId('stamp', id),
        number,
        header: keyed.header,
        lines,
        items: keyed.items ?? earlier?.items ?? [],
        failures,
        history: earlier?.history ?? [],
      };
      work.put(vouchers, noted(work, voucher, earlier ? 'Changed' : 'Entered'));
      return id;
    },
  };
}

const saveInput = aboutBatch.extend({
  vouchers: z.array(keyedVoucher).max(MOST_LINES).default([]),
  removed: z
    .array(z.object({ id: recordId, stamp: recordId }))
    .max(MOST_LINES)
    .default([]),
});

export async function saveKeyed(
  work: Work,
  {
    batchId,
    removed,
    ...input
  }: { batchId: string; vouchers: readonly Keyed[]; removed: readonly { id: string; stamp: string }[] },
): Promise<{ ids: string[] }> {
  await requireProcessor(work);
  const batch = await requireBatch(work, batchId, 'open', 'suspended');
  const stored = indexBy(await loadVouchersOf(work, batchId), ({ id }) => id);
  const link = { to: 'batch', id: batchId };
  function isCurrent({ id, stamp }: Pick<Keyed, 'id' | 'stamp'>, alone: object): boolean {
    const earlier = stored.get(id ?? '');
    if (id === undefined || (earlier && earlier.stamp === stamp && !isPosted(earlier))) return true;
    const detail = earlier
      ? `It is voucher ${nameOfVoucher(earlier)}${isPosted(earlier) ? ', which has posted' : ''}.`
      : 'It was deleted.';
    work.setAside(refusalOf(earlier && isPosted(earlier) ? 'Z32' : 'Z16', { detail, link }), {
      batchId,
      ...alone,
    });
    return false;
  }
  const gone = removed
    .filter((one) => isCurrent(one, { removed: [one] }))
    .flatMap(({ id }) => stored.get(id) ?? []);
  const keyed = input.vouchers
    .filter((one) => isCurrent(one, { vouchers: [one] }))
    .map((one) => tidyVoucher(one, work.today));
  const context = { ...(await loadEditContext(work, batch)), ...(await loadLookups(work, keyed)) };
  const edits = editsOfAll(
    keyed,
    stored,
    gone.map(({ id }) => id),
    context,
  );
  for (const voucher of gone) work.put(vouchers, noted(work, { ...voucher, state: 'deleted' }, 'Deleted'));
  const filer = await createFiler(work, batch);
  const ids = keyed.map((voucher, position) => {
    const earlier = stored.get(voucher.id ?? '');
    const failures = edits[position] ?? [];
    const fatal = failures.find(isFatal);
    requireCenterFor(work, voucher, earlier, position);
    if (fatal) {
      // The keyer is stopped. What only the center finds is kept in its batch, which posting then suspends.
      const field = ['vouchers', position, fatal.line, fatal.field];
      work.setAside(refusalOf(fatal.code, { field, detail: fatal.detail, link }), {
        batchId,
        vouchers: [voucher],
      });
    }
    return filer.file(voucher, failures, earlier);
  });
  await requireSound(work, batch);
  const what = [
    ids.length > 0 && `Saved ${countOf(ids.length, 'voucher')}`,
    gone.length > 0 && `Deleted ${gone.map(nameOfVoucher).join(', ')}`,
  ];
  await storeBatch(
    work,
    touched(
      work,
      { ...batch, lastSequence: filer.lastSequence() },
      what.filter(Boolean).join('. ') || 'Saved no change',
    ),
  );
  return { ids };
}

export async function requireSound(work: Work, { id, type }: Batch): Promise<void> {
  const own = await loadVouchersOf(work, id);
  if (isOneDocument(type) && own.length > 1)
    stop('Z16', { detail: 'A journal or budget batch is one document, and it has lines already.' });
  if (own.flatMap(({ lines }) => lines).length > MOST_LINES) {
    refuse({
      message: `A batch holds at most ${countOf(MOST_LINES, 'line')}.`,
      cure: 'Put the rest in another.',
    });
  }
}

export const saveLines = defineCommand({
  name: 'accounts.saveLines',
  title: "Save a batch's lines",
  roles: KEYERS,
  input: saveInput,
  run: saveKeyed,
});
