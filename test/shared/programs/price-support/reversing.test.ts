import { expect, test } from 'vitest';
import { stopCheck } from '#shared/finance/disbursement/commands';
import { outgoingList } from '#shared/finance/disbursement/forgotten';
import { disbursementIdOf, disbursements } from '#shared/finance/disbursement/records';
import { dishonorReceipt } from '#shared/finance/receipts/commands';
import { applyHeld } from '#shared/finance/receipts/held';
import { heldMoney } from '#shared/finance/receipts/queries';
import { holdDisbursement } from '#shared/office/disbursement-hold';
import { limitAccounts } from '#shared/payments/limit-accounts';
import { reversalCheckOff } from '#shared/programs/price-support/views/check-off';
import { amountsOf, cash, loanX, openCounter } from '../../../support/areas/price-support.ts';
import { ONLY_A } from '../../../support/desk.ts';

const PART = { lots: [{ lotId: '1', quantity: '2500' }] };

const limitUsed = async (office) =>
  (await office.rows(limitAccounts)).flatMap(({ entries }) => amountsOf(entries));

async function voidTheCheck({ office, books }) {
  await books.release();
  const [check] = await office.rows(disbursements);
  await office.run(stopCheck, { disbursementId: disbursementIdOf(check), how: 'void', reason: 'In hand' });
}

test('PS-C18 holds a reversed repayment’s money for its re-entry, with later ones reversed too', async () => {
  const { office, counter, books, id } = await loanX();
  const first = await counter.repay(id, 'market', { ...PART, value: '1.70', remittance: cash('4300') });
  await counter.repay(id, 'repaid', { lots: [{ lotId: '2' }] });
  expect(await office.ask(reversalCheckOff, { loanId: id, transactionId: first.id })).toHaveLength(2);
  await counter.reverse(id, first.id);
  expect(await counter.loan(id)).toMatchObject({ quantity: '10000', principal: '19500.00' });
  expect((await limitUsed(office)).filter((amount) => amount !== '0.00')).toEqual([]);
  expect(amountsOf(await office.ask(heldMoney)).sort()).toEqual(['4300.00', '7936.58']);
  await office.isSound();

  await counter.repay(id, 'market', {
    ...PART,
    value: '1.72',
    remittance: cash('4300', { tender: 'held', receiptId: first.receiptId }),
  });
  const [rest] = await office.ask(heldMoney);
  await office.run(applyHeld, { receiptId: rest.id, debtId: null, amount: rest.amount });
  expect([await office.ask(heldMoney), (await books.balances()).undeposited]).toEqual([[], '12236.58']);
  await office.isSound();
});

test('PS-C18 cancels an unsigned payment; a released one is owed, and the re-entry pays that first', async () => {
  const { office, counter, books } = await openCounter();
  const unsigned = await counter.make();
  await counter.reverse(unsigned, (await counter.last(unsigned)).id);
  expect([(await counter.loan(unsigned)).state, await office.payables()]).toEqual(['Canceled', []]);

  const signed = await counter.make({ parties: ONLY_A });
  await office.certifyAndSign();
  await books.bank();
  await books.release();
  await counter.reverse(signed, (await counter.last(signed)).id);
  await counter.make({
    parties: ONLY_A,
    earlierLoanId: signed,
    earlierAs: 're-entered',
    bins: [{ quantity: '6000' }, { quantity: '4100' }],
  });
  expect((await office.payables())[0].splits).toMatchObject([
    { kind: 'offset', amount: '19452.00' },
    { kind: 'payee', amount: '195.00' },
  ]);
  await office.certifyAndSign();
  expect((await counter.debts(signed))[0].state).toBe('paid');
  await office.isSound();
});

test.each([
  ['is not yet released', [], async () => {}],
  ['had its check voided', [], voidTheCheck],
  [
    'a restored center may have released',
    ['19452.00'],
    ({ office }) => office.run(holdDisbursement, { reason: 'Restored' }),
  ],
])('PS-C18 PS-40 reversing a signed payment that %s leaves debts of %j', async (_what, debts, meanwhile) => {
  const { office, counter, books } = await openCounter();
  await books.bank();
  const id = await counter.make({ parties: ONLY_A });
  await office.certifyAndSign();
  await meanwhile({ office, books });
  await counter.reverse(id, (await counter.last(id)).id);
  expect((await counter.debts(id)).map(({ principal }) => principal)).toEqual(debts);
  expect(amountsOf(await office.ask(outgoingList))).toEqual(debts);
  await office.isSound();
});

test('PS-C18 FIN-C10 a bounced check puts the collateral back under loan', async () => {
  const { office, counter, id } = await loanX();
  const { receiptId } = await counter.repay(id, 'repaid', {
    remittance: cash('19900', { tender: 'check', checkNumber: '5' }),
  });
  await office.run(dishonorReceipt, { receiptId, reason: 'No funds' });
  expect([(await counter.loan(id)).principal, await office.ask(heldMoney)]).toEqual(['19500.00', []]);
  expect(await office.exceptions()).toMatchObject([{ title: 'A loan repayment was reversed' }]);
  await office.isSound();
});
