import { z } from 'zod';
import { drawSample, drawSome } from '../../../farms/sample.ts';
import { defineCommand, type View, type Work } from '../../../kernel/commands/definitions.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { staff } from '../../../kernel/staff.ts';
import { offices } from '../../../office/offices.ts';
import { stateCodeOf } from '../../../office/states.ts';
import { loadTapApplications } from '../facts.ts';
import {
  type ChecklistDraw,
  checklistDraws,
  drawKeyOf,
  type Level,
  quarterOf,
  type Selected,
} from './records.ts';

/** The least to be checked each quarter, by the number of Part Ds filed (1-TAP par. 176 F, G). */
const SAMPLE_SIZES = [
  { filedAtMost: 10, director: 5, state: 3 },
  { filedAtMost: 1000, director: 10, state: 5 },
  { filedAtMost: Number.POSITIVE_INFINITY, director: 20, state: 10 },
] as const;

const RECHECKED_SHARE = '0.5';

export function sampleSize(level: Level, filed: number): number {
  return SAMPLE_SIZES.find(({ filedAtMost }) => filed <= filedAtMost)?.[level] ?? 0;
}

interface Filings {
  readonly insiders: readonly string[];
  readonly others: readonly string[];
}

/** The applications with a Part D. An employee's is an insider's whether or not the form says so. */
async function loadFilings(view: View, county: string): Promise<Filings> {
  const employeeIds = new Set(
    (await view.find(staff, 'county', [county])).map(({ producerId }) => producerId),
  );
  const filed = (await loadTapApplications(view, county)).filter(
    ({ details, state }) => details.completion && state !== 'canceled',
  );
  const idsOf = (insiders: boolean): string[] =>
    filed
      .filter(({ details }) => (details.isInsider || employeeIds.has(details.producerId)) === insiders)
      .map(({ id }) => id);
  return { insiders: idsOf(true), others: idsOf(false) };
}

function select(ids: readonly string[], ground: Selected['ground']): Selected[] {
  return ids.map((applicationId) => ({ applicationId, ground, result: null }));
}

function countOf({ insiders, others }: Filings): number {
  return insiders.length + others.length;
}

/** The seed comes from the command's own id, so nobody chooses it. */
function newDraw(work: Work, county: string, level: Level, filed: number): ChecklistDraw {
  const drawn = { seed: work.newId('draw'), on: work.today, by: work.actor.name };
  return { county, level, ...quarterOf(work.today), ...drawn, filed, hasRecheck: false, selected: [] };
}

const NOTHING_FILED = { message: 'No Part D has been filed, so there is nothing to check.' };

/** There is one draw a quarter, so nobody can draw again for a better result. */
export const drawForDirector = defineCommand({
  name: 'tap.drawForDirector',
  title: "Draw the director's TAP spot checks",
  roles: ['director'],
  input: z.object({}),
  async run(work) {
    const filings = await loadFilings(work, work.county);
    const draw = newDraw(work, work.county, 'director', countOf(filings));
    if (draw.filed === 0) refuse(NOTHING_FILED);
    if (await work.get(checklistDraws, drawKeyOf(draw)))
      refuse({ message: "This quarter's sample is already drawn." });
    const random = drawSome(draw.seed, filings.others, sampleSize('director', draw.filed));
    work.put(checklistDraws, {
      ...draw,
      selected: [...select(random, 'random'), ...select(filings.insiders, 'insider')],
    });
  },
});

/** Half of the director's random sample, rounded up, less any that the State has already selected. */
function withRecheck(draw: ChecklistDraw, directors: ChecklistDraw | undefined): ChecklistDraw {
  if (!directors || draw.hasRecheck) return draw;
  const random = directors.selected
    .filter(({ ground }) => ground === 'random')
    .map((one) => one.applicationId);
  const half = drawSample(draw.seed, random, RECHECKED_SHARE).filter((id) =>
    draw.selected.every((one) => one.applicationId !== id),
  );
  return { ...draw, hasRecheck: true, selected: [...draw.selected, ...select(half, 'recheck')] };
}

/** Only the center holds the whole State. Drawing again adds only the rechecks of directors who have drawn since. */
export const drawForState = defineCommand({
  name: 'tap.drawForState',
  title: "Draw the State's TAP spot checks",
  roles: ['state'],
  centerOnly: true,
  input: z.object({}),
  async run(work) {
    const counties = (await work.scan(offices, { prefix: stateCodeOf(work.county) })).map(
      ({ county }) => county,
    );
    const keyFor = (county: string, level: Level): string =>
      drawKeyOf({ county, level, ...quarterOf(work.today) });
    const onFile = await work.getMany(
      checklistDraws,
      counties.flatMap((county) => [keyFor(county, 'director'), keyFor(county, 'state')]),
    );
    const filings = new Map<string, Filings>();
    for (const county of counties) filings.set(county, await loadFilings(work, county));
    const filed = [...filings.values()].reduce((total, own) => total + countOf(own), 0);
    if (filed === 0) refuse(NOTHING_FILED);

    const draws = [...filings]
      .filter(([, own]) => countOf(own) > 0)
      .map(([county, { insiders, others }]) => {
        const earlier = onFile.get(keyFor(county, 'state'));
        const started = earlier ?? {
          ...newDraw(work, county, 'state', filed),
          selected: select(insiders, 'insider'),
        };
        const draw = withRecheck(started, onFile.get(keyFor(county, 'director')));
        return {
          draw,
          earlier,
          left: others.filter((id) => draw.selected.every((one) => one.applicationId !== id)),
        };
      });
    if (draws.every(({ draw, earlier }) => draw === earlier))
      refuse({ message: "This quarter's State sample is already drawn." });
    const size = draws.some(({ earlier }) => earlier) ? 0 : sampleSize('state', filed);
    const random = drawSome(
      work.newId('draw'),
      draws.flatMap(({ left }) => left),
      size,
    );
    for (const { draw, left } of draws) {
      const own = left.filter((id) => random.includes(id));
      work.put(checklistDraws, { ...draw, selected: [...draw.selected, ...select(own, 'random')] });
    }
  },
});
