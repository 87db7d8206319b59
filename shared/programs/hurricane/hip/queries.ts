import { HURRICANE_YEAR } from '../../../applications/hurricanes/declarations.ts';
import {
  type Application,
  applications,
  hasEnded,
  loadApplications,
  versionOf,
} from '../../../applications/records.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { addDays } from '../../../kernel/dates.ts';
import { loadParameters } from '../../../kernel/parameters.ts';
import type { Task } from '../../../office/tasks.ts';
import { namerOf } from '../../../producers/names.ts';
import { lastFour } from '../../../producers/tax-id.ts';
import { loadTable } from '../../../tables/load-table.ts';
import { type Discrepancy, type HipDetails, lossKeyOf, lossSchema, nameOfLoss } from './application.ts';
import { paymentsIn } from './calculate.ts';
import { digestOf } from './commands.ts';
import { discrepanciesIn, type HipFacts, loadHipFacts, recordsOf } from './facts.ts';
import { estimateParts } from './printouts.ts';
import { hip } from './program.ts';
import { offeredIn } from './records.ts';
import { insuredLosses } from './tables.ts';

/** RMA sends a file each week (5-DAP par. 836). */
const DAYS_A_DOWNLOAD_IS_NEW = 7;

/** One application that differs from its source, as `updateFromSource` takes it. */
export interface StaleApplication {
  readonly id: string;
  readonly version: string;
  readonly seen: string;
  readonly producerId: string;
  readonly name: string;
  readonly idEnding: string;
  readonly discrepancies: readonly (Discrepancy & { readonly date: string })[];
}

function staleOf(application: Application<HipDetails>, facts: HipFacts): StaleApplication | null {
  const found = discrepanciesIn(application, facts);
  if (found.length === 0) return null;
  const { producerId } = application.details;
  const records = recordsOf(application, facts);
  const dateOf = ({ loss }: Discrepancy): string =>
    records.find((one) => lossKeyOf(one.loss) === lossKeyOf(loss))?.date ?? '';
  return {
    ...{ id: application.id, version: versionOf(application), seen: digestOf(found), producerId },
    name: namerOf(facts.producers)(producerId),
    idEnding: lastFour(facts.producers.get(producerId)?.taxId ?? ''),
    discrepancies: found.map((one) => ({ ...one, date: dateOf(one) })),
  };
}

/** Compares every live application with its source records (5-DAP par. 838). */
export const staleApplications = defineQuery('hip.stale', async (view, _input: null) => {
  const all = await loadApplications<HipDetails>(view, hip.id, HURRICANE_YEAR);
  const live = all.filter((application) => !hasEnded(application));
  if (live.length === 0) return [];
  const facts = await loadHipFacts(view, live);
  return live.flatMap((application) => staleOf(application, facts) ?? []);
});

export const hipFile = defineQuery('hip.file', async (view, { id }: { id: string }) => {
  const application = (await view.get(applications, id)) as Application<HipDetails> | undefined;
  if (!application) return null;
  const facts = await loadHipFacts(view, [application]);
  return {
    stale: staleOf(application, facts),
    estimate: estimateParts(application.details.losses, facts.parameters),
  };
});

/** What a new application starts with, and the producer's records that cannot be claimed. */
export const lossesOnOffer = defineQuery(
  'hip.offered',
  async (view, { producerId }: { producerId: string }) => {
    const details: HipDetails = {
      producerId,
      signedBy: 'producer',
      memberIds: [],
      signerName: '',
      authority: null,
      losses: [],
    };
    const blank = { county: view.county, year: HURRICANE_YEAR, details };
    const facts = await loadHipFacts(view, [blank]);
    const records = recordsOf(blank, facts);
    return {
      losses: [...offeredIn(records).values()],
      barred: records.flatMap(({ loss, bar }) => (bar ? [`${nameOfLoss(loss)}: ${bar}`] : [])),
    };
  },
);

/** What each claimed loss on a form would pay. */
export const hipPreview = defineQuery('hip.preview', async (view, input: { losses: unknown }) => {
  const losses = lossSchema.array().safeParse(input.losses).data ?? [];
  const parameters = await loadParameters(view);
  return [...paymentsIn(losses, 'insured', parameters), ...paymentsIn(losses, 'nap', parameters)].map(
    ({ loss, amount, uncapped }) => ({
      name: nameOfLoss(loss),
      amount,
      isCapped: amount !== uncapped,
    }),
  );
});

export async function hipTasks(view: View): Promise<Task[]> {
  const year = HURRICANE_YEAR;
  const since = addDays(view.today, -DAYS_A_DOWNLOAD_IS_NEW);
  const rows = (await loadTable(view, insuredLosses, [{ year }])).rows({ year });
  const tasks: Task[] = [
    {
      id: 'hip-discrepancies',
      label: 'HIP discrepancies',
      count: (await staleApplications.run(view, null)).length,
      detail: 'Clear these before certifying HIP payments',
      urgent: true,
      link: { to: 'hip-discrepancies', year },
    },
    {
      id: 'hip-download',
      label: 'New crop-insurance records',
      count: rows.filter(({ downloadedOn }) => downloadedOn > since).length,
      detail: "In this week's RMA download",
      link: { to: 'report', id: 'hip-download', year },
    },
  ];
  return tasks.filter(({ count }) => count > 0);
}
