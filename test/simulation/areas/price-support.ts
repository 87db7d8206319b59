import { applyHeld } from '#shared/finance/receipts/held';
import { heldIn, receipts } from '#shared/finance/receipts/records';
import { exceptions } from '#shared/kernel/exceptions';
import { sum } from '#shared/kernel/money';
import { settleLoan } from '#shared/programs/price-support/closing/settle';
import { transmitLoans } from '#shared/programs/price-support/control/transmittals';
import { payLdp, removeLdp } from '#shared/programs/price-support/ldp/commands';
import { ldps } from '#shared/programs/price-support/ldp/records';
import { disburseLoan } from '#shared/programs/price-support/making/disburse';
import { saveLoan } from '#shared/programs/price-support/making/drafts';
import { transferLoan } from '#shared/programs/price-support/making/transfer';
import { isOpen, loans, positionOf, standing } from '#shared/programs/price-support/model/loan';
import { openLots } from '#shared/programs/price-support/model/position';
import { reverseTransactions } from '#shared/programs/price-support/model/reverse';
import { repayLoan } from '#shared/programs/price-support/repaying/repay';
import { recordViolation } from '#shared/programs/price-support/servicing/violations';
import { refusalOfFutureDate } from '#shared/sync/wrong-clock';
import { counterOf } from '../../support/areas/price-support.ts';
import { PEOPLE, YEAR } from '../setting.ts';

/** Few receipts, known to every county, so that offices reach for the same one. */
const RECEIPTS = ['1', '2', '3', '4'];
const APPLIED_ON = `${YEAR}-11-15`;
const KEYED = { borrowingRate: '0.04' };

const partiesOf = (clerk) =>
  clerk.shares(clerk.random.some(PEOPLE, clerk.random.between(1, 2)).map((id) => ({ id })));
const onReceipt = (clerk) => ({ warehouse: 'W1', receiptNumbers: [clerk.random.pick(RECEIPTS)] });

async function lend(clerk) {
  const collateral = clerk.random.chance(0.6)
    ? onReceipt(clerk)
    : { bins: [{ quantity: '200' }, { quantity: '100' }] };
  const { result } = await clerk.attempt(
    saveLoan,
    counterOf(clerk).application({
      year: YEAR,
      appliedOn: APPLIED_ON,
      parties: partiesOf(clerk),
      ...collateral,
    }),
  );
  if (result)
    await clerk.attempt(disburseLoan, {
      loanId: result.id,
      version: result.version,
      on: clerk.today,
      ...KEYED,
      ...(await counterOf(clerk).otherProduction()),
    });
}

async function payOrRemoveLdp(clerk) {
  const ldp = await clerk.any(ldps, ({ removedOn }) => !removedOn);
  if (ldp && clerk.random.chance(0.4))
    return clerk.attempt(removeLdp, { ldpId: ldp.id, version: ldp.version, reason: 'Simulated' });
  await clerk.attempt(
    payLdp,
    counterOf(clerk).request({
      year: YEAR,
      appliedOn: APPLIED_ON,
      parties: partiesOf(clerk),
      type: 'receipt',
      ...onReceipt(clerk),
    }),
  );
}

/** Tries one of the commands, each given as `[command, input]`, on the first lot of an open loan. */
function onOpenLoan(choices) {
  return async (clerk) => {
    const loan = await clerk.any(loans, isOpen);
    if (!loan) return;
    const [lot] = openLots(positionOf(loan));
    const [command, input] = clerk.random.pick(choices(loan, lot, clerk));
    await clerk.attempt(command, {
      loanId: loan.id,
      version: loan.version,
      on: clerk.today,
      lots: [{ lotId: lot.id }],
      ...KEYED,
      ...input,
    });
  };
}

const repay = onOpenLoan((loan, _lot, clerk) => {
  const remittance = {
    remitterId: loan.parties[0].producerId,
    tender: 'check',
    checkNumber: 'Loan',
    amount: clerk.dollars(150, 400),
  };
  return ['repaid', 'market'].map((method) => [
    repayLoan,
    { method, value: '1.5', remittance, isShortAccepted: true },
  ]);
});

const service = onOpenLoan((_loan, { quantity }, clerk) => [
  [transferLoan, { type: 'warehouse', ...onReceipt(clerk) }],
  [
    settleLoan,
    {
      deliveries: [
        {
          kind: 'track',
          deliveredOn: clerk.today,
          quantity,
          pounds: '99999',
          rate: clerk.random.pick(['1.8', '2.1']),
        },
      ],
    },
  ],
  [recordViolation, { cause: 'removal', discoveredOn: clerk.today }],
  [transmitLoans, {}],
]);

