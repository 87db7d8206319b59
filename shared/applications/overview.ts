import { groupBy, unique } from '../kernel/collections.ts';
import { defineQuery, type View } from '../kernel/commands/definitions.ts';
import { prefixOf } from '../kernel/ids.ts';
import { programSlot } from '../payments/programs.ts';
import { loadRules, type Rules } from '../payments/rules.ts';
import { type ApplicationProgram, applicationProgramSlot, programOf } from './program.ts';
import { applications } from './records.ts';

export interface ProgramYears {
  /** It pays in the year asked about. */
  readonly isOffered: boolean;
  /** Null if it has no terms of its own. */
  readonly firstYear: number | null;
  /** Null if it still runs. */
  readonly lastYear: number | null;
  /** The year to open it at: the one asked about if it can be. */
  readonly year: number;
}

function yearsOf(view: View, rules: Rules, { programCodes }: ApplicationProgram, year: number): ProgramYears {
  const editions = view.catalog
    .itemsIn(programSlot)
    .filter(({ code }) => programCodes.includes(code))
    .flatMap((program) => program.editions);
  if (editions.length === 0) return { isOffered: true, firstYear: null, lastYear: null, year };
  const isOffered = rules.programsIn(year).some(({ code }) => programCodes.includes(code));
  const firstYear = Math.min(...editions.map(({ from }) => from));
  const lastYear = editions.every(({ to }) => to) ? Math.max(...editions.map(({ to = 0 }) => to)) : null;
  const nearest = editions.find(({ from }) => from > year)?.from ?? lastYear ?? year;
  return { isOffered, firstYear, lastYear, year: isOffered ? year : nearest };
}

export const programYears = defineQuery(
  'applications.years',
  async (view, { programId, year }: { programId: string; year: number }) =>
    yearsOf(view, await loadRules(view), programOf(view, programId), year),
);

export interface ProgramOverview extends ProgramYears {
  readonly id: string;
  readonly name: string;
  readonly summary: string;
  readonly count: number;
  readonly unsigned: number;
  readonly toApprove: number;
}

/** Every program that takes applications, with what the county has on file for it in all years. */
export const programOverview = defineQuery(
  'applications.overview',
  async (view, { year }: { year: number }): Promise<ProgramOverview[]> => {
    const all = await view.scan(applications, { prefix: prefixOf(view.county) });
    const onFile = groupBy(all, ({ programId }) => programId);
    const rules = await loadRules(view);
    return view.catalog
      .itemsIn(applicationProgramSlot)
      .filter(({ partOf }) => !partOf)
      .map((program) => {
        const { id, name, summary = '' } = program;
        const own = onFile.get(id) ?? [];
        const years = yearsOf(view, rules, program, year);
        return {
          ...years,
          id,
          name,
          summary,
          // One that does not run this year opens at its latest work.
          year:
            years.isOffered || own.length === 0
              ? years.year
              : Math.max(...unique(own.map((one) => one.year))),
          count: own.length,
          unsigned: own.filter(({ state }) => state === 'draft').length,
          toApprove: own.filter(({ state }) => state === 'signed').length,
        };
      });
  },
);
