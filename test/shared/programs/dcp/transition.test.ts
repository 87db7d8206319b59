import { beforeEach, expect, test } from 'vitest';
import { withdrawDebt, writeOffDebt } from '#shared/finance/debts/commands';
import { receivables } from '#shared/finance/receivables';
import { reprocess } from '#shared/payments/enter-gross';
import {
  computeTransition,
  releaseFinalPayments,
  saveTransitionFarm,
  transferTransition,
} from '#shared/programs/dcp/transition/commands';
import { transitionList } from '#shared/programs/dcp/transition/queries';
import { openDcp } from '../../../support/areas/dcp.ts';
import { partsOf } from '../../../support/areas/finance.ts';

const RELEASE = { farmNumbers: ['1'] };
let office;
let dcp;
let id;

// The final direct payment is $5,712.
beforeEach(async () => {
  ({ office, dcp } = await openDcp(2002, '2002-12-16'));
  id = await dcp.enroll();
});

const standing = async () => (await office.ask(transitionList)).farms[0];
const transfer = (amount) => office.run(transferTransition, { items: [{ farmNumber: '1', amount }] });
const obstacle = async () => (await office.refusal(releaseFinalPayments, RELEASE)).message;

async function recording(amount, more) {
  const after = {
    electedOn: '2002-11-01',
    signedIds: ['A'],
    payments: [{ producerId: 'A', crop: 'Corn', amount }],
    ...more,
  };
  return { farmNumber: '1', before: (await standing()).farm, after };
}

async function settleAndRelease(amount) {
  await office.run(saveTransitionFarm, await recording(amount));
  await office.run(computeTransition, {});
  await transfer(amount);
  await office.run(releaseFinalPayments, RELEASE);
}

test('PAY-C16 PAY-V7 PAY-V8 the final payment waits for a current run, the election and the transfer', async () => {
  expect([(await dcp.line(id)).state, await obstacle()]).toEqual([
    'waiting',
    'The PFC transition has not been computed.',
  ]);
  await office.run(computeTransition, {});
  await office.run(saveTransitionFarm, await recording('5000', { signedIds: [] }));
  expect(await obstacle()).toMatch(/Not every owner/);
  await office.run(saveTransitionFarm, await recording('5000'));
  expect(await obstacle()).toMatch(/\$5,000.00 of PFC payments not yet transferred/);
  await transfer('5000');
  office.calendar.today = '2002-12-24';
  expect(await obstacle()).toMatch(/over 7 days ago/);
  office.calendar.today = '2002-12-23';
  await office.run(releaseFinalPayments, RELEASE);
  office.calendar.today = '2003-01-10';
  await office.run(reprocess, {});
  expect((await office.payables()).map(partsOf)).toEqual([['offset 5000.00', 'payee 712.00']]);
});

test('PAY-C16 a 10-315 balance stays open: no other payment offsets it, and it is never written off', async () => {
  await settleAndRelease('5720');
  await office.certifyAndSign();
  expect((await standing()).amounts).toMatchObject([{ basis: '10-315', open: '8.00', amount: '0.00' }]);
  await office.pay('A', 100, { program: 'DCP', reference: 'Farm 2', isSeparate: true });
  expect((await office.payables()).map(partsOf)).toEqual([['payee 100.00']]);
  const [debt] = await office.rows(receivables);
  expect(
    (await office.refusal(writeOffDebt, { debtId: debt.id, ground: 'small balance', reason: 'Small' }))
      .message,
  ).toMatch(/never/);
  await office.isSound();
});

test('PAY-C16 a PFC payment found before signing holds the payment back, and one found after is a 10-428 debt', async () => {
  await settleAndRelease('1000');
  await office.run(saveTransitionFarm, await recording('1500'));
  expect(await office.payables()).toEqual([]);
  await transfer('500');
  await office.run(releaseFinalPayments, RELEASE);
  await office.certifyAndSign();
  await office.run(saveTransitionFarm, await recording('1800'));
  await transfer('300');
  const debts = (await office.rows(receivables)).map(({ basis, principal }) => `${basis} ${principal}`);
  expect(debts.sort()).toEqual(['10-315 1000.00', '10-315 500.00', '10-428 300.00']);
  expect(
    (await office.refusal(transferTransition, { items: [{ farmNumber: '1', amount: '300' }] })).message,
  ).toMatch(/\$0.00/);
  expect((await office.refusal(saveTransitionFarm, await recording('900'))).message).toMatch(
    /already been transferred/,
  );
  await office.isSound();
});

test('PAY-C16 PAY-V8 withdrawing the receivable holds the payment back again', async () => {
  await settleAndRelease('1000');
  await office.run(withdrawDebt, { debtId: (await office.rows(receivables))[0].id, reason: 'In error' });
  expect([await office.payables(), (await standing()).stage]).toEqual([[], 'transfer']);
});
