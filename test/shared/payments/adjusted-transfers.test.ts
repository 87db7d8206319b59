import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withdrawDebt } from '#shared/finance/debts/commands';
import { receivables } from '#shared/finance/receivables';
import { decimal, sum } from '#shared/kernel/money';
import { lines } from '#shared/payments/lines';
import { stormWork } from '../../support/areas/storm.ts';
import { createOffice } from '../../support/office.ts';

const ACTIONS = {
  async pay(office, size) {
    await office.pay('G', size * 100);
    if ((await office.payables()).length > 0) await office.certifyAndSign();
  },
  async transfer(office, size) {
    const [review] = await office.overpayments();
    if (!review) return;
    const part = decimal(size).dividedBy(10);
    const parts = review.parts.map((one) => ({ ...one, amount: part.times(one.amount).toFixed(2) }));
    await office.transfer({ parts, adjustmentReason: '3' });
  },
  async withdraw(office) {
    const debt = (await office.rows(receivables)).find(({ withdrawnOn }) => !withdrawnOn);
    if (debt) await office.run(withdrawDebt, { debtId: debt.id, reason: 'Not owed' });
  },
};

test('PAY-C12 whatever is waived, withdrawn or earned again, history adds up and no excess goes unaccounted', () => {
  const action = fc.tuple(fc.constantFrom('pay', 'pay', 'transfer', 'transfer', 'withdraw'), fc.nat(10));
  return fc.assert(
    fc.asyncProperty(fc.array(action, { minLength: 6, maxLength: 10 }), async (actions) => {
      const office = stormWork(await createOffice());
      office.year = 2023;
      await office.program({ unit: '0.01' });
      await office.people('A', 'B');
      await office.producer('G', { type: 'general partnership', members: { A: '0.6667', B: '0.3333' } });
      for (const [name, size] of [['pay', 10], ...actions]) {
        await ACTIONS[name](office, size);
        const [{ settled, earned, waived = '0', overpayment }] = await office.rows(lines);
        const unaccounted = decimal(settled).minus(sum([earned, waived, overpayment?.amount ?? '0']));
        expect(unaccounted.toNumber()).toBeLessThan(1);
      }
      const [{ settled }] = await office.rows(lines);
      const nets = (await office.report('producer-history', ['Net'])).filter((row) => !row.startsWith('- '));
      expect(sum(nets).toFixed(2)).toBe(settled);
      await office.isSound();
    }),
    { seed: 328, numRuns: 15 },
  );
});
