import { UnstyledButton } from '@mantine/core';
import type { KeyboardEvent, MouseEvent, ReactElement, ReactNode, Ref } from 'react';
import type { RecordLink } from '#shared/kernel/refusal';
import { formatCell, type Heading, isNumeric } from '#shared/reports/grid';
import { goTo, Link } from '../links.tsx';
import type { ScreenColumn } from './columns.tsx';
import classes from './DataTable.module.css';
import type { Layout, Totals } from './layout-of.ts';
import type { Sorting } from './use-rows.ts';

const ARROWS = { asc: ' ↑', desc: ' ↓' } as const;
const SORT_NAMES = { asc: 'ascending', desc: 'descending' } as const;
const CONTROLS = 'a, button, input';

function alignment({ kind }: Heading): { 'data-numeric'?: true } {
  return isNumeric(kind) ? { 'data-numeric': true } : {};
}

export function HeadRow({
  sorting,
  columns,
  checkbox,
}: {
  sorting: Sorting;
  columns: readonly Heading[];
  checkbox: ReactNode;
}): ReactElement {
  return (
    <thead>
      <tr>
        {checkbox && <th scope="col">{checkbox}</th>}
        {columns.map((heading) => {
          const order = sorting.by?.label === heading.label && sorting.by.order;
          return (
            <th
              key={heading.label}
              scope="col"
              aria-sort={order ? SORT_NAMES[order] : undefined}
              {...alignment(heading)}
            >
              <UnstyledButton className={classes.sorter} onClick={() => sorting.toggle(heading)}>
                {heading.label}
                <span aria-hidden>{order && ARROWS[order]}</span>
              </UnstyledButton>
            </th>
          );
        })}
      </tr>
    </thead>
  );
}

export function TotalRow({
  columns,
  totals,
  isIndented,
}: {
  columns: readonly Heading[];
  totals: Totals;
  isIndented: boolean;
}): ReactElement {
  return (
    <tfoot>
      <tr>
        {isIndented && <td />}
        {columns.map((heading, position) => (
          <td key={heading.label} {...alignment(heading)}>
            {formatCell(heading.kind, totals.get(heading.label) ?? '') || (position === 0 && 'Total')}
          </td>
        ))}
      </tr>
    </tfoot>
  );
}

interface RecordRowsProps<Item> {
  readonly ref: Ref<HTMLTableSectionElement>;
  readonly index: number;
  readonly item: Item;
  readonly beneath: readonly Item[];
  readonly layout: Layout<Item>;
  readonly link: RecordLink | undefined;
  readonly checkbox: ReactNode;
  readonly isSelected: boolean;
}

/** The arrow keys move to the same control in the next record. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const { key, currentTarget, target } = event;
  const next = { ArrowDown: currentTarget.nextElementSibling, ArrowUp: currentTarget.previousElementSibling }[
    key
  ];
  if (!next?.hasAttribute('data-index')) return;
  const controls = next.querySelectorAll<HTMLElement>(CONTROLS);
  (
    controls[[...currentTarget.querySelectorAll(CONTROLS)].indexOf(target as Element)] ?? controls[0]
  )?.focus();
  event.preventDefault();
}

/** One record with its detail rows. The whole row follows the link; for the keyboard, its first text does. */
export function RecordRows<Item>({
  ref,
  index,
  item,
  beneath,
  layout,
  link,
  checkbox,
  isSelected,
}: RecordRowsProps<Item>): ReactElement {
  const linked = layout.inRow.find((column) => column.kind === 'text');
  function contentOf(column: ScreenColumn<Item>, one: Item): ReactNode {
    if (column.draw) return column.draw(one);
    const text = formatCell(column.kind, column.value(one));
    return link && column === linked && one === item ? <Link to={link}>{text}</Link> : text;
  }
  function cellsOf(one: Item): ReactNode {
    const folded = layout.folded.filter((column) => column.value(one) !== '');
    return (
      <>
        {layout.inRow.map((column) => (
          <td key={column.label} {...alignment(column)}>
            {contentOf(column, one)}
          </td>
        ))}
        {folded.length > 0 && (
          <td className={classes.folded} style={{ gridColumnStart: checkbox ? 2 : 1 }}>
            {folded.map((column) => (
              <span key={column.label}>
                <span className="dimmed">{column.label}:</span> {contentOf(column, one)}{' '}
              </span>
            ))}
          </td>
        )}
      </>
    );
  }
  const follow = ({ target }: MouseEvent): void => {
    const isOnControl = (target as Element).closest(`${CONTROLS}, label`);
    if (link && !isOnControl && !getSelection()?.toString()) goTo(link);
  };
  return (
    <tbody
      ref={ref}
      data-index={index}
      className={classes.record}
      data-linked={link && true}
      data-selected={isSelected || undefined}
      onClick={follow}
      onKeyDown={moveFocus}
    >
      <tr>
        {checkbox && <td>{checkbox}</td>}
        {cellsOf(item)}
      </tr>
      {beneath.map((detail, position) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: detail rows have no identity and never move
        <tr key={position} className={classes.detail}>
          {checkbox && <td />}
          {cellsOf(detail)}
        </tr>
      ))}
    </tbody>
  );
}
