import { z } from 'zod';
import { keysOf } from '../../kernel/collections.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import { choicesOf, plainChoices } from '../../kernel/fields.ts';
import { refuse } from '../../kernel/refusal.ts';
import { fraction, oneOf, optionalText, text } from '../../kernel/schemas.ts';
import { loadTable, type RowOf } from '../../tables/load-table.ts';
import { defineReferenceTable } from '../../tables/reference-table.ts';
import { FIELD_EDITS, type RuledField } from './field-rules.ts';
import { KEYED_TERMS } from './fields.ts';
import { TRANSACTION_CODES } from './transaction-codes.ts';

const COMMON = {
  group: 'Office accounts',
  reach: 'nation',
  yearless: true,
  roles: ['state'],
  affectsPayments: false,
} as const;
const STARTER = { source: "Starter row: no source gives FSA's own", status: 'assumed' } as const;
const CODE = { name: 'code', label: 'Code', kind: 'text', span: 4 } as const;
const TITLE = { name: 'title', label: 'Title', kind: 'text', span: 8 } as const;

const CODE_KINDS = {
  fund: 'Fund and detail',
  program: 'Program',
  revenue: 'Revenue source',
  bank: 'Bank',
} as const;
const DIGITS = { fund: 4, program: 3, revenue: 5, bank: 4 } as const;

const INCOME_KINDS = {
  none: 'Not reportable',
  services: 'Services (1099-NEC)',
  rents: 'Rent (1099-MISC)',
  medical: 'Medical (1099-MISC)',
} as const;
const RULES = { required: 'Required', barred: 'Not allowed', optional: 'Optional' } as const;

export const TRAVEL_OBJECT = '2100';
export const UTILITY_OBJECT = '2330';
export const SERVICES_OBJECT = '2520';
export const INTEREST_OBJECT = '4300';
export const USUAL_TERMS = 'N30';

const accountCodes = defineReferenceTable({
  ...COMMON,
  id: 'accounts.codes',
  title: 'Funds, programs, revenue sources and banks',
  description: 'A fund or bank has 4 digits, a program 3 and a revenue source 5.',
  row: z.object({
    kind: oneOf(keysOf(CODE_KINDS)),
    code: text.regex(/^\d{3,5}$/, 'Use 3 to 5 digits.'),
    title: text,
    funds: optionalText.default(''),
  }),
  key: ['kind', 'code'],
  fields: [
    { name: 'kind', label: 'Kind', kind: 'choice', choices: choicesOf(CODE_KINDS) },
    CODE,
    TITLE,
    {
      name: 'funds',
      label: 'Only in funds',
      kind: 'text',
      optional: true,
      hint: 'For a revenue source. Blank allows any fund.',
    },
  ],
  check(rows) {
    const bad = rows.find(({ kind, code }) => code.length !== DIGITS[kind]);
    if (bad) refuse({ message: `${CODE_KINDS[bad.kind]} ${bad.code} needs ${DIGITS[bad.kind]} digits.` });
  },
  builtIn: [
    {
      ...STARTER,
      rows: [
        { kind: 'fund', code: '0100', title: 'Salaries and expenses' },
        { kind: 'fund', code: '0200', title: 'Fees and reimbursements' },
        { kind: 'program', code: '010', title: 'Office operations' },
        { kind: 'program', code: '020', title: 'Field work and loss adjustment' },
        { kind: 'revenue', code: '01000', title: 'Miscellaneous receipts' },
        { kind: 'revenue', code: '02000', title: 'Copies and maps', funds: '0200' },
        { kind: 'bank', code: '0001', title: "The office's bank" },
      ],
    },
  ],
});

const OBJECTS = [
  [TRAVEL_OBJECT, 'Travel', 'none'],
  ['2320', 'Rent', 'rents'],
  [UTILITY_OBJECT, 'Utilities', 'none'],
  ['2400', 'Printing', 'services'],
  [SERVICES_OBJECT, 'Services', 'services'],
  ['2560', 'Medical', 'medical'],
  ['2570', 'Maintenance', 'services'],
  ['2600', 'Supplies', 'none'],
  ['3100', 'Equipment', 'none'],
  [INTEREST_OBJECT, 'Interest', 'none'],
] as const;

