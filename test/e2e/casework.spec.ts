import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { textOfPdf } from '../support/pdf.ts';
import { test } from './support/fixtures.ts';

async function printed(clerk, button) {
  return String(await textOfPdf(readFileSync(await clerk.download(() => clerk.press(button)))));
}

test('FIN-C17 FIN-C18 a farm is divided, and one of its parts reports its acreage', async ({ demo }) => {
  await demo.find('Farm 111 2023');
  await demo.press('Approve');
  await demo.save('Approve');
  await demo.follow(/^Farm 112: 160 cropland, 133.3 Wheat base/);
  await demo.isOn('Farm 112');
  await demo.press('Add a tract');
  await demo.type({ 'Tract number': '7' });
  await demo.save();
  await demo.press('Take the report');
  await demo.type({ Field: '1', Acres: '160' });
  await demo.choose('Crop or land use', 'Wheat');
  await demo.save();
  await demo.sees('Not complete');
  await demo.press('Certify');
  await demo.save('Record the certification');
  await demo.sees('Completed');
  await demo.press('Enter determined acres');
  await demo.dialog.getByLabel(/^Tract 7, field 1/).fill('140');
  await demo.save();
  expect(await printed(demo, 'Print FSA-468')).toContain('out of tolerance for: Wheat');
});

test('readiness prints a letter, and an import of the missing form clears it', async ({ demo }) => {
  await demo.go('Readiness');
  await demo.main.getByRole('textbox', { name: 'Filter Readiness' }).fill('Sampleworth, Ben');
  await demo.main.getByRole('checkbox', { name: 'Select Sampleworth, Ben' }).check();
  expect(await printed(demo, 'Print letters')).toMatch(/Dear Ben Sampleworth.*CCC-941/s);

  await demo.go('Import and export');
  await demo.press('Import: Eligibility');
  const buffer = Buffer.from(
    'Year,Customer,AGI\n2023,Ben Sampleworth,Compliant\n2023,Nobody Known,Compliant\n',
  );
  await demo.main
    .getByLabel('File to import')
    .setInputFiles({ name: 'agi.csv', mimeType: 'text/csv', buffer });
  await demo.sees('No column is headed "producer"');
  await demo.main.getByRole('combobox', { name: /^producer/ }).selectOption('Customer');
  await demo.sees('"Nobody Known" is not the id, tax ID or name');
  await expect(demo.main.getByRole('button', { name: 'Import 1 record' })).toBeDisabled();
  await demo.main.getByLabel('Leave out the records with problems').check();
  await demo.press('Import 1 record');
  await demo.isOn('Import and export');

  await demo.go('Readiness');
  await demo.main.getByRole('textbox', { name: 'Filter Readiness' }).fill('Sampleworth, Ben');
  await demo.sees('Nothing matches the filter.');
});
