import type { Note } from '../../finance/history.ts';
import type { AccountLabel } from '../../finance/payees/records.ts';
import { groupBy, indexBy } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { simplify } from '../../kernel/format.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { defineTable } from '../../kernel/store/table.ts';
import { lastFour } from '../../producers/tax-id.ts';

/** F-17 sec. 6-3. */
export const VENDOR_TYPES = {
  E: 'Business with an EIN',
  S: 'Person with an SSN, not an employee',
  A: 'Tax ID unknown',
  F: 'Foreign address',
  X: 'Nonprofit',
  P: 'Employee',
  U: 'Utility, federal agency, refund or claim',
} as const;

export const TAX_ID_TYPES = { E: 'EIN', S: 'SSN' } as const;

export interface VendorDetails {
  readonly type: string;
  readonly name: string;
  /** The name that belongs to the tax ID, where it is not the trade name (ACC-26). */
  readonly taxName: string;
  readonly street: string;
  readonly street2: string;
  readonly street3: string;
  readonly city: string;
  readonly state: string;
  readonly zip: string;
  /** Empty for the United States. */
  readonly country: string;
  readonly taxId: string;
  readonly taxIdType: keyof typeof TAX_ID_TYPES | null;
  readonly hasW9: boolean;
  readonly isReported: boolean;
  readonly terms: string;
  readonly isHeld: boolean;
  /** The same party as a producer, whose debts are then offset. */
  readonly producerId: string | null;
  readonly employeeId: string | null;
}

/** One remit location of a vendor. */
export interface Vendor extends VendorDetails {
  readonly id: string;
  readonly county: string;
  /** Nine digits: the tax ID, or a number made up for a vendor without one. */
  readonly number: string;
  readonly location: number;
  /** Shared by every location of the number, whose payments go on one 1099. */
  readonly taxpayerId: string;
  /** Only the State office sets it. Without one the vendor is paid by check. */
  readonly account: AccountLabel | null;
  /** Who last set each payment detail. None of them may release this vendor's vouchers (ACC-06). */
  readonly setBy: Readonly<Record<string, string>>;
  /** The last calendar year in which its 1099 flag was reviewed. */
  readonly reviewedIn: number;
  readonly history: readonly Note[];
}

export const vendors = defineTable<Vendor, 'producer'>({
  name: 'accounts.vendors',
  key: (vendor) => keyOf(vendor.county, vendor.id),
  indexes: { producer: ({ producerId }) => (producerId ? [producerId] : []) },
  // Its bank account and 1099s are filed under these ids, as a producer's are.
  scope: (vendor) => ({ counties: [vendor.county], brings: [vendor.id, vendor.taxpayerId] }),
});

export type Vendors = ReadonlyMap<string, Vendor>;

export async function loadVendors(view: View): Promise<Vendors> {
  return indexBy(await view.scan(vendors, { prefix: prefixOf(view.county) }), (vendor) => vendor.id);
}

/** Number, type, source and location: 16 characters. */
export function keyOfVendor({ number, type, location }: Vendor): string {
  return `${number}${type}A${String(location).padStart(5, '0')}`;
}

/** The key as screens and reports show it. */
export function maskedKey(vendor: Vendor): string {
  return `…${lastFour(vendor.number)}${keyOfVendor(vendor).slice(vendor.number.length)}`;
}

/** ACC-01. */
export function shortNameOf(name: string): string {
  return simplify(name.replace(/(^|\s)(a|an|the)(?=\s|$)/gi, ' '))
    .toUpperCase()
    .slice(0, 10);
}

export function isPromptPaid({ type }: Pick<Vendor, 'type'>): boolean {
  return type !== 'P' && type !== 'U';
}

export function hasTaxId({ taxId, taxIdType }: VendorDetails): boolean {
  return taxId !== '' && taxIdType !== null;
}

export function hasWholeAddress({ city, state, zip, country, type }: VendorDetails): boolean {
  return city !== '' && (country !== '' || type === 'F' || (state !== '' && zip !== ''));
}

export function addressOfVendor({
  street,
  street2,
  street3,
  city,
  state,
  zip,
  country,
}: VendorDetails): string[] {
  return [street, street2, street3, [city, state, zip].filter(Boolean).join(' '), country].filter(Boolean);
}

/** What a keyer types and sees for each vendor: the name, and the place too where several share it. */
export function labelsOf(all: Vendors): Map<string, string> {
  const labels = new Map<string, string>();
  for (const namesakes of groupBy(all.values(), ({ name }) => simplify(name)).values()) {
    for (const vendor of namesakes) {
      labels.set(
        vendor.id,
        namesakes.length > 1 ? `${vendor.name}, ${vendor.city} ${maskedKey(vendor)}` : vendor.name,
      );
    }
  }
  return labels;
}

/** Finds the one vendor that some text means: by id, label, key, or the start of only one name. */
export function createVendorFinder(all: Vendors): (typed: string) => Vendor | undefined {
  const labels = labelsOf(all);
  const spellings = [...all.values()].map((vendor) => ({
    vendor,
    label: simplify(labels.get(vendor.id) ?? ''),
    others: [keyOfVendor(vendor), vendor.number, shortNameOf(vendor.name)].map(simplify),
  }));
  type Spelling = (typeof spellings)[number];
  return (typed) => {
    const sought = simplify(typed);
    const only = (test: (one: Spelling) => boolean): Vendor | undefined => {
      const found = sought ? spellings.filter(test) : [];
      return found.length === 1 ? found[0]?.vendor : undefined;
    };
    return (
      all.get(typed) ??
      only(({ label }) => label === sought) ??
      only(({ label, others }) => others.includes(sought) || label.startsWith(sought))
    );
  };
}
