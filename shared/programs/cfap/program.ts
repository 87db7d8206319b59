import type { ApplicationProgram } from '../../applications/program.ts';
import { idFor } from '../../applications/save.ts';
import { indexBy } from '../../kernel/collections.ts';
import { type Details, FIELDS, referenceOf, statedSchema } from './application.ts';
import { calculate } from './calculate.ts';
import { checkDetails, requireNotSuspended } from './check.ts';
import { afterStep } from './determinations.ts';
import { type Facts, isSuspended, loadFacts } from './facts.ts';
import { PRINTOUTS } from './printouts.ts';
import { liveApplicationsOf } from './records.ts';
import { PROGRAM_ID, PROGRAM_OF_FUND } from './terms.ts';
import { warningsOf } from './warnings.ts';

export const cfap: ApplicationProgram<Details, Facts> = {
  id: PROGRAM_ID,
  name: 'CFAP 2',
  noun: 'application',
  formNumber: 'AD-3117',
  summary: 'Market losses of 2020 on crops, milk, livestock, eggs and sales commodities',
  programCodes: Object.values(PROGRAM_OF_FUND),
  isNationwide: true,
  keyFields: 2,
  fields: FIELDS,
  details: statedSchema,
  referenceOf,
  keyOf: ({ number, producerId }) => number ?? producerId,
  async findOnFile(view, cases) {
    const live = await liveApplicationsOf(
      view,
      cases.map(({ details }) => details.producerId),
    );
    // A file has no application numbers, so its rows go by producer.
    return indexBy(live, (one) =>
      idFor(cfap, { ...one, county: view.county, details: { ...one.details, number: undefined } }),
    );
  },
  participantsOf: ({ producerId }) => [producerId],
  farmKeysOf: () => [],
  load: loadFacts,
  check: checkDetails,
  checkApproval: requireNotSuspended,
  onStep: afterStep,
  statusOf: (application, facts) => (isSuspended(application, facts) ? 'Suspended' : undefined),
  warningsOf,
  calculate,
  printouts: PRINTOUTS,
};
