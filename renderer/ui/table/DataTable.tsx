import { Group, Text, TextInput } from '@mantine/core';
import { IconFilter } from '@tabler/icons-react';
import { type ReactElement, type ReactNode, useMemo, useRef } from 'react';
import { formatNumber } from '#shared/kernel/format';
import { sum } from '#shared/kernel/money';
import type { RecordLink } from '#shared/kernel/refusal';
import { headingOf } from '#shared/office/offices';
import { cellsOf, headingsOf, type Printout } from '#shared/reports/grid';
import { mayRun, today, useDesk } from '../../workstation/desk.ts';
import { Loading } from '../layout.tsx';
import { ExportMenu } from '../printing.tsx';
import type { ScreenColumn } from './columns.tsx';
import classes from './DataTable.module.css';
import { layoutOf, type Totals } from './layout-of.ts';
import { HeadRow, RecordRows, TotalRow } from './TableRows.tsx';
import { useRows } from './use-rows.ts';
import { type Selection, useSelection } from './use-selection.tsx';
import { useRowsInView, useWidth } from './use-view.ts';

const INSET_HEIGHT_PIXELS = 340;
/** A short list inside a page is read at a glance, and goes without a toolbar. */
const SHORT_LIST = 8;
const NOTHING: readonly never[] = [];

export type { Selection };

export interface DataTableProps<Item> {
  readonly title: string;
  /** Undefined while loading. */
  readonly items: readonly Item[] | undefined;
  readonly columns: readonly ScreenColumn<Item>[];
  /** What to do when there is nothing to list. */
  readonly empty: ReactNode;
  readonly sortBy?: string;
  readonly selection?: Selection<Item>;
  /** It sits inside a panel rather than filling a page. */
  readonly inset?: boolean;
  readonly controls?: ReactNode;
  /** Printed with the list. */
  readonly subtitle?: string;
  readonly note?: string;
  link?(item: Item): RecordLink | undefined;
  beneath?(item: Item): readonly Item[];
}

function totalsOf<Item>(columns: readonly ScreenColumn<Item>[], items: readonly Item[]): Totals {
  const totaled = columns.filter(({ total }) => total);
  return new Map(
    totaled.map(({ label, value }) => [label, sum(items.map((item) => value(item) || '0')).toFixed()]),
  );
}

/** Every list: virtualized, sortable, filterable and exportable. */
export function DataTable<Item>(props: DataTableProps<Item>): ReactElement {
  const { title, items, inset, beneath } = props;
  const { office, actor } = useDesk();
  const mayAct = props.selection?.commands?.some((command) => mayRun(actor, command)) ?? true;
  const selection = mayAct ? props.selection : undefined;
  const columns = useMemo(
    () => props.columns.filter(({ command }) => !command || mayRun(actor, command)),
    [props.columns, actor],
  );
  const { sorting, shown, filter, setFilter } = useRows(items ?? NOTHING, columns, beneath, props.sortBy);
  const scroller = useRef<HTMLDivElement>(null);
  const inView = useRowsInView(scroller, shown.length);
  const totals = useMemo(() => totalsOf(columns, shown), [columns, shown]);
  const { selected, isSelected, checkboxFor, selectAll } = useSelection(shown, selection);
  const width = useWidth(scroller, inset ? 'inset' : 'page');

  function printout(): Printout {
    const printed = columns.filter((column) => !column.isOnScreenOnly);
    const rows = shown.map((item) => ({
      cells: cellsOf(printed, item),
      beneath: beneath?.(item).map((detail) => ({ cells: cellsOf(printed, detail) })),
    }));
    const subtitle = [props.subtitle, filter.trim() && `Only rows with "${filter.trim()}"`]
      .filter(Boolean)
      .join(' · ');
    return {
      title,
      office: headingOf(office),
      subtitle,
      date: today(),
      sections: [{ grid: { headings: headingsOf(printed), rows }, note: props.note }],
    };
  }

  const hasCheckboxes = selection !== undefined;
  const layout = useMemo(
    () => layoutOf({ columns, items: items ?? NOTHING, totals, hasCheckboxes }, width),
    [columns, items, totals, hasCheckboxes, width],
  );

  return (
    <div
      className={inset ? classes.frame : `surface ${classes.frame}`}
      style={inset ? { maxHeight: INSET_HEIGHT_PIXELS } : undefined}
    >
      {(!inset || selection || (items?.length ?? 0) > SHORT_LIST) && (
        <Group gap="xs" p={inset ? 0 : 'xs'} pb="xs" wrap="nowrap">
          <TextInput
            aria-label={`Filter ${title}`}
            placeholder="Filter"
            w={200}
            leftSection={<IconFilter size={14} />}
            value={filter}
            onChange={(event) => setFilter(event.currentTarget.value)}
          />
          {props.controls}
          <Text c="dimmed" size="sm" flex={1} role="status">
            {items && describeCount(shown.length, items.length, selected.length)}
          </Text>
          {selection?.actions(selected)}
          <ExportMenu printout={printout} />
        </Group>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list without links must still scroll by keyboard */}
      <div ref={scroller} className={classes.scroller} tabIndex={0}>
        {items === undefined && <Loading />}
        {items && shown.length === 0 && (
          <Text c="dimmed" size="sm" p={inset ? 0 : 'xl'} ta={inset ? 'left' : 'center'}>
            {items.length > 0 ? 'Nothing matches the filter.' : props.empty}
          </Text>
        )}
        {shown.length > 0 && (
          <table className={classes.table} style={layout.style} aria-label={title}>
            <HeadRow sorting={sorting} columns={layout.inRow} checkbox={selectAll} />
            <tbody style={{ height: inView.above }} />
            {inView.indexes.map((index) => {
              const item = shown[index] as Item;
              const row = {
                index,
                item,
                layout,
                beneath: beneath?.(item) ?? NOTHING,
                link: props.link?.(item),
              };
              return (
                <RecordRows
                  key={index}
                  ref={inView.measure}
                  {...row}
                  checkbox={checkboxFor(item)}
                  isSelected={isSelected(item)}
                />
              );
            })}
            <tbody style={{ height: inView.below }} />
            {shown.length > 1 && totals.size > 0 && (
              <TotalRow columns={layout.inRow} totals={totals} isIndented={hasCheckboxes} />
            )}
          </table>
        )}
      </div>
    </div>
  );
}

function describeCount(shown: number, all: number, selected: number): string {
  if (selected > 0) return `${formatNumber(selected)} of ${formatNumber(shown)} selected`;
  return shown === all
    ? `${formatNumber(all)} listed`
    : `${formatNumber(shown)} of ${formatNumber(all)} listed`;
}
