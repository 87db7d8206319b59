import { afterEach, beforeEach, expect, test } from 'vitest';
import { checklist } from '#shared/finance/closing/checklists';
import { closeYear, endDay } from '#shared/finance/closing/commands';
import { journal } from '#shared/finance/ledger/journal';
import { journalLines } from '#shared/finance/ledger/queries';
import { update } from '#shared/kernel/store/draft';
import { startDay } from '#shared/office/calendar';
import { openBooks } from '../../support/areas/finance.ts';

let office;
let books;
beforeEach(async () => {
  ({ office, books } = await openBooks());
});
afterEach(() => office.isSound());

test('FIN-C12 a payment is traced to its entries, and each entry to the payment', async () => {
  const [id] = await books.payOut('A', 100);
  const lines = await office.ask(journalLines, { sourceId: id });
  expect(lines.map(({ account, debit, credit }) => [account, debit, credit])).toEqual([
    ['Program expense', '100.00', ''],
    ['Payables', '', '100.00'],
    ['Payables', '100.00', ''],
    ['Cash', '', '100.00'],
  ]);
  expect(await office.ask(journalLines, { account: 'cash' })).toMatchObject([
    { source: { to: 'funds' }, debit: '100000000.00' },
    { source: { to: 'payment', id }, party: 'A' },
  ]);
});

test('FIN-C14 a year closes once, and work dated in it afterward posts in the open one', async () => {
  await books.payOut('A', 100);
  expect((await office.refusal(closeYear, { fiscalYear: 2021 })).message).toMatch(
    /runs through 09\/30\/2021/,
  );
  office.calendar.today = '2021-10-04';
  await office.run(closeYear, { fiscalYear: 2021 });
  await office.run(closeYear, { fiscalYear: 2021 });
  expect(
    (await office.ask(checklist, { id: 'year-end' })).find(({ label }) => label === 'Close fiscal year 2021')
      .isDone,
  ).toBe(true);
  office.calendar.today = '2021-09-29';
  await books.payOut('B', 7);
  expect(await books.balances('2021-09-30')).toMatchObject({
    programExpense: '0.00',
    netPosition: '100.00',
  });
  expect((await books.balances('2021-10-01')).programExpense).toBe('7.00');
});

test('FIN-C14 an imbalance is named at end of day, and holds disbursement until it is cured', async () => {
  await office.pay('A', 100);
  await office.certifyAndSign();
  const page = (await office.rows(journal)).find(({ entries }) => entries[0].source.to === 'payment');
  await update(office.store, async (draft) => draft.remove(journal, journal.key(page)));
  expect((await office.run(endDay, {})).differences).toEqual([
    expect.stringMatching(/^Payables .* a difference of \$100.00/),
  ]);
  await expect(books.release()).rejects.toThrow(/did not balance/);
  await update(office.store, async (draft) => draft.put(journal, page));
  await office.run(endDay, {});
  expect(await books.release()).toHaveLength(1);
});

test('FIN-C14 start of day lists the letters and signatures that are due', async () => {
  await books.debt('A', '50', { notified: false });
  await office.pay('B', 100);
  await office.run(startDay, {});
  const steps = await office.ask(checklist, { id: 'start-of-day' });
  expect(steps.filter(({ isDone }) => isDone === false).map(({ label }) => label)).toEqual([
    'Debt letters due',
    'To certify',
  ]);
});
