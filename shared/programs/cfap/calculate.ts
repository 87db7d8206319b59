import type { CalculatedLine } from '../../applications/program.ts';
import type { Case } from '../../applications/records.ts';
import { decimal, toMoney } from '../../kernel/money.ts';
import type { OwnLimit } from '../../payments/lines.ts';
import { waitingClaim } from '../../payments/waiting-claim.ts';
import type { Details } from './application.ts';
import type { Facts } from './facts.ts';
import { type Earning, earningsOf } from './items.ts';
import { limitCountOf, limitMultipleOf } from './limits.ts';
import { type Filed, fundsDecided } from './records.ts';
import { LIMIT, PROGRAM_OF_FUND, YEAR } from './terms.ts';

export function earningsFor(details: Details, { files, parameters }: Facts): Earning[] {
  return earningsOf(details, limitCountOf(details, files), parameters);
}

/** CFAP-12. Each member keeps their own limit. */
export function limitFor(details: Details, { files, parameters }: Facts): OwnLimit | undefined {
  const multiple = limitMultipleOf(details, files);
  if (multiple === 1) return undefined;
  return {
    amount: toMoney(decimal(parameters.require(LIMIT, YEAR).value).times(multiple)),
    reason: `${multiple} members each gave 400 hours of labor or management (4-CFAP par. 52 A).`,
  };
}

/** Acres that are no longer reported are not paid on, though what was already paid stands until the committee decides again. */
function overstatedCrops({ crops = [], producerId }: Details, facts: Facts): string[] {
  const reported = facts.cropsOf(producerId);
  return crops
    .filter(({ crop, acres }) => decimal(acres).gt(reported.find((one) => one.crop === crop)?.acres ?? 0))
    .map(({ crop }) => crop);
}

export function calculate(
  application: Case<Details> & Pick<Filed, 'determinations'>,
  facts: Facts,
): CalculatedLine[] {
  const { details } = application;
  const declined = details.declinedFunds ?? fundsDecided(application, 'disapproved');
  const payeeLimit = limitFor(details, facts);
  const overstated = overstatedCrops(details, facts);
  return earningsFor(details, facts)
    .filter(({ fund }) => !declined.includes(fund))
    .map(({ fund, commodity, amount, steps }) => ({
      ...{ program: PROGRAM_OF_FUND[fund], payeeId: details.producerId, commodity },
      ...{ gross: amount, programReductions: [], explanation: steps, payeeLimit },
      ...(overstated.includes(commodity) &&
        waitingClaim({
          message: `Fewer acres of ${commodity} are now reported than the application has.`,
          cure: 'Refresh its acres, and have the committee decide again.',
        })),
    }));
}
