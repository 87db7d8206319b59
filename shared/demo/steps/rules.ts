import type { z } from 'zod';
import { approveChange } from '../../office/review/decide.ts';
import type { ReviewedChange } from '../../office/review/reviewed-change.ts';
import type { BuiltInRows, ReferenceTable } from '../../tables/reference-table.ts';
import { saveTableRows } from '../../tables/save-rows.ts';
import type { DemoCenter } from '../demo-center.ts';

export const SAMPLE = { source: 'Made up for the demo', status: 'sample' } as const;

/** The director proposes a change to the rules, and the signer approves it. */
export async function enact<Schema extends z.ZodType>(
  demo: DemoCenter,
  county: string,
  change: ReviewedChange<Schema>,
  input: z.input<Schema>,
): Promise<void> {
  const { proposal } = await demo.run(county, 'director', change, input);
  if (proposal) await demo.run(county, 'signer', approveChange, proposal);
}

/** Puts rows in a reference table, reviewed if the table asks for that. They are samples unless it says otherwise. */
export function fillTable<Schema extends z.ZodObject>(
  demo: DemoCenter,
  county: string,
  table: ReferenceTable<Schema>,
  { rows, ...shared }: Partial<Omit<BuiltInRows, 'through' | 'rows'>> & Pick<BuiltInRows<Schema>, 'rows'>,
): Promise<void> {
  return enact(demo, county, saveTableRows, { tableId: table.id, ...SAMPLE, ...shared, rows: [...rows] });
}
