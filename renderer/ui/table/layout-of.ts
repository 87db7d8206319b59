import type { CSSProperties } from 'react';
import { type CellKind, formatCell, isNumeric } from '#shared/reports/grid';
import { theme } from '../theme.ts';
import type { ScreenColumn } from './columns.tsx';

const USUAL_WEIGHT: Readonly<Record<CellKind, number>> = {
  text: 1.3,
  money: 0.9,
  ledger: 0.9,
  number: 0.8,
  percent: 0.6,
  date: 0.7,
};
const ROWS_MEASURED = 200;
/** With more columns than this, the type is smaller so that they fit a laptop's screen. */
const MOST_ROOMY_COLUMNS = 10;
const NAMING_COLUMNS = 3;
const SCROLLBAR_PIXELS = 15;
const CHECKBOX_PIXELS = 28;
const ROW_PADDING_PIXELS = 12;
/** A word longer than this is broken, rather than let it crowd out every other column. */
const LONGEST_WORD_PIXELS = 170;
const BUTTON_PIXELS = 84;

interface Density {
  readonly fontPixels: number;
  readonly padding: number;
}

const ROOMY: Density = { fontPixels: 13, padding: 6 };
const DENSE: Density = { fontPixels: 11.5, padding: 4 };

const ruler = document.createElement('canvas').getContext('2d');

/** The widest word that a column must show unbroken. Digits are measured as zeros, the widest of them. */
function widestWord(texts: readonly string[], fontPixels: number): number {
  if (!ruler) return LONGEST_WORD_PIXELS;
  ruler.font = `500 ${fontPixels}px ${theme.fontFamily}`;
  const words = new Set(texts.flatMap((text) => text.replace(/\d/g, '0').split(' ')));
  return Math.min(LONGEST_WORD_PIXELS, Math.max(...[...words].map((word) => ruler.measureText(word).width)));
}

export interface Layout<Item> {
  readonly style: CSSProperties;
  readonly inRow: readonly ScreenColumn<Item>[];
  /** Those that go on a line under each row, with their labels. */
  readonly folded: readonly ScreenColumn<Item>[];
}

interface Contents<Item> {
  readonly columns: readonly ScreenColumn<Item>[];
  readonly items: readonly Item[];
  readonly totals: Totals;
  readonly hasCheckboxes: boolean;
}

/** By the column's label. */
export type Totals = ReadonlyMap<string, string>;

function narrowestOf<Item>(
  { columns, items, totals }: Contents<Item>,
  { fontPixels, padding }: Density,
): (column: ScreenColumn<Item>) => number {
  const sample = items.slice(0, ROWS_MEASURED);
  const measure = ({ label, kind, value, isOnScreenOnly }: ScreenColumn<Item>): number => {
    if (isOnScreenOnly) return BUTTON_PIXELS;
    const cells = [...sample.map(value), totals.get(label) ?? ''].map((cell) => formatCell(kind, cell));
    return Math.ceil(widestWord([label, ...cells], fontPixels) * 1.05) + 2 * padding;
  };
  const widths = new Map(columns.map((column) => [column, measure(column)]));
  return (column) => widths.get(column) ?? 0;
}

/** Words before figures, and the last first. The first columns name the row, and totals and buttons need their place. */
function orderOfFolding<Item>(columns: readonly ScreenColumn<Item>[]): ScreenColumn<Item>[] {
  const free = columns
    .slice(NAMING_COLUMNS)
    .filter(({ total, isOnScreenOnly }) => !total && !isOnScreenOnly)
    .reverse();
  return [...free.filter(({ kind }) => !isNumeric(kind)), ...free.filter(({ kind }) => isNumeric(kind))];
}

/**
 * Shares the width by weight, but never splits an amount or an id. A table too wide for that takes smaller type,
 * and then folds columns under their rows, so that it does not scroll sideways.
 */
export function layoutOf<Item>(contents: Contents<Item>, widthPixels: number): Layout<Item> {
  const { columns, hasCheckboxes } = contents;
  const room = widthPixels - SCROLLBAR_PIXELS - ROW_PADDING_PIXELS - (hasCheckboxes ? CHECKBOX_PIXELS : 0);
  let inRow = columns.filter(({ isFolded }) => !isFolded);
  let density = inRow.length > MOST_ROOMY_COLUMNS ? DENSE : ROOMY;
  let narrowest = narrowestOf(contents, density);
  const isTooWide = (): boolean => inRow.reduce((width, column) => width + narrowest(column), 0) > room;
  if (density === ROOMY && isTooWide()) {
    density = DENSE;
    narrowest = narrowestOf(contents, density);
  }
  for (const next of orderOfFolding(inRow))
    if (isTooWide()) inRow = inRow.filter((column) => column !== next);

  const tracks = inRow.map(
    (column) => `minmax(${narrowest(column)}px, ${column.weight ?? USUAL_WEIGHT[column.kind]}fr)`,
  );
  const style = {
    '--columns': [...(hasCheckboxes ? [`${CHECKBOX_PIXELS}px`] : []), ...tracks].join(' '),
    '--cell-padding': `${density.padding}px`,
    fontSize: density.fontPixels,
  } as CSSProperties;
  return { style, inRow, folded: columns.filter((column) => !inRow.includes(column)) };
}
