import { makeClaim, referClaim, transferClaim } from '#shared/finance/debts/claims';
import {
  adjustDebt,
  agreeInstallments,
  correctDebt,
  establishDebt,
  holdDebt,
  recordFinding,
  reinstateDebt,
  withdrawDebt,
  writeOffDebt,
} from '#shared/finance/debts/commands';
import { debtList } from '#shared/finance/debts/queries';
import { RATE_SERIES, saveInterestRate } from '#shared/finance/interest/rates';
import { dishonorReceipt, recordReceipt, voidReceipt } from '#shared/finance/receipts/commands';
import { scheduleDeposit } from '#shared/finance/receipts/deposits';
import { applyHeld } from '#shared/finance/receipts/held';
import { PURPOSES, TENDERS } from '#shared/finance/receipts/records';
import { HOLDS } from '#shared/finance/receivables';
import type { Command } from '#shared/kernel/commands/definitions';
import { valueAt, withValueAt } from '#shared/kernel/field-values';
import type { Field } from '#shared/kernel/fields';
import { formatMoney } from '#shared/kernel/format';
import { NO_MONEY } from '#shared/kernel/money';
import type { FieldPath } from '#shared/kernel/refusal';
import { choice, field, formFor, offered, REASON, thenOpen } from '../../../ui/form/builders.ts';
import { type FormSpec, openForm } from '../../../ui/form/open-form.ts';
import { ask } from '../../../workstation/use-query.ts';
import { programFields } from '../fields.ts';

const BASIS_FIELDS = [
  field('principal', 'Principal', 'money', 4),
  field('basis', 'Debt basis', 'text', 4, { initial: '10-428', hint: '10-428 is an overpayment' }),
  field('auditNumber', 'Audit number', 'text', 4, { optional: true, hint: 'If an audit found it' }),
];

export const establishForm = formFor(
  establishDebt,
  () => [
    field('debtorId', 'Debtor', 'producer'),
    ...programFields(),
    field('reference', 'Reference', 'text', 8),
    field('appliedOn', 'Application date', 'date', 4, { optional: true }),
    ...BASIS_FIELDS,
    REASON,
  ],
  {
    intro: 'For a debt that did not come from a payment made here. An overpayment becomes a debt by itself.',
    afterward: thenOpen('debt'),
  },
);

function withReason(
  command: Command,
  fields: readonly Field[],
  intro?: string,
  submitLabel?: string,
): FormSpec {
  return formFor(command, () => [...fields, REASON], { intro, submitLabel });
}

const CURE_THE_RECORD =
  'If it came from an overpayment, correct the record behind that too, or the overpayment is found again.';

export const DEBT_FORMS = {
  hold: withReason(
    holdDebt,
    [choice('hold', 'Hold', HOLDS, 12, { optional: true, blankLabel: 'None' })],
    'A hold stops letters, offset, claims and referral. Interest still runs.',
  ),
  correct: withReason(
    correctDebt,
    BASIS_FIELDS,
    `Interest is worked out again from the start. ${CURE_THE_RECORD}`,
  ),
  adjust: withReason(adjustDebt, [
    choice('type', 'Adjustment', { charge: 'Add a charge', compromise: 'Compromise part of a claim' }, 8),
    field('amount', 'Amount', 'money', 4),
  ]),
  finding: withReason(
    recordFinding,
    [field('disbursedOn', 'Date of the original payment', 'date', 6)],
    'Interest then runs from the original payment, and is not waived.',
  ),
  installments: withReason(
    agreeInstallments,
    [
      field('installment', 'Monthly installment', 'money', 6, {
        optional: true,
        hint: 'Leave it blank to end the note.',
      }),
    ],
    'While a note stands, there are no demands and no offset.',
  ),
  claim: withReason(makeClaim, []),
  refer: withReason(referClaim, [], 'This records the referral. Headgate does not contact Treasury.'),
  transfer: withReason(transferClaim, [field('toCounty', 'To', 'county')]),
  writeOff: withReason(
    writeOffDebt,
    [choice('ground', 'Ground', { 'small balance': 'Small balance', uncollectible: 'Uncollectible claim' })],
    'Collection stops. A director can reverse the write-off.',
    'Write it off',
  ),
  reinstate: withReason(reinstateDebt, []),
  withdraw: withReason(
    withdrawDebt,
    [],
    `The debt was never owed, and what was collected is refunded. ${CURE_THE_RECORD}`,
    'Withdraw it',
  ),
};

