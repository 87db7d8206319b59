import { totalBaseOf } from '../../applications/farm-contracts.ts';
import type { Case } from '../../applications/records.ts';
import { formula, type Step, step } from '../../kernel/explanation.ts';
import { formatNumber } from '../../kernel/format.ts';
import {
  type Decimal,
  decimal,
  greater,
  lesser,
  NO_MONEY,
  notBelowZero,
  roundTo,
  sum,
  toMoney,
} from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { rowStep } from '../../tables/load-table.ts';
import type { Contract, Planting } from './contract.ts';
import type { Facts } from './facts.ts';
import { type Amount, lacking, paymentAcresOf, priceOf, rateOf } from './figures.ts';
import { FIGURES } from './parameters.ts';
import { PAST_YEARS, stateYieldTable, type Yields } from './tables.ts';

const SHOWN_PLACES = 4;

/** A figure that is shown rounded but carried whole, since an average of three years seldom ends. */
interface Carried extends Step {
  readonly exact: Decimal;
}

function carried(label: string, exact: Decimal, unit: Step['unit'], text: string): Carried {
  return { ...step(label, exact.toDecimalPlaces(SHOWN_PLACES), unit, { formula: text }), exact };
}

/** Drops what is left of a third that was multiplied out again, so that a tie is a tie. */
function settled(value: Decimal): Decimal {
  return value.toDecimalPlaces(24);
}

function shown(steps: readonly (Step & Partial<Carried>)[]): Step[] {
  return steps.map(({ exact: _exact, ...plain }) => plain);
}

function benchmarkOf(label: string, yields: Yields): Carried {
  const past = PAST_YEARS.map((name) => decimal(yields[name]));
  const middle = [...past].sort((first, second) => first.comparedTo(second)).slice(1, -1);
  const text = `Average of ${past.map(formatNumber).join(', ')}, without the high and the low`;
  return carried(label, sum(middle).dividedBy(middle.length), 'number', text);
}

interface StateFigures {
  readonly steps: readonly Step[];
  readonly price: Carried;
  readonly guaranteePrice: Step;
  readonly benchmark: Carried;
  readonly rate: Carried;
}

function stateFigures({ crop }: Planting, contract: Case, facts: Facts): StateFigures {
  const figure = (name: 'acreLoan' | 'acreGuarantee' | 'acreMost'): Step =>
    facts.parameters.step(FIGURES[name], contract.year);
  const row = facts.stateYields.find(contract, { crop });
  if (!row?.actualYield) refuse(lacking('State yield', crop, contract.year, stateYieldTable.id));
  const benchmark = benchmarkOf('State benchmark yield', row);
  if (benchmark.exact.isZero())
    refuse(lacking('State benchmark yield', crop, contract.year, stateYieldTable.id));
  const actual = rowStep('State yield', row.actualYield, 'number', row);
  const [market, guaranteePrice] = [
    priceOf('market', crop, contract, facts),
    priceOf('guarantee', crop, contract, facts),
  ];
  const [loan, floor, covered, most] = [
    rateOf('loan', crop, contract, facts),
    figure('acreLoan'),
    figure('acreGuarantee'),
    figure('acreMost'),
  ];
  const higher = greater(decimal(market.value), decimal(loan.value).times(floor.value));
  const price = carried('Price', higher, 'dollars', formula`The higher of ${market} and ${floor} of ${loan}`);
  const guaranteed = benchmark.exact.times(covered.value).times(guaranteePrice.value);
  const guarantee = carried(
    'State guarantee',
    guaranteed,
    'dollars',
    formula`${covered} × ${benchmark} × ${guaranteePrice}`,
  );
  const revenue = carried(
    'State revenue',
    higher.times(actual.value),
    'dollars',
    formula`${actual} × ${price}`,
  );
  const rate = carried(
    'State payment rate',
    lesser(notBelowZero(settled(guaranteed.minus(revenue.exact))), guaranteed.times(most.value)),
    'dollars',
    formula`The lesser of ${guarantee} − ${revenue} and ${most} of ${guarantee}, not below 0`,
  );
  const steps = [market, loan, price, guaranteePrice, benchmark, actual, guarantee, revenue, rate];
  return { steps, price, guaranteePrice, benchmark, rate };
}

