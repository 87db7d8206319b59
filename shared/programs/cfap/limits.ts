import { type BusinessType, isJointOperation } from '../../producers/business-types.ts';
import { memberIdsOf } from '../../producers/records.ts';
import type { YearFiles } from '../../producers/year-files.ts';
import type { Stated } from './application.ts';

/** 4-CFAP par. 52 A says limited partnership and par. 14 C says LLP; the business type covers both. */
const MAY_RAISE: readonly BusinessType[] = [
  'corporation',
  's corporation',
  'llc',
  'limited partnership',
  'estate',
  'trust',
  'revocable trust',
];

export function mayRaiseLimit(files: YearFiles, producerId: string): boolean {
  const producer = files.producers.get(producerId);
  return producer !== undefined && MAY_RAISE.includes(producer.businessType);
}

function membersOf(files: YearFiles, id: string): string[] {
  return memberIdsOf(files.ownerships.get(id) ?? { members: [] });
}

/** Everyone with an interest anywhere in the structure (4-CFAP par. 52 A). */
export function ownersOf(files: YearFiles, producerId: string): Set<string> {
  const owners = new Set(membersOf(files, producerId));
  for (const id of owners) for (const below of membersOf(files, id)) owners.add(below);
  return owners;
}

/** 1, 2 or 3 (CFAP-12). Someone named who has since ceased to be an owner does not count. */
export function limitMultipleOf({ producerId, memberIds }: Stated, files: YearFiles): number {
  if (!mayRaiseLimit(files, producerId)) return 1;
  const owners = ownersOf(files, producerId);
  return Math.max(1, memberIds.filter((id) => owners.has(id)).length);
}

/** A joint operation has a limit for each first-level member, looking through other joint operations (CFAP-09). */
export function limitCountOf(stated: Stated, files: YearFiles): number {
  const passesThrough = (id: string): boolean => {
    const producer = files.producers.get(id);
    return producer !== undefined && isJointOperation(producer.businessType);
  };
  if (!passesThrough(stated.producerId)) return limitMultipleOf(stated, files);
  const reached = new Set([stated.producerId]);
  for (const id of reached)
    if (passesThrough(id)) for (const member of membersOf(files, id)) reached.add(member);
  return Math.max(1, [...reached].filter((id) => !passesThrough(id)).length);
}
