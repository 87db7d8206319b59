import { choiceAmong, choicesOf, type Field, field, optionalField, within } from '#shared/kernel/fields';
import { partsOf } from '#shared/programs/conservation/setup/fund-codes';
import { adjustPriorYear, allocate } from '#shared/programs/conservation/state/allocate';
import { isAssistance } from '#shared/programs/conservation/state/books';
import { EXCUSES, queueStateProgress } from '#shared/programs/conservation/state/progress';
import { stateLedger } from '#shared/programs/conservation/state/queries';
import { deleteReserve, saveDistricts, saveReserve } from '#shared/programs/conservation/state/reserves';
import { moveToReserve } from '#shared/programs/conservation/state/returns';
import { rollOverState } from '#shared/programs/conservation/state/rollover';
import { plainForm, recordsForm } from '../../../ui/form/builders.ts';
import type { FormSpec } from '../../../ui/form/open-form.ts';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';
import { PROGRAM_CHOICES } from '../choices.ts';
import { WARNINGS_BOX } from '../kit.tsx';

export type StateLedger = Answer<typeof stateLedger>;

function useStateLedger(): StateLedger | undefined {
  return useQuery(stateLedger, null);
}

const fundField = (ledger?: StateLedger): Field =>
  choiceAmong(
    'fund',
    'Fund',
    ledger?.listings.map(({ fund, name }) => ({ value: fund, label: `${fund} ${name}` })),
    { span: 6 },
  );

const countyField = (ledger?: StateLedger): Field =>
  choiceAmong(
    'county',
    'County',
    ledger?.offices.map(({ county, name }) => ({ value: county, label: name })),
    { span: 8 },
  );

function reserveField(
  ledger: StateLedger | undefined,
  keep: (reserve: StateLedger['reserves'][number]) => boolean,
): Field {
  return choiceAmong(
    'reserveId',
    'Reserve',
    ledger?.reserves
      .filter(keep)
      .map(({ id, program, name }) => ({ value: id, label: `${name} (${program})` })),
    { span: 8 },
  );
}

const CHANGE = field('amount', 'Change', 'money', 4);

export const batchForm: FormSpec = recordsForm(
  allocate,
  useStateLedger,
  (ledger, { fund }: { readonly fund?: string }): Field[] => [
    fundField(ledger),
    field('reference', 'CCC-357 or other reference', 'text', 6),
    optionalField('allocation', "Change in the State's allocation", 'money', 6, {
      hint: 'Leave it blank for a transfer.',
    }),
    optionalField('countyTotal', 'Control total of the counties', 'money', 6),
    {
      name: 'counties',
      label: 'Counties',
      kind: 'list',
      noun: 'county',
      fields: [countyField(ledger), CHANGE],
    },
    {
      name: 'reserves',
      label: 'Reserves',
      kind: 'list',
      noun: 'reserve',
      optional: true,
      fields: [reserveField(ledger, ({ program }) => !fund || program === partsOf(fund).program), CHANGE],
    },
  ],
  {
    width: 680,
    intro:
      "The counties and reserves must come to exactly the State's change. Put a minus sign before a decrease. Each county gets a memo to post.",
  },
);

export const priorYearForm: FormSpec = recordsForm(
  adjustPriorYear,
  useStateLedger,
  (ledger): Field[] => [
    fundField(ledger),
    { ...countyField(ledger), span: 6 },
    choiceAmong(
      'figure',
      'What was wrong',
      choicesOf({ allocation: "Last year's allocation", earned: "Last year's earnings" }),
      { span: 8 },
    ),
    CHANGE,
    field('reference', 'Reason', 'text'),
  ],
  { intro: "The county's allocation and the State's move together. More earnings last year lower both." },
);

export const reserveForm: FormSpec = {
  ...plainForm(saveReserve, []),
  fields: (input) => [
    choiceAmong('program', 'Program', PROGRAM_CHOICES, {
      span: 8,
      fixed: Boolean((input as { reserveId?: string }).reserveId),
    }),
    field('name', 'Name', 'text', 4, { hint: 'Such as CS01 or TA01' }),
  ],
};

export const reserveDeletionForm: FormSpec = plainForm(deleteReserve, [], {
  intro: 'Only an empty reserve can be deleted.',
  submitLabel: 'Delete',
});

export const returnForm: FormSpec = recordsForm(
  moveToReserve,
  useStateLedger,
  (ledger) => [reserveField(ledger, (reserve) => !isAssistance(reserve))],
  {
    intro: "Each county's allocation falls, and the reserve rises by as much. The State's total stands.",
  },
);

export const districtsForm: FormSpec = recordsForm(
  saveDistricts,
  useStateLedger,
  (ledger) =>
    within('after', [
      field('listsByDistrict', 'List counties within their districts', 'checkbox'),
      {
        name: 'districts',
        label: 'Districts',
        kind: 'list',
        noun: 'county',
        fixed: true,
        fields: [{ ...countyField(ledger), fixed: true }, optionalField('district', 'District', 'text', 4)],
      },
    ]),
  { intro: "A county that changes district does so from the next month's report." },
);

export const stateProgressForm: FormSpec = plainForm(
  queueStateProgress,
  [choiceAmong('excuse', 'If counties are missing, why it goes now', choicesOf(EXCUSES), { optional: true })],
  {
    intro: "The reserves go with it. A missing county's last figures are sent again.",
    submitLabel: 'Queue',
  },
);

export const stateRolloverForm: FormSpec = plainForm(rollOverState, [WARNINGS_BOX], {
  intro:
    "Each county's September earnings come off its allocation and the State's. Afterward, move the counties' allocation reductions to a reserve.",
  submitLabel: 'Roll over',
});

export const STATE_FORMS: readonly FormSpec[] = [
  batchForm,
  priorYearForm,
  reserveForm,
  reserveDeletionForm,
  returnForm,
  districtsForm,
  stateProgressForm,
  stateRolloverForm,
];
