import { formatNumber } from '../../../kernel/format.ts';
import { decimal, sum, ZERO } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { interestOn, principalIn } from '../arithmetic/interest.ts';
import type { Situation } from '../model/action.ts';
import { requireEligible } from '../model/benefits.ts';
import { nameOfLot, principalOf, quantityIn, unlockedIn } from '../model/position.ts';
import { layersIn, type Taking } from '../model/release.ts';
import { NO_GAIN, type Quote, type Request } from './request.ts';
import { marketCost, marketValue, requireMarketTerms } from './value.ts';

function requireExchangeable(situation: Situation, takings: readonly Taking[]): void {
  const { position, on } = situation;
  requireMarketTerms(situation);
  if (on > position.maturesOn) refuse({ message: 'Collateral cannot be exchanged after maturity.' });
  const unlocked = unlockedIn(
    position,
    position.lockIns.filter(({ expiresOn }) => on <= expiresOn),
  );
  if (quantityIn(takings).gt(unlocked))
    refuse({
      message: `A locked-in quantity cannot be exchanged. ${formatNumber(unlocked)} is not locked in.`,
    });
  const deducted = takings.find(({ lot }) => lot.storageDeduction !== '0');
  if (deducted)
    refuse({
      message: `${nameOfLot(deducted.lot)} has a storage deduction.`,
      cure: 'Disburse it first, with Update storage paid through.',
    });
}

/** PS-25: it neither reads nor uses the limit. */
export async function byCertificate(
  situation: Situation,
  takings: readonly Taking[],
  request: Request,
): Promise<Quote> {
  const { view, sheet, loan, on } = situation;
  requireExchangeable(situation, takings);
  const costs = takings.map(({ lot, quantity, layers }) => {
    const cost = marketCost(situation, lot, [[decimal(quantity), marketValue(situation, lot, request, on)]]);
    if (cost.gte(principalIn(layers)))
      refuse({ message: `The market value of ${nameOfLot(lot).toLowerCase()} is not below its principal.` });
    return cost;
  });
  await requireEligible(view, loan.year, loan.parties);
  const forgiven = sheet.show(
    'Principal not repaid',
    principalOf(takings).minus(sum(costs)),
    'dollars',
    'No limit applies',
  );
  const waived = interestOn(sheet.blank(), layersIn(takings), on).whole;
  const due = sheet.show('Due', sum(costs), 'dollars', 'The cost of the certificate');
  return {
    ...NO_GAIN,
    takings,
    due,
    interest: ZERO,
    waived,
    forgiven,
    gainedOn: takings.map(({ lotId }) => lotId),
  };
}
