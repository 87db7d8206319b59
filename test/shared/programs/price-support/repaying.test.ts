import { describe, expect, it } from 'vitest';
import { makeClaim } from '#shared/finance/debts/claims';
import { stopCheck } from '#shared/finance/disbursement/commands';
import { outgoingList } from '#shared/finance/disbursement/forgotten';
import { disbursementIdOf, disbursements } from '#shared/finance/disbursement/records';
import { dishonorReceipt } from '#shared/finance/receipts/commands';
import { applyHeld } from '#shared/finance/receipts/held';
import { heldMoney } from '#shared/finance/receipts/queries';
import { incomes } from '#shared/finance/tax/income';
import { holdDisbursement } from '#shared/office/disbursement-hold';
import { taskList } from '#shared/office/tasks';
import { limitAccounts } from '#shared/payments/limit-accounts';
import { removeLdp } from '#shared/programs/price-support/ldp/commands';
import { certificateNumber } from '#shared/programs/price-support/model/numbers';
import { loanForm } from '#shared/programs/price-support/printing/forms';
import { collectLoanDebt } from '#shared/programs/price-support/repaying/collect';
import { authorizeMarketing, lockInRate } from '#shared/programs/price-support/repaying/lock-ins';
import { refundDeniedGain } from '#shared/programs/price-support/repaying/refund-gain';
import { repayLoan } from '#shared/programs/price-support/repaying/repay';
import { lowerDamages, recordViolation } from '#shared/programs/price-support/servicing/violations';
import { cooperatives, postedPrices } from '#shared/programs/price-support/tables/rates';
import { reversalCheckOff } from '#shared/programs/price-support/views/check-off';
import { amountsOf, cash, figureOf, ONLY_A, openCounter } from '../../../support/areas/price-support.ts';

const PART = { lots: [{ lotId: '1', quantity: '2500' }] };

async function loanX(day = '2006-03-15', more = {}) {
  const opened = await openCounter();
  const id = await opened.counter.make(more);
  opened.turnTo(day);
  return { ...opened, id };
}

const limitUsed = async (office) =>
  (await office.rows(limitAccounts)).flatMap(({ entries }) => amountsOf(entries));

