import { beforeEach, expect, test } from 'vitest';
import { overrideFunds } from '#shared/accounting/batches/override';
import { cancelVoucher } from '#shared/accounting/vouchers/changes';
import { allotFunds } from '#shared/finance/allot-funds';
import { fundsStatus } from '#shared/finance/queries';
import { APPROPRIATION, CASH, codeIn, codesOf, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;

beforeEach(async () => {
  ({ office, accounts } = await openAccounts({
    budget: {
      APP: '50000',
      TRI: '2000',
      RVN: '1000',
      RES: '3000',
      AL1: '25000',
      AL2: '15000',
      CSH: '40000',
    },
  }));
  await accounts.post([accounts.invoice('Spent', '37500')]);
  await accounts.order('PO1', '1500');
});

test('ACC-C11 example 12: $1,000.01 fails F58 and $1,000.00 posts, in the one funds engine', async () => {
  expect(await accounts.status(APPROPRIATION)).toMatchObject({
    'Net appropriation': '48000.00',
    'Available allotment': '1000.00',
    'Available appropriation': '9000.00',
  });
  const [over, exact] = await accounts.post([
    accounts.invoice('Over', '1000.01'),
    accounts.invoice('Exact', '1000'),
  ]);
  expect([over.state, codesOf(over.failures), exact.state]).toEqual(['suspended', ['F58'], 'approved']);
  const [{ accountingCode, ...fund }] = (await office.ask(fundsStatus)).allotments;
  expect(fund).toMatchObject({
    allotted: '40000.00',
    obligated: '1500.00',
    spent: '38500.00',
    available: '0.00',
  });
  expect((await office.refusal(allotFunds, { fiscalYear: 2025, accountingCode, amount: '1' })).link).toEqual({
    to: 'batches',
  });
  await office.isSound();
});

test('ACC-C11 only the center overrides, on record; a credit still posts afterward; a reversion is never overridden', async () => {
  const [{ id, stamp }] = await accounts.post([accounts.invoice('Roof', '3000')]);
  const request = { voucherId: id, stamp, reason: 'Storm damage' };
  expect((await office.refusal(overrideFunds, request, 'colleague')).cure).toContain('State office');
  await office.run(overrideFunds, request);
  expect(await accounts.voucher(id)).toMatchObject({
    state: 'approved',
    lines: [{ overrideReason: 'Storm damage' }],
  });
  expect((await accounts.control(APPROPRIATION)).overspentOn).toBe('2025-03-07');
  expect(await accounts.post([accounts.invoice('Back', '-5')])).toMatchObject([{ state: 'approved' }]);
  const forced = { reversal: 'R', override: 'W', overrideReason: 'Wished' };
  expect(codesOf((await accounts.budget({ RVN: '1000.01' }, forced))[0].failures)).toEqual(['F22']);
  await office.isSound();
});

test('ACC-C11 a manual check passes the allotment and cash edits, but not the appropriation', async () => {
  const manual = (invoice, amount) =>
    accounts.invoice(invoice, amount, { code: 'MAN', checkNumber: '12', checkDate: '3/6/2025' });
  const [over, within] = await accounts.post([manual('Over', '9000.01'), manual('Within', '9000')]);
  expect([codesOf(over.failures), within.paymentStatus]).toEqual([['F64'], 6]);
  expect((await accounts.status(CASH))['Cash balance']).toBe('31000.00');
  expect(codesOf((await accounts.budget({ AL3: '8000.01' }))[0].failures)).toEqual(['F61']);
  await office.isSound();
});

test('ACC-C12 an obligation is liquidated partly, then finally, and a cancellation reopens it', async () => {
  const [, tooMuch, last] = await accounts.post([
    accounts.against('PO1', 'A', '400', 'P'),
    accounts.against('PO1', 'B', '1100.01', 'F'),
    accounts.against('PO1', 'C', '600', 'F'),
  ]);
  expect([codesOf(tooMuch.failures)[0], last.lines[0].object]).toEqual(['ACC-V7', '2520']);
  expect(await accounts.status('document.PO1')).toMatchObject({ Liquidations: '1500.00', Balance: '0.00' });
  expect([
    (await accounts.control('document.PO1')).closedOn,
    (await accounts.status(APPROPRIATION))['Available allotment'],
  ]).toEqual(['2025-03-07', '1500.00']);
  const [spender] = await accounts.post([accounts.invoice('D', '1500')]);
  const cancel = (voucher) => [cancelVoucher, { voucherId: voucher.id, reason: 'Wrong' }, 'colleague'];
  expect(codeIn(await office.refusal(...cancel(last)))).toBe('F58');
  await office.run(...cancel(spender));
  await office.run(...cancel(last));
  expect([
    (await accounts.status('document.PO1')).Balance,
    (await accounts.control('document.PO1')).closedOn,
  ]).toEqual(['1100.00', null]);
  await accounts.post([{ reference: 'PO1', amount: '-100' }], { type: 'N' });
  expect(await accounts.status('document.PO1')).toMatchObject({
    Adjustments: '-100.00',
    Balance: '1000.00',
  });
  await office.isSound();
});
