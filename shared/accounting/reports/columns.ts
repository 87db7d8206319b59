import { DISBURSEMENT_STATES } from '../../finance/disbursement/records.ts';
import { formatDate, formatMoney } from '../../kernel/format.ts';
import { toMoney } from '../../kernel/money.ts';
import { amountColumn, type Column, column } from '../../reports/grid.ts';
import { FIELDS, VOUCHER_KINDS, type VoucherField } from '../codes/fields.ts';
import { shownAs } from '../codes/tidy.ts';
import { transactionCode } from '../codes/transaction-codes.ts';
import { COLUMN_NAMES, COLUMNS } from '../funds/accumulators.ts';
import type { StatusLine } from '../funds/queries.ts';
import type { Check, TitledLine, VoucherRow } from '../vouchers/queries.ts';
import {
  type Charge,
  documentName,
  type Item,
  type KeyedLine,
  signedAmount,
  totalOfItem,
} from '../vouchers/records.ts';

/** Fund, year, program, and object or revenue source. */
export function accountOf({
  fund,
  fundingYear,
  program,
  object,
  revenue,
}: KeyedLine | (Charge & { revenue?: never })): string {
  return [fund, fundingYear, program, object || revenue].filter(Boolean).join('-');
}

export function titleOfEntry({ code = '' }: KeyedLine): string {
  return transactionCode(code)?.title ?? code;
}

function notesOn(line: TitledLine): string {
  const against = documentName(line.reference, line.referenceSuffix);
  return [
    line.description,
    documentName(line.document, line.documentSuffix),
    against && `Against ${against}${line.modifier === 'F' ? ', final' : ''}`,
    line.costCode && `Cost code ${line.costCode}`,
    line.officeReference,
    line.checkNumber && `Check ${line.checkNumber}`,
    line.reversal && 'Reversal',
    line.override && `Funds overridden: ${line.overrideReason}`,
  ]
    .filter(Boolean)
    .join('. ');
}

export const LINE_COLUMNS: readonly Column<TitledLine>[] = [
  column('Line', 'number', (line) => String(line.sequence), { weight: 0.5 }),
  column('Entry', 'text', titleOfEntry, { weight: 1.6 }),
  column('For', 'text', (line) => line.subject),
  column('Account', 'text', accountOf, { weight: 1.5 }),
  column('Notes', 'text', notesOn, { weight: 2.5 }),
  amountColumn('Amount', (line) => toMoney(signedAmount(line))),
];

export const ITEM_COLUMNS: readonly Column<Item>[] = [
  column('Quantity', 'number', (item) => item.quantity),
  column('Unit', 'text', (item) => item.unit),
  column('Description', 'text', (item) => item.description, { weight: 3 }),
  column('Price', 'money', (item) => item.price),
  amountColumn('Total', (item) => toMoney(totalOfItem(item))),
];

export const STATUS_COLUMNS: readonly Column<StatusLine>[] = [
  column('Figure', 'text', (line) => line.label, { weight: 2 }),
  ...COLUMNS.map((name) => column<StatusLine>(COLUMN_NAMES[name], 'money', (line) => line[name])),
];

const SHOWN_FIELDS: readonly VoucherField[] = [
  'invoice',
  'invoiceDate',
  'receivedOn',
  'goodsOn',
  'customerAccount',
  'purchaseOrder',
  'memo',
  'certificate',
  'depositDate',
];
const MARKS: readonly VoucherField[] = ['isReported', 'isForced', 'isExempt', 'isInLieu', 'isSpecial'];

/** What a voucher's page and its printout both say of it. A fact with no value is left out. */
export function factsOfVoucher({
  header,
  schedule,
  approved,
  termsTitle,
}: VoucherRow): [string, string | undefined][] {
  const { offer } = schedule ?? {};
  return [
    ['Kind', VOUCHER_KINDS[header.kind as keyof typeof VOUCHER_KINDS]],
    ...SHOWN_FIELDS.map((name): [string, string] => [FIELDS[name].label, shownAs(name, header[name] ?? '')]),
    ['Terms', termsTitle],
    [
      'Due',
      schedule
        ? `${formatDate(schedule.dueOn)}, ${schedule.earnsInterest ? 'with' : 'without'} interest if late`
        : '',
    ],
    ['Discount offered', offer ? `${formatMoney(offer.amount)} through ${formatDate(offer.lastDay)}` : ''],
    [
      'Marked',
      MARKS.filter((name) => header[name] === 'Y')
        .map((name) => FIELDS[name].label)
        .join(', '),
    ],
    [
      'Certified',
      header.certifiedBy && `${header.certifiedBy}, ${shownAs('certifiedOn', header.certifiedOn ?? '')}`,
    ],
    ['Released', approved ? `${approved.name}, ${formatDate(approved.on)}` : ''],
  ];
}

export function describeCheckState({ state, stateOn }: Check): string {
  if (state === 'manual') return 'Manual';
  return state === 'issued'
    ? 'Not cleared'
    : `${state === 'paid' ? 'Cleared' : DISBURSEMENT_STATES[state]} ${formatDate(stateOn)}`;
}
