import { z } from 'zod';
import type { View } from '../../../kernel/commands/definitions.ts';
import { formatNumber } from '../../../kernel/format.ts';
import type { DecimalText } from '../../../kernel/money.ts';
import { type RecordLink, refuse } from '../../../kernel/refusal.ts';
import { recordId } from '../../../kernel/schemas.ts';
import { type Crop, nameOfCrop, unitOf } from '../commodities.ts';
import { flag } from '../inputs.ts';
import { isDraft, type Ldp, ldps, linkToLdp, nameOfLdp } from '../ldp/records.ts';
import { type Filed, type Loan, linkToLoan, loans, nameOfLoan, positionOf, quantityUsedBy } from './loan.ts';
import { type Lot, quantityIn } from './position.ts';

/** The approver's word, which covers only the loans and LDPs that they were shown. */
export const otherProduction = z.object({ seenIds: z.array(recordId).default([]), isOtherProduction: flag });

export type OtherProduction = z.output<typeof otherProduction>;

interface Portion {
  readonly quantity: DecimalText;
  /** A warehouse receipt or a ticket tells it from another of the same size. */
  readonly hasPaper: boolean;
}

interface Production extends Pick<Filed, 'id' | 'year' | 'parties'> {
  readonly crop: Crop;
  readonly portions: readonly Portion[];
}

export interface Lookalike {
  readonly id: string;
  readonly name: string;
  readonly message: string;
  readonly link: RecordLink | undefined;
}

export function productionOfLoan(
  { id, year, parties, application }: Loan,
  lots: readonly Pick<Lot, 'pledged' | 'receipt'>[],
): Production {
  const portions = lots.map(({ pledged, receipt }) => ({ quantity: pledged, hasPaper: receipt !== null }));
  return { id, year, parties, crop: application, portions };
}

export function productionOfLdp({ id, year, parties, request, lots }: Ldp): Production {
  const isByLoad = request.type === 'loads' || request.type === 'direct';
  const portions = lots.map(({ quantity }, place) => ({
    quantity,
    hasPaper: isByLoad ? Boolean(request.loads[place]?.ticket) : request.type === 'receipt',
  }));
  return { id, year, parties, crop: request, portions };
}

function withWhole({ portions }: Production): Portion[] {
  const whole = {
    quantity: quantityIn(portions).toFixed(),
    hasPaper: portions.every(({ hasPaper }) => hasPaper),
  };
  return [whole, ...portions];
}

function sharedQuantity(own: Production, other: Production): DecimalText | undefined {
  if (own.id === other.id || own.year !== other.year) return undefined;
  if (nameOfCrop(own.crop) !== nameOfCrop(other.crop)) return undefined;
  const theirs = withWhole(other);
  return withWhole(own).find(({ quantity, hasPaper }) =>
    theirs.some((one) => one.quantity === quantity && !(hasPaper && one.hasPaper)),
  )?.quantity;
}

/**
 * Production earns one benefit (7 CFR 1421.8), but a bin has no paper to know it by. So these are its producers'
 * other loans and LDPs with a lot, or a total, of just the same quantity. The center sees every county's.
 */
export async function findLookalikes(view: View, own: Production): Promise<Lookalike[]> {
  const ids = own.parties.map(({ producerId }) => producerId);
  const others = [
    ...(await view.find(loans, 'producer', ids))
      .filter((loan) => quantityUsedBy(loan).gt(0))
      .map((loan) => ({
        ...productionOfLoan(loan, positionOf(loan).lots),
        county: loan.county,
        name: nameOfLoan(loan),
        link: linkToLoan(loan),
      })),
    ...(await view.find(ldps, 'producer', ids))
      .filter((ldp) => !isDraft(ldp) && !ldp.removedOn)
      .map((ldp) => ({
        ...productionOfLdp(ldp),
        county: ldp.county,
        name: nameOfLdp(ldp),
        link: linkToLdp(ldp),
      })),
  ];
  return others.flatMap((other) => {
    const quantity = sharedQuantity(own, other);
    if (!quantity) return [];
    const isOwn = other.county === view.county;
    const name = isOwn ? other.name : `${other.name} in county ${other.county}`;
    const message = `${name} is already for ${formatNumber(quantity)} ${unitOf(own.crop)} of this producer’s ${own.year} ${nameOfCrop(own.crop)}.`;
    return [{ id: other.id, name, message, link: isOwn ? other.link : undefined }];
  });
}

/** A box that was ticked for one record does not pass another, as when two workstations enter the same request. */
export function requireOtherProduction(
  lookalikes: readonly Lookalike[],
  { seenIds, isOtherProduction }: OtherProduction,
): void {
  if (lookalikes.every(({ id }) => isOtherProduction && seenIds.includes(id))) return;
  refuse({
    field: ['seenIds'],
    conflict: { current: lookalikes.map(({ id }) => id) },
    message: lookalikes.map(({ message }) => message).join(' '),
    cure: 'Production is paid on once. Go on only if this is other production, and tick the box to say so.',
    link: lookalikes.find(({ id }) => !seenIds.includes(id))?.link,
  });
}

export function namesOf(lookalikes: readonly Lookalike[]): string {
  return lookalikes.map(({ name }) => name).join(', ');
}
