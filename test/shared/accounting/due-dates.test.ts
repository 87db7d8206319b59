import { beforeEach, expect, test } from 'vitest';
import { yearlyReturn } from '#shared/accounting/paying/schedule';
import { remittanceAdvice } from '#shared/accounting/reports/advice';
import { unpaidVouchers } from '#shared/accounting/vouchers/queries';
import { APPROPRIATION, openAccounts } from '../../support/areas/accounting.ts';

let office;
let accounts;
beforeEach(async () => {
  ({ office, accounts } = await openAccounts());
});

const shares = async () => (await accounts.due()).flatMap(({ plan }) => plan.parts.map(({ share }) => share));

test.each([
  ['2024-01-10', '0.065', '2024-01-20', '2.71'],
  ['2024-01-10', '0.06', '2024-03-25', '18.83'],
])('ACC-C13 example 8: $1,500 due %s at %s and paid %s earns %s', async (dueDate, rate, paidOn, interest) => {
  await accounts.rate('prompt-payment', rate, '2024-01-01', '2024-06-30');
  await accounts.post([accounts.invoice('8', '1500', { invoiceDate: '2023-12-11', dueDate })]);
  office.calendar.today = paidOn;
  expect(await shares()).toMatchObject([{ interest }]);
});

test('ACC-C13 ACC-C14 example 10: due 04/09, or 04/02 without prompt pay; 48 days late earns $25.94', async () => {
  office.calendar.today = '2025-03-11';
  await accounts.vendor('Power', { type: 'U' });
  const dates = {
    invoiceDate: '2025-03-03',
    receivedOn: '2025-03-06',
    goodsOn: '2025-03-10',
    memo: 'Thank you',
    printsMemo: 'Y',
  };
  const posted = await accounts.post([
    accounts.invoice('10', '4200', dates),
    accounts.invoice('10', '4200', { ...dates, vendor: 'Power' }),
  ]);
  expect([posted.map(({ schedule }) => schedule.dueOn), await accounts.due()]).toEqual([
    ['2025-04-09', '2025-04-02'],
    [],
  ]);
  office.calendar.today = '2025-05-27';
  await accounts.pay();
  expect((await accounts.register()).map(({ amount }) => amount).sort()).toEqual(['4200.00', '4225.94']);
  const { payment, paymentStatus } = await accounts.voucher(posted[0].id);
  const [advice] = (await office.ask(remittanceAdvice, { payableIds: [payment.payableId] })).sections;
  expect([paymentStatus, advice.note]).toEqual([
    3,
    '10: $25.94 of interest at 4.625% (assumed) for 48 days, 04/10/2025 through 05/27/2025.\n10: Thank you.',
  ]);
  expect(await accounts.balances()).toMatchObject({
    interestExpense: '25.94',
    vouchersPayable: '0.00',
    cash: '41574.06',
  });
  expect(await accounts.status(APPROPRIATION)).toMatchObject({
    'Accrued expenditure': '0.00',
    'Disbursed expenditure': '8425.94',
  });
  await office.isSound();
});

test('ACC-C13 example 11: 2/10 net 30 returns 30.61%, so $1,209.87 is paid by 03/13, and the gross after', async () => {
  expect(yearlyReturn('0.02', 30, 6, 360).toFixed(4)).toBe('0.3061');
  await accounts.post([accounts.invoice('11', '1234.56', { invoiceDate: '2025-03-03', terms: '2N30' })]);
  expect((await office.ask(unpaidVouchers))[0].payOn).toBe('2025-03-13');
  office.calendar.today = '2025-03-13';
  expect((await accounts.due())[0].plan).toMatchObject({
    amount: '1209.87',
    parts: [{ share: { discount: '24.69' } }],
  });
  office.calendar.today = '2025-03-14';
  expect(await accounts.due()).toEqual([]);
  office.calendar.today = '2025-03-26';
  expect(await shares()).toMatchObject([{ discount: '0.00', discountLost: '24.69' }]);
});

test('ACC-C13 a discount under the cost of funds is passed over, as is one forced to 30 days', async () => {
  await accounts.rate('value-of-funds', '0.2', '2025-01-01', '2025-12-31');
  await accounts.post([
    accounts.invoice('A', '100', { terms: '1N30' }),
    accounts.invoice('B', '100', { terms: 'N15', isForced: 'Y' }),
  ]);
  expect((await office.ask(unpaidVouchers)).map(({ payOn }) => payOn)).toEqual(['2025-04-06', '2025-04-06']);
});

test.each([
  ['a Saturday, paid Monday', '2025-03-08', '2025-03-10', '0.00'],
  ['a Saturday, paid Tuesday, from the Saturday', '2025-03-08', '2025-03-11', '7.71'],
  ['Memorial Day, paid Tuesday', '2025-05-26', '2025-05-27', '0.00'],
  ['after the last rate on file, at that rate', '2025-07-01', '2025-07-04', '7.71'],
])('ACC-C13 $20,000 due on %s', async (_case, dueDate, paidOn, interest) => {
  await accounts.post([accounts.invoice('W', '20000', { dueDate })]);
  office.calendar.today = paidOn;
  expect(await shares()).toMatchObject([{ interest }]);
});

test('ACC-C13 with no rate at all the payment waits and says why', async () => {
  await accounts.post([accounts.invoice('Old', '100', { invoiceDate: '2024-10-01' })]);
  expect(await accounts.due()).toMatchObject([{ plan: null, problem: { link: { to: 'interest-rates' } } }]);
});

test('ACC-C13 ACC-C22 a check that leaves late owes the lapsed discount and interest in a further voucher', async () => {
  await accounts.post([accounts.invoice('L', '10000', { invoiceDate: '2025-03-03', terms: '2N30' })]);
  await accounts.run();
  await office.certifyAndSign();
  office.calendar.today = '2025-04-12';
  await accounts.release();
  expect(await office.ask(unpaidVouchers)).toMatchObject([{ header: { invoice: 'L LATE' }, net: '212.85' }]);
  await accounts.pay();
  const report = await accounts.report('prompt-pay');
  expect(report.rows.map(({ cells }) => cells.slice(-3))).toEqual([
    ['', '200.00', ''],
    ['12.85', '-200.00', '200.00'],
  ]);
  expect(await accounts.balances()).toMatchObject({ officeExpense: '10000.00', interestExpense: '12.85' });
  await office.isSound();
});
