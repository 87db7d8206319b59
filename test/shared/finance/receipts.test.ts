import fc from 'fast-check';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { holdDebt } from '#shared/finance/debts/commands';
import { dishonorReceipt, recordReceipt, voidReceipt } from '#shared/finance/receipts/commands';
import { cancelDeposit, confirmDeposit, scheduleDeposit } from '#shared/finance/receipts/deposits';
import { addDays } from '#shared/kernel/dates';
import { openBooks } from '../../support/areas/finance.ts';

let office;
let books;
beforeEach(async () => {
  ({ office, books } = await openBooks());
});
afterEach(() => office.isSound());

async function deposit(receiptIds, cash, checks) {
  const { id: depositId } = await office.run(scheduleDeposit, {
    receiptIds,
    bank: 'Test Bank',
    cash,
    checks,
  });
  await office.run(confirmDeposit, { depositId });
}

test('FIN-C10 a receipt or deposit that is out of balance says by how much (FIN-V3)', async () => {
  const fee = { purpose: 'fee', description: 'Copies', amount: '5' };
  const receipt = { remitterId: 'A', tender: 'cash', amount: '25', applications: [fee] };
  expect((await office.refusal(recordReceipt, receipt)).message).toContain('$20.00 less');
  const { id } = await office.run(recordReceipt, {
    ...receipt,
    applications: [fee, { purpose: 'loan', description: 'Loan 7', amount: '20' }],
  });
  const receiptIds = [id, await books.receive('A', await books.debt('A', '100'), '60', 'check')];
  const counted = { receiptIds, bank: 'Test Bank', cash: '25', checks: '60' };
  expect((await office.refusal(scheduleDeposit, { ...counted, cash: '24.50' })).message).toContain(
    '$0.50 short',
  );
  expect((await office.refusal(scheduleDeposit, { ...counted, checks: '63' })).message).toContain(
    '$3.00 over',
  );
  const { id: depositId } = await office.run(scheduleDeposit, counted);
  expect((await office.refusal(scheduleDeposit, counted)).message).toMatch(/already on a deposit/);
  await office.run(cancelDeposit, { depositId });
  await deposit(receiptIds, '25', '60');
  expect(await books.balances()).toMatchObject({
    cash: '100000085.00',
    undeposited: '0.00',
    feeIncome: '-5.00',
    loans: '-20.00',
  });
  expect((await office.refusal(voidReceipt, { receiptId: id, reason: 'Oops' })).message).toMatch(
    /has been deposited/,
  );
});

test('FIN-C10 after a check bounces, interest runs as if it had never been paid, and its refund is canceled', async () => {
  const id = await books.debt('A', '2000');
  const receiptId = await books.receive('A', id, '2100', 'check');
  await deposit([receiptId], '0', '2100');
  expect(await office.payables()).toMatchObject([{ kind: 'refund', amount: '100.00' }]);
  await office.run(dishonorReceipt, { receiptId, reason: 'No funds' });
  expect([
    await books.payoff(id, '2021-03-05'),
    await office.payables(),
    (await books.balances()).cash,
  ]).toEqual(['2013.15', [], '100000000.00']);
});

test.each([
  ['the debt', '2100.00'],
  ['no debt on file', '4100.00'],
])('FIN-C10 a signed refund of a bounced check for %s is owed back', async (what, owed) => {
  const id = await books.debt('A', '2000');
  await books.act(holdDebt, id, { hold: 'appeal' });
  const receiptId = await books.receive('A', what === 'the debt' ? id : 'unknown', '2100', 'check');
  await office.certifyAndSign();
  await office.run(dishonorReceipt, { receiptId, reason: 'No funds' });
  expect((await books.balances()).receivables).toBe(owed);
});

test('FIN-C8 FIN-C12 in any order of dates, receipts, bounces and offsets leave the books sound', async () => {
  const step = fc.record({
    what: fc.constantFrom('receive', 'receive', 'bounce', 'pay'),
    day: fc.nat(200),
    cents: fc.integer({ min: 1, max: 90_000 }),
  });
  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 9 }), async (steps) => {
    ({ office, books } = await openBooks());
    const id = await books.debt('A', '1000');
    const taken = [];
    for (const [position, { what, day, cents }] of steps.entries()) {
      office.calendar.today = addDays('2021-01-04', day);
      const amount = (cents / 100).toFixed(2);
      if (what === 'receive') taken.push(await books.receive('A', id, amount, 'check'));
      if (what === 'bounce' && taken.length > 0)
        await office.run(dishonorReceipt, { receiptId: taken.shift(), reason: 'No funds' });
      if (what === 'pay')
        await office.pay('A', amount, { reference: `R${position}` }).then(() => office.certifyAndSign());
      await office.isSound();
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 25 });
});