describe('repaying', () => {
  it.each([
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
    const { counter, books, id } = await loanX();
    expect((await counter.quote(id, method, request)).figures).toMatchObject(figures);
    expect((await counter.repay(id, method, request)).applied).toBe(figures.due);
    expect((await books.balances()).undeposited).toBe(figures.due);
    await books.areSound();
  });

  it('PS-C11 examples 11, 12 and 15: the pieces of interest and the cost of a bushel', async () => {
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
    expect((await counter.repay(id, 'repaid', PART)).facts).toContainEqual([
      'Cost of each unit',
      '$1.9841480',
    ]);
  });

  it('PS-C11 explains the interest of each of two like bins', async () => {
    const { counter, id } = await loanX('2005-12-15', { bins: [{ quantity: '1000' }, { quantity: '1000' }] });
    const { steps, figures } = await counter.quote(id, 'repaid');
    const pieces = steps.filter(({ label }) => label.startsWith('Interest from')).map(({ value }) => value);
    expect([pieces, figures.interest]).toEqual([['8.41', '8.41'], '16.82']);
  });

  it('PS-C11 example 3: a leap year has 365 days, and the added point is kept apart', async () => {
    const { counter, turnTo } = await openCounter(1999);
    turnTo('2000-02-01');
    const id = await counter.make({ bins: [{ quantity: '100', rate: '2' }] }, { borrowingRate: '0.065' });
    const offer = await counter.quote(id, 'repaid', { on: '2000-03-05' });
    expect([offer.figures.interest, figureOf(offer, 'Of the interest, the added point')]).toEqual([
      '1.36',
      '0.18',
    ]);
  });

  it('PS-V11 PS-V12 a future date is quoted but not posted, and has no market price', async () => {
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

  it('PS-C11 PS-C9 example 8: a short remittance leaves a receivable, and an excess is refunded', async () => {
    const { office, counter, books, id } = await loanX('2005-11-15', {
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
    await books.areSound();
  });

  it('PS-C12 PS-C14 example 14: the limit denies gain, a certificate bypasses it, and freed room is refunded', async () => {
    const { office, counter, books, id } = await loanX();
    const ldp = await counter.ldp({ bins: [{ quantity: '149800' }] });
    const request = { ...PART, value: '1.70' };
    const repaid = await counter.repay(id, 'market', request);
    expect(repaid).toMatchObject({
      due: '4525.00',
      gains: [{ gross: '375.00', allowed: '100.00', deniedByLimit: '275.00' }, { allowed: '250.00' }],
    });
    expect((await office.rows(incomes)).flatMap(({ items }) => amountsOf(items))).toEqual([
      '100.00',
      '250.00',
    ]);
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
    await books.areSound();
  });

  it('PS-C14 example 6: numbers a certificate', () => {
    expect(certificateNumber(1999, '94', 99)).toBe('99000940099');
  });

  it('PS-C12 keeps the two denials apart, and a listed cooperative has no limit', async () => {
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

  it('PS-V12 a recourse loan has no market price, and a storage deduction bars an exchange', async () => {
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

  it('PS-C13 example 16: lock-ins expire, go first, and are once for a quantity', async () => {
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

  it('PS-C13 after maturity, the market price is only for what an authorization covered', async () => {
    const { counter, turnTo, id } = await loanX('2006-08-20');
    await counter.act(authorizeMarketing, id, { buyer: 'Mill', quantity: '2500', expiresOn: '2006-09-15' });
    turnTo('2006-09-05');
    const late = { ...PART, value: '1.7', deliveredOn: '2006-08-30' };
    expect(
      (await counter.quote(id, 'market', { ...late, deliveredOn: '2006-09-01' })).refusal.message,
    ).toMatch('matured');
    expect((await counter.repay(id, 'market', late)).due).toBe('4250.00');
    expect((await counter.quote(id, 'market', late)).refusal.message).toMatch('matured');
  });
});

describe('debts', () => {
  const FINDING = {
    lots: [{ lotId: '1', quantity: '1000' }],
    cause: 'removal',
    discoveredOn: '2006-03-20',
    demandedOn: '2006-04-01',
  };

  it('PS-C15 PS-C19 example 19: a short payment is prorated, and damages come after', async () => {
    const { office, counter, books, turnTo, id } = await loanX('2006-04-01');
    expect(amountsOf((await counter.act(recordViolation, id, FINDING)).debts)).toEqual(['1950.00', '195.00']);
    turnTo('2006-04-20');
    const [owed, damages] = await counter.debts(id);
    expect([owed.payoff.interest, damages.payoff.total]).toEqual(['43.75', '195.00']);
    expect(
      (await office.refusal(collectLoanDebt, { debtId: damages.id, remittance: cash('195') })).message,
    ).toMatch('only after');
    await office.run(collectLoanDebt, { debtId: owed.id, remittance: cash('1000') });
    expect((await books.standing(owed.id)).payoff).toMatchObject({ principal: '971.94', interest: '21.81' });

    expect(
      await counter.refusal(lowerDamages, id, { debtId: damages.id, damages: '200', waiverCode: 'C' }),
    ).toMatch('only be lowered');
    await counter.act(lowerDamages, id, { debtId: damages.id, damages: '50', waiverCode: 'S' });
    expect((await books.standing(damages.id)).principal).toBe('50.00');
    turnTo('2006-05-01');
    expect((await office.refusal(makeClaim, { debtId: owed.id, reason: 'Unpaid' })).message).toMatch(
      'runs through',
    );
    turnTo('2006-05-02');
    expect(
      (await office.refusal(collectLoanDebt, { debtId: owed.id, remittance: cash('1') })).message,
    ).toMatch('ran out');
    await office.run(makeClaim, { debtId: owed.id, reason: 'Unpaid' });
    await books.areSound();
  });

  it('PS-C19 PS-V18 a shortage has no damages, and shortages together stay within 10%', async () => {
    const { counter, id } = await loanX('2006-04-01');
    const shortage = (quantity) => ({ ...FINDING, cause: 'shortage', lots: [{ lotId: '1', quantity }] });
    expect(amountsOf((await counter.act(recordViolation, id, shortage('600'))).debts)).toEqual(['1170.00']);
    expect(await counter.refusal(recordViolation, id, shortage('401'))).toMatch('at most 10%');
    expect(await counter.refusal(recordViolation, id, { ...FINDING, damages: '10' })).toMatch('who waived');
    expect(
      await counter.refusal(recordViolation, id, { ...FINDING, damages: '196', waiverCode: 'C' }),
    ).toMatch('only be lowered');
  });
});

async function voidTheCheck({ office, books }) {
  await books.release();
  const [check] = await office.rows(disbursements);
  await office.run(stopCheck, { disbursementId: disbursementIdOf(check), how: 'void', reason: 'In hand' });
}

describe('reversing', () => {
  it('PS-C18 holds a reversed repayment’s money for its re-entry, with later ones reversed too', async () => {
    const { office, counter, books, id } = await loanX();
    const first = await counter.repay(id, 'market', { ...PART, value: '1.70', remittance: cash('4300') });
    await counter.repay(id, 'repaid', { lots: [{ lotId: '2' }] });
    expect(await office.ask(reversalCheckOff, { loanId: id, transactionId: first.id })).toHaveLength(2);
    await counter.reverse(id, first.id);
    expect(await counter.loan(id)).toMatchObject({ quantity: '10000', principal: '19500.00' });
    expect((await limitUsed(office)).filter((amount) => amount !== '0.00')).toEqual([]);
    expect(amountsOf(await office.ask(heldMoney)).sort()).toEqual(['4300.00', '7936.58']);
    await books.areSound();

    await counter.repay(id, 'market', {
      ...PART,
      value: '1.72',
      remittance: cash('4300', { tender: 'held', receiptId: first.receiptId }),
    });
    const [rest] = await office.ask(heldMoney);
    await office.run(applyHeld, { receiptId: rest.id, debtId: null, amount: rest.amount });
    expect([await office.ask(heldMoney), (await books.balances()).undeposited]).toEqual([[], '12236.58']);
    await books.areSound();
  });

  it('PS-C18 cancels an unsigned payment; a released one is owed, and the re-entry pays that first', async () => {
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
    await books.areSound();
  });

  it.each([
    ['is not yet released', [], async () => {}],
    ['had its check voided', [], voidTheCheck],
    [
      'a restored center may have released',
      ['19452.00'],
      ({ office }) => office.run(holdDisbursement, { reason: 'Restored' }),
    ],
  ])(
    'PS-C18 PS-40 reversing a signed payment that %s leaves debts of %j',
    async (_what, debts, meanwhile) => {
      const { office, counter, books } = await openCounter();
      await books.bank();
      const id = await counter.make({ parties: ONLY_A });
      await office.certifyAndSign();
      await meanwhile({ office, books });
      await counter.reverse(id, (await counter.last(id)).id);
      expect((await counter.debts(id)).map(({ principal }) => principal)).toEqual(debts);
      expect(amountsOf(await office.ask(outgoingList))).toEqual(debts);
      await books.areSound();
    },
  );

  it('PS-C18 FIN-C10 a bounced check puts the collateral back under loan', async () => {
    const { office, counter, books, id } = await loanX();
    const { receiptId } = await counter.repay(id, 'repaid', {
      remittance: cash('19900', { tender: 'check', checkNumber: '5' }),
    });
    await office.run(dishonorReceipt, { receiptId, reason: 'No funds' });
    expect([(await counter.loan(id)).principal, await office.ask(heldMoney)]).toEqual(['19500.00', []]);
    expect(await office.exceptions()).toMatchObject([{ title: 'A loan repayment was reversed' }]);
    await books.areSound();
  });
});
