import { z } from 'zod';
import { findRepeat, keysOf } from '../kernel/collections.ts';
import { defineCommand, type Work } from '../kernel/commands/definitions.ts';
import { mergeEdit } from '../kernel/commands/edit.ts';
import { compareIds, keyOf } from '../kernel/ids.ts';
import { atField, refuse } from '../kernel/refusal.ts';
import { fraction, listOf, oneOf, recordId, text, year } from '../kernel/schemas.ts';
import { hasMembers, labelOfType } from './business-types.ts';
import { loadNames, printedName } from './names.ts';
import { requireControl, underPersonRules } from './ownership-rules.ts';
import { findLoop, loadOwnershipsBelow } from './ownership-tree.ts';
import {
  asOfYear,
  memberIdsOf,
  membersChanged,
  type Ownership,
  ownerships,
  type Producer,
  producerChanged,
  producers,
  TAX_TREATMENTS,
} from './records.ts';
import { loadLinked, type RequireLinked } from './require-linked.ts';
import { loadStandings } from './standing.ts';
import { loadYearLock } from './year-lock.ts';

const MAX_MEMBERS = 2000;
const flag = text.nullable().default('Y');

const ownershipEdit = z.object({
  parentId: recordId,
  year,
  before: z.looseObject({}).optional(),
  after: z.object({
    taxTreatment: oneOf(keysOf(TAX_TREATMENTS)).default('usual'),
    earnsNothing: z.boolean().optional(),
    members: z
      .array(
        z.object({
          producerId: recordId,
          share: fraction,
          substantiveChange: flag,
          contribution: flag,
          permitted: flag,
          isLiable: z.boolean().optional(),
        }),
      )
      .max(MAX_MEMBERS),
  }),
});

type OwnershipEdit = z.output<typeof ownershipEdit>;

/** From 2009, shares that miss 100% are saved: the payment process decides what they cost (PAY-V2). */
export const saveOwnership = defineCommand({
  name: 'ownership.save',
  title: 'Record members and shares',
  roles: ['clerk'],
  input: z.object({ records: listOf(ownershipEdit) }),
  async run(work, { records }) {
    const requireLinked = await loadLinked(
      work,
      records.flatMap((record) => [record.parentId, ...memberIdsOf(record.after)]),
    );
    const onFile = await work.getMany(
      ownerships,
      records.map((record) => keyOf(record.parentId, record.year)),
    );
    const edits = records.map(({ parentId, year, after }, position) => ({
      producerId: parentId,
      year,
      field: ['records', position, 'after'],
      memberIds: memberIdsOf(after),
    }));
    const standingOf = await loadStandings(work, edits);
    const requireOpen = await loadYearLock(work);
    // What `headgate pay` loads has no `before`. It is taken as it is, and the payment process judges it.
    const typed = edits.filter((_, position) => records[position]?.before);
    await underPersonRules(work, typed, async () => {
      records.forEach((edit, position) => {
        const { parentId, year } = edit;
        atField(['records', position], () => {
          requireOpen(year);
          const parent = requireLinked(parentId, ['parentId']);
          requireControl(work, parent, standingOf(parentId, year), 'the members');
          const current = onFile.get(keyOf(parentId, year));
          checkMembers(requireLinked, asOfYear(parent, year), edit);
          checkVersions(requireLinked, edit, current);
          saveOne(work, parent, edit, current);
        });
      });
      await refuseLoops(work, records);
    });
  },
});

function saveOne(work: Work, parent: Producer, edit: OwnershipEdit, onFile?: Ownership): void {
  const { parentId, year, before, after } = edit;
  const { businessType } = asOfYear(parent, year);
  const current = onFile ?? { parentId, year, businessType, taxTreatment: 'usual', members: [] };
  const members = [...after.members].sort((a, b) => compareIds(a.producerId, b.producerId));
  const merged = atField(['after'], () =>
    mergeEdit(current, before ?? { ...current }, { ...after, members }),
  );

  const designations = merged.designations?.filter(({ path }) => memberIdsOf(merged).includes(path[0] ?? ''));
  if (merged.members.length === 0) work.remove(ownerships, keyOf(parentId, year));
  else work.put(ownerships, { ...merged, businessType, ...(designations && { designations }) });
  work.emit(membersChanged, { producerId: parentId, year, formerIds: memberIdsOf(current) });
  work.emit(producerChanged, { producerId: parentId, year });
  nameSoleMemberAsGrantor(work, parent, merged);
}

/** A venture's shares by crop or farm name only its members, and only people (SUB-V18). */
function checkVersions(requireLinked: RequireLinked, { after }: OwnershipEdit, onFile?: Ownership): void {
  const sharing = onFile?.versions?.flatMap(({ shares }) => shares.map(({ producerId }) => producerId)) ?? [];
  const memberIds = memberIdsOf(after);
  if (sharing.length === 0 || memberIds.length === 0) return;
  const hasBusiness = memberIds.some((id) => hasMembers(requireLinked(id, []).businessType));
  if (!hasBusiness && sharing.every((id) => memberIds.includes(id))) return;
  refuse({
    field: ['after', 'members'],
    message: hasBusiness
      ? 'A venture with shares by crop or farm cannot have a business as a member.'
      : 'A member who is being removed still has a share in a crop or farm.',
    cure: 'Change the shares by crop or farm first.',
  });
}

function checkMembers(requireLinked: RequireLinked, parent: Producer, edit: OwnershipEdit): void {
  const { members } = edit.after;
  if (members.length > 0 && !hasMembers(parent.businessType)) {
    refuse({
      field: ['parentId'],
      message: `${printedName(parent)} has the business type "${labelOfType(parent.businessType)}", which has no members.`,
    });
  }
  members.forEach((member, position) => {
    requireLinked(member.producerId, ['after', 'members', position, 'producerId']);
  });
  const repeat = findRepeat(members, (member) => member.producerId);
  if (repeat >= 0) {
    refuse({ field: ['after', 'members', repeat, 'producerId'], message: 'This member is listed twice.' });
  }
}

/** A revocable trust is its grantor for the limit (PAY-16), and a sole member can be no one else. */
function nameSoleMemberAsGrantor(work: Work, parent: Producer, { members }: Ownership): void {
  const [sole] = members;
  if (parent.businessType !== 'revocable trust' || parent.grantorId || !sole || members.length > 1) return;
  work.put(producers, { ...parent, grantorId: sole.producerId });
  for (const producerId of [parent.id, sole.producerId])
    work.emit(producerChanged, { producerId, year: null });
}

/** PAY-V1. */
async function refuseLoops(work: Work, records: readonly OwnershipEdit[]): Promise<void> {
  const below = await loadOwnershipsBelow(work, records);
  const cleared = new Set<string>();
  for (const { parentId, year } of records) {
    const loop = findLoop(below, parentId, year, cleared);
    if (!loop) continue;
    const nameOf = await loadNames(work, loop);
    const position = records.findLastIndex(
      (record) => record.year === year && loop.includes(record.parentId),
    );
    const record = records[position];
    const ownerId = loop[loop.indexOf(record?.parentId ?? '') + 1];
    const member = record?.after.members.findIndex(({ producerId }) => producerId === ownerId) ?? 0;
    refuse({
      field: ['records', position, 'after', 'members', member, 'producerId'],
      message: `This makes an ownership loop in ${year}: ${loop.map(nameOf).join(' is owned by ')}.`,
      cure: 'Remove one of these memberships.',
    });
  }
}
