import { HOLD_REASONS } from '#shared/accounting/codes/fields';
import { RETURN_GROUNDS, STOP_GROUNDS } from '#shared/accounting/paying/check-cases';
import { requestStop, returnCheck } from '#shared/accounting/paying/checks';
import { adjustableIn, adjustCharge } from '#shared/accounting/vouchers/adjust';
import { cancelVoucher, changeDates, holdVoucher } from '#shared/accounting/vouchers/changes';
import {
  PAYMENT_STATUSES,
  recordManualPayment,
  setPaymentStatus,
} from '#shared/accounting/vouchers/payment-status';
import type { VoucherRow } from '#shared/accounting/vouchers/queries';
import { pick } from '#shared/kernel/collections';
import { choice, field, formFor, offered, REASON } from '../../../ui/form/builders.ts';
import { openForm } from '../../../ui/form/open-form.ts';
import { today } from '../../../workstation/desk.ts';
import { offeredCodes } from '../kit.tsx';

const optional = { optional: true };
const OVERRIDE = field('isOverridden', 'Override a lack of funds (State office only)', 'checkbox');

export const holdForm = formFor(holdVoucher, () => [
  choice('hold', 'Hold reason', HOLD_REASONS, 12, { initial: 'MAN' }),
  field('reason', 'Note', 'text', 12, optional),
]);

export const datesForm = formFor(
  changeDates,
  () => [
    field('receivedOn', 'Invoice received', 'date', 6, optional),
    field('goodsOn', 'Goods received', 'date', 6, optional),
    field('dueDate', 'Keyed due date', 'date', 6, { ...optional, hint: "It replaces the invoice's terms" }),
    field('discount', 'Keyed discount', 'money', 6, optional),
  ],
  {
    base: ['after'],
    intro: 'An approver then reschedules it. For a wrong vendor or amount, cancel it and enter it again.',
  },
);

export const cancelForm = formFor(cancelVoucher, () => [REASON, OVERRIDE], {
  intro: 'This is final. Its posting is reversed, and any obligation or advance that it drew on is reopened.',
  submitLabel: 'Cancel the voucher',
});

const manualForm = formFor(recordManualPayment, (input) => [
  field('checkNumber', 'Check number', 'text', 4),
  field('checkDate', 'Check date', 'date', 4, { initial: today() }),
  field('amount', 'Amount', 'money', 4),
  choice('bankCode', 'Bank', offered(input, 'banks'), 12, {
    initial: Object.keys(offered(input, 'banks'))[0],
  }),
]);

export async function startManualPayment({ id, name, net }: VoucherRow): Promise<void> {
  openForm(manualForm, `Voucher ${name} was paid by hand`, {
    voucherId: id,
    amount: net,
    banks: (await offeredCodes()).banks,
  });
}

export const statusForm = formFor(setPaymentStatus, () => [
  choice('status', 'Payment status', {
    5: PAYMENT_STATUSES[5],
    1: PAYMENT_STATUSES[1],
    4: `${PAYMENT_STATUSES[4]}, which cancels the voucher`,
  }),
  REASON,
]);

const adjustmentForm = formFor(
  adjustCharge,
  (input) => [
    choice('charge', 'Charge to move', offered(input, 'charges')),
    {
      name: 'parts',
      label: 'Move it to',
      kind: 'list',
      noun: 'part',
      fields: [
        choice('fund', 'Fund', offered(input, 'funds'), 3),
        field('fundingYear', 'Year', 'wholeNumber', 1),
        choice('program', 'Program', offered(input, 'programs'), 3),
        choice('object', 'Object', offered(input, 'objects'), 3),
        field('amount', 'Amount', 'money', 2),
      ],
    },
    field('reason', 'Reason', 'text', 8),
    field('effectiveOn', 'Effective date', 'date', 4, optional),
    OVERRIDE,
  ],
  { width: 920, intro: 'The parts must total the charge. The payment is not touched.' },
);

export async function startAdjustment(voucher: VoucherRow): Promise<void> {
  const { funds, programs, objects } = await offeredCodes();
  const movable = [...adjustableIn(voucher)];
  const [charge, first] = movable[0] ?? [];
  const parts = first && [
    { ...pick(first, ['fund', 'fundingYear', 'program', 'object']), amount: first.amount.replace('-', '') },
  ];
  const charges = Object.fromEntries(movable.map(([name]) => [name, name]));
  const effectiveOn = voucher.header.invoiceDate ?? null;
  openForm(adjustmentForm, `Move a charge of voucher ${voucher.name}`, {
    voucherId: voucher.id,
    charge,
    parts,
    effectiveOn,
    charges,
    funds,
    programs,
    objects,
  });
}

export const stopForm = formFor(
  requestStop,
  () => [
    field('checkNumber', 'Check number', 'text', 6),
    field('amount', 'Amount', 'money', 6),
    choice('ground', 'Ground', STOP_GROUNDS),
    REASON,
    field('contact', 'Contact and telephone', 'text'),
  ],
  {
    intro: 'For an underpayment, enter a voucher for the rest instead.',
    afterward: () => ({ to: 'check-cases' }),
  },
);

const OUTCOMES = {
  remailed: 'remail it',
  released: 'cancel the check and hold the voucher',
  canceled: 'cancel check and voucher',
};

export const returnForm = formFor(returnCheck, () => [
  field('checkNumber', 'Check number', 'text', 6, { fixed: true }),
  choice(
    'ground',
    'Why it came back',
    Object.fromEntries(
      Object.entries(RETURN_GROUNDS).map(([ground, { label, outcome }]) => [
        ground,
        `${label}: ${OUTCOMES[outcome]}`,
      ]),
    ),
  ),
  field('reason', 'Note, or the address it is remailed to', 'text', 12, optional),
]);

export const VOUCHER_FORMS = [
  holdForm,
  datesForm,
  cancelForm,
  manualForm,
  statusForm,
  adjustmentForm,
  stopForm,
  returnForm,
];
