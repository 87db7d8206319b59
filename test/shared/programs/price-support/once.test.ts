import { describe, expect, test } from 'vitest';
import { dishonorReceipt } from '#shared/finance/receipts/commands';
import { heldMoney } from '#shared/finance/receipts/queries';
import { forfeitLoan } from '#shared/programs/price-support/closing/forfeit';
import { settleLoan } from '#shared/programs/price-support/closing/settle';
import { payLdp, removeLdp } from '#shared/programs/price-support/ldp/commands';
import { recordPaperLdp } from '#shared/programs/price-support/ldp/paper';
import { disburseLoan, recordPaperLoan } from '#shared/programs/price-support/making/disburse';
import { transferLoan } from '#shared/programs/price-support/making/transfer';
import { lockInRate } from '#shared/programs/price-support/repaying/lock-ins';
import { callLoan, flagLoan } from '#shared/programs/price-support/servicing/service';
import { recordViolation } from '#shared/programs/price-support/servicing/violations';
import { loanRates } from '#shared/programs/price-support/tables/rates';
import { partsOf } from '../../../support/areas/finance.ts';
import { cash, openCounter } from '../../../support/areas/price-support.ts';
import { ONLY_A } from '../../../support/desk.ts';

const ON_RECEIPT = { type: 'receipt', warehouse: 'W1', receiptNumbers: ['1'] };
const removal = ({ id, version }) => ({ ldpId: id, version, reason: 'Error' });
const onPaper = (amount, producerId = 'A', number = '90001') => ({
  number,
  authorization: 'State memo',
  parties: [{ producerId, share: '1' }],
  checks: [{ producerId, checkNumber: '7', amount }],
});

