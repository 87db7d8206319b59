import { z } from 'zod';
import { sameValue } from '../kernel/collections.ts';
import { type Command, defineCommand, type Work } from '../kernel/commands/definitions.ts';
import { refuse } from '../kernel/refusal.ts';
import { recordId } from '../kernel/schemas.ts';
import type { Role } from '../kernel/staff.ts';
import type { ApplicationProgram } from './program.ts';
import {
  APPLICATION_STATES,
  type Application,
  applications,
  applicationsStale,
  hasEnded,
  storeChange,
  withEntry,
} from './records.ts';
import { refreshNeighbors } from './refresh.ts';

export interface Amendment<Details> {
  /** For the application's history. */
  readonly what: string;
  /**
   * With `needs approval`, the approved version is paid until the committee approves the amended one.
   * With `at once`, the approved version is amended too, and its payments follow.
   */
  readonly takesEffect: 'needs approval' | 'at once';
  change(details: Details): Details;
}

/** Changes an application without a new signature: a committee's figure, a field visit, a fact from another file. */
export async function amendApplication<Details, Facts>(
  work: Work,
  program: ApplicationProgram<Details, Facts>,
  before: Application<Details>,
  { what, takesEffect, change }: Amendment<Details>,
): Promise<void> {
  const details = change(before.details);
  const approved =
    before.approved && takesEffect === 'at once'
      ? { ...before.approved, details: change(before.approved.details) }
      : before.approved;
  if (sameValue([details, approved], [before.details, before.approved])) return;
  const isReopened = takesEffect === 'needs approval' && before.state === 'approved';
  const after = withEntry(
    work,
    {
      ...before,
      details,
      approved,
      state: isReopened ? 'signed' : before.state,
      farmKeys: program.farmKeysOf({ ...before, details }),
    },
    what,
  );
  program.check(after, await program.load(work, [after]));
  storeChange(work, { before, after });
  if (approved === before.approved) return;
  work.emit(applicationsStale, { ids: [after.id], trigger: what });
  await refreshNeighbors(work, [after]);
}

interface AmendmentDefinition<Details, Shape extends z.ZodRawShape> {
  readonly name: string;
  readonly title: string;
  readonly roles: readonly Role[];
  /** The input's fields besides `id`, which names the application. */
  readonly input: Shape;
  readonly takesEffect: Amendment<Details>['takesEffect'];
  /** Pure. It may refuse, and should use `mergeEdit` where two people could change the same figure. */
  change(
    details: Details,
    input: z.output<z.ZodObject<Shape>>,
    context: { work: Work; application: Application<Details> },
  ): Details;
}

/** A command that makes one kind of amendment to one of the county's applications. */
export function defineAmendment<Details, Facts, Shape extends z.ZodRawShape>(
  program: ApplicationProgram<Details, Facts>,
  { input: shape, takesEffect, change, ...command }: AmendmentDefinition<Details, Shape>,
): Command<z.ZodObject<Shape & { id: typeof recordId }>, void> {
  return defineCommand({
    ...command,
    input: z.object({ ...shape, id: recordId }),
    async run(work, given) {
      const input = given as z.output<z.ZodObject<Shape>> & { id: string };
      const application = await requireApplication(work, program, input.id);
      await amendApplication(work, program, application, {
        what: command.title,
        takesEffect,
        change: (details) => change(details, input, { work, application }),
      });
    },
  });
}

/** One of this county's applications that is still live. */
export async function requireApplication<Details>(
  work: Work,
  program: ApplicationProgram<Details>,
  id: string,
): Promise<Application<Details>> {
  const application = await work.get(applications, id);
  if (application?.county !== work.county || application.programId !== program.id)
    refuse({ message: `This ${program.name} ${program.noun} is not on file in this county.` });
  const { state, reference } = application;
  if (hasEnded(application))
    refuse({
      message: `${reference} is "${APPLICATION_STATES[state]}".`,
      cure: 'Reinstate it first.',
      link: { to: 'application', id },
    });
  return application as Application<Details>;
}
