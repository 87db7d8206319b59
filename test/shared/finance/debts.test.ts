import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { endDay } from '#shared/finance/closing/commands';
import { makeClaim, referClaim, transferClaim } from '#shared/finance/debts/claims';
import {
  adjustDebt,
  agreeInstallments,
  correctDebt,
  holdDebt,
  recordFinding,
  reinstateDebt,
  withdrawDebt,
  writeOffDebt,
} from '#shared/finance/debts/commands';
import { debtLetters, sendLetters } from '#shared/finance/debts/letters';
import { debtList } from '#shared/finance/debts/queries';
import { removeInterestRate, saveInterestRate } from '#shared/finance/interest/rates';
import { addDays } from '#shared/kernel/dates';
import { startDay } from '#shared/office/calendar';
import { booksOf, openBooks } from '../../support/areas/finance.ts';
import { CLOUD } from '../../support/desk.ts';

let office;
let books;
beforeEach(async () => {
  ({ office, books } = await openBooks());
});
afterEach(() => office.isSound());

const refusalOf = async (command, debtId, more) =>
  (await office.refusal(command, { debtId, reason: 'Test', ...more })).message;

describe('interest', () => {
  test('FIN-C8 examples: 2,000 at 4% is 2,000.00 on 02/03 and 2,013.15 on 03/05, when 500 leaves 1,513.15', async () => {
    const id = await books.debt('A', '2000');
    expect([
      await books.payoff(id, '2021-02-03'),
      await books.payoff(id, '2021-02-04'),
      await books.payoff(id, '2021-03-05'),
    ]).toEqual(['2000.00', '2006.79', '2013.15']);
    office.calendar.today = '2021-03-05';
    await books.receive('A', id, '500');
    expect((await books.standing(id)).payoff).toMatchObject({ principal: '1513.15', interest: '0.00' });
    expect(await books.balances()).toMatchObject({
      receivables: '1513.15',
      interestIncome: '-13.15',
      undeposited: '500.00',
    });
  });

  test('FIN-C8 a finding of false information runs interest from the payment, with no waiver', async () => {
    const id = await books.debt('A', '2000');
    await books.act(recordFinding, id, { disbursedOn: '2020-11-05' });
    expect(await books.payoff(id, '2021-01-04')).toBe('2013.15');
  });

  test('FIN-C8 the penalty is a switch, and money pays charges, then interest, then principal', async () => {
    await office.setParameter('debt.penalty-on', '1', 2021);
    const id = await books.debt('A', '3650');
    await books.act(adjustDebt, id, { type: 'charge', amount: '25' });
    office.calendar.today = addDays('2021-01-04', 130);
    expect((await books.standing(id)).payoff).toMatchObject({ charges: '31.00', interest: '52.00' });
    await books.receive('A', id, '40');
    expect((await books.standing(id)).payoff).toMatchObject({
      charges: '0.00',
      interest: '43.00',
      principal: '3650.00',
    });
  });

  test('FIN-C8 a letter needs both rates and takes the higher; a rate is above 0 and below 25% (FIN-V5)', async () => {
    await office.run(removeInterestRate, { series: 'value-of-funds', from: '2000-01-01' });
    const debtIds = [await books.debt('A', '2000', { notified: false })];
    expect((await office.refusal(sendLetters, { debtIds })).link).toEqual({ to: 'interest-rates' });
    const rate = {
      series: 'prompt-payment',
      from: '2021-01-01',
      to: '2021-06-30',
      status: 'sourced',
      source: 'Test',
    };
    const fields = [];
    for (const value of ['0', '0.25', '0.02'])
      fields.push((await office.refusal(saveInterestRate, { ...rate, value })).field[0]);
    expect(fields).toEqual(['value', 'value', 'from']);
    await books.rate('value-of-funds', '0.05');
    await office.run(sendLetters, { debtIds });
    const { text } = (await office.ask(debtLetters, { debtIds })).sections[0];
    for (const words of [
      '$2,000.00',
      'Overpaid',
      '02/03/2021',
      '5% a year (assumed)',
      'out of any payment',
      'appeal',
    ])
      expect(text).toContain(words);
  });
});

