import { z } from 'zod';
import { seenItems } from '../../applications/advance.ts';
import { amendApplication, defineAmendment, requireApplication } from '../../applications/amend.ts';
import { amendEach } from '../../applications/amend-each.ts';
import { checkStandNumbers } from '../../applications/hurricanes/stands.ts';
import { requireNoInterest } from '../../applications/no-interest.ts';
import { type Application, everyoneOn } from '../../applications/records.ts';
import { requireNotFuture } from '../../finance/inputs.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { formatDate } from '../../kernel/format.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { businessDate, recordId } from '../../kernel/schemas.ts';
import {
  type Completion,
  completionSchema,
  type Findings,
  findingsSchema,
  type TapDetails,
} from './application.ts';
import { checkCompletion, checkCompletionApproval, checkStandFindings } from './check-decisions.ts';
import type { TapCase } from './facts.ts';
import { tap } from './program.ts';
import { awaitsApproval } from './stages.ts';

/** What the form opened with. The first filing of a part has none. */
const before = z.looseObject({}).nullish();

/** Two people who each think they are the first to file a part are in conflict, as two editors would be. */
function mergePart<Part extends object>(
  current: Part | undefined,
  seen: z.output<typeof before>,
  after: Part,
): Part {
  return current ? mergeEdit(current, seen ?? {}, after) : after;
}

function checkFindings(work: Work, { lossOn, stands }: TapDetails, findings: Findings): void {
  for (const name of ['acreageReportOn', 'stateReviewOn'] as const)
    requireNotFuture(work, findings[name] ?? '', name);
  checkStandNumbers(findings.stands);
  findings.stands.forEach((found, position) => {
    atField(['stands', position], () => {
      if (!stands.some(({ number }) => number === found.number))
        refuse({ field: ['number'], message: `Stand ${found.number} is not in Part B.` });
      requireNotFuture(work, found.visitedOn ?? '', 'visitedOn');
      if (found.visitedOn && found.visitedOn < lossOn)
        refuse({ field: ['visitedOn'], message: 'This is before the loss.' });
      checkStandFindings(found);
    });
  });
}

export const recordFindings = defineAmendment(tap, {
  name: 'tap.recordFindings',
  title: 'Record Part C: the field visit and quantities',
  roles: ['clerk', 'director'],
  input: { before, after: findingsSchema },
  takesEffect: 'needs approval',
  change: (details, input, { work }) =>
    atField(['after'], () => {
      const findings = mergePart(details.findings, input.before, input.after);
      checkFindings(work, details, findings);
      return { ...details, findings };
    }),
});

/** The version that the committee approved, which Part D reports on. */
function approvedCase(application: Application<TapDetails>): TapCase {
  if (!application.approved)
    refuse({ message: 'Part C is not approved yet.', cure: 'Part D comes after it.' });
  return { ...application, details: application.approved.details };
}

export function fileCompletion(
  work: Work,
  application: Application<TapDetails>,
  completion: Completion,
): Promise<void> {
  for (const name of ['filedOn', 'documentsCompleteOn'] as const)
    requireNotFuture(work, completion[name] ?? '', name);
  const approved = approvedCase(application);
  if (completion.filedOn < (approved.details.filedOn ?? ''))
    refuse({ field: ['filedOn'], message: 'This is before the application was signed.' });
  checkStandNumbers(completion.stands);
  checkCompletion(approved, completion);
  return amendApplication(work, tap, application, {
    what: `Part D filed, dated ${formatDate(completion.filedOn)}`,
    takesEffect: 'at once',
    change: (details) => ({ ...details, completion }),
  });
}

export const recordCompletion = defineCommand({
  name: 'tap.recordCompletion',
  title: 'Record Part D: completed work and its cost',
  roles: ['clerk'],
  input: z.object({ id: recordId, before, after: completionSchema }),
  async run(work, input) {
    const application = await requireApplication(work, tap, input.id);
    await atField(['after'], () =>
      fileCompletion(work, application, mergePart(application.details.completion, input.before, input.after)),
    );
  },
});

/** Only the home county approves (1-TAP par. 175 E, 281 F). */
export const approveCompletions = defineCommand({
  name: 'tap.approveCompletions',
  title: 'Approve Part D',
  roles: ['director'],
  input: seenItems.extend({ on: businessDate }),
  async run(work, input) {
    const { on } = input;
    requireNotFuture(work, on, 'on');
    await amendEach(work, tap, input, (application, facts) => {
      requireNoInterest(work, application.reference, everyoneOn(application));
      const { completion } = application.details;
      if (!completion || !awaitsApproval(application.details))
        refuse({ message: 'No Part D is waiting for approval.' });
      if (on < completion.filedOn) refuse({ field: ['on'], message: 'Part D was filed after this date.' });
      checkCompletionApproval(approvedCase(application), completion, facts);
      const approvedCompletion = { completion, on, by: work.actor.name };
      return {
        what: `Part D approved as of ${formatDate(on)}`,
        takesEffect: 'at once',
        change: (details) => ({ ...details, approvedCompletion }),
      };
    });
  },
});
