import { z } from 'zod';
import { noted } from '../../finance/history.ts';
import { requireOwn } from '../../finance/inputs.ts';
import { accountDetails, closeAccount, openAccount } from '../../finance/payees/commands.ts';
import { keysOf, pick, unique } from '../../kernel/collections.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { yearOf } from '../../kernel/dates.ts';
import { simplify } from '../../kernel/format.ts';
import { deriveId } from '../../kernel/ids.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { listOf, oneOf, optionalText, recordId } from '../../kernel/schemas.ts';
import { type Merge, producers } from '../../producers/records.ts';
import { loadLinked } from '../../producers/require-linked.ts';
import { loadIdSecret, withoutSeparators } from '../../producers/tax-id.ts';
import { KEYED_TERMS } from '../codes/fields.ts';
import { loadCodes, rowWith, USUAL_TERMS } from '../codes/tables.ts';
import { stop, stopOnFatal } from '../edits/failure.ts';
import { CENTER, PROCESSORS, requireProcessor } from '../settings.ts';
import { placeOf, vendorEdits } from './edits.ts';
import { loadVendors, TAX_ID_TYPES, type Vendor, type VendorDetails, vendors } from './records.ts';

const words = z.string('Fill this in.').trim().max(200).default('');
const no = z.boolean().default(false);
const link = recordId.nullable().default(null);

const details = z.object({
  type: words,
  name: words,
  taxName: optionalText.default(''),
  street: words,
  street2: words,
  street3: words,
  city: words,
  state: words.transform((state) => state.toUpperCase()),
  zip: words,
  country: words,
  /** On a change, blank keeps the one on file. */
  taxId: words.transform(withoutSeparators),
  taxIdType: oneOf(keysOf(TAX_ID_TYPES)).nullable().default(null),
  hasW9: no,
  isReported: no,
  terms: words.transform((terms) => terms || USUAL_TERMS),
  isHeld: no,
  producerId: link,
  employeeId: link,
});

export const DETAIL_FIELDS: readonly (keyof VendorDetails)[] = keysOf(details.shape);

/** What decides where the money goes, and who is barred from approving it as its payee. */
const PAYMENT_DETAILS = [
  'name',
  'street',
  'street2',
  'street3',
  'city',
  'state',
  'zip',
  'country',
  'taxId',
  'producerId',
  'employeeId',
] as const;

function withTaxIdType(given: VendorDetails): VendorDetails {
  const implied = ({ E: 'E', X: 'E', U: 'E', S: 'S', P: 'S' } as const)[given.type] ?? null;
  return { ...given, taxIdType: given.taxId ? (given.taxIdType ?? implied) : null };
}

/** A vendor without a tax ID shares a made-up number with its namesakes, so that their payments add up. */
async function identify(
  work: Work,
  { taxId, name }: VendorDetails,
  others: readonly Vendor[],
  formerId?: string,
): Promise<Pick<Vendor, 'number' | 'location' | 'taxpayerId'>> {
  const madeUp = others.filter((other) => !other.taxId);
  const number =
    taxId ||
    madeUp.find((other) => simplify(other.name) === simplify(name))?.number ||
    String(Number.parseInt(deriveId(work.county, simplify(name)).slice(0, 8), 36) % 1e9).padStart(9, '0');
  const siblings = others.filter((other) => other.number === number);
  // A tax ID that arrives late corrects the 1099 already issued, unless other locations share that form.
  const ownId = others.some((other) => other.taxpayerId === formerId) ? undefined : formerId;
  const derived = deriveId(`vendor${await loadIdSecret(work)}`, work.county, number);
  const isTaken = others.some((other) => other.taxpayerId === derived);
  const taxpayerId = siblings[0]?.taxpayerId ?? ownId ?? (isTaken ? work.newId('taxpayer') : derived);
  return { number, location: Math.max(0, ...siblings.map(({ location }) => location)) + 1, taxpayerId };
}

/** The producer of this county who has the vendor's tax ID. */
async function sameProducer(work: Work, { taxId, taxIdType }: VendorDetails): Promise<string | null> {
  const found = taxId ? await work.find(producers, 'taxId', [`${taxIdType}${taxId}`]) : [];
  return found.find(({ counties }) => counties.includes(work.county))?.id ?? null;
}

async function added(work: Work, given: VendorDetails, others: readonly Vendor[]): Promise<Vendor> {
  const identity = await identify(work, given, others);
  // Two offline workstations that add the same vendor give it the same id, so their invoices meet.
  const natural = deriveId(identity.taxpayerId, simplify(given.name), placeOf(given));
  const vendor = {
    ...given,
    ...identity,
    id: others.some(({ id }) => id === natural) ? work.newId('vendor') : natural,
    county: work.county,
    producerId: given.producerId ?? (await sameProducer(work, given)),
    account: null,
    setBy: Object.fromEntries(PAYMENT_DETAILS.map((field) => [field, work.actor.id])),
    reviewedIn: yearOf(work.today),
    history: [],
  };
  return noted(work, vendor, 'Added');
}

