import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { certifyPayables, seenItemOf, signPayables } from '#shared/finance/certify-and-sign';
import { holdDebt } from '#shared/finance/debts/commands';
import { correctDueDate, latePayments, payInterest } from '#shared/finance/interest/late-payments';
import { removeInterestRate } from '#shared/finance/interest/rates';
import { cancelOneOff, enterOneOff } from '#shared/finance/one-off';
import { awaitsInterest } from '#shared/finance/payables';
import { isRoutingNumber, weightedTotalOf } from '#shared/finance/payees/bank-numbers';
import {
  recordJointPayee,
  revokeDirection,
  saveBankAccount,
  savePayeeFlags,
} from '#shared/finance/payees/commands';
import { directionPrintout, payeeFile, payeeList } from '#shared/finance/payees/queries';
import { fundsStatus } from '#shared/finance/queries';
import { taxFormList } from '#shared/finance/tax/forms';
import { paymentStatement } from '#shared/payments/views/statement';
import { openBooks, partsOf, ROUTING } from '../../support/areas/finance.ts';

let office;
let books;
beforeEach(async () => {
  ({ office, books } = await openBooks());
});
afterEach(() => office.isSound());

const flag = (producerId, name) =>
  office.run(savePayeeFlags, { producerId, before: { [name]: false }, after: { [name]: true } });
const oneOff = (more) => ({
  kind: 'program',
  payeeId: 'A',
  program: 'TEST',
  year: 2020,
  accountingCode: 'TEST',
  reference: 'X',
  amount: '10000',
  reason: 'Appeal',
  completeOn: office.calendar.today,
  ...more,
});

describe('splits', () => {
  test('FIN-C3 example: offset 1,500, assignee 6,000, joint check 2,500, and 10,000 on the 1099-G', async () => {
    const debtId = await books.debt('A', '1500');
    await books.account('A');
    await books.assign('A', '6000');
    await office.run(recordJointPayee, { ...books.form('A', 'Seed Co.'), lastYear: 2021 });
    const [id] = await books.payOut('A', 10_000);
    expect(partsOf((await office.payables('signed'))[0])).toEqual([
      'offset 1500.00',
      'assignment 6000.00',
      'payee 2500.00',
    ]);
    expect((await books.register()).map(({ names, amount, account }) => [names, amount, account])).toEqual([
      [['Lender'], '6000.00', null],
      [['A', 'Seed Co.'], '2500.00', null],
    ]);
    expect((await books.standing(debtId)).state).toBe('paid');
    expect((await office.ask(taxFormList, { year: 2021 })).forms).toMatchObject([{ amount: '10000.00' }]);
    const { rows } = (await office.ask(paymentStatement, { id })).sections.at(-1).grid;
    expect(rows.at(-1).cells).toEqual(['To the payee', 'By check, jointly with Seed Co.', '2500.00']);
  });

  test('FIN-C3 a foreign payee has 30% withheld first, half up to the cent', async () => {
    await flag('A', 'isForeign');
    await books.debt('A', '500');
    await office.pay('A', '100.05');
    await office.certifyAndSign();
    const [signed] = await office.payables('signed');
    expect([partsOf(signed), signed.paidOn]).toEqual([['withholding 30.02', 'offset 70.03'], '2021-01-04']);
    expect((await books.balances()).taxWithheld).toBe('-30.02');
  });

  test('FIN-C3 only notified debts with no hold are offset, oldest first, after a 10-315 on its own payment', async () => {
    const oldest = await books.debt('A', '100');
    office.calendar.today = '2021-01-05';
    const newer = await books.debt('A', '900');
    await books.debt('A', '7', { notified: false });
    await office.run(holdDebt, { debtId: await books.debt('A', '8'), hold: 'appeal', reason: 'Filed' });
    await books.debt('A', '9', { basis: '10-315', reference: 'Another farm' });
    const transition = await books.debt('A', '5', { basis: '10-315', reference: 'R1' });
    await office.pay('A', 300);
    expect((await office.payables())[0].splits.map(({ debtId, amount }) => [debtId, amount])).toEqual([
      [transition, '5.00'],
      [oldest, '100.00'],
      [newer, '195.00'],
    ]);
  });

  test('FIN-C3 two payments share one debt, and the later cannot slip out ahead of it', async () => {
    await books.debt('A', '1500');
    await office.pay('A', 1000);
    await office.pay('A', 2000, { reference: 'R2' });
    await office.certifyAll();
    const later = (await office.payables('certified')).find(({ reference }) => reference === 'R2');
    expect(partsOf(later)).toEqual(['offset 500.00', 'payee 1500.00']);
    expect((await office.refusal(signPayables, { items: [seenItemOf(later)] }, 'colleague')).message).toMatch(
      /Sign it first/,
    );
    await office.signAll();
    expect((await books.balances()).receivables).toBe('0.00');
  });

  test('FIN-C4 assignments match their terms, go by date filed, stop at their balance, and skip loans', async () => {
    await books.assign('A', '100', { name: 'Later' });
    await books.assign('A', '250', { name: 'Earlier', filedOn: '2020-06-01' });
    await books.assign('A', '1', { county: '20029' });
    await books.assign('A', '2', { reference: 'R9' });
    const { id } = await books.assign('A', '3');
    await office.run(revokeDirection, { producerId: 'A', id });
    await books.payOut('A', 300);
    await office.run(enterOneOff, oneOff({ kind: 'loan', amount: '40' }));
    await books.payOut('A', 400, { reference: 'R2' });
    expect((await books.register()).map(({ names, amount }) => `${names} ${amount}`).sort()).toEqual([
      'A 350.00',
      'A 40.00',
      'Earlier 250.00',
      'Later 50.00',
      'Later 50.00',
    ]);
    expect((await office.ask(directionPrintout, { producerId: 'A', id })).subtitle).toContain(
      'revoked 01/04/2021',
    );
  });
});

