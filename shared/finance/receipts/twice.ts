import type { Work } from '../../kernel/commands/definitions.ts';
import { raiseNotice } from '../../kernel/exceptions.ts';
import { formatMoney, simplify } from '../../kernel/format.ts';
import { type Receipt, receipts, TENDERS } from './records.ts';

/** It warns rather than refuses, because money in hand is always receipted and one check can pay two like amounts. */
export async function warnIfReceiptedAlready(work: Work, receipt: Receipt): Promise<void> {
  const { id, county, remitterId, tender, checkNumber, amount } = receipt;
  if (tender === 'cash') return;
  const twin = (await work.find(receipts, 'undeposited', [county])).find(
    (other) =>
      other.remitterId === remitterId &&
      other.amount === amount &&
      simplify(other.checkNumber) === simplify(checkNumber),
  );
  if (!twin) return;
  raiseNotice(work, id, {
    county,
    title: 'Money may be receipted twice',
    reason: {
      message: `${TENDERS[tender]} ${checkNumber}, for ${formatMoney(amount)}, was receipted by ${twin.by} and again by ${receipt.by}.`,
      cure: 'If it is the same money, void this receipt before any refund is signed.',
      link: { to: 'receipt', id },
    },
  });
}
