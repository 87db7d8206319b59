import { z } from 'zod';
import { positiveMoney } from '../../finance/inputs.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { step } from '../../kernel/explanation.ts';
import { formatMoney } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { decimal } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { recordId, text } from '../../kernel/schemas.ts';
import { requireNoTwin } from '../keying-guard.ts';
import { lineIdOf, lines } from '../lines.ts';
import { loadLinesOf, submitLines, withdrawLines } from '../process/submit-lines.ts';
import { grossLineFor, requireRequest, storeRequest } from './assemble.ts';
import { loadChecklist, missingFrom, requireClosedYear } from './checklist.ts';
import { type ClosedYearRequest, linkToRequest, type RequestState, versionOfRequest } from './records.ts';

const seen = z.object({ id: recordId, version: recordId });
const withReason = seen.extend({ reason: text });

async function requireAsSeen(
  work: Work,
  { id, version }: z.output<typeof seen>,
  states: readonly RequestState[],
): Promise<ClosedYearRequest> {
  const request = await requireRequest(work, id, states);
  if (versionOfRequest(request) === version) return request;
  return refuse({
    message: 'The request was changed after it was shown to you.',
    cure: 'Look at it again.',
    link: linkToRequest(request),
  });
}

async function requireComplete(work: Work, request: ClosedYearRequest): Promise<void> {
  const missing = missingFrom(await loadChecklist(work, request));
  if (missing.length === 0) return;
  refuse({
    message: `The package lacks: ${missing.map(({ label }) => label).join('; ')}.`,
    cure: 'The county must enclose each one and check it off.',
  });
}

function requireSecondParty(work: Work, { submitterId }: ClosedYearRequest): void {
  if (submitterId !== work.actor.id) return;
  refuse({ message: 'You sent this request, so someone else must review it.' });
}

export const submitRequest = defineCommand({
  name: 'closedYear.submit',
  title: 'Send a closed-year request to the State office',
  roles: ['clerk'],
  input: seen,
  async run(work, input) {
    const request = await requireAsSeen(work, input, ['assembling']);
    await requireComplete(work, request);
    const submitted = { ...request, state: 'submitted', submitterId: work.actor.id } as const;
    storeRequest(work, submitted, 'Sent to the State office');
  },
});

export const verifyRequest = defineCommand({
  name: 'closedYear.verify',
  title: 'Verify a closed-year request',
  roles: ['state'],
  input: seen,
  async run(work, input) {
    const request = await requireAsSeen(work, input, ['submitted']);
    requireSecondParty(work, request);
    await requireComplete(work, request);
    storeRequest(work, { ...request, state: 'verified' }, 'Verified and sent to the national office');
  },
});

/** The authorized amount is a gross like any other, so eligibility, the limit and funds still apply. */
export const authorizeRequest = defineCommand({
  name: 'closedYear.authorize',
  title: "Record the national office's authorization",
  roles: ['state'],
  input: seen.extend({ number: text, amount: positiveMoney }),
  async run(work, { number, amount, ...input }) {
    const request = await requireAsSeen(work, input, ['verified']);
    requireSecondParty(work, request);
    if (decimal(amount).gt(request.amount)) {
      refuse({ field: ['amount'], message: `Only ${formatMoney(request.amount)} was requested.` });
    }
    const source = requireClosedYear(work, request.program, request.year).rule;
    const line = {
      ...(await grossLineFor(work, request, amount)),
      source: linkToRequest(request),
      isRecoveredByHand: true,
      explanation: [
        step('Requested by the county', request.amount, 'dollars'),
        step(`Authorized by the national office, ${number}`, amount, 'dollars', { source }),
      ],
    };
    const existing = await loadLinesOf(work, [request.payeeId]);
    const earlier = existing.get(lineIdOf(line));
    if (earlier?.approvedOn && earlier.source && earlier.source.id !== request.id) {
      refuse({ message: `${request.reference} is already paid from another record.`, link: earlier.source });
    }
    if (!earlier?.approvedOn) requireNoTwin(line, existing.values());
    const lineId = present(
      submitLines(work, [line], existing, 'Closed-year payment authorized')[0],
      'its line',
    );
    const authorized = {
      ...request,
      state: 'authorized',
      authorization: { number, amount, lineId },
    } as const;
    storeRequest(work, authorized, `Authorized at ${formatMoney(amount)}, ${number}`);
  },
});

export const denyRequest = defineCommand({
  name: 'closedYear.deny',
  title: 'Deny a closed-year request',
  roles: ['state'],
  input: withReason,
  async run(work, input) {
    const request = await requireAsSeen(work, input, ['submitted', 'verified']);
    storeRequest(work, { ...request, state: 'denied' }, `Denied: ${input.reason}`);
  },
});

/** For a package that falls short, an appeal that is won, or an authorized amount that needs correcting. */
export const reopenRequest = defineCommand({
  name: 'closedYear.reopen',
  title: 'Return a closed-year request to the county',
  roles: ['clerk', 'state'],
  input: withReason,
  async run(work, input) {
    const from = ['submitted', 'verified', 'authorized', 'denied', 'withdrawn'] as const;
    const request = await requireAsSeen(work, input, from);
    storeRequest(work, { ...request, state: 'assembling' }, `Returned to the county: ${input.reason}`);
  },
});

export const withdrawRequest = defineCommand({
  name: 'closedYear.withdraw',
  title: 'Withdraw a closed-year request',
  roles: ['director', 'state'],
  input: withReason,
  async run(work, input) {
    const from = ['assembling', 'submitted', 'verified', 'authorized', 'denied'] as const;
    const request = await requireAsSeen(work, input, from);
    const line = request.authorization && (await work.get(lines, request.authorization.lineId));
    if (line) withdrawLines(work, [line], 'Closed-year request withdrawn');
    storeRequest(work, { ...request, state: 'withdrawn', authorization: null }, `Withdrawn: ${input.reason}`);
  },
});
