import { checkSignUp, withFilingDate } from '../../applications/hurricanes/dates.ts';
import { cropsOn } from '../../applications/hurricanes/stands.ts';
import type { ApplicationProgram } from '../../applications/program.ts';
import { defineSaveCommand } from '../../applications/save.ts';
import { requestSchema, type TapDetails } from './application.ts';
import { calculateTap } from './calculate.ts';
import { checkApproval } from './check-decisions.ts';
import { checkRequest } from './check-request.ts';
import { type Facts, loadFacts } from './facts.ts';
import { REQUEST_FIELDS } from './fields.ts';
import { PRINTOUTS } from './printouts.ts';
import { statusOf } from './stages.ts';
import { PROGRAM_CODE, PROGRAM_ID } from './terms.ts';
import { warningsOf } from './warnings.ts';

export const tap: ApplicationProgram<TapDetails, Facts> = {
  id: PROGRAM_ID,
  name: 'Hurricane TAP',
  noun: 'application',
  formNumber: 'CCC-896',
  summary: 'Help to replant or restore the trees, bushes or vines that the 2005 hurricanes struck',
  programCodes: [PROGRAM_CODE],
  fields: REQUEST_FIELDS,
  details: requestSchema,
  printouts: PRINTOUTS,
  referenceOf: () => 'CCC-896',
  subjectOf: cropsOn,
  keyOf: ({ producerId }) => producerId,
  participantsOf: ({ producerId }) => [producerId],
  farmKeysOf: () => [],
  load: loadFacts,
  check: checkRequest,
  checkSignature: ({ details }, { dates }, date) =>
    checkSignUp([dates.tapOpens, dates.tapCloses], details, date),
  checkApproval,
  onStep: (step, moved) => (step === 'sign' ? withFilingDate(moved) : moved),
  statusOf,
  warningsOf,
  calculate: calculateTap,
};

export const saveTapApplications = defineSaveCommand(tap);
