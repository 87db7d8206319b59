import { changeHeader, deleteBatch, openBatch } from '#shared/accounting/batches/header';
import { enterAdjusterVoucher, saveItems } from '#shared/accounting/batches/items';
import { overrideFunds } from '#shared/accounting/batches/override';
import type { Batch } from '#shared/accounting/batches/records';
import { decidePreAudit, turnBackBatch } from '#shared/accounting/batches/release';
import { periodOf } from '#shared/accounting/codes/periods';
import { BATCH_TYPES } from '#shared/accounting/codes/transaction-codes';
import { writeHeader } from '#shared/accounting/edits/header-edits';
import { vendorList } from '#shared/accounting/vendors/queries';
import type { Field } from '#shared/kernel/fields';
import { choice, field, formFor, offered, REASON, thenOpen } from '../../../ui/form/builders.ts';
import { openForm } from '../../../ui/form/open-form.ts';
import { today } from '../../../workstation/desk.ts';
import { ask } from '../../../workstation/use-query.ts';
import { offeredCodes } from '../kit.tsx';

const optional = { optional: true };
const TYPES = [...'32PN7658'].map((value) => ({
  value,
  label: BATCH_TYPES[value as keyof typeof BATCH_TYPES],
}));

function headerFields(isNew: boolean): Field[] {
  return [
    { name: 'type', label: 'Type', kind: 'choice', choices: TYPES, fixed: !isNew },
    field('count', 'Control count', 'text', 4, { hint: 'Lines to be keyed' }),
    field('amount', 'Control amount', 'money', 8, { hint: 'Every line added up. Credits add.' }),
    field('certifiedBy', 'Certifying official', 'text', 12, {
      ...optional,
      hint: 'Who certified the invoices as proper to pay',
    }),
    field('date', 'Batch date', 'date', 4),
    field('year', 'Fiscal year', 'text', 4),
    field('month', 'Fiscal month', 'text', 4, { hint: 'October is 01' }),
    field('listNumber', 'List number', 'text', 6, optional),
    field('bankCode', 'Bank code', 'text', 6, optional),
  ];
}

const openingForm = formFor(openBatch, () => headerFields(true), {
  base: ['after'],
  intro: 'Add up the papers first. The batch is submitted only when its lines agree with these totals.',
  submitLabel: 'Open the batch',
  afterward: thenOpen('batch'),
});

export function startBatch(): void {
  const [year, month] = periodOf(today()).split('-');
  openForm(openingForm, openBatch.title, { after: { type: '3', date: today(), year, month } });
}

const headerForm = formFor(changeHeader, () => headerFields(false), { base: ['after'] });

export function startHeaderChange(batch: Batch): void {
  const before = writeHeader(batch);
  openForm(headerForm, changeHeader.title, { batchId: batch.id, before, after: before });
}

export const deletionForm = formFor(deleteBatch, () => [REASON], {
  intro: 'Its lines are deleted too. It stays in the batch log.',
  submitLabel: 'Delete the batch',
  afterward: () => ({ to: 'batches' }),
});

export const turnBackForm = formFor(turnBackBatch, () => [
  choice('how', 'Decision', { return: 'Return it to the processor', hold: 'Hold it here' }, 12, {
    initial: 'return',
  }),
  REASON,
]);

export const preAuditForm = formFor(decidePreAudit, () => [
  choice('how', 'Decision', { pass: 'Pass it, and post', return: 'Return it to the office' }, 12, {
    initial: 'pass',
  }),
  field('reason', 'Reason', 'text', 12, optional),
]);

export const overrideForm = formFor(overrideFunds, () => [REASON], {
  intro: 'The voucher posts at once, and the account is marked as overspent.',
  submitLabel: 'Override',
});

export const itemsForm = formFor(
  saveItems,
  () => [
    {
      name: 'items',
      label: 'Item lines',
      kind: 'list',
      noun: 'item',
      optional: true,
      fields: [
        field('quantity', 'Quantity', 'number', 2),
        field('unit', 'Unit', 'text', 2, optional),
        field('description', 'Description', 'text', 5),
        field('price', 'Price', 'money', 3),
      ],
    },
  ],
  { width: 720 },
);

const adjusterForm = formFor(enterAdjusterVoucher, (input) => [
  choice('vendor', 'Loss adjuster', offered(input, 'vendors')),
  field('invoice', 'Voucher reference', 'text', 6),
  field('invoiceDate', 'Date claimed', 'date', 6, { initial: today() }),
  field('memo', 'Program and claims', 'text'),
  field('hours', 'Hours', 'number', 3),
  field('hourlyRate', 'Hourly rate', 'money', 3),
  field('miles', 'Miles', 'number', 3, { initial: '0' }),
  field('mileageRate', 'Rate a mile', 'money', 3, { initial: '0' }),
  field('expenses', 'Other expenses', 'money', 6, { initial: '0' }),
  choice('fund', 'Fund', offered(input, 'funds'), 12, { initial: Object.keys(offered(input, 'funds'))[0] }),
  choice('program', 'Program charged', offered(input, 'programs')),
]);

export async function startAdjusterVoucher(batchId: string): Promise<void> {
  const { funds, programs } = await offeredCodes();
  const vendors = Object.fromEntries((await ask(vendorList, null)).map(({ id, label }) => [id, label]));
  openForm(adjusterForm, enterAdjusterVoucher.title, { batchId, vendors, funds, programs });
}

export const BATCH_FORMS = [
  openingForm,
  headerForm,
  deletionForm,
  turnBackForm,
  preAuditForm,
  overrideForm,
  itemsForm,
  adjusterForm,
];
