import { applications } from '../../applications/records.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import type { Task } from '../../office/tasks.ts';
import { gridOf } from '../../reports/grid.ts';
import { cropsDigestOf } from './acres.ts';
import { statedSchema } from './application.ts';
import { earningsFor, limitFor } from './calculate.ts';
import { isSuspended, loadFacts } from './facts.ts';
import { cropColumns, estimateSections, loadOne, milkEstimateOf, signatureWords } from './printouts.ts';
import { isCfap, liveApplicationsOf } from './records.ts';
import { countyApplications, loadStandings } from './standing.ts';
import { YEAR } from './terms.ts';

/** The producer's one application, in whichever county keeps it (CFAP-C1). */
export const applicationOf = defineQuery(
  'cfap.applicationOf',
  async (view, { producerId }: { producerId: string }) => {
    const [live] = await liveApplicationsOf(view, [producerId]);
    return live ? { id: live.id, reference: live.reference } : null;
  },
);

/** What a form would earn, with the acres and overrides already on file. Null while it is half filled in. */
export const quote = defineQuery('cfap.quote', async (view, input: { details: unknown }) => {
  const parsed = statedSchema.safeParse(input.details);
  if (!parsed.success) return null;
  const [live] = await liveApplicationsOf(view, [parsed.data.producerId]);
  const details = { ...live?.details, ...parsed.data };
  const facts = await loadFacts(view, [{ details }]);
  return {
    earnings: earningsFor(details, facts).map(({ commodity, amount }) => ({ commodity, amount })),
    milkEstimate: milkEstimateOf(details),
    limit: limitFor(details, facts)?.amount ?? null,
    hasAcresToAccept: !details.crops && facts.cropsOf(details.producerId).length > 0,
  };
});

export const statusList = defineQuery(
  'cfap.statuses',
  async (view, _input: null) => (await loadStandings(view, await countyApplications(view))).standings,
);

export async function cfapTasks(view: View): Promise<Task[]> {
  const found = await countyApplications(view);
  const facts = await loadFacts(view, found);
  const count = found.filter((application) => isSuspended(application, facts)).length;
  const link = { to: 'cfap-status', id: 'Suspended', year: YEAR };
  return [
    {
      id: 'cfap-suspended',
      label: 'Suspended CFAP 2 applications',
      count,
      detail: 'Their reported acres changed',
      link,
    },
  ];
}

/** For the application's page. `reported` is there only while it differs from what was accepted. */
export const cfapFile = defineQuery('cfap.file', async (view, { id }: { id: string }) => {
  const application = await view.get(applications, id);
  if (!isCfap(application)) return null;
  const { standing, facts, heading } = await loadOne(view, application);
  const { details } = application;
  const crops = facts.cropsOf(details.producerId);
  const seen = cropsDigestOf(crops);
  const isNew = standing.status === 'Suspended' || seen !== cropsDigestOf(details.crops ?? []);
  return {
    standing,
    heading,
    isKeptHere: application.county === view.county,
    signature: signatureWords(application),
    sections: estimateSections(standing, facts),
    reported:
      isNew && application.state !== 'canceled'
        ? { seen, grid: gridOf(cropColumns(facts.parameters, details), crops) }
        : null,
  };
});
