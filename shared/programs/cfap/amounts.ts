import { type BusinessDate, daysBetween } from '../../kernel/dates.ts';
import { formula, type Step, step } from '../../kernel/explanation.ts';
import { formatDate } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import {
  type Decimal,
  type DecimalText,
  decimal,
  lesser,
  roundTo,
  sum,
  toMoney,
} from '../../kernel/money.ts';
import type { Parameters } from '../../kernel/parameters.ts';
import type { CropAcres } from './application.ts';
import {
  AMENDMENTS,
  CAP_PER_LIMIT,
  COUNTY_YIELD_SHARE,
  FLAT_RATE,
  isOn,
  LIVESTOCK,
  MILK_RATE,
  POULTRY,
  PRICE_TRIGGER_CROPS,
  PRODUCTION_SHARE,
  SALES_SLICES,
  TOP_UP_RATE,
} from './parameters.ts';
import { YEAR } from './terms.ts';

const REPORTED_DAYS = 153;
const ESTIMATED_DAYS = 122;
export const FIRST_ESTIMATED_DAY: BusinessDate = '2020-09-01';

/** One commodity's amount. Its last step is the amount, rounded once (CFAP-02). */
export interface Worked {
  readonly amount: DecimalText;
  readonly steps: readonly Step[];
  /** The rate that pays, in a few words. */
  readonly rate: string;
}

function worked(steps: readonly Step[], amount: Decimal, arithmetic: string, rate: string): Worked {
  const gross = step('Gross', toMoney(roundTo(amount, '0.01')), 'dollars', { formula: arithmetic });
  return { amount: gross.value, steps: [...steps, gross], rate };
}

/** CFAP-01. The last step is the figure that counts. An override of zero is an override. */
export function figureSteps(stated: Step, override: DecimalText | undefined): [Step[], Step] {
  if (override === undefined) return [[stated], stated];
  const committee = step("The committee's figure in its place", override, stated.unit);
  return [[stated, committee], committee];
}

/** Both September 1 and the day of dissolution count (4-CFAP par. 15 C). */
function daysInBusiness(dissolvedOn: BusinessDate | null): number {
  if (dissolvedOn === null) return ESTIMATED_DAYS;
  return Math.max(0, Math.min(ESTIMATED_DAYS, daysBetween(FIRST_ESTIMATED_DAY, dissolvedOn) + 1));
}

export function estimatedPounds(pounds: DecimalText, dissolvedOn: BusinessDate | null): Decimal {
  return roundTo(decimal(pounds).times(daysInBusiness(dissolvedOn)).dividedBy(REPORTED_DAYS), '1');
}

/** CFAP-07. */
export function milkAmount(pounds: Step, dissolvedOn: BusinessDate | null, parameters: Parameters): Worked {
  const rate = parameters.step(MILK_RATE, YEAR);
  const days = step(
    'Days in business, September to December',
    String(daysInBusiness(dissolvedOn)),
    'number',
    {
      ...(dissolvedOn && { formula: `Dissolved ${formatDate(dissolvedOn)}`, status: 'assumed' }),
      source: '4-CFAP par. 15 C',
    },
  );
  if (days.value === '0') return worked([days], decimal(0), 'Dissolved before September 1, 2020', 'None');
  const estimate = step(
    'Estimated pounds, September to December',
    estimatedPounds(pounds.value, dissolvedOn),
    'number',
    {
      formula: `${formula`${pounds} × ${days}`} ÷ ${REPORTED_DAYS}`,
    },
  );
  const amount = sum([pounds.value, estimate.value]).dividedBy(100).times(rate.value);
  return worked(
    [days, estimate, rate],
    amount,
    formula`(${pounds} + ${estimate}) ÷ 100 × ${rate}`,
    formula`${rate} per cwt`,
  );
}

/** CFAP-08. */
export function poultryAmount(commodity: string, production: Step, parameters: Parameters): Worked {
  const share = parameters.step(PRODUCTION_SHARE, YEAR);
  const rate = parameters.step(present(POULTRY.get(commodity), commodity).rate, YEAR);
  const amount = decimal(production.value).times(share.value).times(rate.value);
  return worked(
    [share, rate],
    amount,
    formula`${production} × ${share} × ${rate}`,
    formula`${rate} on ${share}`,
  );
}

/** The steps to the most head that are paid on. There are none if the kind has no cap. */
export function capSteps(commodity: string, limits: number, parameters: Parameters): Step[] {
  const cap = parameters.step(present(LIVESTOCK.get(commodity), commodity).cap, YEAR);
  if (cap.value === '0') return [];
  if (limits === 1 || !isOn(parameters, CAP_PER_LIMIT)) return [cap];
  const { status, source } = parameters.require(CAP_PER_LIMIT, YEAR);
  const count = step("The producer's payment limits", String(limits), 'number');
  const notes = { formula: formula`${cap} × ${count}`, status, source };
  return [cap, count, step('Most head paid on', decimal(cap.value).times(limits), 'number', notes)];
}

