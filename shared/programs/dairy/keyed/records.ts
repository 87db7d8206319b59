import type { Application } from '../../../applications/records.ts';
import { unique } from '../../../kernel/collections.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { keyOf } from '../../../kernel/ids.ts';
import type { Money } from '../../../kernel/money.ts';
import { defineTable } from '../../../kernel/store/table.ts';
import type { OperationKey } from '../operations.ts';

/** An amount from a national gross payment report. It takes the place of the calculated one (MPP-10). */
export interface KeyedAmount {
  readonly producerId: string;
  readonly period: number;
  readonly gross: Money;
  readonly by: string;
  readonly on: BusinessDate;
  readonly version: number;
}

/** One tract's keyed amounts for a year. The tract need not be registered (2-MPP par. 179). */
export interface KeyedSheet extends OperationKey {
  readonly year: number;
  readonly amounts: readonly KeyedAmount[];
}

export function sheetKeyOf({ county, year, tractNumber }: Omit<KeyedSheet, 'amounts'>): string {
  return keyOf(county, year, tractNumber);
}

export function payeesOn({ amounts }: KeyedSheet): string[] {
  return unique(amounts.map(({ producerId }) => producerId));
}

/** A contract that is approved, or has had lines, carries its tract's keyed amounts, and ends them when it ends. */
export function governsKeyedAmounts({ approved, lineIds }: Application): boolean {
  return approved !== null || lineIds.length > 0;
}

export const keyedSheets = defineTable<KeyedSheet, 'producer'>({
  name: 'dairyKeyedAmounts',
  key: sheetKeyOf,
  indexes: { producer: payeesOn },
  scope: (sheet) => ({ counties: [sheet.county], brings: payeesOn(sheet) }),
});
