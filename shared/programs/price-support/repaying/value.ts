import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatMoney, formatNumber } from '../../../kernel/format.ts';
import { type Decimal, type DecimalText, decimal } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { cents, round, sumOf } from '../arithmetic/rounding.ts';
import type { Situation } from '../model/action.ts';
import { isRecourse } from '../model/application.ts';
import { type Lot, nameOfLot } from '../model/position.ts';
import type { Request } from './request.ts';

/** PS-V12. */
export function requireMarketTerms({ view, loan, on }: Situation): void {
  if (isRecourse(loan.application))
    refuse({ message: 'A recourse loan is repaid only at principal plus interest.' });
  if (on > view.today) refuse({ message: 'A market price cannot be quoted for a future date.' });
}

function indexedValue({ sheet, loan }: Situation, lot: Lot, index: DecimalText): Decimal {
  if (loan.application.commodity !== 'Rice')
    refuse({ field: ['index'], message: 'Only rice is valued by an index.' });
  const formula = `${formatMoney(lot.rate)} × ${index}`;
  return sheet.show(
    `${nameOfLot(lot)}: market value`,
    round(decimal(lot.rate).times(index), 4),
    'dollars',
    formula,
  );
}

/** What one unit of a lot is repaid at on a day. */
export function marketValue(
  situation: Situation,
  lot: Lot,
  { value: keyed, index }: Pick<Request, 'value' | 'index'>,
  on: BusinessDate,
): Decimal {
  const { sheet, loan } = situation;
  const value =
    index === null
      ? sheet.value(loan.application, lot.storedIn, on, keyed)
      : indexedValue(situation, lot, index);
  sheet.requireWithinHighest(loan.application, lot.storedIn, decimal(lot.countyRate).minus(value));
  return value;
}

/** What a lot costs to redeem: each part of its quantity, at that part's value. */
export function marketCost(
  { sheet }: Situation,
  lot: Lot,
  parts: readonly (readonly [quantity: Decimal, value: Decimal])[],
): Decimal {
  return sheet.show(
    `${nameOfLot(lot)}: at market`,
    sumOf(parts, ([quantity, value]) => cents(quantity, value)),
    'dollars',
    parts.map(([quantity, value]) => `${formatNumber(quantity)} × ${formatMoney(value)}`).join(' + '),
  );
}
