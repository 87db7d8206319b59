import { beforeEach, expect, test } from 'vitest';
import { payVouchers, seenPaymentOf, withdrawPayment } from '#shared/accounting/paying/run';
import { remittanceAdvice } from '#shared/accounting/reports/advice';
import {
  cancelVoucher,
  changeDates,
  datesOf,
  holdVoucher,
  liftHold,
  rescheduleVoucher,
} from '#shared/accounting/vouchers/changes';
import { recordManualPayment, setPaymentStatus } from '#shared/accounting/vouchers/payment-status';
import { cancelOneOff } from '#shared/finance/one-off';
import { searchEntries } from '#shared/office/search';
import { taskList } from '#shared/office/tasks';
import { paymentStatement } from '#shared/payments/views/statement';
import { APPROPRIATION, amountsIn, CASH, codeIn, openAccounts } from '../../support/areas/accounting.ts';
import { partsOf } from '../../support/areas/finance.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
});

test('ACC-C14 one payment for each vendor nets its credits, or all wait', async () => {
  await accounts.post([
    accounts.dueNow('A', '100'),
    accounts.invoice('Later', '900'),
    accounts.invoice('C', '-100'),
  ]);
  expect(codeIn((await accounts.due())[0].problem)).toBe('ED2');
  await accounts.post([accounts.dueNow('B', '50', { dueDate: '2025-03-14' })]);
  expect((await office.ask(taskList)).find(({ id }) => id === 'vendors-due')).toMatchObject({
    count: 1,
    amount: '50.00',
  });
  const items = (await accounts.due()).map(seenPaymentOf);
  const [id] = await accounts.pay();
  expect(codeIn(await office.refusal(payVouchers, { items }))).toBe('Z27');
  const [advice] = (await office.ask(remittanceAdvice, { payableIds: [id] })).sections;
  expect([amountsIn(advice.grid), (await accounts.status(CASH))['Vouchers not yet paid']]).toEqual([
    ['0.00', '50.00'],
    '900.00',
  ]);
  expect((await office.ask(paymentStatement, { id })).sections[0].facts[0][1]).toContain('Acme\n1 Main St.');
  await office.isSound();
});

test("ACC-C14 a vendor who is a producer has their debt offset, and a run's amount is the one that was seen", async () => {
  await office.producer('Farmer', { taxId: '123456789' });
  await accounts.debt('Farmer', '30');
  await accounts.vendor('Farmer Mowing', { type: 'S', taxId: '123-45-6789' });
  const [{ id }] = await accounts.post([accounts.dueNow('M', '100', { vendor: 'Farmer' })]);
  const items = (await accounts.due()).map((due) => ({ ...seenPaymentOf(due), amount: '99' }));
  expect((await office.refusal(payVouchers, { items })).message).toContain('now comes to $100.00');
  await accounts.pay();
  expect([partsOf((await office.payables('signed'))[0]), (await accounts.voucher(id)).paymentStatus]).toEqual(
    [['offset 30.00', 'payee 70.00'], 7],
  );
  await office.isSound();
});

test('ACC-C15 a voucher is held, released, redated, rescheduled, picked, withdrawn and canceled', async () => {
  const [{ id: voucherId }] = await accounts.post([
    accounts.invoice('H', '100', { invoiceDate: '2025-02-01' }),
  ]);
  await office.run(holdVoucher, { voucherId, hold: 'INS' });
  expect(await accounts.due()).toEqual([]);
  await office.run(liftHold, { voucherId });
  await office.run(changeDates, {
    voucherId,
    before: datesOf(await accounts.voucher(voucherId)),
    after: { goodsOn: '2025-03-05' },
  });
  expect((await accounts.voucher(voucherId)).state).toBe('transitional');
  await office.run(rescheduleVoucher, { voucherId }, 'colleague');
  expect([(await accounts.voucher(voucherId)).schedule.dueOn, await accounts.due()]).toEqual([
    '2025-04-04',
    [],
  ]);
  await office.run(setPaymentStatus, { voucherId, status: '5', reason: 'Hardship' });
  const [payableId] = await accounts.run();
  expect(codeIn(await office.refusal(cancelVoucher, { voucherId, reason: 'Wrong' }))).toBe('Z27');
  expect((await office.refusal(cancelOneOff, { payableId })).message).toContain('Only the process');
  await office.run(withdrawPayment, { payableId });
  await office.run(cancelVoucher, { voucherId, reason: 'Wrong vendor' }, 'colleague');
  expect([
    (await accounts.voucher(voucherId)).paymentStatus,
    (await accounts.status(APPROPRIATION)).Used,
  ]).toEqual([4, '0.00']);
  await office.isSound();
});

test('ACC-C15 a manual payment takes a voucher out of the run', async () => {
  const [{ id: voucherId }] = await accounts.post([accounts.dueNow('M', '100')]);
  await office.run(
    recordManualPayment,
    {
      voucherId,
      checkNumber: '881',
      checkDate: '2025-03-07',
      bankCode: '0001',
      amount: '100',
    },
    'colleague',
  );
  expect([
    await accounts.due(),
    (await accounts.voucher(voucherId)).checks[0].number,
    (await accounts.balances()).cash,
  ]).toEqual([[], '881', '49900.00']);
  await office.isSound();
});

test('ACC-C19 ACC-C22 payments are found by check number, and subtotaled by batch, account and vendor', async () => {
  const zedId = await accounts.vendor('Zed');
  await accounts.post([accounts.dueNow('A', '10'), accounts.dueNow('B', '20', { object: '3100' })]);
  await accounts.post([accounts.dueNow('C', '40', { vendor: 'Zed' })]);
  await accounts.pay();
  const found = (await office.ask(searchEntries, { typed: '20027000002' })).filter(({ detail }) =>
    detail.includes('Check 20027000002'),
  );
  expect(found.map(({ label }) => label)).toEqual([expect.stringContaining('$40.00 to Zed')]);
  expect(amountsIn(await accounts.report('by-batch'))).toEqual(['30.00', '40.00']);
  expect(amountsIn(await accounts.report('by-account'))).toEqual(['50.00', '20.00']);
  expect(amountsIn(await accounts.report('by-vendor', { references: [zedId] }))).toEqual(['40.00']);
  expect(amountsIn(await accounts.report('by-vendor', { from: '2025-03-08' }))).toEqual([]);
});
