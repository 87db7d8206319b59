import type { View } from '../../kernel/commands/definitions.ts';
import { daysBetween } from '../../kernel/dates.ts';
import { formatDate, formatNumber } from '../../kernel/format.ts';
import { matchesProgramAndReference } from '../../payments/reports/subjects.ts';
import { labelOfType } from '../../producers/business-types.ts';
import { FARMER_CATEGORIES } from '../../producers/eligibility-checks.ts';
import { namerOf } from '../../producers/names.ts';
import { CITIZENSHIPS } from '../../producers/records.ts';
import { amountColumn, type Column, column } from '../../reports/grid.ts';
import { defineReport, type Report, type ReportFilter } from '../../reports/report.ts';
import { yieldSteps } from './amounts.ts';
import { ORIGINS } from './application.ts';
import { limitFor } from './calculate.ts';
import { determinationColumn, fundIn, GROSS, IDENTITY, isLive, STATUS } from './columns.ts';
import type { Facts } from './facts.ts';
import { dissolutionOf, type Item, type Part } from './items.ts';
import { ITEM_COLUMNS, milkEstimateOf, signatureWords } from './printouts.ts';
import type { Removal } from './records.ts';
import {
  countyApplications,
  type FundStanding,
  loadStandings,
  type Obligation,
  type Standing,
} from './standing.ts';
import { FUNDS, LIMIT, PROGRAM_OF_FUND, YEAR } from './terms.ts';

interface Row extends Standing {
  readonly facts: Facts;
  readonly today: string;
}

function isWanted({ application, funds }: Standing, filter: ReportFilter): boolean {
  const { county, year, reference, details } = application;
  const programs = funds.length > 0 ? funds.map(({ fund }) => PROGRAM_OF_FUND[fund]) : [PROGRAM_OF_FUND.CCC];
  const named = [details.producerId, ...details.memberIds];
  return (
    year === filter.year &&
    programs.some((program) =>
      matchesProgramAndReference({ county, year, program, reference, payeeId: '', commodity: '' }, filter),
    ) &&
    (filter.producerIds.length === 0 || named.some((id) => filter.producerIds.includes(id)))
  );
}

async function loadRows(view: View, filter: ReportFilter): Promise<Row[]> {
  const { standings, facts } = await loadStandings(view, await countyApplications(view));
  return standings
    .filter((one) => isWanted(one, filter))
    .map((one) => ({ ...one, facts, today: view.today }));
}

/** 4-CFAP par. 71 names the reports, and gives no layouts. Each application gives some rows, in order of producer. */
function report<More extends object>(
  [id, title, description]: readonly [string, string, string],
  rowsOf: (row: Row) => readonly More[],
  columns: readonly Column<Row & More>[],
): Report {
  return defineReport<Row & More>({
    ...{
      id: `cfap-${id}`,
      title: `CFAP 2 ${title}`,
      description,
      group: `CFAP 2 applications (${YEAR})`,
      note: `Every CFAP 2 application is in program year ${YEAR}.`,
      ignores: ['dates'],
    },
    load: async (view, filter) =>
      (await loadRows(view, filter)).flatMap((row) => rowsOf(row).map((more) => ({ ...row, ...more }))),
    columns: [
      column('County', 'text', (row) => row.application.county, { weight: 0.7 }),
      ...IDENTITY,
      ...columns,
    ],
    sort: [(row) => row.name.toLowerCase()],
    link: ({ application }) => ({ to: 'application', id: application.id }),
  });
}

const once = (isListed: boolean): object[] => (isListed ? [{}] : []);

const FUND_COLUMNS = FUNDS.flatMap((fund) => [
  determinationColumn(fund),
  column<Standing>(`${fund} obligation`, 'text', (row) => fundIn(row, fund)?.obligation?.status ?? '', {
    weight: 1.1,
  }),
]);

function itemsIn(row: Row, keep: (item: Item) => boolean): Item[] {
  return isLive(row) ? row.earnings.flatMap(({ items }) => items).filter(keep) : [];
}

function partReport(id: string, part: Part, more: readonly Column<Row & Item>[] = []): Report {
  const title = part.replace(/\b(?!and)\w/g, (letter) => letter.toUpperCase());
  const description = `${part}: each figure, override, rate and amount`;
  return report([id, title, description], (row) => itemsIn(row, (item) => item.part === part), [
    ...ITEM_COLUMNS,
    ...more,
  ]);
}

function yieldUsed({ application: { details }, commodity, override, facts }: Row & Item): string {
  const crop = details.crops?.find((one) => one.crop === commodity);
  return (crop && yieldSteps(crop, override ?? undefined, facts.parameters).at(-1)?.value) ?? '';
}

function adjustmentsOf(row: Row): { what: string; stated: string; committee: string }[] {
  const { details } = row.application;
  const figures = itemsIn(row, ({ override }) => override !== null).map((item) => {
    const isCrop = item.part === 'Crops';
    const stated = isCrop ? yieldUsed({ ...row, ...item, override: null }) : item.quantity;
    return {
      what: `${item.commodity}, ${isCrop ? 'yield' : item.unit}`,
      stated: stated && formatNumber(stated),
      committee: formatNumber(item.override ?? '0'),
    };
  });
  const date = isLive(row) && details.milkPounds !== null && details.overrides?.dissolvedOn;
  const stated = details.dissolvedOn ? formatDate(details.dissolvedOn) : '';
  return date ? [...figures, { what: 'Dissolution date', stated, committee: formatDate(date) }] : figures;
}

