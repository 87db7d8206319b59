import { beforeEach, expect, test } from 'vitest';
import { openBatch } from '#shared/accounting/batches/header';
import { closeMonth } from '#shared/accounting/closing/periods';
import { vendorList } from '#shared/accounting/vendors/queries';
import { voucherList } from '#shared/accounting/vouchers/queries';
import { APPROPRIATION, accountsOf, codesOf } from '../../support/areas/accounting.ts';
import { CLAY } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';

let network;
let desks;
let first;
let second;
beforeEach(async () => {
  network = await createNetwork({ today: '2025-03-07' });
  desks = [await network.join(CLAY), await network.join(CLAY)];
  [first, second] = desks.map(accountsOf);
  await first.bank();
  await first.budget({ APP: '1000', ALT: '1000', CSH: '1000' });
  await settle(...desks);
});

const states = async () =>
  (await desks[0].ask(voucherList, {})).map(({ header, state }) => `${header.invoice} ${state}`).sort();

test('ACC-C4 two offline workstations add one vendor and key, release and sign one invoice: it is paid once', async () => {
  for (const [place, accounts] of [first, second].entries()) {
    await accounts.vendor('Acme');
    await accounts.post([
      accounts.invoice('77', '100', { dueDate: '2025-03-07' }),
      accounts.invoice(`Own ${place}`, '5'),
    ]);
    await accounts.run();
    await desks[place].certifyAndSign();
    await accounts.release();
  }
  await settle(...desks);
  expect(await first.register()).toMatchObject([{ amount: '100.00' }]);
  expect(await desks[1].ask(vendorList)).toHaveLength(1);
  expect(await states()).toEqual(['77 approved', '77 suspended', 'Own 0 approved', 'Own 1 approved']);

  const duplicate = (await desks[1].ask(voucherList, {})).find(({ state }) => state === 'suspended');
  expect(codesOf(duplicate.failures)).toEqual(['ACC-V1']);
  await second.save(duplicate.batchId, (await second.batch(duplicate.batchId)).rows.slice(1), { all: true });
  expect((await second.batch(duplicate.batchId)).state).toBe('closed');
  await settle(...desks);
  await desks[0].isSound();
});

test('ACC-C11 two offline workstations spend the same allotment: the second voucher is suspended, and nothing is lost', async () => {
  await first.vendor('Acme');
  await settle(...desks);
  await first.post([first.invoice('A', '700')]);
  expect(await second.post([second.invoice('B', '700'), second.invoice('C', '300')])).toMatchObject([
    { state: 'approved' },
    { state: 'approved' },
  ]);
  await settle(...desks);
  expect([await states(), (await second.status(APPROPRIATION))['Available allotment']]).toEqual([
    ['A approved', 'B suspended', 'C approved'],
    '0.00',
  ]);
  expect((await desks[1].ask(voucherList, {})).map(({ number }) => number).sort()).toEqual([
    '00000002',
    '00000003',
    '00000004',
  ]);
});

test('ACC-C21 a batch keyed offline in a month that has since closed is kept, and suspended', async () => {
  await first.vendor('Acme');
  await settle(...desks);
  await desks[0].run(closeMonth, { period: '2025-05' });
  expect((await desks[0].refusal(openBatch, { after: first.header({ month: '05' }) })).message).toContain(
    'B13',
  );
  const [{ batchId }] = await second.post([second.invoice('Feb', '10')], { month: '05' });
  await settle(...desks);
  expect(await first.batch(batchId)).toMatchObject({
    state: 'suspended',
    failures: [{ code: 'B13' }],
    computed: { amount: '10.00' },
  });
});

test('ACC-C4 one invoice keyed at two workstations, to two addresses of its vendor, waits for the approver to see the warning', async () => {
  for (const [place, accounts] of [first, second].entries()) {
    await accounts.vendor('Acme', { street: `${place} Elm St.` });
    await accounts.post([accounts.dueNow('77', '100')]);
    await accounts.pay();
  }
  await settle(...desks);
  expect(await first.register()).toMatchObject([{ amount: '100.00' }]);
  const waiting = (await desks[1].ask(voucherList, {})).find(({ state }) => state === 'entered');
  expect([codesOf(waiting.failures), (await second.batch(waiting.batchId)).state]).toEqual([
    ['ACC-V10'],
    'submitted',
  ]);
});
