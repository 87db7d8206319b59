import { beforeAll, expect, test } from 'vitest';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { totalsOf } from '#shared/reports/grid';
import { createOffice } from '../../support/office.ts';
import { columnsIn, reportGrid } from '../../support/reports.ts';

let office;

/** The named columns of each row, with detail rows marked `- `. */
async function report(id, labels, filter) {
  const grid = await reportGrid(office, id, filter);
  return { rows: columnsIn(grid, labels), total: totalsOf(grid)?.at(-1) };
}

beforeAll(async () => {
  office = await createOffice({ today: '2024-10-15' });
  await office.program({ limit: '1000', sequestrationRate: '0.1', funds: '2000' });
  await office.people('A', 'D', 'E', 'Z');
  await office.producer('B', {
    firstName: 'Bo',
    middleName: 'M',
    suffix: 'Jr.',
    paperwork: { agi: null, foreign: 'No' },
  });
  await office.producer('G', { type: 'general partnership', members: { A: '0.75', B: '0.25' } });
  await office.pay('G', 1600, { reference: 'Farm 10' });
  await office.pay('D', 300, { reference: 'Farm 9' });
  await office.pay('D', 500, { reference: 'Farm 9' });
  await office.certifyAndSign();
  office.calendar.today = '2024-10-22';
  await office.pay('E', 900, { reference: 'Farm 11' });
  await office.pay('Z', 0, { reference: 'Farm 12' });
  const line = await office.pay('D', 400, { reference: 'Farm 9' });
  await office.run(transferOverpayments, { items: [{ lineId: line.id, amount: '90' }] });
  await office.paperwork('D', { fraud: 'Not Compliant' });
});

test.each([
  ['estimated-payments', ['Name', 'Gross'], ['D|400.00', 'E|900.00', 'G|1600.00', 'Z|0.00'], '2900'],
  ['submitted-overpayments', ['Date', 'Name', 'Debt basis', 'Amount'], ['2024-10-22|D|428|90.00'], '90'],
  [
    'pending-overpayments',
    ['Transfer date', 'Name', 'Debt basis', 'Reason', 'Amount'],
    ['2024-11-05|D|10-423|Fraud|360.00'],
    '360',
  ],
  ['insufficient-funds', ['Name', 'Amount', 'Funds available'], ['E|810.00|650.00'], ''],
  ['computed-to-zero', ['Reference', 'Name', 'Business type'], ['Farm 12|Z|Individual'], undefined],
  [
    'nonpayment',
    ['Name', 'Reduction'],
    ['G|600.00', '- A|200.00', '- B, Bo M Jr.|400.00', '- B, Bo M Jr.|0.00', 'D|400.00', '- D|400.00'],
    '1000',
  ],
  [
    'history-summary',
    ['Name', 'Transaction', 'Reduction', 'Net'],
    [
      'D|Payment|50.00|450.00',
      'G|Payment|700.00|900.00',
      '- A||200.00|1000.00',
      '- B, Bo M Jr.||400.00|0.00',
      'D|Receivable|-10.00|-90.00',
    ],
    '1260',
  ],
])('PAY-C14 the %s report', async (id, labels, rows, total) => {
  expect(await report(id, labels)).toEqual({ rows, total });
});

test('PAY-C14 the submitted-payments report keeps a canceled payment, but not in its total', async () => {
  const { rows, total } = await report('submitted-payments', ['Name', 'Reduced', 'Later canceled', 'Amount']);
  expect([rows, total]).toEqual([['D|No|270.00|', 'D|No||450.00', 'G|Yes||900.00'], '1350']);
});

test('PAY-C14 the history-detail report, asked for a member, shows the payee and only that member', async () => {
  const { rows } = await report('history-detail', ['Name', 'Gross', 'Eligibility', 'Limit', 'Other', 'Net'], {
    producerIds: ['A'],
  });
  expect(rows).toEqual(['G|1600.00|400.00|200.00|100.00|900.00', '- A|1200.00|0.00|200.00|0.00|1000.00']);
});

test('PAY-C14 $0 and canceled transactions are listed on request, and do not change the total', async () => {
  const { rows, total } = await report('history-summary', ['Transaction', 'Net'], {
    includeZeroAndCanceled: true,
    producerIds: ['D', 'Z'],
  });
  expect([rows, total]).toEqual([
    ['Payment|270.00', 'Canceled Payment|-270.00', 'Payment|450.00', 'Receivable|-90.00', 'No payment|0.00'],
    '360',
  ]);
});

test.each([
  [{ reason: 'FRAUD' }, ['D']],
  [{ references: ['10'] }, ['G']],
  [{ from: '2024-10-16' }, ['D']],
  [{ to: '2024-10-15' }, ['G']],
  [{ program: 'PLC' }, []],
])('PAY-C14 the filter %j', async (filter, names) => {
  expect((await report('nonpayment', ['Name'], filter)).rows.filter((row) => !row.startsWith('- '))).toEqual(
    names,
  );
});
