import type { Case } from '../../applications/records.ts';
import { formatFigure, formula, type Step, step } from '../../kernel/explanation.ts';
import { decimal, type Money, roundTo, toMoney } from '../../kernel/money.ts';
import { productOf } from '../../kernel/product.ts';
import { type Refusal, refuse } from '../../kernel/refusal.ts';
import type { ProgramReduction } from '../../payments/lines.ts';
import { rowStep } from '../../tables/load-table.ts';
import type { CropName } from './crops.ts';
import type { Facts } from './facts.ts';
import { FIGURES } from './parameters.ts';
import { priceTable, rateTable } from './tables.ts';

/** One producer's amount on one crop, before what the whole contract may lose. */
export interface Amount {
  readonly gross: Money;
  readonly steps: readonly Step[];
  readonly isAdvance: boolean;

  readonly reductions?: readonly ProgramReduction[];
}

const RATES = { direct: 'Direct rate', loan: 'Loan rate', target: 'Target price' } as const;
const PRICES = {
  projected: 'Projected price',
  market: 'Marketing-year price',
  guarantee: 'Guarantee price',
} as const;

export function lacking(label: string, crop: CropName, year: number, tableId: string): Refusal {
  return {
    message: `There is no ${year} ${label} for ${crop}.`,
    cure: 'Enter it once it is announced.',
    link: { to: 'table', id: tableId, year },
  };
}

export function rateOf(name: keyof typeof RATES, crop: CropName, contract: Case, { rates }: Facts): Step {
  const row = rates.find(contract, { crop });
  const value = row?.[name];
  if (!row || !value) refuse(lacking(RATES[name].toLowerCase(), crop, contract.year, rateTable.id));
  return rowStep(RATES[name], value, 'dollars', row);
}

export function priceOf(name: keyof typeof PRICES, crop: CropName, contract: Case, { prices }: Facts): Step {
  const row = prices.find(contract, { crop });
  const value = row?.[name];
  if (!row || !value) refuse(lacking(PRICES[name].toLowerCase(), crop, contract.year, priceTable.id));
  return rowStep(PRICES[name], value, 'dollars', row);
}

export function paymentAcresOf(acres: Step, part: Step, { year }: Case, { parameters }: Facts): Step {
  const places = parameters.require(FIGURES.acrePlaces, year);
  const value = decimal(acres.value)
    .times(part.value)
    .toDecimalPlaces(Math.trunc(Number(places.value)));
  return step('Payment acres', value, 'number', {
    formula: formula`${acres} × ${part}, rounded`,
    source: places.source,
    status: places.status,
  });
}

/** The factors multiplied, and rounded once. */
export function dollarsOf(label: string, factors: readonly Step[]): Step {
  return step(label, toMoney(roundTo(productOf(...factors), '1')), 'dollars', {
    formula: factors.map(formatFigure).join(' × '),
  });
}
