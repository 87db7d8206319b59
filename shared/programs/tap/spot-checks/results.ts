import { z } from 'zod';
import { HURRICANE_GROUP } from '../../../applications/hurricanes/declarations.ts';
import { indexBy } from '../../../kernel/collections.ts';
import { defineCommand, defineQuery, type View, type Work } from '../../../kernel/commands/definitions.ts';
import { addDays, type BusinessDate, fiscalYearOf } from '../../../kernel/dates.ts';
import { keyOf, prefixOf } from '../../../kernel/ids.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { oneOf, optionalText, recordId } from '../../../kernel/schemas.ts';
import { loadCountyNames } from '../../../office/offices.ts';
import { stateCodeOf } from '../../../office/states.ts';
import { loadNames } from '../../../producers/names.ts';
import { type Column, column } from '../../../reports/grid.ts';
import { defineReport } from '../../../reports/report.ts';
import { loadTapApplications } from '../facts.ts';
import {
  type ChecklistDraw,
  checklistDraws,
  drawKeyOf,
  LEVELS,
  type Level,
  type SpotCheckCount,
  spotCheckCounts,
} from './records.ts';

const MONDAY = 1;

export function loadDraws(view: View): Promise<ChecklistDraw[]> {
  return view.scan(checklistDraws, { prefix: prefixOf(view.county) });
}

/** A check counts in the fiscal year in which it is signed. */
async function count(work: Work, level: Level, concurs: boolean): Promise<void> {
  const key = { state: stateCodeOf(work.county), county: work.county, fiscalYear: fiscalYearOf(work.today) };
  const none = { checked: 0, notConcurred: 0 };
  const stored = await work.get(spotCheckCounts, keyOf(key.state, key.county, key.fiscalYear));
  const counts = stored ?? { ...key, director: none, reviewer: none };
  const name = level === 'director' ? 'director' : 'reviewer';
  const { checked, notConcurred } = counts[name];
  work.put(spotCheckCounts, {
    ...counts,
    [name]: { checked: checked + 1, notConcurred: notConcurred + (concurs ? 0 : 1) },
  });
}

/** Items 7 and 8. Once signed, a result is not changed. */
export const recordSpotCheck = defineCommand({
  name: 'tap.recordSpotCheck',
  title: 'Record a TAP spot check',
  roles: ['director', 'state'],
  input: z.object({
    drawId: recordId,
    applicationId: recordId,
    finding: oneOf(['concur', 'do not concur']),
    remarks: optionalText.default(''),
  }),
  async run(work, { drawId, applicationId, finding, remarks }) {
    const draw = await work.get(checklistDraws, drawId);
    const selected =
      draw?.county === work.county && draw.selected.find((one) => one.applicationId === applicationId);
    if (!draw || !selected) refuse({ message: "This application is not in this county's sample." });
    if (!work.actor.roles.includes(draw.level))
      refuse({ message: `This check is for the ${LEVELS[draw.level]} to sign.` });
    if (selected.result) refuse({ message: `${selected.result.by} has already signed this check.` });
    const concurs = finding === 'concur';
    if (!concurs && !remarks)
      refuse({ field: ['remarks'], message: 'Say what is wrong, for the committee and the State office.' });
    const result = { concurs, remarks, on: work.today, by: work.actor.name };
    work.put(checklistDraws, {
      ...draw,
      selected: draw.selected.map((one) => (one === selected ? { ...one, result } : one)),
    });
    await count(work, draw.level, concurs);
  },
});

export const spotCheckList = defineQuery('tap.spotChecks', async (view, _input: null) => {
  const draws = await loadDraws(view);
  if (draws.length === 0) return [];
  const onFile = indexBy(await loadTapApplications(view), ({ id }) => id);
  const nameOf = await loadNames(
    view,
    [...onFile.values()].map(({ details }) => details.producerId),
  );
  return draws.flatMap(({ selected, ...draw }) =>
    selected.map((one) => ({
      ...one,
      draw,
      drawId: drawKeyOf(draw),
      name: nameOf(onFile.get(one.applicationId)?.details.producerId ?? ''),
    })),
  );
});

/** The second Monday of the next fiscal year (1-TAP par. 176 H). */
export function reportDueOn(fiscalYear: number): BusinessDate {
  const earliest = `${fiscalYear}-10-08`;
  return addDays(earliest, (7 + MONDAY - new Date(earliest).getUTCDay()) % 7);
}

type CountRow = SpotCheckCount & { readonly name: string };

function countColumn(label: string, value: (row: CountRow) => number): Column<CountRow> {
  return column(label, 'number', (row) => String(value(row)), { total: true });
}

export const spotCheckReport = defineReport<CountRow>({
  id: 'tap-spot-checks',
  group: HURRICANE_GROUP,
  title: 'TAP Spot Checks, Annual Count',
  description: "Checklists checked and not concurred with, for each of the State's counties at September 30",
  ignores: ['year', 'program', 'producers', 'references', 'dates'],
  async load(view) {
    const counts = await view.scan(spotCheckCounts, { prefix: prefixOf(stateCodeOf(view.county)) });
    const nameOf = await loadCountyNames(
      view,
      counts.map(({ county }) => county),
    );
    return counts.map((row) => ({ ...row, name: nameOf(row.county) }));
  },
  columns: [
    column('Fiscal year', 'text', (row) => String(row.fiscalYear)),
    column('County', 'text', (row) => row.name, { weight: 2 }),
    column('Report due', 'date', (row) => reportDueOn(row.fiscalYear)),
    countColumn('Checked by CED', (row) => row.director.checked),
    countColumn('CED did not concur', (row) => row.director.notConcurred),
    countColumn('Checked by DD', (row) => row.reviewer.checked),
    countColumn('DD did not concur', (row) => row.reviewer.notConcurred),
  ],
  sort: [(row) => String(row.fiscalYear), (row) => row.name],
});
