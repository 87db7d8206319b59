import { sameValue } from '../kernel/collections.ts';
import { type Decimal, decimal, notBelowZero, ONE, sum, ZERO } from '../kernel/money.ts';
import { isJointOperation } from './business-types.ts';
import { answerTo } from './eligibility-checks.ts';
import type { Member, Ownership } from './records.ts';

/** One year's ownership records, by parent. */
export type Owners = ReadonlyMap<string, Ownership>;

export const DEEPEST_LEVEL = 5;
const SHARE_PLACES = 4;

/** 2-PL par. 365 L. */
export const DESIGNATIONS = { Y: 'Selected', D: 'Declined', I: 'Insubstantial', C: 'Combined' } as const;

/** One way in which a last owner holds part of a paid entity. */
export interface OwnerPath {
  /** From the direct member down to the last owner. */
  readonly path: readonly string[];
  readonly ownerId: string;
  /** The product of the shares along it, rounded once (SUB-30). */
  readonly share: Decimal;
  /** The flag that loses it, or else the last owner's. Null is pending. */
  readonly flag: string | null;
}

export function keepsShare(flag: string | null): boolean {
  return answerTo('permitted', flag) === 'passes';
}

/** A path with no designation of its own follows the member's in the business they own directly (SUB-31). */
export function designationOf(
  paid: Ownership,
  path: readonly string[],
  parent: Ownership,
  member: Member,
): string | null {
  const own = paid.designations?.find((designation) => sameValue(designation.path, path));
  if (own) return own.flag;
  return isJointOperation(parent.businessType) ? 'Y' : member.permitted;
}

export function pathsInto(owners: Owners, paid: Ownership): OwnerPath[] {
  function below(parent: Ownership, above: Omit<OwnerPath, 'ownerId'>): OwnerPath[] {
    return parent.members.flatMap((member) => {
      const { producerId: ownerId } = member;
      const path = [...above.path, ownerId];
      const flag = keepsShare(above.flag) ? designationOf(paid, path, parent, member) : above.flag;
      const share = above.share.times(member.share);
      const inner = path.length < DEEPEST_LEVEL ? owners.get(ownerId) : undefined;
      if (inner) return below(inner, { path, share, flag });
      return [{ path, ownerId, share: share.toDecimalPlaces(SHARE_PLACES), flag }];
    });
  }
  return below(paid, { path: [], share: ONE, flag: 'Y' });
}

/** A direct member's actual share less the lost paths beneath it (SUB-32). */
function keptShareOf(
  member: Member,
  paths: readonly OwnerPath[],
  isLost: (path: OwnerPath) => boolean,
): Decimal {
  const beneath = paths.filter(({ path }) => path[0] === member.producerId);
  const lost = beneath.filter(isLost);
  if (lost.length === beneath.length) return ZERO;
  return notBelowZero(decimal(member.share).minus(sum(lost.map(({ share }) => share))));
}

export function keptShare(
  paid: Ownership,
  paths: readonly OwnerPath[],
  isLost: (path: OwnerPath) => boolean,
): Decimal {
  return sum(paid.members.map((member) => keptShareOf(member, paths, isLost)));
}

/** Direct and indirect interests in one entity are added (SUB-33). */
export function interestOf(ownerId: string, paths: readonly OwnerPath[]): Decimal {
  return sum(paths.filter((path) => path.ownerId === ownerId).map(({ share }) => share));
}

/** Levels of members below a parent. */
export function levelsBelow(owners: Owners, parentId: string, left = DEEPEST_LEVEL + 1): number {
  const members = left > 0 ? (owners.get(parentId)?.members ?? []) : [];
  return Math.max(0, ...members.map(({ producerId }) => 1 + levelsBelow(owners, producerId, left - 1)));
}
