import { beforeEach, expect, test } from 'vitest';
import { saveLines } from '#shared/accounting/batches/lines';
import { DETAIL_FIELDS, saveVendor } from '#shared/accounting/vendors/commands';
import { vendors } from '#shared/accounting/vendors/records';
import { changeDates, datesOf, liftHold, rescheduleVoucher } from '#shared/accounting/vouchers/changes';
import { recordManualPayment } from '#shared/accounting/vouchers/payment-status';
import { certifyPayables, seenItemOf, signPayables } from '#shared/finance/certify-and-sign';
import { pick } from '#shared/kernel/collections';
import { saveEmployee } from '#shared/office/save-employee';
import { codeIn, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
  const roles = ['clerk', 'signer'];
  office.userIds.third = (await office.run(saveEmployee, { name: 'third', roles }, 'operator')).id;
});

const told = async (...request) => (await office.refusal(...request)).message;

test('ACC-C8 ACC-C14 whoever keyed a voucher neither signs its payment nor records one by hand', async () => {
  const [{ id: voucherId }] = await accounts.post([accounts.dueNow('A', '100')]);
  const check = { voucherId, checkNumber: '8', checkDate: '2025-03-07', bankCode: '0001', amount: '100' };
  expect(await told(recordManualPayment, check)).toContain('You keyed or changed it');
  await accounts.run();
  const items = (await office.payables()).map(seenItemOf);
  await office.run(certifyPayables, { items }, 'colleague');
  expect(await told(signPayables, { items })).toContain('You entered it');
  expect(await office.run(signPayables, { items }, 'third')).toEqual({ count: 1 });
});

test('ACC-C15 whoever released a voucher does not change it, and whoever changed it does not approve it', async () => {
  const [voucher] = await accounts.post([accounts.invoice('A', '100', { hold: 'INS' })]);
  const voucherId = voucher.id;
  const sooner = { voucherId, before: datesOf(voucher), after: { dueDate: '2025-03-07' } };
  expect(codeIn(await office.refusal(liftHold, { voucherId }, 'colleague'))).toBe('Z11');
  expect(codeIn(await office.refusal(changeDates, sooner, 'colleague'))).toBe('Z11');
  await office.run(liftHold, { voucherId });
  await office.run(changeDates, sooner, 'third');
  for (const who of ['director', 'third'])
    expect(await told(rescheduleVoucher, { voucherId }, who)).toContain('You keyed or changed it');
  await office.run(rescheduleVoucher, { voucherId }, 'colleague');
  await accounts.run();
  await office.certifyAll();
  const items = (await office.payables('certified')).map(seenItemOf);
  expect(await told(signPayables, { items }, 'third')).toContain('You entered it');
});

test('ACC-C8 an approver who unlinks their own vendor record still cannot release their claim', async () => {
  const id = await accounts.vendor('Colleague', { type: 'P', employeeId: office.userIds.colleague });
  const before = pick(
    (await office.rows(vendors)).find((one) => one.id === id),
    DETAIL_FIELDS,
  );
  await office.run(saveVendor, { id, before, after: { ...before, employeeId: null } }, 'colleague');
  await expect(accounts.post([accounts.invoice('1', '5', { vendor: id })])).rejects.toThrow(
    'payment details of Colleague',
  );
});

test("ACC-C11 a processor cannot add a line under the State office's override", async () => {
  const batchId = await accounts.open();
  await accounts.save(batchId, [accounts.invoice('A', '5', { override: 'W', overrideReason: 'Urgent' })]);
  const rows = [...(await accounts.batch(batchId)).rows, { object: '2600', amount: '90000' }];
  const vouchers = (await accounts.check(batchId, rows)).vouchers.map(({ keyed }) => keyed);
  expect(codeIn(await office.refusal(saveLines, { batchId, vouchers }, 'third'))).toBe('Z80');
});
