import type { HOLDS } from '../../../finance/receivables.ts';
import { indexBy } from '../../../kernel/collections.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { type Decimal, type DecimalText, decimal, lesser, notBelowZero } from '../../../kernel/money.ts';
import { type Layer, principalIn } from '../arithmetic/interest.ts';
import { sumOf } from '../arithmetic/rounding.ts';
import type { WarehouseReceipt } from '../tables/warehouses.ts';
import type { LoanType, StoredBin } from './application.ts';
import type { Party } from './parties.ts';

/** One bin or one warehouse receipt. A lot that is used up stays, with no quantity. */
export interface Lot {
  /** Its seal or receipt number. */
  readonly id: string;
  /** Null is the loan's own county. */
  readonly storedIn: string | null;
  readonly pledged: DecimalText;
  readonly quantity: DecimalText;
  /** The county's rate, the part of it that this lot's condition earns, and what was lent on each unit. */
  readonly countyRate: DecimalText;
  readonly rateShare: DecimalText;
  readonly rate: DecimalText;
  readonly isRateKeyed: boolean;
  readonly storageDeduction: DecimalText;
  readonly layers: readonly Layer[];
  readonly bin: StoredBin | null;
  /** As it was pledged, with the charges that were allowed. */
  readonly receipt: WarehouseReceipt | null;
  /** It gave a benefit, or no longer exists, so its receipt can never be pledged again. */
  readonly isSpent: boolean;
}

export interface LockIn {
  readonly on: BusinessDate;
  readonly value: DecimalText;
  readonly quantity: DecimalText;
  readonly used: DecimalText;
  readonly expiresOn: BusinessDate;
}

/** Leave to sell farm-stored collateral (CCC-681-1). */
interface Authorization extends Omit<LockIn, 'value'> {
  readonly buyer: string;
}

/** Collateral whose principal became a claim. It may still be delivered (12-PS par. 914). */
interface Claimed {
  readonly debtId: string;
  readonly quantity: DecimalText;
  readonly layers: readonly Layer[];
}

/** All that a transaction can change. It is never stored: it is the sum of the transactions that stand. */
export interface Position {
  readonly type: LoanType;
  readonly isEar: boolean;
  readonly lots: readonly Lot[];
  readonly maturesOn: BusinessDate;
  readonly previousMaturity: BusinessDate | null;
  readonly calledOn: BusinessDate | null;
  /** The first day on which principal may go to claims, once a demand or delivery notice has gone out. */
  readonly claimableOn: BusinessDate | null;
  readonly hold: keyof typeof HOLDS | null;
  readonly needsSpotCheck: boolean;
  readonly evidenceOn: BusinessDate | null;
  readonly lockIns: readonly LockIn[];
  readonly authorizations: readonly Authorization[];
  readonly estates: readonly { readonly producerId: string; readonly heirs: readonly Party[] }[];
  readonly claimed: readonly Claimed[];
  /** The keys of warehouse receipts that were handed to CCC in a settlement. */
  readonly delivered: readonly string[];
}

export const NOTHING_PLEDGED: Position = {
  type: 'certified',
  isEar: false,
  lots: [],
  maturesOn: '',
  previousMaturity: null,
  calledOn: null,
  claimableOn: null,
  hold: null,
  needsSpotCheck: false,
  evidenceOn: null,
  lockIns: [],
  authorizations: [],
  estates: [],
  claimed: [],
  delivered: [],
};

/** A change lists only the lots that it touches. */
export function changed(position: Position, change: Partial<Position>): Position {
  const lots = indexBy([...position.lots, ...(change.lots ?? [])], (lot) => lot.id);
  return { ...position, ...change, lots: [...lots.values()] };
}

export function openLots({ lots }: Pick<Position, 'lots'>): Lot[] {
  return lots.filter(({ quantity }) => quantity !== '0');
}

export function quantityIn(lots: readonly { readonly quantity: DecimalText }[]): Decimal {
  return sumOf(lots, ({ quantity }) => quantity);
}

export function principalOf(lots: readonly Pick<Lot, 'layers'>[]): Decimal {
  return principalIn(lots.flatMap(({ layers }) => layers));
}

export function nameOfLot({ id, receipt }: Pick<Lot, 'id' | 'receipt'>): string {
  return `${receipt ? 'Receipt' : 'Bin'} ${id}`;
}

/** What is outstanding beyond the unused part of these lock-ins. */
export function unlockedIn({ lots }: Position, lockIns: readonly LockIn[]): Decimal {
  return notBelowZero(
    quantityIn(lots).minus(sumOf(lockIns, ({ quantity, used }) => decimal(quantity).minus(used))),
  );
}

/**
 * What was never locked in leaves first. A lock-in that the quantity staying behind cannot use goes with the
 * rest, so that no transfer lets a quantity be locked twice (PS-24).
 */
export function divideLockIns(
  lockIns: readonly LockIn[],
  staying: Decimal,
): { kept: LockIn[]; moved: LockIn[] } {
  let room = staying;
  const parts = lockIns.map((lock) => {
    const unused = decimal(lock.quantity).minus(lock.used);
    const stays = lesser(room, unused);
    room = room.minus(stays);
    return {
      kept: { ...lock, quantity: stays.plus(lock.used).toFixed() },
      moved: { ...lock, quantity: unused.minus(stays).toFixed(), used: '0' },
    };
  });
  const isSome = ({ quantity }: LockIn): boolean => quantity !== '0';
  return {
    kept: parts.map(({ kept }) => kept).filter(isSome),
    moved: parts.map(({ moved }) => moved).filter(isSome),
  };
}
