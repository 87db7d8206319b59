import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactElement,
  type RefObject,
  useEffect,
  useRef,
} from 'react';
import { pasteInto } from '#shared/accounting/batches/paste';
import type { CellChoices } from '#shared/accounting/batches/queries';
import { isBlank, type Row, withoutRow } from '#shared/accounting/batches/rows';
import { type Cells, FIELDS, type FieldName } from '#shared/accounting/codes/fields';
import { shownAs, tidyAs } from '#shared/accounting/codes/tidy';
import { describeFailure } from '#shared/accounting/edits/failure';
import { groupBy } from '#shared/kernel/collections';
import { countOf } from '#shared/kernel/format';
import { tellDone } from '../../../ui/commands.tsx';
import { Link } from '../../../ui/links.tsx';
import { today } from '../../../workstation/desk.ts';
import { CellEditor } from './CellEditor.tsx';
import { widthOf } from './columns.ts';
import classes from './Grid.module.css';
import { placeAfter } from './keys.ts';
import type { Place, Problem } from './marks.ts';

const ROW_PIXELS = 28;
const NUMBER_PIXELS = 64;
const BLANK: Row = { cells: {} };

export interface GridProps {
  readonly type: string;
  readonly rows: readonly Row[];
  readonly columns: readonly FieldName[];
  readonly choices: CellChoices;
  readonly filled: ReadonlyMap<number, Cells>;
  readonly problems: readonly Problem[];
  readonly place: Place;
  readonly wantsFocus: RefObject<boolean>;
  onMove(place: Place): void;
  onChange(rows: readonly Row[], continues?: boolean): void;
  onUndo(): void;
  onLeave(): void;
}

function withCell(rows: readonly Row[], { row, field }: Place, value: string): Row[] {
  const changed = Array.from({ length: Math.max(rows.length, row + 1) }, (_, at) => rows[at] ?? BLANK);
  changed[row] = { ...changed[row], cells: { ...changed[row]?.cells, [field]: value } };
  return changed;
}

function shown(field: FieldName, typed = ''): string {
  return shownAs(field, tidyAs(FIELDS[field].form, typed, today()));
}

