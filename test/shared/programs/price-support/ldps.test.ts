import { expect, test } from 'vitest';
import { endDay } from '#shared/finance/closing/commands';
import { limitAccounts } from '#shared/payments/limit-accounts';
import { payLdp, recordLdpViolation, removeLdp } from '#shared/programs/price-support/ldp/commands';
import { approveLdp, cancelLdpDraft, saveLdp } from '#shared/programs/price-support/ldp/drafts';
import { recordPaperLdp } from '#shared/programs/price-support/ldp/paper';
import { disburseLoan } from '#shared/programs/price-support/making/disburse';
import { collectLoanDebt } from '#shared/programs/price-support/repaying/collect';
import { loanRates, postedPrices } from '#shared/programs/price-support/tables/rates';
import { warehouseRates } from '#shared/programs/price-support/tables/warehouses';
import { cash, openCounter, PARTIES } from '../../../support/areas/price-support.ts';
import { CLOUD } from '../../../support/desk.ts';

const DIRECT = {
  type: 'direct',
  agreedOn: '2005-10-01',
  certifiedOn: '2005-11-10',
  loads: [
    { deliveredOn: '2005-10-05', quantity: '1200.50', value: '1.62' },
    { deliveredOn: '2005-10-06', quantity: '800', value: '1.58' },
  ],
};
const GRAZED = {
  type: 'graze-out',
  commodity: 'Wheat',
  class: 'HRW',
  value: '1.9',
  acres: '100',
  yield: '30',
};
const MEASURED = { shape: 'weighed', weighed: '1000', measuredOn: '2005-11-01' };
const about = ({ id, version }) => ({ ldpId: id, version });

test.each([
  ['example 5', {}, { gross: '550.00', rate: '0.5', net: '550.00' }],
  ['example 5, at the limit', { bins: [{ quantity: '150000' }] }, { net: '75000.00' }],
  ['over the limit', { bins: [{ quantity: '150002' }] }, { gross: '75001.00', net: '75000.00' }],
  [
    'example 23, field direct',
    DIRECT,
    { gross: '692.17', rate: '0.346', lots: [{ amount: '396.17' }, { amount: '296.00' }] },
  ],
  ['example 9, graze-out', GRAZED, { quantity: '3000', net: '300.00' }],
  ['graze-out, part refused', { ...GRAZED, refused: '50' }, { net: '250.00' }],
  ['a percentage', { percentage: '0.9' }, { quantity: '990', net: '495.00' }],
  ['scale weights', { type: 'measured', bins: [{ ...MEASURED, scaleWeight: '1250' }] }, { net: '625.00' }],
  [
    'a load summary',
    { type: 'loads', loads: [{ quantity: '500.01' }, { quantity: '500.01' }], parties: PARTIES },
    { net: '500.02' },
  ],
])('PS-C23 PS-C25 %s', async (_name, request, expected) => {
  const { office, counter, books } = await openCounter();
  const ldp = await counter.ldp(request);
  expect(ldp).toMatchObject({ number: '00001', state: 'Approved', ...expected });
  await office.certifyAndSign();
  expect([(await counter.ldpFile(ldp.id)).ldp.state, (await books.balances()).programExpense]).toEqual([
    'Paid',
    ldp.net,
  ]);
  await office.isSound();
});

test.each([
  [{ value: '1.95' }, 'not below the loan rate'],
  [{ value: null }, 'no posted price for Corn in county 20027 on 11/15/2005'],
  [{ percentage: '0.905' }, 'whole percent'],
  [{ farms: [] }, 'at least one farm'],
  [{ type: 'measured', bins: [{ ...MEASURED, scaleWeight: '1251' }] }, '125%'],
  [{ ...GRAZED, acres: '10.5' }, 'whole acres'],
  [{ ...GRAZED, commodity: 'Corn', class: null }, 'wheat, barley'],
  [{ ...DIRECT, agreedOn: '2005-10-06' }, 'CCC-709'],
  [{ intentFiledOn: '2005-11-02', interestLostOn: '2005-11-01' }, 'beneficial interest'],
])('PS-V19 PS-V20 PS-V21 refuses %j', async (request, message) => {
  const { office, counter } = await openCounter();
  expect((await office.refusal(payLdp, counter.request(request))).message).toContain(message);
});

