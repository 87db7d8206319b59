import { beforeEach, expect, test } from 'vitest';
import { DETAIL_FIELDS, saveVendor, setVendorAccount } from '#shared/accounting/vendors/commands';
import { vendorList } from '#shared/accounting/vendors/queries';
import { keyOfVendor, shortNameOf, vendors } from '#shared/accounting/vendors/records';
import { pick } from '#shared/kernel/collections';
import { openAccounts } from '../../support/areas/accounting.ts';
import { ROUTING } from '../../support/areas/finance.ts';

let office;
let accounts;
let acmeId;
beforeEach(async () => {
  ({ office, accounts, acmeId } = await openAccounts());
});

async function changing(id, changes, reason) {
  const before = {
    ...pick(
      (await office.ask(vendorList)).find((one) => one.id === id),
      DETAIL_FIELDS,
    ),
    taxId: '',
  };
  return { id, before, after: { ...before, ...changes }, reason };
}

test('ACC-C1 example 6: a key has 16 characters, a new address is a new location, and no screen gets the tax ID', async () => {
  const likeId = await accounts.vendor('The Water & Light Co.', { type: 'U', taxId: '88554-9511' });
  await accounts.vendor('The Water & Light Co.', { type: 'U', taxId: '' }, { likeId });
  const keys = (await office.rows(vendors)).filter(({ type }) => type === 'U').map(keyOfVendor);
  expect(keys.sort()).toEqual(['885549511UA00001', '885549511UA00002']);
  expect(JSON.stringify(await office.ask(vendorList))).not.toContain('885549511');
  expect(shortNameOf('The Water & Light Co.')).toBe('WATERLIGHT');
});

test('ACC-C1 two people change different fields, the 1099 flag needs a reason, and a held vendor is not paid', async () => {
  const [rename, hold] = [
    await changing(acmeId, { name: 'An Acme Corp' }),
    await changing(acmeId, { isHeld: true }),
  ];
  await office.run(saveVendor, rename);
  await office.run(saveVendor, hold);
  expect(await office.ask(vendorList)).toMatchObject([
    { shortName: 'ACMECORP', isHeld: true, lastFour: '0001' },
  ]);
  expect((await office.refusal(saveVendor, await changing(acmeId, { isReported: true }))).field).toEqual([
    'reason',
  ]);
  expect(await accounts.post([accounts.invoice('1', '5', { vendor: 'an acme' })])).toMatchObject([
    { state: 'held', note: 'Vendor' },
  ]);
});

test('ACC-C1 a second name at an address needs a W-9, and only the center sets direct deposit', async () => {
  await accounts.vendor('Annex', { street: '1 Main St.', hasW9: true });
  const account = {
    vendorId: acmeId,
    byDeposit: true,
    routing: ROUTING,
    number: '5550001234',
    type: 'checking',
  };
  expect((await office.refusal(setVendorAccount, account, 'colleague')).cure).toContain('State office');
  await office.run(setVendorAccount, account);
  await accounts.post([accounts.invoice('1', '5', { dueDate: '3/7/2025' })]);
  await accounts.pay();
  expect(await accounts.register()).toMatchObject([
    { names: ['Acme'], account: { lastFour: '1234' }, state: 'sent' },
  ]);
});

test('ACC-C1 a tax ID that arrives late finds the producer, whose debts are then offset', async () => {
  await office.producer('Farmer', { taxId: '123456789' });
  const id = await accounts.vendor('Mowing', { type: 'A', taxId: '' });
  await office.run(saveVendor, await changing(id, { type: 'S', taxId: '123456789' }));
  expect((await office.ask(vendorList)).find((one) => one.id === id).producerId).toBe('Farmer');
});
