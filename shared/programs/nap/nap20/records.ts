import { keyOf } from '../../../kernel/ids.ts';
import type { Money } from '../../../kernel/money.ts';
import { countyScope, defineTable } from '../../../kernel/store/table.ts';

/** An overpayment that the office determined and keyed. It holds down what the worksheet earns (NAP-20). */
export interface KeyedOverpayment {
  readonly id: string;
  readonly county: string;
  readonly applicationId: string;
  readonly payeeId: string;
  readonly group: string;
  /** The member of a joint operation, and otherwise the payee. */
  readonly producerId: string;
  /** What still stands of it. */
  readonly amount: Money;
  /** Before any was keyed: what passed their own tests and limit, and what of that was paid. */
  readonly passed: Money;
  readonly paid: Money;
  readonly debtIds: readonly string[];
}

export const keyedOverpayments = defineTable<KeyedOverpayment, 'producer'>({
  name: 'nap20Overpayments',
  key: (keyed) => keyOf(keyed.county, keyed.id),
  indexes: { producer: ({ payeeId, producerId }) => [payeeId, producerId] },
  scope: countyScope,
});
