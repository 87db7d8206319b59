import { type ReactNode, useState } from 'react';
import type { Command } from '#shared/kernel/commands/definitions';

export interface Selection<Item> {
  /** What its actions run. Whoever may run none gets no checkboxes. Left out, anyone may act, as in printing. */
  readonly commands?: readonly Command[];
  /** It should change when the item does, so that what is acted on is what was seen. */
  keyOf(item: Item): string;
  nameOf(item: Item): string;
  canSelect?(item: Item): boolean;
  actions(selected: readonly Item[]): ReactNode;
}

interface Checkboxes<Item> {
  /** Only among the rows that are shown. */
  readonly selected: readonly Item[];
  readonly selectAll: ReactNode;
  isSelected(item: Item): boolean;
  checkboxFor(item: Item): ReactNode;
}

/** A list without a `selection` has no checkboxes. */
export function useSelection<Item>(shown: readonly Item[], selection?: Selection<Item>): Checkboxes<Item> {
  const [keys, setKeys] = useState<ReadonlySet<string>>(new Set());
  const selectable = selection ? shown.filter((item) => selection.canSelect?.(item) ?? true) : [];
  const isSelected = (item: Item): boolean => selection !== undefined && keys.has(selection.keyOf(item));
  const selected = selectable.filter(isSelected);
  const select = (chosen: readonly Item[]): void =>
    setKeys(new Set(chosen.map((item) => selection?.keyOf(item) ?? '')));
  const checkboxFor = (item: Item): ReactNode =>
    selection && (
      <input
        type="checkbox"
        aria-label={`Select ${selection.nameOf(item)}`}
        disabled={selection.canSelect?.(item) === false}
        checked={isSelected(item)}
        onChange={() =>
          select(isSelected(item) ? selected.filter((other) => other !== item) : [...selected, item])
        }
      />
    );
  const allAreSelected = selected.length > 0 && selected.length === selectable.length;
  const selectAll = selection && (
    <input
      type="checkbox"
      aria-label="Select all"
      checked={allAreSelected}
      onChange={() => select(allAreSelected ? [] : selectable)}
    />
  );

  return { selected, selectAll, isSelected, checkboxFor };
}
