import { type ApplicantFacts, loadApplicants } from '../../../applications/hurricanes/applicants.ts';
import { withFilingDate } from '../../../applications/hurricanes/dates.ts';
import { cropsOn } from '../../../applications/hurricanes/stands.ts';
import type { ApplicationProgram, LifeStep } from '../../../applications/program.ts';
import type { Application } from '../../../applications/records.ts';
import { defineSaveCommand } from '../../../applications/save.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { applicantWarnings, checkSignature, signersOf } from '../signers.ts';
import { FORM_NUMBER, TIP } from '../terms.ts';
import { TIP_FIELDS, type TipDetails, tipSchema } from './application.ts';
import { calculateTip } from './calculate.ts';
import { checkTip, checkTipApproval } from './check.ts';
import { TIP_PRINTOUTS } from './printouts.ts';

/** Once signed, it stays on file unless the producer withdraws it in writing (5-DAP par. 734 D). */
function onStep(step: LifeStep, moved: Application<TipDetails>): Application<TipDetails> {
  const { filedOn, withdrawnOn } = moved.details;
  if (step === 'cancel' && filedOn && !withdrawnOn)
    refuse({
      message: 'A signed TIP application is deleted only if the producer withdraws it.',
      cure: 'Record the withdrawal instead.',
    });
  if (step === 'reinstate' && withdrawnOn)
    return {
      ...moved,
      state: 'draft',
      signatures: [],
      details: { ...moved.details, withdrawnOn: null, filedOn: null },
    };
  return step === 'sign' ? withFilingDate(moved) : moved;
}

export const tip: ApplicationProgram<TipDetails, ApplicantFacts> = {
  id: 'tip',
  name: TIP,
  noun: 'application',
  formNumber: FORM_NUMBER,
  summary:
    'Tree Indemnity: a flat rate per acre of fruit or nut trees, bushes and vines damaged by the 2005 hurricanes',
  programCodes: [TIP],
  fields: TIP_FIELDS,
  details: tipSchema,
  printouts: TIP_PRINTOUTS,
  referenceOf: () => FORM_NUMBER,
  subjectOf: cropsOn,
  keyOf: ({ producerId }) => producerId,
  participantsOf: signersOf,
  farmKeysOf: () => [],
  load: loadApplicants,
  check: checkTip,
  checkSignature,
  checkApproval: checkTipApproval,
  onStep,
  statusOf: ({ state, details }) =>
    state === 'signed' && !details.review ? 'Needs office review' : undefined,
  warningsOf: applicantWarnings,
  calculate: calculateTip,
};

export const saveTipApplications = defineSaveCommand(tip);
