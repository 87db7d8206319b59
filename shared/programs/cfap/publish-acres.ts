import { markStale } from '../../applications/refresh.ts';
import {
  type AcreageReport,
  acreageReports,
  type ReportedField,
  sharersIn,
} from '../../farms/acreage/records.ts';
import { type Farm, type FarmKey, farmChanged, farmKeyOf, farms } from '../../farms/records.ts';
import { loadSurvivors } from '../../finance/payees/survivors.ts';
import { groupBy, indexBy, unique } from '../../kernel/collections.ts';
import { type Listener, on, type Work } from '../../kernel/commands/definitions.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { decimal, sum } from '../../kernel/money.ts';
import { producersMerged } from '../../producers/records.ts';
import { loadTable } from '../../tables/load-table.ts';
import { referenceRowsChanged } from '../../tables/reference-table.ts';
import { type FarmAcres, farmAcres, isEligible } from './acres.ts';
import type { CropAcres } from './application.ts';
import { liveApplicationsOf } from './records.ts';
import { countyYields, insuranceYields } from './tables.ts';
import { YEAR } from './terms.ts';

type Yields = Omit<CropAcres, 'crop' | 'acres'>;

interface Lookup {
  survivorOf(producerId: string): string;
  yieldsOn(farm: Farm, producerId: string, crop: string): Yields;
}

/** The version the producer last certified counts, even while a revision is a draft. */
function fieldsOf(report: AcreageReport | undefined): readonly ReportedField[] {
  return report?.certified?.fields ?? [];
}

async function loadLookup(
  work: Work,
  found: readonly Farm[],
  reports: readonly AcreageReport[],
): Promise<Lookup> {
  const places = unique(found.map(({ county }) => county)).map((county) => ({ county }));
  const benchmarks = await loadTable(work, countyYields, places);
  const insurance = await loadTable(work, insuranceYields, places);
  const policies = places.flatMap((place) => insurance.rows(place).map((row) => ({ ...row, ...place })));
  const survivorOf = await loadSurvivors(work, [
    ...reports.flatMap(({ certified }) => (certified ? sharersIn(certified) : [])),
    ...policies.map(({ producerId }) => producerId),
  ]);
  const insured = indexBy(policies, (row) =>
    keyOf(row.county, row.farmNumber, survivorOf(row.producerId), row.crop),
  );
  function yieldsOn({ county, number, physicalCounty }: Farm, producerId: string, crop: string): Yields {
    const policy = insured.get(keyOf(county, number, producerId, crop));
    const benchmark = benchmarks.find({ county }, { physicalCounty, crop });
    const used = policy?.approvedYield ? policy : benchmark;
    return {
      isInsured: policy !== undefined,
      insuranceYield: policy?.approvedYield ?? null,
      countyYield: benchmark?.benchmarkYield ?? null,
      yieldStatus: used?.status ?? 'sourced',
    };
  }
  return { survivorOf, yieldsOn };
}

function acresOn(farm: Farm, fields: readonly ReportedField[], lookup: Lookup): FarmAcres[] {
  const plots = fields
    .filter(isEligible)
    .flatMap(({ crop, reportedAcres, shares }) =>
      shares.map(({ producerId, share }) => ({
        producerId: lookup.survivorOf(producerId),
        crop,
        acres: decimal(reportedAcres).times(share),
      })),
    )
    .filter(({ acres }) => acres.gt(0));
  return [...groupBy(plots, ({ producerId }) => producerId)].map(([producerId, own]) => ({
    ...{ county: farm.county, year: farm.year, number: farm.number, producerId },
    crops: [...groupBy(own, ({ crop }) => crop)].map(([crop, ofCrop]) => ({
      crop,
      acres: sum(ofCrop.map(({ acres }) => acres)).toFixed(),
      ...lookup.yieldsOn(farm, producerId, crop),
    })),
  }));
}

/** Brings what other counties see of these farms up to date. */
async function publish(work: Work, changed: readonly FarmKey[]): Promise<void> {
  const keys = unique(changed.filter(({ year }) => year === YEAR).map(farmKeyOf));
  if (keys.length === 0) return;
  const found = [...(await work.getMany(farms, keys)).values()];
  const reports = await work.getMany(acreageReports, keys);
  const lookup = await loadLookup(work, found, [...reports.values()]);
  const rows = indexBy(
    found.flatMap((farm) => acresOn(farm, fieldsOf(reports.get(farmKeyOf(farm))), lookup)),
    farmAcres.key,
  );
  const published = await work.find(farmAcres, 'farm', keys);
  for (const earlier of published)
    if (!rows.has(farmAcres.key(earlier))) work.remove(farmAcres, farmAcres.key(earlier));
  for (const row of rows.values()) work.put(farmAcres, row);
  const sharerIds = [...published, ...rows.values()].map(({ producerId }) => producerId);
  markStale(work, await liveApplicationsOf(work, sharerIds), 'The reported acres changed');
}

export const acreListeners: readonly Listener[] = [
  on(farmChanged, publish),
  on(referenceRowsChanged, async (work, changes) => {
    const own = changes.filter(
      ({ tableId }) => tableId === countyYields.id || tableId === insuranceYields.id,
    );
    for (const county of unique(own.flatMap(({ county }) => county ?? [])))
      await publish(work, await work.scan(farmAcres, { prefix: prefixOf(county) }));
  }),
  on(producersMerged, async (work, merges) =>
    publish(
      work,
      await work.find(
        farmAcres,
        'producer',
        merges.flatMap(({ duplicateId, survivorId }) => [duplicateId, survivorId]),
      ),
    ),
  ),
];
