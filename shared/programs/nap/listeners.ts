import { followMembers } from '../../applications/follow-members.ts';
import { type Application, applicationChanged, applications } from '../../applications/records.ts';
import { markStale } from '../../applications/refresh.ts';
import { debtReduced } from '../../finance/events.ts';
import { indexBy, sameValue, unique } from '../../kernel/collections.ts';
import { type Listener, on, type Work } from '../../kernel/commands/definitions.ts';
import { refuse } from '../../kernel/refusal.ts';
import { joinShares } from '../../producers/join-shares.ts';
import { type Merge, producersMerged } from '../../producers/records.ts';
import { idReplacer } from '../../producers/replace-id.ts';
import { coverageAmong, coverages, isLive, linkToCoverage } from './coverage/records.ts';
import type { Loss } from './loss/application.ts';
import { noteFigures } from './loss/entered-figures.ts';
import { keyedOverpayments } from './nap20/records.ts';
import { releaseKeyed } from './nap20/release-keyed.ts';
import { NAP20_ID, PROGRAM_ID } from './terms.ts';
import { units } from './units.ts';

async function refreshFor(work: Work, producerIds: readonly string[], trigger: string): Promise<void> {
  const found = await work.find(applications, 'subject', unique(producerIds));
  markStale(
    work,
    found.filter(({ programId }) => programId === PROGRAM_ID || programId === NAP20_ID),
    trigger,
  );
}

async function moveAtMerge(work: Work, merge: Merge): Promise<void> {
  const { duplicateId, survivorId } = merge;
  const replaced = idReplacer(merge);
  const kept = await work.find(coverages, 'producer', [survivorId]);
  for (const coverage of await work.find(coverages, 'producer', [duplicateId])) {
    const twin = coverage.producerId === duplicateId && coverageAmong(kept, coverage, survivorId);
    if (twin && isLive(twin) && isLive(coverage)) {
      const message = `Both records have ${coverage.year} NAP coverage in county ${coverage.county}.`;
      refuse({ message, cure: 'Transfer or cancel one, then merge.', link: linkToCoverage(coverage) });
    }
    work.put(coverages, replaced(coverage));
  }
  for (const unit of await work.find(units, 'producer', [duplicateId])) {
    work.put(units, { ...unit, shares: joinShares(replaced(unit.shares)) });
  }
  for (const keyed of await work.find(keyedOverpayments, 'producer', [duplicateId]))
    work.put(keyedOverpayments, replaced(keyed));
  await refreshFor(work, [survivorId], 'Two customer records were merged');
}

export const napListeners: readonly Listener[] = [
  on(applicationChanged, (work, changes) => {
    const entered = changes
      .filter(
        ({ before, after }) => after.programId === PROGRAM_ID && !sameValue(before?.details, after.details),
      )
      .map(({ after }) => after as Application<Loss>);
    return noteFigures(work, [...indexBy(entered, ({ id }) => id).values()]);
  }),
  followMembers(PROGRAM_ID, NAP20_ID),
  on(debtReduced, releaseKeyed),
  on(producersMerged, async (work, merges) => {
    for (const merge of merges) await moveAtMerge(work, merge);
  }),
];
