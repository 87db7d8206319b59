import { z } from 'zod';
import { indexBy } from '../kernel/collections.ts';
import type { View, Work } from '../kernel/commands/definitions.ts';
import { attempt, refuse } from '../kernel/refusal.ts';
import { listOf, recordId } from '../kernel/schemas.ts';
import { calculatingGuard } from '../payments/keying-guard.ts';
import { loadLinesOf } from '../payments/process/submit-lines.ts';
import { requireNoInterest } from './no-interest.ts';
import {
  type ApplicationProgram,
  asApproved,
  type LifeStep,
  linesOf,
  loadFacts,
  programOf,
} from './program.ts';
import {
  APPLICATION_STATES,
  type Application,
  type ApplicationState,
  applications,
  applicationsStale,
  everyoneOn,
  storeChange,
  versionOf,
} from './records.ts';
import { refreshNeighbors } from './refresh.ts';

export const seenItems = z.object({ items: listOf(z.object({ id: recordId, version: recordId })) });

export type SeenItems = z.output<typeof seenItems>;

/** Those of the items that are on file, for a step that must read more about them. */
export async function loadSeen(view: View, { items }: SeenItems): Promise<Application[]> {
  const ids = items.map(({ id }) => id);
  return [...(await view.getMany(applications, ids)).values()];
}

/** Moves each application one step. One that cannot move is set aside, and the rest stand. */
export async function advance(
  work: Work,
  input: SeenItems,
  step: LifeStep,
  from: readonly ApplicationState[],
  move: (application: Application, program: ApplicationProgram) => Application,
): Promise<void> {
  const onFile = indexBy(await loadSeen(work, input), ({ id }) => id);
  const repriced: Application[] = [];
  input.items.forEach((item, position) => {
    const before = onFile.get(item.id);
    const moved = attempt(() => {
      const seen = requireAsSeen(requireOwn(work, before, step), item.version, from);
      const program = programOf(work, seen.programId);
      const next = move(seen, program);
      return program.onStep?.(step, next, work) ?? next;
    });
    if ('refusal' in moved) {
      const link = moved.refusal.link ?? { to: 'application', id: item.id };
      work.setAside({ field: ['items', position], ...moved.refusal, link }, { ...input, items: [item] });
      return;
    }
    const after = moved.result;
    onFile.set(item.id, after);
    storeChange(work, { before, after });
    if (!before || before.approved === after.approved) return;
    work.emit(applicationsStale, { ids: [after.id], trigger: APPLICATION_STATES[after.state] });
    repriced.push(before, after);
  });
  await refreshNeighbors(work, repriced);
}

/** The step that leads to payment, with the guards that every program's approval must pass. */
export async function advanceToApproval(
  work: Work,
  input: SeenItems,
  from: readonly ApplicationState[],
  decide: (application: Application, program: ApplicationProgram, facts: unknown) => Application,
): Promise<void> {
  const found = await loadSeen(work, input);
  const facts = await loadFacts(work, found);
  const requireNoKeyedTwin = calculatingGuard(await loadLinesOf(work, found.flatMap(everyoneOn)));
  await advance(work, input, 'approve', from, (application, program) => {
    requireNoInterest(work, application.reference, everyoneOn(application));
    const decided = decide(application, program, facts.get(program.id));
    requireNoKeyedTwin(() =>
      asApproved(decided).flatMap((version) => linesOf(version, program, facts.get(program.id))),
    );
    return decided;
  });
}

function requireOwn(work: Work, application: Application | undefined, step: LifeStep): Application {
  if (application && (application.county === work.county || (application.isNationwide && step === 'sign')))
    return application;
  return refuse({
    message: application?.isNationwide
      ? `Only county ${application.county} can do this.`
      : 'This application is not on file in this county.',
  });
}

function requireAsSeen(
  application: Application,
  version: string,
  from: readonly ApplicationState[],
): Application {
  const { reference, state } = application;
  if (versionOf(application) !== version) {
    refuse({ message: `${reference} was changed after it was shown to you.`, cure: 'Look at it again.' });
  }
  if (!from.includes(state)) {
    refuse({ message: `This cannot be done while ${reference} is "${APPLICATION_STATES[state]}".` });
  }
  return application;
}
