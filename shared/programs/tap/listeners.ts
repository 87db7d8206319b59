import { followMembers } from '../../applications/follow-members.ts';
import { applicationChanged } from '../../applications/records.ts';
import { type Listener, on } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { sum } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { lines } from '../../payments/lines.ts';
import { producersMerged } from '../../producers/records.ts';
import { idReplacer } from '../../producers/replace-id.ts';
import { takenForms } from './other-counties.ts';
import { PROGRAM_ID } from './terms.ts';

/** An application is not deleted while money paid on it stands. */
const keepPaidApplications: Listener = on(applicationChanged, async (work, changes) => {
  const canceled = changes.filter(
    ({ before, after }) =>
      after.programId === PROGRAM_ID && after.state === 'canceled' && before?.state !== 'canceled',
  );
  for (const { after } of canceled) {
    const paid = sum([...(await work.getMany(lines, after.lineIds)).values()].map(({ settled }) => settled));
    if (paid.isZero()) continue;
    refuse({
      message: `${formatMoney(paid)} has been paid on this application, so it cannot be canceled.`,
      cure: 'Have it disapproved, which makes that an overpayment.',
      link: { to: 'application', id: after.id },
    });
  }
});

const moveTakenForms: Listener = on(producersMerged, async (work, merges) => {
  for (const merge of merges)
    for (const form of await work.find(takenForms, 'party', [merge.duplicateId]))
      work.put(takenForms, idReplacer(merge)(form));
});

export const tapListeners: readonly Listener[] = [
  keepPaidApplications,
  moveTakenForms,
  followMembers(PROGRAM_ID),
];