test('PS-C23 a clerk’s request is kept while its price is missing, and pays only when approved', async () => {
  const { office, counter } = await openCounter();
  const saved = await office.run(saveLdp, counter.request({ value: null, farms: '1, 22' }), 'colleague');
  const approval = { ...about(saved), approvedOn: '2005-11-15' };
  expect((await office.refusal(approveLdp, approval)).message).toMatch('no posted price for Corn');
  expect([(await counter.ldpFile(saved.id)).ldp.state, await office.payables()]).toEqual(['Draft', []]);
  await office.fillTable(postedPrices, [{ on: '2005-11-15', commodity: 'Corn', price: '1.75' }]);
  expect((await office.refusal(approveLdp, approval, 'colleague')).message).toMatch('may not');
  await office.run(approveLdp, approval);
  const { ldp } = await counter.ldpFile(saved.id);
  expect(ldp).toMatchObject({
    number: '00001',
    net: '220.00',
    request: { farms: ['1', '22'] },
    history: [{ what: 'Approved' }],
  });
  expect((await office.refusal(cancelLdpDraft, about(ldp))).message).toMatch('already been approved');
});

test('PS-C23 honey has a limit of its own', async () => {
  const { office, counter } = await openCounter();
  await counter.ldp({ bins: [{ quantity: '150000' }] });
  expect(
    (
      await counter.ldp({
        commodity: 'Honey',
        loanRate: '0.6',
        value: '0.5',
        bins: [{ containers: 40, gallons: '5' }],
      })
    ).net,
  ).toBe('240.00');
  expect((await office.rows(limitAccounts)).map(({ group }) => group)).toEqual(['OTH/PS', 'REG/PS']);
});

test('PS-C23 PS-V22 a receipt gives one benefit, and is free again when that is removed', async () => {
  const { office, counter } = await openCounter();
  await counter.receipts({ number: '1' });
  const onReceipt = { type: 'receipt', warehouse: 'W1', receiptNumbers: ['1'] };
  const ldp = await counter.ldp(onReceipt);
  const id = await counter.draft({ receiptNumbers: ['1'] });
  expect(await counter.refusal(disburseLoan, id)).toMatch('already used by 2005 LDP 00001');
  await office.run(removeLdp, { ...about(ldp), reason: 'Error' });
  expect(await office.payables()).toEqual([]);
  await counter.act(disburseLoan, id);
  const repaid = await counter.repay(id, 'repaid');
  await counter.ldp(onReceipt);
  await expect(counter.reverse(id, repaid.id)).rejects.toThrow('already used by 2005 LDP 00002');
});

test('PS-C24 PS-C15 more gives a supplement, and less a debt with interest from the LDP’s date', async () => {
  const { office, counter, books, turnTo } = await openCounter();
  let ldp = await counter.ldp();
  await office.certifyAndSign();
  expect(
    (await office.refusal(payLdp, counter.request({ ...about(ldp), commodity: 'Soybeans' }))).message,
  ).toMatch('cannot be changed');
  ldp = await counter.ldp({ ...about(ldp), bins: [{ quantity: '1300' }] });
  expect(await office.unsigned()).toEqual(['100.00']);
  await office.certifyAndSign();
  ldp = await counter.ldp({ ...about(ldp), bins: [{ quantity: '1300' }], parties: PARTIES });
  expect(await office.payables()).toMatchObject([{ payeeId: 'B', amount: '260.00' }]);
  await office.run(endDay, {});
  turnTo('2005-12-15');
  const [debt] = (await counter.ldpFile(ldp.id)).debts;
  expect(debt).toMatchObject({ debtorId: 'A', principal: '260.00', payoff: { interest: '1.12' } });
  await office.run(collectLoanDebt, { debtId: debt.id, remittance: cash('261.12') });
  expect((await books.standing(debt.id)).state).toBe('paid');
  await office.isSound();
});

