import { useDeferredValue, useMemo, useState } from 'react';
import { type Column, formatCell, type Heading, isNumeric } from '#shared/reports/grid';

const naturalOrder = new Intl.Collator('en-US', { numeric: true, sensitivity: 'base' });

function matchesWords(text: string, words: string): boolean {
  const searched = text.toLowerCase();
  return words
    .toLowerCase()
    .split(/\s+/)
    .every((word) => searched.includes(word));
}

export interface Sorting {
  readonly by: { readonly label: string; readonly order: 'asc' | 'desc' } | null;
  /** Sorts by a column, then the other way, then not at all. Figures start with the largest. */
  toggle(heading: Heading): void;
}

export interface Rows<Item> {
  readonly sorting: Sorting;
  /** Filtered and sorted. */
  readonly shown: readonly Item[];
  readonly filter: string;
  setFilter(words: string): void;
}

function sorted<Item>(items: readonly Item[], { kind, value }: Column<Item>, order: 'asc' | 'desc'): Item[] {
  const sign = order === 'asc' ? 1 : -1;
  return items
    .map((item) => ({ item, cell: value(item) }))
    .sort(
      ({ cell: first }, { cell: second }) =>
        sign * (isNumeric(kind) ? Number(first) - Number(second) : naturalOrder.compare(first, second)),
    )
    .map(({ item }) => item);
}

/** `sortBy` is the label of the column that the list starts out sorted by. */
export function useRows<Item>(
  items: readonly Item[],
  columns: readonly Column<Item>[],
  beneath?: (item: Item) => readonly Item[],
  sortBy?: string,
): Rows<Item> {
  const [filter, setFilter] = useState('');
  const [by, setBy] = useState<Sorting['by']>(sortBy ? { label: sortBy, order: 'asc' } : null);
  const words = useDeferredValue(filter.trim());
  const isFiltered = words !== '';

  const inOrder = useMemo(() => {
    const column = columns.find(({ label }) => label === by?.label);
    return by && column ? sorted(items, column, by.order) : items;
  }, [items, columns, by]);

  // Made at the first letter typed, and not again for each later one.
  const texts = useMemo(() => {
    const textOf = (item: Item): string =>
      columns.map(({ kind, value }) => `${value(item)} ${formatCell(kind, value(item))}`).join(' ');
    return isFiltered
      ? inOrder.map((item) => [item, ...(beneath?.(item) ?? [])].map(textOf).join(' '))
      : null;
  }, [inOrder, columns, beneath, isFiltered]);

  const shown = useMemo(
    () => (texts ? inOrder.filter((_, position) => matchesWords(texts[position] ?? '', words)) : inOrder),
    [inOrder, texts, words],
  );

  function toggle({ label, kind }: Heading): void {
    const [first, second] = isNumeric(kind) ? (['desc', 'asc'] as const) : (['asc', 'desc'] as const);
    if (by?.label !== label) setBy({ label, order: first });
    else setBy(by.order === first ? { label, order: second } : null);
  }

  return { sorting: { by, toggle }, shown, filter, setFilter };
}
