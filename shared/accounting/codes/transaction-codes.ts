import type { EffectName } from '../funds/effects.ts';
import type { RuledField } from './field-rules.ts';

export const BATCH_TYPES = {
  '3': 'Invoices',
  '2': 'Travel',
  P: 'Petty cash',
  N: 'Obligations',
  '7': 'Deposits',
  '6': 'Office journal',
  '5': 'Center journal',
  '8': 'Budget',
} as const;

export type BatchType = keyof typeof BATCH_TYPES;

export function isPaymentBatch(type: string): boolean {
  return type === '2' || type === '3' || type === 'P';
}

/** Its lines balance one another, so they post as one document or not at all. */
export function isOneDocument(type: string): boolean {
  return type === '5' || type === '6' || type === '8';
}

export interface TransactionCode {
  readonly title: string;
  /** The batch types that allow it, a character each. */
  readonly batches: string;
  /** `allotment` means the quarter that the batch is in. */
  readonly effect: EffectName | 'allotment';
  readonly sign: 1 | -1;
  /** 0 writes no check, 1 leaves it to the system, and 2 records one written by hand. */
  readonly checkWriting: 0 | 1 | 2;
  /** It opens a control record, which must not exist yet. */
  readonly creates?: 'appropriation' | 'cash' | 'obligation' | 'advance';
  /** The kind of document that its reference must name. */
  readonly against?: 'obligation' | 'advance';
  /** The side on which it moves cash within the office. */
  readonly cashSide?: 'debit' | 'credit';
  readonly required: readonly RuledField[];
  readonly barred: readonly RuledField[];
}

const FUND = ['office', 'fund'] as const;
const APPROPRIATION = [...FUND, 'program'] as const;
const OBJECT = [...APPROPRIATION, 'object'] as const;
const CHECK = ['checkNumber', 'checkDate'] as const;
const NO_DOCUMENT = ['document', 'reference', 'modifier'] as const;
const NO_INVOICE = ['invoice', 'dueDate', ...CHECK] as const;
const BUDGET_BARS = [...NO_DOCUMENT, ...NO_INVOICE, 'object', 'revenue', 'account', 'vendorName'] as const;

type Differences = Partial<TransactionCode>;

function budget(title: string, effect: TransactionCode['effect'], more: Differences = {}): TransactionCode {
  return {
    title,
    batches: '8',
    effect,
    sign: 1,
    checkWriting: 0,
    required: APPROPRIATION,
    barred: BUDGET_BARS,
    ...more,
  };
}

function cash(title: string, effect: EffectName, more: Differences = {}): TransactionCode {
  return budget(title, effect, { required: FUND, barred: [...BUDGET_BARS, 'program'], ...more });
}

function payment(title: string, more: Differences = {}): TransactionCode {
  const rules = { required: [...OBJECT, 'invoice'], barred: [...NO_DOCUMENT, 'revenue', 'account'] } as const;
  return { title, batches: '23P', effect: 'expense', sign: 1, checkWriting: 1, ...rules, ...more };
}

function obligation(title: string, more: Differences): TransactionCode {
  const barred = [...NO_INVOICE, 'reference', 'modifier', 'revenue', 'account'] as const;
  return {
    title,
    batches: 'N',
    effect: 'obligation',
    sign: 1,
    checkWriting: 0,
    required: [...OBJECT, 'document'],
    barred,
    ...more,
  };
}

function obligationChange(title: string, sign: 1 | -1): TransactionCode {
  const rules = {
    required: [...OBJECT, 'reference'],
    barred: [...NO_INVOICE, 'document', 'modifier', 'revenue', 'account'],
  } as const;
  return obligation(title, { effect: 'obligationChange', sign, against: 'obligation', ...rules });
}

function journal(title: string, sign: 1 | -1): TransactionCode {
  const rules = {
    required: [...OBJECT, 'account'],
    barred: [...NO_DOCUMENT, ...NO_INVOICE, 'revenue'],
  } as const;
  return {
    title,
    batches: '56',
    effect: 'journal',
    sign,
    checkWriting: 0,
    cashSide: sign > 0 ? 'credit' : 'debit',
    ...rules,
  };
}

