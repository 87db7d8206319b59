import { fiscalYearOf } from '#shared/kernel/dates';
import { choiceAmong, type Field, field, optionalField, plainChoices, within } from '#shared/kernel/fields';
import { formatMoney } from '#shared/kernel/format';
import {
  acceptEasement,
  approveEasement,
  createContract,
} from '#shared/programs/conservation/agreements/approve';
import { fundsOn } from '#shared/programs/conservation/agreements/details';
import {
  cancelAgreement,
  endContract,
  reinstateContract,
} from '#shared/programs/conservation/agreements/end';
import { changeFunding } from '#shared/programs/conservation/agreements/funding';
import {
  addPracticeLines,
  changePracticeLine,
  removePracticeLine,
} from '#shared/programs/conservation/agreements/practice-lines';
import type { Agreement } from '#shared/programs/conservation/agreements/records';
import { rentScheduleOf } from '#shared/programs/conservation/agreements/rent';
import { reviseCrpContract, undoCrpRevision } from '#shared/programs/conservation/rental/revisions';
import { classOf, RENT_CODE, UNITS } from '#shared/programs/conservation/setup/practices';
import { plainForm, REASON, recordsForm } from '../../../ui/form/builders.ts';
import type { FormSpec } from '../../../ui/form/open-form.ts';
import { fundChoices, type Known, mayBePrimary, useKnown } from '../choices.ts';
import { SHARES } from './application-forms.ts';

const APPROVED_ON = field('approvedOn', 'Approved', 'date', 6);

export const acceptanceForm: FormSpec = plainForm(
  acceptEasement,
  [field('acceptedOn', 'AD-1157 signed', 'date', 6), field('amount', 'Amount to obligate', 'money', 6)],
  {
    intro:
      "The amount is obligated at once from the primary fund, on top of what the easement's costs already have.",
  },
);

export const easementApprovalForm: FormSpec = plainForm(approveEasement, [APPROVED_ON]);

export const contractForm: FormSpec = recordsForm(
  createContract,
  useKnown,
  (known): Field[] => {
    const { program = 'GRP' } = known?.file?.agreement ?? {};
    const funds = fundChoices(known?.setup, mayBePrimary({ program, kind: 'contract' }));
    return [
      APPROVED_ON,
      {
        name: 'amount',
        label: program === 'CRP' ? 'Cost share to obligate' : 'Amount to obligate',
        kind: 'money',
        span: 6,
        optional: true,
      },
      choiceAmong('primaryFund', 'Primary fund', funds, { optional: true }),
    ];
  },
  {
    intro:
      'The contract keeps the number and all the data of its application. Its ending date follows from its term.',
  },
);

export const fundingForm: FormSpec = recordsForm(changeFunding, useKnown, (known): Field[] => [
  choiceAmong(
    'fund',
    'Fund',
    known?.file?.funds.map(({ fund, obligable }) => ({
      value: fund,
      label: `${fund} (${formatMoney(obligable)} can be obligated)`,
    })),
  ),
  field('change', 'Change', 'money', 6, { hint: 'Put a minus sign before a decrease.' }),
]);

function lineFields(known: Known | undefined): Field[] {
  const { details } = known?.file?.agreement ?? {};
  return [
    field('year', 'Fiscal year', 'wholeNumber', 1, { initial: known?.file?.fiscalYear }),
    field('extent', 'Extent', 'number', 1),
    field('amount', 'Approved', 'money', 2),
    choiceAmong('fund', 'Fund', plainChoices(details ? fundsOn(details) : []), {
      span: 2,
      initial: details?.primaryFund,
    }),
    optionalField('level', 'Level, if lower', 'percent', 2),
    optionalField('livestock', 'Livestock', 'text', 1, { hint: 'One letter' }),
  ];
}

export const newLinesForm: FormSpec = recordsForm(
  addPracticeLines,
  useKnown,
  (known): Field[] => {
    const { program, kind } = known?.file?.agreement ?? {};
    const practices = (known?.setup.practices ?? [])
      .filter(
        (one) =>
          one.local &&
          one.program === program &&
          classOf(one.code) !== (kind === 'easement' ? 'rent' : 'easement'),
      )
      .map(({ code, name, unit }) => ({
        value: code,
        label: `${code} ${name} (${UNITS[unit].toLowerCase()})`,
      }));
    return [
      {
        name: 'lines',
        label: 'Practices',
        kind: 'list',
        noun: 'practice',
        fields: [choiceAmong('code', 'Practice', practices, { span: 3 }), ...lineFields(known)],
      },
    ];
  },
  { width: 1180 },
);

export function blankLine({ details }: Agreement, year: number): object {
  return {
    code: '',
    year,
    extent: '',
    amount: '',
    fund: details.primaryFund ?? '',
    level: null,
    livestock: '',
  };
}

/** CON-05: one rent line for each year of the term that has none yet. It is only a suggestion. */
export function suggestedRentLines(agreement: Agreement): object[] {
  const { program, details, lines } = agreement;
  return (program === 'GRP' ? rentScheduleOf(details) : [])
    .map(({ dueOn, amount }) => ({ year: fiscalYearOf(dueOn), amount }))
    .filter(({ year }) => !lines.some((line) => line.code === RENT_CODE && line.year === year))
    .map(({ year, amount }) => ({
      ...blankLine(agreement, year),
      code: RENT_CODE,
      extent: details.acres,
      amount,
    }));
}

export const lineForm: FormSpec = recordsForm(changePracticeLine, useKnown, (known) =>
  within(
    'after',
    lineFields(known).map((one) => ({ ...one, span: 4 })),
  ),
);

export const lineRemovalForm: FormSpec = plainForm(removePracticeLine, [], {
  intro: 'Its amount goes back to be distributed.',
  submitLabel: 'Remove',
});

export const cancellationForm: FormSpec = plainForm(cancelAgreement, [REASON], {
  intro:
    "Its outstanding CCC-1245s are canceled with it, and its funds go back to the county's ledger. Any CRP rental that was paid is owed back.",
  submitLabel: 'Cancel it',
});

export const reinstatementForm: FormSpec = plainForm(reinstateContract, [REASON], {
  intro: 'Only for a contract that was canceled in error. The same amounts are obligated again.',
  submitLabel: 'Reinstate',
});

export const endingForm: FormSpec = plainForm(
  endContract,
  [field('endsOn', 'Ending date', 'date', 6, { hint: 'For land that was sold, the date of sale.' })],
  {
    intro:
      "Its outstanding CCC-1245s are canceled, its unperformed practices are removed, and its balance goes back to the county's ledger.",
    submitLabel: 'End it',
  },
);

export const revisionForm: FormSpec = plainForm(
  reviseCrpContract,
  [
    field('from', 'Takes effect', 'date', 6),
    field('acres', 'Acres', 'number', 6),
    SHARES,
    field('primaryId', 'Primary producer', 'producer'),
  ],
  { intro: "That year's rental is divided by the days before and after. Earlier years do not change." },
);

export const revisionUndoForm: FormSpec = plainForm(undoCrpRevision, [], {
  intro: 'The terms before it apply again, and rental that was run is refigured.',
  submitLabel: 'Undo',
});

export const CONTRACT_FORMS: readonly FormSpec[] = [
  ...[
    acceptanceForm,
    easementApprovalForm,
    contractForm,
    fundingForm,
    newLinesForm,
    lineForm,
    lineRemovalForm,
  ],
  ...[cancellationForm, reinstatementForm, endingForm, revisionForm, revisionUndoForm],
];
