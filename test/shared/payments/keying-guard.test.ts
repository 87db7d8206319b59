import { expect, test } from 'vitest';
import { deleteGross } from '#shared/payments/enter-gross';
import { payLdp } from '#shared/programs/price-support/ldp/commands';
import { openConservation } from '../../support/areas/conservation.ts';
import { openCounter } from '../../support/areas/price-support.ts';

test('PS-C24 an LDP is not paid beside an amount keyed earlier, until that is deleted', async () => {
  const { office, counter } = await openCounter();
  const keyed = await office.pay('A', 550, { program: 'LDP', year: 2005, reference: 'By hand' });
  expect((await office.refusal(payLdp, counter.request())).message).toBe(
    '$550.00 is already keyed for By hand, and would be paid as well.',
  );
  await office.run(deleteGross, { lineIds: [keyed.id] });
  await counter.ldp();
  expect(await office.unsigned()).toEqual(['550.00']);
});

test('CON-16 cost share is not paid beside an amount keyed earlier', async () => {
  const { office, contract, issue, finish } = await openConservation(2000);
  await office.pay('A', 400, { program: 'GRP', year: 2010, reference: 'By hand' });
  const name = await issue(await contract(2000, [{ code: '314', amount: '500' }]), 0, { primaryId: 'A' });
  await expect(finish(name, 400)).rejects.toThrow('$400.00 is already keyed for By hand');
});
