import { beforeEach, expect, test } from 'vitest';
import { receiveBatches } from '#shared/accounting/batches/files';
import { deleteBatch, recomputeTotals } from '#shared/accounting/batches/header';
import { enterAdjusterVoucher, saveItems } from '#shared/accounting/batches/items';
import { saveLines } from '#shared/accounting/batches/lines';
import { batchLog } from '#shared/accounting/batches/queries';
import { withoutRow } from '#shared/accounting/batches/rows';
import { submitBatch } from '#shared/accounting/batches/submit';
import { totalEdits } from '#shared/accounting/edits/header-edits';
import { voucherPrintout } from '#shared/accounting/reports/printouts';
import { codeIn, codesOf, edited, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
});

const computedIn = async (id) => Object.values((await accounts.batch(id)).computed);

test('ACC-C6 ACC-C7 example 1: lines are added, changed and deleted, and sequences are never reused', async () => {
  const id = await accounts.open({ count: '3', amount: '210' });
  await accounts.save(
    id,
    ['100', '50', '60'].map((amount, place) => accounts.invoice(`A${place}`, amount)),
  );
  expect(await computedIn(id)).toEqual([3, '210.00']);
  await accounts.save(id, [accounts.invoice('A3', '65')]);
  expect(await computedIn(id)).toEqual([4, '275.00']);
  await accounts.save(id, [edited((await accounts.batch(id)).rows[0], { amount: '120', total: '120' })]);
  expect(await computedIn(id)).toEqual([4, '295.00']);
  await accounts.save(id, (await accounts.batch(id)).rows.slice(1), { all: true });
  expect(await computedIn(id)).toEqual([3, '175.00']);
  expect((await office.refusal(submitBatch, { batchId: id })).message).toContain('off by $35.00');
  await accounts.save(id, [accounts.invoice('A0', '35')]);
  expect((await accounts.batch(id)).rows.map(({ saved }) => saved.sequence)).toEqual([2, 3, 4, 5]);
  await accounts.setTotals(id, '4', '210');
  await office.run(submitBatch, { batchId: id });
  expect((await accounts.batch(id)).state).toBe('submitted');
});

test('ACC-C3 example 2: item lines, a split, and the printed voucher', async () => {
  const id = await accounts.open();
  const [first] = await accounts.save(id, [
    accounts.invoice('R1', '200'),
    accounts.invoice('R2', '100', { total: '400' }),
    { object: '3100', amount: '300' },
  ]);
  const itemize = async (...items) =>
    office.run(saveItems, {
      voucherId: first,
      stamp: (await accounts.voucher(first)).stamp,
      items: items.map(([quantity, price]) => ({ quantity, price, description: 'Goods' })),
    });
  await itemize(['5', '30'], ['1', '50']);
  expect([await computedIn(id), (await accounts.voucher(first)).failures]).toEqual([[3, '600.00'], []]);
  const [row] = (await accounts.batch(id)).rows;
  await accounts.save(id, [edited(row, { amount: '210', total: '760' }), { object: '3100', amount: '550' }]);
  await itemize(['5', '30'], ['1', '60'], ['1', '550']);
  expect(await computedIn(id)).toEqual([4, '1160.00']);
  expect(await accounts.voucher(first)).toMatchObject({ net: '760.00', failures: [] });
  const { sections } = await office.ask(voucherPrintout, { id: first });
  expect(sections[1].grid.rows.map(({ cells }) => cells.at(-1))).toEqual(['210.00', '550.00']);
  expect(sections[2].grid.rows).toHaveLength(3);
});

test.each([
  ['18136.99', '18088.83', '$48.16'],
  ['6838.21', '229.69', '$6,608.52'],
  ['16595.85', '306.14', '$16,289.71'],
  ['0.00', '117556.00', '-$117,556.00'],
])('ACC-C7 example 3: entered %s against %s is off by %s', (entered, amount, gap) => {
  const [found, ...others] = totalEdits({ count: 1, amount: entered }, [{ lines: [{ amount }] }]);
  expect([found.code, found.detail.endsWith(`off by ${gap}.`), others]).toEqual(['B01', true, []]);
});

test('ACC-C9 example 4: every error is shown, and a wrong obligation code waits for posting', async () => {
  const batchId = await accounts.open();
  const [{ keyed }] = (await accounts.check(batchId, [accounts.invoice('1', '5')])).vouchers;
  const bad = {
    header: { ...keyed.header, vendor: 'Acme-99' },
    lines: [{ ...keyed.lines[0], office: '' }],
  };
  expect(await office.refusal(saveLines, { batchId, vouchers: [bad] })).toMatchObject({
    field: ['vouchers', 0, 0, 'vendor'],
  });
  const [id] = (
    await office.run(receiveBatches, {
      batches: [{ name: 'X', header: accounts.header(), vouchers: [bad] }],
    })
  ).ids;
  expect(codesOf((await accounts.batch(id)).vouchers[0].failures).sort()).toEqual(['E01', 'E20']);

  await accounts.post([accounts.invoice('T1', '50', { document: 'TA1', object: '' })], { type: '2' });
  const row = accounts.invoice('2', '5', { reference: 'TA1', object: '' });
  expect(codesOf((await accounts.check(batchId, [{ ...row, modifier: 'A' }])).vouchers[0].failures)).toEqual([
    'E46',
  ]);
  expect(await accounts.post([row])).toMatchObject([
    { state: 'suspended', failures: [{ code: 'F01', field: 'reference' }] },
  ]);
});

