import { type BusinessDate, fiscalYearOf } from '../../../kernel/dates.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { countyScope, defineTable, stateScope } from '../../../kernel/store/table.ts';

/** Items 7 and 8 of the CCC-770 TAP. */
export const LEVELS = { director: 'County director', state: 'State office' } as const;

export type Level = keyof typeof LEVELS;

export const GROUNDS = {
  random: 'Random',
  insider: 'Committee member or employee',
  recheck: "From the director's sample",
} as const;

interface SpotCheckResult {
  readonly concurs: boolean;
  readonly remarks: string;
  readonly on: BusinessDate;
  readonly by: string;
}

export interface Selected {
  readonly applicationId: string;
  readonly ground: keyof typeof GROUNDS;
  readonly result: SpotCheckResult | null;
}

export interface Quarter {
  readonly fiscalYear: number;
  readonly quarter: number;
}

/** One county's part of one quarter's draw, with the seed that repeats it. */
export interface ChecklistDraw extends Quarter {
  readonly county: string;
  readonly level: Level;
  readonly seed: string;
  readonly on: BusinessDate;
  readonly by: string;
  /** How many Part Ds were on file: in the county for the director's draw, and in the State for the State's. */
  readonly filed: number;
  /** The State's draw has taken its half of the director's. */
  readonly hasRecheck: boolean;
  readonly selected: readonly Selected[];
}

export function drawKeyOf({
  county,
  fiscalYear,
  quarter,
  level,
}: Quarter & Pick<ChecklistDraw, 'county' | 'level'>): string {
  return keyOf(county, fiscalYear, quarter, level);
}

export const checklistDraws = defineTable<ChecklistDraw>({
  name: 'tapChecklistDraws',
  key: drawKeyOf,
  scope: countyScope,
});

interface Tally {
  readonly checked: number;
  readonly notConcurred: number;
}

export interface SpotCheckCount {
  readonly director: Tally;
  /** The district director, or whoever checks for the State. */
  readonly reviewer: Tally;
  readonly state: string;
  readonly county: string;
  readonly fiscalYear: number;
}

/** Counts alone go to the whole State, which reports them by county (1-TAP par. 176 H). */
export const spotCheckCounts = defineTable<SpotCheckCount>({
  name: 'tapSpotCheckCounts',
  key: ({ state, county, fiscalYear }) => keyOf(state, county, fiscalYear),
  scope: stateScope,
});

/** The first quarter of a fiscal year is October to December. */
export function quarterOf(date: BusinessDate): Quarter {
  return { fiscalYear: fiscalYearOf(date), quarter: (Math.ceil(Number(date.slice(5, 7)) / 3) % 4) + 1 };
}
