import { readDate, readOneOf, readYesOrNo } from '../../import/cells.ts';
import { optional, required } from '../../import/columns.ts';
import { unique } from '../../kernel/collections.ts';
import { compareIds, keyOf } from '../../kernel/ids.ts';
import { FARMER_CATEGORIES, INCOME_RESULTS, NOTHING_ON_FILE } from '../../producers/eligibility-checks.ts';
import { combinationImporter, eligibilityImporter, memberImporter } from '../../producers/importers.ts';
import { combinations, eligibility, ownerships } from '../../producers/records.ts';
import { ACCEPTED_REASONS, combineProducers, IMPORTED } from '../../producers/save-combination.ts';
import { saveEligibility } from '../../producers/save-eligibility.ts';
import { saveOwnership } from '../../producers/save-ownership.ts';
import { labelReader, listReader } from './cells.ts';
import type { Directory } from './directory.ts';
import { agreed, compared, defineKind, given } from './kind.ts';

function keysFor({ all }: Directory, year: number): string[] {
  return all.map(({ id }) => keyOf(id, year));
}

export const memberKind = defineKind({
  id: 'members',
  title: 'Members',
  description:
    "One row for each member of a business in a year. A business's rows replace its list of members.",
  columns: (readProducer) => ({
    ...memberImporter.columns,
    parentId: required(memberImporter.columns.parentId.headings, readProducer),
    producerId: required(memberImporter.columns.producerId.headings, readProducer),
  }),
  groupBy: ['parentId', 'year'],
  producerColumns: ['parentId', 'producerId'],
  numberColumns: ['share'],
  async prepare({ view, directory, rows: all, has }) {
    const onFile = await view.getMany(
      ownerships,
      all.map(({ parentId, year }) => keyOf(parentId, year)),
    );
    return (rows) => {
      const [{ parentId, year }] = rows;
      const key = keyOf(parentId, year);
      const before = onFile.get(key);
      const members = rows.map(
        ({ year: _year, parentId: _parentId, taxTreatment: _taxTreatment, ...member }) => {
          const earlier = before?.members.find(({ producerId }) => producerId === member.producerId);
          return earlier ? { ...earlier, ...given(member, has) } : member;
        },
      );
      const taxTreatment = agreed(rows, 'taxTreatment') ?? before?.taxTreatment ?? 'usual';
      const value = {
        parentId,
        year,
        before: before ?? { taxTreatment: 'usual', members: [] },
        after: { ...before, taxTreatment, members },
      };
      const inOrder = [...members].sort((a, b) => compareIds(a.producerId, b.producerId));
      return {
        key,
        label: `${directory.nameOf(parentId)}, ${year}`,
        ...compared(
          before,
          { taxTreatment, members: inOrder },
          { command: saveOwnership, list: 'records', value },
        ),
      };
    };
  },
  exported: async (view, year, directory) =>
    [...(await view.getMany(ownerships, keysFor(directory, year))).values()].flatMap(
      ({ parentId, taxTreatment, members }) =>
        members.map((member) => ({ ...member, year, parentId, taxTreatment })),
    ),
});

const readIncomeResult = readOneOf(
  'an income result',
  INCOME_RESULTS.map((result) => [result] as const),
);
export const eligibilityKind = defineKind({
  id: 'eligibility',
  title: 'Eligibility',
  description: 'One row for each producer and year. A blank cell means that the form is not on file.',
  columns: (readProducer) => ({
    ...eligibilityImporter.columns,
    producerId: required(eligibilityImporter.columns.producerId.headings, readProducer),
    napIncome: optional(['nap_income'], readIncomeResult, null),
    disasterIncome: optional(['disaster_income'], readIncomeResult, null),
    farmIncomeCertifiedOn: optional(['farm_income_documented'], readDate, null),
    separateFromParent: optional(['separate_from_parent'], readYesOrNo, false),
    refusesPayments: optional(['refuses_payments'], readYesOrNo, false),
    categories: optional(['categories'], listReader(labelReader('a farmer category', FARMER_CATEGORIES)), []),
  }),
  producerColumns: ['producerId'],
  numberColumns: ['croplandFactor'],
  async prepare({ view, directory, rows, has }) {
    const onFile = await view.getMany(
      eligibility,
      rows.map(({ producerId, year }) => keyOf(producerId, year)),
    );
    return ([{ producerId, year, ...answers }]) => {
      const key = keyOf(producerId, year);
      const before = onFile.get(key) ?? NOTHING_ON_FILE;
      const changes = given(answers, has);
      const value = { producerId, year, before, after: { ...before, ...changes } };
      return {
        key,
        label: `${directory.nameOf(producerId)}, ${year}`,
        ...compared(onFile.get(key), changes, { command: saveEligibility, list: 'records', value }),
      };
    };
  },
  exported: async (view, year, directory) =>
    [...(await view.getMany(eligibility, keysFor(directory, year))).values()].map((record) => ({
      ...record,
      separateFromParent: record.separateFromParent ? 'Yes' : '',
      refusesPayments: record.refusesPayments ? 'Yes' : '',
      categories: record.categories.join('; '),
    })),
});

const readCombinationReason = readOneOf(
  'a reason for combining',
  ACCEPTED_REASONS.map((reason) => [reason]),
);

export const combinationKind = defineKind({
  id: 'combinations',
  title: 'Combinations',
  description: 'One row for each producer. Those with the same group and year share one payment limit.',
  columns: (readProducer) => ({
    ...combinationImporter.columns,
    producerIds: required(combinationImporter.columns.producerIds.headings, readProducer),
    reason: optional(['reason'], readCombinationReason, null),
  }),
  groupBy: ['group', 'year'],
  producerColumns: ['producerIds'],
  async prepare({ view, directory, rows: all }) {
    const found = await view.find(combinations, 'member', unique(all.map((row) => row.producerIds)));
    const accountOf = new Map(
      found.flatMap(({ id, year, producerIds }) =>
        producerIds.map((member) => [keyOf(member, year), id] as const),
      ),
    );
    return (rows) => {
      const [{ year }] = rows;
      const producerIds = rows.map((row) => row.producerIds);
      const accounts = unique(producerIds.map((id) => accountOf.get(keyOf(id, year))));
      const isOnFile = accounts.length === 1 && accounts[0] !== undefined;
      const value = { year, producerIds, reason: agreed(rows, 'reason') ?? IMPORTED };
      return {
        key: keyOf(year, ...unique(producerIds).sort(compareIds)),
        label: `${producerIds.map(directory.nameOf).join(' and ')}, ${year}`,
        isNew: !isOnFile,
        item: isOnFile ? null : { command: combineProducers, list: 'combinations', value },
      };
    };
  },
  exported: async (view, year, { byId }) =>
    (await view.find(combinations, 'member', [...byId.keys()]))
      .filter((combination) => combination.year === year)
      .flatMap(({ producerIds, reason }, place) =>
        producerIds.map((id) => ({ year, group: place + 1, producerIds: id, reason })),
      ),
});
