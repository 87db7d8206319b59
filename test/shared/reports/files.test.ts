import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readSheets } from '#shared/import/sheets';
import { amountColumn, column, gridOf } from '#shared/reports/grid';
import { toPdf } from '#shared/reports/pdf';
import { toCsv, toXlsx } from '#shared/reports/spreadsheet';
import { textOfPdf } from '../../support/pdf.ts';
import { PROJECT } from '../../support/reference-data.ts';

const COLUMNS = [
  column('Name', 'text', (row) => row.name),
  column('Date', 'date', () => '2024-02-29'),
  amountColumn('Amount', (row) => row.amount),
];
const ROWS = [
  { name: '=HYPERLINK("x"), <b>', amount: '-1250.50' },
  { name: 'Nguyễn, Łucja', amount: '2000.00' },
];

const printoutOf = (rows) => ({
  title: 'Sample',
  office: 'Clay County',
  subtitle: 'Program year 2023',
  date: '2024-10-15',
  sections: [{ grid: gridOf(COLUMNS, rows) }],
});
const font = readFileSync(
  join(PROJECT, 'node_modules/@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf'),
  'base64',
);

test('PAY-C14 in a CSV file, text never becomes a formula and a negative amount stays a number', () => {
  expect(new TextDecoder().decode(toCsv(printoutOf(ROWS)))).toBe(
    'Name,Date,Amount\n"\'=HYPERLINK(""x""), <b>",2024-02-29,-1250.50\n"Nguyễn, Łucja",2024-02-29,2000.00\n',
  );
});

test('PAY-C14 a workbook holds text as text, with real dates, numbers and a total', async () => {
  const bytes = await toXlsx(printoutOf(ROWS));
  const [{ rows }] = await readSheets({ name: 'sample.xlsx', bytes });
  expect(rows.slice(-3)).toEqual([
    [ROWS[0].name, '2024-02-29', '-1250.5'],
    [ROWS[1].name, '2024-02-29', '2000'],
    ['Total', '', '749.5'],
  ]);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
});

test('PAY-C14 a PDF heads every page, spells every name and totals once', async () => {
  const text = await textOfPdf(toPdf(printoutOf(Array(40).fill(ROWS).flat()), { regular: font, bold: font }));
  expect(text.match(/Sample Clay County Program year 2023 10\/15\/2024 Page \d of 3/g)).toHaveLength(3);
  expect(text).toContain('Nguyễn, Łucja 02/29/2024 $2,000.00');
  expect(text.match(/Total \$29,980\.00/g)).toHaveLength(1);
});

test('each document of a batch numbers its own pages', async () => {
  const sections = [Array(25).fill(ROWS).flat(), ROWS].map((rows) => ({
    startsPage: true,
    grid: gridOf(COLUMNS, rows),
  }));
  const text = await textOfPdf(toPdf({ ...printoutOf([]), sections }, { regular: font, bold: font }));
  expect(text.match(/Page \d of \d/g)).toEqual(['Page 1 of 2', 'Page 2 of 2', 'Page 1 of 1']);
});

test.each([6, 16])('PAY-C14 a PDF table of %i columns breaks no heading, name or amount', async (count) => {
  const columns = Array.from({ length: count }, (_, position) =>
    position % 2
      ? amountColumn('Sequestration', () => '1234567.00')
      : column('Producer', 'text', () => 'Sampleworth Brothers'),
  );
  const sections = [{ grid: gridOf(columns, [null]) }];
  const text = await textOfPdf(toPdf({ ...printoutOf([]), sections }, { regular: font, bold: font }));
  expect(text.match(/Sequestration|Sampleworth/g)).toHaveLength(count);
  expect(text.match(/\$1,234,567\.00/g)).toHaveLength(count);
});