describe('nothing is paid twice', () => {
  test('PS-C24 a removed LDP is offset from its re-entry on the same day', async () => {
    const { office, counter, books } = await openCounter();
    const paid = await counter.ldp();
    await office.certifyAndSign();
    await books.bank();
    await books.release();
    await office.run(removeLdp, removal(paid));
    await counter.ldp({ bins: [{ quantity: '1200' }] });
    expect(partsOf((await office.payables())[0])).toEqual(['offset 550.00', 'payee 50.00']);
    await office.certifyAndSign();
    await office.isSound();
  });

  test('PS-C24 a removed LDP whose demand lacked a rate is still offset from its re-entry', async () => {
    const { office, counter, books, turnTo } = await openCounter();
    turnTo('2005-12-15');
    const paid = await counter.ldp();
    await office.certifyAndSign();
    await books.bank();
    await books.release();
    await office.run(removeLdp, removal(paid));
    expect((await office.refusal(payLdp, counter.request())).message).toMatch('$550.00 is owed back');
    await books.rates();
    await counter.ldp();
    expect(partsOf((await office.payables())[0])).toEqual(['offset 550.00']);
  });

  test('PS-C9 a paper check is recorded once, and is offset from the re-entry', async () => {
    const { office, counter } = await openCounter();
    const { id } = await office.run(recordPaperLdp, counter.request(onPaper('550')));
    await office.run(removeLdp, removal((await counter.ldpFile(id)).ldp));
    const again = onPaper('550', 'A', '90002');
    const recorded = 'Check 7 is already recorded on 2005 LDP 90001.';
    expect((await office.refusal(recordPaperLdp, counter.request(again))).message).toBe(recorded);
    const loan = { number: '90001', amount: '550', fee: '0', assessment: '0', checks: again.checks };
    expect(await counter.refusal(recordPaperLoan, await counter.draft({ parties: ONLY_A }), loan)).toBe(
      recorded,
    );
    await counter.ldp();
    expect(partsOf((await office.payables())[0])).toEqual(['offset 550.00']);
    await office.isSound();
  });

  test('PS-C9 a paper LDP pays only its shortfall when both a limit and a factor cut it', async () => {
    const { office, counter } = await openCounter();
    await office.paperwork('A', { croplandFactor: '0.8' });
    const request = counter.request({ ...onPaper('59000'), bins: [{ quantity: '200000' }] });
    const { ldp } = await counter.ldpFile((await office.run(recordPaperLdp, request)).id);
    expect([ldp.net, await office.unsigned()]).toEqual(['60000.00', ['1000.00']]);
    await office.isSound();
  });

  test('PS-C9 a paper LDP that was denied is paid when its producer becomes eligible', async () => {
    const { office, counter } = await openCounter();
    await office.paperwork('A', { activelyEngaged: 'No' });
    const { id } = await office.run(recordPaperLdp, counter.request(onPaper('300')));
    await office.paperwork('A', { activelyEngaged: 'Yes' });
    expect([(await counter.ldpFile(id)).debts[0].principal, await office.unsigned()]).toEqual([
      '300.00',
      ['550.00'],
    ]);
    await office.isSound();
  });

  test('PS-C23 one load earns one LDP', async () => {
    const { office, counter } = await openCounter();
    const loads = (...tickets) => ({
      type: 'loads',
      loads: tickets.map((ticket) => ({ ticket, quantity: '900' })),
    });
    const why = async (request) => (await office.refusal(payLdp, counter.request(request))).message;
    expect(await why(loads('T1', 't1'))).toBe('Ticket t1 is listed twice.');
    const first = await counter.ldp(loads('T1', ''));
    expect(await why(loads('T2', 'T1'))).toBe('Ticket T1 is already on LDP 00001.');
    await office.run(removeLdp, removal(first));
    expect((await counter.ldp(loads('T2', 'T1'))).net).toBe('900.00');
  });

  test('PS-V22 a receipt that settles a loan gives no other benefit, before or after', async () => {
    const { office, counter } = await openCounter();
    await counter.receipts({ number: '1' });
    const id = await counter.make();
    const delivery = {
      kind: 'storage',
      warehouse: 'W1',
      number: '1',
      deliveredOn: '2005-11-15',
      quantity: '1000',
      pounds: '56000',
    };
    const settlement = { lots: [{ lotId: '1', quantity: '1000' }], deliveries: [delivery] };
    const ldp = await counter.ldp(ON_RECEIPT);
    expect(await counter.refusal(settleLoan, id, settlement)).toMatch('already used by 2005 LDP');
    await office.run(removeLdp, removal(ldp));
    const settled = await counter.act(settleLoan, id, settlement);
    expect(await counter.refusal(settleLoan, id, settlement)).toMatch('already used by 2005 Loan');
    expect((await office.refusal(payLdp, counter.request(ON_RECEIPT))).message).toMatch('already used');
    await counter.reverse(id, settled.id);
    expect((await counter.ldp(ON_RECEIPT)).net).toBe('500.00');
  });

  test('PS-C12 PS-C13 PS-C14 a mistyped value is caught by the highest rate', async () => {
    const { office, counter } = await openCounter();
    await office.fillTable(loanRates, [{ commodity: 'Oats', rate: '1.35', mostLdpRate: '0.5' }]);
    const id = await counter.make({ commodity: 'Oats' });
    const tooHigh = 'The rate of $1.23 is above the highest allowed, $0.50.';
    for (const method of ['market', 'exchanged'])
      expect((await counter.quote(id, method, { value: '0.12' })).refusal.message).toBe(tooHigh);
    expect(await counter.refusal(lockInRate, id, { quantity: '1', value: '0.12' })).toBe(tooHigh);
    expect((await counter.quote(id, 'market', { value: '0.85' })).figures.gain).toBe('5000.00');
  });

  test('PS-C17 an ineligible producer may forfeit, and gets no refund', async () => {
    const { office, counter, turnTo } = await openCounter();
    await counter.receipts({ number: '1', inRate: '0.1' });
    const id = await counter.make({ receiptNumbers: ['1'] });
    await office.paperwork('A', { ad1026: 'Not Filed' });
    turnTo('2006-09-10');
    const { payments, steps } = await counter.act(forfeitLoan, id, { lotIds: ['1'], ground: 'maturity' });
    expect([payments, steps.at(-1)]).toMatchObject([[], { label: 'Refund denied', value: '100' }]);
    await office.isSound();
  });
});

