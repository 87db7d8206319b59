import { keysOf } from '../../kernel/collections.ts';

/** How a cell is read: `code` in capitals, `flag` as Y or N, and a width as digits that a spreadsheet may have cut short. */
export type CellForm = 'text' | 'code' | 'date' | 'money' | 'flag' | 'year' | number;

export interface FieldFacts {
  readonly label: string;
  readonly form: CellForm;
  readonly maxLength: number;
  /** Other headings that mean it in a spreadsheet. */
  readonly aliases: readonly string[];
}

function cell(label: string, form: CellForm, maxLength: number, ...aliases: string[]): FieldFacts {
  return { label, form, maxLength, aliases };
}

/** What is keyed once for a voucher (F-17 sec. 7-2). */
export const VOUCHER_FIELDS = {
  vendor: cell('Vendor', 'text', 200, 'payee', 'vendor name', 'supplier', 'employee'),
  invoice: cell('Invoice', 'text', 30, 'invoice number', 'invoice no', 'claim'),
  invoiceDate: cell('Invoice date', 'date', 10, 'date'),
  total: cell('Invoice total', 'money', 16, 'certified amount', 'gross'),
  receivedOn: cell('Received', 'date', 10, 'invoice received'),
  goodsOn: cell('Goods received', 'date', 10),
  terms: cell('Terms', 'code', 6),
  dueDate: cell('Due date', 'date', 10, 'due'),
  discount: cell('Discount', 'money', 16),
  isForced: cell('Force 30 days', 'flag', 1),
  isExempt: cell('No prompt pay', 'flag', 1, 'exempt', 'PPE'),
  kind: cell('Kind', 'code', 1),
  customerAccount: cell('Our account', 'text', 15, 'customer account'),
  purchaseOrder: cell('Purchase order', 'text', 30, 'PO'),
  memo: cell('Memo', 'text', 30),
  printsMemo: cell('Print memo', 'flag', 1),
  isReported: cell('1099', 'flag', 1),
  hold: cell('Hold', 'code', 3, 'hold reason'),
  certifiedBy: cell('Certified by', 'text', 60, 'certifying official'),
  certifiedOn: cell('Certified on', 'date', 10),
  isCopy: cell('Copy', 'flag', 1),
  isInLieu: cell('In lieu of original', 'flag', 1),
  isSpecial: cell('Special handling', 'flag', 1),
  number: cell('Voucher number', 'code', 8, 'voucher'),
  date: cell('Voucher date', 'date', 10),
  month: cell('Month', 2, 2, 'fiscal month'),
  certificate: cell('Deposit certificate', 'code', 12, 'certificate'),
  depositDate: cell('Deposit date', 'date', 10),
} as const;

/** What is keyed for each funding line (CARS 70230, screen S401). */
export const LINE_FIELDS = {
  amount: cell('Amount', 'money', 16),
  code: cell('Entry', 'code', 3, 'transaction code', 'TC'),
  object: cell('Object', 4, 4, 'object code'),
  fund: cell('Fund', 4, 4),
  fundingYear: cell('Fund year', 'year', 4, 'funding year', 'FFY'),
  program: cell('Program', 3, 3),
  revenue: cell('Revenue source', 5, 5, 'revenue'),
  account: cell('Ledger account', 'text', 30),
  costCode: cell('Cost code', 'code', 8),
  document: cell('Document', 'code', 8, 'current document'),
  documentSuffix: cell('Document suffix', 2, 2),
  reference: cell('Against', 'code', 8, 'reference document', 'obligation'),
  referenceSuffix: cell('Against suffix', 2, 2, 'reference suffix'),
  modifier: cell('Part/final', 'code', 1, 'modifier', 'P/F'),
  description: cell('Description', 'text', 50),
  officeReference: cell('Office reference', 'text', 9),
  checkNumber: cell('Check number', 'text', 11, 'check'),
  checkDate: cell('Check date', 'date', 10),
  bankCode: cell('Bank code', 4, 4),
  office: cell('Office', 5, 5),
  reversal: cell('Reversal', 'code', 1),
  override: cell('Override', 'code', 1, 'funds override'),
  overrideReason: cell('Override reason', 'text', 50),
} as const;

export type VoucherField = keyof typeof VOUCHER_FIELDS;
export type LineField = keyof typeof LINE_FIELDS;
export type FieldName = VoucherField | LineField;

export const FIELDS: Readonly<Record<FieldName, FieldFacts>> = { ...VOUCHER_FIELDS, ...LINE_FIELDS };
export const FIELD_NAMES: readonly FieldName[] = keysOf(FIELDS);

/** Cells are kept as text, so that a bad one can be stored, shown and corrected. A blank one is left out. */
export type Cells<Name extends FieldName = FieldName> = Readonly<Partial<Record<Name, string>>>;

export function isVoucherField(name: string): name is VoucherField {
  return name in VOUCHER_FIELDS;
}

export const VOUCHER_KINDS = {
  I: 'Invoice',
  U: 'Utility bill',
  M: 'Medical bill',
  L: 'Loss adjuster',
} as const;

/** F-17 sec. 14-1. */
export const HOLD_REASONS = {
  MAN: 'Manual',
  VEN: 'Vendor',
  INS: 'Inspection',
  RET: 'Retention',
  SPO: 'Special order',
  PRV: 'Price variance',
  SHP: 'Over or under shipped',
  TIM: 'Shipped early or late',
  INV: 'Over invoiced',
  LIM: 'Over limit',
} as const;

/** Terms under which the due date and discount are keyed. */
export const KEYED_TERMS = '99';