/** A spreadsheet of funding lines, with one blank line always waiting at the end. */
export function Grid({
  type,
  rows,
  columns,
  choices,
  filled,
  problems,
  place,
  wantsFocus,
  ...on
}: GridProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const lastRow = Math.max(rows.findLastIndex((row) => !isBlank(row)) + 1, place.row);
  const virtualizer = useVirtualizer({
    count: lastRow + 1,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PIXELS,
    overscan: 14,
    scrollPaddingEnd: ROW_PIXELS,
  });
  useEffect(() => virtualizer.scrollToIndex(place.row), [virtualizer, place.row]);
  const current = rows[place.row] ?? BLANK;
  const isLocked = current.saved?.isPosted === true;
  const problemsAt = groupBy(problems, ({ row, field }) => `${row} ${field}`);

  const shortcuts: Readonly<Record<string, () => void>> = {
    z: on.onUndo,
    d() {
      const above =
        rows[place.row - 1]?.cells[place.field] ||
        shownAs(place.field, filled.get(place.row - 1)?.[place.field] ?? '');
      if (!isLocked) on.onChange(withCell(rows, place, above));
    },
    i() {
      on.onChange([...rows.slice(0, place.row + 1), BLANK, ...rows.slice(place.row + 1)]);
      on.onMove({ ...place, row: place.row + 1 });
    },
    delete() {
      if (!isLocked) on.onChange(withoutRow(rows, place.row, type));
      on.onMove(place);
    },
  };

  function press(event: KeyboardEvent<HTMLInputElement>, value: string): void {
    const shortcut =
      event.ctrlKey || event.metaKey
        ? shortcuts[event.key.toLowerCase()]
        : event.key === 'Escape'
          ? on.onLeave
          : undefined;
    const next = shortcut ? null : placeAfter(event, place, columns, lastRow);
    if (!shortcut && !next) return;
    event.preventDefault();
    shortcut?.();
    if (!next) return;
    if (value !== (current.cells[place.field] ?? '')) on.onChange(withCell(rows, place, value), true);
    on.onMove(next);
  }

  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n]/.test(text.replace(/\r?\n$/, ''))) return;
    event.preventDefault();
    const pasted = pasteInto(rows, place.row, columns.slice(columns.indexOf(place.field)), text);
    on.onChange(pasted.rows);
    on.onMove({
      row: Math.min(place.row + pasted.count, pasted.rows.length),
      field: columns[0] ?? place.field,
    });
    tellDone(
      `Pasted ${countOf(pasted.count, 'line')}.${pasted.leftOut.length > 0 ? ` Left out: ${pasted.leftOut.join(', ')}.` : ''}`,
    );
  }

  function cell(row: number, field: FieldName): ReactElement {
    const typed = rows[row]?.cells[field] ?? '';
    const usual = shownAs(field, filled.get(row)?.[field] ?? '');
    const own = problemsAt.get(`${row} ${field}`) ?? [];
    const meaning = choices[field]?.find(({ value }) => value === (shown(field, typed) || usual))?.label;
    const isHere = row === place.row && field === place.field;
    return (
      <td
        key={field}
        data-numeric={FIELDS[field].form === 'money' || undefined}
        data-problem={own.length === 0 ? undefined : own.some(({ blocks }) => blocks) ? 'bad' : 'warn'}
        title={own.map((problem) => `${problem.code}: ${describeFailure(problem)}`).join('\n') || meaning}
        onMouseDown={(event) => {
          if (isHere) return;
          event.preventDefault();
          on.onMove({ row, field });
        }}
      >
        {isHere ? (
          <CellEditor
            {...{
              value: typed,
              filled: usual,
              problems: own,
              isLocked,
              wantsFocus,
              onKey: press,
              onPaste: paste,
            }}
            label={`${FIELDS[field].label}, line ${row + 1}`}
            choices={choices[field] ?? []}
            onType={(value, continues) => on.onChange(withCell(rows, place, value), continues)}
          />
        ) : (
          <span className={typed ? undefined : classes.filled}>
            {typed ? (field === 'vendor' && usual) || shown(field, typed) : usual}
          </span>
        )}
      </td>
    );
  }

  const visible = virtualizer.getVirtualItems();
  const width = columns.reduce((total, field) => total + widthOf(field), NUMBER_PIXELS);
  return (
    <div ref={scroller} className={`surface ${classes.scroller}`}>
      <table className={classes.grid} style={{ width }} aria-label="Funding lines">
        <thead>
          <tr>
            <th style={{ width: NUMBER_PIXELS }}>Line</th>
            {columns.map((field) => (
              <th
                key={field}
                style={{ width: widthOf(field) }}
                data-numeric={FIELDS[field].form === 'money' || undefined}
              >
                {FIELDS[field].label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody style={{ height: visible[0]?.start ?? 0 }} />
        <tbody>
          {visible.map(({ index }) => {
            const row = rows[index] ?? BLANK;
            return (
              <tr
                key={index}
                data-posted={row.saved?.isPosted || undefined}
                data-current={index === place.row || undefined}
              >
                <th scope="row">
                  {row.saved ? (
                    <Link
                      to={{ to: 'voucher', id: row.saved.id }}
                    >{`${row.saved.sequence}${row.saved.isPosted ? ' ✓' : ''}`}</Link>
                  ) : (
                    !isBlank(row) && 'new'
                  )}
                </th>
                {columns.map((field) => cell(index, field))}
              </tr>
            );
          })}
        </tbody>
        <tbody style={{ height: virtualizer.getTotalSize() - (visible.at(-1)?.end ?? 0) }} />
      </table>
    </div>
  );
}
