import { z } from 'zod';
import { requireApplication } from '../../applications/amend.ts';
import { checkSignUp } from '../../applications/hurricanes/dates.ts';
import { HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import { recordSignatures } from '../../applications/life-cycle.ts';
import { type Application, applications, versionOf } from '../../applications/records.ts';
import { saveApplications } from '../../applications/save.ts';
import { requireNotFuture } from '../../finance/inputs.ts';
import { defineCommand, defineQuery, type View, type Work } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { formatDate } from '../../kernel/format.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { businessDate, countyCode, recordId, text } from '../../kernel/schemas.ts';
import { defineTable } from '../../kernel/store/table.ts';
import { loadCountyNames } from '../../office/offices.ts';
import { loadNames, printedName } from '../../producers/names.ts';
import { loadLinked } from '../../producers/require-linked.ts';
import {
  type Completion,
  completionSchema,
  type Request,
  requestSchema,
  type TapDetails,
} from './application.ts';
import { checkStormAndStands } from './check-request.ts';
import { fileCompletion } from './commands.ts';
import { loadFacts } from './facts.ts';
import { tap } from './program.ts';

export const TAKEN_STATES = { sent: 'Waiting', accepted: 'Accepted', returned: 'Returned' } as const;

type Part =
  | { readonly part: 'B'; readonly request: Request; readonly signedOn: BusinessDate }
  | { readonly part: 'D'; readonly completion: Completion };

/** A part of a CCC-896 that one county took for another (1-TAP par. 281). Both keep it. */
export type TakenForm = Part & {
  readonly id: string;
  readonly homeCounty: string;
  readonly receivingCounty: string;
  readonly producerId: string;
  readonly takenOn: BusinessDate;
  readonly takenBy: string;
  readonly state: keyof typeof TAKEN_STATES;
  /** Why it was returned. */
  readonly reason: string;
};

export const takenForms = defineTable<TakenForm, 'party'>({
  name: 'tapTakenForms',
  key: ({ id }) => id,
  indexes: {
    party: ({ homeCounty, receivingCounty, producerId }) => [homeCounty, receivingCounty, producerId],
  },
  scope: ({ homeCounty, receivingCounty, producerId }) => ({
    counties: [homeCounty, receivingCounty],
    brings: [producerId],
  }),
});

async function send(work: Work, homeCounty: string, producerId: string, part: Part): Promise<void> {
  const producer = (await loadLinked(work, [producerId]))(
    producerId,
    part.part === 'B' ? ['request', 'producerId'] : ['producerId'],
  );
  const field = ['homeCounty'];
  if (homeCounty === work.county)
    refuse({ field, message: 'This is your own county.', cure: 'Enter it under Applications.' });
  if (!producer.counties.includes(homeCounty))
    refuse({ field, message: `${printedName(producer)} is not linked to that county.` });
  const taken = { receivingCounty: work.county, takenOn: work.today, takenBy: work.actor.name };
  work.put(takenForms, {
    id: work.newId('form'),
    homeCounty,
    producerId,
    ...taken,
    ...part,
    state: 'sent',
    reason: '',
  });
}

export const takeRequest = defineCommand({
  name: 'tap.takeRequest',
  title: 'Take a TAP application for another county',
  roles: ['clerk'],
  input: z.object({ homeCounty: countyCode, signedOn: businessDate, request: requestSchema }),
  async run(work, { homeCounty, signedOn, request }) {
    requireNotFuture(work, signedOn, 'signedOn');
    const theirs = { county: homeCounty, year: HURRICANE_YEAR, details: request };
    const facts = await loadFacts(work, [theirs]);
    atField(['request'], () => checkStormAndStands(theirs, facts));
    // It may be a revision, which only the home county can tell, so a late signature is left for that county to refuse.
    checkSignUp([facts.dates.tapOpens], {}, signedOn);
    await send(work, homeCounty, request.producerId, { part: 'B', request, signedOn });
  },
});

export const takeCompletion = defineCommand({
  name: 'tap.takeCompletion',
  title: 'Take TAP Part D for another county',
  roles: ['clerk'],
  input: z.object({ homeCounty: countyCode, producerId: recordId, completion: completionSchema }),
  async run(work, { homeCounty, producerId, completion }) {
    atField(['completion'], () => requireNotFuture(work, completion.filedOn, 'filedOn'));
    await send(work, homeCounty, producerId, { part: 'D', completion });
  },
});

async function requireWaiting(work: Work, id: string): Promise<TakenForm> {
  const form = await work.get(takenForms, id);
  if (form?.homeCounty !== work.county) refuse({ message: 'Only the home county acts on this form.' });
  if (form.state !== 'sent') refuse({ message: `This form was already ${form.state}.` });
  return form;
}

async function applicationOf(view: View, producerId: string): Promise<Application<TapDetails> | undefined> {
  const found = await view.find(applications, 'subject', [producerId]);
  return found.find(({ county, programId }) => county === view.county && programId === tap.id) as
    | Application<TapDetails>
    | undefined;
}

async function acceptRequest(work: Work, { request, signedOn }: TakenForm & { part: 'B' }): Promise<string> {
  const current = await applicationOf(work, request.producerId);
  const edit = { year: HURRICANE_YEAR, before: current && { ...current.details }, after: request };
  const [id = ''] = (await saveApplications(work, tap, [edit])).ids;
  const saved = await requireApplication(work, tap, id);
  // The form is accepted whole or not at all, so a signature that cannot stand refuses it.
  const whole = { ...work, setAside: refuse };
  if (saved.state === 'draft')
    await recordSignatures.run(whole, { items: [{ id, version: versionOf(saved) }], on: signedOn });
  return id;
}

/** The stands on the form take the place of the same stands in an earlier filing, and the others stay. */
async function acceptCompletion(
  work: Work,
  { producerId, completion }: TakenForm & { part: 'D' },
): Promise<string> {
  const found =
    (await applicationOf(work, producerId)) ??
    refuse({ message: 'This producer has no TAP application here.' });
  const application = await requireApplication(work, tap, found.id);
  const onFile = application.details.completion;
  // Each filing gives all the work so far, so an older one would take back work that is on file.
  if (
    onFile &&
    completion.filedOn < onFile.filedOn &&
    completion.stands.some(({ number }) => onFile.stands.some((stand) => stand.number === number))
  )
    refuse({
      message: `A later Part D, of ${formatDate(onFile.filedOn)}, is already on file.`,
      cure: 'Return this form, or change that Part D.',
      link: { to: 'application', id: application.id },
    });
  const kept = (onFile?.stands ?? []).filter(({ number }) =>
    completion.stands.every((stand) => stand.number !== number),
  );
  await fileCompletion(work, application, { ...completion, stands: [...completion.stands, ...kept] });
  return application.id;
}

export const acceptTakenForm = defineCommand({
  name: 'tap.acceptTakenForm',
  title: "Accept another county's TAP form",
  roles: ['clerk'],
  input: z.object({ id: recordId }),
  async run(work, { id }) {
    const form = await requireWaiting(work, id);
    work.put(takenForms, { ...form, state: 'accepted' });
    return {
      applicationId: await (form.part === 'B' ? acceptRequest(work, form) : acceptCompletion(work, form)),
    };
  },
});

export const returnTakenForm = defineCommand({
  name: 'tap.returnTakenForm',
  title: "Return another county's TAP form",
  roles: ['clerk'],
  input: z.object({ id: recordId, reason: text }),
  run: async (work, { id, reason }) =>
    work.put(takenForms, { ...(await requireWaiting(work, id)), state: 'returned', reason }),
});

export const takenFormList = defineQuery('tap.takenForms', async (view, _input: null) => {
  const forms = await view.find(takenForms, 'party', [view.county]);
  const nameOf = await loadNames(
    view,
    forms.map(({ producerId }) => producerId),
  );
  const countyName = await loadCountyNames(
    view,
    forms.flatMap(({ homeCounty, receivingCounty }) => [homeCounty, receivingCounty]),
  );
  return forms.map((form) => ({
    form,
    name: nameOf(form.producerId),
    homeName: countyName(form.homeCounty),
    receivingName: countyName(form.receivingCounty),
    needsAnswer: form.state === 'sent' && form.homeCounty === view.county,
  }));
});
