import { addDays, type BusinessDate, parseDate } from '../kernel/dates.ts';
import { simplify } from '../kernel/format.ts';
import { type DecimalText, decimal } from '../kernel/money.ts';

/** How a file writes numbers. With `unknown`, `1,234` could be either, so it is not read. */
export type DecimalMark = '.' | ',' | 'unknown';

interface CellContext {
  readonly decimalMark: DecimalMark;
  /** The cell is usable, but the user should know something about it. */
  warn(message: string): void;
}

/** Turns the text of a cell that is not blank into a value, or throws a `BadCell`. */
export type CellReader<Value> = (text: string, context: CellContext) => Value;

export class BadCell extends Error {}

const POINT_NUMBER = /^([1-9]\d{0,2}([, ]\d{3})+|\d*)(\.\d*)?(e[+-]?\d{1,2})?$/i;
const COMMA_NUMBER = /^([1-9]\d{0,2}([. ]\d{3})+|\d*)(,\d*)?$/;
const EXCEL_DAY_ZERO = '1899-12-30';

/** A comma can be a decimal mark only in a file that is not split on commas. */
export function decimalMarkOf(cells: readonly string[], delimiter: string | null): DecimalMark {
  if (delimiter === null || delimiter === ',') return '.';
  const has = (pattern: RegExp): boolean => cells.some((cell) => pattern.test(cell));
  if (has(/(\.\d{1,2}|\.\d{4,}|^\D*0\.\d+|,\d{3}\.\d+|^\(?-?\$.*)\D*$/)) return '.';
  if (has(/(,\d{1,2}|,\d{4,}|^\D*0,\d+|\.\d{3},\d+)\D*$/)) return ',';
  return delimiter === ';' ? 'unknown' : '.';
}

export const readText: CellReader<string> = (text) => text;

/** `$1,234.50`, `(12.00)`, `-3` and `33.33%`. */
export const readNumber: CellReader<DecimalText> = (text, { decimalMark }) => {
  const [, open, before, after, digits = '', percent, trailing, close] =
    /^(\(?) ?([+\-−]?) ?\$? ?([-−]?)([\d., ]*\d[\d.,]*(?:e[+-]?\d+)?) ?(%?)(-?) ?(\)?)$/i.exec(text) ?? [];
  if (decimalMark === 'unknown' && /^\d{1,3},\d{3}$/.test(digits)) {
    throw new BadCell(
      `"${text}" could have a thousands comma or a decimal comma. Write it without the comma.`,
    );
  }
  const isComma = decimalMark === ',';
  if (
    digits === '' ||
    !(isComma ? COMMA_NUMBER : POINT_NUMBER).test(digits) ||
    Boolean(open) !== Boolean(close)
  ) {
    throw new BadCell(`"${text}" is not a number. Write it like 1234.50.`);
  }
  const plain = isComma ? digits.replace(/[. ]/g, '').replace(',', '.') : digits.replace(/[, ]/g, '');
  const size = decimal(plain)
    .dividedBy(percent ? 100 : 1)
    .toDecimalPlaces(10);
  const isNegative = [open, before?.replace('+', ''), after, trailing].some(Boolean);
  return (isNegative && !size.isZero() ? size.negated() : size).toFixed();
};

/** A number that cannot be a percentage or below zero: dollars, yields, prices. */
export const readAmount: CellReader<DecimalText> = (text, context) => {
  if (text.includes('%')) throw new BadCell(`"${text}" is a percentage, and an amount is needed.`);
  // Excel's accounting format shows zero as a dash.
  const amount = /^\$ ?-$/.test(text) ? '0' : readNumber(text, context);
  if (amount.startsWith('-')) throw new BadCell(`"${text}" is negative, and this cannot be.`);
  return amount;
};

export const readFraction: CellReader<DecimalText> = (text, context) => {
  const fraction = decimal(readNumber(text, context));
  if (fraction.lt(0) || fraction.gt(1))
    throw new BadCell(`"${text}" is not from 0 to 1. Write 40% as 0.4 or 40%.`);
  return fraction.toFixed();
};

/** A code as digits, without the `.0` that some programs add to a whole number. */
export function digitsOf(text: string): string {
  // An exponent is spelled out only if no digit was lost to it.
  const [, first, rest = '', power] = /^(\d)\.(\d+)e\+?(\d+)$/i.exec(text) ?? [];
  if (first && rest.length === Number(power)) return first + rest;
  return text.replace(/\.0+$/, '').replace(/[ ,-]/g, '');
}

export const readYear: CellReader<number> = (text) => {
  if (!/^(19|20)\d\d$/.test(digitsOf(text))) throw new BadCell(`"${text}" is not a four-digit year.`);
  return Number(digitsOf(text));
};

/** Spreadsheets drop the leading zero of the first nine States. */
export const readCounty: CellReader<string> = (text) => {
  if (!/^\d{4,5}$/.test(digitsOf(text)))
    throw new BadCell(`"${text}" is not a five-digit State and county code.`);
  return digitsOf(text).padStart(5, '0');
};

export const readDate: CellReader<BusinessDate> = (text) => {
  const date = /^[2-6]\d{4}$/.test(text)
    ? addDays(EXCEL_DAY_ZERO, Number(text))
    : parseDate(text.replace(/[T ]00:00(:00)?$/, ''));
  if (!date) throw new BadCell(`"${text}" is not a date. Write it as MM/DD/YYYY.`);
  return date;
};

/** A birth or death may be earlier than any business date: Excel's day 10,000 is in 1927. */
export const readLifeDate: CellReader<BusinessDate> = (text, context) =>
  /^1\d{4}$/.test(text) ? addDays(EXCEL_DAY_ZERO, Number(text)) : readDate(text, context);

/** Finds a value by any of its spellings, whatever their case and spacing. */
export function spellingsOf<Value>(
  options: readonly (readonly [Value, ...string[]])[],
): (text: string) => Value | undefined {
  const values = new Map(
    options.flatMap(([value, ...others]) =>
      [String(value), ...others].map((name) => [simplify(name), value] as const),
    ),
  );
  return (text) => values.get(simplify(text));
}

export function readOneOf<Value extends string>(
  what: string,
  options: readonly (readonly [Value, ...string[]])[],
): CellReader<Value> {
  const find = spellingsOf(options);
  return (text) => {
    const value = find(text);
    if (value !== undefined) return value;
    throw new BadCell(`"${text}" is not ${what}. Use one of: ${options.map(([name]) => name).join(', ')}.`);
  };
}

const readAnswer = readOneOf('yes or no', [
  ['Yes', 'y', 'true', 'x', '1'],
  ['No', 'n', 'false', '0'],
]);

export const readYesOrNo: CellReader<boolean> = (text, context) => readAnswer(text, context) === 'Yes';
