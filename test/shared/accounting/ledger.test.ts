import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { cancelVoucher } from '#shared/accounting/vouchers/changes';
import { allotFunds } from '#shared/finance/allot-funds';
import { post, transfer } from '#shared/finance/ledger/journal';
import { APPROPRIATION, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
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
  await office.isSound();
});

test('ACC-C11 whatever is keyed and canceled, no budget is overspent and the books agree', async () => {
  let count = 0;
  const cents = fc.integer({ min: 1, max: 900_000 });
  await accounts.order('PO1', '20000');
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
    expect((await accounts.control(APPROPRIATION)).overspentOn).toBeNull();
  }
  await office.isSound();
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
