import { receivables } from '#shared/finance/receivables';
import { addDays } from '#shared/kernel/dates';
import { decimal } from '#shared/kernel/money';
import { recordNotice, transferToClaims, writeOffLoan } from '#shared/programs/price-support/closing/claims';
import { forfeitLoan } from '#shared/programs/price-support/closing/forfeit';
import { settleClaim, settleLoan } from '#shared/programs/price-support/closing/settle';
import { transmitLoans } from '#shared/programs/price-support/control/transmittals';
import { disburseIncrease, updateStorage } from '#shared/programs/price-support/making/additional';
import { convertLoan } from '#shared/programs/price-support/making/convert';
import { moveBins } from '#shared/programs/price-support/making/move';
import { transferLoan } from '#shared/programs/price-support/making/transfer';
import { DAMAGES_REASON } from '#shared/programs/price-support/model/debts';
import { loans, positionOf, standing } from '#shared/programs/price-support/model/loan';
import { openLots, principalOf } from '#shared/programs/price-support/model/position';
import { collectLoanDebt } from '#shared/programs/price-support/repaying/collect';
import { authorizeMarketing, lockInRate } from '#shared/programs/price-support/repaying/lock-ins';
import { gainsToRefund, refundDeniedGain } from '#shared/programs/price-support/repaying/refund-gain';
import { callLoan, flagLoan } from '#shared/programs/price-support/servicing/service';
import { splitReceipt } from '#shared/programs/price-support/servicing/split-receipt';
import { lowerDamages, recordViolation } from '#shared/programs/price-support/servicing/violations';
import { counterOf } from '../../support/areas/price-support.ts';
import { APPLIED_ON, isRunning, KEYED, onLoan, onReceipt, partiesOf } from '../loan-counter.ts';

const reason = 'Simulated';
const MEASURED_BIN = { shape: 'round', diameter: '20', height: '10', testWeight: '56', moisture: '14' };

/** No run is long enough for a loan to mature, so each office starts with two that were called. */
async function addCalledLoans(clerk, position) {
  const counter = counterOf(clerk);
  const number = `Called${position}`;
  await counter.receipts({
    number,
    quantity: String(140 + position),
    issuedOn: APPLIED_ON,
    receivedOn: APPLIED_ON,
  });
  for (const collateral of [
    { receiptNumbers: [number] },
    { bins: [90, 60].map((size) => ({ quantity: String(size + position) })) },
  ]) {
    const dates = { appliedOn: APPLIED_ON, lienSearchOn: APPLIED_ON, lienFiledOn: APPLIED_ON };
    const id = await counter.make({ ...dates, parties: partiesOf(clerk), ...collateral }, { on: APPLIED_ON });
    await counter.act(callLoan, id, { on: '2024-06-03', reason, ...KEYED });
  }
}

const deliveryOf = (clerk, quantity) => ({
  deliveries: [
    {
      kind: 'track',
      deliveredOn: clerk.today,
      quantity,
      pounds: '99999',
      rate: clerk.random.pick(['1.8', '2.1']),
    },
  ],
});

function halvesOf({ id, quantity, receipt }, clerk) {
  const half = (whole) => decimal(whole).dividedBy(2).toFixed();
  return ['a', 'b'].map((part) => ({
    number: id + part,
    issuedOn: clerk.today,
    quantity: half(quantity),
    pounds: half(receipt.pounds),
  }));
}

const moveCollateral = onLoan((loan, lot, clerk) =>
  lot.receipt
    ? [
        [splitReceipt, { lotId: lot.id, replacements: halvesOf(lot, clerk) }],
        [updateStorage, { lotIds: [lot.id], paidThrough: addDays(clerk.today, 300) }],
      ]
    : [
        [transferLoan, { type: 'warehouse', ...onReceipt(clerk) }],
        [moveBins, { bins: [{ quantity: lot.quantity }] }],
        [authorizeMarketing, { buyer: 'Mill', quantity: lot.quantity, expiresOn: addDays(clerk.today, 15) }],
        [
          convertLoan,
          {
            to: 'measured',
            bins: openLots(positionOf(loan)).map(({ id }) => ({
              ...MEASURED_BIN,
              measuredOn: clerk.today,
              seal: Number(id),
              rate: '1.9',
            })),
          },
        ],
      ],
);

const changeTerms = onLoan(
  (_loan, { quantity }, clerk) => [
    [disburseIncrease, { rate: clerk.random.pick(['2', '2.1']) }],
    [lockInRate, { quantity, value: '1.4' }],
    [recordViolation, { cause: 'removal', discoveredOn: clerk.today }],
    [flagLoan, { hold: clerk.random.pick(['appeal', null]) }],
    [callLoan, { reason }],
    [transmitLoans, {}],
  ],
  isRunning,
);

const close = onLoan((loan, lot, clerk) => {
  const { calledOn, claimableOn } = positionOf(loan);
  return [
    [recordNotice, { notice: 'delivery', expiresOn: clerk.today }],
    claimableOn && [transferToClaims, {}],
    !lot.receipt && [settleLoan, deliveryOf(clerk, lot.quantity)],
    lot.receipt && calledOn && [forfeitLoan, { lotIds: [lot.id], ground: 'called', acquiredOn: clerk.today }],
  ];
});

const debtsOf = (clerk, loan) => clerk.own(receivables, ({ link }) => link?.id === loan.id);

/** What is left to do once collateral has gone. */
const followUp = onLoan(
  async (loan, _lot, clerk) => {
    const [claim] = positionOf(loan).claimed;
    const debt = clerk.random.pick(await debtsOf(clerk, loan));
    const remittance = debt && {
      remitterId: debt.debtorId,
      tender: 'cash',
      amount: clerk.random.pick([debt.principal, clerk.dollars(5, 120)]),
    };
    return [
      principalOf(positionOf(loan).lots).isZero() && [writeOffLoan, {}],
      (await clerk.ask({ run: (view) => gainsToRefund(view, loan) })).length > 0 && [refundDeniedGain, {}],
      debt && [collectLoanDebt, { debtId: debt.id, remittance }],
      debt?.reason === DAMAGES_REASON && [lowerDamages, { debtId: debt.id, damages: '1', waiverCode: 'C' }],
      claim && [
        settleClaim,
        { debtId: claim.debtId, quantity: '30', principal: '58.50', ...deliveryOf(clerk, '30') },
      ],
    ];
  },
  (loan) => standing(loan).some(({ released }) => released.length > 0),
);

export const area = {
  extra: 'price-support',
  order: 101,
  setUp: (world) => world.inEachOffice(addCalledLoans),
  actions: [
    { weight: 2, run: moveCollateral },
    { weight: 2, run: changeTerms },
    { weight: 2, run: close },
    { weight: 3, run: followUp },
  ],
  reached: async ({ view }) => ({
    'loan transactions reversed': (await view.scan(loans)).flatMap(({ transactions }) =>
      transactions.filter(({ reversal }) => reversal),
    ).length,
  }),
};
