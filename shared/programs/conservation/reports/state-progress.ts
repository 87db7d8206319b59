import { groupBy, sortBy, unique } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { type BusinessDate, fiscalYearOf } from '../../../kernel/dates.ts';
import { countOf, formatMoney } from '../../../kernel/format.ts';
import { decimal, type Money, toMoney } from '../../../kernel/money.ts';
import type { Office } from '../../../office/offices.ts';
import { type Column, gridOf, type Section } from '../../../reports/grid.ts';
import { endOfMonth } from '../calendar.ts';
import { monthToReport } from '../ledger/books.ts';
import { addColumns, outstandingIn } from '../ledger/entries.ts';
import { type ProgressRow, STC } from '../sending/records.ts';
import { partsOf } from '../setup/fund-codes.ts';
import { districtOf, inListingOrder, loadStateBooks, type StateBooks } from '../state/books.ts';
import {
  loadStateLedger,
  type Position,
  positionOf,
  positionsOf,
  reserveTotalsOf,
} from '../state/entries.ts';
import { type Gathering, gather } from '../state/progress.ts';
import {
  balanceColumns,
  byFund,
  type ConservationReport,
  type Criteria,
  dateColumn,
  FUND_COLUMN,
  ledgerColumn,
  type ReportBody,
  textColumn,
} from './definition.ts';
import { PROGRESS_COLUMNS, totalRowOf } from './progress.ts';

const NONE = '*****';
const STALE = '##';
const STALE_NOTE = `${STALE} marks a county whose report is from an earlier month.`;

type CountyRow = ProgressRow & { readonly office: Office; readonly isStale: boolean };

interface Month extends Gathering {
  readonly books: StateBooks;
  readonly asOf: BusinessDate;
  /** Every county's lines, in the State's order of listing. */
  readonly rows: readonly CountyRow[];
}

async function loadMonth(view: View, { month, isMidMonth }: Criteria): Promise<Month> {
  const books = await loadStateBooks(view);
  const monthEnd = month ? endOfMonth(month) : monthToReport(books.fiscalYear, view.today);
  const asOf = isMidMonth ? view.today : monthEnd;
  const gathering = await gather(view, isMidMonth ? STC : asOf);
  const rows = inListingOrder(books, gathering.offices, asOf).flatMap((office) => {
    const report = gathering.reports.get(office.county);
    return (
      report?.rows.map((row) => ({
        ...row,
        office,
        isStale: endOfMonth(report.asOf) !== endOfMonth(asOf),
      })) ?? []
    );
  });
  return { ...gathering, books, asOf, rows };
}

/** The State's side of each fund that either side has. */
async function loadPositions(view: View, { asOf, rows }: Month): Promise<Position[]> {
  const kept = positionsOf(await loadStateLedger(view, fiscalYearOf(asOf)), asOf);
  return unique([...kept, ...rows].map(({ fund }) => fund))
    .sort()
    .map((fund) => positionOf(fund, kept));
}

const COUNTY_COLUMN = textColumn<Pick<CountyRow, 'office' | 'isStale'>>('County', ({ office, isStale }) =>
  isStale ? `${office.name} ${STALE}` : office.name,
);

async function notYetReported(view: View, criteria: Criteria): Promise<ReportBody> {
  const { offices, missing, reports, asOf } = await loadMonth(view, criteria);
  const columns: Column<Office>[] = [
    textColumn('Code', ({ county }) => county),
    textColumn('County', ({ name }) => name),
    dateColumn('Last reported', ({ county }) => reports.get(county)?.asOf ?? null),
  ];
  return {
    asOf,
    sections: [
      {
        grid: gridOf(columns, missing),
        note: `Received from ${offices.length - missing.length} of ${countOf(offices.length, 'county', 'counties')}.`,
      },
    ],
  };
}

async function differences(view: View, criteria: Criteria): Promise<ReportBody> {
  const month = await loadMonth(view, criteria);
  const rows = (await loadPositions(view, month)).flatMap(({ fund, counties }) =>
    inListingOrder(month.books, month.offices, month.asOf).flatMap((office) => {
      const reported = month.rows.find((row) => row.fund === fund && row.office === office)?.allocation;
      const kept = counties.find(({ county }) => county === office.county)?.amount;
      const gap = decimal(reported ?? 0)
        .minus(kept ?? 0)
        .abs();
      const isStale = month.reports.has(office.county) && month.missing.includes(office);
      return gap.isZero() ? [] : [{ fund, office, isStale, reported, kept, gap: toMoney(gap) }];
    }),
  );
  const orNone = (amount: Money | undefined): string => (amount === undefined ? NONE : formatMoney(amount));
  const columns: Column<(typeof rows)[number]>[] = [
    FUND_COLUMN,
    COUNTY_COLUMN,
    textColumn('Conservation 305', ({ reported }) => orNone(reported)),
    textColumn('State ledger', ({ kept }) => orNone(kept)),
    ledgerColumn('Difference', ({ gap }) => gap, false),
  ];
  return {
    asOf: month.asOf,
    sections: [
      { grid: gridOf(columns, rows), note: `${NONE} marks a side with no allocation on file. ${STALE_NOTE}` },
    ],
  };
}

