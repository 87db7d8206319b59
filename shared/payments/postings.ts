import type { BusinessDate } from '../kernel/dates.ts';
import { present } from '../kernel/invariant.ts';
import { decimal, toMoney } from '../kernel/money.ts';
import type { Line, Posting } from './lines.ts';

/** The posting that takes one of a line's payments back. */
export function cancellationOf({ postings }: Line, id: string, on: BusinessDate): Posting {
  const posted = present(
    postings.findLast(({ paymentId }) => paymentId === id),
    'the posting',
  );
  return { ...posted, type: 'Canceled Payment', on, amount: toMoney(decimal(posted.amount).negated()) };
}
