import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { overrideFunds } from '#shared/accounting/batches/override';
import { controlFile, controlList } from '#shared/accounting/funds/queries';
import { statusPrintout } from '#shared/accounting/reports/printouts';
import { adjustableIn, adjustCharge } from '#shared/accounting/vouchers/adjust';
import { cancelVoucher } from '#shared/accounting/vouchers/changes';
import { allotFunds } from '#shared/finance/allot-funds';
import { post, transfer } from '#shared/finance/ledger/journal';
import { fundsStatus } from '#shared/finance/queries';
import { APPROPRIATION, CASH, codeIn, codesOf, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
const open = async (options) => {
  ({ office, accounts } = await openAccounts(options));
};
const order = (document, amount, more) =>
  accounts.post([{ vendor: 'Acme', document, object: '2520', amount, ...more }], { type: 'N' });
const against = (reference, invoice, amount, modifier) =>
  accounts.invoice(invoice, amount, { reference, modifier, object: '' });
const control = async (id) => (await office.ask(controlList)).find((one) => one.id === id);

describe('budget control', () => {
  beforeEach(async () => {
    await open({
      budget: {
        APP: '50000',
        TRI: '2000',
        RVN: '1000',
        RES: '3000',
        AL1: '25000',
        AL2: '15000',
        CSH: '40000',
      },
    });
    await accounts.post([accounts.invoice('Spent', '37500')]);
    await order('PO1', '1500');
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
    expect(
      (await office.refusal(allotFunds, { fiscalYear: 2025, accountingCode, amount: '1' })).link,
    ).toEqual({ to: 'batches' });
    await accounts.areSound();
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
    expect((await control(APPROPRIATION)).overspentOn).toBe('2025-03-07');
    expect(await accounts.post([accounts.invoice('Back', '-5')])).toMatchObject([{ state: 'approved' }]);
    const forced = { reversal: 'R', override: 'W', overrideReason: 'Wished' };
    expect(codesOf((await accounts.budget({ RVN: '1000.01' }, forced))[0].failures)).toEqual(['F22']);
    await accounts.areSound();
  });

  test('ACC-C11 a manual check passes the allotment and cash edits, but not the appropriation', async () => {
    const manual = (invoice, amount) =>
      accounts.invoice(invoice, amount, { code: 'MAN', checkNumber: '12', checkDate: '3/6/2025' });
    const [over, within] = await accounts.post([manual('Over', '9000.01'), manual('Within', '9000')]);
    expect([codesOf(over.failures), within.paymentStatus]).toEqual([['F64'], 6]);
    expect((await accounts.status(CASH))['Cash balance']).toBe('31000.00');
    expect(codesOf((await accounts.budget({ AL3: '8000.01' }))[0].failures)).toEqual(['F61']);
    await accounts.areSound();
  });

  test('ACC-C12 an obligation is liquidated partly, then finally, and a cancellation reopens it', async () => {
    const [, tooMuch, last] = await accounts.post([
      against('PO1', 'A', '400', 'P'),
      against('PO1', 'B', '1100.01', 'F'),
      against('PO1', 'C', '600', 'F'),
    ]);
    expect([codesOf(tooMuch.failures)[0], last.lines[0].object]).toEqual(['ACC-V7', '2520']);
    expect(await accounts.status('document.PO1')).toMatchObject({ Liquidations: '1500.00', Balance: '0.00' });
    expect([
      (await control('document.PO1')).closedOn,
      (await accounts.status(APPROPRIATION))['Available allotment'],
    ]).toEqual(['2025-03-07', '1500.00']);
    const [spender] = await accounts.post([accounts.invoice('D', '1500')]);
    const cancel = (voucher) => [cancelVoucher, { voucherId: voucher.id, reason: 'Wrong' }, 'colleague'];
    expect(codeIn(await office.refusal(...cancel(last)))).toBe('F58');
    await office.run(...cancel(spender));
    await office.run(...cancel(last));
    expect([
      (await accounts.status('document.PO1')).Balance,
      (await control('document.PO1')).closedOn,
    ]).toEqual(['1100.00', null]);
    await accounts.post([{ reference: 'PO1', amount: '-100' }], { type: 'N' });
    expect(await accounts.status('document.PO1')).toMatchObject({
      Adjustments: '-100.00',
      Balance: '1000.00',
    });
    await accounts.areSound();
  });
});

describe('other batches', () => {
  beforeEach(() => open());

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
    await accounts.areSound();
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
    const [{ id }] = await order('PO1', '5');
    expect((await office.refusal(cancelVoucher, { voucherId: id, reason: 'Wrong' })).cure).toContain(
      'reverse',
    );
    await accounts.areSound();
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
    await accounts.areSound();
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
    await accounts.areSound();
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
    await accounts.areSound();
  });

  test('ACC-C18 ACC-C19 a balance drills to its document, voucher, check and ledger entries', async () => {
    await order('PO1', '500');
    await accounts.post([{ ...against('PO1', 'A', '400', 'P'), dueDate: '3/7/2025' }]);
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

  test('ACC-C11 a program allotment is cash in the ledger', async () => {
    await office.allot('TEST', '700');
    await office.run(allotFunds, {
      fiscalYear: 2025,
      accountingCode: 'TEST',
      amount: '200',
      direction: 'decrease',
    });
    expect(await accounts.balances()).toMatchObject({ cash: '50500.00', funding: '-50500.00' });
    await accounts.areSound();
  });

  test('ACC-C11 whatever is keyed and canceled, no budget is overspent and the books agree', async () => {
    let count = 0;
    const cents = fc.integer({ min: 1, max: 900_000 });
    await order('PO1', '20000');
    const step = fc.record({
      amounts: fc.array(cents, { minLength: 1, maxLength: 3 }),
      how: fc.constantFrom('EXP', 'CRD', 'P', 'F'),
      next: fc.constantFrom('cancel', 'pay', 'wait'),
    });
    for (const { amounts, how, next } of fc.sample(step, { seed: 9, numRuns: 14 })) {
      const cells = how.length === 1 ? { reference: 'PO1', modifier: how } : { code: how };
      const [first] = await accounts.post(
        amounts.map((amount) =>
          accounts.invoice(`${count++}`, (amount / 100).toFixed(2), { dueDate: '3/7/2025', ...cells }),
        ),
      );
      if (next === 'cancel') await office.attempt(cancelVoucher, { voucherId: first.id, reason: 'Test' });
      if (next === 'pay' && (await accounts.due()).some(({ plan }) => plan)) await accounts.pay();
      expect((await control(APPROPRIATION)).overspentOn).toBeNull();
    }
    await accounts.areSound();
  });
});

test('example 7: the ledger takes a pair that balances, and no other', () => {
  const posted = [];
  const work = { emit: (_event, { entry }) => posted.push(entry.lines) };
  post(work, { memo: 'Canceled check' }, transfer('cash', 'payables', '100.00'));
  expect(posted).toEqual([
    [
      ['cash', '100.00'],
      ['payables', '-100.00'],
    ],
  ]);
  expect(() => post(work, { memo: 'Shortage' }, [['cash', '100.00']])).toThrow('equal its credits');
});
