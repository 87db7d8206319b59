import { choiceAmong, choicesOf, type Field, field } from '#shared/kernel/fields';
import { agreementList } from '#shared/programs/conservation/agreements/queries';
import { adjustLedger } from '#shared/programs/conservation/ledger/adjustments';
import { recordAllocation } from '#shared/programs/conservation/ledger/allocations';
import { COLUMN_NAMES } from '#shared/programs/conservation/ledger/entries';
import { REFUND_GROUNDS, recordRefund } from '#shared/programs/conservation/ledger/refunds';
import { rollOverCounty } from '#shared/programs/conservation/ledger/rollover';
import { reportLink } from '#shared/programs/conservation/links';
import { plainForm, REASON, recordsForm } from '../../../ui/form/builders.ts';
import type { FormSpec } from '../../../ui/form/open-form.ts';
import { useQuery } from '../../../workstation/use-query.ts';
import { authorizationField, fundChoices, useSetup } from '../choices.ts';
import { WARNINGS_BOX } from '../kit.tsx';

const CONTROL_NUMBER = field('controlNumber', 'Control number', 'text', 6);

export const allocationForm: FormSpec = recordsForm(
  recordAllocation,
  useSetup,
  (setup): Field[] => [
    choiceAmong('fund', 'Fund', fundChoices(setup)),
    field('amount', 'Change', 'money', 6, { hint: 'Put a minus sign before a decrease.' }),
    field('reference', "The State's memo", 'text', 6, { hint: 'Its number or date.' }),
  ],
  { intro: 'For a memo on paper. One that the State office enters in Headgate arrives here ready to post.' },
);

export const refundForm: FormSpec = recordsForm(
  recordRefund,
  useSetup,
  (setup): Field[] => [
    choiceAmong('ground', 'What it is', choicesOf(REFUND_GROUNDS)),
    choiceAmong('fund', 'Fund', fundChoices(setup)),
    CONTROL_NUMBER,
    field('principal', 'Principal', 'money', 6, {
      hint: 'Without interest. To correct one, enter the right amount less the recorded one.',
    }),
    authorizationField(setup, 'refund'),
    WARNINGS_BOX,
  ],
  {
    intro:
      'The money goes back to the State and cannot be obligated again. For an ordinary overpayment, correct the performance instead.',
  },
);

function useAdjustable(): {
  setup: ReturnType<typeof useSetup>;
  agreements: { value: string; label: string }[];
} {
  return {
    setup: useSetup(),
    agreements: (useQuery(agreementList, null) ?? []).map(({ id, title }) => ({ value: id, label: title })),
  };
}

export const adjustmentForm: FormSpec = recordsForm(
  adjustLedger,
  useAdjustable,
  (records): Field[] => [
    choiceAmong('fund', 'Fund', fundChoices(records?.setup), { span: 6 }),
    CONTROL_NUMBER,
    choiceAmong('agreementId', 'Agreement', records?.agreements, {
      optional: true,
      hint: 'With one chosen, its row of the contract ledger changes too.',
    }),
    ...Object.entries(COLUMN_NAMES).map(
      ([name, label], position): Field => ({
        name,
        label: `${label} (${position + 3})`,
        kind: 'money',
        span: 4,
        optional: true,
      }),
    ),
    REASON,
    authorizationField(records?.setup, 'adjustment'),
  ],
  {
    width: 640,
    intro: 'A last resort. Enter the change to each column: 3 less 4, plus 5, less 6 must equal 7.',
  },
);

export const rolloverForm: FormSpec = plainForm(rollOverCounty, [WARNINGS_BOX], {
  intro:
    'What is approved and not yet performed is carried forward, and what is still available goes back to the State. First see that every workstation has synced.',
  submitLabel: 'Roll over',
  afterward: () => reportLink('rollover'),
});

export const LEDGER_FORMS: readonly FormSpec[] = [allocationForm, refundForm, adjustmentForm, rolloverForm];
