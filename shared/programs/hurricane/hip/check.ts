import { HURRICANE_YEAR, hurricaneCounties } from '../../../applications/hurricanes/declarations.ts';
import type { Application } from '../../../applications/records.ts';
import { findRepeat } from '../../../kernel/collections.ts';
import { countOf, formatDate } from '../../../kernel/format.ts';
import { type Refusal, refuse } from '../../../kernel/refusal.ts';
import { applicantWarnings, checkSigner, primaryDeclarations } from '../signers.ts';
import { type HipDetails, isHeld, lossKeyOf, nameOfLoss } from './application.ts';
import { discrepanciesIn, type HipCase, type HipFacts, recordsOf } from './facts.ts';
import { describeChanges, offeredIn } from './records.ts';

const UPDATE_IT = 'Bring the application up to date with its source records.';

/** HUR-V4: what is claimed is a true copy of a record that this producer may claim. */
function checkLosses(hip: HipCase, facts: HipFacts): void {
  const { losses } = hip.details;
  const repeat = findRepeat(losses, lossKeyOf);
  if (repeat >= 0) refuse({ field: ['losses', repeat, 'unit'], message: 'This loss is listed twice.' });
  const records = recordsOf(hip, facts);
  const offered = offeredIn(records);
  losses.forEach((loss, position) => {
    if (!loss.isSelected) return;
    const field = ['losses', position, 'isSelected'];
    const source = offered.get(lossKeyOf(loss));
    if (!source) {
      const bar = records.find((record) => lossKeyOf(record.loss) === lossKeyOf(loss))?.bar;
      refuse({
        field,
        message: `${nameOfLoss(loss)} cannot be claimed. ${bar ?? 'It is not on file for this producer.'}`,
      });
    }
    const changes = describeChanges(loss, source);
    if (changes)
      refuse({ field, message: `${nameOfLoss(loss)} differs from its source: ${changes}.`, cure: UPDATE_IT });
  });
}

export function checkHip(hip: HipCase, facts: HipFacts): void {
  if (primaryDeclarations(facts, hip.county).length === 0) {
    const link = { to: 'table', id: hurricaneCounties.id, year: HURRICANE_YEAR };
    refuse({ message: 'This is not a primary county for any of the 2005 hurricanes.', link });
  }
  checkSigner(hip, facts);
  checkLosses(hip, facts);
}

export function checkClaimed(hip: HipCase, facts: HipFacts): void {
  if (!hip.details.losses.some(({ isSelected }) => isSelected))
    refuse({ message: 'No loss is claimed.', cure: 'Change the application and select at least one.' });
  checkLosses(hip, facts);
}

export function warningsOf(hip: Application<HipDetails>, facts: HipFacts): Refusal[] {
  const { referral } = hip.details;
  const open = discrepanciesIn(hip, facts).length;
  return [
    ...applicantWarnings(hip, facts),
    ...(referral && isHeld(hip.details)
      ? [
          {
            message: `Held since ${formatDate(referral.on)} for RMA to answer a referral: ${referral.reason}`,
          },
        ]
      : []),
    ...(open > 0
      ? [
          {
            message: `This differs from its source in ${countOf(open, 'record')}.`,
            cure: 'Bring it up to date before its payment is certified.',
          },
        ]
      : []),
  ];
}
