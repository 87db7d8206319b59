import { groupBy } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { prefixOf } from '../../../kernel/ids.ts';
import type { SearchEntry } from '../../../office/search.ts';
import type { Task } from '../../../office/tasks.ts';
import { loadNames } from '../../../producers/names.ts';
import {
  bearsPremium,
  COVERAGE_STATES,
  type Coverage,
  coverages,
  linkToCoverage,
} from '../coverage/records.ts';
import { notices } from '../notices/records.ts';

function tasksFor(id: string, label: string, to: string, waiting: readonly { year: number }[]): Task[] {
  return [...groupBy(waiting, ({ year }) => year)].map(([year, ofYear]) => ({
    id: `${id}-${year}`,
    label,
    detail: `Crop year ${year}`,
    count: ofYear.length,
    link: { to, year },
  }));
}

function hasUnbilledBuyUp(coverage: Coverage): boolean {
  const { covered, fullPremium, acreage } = coverage;
  const isNothingPlanted = acreage.length > 0 && acreage.every(({ acres }) => acres === '0');
  const isBoughtUp = covered.some((election) => bearsPremium(coverage, election));
  return isBoughtUp && fullPremium === coverage.given.fullPremium && !isNothingPlanted;
}

export async function napTasks(view: View): Promise<Task[]> {
  const found = await view.scan(coverages, { prefix: prefixOf(view.county) });
  const drafts = found.filter(({ state }) => state === 'draft');
  const undecided = await view.find(notices, 'undecided', [view.county]);
  return [
    ...tasksFor('nap-notices', 'NAP notices of loss to decide', 'nap-notices', undecided),
    ...tasksFor('nap-drafts', 'NAP coverage to file', 'nap-coverages', drafts),
    ...tasksFor('nap-premiums', 'NAP premiums to bill', 'nap-coverages', found.filter(hasUnbilledBuyUp)),
  ];
}

export async function napSearchEntries(view: View): Promise<SearchEntry[]> {
  const found = await view.scan(coverages, { prefix: prefixOf(view.county) });
  const nameOf = await loadNames(
    view,
    found.map(({ producerId }) => producerId),
  );
  return found.map((coverage) => ({
    group: 'NAP coverage',
    label: `${coverage.year} NAP coverage`,
    detail: `${COVERAGE_STATES[coverage.state]} · ${nameOf(coverage.producerId)}`,
    link: linkToCoverage(coverage),
  }));
}
