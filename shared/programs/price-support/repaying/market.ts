import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatDate, formatMoney } from '../../../kernel/format.ts';
import {
  type Decimal,
  type DecimalText,
  decimal,
  lesser,
  notBelowZero,
  sum,
  toMoney,
  ZERO,
} from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import type { GrossLine } from '../../../payments/lines.ts';
import { interestOn, principalIn } from '../arithmetic/interest.ts';
import { sumOf } from '../arithmetic/rounding.ts';
import type { Situation } from '../model/action.ts';
import { assess, linesFor } from '../model/benefits.ts';
import { linkToLoan } from '../model/loan.ts';
import { type LockIn, type Position, quantityIn } from '../model/position.ts';
import type { Taking } from '../model/release.ts';
import { PROGRAM_CODES } from '../terms.ts';
import type { Quote, Request } from './request.ts';
import { showPrincipal } from './request.ts';
import { marketCost, marketValue, requireMarketTerms } from './value.ts';

/** Takes up to a quantity from the oldest allowances that hold on a day. It returns what each gave. */
function draw<
  Allowance extends { on: BusinessDate; expiresOn: BusinessDate; quantity: DecimalText; used: DecimalText },
>(allowances: Allowance[], wanted: DecimalText, on: BusinessDate): [Allowance, Decimal][] {
  let left = decimal(wanted);
  return allowances.flatMap((allowance, place): [Allowance, Decimal][] => {
    const part =
      allowance.on <= on && on <= allowance.expiresOn
        ? lesser(left, decimal(allowance.quantity).minus(allowance.used))
        : ZERO;
    left = left.minus(part);
    allowances[place] = { ...allowance, used: part.plus(allowance.used).toFixed() };
    return part.isZero() ? [] : [[allowance, part]];
  });
}

/** After maturity, only what was delivered to a buyer before it, under a CCC-681-1 (12-PS par. 737). */
function lateDelivery(
  { position }: Situation,
  { deliveredOn }: Request,
  quantity: Decimal,
): { valuedOn: BusinessDate; change: Partial<Position> } {
  const authorizations = [...position.authorizations];
  const drawn =
    deliveredOn && deliveredOn <= position.maturesOn
      ? draw(authorizations, quantity.toFixed(), deliveredOn)
      : [];
  if (!deliveredOn || sum(drawn.map(([, part]) => part)).lt(quantity)) {
    refuse({
      field: ['deliveredOn'],
      message: `The loan matured on ${formatDate(position.maturesOn)}.`,
      cure: 'The market price now applies only to a quantity delivered before then under a marketing authorization.',
    });
  }
  return { valuedOn: deliveredOn, change: { authorizations } };
}

/** PS-24: the oldest live lock-in is used first, even if the day's value is lower. It draws on `lockIns`. */
function costOf(
  situation: Situation,
  { lot, quantity }: Taking,
  lockIns: LockIn[],
  request: Request,
  on: BusinessDate,
): Decimal {
  const parts = draw(lockIns, quantity, on).map(([lock, part]): [Decimal, Decimal] => [
    part,
    situation.sheet.show(`Value locked in on ${formatDate(lock.on)}`, lock.value, 'dollars'),
  ]);
  const rest = decimal(quantity).minus(sumOf(parts, ([part]) => part));
  if (rest.gt(0)) parts.push([rest, marketValue(situation, lot, request, on)]);
  return marketCost(situation, lot, parts);
}

function gainLines({ view, sheet, loan, on }: Situation, gain: Decimal): GrossLine[] {
  return linesFor(view, sheet, {
    program: PROGRAM_CODES.gain,
    reference: `Loan ${loan.id} no. ${loan.transactions.length + 1}`,
    source: linkToLoan(loan),
    commodity: loan.application.commodity,
    parties: loan.parties,
    amount: toMoney(gain),
    approvedOn: on,
    steps: [...sheet.steps],
  });
}

/** PS-22 and PS-23. */
export async function atMarketPrice(
  situation: Situation,
  takings: readonly Taking[],
  request: Request,
): Promise<Quote> {
  const { view, sheet, position, on } = situation;
  requireMarketTerms(situation);
  const { valuedOn, change } =
    on > position.maturesOn
      ? lateDelivery(situation, request, quantityIn(takings))
      : { valuedOn: on, change: {} };
  const lockIns = [...position.lockIns];
  const parts = takings.map((taking) => {
    const { lot, layers } = taking;
    const market = costOf(situation, taking, lockIns, request, valuedOn);
    const [principal, accrued] = [principalIn(layers), interestOn(sheet, layers, on).whole];
    return {
      id: lot.id,
      gain: notBelowZero(principal.minus(market)),
      interest: lesser(accrued, notBelowZero(market.minus(principal))),
      accrued,
    };
  });
  const principal = showPrincipal(sheet, takings);
  const gain = sheet.show(
    'Market gain',
    sumOf(parts, (part) => part.gain),
    'dollars',
    'Principal less market, where that is lower',
  );
  const lines = gainLines(situation, gain);
  const gains = await assess(view, sheet, lines);
  const forgiven = sumOf(gains, ({ allowed }) => allowed);
  if (forgiven.lt(gain))
    sheet.show('Gain denied', gain.minus(forgiven), 'dollars', 'Added to the repayment, without interest');
  const interest = sumOf(parts, (part) => part.interest);
  const waived = sheet.show(
    'Interest waived',
    sumOf(parts, (part) => part.accrued).minus(interest),
    'dollars',
    'It does not count against the limit',
  );
  const due = sheet.show(
    'Due',
    principal.minus(forgiven).plus(interest),
    'dollars',
    `${formatMoney(principal)} − ${formatMoney(forgiven)} gain + ${formatMoney(interest)} interest`,
  );
  const gainedOn = parts.filter((part) => part.gain.gt(0)).map(({ id }) => id);
  return { takings, due, interest, waived, forgiven, gains, lines, gainedOn, change: { ...change, lockIns } };
}
