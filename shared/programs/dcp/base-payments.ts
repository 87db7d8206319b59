import type { Case } from '../../applications/records.ts';
import { formula, type Step, step } from '../../kernel/explanation.ts';
import { formatDate } from '../../kernel/format.ts';
import { decimal, greater, NO_MONEY, notBelowZero } from '../../kernel/money.ts';
import type { Parameter } from '../../kernel/parameters.ts';
import { refuse } from '../../kernel/refusal.ts';
import type { BaseCrop, Contract } from './contract.ts';
import { measureOf } from './crops.ts';
import { finalPaymentsFrom } from './cycles.ts';
import type { Facts } from './facts.ts';
import { type Amount, dollarsOf, paymentAcresOf, priceOf, rateOf } from './figures.ts';
import { FIGURES } from './parameters.ts';

export interface Holding {
  readonly contract: Case<Contract>;
  readonly base: BaseCrop;
  readonly producerId: string;
  readonly share: string;
}

/** Payment acres less fruit and vegetable acres, the yield and the share: all but the rate. */
function quantityOf(
  { contract, base, share }: Holding,
  paidOn: Parameter,
  kind: 'Direct' | 'Counter-cyclical',
  facts: Facts,
): { steps: Step[]; factors: Step[] } {
  const [acres, part] = [
    step('Base acres', base.baseAcres, 'number'),
    facts.parameters.step(paidOn, contract.year),
  ];
  const payment = paymentAcresOf(acres, part, contract, facts);
  const lost = contract.details.findings.favAcres.find(({ crop }) => crop === base.crop)?.acres;
  const given = step('Fruit and vegetable acres', lost ?? '0', 'number');
  const net = step('Acres paid', notBelowZero(decimal(payment.value).minus(given.value)), 'number', {
    formula: formula`${payment} − ${given}`,
  });
  const perAcre = kind === 'Direct' ? base.directYield : base.cyclicalYield;
  const own = [
    step(`${kind} yield, ${measureOf(base.crop)}s`, perAcre, 'number'),
    step("Producer's share", share, 'percent'),
  ];
  return { steps: [acres, part, payment, ...(lost ? [given, net] : []), ...own], factors: [net, ...own] };
}

/** PAY-30. The advance and the final are one line, so the final pays only the rest. */
export function directPayment(holding: Holding, facts: Facts): Amount {
  const { contract, base, producerId } = holding;
  const { year, details } = contract;
  if (facts.awaitsTransition(contract)) {
    const message = `The final 2002 direct payment on farm ${details.farmNumber} waits for its PFC transition.`;
    refuse({
      message,
      cure: 'Compute and transfer it, then release the farm.',
      link: { to: 'pfc-transition' },
    });
  }
  const quantity = quantityOf(holding, FIGURES.directAcres, 'Direct', facts);
  const rates = [
    rateOf('direct', base.crop, contract, facts),
    ...(details.election === 'ACRE' ? [facts.parameters.step(FIGURES.acreDirect, year)] : []),
  ];
  const full = dollarsOf('Direct payment, to the dollar', [...quantity.factors, ...rates]);
  const steps = [...quantity.steps, ...rates];
  if (facts.isFinal(contract)) return { gross: full.value, steps: [...steps, full], isAdvance: false };
  const later = { ...full, label: `Direct payment, due from ${formatDate(finalPaymentsFrom(year))}` };
  const part = facts.parameters.step(FIGURES.advance, year);
  const advance = details.advanceIds.includes(producerId)
    ? dollarsOf('Advance, to the dollar', [...quantity.factors, ...rates, part])
    : step('Advance', NO_MONEY, 'dollars', { formula: 'None was asked for' });
  return { gross: advance.value, steps: [...steps, later, part, advance], isAdvance: true };
}

function cyclicalRate(
  { contract, base: { crop } }: Holding,
  price: Step,
  facts: Facts,
): { steps: Step[]; rate: Step } {
  const [target, direct, loan] = (['target', 'direct', 'loan'] as const).map((name) =>
    rateOf(name, crop, contract, facts),
  ) as [Step, Step, Step];
  const value = decimal(target.value)
    .minus(direct.value)
    .minus(greater(decimal(price.value), decimal(loan.value)));
  const rate = step('Counter-cyclical rate', notBelowZero(value), 'dollars', {
    formula: formula`${target} − ${direct} − the higher of ${price} and ${loan}, not below 0`,
    source: '7 CFR 1412.53',
  });
  return { steps: [target, direct, loan, price, rate], rate };
}

/** PAY-31. Until the year's price is final, a producer who asked is paid part of the projection. */
export function counterCyclicalPayment(holding: Holding, facts: Facts): Amount {
  const { contract, base, producerId } = holding;
  const quantity = quantityOf(holding, FIGURES.counterCyclicalAcres, 'Counter-cyclical', facts);
  const at = (
    name: 'market' | 'projected',
    label: string,
    parts: readonly Step[],
  ): Pick<Amount, 'gross' | 'steps'> => {
    const { steps, rate } = cyclicalRate(holding, priceOf(name, base.crop, contract, facts), facts);
    const total = dollarsOf(label, [...quantity.factors, rate, ...parts]);
    return { gross: total.value, steps: [...steps, ...quantity.steps, ...parts, total] };
  };
  const part = facts.parameters.step(FIGURES.partial, contract.year);
  const isAsked = contract.details.partialIds.includes(producerId) && part.value !== '0';
  const prices = facts.prices.find(contract, base);
  return isAsked && prices?.projected && !prices.market
    ? { ...at('projected', 'Partial payment, to the dollar', [part]), isAdvance: true }
    : { ...at('market', 'Counter-cyclical payment, to the dollar', []), isAdvance: false };
}
