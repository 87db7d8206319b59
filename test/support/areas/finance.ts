import { establishDebt } from '#shared/finance/debts/commands';
import { sendLetters } from '#shared/finance/debts/letters';
import { debtFile, payoffQuote } from '#shared/finance/debts/queries';
import { disburse } from '#shared/finance/disbursement/commands';
import { saveOfficeBank } from '#shared/finance/disbursement/office-bank';
import { disbursementRegister, undisbursedList } from '#shared/finance/disbursement/queries';
import { saveInterestRate } from '#shared/finance/interest/rates';
import { trialBalance } from '#shared/finance/ledger/queries';
import { recordAssignment, saveBankAccount } from '#shared/finance/payees/commands';
import { payeeFile } from '#shared/finance/payees/queries';
import { recordReceipt } from '#shared/finance/receipts/commands';
import { createOffice } from '../office.ts';

export const ROUTING = '123456780';

const PAYER = {
  payerName: 'Test County Office',
  street: '1 Main St.',
  city: 'Sampleton',
  state: 'KS',
  zip: '00000',
  phone: '785-555-0100',
  employerId: '00-0000001',
  bankName: 'Test Bank',
  routing: '999999992',
};

/** A one-off payment to producer A, but for its amount. */
export const ONE_OFF = {
  kind: 'vendor',
  payeeId: 'A',
  program: 'TEST',
  year: 2020,
  accountingCode: 'TEST',
  reference: 'X',
  reason: 'Work done',
  completeOn: '2021-01-04',
};

/** The finance counter's work, on any desk. */
export function booksOf(desk) {
  const books = {
    bank: () => desk.run(saveOfficeBank, { after: PAYER, account: '55500011' }),
    rate: (series, value, from = '2000-01-01', to = '2040-12-31') =>
      desk.run(saveInterestRate, { series, value, from, to, status: 'assumed', source: 'Test' }),
    async rates() {
      await books.rate('prompt-payment', '0.04');
      await books.rate('value-of-funds', '0.01');
    },
    async account(producerId, number = '11112222', more = {}) {
      const replaces = (await desk.ask(payeeFile, { id: producerId })).account?.id ?? null;
      return desk.run(saveBankAccount, {
        producerId,
        replaces,
        routing: ROUTING,
        number,
        type: 'checking',
        ...more,
      });
    },
    form: (producerId, name) => ({
      producerId,
      name,
      program: 'TEST',
      year: desk.year,
      filedOn: desk.calendar.today,
    }),
    assign: (producerId, amount, more = {}) =>
      desk.run(recordAssignment, {
        ...books.form(producerId, 'Lender'),
        address: '2 Elm St.',
        amount,
        byDeposit: false,
        ...more,
      }),
    /** Establishes a debt, notifies it unless told not to, and returns its id. */
    async debt(debtorId, principal, { notified = true, ...more } = {}) {
      const facts = {
        debtorId,
        principal,
        program: 'TEST',
        year: desk.year,
        reference: 'Old',
        basis: '10-428',
        reason: 'Overpaid',
      };
      const { id } = await desk.run(establishDebt, { ...facts, ...more });
      if (notified) await desk.run(sendLetters, { debtIds: [id] });
      return id;
    },
    standing: (id) => desk.ask(debtFile, { id }),
    payoff: async (id, on) => (await desk.ask(payoffQuote, { id, on })).total,
    /** Runs a command on a debt. */
    act: (command, debtId, more) => desk.run(command, { debtId, reason: 'Test', ...more }),
    async receive(remitterId, debtId, amount, tender = 'cash') {
      const applications = [{ purpose: 'debt', debtId, amount }];
      return (await desk.run(recordReceipt, { remitterId, tender, checkNumber: '101', amount, applications }))
        .id;
    },
    async release() {
      const payableIds = (await desk.ask(undisbursedList)).map(({ id }) => id);
      await desk.run(disburse, { payableIds });
      return payableIds;
    },
    /** Enters, certifies, signs and releases. */
    async payOut(payeeId, gross, more) {
      await desk.pay(payeeId, gross, more);
      await desk.certifyAndSign();
      return books.release();
    },
    register: () => desk.ask(disbursementRegister, {}),
    async balances(through = null) {
      return Object.fromEntries(
        (await desk.ask(trialBalance, { through })).map(({ account, balance }) => [account, balance]),
      );
    },
  };
  return books;
}

/** An office with a funded program that pays cents, a bank, 4% rates, and producers A and B. */
export async function openBooks(today = '2021-01-04') {
  const office = await createOffice({ today, year: 2020 });
  const books = booksOf(office);
  await office.program({ unit: '0.01' });
  await office.people('A', 'B');
  await books.bank();
  await books.rates();
  return { office, books };
}

/** A payable's splits as `['offset 1500.00', ...]`. */
export function partsOf({ splits }) {
  return splits.map(({ kind, amount }) => `${kind} ${amount}`);
}
