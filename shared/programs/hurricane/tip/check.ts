import { type ApplicantFacts, requireActiveOnAFarm } from '../../../applications/hurricanes/applicants.ts';
import { checkLoss, HURRICANE_YEAR } from '../../../applications/hurricanes/declarations.ts';
import { checkStandNumbers } from '../../../applications/hurricanes/stands.ts';
import type { Case } from '../../../applications/records.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatDate, formatMoney } from '../../../kernel/format.ts';
import { decimal } from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { atField, refuse } from '../../../kernel/refusal.ts';
import { TIER_RATES } from '../parameters.ts';
import { checkSigner, primaryDeclarations } from '../signers.ts';
import type { TipDetails, TipStand } from './application.ts';
import { isRaised, rankOf, tiersAllowed } from './tiers.ts';

/** HUR-V5. */
function checkTier(stand: TipStand, parameters: Parameters): void {
  const { hasEcp, replantingCost, costPerAcre } = stand;
  const field = [hasEcp ? 'replantingCost' : 'costPerAcre'];
  if (hasEcp && replantingCost === null)
    refuse({
      field,
      message: 'After an ECP payment, the stand is eligible only if this cost can be shown by itself.',
    });
  if (hasEcp && decimal(replantingCost ?? 0).gt(costPerAcre))
    refuse({ field, message: 'This is more than the whole cost per acre.' });
  const { byCommittee } = tiersAllowed(stand, parameters);
  if (!byCommittee) {
    const least = formatMoney(parameters.require(TIER_RATES.IV, HURRICANE_YEAR).value);
    refuse({ field, message: `A stand is eligible only with a cost of at least ${least} an acre.` });
  }
  if (rankOf(stand.tier) < rankOf(byCommittee))
    refuse({
      field: ['tier'],
      message: `By its cost and its place on the map, this stand can be no better than tier ${byCommittee}.`,
    });
  if (isRaised(stand, parameters) && !stand.evidence)
    refuse({
      field: ['evidence'],
      message: `Tier ${stand.tier} is above the map's, so the committee needs evidence of the damage.`,
    });
}

/** 5-DAP par. 731 B-C, 732 C. */
export function checkTip(tip: Case<TipDetails>, facts: ApplicantFacts): void {
  const { isResponsible, stands } = tip.details;
  checkSigner(tip, facts);
  requireActiveOnAFarm(tip, facts);
  if (!isResponsible)
    refuse({
      field: ['isResponsible'],
      message: 'Only a producer who bears the financial responsibility is eligible.',
    });
  checkStandNumbers(stands);
  stands.forEach((stand, position) => {
    atField(['stands', position], () => {
      checkLoss(primaryDeclarations(facts, tip.county), stand);
      if (!stand.isCommercial)
        refuse({
          field: ['isCommercial'],
          message: 'Timber, nursery and container stock, and stands not yet bearing, are not eligible.',
        });
      if (stand.hasTreeInsurance)
        refuse({
          field: ['hasTreeInsurance'],
          message: 'A producer who was paid by tree insurance is not eligible.',
        });
      checkTier(stand, facts.parameters);
    });
  });
}

/** Only the committee decides a raised tier or an ECP case (5-DAP par. 734 E). */
export function needsCommittee({ stands }: TipDetails, parameters: Parameters): boolean {
  return stands.some((stand) => stand.hasEcp || isRaised(stand, parameters));
}

/** HUR-V6 (5-DAP par. 704 A, 731 E, 733). */
export function checkTipApproval(
  { details }: Case<TipDetails>,
  { dates, parameters }: ApplicantFacts,
  on: BusinessDate,
): void {
  const { review, stands, isInsider, withdrawnOn } = details;
  const cure = 'Record it in the office review.';
  if (withdrawnOn)
    refuse({ message: `The producer withdrew this application on ${formatDate(withdrawnOn)}.` });
  if (!review?.acreageReportOn || review.acreageReportOn > on)
    refuse({ message: 'The acreage report (FSA-578) must be filed before approval.', cure });
  if (dates.indemnityCloses && review.acreageReportOn > dates.indemnityCloses)
    refuse({
      message: `The acreage report was filed after sign-up closed on ${formatDate(dates.indemnityCloses)}.`,
    });
  if (!review.hasMap) refuse({ message: 'A map of the stands must be attached.', cure });
  if (needsCommittee(details, parameters) && review.decidedBy !== 'committee')
    refuse({ message: 'Only the county committee decides a raised tier or a stand with ECP.', cure });
  if (stands.some((stand) => isRaised(stand, parameters)) && !review.minutes)
    refuse({ message: "The evidence for a raised tier must be in the committee's minutes.", cure });
  if (isInsider && !review.stateReviewOn)
    refuse({
      message: 'The State committee reviews the application of an employee, committee member or spouse.',
      cure,
    });
}