const objectCodes = defineReferenceTable({
  ...COMMON,
  id: 'accounts.objects',
  title: 'Objects of expense',
  row: z.object({
    code: text.regex(/^\d{4}$/, 'Use four digits.'),
    title: text,
    income: oneOf(keysOf(INCOME_KINDS)),
  }),
  key: ['code'],
  fields: [CODE, TITLE, { name: 'income', label: '1099', kind: 'choice', choices: choicesOf(INCOME_KINDS) }],
  builtIn: [{ ...STARTER, rows: OBJECTS.map(([code, title, income]) => ({ code, title, income })) }],
});

const days = z.int('Use a number of days.').min(0).max(365);

const paymentTerms = defineReferenceTable({
  ...COMMON,
  id: 'accounts.terms',
  title: 'Payment terms',
  description: 'Terms 99, with a keyed due date and discount, need no row.',
  row: z.object({
    code: text.regex(/^(?!99$)[A-Z0-9]{1,6}$/, 'Use up to six capitals and digits, but not 99.'),
    title: text,
    netDays: days,
    rate: fraction.refine((rate) => Number(rate) < 1, 'Use less than 100%.'),
    discountDays: days,
  }),
  key: ['code'],
  fields: [
    CODE,
    TITLE,
    { name: 'netDays', label: 'Net days', kind: 'wholeNumber', span: 4 },
    { name: 'rate', label: 'Discount', kind: 'percent', span: 4, initial: '0' },
    { name: 'discountDays', label: 'Discount days', kind: 'wholeNumber', span: 4, initial: 0 },
  ],
  builtIn: [
    {
      ...STARTER,
      rows: [
        { code: USUAL_TERMS, title: 'Net 30', netDays: 30, rate: '0', discountDays: 0 },
        { code: 'N15', title: 'Net 15', netDays: 15, rate: '0', discountDays: 0 },
        { code: '1N30', title: '1% in 10 days, net 30', netDays: 30, rate: '0.01', discountDays: 10 },
        { code: '2N30', title: '2% in 10 days, net 30', netDays: 30, rate: '0.02', discountDays: 10 },
      ],
    },
  ],
});

export const fieldRules = defineReferenceTable({
  ...COMMON,
  id: 'accounts.field-rules',
  title: 'What each transaction code requires',
  description: 'A field with no row is optional.',
  row: z.object({
    code: oneOf(keysOf(TRANSACTION_CODES)),
    field: oneOf(keysOf(FIELD_EDITS)),
    rule: oneOf(keysOf(RULES)),
  }),
  key: ['code', 'field'],
  fields: [
    {
      name: 'code',
      label: 'Transaction code',
      kind: 'choice',
      choices: plainChoices(keysOf(TRANSACTION_CODES)),
    },
    {
      name: 'field',
      label: 'Field',
      kind: 'choice',
      choices: Object.entries(FIELD_EDITS).map(([value, { label }]) => ({ value, label })),
    },
    { name: 'rule', label: 'Rule', kind: 'choice', choices: choicesOf(RULES) },
  ],
  builtIn: [
    {
      ...STARTER,
      rows: Object.entries(TRANSACTION_CODES).flatMap(([code, rules]) =>
        (['required', 'barred'] as const).flatMap((rule) =>
          rules[rule].map((field) => ({ code, field, rule })),
        ),
      ),
    },
  ],
});

export const ACCOUNTING_TABLES = [accountCodes, objectCodes, paymentTerms, fieldRules];

export interface Codes {
  of(kind: keyof typeof CODE_KINDS): readonly RowOf<typeof accountCodes>[];
  readonly objects: readonly RowOf<typeof objectCodes>[];
  readonly terms: readonly RowOf<typeof paymentTerms>[];
  ruleFor(code: string, field: RuledField): keyof typeof RULES;
}

export function rowWith<Row extends { readonly code: string }>(
  rows: readonly Row[],
  code: string | undefined,
): Row | undefined {
  return rows.find((row) => row.code === code);
}

export function titleOfTerms({ terms }: Codes, code = ''): string {
  return code === KEYED_TERMS ? 'Keyed due date and discount' : (rowWith(terms, code)?.title ?? code);
}

export async function loadCodes(view: View): Promise<Codes> {
  const accounts = (await loadTable(view, accountCodes)).rows();
  const rules = await loadTable(view, fieldRules);
  return {
    of: (kind) => accounts.filter((row) => row.kind === kind),
    objects: (await loadTable(view, objectCodes)).rows(),
    terms: (await loadTable(view, paymentTerms)).rows(),
    ruleFor: (code, field) => rules.find({}, { code, field })?.rule ?? 'optional',
  };
}