const NO_DISTRICT = 'not assigned';

async function progress(view: View, criteria: Criteria): Promise<ReportBody> {
  const { books, rows, asOf } = await loadMonth(view, criteria);
  const figures = [...balanceColumns<ProgressRow>(), ledgerColumn<ProgressRow>('Outstanding', outstandingIn)];
  const districtFor = ({ office }: CountyRow): string =>
    districtOf(books, office.county, asOf) || NO_DISTRICT;
  const sections = byFund(rows, criteria.fund).flatMap(([fund, own]): Section[] => {
    const districts = sortBy(groupBy(own, districtFor), ([district]) => district.padStart(10, '0'));
    const detail = districts.map(([district, counties]) => ({
      title: `${fund}, district ${district}`,
      grid: gridOf<CountyRow>([COUNTY_COLUMN, ...figures], counties),
    }));
    const totals = gridOf(
      [{ ...FUND_COLUMN, label: 'District' }, ...figures],
      districts.map(([district, counties]) => totalRowOf(district, counties)),
    );
    return [...(criteria.isSummary ? [] : detail), { title: `${fund}, the whole State`, grid: totals }];
  });
  return {
    asOf,
    sections: rows.some(({ isStale }) => isStale) ? [...sections, { note: STALE_NOTE }] : sections,
  };
}

async function consolidated(view: View, criteria: Criteria): Promise<ReportBody> {
  const { rows, asOf } = await loadMonth(view, criteria);
  const sections = byFund(
    sortBy(rows, ({ office }) => office.name),
    criteria.fund,
  ).map(([title, own]) => ({
    startsPage: true,
    title,
    grid: gridOf<CountyRow>([COUNTY_COLUMN, ...PROGRESS_COLUMNS], own),
    ...(own.some(({ isStale }) => isStale) && { note: STALE_NOTE }),
  }));
  return { asOf, sections };
}

/** What is obligated is c4 - c5 + c6 of the counties' own ledgers (2-CONSV par. 606 D). */
async function allocationSummary(view: View, criteria: Criteria): Promise<ReportBody> {
  const month = await loadMonth(view, criteria);
  const rows = (await loadPositions(view, month)).map((position) => {
    const { fund, allocation } = position;
    const counties = addColumns(month.rows.filter((row) => row.fund === fund));
    const obligated = toMoney(decimal(outstandingIn(counties)).plus(counties.earned));
    return {
      fund,
      allocation,
      counties: counties.allocation,
      obligated,
      ...reserveTotalsOf(month.books, position),
    };
  });
  const columns: Column<(typeof rows)[number]>[] = [
    FUND_COLUMN,
    ledgerColumn('State allocation (1)', (row) => row.allocation),
    ledgerColumn('Counties (2)', (row) => row.counties),
    ledgerColumn('T/A reserve (3)', (row) => row.assistance),
    ledgerColumn('C/S reserve (4)', (row) => row.costShare),
    ledgerColumn('Difference (5)', (row) =>
      toMoney(decimal(row.allocation).minus(row.counties).minus(row.assistance).minus(row.costShare)),
    ),
    ledgerColumn('Obligated (6)', (row) => row.obligated),
    ledgerColumn('Unobligated (7)', (row) =>
      toMoney(decimal(row.allocation).minus(row.assistance).minus(row.obligated)),
    ),
  ];
  return {
    asOf: month.asOf,
    sections: [...groupBy(rows, ({ fund }) => partsOf(fund).program)].map(([title, own]) => ({
      title,
      grid: gridOf(columns, own),
    })),
  };
}

export const STATE_PROGRESS_REPORTS: readonly ConservationReport[] = [
  {
    id: 'not-yet-reported',
    code: '',
    title: 'Counties Not Yet Reported',
    criteria: ['month'],
    build: notYetReported,
  },
  {
    id: 'differences',
    code: 'EEG235-R006',
    title: 'Allocation Differences',
    criteria: ['month'],
    build: differences,
  },
  {
    id: 'progress',
    code: 'EEG330-R002',
    title: 'Progress by District',
    criteria: ['fund', 'month', 'isSummary'],
    build: progress,
  },
  {
    id: 'state-305',
    code: 'EEG320-R001',
    title: 'State Conservation 305',
    criteria: ['fund', 'month', 'isMidMonth'],
    build: consolidated,
  },
  {
    id: 'allocation-summary',
    code: 'EEG390-R001',
    title: 'State Allocation Summary',
    criteria: ['month'],
    build: allocationSummary,
  },
];
