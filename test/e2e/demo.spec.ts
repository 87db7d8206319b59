import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { readSheets } from '#shared/import/sheets';
import { localDateOf } from '#shared/kernel/dates';
import { formatDate } from '#shared/kernel/format';
import { addWorkdays } from '#shared/kernel/workdays';
import { temporaryFolder } from '../support/command-line.ts';
import { textOfPdf } from '../support/pdf.ts';
import { test } from './support/fixtures.ts';

test("PAY-C11 PAY-C12 ARC-C5 lowering a signed payment's gross gives a pending overpayment, which can be transferred", async ({
  demo,
}) => {
  await demo.find('Farm 106 contract');
  await demo.sees("The year's actual price was $4.55.");
  await expect(demo.main.locator('.recharts-line')).toHaveCount(2);
  await demo.press('Change the contract');
  await demo.type({ 'Base acres': '800' });
  await demo.save();
  await demo.signAndApprove();

  await demo.go('Overpayments');
  const row = demo.main.getByRole('row', { name: /Placeholder, Pat/ });
  await demo.sees(formatDate(addWorkdays(localDateOf(new Date()), 10, new Set())), row);
  await demo.sees('$3,541.00', row);
  await row.getByRole('checkbox').check();
  await demo.press('Transfer now');
  await demo.save('Transfer');
  await demo.go('Debts');
  await demo.sees('$3,541.00');
  await demo.syncShows('Synced');
});

test('FIN-C1 a batch is certified by one person and signed only by another', async ({ demo }) => {
  await demo.go('Certify');
  await demo.main.getByRole('checkbox', { name: 'Select all' }).check();
  await demo.press(/^Certify \d+ payments, \$/);
  await demo.sees('Nothing is waiting to be certified.');
  await demo.go('Sign');
  await demo.sees('You certified it, so someone else must sign it.');
  await demo.switchTo('Sid Inkwell');
  await demo.main.getByRole('checkbox', { name: 'Select all' }).check();
  await demo.press(/^Sign \d+ payments, \$/);
  await demo.sees('Nothing is waiting to be signed.');
});

test('PAY-C14 a report is filtered on the screen and comes out as PDF, CSV and XLSX', async ({ demo }) => {
  await demo.find('Nonpayment report');
  await demo.choose('Producers, as payee or member', 'Sampleworth, Ben', { where: demo.main });
  await demo.sees('2 listed');
  const reason = 'The income certification (CCC-941) is not on file.';
  expect(await textOfPdf(readFileSync(await demo.exportAs('PDF')))).toMatch(
    /Sampleworth, Ben.*\$15,771\.00.*Total \$21,331\.00/,
  );
  for (const format of ['CSV', 'Excel']) {
    const [sheet] = await readSheets({ name: format, bytes: readFileSync(await demo.exportAs(format)) });
    expect(sheet.rows.filter((cells) => cells.join().includes(reason))).toHaveLength(2);
  }
  await demo.main.getByRole('checkbox', { name: 'Select all' }).check();
  await demo.press('Recalculate');
  await demo.sees('2 lines recalculated.', demo.page.locator('body'));
});

test('PAY-C3 PAY-C13 a what-if saves nothing, and an allotment releases what waited for it', async ({
  demo,
}) => {
  await demo.syncShows('Synced');
  await demo.workOffline(true);
  await demo.go('What if');
  await demo.choose('Payee', 'Bigacre, Max', { where: demo.main });
  await demo.choose('Program', 'PLC', { where: demo.main });
  await demo.type({ 'Gross amount': '5000' }, { where: demo.main });
  await demo.sees('Bigacre, Max would get $0.00');
  await demo.syncShows('Working offline · 0 unsent');

  await demo.allot('LFP', '10000');
  await demo.go('Certify');
  await demo.main.getByRole('textbox', { name: /^Filter/ }).fill('dot lfp');
  await demo.sees('$14,947.00');
});

test('PAY-V1 a bad file and an ownership loop each name their cause, and change nothing', async ({
  demo,
}) => {
  await demo.syncShows('Synced');
  await demo.workOffline(true);
  await demo.find('Import ARC-CO');
  const table =
    'year,county code,crop,practice,benchmark yield,benchmark price,actual yield,national price\n2023,20027,Corn,All,lots,4,1,1\n';
  await demo.page
    .getByLabel('Rate table', { exact: true })
    .setInputFiles(`${temporaryFolder({ 'bad.csv': table })}/bad.csv`);
  await demo.sees('bad.csv, row 2, column "benchmark yield": "lots" is not a number.');

  await demo.find('Sampleworth Family Trust');
  await demo.press('Change members');
  await demo.choose('Member', 'Sampleworth Brothers');
  await demo.press('Save', demo.dialog);
  await demo.sees(
    'This makes an ownership loop in 2023: Sampleworth Family Trust is owned by Sampleworth Brothers',
    demo.dialog,
  );
  await demo.syncShows('Working offline · 0 unsent');
});

test('a half-filled form survives a restart, but for its tax ID', async ({ demo }) => {
  await demo.find('Add a producer');
  await demo.type({ 'Last name': 'Halfway', 'Tax ID': '000-33-0001' });
  await demo.page.reload();
  await expect(demo.box('Last name')).toHaveValue('Halfway');
  await expect(demo.box('Tax ID')).toHaveValue('');
});
