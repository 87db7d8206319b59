import Papa from 'papaparse';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { enterOneOff } from '#shared/finance/one-off';
import { savePayeeFlags } from '#shared/finance/payees/commands';
import { adjustIncome, issueTaxForms, taxFormList } from '#shared/finance/tax/forms';
import { addIncome } from '#shared/finance/tax/income';
import { irisFiles } from '#shared/finance/tax/iris';
import { taxStatements } from '#shared/finance/tax/statements';
import { update } from '#shared/kernel/store/draft';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { booksOf, ONE_OFF, openBooks } from '../../support/areas/finance.ts';
import { CLAY, CLOUD } from '../../support/desk.ts';

let office;
let books;
beforeEach(async () => {
  ({ office, books } = await openBooks());
});
afterEach(() => office.isSound());

const year = 2021;
const listed = async (desk = office) =>
  (await desk.ask(taxFormList, { year })).forms.map(
    ({ name, form, amount, status }) => `${name} ${form} ${amount} ${status}`,
  );

test('FIN-C13 totals cover all counties, ignore refunds, and need $600 unless tax was withheld', async () => {
  const neighbor = await office.neighbor(CLOUD);
  await office.producer('C', { counties: [CLAY, CLOUD] });
  await office.producer('F');
  await office.run(savePayeeFlags, {
    producerId: 'F',
    before: { isForeign: false },
    after: { isForeign: true },
  });
  await neighbor.allot('TEST', '1000');
  await booksOf(neighbor).bank();
  await booksOf(neighbor).payOut('C', 300);
  await office.run(enterOneOff, { ...ONE_OFF, amount: '700' });
  for (const [payeeId, gross] of [
    ['B', '599.99'],
    ['C', 300],
    ['F', 10],
  ])
    await books.payOut(payeeId, gross);
  await books.receive('C', await books.debt('C', '200'), '250');
  await office.certifyAndSign();
  await books.release();
  await office.run(issueTaxForms, { year });
  expect(await listed()).toEqual([
    'A 1099-MISC 700.00 Issued',
    'B 1099-G 599.99 Under the threshold',
    'C 1099-G 600.00 Issued',
    'F 1099-G 10.00 Issued',
  ]);
  expect(await listed(neighbor)).toEqual([]);
});

test('FIN-C13 CCC-1099-A has no threshold, lists each acquisition, and is corrected when one is reversed', async () => {
  const acquired = (description, amount, marketValue) => ({
    ...{ form: 'CCC-1099-A', county: CLAY, description, amount, withheld: '0.00' },
    acquisition: { on: '2021-01-04', marketValue, isPersonallyLiable: false },
  });
  const report = (...items) =>
    update(office.store, async (draft) =>
      addIncome(
        draft,
        year,
        items.map((item) => ({ ...item, producerId: 'A' })),
      ),
    );
  await report(acquired('Loan 1, corn', '300.00', '280.00'), acquired('Loan 2, oats', '50.00', '45.00'));
  await office.run(issueTaxForms, { year });
  const [file] = await office.ask(irisFiles, { year });
  expect(file.text.match(/^1099-A,.*$/gm)).toHaveLength(2);
  await report(acquired('Loan 2, oats', '-50.00', '-45.00'));
  expect(await listed()).toEqual(['A CCC-1099-A 300.00 To correct']);
  await office.run(issueTaxForms, { year });
  const [{ grid }] = (await office.ask(taxStatements, { year, keys: ['A/CCC-1099-A'] })).sections;
  expect(grid.rows).toEqual([{ cells: ['2021-01-04', '300.00', '280.00', 'No', 'Loan 1, corn'] }]);
});

test('FIN-C13 FIN-C16 a merged customer keeps one total, and the assignments and account of both records', async () => {
  await books.payOut('A', 400);
  await books.payOut('B', 100, { reference: 'R2' });
  await books.account('B');
  await office.pay('B', 150, { reference: 'R3' });
  await office.certifyAndSign();
  await books.assign('B', '10');
  await office.run(mergeProducers, { survivorId: 'A', duplicateId: 'B' });
  await books.release();
  expect(await listed()).toEqual(['A 1099-G 650.00 To issue']);
  await office.pay('A', 50, { reference: 'R4' });
  expect((await office.payables())[0].splits).toMatchObject([
    { kind: 'assignment' },
    { account: { lastFour: '2222' } },
  ]);
});

test('FIN-C13 a correction is a new version, in a file apart from the originals', async () => {
  await office.producer('C', {
    name: "=O'Peña, Jr",
    firstName: 'Ann',
    taxId: '000123456',
    street: '1 Elm St.',
  });
  await books.payOut('C', 1000);
  expect([await office.run(issueTaxForms, { year }), await office.run(issueTaxForms, { year })]).toEqual([
    { count: 1 },
    { count: 0 },
  ]);
  await office.run(adjustIncome, {
    producerId: 'C',
    year,
    form: '1099-G',
    direction: 'decrease',
    amount: '900',
    reason: 'Wrong payee',
  });
  await office.run(issueTaxForms, { year });
  const statement = JSON.stringify(await office.ask(taxStatements, { year, keys: ['C/1099-G'] }));
  expect([/CORRECTED.*\$100.00.*\$1,000.00/.test(statement), statement.includes('000123456')]).toEqual([
    true,
    false,
  ]);
  const files = (await office.ask(irisFiles, { year })).map(({ name, text }) => [
    name,
    ...Papa.parse(text.trim(), { header: true }).data,
  ]);
  const recipient = {
    'Recipient Taxpayer ID Number': '000-12-3456',
    'Recipient Last Name (Surname)': "O'Pena Jr",
    'Payer Taxpayer ID Number': '00-0000001',
  };
  expect(files).toMatchObject([
    ['2021 1099-G originals 1.csv', { ...recipient, 'Box 7 - Agriculture payments': '1000.00' }],
    ['2021 1099-G corrections 1.csv', { 'Box 7 - Agriculture payments': '100.00' }],
  ]);
});
