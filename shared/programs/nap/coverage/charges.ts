import { keysOf, unique } from '../../../kernel/collections.ts';
import { formula, type Step, step } from '../../../kernel/explanation.ts';
import { countOf, formatMoney } from '../../../kernel/format.ts';
import {
  type Decimal,
  decimal,
  lesser,
  type Money,
  NO_MONEY,
  notBelowZero,
  roundTo,
  sum,
  toMoney,
} from '../../../kernel/money.ts';
import { productOf } from '../../../kernel/product.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { FARMER_CATEGORIES, type FarmerCategory } from '../../../producers/eligibility-checks.ts';
import { rowStep } from '../../../tables/load-table.ts';
import { labelOfCrop, payGroupOf } from '../crops.ts';
import type { Facts } from '../facts.ts';
import { FIGURES, WAIVERS } from '../parameters.ts';
import { statusFrom } from '../status.ts';
import { BASIC_LIMIT, BUY_UP_LIMIT } from '../terms.ts';
import { requireShareIn } from '../units.ts';
import { bearsPremium, type Coverage, type Election, isLive, NOTHING_GIVEN } from './records.ts';

export interface Charge {
  readonly amount: Money;
  readonly steps: readonly Step[];
}

/** The first class that the producer has certified (CCC-860) and that the year's law waives for. */
export function waiverOf({ year, producerId }: Coverage, facts: Facts): FarmerCategory | null {
  const certified = facts.filesIn(year).eligibility.get(producerId)?.categories ?? [];
  const waives = (category: FarmerCategory): boolean =>
    certified.includes(category) && facts.parameters.require(WAIVERS[category], year).value !== '0';
  return keysOf(WAIVERS).find(waives) ?? null;
}

function chargedElsewhere(coverage: Coverage, charge: 'fee' | 'fullPremium', facts: Facts): Step {
  const others = facts
    .coveragesOf(coverage.producerId)
    .filter(
      ({ id, year, producerId }) =>
        id !== coverage.id && year === coverage.year && producerId === coverage.producerId,
    );
  return step('Charged in other counties', sum(others.map((other) => other[charge])), 'dollars');
}

/** NAP-02. Each pay group and planting period counts as a crop (7 CFR 1437.7). */
export function feeFor(coverage: Coverage, crops: readonly Election[], facts: Facts): Charge {
  const waiver = waiverOf(coverage, facts);
  if (waiver) {
    const source = `Waived: ${FARMER_CATEGORIES[waiver]}`;
    return { amount: NO_MONEY, steps: [step('Service fee', NO_MONEY, 'dollars', { source })] };
  }
  const figure = (name: 'cropFee' | 'countyFeeCap' | 'producerFeeCap'): Step =>
    facts.parameters.step(FIGURES[name], coverage.year);
  const [each, countyCap, cap] = [figure('cropFee'), figure('countyFeeCap'), figure('producerFeeCap')];
  const payGroups = unique([...crops.map(({ payGroup }) => payGroup), ...coverage.given.payGroups]);
  const count = payGroups.filter((payGroup) => !coverage.received.includes(payGroup)).length;
  const byCrop = step('For the crops', decimal(each.value).times(count), 'dollars', {
    formula: `${countOf(count, 'crop')} × ${formatMoney(each.value)}`,
  });
  const elsewhere = chargedElsewhere(coverage, 'fee', facts);
  const room = notBelowZero(decimal(cap.value).minus(elsewhere.value));
  const amount = toMoney(lesser(lesser(decimal(byCrop.value), decimal(countyCap.value)), room));
  const total = step('Service fee', amount, 'dollars', {
    formula: formula`The least of ${byCrop}, ${countyCap} and ${cap} − ${elsewhere}`,
  });
  return { amount, steps: [each, byCrop, countyCap, cap, elsewhere, total] };
}

function premiumOn(label: string, factors: readonly Step[], text: string): Step {
  return step(label, roundTo(productOf(...factors), '0.01'), 'dollars', {
    formula: text,
    ...statusFrom(factors),
  });
}

