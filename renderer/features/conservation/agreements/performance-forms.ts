import { choiceAmong, type Field, field, optionalField, within } from '#shared/kernel/fields';
import { formatDate } from '#shared/kernel/format';
import { tractKeyOf, tractNameOf } from '#shared/programs/conservation/agreements/details';
import { agreementFile } from '#shared/programs/conservation/agreements/queries';
import {
  controlNumberOf,
  type PracticeForm,
  type PracticeLine,
  participantsOf,
} from '#shared/programs/conservation/agreements/records';
import { earnedOn } from '#shared/programs/conservation/agreements/standing';
import { differsFromLine } from '#shared/programs/conservation/performance/earnings';
import {
  cancelForm,
  deleteForm,
  issueForm,
  planOf,
  updateForm,
} from '#shared/programs/conservation/performance/forms';
import {
  correctableOf,
  correctPerformance,
  recordPerformance,
} from '#shared/programs/conservation/performance/record';
import { cutoffAfter, isPastCutoff } from '#shared/programs/conservation/performance/settle';
import { classOf, isVendorCode } from '#shared/programs/conservation/setup/practices';
import { plainForm, REASON, recordsForm } from '../../../ui/form/builders.ts';
import { type FormSpec, openForm } from '../../../ui/form/open-form.ts';
import { today } from '../../../workstation/desk.ts';
import { ask } from '../../../workstation/use-query.ts';
import { authorizationField, type Known, useKnown } from '../choices.ts';
import { WARNINGS_BOX } from '../kit.tsx';
import { EarningsAside, type FormInput } from './EarningsAside.tsx';

function formIn(known: Known | undefined, { formId }: FormInput): PracticeForm | undefined {
  return known?.file?.agreement.forms.find(({ id }) => id === formId);
}

function placeFields(known: Known | undefined): Field[] {
  const tracts = (known?.file?.agreement.details.tracts ?? [])
    .map(tractKeyOf)
    .map((value) => ({ value, label: tractNameOf(value) }));
  return [
    choiceAmong('tracts', 'Tracts', tracts, { kind: 'choices', span: 6, optional: tracts.length === 0 }),
    optionalField('location', 'Location', 'text', 6),
    field('beginOn', 'To begin', 'date', 6),
    field('completeOn', 'To complete', 'date', 6),
  ];
}

function planFields(known: Known | undefined, input: FormInput): Field[] {
  const { agreement, producers = {} } = known?.file ?? {};
  const { code = '' } = formIn(known, input) ?? agreement?.lines.find(({ id }) => id === input.lineId) ?? {};
  const participants = (agreement ? participantsOf(agreement) : []).map((value) => ({
    value,
    label: producers[value] ?? '',
  }));
  const primary = { name: 'primaryId', label: 'Primary payee', span: 6 };
  const others = { name: 'otherIds', label: 'Other payees', span: 6, optional: true };
  const payees: Field[] = isVendorCode(code)
    ? [
        { ...primary, kind: 'producer' },
        { ...others, kind: 'producers' },
      ]
    : [
        { ...primary, kind: 'choice', choices: participants },
        { ...others, kind: 'choices', choices: participants },
      ];
  return [...payees, ...placeFields(known)];
}

const FOR_FINAL = { hint: 'Needed for a final' };

const PERFORMED: readonly Field[] = [
  field('extentPerformed', 'Extent to date', 'number', 4),
  optionalField('performedOn', 'Date performed', 'date', 4, FOR_FINAL),
  optionalField('installationCost', 'Installation cost', 'money', 4, FOR_FINAL),
];

function earningsFields(known: Known | undefined, input: FormInput, label: string): Field[] {
  const form = formIn(known, input);
  const payees = (form?.payees ?? []).map(({ payeeId }) => ({
    value: payeeId,
    label: known?.file?.producers[payeeId] ?? '',
  }));
  const division: Field = {
    name: 'payees',
    label: 'Divided among the payees',
    kind: 'list',
    noun: 'payee',
    fixed: true,
    fields: [
      choiceAmong('payeeId', 'Payee', payees, { span: 8, fixed: true }),
      optionalField('change', 'Their part', 'money', 4),
    ],
  };
  return [{ name: 'change', label, kind: 'money', span: 6 }, ...(payees.length > 1 ? [division] : [])];
}

