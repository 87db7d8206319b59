import { printoutOf } from '../../../finance/printout.ts';
import { defineQuery } from '../../../kernel/commands/definitions.ts';
import type { Section } from '../../../reports/grid.ts';
import { FORM_TITLES, noteText, SIGNATURE_LINE } from './wording.ts';

export type FormNumber = keyof typeof FORM_TITLES;

const BLANK = '_'.repeat(48);
const BLANK_LINES = 5;
const ON_EVERY_FORM = ['Crop year', 'Number', 'Commodity and class', 'Producers and shares'];
const NOTE = [
  'Farms',
  'Approved',
  'Matures',
  'Interest rate',
  'Loan amount',
  'Service fee',
  'Assessment',
  'Proceeds',
  'Check numbers',
];

const CONTENTS: Readonly<
  Record<FormNumber, readonly [facts: readonly string[], columns: readonly string[]]>
> = {
  'CCC-677': [
    ['Stored at', ...NOTE],
    ['Seal', 'Quantity', 'Rate', 'Amount'],
  ],
  'CCC-678': [
    ['Warehouse', ...NOTE],
    ['Receipt', 'Quantity', 'Net rate', 'Amount'],
  ],
  'CCC-500': [
    ['Date', 'Market value', 'Interest', 'Market gain', 'Total', 'Check number'],
    ['Lot', 'Quantity', 'Principal'],
  ],
  'CCC-681-1': [
    ['Buyer', 'Issued', 'Expires'],
    ['Seal', 'Quantity'],
  ],
  'CCC-692': [
    ['Principal', 'Charges', 'Credits', 'Net'],
    ['Delivery', 'Quantity', 'Rate', 'Value'],
  ],
  'CCC-697': [['Approved', 'Quantity', 'Repayment rate', 'Holds through'], []],
  'CCC-700': [
    ['Farms', 'Requested', 'Approved', 'Loan rate', 'Market value', 'Check numbers'],
    ['Lot', 'Quantity', 'Rate', 'Amount'],
  ],
};

/** For when no computer is at hand (12-PS par. 1420). */
export const blankForm = defineQuery('loans.blankForm', (view, { form }: { form: FormNumber }) => {
  const [facts, columns] = CONTENTS[form];
  const rows = Array.from({ length: BLANK_LINES }, () => ({ cells: columns.map(() => '_'.repeat(14)) }));
  const sections: Section[] = [
    { facts: [...ON_EVERY_FORM, ...facts].map((label) => [label, BLANK]) },
    ...(columns.length > 0
      ? [{ grid: { headings: columns.map((label) => ({ label, kind: 'text' as const })), rows } }]
      : []),
    ...(form === 'CCC-677' || form === 'CCC-678' ? [{ title: 'Terms', text: noteText(false) }] : []),
    {
      title: 'Signatures',
      facts: [
        ['Producer', SIGNATURE_LINE],
        ['For CCC', SIGNATURE_LINE],
      ],
    },
  ];
  return printoutOf(view, FORM_TITLES[form], 'Blank form', sections);
});
