import { z } from 'zod';
import type { Case } from '../../../applications/records.ts';
import { tractNumber } from '../../../farms/schemas.ts';
import { findRepeat, isObject, keysOf } from '../../../kernel/collections.ts';
import { formula, type Step, step } from '../../../kernel/explanation.ts';
import { choicesOf, type Field } from '../../../kernel/fields.ts';
import { decimal, greater, roundTo, sum, ZERO } from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { listOf, oneOf, optionalText, quantity, recordId, year } from '../../../kernel/schemas.ts';
import { TRACT_FIELD } from '../operations.ts';
import { TERMS } from '../parameters.ts';

const HISTORY_YEARS = 3;
const ESTABLISHED = 'Established production history, pounds';

const METHODS = {
  existing: 'Highest of the history years',
  extrapolated: 'New dairy: its months, scaled to a year',
  herd: 'New dairy: cows at the national average',
  transferred: 'Transferred from another operation',
} as const;

const pounds = quantity(0);
const month = z
  .string('Fill this in.')
  .regex(/^(0?[1-9]|1[0-2])\/\d{4}$/, 'Use a month and year, as MM/YYYY.');

const typed = z.object({
  tractNumber,
  producerIds: listOf(recordId),
  method: oneOf(keysOf(METHODS)),
  years: z.array(z.object({ year, pounds })).default([]),
  months: z
    .array(z.object({ month: month.transform((text) => text.padStart(7, '0')), pounds }))
    .max(12)
    .default([]),
  cows: quantity(0).nullable().default(null),
  transferredPounds: pounds.nullable().default(null),
  reason: optionalText.default(''),
  supplementalPounds: pounds.default('0'),
});

const FIELDS_OF_METHOD = {
  existing: ['years'],
  extrapolated: ['months'],
  herd: ['cows'],
  transferred: ['transferredPounds', 'reason'],
};

/** What was typed under another method is hidden on the form, so it must not be checked or kept. */
function withOneMethod(input: unknown): unknown {
  if (!isObject(input)) return input;
  const hidden = Object.entries(FIELDS_OF_METHOD).flatMap(([method, names]) =>
    method === input.method ? [] : names,
  );
  return Object.fromEntries(Object.entries(input).filter(([name]) => !hidden.includes(name)));
}

export const historySchema = z.preprocess(withOneMethod, typed);

/** CCC-781. It holds from the program year it is filed under. */
export type History = z.output<typeof historySchema>;

const by =
  (method: History['method']) =>
  (values: Readonly<Record<string, unknown>>): boolean =>
    values.method === method;

const POUNDS: Field = { name: 'pounds', label: 'Pounds marketed', kind: 'number', span: 8 };

export const HISTORY_FIELDS: readonly Field[] = [
  TRACT_FIELD,
  {
    name: 'method',
    label: 'Method',
    kind: 'choice',
    choices: choicesOf(METHODS),
    initial: 'existing',
    span: 8,
  },
  { name: 'producerIds', label: 'Producers who sign', kind: 'producers' },
  {
    name: 'years',
    label: 'Marketings by year',
    kind: 'list',
    noun: 'year',
    optional: true,
    when: by('existing'),
    fields: [{ name: 'year', label: 'Year', kind: 'wholeNumber', span: 4 }, POUNDS],
  },
  {
    name: 'months',
    label: 'Marketings by full month',
    kind: 'list',
    noun: 'month',
    optional: true,
    when: by('extrapolated'),
    fields: [{ name: 'month', label: 'Month', hint: 'MM/YYYY', kind: 'text', span: 4 }, POUNDS],
  },
  { name: 'cows', label: 'Cows in the herd', kind: 'number', optional: true, when: by('herd'), span: 4 },
  {
    name: 'transferredPounds',
    label: 'Pounds after the transfer',
    kind: 'number',
    optional: true,
    when: by('transferred'),
    span: 4,
  },
  { name: 'reason', label: 'Reason', kind: 'text', optional: true, when: by('transferred'), span: 8 },
  {
    name: 'supplementalPounds',
    label: 'Supplemental pounds',
    hint: 'Added from 2021',
    kind: 'number',
    initial: '0',
    span: 4,
  },
];

export function historyYearsFor(year: number, parameters: Parameters): number[] {
  const first = Number(parameters.require(TERMS.firstHistoryYear, year).value);
  return Array.from({ length: HISTORY_YEARS }, (_, offset) => first + offset);
}

