import { z } from 'zod';
import { farmNumber } from '../../farms/schemas.ts';
import { unique } from '../../kernel/collections.ts';
import { defineCommand, defineQuery } from '../../kernel/commands/definitions.ts';
import { refuse } from '../../kernel/refusal.ts';
import { listOf, recordId } from '../../kernel/schemas.ts';
import { amendApplication, requireApplication } from '../amend.ts';
import { requireNoInterest } from '../no-interest.ts';
import { type ApplicationProgram, programOf } from '../program.ts';
import { type Application, applications, everyoneOn } from '../records.ts';
import { type Cleared, loadApplicants, unclearedFarmsOf } from './applicants.ts';
import { HURRICANE_YEAR } from './declarations.ts';

type Applicant = { readonly producerId: string } & Cleared;

function isOfOneApplicant(application: Application | undefined): application is Application<Applicant> {
  return application?.year === HURRICANE_YEAR && 'producerId' in Object(application.details);
}

/** The farms in violation that hold up an application until the office looks at where the loss lies. */
export const farmsToClear = defineQuery('hurricanes.farmsToClear', async (view, { id }: { id: string }) => {
  const application = await view.get(applications, id);
  return isOfOneApplicant(application)
    ? unclearedFarmsOf(application, await loadApplicants(view, [application]))
    : [];
});

export const clearFarms = defineCommand({
  name: 'hurricanes.clearFarms',
  title: 'Confirm that a loss is not on a farm in violation',
  roles: ['clerk', 'director'],
  input: z.object({ id: recordId, farmNumbers: listOf(farmNumber) }),
  async run(work, { id, farmNumbers }) {
    const found = await work.get(applications, id);
    if (!isOfOneApplicant(found)) refuse({ message: 'This is not a hurricane application.' });
    requireNoInterest(work, found.reference, everyoneOn(found));
    const program = programOf(work, found.programId) as ApplicationProgram<Applicant>;
    await amendApplication(work, program, await requireApplication(work, program, id), {
      what: `Confirmed that the loss is not on farm ${farmNumbers.join(', ')}`,
      takesEffect: 'at once',
      change: (details) => ({
        ...details,
        clearedFarms: unique([...(details.clearedFarms ?? []), ...farmNumbers]),
      }),
    });
  },
});
