import { defineQuery } from '../kernel/commands/definitions.ts';
import { keyOf, prefixOf } from '../kernel/ids.ts';
import type { DecimalText } from '../kernel/money.ts';
import { type BusinessType, hasMembers, isJointOperation } from './business-types.ts';
import {
  answerTo,
  CHECKS,
  type EligibilityFields,
  MEMBER_ONLY,
  RECORD_CHECK_IDS,
  valueInForce,
} from './eligibility-checks.ts';
import { loadNames, loadProducers, namerOf, printedName } from './names.ts';
import {
  combinations,
  eligibility,
  type Ownership,
  ownerships,
  type Producer,
  producers,
} from './records.ts';
import { lastFour } from './tax-id.ts';
import { loadYearFiles, type YearFiles } from './year-files.ts';

/** What is missing or failing on a producer's eligibility record, in a few words each. */
function paperworkGaps(businessType: BusinessType, record: EligibilityFields | undefined): string[] {
  if (!record) return ['No eligibility record'];
  return RECORD_CHECK_IDS.flatMap((id) => {
    const answer = answerTo(id, valueInForce(record, id));
    if (record[id] === MEMBER_ONLY) return [];
    if (answer === 'passes' || (id === 'agi' && isJointOperation(businessType))) return [];
    return [`${CHECKS[id].label} ${answer}`];
  });
}

function summaryOf(producer: Producer) {
  const { id, businessType, city } = producer;
  return { id, name: printedName(producer), businessType, lastFour: lastFour(producer.taxId), city };
}

/** The names of those of these producers that are on file, by id. */
export const producerNames = defineQuery(
  'producers.names',
  async (view, { ids }: { ids: readonly string[] }) =>
    Object.fromEntries(
      [...(await loadProducers(view, ids))].map(([id, producer]) => [id, printedName(producer)]),
    ),
);

export const producerList = defineQuery('producers.list', async (view, { year }: { year: number }) => {
  const linked = await view.find(producers, 'county', [view.county]);
  const records = await view.getMany(
    eligibility,
    linked.map(({ id }) => keyOf(id, year)),
  );
  return linked.map((producer) => ({
    ...summaryOf(producer),
    isMulticounty: producer.counties.length > 1,
    gaps: paperworkGaps(producer.businessType, records.get(keyOf(producer.id, year))),
  }));
});

export interface OwnerNode {
  readonly id: string;
  readonly name: string;
  readonly businessType: BusinessType;
  readonly share: DecimalText | null;
  readonly gaps: readonly string[];
  readonly ownership: Ownership | null;
  readonly members: readonly OwnerNode[];
}

const DEEPEST_LEVEL_DRAWN = 5;

function ownerTree(files: YearFiles, id: string, share: DecimalText | null, level: number): OwnerNode {
  const producer = files.producers.get(id);
  const businessType = producer?.businessType ?? 'other';
  const members = files.ownerships.get(id)?.members ?? [];
  const lacksMembers = hasMembers(businessType) && members.length === 0 && !producer?.grantorId;
  return {
    id,
    name: namerOf(files.producers)(id),
    businessType,
    share,
    ownership: files.ownerships.get(id) ?? null,
    gaps: [
      ...paperworkGaps(businessType, files.eligibility.get(id)),
      ...(lacksMembers ? ['No members recorded'] : []),
    ],
    members:
      level < DEEPEST_LEVEL_DRAWN
        ? members.map((member) => ownerTree(files, member.producerId, member.share, level + 1))
        : [],
  };
}

export const producerFile = defineQuery(
  'producers.file',
  async (view, { id, year }: { id: string; year: number }) => {
    const files = await loadYearFiles(view, year, [id]);
    const producer = files.producers.get(id);
    if (!producer) return null;
    const parents = (await view.find(ownerships, 'member', [id])).filter((parent) => parent.year === year);
    const parentName = await loadNames(
      view,
      parents.map((parent) => parent.parentId),
    );
    const nameOf = namerOf(files.producers);
    return {
      // The details form edits the record as it is now, whatever its type was in this year.
      producer: { ...((await loadProducers(view, [id])).get(id) ?? producer), taxId: '' },
      summary: summaryOf(producer),
      eligibility: files.eligibility.get(id) ?? null,
      yearsOnFile: (await view.scan(eligibility, { prefix: prefixOf(id) })).map((record) => record.year),
      ownership: files.ownerships.get(id) ?? null,
      tree: ownerTree(files, id, null, 0),
      memberOf: parents.map(({ parentId, members }) => ({
        id: parentId,
        name: parentName(parentId),
        share: members.find((member) => member.producerId === id)?.share ?? '0',
      })),
      combinations: (await view.find(combinations, 'member', [id]))
        .filter((combination) => combination.year === year)
        .map((combination) => ({ ...combination, names: combination.producerIds.map(nameOf) })),
      sharesLimitWith: files.holders
        .of(id)
        .producerIds.filter((other) => other !== id && !files.producers.get(other)?.mergedInto)
        .map((other) => ({ id: other, name: nameOf(other) })),
    };
  },
);
