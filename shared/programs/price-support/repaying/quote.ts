import { formatMoney } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { type Decimal, type DecimalText, decimal, lesser, type Money } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { interestOn, principalIn } from '../arithmetic/interest.ts';
import { round } from '../arithmetic/rounding.ts';
import type { Situation } from '../model/action.ts';
import { standing } from '../model/loan.ts';
import { nameOfLot, openLots } from '../model/position.ts';
import { type ChosenLots, layersIn, type Taking, take } from '../model/release.ts';
import { byCertificate } from './certificate.ts';
import { atMarketPrice } from './market.ts';
import { NO_GAIN, type Quote, type Request, showPrincipal } from './request.ts';

export const METHODS = {
  repaid: 'Principal plus interest',
  market: 'Market price',
  exchanged: 'Certificate exchange',
} as const;

export type Method = keyof typeof METHODS;

/** PS-21. */
function atPrincipalAndInterest({ sheet, on }: Situation, takings: readonly Taking[]): Quote {
  const principal = showPrincipal(sheet, takings);
  const { whole, point } = interestOn(sheet, layersIn(takings), on);
  sheet.show('Of the interest, the added point', point, 'dollars');
  const due = sheet.show(
    'Due',
    principal.plus(whole),
    'dollars',
    `${formatMoney(principal)} + ${formatMoney(whole)} interest`,
  );
  return { ...NO_GAIN, takings, due, interest: whole };
}

const RULES = { repaid: atPrincipalAndInterest, market: atMarketPrice, exchanged: byCertificate };

export async function quote(situation: Situation, method: Method, request: Request): Promise<Quote> {
  return RULES[method](situation, take(situation.position, request.lots), request);
}

/** PS-16. */
export function costPerUnit(amount: Decimal | Money, quantity: Decimal | DecimalText): Decimal {
  return round(decimal(amount).dividedBy(quantity), 7);
}

/** PS-21: how much of one bin a sum of money redeems. */
export function quantityFor(
  { sheet, loan, position, on }: Situation,
  lotId: string | null,
  amount: Money,
): ChosenLots {
  if (position.type === 'warehouse')
    refuse({ message: 'A lump sum cannot redeem part of a warehouse receipt.' });
  if (standing(loan).some(({ type }) => type === 'violation'))
    refuse({ message: 'A loan with a violation cannot be repaid by a lump sum.' });
  const lots = openLots(position);
  const lot = present(lots.find(({ id }) => id === lotId) ?? lots[0], 'a bin');
  const cost = costPerUnit(
    principalIn(lot.layers).plus(interestOn(sheet.blank(), lot.layers, on).whole),
    lot.quantity,
  );
  sheet.show(
    `${nameOfLot(lot)}: cost of each unit`,
    cost,
    'dollars',
    'Its principal and interest over its quantity',
  );
  const bought = cost.isZero()
    ? decimal(lot.quantity)
    : decimal(amount).times(100).dividedBy(cost).floor().dividedBy(100);
  if (bought.isZero()) refuse({ message: 'This is too little to redeem any quantity.' });
  return [{ lotId: lot.id, quantity: lesser(bought, decimal(lot.quantity)).toFixed() }];
}
