import { describe, expect, it } from 'vitest';
import { lateInterest } from '#shared/finance/interest/prompt-payment';
import { loadFigures } from '#shared/finance/parameters';
import { taxFormList } from '#shared/finance/tax/forms';
import { setParameter } from '#shared/office/set-parameter';
import { recordNotice, transferToClaims, writeOffLoan } from '#shared/programs/price-support/closing/claims';
import { forfeitLoan } from '#shared/programs/price-support/closing/forfeit';
import { settleClaim, settleLoan } from '#shared/programs/price-support/closing/settle';
import { convertLoan } from '#shared/programs/price-support/making/convert';
import { disburseLoan } from '#shared/programs/price-support/making/disburse';
import { moveBins } from '#shared/programs/price-support/making/move';
import { transferLoan } from '#shared/programs/price-support/making/transfer';
import { FIGURES } from '#shared/programs/price-support/parameters';
import { demandLetter } from '#shared/programs/price-support/printing/letters';
import { callLoan, flagLoan, recordHeirs } from '#shared/programs/price-support/servicing/service';
import { splitReceipt } from '#shared/programs/price-support/servicing/split-receipt';
import { recordViolation } from '#shared/programs/price-support/servicing/violations';
import { amountsOf, cash, figureOf, ONLY_A, openCounter } from '../../../support/areas/price-support.ts';

async function loanX(day, more = {}) {
  const opened = await openCounter();
  const id = await opened.counter.make(more);
  opened.turnTo(day);
  return { ...opened, id };
}

const BIN_2 = { lots: [{ lotId: '2' }] };
const weighed = (seal, quantity, more) => ({
  seal,
  shape: 'weighed',
  weighed: quantity,
  measuredOn: '2006-02-01',
  ...more,
});
const delivered = (quantity, more) => ({
  kind: 'track',
  deliveredOn: '2006-09-10',
  quantity,
  pounds: String(Number(quantity) * 56),
  ...more,
});

