import {
  acreageReportHolds,
  farmKeyFor,
  participantsOf,
  totalBaseOf,
} from '../../applications/farm-contracts.ts';
import type { CalculatedLine } from '../../applications/program.ts';
import type { Case } from '../../applications/records.ts';
import type { Farm } from '../../farms/records.ts';
import { formatNumber } from '../../kernel/format.ts';
import type { ProgramReduction } from '../../payments/lines.ts';
import { claimOrWaiting } from '../../payments/waiting-claim.ts';
import { acrePayment } from './acre.ts';
import { counterCyclicalPayment, directPayment, type Holding } from './base-payments.ts';
import { ASSESSMENTS, type Contract } from './contract.ts';
import type { Facts } from './facts.ts';
import type { Amount } from './figures.ts';
import { FIGURES } from './parameters.ts';
import { CODES } from './terms.ts';

/** What takes away a producer's whole payment on the contract (PAY-29). */
function contractReductions(
  contract: Case<Contract>,
  farm: Farm,
  producerId: string,
  { gross: amount, isAdvance }: Amount,
  facts: Facts,
): ProgramReduction[] {
  const { details, year } = contract;
  const reductions: ProgramReduction[] = [];
  if (details.findings.standing === 'violated')
    reductions.push({
      code: 'CONTRACT_VIOLATION',
      amount,
      detail: 'The committee found the contract violated.',
    });
  if (details.refusingIds.includes(producerId))
    reductions.push({ code: 'REFUSED', amount, detail: 'The producer refuses payment.' });
  const least = facts.parameters.require(FIGURES.smallFarm, year).value;
  if (totalBaseOf(details.crops).lte(least) && !details.isExemptFromMinimum) {
    const detail = `The farm has ${formatNumber(least)} base acres or fewer, and no exemption.`;
    reductions.push({ code: 'BASE_10_ACRES', amount, detail });
  }
  // An advance goes out before the report is due. Without one by October 1, it is overpaid (9-CM par. 65 F).
  const isReportDue = !isAdvance || facts.isFinal(contract);
  return isReportDue ? [...reductions, ...acreageReportHolds(farm, amount)] : reductions;
}

function withAssessments(amount: Amount, { contract, base, producerId }: Holding): Amount {
  const reductions = contract.details.findings.assessments
    .filter((one) => one.crop === base.crop && one.producerId === producerId)
    .map(({ code, amount: assessed }) => ({
      code,
      amount: assessed,
      detail: `${ASSESSMENTS[code]}, as the committee assessed it.`,
    }));
  return { ...amount, reductions };
}

/** One line for each kind of payment, producer and crop. */
export function calculateContract(contract: Case<Contract>, facts: Facts): CalculatedLine[] {
  const { details } = contract;
  const farm = facts.farms.get(farmKeyFor(contract));
  // A reconstituted farm's base acres are paid on the farms that took its place.
  if (!farm || ['withdrawn', 'terminated'].includes(details.findings.standing)) return [];
  const line = (
    program: string,
    payeeId: string,
    commodity: string,
    figure: () => Amount,
  ): CalculatedLine => {
    const claim = claimOrWaiting(() => {
      const amount = figure();
      const programReductions = [
        ...(amount.reductions ?? []),
        ...contractReductions(contract, farm, payeeId, amount, facts),
      ];
      return {
        gross: amount.gross,
        programReductions,
        explanation: amount.steps,
        isAdvance: amount.isAdvance,
      };
    });
    return { program, payeeId, commodity, ...claim };
  };
  const holdings = details.crops.flatMap((base) =>
    base.shares.filter(({ share }) => share !== '0').map((own): Holding => ({ contract, base, ...own })),
  );
  const isAcre = details.election === 'ACRE';
  const direct = holdings.map((holding) =>
    line(isAcre ? CODES.acreDirect : CODES.direct, holding.producerId, holding.base.crop, () =>
      withAssessments(directPayment(holding, facts), holding),
    ),
  );
  const signers = participantsOf(details);
  const others = isAcre
    ? details.plantings.flatMap((planting) =>
        planting.shares
          .filter(({ producerId, share }) => share !== '0' && signers.includes(producerId))
          .map(({ producerId, share }) =>
            line(CODES.acre, producerId, planting.crop, () => acrePayment(planting, share, contract, facts)),
          ),
      )
    : holdings.map((holding) =>
        line(CODES.counterCyclical, holding.producerId, holding.base.crop, () =>
          counterCyclicalPayment(holding, facts),
        ),
      );
  return [...direct, ...others];
}
