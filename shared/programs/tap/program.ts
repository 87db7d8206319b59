import { checkSignUp, withFilingDate } from '../../applications/hurricanes/dates.ts';
import { cropsOn } from '../../applications/hurricanes/stands.ts';
import type { ApplicationProgram } from '../../applications/program.ts';
import { applicationChanged } from '../../applications/records.ts';
import { defineSaveCommand } from '../../applications/save.ts';
import { type Listener, on } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { sum } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { lines } from '../../payments/lines.ts';
import { requestSchema, type TapDetails } from './application.ts';
import { calculateTap } from './calculate.ts';
import { checkApproval } from './check-decisions.ts';
import { checkRequest, warningsOf } from './check-request.ts';
import { type Facts, loadFacts } from './facts.ts';
import { REQUEST_FIELDS } from './fields.ts';
import { PRINTOUTS } from './printouts.ts';
import { statusOf } from './stages.ts';
import { PROGRAM_CODE, PROGRAM_ID } from './terms.ts';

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

/** An application is not deleted while money paid on it stands. */
export const keepPaidApplications: Listener = on(applicationChanged, async (work, changes) => {
  const canceled = changes.filter(
    ({ before, after }) =>
      after.programId === PROGRAM_ID && after.state === 'canceled' && before?.state !== 'canceled',
  );
  for (const { after } of canceled) {
    const paid = sum([...(await work.getMany(lines, after.lineIds)).values()].map(({ settled }) => settled));
    if (paid.isZero()) continue;
    refuse({
      message: `${formatMoney(paid)} has been paid on this application, so it cannot be canceled.`,
      cure: 'Have it disapproved, which makes that an overpayment.',
      link: { to: 'application', id: after.id },
    });
  }
});
