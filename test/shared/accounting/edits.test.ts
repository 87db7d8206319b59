import { beforeAll, describe, expect, test } from 'vitest';
import { readBatchFile, receiveBatches } from '#shared/accounting/batches/files';
import { openBatch } from '#shared/accounting/batches/header';
import { FIELD_EDITS } from '#shared/accounting/codes/field-rules';
import { loadCalendar } from '#shared/accounting/codes/periods';
import { fieldRules } from '#shared/accounting/codes/tables';
import { EDITS, editFor, REPORTED_AS } from '#shared/accounting/edits/catalog';
import { fundsEdits } from '#shared/accounting/funds/funds-edits';
import { saveVendor } from '#shared/accounting/vendors/commands';
import { ADDRESS, codeIn, codesOf, openAccounts } from '../../support/areas/accounting.ts';
import { CLOUD } from '../../support/desk.ts';
import { textFile } from '../../support/reference-data.ts';
import {
  BALANCES,
  BY_FIELD,
  everyCode,
  FILE_HEADINGS,
  IN_A_FILE,
  IN_THE_GRID,
  IN_THE_HEADER,
  IN_THE_OFFICE,
  MANUAL,
  OF_A_VENDOR,
  ORDER,
  PURCHASE,
  refusedBy,
  SALE,
} from './edit-cases.ts';

describe('ACC-C9 each edit is tripped', () => {
  let office;
  let accounts;
  const batchIds = {};
  beforeAll(async () => {
    ({ office, accounts } = await openAccounts());
    await office.neighbor(CLOUD);
    await accounts.vendor('Homeless', { street: '', city: '', state: '', zip: '' });
    await accounts.vendor('Nameless', { type: 'A', taxId: '', isReported: true });
    await accounts.post([{ ...ORDER, document: 'PO1', amount: '500' }], { type: 'N' });
    await accounts.post([{ ...PURCHASE, invoice: 'OLD-1' }]);
    for (const type of '32N768') batchIds[type] = await accounts.open({ type });
  });

  test('sound rows fail no edit of their own', async () => {
    for (const [type, row] of [
      ['3', PURCHASE],
      ['3', MANUAL],
      ['N', ORDER],
      ['7', SALE],
      ['2', PURCHASE],
    ]) {
      expect(everyCode(await accounts.check(batchIds[type], [row]))).toEqual(['B01', 'B02']);
    }
  });

  test.each(Object.entries(IN_THE_GRID))('%s in the grid', async (code, [type, ...rows]) => {
    expect(everyCode(await accounts.check(batchIds[type], rows))).toContain(code);
  });

  test.each(Object.entries(IN_THE_HEADER))('%s in a header', async (code, header) => {
    const refusal = await office.refusal(openBatch, { after: accounts.header(header) }, 'colleague');
    expect([codeIn(refusal), refusal.field]).toEqual([code, ['after', ...Object.keys(header)]]);
  });

  test.each(Object.entries(OF_A_VENDOR))('%s of a vendor', async (code, details) => {
    const after = {
      name: 'New',
      type: 'E',
      taxId: '123456789',
      street: '99 Elm St.',
      ...ADDRESS,
      ...details,
    };
    expect(await refusedBy(office, saveVendor, { after })).toBe(code);
  });

  test.each(Object.entries(IN_A_FILE))('%s in a file', async (code, records) => {
    const file = textFile('batches.csv', `${FILE_HEADINGS}\n${records}\n`);
    await expect(office.ask(readBatchFile, file)).rejects.toThrow(new RegExp(`row \\d: ${code}:`));
  });

  test.each(Object.entries(IN_THE_OFFICE))('%s in the course of work', async (code, trip) => {
    expect([await trip(await openAccounts())].flat()).toContain(code);
  });

  test.each(BALANCES)(
    '%s a cent below zero, but not at zero',
    async (code, period, file, totals, accumulator, amount) => {
      const calendar = await office.backend.look(office.county, loadCalendar);
      const control = {
        file,
        fund: '0100',
        fundingYear: 2024,
        program: '010',
        document: null,
        byPeriod: { '2024-01': totals },
      };
      const failed = (size) =>
        codesOf(fundsEdits(control, [{ accumulator, amount: size }], period, calendar, {}));
      expect(failed(amount)).not.toContain(code);
      expect(failed(`${amount}.01`)).toContain(code);
    },
  );

  describe('by a row of the field rules', () => {
    let own;
    beforeAll(async () => {
      own = await openAccounts({ budget: null });
    });

    test.each(BY_FIELD)('%s: %s is %s', async (code, field, rule) => {
      await own.office.fillTable(fieldRules, [{ code: 'JDR', field, rule }]);
      const { at } = FIELD_EDITS[field];
      const cells = rule === 'barred' ? { [at]: at === 'vendor' ? own.acmeId : '1' } : {};
      const keyed = { header: cells, lines: [{ code: 'JDR', ...cells }] };
      const batches = [
        { name: `${code}-${rule}`, header: own.accounts.header({ type: '6' }), vouchers: [keyed] },
      ];
      const [id] = (await own.office.run(receiveBatches, { batches })).ids;
      expect(codesOf((await own.accounts.batch(id)).vouchers[0].failures)).toContain(code);
    });
  });

  test('the cases above leave out no edit of the catalog', () => {
    const tables = [IN_THE_GRID, IN_THE_HEADER, OF_A_VENDOR, IN_A_FILE, IN_THE_OFFICE];
    const tripped = new Set([
      ...tables.flatMap(Object.keys),
      ...[...BY_FIELD, ...BALANCES].map(([code]) => code),
    ]);
    expect(codesOf(EDITS).filter((code) => !tripped.has(code))).toEqual([]);
  });

  test('F55 to F57 are reported as F64 to F66, and only warnings let an entry pass', () => {
    expect(Object.keys(REPORTED_AS).map((code) => editFor(code).code)).toEqual(['F64', 'F65', 'F66']);
    expect(codesOf(EDITS.filter(({ severity }) => severity === 'Warning'))).toEqual([
      'ACC-V10',
      'ACC-V11',
      'ACC-V12',
      'ACC-V13',
      'W01',
      'W02',
    ]);
  });
});
