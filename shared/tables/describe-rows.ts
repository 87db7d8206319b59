import { sameValue, unique } from '../kernel/collections.ts';
import type { Slot, View } from '../kernel/commands/definitions.ts';
import { choice, type Field, field } from '../kernel/fields.ts';
import type { Difference } from '../office/review/proposals.ts';
import { type ReferenceTable, ROW_STATUS_NAMES, type TableRow } from './reference-table.ts';
import { type IdNamer, labelOfRow, textOf } from './row-text.ts';

export interface RowChange {
  readonly year: number | null;
  readonly before: TableRow | undefined;
  readonly after: TableRow | undefined;
}

export const PROVENANCE_FIELDS: readonly Field[] = [
  field('source', 'Source', 'text', 8, { hint: 'The notice, table or paragraph.' }),
  choice('status', 'Status', ROW_STATUS_NAMES, 4, { initial: 'sourced' }),
];

/** A higher layer names the records that fields of one kind point to. */
export const idNamerSlot: Slot<{
  readonly kind: Field['kind'];
  load(view: View, ids: readonly string[]): Promise<(id: string) => string>;
}> = { name: 'idNamers' };

export async function loadIdNamer(
  view: View,
  table: ReferenceTable,
  rows: readonly TableRow[],
): Promise<IdNamer> {
  const namers = new Map<string, (id: string) => string>();
  for (const { kind, load } of view.catalog.itemsIn(idNamerSlot)) {
    const ids = table.fields
      .filter((field) => field.kind === kind)
      .flatMap(({ name }) => rows.flatMap((row) => (row[name] ?? []) as string | string[]));
    if (ids.length > 0) namers.set(kind, await load(view, unique(ids)));
  }
  return (field, id) => namers.get(field.kind)?.(id) ?? id;
}

/** One difference for each row, naming only the fields that differ. */
export async function describeRows(
  view: View,
  table: ReferenceTable,
  changes: readonly RowChange[],
): Promise<Difference[]> {
  const rows = changes.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  const nameOf = await loadIdNamer(view, table, rows);
  const fields = [...table.fields, ...PROVENANCE_FIELDS].filter(({ name }) => !table.key.includes(name));
  const hasManyYears = changes.some(({ year }) => year !== changes[0]?.year);
  return changes.map(({ year, before, after }) => {
    const differing = fields.filter(({ name }) => !sameValue(before?.[name] ?? '', after?.[name] ?? ''));
    const side = (row: TableRow | undefined): string =>
      row
        ? differing
            .map((field) => `${field.label}: ${textOf(field, row[field.name], nameOf) || 'blank'}`)
            .join(' · ')
        : '';
    const label = labelOfRow(table, after ?? before ?? {}, nameOf) || table.title;
    return { label: hasManyYears ? `${year}, ${label}` : label, before: side(before), after: side(after) };
  });
}