async function correct(clerk) {
  const held = await clerk.any(receipts, (receipt) => heldIn(receipt).gt(0));
  if (held && clerk.random.chance(0.5))
    return clerk.attempt(applyHeld, { receiptId: held.id, debtId: null, amount: heldIn(held).toFixed() });
  const loan = await clerk.any(loans, (one) => standing(one).length > 0);
  if (!loan) return;
  const { id: transactionId } = clerk.random.pick(standing(loan));
  await clerk.attempt(reverseTransactions, {
    loanId: loan.id,
    version: loan.version,
    transactionId,
    reason: 'Simulated',
    isConfirmed: true,
  });
}

/** Worked out from the transactions, and not from the index that the product checks. */
async function oneBenefitForEachReceipt({ view }) {
  const ofLoans = (await view.scan(loans)).flatMap((loan) => {
    const [first, ...later] = standing(loan);
    const isFreed = ({ id }) =>
      later.some(
        ({ type, gains, released }) =>
          released.some(({ lotId }) => lotId === id) &&
          (type === 'repaid' || (type === 'market' && gains.length === 0)),
      );
    return (first?.change.lots ?? []).filter((lot) => lot.receipt && !isFreed(lot)).map(({ id }) => id);
  });
  const all = [
    ...ofLoans,
    ...(await view.scan(ldps)).flatMap(({ removedOn, request }) => (removedOn ? [] : request.receiptNumbers)),
  ];
  return all
    .filter((number, place) => all.indexOf(number) !== place)
    .map((number) => `Receipt ${number} gave two benefits.`);
}

async function collateralLeavesOnce({ view }) {
  return (await view.scan(loans)).flatMap((loan) => {
    const released = standing(loan).flatMap((one) => one.released);
    const isOverdrawn = ({ id, pledged }) =>
      sum(released.filter(({ lotId }) => lotId === id).map(({ quantity }) => quantity)).gt(pledged);
    return positionOf(loan)
      .lots.filter(isOverdrawn)
      .map(({ id }) => `Lot ${id} of loan ${loan.id} was released twice.`);
  });
}

const isHeldNotice = ({ title }) => title.startsWith('Money is held');

/** Every repayment that a workstation took has its receipt, and its transaction or else an exception. */
async function repaymentsStayOnTheBooks({ view, commits }) {
  const taken = commits.filter(
    ({ envelope, receivedAt }) =>
      envelope.name === repayLoan.name && !refusalOfFutureDate(envelope.businessDate, receivedAt),
  ).length;
  const kept = (await view.scan(receipts)).filter(({ checkNumber }) => checkNumber === 'Loan');
  const explained = new Set([
    ...(await view.scan(loans)).flatMap(({ transactions }) => transactions.map(({ receiptId }) => receiptId)),
    ...(await view.scan(exceptions)).filter(isHeldNotice).map(({ reason }) => reason.link.id),
  ]);
  return [
    ...(kept.length < taken ? [`The cash of ${taken - kept.length} repayments is not on the books.`] : []),
    ...kept
      .filter(({ id }) => !explained.has(id))
      .map(({ id }) => `Receipt ${id} paid nothing, and no exception says so.`),
  ];
}

export const area = {
  extra: 'price-support',
  setUp: (world) =>
    world.inEachOffice(async (clerk) => {
      await counterOf(clerk).tables();
      await counterOf(clerk).receipts(...RECEIPTS.map((number) => ({ number, quantity: '150' })));
      // Every workstation of the office starts with this loan, and so reaches for the same bin.
      const bins = Array.from({ length: 6 }, () => ({ quantity: '100' }));
      await counterOf(clerk).make({ appliedOn: APPLIED_ON, parties: partiesOf(clerk), bins }, KEYED);
    }),
  actions: [
    { weight: 3, run: lend },
    { weight: 4, run: repay },
    { weight: 2, run: payOrRemoveLdp },
    { weight: 1, run: service },
    { weight: 1, run: correct },
  ],
  invariants: [oneBenefitForEachReceipt, collateralLeavesOnce, repaymentsStayOnTheBooks],
  async reached({ view }) {
    const raised = await view.scan(exceptions);
    return {
      'loan repayments': (await view.scan(loans)).flatMap(({ transactions }) =>
        transactions.filter(({ receiptId }) => receiptId),
      ).length,
      'refused repayments whose cash was held': raised.filter(isHeldNotice).length,
      'warehouse receipts refused a second benefit': raised.filter(({ reason }) =>
        reason.message.includes('is already used by'),
      ).length,
    };
  },
};
