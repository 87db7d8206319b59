import { expect, test } from 'vitest';
import { startDay } from '#shared/office/calendar';
import { disburseIncrease, updateStorage } from '#shared/programs/price-support/making/additional';
import { disburseLoan, recordPaperLoan } from '#shared/programs/price-support/making/disburse';
import { cancelDraft, saveLoan } from '#shared/programs/price-support/making/drafts';
import { loanForm } from '#shared/programs/price-support/printing/forms';
import { borrowingRates, loanRates } from '#shared/programs/price-support/tables/rates';
import { loanList } from '#shared/programs/price-support/views/rows';
import { amountsOf, figureOf, MEASURED, openCounter } from '../../../support/areas/price-support.ts';
import { ONLY_A } from '../../../support/desk.ts';

test('PS-C2 PS-C5 example 10: lends, deducts and splits, through certify and sign', async () => {
  const { office, counter, books } = await openCounter();
  await counter.assess({ perUnit: '0.0025' });
  const id = await counter.make();
  expect(await counter.loan(id)).toMatchObject({
    number: '00001',
    state: 'Open',
    principal: '19500.00',
    position: { maturesOn: '2006-08-31' },
  });
  expect(amountsOf((await counter.last(id)).payments)).toEqual(['11656.20', '7770.80']);
  await office.isSound();
  await office.certifyAndSign();
  expect(await books.balances()).toMatchObject({
    loans: '19500.00',
    feeIncome: '-48.00',
    assessmentsOwed: '-25.00',
    payables: '-19427.00',
  });
  await office.isSound();
});

test.each([
  ['1', { commodity: 'Barley', bins: [{ quantity: '10000', rate: '1.96' }] }, '19600.00', '19555.00'],
  ['2', { bins: [{ quantity: '1575', rate: '6.5' }] }, '10237.50', '10192.50'],
])('PS-C2 example %s: the fee is at most $45 for one lot', async (_example, more, lent, paid) => {
  const { counter, turnTo } = await openCounter(1999);
  turnTo('2000-01-20');
  const made = await counter.last(await counter.make({ parties: ONLY_A, ...more }));
  expect(made).toMatchObject({
    advanced: lent,
    payments: [{ amount: paid }],
    change: { maturesOn: '2000-10-31' },
  });
});

test('PS-C5 keeps both figures of an override, takes shares as quantities, and names lienholders', async () => {
  const { office, counter } = await openCounter();
  const parties = [
    { producerId: 'A', quantity: '2500' },
    { producerId: 'B', quantity: '7500', isContact: true },
  ];
  const lienholders = [{ name: 'First Bank' }, { name: 'Seed House', address: 'Town', amount: '1000' }];
  const made = await counter.last(await counter.make({ fee: '0', parties, lienholders }));
  expect([figureOf(made, 'Service fee'), figureOf(made, 'Service fee, as overridden')]).toEqual([
    '48',
    '0.00',
  ]);
  expect(made.payments).toMatchObject([
    { producerId: 'B', amount: '14625.00' },
    { producerId: 'A', amount: '4875.00' },
  ]);
  const { splits } = (await office.payables()).find(({ payeeId }) => payeeId === 'A');
  expect(splits).toMatchObject([{ amount: '250.00' }, { amount: '4625.00', jointNames: ['First Bank'] }]);
});

test('PS-C6 a missing rate is refused by name, and the draft is kept', async () => {
  const { office, counter, turnTo } = await openCounter();
  const id = await counter.draft({ bins: [{ quantity: '100', storedIn: '20029' }] });
  expect(await counter.refusal(disburseLoan, id)).toBe(
    'There is no 2005 loan rate for Corn in county 20029.',
  );
  await office.fillTable(loanRates, [{ commodity: 'Corn', inCounty: '20029', rate: '1.9' }]);
  turnTo('2005-12-01');
  expect(await counter.refusal(disburseLoan, id)).toBe('There is no CCC borrowing rate for 12/2005.');
  expect((await counter.loan(id)).state).toBe('Draft');
  await office.fillTable(borrowingRates, [{ month: '2005-12', rate: '0.04' }]);
  expect((await counter.act(disburseLoan, id)).advanced).toBe('190.00');
});

test('PS-C6 a draft is edited, printed and canceled, or purged after three months', async () => {
  const { office, counter, turnTo } = await openCounter();
  const [loanId, other] = [await counter.draft(), await counter.draft()];
  const before = (await counter.loan(loanId)).application;
  await office.run(saveLoan, { ...before, loanId, before, location: 'North shed' });
  await office.run(saveLoan, { ...before, loanId, before, fee: '10' });
  expect((await counter.loan(loanId)).application).toMatchObject({ location: 'North shed', fee: '10.00' });
  expect(JSON.stringify(await office.ask(loanForm, { loanId }))).toMatch(/CCC-677.*\$19,490\.00/);
  await office.run(cancelDraft, await counter.entry(other));
  for (const [day, count] of [
    ['2006-02-15', 1],
    ['2006-02-16', 0],
  ]) {
    turnTo(day);
    await office.run(startDay, {});
    expect(await office.ask(loanList)).toHaveLength(count);
  }
});

