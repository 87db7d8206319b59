import { unique } from '../kernel/collections.ts';
import { flatten, formatCell, type Grid, type Heading, isNumeric, totalsOf } from './grid.ts';

export const CELL_PADDING_POINTS = 3;
export const USUAL_TYPE_POINTS = 8.5;
const SMALLEST_TYPE_POINTS = 5.5;
/** In ems. A longer word is broken, rather than let it crowd out every other column. */
const LONGEST_WORD = 16;
/** In ems. Longer text wraps, so that one remark does not take the room of all the names. */
const LONGEST_LINE = 30;

/** In ems. Rounding must not push a last letter to the next line. */
const SLACK = 0.1;

/** The width of a text in ems. */
type Measure = (text: string) => number;

/** What a column must have to keep its words whole, and what would keep its cells on one line. Both are in ems. */
export interface Need {
  readonly least: number;
  readonly most: number;
  /** Part of `most`, and the first to be given up. */
  readonly indent: number;
}

const total = (numbers: readonly number[]): number => numbers.reduce((sum, one) => sum + one, 0);

/** In ems. Text that follows a figure stands off from it, or the two would read as one. */
function indentOf(headings: readonly Heading[], position: number): number {
  const [before, own] = [headings[position - 1], headings[position]];
  return before && own && isNumeric(before.kind) && !isNumeric(own.kind) ? 1 : 0;
}

export function needsOf(grid: Grid, measure: Measure): Need[] {
  const rows = [...flatten(grid.rows).map(({ row }) => row.cells), totalsOf(grid) ?? []];
  const widest = (texts: readonly string[], limit: number): number =>
    Math.min(
      limit,
      texts.reduce((width, text) => Math.max(width, measure(text)), 0),
    );
  return grid.headings.map(({ label, kind }, position) => {
    // Four is the widest digit, and with it most figures are alike and are measured once.
    const cells = unique(rows.map((row) => formatCell(kind, row[position] ?? '').replace(/\d/g, '4')));
    const words = unique(
      [label, position === 0 ? 'Total' : '', ...cells].flatMap((text) => text.split(/\s/)),
    );
    const indent = indentOf(grid.headings, position);
    const least = widest(words, LONGEST_WORD) + SLACK;
    return { least, most: Math.max(least, widest([label, ...cells], LONGEST_LINE) + SLACK) + indent, indent };
  });
}

/** The largest type in which no word is broken, in a table this many points wide. */
function typeSizeFor(needs: readonly Need[], width: number): number {
  return (width - 2 * CELL_PADDING_POINTS * needs.length) / total(needs.map(({ least }) => least));
}

export function fitsInUsualType(needs: readonly Need[], width: number): boolean {
  return typeSizeFor(needs, width) >= USUAL_TYPE_POINTS;
}

/** The most that any column gets beyond its least. Those that lack little are filled, and the rest share alike. */
function allowanceFor(needs: readonly Need[], spare: number): number {
  const lacks = needs.map(({ least, most }) => most - least).sort((first, second) => first - second);
  const allowances = lacks.map(
    (_, filled) => (spare - total(lacks.slice(0, filled))) / (lacks.length - filled),
  );
  return Math.max(...allowances);
}

/** Each column gets its least, and the rest of the width goes to those that would otherwise wrap. */
export function fitColumns(
  needs: readonly Need[],
  width: number,
): { fontSize: number; widths: number[]; indents: number[] } {
  // Type that only just fits would leave one word on each line.
  const fontSize = Math.max(
    SMALLEST_TYPE_POINTS,
    Math.min(USUAL_TYPE_POINTS, 0.9 * typeSizeFor(needs, width)),
  );
  const room = (width - 2 * CELL_PADDING_POINTS * needs.length) / fontSize;
  const least = total(needs.map((need) => need.least));
  const most = total(needs.map((need) => need.most));
  const allowance = allowanceFor(needs, room - least);
  const emsFor = (need: Need): number => {
    if (room <= least) return (need.least * room) / least;
    return room >= most ? (need.most * room) / most : Math.min(need.most, need.least + allowance);
  };
  return {
    fontSize,
    widths: needs.map((need) => emsFor(need) * fontSize + 2 * CELL_PADDING_POINTS),
    indents: needs.map((need) => (emsFor(need) >= need.most ? need.indent * fontSize : 0)),
  };
}