describe('conversions and transfers', () => {
  it('PS-C8 converts to measured by how much is found, and restarts interest', async () => {
    const { counter, books, id } = await loanX('2006-02-01', { isEar: true });
    const found = (second, more) => ({
      to: 'measured',
      bins: [weighed(1, '6000'), weighed(2, second)],
      ...more,
    });
    expect(await counter.refusal(convertLoan, id, found('2999', { isExcused: true }))).toMatch(
      'less than 90%',
    );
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
    await books.areSound();
  });

  it('PS-C10 bin to bin keeps the number and principal', async () => {
    const { counter, books, id } = await loanX('2006-02-01');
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
    await books.areSound();
  });

  it('PS-C10 a bin transfer waits while a violation is unpaid', async () => {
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

  it('PS-C10 example 17: farm to warehouse, on to another receipt and the farm, and all reversed', async () => {
    const { counter, books, id } = await loanX('2006-02-01');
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
    await books.areSound();

    await counter.reverse(id, out.id);
    expect([(await counter.loan(id)).quantity, (await counter.loan(fourth)).state]).toEqual([
      '10000',
      'Canceled',
    ]);
    await books.areSound();
  });
});

describe('settlement and forfeiture', () => {
  it('PS-C16 example 18: a deficiency bears interest from disbursement', async () => {
    const { office, counter, books, id } = await loanX('2006-09-20');
    const settled = await counter.act(settleLoan, id, {
      ...BIN_2,
      deliveries: [delivered('3900', { discount: '0.05' })],
    });
    expect(
      ['Most that may be delivered', 'Settlement value', 'Deficiency'].map((label) =>
        figureOf(settled, label),
      ),
    ).toEqual(['4400', '7410', '390']);
    expect([settled.interest, amountsOf(settled.debts)]).toEqual(['17.69', ['407.69']]);
    await books.areSound();

    const forms = async () =>
      (await office.ask(taxFormList, { year: 2006 })).forms.map(
        ({ form, amount, status }) => `${form} ${amount} ${status}`,
      );
    expect(await forms(), 'FIN-15').toEqual(['CCC-1099-A 4680.00 To issue', 'CCC-1099-A 3120.00 To issue']);
    await counter.reverse(id, settled.id);
    expect((await forms()).filter((form) => form.endsWith('To issue'))).toEqual([]);
  });

  it('PS-C16 PS-V16 pays a surplus up to 110%, unless that is switched off', async () => {
    const { office, counter, books, id } = await loanX('2006-11-09');
    const excess = {
      ...BIN_2,
      deliveries: [
        delivered('4500', { kind: 'storage', warehouse: 'W1', deliveredOn: '2006-11-09', inRate: '0.05' }),
      ],
    };
    expect(await counter.refusal(settleLoan, id, excess)).toMatch('More was delivered');
    expect(
      await counter.refusal(settleLoan, id, { ...BIN_2, deliveries: [delivered('100', { pounds: '5000' })] }),
    ).toMatch('gross pounds');
    const paid = await counter.act(settleLoan, id, { ...excess, isExcessAgreed: true });
    expect(amountsOf(paid.payments), '780 of surplus, 44 of late storage and 220 prepaid').toEqual([
      '1044.00',
    ]);
    await counter.reverse(id, paid.id);
    await office.run(setParameter, {
      id: FIGURES.paysSurplus.id,
      year: 2005,
      value: '0',
      status: 'sourced',
      source: 'Notice',
    });
    expect(
      amountsOf((await counter.act(settleLoan, id, { ...excess, isExcessAgreed: true })).payments),
    ).toEqual(['264.00']);
    await books.areSound();
  });

  it('PS-C16 local sales are receipted, and the proceeds of an excess cover a deficiency', async () => {
    const { counter, books, id } = await loanX('2006-09-20');
    const sale = {
      ...BIN_2,
      deliveries: [delivered('5000', { kind: 'sale', rate: '1.7', proceeds: '7500' })],
    };
    expect(await counter.refusal(settleLoan, id, sale)).toMatch('must be received');
    expect(await counter.act(settleLoan, id, { ...sale, remittance: cash('7500') })).toMatchObject({
      interest: '0.00',
      payments: [{ amount: '580.00' }],
    });
    await books.areSound();
  });

  it('PS-C16 a recourse loan is settled at what it sells for', async () => {
    const { counter, books, id } = await loanX('2006-09-20', { basis: 'recourse' });
    expect(await counter.refusal(settleLoan, id, { ...BIN_2, deliveries: [delivered('4000')] })).toMatch(
      'only by a recourse sale',
    );
    const sale = (quantity) => ({
      ...BIN_2,
      deliveries: [delivered(quantity, { kind: 'recourse sale', proceeds: '7410' })],
      remittance: cash('7410'),
    });
    expect(await counter.refusal(settleLoan, id, sale('3900'))).toMatch('must total');
    expect(amountsOf((await counter.act(settleLoan, id, sale('4000'))).debts)).toEqual(['407.69']);
    await books.areSound();
  });

  it('PS-C21 PS-C16 principal goes to claims on the 31st day, and can still be delivered', async () => {
    const { counter, books, turnTo, id } = await loanX('2006-09-01');
    const all = { lots: [{ lotId: '1' }, { lotId: '2' }] };
    expect(await counter.refusal(transferToClaims, id, all)).toMatch('No demand');
    await counter.act(recordNotice, id, { notice: 'demand' });
    await counter.act(flagLoan, id, { hold: 'appeal' });
    turnTo('2006-10-01');
    expect(await counter.refusal(transferToClaims, id, all)).toMatch('until 10/02/2006');
    turnTo('2006-10-02');
    const { due } = (await counter.quote(id, 'repaid')).figures;
    await counter.act(transferToClaims, id, all);
    const [claim] = await counter.debts(id);
    expect([claim.state, claim.payoff.total]).toEqual(['claim', due]);
    expect(await counter.loan(id)).toMatchObject({ state: 'In claims', position: { hold: null } });
    const settled = await counter.act(settleClaim, id, {
      debtId: claim.id,
      quantity: '10000',
      principal: '19500',
      deliveries: [delivered('10000')],
    });
    expect([(await counter.loan(id)).state, (await books.standing(claim.id)).payoff.total]).toEqual([
      'Settled',
      '0.00',
    ]);
    await books.areSound();
    await counter.reverse(id, settled.id);
    expect((await books.standing(claim.id)).payoff.total).toBe(due);
    await books.areSound();
  });

  it('PS-C17 example 22: forfeits some receipts, with storage, prepaid charges and the assessment', async () => {
    const { counter, books, turnTo } = await openCounter();
    const beans = { commodity: 'Soybeans', storageRate: '0.001' };
    await counter.receipts(
      { ...beans, number: '1', quantity: '5000', paidThrough: '2006-09-30', inRate: '0.09' },
      { ...beans, number: '2', paidThrough: null },
    );
    const id = await counter.make({ commodity: 'Soybeans', receiptNumbers: ['1', '2'] });
    const forfeit = (lotId) => ({ lotIds: [lotId], ground: 'maturity' });
    turnTo('2006-09-09');
    expect(await counter.refusal(forfeitLoan, id, forfeit('1'))).toMatch('until 09/10/2006');
    turnTo('2006-09-10');
    expect(await counter.act(forfeitLoan, id, forfeit('1'))).toMatchObject({
      payments: [{ producerId: 'A', amount: '475.00' }],
      acquired: { on: '2006-09-01', principal: '25000.00' },
    });
    expect(
      amountsOf((await counter.act(forfeitLoan, id, forfeit('2'))).debts),
      'only the assessment: the deduction provided storage',
    ).toEqual(['23.55']);
    expect([(await counter.loan(id)).state, (await books.balances()).commodities]).toEqual([
      'Forfeited',
      '29710.00',
    ]);
    await books.areSound();
  });
});

describe('servicing', () => {
  it('PS-C20 example 20: a call brings maturity forward, with its letter', async () => {
    const { office, counter, id } = await loanX('2006-05-10');
    const called = await counter.act(callLoan, id, { reason: 'Spoiling' });
    expect(called.change).toMatchObject({ maturesOn: '2006-06-09', previousMaturity: '2006-08-31' });
    const { sections } = await office.ask(demandLetter, { loanId: id, transactionId: called.id });
    expect(sections[0].text).toMatch(
      /New maturity: 06\/09\/2006.*further day: \$2\.87.*Total: \$20,002\.26/s,
    );
  });

  it('PS-C20 heirs need a death and whole shares, and get no storage refund', async () => {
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
    expect(
      (await counter.act(forfeitLoan, id, { lotIds: ['1'], ground: 'maturity' })).payments,
    ).toMatchObject([{ producerId: 'A', amount: '100.00' }]);
  });

  it.each([
    ['5.00', null],
    ['5.01', 'Notification letter'],
  ])('PS-C21 a $4.99 and a $%s receivable wait for the last liquidation', async (second, letterDue) => {
    const { counter, books, id } = await loanX('2005-11-15');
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
    await books.areSound();
  });

  it('PS-C22 a split receipt is repaid in part, and its old number is never pledged again', async () => {
    const { counter, books } = await openCounter();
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
    await books.areSound();
  });

  it.each([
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
});
