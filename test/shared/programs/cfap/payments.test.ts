import { expect, test } from 'vitest';
import { printApplication } from '#shared/applications/printouts';
import { addWorkdays } from '#shared/kernel/workdays';
import { reportList } from '#shared/reports/report';
import { cattle, openCfap, sales } from '../../../support/areas/cfap.ts';
import { wordsOf } from '../../../support/areas/farms.ts';
import { booksOf, partsOf } from '../../../support/areas/finance.ts';
import { reportRows } from '../../../support/reports.ts';

test('CFAP-C13 an obligation fails for want of funds and is retried; one with no tax ID is rejected', async () => {
  const { office, cfap } = await openCfap({ funded: false });
  await office.producer('N', { taxId: '' });
  for (const producer of 'AN') await cfap.approve(await cfap.apply(producer, cattle(10)));
  const listed = async () =>
    (await reportRows(office, 'cfap-failed')).map((cells) => `${cells[1]} ${cells[5]}: ${cells[6]}`);
  expect(await listed()).toEqual([
    expect.stringMatching(/^A Failed: There are not enough funds/),
    'N Rejected: No tax ID is on file.',
  ]);
  await cfap.fund();
  expect(await listed()).toEqual(['N Rejected: No tax ID is on file.']);
});

test('CFAP-C14 a correction replaces an unsigned payment, and after signing pays or recovers the difference', async () => {
  const { office, cfap } = await openCfap();
  const books = booksOf(office);
  await books.rates();
  await books.debt('A', '100');
  const id = await cfap.approve(await cfap.apply('A', cattle(100)));
  const correct = async (head) => {
    await cfap.change(id, cattle(head));
    await cfap.approve(id);
    return (await office.payables()).flatMap(partsOf);
  };
  expect(await correct(200)).toEqual([expect.stringMatching(/^\w+ 11000.00$/)]);
  await office.certifyAndSign();
  expect(await correct(210)).toEqual([expect.stringMatching(/ 550.00$/)]);
  expect(await correct(150)).toEqual([]);
  const transferOn = addWorkdays('2020-10-15', 20, new Set());
  expect((await cfap.lines(id, 'overpayment'))['Beef cattle']).toMatchObject({
    amount: '2750.00',
    transferOn,
    reason: 'EARNED_LESS',
  });
  await office.isSound();
});

test('CFAP-C15 the form, estimate, worksheet, reports and payment history print their figures', async () => {
  const { office, cfap } = await openCfap();
  const stated = { ...sales({ Fruit: 50000, Honey: 25000 }), ...cattle(325), milkPounds: '1530000' };
  const id = await cfap.approve(
    await cfap.apply('A', { ...stated, poultry: [{ commodity: 'Broilers', production: '100000' }] }),
  );
  await cfap.apply('B', cattle(1));
  office.calendar.today = '2020-10-25';
  const printed = async (printout) => wordsOf(await office.ask(printApplication, { id, printout }));
  expect(await printed('form')).toMatch(
    /1,220,000 pounds.*Signed 10\/01\/2020 \(Mailed\).*Approved 10\/15\/2020/,
  );
  expect(await printed('estimate')).toMatch(/\$1.20 per cwt","33000.00.*"5183.33".*"2591.66"/);
  expect(await printed('worksheet')).toContain('$49,999.00 × 10.6% + $25,001.00 × 9.9%');
  const counts = {};
  for (const { id: report } of (await office.ask(reportList)).filter((one) => one.id.startsWith('cfap-')))
    counts[report.slice(5)] = (await reportRows(office, report)).length;
  expect(counts).toEqual({
    status: 2,
    dairy: 1,
    eggs: 1,
    livestock: 2,
    sales: 2,
    crops: 0,
    adjustments: 0,
    removed: 0,
    age: 1,
    obligations: 1,
    failed: 0,
    members: 0,
    detail: 2,
  });
  expect((await reportRows(office, 'cfap-age'))[0].slice(3, 6)).toEqual(['Initiated', '2020-10-15', '10']);
  expect(await reportRows(office, 'cfap-status', { producerIds: ['B'] })).toHaveLength(1);
  const history = await reportRows(office, 'history-detail', { program: 'CFAP 2' });
  expect(history.map((cells) => cells.at(-1)).sort()).toEqual([
    '17875.00',
    '33000.00',
    '75750.00',
    '7774.99',
  ]);
});
