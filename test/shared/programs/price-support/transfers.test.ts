import { expect, test } from 'vitest';
import { convertLoan } from '#shared/programs/price-support/making/convert';
import { moveBins } from '#shared/programs/price-support/making/move';
import { transferLoan } from '#shared/programs/price-support/making/transfer';
import { recordViolation } from '#shared/programs/price-support/servicing/violations';
import { amountsOf, loanX } from '../../../support/areas/price-support.ts';

const BIN_2 = { lots: [{ lotId: '2' }] };
const weighed = (seal, quantity, more) => ({
  seal,
  shape: 'weighed',
  weighed: quantity,
  measuredOn: '2006-02-01',
  ...more,
});

test('PS-C8 converts to measured by how much is found, and restarts interest', async () => {
  const { office, counter, id } = await loanX('2006-02-01', { isEar: true });
  const found = (second, more) => ({
    to: 'measured',
    bins: [weighed(1, '6000'), weighed(2, second)],
    ...more,
  });
  expect(await counter.refusal(convertLoan, id, found('2999', { isExcused: true }))).toMatch('less than 90%');
  expect(await counter.refusal(convertLoan, id, found('3000'))).toMatch('Only 9,000');
  await counter.act(convertLoan, id, found('3000', { isExcused: true }));
  const { position, principal } = await counter.loan(id);
  expect([position.type, principal]).toEqual(['measured', '19500.00']);
  expect(position.lots[1].layers).toMatchObject([
    { from: '2006-02-01', earlier: '88.34', rate: { value: '0.05375' } },
  ]);
  const shelled = await counter.act(convertLoan, id, {
    to: 'shelled',
    bins: [weighed(1, '7000'), weighed(2, '4000', { discount: '0.05' })],
  });
  expect(shelled.debts).toMatchObject([{ amount: '200.00', interest: { earlier: '2.27' } }]);
  expect(await counter.loan(id)).toMatchObject({
    quantity: '10000',
    principal: '19300.00',
    position: { isEar: false },
  });
  await office.isSound();
});

test('PS-C10 bin to bin keeps the number and principal', async () => {
  const { office, counter, id } = await loanX('2006-02-01');
  expect(await counter.refusal(moveBins, id, { ...BIN_2, bins: [{ quantity: '3999' }] })).toMatch(
    '4,000 is being moved',
  );
  expect(await counter.refusal(moveBins, id, { ...BIN_2, bins: [{ seal: 2, quantity: '4000' }] })).toMatch(
    'Seal 2',
  );
  await counter.act(moveBins, id, { ...BIN_2, bins: [{ quantity: '1000' }, { quantity: '3000' }] });
  const loan = await counter.loan(id);
  expect([loan.principal, loan.position.lots.map(({ quantity }) => quantity)]).toEqual([
    '19500.00',
    ['6000', '0', '1000', '3000'],
  ]);
  await office.isSound();
});

test('PS-C10 a bin transfer waits while a violation is unpaid', async () => {
  const { counter, books, id } = await loanX('2006-02-01');
  const move = { lots: [{ lotId: '2', quantity: '3000' }], bins: [{ quantity: '3000' }] };
  expect(await counter.refusal(moveBins, id, { ...move, found: '2000' })).toMatch('less than 90%');
  await counter.act(recordViolation, id, {
    lots: [{ lotId: '2', quantity: '1000' }],
    cause: 'removal',
    discoveredOn: '2006-02-01',
  });
  expect(await counter.refusal(moveBins, id, move)).toMatch('first be repaid');
  const [owed] = await counter.debts(id);
  await books.receive('A', owed.id, owed.payoff.total);
  expect((await counter.act(moveBins, id, move)).type).toBe('moved');
});

test('PS-C10 example 17: farm to warehouse, on to another receipt and the farm, and all reversed', async () => {
  const { office, counter, id } = await loanX('2006-02-01');
  await counter.receipts(
    { number: '1', quantity: '3900', discount: '0.02' },
    { number: '2', quantity: '4000' },
  );
  const toWarehouse = (number) => ({ type: 'warehouse', warehouse: 'W1', receiptNumbers: [number] });
  const out = await counter.act(transferLoan, id, { ...BIN_2, ...toWarehouse('1') });
  const second = await counter.loan(out.otherLoanId);
  expect(second).toMatchObject({
    number: '00002',
    principal: '7527.00',
    position: { maturesOn: '2006-08-31', lots: [{ layers: [{ earlier: '85.25' }] }] },
  });
  expect(second.transactions[0].debts).toMatchObject([{ amount: '273.00', interest: { earlier: '3.09' } }]);

  const { otherLoanId: third } = await counter.act(transferLoan, second.id, {
    lots: [{ lotId: '1' }],
    ...toWarehouse('2'),
    fee: '10',
    borrowingRate: '0.045',
  });
  expect(amountsOf((await counter.last(third)).payments)).toEqual(['157.80', '105.20']);
  const toFarm = (quantity) => ({ ...BIN_2, type: 'certified', bins: [{ quantity }], fee: '5' });
  expect(await counter.refusal(transferLoan, third, toFarm('4001'))).toMatch('more than the 4,000');
  const { otherLoanId: fourth } = await counter.act(transferLoan, third, toFarm('4000'));
  expect(amountsOf((await counter.last(fourth)).debts)).toEqual(['5.00']);
  await office.isSound();

  await counter.reverse(id, out.id);
  expect([(await counter.loan(id)).quantity, (await counter.loan(fourth)).state]).toEqual([
    '10000',
    'Canceled',
  ]);
  await office.isSound();
});
