import { z } from 'zod';
import { positiveMoney } from '../../finance/inputs.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { keyOf } from '../../kernel/ids.ts';
import type { Money } from '../../kernel/money.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { listOf, recordId, text, year } from '../../kernel/schemas.ts';
import { loadLinked } from '../../producers/require-linked.ts';
import { toGrossLine } from '../enter-gross.ts';
import type { GrossLine } from '../lines.ts';
import { loadRules } from '../rules.ts';
import { subjectOf } from '../twins.ts';
import { requireClosedYear } from './checklist.ts';
import {
  type ClosedYearRequest,
  closedYearRequests,
  isSameEnclosure,
  linkToRequest,
  REQUEST_STATES,
  type RequestState,
} from './records.ts';

const content = z.object({ amount: positiveMoney, reason: text, isTransfer: z.boolean().default(false) });

export async function requireRequest(
  work: Work,
  id: string,
  states: readonly RequestState[],
): Promise<ClosedYearRequest> {
  const request = await work.get(closedYearRequests, id);
  if (request?.county !== work.county) refuse({ message: 'This county has no such request.' });
  if (!states.includes(request.state)) {
    const message = `This cannot be done while the request is "${REQUEST_STATES[request.state]}".`;
    refuse({ message, link: linkToRequest(request) });
  }
  return request;
}

export function storeRequest(work: Work, request: ClosedYearRequest, what: string): void {
  const history = [...request.history, { on: work.today, by: work.actor.name, what }];
  work.put(closedYearRequests, { ...request, history });
}

/** The line that would pay this much. It refuses an amount that the program could not pay. */
export async function grossLineFor(work: Work, request: ClosedYearRequest, gross: Money): Promise<GrossLine> {
  const { program, year, payeeId, reference } = request;
  const entry = { program, year, payeeId, reference, commodity: '', gross };
  return toGrossLine(await loadRules(work), entry, work.county, work.today);
}

async function requireFirstOfItsKind(work: Work, request: ClosedYearRequest): Promise<void> {
  const earlier = (await work.find(closedYearRequests, 'payee', [request.payeeId])).find(
    (other) => subjectOf(other) === subjectOf(request),
  );
  if (!earlier) return;
  refuse({
    field: ['reference'],
    message: `This payee already has a ${request.year} ${request.program} request for ${earlier.reference}.`,
    cure: 'Open it to change it or send it again.',
    link: linkToRequest(earlier),
  });
}

export const openRequest = defineCommand({
  name: 'closedYear.open',
  title: 'Request a closed-year payment',
  roles: ['clerk'],
  input: content.extend({ program: text, year, payeeId: recordId, reference: text }),
  async run(work, input) {
    requireClosedYear(work, input.program, input.year);
    (await loadLinked(work, [input.payeeId]))(input.payeeId, ['payeeId']);
    const request: ClosedYearRequest = {
      id: keyOf(work.county, work.newId('request')),
      county: work.county,
      ...input,
      enclosed: [],
      state: 'assembling',
      submitterId: null,
      authorization: null,
      history: [],
    };
    await requireFirstOfItsKind(work, request);
    await grossLineFor(work, request, request.amount);
    storeRequest(work, request, 'Started');
    return { id: request.id };
  },
});

export const changeRequest = defineCommand({
  name: 'closedYear.change',
  title: 'Change a closed-year request',
  roles: ['clerk'],
  input: z.object({ id: recordId, before: z.looseObject({}), after: content }),
  async run(work, { id, before, after }) {
    const request = await requireRequest(work, id, ['assembling']);
    const changed = atField(['after'], () => mergeEdit(request, before, after));
    await grossLineFor(work, changed, changed.amount);
    storeRequest(work, changed, 'Changed');
  },
});

/** It names only the papers that were ticked, so two clerks can fill one package. */
export const markEnclosed = defineCommand({
  name: 'closedYear.markEnclosed',
  title: 'Check off papers for a closed-year request',
  roles: ['clerk'],
  input: z.object({
    id: recordId,
    items: listOf(z.object({ document: text, producerId: recordId.nullable() })).max(500),
    isEnclosed: z.boolean(),
  }),
  async run(work, { id, items, isEnclosed }) {
    const request = await requireRequest(work, id, ['assembling']);
    const others = request.enclosed.filter((one) => !items.some((item) => isSameEnclosure(one, item)));
    work.put(closedYearRequests, { ...request, enclosed: isEnclosed ? [...others, ...items] : others });
  },
});
