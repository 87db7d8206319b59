import { beforeEach, expect, test } from 'vitest';
import { controlFile } from '#shared/accounting/funds/queries';
import { statusPrintout } from '#shared/accounting/reports/printouts';
import { adjustableIn, adjustCharge } from '#shared/accounting/vouchers/adjust';
import { cancelVoucher } from '#shared/accounting/vouchers/changes';
import { APPROPRIATION, CASH, codeIn, codesOf, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
});

test('ACC-C5 ACC-C12 a travel advance is liquidated by a claim and a repayment', async () => {
  await accounts.vendor('Terry', { type: 'P' });
  const trip = (invoice, amount, more) =>
    accounts.invoice(invoice, amount, { vendor: 'Terry', object: '', dueDate: '3/7/2025', ...more });
  await accounts.post([trip('Advance', '300', { document: 'TA1' })], { type: '2' });
  await accounts.pay();
  expect((await accounts.balances()).advances).toBe('300.00');
  await accounts.post([trip('Claim', '220', { reference: 'TA1', total: '260' }), { amount: '40' }], {
    type: '2',
  });
  expect((await accounts.due())[0].plan.amount).toBe('40.00');
  const [tooMuch, rest] = await accounts.post(
    [
      { reference: 'TA1', amount: '80.01' },
      { reference: 'TA1', amount: '80' },
    ],
    { type: '7' },
  );
  expect([codesOf(tooMuch.failures), rest.state]).toEqual([['ACC-V7'], 'posted']);
  expect(await accounts.balances()).toMatchObject({
    advances: '0.00',
    officeExpense: '260.00',
    cash: '49780.00',
  });
  expect((await accounts.status(APPROPRIATION)).Used).toBe('260.00');
  await office.isSound();
});

test('ACC-C12 ACC-C15 a claim that its advance covered is canceled, which reopens the advance', async () => {
  const trip = async (invoice, amount, more) =>
    (await accounts.post([accounts.dueNow(invoice, amount, { object: '', ...more })], { type: '2' }))[0];
  await trip('Advance', '300', { document: 'TA1' });
  await accounts.pay();
  const claim = await trip('Claim', '220', { reference: 'TA1' });
  expect([claim.state, await accounts.due()]).toEqual(['posted', []]);
  await office.run(cancelVoucher, { voucherId: claim.id, reason: 'Wrong trip' });
  expect(await accounts.balances()).toMatchObject({ advances: '300.00', officeExpense: '0.00' });
  const [{ id }] = await accounts.order('PO1', '5');
  expect((await office.refusal(cancelVoucher, { voucherId: id, reason: 'Wrong' })).cure).toContain('reverse');
  await office.isSound();
});

test('ACC-C5 ACC-C15 the State office reverses a deposit that bounced and a manual check keyed in error', async () => {
  const sale = { revenue: '01000', amount: '12' };
  const check = { code: 'MAN', checkNumber: '7', checkDate: '3/7/2025' };
  await accounts.post([sale, { ...sale, reversal: 'R' }], { type: '7' });
  await accounts.post([accounts.invoice('A', '50', check)]);
  await accounts.post([accounts.invoice('A.', '50', { ...check, reversal: 'R', memo: 'Keyed in error' })]);
  expect(await accounts.balances()).toMatchObject({
    cash: '50000.00',
    feeIncome: '0.00',
    officeExpense: '0.00',
  });
  await office.isSound();
});

test('ACC-C5 petty cash, a deposit, a journal and a cash transfer keep the cash file and the ledger together', async () => {
  await accounts.budget({ APP: '500', ALT: '500', CSH: '100' }, { fund: '0200' });
  await accounts.post([accounts.invoice('Stamps', '73', { checkNumber: '501', checkDate: '3/7/2025' })], {
    type: 'P',
  });
  await accounts.post([{ fund: '0200', revenue: '02000', amount: '12', certificate: 'D1' }], { type: '7' });
  await accounts.post(
    [
      { fund: '0100', object: '2600', amount: '-30' },
      { fund: '0200', object: '2600', amount: '30' },
    ],
    { type: '6' },
  );
  await accounts.post(
    [
      { code: 'CTO', fund: '0100', amount: '5' },
      { code: 'CTI', fund: '0200', amount: '5' },
    ],
    { type: '8' },
  );
  expect([
    (await accounts.status(CASH))['Cash balance'],
    (await accounts.status('cash.2025.0200'))['Cash balance'],
  ]).toEqual(['49952.00', '87.00']);
  expect(await accounts.balances()).toMatchObject({
    cash: '50039.00',
    feeIncome: '-12.00',
    officeExpense: '73.00',
  });
  await office.isSound();
});

test('ACC-C16 a paid charge is split across accounts with its discount, within funds, and the check is untouched', async () => {
  await accounts.budget({ APP: '300', ALT: '300' }, { program: '020' });
  const [{ id }] = await accounts.post([
    accounts.invoice('X', '1000', { terms: '2N30', invoiceDate: '3/3/2025' }),
  ]);
  await accounts.pay();
  const [charge] = adjustableIn(await accounts.voucher(id)).keys();
  const split = (moved) => ({
    voucherId: id,
    charge,
    reason: 'Partly field work',
    parts: [
      ['010', 1000 - moved],
      ['020', moved],
    ].map(([program, amount]) => ({
      fund: '0100',
      fundingYear: 2025,
      program,
      object: '2600',
      amount: `${amount}`,
    })),
  });
  expect(codeIn(await office.refusal(adjustCharge, split(400)))).toBe('F58');
  await office.run(adjustCharge, split(300));
  expect(codeIn(await office.refusal(adjustCharge, split(300)))).toBe('Z16');
  expect([
    (await accounts.status(APPROPRIATION)).Used,
    (await accounts.status('appropriation.2025.0100.020')).Used,
  ]).toEqual(['686.00', '294.00']);
  expect((await accounts.voucher(id)).history.at(-1).what).toContain(
    'effective 03/03/2025: Partly field work',
  );
  expect(await accounts.register()).toMatchObject([{ amount: '980.00', state: 'issued' }]);
  await office.isSound();
});

test('ACC-C18 ACC-C19 a balance drills to its document, voucher, check and ledger entries', async () => {
  await accounts.order('PO1', '500');
  await accounts.post([{ ...accounts.against('PO1', 'A', '400', 'P'), dueDate: '3/7/2025' }]);
  await accounts.pay();
  const { documents, activity } = await office.ask(controlFile, { id: APPROPRIATION });
  expect(activity.reduce((total, { effect }) => total + Number(effect), 0)).toBe(49500);
  const paid = (await office.ask(controlFile, { id: documents[0].id })).activity.at(-1);
  expect(paid).toMatchObject({ check: '20027000001', moved: 'Payments $400.00' });
  const { entries } = await accounts.voucher(paid.voucherId);
  expect(entries.at(-1)).toMatchObject({
    memo: 'Check 20027000001',
    account: 'Cash',
    credit: '400.00',
    party: 'Acme',
  });
  const [section] = (await office.ask(statusPrintout, { ids: [CASH], title: 'Cash status' })).sections;
  expect(section.grid.rows.at(-1).cells).toEqual(['Available cash', '49600.00', '0.00', '0.00']);
});
