import { loadApplicants } from '../../../applications/hurricanes/applicants.ts';
import { HURRICANE_GROUP, HURRICANE_YEAR } from '../../../applications/hurricanes/declarations.ts';
import { groupBy, keysOf } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { producers } from '../../../producers/records.ts';
import { lastFour } from '../../../producers/tax-id.ts';
import { amountColumn, type Column, column } from '../../../reports/grid.ts';
import { defineReport, isInDates, type Report, type ReportFilter } from '../../../reports/report.ts';
import { AMOUNT_LABELS, type Loss, lossKeyOf } from './application.ts';
import { DISCREPANCY_COLUMNS } from './printouts.ts';
import { type StaleApplication, staleApplications } from './queries.ts';
import { isFor, loadSourceRecords, type SourceRecord } from './records.ts';

type Row = SourceRecord & { readonly isLinked: boolean };

async function loadRows(
  view: View,
  filter: ReportFilter,
  keep: (record: SourceRecord) => boolean,
): Promise<Row[]> {
  const records = (await loadSourceRecords(view, view.county, await loadApplicants(view, []))).filter(keep);
  const linked = await view.find(producers, 'county', [view.county]);
  const byEnding = groupBy(linked, ({ taxId }) => lastFour(taxId));
  return records.flatMap((record) => {
    const owner = (record.producerId ? linked : byEnding.get(record.idEnding))?.find((one) =>
      isFor(record, one),
    );
    const isWanted = filter.producerIds.length === 0 || filter.producerIds.includes(owner?.id ?? '');
    return isWanted && isInDates(record.date, filter) ? [{ ...record, isLinked: owner !== undefined }] : [];
  });
}

function columnsFor(category: Loss['category']): Column<Row>[] {
  const labels = AMOUNT_LABELS[category];
  return [
    column('Name', 'text', (row) => row.name, { weight: 1.9 }),
    column('ID', 'text', (row) => `${row.idEnding} ${row.idType}`, { weight: 0.7 }),
    column('Year', 'text', ({ loss }) => loss.cropYear, { weight: 0.6 }),
    column('Unit', 'text', ({ loss }) => loss.unit, { weight: 0.65 }),
    column(
      'Crop',
      'text',
      ({ loss }) => [loss.cropCode, loss.crop, loss.payType, loss.plantingPeriod].filter(Boolean).join(' '),
      { weight: 1.5 },
    ),
    ...keysOf(labels).map((name) =>
      amountColumn<Row>(labels[name], ({ loss }) =>
        name === 'payment' && loss.payment === '0.00' ? '' : loss[name],
      ),
    ),
  ];
}

const COMMON = {
  group: HURRICANE_GROUP,
  sort: [
    (row: Row) => (row.isLinked ? '0' : '1'),
    (row: Row) => row.name.toLowerCase(),
    (row: Row) => lossKeyOf(row.loss),
  ],
};

const DOWNLOADED = column<Row>('Downloaded', 'date', (row) => row.date);
const LINKED = column<Row>('Linked', 'text', (row) => (row.isLinked ? 'Yes' : 'No'), { weight: 0.7 });

type DiscrepancyRow = StaleApplication & StaleApplication['discrepancies'][number];

/** 5-DAP par. 836 to 839. */
export const HIP_REPORTS: readonly Report[] = [
  defineReport<Row>({
    ...COMMON,
    id: 'hip-download',
    title: 'HIP RMA Download',
    description: 'Crop-insurance indemnities: first of producers linked to the county, then of others',
    note: 'A record that is not linked matches nobody here by name and tax ID. Add or link the producer, or name them on the record.',
    ignores: ['year', 'program', 'references'],
    load: (view, filter) => loadRows(view, filter, ({ loss, bar }) => loss.category === 'insured' && !bar),
    columns: [LINKED, ...columnsFor('insured'), DOWNLOADED],
  }),
  defineReport<Row>({
    ...COMMON,
    id: 'hip-deleted',
    title: 'HIP RMA Deleted Records',
    description: 'Indemnities that RMA has withdrawn',
    ignores: ['year', 'program', 'references'],
    load: (view, filter) =>
      loadRows(view, filter, ({ loss, bar }) => loss.category === 'insured' && bar !== null),
    columns: [...columnsFor('insured'), DOWNLOADED],
  }),
  defineReport<Row>({
    ...COMMON,
    id: 'hip-nap-losses',
    title: 'HIP NAP Losses',
    description: 'NAP notices of loss, and whether each can be claimed',
    ignores: ['year', 'program', 'references', 'dates'],
    load: (view, filter) => loadRows(view, filter, ({ loss }) => loss.category === 'nap'),
    columns: [
      ...columnsFor('nap'),
      column('Can be claimed', 'text', ({ bar }) => (bar ? `No. ${bar}` : 'Yes'), { weight: 2 }),
    ],
  }),
  defineReport<DiscrepancyRow>({
    id: 'hip-discrepancies',
    group: HURRICANE_GROUP,
    title: 'HIP Discrepancies',
    description: 'Records added, removed or changed since each application copied them',
    ignores: ['year', 'program', 'references', 'dates'],
    load: async (view, { producerIds }) =>
      (await staleApplications.run(view, null))
        .filter(({ producerId }) => producerIds.length === 0 || producerIds.includes(producerId))
        .flatMap((stale) => stale.discrepancies.map((one) => ({ ...stale, ...one }))),
    columns: [
      column('Name', 'text', (row) => row.name, { weight: 1.8 }),
      column('ID', 'text', (row) => row.idEnding, { weight: 0.6 }),
      ...DISCREPANCY_COLUMNS,
      column('Downloaded', 'date', (row) => row.date),
    ],
    sort: [(row) => row.name.toLowerCase(), (row) => lossKeyOf(row.loss)],
    link: ({ id }) => ({ to: 'application', id, year: HURRICANE_YEAR }),
  }),
];