test('FIN-C4 the same assignment is not recorded twice', async () => {
  await books.assign('A', '100');
  await expect(books.assign('A', '100', { name: 'LENDER' })).rejects.toThrow('on file already');
});

describe('what was seen binds', () => {
  test.each([
    ['a bank account', () => books.account('A', '99998888')],
    ['an assignment', () => books.assign('A', '10')],
    ['a notified debt', () => books.debt('A', '10')],
  ])('FIN-C1 %s sends a certified payment back', async (_, change) => {
    await books.account('A');
    await office.pay('A', 100);
    await office.certifyAll();
    const items = (await office.payables('certified')).map(seenItemOf);
    await change();
    expect((await office.refusal(signPayables, { items }, 'colleague')).message).toMatch(/certified again/);
    expect(await office.payables('submitted')).toMatchObject([{ wasSentBack: true, certified: null }]);
    expect((await office.refusal(certifyPayables, { items })).message).toMatch(
      /split or bank account changed/,
    );
    await office.certifyAndSign();
  });

  test("FIN-C1 a day's interest on an offset does not undo a certification, but the signer must see it", async () => {
    await books.debt('A', '2000');
    office.calendar.today = '2021-03-04';
    await office.pay('A', 5000);
    await office.certifyAll();
    const items = (await office.payables('certified')).map(seenItemOf);
    office.calendar.today = '2021-03-05';
    expect((await office.refusal(signPayables, { items }, 'colleague')).message).toContain(
      'offset $2,013.15',
    );
    expect(await office.signAll()).toEqual({ count: 1 });
  });

  test('FIN-V10 a bankrupt payee, or a dead one with no FSA-325, is a warning only', async () => {
    await office.producer('C', { deathDate: '2020-12-01' });
    await flag('C', 'isBankrupt');
    await office.pay('C', 100);
    expect((await office.payables())[0].warnings).toHaveLength(2);
    await flag('C', 'hasFsa325');
    expect((await office.payables())[0].warnings).toEqual(['The payee is in bankruptcy.']);
    await office.certifyAndSign();
  });
});

describe('bank accounts', () => {
  test('FIN-C4 example: 123456780 weighs 150 and is valid; 123456789 weighs 159 and is refused (FIN-V2)', async () => {
    expect(['123456780', '123456789'].map((one) => [weightedTotalOf(one), isRoutingNumber(one)])).toEqual([
      [150, true],
      [159, false],
    ]);
    const input = { producerId: 'A', routing: '123456789', number: '12345678', type: 'checking' };
    expect((await office.refusal(saveBankAccount, input)).field).toEqual(['routing']);
  });

  test('FIN-C4 no list shows more than four digits, and an account is never replaced unseen', async () => {
    await books.account('A', '86753091234');
    await books.payOut('A', 100);
    const shown = JSON.stringify([
      await office.ask(payeeList),
      await office.ask(payeeFile, { id: 'A' }),
      await office.payables('signed'),
      await books.register(),
    ]);
    expect([shown.includes('"1234"'), shown.includes('8675309')]).toEqual([true, false]);
    const blind = { producerId: 'A', routing: ROUTING, number: '55555', type: 'savings' };
    expect((await office.refusal(saveBankAccount, blind)).message).toMatch(/Someone else changed/);
  });
});

