import { expect, test } from 'vitest';
import { makeClaim } from '#shared/finance/debts/claims';
import { collectLoanDebt } from '#shared/programs/price-support/repaying/collect';
import { lowerDamages, recordViolation } from '#shared/programs/price-support/servicing/violations';
import { amountsOf, cash, loanX } from '../../../support/areas/price-support.ts';

const FINDING = {
  lots: [{ lotId: '1', quantity: '1000' }],
  cause: 'removal',
  discoveredOn: '2006-03-20',
  demandedOn: '2006-04-01',
};

test('PS-C15 PS-C19 example 19: a short payment is prorated, and damages come after', async () => {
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
  expect((await office.refusal(collectLoanDebt, { debtId: owed.id, remittance: cash('1') })).message).toMatch(
    'ran out',
  );
  await office.run(makeClaim, { debtId: owed.id, reason: 'Unpaid' });
  await office.isSound();
});

test('PS-C19 PS-V18 a shortage has no damages, and shortages together stay within 10%', async () => {
  const { counter, id } = await loanX('2006-04-01');
  const shortage = (quantity) => ({ ...FINDING, cause: 'shortage', lots: [{ lotId: '1', quantity }] });
  expect(amountsOf((await counter.act(recordViolation, id, shortage('600'))).debts)).toEqual(['1170.00']);
  expect(await counter.refusal(recordViolation, id, shortage('401'))).toMatch('at most 10%');
  expect(await counter.refusal(recordViolation, id, { ...FINDING, damages: '10' })).toMatch('who waived');
  expect(await counter.refusal(recordViolation, id, { ...FINDING, damages: '196', waiverCode: 'C' })).toMatch(
    'only be lowered',
  );
});
