import { type Application, applicationChanged } from '../../applications/records.ts';
import { markStale } from '../../applications/refresh.ts';
import { setBills } from '../../finance/debts/bills.ts';
import { indexBy, unique } from '../../kernel/collections.ts';
import { type Listener, on, type Work } from '../../kernel/commands/definitions.ts';
import { prefixOf } from '../../kernel/ids.ts';
import { countyTakingUpRules } from '../../payments/process/triggers.ts';
import { joinShares } from '../../producers/join-shares.ts';
import { type Merge, producerChanged, producersMerged } from '../../producers/records.ts';
import { idReplacer } from '../../producers/replace-id.ts';
import { billsOf } from './contract/charges.ts';
import { inForce, keyFor, loadDairies } from './dairy-file.ts';
import { resubmitKeyedOn, submitKeyed, withdrawStrays } from './keyed/lines.ts';
import { keyedSheets } from './keyed/records.ts';
import { type OperationKey, operationChanged, operationKeyOf, operations } from './operations.ts';
import { CONTRACT_ID, HISTORY_ID, REPAYMENT_ID } from './terms.ts';

const OWN_PROGRAMS = [CONTRACT_ID, HISTORY_ID, REPAYMENT_ID];

/** One year's contract bears on the next's history and credit, so an operation's years are figured together. */
async function refigure(work: Work, changed: readonly OperationKey[]): Promise<void> {
  const keys = [...indexBy(changed, operationKeyOf).values()];
  if (keys.length === 0) return;
  const { fileOf, parameters } = await loadDairies(work, keys);
  const files = keys.map(fileOf);
  markStale(
    work,
    files.flatMap((file) => file.contracts),
    "The dairy's record changed",
  );
  await withdrawStrays(
    work,
    files.flatMap((file) => inForce(file.contracts)),
  );
  await setBills(
    work,
    files.flatMap((file) => file.contracts.flatMap((contract) => billsOf(contract, file, parameters))),
  );
}

/** Where both records held a share, the shares add. Of two keyed amounts with one key, the merge itself refuses. */
async function moveAtMerge(work: Work, merge: Merge): Promise<void> {
  const replaced = idReplacer(merge);
  for (const operation of await work.find(operations, 'producer', [merge.duplicateId])) {
    work.put(operations, { ...operation, shares: joinShares(replaced(operation.shares)) });
  }
  for (const sheet of await work.find(keyedSheets, 'producer', [merge.duplicateId]))
    work.put(keyedSheets, replaced(sheet));
}

export const dairyListeners: readonly Listener[] = [
  on(operationChanged, refigure),
  on(operationChanged, resubmitKeyedOn),
  on(applicationChanged, (work, changes) =>
    refigure(
      work,
      changes
        .filter(
          ({ before, after }) =>
            OWN_PROGRAMS.includes(after.programId) && (before?.approved ?? null) !== after.approved,
        )
        .map(({ after }) => keyFor(after as Application<{ tractNumber: string }>)),
    ),
  ),
  on(countyTakingUpRules, async (work) =>
    refigure(work, await work.scan(operations, { prefix: prefixOf(work.county) })),
  ),
  on(producerChanged, async (work, changes) => {
    const sheets = await work.find(
      keyedSheets,
      'producer',
      unique(changes.map(({ producerId }) => producerId)),
    );
    await submitKeyed(work, sheets, "A producer's record changed");
  }),
  on(producersMerged, async (work, merges) => {
    for (const merge of merges) await moveAtMerge(work, merge);
  }),
];