describe('one-off payments and interest', () => {
  test('FIN-C2 a one-off needs a reason and funds, and canceling it restores them', async () => {
    expect((await office.refusal(enterOneOff, oneOff({ reason: '' }))).field).toEqual(['reason']);
    expect((await office.refusal(enterOneOff, oneOff({ accountingCode: 'NONE' }))).message).toMatch(
      /Only \$0.00 is available/,
    );
    const { id: payableId } = await office.run(enterOneOff, oneOff());
    await office.run(cancelOneOff, { payableId });
    expect((await office.ask(fundsStatus)).allotments[0].spent).toBe('0.00');
    await office.pay('A', 5);
    expect(
      (await office.refusal(cancelOneOff, { payableId: (await office.payables())[0].id })).message,
    ).toMatch(/Only the process/);
  });

  test('FIN-C2 a one-off is entered once unless it was canceled, and whoever entered it does not sign it', async () => {
    const { id: payableId } = await office.run(enterOneOff, oneOff());
    expect((await office.refusal(enterOneOff, oneOff({ reference: 'x.' }))).link.id).toBe(payableId);
    await office.run(cancelOneOff, { payableId });
    await office.run(enterOneOff, oneOff(), 'colleague');
    await office.certifyAll();
    await expect(office.signAll()).rejects.toThrow('You entered it');
  });

  async function payOn(date, more) {
    office.calendar.today = date;
    await office.allot('TEST', '20000');
    const { id } = await office.run(enterOneOff, oneOff({ completeOn: '2021-03-01', ...more }));
    await office.certifyAndSign();
    await books.release();
    return id;
  }

  test('FIN-C7 example: 10,000 due 03/31 and paid 05/15 at 4% earns 50.06, once', async () => {
    const payableIds = [await payOn('2021-05-15')];
    expect(await office.ask(latePayments)).toMatchObject([
      { dueDate: '2021-03-31', interest: { days: 45, amount: '50.06' } },
    ]);
    await office.run(payInterest, { payableIds });
    await office.run(payInterest, { payableIds });
    expect(await office.payables()).toMatchObject([{ kind: 'interest', amount: '50.06' }]);
    expect(await office.ask(latePayments)).toEqual([]);
  });

  test('FIN-C7 a late payment that was recalled earns no interest', async () => {
    await payOn('2021-05-15');
    const [late] = await office.ask(latePayments);
    expect([late, { ...late, recalledOn: '2021-05-16' }].map(awaitsInterest)).toEqual([true, false]);
  });

  test('FIN-C7 interest stops after 360 days, and under $1 is not paid', async () => {
    await payOn('2021-04-01', { amount: '8000' });
    expect(await office.ask(latePayments)).toEqual([]);
    await payOn('2023-04-01');
    expect(await office.ask(latePayments)).toMatchObject([{ interest: { days: 360, amount: '407.42' } }]);
  });

  test('FIN-C7 a date with no rate is refused with a link to the table, and a due date can be corrected', async () => {
    const payableId = await payOn('2021-05-15');
    await office.run(removeInterestRate, { series: 'prompt-payment', from: '2000-01-01' });
    expect(await office.refusal(payInterest, { payableIds: [payableId] })).toMatchObject({
      message: 'There is no Prompt Payment rate for 04/01/2021.',
      link: { to: 'interest-rates' },
    });
    await office.run(correctDueDate, {
      payableId,
      signedOn: '2021-03-01',
      papersFiledOn: '2021-04-15',
      availableOn: '2021-01-01',
    });
    expect(await office.ask(latePayments)).toEqual([]);
  });

  test('PAY-C13 FIN-C7 a payment that waited for funds keeps the due date it had', async () => {
    await office.program({ code: 'DRY', funds: null });
    await office.pay('A', 100, { program: 'DRY' });
    office.calendar.today = '2021-03-01';
    await office.allot('DRY', '100');
    expect(await office.payables()).toMatchObject([{ dueDate: '2021-02-03' }]);
  });
});