test('PS-C25 a canceled graze-out is owed back under its own basis', async () => {
  const { office, counter, books } = await openCounter();
  const paid = await counter.ldp(GRAZED);
  const ldp = await counter.ldp({ ...GRAZED, ...about(paid), acres: '120' });
  await office.certifyAndSign();
  await books.bank();
  await books.release();
  await office.run(removeLdp, { ...about(ldp), reason: 'Wrong commodity' });
  await office.run(endDay, {});
  expect((await counter.ldpFile(ldp.id)).debts).toMatchObject([{ principal: '360.00', basis: '10-341' }]);
  await office.isSound();
});

test('PS-C19 an LDP violation is owed back with damages, which a modification drops', async () => {
  const { office, counter } = await openCounter();
  const paid = await counter.ldp();
  await office.certifyAndSign();
  const finding = { ...about(paid), quantity: '200', discoveredOn: '2005-11-15' };
  expect((await office.refusal(recordLdpViolation, { ...finding, cause: 'shortage' })).message).toMatch(
    'at most 10%',
  );
  await office.run(recordLdpViolation, { ...finding, cause: 'certification' });
  const { ldp, debts } = await counter.ldpFile(paid.id);
  expect([ldp.quantity, ldp.overpaid, debts[0].principal]).toEqual(['900', '100.00', '10.00']);
  await counter.ldp(about(ldp));
  expect(await counter.ldpFile(paid.id)).toMatchObject({
    ldp: { overpaid: '0.00' },
    debts: [{ state: 'withdrawn' }],
  });
  await office.isSound();
});

test.each([
  ['500', ['50.00'], []],
  ['550', [], []],
  ['600', [], ['50.00']],
])('PS-C9 a paper LDP of $550 that paid $%s', async (amount, payments, owed) => {
  const { office, counter, books } = await openCounter();
  const paper = {
    number: '90001',
    authorization: 'State memo',
    checks: [{ producerId: 'A', checkNumber: '7', amount }],
  };
  const { id } = await office.run(recordPaperLdp, counter.request(paper));
  const { ldp, debts } = await counter.ldpFile(id);
  expect([ldp.net, await office.unsigned(), debts.map(({ principal }) => principal)]).toEqual([
    '550.00',
    payments,
    owed,
  ]);
  expect((await office.refusal(payLdp, counter.request(about(ldp)))).message).toMatch('cannot be modified');
  await office.run(removeLdp, { ...about(ldp), reason: 'Error' });
  expect((await books.balances()).receivables).toBe(`${amount}.00`);
  await office.isSound();
});

test('PS-C23 a receipt takes the rate and price of its warehouse’s county', async () => {
  const { office, counter } = await openCounter();
  const place = { commodity: 'Corn', inCounty: CLOUD };
  await office.fillTable(loanRates, [{ ...place, rate: '1.9' }]);
  await office.fillTable(postedPrices, [{ ...place, on: '2005-11-15', price: '1.6' }]);
  const charges = { storageRate: '0.001', inRate: '0', outRate: '0' };
  await office.fillTable(warehouseRates, [
    {
      warehouse: 'W2',
      name: 'Across the line',
      group: 'Grain',
      effectiveOn: '2005-01-01',
      inCounty: CLOUD,
      ...charges,
    },
  ]);
  await counter.receipts({ warehouse: 'W2', number: '1' });
  const ldp = await counter.ldp({ type: 'receipt', warehouse: 'W2', receiptNumbers: ['1'], value: null });
  expect(ldp.gross).toBe('300.00');
});
