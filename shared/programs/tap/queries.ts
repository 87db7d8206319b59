import { hurricaneDates } from '../../applications/hurricanes/dates.ts';
import { HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import { type Application, applications, versionOf } from '../../applications/records.ts';
import { DAYS_TO_PAY, loadFigures } from '../../finance/parameters.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { addDays } from '../../kernel/dates.ts';
import { formatDate } from '../../kernel/format.ts';
import { totalOf } from '../../kernel/money.ts';
import type { Task } from '../../office/tasks.ts';
import { loadNames } from '../../producers/names.ts';
import { loadTable } from '../../tables/load-table.ts';
import { requestSchema, type TapDetails } from './application.ts';
import { clockStartOf } from './calculate.ts';
import { isComplete, unsignedPreparersOf } from './checklist-items.ts';
import { estimateRows, estimateSection, standsSection } from './estimate.ts';
import { loadFacts, loadTapApplications } from './facts.ts';
import { takenForms } from './other-counties.ts';
import { loadDraws } from './spot-checks/results.ts';
import { stageOf } from './stages.ts';
import { testLoss, workOn } from './stand-work.ts';

function describeChecklist({ checklists = [] }: TapDetails): string {
  const latest = checklists.at(-1);
  if (!latest) return 'Not started';
  if (isComplete(latest))
    return `Signed by ${latest.signatures.map(({ by, on }) => `${by}, ${formatDate(on)}`).join('; ')}`;
  const waiting = `${Object.keys(latest.items).length} of 11 answered; to be signed by ${unsignedPreparersOf(latest).join(' and ') || 'its preparer'}`;
  return checklists.some(isComplete) ? `${waiting}. An earlier signed copy is in force` : waiting;
}

/** What the application's page shows besides the common panels. */
export const tapFile = defineQuery('tap.file', async (view, { id }: { id: string }) => {
  const application = (await view.get(applications, id)) as Application<TapDetails> | undefined;
  if (!application) return null;
  const facts = await loadFacts(view, [application]);
  const { completion } = application.details;
  const clockStart = completion && clockStartOf(completion, facts);
  const payable = (await loadTable(view, hurricaneDates, [application])).find(application, {
    event: 'tapPayable',
  });
  return {
    /** The day that payments could first be issued, if the due date runs from it. */
    dueFrom: payable?.date === clockStart ? payable : undefined,
    stands: standsSection(application, facts),
    practices: estimateSection(application, facts),
    checklist: describeChecklist(application.details),
    dueOn: clockStart ? addDays(clockStart, (await loadFigures(view)).days(DAYS_TO_PAY)) : null,
  };
});

/** The loss and the most that each whole stand on a half-filled form could earn. */
export const tapPreview = defineQuery(
  'tap.preview',
  async (view, input: { county?: string; stands: unknown }) => {
    const typed = Array.isArray(input.stands) ? input.stands : [];
    const stands = typed.flatMap((stand) => requestSchema.shape.stands.element.safeParse(stand).data ?? []);
    const blank = {
      producerId: '',
      hurricane: 'Katrina',
      lossOn: '',
      isResponsible: true,
      isCitizenOrResident: true,
      isInsider: false,
    } as const;
    const tap = { county: input.county || view.county, year: HURRICANE_YEAR, details: { ...blank, stands } };
    const facts = await loadFacts(view, [tap]);
    const rows = estimateRows(tap, facts);
    return workOn(tap, undefined).map((work) => ({
      ...testLoss(tap, work, facts),
      number: work.stand.number,
      most: totalOf(rows.filter(({ stand }) => stand === work.stand).map(({ most }) => ({ amount: most }))),
    }));
  },
);

/** Every live application, by what it waits for. */
export const tapProgress = defineQuery('tap.progress', async (view, _input: null) => {
  const live = (await loadTapApplications(view)).filter((one) => stageOf(one) !== 'ended');
  const facts = await loadFacts(view, live);
  const nameOf = await loadNames(view, facts.producers.keys());
  return live.map((application) => {
    const rows = estimateRows(application, facts);
    return {
      id: application.id,
      version: versionOf(application),
      name: nameOf(application.details.producerId),
      stage: stageOf(application),
      workFiledOn: application.details.completion?.filedOn ?? '',
      most: totalOf(rows.map(({ most }) => ({ amount: most }))),
      filed: totalOf(rows.filter(({ amount }) => amount)),
    };
  });
});

export async function tapTasks(view: View): Promise<Task[]> {
  const stages = (await loadTapApplications(view)).map(stageOf);
  const forms = await view.find(takenForms, 'party', [view.county]);
  const selected = (await loadDraws(view)).flatMap((draw) => draw.selected);
  const task = (to: string, label: string, detail: string, count: number): Task[] =>
    count > 0 ? [{ id: to, label, detail, count, link: { to, year: HURRICANE_YEAR } }] : [];
  return [
    ...task(
      'tap-progress',
      'TAP completed work',
      'Part D to approve, or checklist to sign',
      stages.filter((stage) => stage === 'completion' || stage === 'checklist').length,
    ),
    ...task(
      'tap-other-counties',
      'TAP forms from other counties',
      'To accept or return',
      forms.filter(({ state, homeCounty }) => state === 'sent' && homeCounty === view.county).length,
    ),
    ...task(
      'tap-spot-checks',
      'TAP spot checks',
      'Drawn and not yet signed',
      selected.filter(({ result }) => !result).length,
    ),
  ];
}
