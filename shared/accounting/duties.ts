import { requireOwn } from '../finance/inputs.ts';
import { unique } from '../kernel/collections.ts';
import type { Work } from '../kernel/commands/definitions.ts';
import type { Actor } from '../kernel/staff.ts';
import { stop } from './edits/failure.ts';
import { type Vendor, vendors } from './vendors/records.ts';
import type { Voucher } from './vouchers/records.ts';

export type Approver = Pick<Actor, 'id' | 'producerId'>;

/** Why this person cannot approve a payment to this vendor, if they cannot (ACC-06). */
export function barToPaying({ id, producerId }: Approver, vendor: Vendor | undefined): string | null {
  if (!vendor) return null;
  if (Object.values(vendor.setBy).includes(id)) return `You entered the payment details of ${vendor.name}.`;
  const isPayee = vendor.employeeId === id || (producerId !== null && vendor.producerId === producerId);
  return isPayee ? 'It pays you.' : null;
}

/** Returns the vendor of a posted voucher that this user may approve again. */
export async function requireNoHandIn(work: Work, { header, enteredBy }: Voucher): Promise<Vendor> {
  const vendor = await requireOwn(work, vendors, header.vendor ?? '', 'vendor');
  const bar = enteredBy.includes(work.actor.id)
    ? 'You keyed or changed it.'
    : barToPaying(work.actor, vendor);
  return bar ? stop('ACC-V4', { detail: bar }) : vendor;
}

/** Whoever released a voucher does not change it, and whoever changes it does not approve it (F-17 sec. 8-3). */
export function changedBy({ actor }: Work, voucher: Voucher): Voucher {
  if (voucher.approved?.userId === actor.id) stop('Z11', { detail: 'You released this voucher.' });
  return { ...voucher, enteredBy: unique([...voucher.enteredBy, actor.id]) };
}
