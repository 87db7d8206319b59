import { z } from 'zod';
import { keysOf } from '../../../kernel/collections.ts';
import { formula, type Step, step } from '../../../kernel/explanation.ts';
import { formatNumber } from '../../../kernel/format.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { present } from '../../../kernel/invariant.ts';
import { type DecimalText, decimal, sum } from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { oneOf, quantity, year } from '../../../kernel/schemas.ts';
import { countyScope, defineTable } from '../../../kernel/store/table.ts';
import { rowStep } from '../../../tables/load-table.ts';
import type { Crops } from '../crops.ts';
import { FIGURES, T_YIELD_FILLS } from '../parameters.ts';
import { statusFrom } from '../status.ts';
import type { UnitKey } from '../units.ts';

export const YEAR_KINDS = { actual: 'Actual', assigned: 'Assigned' } as const;

/** 7 U.S.C. 7333(e). */
const FEWEST_YEARS = 4;
export const MOST_YEARS = 10;

const amount = quantity(2).nullable().default(null);

export const yieldYear = z
  .object({ year, kind: oneOf(keysOf(YEAR_KINDS)), acres: amount, production: amount, previousYield: amount })
  .refine(({ kind, acres }) => kind !== 'actual' || Number(acres) > 0, {
    path: ['acres'],
    error: 'Enter the acres planted.',
  })
  .refine(({ kind, production }) => kind !== 'actual' || production !== null, {
    path: ['production'],
    error: 'Enter the production, or 0 if there was none.',
  })
  .refine(({ kind, previousYield }) => kind !== 'assigned' || previousYield !== null, {
    path: ['previousYield'],
    error: 'Enter the approved yield that was in force.',
  });

type YieldYear = z.output<typeof yieldYear>;

export interface YieldKey extends UnitKey {
  readonly crop: string;
}

/** A unit's production history for one row of the crop table (CCC-452). */
export interface YieldHistory extends YieldKey {
  /** Latest first. */
  readonly years: readonly YieldYear[];
  readonly adjustment: { readonly yield: DecimalText; readonly reason: string; readonly by: string } | null;
}

export function yieldKeyOf({ county, year: cropYear, unitNumber, crop }: YieldKey): string {
  return keyOf(county, cropYear, unitNumber, crop);
}

export const yieldHistories = defineTable<YieldHistory>({
  name: 'napYields',
  key: yieldKeyOf,
  scope: countyScope,
});

export interface ApprovedYield {
  readonly steps: readonly Step[];
  readonly approved: Step;
}

function yieldIn(entry: YieldYear, assignedShare: () => Step): Step {
  const label = `${entry.year} ${entry.kind} yield`;
  if (entry.kind === 'assigned') {
    const part = assignedShare();
    const previous = step('', present(entry.previousYield, 'the previous yield'), 'number');
    const value = decimal(previous.value).times(part.value).toDecimalPlaces(2);
    return step(label, value, 'number', { formula: formula`${previous} × ${part}`, status: part.status });
  }
  const [production, acres] = [present(entry.production, 'production'), present(entry.acres, 'acres')];
  return step(label, decimal(production).dividedBy(acres).toDecimalPlaces(2), 'number', {
    formula: `${formatNumber(production)} ÷ ${formatNumber(acres)} acres`,
  });
}

/** Fewer than four years are filled out with a part of the county's expected yield. */
function fillsFor(
  history: YieldHistory,
  crops: Crops,
  parameters: Parameters,
): { inputs: Step[]; fills: Step[] } {
  const parameter = T_YIELD_FILLS[history.years.length];
  if (!parameter) return { inputs: [], fills: [] };
  const crop = crops.require(history.crop);
  const expected = rowStep('T-yield', crops.figure(crop, 'expectedYield'), 'number', crop);
  const part = parameters.step(parameter, history.year);
  const filled = step('Each missing year', decimal(expected.value).times(part.value), 'number', {
    formula: formula`${expected} × ${part}`,
  });
  return { inputs: [expected, part, filled], fills: Array(FEWEST_YEARS - history.years.length).fill(filled) };
}

/** NAP-04: the simple mean of four to ten years, unless the committee has set another figure. */
export function approvedYieldOf(history: YieldHistory, crops: Crops, parameters: Parameters): ApprovedYield {
  const onRecord = history.years.map((entry) =>
    yieldIn(entry, () => parameters.step(FIGURES.assignedYield, history.year)),
  );
  if (history.adjustment) {
    const { yield: adjusted, reason } = history.adjustment;
    const approved = step('Approved yield', adjusted, 'number', {
      source: `Set by the committee: ${reason}`,
    });
    return { steps: [...onRecord, approved], approved };
  }
  const { inputs, fills } = fillsFor(history, crops, parameters);
  const values = [...onRecord, ...fills].map(({ value }) => value);

  const approved = step('Approved yield', sum(values).dividedBy(values.length).toDecimalPlaces(2), 'number', {
    formula: `(${values.map(formatNumber).join(' + ')}) ÷ ${values.length}`,
    source: '7 U.S.C. 7333(e)',
    ...statusFrom([...onRecord, ...inputs]),
  });
  return { steps: [...onRecord, ...inputs, approved], approved };
}
