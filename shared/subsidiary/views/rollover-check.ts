import { keysOf } from '../../kernel/collections.ts';
import { formatMoney, formatPercent } from '../../kernel/format.ts';
import { prefixOf } from '../../kernel/ids.ts';
import { sum } from '../../kernel/money.ts';
import { limitationSets } from '../../payments/limitation-sets.ts';
import { hasMembers } from '../../producers/business-types.ts';
import { AWAITING_NRCS } from '../../producers/eligibility-checks.ts';
import { ANSWER_LABELS } from '../../producers/eligibility-rules.ts';
import { flagsIn } from '../../producers/land-flags.ts';
import { combinations, diedBefore, type Producer } from '../../producers/records.ts';
import { loadPersonYears } from '../../producers/regime.ts';
import { oldestOpenYearAt } from '../../producers/year-lock.ts';
import { loadLimitFields, loadPaid } from '../allocation/limits.ts';
import { type CountyFiles, loadCountyFiles } from './county-files.ts';
import { defineFileReport } from './file-report.ts';
import { requestList } from './requests.ts';

type Finding = readonly [producerId: string, words: string];

function findingsFor({ files, standingOf, view, year }: CountyFiles, producer: Producer): string[] {
  const { id, businessType } = producer;
  const record = files.eligibility.get(id);
  const standing = standingOf(id);
  const isOnFarm = standing.interests.some(({ kind, county }) => kind === 'farm' && county === view.county);
  const { erodibleLand, plantedWetland, convertedWetland } = flagsIn(standing, view.county);
  const total = sum(files.ownerships.get(id)?.members.map(({ share }) => share) ?? ['1']);
  const open = keysOf(ANSWER_LABELS).filter((check) =>
    ['Pending', AWAITING_NRCS].includes(record?.[check] ?? ''),
  );
  return [
    ...open.map((check) => `${ANSWER_LABELS[check]} is still "${record?.[check]}".`),
    [erodibleLand, plantedWetland, convertedWetland].includes('A') && 'A conservation appeal is still open.',
    record?.isSuspended && 'Suspended for too many permitted entities.',
    isOnFarm && !record && 'On a farm, with no eligibility record.',
    isOnFarm && diedBefore(producer, `${year}-01-01`) && 'Died before this year, but is still on a farm.',
    isOnFarm &&
      businessType === 'other' &&
      'On a farm with the type "Other", which is only for groups of owners.',
    isOnFarm &&
      hasMembers(businessType) &&
      !producer.grantorId &&
      !files.ownerships.has(id) &&
      'No members are recorded.',
    !total.eq(1) && `The members' shares total ${formatPercent(total)}.`,
  ].filter((finding) => typeof finding === 'string');
}

async function allocationFindings({ view, year, countyName }: CountyFiles): Promise<Finding[]> {
  const sets = (await view.scan(limitationSets, { prefix: prefixOf(year) })).filter(
    ({ state, counties }) => state === 'in force' && counties.includes(view.county),
  );
  const paidOf = await loadPaid(
    view,
    year,
    sets.flatMap(({ producerIds }) => producerIds),
    await loadLimitFields(view, year),
  );
  return sets.flatMap(({ producerIds, allocations }) =>
    Object.entries(allocations).flatMap(([group, allocation]) =>
      [...paidOf(producerIds, group)]
        .filter(([county, paid]) => paid.gt(allocation[county] ?? paid))
        .map(
          ([county, paid]): Finding => [
            producerIds[0] ?? '',
            `${countyName(county)} has charged ${formatMoney(paid)} to the ${group} limit, more than its allocation.`,
          ],
        ),
    ),
  );
}

async function findingsIn(county: CountyFiles): Promise<Finding[]> {
  const { view, year, linked, paths, nameOf } = county;
  const { requests, transfers } = await requestList.run(view, {});
  const pending = (await loadPersonYears(view))(year) ? paths.filter(({ flag }) => flag === null) : [];
  const unnumbered = (await view.scan(combinations, { prefix: prefixOf(year) })).filter(
    ({ account }) => !account,
  );
  return [
    ...linked.flatMap((producer) =>
      findingsFor(county, producer).map((words): Finding => [producer.id, words]),
    ),
    ...pending.map(
      ({ paid, ownerId }): Finding => [paid.parentId, `${nameOf(ownerId)} has not selected or declined it.`],
    ),
    ...unnumbered.map(
      ({ producerIds }): Finding => [producerIds[0] ?? '', 'A combination has not reached the center.'],
    ),
    ...requests
      .filter((one) => one.year === year && !one.answer)
      .map((one): Finding => [one.producerId, `A ${one.form} is not answered.`]),
    ...transfers
      .filter((one) => one.year === year)
      .map((one): Finding => [one.producerId, 'A change of control county is not answered.']),
    ...(await allocationFindings(county)),
  ];
}

/** What rolling this year over would freeze in the oldest open year, or copy wrongly into the new one (SUB-45). */
export const rolloverCheck = defineFileReport({
  id: 'rollover',
  title: 'Before rollover',
  description: 'What would be locked or copied while still unsettled',
  async load(current: CountyFiles) {
    const { view, year } = current;
    const locking = (await oldestOpenYearAt(view, year + 1)) - 1;
    const years = [[current, 'Copied'] as const, [await loadCountyFiles(view, locking), 'Locked'] as const];
    const rows = [];
    for (const [county, fate] of years) {
      for (const [id, words] of await findingsIn(county))
        rows.push({ id, words, name: county.nameOf(id), fate: `${fate} (${county.year})` });
    }
    return rows;
  },
  columns: (column) => [
    column('Producer', 'text', (row) => row.name, { weight: 2 }),
    column('Would be', 'text', (row) => row.fate),
    column('What is unsettled', 'text', (row) => row.words, { weight: 4 }),
  ],
  subject: (row) => row.id,
});
