import { Group } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { type ControlTotals, computedTotals } from '#shared/accounting/batches/records';
import { isBlank, type Row } from '#shared/accounting/batches/rows';
import { FIELDS } from '#shared/accounting/codes/fields';
import { tidyAs } from '#shared/accounting/codes/tidy';
import { editFor } from '#shared/accounting/edits/catalog';
import { describeFailure, isFatal } from '#shared/accounting/edits/failure';
import { countOf, formatMoney } from '#shared/kernel/format';
import { decimal } from '#shared/kernel/money';
import { Tag } from '../../../ui/marks.tsx';
import classes from './Grid.module.css';
import { KEY_HELP } from './keys.ts';
import type { Place, Problem } from './marks.ts';

const MOST_LISTED = 200;

function describeGap(entered: ControlTotals, computed: ControlTotals): string {
  const amount = decimal(computed.amount).minus(entered.amount);
  const count = computed.count - entered.count;
  return [
    count !== 0 && `${countOf(Math.abs(count), 'line')} ${count > 0 ? 'too many' : 'short'}`,
    !amount.isZero() && `${formatMoney(amount.abs())} ${amount.gt(0) ? 'over' : 'short'}`,
    // Swapping two digits always leaves a multiple of nine.
    count === 0 && !amount.isZero() && amount.times(100).modulo(9).isZero() && 'look for two swapped digits',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Entered against computed, with every keystroke (ACC-C7). */
export function Totals({
  entered,
  rows,
  children,
}: {
  entered: ControlTotals;
  rows: readonly Row[];
  children: ReactNode;
}): ReactElement {
  const lines = rows
    .filter((row) => !isBlank(row))
    .map(({ cells }) => ({ amount: tidyAs('money', cells.amount ?? '', '').replace('-', '') }));
  const computed = computedTotals([{ lines }]);
  const gap = describeGap(entered, computed);
  const figure = (label: string, { count, amount }: ControlTotals): ReactElement => (
    <span>
      <span className="dimmed">{label}</span> {countOf(count, 'line')},{' '}
      <strong className="money">{formatMoney(amount)}</strong>
    </span>
  );
  return (
    <Group gap="md" wrap="nowrap">
      <Group gap="md" flex={1} role="status" aria-label="Control totals">
        {figure('Entered', entered)}
        {figure('Computed', computed)}
        <Tag tone={gap ? 'warn' : 'good'}>{gap ? `Out of balance: ${gap}` : 'In balance'}</Tag>
      </Group>
      <Group gap="xs" wrap="nowrap">
        {children}
      </Group>
    </Group>
  );
}

function whenItBites({ blocks, code }: Problem): string {
  if (blocks) return 'not saved';
  if (!isFatal({ code })) return 'warning';
  return code === 'E91' || code === 'ED6' ? 'stops the submit' : 'would be suspended';
}

export function Problems({
  problems,
  rows,
  onGo,
}: {
  problems: readonly Problem[];
  rows: readonly Row[];
  onGo(place: Place): void;
}): ReactElement {
  return (
    <>
      <ul className={`surface ${classes.problems}`} aria-label="Problems">
        {problems.length === 0 && (
          <li className="dimmed" style={{ padding: '2px 6px' }}>
            No problems. Gray italics show what a blank cell will be taken as. To split an invoice, give its
            total and leave the vendor and invoice blank on the next line. Cells copied from a spreadsheet can
            be pasted, with or without their headings.
          </li>
        )}
        {problems.slice(0, MOST_LISTED).map((problem) => (
          <li
            key={`${problem.row} ${problem.field} ${problem.code}`}
            className={problem.blocks ? 'tone-bad' : 'tone-warn'}
          >
            <button type="button" onClick={() => onGo(problem)}>
              <strong>{problem.code}</strong>{' '}
              <span className="dimmed">
                {rows[problem.row]?.saved
                  ? `Line ${rows[problem.row]?.saved?.sequence}`
                  : `Row ${problem.row + 1}`}
                , {FIELDS[problem.field].label} ({whenItBites(problem)}):
              </span>{' '}
              {describeFailure(problem)} {editFor(problem.code).cure}
            </button>
          </li>
        ))}
      </ul>
      <div className={classes.help}>
        {KEY_HELP.map(([keys, does]) => (
          <span key={keys}>
            <kbd>{keys}</kbd> {does}
          </span>
        ))}
      </div>
    </>
  );
}
