import { acreageReports, sharersIn } from '../../../farms/acreage/records.ts';
import { groupBy, unique } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { prefixOf } from '../../../kernel/ids.ts';
import { type DecimalText, decimal } from '../../../kernel/money.ts';
import { CHECKS, valueInForce } from '../../../producers/eligibility-checks.ts';
import { loadNames } from '../../../producers/names.ts';
import { YearFiles } from '../../../producers/year-files.ts';
import { column } from '../../../reports/grid.ts';
import { defineReport, type Report, type ReportFilter } from '../../../reports/report.ts';
import { sumOf } from '../arithmetic/rounding.ts';
import { loadLdps } from '../ldp/records.ts';
import { loadLoans } from '../model/loan.ts';
import { quantityIn } from '../model/position.ts';
import { loadPlantings, loadUses } from '../views/production.ts';
import { group } from './subjects.ts';

/** The producers asked for, or else everyone with a loan or LDP in these years. */
async function borrowersIn(view: View, filter: ReportFilter, years: readonly number[]): Promise<string[]> {
  if (filter.producerIds.length > 0) return [...filter.producerIds];
  const records = [...(await loadLoans(view)), ...(await loadLdps(view))].filter(({ year }) =>
    years.includes(year),
  );
  return unique(records.flatMap(({ parties }) => parties.map(({ producerId }) => producerId)));
}

interface Eligible {
  readonly name: string;
  readonly commodity: string;
  readonly farms: string;
  readonly acres: DecimalText;
  /** Blank where a yield is missing. */
  readonly projected: DecimalText;
  readonly used: DecimalText;
}

async function loadEligible(view: View, filter: ReportFilter): Promise<Eligible[]> {
  const { year } = filter;
  const growers =
    filter.producerIds.length > 0
      ? []
      : (await view.scan(acreageReports, { prefix: prefixOf(view.county, year) })).flatMap(sharersIn);
  const ids = unique([...growers, ...(await borrowersIn(view, filter, [year]))]);
  const keyOf = ({ producerId, commodity }: { producerId: string; commodity: string }): string =>
    `${producerId} ${commodity}`;
  const [plantings, uses] = [await loadPlantings(view, year, ids), await loadUses(view, year, ids)];
  const [planted, used] = [groupBy(plantings, keyOf), groupBy(uses, keyOf)];
  const nameOf = await loadNames(view, ids);
  return [...new Map([...plantings, ...uses].map((one) => [keyOf(one), one]))].map(
    ([key, { producerId, commodity }]) => {
      const own = planted.get(key) ?? [];
      return {
        name: nameOf(producerId),
        commodity,
        farms: unique(own.map(({ farm }) => farm)).join(', '),
        acres: sumOf(own, ({ acres }) => acres).toFixed(),
        projected:
          own.length > 0 && own.every(({ projected }) => projected)
            ? sumOf(own, ({ projected }) => projected ?? '0').toFixed()
            : '',
        used: quantityIn(used.get(key) ?? []).toFixed(),
      };
    },
  );
}

const eligibleQuantity = defineReport<Eligible>({
  id: 'eligible-quantity',
  group,
  title: 'Eligible Quantity',
  description: 'Acres at the committee’s yield, against what loans and LDPs have used',
  note: 'The projected quantity is blank where there is no acreage report or no committee yield.',
  ignores: ['program', 'references', 'dates'],
  load: loadEligible,
  columns: [
    column('Producer', 'text', ({ name }) => name, { weight: 2 }),
    column('Commodity', 'text', ({ commodity }) => commodity),
    column('Farms', 'text', ({ farms }) => farms),
    column('Acres', 'number', ({ acres }) => acres),
    column('Projected', 'number', ({ projected }) => projected),
    column('Used', 'number', ({ used }) => used),
    column(
      'Remaining',
      'number',
      ({ projected, used }) => projected && decimal(projected).minus(used).toFixed(),
    ),
  ],
  sort: [({ name }) => name, ({ commodity }) => commodity],
});

const FLAGS = ['ad1026', 'conservation', 'controlledSubstance', 'activelyEngaged', 'agi'] as const;

const flagList = defineReport<{ id: string; name: string; values: readonly string[] }>({
  id: 'loan-eligibility-flags',
  group,
  title: 'Loan and LDP Eligibility Flags',
  description: 'The determinations behind each borrower’s loans, gains and LDPs',
  ignores: ['program', 'references', 'dates'],
  async load(view, filter) {
    const ids = await borrowersIn(view, filter, [filter.year]);
    const files = new YearFiles(filter.year);
    await files.load(view, ids);
    const nameOf = await loadNames(view, ids);
    return ids.map((id) => {
      const record = files.eligibility.get(id);
      return {
        id,
        name: nameOf(id),
        values: [
          ...FLAGS.map((flag) => (record && valueInForce(record, flag)) ?? 'Not on file'),
          record?.croplandFactor ?? '',
        ],
      };
    });
  },
  columns: [
    column('Producer', 'text', ({ name }) => name, { weight: 1.6 }),
    ...[...FLAGS.map((flag) => CHECKS[flag].label), 'Cropland factor'].map((label, place) =>
      column<{ values: readonly string[] }>(label, 'text', ({ values }) => values[place] ?? ''),
    ),
  ],
  sort: [({ name }) => name],
  link: ({ id }) => ({ to: 'producer', id }),
});

const woolAndMohair = defineReport<{ name: string; commodity: string; pounds: readonly DecimalText[] }>({
  id: 'wool-and-mohair',
  group,
  title: 'Wool and Mohair, Three Years',
  description: 'Pounds under loan or LDP in this crop year and the two before',
  ignores: ['program', 'references', 'dates'],
  async load(view, filter) {
    const years = [filter.year - 2, filter.year - 1, filter.year];
    const ids = await borrowersIn(view, filter, years);
    const uses = [];
    for (const year of years)
      uses.push(...(await loadUses(view, year, ids)).map((use) => ({ ...use, year })));
    const nameOf = await loadNames(view, ids);
    const fibers = groupBy(
      uses.filter(({ commodity }) => commodity === 'Wool' || commodity === 'Mohair'),
      (use) => `${use.producerId} ${use.commodity}`,
    );
    return [...fibers.values()].flatMap((own) =>
      own.slice(0, 1).map(({ producerId, commodity }) => ({
        name: nameOf(producerId),
        commodity,
        pounds: years.map((year) => quantityIn(own.filter((use) => use.year === year)).toFixed()),
      })),
    );
  },
  columns: [
    column('Producer', 'text', ({ name }) => name, { weight: 2 }),
    column('Commodity', 'text', ({ commodity }) => commodity),
    ...['Two years before', 'The year before', 'This crop year'].map((label, place) =>
      column<{ pounds: readonly string[] }>(label, 'number', ({ pounds }) => pounds[place] ?? '', {
        total: true,
      }),
    ),
  ],
  sort: [({ name }) => name, ({ commodity }) => commodity],
});

export const ELIGIBILITY_REPORTS: readonly Report[] = [eligibleQuantity, flagList, woolAndMohair];
