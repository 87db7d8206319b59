import { indexBy } from '../kernel/collections.ts';
import { defineQuery, type View } from '../kernel/commands/definitions.ts';
import { prefixOf } from '../kernel/ids.ts';
import { type Money, sum, toMoney } from '../kernel/money.ts';
import type { Refusal } from '../kernel/refusal.ts';
import { searchBy } from '../office/search.ts';
import type { Task } from '../office/tasks.ts';
import { WordIndex } from '../office/word-index.ts';
import { type GrossLine, type Line, lines } from '../payments/lines.ts';
import { toLineRows } from '../payments/views/line-lists.ts';
import { estimate } from '../payments/views/what-if.ts';
import { loadNames } from '../producers/names.ts';
import { byProducers } from '../producers/search.ts';
import { detailSections, printoutsOf } from './printouts.ts';
import { asProposed, linesOf, loadFacts, programOf } from './program.ts';
import {
  APPLICATION_STATES,
  type Application,
  applications,
  hasEnded,
  isOpen,
  loadApplications,
  versionOf,
} from './records.ts';

export interface ApplicationRow
  extends Pick<Application, 'id' | 'programId' | 'year' | 'reference' | 'state'> {
  /** The reference, with what it is for if that says too little. */
  readonly label: string;
  readonly programName: string;
  readonly status: string;
  readonly version: string;
  readonly names: string;
  /** An earlier version is approved, and is still the one paid. */
  readonly isRevision: boolean;
  /** Empty if it has nothing to pay, and null while a figure is missing. */
  readonly gross: Money | null;
}

function statusOf(view: View, application: Application, facts: unknown): string {
  return (
    programOf(view, application.programId).statusOf?.(application, facts) ??
    APPLICATION_STATES[application.state]
  );
}

function labelOf(view: View, { programId, reference, details }: Application): string {
  return [reference, programOf(view, programId).subjectOf?.(details)].filter(Boolean).join(', ');
}

function totalGrossOf(own: readonly GrossLine[]): ApplicationRow['gross'] {
  const amounts = own.map(({ gross }) => gross);
  if (amounts.length === 0) return '';
  return amounts.every((amount) => typeof amount === 'string') ? toMoney(sum(amounts)) : null;
}

async function toRows(view: View, found: readonly Application[]): Promise<ApplicationRow[]> {
  const nameOf = await loadNames(
    view,
    found.flatMap((application) => application.participantIds),
  );
  const facts = await loadFacts(view, found);
  return found.map((application) => {
    const { id, programId, year, reference, state } = application;
    const program = programOf(view, programId);
    const own = hasEnded(application)
      ? []
      : linesOf(asProposed(view, application), program, facts.get(programId));
    return {
      ...{ id, programId, year, reference, state },
      label: labelOf(view, application),
      programName: program.name,
      status: statusOf(view, application, facts.get(programId)),
      version: versionOf(application),
      names: application.participantIds.map(nameOf).join('; '),
      isRevision: application.approved !== null && state !== 'approved',
      gross: totalGrossOf(own),
    };
  });
}

/** Why the approved version's lines wait, each reason once. */
function reasonsToWait(own: readonly Line[]): Refusal[] {
  const reasons = own.flatMap(({ gross, approvedOn }) =>
    approvedOn && typeof gross !== 'string' ? gross : [],
  );
  return [...indexBy(reasons, ({ message }) => message).values()];
}

export const applicationList = defineQuery(
  'applications.list',
  async (view, { year, programId }: { year: number; programId: string }) =>
    toRows(view, await loadApplications(view, programId, year)),
);

/** The applications that name a producer (by id) or a farm (by row key). */
export const applicationsOf = defineQuery(
  'applications.of',
  async (view, { year, subject }: { year: number; subject: string }) => {
    const found = await view.find(applications, 'subject', [subject]);
    return toRows(
      view,
      found.filter((application) => application.year === year && application.county === view.county),
    );
  },
);

export const openApplications = defineQuery('applications.open', async (view, _input: null) =>
  toRows(view, await view.find(applications, 'open', [view.county])),
);

export const applicationFile = defineQuery('applications.file', async (view, { id }: { id: string }) => {
  const application = await view.get(applications, id);
  if (!application) return null;
  const nameOf = await loadNames(view, application.participantIds);
  const program = programOf(view, application.programId);
  const facts = await program.load(view, [application]);
  const proposed = isOpen(application) ? linesOf(asProposed(view, application), program, facts) : [];
  const posted = [...(await view.getMany(lines, application.lineIds)).values()];

  const label = labelOf(view, application);
  return {
    application,
    status: statusOf(view, application, facts),
    title: program.keyOf ? `${application.participantIds.map(nameOf).join('; ')}: ${label}` : label,
    warnings: program.warningsOf?.(application, facts) ?? [],
    reasonsToWait: reasonsToWait(posted),
    printouts: printoutsOf(view, application).map(({ id, title }) => ({ id, title })),
    sections: await detailSections(view, application),
    version: versionOf(application),
    participants: application.participantIds.map((producerId) => ({
      id: producerId,
      name: nameOf(producerId),
      signedOn: application.signatures.find((signature) => signature.producerId === producerId)?.on ?? null,
    })),
    lines: await toLineRows(view, posted),
    estimates: await estimate(view, proposed),
  };
});

export async function applicationTasks(view: View): Promise<Task[]> {
  const open = await view.find(applications, 'open', [view.county]);
  return (['draft', 'signed'] as const).map((state) => ({
    id: `applications-${state}`,
    label: APPLICATION_STATES[state],
    count: open.filter((application) => application.state === state).length,
    detail: 'Contracts and applications',
    link: { to: 'open-applications', id: state },
  }));
}

const applicationWords = new WordIndex<Application>({
  table: applications,
  load: (view) => view.scan(applications, { prefix: prefixOf(view.county) }),
  countiesOf: ({ county }) => [county],
  textOf: ({ reference, year, programId }) => `${reference} ${year} ${programId}`,
  owners: byProducers(({ participantIds }) => participantIds),
});

export const applicationSearch = searchBy(applicationWords, async (view, found) => {
  const nameOf = await loadNames(
    view,
    found.flatMap((application) => application.participantIds),
  );
  return found.map(({ id, programId, year, reference, state, participantIds }) => {
    const { name, noun } = programOf(view, programId);
    return {
      group: 'Contracts and applications',
      label: `${reference}, ${year} ${name} ${noun}`,
      detail: `${APPLICATION_STATES[state]} · ${participantIds.map(nameOf).join('; ')}`,
      link: { to: 'application', id },
    };
  });
});
