import { requireNotFuture } from '../finance/inputs.ts';
import { getOrAdd, indexBy, unique } from '../kernel/collections.ts';
import { defineCommand, type Work } from '../kernel/commands/definitions.ts';
import { formatDate } from '../kernel/format.ts';
import { refuse } from '../kernel/refusal.ts';
import { businessDate, listOf, recordId, text } from '../kernel/schemas.ts';
import { loadRules } from '../payments/rules.ts';
import { advance, advanceToApproval, loadSeen, type SeenItems, seenItems } from './advance.ts';
import { loadFacts, programCodesOf, programOf } from './program.ts';
import {
  APPLICATION_STATES,
  type Application,
  type ApplicationState,
  applications,
  everyoneOn,
  withEntry,
} from './records.ts';
import { idFor } from './save.ts';

function unsignedStateOf({ participantIds, signatures }: Application): ApplicationState {
  return participantIds.every((id) => signatures.some((signature) => signature.producerId === id))
    ? 'signed'
    : 'draft';
}

export const recordSignatures = defineCommand({
  name: 'applications.recordSignatures',
  title: 'Record signatures',
  roles: ['clerk'],
  /** With no producers named, everyone on each application has signed. */
  input: seenItems.extend({ on: businessDate, producerIds: listOf(recordId).optional() }),
  async run(work, input) {
    const { on, producerIds } = input;
    requireNotFuture(work, on, 'on');
    const checked = (await loadSeen(work, input)).filter(
      ({ programId }) => programOf(work, programId).checkSignature,
    );
    const facts = await loadFacts(work, checked);
    await advance(work, input, 'sign', ['draft', 'signed'], (application, program) => {
      program.checkSignature?.(application, facts.get(program.id), on);
      const added = application.participantIds
        .filter(
          (id) =>
            (producerIds?.includes(id) ?? true) &&
            !application.signatures.some(({ producerId }) => producerId === id),
        )
        .map((producerId) => ({ producerId, on }));
      if (added.length === 0) return application;
      const signed = { ...application, signatures: [...application.signatures, ...added] };
      return withEntry(
        work,
        { ...signed, state: unsignedStateOf(signed) },
        `Signature recorded, dated ${formatDate(on)}`,
      );
    });
  },
});

/** The county committee's approval is what triggers payment (9-CM par. 36). */
export const approveApplications = defineCommand({
  name: 'applications.approve',
  title: 'Record committee approval',
  roles: ['director'],
  input: seenItems.extend({ on: businessDate }),
  async run(work, input) {
    const { on } = input;
    requireNotFuture(work, on, 'on');
    const rules = await loadRules(work);
    await advanceToApproval(work, input, ['signed'], (application, program, facts) => {
      const { details, participantIds, signatures, reference, year } = application;
      if (signatures.some((signature) => signature.on > on)) {
        refuse({ field: ['on'], message: `${reference} was signed after this approval date.` });
      }
      for (const code of programCodesOf(program, application))
        rules.termsFor({ program: code, year, commodity: '' }, on);
      program.checkApproval?.(application, facts, on);
      const approval = { details, participantIds, on, by: work.actor.name };
      return withEntry(
        work,
        { ...application, state: 'approved', approved: approval },
        `Approved as of ${formatDate(on)}`,
      );
    });
  },
});

async function endApplications(
  work: Work,
  input: SeenItems & { reason: string },
  state: 'disapproved' | 'canceled',
): Promise<void> {
  const what = APPLICATION_STATES[state];
  await advance(
    work,
    input,
    state === 'canceled' ? 'cancel' : 'disapprove',
    ['draft', 'signed', 'approved'],
    (application) => withEntry(work, { ...application, state, approved: null }, `${what}: ${input.reason}`),
  );
}

export const disapproveApplications = defineCommand({
  name: 'applications.disapprove',
  title: 'Record committee disapproval',
  roles: ['director'],
  input: seenItems.extend({ reason: text }),
  run: (work, input) => endApplications(work, input, 'disapproved'),
});

export const cancelApplications = defineCommand({
  name: 'applications.cancel',
  title: 'Cancel an application',
  roles: ['clerk', 'director'],
  input: seenItems.extend({ reason: text }),
  run: (work, input) => endApplications(work, input, 'canceled'),
});

/** A merge of two customer records can leave a canceled application beside the producer's live one. */
async function loadTwinGuard(
  work: Work,
  found: readonly Application[],
): Promise<(application: Application) => void> {
  const keyFor = (one: Application): string => idFor(programOf(work, one.programId), one);
  const theirs = await work.find(applications, 'subject', unique(found.flatMap(everyoneOn)));
  const live = indexBy(
    theirs.filter(({ state }) => state !== 'canceled'),
    keyFor,
  );
  return (application) => {
    const { id } = getOrAdd(live, keyFor(application), () => application);
    if (id === application.id) return;
    refuse({
      message: `The producer has another application in place of ${application.reference}.`,
      cure: 'Change that one, or cancel it first.',
      link: { to: 'application', id },
    });
  };
}

/** The signatures stand, but the committee must approve it again. */
export const reinstateApplications = defineCommand({
  name: 'applications.reinstate',
  title: 'Reinstate an application',
  roles: ['clerk', 'director'],
  input: seenItems,
  async run(work, input) {
    const requireNoTwin = await loadTwinGuard(work, await loadSeen(work, input));
    await advance(work, input, 'reinstate', ['canceled', 'disapproved'], (application) => {
      requireNoTwin(application);
      return withEntry(work, { ...application, state: unsignedStateOf(application) }, 'Reinstated');
    });
  },
});
