import { loadApplications } from '../../applications/records.ts';
import { markStale } from '../../applications/refresh.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { countyScope, defineTable } from '../../kernel/store/table.ts';
import { PROGRAM_ID } from './terms.ts';

interface Cycle {
  readonly county: string;
  readonly year: number;
  readonly isFinal: boolean;
}

/**
 * Whether a county has reached a year's final payments. It is stored so that it never goes back: work dated
 * in September that syncs in October must not turn a final payment into an advance again.
 */
export const cycles = defineTable<Cycle>({
  name: 'dcpCycles',
  key: ({ county, year }) => keyOf(county, year),
  scope: countyScope,
});

/** PAY-30. */
export function finalPaymentsFrom(year: number): BusinessDate {
  return `${year}-10-01`;
}

/** Starts the cycle of each of these years, and ends each whose day has come. */
export async function turnCycles(work: Work, years: readonly number[]): Promise<void> {
  const { county } = work;
  const onFile = new Map(
    (await work.scan(cycles, { prefix: prefixOf(county) })).map((one) => [one.year, one]),
  );
  for (const year of new Set([...onFile.keys(), ...years])) {
    const [cycle, isFinal] = [onFile.get(year), work.today >= finalPaymentsFrom(year)];
    if (cycle && (cycle.isFinal || !isFinal)) continue;
    work.put(cycles, { county, year, isFinal });
    if (!cycle) continue;
    markStale(work, await loadApplications(work, PROGRAM_ID, year), 'Final direct payments are due');
  }
}
