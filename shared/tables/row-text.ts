import type { Field } from '../kernel/fields.ts';
import { type CellKind, formatCell } from '../reports/grid.ts';
import type { ReferenceTable } from './reference-table.ts';

type Values = Readonly<Record<string, unknown>>;
type Shape = Pick<ReferenceTable, 'fields' | 'key'>;

/** Gives the name behind an id in a field that is chosen from records, such as a producer. */
export type IdNamer = (field: Field, id: string) => string;

const asGiven: IdNamer = (_field, id) => id;

export function cellKindOf({ kind }: Field): CellKind {
  return kind === 'money' || kind === 'number' || kind === 'percent' || kind === 'date' ? kind : 'text';
}

/** A value as a grid holds it: numbers and dates as stored, and everything else in words. */
export function cellOf(field: Field, value: unknown, nameOf: IdNamer = asGiven): string {
  if (value === null || value === undefined || value === '') return '';
  if (Array.isArray(value)) return value.map((one) => cellOf(field, one, nameOf)).join('; ');
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  const text = String(value);
  if ('choices' in field) return field.choices.find((choice) => choice.value === text)?.label ?? text;
  return nameOf(field, text);
}

export function textOf(field: Field, value: unknown, nameOf?: IdNamer): string {
  return formatCell(cellKindOf(field), cellOf(field, value, nameOf));
}

function keyFieldsOf({ fields, key }: Shape): Field[] {
  return key.flatMap((name) => fields.find((field) => field.name === name) ?? []);
}

/** `Corn, Irrigated`. A bare number or yes would say nothing, so those come with their label. */
export function labelOfRow(table: Shape, row: Values, nameOf?: IdNamer): string {
  return keyFieldsOf(table)
    .flatMap((field) => {
      const text = textOf(field, row[field.name], nameOf);
      if (text === '') return [];
      return /^([\d$.,%]+|Yes|No)$/.test(text) ? `${field.label} ${text}` : text;
    })
    .join(', ');
}
