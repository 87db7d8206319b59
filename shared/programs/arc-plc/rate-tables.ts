import { z } from 'zod';
import { loadApplications } from '../../applications/records.ts';
import { markStale } from '../../applications/refresh.ts';
import { getOrAdd, groupBy, sameValue, sortBy, unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { keyOf } from '../../kernel/ids.ts';
import { loadParameters } from '../../kernel/parameters.ts';
import { refuse } from '../../kernel/refusal.ts';
import {
  countyCode,
  MAX_ITEMS_IN_COMMAND,
  oneOf,
  optionalText,
  quantity,
  text,
  year,
} from '../../kernel/schemas.ts';
import { countyScope, defineTable, type Table } from '../../kernel/store/table.ts';
import type { Difference } from '../../office/review/proposals.ts';
import { defineReviewedChange, differencesBetween } from '../../office/review/reviewed-change.ts';
import { GUARANTEE_SHARE } from './parameters.ts';

export const PROGRAM_ID = 'arc-plc';
const PRACTICES = ['All', 'Irrigated', 'Nonirrigated'] as const;

const input = quantity(10).nullable();

const arcRow = z.object({
  year,
  rateCounty: countyCode,
  subCounty: optionalText,
  crop: text,
  practice: oneOf(PRACTICES),
  benchmarkYield: input,
  benchmarkPrice: input,
  actualYield: input,
  nationalPrice: input,
});

const plcRow = z.object({ year, crop: text, referencePrice: input, marketPrice: input, loanRate: input });

export type ArcRow = z.output<typeof arcRow>;
export type PlcRow = z.output<typeof plcRow>;

/** An office's copy of FSA's inputs. Rates are worked out from them when needed, never stored. */
export interface RateTable<Row> {
  readonly id: string;
  readonly county: string;
  readonly rows: readonly Row[];
  readonly source: string;
  readonly importedOn: BusinessDate;
}

export const arcTables = defineTable<RateTable<ArcRow>>({
  name: 'arcTables',
  key: (table) => table.id,
  scope: countyScope,
});
export const plcTables = defineTable<RateTable<PlcRow>>({
  name: 'plcTables',
  key: (table) => table.id,
  scope: countyScope,
});

export function arcTableKey(county: string, year: number, rateCounty: string): string {
  return keyOf(county, year, rateCounty);
}

export function plcTableKey(county: string, year: number): string {
  return keyOf(county, year);
}

interface Revision<Row> {
  readonly id: string;
  readonly before: readonly Row[];
  readonly after: readonly Row[];
}

/** A revised table replaces all of a crop's rows, since its practices may have been split or joined. */
async function revise<Row extends { readonly crop: string; readonly subCounty?: string }>(
  view: View,
  table: Table<RateTable<Row>>,
  rowsById: ReadonlyMap<string, Row[]>,
): Promise<Revision<Row>[]> {
  const onFile = await view.getMany(table, [...rowsById.keys()]);
  const cropOf = (row: Row): string => keyOf(row.crop, row.subCounty ?? '');
  return [...rowsById].map(([id, revised]) => {
    const replaced = new Set(revised.map(cropOf));
    const before = onFile.get(id)?.rows ?? [];
    return {
      id,
      before,
      after: sortBy([...before.filter((row) => !replaced.has(cropOf(row))), ...revised], cropOf),
    };
  });
}

/** FSA's tables sometimes repeat a row. That is harmless unless the two disagree. */
function eachOnce<Row>(field: string, rows: readonly Row[], nameOf: (row: Row) => string): Row[] {
  const byName = new Map<string, Row>();
  rows.forEach((row, position) => {
    if (
      sameValue(
        getOrAdd(byName, nameOf(row), () => row),
        row,
      )
    )
      return;
    refuse({ field: [field, position], message: `The table has two different rows for ${nameOf(row)}.` });
  });
  return [...byName.values()];
}

const arcNameOf = (row: ArcRow): string =>
  `${row.year} ${row.crop} (${row.practice}) in ${row.rateCounty}${row.subCounty}`;
const plcNameOf = (row: PlcRow): string => `${row.year} ${row.crop}`;

const INPUT_LABELS = {
  benchmarkYield: 'Benchmark yield',
  benchmarkPrice: 'Benchmark price',
  actualYield: 'Actual yield',
  nationalPrice: 'National price',
  referencePrice: 'Reference price',
  marketPrice: 'Market-year price',
  loanRate: 'Loan rate',
};

function differencesIn<Row extends ArcRow | PlcRow>(
  revisions: readonly Revision<Row>[],
  nameOf: (row: Row) => string,
): Difference[] {
  const inputsOf = (row: Readonly<Record<string, unknown>>): string =>
    Object.entries(INPUT_LABELS)
      .flatMap(([name, label]) => (name in row ? `${label}: ${row[name] ?? 'blank'}` : []))
      .join(' · ');
  const byName = (rows: readonly Row[]): Record<string, string> =>
    Object.fromEntries(rows.map((row) => [nameOf(row), inputsOf(row)]));
  return revisions.flatMap(({ before, after }) => differencesBetween(byName(before), byName(after)));
}

/** On approval, approved contracts are worked out again, so a revised table yields only the differences (ARC-C4). */
export const importRates = defineReviewedChange({
  name: 'arc-plc.importRates',
  title: 'Import ARC-CO or PLC rates',
  roles: ['clerk', 'director'],
  input: z.object({
    source: text,
    arc: z.array(arcRow).max(MAX_ITEMS_IN_COMMAND).default([]),
    plc: z.array(plcRow).max(MAX_ITEMS_IN_COMMAND).default([]),
  }),
  async plan(view, { source, ...rows }) {
    const { county } = view;
    const arc = eachOnce('arc', rows.arc, arcNameOf);
    const plc = eachOnce('plc', rows.plc, plcNameOf);
    const years = unique([...arc, ...plc].map((row) => row.year));
    if (years.length === 0)
      refuse({ message: 'There are no rows to import.', cure: 'Choose at least one county.' });
    const parameters = await loadParameters(view);
    for (const year of years) parameters.require(GUARANTEE_SHARE, year);

    const arcRevisions = await revise(
      view,
      arcTables,
      groupBy(arc, (row) => arcTableKey(county, row.year, row.rateCounty)),
    );
    const plcRevisions = await revise(
      view,
      plcTables,
      groupBy(plc, (row) => plcTableKey(county, row.year)),
    );
    return {
      title: `ARC/PLC rates from ${source}`,
      link: { to: 'arc-plc-rates', id: arc.length > 0 ? 'ARC-CO' : 'PLC', year: years.at(-1) },
      isNational: false,
      differences: [...differencesIn(arcRevisions, arcNameOf), ...differencesIn(plcRevisions, plcNameOf)],
      async apply(work) {
        const stamp = { county, source, importedOn: work.today };
        for (const { id, after } of arcRevisions) work.put(arcTables, { id, rows: after, ...stamp });
        for (const { id, after } of plcRevisions) work.put(plcTables, { id, rows: after, ...stamp });
        for (const year of years) {
          const contracts = await loadApplications(work, PROGRAM_ID, year);
          markStale(work, contracts, `Rates imported from ${source}`);
        }
      },
    };
  },
});
