import { acreageReportHolds, farmKeyFor, totalBaseOf } from '../../applications/farm-contracts.ts';
import type { CalculatedLine } from '../../applications/program.ts';
import type { Case } from '../../applications/records.ts';
import type { Farm } from '../../farms/records.ts';
import { formatFigure, step } from '../../kernel/explanation.ts';
import { formatMoney, formatNumber } from '../../kernel/format.ts';
import { keyOf } from '../../kernel/ids.ts';
import { type Money, roundTo, sum, toMoney } from '../../kernel/money.ts';
import type { Claim, ProgramReduction } from '../../payments/lines.ts';
import { waitingClaim } from '../../payments/waiting-claim.ts';
import type { Contract, EnrolledCrop } from './contract.ts';
import { type CropPayment, type CropRates, cropPayment, ratesFor } from './crop-payment.ts';
import type { Facts } from './facts.ts';
import { PAYS_THE_HIGHER, SMALL_FARM_ACRES } from './parameters.ts';
import { arcTableKey, plcTableKey } from './rate-tables.ts';

/** One line for each farm, producer and crop (ARC-C3). */
export function calculateContract(contract: Case<Contract>, facts: Facts): CalculatedLine[] {
  const farm = facts.farms.get(farmKeyFor(contract));
  // A reconstituted farm's base acres are paid on the farms that took its place.
  if (!farm) return [];
  return contract.details.crops.flatMap((crop) => {
    const payment = payableOn(crop, ratesOn(farm, crop.crop, facts), facts, contract.year);
    return crop.shares.map(({ producerId, share }) => ({
      program: crop.election,
      payeeId: producerId,
      commodity: crop.crop,
      ...('missing' in payment
        ? waitingFor(payment.missing, crop, farm)
        : claimFor(payment, share, (gross) => reductionsFor(contract, farm, producerId, gross, facts))),
    }));
  });
}

export function ratesOn(farm: Farm, crop: string, facts: Facts): CropRates {
  const arcRows = facts.arcTables.get(arcTableKey(farm.county, farm.year, farm.physicalCounty))?.rows ?? [];
  return ratesFor(crop, farm, arcRows, facts.plcTables.get(plcTableKey(farm.county, farm.year))?.rows ?? []);
}

/**
 * In 2025 the better-paying program sets the amount, elected or not (ARC-06). The line stays under the
 * elected program, so a revised rate that tips the choice gives a difference, not a debt and a new payment.
 */
function payableOn(crop: EnrolledCrop, rates: CropRates, { parameters }: Facts, year: number): CropPayment {
  const rule = parameters.step(PAYS_THE_HIGHER, year);
  if (rule.value === '0') return cropPayment(crop.election, crop, rates, parameters, year);
  const arc = cropPayment('ARC-CO', crop, rates, parameters, year);
  const plc = cropPayment('PLC', crop, rates, parameters, year);
  if ('missing' in arc) return arc;
  if ('missing' in plc) return plc;
  const higher = arc.amount.gte(plc.amount) ? arc : plc;
  const choice = step(
    'The higher of ARC-CO and PLC for the whole crop',
    roundTo(higher.amount, '0.01'),
    'dollars',
    {
      formula: `ARC-CO ${formatMoney(roundTo(arc.amount, '0.01'))}, PLC ${formatMoney(roundTo(plc.amount, '0.01'))}`,
      source: rule.source,
      status: rule.status,
    },
  );
  return { ...higher, steps: [...higher.steps, choice] };
}

function waitingFor(missing: string, { crop }: EnrolledCrop, farm: Farm): Claim {
  const where = missing.startsWith('ARC') ? ` in county ${farm.physicalCounty}${farm.subCounty}` : '';
  return waitingClaim({
    message: `There is no ${farm.year} ${missing} for ${crop}${where}.`,
    cure: "Import FSA's table once it has one.",
    link: { to: 'arc-plc-rates', year: farm.year },
  });
}

function claimFor(
  payment: Exclude<CropPayment, { missing: string }>,
  share: string,
  reductionsOn: (gross: Money) => ProgramReduction[],
): Claim {
  const own = step("Producer's share", share, 'percent');
  const gross = toMoney(roundTo(payment.amount.times(share), '1'));
  const total = step('Gross, to the dollar', gross, 'dollars', {
    formula: [...payment.factors, own].map(formatFigure).join(' × '),
  });
  return { gross, programReductions: reductionsOn(gross), explanation: [...payment.steps, own, total] };
}

function reductionsFor(
  contract: Case<Contract>,
  farm: Farm,
  producerId: string,
  amount: Money,
  facts: Facts,
): ProgramReduction[] {
  const reductions: ProgramReduction[] = [];
  const threshold = facts.parameters.require(SMALL_FARM_ACRES, contract.year).value;
  if (isTooSmall(contract, producerId, threshold, facts)) {
    const detail = `The producer has ${formatNumber(threshold)} base acres or fewer over all farms, and no exemption.`;
    reductions.push({
      code: 'BASE_10_ACRES',
      amount,
      detail,
      link: { to: 'producer', id: producerId, year: contract.year, edit: 'eligibility' },
    });
  }
  return [...reductions, ...acreageReportHolds(farm, amount)];
}

/** A small farm still pays a producer who has more over all farms, or who is in an exempt category (ARC-07). */
function isTooSmall(contract: Case<Contract>, producerId: string, threshold: string, facts: Facts): boolean {
  const here = totalBaseOf(contract.details.crops);
  if (here.gt(threshold)) return false;
  const key = keyOf(producerId, contract.year);
  const byFarm = new Map(facts.baseAcresByFarm.get(key)).set(farmKeyFor(contract), here);
  return sum(byFarm.values()).lte(threshold) && (facts.eligibility.get(key)?.categories.length ?? 0) === 0;
}