const DEPOSIT = { batches: '7', sign: 1, checkWriting: 0 } as const;

/** All assumed: no source gives FSA's codes. Their field rules can be changed as a reference table. */
export const TRANSACTION_CODES: Readonly<Record<string, TransactionCode>> = {
  EXP: payment('Expense'),
  CRD: payment('Credit', { sign: -1 }),
  LIQ: payment('Expense against an obligation', {
    batches: '3',
    against: 'obligation',
    required: [...OBJECT, 'invoice', 'reference', 'modifier'],
    barred: ['document', 'revenue', 'account'],
  }),
  MAN: payment('Paid by manual check', {
    batches: '3P',
    checkWriting: 2,
    required: [...OBJECT, 'invoice', ...CHECK, 'bankCode'],
  }),
  ADV: payment('Travel advance', {
    batches: '2',
    effect: 'advance',
    creates: 'advance',
    barred: ['reference', 'modifier', 'revenue', 'account'],
  }),
  ADL: payment('Travel paid from an advance', {
    batches: '2',
    effect: 'advanceUsed',
    against: 'advance',
    barred: ['document', 'revenue', 'account', ...CHECK],
  }),
  OBL: obligation('Obligation', { creates: 'obligation', required: [...OBJECT, 'document', 'vendorName'] }),
  YEO: obligation('Year-end obligation', { creates: 'obligation' }),
  OBI: obligationChange('Raise an obligation', 1),
  OBD: obligationChange('Lower an obligation', -1),
  REV: {
    ...DEPOSIT,
    title: 'Revenue',
    effect: 'revenue',
    required: [...FUND, 'revenue'],
    barred: [...NO_DOCUMENT, ...NO_INVOICE, 'object', 'program', 'account'],
  },
  REF: {
    ...DEPOSIT,
    title: 'Refund of an expense or advance',
    effect: 'refund',
    required: OBJECT,
    barred: ['document', 'modifier', ...NO_INVOICE, 'revenue', 'account'],
  },
  JDR: journal('Journal debit', 1),
  JCR: journal('Journal credit', -1),
  APP: budget('Original appropriation', 'original', { creates: 'appropriation' }),
  ALT: budget('Allotment for this quarter', 'allotment'),
  CSH: cash('Beginning cash', 'beginningCash', { creates: 'cash' }),
  AL1: budget('Allotment, first quarter', 'quarter1'),
  AL2: budget('Allotment, second quarter', 'quarter2'),
  AL3: budget('Allotment, third quarter', 'quarter3'),
  AL4: budget('Allotment, fourth quarter', 'quarter4'),
  RAP: budget('Reappropriation', 'reappropriated'),
  EXE: budget('Executive addition', 'executive'),
  LEG: budget('Legislative addition', 'legislative'),
  DEF: budget('Deficit appropriation', 'deficit'),
  TRI: budget('Appropriation transferred in', 'transfers'),
  TRO: budget('Appropriation transferred out', 'transfers', { sign: -1 }),
  RVN: budget('Reversion', 'reversions'),
  RES: budget('Restriction', 'restrictions'),
  CSA: cash('More cash received', 'cashTransfers'),
  CSR: cash('Cash returned', 'cashTransfers', { sign: -1 }),
  CTI: cash('Cash from another fund', 'cashTransfers', { cashSide: 'debit' }),
  CTO: cash('Cash to another fund', 'cashTransfers', { sign: -1, cashSide: 'credit' }),
};

export function transactionCode(code: string | undefined): TransactionCode | undefined {
  return code !== undefined && Object.hasOwn(TRANSACTION_CODES, code) ? TRANSACTION_CODES[code] : undefined;
}

export function codesAllowedIn(type: string): [string, TransactionCode][] {
  return Object.entries(TRANSACTION_CODES).filter(([, { batches }]) => batches.includes(type));
}
