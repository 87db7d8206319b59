import { programOf } from '../../applications/program.ts';
import { type Application, applications, everyoneOn } from '../../applications/records.ts';
import { markStale } from '../../applications/refresh.ts';
import { idFor } from '../../applications/save.ts';
import { payables } from '../../finance/payables.ts';
import { receivables } from '../../finance/receivables.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import { refuse } from '../../kernel/refusal.ts';
import { lines } from '../../payments/lines.ts';
import { queueLines } from '../../payments/process/submit-lines.ts';
import { areTwins } from '../../payments/twins.ts';
import type { Merge, Producer } from '../../producers/records.ts';
import { idReplacer } from '../../producers/replace-id.ts';

const TRIGGER = 'Two customer records were merged';

export async function moveMoney(work: Work, merge: Merge, duplicate: Producer): Promise<void> {
  const { duplicateId, survivorId } = merge;
  await moveApplications(work, merge);
  await moveLines(work, merge);
  // The certifier saw the other payee, so the payment is certified again.
  for (const payable of await work.find(payables, 'unsigned', duplicate.counties)) {
    if (payable.payeeId === duplicateId)
      work.put(payables, { ...payable, payeeId: survivorId, state: 'submitted', certified: null });
  }
  for (const debt of await work.find(receivables, 'debtor', [duplicateId]))
    work.put(receivables, { ...debt, debtorId: survivorId });
}

async function moveApplications(work: Work, merge: Merge): Promise<void> {
  const found = await work.find(applications, 'subject', [merge.duplicateId]);
  const shared = found.find((application) => everyoneOn(application).includes(merge.survivorId));
  if (shared) {
    refuse({
      message: `Both records are on the ${shared.year} application for ${shared.reference} in county ${shared.county}.`,
      cure: 'Put both shares under the record to be kept, have that approved, then merge.',
      link: { to: 'application', id: shared.id },
    });
  }
  const moved = found.map((application) => idReplacer(merge)(application));
  requireNoTwin(work, moved, await work.find(applications, 'subject', [merge.survivorId]));
  for (const application of moved) work.put(applications, application);
  markStale(work, found, TRIGGER);
}

/** Where a producer may have one application of a kind, two would each claim the same line. */
function requireNoTwin(work: Work, moved: readonly Application[], kept: readonly Application[]): void {
  const keyFor = (application: Application): string =>
    idFor(programOf(work, application.programId), application);
  const isLive = ({ state }: Application): boolean => state !== 'canceled';
  const taken = kept.filter(isLive).map(keyFor);
  const twin = moved.filter(isLive).find((application) => taken.includes(keyFor(application)));
  if (!twin) return;
  const { name, noun } = programOf(work, twin.programId);
  refuse({
    message: `Both records have a ${twin.year} ${name} ${noun} in county ${twin.county}.`,
    cure: 'Cancel one of the two, then merge.',
    link: { to: 'application', id: twin.id },
  });
}

/** A line keeps its id and all that was paid on it, so that under its new payee it yields only a difference. */
async function moveLines(work: Work, { duplicateId, survivorId }: Merge): Promise<void> {
  const kept = (await work.find(lines, 'payee', [survivorId])).filter(({ approvedOn }) => approvedOn);
  const moved = (await work.find(lines, 'payee', [duplicateId])).map((line) => ({
    ...line,
    payeeId: survivorId,
    formerPayeeId: line.formerPayeeId ?? duplicateId,
  }));
  for (const line of moved) {
    if (line.approvedOn && kept.some((other) => areTwins(line, other))) {
      refuse({
        message: `The ${line.year} ${line.program} amount for ${line.reference} in county ${line.county} is entered for both records.`,
        cure: 'Delete one of the two, then merge. What was paid on it becomes an overpayment.',
        link: { to: 'line', id: line.id },
      });
    }
    work.put(lines, line);
  }
  queueLines(work, moved, TRIGGER);
}
