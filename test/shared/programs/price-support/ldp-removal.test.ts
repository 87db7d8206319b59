import { expect, test } from 'vitest';
import { endDay } from '#shared/finance/closing/commands';
import { payables } from '#shared/finance/payables';
import { holdDisbursement } from '#shared/office/disbursement-hold';
import { removeLdp } from '#shared/programs/price-support/ldp/commands';
import { openCounter } from '../../../support/areas/price-support.ts';

/** An LDP of $550 that is signed and not released. */
async function signedLdp() {
  const { office, counter, books } = await openCounter();
  await books.bank();
  let ldp = await counter.ldp();
  await office.certifyAndSign();
  return {
    office,
    counter,
    books,
    async modify(quantity) {
      ldp = await counter.ldp({ ldpId: ldp.id, version: ldp.version, bins: [{ quantity }] });
    },
    /** Returns each payment's amount and state, and the debts. */
    async remove() {
      await office.run(removeLdp, { ldpId: ldp.id, version: ldp.version, reason: 'Error' });
      await office.isSound();
      return {
        payments: (await office.rows(payables)).map(({ amount, state }) => `${amount} ${state}`).sort(),
        debts: (await counter.ldpFile(ldp.id)).debts.map(({ principal }) => principal).sort(),
      };
    },
  };
}

test('PS-C24 removing an LDP cancels its signed payment, and the re-entry is paid whole', async () => {
  const { office, counter, remove } = await signedLdp();
  expect(await remove()).toEqual({ payments: ['550.00 canceled'], debts: [] });
  await counter.ldp({ bins: [{ quantity: '1200' }] });
  expect((await office.payables()).map(({ amount }) => amount)).toEqual(['600.00']);
  await office.certifyAndSign();
  await office.isSound();
});

test('PS-C24 only what was released is owed back, and not its signed supplement', async () => {
  const { office, books, modify, remove } = await signedLdp();
  await books.release();
  await modify('1200');
  await office.certifyAndSign();
  expect(await remove()).toEqual({ payments: ['50.00 canceled', '550.00 signed'], debts: ['550.00'] });
});

test('PS-C24 an overpayment that is not yet a debt goes with the canceled payment', async () => {
  const { modify, remove } = await signedLdp();
  await modify('1000');
  expect(await remove()).toEqual({ payments: ['550.00 canceled'], debts: [] });
});

test('PS-C24 a payment that is partly a debt already is owed back, once', async () => {
  const { office, modify, remove } = await signedLdp();
  await modify('1000');
  await office.run(endDay, {});
  expect(await remove()).toEqual({ payments: ['550.00 signed'], debts: ['50.00', '500.00'] });
});

test('PS-C24 during a hold a signed payment may have gone out, so it is owed back', async () => {
  const { office, remove } = await signedLdp();
  await office.run(holdDisbursement, { reason: 'Restored' });
  expect(await remove()).toEqual({ payments: ['550.00 signed'], debts: ['550.00'] });
});
