import { getOrAdd, groupBy, indexBy, unique } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { Step } from '../../kernel/explanation.ts';
import { prefixOf } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import { loadParameters, type Parameters } from '../../kernel/parameters.ts';
import { refuse } from '../../kernel/refusal.ts';
import type { Table } from '../../kernel/store/table.ts';
import { loadYearFiles, type YearFiles } from '../../producers/year-files.ts';
import { type Coverage, coverages } from './coverage/records.ts';
import { type Crops, loadCrops, type Place } from './crops.ts';
import { type Notice, notices, unitKeyOfNotice } from './notices/records.ts';
import { missingUnit, type Unit, type UnitKey, unitKeyOf, units } from './units.ts';
import {
  approvedYieldOf,
  type YieldHistory,
  type YieldKey,
  yieldHistories,
  yieldKeyOf,
} from './yields/approved-yield.ts';

/** All that NAP's rules read about some producers, in their counties and years. */
export interface Facts {
  readonly parameters: Parameters;
  cropsIn(place: Place): Crops;
  filesIn(year: number): YearFiles;
  /** In every county and year. */
  coveragesOf(producerId: string): readonly Coverage[];
  unit(key: UnitKey): Unit | undefined;
  requireUnit(key: UnitKey): Unit;
  history(key: YieldKey): YieldHistory | undefined;
  requireYield(key: YieldKey): Step;
  noticesOn(key: UnitKey): readonly Notice[];
}

async function scanPlaces<Row>(view: View, table: Table<Row>, places: readonly Place[]): Promise<Row[]> {
  const found: Row[][] = [];
  for (const prefix of unique(places.map(({ county, year }) => prefixOf(county, year))))
    found.push(await view.scan(table, { prefix }));
  return found.flat();
}

export async function loadFacts(
  view: View,
  subjects: readonly (Place & { producerId: string })[],
): Promise<Facts> {
  const idsOf = (some: typeof subjects): string[] => unique(some.map(({ producerId }) => producerId));
  const parameters = await loadParameters(view);
  const cropsIn = await loadCrops(view, subjects);
  const files = new Map<number, YearFiles>();
  for (const [year, ofYear] of groupBy(subjects, (subject) => subject.year))
    files.set(year, await loadYearFiles(view, year, idsOf(ofYear)));
  const covers = groupBy(await view.find(coverages, 'producer', idsOf(subjects)), (one) => one.producerId);
  const unitsByKey = indexBy(await scanPlaces(view, units, subjects), unitKeyOf);
  const histories = indexBy(await scanPlaces(view, yieldHistories, subjects), yieldKeyOf);
  const noticesByUnit = groupBy(await scanPlaces(view, notices, subjects), unitKeyOfNotice);
  return {
    parameters,
    cropsIn,
    filesIn: (year) => present(files.get(year), "the year's files"),
    coveragesOf: (producerId) => getOrAdd(covers, producerId, () => []),
    unit: (key) => unitsByKey.get(unitKeyOf(key)),
    requireUnit: (key) => unitsByKey.get(unitKeyOf(key)) ?? refuse(missingUnit(key)),
    history: (key) => histories.get(yieldKeyOf(key)),
    requireYield(key) {
      const history =
        histories.get(yieldKeyOf(key)) ??
        refuse({
          message: `Unit ${key.unitNumber} has no approved yield for ${cropsIn(key).label(key.crop)}.`,
          cure: 'Record its yield history.',
          link: { to: 'nap-yields', year: key.year },
        });
      return approvedYieldOf(history, cropsIn(key), parameters).approved;
    },
    noticesOn: (key) => noticesByUnit.get(unitKeyOf(key)) ?? [],
  };
}
