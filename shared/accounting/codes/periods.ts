import { latestOf } from '../../finance/inputs.ts';
import { lastClosedYear } from '../../finance/ledger/journal.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { addDays, type BusinessDate, fiscalYearOf } from '../../kernel/dates.ts';
import { loadSettings } from '../settings.ts';

/** A fiscal year and month, such as `2025-01` for October 2024. It sorts as text (ACC-18). */
export type Period = string;

/** The month after September, in which the center corrects a year that is still open. */
export const YEAR_END_MONTH = 13;
export const LAST_MONTH = 12;

const MONTH_NAMES =
  'October November December January February March April May June July August September'.split(' ');

export function periodIn(fiscalYear: number, month: number): Period {
  return `${fiscalYear}-${String(month).padStart(2, '0')}`;
}

export function partsOfPeriod(period: Period): { year: number; month: number } {
  return { year: Number(period.slice(0, 4)), month: Number(period.slice(5)) };
}

export function periodOf(date: BusinessDate): Period {
  return periodIn(fiscalYearOf(date), ((Number(date.slice(5, 7)) + 2) % LAST_MONTH) + 1);
}

export function addMonths(period: Period, months: number): Period {
  const { year, month } = partsOfPeriod(period);
  const count = year * LAST_MONTH + Math.min(month, LAST_MONTH) - 1 + months;
  return periodIn(Math.floor(count / LAST_MONTH), (count % LAST_MONTH) + 1);
}

function firstDayOf(period: Period): BusinessDate {
  const { year, month } = partsOfPeriod(period);
  return `${month <= 3 ? year - 1 : year}-${String(((month + 8) % LAST_MONTH) + 1).padStart(2, '0')}-01`;
}

export function endOf(period: Period): BusinessDate {
  return addDays(firstDayOf(addMonths(period, 1)), -1);
}

export function nameOfPeriod(period: Period): string {
  const { year, month } = partsOfPeriod(period);
  if (month === YEAR_END_MONTH) return `Month 13 of fiscal year ${year}`;
  return `${MONTH_NAMES[month - 1]} ${endOf(period).slice(0, 4)}`;
}

/** Which periods can be posted to today. */
export interface Calendar {
  readonly today: BusinessDate;
  readonly fiscalYear: number;
  readonly current: Period;
  readonly prior: Period;
  readonly yearEnd: Period;
  readonly isPriorMonthOpen: boolean;
  readonly isPriorYearOpen: boolean;
}

export async function loadCalendar(view: View): Promise<Calendar> {
  const { closedThrough } = await loadSettings(view);
  const closedYear = await lastClosedYear(view);
  // A laptop may send work from a month that has been closed since. It goes in the first open one.
  const lastClosed = latestOf(closedThrough, periodIn(closedYear, LAST_MONTH));
  const current = periodOf(view.today) > lastClosed ? periodOf(view.today) : addMonths(lastClosed, 1);
  const prior = addMonths(current, -1);
  const fiscalYear = partsOfPeriod(current).year;
  return {
    today: view.today,
    fiscalYear,
    current,
    prior,
    yearEnd: periodIn(fiscalYear - 1, YEAR_END_MONTH),
    isPriorMonthOpen: prior > lastClosed,
    isPriorYearOpen: closedYear < fiscalYear - 1,
  };
}

/** The edit that bars posting to a period, if one does (ACC-18). */
export function barTo(
  period: Period,
  calendar: Calendar,
  isCenterJournal: boolean,
): 'E26' | 'E61' | 'E62' | null {
  if (period === calendar.current) return null;
  if (period !== calendar.prior && !(period === calendar.yearEnd && isCenterJournal)) return 'E26';
  if (partsOfPeriod(period).year < calendar.fiscalYear && !calendar.isPriorYearOpen) return 'E62';
  return period === calendar.prior && !calendar.isPriorMonthOpen ? 'E61' : null;
}

/** The period that a month's number means today. */
export function periodOfMonth(month: number, { current, prior, yearEnd, fiscalYear }: Calendar): Period {
  return (
    [current, prior, yearEnd].find((period) => partsOfPeriod(period).month === month) ??
    periodIn(fiscalYear, month)
  );
}

export function readMonth(typed: string): number | null {
  return /^(0?[1-9]|1[0-3])$/.test(typed) ? Number(typed) : null;
}