/** The crops use the farm's base acres in the order they are listed. */
function acresPaid(
  planting: Planting,
  contract: Case<Contract>,
  facts: Facts,
): { steps: Step[]; paid: Step } {
  const part = facts.parameters.step(FIGURES.acreAcres, contract.year);
  const plantedOf = ({ plantedAcres }: Planting): Step => step('Planted acres', plantedAcres, 'number');
  const paymentOf = (one: Planting): Step => paymentAcresOf(plantedOf(one), part, contract, facts);
  const { plantings } = contract.details;
  const used = sum(plantings.slice(0, plantings.indexOf(planting)).map((one) => paymentOf(one).value));
  const [payment, left] = [
    paymentOf(planting),
    notBelowZero(totalBaseOf(contract.details.crops).minus(used)),
  ];
  const paid = step('Acres paid', lesser(decimal(payment.value), left), 'number', {
    formula: `The lesser of ${formatNumber(payment.value)} and the ${formatNumber(left)} base acres left`,
  });
  return { steps: [plantedOf(planting), payment, paid], paid };
}

/** PAY-32 (Pub. L. 110-246 sec. 1105). The State must fall short, and so must the farm. */
export function acrePayment(
  planting: Planting,
  share: string,
  contract: Case<Contract>,
  facts: Facts,
): Amount {
  const state = stateFigures(planting, contract, facts);

  if (state.rate.exact.isZero()) {
    const nothing = step('ACRE payment', NO_MONEY, 'dollars', {
      formula: 'State revenue is not below the guarantee',
    });
    return { isAdvance: false, gross: NO_MONEY, steps: shown([...state.steps, nothing]) };
  }
  if (planting.actualYield === null)
    refuse({
      message: `The farm's ${contract.year} yield of ${planting.crop} is not recorded.`,
      cure: 'Record it on the contract.',
    });
  const benchmark = benchmarkOf('Farm benchmark yield', planting);
  const [actual, premium] = [
    step('Farm yield', planting.actualYield, 'number'),
    step('', planting.premium, 'dollars'),
  ];
  const expected = benchmark.exact.times(state.guaranteePrice.value).plus(premium.value);
  const guarantee = carried(
    'Farm guarantee',
    expected,
    'dollars',
    formula`${benchmark} × ${state.guaranteePrice} + ${premium} premium`,
  );
  const revenue = carried(
    'Farm revenue',
    state.price.exact.times(actual.value),
    'dollars',
    formula`${actual} × ${state.price}`,
  );
  const [{ steps: acres, paid }, own] = [
    acresPaid(planting, contract, facts),
    step("Producer's share", share, 'percent'),
  ];
  const exact = state.rate.exact
    .times(share)
    .times(paid.value)
    .times(benchmark.exact)
    .dividedBy(state.benchmark.exact);
  const gross = toMoney(roundTo(settled(exact), '1'));
  const total = step('ACRE payment, to the dollar', gross, 'dollars', {
    formula: formula`${own} × ${paid} × ${benchmark} ÷ ${state.benchmark} × ${state.rate}`,
  });
  const detail = formula`The farm's revenue of ${revenue} an acre is not below its guarantee of ${guarantee}.`;
  return {
    isAdvance: false,
    gross,
    steps: shown([...state.steps, benchmark, actual, guarantee, revenue, ...acres, own, total]),
    reductions: revenue.exact.lt(settled(expected))
      ? []
      : [{ code: 'ACRE_FARM_TRIGGER', amount: gross, detail }],
  };
}
