import Papa from 'papaparse';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { allotFunds } from '#shared/finance/allot-funds';
import { obligateFunds, obligationList, releaseObligation } from '#shared/finance/allotments/obligations';
import { appropriateFunds, distributeFunds, reserveStatus } from '#shared/finance/allotments/reserves';
import { checklist } from '#shared/finance/closing/checklists';
import { closeYear, endDay } from '#shared/finance/closing/commands';
import { journal } from '#shared/finance/ledger/journal';
import { journalLines } from '#shared/finance/ledger/queries';
import { cancelOneOff, enterOneOff } from '#shared/finance/one-off';
import { savePayeeFlags } from '#shared/finance/payees/commands';
import { fundsStatus } from '#shared/finance/queries';
import { adjustIncome, issueTaxForms, taxFormList } from '#shared/finance/tax/forms';
import { addIncome } from '#shared/finance/tax/income';
import { irisFiles } from '#shared/finance/tax/iris';
import { taxStatements } from '#shared/finance/tax/statements';
import { update } from '#shared/kernel/store/draft';
import { startDay } from '#shared/office/calendar';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { booksOf, openBooks } from '../../support/books.ts';
import { CLAY, CLOUD } from '../../support/desk.ts';

let office;
let books;
beforeEach(async () => {
  ({ office, books } = await openBooks());
});
afterEach(() => books.areSound());

const oneOff = {
  kind: 'vendor',
  payeeId: 'A',
  program: 'TEST',
  year: 2020,
  accountingCode: 'TEST',
  reference: 'X',
  reason: 'Work done',
  completeOn: '2021-01-04',
};

describe('funds', () => {
  const fund = { fiscalYear: 2021, accountingCode: 'DRY' };
  const status = async () =>
    (await office.ask(fundsStatus)).allotments.find((one) => one.accountingCode === 'DRY');

  test('FIN-C11 PAY-C13 funds go from nation to State to county, where a waiting payment takes them', async () => {
    await office.program({ code: 'DRY', funds: null });
    await office.pay('A', 300, { program: 'DRY' });
    await office.run(appropriateFunds, { ...fund, amount: '1000' });
    const down = { ...fund, from: 'state', to: 'county', county: CLAY };
    expect((await office.refusal(distributeFunds, { ...down, from: 'nation', amount: '1' })).field).toEqual([
      'to',
    ]);
    await office.run(distributeFunds, { ...fund, from: 'nation', to: 'state', amount: '600' });
    expect((await office.refusal(distributeFunds, { ...down, amount: '601' })).message).toContain('$600.00');
    expect((await office.refusal(allotFunds, { ...fund, amount: '5' })).message).toMatch(
      /State office holds/,
    );
    await office.run(distributeFunds, { ...down, amount: '350' });
    expect(await office.payables()).toMatchObject([{ amount: '300.00' }]);
    expect(
      (await office.refusal(distributeFunds, { ...down, from: 'county', to: 'state', amount: '51' })).message,
    ).toContain('$50.00');
    expect((await office.ask(reserveStatus)).reserves.map(({ available }) => available)).toEqual([
      '400.00',
      '250.00',
    ]);
  });

  test('FIN-C11 paying an obligation reduces it, and releasing it restores the rest', async () => {
    await office.allot('DRY', '1000');
    const { id: obligationId } = await office.run(obligateFunds, {
      ...fund,
      amount: '900',
      purpose: 'Fence',
    });
    expect(
      (await office.refusal(obligateFunds, { ...fund, amount: '101', purpose: 'More' })).message,
    ).toContain('$100.00');
    await office.run(enterOneOff, { ...oneOff, amount: '400', obligationId });
    expect(await status()).toMatchObject({ obligated: '500.00', spent: '400.00', available: '100.00' });
    await office.run(releaseObligation, { obligationId, reason: 'Finished' });
    expect(await status()).toMatchObject({ obligated: '0.00', available: '600.00' });
  });
});

test('FIN-C11 an obligation is paid once, and is open again if its payment is canceled', async () => {
  await office.allot('DRY', '1000');
  const { id: obligationId } = await office.run(obligateFunds, {
    fiscalYear: 2021,
    accountingCode: 'DRY',
    amount: '400',
    purpose: 'Fence',
  });
  const payment = { ...oneOff, amount: '400', obligationId };
  const { id: payableId } = await office.run(enterOneOff, payment);
  expect((await office.refusal(enterOneOff, { ...payment, reference: 'Again' })).message).toContain(
    'has been paid',
  );
  await office.run(cancelOneOff, { payableId });
  expect(await office.ask(obligationList)).toMatchObject([{ open: '400.00' }]);
  expect((await office.ask(fundsStatus)).allotments).toContainEqual(
    expect.objectContaining({ obligated: '400.00', spent: '0.00', available: '600.00' }),
  );
});

describe('ledger and closing', () => {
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
      (await office.ask(checklist, { id: 'year-end' })).find(
        ({ label }) => label === 'Close fiscal year 2021',
      ).isDone,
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
});

describe('1099s', () => {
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
    await office.run(enterOneOff, { ...oneOff, amount: '700' });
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
});