/** CFAP-09. */
export function livestockAmount(
  commodity: string,
  head: Step,
  limits: number,
  parameters: Parameters,
): Worked {
  const rate = parameters.step(present(LIVESTOCK.get(commodity), commodity).rate, YEAR);
  const caps = capSteps(commodity, limits, parameters);
  const cap = caps.at(-1);
  const paidOn = cap && decimal(head.value).gt(cap.value) ? cap : head;
  const amount = decimal(paidOn.value).times(rate.value);
  return worked([...caps, rate], amount, formula`${paidOn} × ${rate}`, formula`${rate} per head`);
}

/** CFAP-10. Each slice earns its own rate, and only the sum is rounded. */
export function salesAmount(sales: Decimal, parameters: Parameters): Worked {
  const steps: Step[] = [];
  const terms: { amount: Decimal; text: string }[] = [];
  let left = sales;
  for (const slice of SALES_SLICES) {
    const width = slice.width && parameters.step(slice.width, YEAR);
    const rate = parameters.step(slice.rate, YEAR);
    const part = width ? lesser(left, decimal(width.value)) : left;
    steps.push(...(width ? [width, rate] : [rate]));
    terms.push({ amount: part.times(rate.value), text: formula`${step('', part, 'dollars')} × ${rate}` });
    left = left.minus(part);
    if (left.isZero()) break;
  }
  return worked(
    steps,
    sum(terms.map(({ amount }) => amount)),
    terms.map(({ text }) => text).join(' + '),
    'Sales scale',
  );
}

/** CFAP-04. The last step is the yield that counts; there is none if no yield is on file. */
export function yieldSteps(
  crop: CropAcres,
  override: DecimalText | undefined,
  parameters: Parameters,
): Step[] {
  const onFile = yieldOnFile(crop, parameters);
  return override === undefined ? onFile : [...onFile, step("The committee's yield", override, 'number')];
}

function yieldOnFile(
  { insuranceYield, countyYield, isInsured, yieldStatus: status }: CropAcres,
  parameters: Parameters,
): Step[] {
  if (insuranceYield !== null)
    return [step('Weighted insurance approved yield', insuranceYield, 'number', { status })];
  if (countyYield === null) return [];
  const county = step('Weighted 2019 county benchmark yield', countyYield, 'number', { status });
  if (isInsured && isOn(parameters, AMENDMENTS.wholeCountyYield)) return [county];
  const share = parameters.step(COUNTY_YIELD_SHARE, YEAR);
  const part = roundTo(decimal(countyYield).times(share.value), '0.01');
  return [county, share, step('Yield', part, 'number', { formula: formula`${county} × ${share}` })];
}

/** CFAP-03 and 05. A price-trigger crop never earns less than the flat rate. */
export function cropAmount(
  crop: CropAcres,
  override: DecimalText | undefined,
  parameters: Parameters,
): Worked {
  const acres = step("Producer's share of 2020 reported acres", crop.acres, 'number');
  const flatRate = parameters.step(FLAT_RATE, YEAR);
  const flat = step('At the flat rate', decimal(crop.acres).times(flatRate.value), 'dollars', {
    formula: formula`${acres} × ${flatRate}`,
  });
  const triggered = priceTriggerSteps(crop, acres, override, parameters);
  const byPrice = triggered.at(-1);
  const pays = byPrice && decimal(byPrice.value).gt(flat.value) ? byPrice : flat;
  const amount = decimal(pays.value);
  const steps = [acres, ...triggered, flatRate, ...(byPrice ? [flat] : [])];
  const rate = pays === flat ? formula`Flat ${flatRate} per acre` : triggerWords(crop, parameters);
  const arithmetic = byPrice ? `${pays.formula}, the greater` : `${flat.formula}${noYieldNote(crop)}`;
  if (!isOn(parameters, AMENDMENTS.topUp)) return worked(steps, amount, arithmetic, rate);
  const topUp = parameters.step(TOP_UP_RATE, YEAR);
  const total = amount.plus(decimal(crop.acres).times(topUp.value));
  return worked(
    [...steps, topUp],
    total,
    arithmetic + formula`, + ${acres} × ${topUp}`,
    rate + formula` + ${topUp}`,
  );
}

function triggerWords({ crop }: CropAcres, parameters: Parameters): string {
  const { unit, rate, marketingShare } = present(PRICE_TRIGGER_CROPS.get(crop), crop);
  return `${formula`${parameters.step(rate, YEAR)}`} per ${unit} on ${formula`${parameters.step(marketingShare, YEAR)}`}`;
}

function noYieldNote({ crop }: CropAcres): string {
  return PRICE_TRIGGER_CROPS.has(crop) ? ', as no yield is on file' : '';
}

function priceTriggerSteps(
  crop: CropAcres,
  acres: Step,
  override: DecimalText | undefined,
  parameters: Parameters,
): Step[] {
  const trigger = PRICE_TRIGGER_CROPS.get(crop.crop);
  const yields = trigger ? yieldSteps(crop, override, parameters) : [];
  const cropYield = yields.at(-1);
  if (!trigger || !cropYield) return [];
  const share = parameters.step(trigger.marketingShare, YEAR);
  const rate = parameters.step(trigger.rate, YEAR);
  const amount = decimal(acres.value).times(cropYield.value).times(share.value).times(rate.value);
  const notes = { formula: formula`${acres} × ${cropYield} × ${share} × ${rate}` };
  return [...yields, share, rate, step('By the price trigger', amount, 'dollars', notes)];
}