type Obligated = FundStanding & { readonly obligation: Obligation };

function obligationReport(
  names: readonly [string, string, string],
  statuses: readonly Obligation['status'][],
): Report {
  const rowsOf = ({ funds }: Row): Obligated[] =>
    funds.filter(
      (one): one is Obligated => one.obligation !== null && statuses.includes(one.obligation.status),
    );
  return report(names, rowsOf, [
    column('Fund', 'text', (row) => row.fund, { weight: 0.7 }),
    column('Approved', 'date', (row) => row.determination?.on ?? ''),
    column('Obligation', 'text', (row) => row.obligation.status, { weight: 1 }),
    column('Reason', 'text', (row) => row.obligation.reason, { weight: 3 }),
    amountColumn('Gross', (row) => row.gross),
    amountColumn('Amount', (row) => row.obligation.amount),
  ]);
}

const enteredOn = ({ application }: Standing): string => application.history[0]?.on ?? '';

function demographicsOf({ application, facts: { files } }: Row): string {
  const { producerId } = application.details;
  const producer = files.producers.get(producerId);
  const categories = files.eligibility.get(producerId)?.categories ?? [];
  return [
    producer && labelOfType(producer.businessType),
    producer?.citizenship && CITIZENSHIPS[producer.citizenship],
    ...categories.map((one) => FARMER_CATEGORIES[one]),
  ]
    .filter(Boolean)
    .join('; ');
}

export const REPORTS: readonly Report[] = [
  report(
    ['status', 'Status', 'Every application, with both determinations and obligations'],
    () => once(true),
    [STATUS, ...FUND_COLUMNS, GROSS],
  ),
  partReport('dairy', 'Dairy', [
    column('Dissolved', 'date', ({ application }) => dissolutionOf(application.details) ?? ''),
    column('Estimated pounds', 'number', ({ application }) => milkEstimateOf(application.details)),
  ]),
  partReport('eggs', 'Eggs and broilers'),
  partReport('livestock', 'Livestock'),
  partReport('sales', 'Sales'),
  partReport('crops', 'Crops', [column('Yield used', 'number', yieldUsed)]),
  report(
    ['adjustments', 'Committee Adjustments', "The producer's figure and the committee's"],
    adjustmentsOf,
    [
      column('Figure', 'text', (row) => row.what),
      column('Producer gave', 'text', (row) => row.stated),
      column('Committee gave', 'text', (row) => row.committee),
    ],
  ),
  report<Removal>(
    ['removed', 'Approvals Removed', 'Approvals taken off by hand or by a changed figure'],
    ({ application }) => application.removals ?? [],
    [
      column('Fund', 'text', (row) => row.fund, { weight: 0.7 }),
      column('Approved', 'date', (row) => row.approvedOn),
      column('Removed', 'date', (row) => row.on),
      column('By', 'text', (row) => row.by),
      column('Why', 'text', (row) => row.why),
      STATUS,
    ],
  ),
  report<object>(
    ['age', 'Application Age', 'Days that Initiated and Enrolled applications have waited'],
    ({ status }) => once(status === 'Initiated' || status === 'Enrolled'),
    [
      STATUS,
      column('Entered', 'date', enteredOn),
      column('Days', 'number', (row) => String(daysBetween(enteredOn(row), row.today))),
      GROSS,
    ],
  ),
  obligationReport(
    ['obligations', 'Obligations', 'Each approved fund and its obligation'],
    ['Pending', 'Approved', 'Failed', 'Rejected'],
  ),
  obligationReport(
    ['failed', 'Failed and Rejected Obligations', 'With the reason for each'],
    ['Failed', 'Rejected'],
  ),
  report<object>(
    ['members', 'Limit Members', 'Entities that named working members'],
    (row) => once(isLive(row) && row.application.details.memberIds.length > 0),
    [
      column(
        'Members',
        'text',
        ({ application, facts }) =>
          application.details.memberIds.map(namerOf(facts.files.producers)).join('; '),
        { weight: 4 },
      ),
      column(
        'Limit',
        'money',
        ({ application, facts }) =>
          limitFor(application.details, facts)?.amount ?? facts.parameters.require(LIMIT, YEAR).value,
      ),
      GROSS,
    ],
  ),
  report(
    ['detail', 'Detail', 'Every application with its commodities, signature and demographics'],
    () => once(true),
    [
      STATUS,
      column('Demographics', 'text', demographicsOf),
      column('Filed', 'text', ({ application }) => ORIGINS[application.details.origin], { weight: 1 }),
      column('Signature', 'text', ({ application }) => signatureWords(application), { weight: 2.4 }),
      column(
        'Commodities',
        'text',
        ({ earnings }) => earnings.flatMap(({ items }) => items.map(({ commodity }) => commodity)).join(', '),
        { weight: 2 },
      ),
      ...FUNDS.map((fund) =>
        amountColumn<Standing>(`${fund} gross`, (row) => (isLive(row) && fundIn(row, fund)?.gross) || ''),
      ),
    ],
  ),
];