describe('collateral is under one loan at a time', () => {
  test('PS-C18 PS-V22 a repayment is not reversed while its grain secures another loan', async () => {
    const { counter } = await openCounter();
    const id = await counter.make();
    const repaid = await counter.repay(id, 'repaid');
    const again = await counter.make({ earlierLoanId: id, earlierAs: 'repledged' });
    await expect(counter.reverse(id, repaid.id)).rejects.toThrow('pledged again, on Loan 00002');
    await counter.reverse(again, (await counter.last(again)).id);
    await counter.reverse(id, repaid.id);
    expect((await counter.loan(id)).quantity).toBe('10000');
  });

  test('PS-C4 a redeemed receipt comes back only as repledged, with its maturity', async () => {
    const { counter, turnTo } = await openCounter();
    await counter.receipts({ number: '1' });
    const id = await counter.make({ receiptNumbers: ['1'] });
    await counter.repay(id, 'repaid');
    turnTo('2006-01-10');
    expect(await counter.refusal(disburseLoan, await counter.draft({ receiptNumbers: ['1'] }))).toMatch(
      'pledged before',
    );
    const again = await counter.make({ receiptNumbers: ['1'], earlierLoanId: id, earlierAs: 'repledged' });
    expect((await counter.loan(again)).position.maturesOn).toBe('2006-08-31');
  });

  test('FIN-C10 a check that bounces after its receipt earned an LDP becomes a debt', async () => {
    const { office, counter } = await openCounter();
    await counter.receipts({ number: '1' });
    const id = await counter.make({ receiptNumbers: ['1'] });
    const repaid = await counter.repay(id, 'repaid', {
      remittance: cash('2000', { tender: 'check', checkNumber: '5' }),
    });
    const ldp = await counter.ldp(ON_RECEIPT);
    await office.run(dishonorReceipt, { receiptId: repaid.receiptId, reason: 'No funds' });
    expect([(await counter.loan(id)).state, await counter.debts(id)]).toMatchObject([
      'Repaid',
      [{ principal: '1950.00' }],
    ]);
    await office.isSound();

    await office.run(removeLdp, removal(ldp));
    await counter.reverse(id, repaid.id);
    expect([
      (await counter.loan(id)).principal,
      await counter.debts(id),
      await office.ask(heldMoney),
    ]).toEqual(['1950.00', [], []]);
    await office.isSound();
  });

  test('PS-C10 PS-V14 a transfer carries lock-ins and a call, and lends no more after maturity', async () => {
    const { counter, turnTo } = await openCounter();
    await counter.receipts({ number: '1', quantity: '4000' }, { number: '2', quantity: '6500' });
    const id = await counter.make();
    const move = (lotId, number) => ({
      lots: [{ lotId }],
      type: 'warehouse',
      warehouse: 'W1',
      receiptNumbers: [number],
    });
    await counter.act(lockInRate, id, { quantity: '9000', value: '1.8' });
    await counter.act(callLoan, id, { reason: 'Spoiling' });
    const { otherLoanId } = await counter.act(transferLoan, id, move('2', '1'));
    expect((await counter.loan(id)).position.lockIns).toMatchObject([{ quantity: '6000' }]);
    expect((await counter.loan(otherLoanId)).position).toMatchObject({
      lockIns: [{ quantity: '3000', value: '1.8' }],
      claimableOn: '2005-12-16',
    });
    expect(await counter.refusal(lockInRate, otherLoanId, { quantity: '1001', value: '1.5' })).toMatch(
      'Only 1,000',
    );
    turnTo('2005-12-16');
    expect(await counter.refusal(transferLoan, id, { ...move('1', '2'), borrowingRate: '0.04' })).toMatch(
      'after maturity',
    );
  });

  test('PS-C20 a bankruptcy holds the debts that arise after it', async () => {
    const { counter } = await openCounter();
    const id = await counter.make();
    await counter.act(flagLoan, id, { hold: 'bankruptcy' });
    await counter.act(recordViolation, id, {
      lots: [{ lotId: '2' }],
      cause: 'removal',
      discoveredOn: '2005-11-15',
    });
    expect((await counter.debts(id)).map(({ hold }) => hold)).toEqual(['bankruptcy', 'bankruptcy']);
  });
});
