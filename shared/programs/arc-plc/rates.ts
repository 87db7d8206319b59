import { type Cents, dollarsIn, productInCents } from '../../kernel/cents.ts';
import { formula, type Step, step } from '../../kernel/explanation.ts';
import { type Decimal, type DecimalText, decimal, greater, notBelowZero } from '../../kernel/money.ts';
import type { Parameters } from '../../kernel/parameters.ts';
import { GUARANTEE_SHARE, MAXIMUM_SHARE } from './parameters.ts';

/** Null is an input that FSA has not published yet. */
export interface ArcInputs {
  readonly benchmarkYield: DecimalText | null;
  readonly benchmarkPrice: DecimalText | null;
  readonly actualYield: DecimalText | null;
  readonly nationalPrice: DecimalText | null;
}

export interface PlcInputs {
  readonly referencePrice: DecimalText | null;
  readonly marketPrice: DecimalText | null;
  readonly loanRate: DecimalText | null;
}

/** A rate that lacks an input is unknown, which is not the same as zero (ARC-03). */
export type Rate =
  { readonly rate: Step; readonly steps: readonly Step[] } | { readonly missing: readonly string[] };

const INPUT_NAMES: Readonly<Record<keyof ArcInputs | keyof PlcInputs, string>> = {
  benchmarkYield: 'Benchmark yield',
  benchmarkPrice: 'Benchmark price',
  actualYield: 'Actual yield',
  nationalPrice: 'National price',
  referencePrice: 'Effective reference price',
  marketPrice: 'Market-year price',
  loanRate: 'National loan rate',
};

type InputName = keyof typeof INPUT_NAMES;

function inputSteps<Name extends InputName>(
  inputs: Record<Name, DecimalText | null>,
  names: readonly Name[],
): Record<Name, Step> | string[] {
  const missing = names.filter((name) => inputs[name] === null);
  if (missing.length > 0) return missing.map((name) => INPUT_NAMES[name].toLowerCase());
  const steps = {} as Record<Name, Step>;
  for (const name of names)
    steps[name] = step(INPUT_NAMES[name], inputs[name] ?? '', name.endsWith('Yield') ? 'number' : 'dollars');
  return steps;
}

/** FSA takes each step to the nearest cent, halves up; rounding only at the end gives other rates. */
function product(label: string, first: Step, second: Step): [Step, Cents] {
  const cents = productInCents(first.value, second.value);
  return [step(label, dollarsIn(cents), 'dollars', { formula: formula`${first} × ${second}` }), cents];
}

/** Dollars per payment acre (7 U.S.C. 9017; ARC-01 to 03). */
export function arcRate(inputs: ArcInputs, parameters: Parameters, year: number): Rate {
  const given = inputSteps(inputs, ['benchmarkYield', 'benchmarkPrice', 'actualYield', 'nationalPrice']);
  if (Array.isArray(given)) return { missing: given };
  const guaranteeShare = parameters.step(GUARANTEE_SHARE, year);
  const maximumShare = parameters.step(MAXIMUM_SHARE, year);

  const [benchmark] = product('Benchmark revenue', given.benchmarkYield, given.benchmarkPrice);
  const [guarantee, guaranteed] = product('Guarantee', benchmark, guaranteeShare);
  const [maximum, most] = product('Maximum rate', benchmark, maximumShare);
  const [actual, earned] = product('Actual revenue', given.actualYield, given.nationalPrice);
  const shortfall = guaranteed > earned ? guaranteed - earned : 0n;
  const rate = step('ARC-CO rate per acre', dollarsIn(shortfall < most ? shortfall : most), 'dollars', {
    formula: formula`${guarantee} − ${actual}, from $0 to ${maximum}`,
  });
  const benchmarkSteps = [
    given.benchmarkYield,
    given.benchmarkPrice,
    benchmark,
    guaranteeShare,
    guarantee,
    maximumShare,
    maximum,
  ];
  return { rate, steps: [...benchmarkSteps, given.actualYield, given.nationalPrice, actual, rate] };
}

/** Dollars per bushel or pound, at the precision of the published prices (7 U.S.C. 9016; ARC-04). */
export function plcRate(inputs: PlcInputs): Rate {
  const given = inputSteps(inputs, ['referencePrice', 'marketPrice', 'loanRate']);
  if (Array.isArray(given)) return { missing: given };
  const { referencePrice, marketPrice, loanRate } = given;
  const higher: Decimal = greater(decimal(marketPrice.value), decimal(loanRate.value));
  const effective = step('Effective price', higher, 'dollars', {
    formula: formula`the higher of ${marketPrice} and ${loanRate}`,
  });
  const rate = step('PLC rate', notBelowZero(decimal(referencePrice.value).minus(higher)), 'dollars', {
    formula: formula`${referencePrice} − ${effective}, not below $0`,
  });
  return { rate, steps: [referencePrice, marketPrice, loanRate, effective, rate] };
}

export function valueOfRate(rate: Rate): DecimalText | null {
  return 'rate' in rate ? rate.rate.value : null;
}
