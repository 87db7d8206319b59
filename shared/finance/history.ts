import type { Work } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';

export interface Note {
  readonly on: BusinessDate;
  readonly by: string;
  readonly what: string;
}

/** The record with one more line in its history. */
export function noted<Row extends { readonly history: readonly Note[] }>(
  work: Work,
  row: Row,
  what: string,
): Row {
  return { ...row, history: [...row.history, { on: work.today, by: work.actor.name, what }] };
}
