import { beforeEach, expect, test } from 'vitest';
import { readBatchFile, readLinesFile, receiveBatches } from '#shared/accounting/batches/files';
import { pasteInto } from '#shared/accounting/batches/paste';
import { submitBatch } from '#shared/accounting/batches/submit';
import { tidyAs } from '#shared/accounting/codes/tidy';
import { codeIn, openAccounts } from '../../support/areas/accounting.ts';
import { textFile } from '../../support/reference-data.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
});

const fileOf = (text) => textFile('file.csv', text);

test('ACC-C3 a paste goes by its headings, or else by position, and never over a posted line', () => {
  const posted = { cells: { invoice: 'Old' }, saved: { isPosted: true } };
  const headed = pasteInto(
    [posted],
    0,
    ['vendor'],
    'Amount\tNotes\tPayee\r\n"1,200.00"\tx\t"Acme\nInc"\r\nTotal\t\t\r\n',
  );
  expect(headed).toEqual({
    rows: [posted, { cells: { amount: '1,200.00', vendor: 'Acme Inc' } }],
    count: 1,
    leftOut: ['Notes'],
  });
  expect(pasteInto([], 0, [], 'Date\tAmount\n3/1\t5').rows[0].cells.invoiceDate).toBe('3/1');
  const plain = pasteInto([{ cells: { vendor: 'Acme' } }], 0, ['invoice', 'amount'], 'A\t5\nB\t6');
  expect(plain.rows.map(({ cells }) => Object.values(cells))).toEqual([
    ['Acme', 'A', '5'],
    ['B', '6'],
  ]);
});

test.each([
  ['date', '030725', '2025-03-07'],
  ['date', '12/30', '2024-12-30'],
  ['date', '45723', '2025-03-07'],
  ['date', '2/29/25', '2/29/25'],
  ['money', '$1,250.5', '1250.50'],
  ['money', '1.005', '1.005'],
  [4, '100', '0100'],
  ['flag', 'yes', 'Y'],
])('a %s cell reads %s as %s', (form, typed, stored) => {
  expect(tidyAs(form, typed, '2025-03-07')).toBe(stored);
});

test('ACC-C2 batches come from a file, bad lines and all, and never twice', async () => {
  const { rows } = await office.ask(
    readLinesFile,
    fileOf('March bills\nPayee,Invoice No,Amount\nAcme,7,"1,200.00"\nTotal,,1200\n'),
  );
  expect(rows).toEqual([{ cells: { vendor: 'Acme', invoice: '7', amount: '1,200.00' } }]);
  const file = fileOf(
    [
      'Record,Batch,Batch type,Batch date,Fiscal year,Month,Count,Amount,Certified by,Vendor,Invoice,Invoice date,Object',
      'H,MAR-1,3,3/7/2025,2025,6,2,30,Pat Proper',
      'D,MAR-1,,,,,,10,,Acme,F1,3/1/2025,2600',
      'D,MAR-1,,,,,,20,,Nobody,F2,3/1/2025,2600',
    ].join('\n'),
  );
  const batches = await office.ask(readBatchFile, file);
  const [batchId] = (await office.run(receiveBatches, { batches })).ids;
  expect(codeIn(await office.refusal(receiveBatches, { batches }))).toBe('R06');
  await office.run(submitBatch, { batchId });
  expect(await accounts.approve(batchId)).toEqual({ posted: 1, suspended: 1 });
});
