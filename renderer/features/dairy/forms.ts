import { valueAt, withValueAt } from '#shared/kernel/field-values';
import { choicesOf, type Field, within } from '#shared/kernel/fields';
import { waivePremium } from '#shared/programs/dairy/contract/commands';
import { WAIVER_REASONS } from '#shared/programs/dairy/contract/contract';
import { dairyContracts, saveContracts } from '#shared/programs/dairy/contract/program';
import { dairyHistories, saveHistories } from '#shared/programs/dairy/history/program';
import { AFTER_DELETING, deleteAmount, keyAmounts } from '#shared/programs/dairy/keyed/commands';
import {
  OPERATION_FIELDS,
  type Operation,
  saveOperation,
  TRACT_FIELD,
} from '#shared/programs/dairy/operations';
import { startingDetails } from '#shared/programs/dairy/queries';
import { dairyRepayments, saveRepayments } from '#shared/programs/dairy/repayment/program';
import { FIRST_DMC_YEAR } from '#shared/programs/dairy/terms';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { type Answer, ask } from '../../workstation/use-query.ts';
import { applicationFormOf, fillFrom, startApplication } from '../applications/forms.ts';
import { PremiumQuote } from './PremiumQuote.tsx';

type Kind = keyof Answer<typeof startingDetails>;

/** Typing a registered tract's number fills in what is known of its dairy. */
function fillFromOperation(kind: Kind): FormSpec['complete'] {
  return fillFrom(
    'tractNumber',
    async (tractNumber, year) => (await ask(startingDetails, { year, tractNumber }))?.[kind],
  );
}

export const APPLICATIONS = {
  contract: {
    program: dairyContracts,
    form: applicationFormOf(dairyContracts, saveContracts, {
      complete: fillFromOperation('contract'),
      Aside: PremiumQuote,
      width: 680,
    }),
  },
  history: {
    program: dairyHistories,
    form: applicationFormOf(dairyHistories, saveHistories, {
      complete: fillFromOperation('history'),
      intro: 'A history holds from the program year that it is filed under.',
    }),
  },
  repayment: {
    program: dairyRepayments,
    form: applicationFormOf(dairyRepayments, saveRepayments, {
      complete: fillFromOperation('repayment'),
      intro:
        "Years that are in this office's books are filled in from them. Add any others from the dairy's file.",
    }),
  },
} as const;

export async function startFor(kind: Kind, tractNumber: string, chosenYear: number): Promise<void> {
  const year = kind === 'repayment' ? FIRST_DMC_YEAR : chosenYear;
  const after = (await ask(startingDetails, { year, tractNumber }))?.[kind] ?? { tractNumber };
  startApplication(APPLICATIONS[kind], after, year);
}

export const operationForm: FormSpec = {
  command: saveOperation,
  base: [],
  width: 680,
  fields: (input) => [
    { ...TRACT_FIELD, fixed: Boolean(valueAt(input, ['before'])) },
    ...within('after', OPERATION_FIELDS),
  ],
  afterward: (result) => ({ to: 'dairy-operation', id: String(valueAt(result, ['tractNumber'])) }),
};

export function startOperation(operation?: Operation): void {
  if (!operation) openForm(operationForm, 'Register a dairy', {});
  else
    openForm(operationForm, operation.name, {
      tractNumber: operation.tractNumber,
      before: operation,
      after: operation,
    });
}

export const waiverForm: FormSpec = {
  command: waivePremium,
  base: [],
  submitLabel: 'Waive',
  intro: 'The committee may waive the unpaid premium on death, retirement or dissolution.',
  fields: () => [
    { name: 'amount', label: 'Amount', kind: 'money', span: 6 },
    { name: 'reason', label: 'Reason', kind: 'choice', choices: choicesOf(WAIVER_REASONS), span: 6 },
  ],
};

export const keyForm: FormSpec = {
  command: keyAmounts,
  base: [],
  submitLabel: 'Confirm',
  intro:
    'Key the gross from the national gross payment report. It replaces any calculated amount. Through 2018, amounts are whole dollars.',
  fields(input): Field[] {
    const fixed = Boolean(valueAt(input, ['amounts', 0, 'before']));
    return [
      { name: 'producerId', label: 'Producer', kind: 'producer', span: 8, fixed },
      { ...TRACT_FIELD, fixed },
      {
        name: 'amounts',
        label: 'Amounts',
        kind: 'list',
        noun: 'period',
        fields: [
          { name: 'period', label: 'Period', kind: 'wholeNumber', span: 4 },
          { name: 'gross', label: 'Gross amount', kind: 'money', span: 8 },
        ],
      },
      {
        name: 'isConfirmed',
        label: 'I have checked these against the report',
        hint: 'What they would change is then shown below.',
        kind: 'checkbox',
      },
    ];
  },
  // A change of any figure must be checked again.
  complete: async (input, changed) =>
    changed[0] !== 'isConfirmed' && valueAt(input, ['isConfirmed'])
      ? withValueAt(input, ['isConfirmed'], false)
      : undefined,
};

export const deleteForm: FormSpec = {
  command: deleteAmount,
  base: [],
  submitLabel: 'Confirm',
  intro:
    'An unsigned payment is canceled or replaced. What was already signed beyond the new amount becomes an overpayment.',
  fields: () => [
    {
      name: 'pays',
      label: 'In its place, pay',
      kind: 'choice',
      choices: choicesOf(AFTER_DELETING),
      initial: 'zero',
    },
  ],
};
