import { applications } from '../../applications/records.ts';
import { defineSaveCommand, type Edit, type SaveCommand, saveApplications } from '../../applications/save.ts';
import { findRepeat, indexBy } from '../../kernel/collections.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { loadCountyNames } from '../../office/offices.ts';
import { printedName } from '../../producers/names.ts';
import { loadLinked } from '../../producers/require-linked.ts';
import { controlCountyOf, inYear, loadStandings } from '../../producers/standing.ts';
import { acresDigestOf } from './acres.ts';
import type { Details } from './application.ts';
import { loadFacts } from './facts.ts';
import { cfap } from './program.ts';
import { type Filed, isCfap, liveApplicationsOf } from './records.ts';
import { YEAR } from './terms.ts';

const NUMBER_LENGTH = 8;

/** A change goes to the producer's live application, wherever it is kept. How it was filed never changes. */
function asChange(edit: Edit<Details>, live: Filed | undefined): Edit<Details> {
  const opened = edit.before?.number;
  // CFAP-V6.
  if (!live || (opened !== undefined && opened !== live.details.number))
    refuse({
      message: 'This application was canceled or is not on file, so it cannot be changed.',
      cure: 'Start a new one.',
    });
  const { number, origin } = live.details;
  return { ...edit, county: live.county, after: { ...edit.after, number, origin } };
}

/** Gives each new application its number and recording county (4-CFAP par. 13 C). */
async function route(work: Work, edits: readonly Edit<Details>[]): Promise<Edit<Details>[]> {
  const producerIds = edits.map(({ after }) => after.producerId);
  const twice = findRepeat(producerIds, (id) => id);
  if (twice >= 0)
    refuse({
      field: ['applications', twice, 'after', 'producerId'],
      message: 'This producer is listed twice.',
    });
  const requireLinked = await loadLinked(work, producerIds);
  const standingOf = await loadStandings(work, inYear(producerIds, YEAR));
  const onFile = indexBy(await liveApplicationsOf(work, producerIds), ({ details }) => details.producerId);
  const nameOfCounty = await loadCountyNames(
    work,
    [...onFile.values()].map(({ county }) => county),
  );
  return edits.map((edit, place) =>
    atField(['applications', place], () => {
      if (edit.year !== YEAR)
        refuse({
          field: ['year'],
          message: `CFAP 2 is only for program year ${YEAR}.`,
          cure: 'Choose that year first.',
        });
      const field = ['after', 'producerId'];
      const producer = requireLinked(edit.after.producerId, field);
      const live = onFile.get(producer.id);
      if (edit.before) return asChange(edit, live);
      // CFAP-V1. The center runs this again, so of two made offline only the first to arrive stands.
      if (live) {
        const message = `${printedName(producer)} already has application ${live.reference}, in ${nameOfCounty(live.county)}.`;
        refuse({
          field,
          message,
          cure: 'A producer has one nationwide. Make the changes there.',
          link: { to: 'application', id: live.id },
        });
      }
      const number = work.newId('application', producer.id).slice(0, NUMBER_LENGTH);
      return {
        ...edit,
        county: controlCountyOf(producer, standingOf(producer.id, YEAR)),
        after: { ...edit.after, number },
      };
    }),
  );
}

async function noteAcresAtEntry(work: Work, ids: readonly string[]): Promise<void> {
  const entered = [...(await work.getMany(applications, ids)).values()]
    .filter(isCfap)
    .filter((one) => !one.acresAtEntry);
  const { cropsOf } = await loadFacts(work, entered);
  for (const application of entered) {
    const noted: Filed = {
      ...application,
      acresAtEntry: acresDigestOf(cropsOf(application.details.producerId)),
    };
    work.put(applications, noted);
  }
}

export const saveCfap: SaveCommand<Details> = {
  ...defineSaveCommand(cfap),
  async run(work, input) {
    const saved = await saveApplications(work, cfap, await route(work, input.applications));
    await noteAcresAtEntry(work, saved.ids);
    return saved;
  },
};
