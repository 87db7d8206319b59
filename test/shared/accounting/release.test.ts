import { beforeEach, expect, test } from 'vitest';
import { saveLines } from '#shared/accounting/batches/lines';
import { batchLog } from '#shared/accounting/batches/queries';
import { decidePreAudit, releaseBatch, turnBackBatch } from '#shared/accounting/batches/release';
import { recallBatch, submitBatch } from '#shared/accounting/batches/submit';
import { coverSheet } from '#shared/accounting/reports/printouts';
import { saveDuties } from '#shared/accounting/settings';
import { saveVendor } from '#shared/accounting/vendors/commands';
import { drawSample } from '#shared/farms/sample';
import { pick } from '#shared/kernel/collections';
import { saveEmployee } from '#shared/office/save-employee';
import { ADDRESS, APPROPRIATION, codeIn, edited, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
});

const invoices = (count) => Array.from({ length: count }, (_, place) => accounts.invoice(`I${place}`, '10'));

test('ACC-C8 example 14: 11 vouchers give a sample of 3, which must be checked, or all for a flagged processor', async () => {
  const { batchId } = await accounts.key(invoices(11));
  const release = await accounts.releasing(batchId);
  expect(release.checkedIds).toHaveLength(3);
  const short = { ...release, checkedIds: release.checkedIds.slice(1) };
  expect((await office.refusal(releaseBatch, short, 'colleague')).message).toMatch(
    /^ACC-V4.*1 voucher of the sample/,
  );
  await office.run(recallBatch, { batchId });
  expect((await accounts.batch(batchId)).sampleIds).toEqual([]);
  await office.run(saveDuties, {
    before: { fullAuditIds: [] },
    after: { fullAuditIds: [office.userIds.director] },
  });
  await office.run(submitBatch, { batchId });
  expect((await accounts.batch(batchId)).sampleIds).toHaveLength(11);
  const ids = [...'abcdefghijk'];
  expect(drawSample('one', ids, '0.2')).not.toEqual(drawSample('two', ids, '0.2'));
});

test("ACC-C8 nobody releases a batch that changed unseen, their own vendor's, or their own claim", async () => {
  const { batchId } = await accounts.key(invoices(1));
  const stale = await accounts.releasing(batchId);
  await office.run(turnBackBatch, { batchId, how: 'return', reason: 'Wrong object' }, 'colleague');
  await accounts.save(batchId, [edited((await accounts.batch(batchId)).rows[0], { object: '3100' })]);
  await office.run(submitBatch, { batchId });
  expect(codeIn(await office.refusal(releaseBatch, stale, 'colleague'))).toBe('Z16');
  await office.run(
    saveVendor,
    { after: { name: 'Crony', type: 'A', street: '9 Elm St.', ...ADDRESS } },
    'colleague',
  );
  await accounts.vendor('Colleague', { type: 'P', employeeId: office.userIds.colleague });
  await expect(accounts.post([accounts.invoice('1', '5', { vendor: 'Crony' })])).rejects.toThrow(
    'payment details of Crony',
  );
  await expect(accounts.post([accounts.invoice('1', '5', { vendor: 'Colleague' })])).rejects.toThrow(
    'It pays you',
  );
});

test('ACC-C8 the approver releases, holds, returns or leaves each voucher', async () => {
  const { batchId, ids } = await accounts.key(invoices(4));
  await office.run(turnBackBatch, { batchId, how: 'hold', reason: 'Asking about I2' }, 'colleague');
  await accounts.approve(
    batchId,
    ['release', 'hold', 'return', 'leave'].map((decision, place) => ({
      voucherId: ids[place],
      decision,
      reason: 'Why',
    })),
  );
  const states = async () => {
    const { state, vouchers } = await accounts.batch(batchId);
    return [state, ...vouchers.map((voucher) => voucher.state)];
  };
  expect(await states()).toEqual(['submitted', 'approved', 'held', 'suspended', 'entered']);
  await accounts.approve(batchId);
  expect(await states()).toEqual(['suspended', 'approved', 'held', 'suspended', 'approved']);
});

test('ACC-C8 a pre-audited office posts only on the word of the center', async () => {
  const duties = { before: { isPreAudited: false }, after: { isPreAudited: true } };
  await office.run(saveDuties, duties);
  const [{ batchId, state }] = await accounts.post(invoices(1));
  expect([state, (await accounts.batch(batchId)).state]).toEqual(['entered', 'preAudit']);
  const passing = { batchId, how: 'pass' };
  expect((await office.refusal(decidePreAudit, passing)).message).toContain('You keyed');
  office.userIds.state = (await office.run(saveEmployee, { name: 'state', roles: ['state'] }, 'operator')).id;
  await office.run(decidePreAudit, passing, 'state');
  expect(await accounts.batch(batchId)).toMatchObject({
    state: 'closed',
    vouchers: [{ approved: { name: 'colleague' } }],
  });
});

test('ACC-C10 ACC-C22 a suspended voucher uses no funds, is reported, corrected and released again; posted ones are locked', async () => {
  const [, bad] = await accounts.post([
    accounts.invoice('A', '100'),
    accounts.invoice('B', '60000'),
    accounts.invoice('C', '1'),
  ]);
  const { batchId } = bad;
  expect((await accounts.status(APPROPRIATION)).Used).toBe('101.00');
  expect(
    (await accounts.report('errors')).rows.map(({ cells }) => [cells[1], cells[3], cells[4], cells[6]]),
  ).toEqual([
    ['2', 'F58', 'Error', '60000.00'],
    ['2', 'F64', 'Error', ''],
    ['2', 'F91', 'Error', ''],
  ]);
  const { rows, vouchers } = await accounts.batch(batchId);
  expect(
    codeIn(await office.refusal(saveLines, { batchId, removed: [pick(vouchers[0], ['id', 'stamp'])] })),
  ).toBe('Z32');
  await accounts.save(batchId, [edited(rows[1], { amount: '600', total: '600' })]);
  await accounts.setTotals(batchId, '3', '701');
  await office.run(submitBatch, { batchId });
  expect(await accounts.approve(batchId)).toEqual({ posted: 1, suspended: 0 });
  expect([(await accounts.batch(batchId)).state, (await accounts.status(APPROPRIATION)).Used]).toEqual([
    'closed',
    '701.00',
  ]);
  await office.isSound();
});

test('ACC-C2 ACC-C22 batches are numbered by date and type, and the cover sheet names both people', async () => {
  await accounts.open();
  const [{ batchId }] = await accounts.post(invoices(2));
  expect((await office.ask(batchLog)).map(({ name }) => name)).toEqual([
    '03/07/2025 Invoices 001',
    '03/07/2025 Invoices 002',
    '03/07/2025 Budget 001',
  ]);
  const [{ facts }, { grid }] = (await office.ask(coverSheet, { id: batchId })).sections;
  expect(Object.fromEntries(facts)).toMatchObject({
    Entered: '2 lines, $20.00, copied from the computed totals',
    Processor: 'director',
    Approver: 'colleague, 03/07/2025',
  });
  expect(grid.rows.map(({ cells }) => cells[2])).toEqual(['I0', 'I1']);
});
