import { valueAt } from '#shared/kernel/field-values';
import type { Field } from '#shared/kernel/fields';
import { choice, field, optionalField } from '#shared/kernel/fields';
import type { FieldPath } from '#shared/kernel/refusal';
import { cropYearOn } from '#shared/programs/price-support/arithmetic/calendar';
import { CLASSES, type Commodity } from '#shared/programs/price-support/commodities';
import { COMMODITY_FIELD } from '#shared/programs/price-support/fields';
import { disburseIncrease, updateStorage } from '#shared/programs/price-support/making/additional';
import { CONVERSIONS, convertLoan } from '#shared/programs/price-support/making/convert';
import { disburseLoan, recordPaperLoan } from '#shared/programs/price-support/making/disburse';
import { saveLoan } from '#shared/programs/price-support/making/drafts';
import { moveBins } from '#shared/programs/price-support/making/move';
import { transferLoan } from '#shared/programs/price-support/making/transfer';
import { LOAN_BASES, LOAN_TYPES } from '#shared/programs/price-support/model/application';
import { thenOpen } from '../../../ui/form/builders.ts';
import { today } from '../../../workstation/desk.ts';
import { FormPreview } from '../Workings.tsx';
import { binsField, GRADING_FIELDS, PLACE_FIELDS } from './bins.ts';
import {
  listField,
  lotLabels,
  lotsField,
  type OnFile,
  receiptFields,
  several,
  shownIf,
  textAt,
} from './choices.ts';
import { dateField, FROM_THE_TABLE, formOver, transactionForm } from './form-for.ts';

export const WIDE = 760;

export function cropFields(input: unknown): Field[] {
  const classes = CLASSES[textAt(input, 'commodity') as Commodity];
  return [
    field('year', 'Crop year', 'wholeNumber', 2, { initial: cropYearOn(today()) }),
    { ...COMMODITY_FIELD, span: classes ? 3 : 5 },
    ...shownIf(Boolean(classes), [choice('class', 'Class', classes ?? [], 2)]),
  ];
}

/** A hidden box must not keep what only the last commodity could have. */
export async function clearForCommodity(input: unknown, changed: FieldPath): Promise<unknown> {
  const cleared = { class: null, isEar: false, isAcidTreated: false, isAromatic: false, isTriticale: false };
  if (changed.join() === 'commodity') return { ...(input as object), ...cleared, receiptNumbers: [] };
  return changed.join() === 'warehouse' ? { ...(input as object), receiptNumbers: [] } : undefined;
}

export const PARTIES_FIELD = listField(
  'parties',
  'Producers',
  'producer',
  [
    field('producerId', 'Producer', 'producer', 6),
    optionalField('share', 'Share', 'percent', 2, { initial: '1' }),
    optionalField('quantity', 'Or quantity', 'number', 2),
    field('isContact', 'Contact', 'checkbox', 2),
  ],
  { totalOf: 'share' },
);

export const CHECKS_FIELD = listField('checks', 'Checks written', 'check', [
  field('producerId', 'Payable to', 'producer', 6),
  field('checkNumber', 'Check number', 'text', 3),
  field('amount', 'Amount', 'money', 3),
]);

/** It appears once a save has been refused, and has named the records that it answers for. */
export const OTHER_PRODUCTION = field(
  'isOtherProduction',
  'I have checked, and this is other production',
  'checkbox',
  12,
  {
    when: ({ seenIds }) => Array.isArray(seenIds) && seenIds.length > 0,
  },
);

const KEYED_RATE = optionalField('rate', 'Keyed loan rate', 'money', 3, FROM_THE_TABLE);
const OVERRIDES = [
  optionalField('fee', 'Override the fee', 'money', 3),
  optionalField('assessment', 'Override the assessment', 'money', 3),
];

function collateralFields(input: unknown, onFile: OnFile): Field[] {
  const type = textAt(input, 'type');
  const isHoney = (textAt(input, 'commodity') || onFile.file?.loan.application.commodity) === 'Honey';
  return [
    ...shownIf(type !== 'warehouse', [
      binsField({ isMeasured: type === 'measured', isHoney }, [
        ...shownIf(!isHoney, GRADING_FIELDS),
        KEYED_RATE,
      ]),
      optionalField('location', 'Location', 'text', 6),
    ]),
    ...shownIf(type === 'warehouse', [...receiptFields(input, onFile), KEYED_RATE]),
  ];
}

