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
import { isMinorIn } from './holders.ts';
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
function paperworkGaps(producer: Producer, year: number, record: EligibilityFields | undefined): string[] {
  if (!record) return ['No eligibility record'];
  const gaps = record.refusesPayments ? ['Refuses payments'] : [];
  for (const id of RECORD_CHECK_IDS) {
    const answer = answerTo(id, valueInForce(record, id));
    const isExcused = record[id] === MEMBER_ONLY || (id === 'agi' && isJointOperation(producer.businessType));
    if (answer !== 'passes' && !isExcused) gaps.push(`${CHECKS[id].label} ${answer}`);
  }
  // Someone added as an adult is not asked for a parent, but may have been a child in an earlier year (PAY-16).
  if (isMinorIn(producer, year) && !producer.guardianId && !record.separateFromParent)
    gaps.push('Minor with no parent named');
  return gaps;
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

/** Twice a large county. A longer list takes seconds to read, so it is read only on request. */
const MOST_LISTED_UNASKED = 20_000;

/** Null if the list is too long to read unasked. */
export const producerList = defineQuery(
  'producers.list',
  async (view, { year, most = MOST_LISTED_UNASKED }: { year: number; most?: number | null }) => {
    const held = await view.scan(producers, most === null ? {} : { limit: most + 1 });
    if (most !== null && held.length > most) return null;
    const linked = held.filter(({ counties }) => counties.includes(view.county));
    const keys = linked.map(({ id }) => keyOf(id, year));
    const records = await view.getMany(eligibility, keys);
    return linked.map((producer, position) => ({
      ...summaryOf(producer),
      isMulticounty: producer.counties.length > 1,
      gaps: paperworkGaps(producer, year, records.get(keys[position] ?? '')),
    }));
  },
);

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
      ...(producer ? paperworkGaps(producer, files.year, files.eligibility.get(id)) : ['Not on file']),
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
