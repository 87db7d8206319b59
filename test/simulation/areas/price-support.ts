import { applyHeld } from '#shared/finance/receipts/held';
import { heldIn, receipts } from '#shared/finance/receipts/records';
import { exceptions } from '#shared/kernel/exceptions';
import { sum } from '#shared/kernel/money';
import { eligibility } from '#shared/producers/records';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { isDraft, ldps } from '#shared/programs/price-support/ldp/records';
import { disburseLoan, recordPaperLoan } from '#shared/programs/price-support/making/disburse';
import { cancelDraft, saveLoan } from '#shared/programs/price-support/making/drafts';
import { loans, positionOf, standing } from '#shared/programs/price-support/model/loan';
import { reverseTransactions } from '#shared/programs/price-support/model/reverse';
import { repayLoan } from '#shared/programs/price-support/repaying/repay';
import { refusalOfFutureDate } from '#shared/sync/wrong-clock';
import { counterOf } from '../../support/areas/price-support.ts';
import {
  APPLIED_ON,
  isRunning,
  KEYED,
  onLoan,
  onPaper,
  onReceipt,
  partiesOf,
  RECEIPTS,
} from '../loan-counter.ts';
import { PEOPLE, YEAR } from '../setting.ts';

async function lend(clerk) {
  const collateral = clerk.random.chance(0.6)
    ? onReceipt(clerk)
    : { bins: [{ quantity: clerk.dollars(200, 205) }, { quantity: clerk.dollars(110, 115) }] };
  const parties = partiesOf(clerk);
  const { result } = await clerk.attempt(
    saveLoan,
    counterOf(clerk).application({
      year: YEAR,
      appliedOn: APPLIED_ON,
      parties,
      ...collateral,
    }),
  );
  if (!result) return;
  const draft = { loanId: result.id, version: result.version };
  const approval = { ...draft, on: clerk.today, ...KEYED, ...(await counterOf(clerk).otherProduction()) };
  const paper = {
    ...onPaper(clerk, parties, 200),
    amount: String(200 * parties.length),
    fee: '0',
    assessment: '0',
  };
  await clerk.tryOne([
    ...Array(4).fill([disburseLoan, approval]),
    [recordPaperLoan, { ...approval, ...paper }],
    [cancelDraft, draft],
  ]);
}

const repay = onLoan((loan, _lot, clerk) => {
  const remittance = {
    remitterId: loan.parties[0].producerId,
    tender: 'check',
    checkNumber: 'Loan',
    amount: clerk.dollars(150, 450),
  };
  return ['repaid', 'market'].map((method) => [
    repayLoan,
    { method, value: '1.5', remittance, isShortAccepted: true },
  ]);
}, isRunning);

/** The gain is denied and collected, and may be refunded once the form is in. */
async function repayWithoutForm(clerk) {
  const before = await clerk.any(
    eligibility,
    ({ producerId, year }) => year === YEAR && PEOPLE.includes(producerId),
  );
  const save = (from, after) =>
    clerk.attempt(saveEligibility, {
      records: [{ producerId: before.producerId, year: YEAR, before: from, after }],
    });
  const lacking = { ...before, activelyEngaged: 'Pending', agi: 'Not Met' };
  await save(before, lacking);
  await repay(clerk);
  await save(lacking, before);
}

async function correct(clerk) {
  if (clerk.random.chance(0.5)) await clerk.tryToSign(({ kind }) => kind === 'commodityLoan');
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
    ...(await view.scan(ldps)).flatMap((ldp) =>
      ldp.removedOn || isDraft(ldp) ? [] : ldp.request.receiptNumbers,
    ),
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
    world.inEachOffice(async (clerk, position) => {
      await counterOf(clerk).tables();
      await counterOf(clerk).receipts(...RECEIPTS.map((number) => ({ number, quantity: '150' })));
      // Every workstation of the office starts with this loan, and so reaches for the same bin.
      // The center would take bins of one size in two counties for the same grain.
      const bins = Array.from({ length: 6 }, () => ({ quantity: String(101 + position) }));
      await counterOf(clerk).make({ appliedOn: APPLIED_ON, parties: partiesOf(clerk), bins }, KEYED);
    }),
  actions: [
    { weight: 2, run: lend },
    { weight: 2, run: repay },
    { weight: 1, run: repayWithoutForm },
    { weight: 2, run: correct },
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