test('ACC-C4 example 5: a bill with no number gets one, and a duplicate needs a period and an explanation', async () => {
  const batchId = await accounts.open();
  const unnumbered = [
    { kind: 'U', customerAccount: '22  22', invoiceDate: '11/20/1995' },
    { invoiceDate: '3/15/96' },
  ];
  const { vouchers } = await accounts.check(
    batchId,
    unnumbered.map((cells) => accounts.invoice('', '5', cells)),
  );
  expect(vouchers.map(({ keyed }) => keyed.header.invoice)).toEqual(['22 22NOV95', '031596']);
  await accounts.post([accounts.invoice('9944', '5')]);
  await expect(accounts.save(batchId, [accounts.invoice(' 9944', '5')])).rejects.toThrow('ACC-V1:');
  await expect(accounts.save(batchId, [accounts.invoice('9944.', '5')])).rejects.toThrow('ACC-V1:');
  await expect(
    accounts.save(batchId, [accounts.invoice('7', '5'), accounts.invoice('7', '5')]),
  ).rejects.toThrow('earlier line');
  const [again] = await accounts.post([
    accounts.invoice('9944.', '5', { memo: 'First was for another office' }),
  ]);
  expect(again).toMatchObject({ state: 'approved', failures: [{ code: 'ACC-V10' }] });
});

test('ACC-C3 example 9: credits add to the control total and subtract from the voucher', async () => {
  const rows = [
    accounts.invoice('9', '$500.00', { total: '544.75' }),
    { object: '2600', amount: '(75.25)' },
    { object: '3100', amount: '120' },
  ];
  const [voucher] = await accounts.post(rows);
  expect([await computedIn(voucher.batchId), voucher.net, voucher.lines[1].code]).toEqual([
    [3, '695.25'],
    '544.75',
    'CRD',
  ]);
  expect((await accounts.balances()).officeExpense).toBe('544.75');
});

test('ACC-C6 deleting the first line of a split keeps its invoice, and a deleted batch stays in the log', async () => {
  const batchId = await accounts.open();
  const [id] = await accounts.save(batchId, [
    accounts.invoice('S', '1', { total: '3' }),
    { object: '3100', amount: '2' },
  ]);
  await accounts.save(batchId, withoutRow((await accounts.batch(batchId)).rows, 0, '3'), { all: true });
  expect(await accounts.voucher(id)).toMatchObject({ header: { invoice: 'S' }, lines: [{ sequence: 2 }] });
  await office.run(recomputeTotals, { batchId });
  expect(codeIn(await office.refusal(submitBatch, { batchId }))).toBe('E91');
  await office.run(deleteBatch, { batchId, reason: 'Keyed in error' });
  expect((await office.ask(batchLog)).find((batch) => batch.id === batchId).state).toBe('deleted');
  expect(await accounts.post([accounts.invoice('S', '3')])).toMatchObject([{ state: 'approved' }]);
});

test("ACC-C3 a loss adjuster's voucher figures earnings and mileage", async () => {
  const batchId = await accounts.open();
  const vendor = await accounts.vendor('Lee Adjuster', { type: 'S', isReported: true });
  const claim = {
    batchId,
    vendor,
    invoice: 'NAP-3',
    invoiceDate: '2025-03-01',
    memo: 'NAP claims 4 and 5',
    fund: '0100',
    program: '010',
  };
  const worked = { hours: '12.5', hourlyRate: '28.50', miles: '141', mileageRate: '0.655', expenses: '8' };
  expect(
    (await office.refusal(enterAdjusterVoucher, { ...claim, ...worked, mileageRate: '0' })).field,
  ).toEqual(['mileageRate']);
  const [id] = (await office.run(enterAdjusterVoucher, { ...claim, ...worked })).ids;
  expect(await accounts.voucher(id)).toMatchObject({
    header: { kind: 'L', total: '456.61', isReported: 'Y' },
    lines: [
      { object: '2520', amount: '356.25' },
      { object: '2100', amount: '100.36' },
    ],
    failures: [],
  });
});

test('ACC-C13 a received date is not in the future, and one manual check pays a voucher', async () => {
  const check = (checkNumber) => ({
    code: 'MAN',
    object: '2600',
    amount: '5',
    checkNumber,
    checkDate: '3/6',
  });
  const { vouchers } = await accounts.check(await accounts.open(), [
    accounts.invoice('A', '5', { goodsOn: '3/8' }),
    accounts.invoice('B', '5', { total: '10', ...check('1') }),
    check('2'),
  ]);
  expect(vouchers.map(({ failures }) => failures)).toMatchObject([
    [{ field: 'goodsOn' }],
    [{ field: 'checkNumber' }],
  ]);
});
