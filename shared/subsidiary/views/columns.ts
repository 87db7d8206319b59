import { keysOf } from '../../kernel/collections.ts';
import { formatDate, formatPercent } from '../../kernel/format.ts';
import { ANSWER_LABELS } from '../../producers/eligibility-rules.ts';
import {
  CONVERTED_WETLAND_FLAGS,
  CROP_INSURANCE_FLAGS,
  ERODIBLE_LAND_FLAGS,
  PLANTED_WETLAND_FLAGS,
} from '../../producers/findings.ts';
import { CONSERVATION_VALUES } from '../../producers/land-flags.ts';
import { type Column, column, type Grid } from '../../reports/grid.ts';
import type { HoldingRow, StandingFile } from './standing-file.ts';

type Limit = StandingFile['limitation']['limits'][number];
export type AllocationRow = Limit['parts'][number] & Pick<Limit, 'group'>;

function withYear(words: string, year: number | null): string {
  return year === null ? words : `${words} (${year})`;
}

export const COUNTY_COLUMNS: readonly Column<StandingFile['counties'][number]>[] = [
  column('County', 'text', (row) => (row.isControl ? `${row.name} (control)` : row.name), { weight: 1.4 }),
  column('Active through', 'text', (row) => row.through, { weight: 3 }),
];

export const FLAG_COLUMNS: readonly Column<StandingFile['flags'][number]>[] = [
  column('County', 'text', (row) => row.name),
  column(
    'Erodible land (HELC)',
    'text',
    (row) =>
      withYear(
        row.erodibleLand ? ERODIBLE_LAND_FLAGS[row.erodibleLand] : 'Not determined',
        row.erodibleLandYear,
      ),
    { weight: 2 },
  ),
  column(
    'Planted wetland (PCW)',
    'text',
    (row) => (row.plantedWetland ? PLANTED_WETLAND_FLAGS[row.plantedWetland] : 'No tracts'),
    { weight: 1.6 },
  ),
  column(
    'Converted wetland',
    'text',
    (row) => withYear(CONVERTED_WETLAND_FLAGS[row.convertedWetland], row.wetlandYear),
    { weight: 1.6 },
  ),
  column('Result (6-CP)', 'text', (row) =>
    row.conservation ? CONSERVATION_VALUES[row.conservation] : 'As entered',
  ),
  column('Crop insurance', 'text', (row) =>
    row.cropInsurance ? CROP_INSURANCE_FLAGS[row.cropInsurance] : '',
  ),
];

export const ALLOCATION_COLUMNS: readonly Column<AllocationRow>[] = [
  column('Limit', 'text', (row) => row.group),
  column('County', 'text', (row) => row.county),
  column('Allocated', 'money', (row) => row.amount),
  column('Used', 'money', (row) => row.used),
  column('Left', 'money', (row) => row.left),
];

export function allocationRows({ limits }: StandingFile['limitation']): AllocationRow[] {
  return limits.flatMap(({ group, parts, unallocated }) => [
    ...parts.map((part) => ({ group, ...part })),
    ...(Number(unallocated)
      ? [{ group, county: 'Unallocated', amount: unallocated ?? '', used: '', left: '' }]
      : []),
  ]);
}

export const BUSINESS = column<HoldingRow>('Business', 'text', (row) => row.business, { weight: 2 });
export const OWNER = column<HoldingRow>('Owner', 'text', (row) => row.owner, { weight: 2 });
export const THROUGH = column<HoldingRow>('Through', 'text', (row) => row.through, { weight: 2 });
export const SHARE = column<HoldingRow>('Actual share', 'percent', (row) => row.share, { weight: 0.9 });

export const DESIGNATION_COLUMNS: readonly Column<HoldingRow>[] = [
  column('Designation', 'text', (row) => row.designation),
  column('Permitted share', 'percent', (row) => row.permittedShare, { weight: 1 }),
];

export const VERSION_COLUMNS: readonly Column<StandingFile['versions'][number]>[] = [
  column('Crop or program', 'text', (row) => row.crop || 'All'),
  column('Farm', 'text', (row) => row.farmNumber || 'All'),
  column('Member', 'text', (row) => row.member, { weight: 2 }),
  column('Share', 'percent', (row) => row.share),
];

/** A column for each of five years. An answer that is blank in all of them is left out. */
export function eligibilityGrid(years: StandingFile['years']): Grid {
  const row = (
    label: string,
    value: (year: (typeof years)[number]) => string | null | undefined,
  ): string[] => [label, ...years.map((year) => value(year) ?? '')];
  const rows = [
    row('Status', ({ status }) => status),
    ...keysOf(ANSWER_LABELS).map((id) => row(ANSWER_LABELS[id], ({ record }) => record?.[id])),
    row('IRS result on income', ({ record }) => record?.agiIrsResult),
    row('Cropland factor', ({ record }) => record && formatPercent(record.croplandFactor)),
    row('Refuses payments', ({ record }) => (record?.refusesPayments ? 'Yes' : '')),
    row('Suspended', ({ record }) => record?.isSuspended && 'Yes'),
    row(
      'Last changed',
      ({ record }) => record?.changed && `${formatDate(record.changed.on)} in ${record.changed.county}`,
    ),
    row('By', ({ record }) => record?.changed?.by),
  ];
  return {
    headings: [
      { label: 'Answer', kind: 'text', weight: 1.8 },
      ...years.map(({ year }) => ({ label: String(year), kind: 'text' as const })),
    ],
    rows: rows.filter(([, ...values]) => values.some(Boolean)).map((cells) => ({ cells })),
  };
}
