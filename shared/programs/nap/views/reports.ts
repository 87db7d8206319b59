import { groupBy } from '../../../kernel/collections.ts';
import { prefixOf } from '../../../kernel/ids.ts';
import { loadCountyNames } from '../../../office/offices.ts';
import { FARMER_CATEGORIES } from '../../../producers/eligibility-checks.ts';
import { amountColumn, column } from '../../../reports/grid.ts';
import { defineReport, type Report } from '../../../reports/report.ts';
import { COVERAGE_STATES, LEVELS, linkToCoverage } from '../coverage/records.ts';
import { type CoverageTotals, coverageTotals } from '../coverage/store.ts';
import { loadCountyCrops } from '../crops.ts';
import { coverageList } from './coverage.ts';
import { yieldList } from './land.ts';
import { reconciliation } from './reconciliation.ts';

const COUNTED = { total: true, weight: 0.7 };

/** 1-NAP par. 1112. */
const yieldReview = defineReport<Awaited<ReturnType<typeof yieldList.run>>[number]>({
  id: 'nap-yield-review',
  group: 'NAP',
  title: 'NAP Approved Yield Review',
  description: 'Every approved yield, with those that must be reviewed',
  note: "A review is required where the approved yield is well above the county's expected yield (see Parameters).",
  ignores: ['program', 'producers', 'references', 'dates'],
  load: (view, { year }) => yieldList.run(view, { year }),
  columns: [
    column('Review', 'text', ({ needsReview }) => (needsReview ? 'Required' : '')),
    column('Unit', 'text', ({ unitNumber }) => unitNumber, { weight: 0.6 }),
    column('Producers', 'text', ({ names }) => names, { weight: 2 }),
    column('Crop, type, use, practice', 'text', ({ label }) => label, { weight: 2 }),
    column('Period', 'text', ({ row }) => row?.period ?? '', { weight: 0.6 }),
    column('T-yield', 'number', ({ row }) => row?.expectedYield ?? ''),
    column('Approved', 'number', ({ approved }) => approved?.value ?? ''),
    column('Status', 'text', ({ approved, problem }) => problem || (approved?.status ?? '')),
  ],
  sort: [({ unitNumber }) => unitNumber.padStart(8, '0'), ({ label }) => label],
  link: ({ year }) => ({ to: 'nap-yields', year }),
});

const byProducer = defineReport<Awaited<ReturnType<typeof coverageList.run>>[number]>({
  id: 'nap-coverage-by-producer',
  group: 'NAP',
  title: 'NAP Coverage by Producer',
  description: "Each producer's crops, fee and premium",
  ignores: ['program', 'references', 'dates'],
  load: async (view, { year, producerIds }) =>
    (await coverageList.run(view, { year })).filter(
      ({ producerId }) => producerIds.length === 0 || producerIds.includes(producerId),
    ),
  columns: [
    column('Producer', 'text', ({ name }) => name, { weight: 1.8 }),
    column('Status', 'text', ({ state }) => COVERAGE_STATES[state]),
    column('Crops', 'text', ({ cropNames }) => cropNames, { weight: 2.5 }),
    column('Waiver', 'text', ({ waiver }) => (waiver ? FARMER_CATEGORIES[waiver] : '')),
    column('In force', 'number', ({ covered }) => String(covered.length), COUNTED),
    amountColumn('Fee', ({ fee }) => fee),
    amountColumn('Premium', ({ premium }) => premium),
    amountColumn('Still owed', ({ owed }) => owed),
  ],
  sort: [({ name }) => name],
  link: linkToCoverage,
});

const byCrop = defineReport<{ label: string; level: string; count: number }>({
  id: 'nap-coverage-by-crop',
  group: 'NAP',
  title: 'NAP Coverage by Crop',
  description: "The county's coverage in force, by pay group and level",
  ignores: ['program', 'producers', 'references', 'dates'],
  async load(view, { year }) {
    const crops = await loadCountyCrops(view, year);
    const covered = (await coverageList.run(view, { year })).flatMap((coverage) => coverage.covered);
    return [...groupBy(covered, ({ payGroup, level }) => `${payGroup} ${level}`).values()].flatMap((alike) =>
      alike.slice(0, 1).map(({ payGroup, level }) => ({
        label: crops.groupLabel(payGroup),
        level: LEVELS[level],
        count: alike.length,
      })),
    );
  },
  columns: [
    column('Pay group', 'text', ({ label }) => label),
    column('Level', 'text', ({ level }) => level),
    column('Producers', 'number', ({ count }) => String(count), COUNTED),
  ],
  sort: [({ label }) => label, ({ level }) => level],
});

const byCounty = defineReport<CoverageTotals & { name: string }>({
  id: 'nap-coverage-by-county',
  group: 'NAP',
  title: 'NAP Coverage by County',
  description: "The State's crops, fees and premiums, as of the last sync",
  ignores: ['program', 'producers', 'references', 'dates'],
  async load(view, { year }) {
    const totals = await view.scan(coverageTotals, { prefix: prefixOf(year) + view.county.slice(0, 2) });
    const nameOf = await loadCountyNames(
      view,
      totals.map(({ county }) => county),
    );
    return totals.map((one) => ({ ...one, name: nameOf(one.county) }));
  },
  columns: [
    column('County', 'text', ({ name }) => name),
    column('Producers', 'number', ({ producers }) => String(producers), COUNTED),
    column('Crops', 'number', ({ crops }) => String(crops), COUNTED),
    amountColumn('Fees', ({ fees }) => fees),
    amountColumn('Premiums', ({ premiums }) => premiums),
  ],
  sort: [({ name }) => name],
});

export const NAP_REPORTS: readonly Report[] = [reconciliation, yieldReview, byProducer, byCrop, byCounty];
