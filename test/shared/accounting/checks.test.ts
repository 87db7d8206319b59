import { beforeEach, expect, test } from 'vitest';
import { decideStop, requestStop, returnCheck } from '#shared/accounting/paying/checks';
import { stopRequestPrintout } from '#shared/accounting/reports/printouts';
import { cancelVoucher, liftHold, rescheduleVoucher } from '#shared/accounting/vouchers/changes';
import { reissue, stopCheck } from '#shared/finance/disbursement/commands';
import { reconcileChecks } from '#shared/finance/disbursement/reconcile';
import { codeIn, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
});

const FIRST_CHECK = '20027000001';

const request = {
  checkNumber: FIRST_CHECK,
  amount: '100',
  ground: 'vendor',
  reason: 'Never arrived',
  contact: 'Al, 555-0100',
};
let voucherId;
beforeEach(async () => {
  [{ id: voucherId }] = await accounts.post([accounts.dueNow('K', '100', { isExempt: 'Y' })]);
  await accounts.pay();
});
const returned = (ground, reason) =>
  office.run(returnCheck, { checkNumber: FIRST_CHECK, voucherId, ground, reason });

test('ACC-C17 a vendor waits 21 days to stop a check, and the invoice is entered again only once that is confirmed', async () => {
  office.calendar.today = '2025-03-27';
  expect((await office.refusal(requestStop, request)).message).toContain('from 03/28/2025');
  office.calendar.today = '2025-03-28';
  const { id: caseId } = await office.run(requestStop, request);
  expect(
    Object.fromEntries((await office.ask(stopRequestPrintout, { id: caseId })).sections[0].facts),
  ).toMatchObject({ Payee: 'Acme', Amount: '$100.00' });
  expect(codeIn(await office.refusal(cancelVoucher, { voucherId, reason: 'Stopped' }))).toBe('Z27');
  await office.run(decideStop, { caseId, outcome: 'stopped' });
  expect(
    (await office.refusal(reissue, { disbursementId: (await accounts.register())[0].id })).message,
  ).toContain('withdrawn');
  await office.run(cancelVoucher, { voucherId, reason: 'Stopped' });
  expect(await accounts.post([accounts.dueNow('K', '100')])).toMatchObject([{ state: 'approved' }]);
  await office.isSound();
});

test('ACC-C17 a check that has cleared is never stopped', async () => {
  const { id: caseId } = await office.run(requestStop, { ...request, ground: 'overpayment' });
  await office.run(reconcileChecks, {
    items: [{ number: FIRST_CHECK, amount: '100', paidOn: '2025-03-07' }],
  });
  expect((await office.refusal(decideStop, { caseId, outcome: 'stopped' })).message).toContain(
    'It was cleared',
  );
  expect((await accounts.voucher(voucherId)).checks).toMatchObject([{ state: 'paid' }]);
});

test('ACC-C17 a returned check is remailed, or released for a new one with both numbers shown', async () => {
  await returned('wrongAddress', '2 Oak St.');
  expect((await accounts.register())[0].state).toBe('issued');
  await returned('payLater');
  await office.isSound();
  await office.run(liftHold, { voucherId });
  await office.run(rescheduleVoucher, { voucherId }, 'colleague');
  await accounts.pay();
  expect((await accounts.voucher(voucherId)).checks.map(({ number, state }) => `${number} ${state}`)).toEqual(
    [`${FIRST_CHECK} canceled`, '20027000002 issued'],
  );
  expect((await accounts.balances()).cash).toBe('49900.00');
  await office.isSound();
});

test('ACC-C17 a returned check is canceled with its voucher, even once the register has voided it', async () => {
  await office.run(stopCheck, {
    disbursementId: (await accounts.register())[0].id,
    how: 'void',
    reason: 'In hand',
  });
  await returned('duplicate');
  expect(await accounts.balances()).toMatchObject({
    cash: '50000.00',
    officeExpense: '0.00',
    payables: '0.00',
    vouchersPayable: '0.00',
  });
  expect((await accounts.voucher(voucherId)).state).toBe('canceled');
  await office.isSound();
});

test('ACC-C17 a prompt-pay check that paid no interest is canceled and entered again, not released', async () => {
  const [{ id }] = await accounts.post([accounts.dueNow('P', '5')]);
  await accounts.pay();
  expect(
    (await office.refusal(returnCheck, { checkNumber: '20027000002', voucherId: id, ground: 'payLater' }))
      .cure,
  ).toContain('enter the invoice again');
});

test('ACC-C17 a partly offset payment that comes back as a duplicate is canceled, and its debt is owed again', async () => {
  await office.producer('Farmer', { taxId: '123456789' });
  const debtId = await accounts.debt('Farmer', '30');
  await accounts.vendor('Farmer Mowing', { type: 'S', taxId: '123456789' });
  const [{ id }] = await accounts.post([accounts.dueNow('M', '100', { vendor: 'Farmer' })]);
  await accounts.pay();
  expect((await accounts.standing(debtId)).state).toBe('paid');
  await office.run(returnCheck, { checkNumber: '20027000002', voucherId: id, ground: 'duplicate' });
  expect((await accounts.standing(debtId)).payoff.total).toBe('30.00');
  expect(await accounts.balances()).toMatchObject({
    cash: '49900.00',
    officeExpense: '100.00',
    payables: '0.00',
    receivables: '30.00',
  });
  await office.isSound();
});

test('ACC-C17 FIN-C6 a withdrawn check that the bank pays anyway goes to Exceptions', async () => {
  await returned('payLater');
  await office.run(reconcileChecks, {
    items: [{ number: FIRST_CHECK, amount: '100', paidOn: '2025-03-07' }],
  });
  expect(await office.exceptions()).toMatchObject([{ title: 'The bank paid a check that was stopped' }]);
  await office.isSound();
});
