import type { Farm } from '../../farms/records.ts';
import { formula, type Step, step } from '../../kernel/explanation.ts';
import { type Decimal, decimal, ONE, roundTo, sum } from '../../kernel/money.ts';
import type { Parameters } from '../../kernel/parameters.ts';
import type { EnrolledCrop } from './contract.ts';
import { PAYMENT_ACRE_SHARE } from './parameters.ts';
import type { ArcRow, PlcRow } from './rate-tables.ts';
import { arcRate, plcRate, type Rate } from './rates.ts';
import type { Election } from './terms.ts';

/** One crop's rows from FSA's two tables. */
export interface CropRates {
  readonly arc: readonly ArcRow[];
  readonly plc: PlcRow | undefined;
}

/** What a whole crop earns before shares and rounding: the product of `factors`. */
export type CropPayment =
  | { readonly amount: Decimal; readonly factors: readonly Step[]; readonly steps: readonly Step[] }
  | { readonly missing: string };

/** In a divided county, a crop without rows for the farm's part uses those for the whole county. */
export function ratesFor(
  crop: string,
  farm: Farm,
  arcRows: readonly ArcRow[],
  plcRows: readonly PlcRow[],
): CropRates {
  const inPart = (part: string): ArcRow[] =>
    arcRows.filter((row) => row.crop === crop && row.subCounty === part);
  const own = inPart(farm.subCounty);
  return { arc: own.length > 0 ? own : inPart(''), plc: plcRows.find((row) => row.crop === crop) };
}

/** Where the county has separate practices, the two rates are weighted by the irrigated percentage (ARC-06). */
function countyRate(
  rows: readonly ArcRow[],
  irrigatedShare: string,
  parameters: Parameters,
  year: number,
): Rate {
  const rowFor = (practice: string): ArcRow | undefined => rows.find((row) => row.practice === practice);
  const weights = { Irrigated: decimal(irrigatedShare), Nonirrigated: ONE.minus(irrigatedShare) };
  const used = Object.entries(weights).filter(([, weight]) => weight.gt(0));
  const whole = rowFor('All');
  if (whole && !used.every(([practice]) => rowFor(practice))) return arcRate(whole, parameters, year);

  const parts: { weight: Step; rate: Step; steps: Step[] }[] = [];
  for (const [practice, weight] of used) {
    const row = rowFor(practice);
    const rate = row
      ? arcRate(row, parameters, year)
      : { missing: [rows.length > 0 ? `${practice.toLowerCase()} rate` : 'rate'] };
    if ('missing' in rate) return rate;
    const steps = rate.steps.map((one) => ({ ...one, label: `${one.label} (${practice.toLowerCase()})` }));
    parts.push({ weight: step(practice, weight, 'percent'), rate: rate.rate, steps });
  }
  const [only] = parts;
  if (only && parts.length === 1) return only;
  const weighted = step(
    'ARC-CO rate per acre',
    sum(parts.map(({ weight, rate }) => decimal(weight.value).times(rate.value))),
    'dollars',
    {
      formula: parts.map(({ weight, rate }) => formula`${weight} × ${rate}`).join(' + '),
    },
  );
  return { rate: weighted, steps: [...parts.flatMap((part) => part.steps), weighted] };
}

/** ARC-05 and 06 (7 U.S.C. 9014, 9016, 9017). */
export function cropPayment(
  election: Election,
  crop: EnrolledCrop,
  rates: CropRates,
  parameters: Parameters,
  year: number,
): CropPayment {
  const isArc = election === 'ARC-CO';
  const noPlcRow = { missing: ['rate'] };
  const rate = isArc
    ? countyRate(rates.arc, crop.irrigatedShare, parameters, year)
    : rates.plc
      ? plcRate(rates.plc)
      : noPlcRow;
  if ('missing' in rate) return { missing: `${election} ${rate.missing.join(' or ')}` };

  const base = step('Base acres', crop.baseAcres, 'number');
  const paidShare = parameters.step(PAYMENT_ACRE_SHARE, year);
  const acres = step('Payment acres', roundTo(decimal(base.value).times(paidShare.value), '0.01'), 'number', {
    formula: formula`${base} × ${paidShare}`,
  });
  const yields = isArc ? [] : [step('PLC yield', crop.plcYield, 'number')];
  const factors = [acres, ...yields, rate.rate];
  const amount = factors.reduce((product, factor) => product.times(factor.value), ONE);
  return { amount, factors, steps: [...rate.steps, base, paidShare, acres, ...yields] };
}