function applicationFields(input: unknown, onFile: OnFile): Field[] {
  const [commodity, type] = [textAt(input, 'commodity'), textAt(input, 'type')];
  const mark = (isShown: boolean, name: string, label: string): Field[] =>
    shownIf(isShown || valueAt(input, [name]) === true, [field(name, label, 'checkbox', 3)]);
  return [
    ...cropFields(input),
    choice('type', 'Type', LOAN_TYPES, 5, { initial: 'certified' }),
    PARTIES_FIELD,
    ...collateralFields(input, onFile),
    optionalField('farms', 'Farms where grown', 'text', 6),
    choice('basis', 'Kind of loan', LOAN_BASES, 3, { initial: 'usual' }),
    dateField('Applied', 'appliedOn', 3),
    optionalField('lienSearchOn', 'Lien search', 'date', 3),
    ...shownIf(type !== 'warehouse', [optionalField('lienFiledOn', 'UCC-1 filed', 'date', 3)]),
    ...OVERRIDES,
    ...mark(true, 'needsSpotCheck', 'Spot check required'),
    ...mark(commodity === 'Corn' && type !== 'warehouse', 'isEar', 'Ear corn'),
    ...mark(commodity === 'Corn' || commodity === 'Grain Sorghum', 'isAcidTreated', 'Acid-treated'),
    ...mark(commodity === 'Rice', 'isAromatic', 'Aromatic'),
    ...mark(type === 'warehouse', 'isLowQuality', 'Low quality'),
    listField(
      'lienholders',
      'Lienholders',
      'lienholder',
      [
        field('name', 'Name', 'text', 4),
        optionalField('address', 'Address', 'text', 5),
        optionalField('amount', 'Paid separately', 'money', 3, { hint: 'Blank for a joint check' }),
      ],
      { optional: true },
    ),
  ];
}

export const loanForm = formOver(saveLoan, applicationFields, {
  width: WIDE,
  submitLabel: 'Save the draft',
  Aside: FormPreview,
  complete: clearForCommodity,
  afterward: thenOpen('loan'),
});

const IS_EXCUSED = field(
  'isExcused',
  'The committee found no violation in a shortfall of up to 10%',
  'checkbox',
  12,
);

export const MAKING_FORMS = {
  disburse: transactionForm(disburseLoan, () => [OTHER_PRODUCTION], {
    intro: 'The proceeds then go to be certified and signed.',
    submitLabel: 'Disburse',
    width: 560,
  }),
  paper: transactionForm(
    recordPaperLoan,
    () => [
      field('number', 'Number on the note', 'text', 8, { hint: '90000 to 99999' }),
      field('amount', 'Loan amount', 'money', 4),
      field('fee', 'Fee taken', 'money', 4),
      field('assessment', 'Assessment taken', 'money', 4, { initial: '0' }),
      CHECKS_FIELD,
      OTHER_PRODUCTION,
    ],
    {
      intro: 'Enter what the paper says. Any difference from what the loan comes to is reconciled.',
      width: 640,
    },
  ),
  increase: transactionForm(disburseIncrease, () => [{ ...KEYED_RATE, span: 4 }]),
  storage: transactionForm(
    updateStorage,
    (_input, onFile) => [
      field('paidThrough', 'Paid through', 'date', 4),
      several('lotIds', 'Receipts', lotLabels(onFile)),
    ],
    {
      intro: 'Storage that was deducted from the loan, and is now paid, is disbursed.',
    },
  ),
  convert: transactionForm(
    convertLoan,
    () => [
      choice('to', 'Conversion', CONVERSIONS, 8),
      binsField({ isMeasured: true, isHoney: false }, GRADING_FIELDS),
      IS_EXCUSED,
    ],
    { width: WIDE },
  ),
  move: transactionForm(
    moveBins,
    (_input, onFile) => [
      optionalField('found', 'Quantity found, if measured', 'number', 5),
      lotsField(onFile, 'From'),
      listField('bins', 'To', 'new bin', [...PLACE_FIELDS, field('quantity', 'Quantity', 'number', 3)]),
      IS_EXCUSED,
    ],
    { width: 680 },
  ),
  transfer: transactionForm(
    transferLoan,
    (input, onFile) => [
      choice('type', 'To', LOAN_TYPES, 8),
      lotsField(onFile, 'From'),
      ...collateralFields(input, onFile),
      ...OVERRIDES,
    ],
    {
      intro: 'This opens a new loan with the same maturity, priced where the crop now is.',
      width: WIDE,
      complete: clearForCommodity,
    },
  ),
};
