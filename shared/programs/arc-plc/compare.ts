import { farmKeyFor } from '../../applications/farm-contracts.ts';
import { applications, type Case } from '../../applications/records.ts';
import { defineQuery } from '../../kernel/commands/definitions.ts';
import { type DecimalText, decimal, type Money, roundTo, toMoney } from '../../kernel/money.ts';
import { ratesOn } from './calculate.ts';
import type { Contract } from './contract.ts';
import { type CropRates, cropPayment } from './crop-payment.ts';
import { loadFacts } from './facts.ts';
import type { Election } from './terms.ts';

/** Market prices tried, in percent of the reference or benchmark price. */
const PRICE_PERCENTS = Array.from({ length: 33 }, (_, position) => 50 + position * 2.5);

export interface ComparisonPoint {
  readonly price: DecimalText;
  /** Null where that program's table has not been imported. */
  readonly arc: Money | null;
  readonly plc: Money | null;
}

/** FSA's inputs with a supposed price and county yield in place of the actual ones. */
function supposing(rates: CropRates, price: DecimalText, yieldPercent: number): CropRates {
  // ARC, like PLC, never counts a price below the loan rate (7 U.S.C. 9017(b)).
  const loanRate = rates.plc?.loanRate;
  const nationalPrice = loanRate && decimal(loanRate).gt(price) ? loanRate : price;
  return {
    arc: rates.arc.map((row) => ({
      ...row,
      nationalPrice,
      actualYield:
        row.benchmarkYield && decimal(row.benchmarkYield).times(yieldPercent).dividedBy(100).toFixed(),
    })),
    plc: rates.plc && { ...rates.plc, marketPrice: price },
  };
}

/** What a crop on a contract would earn under each election, over a range of prices (ARC-C5). */
export const compareElections = defineQuery(
  'arc-plc.compare',
  async (view, input: { applicationId: string; crop: string; yieldPercent: number }) => {
    const contract = (await view.get(applications, input.applicationId)) as Case<Contract> | undefined;
    const crop = contract?.details.crops.find((enrolled) => enrolled.crop === input.crop);
    if (!contract || !crop) return null;
    const facts = await loadFacts(view, [contract]);
    const farm = facts.farms.get(farmKeyFor(contract));
    if (!farm) return null;
    const rates = ratesOn(farm, crop.crop, facts);
    const middle = rates.plc?.referencePrice ?? rates.arc[0]?.benchmarkPrice;
    if (!middle) return null;
    const points = PRICE_PERCENTS.map((percent): ComparisonPoint => {
      const price = decimal(middle)
        .times(percent)
        .dividedBy(100)
        .toDecimalPlaces(decimal(middle).lt(1) ? 4 : 2)
        .toFixed();
      const grossUnder = (election: Election): Money | null => {
        const payment = cropPayment(
          election,
          crop,
          supposing(rates, price, input.yieldPercent),
          facts.parameters,
          contract.year,
        );
        return 'missing' in payment ? null : toMoney(roundTo(payment.amount, '1'));
      };
      return { price, arc: grossUnder('ARC-CO'), plc: grossUnder('PLC') };
    });
    return { points, actualPrice: rates.plc?.marketPrice ?? rates.arc[0]?.nationalPrice ?? null };
  },
);
