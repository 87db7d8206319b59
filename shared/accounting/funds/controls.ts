import { indexBy } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { sum, toMoney } from '../../kernel/money.ts';
import { countyScope, defineTable } from '../../kernel/store/table.ts';
import { type Calendar, type Period, periodIn } from '../codes/periods.ts';
import type { Coding, Move } from '../vouchers/records.ts';
import type { Accumulator, Column, ControlFile, Totals } from './accumulators.ts';

/** What a document record says of the obligation or advance that opened it. */
interface DocumentFacts {
  readonly name: string;
  readonly kind: 'obligation' | 'advance';
  readonly vendorId: string;
  readonly object: string;
  readonly description: string;
  /** A year-end obligation takes effect on the last day of the year (ACC-17). */
  readonly effectiveOn: BusinessDate | null;
}

/** An appropriation, cash or document record. Its totals are always the sum of what vouchers have posted. */
export interface Control extends Coding {
  readonly county: string;
  readonly id: string;
  readonly file: ControlFile;
  readonly document: DocumentFacts | null;
  readonly byPeriod: Readonly<Record<Period, Totals>>;
  /** When it first went below zero (ACC-15). */
  readonly overspentOn: BusinessDate | null;
  readonly closedOn: BusinessDate | null;
}

export const controls = defineTable<Control>({
  name: 'accounts.controls',
  key: (control) => keyOf(control.county, control.id),
  scope: countyScope,
});

export function documentId(name: string): string {
  return `document.${name}`;
}

export function controlIdOf(
  file: ControlFile,
  { fund, fundingYear, program }: Coding,
  document = '',
): string {
  if (file === 'document') return documentId(document);
  return [file, fundingYear, fund, ...(file === 'cash' ? [] : [program])].join('.');
}

export function nameOfControl({ file, fund, fundingYear, program, document }: Control): string {
  if (document) return `${document.kind === 'advance' ? 'Advance' : 'Obligation'} ${document.name}`;
  return file === 'cash'
    ? `Cash of fund ${fund}, FY ${fundingYear}`
    : `Fund ${fund}, program ${program}, FY ${fundingYear}`;
}

export async function loadControls(view: View): Promise<Map<string, Control>> {
  return indexBy(await view.scan(controls, { prefix: prefixOf(view.county) }), (control) => control.id);
}

export function withMoves(totals: Totals, moves: readonly Pick<Move, 'accumulator' | 'amount'>[]): Totals {
  const moved: Partial<Record<Accumulator, string>> = { ...totals };
  for (const { accumulator, amount } of moves)
    moved[accumulator] = toMoney(sum([moved[accumulator] ?? '0', amount]));
  return moved;
}

/** What was posted before a period; without one, everything. */
export function totalsBefore({ byPeriod }: Pick<Control, 'byPeriod'>, end?: Period): Totals {
  const moves = Object.entries(byPeriod)
    .filter(([period]) => end === undefined || period < end)
    .flatMap(([, totals]) => Object.entries(totals))
    .map(([accumulator, amount]) => ({ accumulator: accumulator as Accumulator, amount }));
  return withMoves({}, moves);
}

/** To date, to the end of last month, or to the end of last year (ACC-14). */
export function totalsIn(
  control: Pick<Control, 'byPeriod'>,
  column: Column,
  { current, fiscalYear }: Calendar,
): Totals {
  return totalsBefore(control, { CM: undefined, PM: current, PY: periodIn(fiscalYear, 1) }[column]);
}