describe('life cycle', () => {
  async function dayAfter(days, id) {
    office.calendar.today = addDays('2021-01-04', days);
    await office.run(startDay, {});
    const { state, letterDue, isDueForReferral } = await books.standing(id);
    if (letterDue) await office.run(sendLetters, { debtIds: [id] });
    return [days, state, letterDue, isDueForReferral].filter(Boolean).join(' ');
  }

  test('FIN-C9 demands, a claim and referral follow on their days, and a hold stops them all', async () => {
    const id = await books.debt('A', '2000');
    const held = await books.debt('B', '2000');
    await books.act(holdDebt, held, { hold: 'bankruptcy' });
    const days = [];
    for (const count of [30, 31, 59, 60, 89, 90, 149, 150]) days.push(await dayAfter(count, id));
    expect(days).toEqual([
      '30 notified',
      '31 delinquent First demand',
      '59 delinquent',
      '60 delinquent Second demand',
      '89 delinquent',
      '90 claim',
      '149 claim',
      '150 claim true',
    ]);
    await books.act(referClaim, id);
    expect([await dayAfter(151, id), await dayAfter(151, held)]).toEqual(['151 referred', '151 notified']);
  });

  test('FIN-C9 a claim is compromised, put on a note and moved to another county with its balance', async () => {
    const neighbor = await office.neighbor(CLOUD);
    const id = await books.debt('A', '2000');
    expect(await refusalOf(referClaim, id)).toMatch(/120 days delinquent/);
    await books.act(makeClaim, id);
    await books.act(adjustDebt, id, { type: 'compromise', amount: '500' });
    await books.act(agreeInstallments, id, { installment: '100' });
    await books.act(transferClaim, id, { toCounty: CLOUD });
    await books.receive('A', id, '100');
    expect(await books.balances()).toMatchObject({
      receivables: '0.00',
      badDebts: '500.00',
      interoffice: '1400.00',
    });
    expect(await booksOf(neighbor).balances()).toEqual({ receivables: '1400.00', interoffice: '-1400.00' });
    expect(await neighbor.ask(debtList, {})).toMatchObject([{ state: 'note' }]);
  });

  test('FIN-C8 only a balance under $10 is written off as small, reversibly, and never a 10-315 (FIN-V4)', async () => {
    const small = { ground: 'small balance' };
    expect(await refusalOf(writeOffDebt, await books.debt('A', '10'), small)).toMatch(/under \$10.00/);
    const transition = await books.debt('A', '5', { basis: '10-315' });
    expect([
      await refusalOf(writeOffDebt, transition, small),
      await refusalOf(makeClaim, transition),
    ]).toEqual([expect.stringMatching(/never written off/), expect.stringMatching(/never made a claim/)]);
    const id = await books.debt('B', '9.99', { appliedOn: '2020-01-01' });
    expect((await books.standing(id)).warnings).toEqual([
      expect.stringMatching(/under \$100/),
      expect.stringMatching(/finality/),
    ]);
    await books.act(writeOffDebt, id, small);
    await books.receive('B', id, '4');
    expect((await books.balances()).badDebts).toBe('5.99');
    await books.act(reinstateDebt, id);
    expect([(await books.balances()).badDebts, await books.payoff(id, '2021-01-04')]).toEqual([
      '0.00',
      '5.99',
    ]);
  });

  test('FIN-C8 a correction below what was collected refunds the difference', async () => {
    const id = await books.debt('A', '2000');
    await books.receive('A', id, '500');
    await books.act(correctDebt, id, { seenPrincipal: '2000', principal: '300', basis: '10-428' });
    expect(await office.payables()).toMatchObject([{ kind: 'refund', amount: '200.00' }]);
    expect(
      await refusalOf(correctDebt, id, { seenPrincipal: '300', principal: '300', basis: '19-428' }),
    ).toMatch(/audit number/);
  });

  test('PAY-C12 FIN-C14 end of day transfers on the tenth workday, and a withdrawn debt is never paid twice', async () => {
    await books.payOut('A', 500);
    const line = await office.pay('A', 300);
    for (const [today, count] of [
      ['2021-01-15', 0],
      ['2021-01-19', 1],
      ['2021-01-19', 1],
    ]) {
      office.calendar.today = today;
      expect(await office.run(endDay, {})).toEqual({ differences: [] });
      expect(await office.ask(debtList, {})).toHaveLength(count);
    }
    await office.pay('A', 500);
    expect(await office.payables()).toMatchObject([{ amount: '200.00' }]);
    await books.act(withdrawDebt, (await office.ask(debtList, {}))[0].id);
    expect([await office.payables(), (await office.line(line)).settled]).toEqual([[], '500.00']);
  });
});
