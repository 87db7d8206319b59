import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { catalog } from '#shared/catalog';
import { loadBills, setBills } from '#shared/finance/debts/bills';
import { dishonorReceipt } from '#shared/finance/receipts/commands';
import { createStandalone } from '#shared/kernel/commands/standalone';
import { openBooks } from '../../support/areas/finance.ts';

const setBill = {
  name: 'test.bill',
  roles: ['clerk'],
  input: z.any(),
  run: (work, bill) => setBills(work, [bill]),
};

async function openBilling() {
  const { office, books } = await openBooks('2021-01-04');
  const commands = new Map([...catalog.commands, [setBill.name, setBill]]);
  office.backend = createStandalone(office.store, { ...catalog, commands }, office.calendar.clock);
  const about = {
    id: 'FEE',
    debtorId: 'A',
    program: 'TEST',
    year: 2020,
    reference: 'Unit 1',
    reason: 'Service fee',
  };
  return {
    office,
    books,
    bill: (amount, dueOn = '2021-02-01') =>
      office.run(setBill, { ...about, amount, dueOn, link: { to: 'farm', id: '1' } }),
    balance: async () =>
      (await office.backend.look(office.county, (view) => loadBills(view, ['FEE']))).get('FEE'),
  };
}

describe('FIN-C8 bills that programs raise', () => {
  test('is paid by receipts, and owed again when a check bounces', async () => {
    const { office, books, bill, balance } = await openBilling();
    await bill('325.00');
    await bill('325.00');
    await books.receive('A', 'FEE', '100');
    expect(await balance()).toMatchObject({ paid: '100.00', balance: '225.00', paidOn: null });
    office.calendar.today = '2021-01-20';
    const receiptId = await books.receive('A', 'FEE', '225', 'check');
    expect(await balance()).toMatchObject({ balance: '0.00', paidOn: '2021-01-20' });
    expect(await books.balances()).toMatchObject({ feeIncome: '-325.00' });
    await office.run(dishonorReceipt, { receiptId, reason: 'No funds' });
    expect(await balance()).toMatchObject({ balance: '225.00', paidOn: null });
    await office.isSound();
  });

  test('refunds what was paid beyond a lowered bill, and can be raised again after withdrawal', async () => {
    const { office, books, bill, balance } = await openBilling();
    await bill('325.00');
    await books.receive('A', 'FEE', '325');
    await bill('300.00');
    await bill('0.00');
    expect((await office.unsigned()).sort()).toEqual(['25.00', '300.00']);
    await bill('50.00');
    expect(await balance()).toMatchObject({ billed: '50.00', paid: '0.00', balance: '50.00' });
    await office.isSound();
  });

  test('sends no letter until it is overdue, nor ever without a due date', async () => {
    const { office, books, bill } = await openBilling();
    await bill('325.00');
    expect((await books.standing('FEE')).letterDue).toBeNull();
    office.calendar.today = '2021-02-02';
    expect((await books.standing('FEE')).letterDue).toBe('Notification letter');
    await bill('325.00', null);
    expect((await books.standing('FEE')).letterDue).toBeNull();
  });
});
