import { expect, test } from 'vitest';
import { incomes } from '#shared/finance/tax/income';
import { taskList } from '#shared/office/tasks';
import { limitAccounts } from '#shared/payments/limit-accounts';
import { removeLdp } from '#shared/programs/price-support/ldp/commands';
import { certificateNumber } from '#shared/programs/price-support/model/numbers';
import { loanForm } from '#shared/programs/price-support/printing/forms';
import { authorizeMarketing, lockInRate } from '#shared/programs/price-support/repaying/lock-ins';
import { refundDeniedGain } from '#shared/programs/price-support/repaying/refund-gain';
import { repayLoan } from '#shared/programs/price-support/repaying/repay';
import { cooperatives, postedPrices } from '#shared/programs/price-support/tables/rates';
import { amountsOf, cash, figureOf, loanX, openCounter } from '../../../support/areas/price-support.ts';

const PART = { lots: [{ lotId: '1', quantity: '2500' }] };

const limitUsed = async (office) =>
  (await office.rows(limitAccounts)).flatMap(({ entries }) => amountsOf(entries));

test.each([
  ['11', 'repaid', {}, { due: '19841.46', interest: '341.46' }],
  ['12', 'repaid', PART, { due: '4960.37', principal: '4875.00', interest: '85.37' }],
  ['13', 'market', { ...PART, value: '1.70' }, { due: '4250.00', gain: '625.00', waived: '85.37' }],
  ['13', 'market', { ...PART, value: '1.96' }, { due: '4900.00', gain: '0.00', interest: '25.00' }],
  ['13', 'market', { ...PART, value: '2.00' }, { due: '4960.37', waived: '0.00' }],
  [
    '15',
    'repaid',
    { lumpSum: '5000' },
    { quantity: '2519.97', principal: '4913.94', interest: '86.04', due: '4999.98' },
  ],
])('PS-C11 PS-C12 example %s: %s %j', async (_example, method, request, figures) => {
  const { office, counter, books, id } = await loanX();
  expect((await counter.quote(id, method, request)).figures).toMatchObject(figures);
  expect((await counter.repay(id, method, request)).applied).toBe(figures.due);
  expect((await books.balances()).undeposited).toBe(figures.due);
  await office.isSound();
});

test('PS-C11 examples 11, 12 and 15: the pieces of interest and the cost of a bushel', async () => {
  const { counter, id } = await loanX();
  const { steps } = await counter.quote(id, 'repaid');
  expect(steps.filter(({ label }) => label.startsWith('Interest from')).map(({ value }) => value)).toEqual([
    '79.1',
    '125.78',
    '52.73',
    '83.85',
  ]);
  expect(figureOf(await counter.quote(id, 'repaid', { lumpSum: '5000' }), 'Bin 1: cost of each unit')).toBe(
    '1.9841467',
  );
  expect((await counter.repay(id, 'repaid', PART)).facts).toContainEqual(['Cost of each unit', '$1.9841480']);
});

test('PS-C11 explains the interest of each of two like bins', async () => {
  const { counter, id } = await loanX('2005-12-15', { bins: [{ quantity: '1000' }, { quantity: '1000' }] });
  const { steps, figures } = await counter.quote(id, 'repaid');
  const pieces = steps.filter(({ label }) => label.startsWith('Interest from')).map(({ value }) => value);
  expect([pieces, figures.interest]).toEqual([['8.41', '8.41'], '16.82']);
});

test('PS-C11 example 3: a leap year has 365 days, and the added point is kept apart', async () => {
  const { counter, turnTo } = await openCounter(1999);
  turnTo('2000-02-01');
  const id = await counter.make({ bins: [{ quantity: '100', rate: '2' }] }, { borrowingRate: '0.065' });
  const offer = await counter.quote(id, 'repaid', { on: '2000-03-05' });
  expect([offer.figures.interest, figureOf(offer, 'Of the interest, the added point')]).toEqual([
    '1.36',
    '0.18',
  ]);
});

test('PS-V11 PS-V12 a future date is quoted but not posted, and has no market price', async () => {
  const { counter, id } = await loanX();
  const on = '2006-04-01';
  expect((await counter.quote(id, 'repaid', { on })).figures.due).toBe('19890.28');
  expect((await counter.quote(id, 'market', { on, value: '1' })).refusal.message).toMatch('future');
  expect((await counter.quote(id, 'market')).refusal.message).toBe(
    'There is no posted price for Corn in county 20027 on 03/15/2006.',
  );
  expect(
    await counter.refusal(repayLoan, id, { on, method: 'repaid', ...PART, remittance: cash('1') }),
  ).toMatch('future');
  expect(
    (await counter.quote(id, 'repaid', { lots: [{ lotId: '2', quantity: '4000.01' }] })).refusal.message,
  ).toMatch('only 4,000');
});

test('PS-C11 PS-C9 example 8: a short remittance leaves a receivable, and an excess is refunded', async () => {
  const { office, counter, id } = await loanX('2005-11-15', {
    bins: [{ quantity: '1000', rate: '1.1' }, { quantity: '1000' }],
  });
  const short = { method: 'repaid', lots: [{ lotId: '1' }], remittance: cash('1000'), isOnPaper: true };
  expect(await counter.refusal(repayLoan, id, short)).toBe('$1,100.00 is due, and $1,000.00 was received.');
  expect(amountsOf((await counter.act(repayLoan, id, { ...short, isShortAccepted: true })).debts)).toEqual([
    '100.00',
  ]);
  await counter.repay(id, 'repaid', { remittance: cash('2000') });
  expect(amountsOf((await office.payables()).filter(({ kind }) => kind === 'refund'))).toEqual(['50.00']);
  expect((await counter.loan(id)).state).toBe('Repaid');
  await office.isSound();
});

