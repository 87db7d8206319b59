import {
  BadCell,
  type CellReader,
  readCounty,
  readDate,
  readNumber,
  readOneOf,
  readText,
  readYesOrNo,
} from '../../import/cells.ts';
import { type FileColumn, optional, required } from '../../import/columns.ts';
import { blankOf, holdsMany } from '../../kernel/field-values.ts';
import type { Field } from '../../kernel/fields.ts';
import { listReader } from './cells.ts';

const readWholeNumber: CellReader<number> = (text, context) => {
  const number = Number(readNumber(text, context));
  if (!Number.isInteger(number)) throw new BadCell(`"${text}" is not a whole number.`);
  return number;
};

const READERS: Partial<Record<Field['kind'], CellReader<unknown>>> = {
  number: readNumber,
  money: readNumber,
  percent: readNumber,
  wholeNumber: readWholeNumber,
  date: readDate,
  county: readCounty,
  checkbox: readYesOrNo,
};

function readerOf(field: Field, readProducer: CellReader<string>): CellReader<unknown> {
  if (field.kind === 'producer' || field.kind === 'producers') return readProducer;
  if (!('choices' in field)) return READERS[field.kind] ?? readText;
  const readLabel = readOneOf(
    `a choice for ${field.label}`,
    field.choices.map(({ value, label }) => [label, value] as const),
  );
  return (text, context) => {
    // Spellings ignore punctuation, which could take 1.5 for 15.
    const exact = field.choices.find(({ value, label }) => text === label || text === value);
    const label = exact?.label ?? readLabel(text, context);
    return (exact ?? field.choices.find((choice) => choice.label === label))?.value;
  };
}

/** The column of a file that holds what a form's field does. It is headed by the field's label or name. */
export function columnOfField(field: Field, readProducer: CellReader<string>): FileColumn {
  const readOne = readerOf(field, readProducer);
  const read = holdsMany(field) ? listReader(readOne) : readOne;
  const headings = [field.label, field.name] as const;
  if (field.optional) return optional(headings, read, blankOf(field), field.initial ?? blankOf(field));
  const usual = field.initial ?? (field.kind === 'checkbox' ? false : undefined);
  return usual === undefined ? required(headings, read) : optional(headings, read, usual);
}
