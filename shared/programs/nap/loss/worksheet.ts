import { formula, type Step, step } from '../../../kernel/explanation.ts';
import { formatMoney, simplify } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { type Decimal, decimal, notBelowZero, sum } from '../../../kernel/money.ts';
import { type Crop, labelOfCrop } from '../crops.ts';
import { grazingLines } from './grazing-loss.ts';
import { type LossLines, STAGES } from './lines.ts';
import type { Part, Setting, SheetLine } from './sheet.ts';
import { valueLines } from './value-loss.ts';
import { plantedLine, preventedLines } from './yield-loss.ts';

/** A gain on these also offsets the group's value and grazing losses (1-NAP par. 1283 B, item 41). */
const OFFSETTING_CROPS = {
  from: 2002,
  names: ['ginseng', 'floriculture', 'flowers', 'alfalfa', 'grass', 'mixedforage'],
};
const OFFSETTING_USES = { from: 2003, uses: ['RS', 'SE'] };

/** Every figure of CCC-576A, A-1, B and C for one pay group. */
export interface Worksheet {
  readonly levels: readonly Step[];
  readonly lines: readonly SheetLine[];
  readonly preventedSteps: readonly Step[];
  readonly grazingSteps: readonly Step[];
  readonly carriesGain: boolean;
  /** The sum of each part that has lines. */
  readonly totals: readonly Step[];
  readonly total: Step;
}

type Amounts = Readonly<Record<Part, readonly Decimal[]>>;

const TOTAL_LABELS: Readonly<Record<Part, string>> = {
  yield: 'Harvested and unharvested',
  value: 'Value loss',
  grazing: 'Grazing',
  prevented: 'Prevented planting',
};

function carriesGainIn(group: readonly Crop[], year: number): boolean {
  return group.some(
    ({ name, use }) =>
      (year >= OFFSETTING_CROPS.from && OFFSETTING_CROPS.names.includes(simplify(name))) ||
      (year >= OFFSETTING_USES.from && OFFSETTING_USES.uses.includes(use)),
  );
}

function amountsOf(
  { lines, grazingSteps }: Pick<Worksheet, 'lines' | 'grazingSteps'>,
  own: (amount: Decimal) => Decimal,
): Amounts {
  const of = (part: Part): Decimal[] =>
    lines
      .filter((line) => line.part === part)
      .map(({ items }) => own(decimal(present(items.amount, 'amount').value)));
  const grazing = grazingSteps.slice(-1).map(({ value }) => own(decimal(value)));
  return { yield: of('yield'), value: of('value'), prevented: of('prevented'), grazing };
}

function added(amounts: readonly Decimal[]): string {
  return amounts.map(formatMoney).join(' + ').replaceAll('+ -', '− ');
}

/** NAP-12 (items 41 to 43). A good yield never reduces prevented planting. */
function totalOf(amounts: Amounts, carriesGain: boolean): Pick<Worksheet, 'totals' | 'total'> {
  const partOf = (part: Part): Step => {
    const summed = sum(amounts[part]);
    const isFloored = summed.lt(0) && (part === 'prevented' || (part === 'yield' && !carriesGain));
    const text = added(amounts[part]) + (isFloored ? ', not below 0' : '');
    return step(TOTAL_LABELS[part], isFloored ? '0' : summed, 'dollars', { formula: text });
  };
  const used = (parts: readonly Part[]): Step[] =>
    parts.filter((part) => amounts[part].length > 0).map(partOf);
  const [netted, prevented] = [used(['yield', 'value', 'grazing']), used(['prevented'])];
  const net = sum(netted.map(({ value }) => value));
  const parts = added(netted.map(({ value }) => decimal(value)));
  const text = [net.lt(0) ? `(${parts}, not below 0)` : parts, ...prevented.map((one) => formula`${one}`)];
  const value = sum([notBelowZero(net), ...prevented.map((one) => one.value)]);
  const total = step('Pay group total', value, 'dollars', { formula: text.filter(Boolean).join(' + ') });
  return { totals: [...netted, ...prevented], total };
}

/** Pure. Gains offset losses only inside the one pay group (NAP-06). It refuses if a figure is missing. */
export function worksheetFor(given: LossLines, group: readonly Crop[], setting: Setting): Worksheet {
  const prevented = preventedLines(given.yieldLines, setting);
  const grazing = grazingLines(given.grazingLines, setting);
  const planted = given.yieldLines
    .filter(({ stage }) => stage !== 'PP')
    .map((line) => plantedLine(line, setting));
  const sheet = {
    levels: [setting.coverageLevel, setting.paymentLevel],
    lines: [...planted, ...prevented.lines, ...valueLines(given.valueLines, setting), ...grazing.lines],
    preventedSteps: prevented.steps,
    grazingSteps: grazing.steps,
    carriesGain: carriesGainIn(group, setting.crops.year),
  };
  return {
    ...sheet,
    ...totalOf(
      amountsOf(sheet, (amount) => amount),
      sheet.carriesGain,
    ),
  };
}

/** NAP-13: a member's share is rounded line by line, and only then netted (1-NAP par. 1314 A, step 7). */
export function memberTotalOf(sheet: Worksheet, share: Decimal): Pick<Worksheet, 'totals' | 'total'> {
  return totalOf(
    amountsOf(sheet, (amount) => amount.times(share).toDecimalPlaces(0)),
    sheet.carriesGain,
  );
}

export function titleOf({ crop, stage }: SheetLine): string {
  return stage
    ? `${labelOfCrop(crop)}, ${STAGES[stage as keyof typeof STAGES].toLowerCase()}`
    : labelOfCrop(crop);
}

/** The worksheet as one list of steps, for "Why this amount?" */
export function stepsOf({ levels, lines, preventedSteps, grazingSteps, totals, total }: Worksheet): Step[] {
  const stepsIn = (part: Part): Step[] =>
    lines.flatMap((line, position) =>
      line.part === part
        ? Object.values(line.items).map((item, order) => ({
            ...item,
            label: `${position + 1}. ${order === 0 ? `${titleOf(line)}: ` : ''}${item.label}`,
          }))
        : [],
    );
  return [
    ...[...levels, ...stepsIn('yield'), ...preventedSteps, ...stepsIn('prevented')],
    ...[...stepsIn('value'), ...stepsIn('grazing'), ...grazingSteps, ...totals, total],
  ];
}
