import { expect, test } from 'vitest';
import { fiscalYearOf, parseDate } from '#shared/kernel/dates';
import { addWorkdays, isWorkday } from '#shared/kernel/workdays';

const none = new Set();

test.each([
  ['2021-12-31', false, "a Saturday New Year's Day moves into the year before"],
  ['2022-12-26', false, 'a Sunday holiday moves to Monday'],
  ['2020-06-19', true, 'Juneteenth is a workday before 2021'],
  ['2021-06-18', false, 'and a holiday from 2021'],
  ['2024-11-29', true, 'the day after Thanksgiving is worked'],
])('PAY-26 %s is a workday: %s (%s)', (date, expected) => {
  expect(isWorkday(date, none)).toBe(expected);
});

test('PAY-26 workdays skip holidays and closures', () => {
  expect(addWorkdays('2011-10-07', 10, none)).toBe('2011-10-24');
  expect(addWorkdays('2011-10-07', 10, new Set(['2011-10-12']))).toBe('2011-10-25');
});

test('the fiscal year starts on October 1', () => {
  expect(['2024-09-30', '2024-10-01'].map(fiscalYearOf)).toEqual([2024, 2025]);
});

test('only real dates with four-digit years are read', () => {
  expect(['2/29/2024', '2024-02-29', '2/29/2023', '2/3/24', '13/1/2024'].map(parseDate)).toEqual([
    '2024-02-29',
    '2024-02-29',
    null,
    null,
    null,
  ]);
});
