import { expect, test } from 'vitest';
import { lateInterest } from '#shared/finance/interest/prompt-payment';
import { loadFigures } from '#shared/finance/parameters';
import { writeOffLoan } from '#shared/programs/price-support/closing/claims';
import { forfeitLoan } from '#shared/programs/price-support/closing/forfeit';
import { disburseLoan } from '#shared/programs/price-support/making/disburse';
import { demandLetter } from '#shared/programs/price-support/printing/letters';
import { callLoan, recordHeirs } from '#shared/programs/price-support/servicing/service';
import { splitReceipt } from '#shared/programs/price-support/servicing/split-receipt';
import { cash, loanX, openCounter } from '../../../support/areas/price-support.ts';
import { ONLY_A } from '../../../support/desk.ts';

test('PS-C20 example 20: a call brings maturity forward, with its letter', async () => {
  const { office, counter, id } = await loanX('2006-05-10');
  const called = await counter.act(callLoan, id, { reason: 'Spoiling' });
  expect(called.change).toMatchObject({ maturesOn: '2006-06-09', previousMaturity: '2006-08-31' });
  const { sections } = await office.ask(demandLetter, { loanId: id, transactionId: called.id });
  expect(sections[0].text).toMatch(/New maturity: 06\/09\/2006.*further day: \$2\.87.*Total: \$20,002\.26/s);
});

test('PS-C20 heirs need a death and whole shares, and get no storage refund', async () => {
  const { office, counter, turnTo } = await openCounter();
  await office.producer('D', { deathDate: '2006-03-01' });
  await counter.receipts({ number: '1', paidThrough: '2006-09-30', inRate: '0.1' });
  const id = await counter.make({
    receiptNumbers: ['1'],
    parties: [
      { producerId: 'D', share: '0.5' },
      { producerId: 'B', share: '0.5' },
    ],
  });
  turnTo('2006-09-10');
  expect(await counter.refusal(recordHeirs, id, { producerId: 'B', heirs: ONLY_A })).toMatch(
    'No date of death',
  );
  expect(
    await counter.refusal(recordHeirs, id, { producerId: 'D', heirs: [{ producerId: 'A', share: '0.5' }] }),
  ).toMatch('50%');
  await counter.act(recordHeirs, id, { producerId: 'D', heirs: ONLY_A });
  expect((await counter.act(forfeitLoan, id, { lotIds: ['1'], ground: 'maturity' })).payments).toMatchObject([
    { producerId: 'A', amount: '100.00' },
  ]);
});

test.each([
  ['5.00', null],
  ['5.01', 'Notification letter'],
])('PS-C21 a $4.99 and a $%s receivable wait for the last liquidation', async (second, letterDue) => {
  const { office, counter, books, id } = await loanX('2005-11-15');
  const short = (lotId, amount) =>
    counter.repay(id, 'repaid', { lots: [{ lotId }], remittance: cash(amount), isShortAccepted: true });
  await short('1', '11695.01');
  expect((await counter.debts(id))[0].letterDue).toBeNull();
  expect(await counter.refusal(writeOffLoan, id)).toMatch('$7,804.99 is owed');
  await short('2', (7800 - Number(second)).toFixed(2));
  expect((await counter.debts(id)).map((debt) => debt.letterDue)).toEqual([letterDue, letterDue]);
  if (letterDue) expect(await counter.refusal(writeOffLoan, id)).toMatch('$10.00 is owed');
  else await counter.act(writeOffLoan, id);
  expect((await books.balances()).badDebts).toBe(letterDue ? undefined : '9.99');
  await office.isSound();
});

test('PS-C22 a split receipt is repaid in part, and its old number is never pledged again', async () => {
  const { office, counter } = await openCounter();
  await counter.receipts({ number: '1' });
  const id = await counter.make({ receiptNumbers: ['1'] });
  const part = (number, quantity) => ({
    number,
    issuedOn: '2005-11-15',
    quantity,
    pounds: String(Number(quantity) * 56),
  });
  expect(
    await counter.refusal(splitReceipt, id, {
      lotId: '1',
      replacements: [part('1A', '300'), part('1B', '600')],
    }),
  ).toMatch('add up to 1,000');
  await counter.act(splitReceipt, id, { lotId: '1', replacements: [part('1A', '300'), part('1B', '700')] });
  expect((await counter.repay(id, 'repaid', { lots: [{ lotId: '1A' }] })).due).toBe('585.00');
  expect(await counter.refusal(disburseLoan, await counter.draft({ receiptNumbers: ['1'] }))).toMatch(
    'already used by 2005 Loan 00001',
  );
  await office.isSound();
});

test.each([
  ['0.065', '2006-01-11', '2.71'],
  ['0.06', '2006-03-17', '18.83'],
])('PS-C22 example 25: prompt payment at %s to %s', async (value, paidOn, amount) => {
  const { office, counter } = await openCounter();
  const figures = await office.backend.look(office.county, loadFigures);
  expect(
    lateInterest({ amount: '1500.00', dueDate: '2006-01-01', paidOn }, () => ({ value }), figures).amount,
  ).toBe(amount);
  await counter.make();
  expect((await office.payables())[0].dueDate).toBe('2005-12-15');
});