export const rateForm = formFor(saveInterestRate, () => [
  choice('series', 'Rate', RATE_SERIES, 8),
  field('value', 'Yearly percent', 'percent', 4),
  field('from', 'From', 'date', 4),
  field('to', 'Through', 'date', 4),
  choice('status', 'Status', { sourced: 'Sourced', assumed: 'Assumed' }, 4, {
    initial: 'sourced',
  }),
  field('source', 'Source', 'text'),
]);

/** Offers the remitter's unpaid debts, starting with the one named or else the oldest. */
async function withDebtsOf(input: unknown, debtorId: string, debtId?: string): Promise<unknown> {
  const owed = (debtorId ? await ask(debtList, { debtorId }) : []).filter(
    ({ payoff }) => payoff.total !== NO_MONEY,
  );
  owed.sort((one, other) => other.ageInDays - one.ageInDays);
  const debts = Object.fromEntries(
    owed.map(({ id, year, program, reference, payoff }) => [
      id,
      `${year} ${program}, ${reference}: ${formatMoney(payoff.total)}`,
    ]),
  );
  const first = {
    purpose: owed.length > 0 ? 'debt' : 'fee',
    debtId: debtId ?? owed[0]?.id ?? '',
    description: '',
    amount: valueAt(input, ['amount']) ?? '',
  };
  return { ...(input as object), debts, applications: [first] };
}

async function completeReceipt(input: unknown, changed: FieldPath): Promise<unknown> {
  const value = valueAt(input, changed);
  if (changed.join() === 'remitterId') return withDebtsOf(input, String(value));
  const isOnePart = valueAt(input, ['applications', 1]) === undefined;
  return changed.join() === 'amount' && isOnePart
    ? withValueAt(input, ['applications', 0, 'amount'], value)
    : undefined;
}

const receiptForm = formFor(
  recordReceipt,
  (input) => [
    field('remitterId', 'Received from', 'producer', 12, {
      fixed: valueAt(input, ['isForOneDebtor']) === true,
    }),
    field('amount', 'Amount received', 'money', 4),
    choice('tender', 'Tender', TENDERS, 4),
    field('checkNumber', 'Check number', 'text', 4, { when: ({ tender }) => tender !== 'cash' }),
    {
      name: 'applications',
      label: 'What it pays',
      kind: 'list',
      noun: 'part',
      fields: [
        choice('purpose', 'For', PURPOSES, 3, { initial: 'debt' }),
        choice('debtId', 'Debt', offered(input, 'debts'), 6, { when: ({ purpose }) => purpose === 'debt' }),
        field('description', 'Which', 'text', 6, { when: ({ purpose }) => purpose !== 'debt' }),
        field('amount', 'Part', 'money', 3),
      ],
    },
  ],
  {
    width: 680,
    intro:
      'Anything paid beyond what is owed becomes a refund. A commodity loan is repaid from its own page.',
    complete: completeReceipt,
    afterward: thenOpen('receipt'),
  },
);

export async function startReceipt(debt?: { id: string; debtorId: string }): Promise<void> {
  openForm(
    receiptForm,
    recordReceipt.title,
    debt
      ? await withDebtsOf({ remitterId: debt.debtorId, isForOneDebtor: true }, debt.debtorId, debt.id)
      : {},
  );
}

export const heldForm = formFor(
  applyHeld,
  (input) => [
    choice('debtId', 'Debt to pay', offered(input, 'debts'), 8, {
      optional: true,
      blankLabel: 'None: refund it',
    }),
    field('amount', 'Amount', 'money', 4),
  ],
  {
    intro:
      'To repay a commodity loan with it, open the loan and choose "Money already receipted" as the tender.',
  },
);

export async function startApplying(receiptId: string, remitterId: string, amount: string): Promise<void> {
  const debts = valueAt(await withDebtsOf({}, remitterId), ['debts']);
  openForm(heldForm, applyHeld.title, { receiptId, amount, debts });
}

export const dishonorForm = withReason(
  dishonorReceipt,
  [],
  'What it paid is owed again, with interest as if it had never been paid.',
);

export const voidForm = withReason(
  voidReceipt,
  [],
  'For a receipt entered in error. Its number is not used again.',
  'Void it',
);

export const depositForm = formFor(
  scheduleDeposit,
  () => [
    field('bank', 'Bank', 'text'),
    field('cash', 'Cash counted', 'money', 6, { initial: '0' }),
    field('checks', 'Checks counted', 'money', 6, { initial: '0' }),
  ],
  { intro: 'Count what is in the drawer. It must agree with the receipts.', afterward: thenOpen('deposit') },
);

export const COLLECTING_FORMS = [
  establishForm,
  ...Object.values(DEBT_FORMS),
  rateForm,
  receiptForm,
  heldForm,
  dishonorForm,
  voidForm,
  depositForm,
];
