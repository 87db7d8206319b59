import type { FieldName } from './fields.ts';

export interface FieldEdit {
  readonly label: string;
  /** The cell that a failure is shown at. */
  readonly at: FieldName;
  /** The edit when it is required but blank, and when it is not allowed but filled. */
  readonly blank?: string;
  readonly filled?: string;
}

function edit(label: string, at: FieldName, blank?: string, filled?: string): FieldEdit {
  return { label, at, blank, filled };
}

const RULED = {
  office: edit('office', 'office', 'E01', 'E02'),
  reversal: edit('reversal', 'reversal', undefined, 'E07'),
  costCode: edit('cost code', 'costCode', 'E09', 'E10'),
  fund: edit('fund', 'fund', 'E12', 'E13'),
  object: edit('object', 'object', 'E16', 'E17'),
  fundingYear: edit('funding year', 'fundingYear', undefined, 'E24'),
  number: edit('voucher number', 'number', 'E27', 'E28'),
  document: edit('document number', 'document', 'E31', 'E32'),
  reference: edit('reference document', 'reference', 'E36', 'E37'),
  account: edit('ledger account', 'account', 'E41', 'E42'),
  modifier: edit('part or final mark', 'modifier', 'E44', 'E45'),
  revenue: edit('revenue source', 'revenue', 'E47', 'E48'),
  vendorName: edit('vendor', 'vendor', 'E52', 'E53'),
  vendorAddress: edit("vendor's address", 'vendor', 'E56', 'E57'),
  program: edit('program', 'program', 'E63', 'E64'),
  override: edit('funds override', 'override', 'E77', 'E78'),
  bankCode: edit('bank code', 'bankCode', 'E80', 'E80'),
  checkDate: edit('check date', 'checkDate', 'E81', 'E82'),
  checkNumber: edit('check number', 'checkNumber', 'E84', 'E85'),
  dueDate: edit('due date', 'dueDate', 'EB2', 'EB3'),
  invoice: edit('invoice number', 'invoice', 'EB7', 'EB8'),
  officeReference: edit('office reference', 'officeReference', 'EC2', 'EC3'),
  documentControl: edit('document number, for document control', 'document', 'E94'),
  referenceControl: edit('reference document, for document control', 'reference', 'E95'),
  listControl: edit("batch's list number, for document control", 'code', 'E96'),
  voucherControl: edit('voucher number, for document control', 'number', 'E97'),
} as const;

export type RuledField = keyof typeof RULED;

/** The fields that a transaction code may require or bar, with the edits that enforce it (CARS 70250). */
export const FIELD_EDITS: Readonly<Record<RuledField, FieldEdit>> = RULED;
