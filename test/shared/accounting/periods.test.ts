import { beforeEach, expect, test } from 'vitest';
import { changeHeader, deleteBatch } from '#shared/accounting/batches/header';
import { submitBatch } from '#shared/accounting/batches/submit';

import { closeMonth, closingFile } from '#shared/accounting/closing/periods';
import { writeHeader } from '#shared/accounting/edits/header-edits';
import { closeYear } from '#shared/finance/closing/commands';
import { APPROPRIATION, codesOf, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts({ today: '2025-08-20' }));
});

test('ACC-C18 a prior-month entry shows in both columns, and is tested on both', async () => {
  office.calendar.today = '2025-09-03';
  await accounts.budget({ ALT: '10000', CSA: '10000' });
  const [over, within] = await accounts.post(
    [accounts.invoice('Over', '50000.01'), accounts.invoice('Within', '50')],
    { month: '11' },
  );
  await accounts.post([accounts.invoice('Now', '7')]);
  expect([codesOf(over.failures), within.postings[0].on]).toEqual([['F59', 'F92'], '2025-08-31']);
  const used = async (column) => (await accounts.status(APPROPRIATION, column)).Used;
  expect([await used('CM'), await used('PM'), await used('PY')]).toEqual(['57.00', '50.00', '0.00']);
});

test('ACC-C21 a month closes once its batches are posted, redated or deleted; a batch left too long is suspended', async () => {
  const [stray, { batchId }] = [await accounts.open(), await accounts.key([accounts.invoice('A', '5')])];
  expect((await office.refusal(closeMonth, { period: '2025-11' })).message).toContain('has not ended');
  office.calendar.today = '2025-10-02';
  expect((await office.refusal(closeMonth, { period: '2025-11' })).message).toContain(
    '2 batches have not posted',
  );
  await accounts.approve(batchId);
  expect(await accounts.batch(batchId)).toMatchObject({ state: 'suspended', failures: [{ code: 'B13' }] });
  const before = writeHeader(await accounts.batch(batchId));
  await office.run(changeHeader, { batchId, before, after: { ...before, month: '12' } });
  await office.run(deleteBatch, { batchId: stray, reason: 'Empty' });
  await office.run(closeMonth, { period: '2025-11' });
  expect((await office.refusal(closeYear, { fiscalYear: 2025 })).message).toContain('1 batch has not posted');
  await office.run(submitBatch, { batchId });
  await accounts.approve(batchId);
  await office.run(closeYear, { fiscalYear: 2025 });
  expect(await accounts.balances('2025-09-30')).toMatchObject({
    officeExpense: '0.00',
    netPosition: '5.00',
  });
  await office.isSound();
});

test('ACC-C12 ACC-C21 a year-end obligation takes effect on September 30, and month 13 corrects the old year', async () => {
  office.calendar.today = '2025-09-01';
  await accounts.post(
    [{ code: 'YEO', document: 'YE1', object: '2600', amount: '900', description: 'Several vendors' }],
    { type: 'N' },
  );
  expect([
    (await accounts.balances('2025-09-29')).budgetObligated,
    (await accounts.balances('2025-09-30')).budgetObligated,
  ]).toEqual([undefined, '-900.00']);
  expect(codesOf((await accounts.post([accounts.against('YE1', 'Early', '5', 'P')]))[0].failures)).toEqual([
    'ACC-17',
  ]);
  await accounts.post([
    accounts.invoice('Paid', '80', { code: 'MAN', checkNumber: '1', checkDate: '9/1/2025' }),
  ]);
  office.calendar.today = '2025-11-10';
  expect(await accounts.post([accounts.against('YE1', 'Late', '850', 'F')])).toMatchObject([
    { state: 'approved', lines: [{ fundingYear: '2025' }] },
  ]);
  await accounts.post(
    [
      { object: '2600', amount: '-80' },
      { object: '4300', amount: '80' },
    ],
    { type: '5', year: '2025', month: '13' },
  );
  expect((await accounts.balances('2025-09-30')).interestExpense).toBe('80.00');
  expect([
    (await accounts.status(APPROPRIATION, 'PY')).Used,
    (await accounts.status(APPROPRIATION)).Used,
  ]).toEqual(['980.00', '930.00']);
  await office.isSound();
});

test('ACC-C21 example 14: records of fiscal year 2025 are stored on 09/30/2028 and may go on 12/31/2031', async () => {
  expect((await office.ask(closingFile)).years[0]).toMatchObject({
    year: 2025,
    storeOn: '2028-09-30',
    destroyOn: '2031-12-31',
  });
});
