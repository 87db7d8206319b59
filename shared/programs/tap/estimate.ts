import { formatMoney } from '../../kernel/format.ts';
import {
  type DecimalText,
  decimal,
  type Money,
  NO_MONEY,
  roundTo,
  toMoney,
  totalOf,
} from '../../kernel/money.ts';
import { amountColumn, type Column, column, gridOf, type Section } from '../../reports/grid.ts';
import type { Stand } from './application.ts';
import { payPractice, payStand } from './calculate.ts';
import type { Facts, TapCase } from './facts.ts';
import { nameOfPractice } from './practices.ts';
import { type PracticeWork, testLoss, workOn } from './stand-work.ts';

/** One line of the CCC-896E. */
export interface EstimateRow extends PracticeWork {
  readonly stand: Stand;
  readonly rate: DecimalText;
  readonly isRateAssumed: boolean;
  /** What it pays if all that is approved, or until then requested, is done at a high enough cost. */
  readonly most: Money;
  /** Empty until the work is filed and payable. */
  readonly byCost: Money;
  readonly byRate: Money;
  readonly amount: Money;
}

/** Every practice, with the work as last filed, approved or not. */
export function estimateRows(tap: TapCase, facts: Facts): EstimateRow[] {
  return workOn(tap, tap.details.completion).flatMap((work) => {
    const paid = payStand(tap, work, facts).practices;
    const qualifies = testLoss(tap, work, facts).passes;
    return work.practices.map((practice) => {
      const whole = payPractice(
        tap,
        work.stand,
        practice,
        decimal(practice.approved ?? practice.requested),
        facts,
      );
      const { byCost = '', byRate = '', amount = '' } = paid.find(({ code }) => code === practice.code) ?? {};
      return {
        ...practice,
        ...{ stand: work.stand, rate: whole.rate.value, isRateAssumed: whole.rate.status !== 'sourced' },
        ...{ most: qualifies ? whole.byRate : NO_MONEY, byCost, byRate, amount },
      };
    });
  });
}

const done = (row: EstimateRow, value: string): string => (row.completed === '0' ? '' : value);

const COLUMNS: readonly Column<EstimateRow>[] = [
  column('Stand', 'text', (row) => row.stand.number),
  column(
    'Practice',
    'text',
    (row) => nameOfPractice(row.code) + (row.isRateAssumed ? ' (rate assumed)' : ''),
  ),
  column('Requested', 'number', (row) => row.requested),
  column('Approved', 'number', (row) => row.approved ?? ''),
  column('Done', 'number', (row) => done(row, row.completed)),
  column('Share', 'percent', (row) => row.stand.share),
  column('Rate', 'money', (row) => row.rate),
  amountColumn('At most', (row) => row.most),
  amountColumn('Cost', (row) => done(row, row.cost)),
  column('By cost', 'money', (row) => row.byCost),
  column('By rate', 'money', (row) => row.byRate),
  amountColumn('Payment', (row) => row.amount),
];

export function estimateSection(tap: TapCase, facts: Facts): Section {
  const rows = estimateRows(tap, facts);
  const total = toMoney(roundTo(decimal(totalOf(rows.filter(({ amount }) => amount))), '1'));
  const sofar = tap.details.completion
    ? ` The work filed comes to ${formatMoney(total)}, before eligibility.`
    : '';
  return {
    grid: gridOf(COLUMNS, rows),
    note: `Each practice pays the lesser of its amounts by cost and by rate. "At most" is what it pays if it is all done and the cost is high enough.${sofar}`,
  };
}

type StandRow = ReturnType<typeof workOn>[number];

/** The stands, with the office's counts once it has made them. */
export function standsSection(tap: TapCase, facts: Facts): Section {
  const counted = ({ stand, found }: StandRow): Pick<Stand, 'acres' | 'trees' | 'lost' | 'damaged'> =>
    found ?? stand;
  const columns: Column<StandRow>[] = [
    column('Stand', 'text', ({ stand }) => stand.number),
    column('Crop', 'text', ({ stand }) => stand.crop),
    column('ECP', 'text', ({ stand }) => stand.ecpPractices.join(', ')),
    column('Field visit', 'date', ({ found }) => found?.visitedOn ?? ''),
    column('Other evidence', 'text', ({ found }) => found?.otherEvidence ?? ''),
    column('Acres', 'number', (row) => counted(row).acres),
    column('Trees', 'number', (row) => counted(row).trees),
    column('Lost', 'number', (row) => counted(row).lost),
    column('Damaged', 'number', (row) => counted(row).damaged),
    column('Loss', 'percent', (row) => testLoss(tap, row, facts).loss.value),
    column('Qualifies', 'text', (row) => (testLoss(tap, row, facts).passes ? 'Yes' : 'No')),
  ];
  return { grid: gridOf(columns, workOn(tap, undefined)) };
}
