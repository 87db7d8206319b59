import { withFilingDate } from '../../../applications/hurricanes/dates.ts';
import { HURRICANE_YEAR, hurricaneCounties } from '../../../applications/hurricanes/declarations.ts';
import type { ApplicationProgram } from '../../../applications/program.ts';
import type { Application } from '../../../applications/records.ts';
import { defineSaveCommand } from '../../../applications/save.ts';
import { findRepeat, unique } from '../../../kernel/collections.ts';
import { countOf, formatDate } from '../../../kernel/format.ts';
import { type Refusal, refuse } from '../../../kernel/refusal.ts';
import {
  applicantWarnings,
  checkSignature,
  checkSigner,
  primaryDeclarations,
  signersOf,
} from '../signers.ts';
import { FORM_NUMBER, HIP } from '../terms.ts';
import { type HipDetails, hipFields, hipSchema, isHeld, lossKeyOf, nameOfLoss } from './application.ts';
import { calculateHip } from './calculate.ts';
import { discrepanciesIn, type HipCase, type HipFacts, loadHipFacts, recordsOf } from './facts.ts';
import { HIP_PRINTOUTS } from './printouts.ts';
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

function checkHip(hip: HipCase, facts: HipFacts): void {
  if (primaryDeclarations(facts, hip.county).length === 0) {
    const link = { to: 'table', id: hurricaneCounties.id, year: HURRICANE_YEAR };
    refuse({ message: 'This is not a primary county for any of the 2005 hurricanes.', link });
  }
  checkSigner(hip, facts);
  checkLosses(hip, facts);
}

function checkClaimed(hip: HipCase, facts: HipFacts): void {
  if (!hip.details.losses.some(({ isSelected }) => isSelected))
    refuse({ message: 'No loss is claimed.', cure: 'Change the application and select at least one.' });
  checkLosses(hip, facts);
}

function warningsOf(hip: Application<HipDetails>, facts: HipFacts): Refusal[] {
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

/** Nobody approves HIP. The FSA representative's signature takes the place of approval (5-DAP par. 717 C). */
export const hip: ApplicationProgram<HipDetails, HipFacts> = {
  id: 'hip',
  name: HIP,
  noun: 'application',
  formNumber: FORM_NUMBER,
  summary:
    'Hurricane Indemnity: 30% more on a crop-insurance indemnity or NAP payment for a 2005 hurricane loss',
  programCodes: [HIP],
  fields: hipFields('file'),
  details: hipSchema,
  printouts: HIP_PRINTOUTS,
  referenceOf: () => FORM_NUMBER,
  subjectOf: ({ losses }) =>
    unique(losses.filter(({ isSelected }) => isSelected).map(({ crop }) => crop)).join(', '),
  keyOf: ({ producerId }) => producerId,
  participantsOf: signersOf,
  farmKeysOf: () => [],
  load: loadHipFacts,
  check: checkHip,
  checkSignature(application, facts, on) {
    checkSignature(application, facts, on);
    checkClaimed(application, facts);
  },
  checkApproval(application, facts) {
    if (isHeld(application.details))
      refuse({
        message: 'FSA may not sign while the referral to RMA is open.',
        cure: "Record RMA's answer first.",
      });
    checkClaimed(application, facts);
  },
  onStep: (step, moved) => (step === 'sign' ? withFilingDate(moved) : moved),
  statusOf: ({ state, details }) => (state === 'signed' && isHeld(details) ? 'Held for RMA' : undefined),
  warningsOf,
  calculate: calculateHip,
};

export const saveHipApplications = defineSaveCommand(hip);
