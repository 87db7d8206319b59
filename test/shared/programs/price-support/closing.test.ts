import { expect, test } from 'vitest';
import { taxFormList } from '#shared/finance/tax/forms';
import { recordNotice, transferToClaims } from '#shared/programs/price-support/closing/claims';
import { forfeitLoan } from '#shared/programs/price-support/closing/forfeit';
import { settleClaim, settleLoan } from '#shared/programs/price-support/closing/settle';
import { FIGURES } from '#shared/programs/price-support/parameters';
import { flagLoan } from '#shared/programs/price-support/servicing/service';
import { amountsOf, cash, figureOf, loanX, openCounter } from '../../../support/areas/price-support.ts';

const BIN_2 = { lots: [{ lotId: '2' }] };
const delivered = (quantity, more) => ({
  kind: 'track',
  deliveredOn: '2006-09-10',
  quantity,
  pounds: String(Number(quantity) * 56),
  ...more,
});

test('PS-C16 example 18: a deficiency bears interest from disbursement', async () => {
  const { office, counter, id } = await loanX('2006-09-20');
  const settled = await counter.act(settleLoan, id, {
    ...BIN_2,
    deliveries: [delivered('3900', { discount: '0.05' })],
  });
  expect(
    ['Most that may be delivered', 'Settlement value', 'Deficiency'].map((label) => figureOf(settled, label)),
  ).toEqual(['4400', '7410', '390']);
  expect([settled.interest, amountsOf(settled.debts)]).toEqual(['17.69', ['407.69']]);
  await office.isSound();

  const forms = async () =>
    (await office.ask(taxFormList, { year: 2006 })).forms.map(
      ({ form, amount, status }) => `${form} ${amount} ${status}`,
    );
  expect(await forms(), 'FIN-15').toEqual(['CCC-1099-A 4680.00 To issue', 'CCC-1099-A 3120.00 To issue']);
  await counter.reverse(id, settled.id);
  expect((await forms()).filter((form) => form.endsWith('To issue'))).toEqual([]);
});

test('PS-C16 PS-V16 pays a surplus up to 110%, unless that is switched off', async () => {
  const { office, counter, id } = await loanX('2006-11-09');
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
  expect(amountsOf(paid.payments), '780 of surplus, 44 of late storage and 220 prepaid').toEqual(['1044.00']);
  await counter.reverse(id, paid.id);
  await office.setParameter(FIGURES.paysSurplus.id, '0', 2005);
  expect(
    amountsOf((await counter.act(settleLoan, id, { ...excess, isExcessAgreed: true })).payments),
  ).toEqual(['264.00']);
  await office.isSound();
});

test('PS-C16 local sales are receipted, and the proceeds of an excess cover a deficiency', async () => {
  const { office, counter, id } = await loanX('2006-09-20');
  const sale = {
    ...BIN_2,
    deliveries: [delivered('5000', { kind: 'sale', rate: '1.7', proceeds: '7500' })],
  };
  expect(await counter.refusal(settleLoan, id, sale)).toMatch('must be received');
  expect(await counter.act(settleLoan, id, { ...sale, remittance: cash('7500') })).toMatchObject({
    interest: '0.00',
    payments: [{ amount: '580.00' }],
  });
  await office.isSound();
});

test('PS-C16 a recourse loan is settled at what it sells for', async () => {
  const { office, counter, id } = await loanX('2006-09-20', { basis: 'recourse' });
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
  await office.isSound();
});

test('PS-C21 PS-C16 principal goes to claims on the 31st day, and can still be delivered', async () => {
  const { office, counter, books, turnTo, id } = await loanX('2006-09-01');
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
  await office.isSound();
  await counter.reverse(id, settled.id);
  expect((await books.standing(claim.id)).payoff.total).toBe(due);
  await office.isSound();
});

test('PS-C17 example 22: forfeits some receipts, with storage, prepaid charges and the assessment', async () => {
  const { office, counter, books, turnTo } = await openCounter();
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
  await office.isSound();
});
