import type { BusinessDate } from '../../kernel/dates.ts';
import { formula, type Step, step } from '../../kernel/explanation.ts';
import { present } from '../../kernel/invariant.ts';
import { type DecimalText, decimal, type Money, roundTo, sum, toMoney, ZERO } from '../../kernel/money.ts';
import type { Parameters } from '../../kernel/parameters.ts';
import {
  cropAmount,
  figureSteps,
  livestockAmount,
  milkAmount,
  poultryAmount,
  salesAmount,
  type Worked,
} from './amounts.ts';
import { type Details, MILK } from './application.ts';
import { ADDED_SALES_COMMODITIES, AMENDMENTS, isOn, POULTRY, TOBACCO } from './parameters.ts';
import type { FundName } from './terms.ts';

/** The sales scale runs once over all of them, so they are paid as one line. */
const POOLED_SALES = 'Sales commodities';

export type Part = 'Dairy' | 'Eggs and broilers' | 'Livestock' | 'Sales' | 'Crops';

/** One row of AD-3117, with what it earns. */
export interface Item {
  readonly part: Part;
  readonly commodity: string;
  readonly quantity: DecimalText;
  readonly unit: string;
  /** For a crop it is a yield, since acres have no override. */
  readonly override: DecimalText | null;
  readonly rate: string;
  readonly amount: Money;
}

/** One gross amount for the payment process, and the rows behind it. */
export interface Earning {
  readonly fund: FundName;
  readonly commodity: string;
  readonly amount: Money;
  readonly steps: readonly Step[];
  readonly items: readonly Item[];
}

export function dissolutionOf({ dissolvedOn, overrides }: Details): BusinessDate | null {
  return overrides?.dissolvedOn ?? dissolvedOn;
}

function overrideOf({ overrides }: Details, commodity: string): DecimalText | undefined {
  return overrides?.figures[commodity];
}

type Row = Pick<Item, 'part' | 'commodity' | 'quantity' | 'unit'>;

function single(
  details: Details,
  row: Row,
  { amount, steps, rate }: Worked,
  inputs: readonly Step[] = [],
): Earning {
  const { commodity } = row;
  const item = { ...row, override: overrideOf(details, commodity) ?? null, rate, amount };
  return { fund: 'CCC', commodity, amount, steps: [...inputs, ...steps], items: [item] };
}

function counted(details: Details, row: Row, label: string, work: (figure: Step) => Worked): Earning {
  const [inputs, figure] = figureSteps(
    step(label, row.quantity, 'number'),
    overrideOf(details, row.commodity),
  );
  return single(details, row, work(figure), inputs);
}

function milk(details: Details, parameters: Parameters): Earning[] {
  if (details.milkPounds === null) return [];
  const row: Row = { part: 'Dairy', commodity: MILK, quantity: details.milkPounds, unit: 'pound' };
  return [
    counted(details, row, 'Pounds produced, April to August', (pounds) =>
      milkAmount(pounds, dissolutionOf(details), parameters),
    ),
  ];
}

function poultry(details: Details, parameters: Parameters): Earning[] {
  return details.poultry.map(({ commodity, production, beganIn2020 }) => {
    const { unit } = present(POULTRY.get(commodity), commodity);
    const row: Row = { part: 'Eggs and broilers', commodity, quantity: production, unit };
    const label = `${beganIn2020 ? '2020 production to the application date' : '2019 production'} (${unit})`;
    return counted(details, row, label, (figure) => poultryAmount(commodity, figure, parameters));
  });
}

function livestock(details: Details, limits: number, parameters: Parameters): Earning[] {
  return details.livestock.map(({ commodity, head }) =>
    counted(
      details,
      { part: 'Livestock', commodity, quantity: head, unit: 'head' },
      'Head owned, without breeding stock',
      (figure) => livestockAmount(commodity, figure, limits, parameters),
    ),
  );
}

function crops(details: Details, parameters: Parameters): Earning[] {
  return (details.crops ?? []).map((crop) =>
    single(
      details,
      { part: 'Crops', commodity: crop.crop, quantity: crop.acres, unit: 'acre' },
      cropAmount(crop, overrideOf(details, crop.crop), parameters),
    ),
  );
}

type Sale = Details['sales'][number];

/** CFAP-19 (c). */
function statedSales({ commodity, sales, sales2018, indemnities }: Sale, parameters: Parameters): Step {
  if (!isOn(parameters, AMENDMENTS.otherSales)) return step(`${commodity}, 2019 sales`, sales, 'dollars');
  const base = step(`${commodity}, ${sales2018 === null ? 2019 : 2018} sales`, sales2018 ?? sales, 'dollars');
  if (indemnities === null) return base;
  const notes = { formula: formula`${base} + ${step('', indemnities, 'dollars')}` };
  return step(`${base.label} and indemnities`, sum([base.value, indemnities]), 'dollars', notes);
}

/** For reports the amount is spread by sales, with the remainder on the last row (CFAP-10). */
function pool(
  details: Details,
  fund: FundName,
  commodity: string,
  sales: readonly Sale[],
  parameters: Parameters,
): Earning[] {
  if (sales.length === 0) return [];
  const rows = sales.map((sale) => {
    const stated = statedSales(sale, parameters);
    const override = overrideOf(details, sale.commodity);
    const [inputs, { value }] = figureSteps(stated, override);
    return { commodity: sale.commodity, quantity: stated.value, override: override ?? null, inputs, value };
  });
  const total = sum(rows.map(({ value }) => value));
  const { amount, steps, rate } = salesAmount(total, parameters);
  const parts = rows.map(({ value }) =>
    total.isZero() ? ZERO : roundTo(decimal(amount).times(value).dividedBy(total), '0.01'),
  );
  const last = rows.findLastIndex(({ value }) => !decimal(value).isZero());
  const items = rows.map(({ inputs: _inputs, value: _value, ...row }, place): Item => {
    const remainder = place === last ? decimal(amount).minus(sum(parts)) : ZERO;
    return {
      ...row,
      part: 'Sales',
      unit: 'dollar',
      rate,
      amount: toMoney(remainder.plus(parts[place] ?? ZERO)),
    };
  });
  const pooled =
    rows.length > 1
      ? [
          step('Sales, pooled', total, 'dollars', {
            status: 'assumed',
            source: 'The scale runs once over all sales but tobacco',
          }),
        ]
      : [];
  return [
    { fund, commodity, amount, steps: [...rows.flatMap(({ inputs }) => inputs), ...pooled, ...steps], items },
  ];
}

/** All that an application earns, CCC first. `limits` is how many payment limits the producer has. */
export function earningsOf(details: Details, limits: number, parameters: Parameters): Earning[] {
  const sales = details.sales.filter(
    ({ commodity }) =>
      !ADDED_SALES_COMMODITIES.includes(commodity) || isOn(parameters, AMENDMENTS.addedCommodities),
  );
  const isTobacco = ({ commodity }: Sale): boolean => commodity === TOBACCO;
  return [
    ...milk(details, parameters),
    ...poultry(details, parameters),
    ...livestock(details, limits, parameters),
    ...pool(
      details,
      'CCC',
      POOLED_SALES,
      sales.filter((sale) => !isTobacco(sale)),
      parameters,
    ),
    ...crops(details, parameters),
    ...pool(details, 'CARES', TOBACCO, sales.filter(isTobacco), parameters),
  ];
}
