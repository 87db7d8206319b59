import { settingsFile } from '#shared/accounting/settings';
import { DETAIL_FIELDS, saveVendor, setVendorAccount } from '#shared/accounting/vendors/commands';
import type { vendorList } from '#shared/accounting/vendors/queries';
import { TAX_ID_TYPES, VENDOR_TYPES } from '#shared/accounting/vendors/records';
import { pick } from '#shared/kernel/collections';
import { valueAt } from '#shared/kernel/field-values';
import { type Field, within } from '#shared/kernel/fields';
import { choice, field, formFor, offered, thenOpen } from '../../../ui/form/builders.ts';
import { openForm } from '../../../ui/form/open-form.ts';
import { type Answer, ask } from '../../../workstation/use-query.ts';
import { ACCOUNT_FIELDS, ifByDeposit } from '../../finance/fields.ts';
import { offeredCodes } from '../kit.tsx';

export type VendorRow = Answer<typeof vendorList>[number];

const optional = { optional: true };

function vendorFields(input: unknown): Field[] {
  const isChange = Boolean(valueAt(input, ['id']));
  const hasTaxIdOnFile = isChange || Boolean(valueAt(input, ['likeId']));
  const canHaveTaxId = { ...optional, when: ({ type }: Record<string, unknown>) => type !== 'A' };
  const details = [
    field('name', 'Name', 'text', 7),
    choice('type', 'Type', VENDOR_TYPES, 5, { initial: 'E' }),
    field('taxId', 'Tax ID', 'text', 4, {
      ...canHaveTaxId,
      secret: true,
      hint: hasTaxIdOnFile ? 'Blank keeps the one on file' : undefined,
    }),
    choice('taxIdType', 'Kind of tax ID', TAX_ID_TYPES, 3, { ...canHaveTaxId, blankLabel: 'As the type' }),
    field('taxName', 'Name on the W-9, if different', 'text', 5, canHaveTaxId),
    field('street', 'Remit address', 'text', 4, optional),
    field('street2', 'Second line', 'text', 4, optional),
    field('street3', 'Third line', 'text', 4, optional),
    field('city', 'City', 'text', 4, optional),
    field('state', 'State', 'text', 2, optional),
    field('zip', 'ZIP code', 'text', 3, optional),
    field('country', 'Country, if foreign', 'text', 3, optional),
    choice('terms', 'Usual terms', offered(input, 'allTerms'), 6, { initial: 'N30' }),
    field('producerId', 'Same as producer', 'producer', 6, {
      ...optional,
      hint: 'Their debts are then offset',
    }),
    choice('employeeId', 'Member of staff', offered(input, 'people'), 12, {
      ...optional,
      when: ({ type }) => type === 'P',
      hint: 'They cannot then approve their own claims',
    }),
    field('hasW9', 'A W-9 is on file', 'checkbox', 4),
    field('isReported', 'Gets a 1099', 'checkbox', 4),
    field('isHeld', 'Hold all payments', 'checkbox', 4),
  ];
  return [
    ...within('after', details),
    field('isTaxIdConfirmed', 'The tax ID has been confirmed with the vendor', 'checkbox'),
    ...(isChange
      ? [field('reason', 'Reason', 'text', 12, { ...optional, hint: 'Needed to change the 1099 flag' })]
      : []),
  ];
}

const vendorForm = formFor(saveVendor, vendorFields, {
  width: 720,
  afterward: (result, input) => (valueAt(input, ['staysPut']) ? undefined : thenOpen('vendor')(result)),
});

export async function startVendor(given: object = {}, title = 'Add a vendor'): Promise<void> {
  const { allTerms } = await offeredCodes();
  openForm(vendorForm, title, { ...given, allTerms, people: (await ask(settingsFile, null)).people });
}

function detailsOf(vendor: VendorRow): object {
  return pick({ ...vendor, taxId: '' }, DETAIL_FIELDS);
}

export function startVendorChange(vendor: VendorRow): Promise<void> {
  return startVendor(
    { id: vendor.id, before: detailsOf(vendor), after: detailsOf(vendor) },
    `Change ${vendor.name}`,
  );
}

export function startLocation(vendor: VendorRow): Promise<void> {
  const after = { ...detailsOf(vendor), street: '', street2: '', street3: '', city: '', zip: '' };
  return startVendor({ likeId: vendor.id, after }, `Add a remit location for ${vendor.name}`);
}

export const vendorAccountForm = formFor(setVendorAccount, () => [
  field('byDeposit', 'Pay by direct deposit', 'checkbox', 12, { initial: true }),
  ...ifByDeposit(ACCOUNT_FIELDS),
]);

export const VENDOR_FORMS = [vendorForm, vendorAccountForm];
