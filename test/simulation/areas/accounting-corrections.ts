import { recordRemittance, withholdingByQuarter } from '#shared/accounting/closing/taxes';
import { checkCases } from '#shared/accounting/paying/check-cases';
import { decideStop, requestStop, returnCheck } from '#shared/accounting/paying/checks';
import { withdrawPayment } from '#shared/accounting/paying/run';
import { setVendorAccount } from '#shared/accounting/vendors/commands';
import { adjustableIn, adjustCharge } from '#shared/accounting/vouchers/adjust';
import {
  cancelVoucher,
  changeDates,
  datesOf,
  holdVoucher,
  liftHold,
  rescheduleVoucher,
} from '#shared/accounting/vouchers/changes';
import { recordManualPayment, setPaymentStatus } from '#shared/accounting/vouchers/payment-status';
import { livePayment, vouchers } from '#shared/accounting/vouchers/records';
import { isUnsigned, payables } from '#shared/finance/payables';
import { addDays } from '#shared/kernel/dates';
import { accountsOf } from '../../support/areas/accounting.ts';
import { ROUTING } from '../../support/areas/finance.ts';
import { onAny } from '../clerk.ts';

const reason = 'Simulated';

/** Like `onAny`, for a scheduled voucher as its page shows it. Each choice gives only its own part of the input. */
function onVoucher(choices, test = () => true) {
  return onAny(
    vouchers,
    async ({ id: voucherId }, clerk) =>
      choices(await accountsOf(clerk).voucher(voucherId), clerk)
        .filter(Boolean)
        .map(([command, input, who]) => [command, { voucherId, reason, ...input }, who]),
    (voucher) => voucher.schedule && voucher.state !== 'canceled' && test(voucher),
  );
}

const changeUnpaid = onVoucher(
  (voucher, clerk) => {
    const { state, net: amount } = voucher;
    const check = { checkNumber: clerk.dollars(1, 999), checkDate: '2024-09-20', bankCode: '0001', amount };
    const dueDate = addDays(clerk.today, clerk.random.between(-5, 5));
    return [
      state === 'held' ? [liftHold] : [holdVoucher, { hold: 'MAN' }],
      state === 'transitional' && [rescheduleVoucher, {}, 'colleague'],
      state === 'approved' && [recordManualPayment, check, 'colleague'],
      state === 'approved' && [setPaymentStatus, { status: clerk.random.pick(['1', '4', '5']) }],
      [changeDates, { before: datesOf(voucher), after: { dueDate } }],
      [cancelVoucher],
    ];
  },
  (voucher) => !livePayment(voucher),
);

const changePaid = onVoucher(({ checks }, clerk) => {
  const { number: checkNumber, amount } = checks.at(-1) ?? {};
  return [
    checkNumber && [
      returnCheck,
      { checkNumber, ground: clerk.random.pick(['payLater', 'duplicate', 'wrongAddress']) },
    ],
    checkNumber && [requestStop, { checkNumber, amount, ground: 'overpayment', contact: 'Pat' }],
  ];
}, livePayment);

const withdraw = onAny(
  payables,
  ({ id: payableId }) => [[withdrawPayment, { payableId }]],
  (payable) => payable.kind === 'voucher' && isUnsigned(payable),
);

async function remit(clerk) {
  const { quarter, due } = clerk.random.pick(await clerk.ask(withholdingByQuarter)) ?? {};
  if (quarter) await clerk.attempt(recordRemittance, { quarter, amount: due, reference: reason });
}

const changeCodingOrVendor = onVoucher((voucher, clerk) => {
  const [charge, moved] = [...adjustableIn(voucher)][0] ?? [];
  const account = { routing: ROUTING, number: '12345', type: 'checking' };
  return [
    moved && [
      adjustCharge,
      { charge, parts: [{ ...moved, object: '3100', amount: moved.amount.replace('-', '') }] },
    ],
    [setVendorAccount, { vendorId: voucher.header.vendor, byDeposit: clerk.random.chance(0.5), ...account }],
  ];
});

const decide = onAny(
  checkCases,
  ({ id: caseId }) => ['stopped', 'stopped', 'withdrawn'].map((outcome) => [decideStop, { caseId, outcome }]),
  ({ outcome }) => outcome === 'waiting',
);

export const area = {
  extra: 'accounting',
  actions: [
    { weight: 5, run: changeUnpaid },
    { weight: 3, run: (clerk) => changePaid(clerk).then(() => decide(clerk)) },
    { weight: 1, run: withdraw },
    { weight: 1, run: remit },
    { weight: 1, run: changeCodingOrVendor },
  ],
};
