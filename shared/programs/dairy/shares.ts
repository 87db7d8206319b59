import { z } from 'zod';
import { formatPercent } from '../../kernel/format.ts';
import { decimal, sum } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { fraction, listOf, recordId } from '../../kernel/schemas.ts';
import { requireEachOnce } from '../../producers/share-list.ts';

export const sharesSchema = listOf(z.object({ producerId: recordId, share: fraction })).max(50);

export type Shares = z.output<typeof sharesSchema>;

export function holdersOf({ shares }: { readonly shares: Shares }): string[] {
  return shares.map(({ producerId }) => producerId);
}

/** The largest shareholder, who is sent the operation's bills. */
export function principalOf(shares: Shares): string {
  return shares.reduce((best, next) => (decimal(next.share).gt(best.share) ? next : best)).producerId;
}

/** MPP-V7. */
export function checkShares(shares: Shares): void {
  requireEachOnce(shares);
  const total = sum(shares.map(({ share }) => share));
  if (!total.eq(1))
    refuse({ field: ['shares'], message: `The shares total ${formatPercent(total)}, and must total 100%.` });
}
