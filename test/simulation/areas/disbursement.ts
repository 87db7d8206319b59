import { disburse, recordReturn, reissue, settleRun, stopCheck } from '#shared/finance/disbursement/commands';
import { outgoingList, recordForgotten } from '#shared/finance/disbursement/forgotten';
import { reconcileChecks } from '#shared/finance/disbursement/reconcile';
import { disbursementIdOf, disbursements, paymentRuns } from '#shared/finance/disbursement/records';
import { enterOneOff } from '#shared/finance/one-off';
import { payables } from '#shared/finance/payables';
import { PEOPLE, PROGRAMS, YEAR } from '../setting.ts';

const reason = 'Simulated';

async function release(clerk) {
  const payableIds = (await clerk.own(payables, ({ signed }) => signed)).map(({ id }) => id);
  if (payableIds.length > 0) await clerk.attempt(disburse, { payableIds });
}

async function payAtOnce(clerk) {
  const program = clerk.random.pick(PROGRAMS);
  const payment = {
    kind: 'program',
    payeeId: clerk.random.pick(PEOPLE),
    program,
    year: YEAR,
    reference: 'At once',
  };
  await clerk.attempt(enterOneOff, {
    ...payment,
    reason,
    amount: clerk.dollars(20, 90),
    accountingCode: program,
    completeOn: '2024-01-02',
  });
  await clerk.tryToSign(({ reference }) => reference === payment.reference);
  await release(clerk);
  await clerk.trySync();
  if (clerk.random.chance(0.5)) await hearFromBank(clerk);
}

/** The bank may pay a check that was stopped, and two workstations may reissue the same one. */
async function hearFromBank(clerk) {
  const one = await clerk.any(disbursements);
  if (!one) return;
  const input = { disbursementId: disbursementIdOf(one), reason, how: 'canceled' };
  const steps = [
    [0.7, one.account ? recordReturn : stopCheck, input],
    [0.3, reconcileChecks, { items: [{ number: one.number, amount: one.amount, paidOn: one.on }] }],
    [0.7, reissue, input],
  ];
  for (const [odds, ...entry] of steps) if (clerk.random.chance(odds)) await clerk.attempt(...entry);
}

/** As after a restore, while another workstation may be releasing the same payment. */
async function recordAsSent(clerk) {
  const outgoing = await clerk.ask(outgoingList);
  const { payableId } = clerk.random.pick(outgoing) ?? {};
  const items = outgoing
    .filter((one) => one.payableId === payableId)
    .map(({ id }) => ({ id, number: clerk.county + clerk.dollars(100_000, 100_009) }));
  if (items.length > 0) await clerk.attempt(recordForgotten, { items, sentOn: clerk.today });
}

async function settle(clerk) {
  const run = await clerk.any(paymentRuns);
  if (run) await clerk.attempt(settleRun, { runId: run.id });
}

export const area = {
  actions: [
    { weight: 3, run: payAtOnce },
    { weight: 4, run: release },
    { weight: 4, run: hearFromBank },
    { weight: 1, run: settle },
    { weight: 1, run: recordAsSent },
  ],
  async reached({ view }) {
    const issued = await view.scan(disbursements);
    return {
      'checks and deposits': issued.length,
      reissues: issued.filter(({ attempt }) => attempt > 1).length,
    };
  },
};
