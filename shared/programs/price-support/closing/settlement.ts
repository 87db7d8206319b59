import { z } from 'zod';
import { unique } from '../../../kernel/collections.ts';
import { formatMoney, formatNumber, formatPercent } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { type Decimal, decimal, lesser, notBelowZero, toMoney } from '../../../kernel/money.ts';
import { atField, refuse } from '../../../kernel/refusal.ts';
import { divideLayer, interestOn, type Layer, principalIn } from '../arithmetic/interest.ts';
import { cents, sumOf } from '../arithmetic/rounding.ts';
import { blankOr, flag, positiveQuantity, some } from '../inputs.ts';
import { requireFarmStored, type Situation } from '../model/action.ts';
import { isRecourse } from '../model/application.ts';
import { quantityIn } from '../model/position.ts';
import { remittance } from '../model/remittance.ts';
import { type Effects, entryOf } from '../model/transaction.ts';
import { FIGURES } from '../parameters.ts';
import {
  delivery,
  describeDelivery,
  isSale,
  receiptsDelivered,
  type Valued,
  valueDelivery,
} from './deliveries.ts';
import { assessmentAtAcquisition, netting } from './net.ts';

export const settlement = z.object({
  deliveries: some(delivery).min(1, 'Add at least one.'),
  /** Disposed of without authority, which lowers what may be delivered. */
  disposed: blankOr(positiveQuantity),
  isExcessAgreed: flag,
  /** The proceeds of a local sale. */
  remittance: remittance.nullable().default(null),
});

type Settlement = z.output<typeof settlement>;

/** What is being settled: collateral on the loan, or collateral whose principal went to claims. */
interface Settled {
  readonly quantity: Decimal;
  readonly principal: Decimal;
  readonly layers: readonly Layer[];
}

/** PS-V16. */
function checkKinds({ loan }: Situation, { deliveries }: Settlement, quantity: Decimal): void {
  const field = ['deliveries'];
  if (deliveries.some(({ kind }) => (kind === 'recourse sale') !== isRecourse(loan.application))) {
    refuse({
      field,
      message:
        'A recourse loan is settled only by a recourse sale, and a recourse sale settles no other loan.',
    });
  }
  if (isRecourse(loan.application) && !quantityIn(deliveries).eq(quantity)) {
    refuse({ field, message: `The sales must total the ${formatNumber(quantity)} being settled.` });
  }
}

/** PS-27. */
function valueAll(situation: Situation, input: Settlement, quantity: Decimal): Valued[] {
  const { sheet } = situation;
  const share = sheet.figure(FIGURES.mostDelivered);
  const formula = `${formatPercent(share)} of ${formatNumber(quantity)}${input.disposed ? `, less ${formatNumber(input.disposed)}` : ''}`;
  let room = sheet.show(
    'Most that may be delivered',
    notBelowZero(cents(quantity, share).minus(input.disposed ?? 0)),
    'number',
    formula,
  );
  return input.deliveries.map((one, place) => {
    const accepted = lesser(room, decimal(one.quantity));
    room = room.minus(accepted);
    if (accepted.lt(one.quantity) && !isSale(one) && !input.isExcessAgreed) {
      refuse({
        field: ['isExcessAgreed'],
        message: 'More was delivered than may be.',
        cure: 'Have the receipt split, or mark that the producer agrees to get nothing for the excess.',
      });
    }
    return atField(['deliveries', place], () =>
      valueDelivery(situation, one, accepted, `Delivery ${place + 1}`),
    );
  });
}