test.each([
  ['PS-V1', { parties: [{ producerId: 'A', share: '0.9' }] }, 'come to 90%'],
  ['PS-V1', { parties: [{ producerId: 'A', quantity: '9000' }] }, 'the total is 10,000'],
  ['PS-V1', { parties: [{ producerId: 'Z', share: '1' }] }, 'not on file'],
  ['PS-V2', { year: 2004 }, 'final date for 2004 Corn was 05/31/2005'],
  ['PS-V2', { commodity: 'Rye' }, 'Rye'],
  ['PS-V2', { commodity: 'Honey', type: 'measured' }, 'always certified'],
  ['PS-V4', { basis: 'high moisture' }, 'needs the moisture'],
  ['PS-V4', { bins: [{ quantity: '1', moisture: '16' }] }, 'will be dried'],
  ['PS-V5', { type: 'measured', bins: [{ ...MEASURED, measuredOn: null }] }, 'bin 1 was measured'],
  [
    'PS-V10',
    {
      bins: [
        { seal: 1, quantity: '1' },
        { seal: 1, quantity: '1' },
      ],
    },
    'Seal 1',
  ],
  ['liens', { lienFiledOn: null }, 'UCC-1'],
])('%s refuses %j', async (_id, more, message) => {
  const { office, counter } = await openCounter();
  const saved = await office.attempt(saveLoan, counter.application(more));
  expect(saved.refusals?.[0].message ?? (await counter.refusal(disburseLoan, saved.result.id))).toContain(
    message,
  );
});

test('PS-C2 lends to nobody who is out of compliance or has not reported acres', async () => {
  const { office, counter } = await openCounter();
  await office.farm('9', 'A', { acreageReportedOn: null });
  expect(await counter.refusal(disburseLoan, await counter.draft({ farms: ['9'] }))).toMatch(
    'Farm 9 has no 2005 acreage report',
  );
  await office.paperwork('B', { ad1026: null });
  expect(await counter.refusal(disburseLoan, await counter.draft())).toMatch(/B is not eligible.*AD-1026/);
});

test('PS-V22 repledges only what took no gain, and keeps its maturity', async () => {
  const { counter, turnTo } = await openCounter();
  const earlierLoanId = await counter.make();
  turnTo('2006-01-10');
  await counter.repay(earlierLoanId, 'repaid', { lots: [{ lotId: '2' }] });
  await counter.repay(earlierLoanId, 'market', { value: '1.7' });
  const again = (quantity) => ({ earlierLoanId, earlierAs: 'repledged', bins: [{ quantity }] });
  expect((await counter.loan(await counter.make(again('3000')))).position.maturesOn).toBe('2006-08-31');
  expect(await counter.refusal(disburseLoan, await counter.draft(again('1001')))).toMatch('Only 1,000');
});

test('PS-C7 a rate increase is a new layer, with no fee', async () => {
  const { office, counter, turnTo } = await openCounter();
  const id = await counter.make();
  expect(await counter.refusal(disburseIncrease, id)).toMatch('no higher');
  const keyed = await counter.make({ bins: [{ quantity: '100', rate: '0.5' }] });
  expect(await counter.refusal(disburseIncrease, keyed)).toMatch('no higher');
  turnTo('2006-01-10');
  await office.fillTable(loanRates, [{ commodity: 'Corn', rate: '2' }]);
  expect(amountsOf((await counter.act(disburseIncrease, id)).payments)).toEqual(['300.00', '200.00']);
  expect((await counter.loan(id)).position.lots[0].layers).toMatchObject([
    { principal: '11700.00' },
    { principal: '300.00', from: '2006-01-10', rate: { value: '0.05375' } },
  ]);
  await office.isSound();
});

test('PS-C7 PS-C22 storage paid later is disbursed, or only dated if none was deducted', async () => {
  const { counter } = await openCounter();
  await counter.receipts({ number: '1', paidThrough: '2006-05-23' }, { number: '2' });
  const id = await counter.make({ receiptNumbers: ['1', '2'] });
  expect((await counter.loan(id)).principal).toBe('3800.00');
  expect(await counter.act(updateStorage, id, { lotIds: ['1'], paidThrough: '2006-07-22' })).toMatchObject({
    type: 'additional',
    advanced: '60.00',
  });
  expect(await counter.act(updateStorage, id, { lotIds: ['2'], paidThrough: '2006-09-30' })).toMatchObject({
    type: 'storage',
    payments: [],
  });
});

test.each([
  ['less', '19000', '48', ['11000', '7952'], '19000.00', []],
  ['more', '19600', '45', ['11733', '7822'], '19500.00', ['100.00', '3.00']],
])('PS-C9 a paper loan for %s than it comes to', async (_name, amount, fee, paid, principal, debts) => {
  const { office, counter, books } = await openCounter();
  const id = await counter.draft();
  const paper = {
    number: '90001',
    amount,
    fee,
    assessment: '0',
    checks: paid.map((one, place) => ({ producerId: 'AB'[place], checkNumber: '1', amount: one })),
  };
  expect(await counter.refusal(recordPaperLoan, id, { ...paper, fee: '1' })).toMatch(
    'checks and deductions come to',
  );
  const made = await counter.act(recordPaperLoan, id, paper);
  expect(await counter.loan(id)).toMatchObject({ number: '90001', principal });
  expect([amountsOf(made.debts), await office.payables()]).toEqual([debts, []]);
  await office.isSound();
  await counter.reverse(id, made.id);
  expect((await counter.debts(id)).map((debt) => Number(debt.principal))).toEqual(paid.map(Number));
  expect((await books.balances()).manualChecks).toBe(`-${Number(paid[0]) + Number(paid[1])}.00`);
  await office.isSound();
});
