import { z } from 'zod';
import { formatNumber } from '../../../kernel/format.ts';
import { type Decimal, ZERO } from '../../../kernel/money.ts';
import { businessDate, quantity as decimalPlaces } from '../../../kernel/schemas.ts';
import type { GrossLine } from '../../../payments/lines.ts';
import type { Sheet } from '../arithmetic/sheet.ts';
import { blankOr, unitRate } from '../inputs.ts';
import type { Position } from '../model/position.ts';
import { principalOf, quantityIn } from '../model/position.ts';
import { chosenLots, type Taking } from '../model/release.ts';
import type { Gain } from '../model/transaction.ts';

export const repaymentRequest = z.object({
  lots: chosenLots,
  /** In place of the posted price. */
  value: blankOr(unitRate),
  /** Rice is valued at the loan rate times a world market index. */
  index: blankOr(decimalPlaces(4)),
  /** For a market repayment after maturity, under a marketing authorization. */
  deliveredOn: blankOr(businessDate),
});

export type Request = z.output<typeof repaymentRequest>;

export interface Quote {
  readonly takings: readonly Taking[];
  readonly due: Decimal;
  readonly interest: Decimal;
  readonly waived: Decimal;
  /** Principal that is not repaid: the gain that is allowed. */
  readonly forgiven: Decimal;
  readonly gains: readonly Gain[];
  readonly lines: readonly GrossLine[];
  /** The lots that were repaid below principal. */
  readonly gainedOn: readonly string[];
  readonly change: Partial<Position>;
}

export const NO_GAIN = { waived: ZERO, forgiven: ZERO, gains: [], lines: [], gainedOn: [], change: {} };

export function showPrincipal(sheet: Sheet, takings: readonly Taking[]): Decimal {
  return sheet.show('Principal', principalOf(takings), 'dollars', `On ${formatNumber(quantityIn(takings))}`);
}