function confirmations(known: Known | undefined, input: FormInput): Field[] {
  const form = formIn(known, input);
  const line = known?.file?.agreement.lines.find(({ id }) => id === form?.lineId);
  const hasNewFigures = form && line && differsFromLine(form, line) && !isPastCutoff(form, today());
  return [
    ...(hasNewFigures
      ? [field('takesNewFigures', "Take the practice's new extent and amount approved", 'checkbox')]
      : []),
    field('isCertified', 'The CCC-1245 is certified', 'checkbox'),
    WARNINGS_BOX,
  ];
}

function lateFields(known: Known | undefined, input: FormInput): Field[] {
  const form = formIn(known, input);
  if (!form?.final || !isPastCutoff(form, today())) return [];
  const hint = `The cutoff was ${formatDate(cutoffAfter(form.final.on))}, so the State office must record one.`;
  return [{ ...authorizationField(known?.setup, 'correction'), hint }];
}

const issuingForm = recordsForm(issueForm, useKnown, planFields, { width: 680 });
const updatingForm = recordsForm(
  updateForm,
  useKnown,
  (known, input: FormInput) => within('after', planFields(known, input)),
  { width: 680 },
);

const performanceForm = recordsForm(
  recordPerformance,
  useKnown,
  (known, input: FormInput): Field[] => [
    ...earningsFields(known, input, 'Amount earned now'),
    ...PERFORMED,
    field('isFinal', 'This is the final performance', 'checkbox'),
    ...confirmations(known, input),
  ],
  { Aside: EarningsAside },
);

const correctionForm = recordsForm(
  correctPerformance,
  useKnown,
  (known, input: FormInput): Field[] => [
    ...earningsFields(known, input, 'Change in earnings'),
    REASON,
    ...within('after', [...PERFORMED, ...placeFields(known)]),
    ...lateFields(known, input),
    ...confirmations(known, input),
  ],
  {
    Aside: EarningsAside,
    width: 620,
    intro: 'An increase is paid. A decrease, with a minus sign, is recovered.',
  },
);

const cancelingForm = recordsForm(
  cancelForm,
  useKnown,
  (known, input: FormInput) => [REASON, ...lateFields(known, input)],
  {
    intro:
      'Its practice can be given a new CCC-1245. What it has paid is owed back, and is offset from the new one.',
    submitLabel: 'Cancel it',
  },
);

const deletingForm = plainForm(deleteForm, [], {
  intro: 'Only for a form that was entered in error.',
  submitLabel: 'Delete',
});

export const PERFORMANCE_FORMS: readonly FormSpec[] = [
  issuingForm,
  updatingForm,
  performanceForm,
  correctionForm,
  cancelingForm,
  deletingForm,
];

export async function startIssuing(agreementId: string, line: PracticeLine): Promise<void> {
  const details = (await ask(agreementFile, { id: agreementId }))?.agreement.details;
  const tracts = details?.tracts.length === 1 ? details.tracts.map(tractKeyOf) : [];
  const primaryId = isVendorCode(line.code) ? '' : details?.primaryId;
  openForm(issuingForm, `Create a CCC-1245: practice ${line.code}, ${line.year}`, {
    agreementId,
    lineId: line.id,
    tracts,
    primaryId,
    beginOn: today(),
  });
}

/** The forms that act on one CCC-1245. Each carries what was earned when it was opened. */
export function openersFor(
  agreementId: string,
  form: PracticeForm,
): Record<'update' | 'perform' | 'correct' | 'cancel' | 'delete', () => void> {
  const seen = { agreementId, formId: form.id, seenEarned: earnedOn(form) };
  const payees = form.payees.length > 1 ? form.payees.map(({ payeeId }) => ({ payeeId, change: null })) : [];
  const opener = (spec: FormSpec, input: object) => (): void =>
    openForm(spec, `${spec.command.title}: ${controlNumberOf(form)}`, { ...seen, ...input });
  const inFull =
    classOf(form.code) === 'ordinary'
      ? {}
      : { isFinal: true, extentPerformed: form.extent, change: form.amount, installationCost: form.amount };
  return {
    update: opener(updatingForm, { before: planOf(form), after: planOf(form) }),
    perform: opener(performanceForm, { payees, isNumbered: form.controlNumber !== null, ...inFull }),
    correct: opener(correctionForm, {
      payees,
      change: '0',
      before: correctableOf(form),
      after: correctableOf(form),
    }),
    cancel: opener(cancelingForm, {}),
    delete: opener(deletingForm, {}),
  };
}
