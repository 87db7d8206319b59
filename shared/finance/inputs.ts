import type { z } from 'zod';
import type { View } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import { keyOf } from '../kernel/ids.ts';
import { type Money, NO_MONEY } from '../kernel/money.ts';
import { refuse } from '../kernel/refusal.ts';
import { money } from '../kernel/schemas.ts';
import type { Table } from '../kernel/store/table.ts';

export const positiveMoney: z.ZodType<Money, string> = money.refine(
  (amount) => amount !== NO_MONEY,
  'Enter an amount above zero.',
);

/** A record of this county that the input names by its id. */
export async function requireOwn<Row>(view: View, table: Table<Row>, id: string, noun: string): Promise<Row> {
  return (
    (await view.get(table, keyOf(view.county, id))) ?? refuse({ message: `This county has no such ${noun}.` })
  );
}

/** Those of these records that this county has, each once. */
export async function loadOwn<Row>(view: View, table: Table<Row>, ids: readonly string[]): Promise<Row[]> {
  const keys = ids.map((id) => keyOf(view.county, id));
  return [...(await view.getMany(table, keys)).values()];
}

export function requireNotFuture(view: View, date: BusinessDate, field: string): void {
  if (date > view.today) refuse({ field: [field], message: 'This date cannot be in the future.' });
}

export function latestOf(...dates: readonly BusinessDate[]): BusinessDate {
  return [...dates].sort().at(-1) ?? '';
}
