import { type Step, step } from '../../../kernel/explanation.ts';
import type { Decimal } from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { rowStep } from '../../../tables/load-table.ts';
import type { CROP_FIGURES, Crop, Crops } from '../crops.ts';

/** What one pay group's lines are figured with. */
export interface Setting {
  readonly crops: Crops;
  readonly parameters: Parameters;
  /** The share of the yield or value that is covered, and of the price that is paid (NAP-01). */
  readonly coverageLevel: Step;
  readonly paymentLevel: Step;
  /** Under buy-up, the most value that is covered. */
  readonly maximumValue: string | null;
  isNoticeApproved(cropKey: string): boolean;
  approvedYield(cropKey: string): Step;
}

export type Part = 'yield' | 'prevented' | 'value' | 'grazing';

/** One line of a worksheet. Lines of one part have the same items, in the order of the form. */
export interface SheetLine {
  readonly part: Part;
  readonly crop: Crop;
  readonly stage: string;
  readonly isNoticeApproved: boolean;
  readonly items: Readonly<Record<string, Step>>;
}

/** Halves go away from zero, so a gain and a loss of one size cancel. */
export function figured(
  label: string,
  value: Decimal,
  places: number,
  formula: string,
  unit: Step['unit'] = 'number',
): Step {
  return step(label, value.toDecimalPlaces(places), unit, { formula });
}

export function tableStep(
  label: string,
  crop: Crop,
  name: keyof typeof CROP_FIGURES,
  { crops }: Setting,
): Step {
  return rowStep(label, crops.figure(crop, name), name === 'price' ? 'dollars' : 'number', crop);
}

/** NAP-08: with no approved notice a loss pays nothing, but a gain still counts (1-NAP par. 1283 B, items 25, 40). */
export function amountOf(value: Decimal, formula: string, isNoticeApproved: boolean): Step {
  return isNoticeApproved || value.lte(0)
    ? figured('Amount', value, 0, formula, 'dollars')
    : step('Amount', '0', 'dollars', { formula: `${formula}, but no notice of loss is approved` });
}