test('PS-C12 PS-C14 example 14: the limit denies gain, a certificate bypasses it, and freed room is refunded', async () => {
  const { office, counter, id } = await loanX();
  const ldp = await counter.ldp({ bins: [{ quantity: '149800' }] });
  const request = { ...PART, value: '1.70' };
  const repaid = await counter.repay(id, 'market', request);
  expect(repaid).toMatchObject({
    due: '4525.00',
    gains: [{ gross: '375.00', allowed: '100.00', deniedByLimit: '275.00' }, { allowed: '250.00' }],
  });
  expect((await office.rows(incomes)).flatMap(({ items }) => amountsOf(items))).toEqual(['100.00', '250.00']);
  const used = await limitUsed(office);
  expect(
    await counter.refusal(repayLoan, id, { method: 'exchanged', ...request, remittance: cash('4250.01') }),
  ).toMatch('$4,250.00 is due');
  const exchanged = await counter.repay(id, 'exchanged', request);
  expect([exchanged.due, await limitUsed(office)]).toEqual(['4250.00', used]);
  expect(JSON.stringify(await office.ask(loanForm, { loanId: id, transactionId: exchanged.id }))).toContain(
    '05000010098',
  );

  await office.run(removeLdp, { ldpId: ldp.id, version: ldp.version, reason: 'Error' });
  expect((await office.ask(taskList)).map((task) => task.id)).toContain('gain-refunds');
  expect((await counter.act(refundDeniedGain, id)).payments).toMatchObject([
    { producerId: 'A', amount: '275.00' },
  ]);
  expect(await counter.refusal(refundDeniedGain, id)).toMatch('No denied gain');
  await office.isSound();
});

test('PS-C14 example 6: numbers a certificate', () => {
  expect(certificateNumber(1999, '94', 99)).toBe('99000940099');
});

test('PS-C12 keeps the two denials apart, and a listed cooperative has no limit', async () => {
  const { office, counter, id } = await loanX();
  await office.paperwork('A', { croplandFactor: '0.8' });
  await office.paperwork('B', { activelyEngaged: 'No' });
  const { gains } = await counter.repay(id, 'market', { ...PART, value: '1.70' });
  expect(gains).toMatchObject([
    { allowed: '300.00', deniedOtherwise: '75.00' },
    { allowed: '0.00', deniedOtherwise: '250.00', deniedByLimit: '0.00' },
  ]);
  await office.producer('C');
  await office.fillTable(cooperatives, [{ producerId: 'C' }]);
  expect(
    (await counter.ldp({ parties: [{ producerId: 'C', share: '1' }], bins: [{ quantity: '200000' }] })).net,
  ).toBe('100000.00');
});

test('PS-V12 a recourse loan has no market price, and a storage deduction bars an exchange', async () => {
  const { counter } = await openCounter();
  const recourse = await counter.make({ basis: 'recourse' });
  expect((await counter.quote(recourse, 'market', { value: '1' })).refusal.message).toMatch('recourse');
  await counter.receipts({ number: '1', paidThrough: null });
  const stored = await counter.make({ receiptNumbers: ['1'] });
  expect((await counter.quote(stored, 'exchanged', { value: '1' })).refusal.message).toMatch(
    'storage deduction',
  );
  expect(
    (await counter.quote(stored, 'repaid', { lots: [{ lotId: '1', quantity: '5' }] })).refusal.message,
  ).toMatch('only whole');
});

test('PS-C13 example 16: lock-ins expire, go first, and are once for a quantity', async () => {
  const { office, counter, turnTo, id } = await loanX('2006-02-01');
  await office.fillTable(postedPrices, [{ on: '2006-02-01', commodity: 'Corn', price: '1.8' }]);
  await counter.act(lockInRate, id, { quantity: '2000' });
  turnTo('2006-03-15');
  expect((await counter.quote(id, 'exchanged', { value: '1.5' })).refusal.message).toMatch(
    '8,000 is not locked',
  );
  expect((await counter.quote(id, 'market', { ...PART, value: '1.5' })).figures.due).toBe('4350.00');
  await counter.repay(id, 'market', { lots: [{ lotId: '1', quantity: '500' }] });
  turnTo('2006-07-10');
  expect((await counter.quote(id, 'market', { ...PART, value: '1.5' })).figures.due).toBe('3750.00');
  expect(await counter.refusal(lockInRate, id, { quantity: '8001', value: '1.6' })).toMatch('Only 8,000');
  await counter.act(lockInRate, id, { quantity: '100', value: '1.6' });
  expect((await counter.loan(id)).position.lockIns).toMatchObject([
    { expiresOn: '2006-04-02', used: '500' },
    { expiresOn: '2006-08-17' },
  ]);
  turnTo('2006-08-18');
  expect(await counter.refusal(lockInRate, id, { quantity: '1', value: '1' })).toMatch('08/17/2006');
});

test('PS-C13 after maturity, the market price is only for what an authorization covered', async () => {
  const { counter, turnTo, id } = await loanX('2006-08-20');
  await counter.act(authorizeMarketing, id, { buyer: 'Mill', quantity: '2500', expiresOn: '2006-09-15' });
  turnTo('2006-09-05');
  const late = { ...PART, value: '1.7', deliveredOn: '2006-08-30' };
  expect((await counter.quote(id, 'market', { ...late, deliveredOn: '2006-09-01' })).refusal.message).toMatch(
    'matured',
  );
  expect((await counter.repay(id, 'market', late)).due).toBe('4250.00');
  expect((await counter.quote(id, 'market', late)).refusal.message).toMatch('matured');
});