async function changed(
  work: Work,
  vendor: Vendor,
  given: VendorDetails,
  others: readonly Vendor[],
  reason: string,
): Promise<Vendor> {
  const fields = DETAIL_FIELDS.filter((field) => vendor[field] !== given[field]);
  if (fields.length === 0) return vendor;
  if (fields.includes('isReported') && !reason) {
    refuse({ field: ['reason'], message: 'Say why the 1099 flag is changing.' });
  }
  const identity = given.taxId !== vendor.taxId && {
    ...(await identify(work, given, others, vendor.taxpayerId)),
    producerId: given.producerId ?? (await sameProducer(work, given)),
  };
  const mine = PAYMENT_DETAILS.filter((field) => fields.includes(field)).map((field) => [
    field,
    work.actor.id,
  ]);
  const setBy = { ...vendor.setBy, ...Object.fromEntries(mine) };
  const what = unique(fields.map((field) => DETAIL_NAMES[field] ?? 'address')).join(', ');
  return noted(
    work,
    { ...vendor, ...given, ...identity, setBy },
    `Changed ${what}${reason && `: ${reason}`}`,
  );
}

const DETAIL_NAMES: Readonly<Partial<Record<keyof VendorDetails, string>>> = {
  type: 'type',
  name: 'name',
  taxName: 'tax name',
  taxId: 'tax ID',
  taxIdType: 'tax ID',
  hasW9: 'W-9',
  isReported: '1099 flag',
  terms: 'terms',
  isHeld: 'hold',
  producerId: 'producer record',
  employeeId: 'staff record',
};

export const saveVendor = defineCommand({
  name: 'accounts.saveVendor',
  title: 'Add or change a vendor',
  roles: PROCESSORS,
  input: z.object({
    id: link,
    /** For a new location: the vendor whose tax ID it shares. */
    likeId: link,
    before: z.looseObject({}).default({}),
    after: details,
    isTaxIdConfirmed: no,
    reason: optionalText.default(''),
  }),
  async run(work, { id, likeId, before, after, isTaxIdConfirmed, reason }) {
    await requireProcessor(work);
    const all = await loadVendors(work);
    const vendor = id === null ? null : await requireOwn(work, vendors, id, 'vendor');
    const onFile = after.type === 'A' ? undefined : (vendor ?? all.get(likeId ?? ''))?.taxId;
    const typed = { ...after, taxId: after.taxId || (onFile ?? '') };
    const opened = { ...before, taxId: vendor?.taxId };
    const given = withTaxIdType(
      vendor ? atField(['after'], () => mergeEdit(pick(vendor, DETAIL_FIELDS), opened, typed)) : typed,
    );
    const others = [...all.values()].filter((other) => other !== all.get(id ?? ''));
    const hasNotMoved = vendor !== null && placeOf(vendor) === placeOf(given) && vendor.name === given.name;
    stopOnFatal(vendorEdits(given, others, isTaxIdConfirmed || hasNotMoved), ['after']);
    if (given.terms !== KEYED_TERMS && !rowWith((await loadCodes(work)).terms, given.terms)) {
      stop('ACC-02', { field: ['after', 'terms'], detail: 'There are no such terms.' });
    }
    if (given.producerId && given.producerId !== vendor?.producerId) {
      (await loadLinked(work, [given.producerId]))(given.producerId, ['after', 'producerId']);
    }
    const saved = vendor
      ? await changed(work, vendor, given, others, reason)
      : await added(work, given, others);
    work.put(vendors, saved);
    return { id: saved.id };
  },
});

export const setVendorAccount = defineCommand({
  name: 'accounts.setVendorAccount',
  title: "Set a vendor's direct deposit",
  roles: CENTER,
  input: z.discriminatedUnion('byDeposit', [
    z.object({ vendorId: recordId, byDeposit: z.literal(false) }),
    accountDetails.extend({ vendorId: recordId, byDeposit: z.literal(true) }),
  ]),
  async run(work, input) {
    const vendor = await requireOwn(work, vendors, input.vendorId, 'vendor');
    await closeAccount(work, vendor.account);
    const account = input.byDeposit ? openAccount(work, vendor.id, { ...input, prenote: false }) : null;
    const setBy = { ...vendor.setBy, account: work.actor.id };
    const what = account
      ? `Direct deposit set, to the account ending in ${account.lastFour}`
      : 'Direct deposit ended';
    work.put(vendors, noted(work, { ...vendor, account, setBy }, what));
  },
});

/** ACC-26. */
export const reviewVendorFlags = defineCommand({
  name: 'accounts.reviewVendorFlags',
  title: "Confirm vendors' 1099 flags for the year",
  roles: PROCESSORS,
  input: z.object({ vendorIds: listOf(recordId) }),
  async run(work, { vendorIds }) {
    const all = await loadVendors(work);
    const reviewedIn = yearOf(work.today);
    for (const vendor of vendorIds.flatMap((id) => all.get(id) ?? [])) {
      work.put(vendors, noted(work, { ...vendor, reviewedIn }, `1099 flag confirmed for ${reviewedIn}`));
    }
  },
});

export async function followProducerMerges(work: Work, merges: readonly Merge[]): Promise<void> {
  for (const { duplicateId, survivorId } of merges) {
    for (const vendor of await work.find(vendors, 'producer', [duplicateId])) {
      work.put(vendors, { ...vendor, producerId: survivorId });
    }
  }
}
