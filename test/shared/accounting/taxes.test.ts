import { beforeEach, expect, test } from 'vitest';
import { recordRemittance, withholdingByQuarter } from '#shared/accounting/closing/taxes';
import { ACCOUNTING_FIGURES } from '#shared/accounting/parameters';
import { returnCheck } from '#shared/accounting/paying/checks';
import { issueTaxForms, taxFormList } from '#shared/finance/tax/forms';
import { irisFiles } from '#shared/finance/tax/iris';
import { amountsIn, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
});

const forms = async (year = 2025) =>
  (await office.ask(taxFormList, { year })).forms.map(({ name, form, amount, withheld, status }) =>
    [name, form, amount, withheld, status].join(' '),
  );
async function payServices(vendor, invoice, amount, more) {
  const [voucher] = await accounts.post([
    accounts.dueNow(invoice, amount, { vendor, object: '2520', ...more }),
  ]);
  await accounts.pay();
  return accounts.voucher(voucher.id);
}

test.each([
  ['0.24', '60.00'],
  ['0.31', '77.50'],
])(
  'ACC-C20 example 13: at %s, $400 then $250 to a vendor with no tax ID withholds 0, then %s',
  async (value, withheld) => {
    await office.setParameter(ACCOUNTING_FIGURES.withholding.id, value, 2025);
    await accounts.vendor('Nameless', { type: 'A', taxId: '', isReported: true });
    const paid = [await payServices('Nameless', '1', '400'), await payServices('Nameless', '2', '250')];
    expect(paid.map(({ payment }) => payment.withheld)).toEqual(['0.00', withheld]);
    expect(await forms()).toEqual([`Nameless 1099-NEC 650.00 ${withheld} To issue`]);
    expect(amountsIn(await accounts.report('withholding'))).toEqual([withheld]);
    const remittance = { quarter: '2025 Q1', amount: withheld, reference: 'EFTPS 1' };
    await office.run(recordRemittance, remittance);
    expect([
      (await office.ask(withholdingByQuarter))[0].due,
      (await office.refusal(recordRemittance, remittance)).field,
    ]).toEqual(['0.00', ['amount']]);
    expect(await accounts.balances()).toMatchObject({ taxWithheld: '0.00', cash: '49350.00' });
    await office.isSound();
  },
);

test('ACC-C20 totals cover all locations and both forms, use the tax name, and leave out goods and canceled checks', async () => {
  const details = { isReported: true, taxName: 'Lee Holdings LLC', taxId: '987654321' };
  const [one, two] = [await accounts.vendor('Lee', details), await accounts.vendor('Lee', details)];
  await payServices(one, 'Goods', '5000', { object: '2600' });
  await payServices(one, 'Rent', '350', { object: '2320' });
  expect(await forms()).toEqual(['Lee Holdings LLC 1099-MISC 350.00 0.00 Under the threshold']);
  const repair = await payServices(two, 'Repair', '255', { discount: '5' });
  await office.run(issueTaxForms, { year: 2025 });
  expect((await forms()).sort()).toEqual([
    'Lee Holdings LLC 1099-MISC 350.00 0.00 Issued',
    'Lee Holdings LLC 1099-NEC 250.00 0.00 Issued',
  ]);
  const [headings, cells] = (await office.ask(irisFiles, { year: 2025 }))[0].text
    .split(/\r?\n/)
    .map((line) => line.split(','));
  expect(cells[headings.indexOf('Box 1 - Rents')]).toBe('350.00');
  await office.run(returnCheck, {
    checkNumber: repair.checks[0].number,
    voucherId: repair.id,
    ground: 'notReceived',
  });
  expect(await forms()).toContain('Lee Holdings LLC 1099-NEC 0.00 0.00 To correct');
  expect((await accounts.report('1099')).rows.map(({ cells: [taxId] }) => taxId)).toEqual(['…4321', '…4321']);
});
