import type { ReactNode } from 'react';
import type { Command } from '#shared/kernel/commands/definitions';
import type { RecordLink } from '#shared/kernel/refusal';
import { amountColumn, type Column, column } from '#shared/reports/grid';
import { CommandAction } from '../commands.tsx';
import { Link } from '../links.tsx';
import { Money, Tag, type Tone } from '../marks.tsx';

/** A report's column that may also draw its cell. Sorting, filtering and export use only its value. */
export interface ScreenColumn<Item> extends Column<Item> {
  draw?(item: Item): ReactNode;
  readonly isOnScreenOnly?: boolean;
  /** It goes on a line under its row, even where the table has room for it. */
  readonly isFolded?: boolean;
  /** The column is shown only to those who may run this. */
  readonly command?: Command;
}

export function linkColumn<Item>(
  label: string,
  value: (item: Item) => string,
  to: (item: Item) => RecordLink,
  weight?: number,
): ScreenColumn<Item> {
  return {
    ...column(label, 'text', value, { weight }),
    draw: (item) => <Link to={to(item)}>{value(item)}</Link>,
  };
}

/** An amount that leads to "Why this amount?" */
export function whyColumn<Item>(
  label: string,
  value: (item: Item) => string,
  why: (item: Item) => RecordLink,
): ScreenColumn<Item> {
  return {
    ...amountColumn(label, value),
    draw: (item) => value(item) && <Money amount={value(item)} why={why(item)} />,
  };
}

export function tagColumn<Item>(
  label: string,
  value: (item: Item) => string,
  tone: (item: Item) => Tone,
  weight?: number,
): ScreenColumn<Item> {
  return {
    ...column(label, 'text', value, { weight }),
    draw: (item) => value(item) && <Tag tone={tone(item)}>{value(item)}</Tag>,
  };
}

/** A button on each row. It is left out of what is printed or exported. */
export function actionColumn<Item>(
  label: string,
  command: Command,
  onClick: (item: Item) => unknown,
): ScreenColumn<Item> {
  const draw = (item: Item): ReactNode => (
    <CommandAction command={command} size="compact-xs" onClick={() => onClick(item)}>
      {label}
    </CommandAction>
  );
  return { ...column('Action', 'text', () => '', { weight: 0.9 }), draw, isOnScreenOnly: true, command };
}
