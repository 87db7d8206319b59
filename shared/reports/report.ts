import { sortBy } from '../kernel/collections.ts';
import { defineQuery, type Slot, type View } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import type { Choice } from '../kernel/fields.ts';
import { formatDate } from '../kernel/format.ts';
import { present } from '../kernel/invariant.ts';
import type { RecordLink } from '../kernel/refusal.ts';
import { officeHeading } from '../office/offices.ts';
import { type Column, cellsOf, type Grid, type GridRow, headingsOf, type Printout } from './grid.ts';

/** The search criteria of 9-CM par. 55. An empty or null one leaves everything in. */
export interface ReportFilter {
  readonly year: number;
  readonly program: string | null;
  /** As payee or as member. */
  readonly producerIds: readonly string[];
  readonly references: readonly string[];
  readonly from: BusinessDate | null;
  readonly to: BusinessDate | null;
  readonly reason: string | null;
  readonly includeZeroAndCanceled: boolean;
}

export function everythingIn(year: number): ReportFilter {
  const nothing = { program: null, from: null, to: null, reason: null };
  return { year, ...nothing, producerIds: [], references: [], includeZeroAndCanceled: false };
}

export type Criterion = 'year' | 'program' | 'producers' | 'references' | 'dates';

export interface ReportSummary {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  /** The heading it is listed under. Left out, it is one of the payment reports. */
  readonly group?: string;
  /** Printed under the table. */
  readonly note?: string;
  /** Offered as a filter, where the report has reasons. */
  readonly reasons?: readonly Choice[];
  readonly hasZeroAndCanceled?: boolean;
  /** What its rows are not chosen by. The screen does not offer these, and the heading does not claim them. */
  readonly ignores?: readonly Criterion[];
  /** What can be done to selected rows on the screen. */
  readonly actions?: readonly string[];
}

export interface Report {
  readonly summary: ReportSummary;
  grid(view: View, filter: ReportFilter): Promise<Grid>;
}

interface ReportDefinition<Item> extends ReportSummary {
  load(view: View, filter: ReportFilter): Promise<readonly Item[]>;
  readonly columns: readonly Column<Item>[];
  readonly sort: readonly ((item: Item) => string)[];
  beneath?(item: Item): readonly Item[];
  link?(item: Item): RecordLink;
  subject?(item: Item): GridRow['subject'];
}

export const reportSlot: Slot<Report> = { name: 'reports' };

export function defineReport<Item>(definition: ReportDefinition<Item>): Report {
  const { load, columns, sort, beneath, link, subject, ...summary } = definition;
  const rowOf = (item: Item): GridRow => ({
    cells: cellsOf(columns, item),
    beneath: beneath?.(item).map((detail) => ({ cells: cellsOf(columns, detail) })),
    link: link?.(item),
    subject: subject?.(item),
  });
  return {
    summary,
    grid: async (view, filter) => ({
      headings: headingsOf(columns),
      rows: sortBy(await load(view, filter), ...sort).map(rowOf),
    }),
  };
}

export function isInDates(date: BusinessDate, { from, to }: ReportFilter): boolean {
  return (from === null || date >= from) && (to === null || date <= to);
}

export function goesBy({ ignores }: ReportSummary, criterion: Criterion): boolean {
  return !ignores?.includes(criterion);
}

function describe(summary: ReportSummary, filter: ReportFilter): string {
  const { year, program, producerIds, references, from, to, reason } = filter;
  const parts = [
    goesBy(summary, 'year') && `Program year ${year}`,
    program ?? summary.group ?? 'All programs',
    producerIds.length > 0 && 'Selected producers',
    references.length > 0 && `References ${references.join(', ')}`,
    from && `From ${formatDate(from)}`,
    to && `To ${formatDate(to)}`,
    reason && 'One reason only',
  ];
  return parts.filter(Boolean).join(' · ');
}

export const reportList = defineQuery('reports.list', async (view, _input: null) =>
  view.catalog.itemsIn(reportSlot).map((report) => report.summary),
);

export const runReport = defineQuery(
  'reports.run',
  async (view, { id, filter }: { id: string; filter: ReportFilter }): Promise<Printout> => {
    const report = present(
      view.catalog.itemsIn(reportSlot).find(({ summary }) => summary.id === id),
      `report ${id}`,
    );
    return {
      title: report.summary.title,
      office: await officeHeading(view),
      subtitle: describe(report.summary, filter),
      date: view.today,
      sections: [{ grid: await report.grid(view, filter), note: report.summary.note }],
    };
  },
);
