import { recordReturn, reissue, stopCheck } from '#shared/finance/disbursement/commands';
import { saveOfficeBank } from '#shared/finance/disbursement/office-bank';
import { reconcileChecks } from '#shared/finance/disbursement/reconcile';
import { correctDueDate } from '#shared/finance/interest/late-payments';
import { enterOneOff, ONE_OFF_KINDS } from '#shared/finance/one-off';
import { PAYABLE_KINDS } from '#shared/finance/payable-kinds';
import {
  recordAssignment,
  recordJointPayee,
  revokeBankAccount,
  revokeDirection,
  saveBankAccount,
  savePayeeFlags,
} from '#shared/finance/payees/commands';
import { type Field, within } from '#shared/kernel/fields';
import { choice, field, formFor, offered, REASON, thenOpen } from '../../../ui/form/builders.ts';
import { openForm } from '../../../ui/form/open-form.ts';
import { today } from '../../../workstation/desk.ts';
import { ACCOUNT_FIELDS, ifByDeposit, programFields } from '../fields.ts';

const SENDS_BACK = 'A certified payment that this changes goes back to be certified.';

const oneOffForm = formFor(
  enterOneOff,
  () => [
    field('payeeId', 'Payee', 'producer', 8),
    choice(
      'kind',
      'For',
      Object.fromEntries(ONE_OFF_KINDS.map((kind) => [kind, PAYABLE_KINDS[kind].label])),
      4,
      { initial: 'program' },
    ),
    ...programFields(),
    field('accountingCode', 'Paid from', 'fund', 12, { when: ({ obligationId }) => !obligationId }),
    field('amount', 'Amount', 'money', 4),
    field('reference', 'Reference', 'text', 4),
    field('completeOn', 'Papers complete on', 'date', 4, { initial: today() }),
    REASON,
    field('offsetAllowed', 'Debts may be offset from it', 'checkbox', 12, { initial: true }),
  ],
  {
    intro:
      'For a payment with no application. It charges no payment limit, and no eligibility is checked. Someone else signs it.',
    afterward: thenOpen('payment'),
  },
);

export function startOneOff(input: object = {}): void {
  openForm(oneOffForm, enterOneOff.title, input);
}

export const dueDateForm = formFor(
  correctDueDate,
  () => [
    field('signedOn', 'Application signed', 'date', 4),
    field('papersFiledOn', 'Eligibility papers filed', 'date', 4),
    field('availableOn', 'Payments could be made', 'date', 4),
  ],
  { intro: 'The due date is counted from the latest of these.' },
);

const TESTED_ACCOUNT_FIELDS = [
  ...ACCOUNT_FIELDS,
  field('prenote', 'Test it with a $0 entry in the next bank file', 'checkbox'),
];

export const accountForm = formFor(saveBankAccount, () => TESTED_ACCOUNT_FIELDS, { intro: SENDS_BACK });

export const accountRevocationForm = formFor(revokeBankAccount, () => [], {
  intro: 'Payments will go by check.',
  submitLabel: 'Revoke',
});

export const flagsForm = formFor(savePayeeFlags, () =>
  within('after', [
    field('isForeign', 'Foreign payee: withhold tax', 'checkbox'),
    field('isBankrupt', 'In bankruptcy', 'checkbox'),
    field('hasFsa325', 'FSA-325 is on file (payee has died)', 'checkbox'),
    field('hasDepositWaiver', 'Direct deposit is waived', 'checkbox'),
  ]),
);

function coverageFields(): Field[] {
  return [
    field('county', 'Only in county', 'county', 4, { optional: true }),
    field('reference', 'Only for reference', 'text', 4, { optional: true }),
    field('filedOn', 'Filed on', 'date', 4, { initial: today() }),
  ];
}

export const assignmentForm = formFor(
  recordAssignment,
  () => [
    field('name', 'Assignee', 'text', 8),
    field('amount', 'Amount', 'money', 4),
    field('address', "Assignee's address", 'text'),
    ...programFields(),
    ...coverageFields(),
    field('byDeposit', 'Pay the assignee by direct deposit', 'checkbox'),
    ...ifByDeposit(TESTED_ACCOUNT_FIELDS),
  ],
  { intro: SENDS_BACK },
);

export const jointPayeeForm = formFor(
  recordJointPayee,
  () => [
    field('name', 'Joint payee', 'text'),
    ...programFields('First year'),
    field('lastYear', 'Last year', 'wholeNumber', 4),
    ...coverageFields(),
  ],
  { intro: `A joint payment goes by check. ${SENDS_BACK}` },
);

export const revocationForm = formFor(revokeDirection, () => [], {
  intro:
    'Revoke it only with the written consent of the assignee or joint payee. Signed payments are not changed.',
  submitLabel: 'Revoke',
});

export const bankForm = formFor(saveOfficeBank, (input) => [
  ...within('after', [
    field('payerName', "Payer's name", 'text', 8),
    field('employerId', 'Employer number', 'text', 4),
    field('street', 'Street', 'text', 8),
    field('phone', 'Phone', 'text', 4),
    field('city', 'City', 'text', 6),
    field('state', 'State', 'text', 2),
    field('zip', 'ZIP code', 'text', 4),
    field('bankName', 'Bank', 'text', 8),
    field('routing', 'Routing number', 'text', 4),
  ]),
  field('account', 'Account number', 'text', 8, {
    secret: true,
    ...(offered(input, 'before').routing && {
      optional: true,
      hint: 'Leave it blank to keep the one on file.',
    }),
  }),
]);

export const returnForm = formFor(
  recordReturn,
  () => [field('reason', "The bank's reason", 'text', 12, { hint: 'Such as R02, account closed.' })],
  {
    intro: 'The account is suspended, and the money waits to be reissued.',
  },
);

export const stopForm = formFor(
  stopCheck,
  () => [
    choice('how', 'What happened', { void: 'Void: spoiled, and in hand', canceled: 'Cancel: lost or stale' }),
    REASON,
  ],
  {
    intro: 'Its number is never used again. For a check that is not in hand, also ask the bank to stop it.',
  },
);

export const reissueForm = formFor(
  reissue,
  (input) => [
    choice('accountId', 'Send it by', offered(input, 'accounts'), 12, {
      optional: true,
      blankLabel: 'Check',
    }),
  ],
  { submitLabel: 'Reissue' },
);

export const reconciliationForm = formFor(
  reconcileChecks,
  () => [
    {
      name: 'items',
      label: 'Checks that the bank paid',
      kind: 'list',
      noun: 'check',
      fields: [
        field('number', 'Check number', 'text', 4),
        field('amount', 'Amount', 'money', 4),
        field('paidOn', 'Date paid', 'date', 4),
      ],
    },
  ],
  { submitLabel: 'Reconcile' },
);

export const PAYING_FORMS = [
  oneOffForm,
  dueDateForm,
  accountForm,
  accountRevocationForm,
  flagsForm,
  assignmentForm,
  jointPayeeForm,
  revocationForm,
  bankForm,
  returnForm,
  stopForm,
  reissueForm,
  reconciliationForm,
];
