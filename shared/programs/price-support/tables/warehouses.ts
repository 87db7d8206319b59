import { z } from 'zod';
import { keysOf } from '../../../kernel/collections.ts';
import { choice, field, optionalField } from '../../../kernel/fields.ts';
import { simplify } from '../../../kernel/format.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { businessDate, money, oneOf, text } from '../../../kernel/schemas.ts';
import type { RowOf } from '../../../tables/load-table.ts';
import { defineReferenceTable } from '../../../tables/reference-table.ts';
import { WAREHOUSE_GROUPS } from '../commodities.ts';
import { CLASS_FIELD, COMMODITY_FIELD, countyField, QUALITY_FIELDS } from '../fields.ts';
import {
  blankOr,
  crop,
  dailyRate,
  GRADES,
  grade,
  otherCounty,
  percentPoints,
  positiveQuantity,
  quality,
  remark,
  unitRate,
} from '../inputs.ts';
import { COUNTY_TABLE } from './rates.ts';

/** 12-PS par. 1434. */
export const warehouseRates = defineReferenceTable({
  ...COUNTY_TABLE,
  id: 'warehouse-rates',
  title: 'Approved warehouses and their rates',
  description: 'A receipt’s charges count only up to these.',
  yearless: true,
  row: z.object({
    warehouse: text,
    group: oneOf(WAREHOUSE_GROUPS),
    effectiveOn: businessDate,
    name: text,
    inCounty: otherCounty,
    storageRate: dailyRate,
    inRate: unitRate,
    outRate: unitRate,
  }),
  key: ['warehouse', 'group', 'effectiveOn'],
  fields: [
    field('warehouse', 'Warehouse code', 'text', 4),
    choice('group', 'Group', WAREHOUSE_GROUPS, 4),
    field('effectiveOn', 'Effective', 'date', 4),
    field('name', 'Name', 'text', 8),
    countyField('inCounty'),
    field('storageRate', 'Daily storage', 'money', 4),
    field('inRate', 'In charge', 'money', 4),
    field('outRate', 'Out charge', 'money', 4),
  ],
});

const MODES = { R: 'Rail', B: 'Barge', A: 'Truck', T: 'Truck with transit' } as const;
const mode = blankOr(oneOf(keysOf(MODES)));

/** What a warehouse charges for one lot. The in and out charges are those the producer has prepaid. */
export const charges = z.object({
  storageRate: blankOr(dailyRate),
  inRate: blankOr(unitRate),
  outRate: blankOr(unitRate),
});

export type Charges = z.output<typeof charges>;

export type Approved = Pick<RowOf<typeof warehouseRates>, 'inCounty' | keyof Charges>;

export const CHARGE_FIELDS = [
  optionalField('storageRate', 'Daily storage', 'money', 4),
  optionalField('inRate', 'Prepaid in', 'money', 4),
  optionalField('outRate', 'Prepaid out', 'money', 4),
];

/** 12-PS par. 422 to 424. */
export const warehouseReceipts = defineReferenceTable({
  ...COUNTY_TABLE,
  id: 'warehouse-receipts',
  title: 'Warehouse receipts',
  description: 'Enter or import receipts here, then choose them for a loan, transfer or LDP.',
  row: z.object({
    warehouse: text,
    number: text,
    ...crop.shape,
    issuedOn: businessDate,
    receivedOn: businessDate,
    paidThrough: blankOr(businessDate),
    pounds: positiveQuantity,
    quantity: positiveQuantity,
    ...charges.shape,
    inMode: mode,
    outMode: mode,
    unpaidCharges: blankOr(money),
    ...quality.shape,
    supplementalGrade: grade,
    supplementalTestWeight: blankOr(positiveQuantity),
    supplementalProtein: percentPoints,
    supplementalMillingYield: percentPoints,
    otherFactors: remark,
  }),
  key: ['warehouse', 'number'],
  fields: [
    field('warehouse', 'Warehouse code', 'text', 6),
    field('number', 'Receipt', 'text', 6),
    COMMODITY_FIELD,
    CLASS_FIELD,
    field('quantity', 'Net quantity', 'number', 4),
    field('issuedOn', 'Issued', 'date', 4),
    field('receivedOn', 'Received', 'date', 4),
    field('pounds', 'Net pounds', 'number', 4),
    ...CHARGE_FIELDS,
    optionalField('paidThrough', 'Storage paid through', 'date', 4),
    choice('inMode', 'In by', MODES, 4, { optional: true }),
    choice('outMode', 'Out by', MODES, 4, { optional: true }),
    ...QUALITY_FIELDS,
    choice('supplementalGrade', 'Supplemental grade', GRADES, 4, { optional: true }),
    optionalField('supplementalTestWeight', 'Supplemental test weight', 'number', 4),
    optionalField('supplementalProtein', 'Supplemental protein', 'number', 4),
    optionalField('supplementalMillingYield', 'Supplemental milling yield', 'number', 4),
    optionalField('unpaidCharges', 'Unpaid receiving charges', 'money', 4),
    optionalField('otherFactors', 'Other factors', 'text', 8, { hint: 'Subclass, damage' }),
  ],
});

export type WarehouseReceipt = RowOf<typeof warehouseReceipts>;

/** Names one piece of paper, in whichever county and however it was typed. */
export function receiptKeyOf({ warehouse, number }: Pick<WarehouseReceipt, 'warehouse' | 'number'>): string {
  return keyOf(simplify(warehouse), simplify(number).replace(/^0+/, ''));
}
