import { z } from 'zod';
import { advance, seenItems } from '../../../applications/advance.ts';
import { defineAmendment } from '../../../applications/amend.ts';
import { HURRICANE_GROUP, HURRICANE_YEAR } from '../../../applications/hurricanes/declarations.ts';
import { APPLICATION_STATES, withEntry } from '../../../applications/records.ts';
import { requireNotFuture } from '../../../finance/inputs.ts';
import { defineCommand } from '../../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../../kernel/commands/edit.ts';
import { formatDate } from '../../../kernel/format.ts';
import { atField, refuse } from '../../../kernel/refusal.ts';
import { businessDate, text } from '../../../kernel/schemas.ts';
import { loadTable } from '../../../tables/load-table.ts';
import { defineReferenceTable } from '../../../tables/reference-table.ts';
import { defineClerkApproval } from '../clerk-approval.ts';
import { reviewSchema, type TipDetails } from './application.ts';
import { tip } from './program.ts';

export const recordReview = defineAmendment(tip, {
  name: 'tip.recordReview',
  title: 'Record the office review',
  roles: ['clerk', 'director'],
  input: { before: z.looseObject({}).nullish(), after: reviewSchema },
  takesEffect: 'needs approval',
  change: (details, { before, after }, { work }) =>
    atField(['after'], () => {
      for (const name of ['acreageReportOn', 'stateReviewOn'] as const)
        requireNotFuture(work, after[name] ?? '', name);
      return { ...details, review: details.review ? mergeEdit(details.review, before ?? {}, after) : after };
    }),
});

export const delegations = defineReferenceTable({
  id: 'tip-delegations',
  title: 'TIP approval delegations',
  group: HURRICANE_GROUP,
  description: 'The technicians whom the director has authorized to approve routine TIP applications.',
  reach: 'county',
  row: z.object({ name: text }),
  key: ['name'],
  fields: [{ name: 'name', label: 'Name, as on the staff list', kind: 'text' }],
  roles: ['director'],
  affectsPayments: false,
});

/** A technician never disapproves. A case for the committee is refused by the approval's own checks (5-DAP par. 734 E). */
export const approveRoutine = defineClerkApproval(tip, {
  name: 'tip.approveRoutine',
  title: 'Approve a TIP application',
  async loadObstacle(work) {
    const place = { year: HURRICANE_YEAR };
    const isDelegated = (await loadTable(work, delegations, [place])).find(place, { name: work.actor.name });
    return ({ details }) => {
      if (!isDelegated) return `The director has not delegated TIP approvals to ${work.actor.name}.`;
      const isRoutine = details.review?.decidedBy !== 'committee' && !details.isInsider;
      return isRoutine ? null : 'A technician may approve only a routine case.';
    };
  },
});

export const withdraw = defineCommand({
  name: 'tip.withdraw',
  title: "Record the producer's withdrawal",
  roles: ['clerk', 'director'],
  input: seenItems.extend({ on: businessDate }),
  async run(work, input) {
    const { on } = input;
    requireNotFuture(work, on, 'on');
    await advance(work, input, 'cancel', ['draft', 'signed', 'approved'], (application) => {
      if (application.programId !== tip.id) refuse({ message: 'This is not a TIP application.' });
      const details = { ...(application.details as TipDetails), withdrawnOn: on };
      if (on < (details.filedOn ?? on))
        refuse({ field: ['on'], message: 'This is before the application was signed.' });
      const what = `${APPLICATION_STATES.canceled}: Withdrawn in writing on ${formatDate(on)}`;
      return withEntry(work, { ...application, details, state: 'canceled', approved: null }, what);
    });
  },
});