function highestYear({ year, details: { years } }: Case<History>, parameters: Parameters): Step[] {
  const allowed = historyYearsFor(year, parameters);
  const span = `${allowed[0]} to ${allowed.at(-1)}`;
  if (years.length === 0)
    refuse({ field: ['years'], message: `Add the marketings of at least one of ${span}.` });
  const outside = years.findIndex((one) => !allowed.includes(one.year));
  if (outside >= 0)
    refuse({ field: ['years', outside, 'year'], message: `The history years for ${year} are ${span}.` });
  const twice = findRepeat(years, (one) => String(one.year));
  if (twice >= 0) refuse({ field: ['years', twice, 'year'], message: 'This year is listed twice.' });
  const highest = years.reduce((most, one) => greater(most, decimal(one.pounds)), ZERO);
  return [
    ...years.map((one) => step(`Pounds marketed in ${one.year}`, one.pounds, 'number')),
    step(ESTABLISHED, highest, 'number', { formula: 'The highest year', source: '7 U.S.C. 9055' }),
  ];
}

function scaledMonths({ details: { months } }: Case<History>): Step[] {
  if (months.length === 0) refuse({ field: ['months'], message: 'Add at least one full month.' });
  const twice = findRepeat(months, (one) => one.month);
  if (twice >= 0) refuse({ field: ['months', twice, 'month'], message: 'This month is listed twice.' });
  const total = step('Pounds marketed in full months', sum(months.map((one) => one.pounds)), 'number');
  const yearly = roundTo(decimal(total.value).times(12).dividedBy(months.length), '1');
  const notes = {
    formula: `${formula`${total}`} × 12 ÷ ${months.length}`,
    source: 'No seasonal index is applied',
  };
  return [total, step(ESTABLISHED, yearly, 'number', { ...notes, status: 'assumed' })];
}

function herdAtAverage({ year, details }: Case<History>, parameters: Parameters): Step[] {
  const cows = step('Cows', details.cows ?? refuse({ field: ['cows'], message: 'Fill this in.' }), 'number');
  const average = parameters.step(TERMS.herdAverage, year);
  const yearly = roundTo(decimal(cows.value).times(average.value), '1');
  return [cows, average, step(ESTABLISHED, yearly, 'number', { formula: formula`${cows} × ${average}` })];
}

function transferred({ details: { transferredPounds, reason } }: Case<History>): Step[] {
  if (transferredPounds === null) refuse({ field: ['transferredPounds'], message: 'Fill this in.' });
  if (!reason) refuse({ field: ['reason'], message: 'Say where the history came from or went.' });
  return [step(ESTABLISHED, transferredPounds, 'number', { source: reason })];
}

const BY_METHOD = { existing: highestYear, extrapolated: scaledMonths, herd: herdAtAverage, transferred };

/** MPP-02. The last step is the history. It refuses if the method lacks a figure. */
export function establishedSteps(history: Case<History>, parameters: Parameters): Step[] {
  return BY_METHOD[history.details.method](history, parameters);
}

/** MPP-03: the history in a later year, raised for each year that follows an enrolled one. */
export function historyStepsIn(
  history: Case<History>,
  year: number,
  enrolledYears: readonly number[],
  parameters: Parameters,
): Step[] {
  const steps = establishedSteps(history, parameters);
  const latest = (): Step => steps.at(-1) as Step;
  for (let next = history.year + 1; next <= year; next += 1) {
    const rate = enrolledYears.includes(next - 1) && parameters.step(TERMS.increase, next);
    if (!rate || rate.value === '0') continue;
    const raised = roundTo(decimal(latest().value).times(decimal(rate.value).plus(1)), '1');
    const notes = { formula: formula`${latest()} × (1 + ${rate})`, status: rate.status, source: rate.source };
    steps.push(step(`History with the ${next} increase`, raised, 'number', notes));
  }
  const { supplementalPounds } = history.details;
  if (supplementalPounds === '0' || parameters.require(TERMS.countsSupplemental, year).value === '0')
    return steps;
  const added = step('Supplemental pounds', supplementalPounds, 'number');
  const notes = { formula: formula`${latest()} + ${added}` };
  return [
    ...steps,
    added,
    step('History with the supplement', sum([latest().value, added.value]), 'number', notes),
  ];
}