/** PS-28. The proceeds of an excess cover a deficiency before it bears interest. */
function setAgainstPrincipal(
  { sheet, loan, on }: Situation,
  valued: readonly Valued[],
  { quantity, principal, layers }: Settled,
): Record<'value' | 'excess' | 'credited' | 'interest', Decimal> {
  const value = sheet.show(
    'Settlement value',
    sumOf(valued, (one) => one.value),
    'dollars',
    'All the deliveries',
  );
  sheet.show('Principal', principal, 'dollars', `On ${formatNumber(quantity)}`);
  const isSurplusKept =
    value.gt(principal) && !isRecourse(loan.application) && sheet.figure(FIGURES.paysSurplus).isZero();
  const excess = sumOf(valued, (one) => one.excessProceeds);
  if (excess.gt(0)) sheet.show('Proceeds of the excess', excess, 'dollars', 'They are the producer’s');
  const credited = (isSurplusKept ? principal : value).plus(excess);
  const deficiency = notBelowZero(principal.minus(credited));
  if (deficiency.gt(0))
    sheet.show('Deficiency', deficiency, 'dollars', `${formatMoney(principal)} − ${formatMoney(credited)}`);
  const short = deficiency.isZero()
    ? []
    : layers.map((layer) => divideLayer(layer, deficiency, principalIn(layers))[0]);
  const interest = interestOn(sheet, short, on).whole;
  return { value, excess, credited, interest };
}

/** PS-27 and PS-28. */
export async function settle(
  situation: Situation,
  input: Settlement,
  settled: Settled,
  fromClaims: Decimal,
): Promise<Partial<Effects> & Pick<Effects, 'change'>> {
  const { sheet, loan, on } = situation;
  const { quantity, principal, layers } = settled;
  requireFarmStored(situation);
  checkKinds(situation, input, quantity);
  const valued = valueAll(situation, input, quantity);
  const change = { delivered: await receiptsDelivered(situation, input.deliveries) };
  const sales = input.deliveries.filter(isSale);
  const proceeds = sumOf(sales, (one) => one.proceeds ?? '0');
  if (!proceeds.eq(input.remittance?.amount ?? 0))
    refuse({
      field: ['remittance', 'amount'],
      message: `The sales brought ${formatMoney(proceeds)}, and that is what must be received.`,
    });

  const { value, excess, credited, interest } = setAgainstPrincipal(situation, valued, settled);
  const delivered = quantityIn(input.deliveries);
  const assessment = assessmentAtAcquisition(situation, delivered, value);
  const credits = sumOf(valued, (one) => one.credit);
  const sumsUp = `${formatMoney(credited)} − ${formatMoney(principal)} principal − ${formatMoney(interest)} interest − ${formatMoney(assessment)} assessment + ${formatMoney(credits)} credits`;
  const net = sheet.show(
    'Net to the producer',
    credited.minus(principal).minus(interest).minus(assessment).plus(credits),
    'dollars',
    sumsUp,
  );

  const own = isRecourse(loan.application) ? net : excess;
  const closing = { net, layers, own, wasDisposedOf: input.disposed !== null };
  const { denied, ...netted } = await netting(situation, { what: 'settlement', ...closing });
  const stored = sumOf(
    valued.filter((_, place) => !isSale(present(input.deliveries[place], 'a delivery'))),
    (one) => one.value,
  );
  const cost = credited.plus(credits).minus(stored).minus(proceeds).minus(fromClaims).minus(denied);
  const where = unique(input.deliveries.map(({ warehouse, number }) => `${warehouse} ${number}`.trim()))
    .filter(Boolean)
    .join(', ');
  return {
    ...netted,
    change,
    entry: entryOf(
      { commodities: stored, programExpense: cost },
      { interestIncome: interest, assessmentsOwed: assessment },
    ),
    due: toMoney(proceeds),
    applied: toMoney(proceeds),
    interest: toMoney(interest),
    acquired: {
      on,
      quantity: delivered.toFixed(),
      principal: toMoney(principal),
      value: toMoney(value),
      where,
      sold: quantityIn(sales).toFixed(),
      proceeds: toMoney(proceeds),
    },
    facts: input.deliveries.map((one, place) => [`Delivery ${place + 1}`, describeDelivery(one)]),
  };
}
