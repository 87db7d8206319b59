import { afterEach, beforeEach, expect, test } from 'vitest';
import { allotFunds } from '#shared/finance/allot-funds';
import { endDay } from '#shared/finance/closing/commands';
import { adjustDebt } from '#shared/finance/debts/commands';
import { debtList } from '#shared/finance/debts/queries';
import { outgoingList, recordForgotten } from '#shared/finance/disbursement/forgotten';
import { checkPrintout, runList } from '#shared/finance/disbursement/queries';
import { enterOneOff } from '#shared/finance/one-off';
import { receiptList } from '#shared/finance/receipts/queries';
import { currentHold, holdDisbursement, releaseDisbursement } from '#shared/office/disbursement-hold';
import { closeException } from '#shared/office/exception-work';
import { booksOf, partsOf } from '../../support/areas/finance.ts';
import { CLAY, CLOUD } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';

let network;
let clay;
let cloud;
beforeEach(async () => {
  network = await createNetwork();
  [clay, cloud] = [await network.join(CLAY), await network.join(CLOUD)];
  await clay.program();
  await clay.producer('A', { counties: [CLAY, CLOUD] });
  await booksOf(clay).rates();
  await booksOf(clay).bank();
  await settle(clay, cloud);
  await cloud.allot('TEST', '100000');
});
afterEach(() => network.isSound());

test('FIN-C10 two offline counties take cash for one debt: both receipts stand, and the excess is refunded', async () => {
  const id = await booksOf(clay).debt('A', '1000');
  await settle(clay, cloud);
  await booksOf(clay).receive('A', id, '1000');
  await booksOf(cloud).receive('A', id, '600');
  expect(await cloud.ask(receiptList)).toMatchObject([{ number: null }]);
  await settle(clay, cloud);
  expect([await cloud.exceptions(), await cloud.ask(receiptList)]).toMatchObject([
    [],
    [{ number: '20029000001' }],
  ]);
  expect(await clay.payables()).toMatchObject([{ kind: 'refund', amount: '600.00' }]);
});

test('FIN-C2 FIN-C8 a debt and a one-off entered at two offline workstations are each one, and the receipt finds its debt', async () => {
  const other = await network.join(CLAY);
  const payment = {
    kind: 'vendor',
    payeeId: 'A',
    program: 'TEST',
    year: 2023,
    accountingCode: 'TEST',
    reference: 'Invoice 1',
    amount: '70',
    reason: 'Mowing',
    completeOn: '2024-01-02',
  };
  await settle(clay, other);
  for (const desk of [clay, other]) {
    await booksOf(desk).receive('A', await booksOf(desk).debt('A', '1000'), '100');
    await desk.run(enterOneOff, payment);
  }
  await settle(clay, other);
  expect(await other.ask(debtList, {})).toMatchObject([{ payoff: { total: '800.00' } }]);
  expect(await other.payables()).toMatchObject([{ amount: '70.00' }]);
  expect(await other.exceptions()).toHaveLength(2);
});

test('FIN-C10 one check, charge or notice of funds entered at two offline workstations does not pass unseen', async () => {
  const other = await network.join(CLAY);
  const debtId = await booksOf(clay).debt('A', '1000');
  await settle(clay, other);
  const notice = { fiscalYear: 2025, accountingCode: 'OTHER', amount: '500', note: 'Notice 7' };
  for (const desk of [clay, other]) {
    await desk.run(adjustDebt, { debtId, type: 'charge', amount: '25', reason: 'Filing fee' });
    await desk.run(allotFunds, notice);
  }
  for (const desk of [clay, other]) await booksOf(desk).receive('A', debtId, '100', 'check');
  await settle(clay, other);
  expect((await other.exceptions()).map(({ reason }) => reason.message).sort()).toEqual([
    'Check 101, for $100.00, was receipted by director and again by director.',
    'director has already recorded this today.',
    'director recorded this amount with this note on 10/15/2024.',
  ]);
  await clay.run(allotFunds, { ...notice, direction: 'decrease' });
  expect(await clay.attempt(allotFunds, notice)).toMatchObject({ status: 'applied' });
});

test('FIN-C3 two offline counties offset one debt: the second signature comes back, to be certified again', async () => {
  await booksOf(clay).debt('A', '1000');
  for (const desk of [clay, cloud]) await desk.pay('A', 3000);
  await settle(clay, cloud);
  for (const desk of [clay, cloud]) await desk.certifyAndSign();
  await settle(cloud, clay);
  expect((await cloud.payables('signed')).map(partsOf)).toEqual([['offset 1000.00', 'payee 2000.00']]);
  expect((await clay.payables('submitted')).map(partsOf)).toEqual([['payee 3000.00']]);
  expect((await clay.exceptions()).map(({ reason }) => reason.message).join()).toMatch(
    /split or bank account changed/,
  );
});

test('FIN-C6 no check exists offline, and two desks that release the same payment make one', async () => {
  await clay.pay('A', 100);
  await settle(clay);
  await clay.certifyAndSign();
  await settle(clay);
  const second = await network.join(CLAY);
  for (const desk of [clay, second]) await booksOf(desk).release();
  expect(await booksOf(clay).register()).toEqual([]);
  await settle(clay, second);
  expect(await booksOf(second).register()).toMatchObject([{ number: '20027000001', amount: '100.00' }]);
});

test('FIN-C6 a release that met the hold is not paid again, nor its numbers reused, once the hold is lifted', async () => {
  const books = booksOf(clay);
  const run = async (command, input) => {
    await clay.run(command, input);
    await settle(clay);
  };
  await clay.pay('A', 100);
  await settle(clay);
  await clay.certifyAndSign();
  await clay.run(holdDisbursement, { reason: 'Restored.' });
  await books.release();
  await settle(clay);
  await run(releaseDisbursement, { placedAt: (await clay.ask(currentHold)).placedAt, finding: 'Looked' });
  await books.release();
  await settle(clay);
  expect(await books.register()).toEqual([]);

  const [{ id }] = await clay.ask(outgoingList);
  await run(recordForgotten, {
    items: [{ id, number: '20027000007' }],
    sentOn: '2024-10-14',
    lastCheckNumber: '20027000009',
  });
  await expect(clay.ask(checkPrintout, { runId: (await clay.ask(runList))[0].id })).rejects.toThrow(
    /before the center was restored/,
  );
  for (const exception of await clay.exceptions()) await clay.run(closeException, { id: exception.id });
  await clay.pay('A', 50, { reference: 'R2' });
  await settle(clay);
  await clay.certifyAndSign();
  await books.release();
  await settle(clay);
  expect((await books.register()).map(({ number, amount }) => `${number} ${amount}`).sort()).toEqual([
    '20027000007 100.00',
    '20027000010 50.00',
  ]);
});

test('FIN-C14 two desks end the day offline, and cash taken at either finds the one debt', async () => {
  await clay.pay('A', 500);
  await settle(clay);
  await clay.certifyAndSign();
  await clay.pay('A', 300);
  await settle(clay);
  const second = await network.join(CLAY);
  network.calendar.today = '2024-10-29';
  for (const desk of [clay, second]) await desk.run(endDay, {});
  await booksOf(second).receive('A', (await second.ask(debtList, {}))[0].id, '50');
  await settle(clay, second);
  expect(await clay.ask(debtList, {})).toMatchObject([{ payoff: { total: '150.00' } }]);
});
