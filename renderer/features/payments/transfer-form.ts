import { valueAt } from '#shared/kernel/field-values';
import { choice, choicesOf, type Field, field, optionalField } from '#shared/kernel/fields';
import { countOf, formatMoney } from '#shared/kernel/format';
import { NO_MONEY, totalOf } from '#shared/kernel/money';
import {
  ADJUSTMENT_REASONS,
  bearsInterest,
  describeBasis,
  isAuditFinding,
} from '#shared/payments/overpayments/debt-rules';
import { INTEREST_WAIVERS, type TransferItem } from '#shared/payments/overpayments/decision';
import { type OverpaymentRow, overpaymentList } from '#shared/payments/overpayments/queries';
import type { OverpaymentReview } from '#shared/payments/overpayments/review';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { ask } from '../../workstation/use-query.ts';

/** The choices travel beside the item, for the form alone. One that returns from Exceptions has none. */
type ShownItem = TransferItem & {
  readonly choices?: Pick<OverpaymentReview, 'bases' | 'adjustmentReasons' | 'claimedAhead'>;
};

const LETTER = field('sendsLetters', 'Date the notification letter today', 'checkbox');

function interestFields({ basis = '', interestFrom, interestWaiver }: ShownItem): Field[] {
  if (interestFrom === undefined || !bearsInterest(basis)) return [];
  const waiver = choice('interestWaiver', 'No interest, because', INTEREST_WAIVERS, 6, { optional: true });
  const terms: Field[] = [
    field('interestFrom', 'Interest from', 'date', 3),
    field('interestRate', 'Rate', 'percent', 3),
  ];
  return interestWaiver ? [waiver] : [waiver, ...terms];
}

function claimedHint({ choices }: ShownItem): string | undefined {
  if (!choices || choices.claimedAhead === NO_MONEY) return undefined;
  return `${formatMoney(choices.claimedAhead)} was already claimed on review. Sent as it is, the debt is that much less.`;
}

function itemFields(item: ShownItem): Field[] {
  const { basis = '', choices } = item;
  const bases = choices?.bases ?? [basis];
  const reasons = choicesOf(ADJUSTMENT_REASONS).filter(
    ({ value }) => choices?.adjustmentReasons.some((reason) => reason === value) ?? true,
  );
  return [
    {
      name: 'basis',
      label: 'Debt basis',
      kind: 'choice',
      choices: bases.map((value) => ({ value, label: describeBasis(value) })),
      fixed: bases.length === 1,
      span: 8,
    },
    field('auditNumber', 'Audit number', 'text', 4, { when: () => isAuditFinding(basis) }),
    ...interestFields(item),
    {
      name: 'parts',
      label: 'What is owed',
      kind: 'list',
      noun: 'producer',
      fixed: true,
      fields: [
        field('producerId', 'Producer or member', 'producer', 8, { fixed: true }),
        field('amount', 'Amount', 'money', 4),
      ],
    },
    {
      name: 'adjustmentReason',
      label: 'If an amount is changed, why',
      kind: 'choice',
      choices: reasons.map(({ value, label }) => ({ value, label: `${value} ${label}` })),
      hint: claimedHint(item),
      optional: true,
      span: 6,
    },
    optionalField('remarks', 'Remarks', 'text', 6),
  ];
}

export const transferForm: FormSpec = {
  command: transferOverpayments,
  base: [],
  width: 640,
  submitLabel: 'Transfer',
  intro:
    'Each is recalculated first, and then becomes a debt of the payee. Transfer only what is really owed.',
  fields(input) {
    const item = valueAt(input, ['items', 0]) as ShownItem | undefined;
    if (item?.basis === undefined)
      return [
        {
          ...LETTER,
          hint: 'These go as they were computed. To change a basis or an amount, select one at a time.',
        },
      ];
    return [
      { name: 'items', label: '', kind: 'list', noun: 'overpayment', fixed: true, fields: itemFields(item) },
      LETTER,
    ];
  },
  afterward(result) {
    const [id, ...more] = (valueAt(result, ['debtIds']) ?? []) as string[];
    return more.length === 0 && id ? { to: 'debt', id } : { to: 'debts' };
  },
};

function itemFor({ review }: OverpaymentRow): ShownItem {
  const { lineId, amount, basis, bases, adjustmentReasons, parts, interest, claimedAhead } = review;
  return {
    ...{ lineId, amount, basis, auditNumber: '', parts: [...parts], adjustmentReason: null, remarks: '' },
    ...(interest && {
      interestFrom: interest.from,
      interestRate: 'value' in interest.rate ? interest.rate.value : null,
      interestWaiver: null,
    }),
    choices: { bases, adjustmentReasons, claimedAhead },
  };
}

/** One overpayment opens with its basis, amounts and interest. Several go as they were computed. */
export async function startTransfer(seen: readonly { id: string; amount: string }[]): Promise<void> {
  const [first] = seen;
  const pending = seen.length === 1 ? await ask(overpaymentList, null) : [];
  const only = pending.find(({ id, review }) => id === first?.id && review.amount === first.amount);
  const title = only
    ? `Transfer the ${formatMoney(only.review.amount)} overpayment of ${only.payeeName}`
    : `Transfer ${countOf(seen.length, 'overpayment')} of ${formatMoney(totalOf(seen))} in all?`;
  const items = only ? [itemFor(only)] : seen.map(({ id, amount }) => ({ lineId: id, amount }));
  openForm(transferForm, title, { items, sendsLetters: true });
}