function premiumsOf(coverage: Coverage, election: Election, rate: Step, facts: Facts): Step[] {
  const crops = facts.cropsIn(coverage);
  const { payGroup, level, maximumValue } = election;
  const rows = crops.requireGroup(payGroup);
  const onAcres = coverage.acreage
    .filter(({ crop }) => payGroupOf(crops.require(crop)) === payGroup)
    .map(({ unitNumber, crop: key, acres: planted }) => {
      const [crop, unit] = [crops.require(key), facts.requireUnit({ ...coverage, unitNumber })];
      const share = step('Share', requireShareIn(unit, coverage.producerId), 'percent');
      const [acres, covered] = [step('Acres', planted, 'number'), step('Level', level, 'percent')];
      const approved = facts.requireYield({ ...unit, crop: key });
      const price = rowStep('Price', crops.figure(crop, 'price'), 'dollars', crop);
      const text = formula`${share} × ${acres} × ${approved} × ${covered} × ${price} × ${rate}`;
      return premiumOn(
        `Unit ${unitNumber}, ${labelOfCrop(crop)}`,
        [share, acres, approved, covered, price, rate],
        text,
      );
    });
  if (maximumValue !== null && rows.some(({ kind }) => kind === 'value')) {
    const value = step('Maximum value', maximumValue, 'dollars');
    return [...onAcres, premiumOn(crops.groupLabel(payGroup), [value, rate], formula`${value} × ${rate}`)];
  }
  if (onAcres.length > 0) return onAcres;
  return refuse({
    message: `No acres are reported for ${crops.groupLabel(payGroup)}.`,
    cure: 'Add them to the coverage, or 0 if none was planted.',
  });
}

interface Premium extends Charge {
  /** Before a waiver halves it. */
  readonly full: Money;
}

/** What was billed for crops since transferred stays billed, because their new holder is not charged for them. */
export function premiumFor(coverage: Coverage, crops: readonly Election[], facts: Facts): Premium {
  const given = isLive(coverage) ? coverage.given : NOTHING_GIVEN;
  const own = premiumOnCrops(coverage, crops, given.fullPremium, facts);
  if (given.premium === NO_MONEY) return own;
  const kept = step('Billed for crops since transferred', given.premium, 'dollars');
  const amount = toMoney(sum([own.amount, given.premium]));
  const total = step('Premium in all', amount, 'dollars', {
    formula: formula`${step('', own.amount, 'dollars')} + ${kept}`,
  });
  return { amount, full: toMoney(sum([own.full, given.fullPremium])), steps: [...own.steps, kept, total] };
}

/** NAP-03 (7 U.S.C. 7333(l)). */
function premiumOnCrops(
  coverage: Coverage,
  crops: readonly Election[],
  onGiven: Money,
  facts: Facts,
): Premium {
  const boughtUp = crops.filter((election) => bearsPremium(coverage, election));
  if (boughtUp.length === 0) return { amount: NO_MONEY, full: NO_MONEY, steps: [] };
  const { parameters } = facts;
  const { year } = coverage;
  const rate = parameters.step(FIGURES.premiumRate, year);
  const parts = boughtUp.flatMap((election) => premiumsOf(coverage, election, rate, facts));
  const limit = parameters.step(parameters.find(BUY_UP_LIMIT, year) ? BUY_UP_LIMIT : BASIC_LIMIT, year);
  const cap = premiumOn('Most in all counties', [limit, rate], formula`${limit} × ${rate}`);
  const inOthers = chargedElsewhere(coverage, 'fullPremium', facts);
  const elsewhere =
    onGiven === NO_MONEY
      ? inOthers
      : step(`${inOthers.label}, and for crops since transferred`, sum([inOthers.value, onGiven]), 'dollars');
  const summed = step('', sum(parts.map(({ value }) => value)), 'dollars');
  const capped: Decimal = lesser(
    decimal(summed.value),
    notBelowZero(decimal(cap.value).minus(elsewhere.value)),
  );
  const full = step('Premium', capped, 'dollars', {
    formula: formula`The lesser of ${summed} and ${cap} − ${elsewhere}`,
  });
  const steps = [...parts, cap, elsewhere, full];
  const waiver = waiverOf(coverage, facts);
  if (!waiver) return { amount: toMoney(capped), full: toMoney(capped), steps };
  const part = parameters.step(FIGURES.waivedPremium, year);
  const reduced = premiumOn(
    `Premium, reduced: ${FARMER_CATEGORIES[waiver]}`,
    [full, part],
    formula`${full} × ${part}`,
  );
  return { amount: toMoney(reduced.value), full: toMoney(capped), steps: [...steps, reduced] };
}
