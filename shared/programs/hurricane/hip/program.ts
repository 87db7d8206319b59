import { withFilingDate } from '../../../applications/hurricanes/dates.ts';
import type { ApplicationProgram } from '../../../applications/program.ts';
import { defineSaveCommand } from '../../../applications/save.ts';
import { unique } from '../../../kernel/collections.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { checkSignature, signersOf } from '../signers.ts';
import { FORM_NUMBER, HIP } from '../terms.ts';
import { type HipDetails, hipFields, hipSchema, isHeld } from './application.ts';
import { calculateHip } from './calculate.ts';
import { checkClaimed, checkHip, warningsOf } from './check.ts';
import { type HipFacts, loadHipFacts } from './facts.ts';
import { HIP_PRINTOUTS } from './printouts.ts';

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
