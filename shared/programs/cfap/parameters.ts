import { simplify } from '../../kernel/format.ts';
import { assumed, type Figure, type Parameter, type Parameters, sourced } from '../../kernel/parameters.ts';
import { YEAR } from './terms.ts';

const PUBLISHED = 'Published accounts of 7 CFR 9.203';
const UNCHECKED = '7 CFR 9.203, not checked against its text';

const published = (value: string): Figure => sourced(value, PUBLISHED);
const unchecked = (value: string): Figure => assumed(value, UNCHECKED);

function figure(id: string, title: string, unit: Parameter['unit'], value: Figure): Parameter {
  const values = [{ from: YEAR, to: YEAR, ...value }];
  return { id: `cfap.${id}`, title: `CFAP 2 ${title}`, unit, yearKind: 'program year', values };
}

function rateOf(commodity: string, unit: string, value: Figure): Parameter {
  return figure(`rate.${simplify(commodity)}`, `rate per ${unit}: ${commodity}`, 'dollars', value);
}

export interface PriceTrigger {
  readonly unit: string;
  readonly marketingShare: Parameter;
  readonly rate: Parameter;
}

function priceTrigger(crop: string, unit: string, share: string, rate: string): [string, PriceTrigger] {
  const id = `share.${simplify(crop)}`;
  const marketingShare = figure(id, `marketing share: ${crop}`, 'percent', published(share));
  return [crop, { unit, marketingShare, rate: rateOf(crop, unit, published(rate)) }];
}

/** CFAP-03, by the acreage report's names. */
export const PRICE_TRIGGER_CROPS: ReadonlyMap<string, PriceTrigger> = new Map([
  priceTrigger('Barley', 'bushel', '0.63', '0.54'),
  priceTrigger('Corn', 'bushel', '0.4', '0.58'),
  priceTrigger('Cotton (upland)', 'pound', '0.46', '0.08'),
  priceTrigger('Grain Sorghum', 'bushel', '0.55', '0.56'),
  priceTrigger('Soybeans', 'bushel', '0.54', '0.58'),
  priceTrigger('Sunflower Seed', 'pound', '0.44', '0.02'),
  priceTrigger('Wheat', 'bushel', '0.73', '0.54'),
]);

/** CFAP-05. */
export const FLAT_RATE_CROPS: readonly string[] = [
  ...['Alfalfa', 'Amaranth Grain', 'Buckwheat', 'Canola', 'Cotton (ELS)', 'Crambe', 'Einkorn', 'Emmer'],
  ...['Flaxseed', 'Guar', 'Hemp', 'Indigo', 'Kenaf', 'Khorasan', 'Millet', 'Mustard Seed', 'Oats', 'Peanuts'],
  ...['Quinoa', 'Rapeseed', 'Rice (industrial)', 'Rice (long grain)', 'Rice (med/short grain)'],
  ...['Rice (sweet)', 'Rice (temperate japonica)', 'Rice (wild)', 'Rye', 'Safflower', 'Sesame Seed'],
  ...['Speltz', 'Sugar Beets', 'Sugarcane', 'Teff', 'Triticale'],
];

export const FLAT_RATE = figure('flat-rate', 'flat rate per acre', 'dollars', published('15'));
export const COUNTY_YIELD_SHARE = figure(
  'county-yield',
  'share of the county yield',
  'percent',
  sourced('0.85', '4-CFAP par. 19'),
);
export const MILK_RATE = rateOf('Milk', 'cwt', published('1.2'));
export const PRODUCTION_SHARE = figure(
  'production-share',
  'share of egg and broiler production',
  'percent',
  published('0.75'),
);

function poultry(commodity: string, unit: string, rate: Figure): [string, { unit: string; rate: Parameter }] {
  return [commodity, { unit, rate: rateOf(commodity, unit, rate) }];
}

/** CFAP-08. */
export const POULTRY: ReadonlyMap<string, { unit: string; rate: Parameter }> = new Map([
  poultry('Broilers', 'head', published('1.01')),
  poultry('Shell eggs', 'dozen', published('0.05')),
  poultry('Liquid eggs', 'pound', published('0.04')),
  poultry('Dried eggs', 'pound', published('0.14')),
  poultry('Frozen eggs', 'pound', unchecked('0.05')),
]);

export interface LivestockKind {
  readonly rate: Parameter;
  readonly cap: Parameter;
}

function livestock(kind: string, rate: string, cap: Figure): [string, LivestockKind] {
  const title = `most head per payment limit (0 for no cap): ${kind}`;
  return [
    kind,
    {
      rate: rateOf(kind, 'head', published(rate)),
      cap: figure(`cap.${simplify(kind)}`, title, 'number', cap),
    },
  ];
}

/** CFAP-09. */
export const LIVESTOCK: ReadonlyMap<string, LivestockKind> = new Map([
  livestock('Beef cattle', '55', published('4546')),
  livestock('Hogs and pigs', '23', published('10870')),
  livestock('Lambs and sheep', '27', assumed('0', 'No cap is known')),
]);

export const CAP_PER_LIMIT = figure(
  'cap-per-limit',
  'livestock cap counts once for each payment limit (1 yes, 0 no)',
  'number',
  unchecked('1'),
);

export const TOBACCO = 'Tobacco';
export const ADDED_SALES_COMMODITIES: readonly string[] = ['Pullets', 'Turfgrass sod'];

/** CFAP-10. */
export const SALES_COMMODITIES: readonly string[] = [
  ...['Aquaculture', 'Fruit', 'Goat milk', 'Honey', 'Horticulture', 'Maple sap', 'Mink', 'Mohair'],
  ...['Nursery and floriculture', 'Other livestock', TOBACCO, 'Tree nuts', 'Vegetables', 'Wool'],
  ...ADDED_SALES_COMMODITIES,
];

const SCALE = [
  ['49999', '0.106'],
  ['50000', '0.099'],
  ['400000', '0.097'],
  ['500000', '0.09'],
  [null, '0.088'],
] as const;

/** The published slices leave $1 holes, which these widths close. The last takes the rest. */
export const SALES_SLICES: readonly { width: Parameter | null; rate: Parameter }[] = SCALE.map(
  ([width, rate], place) => ({
    width:
      width && figure(`slice.${place + 1}`, `width of sales slice ${place + 1}`, 'dollars', unchecked(width)),
    rate: figure(`slice-rate.${place + 1}`, `rate on sales slice ${place + 1}`, 'percent', published(rate)),
  }),
);

function amendment(id: string, title: string): Parameter {
  const off = sourced('0', 'Added in 2021, after the handbook');
  return figure(`amendment.${id}`, `amendment: ${title} (1 on, 0 off)`, 'number', off);
}

/** CFAP-19. */
export const AMENDMENTS = {
  topUp: amendment('top-up', 'top-up on every eligible acre'),
  wholeCountyYield: amendment(
    'county-yield',
    'whole county yield where an insured crop lacks an approved one',
  ),
  otherSales: amendment('sales', '2018 sales, and insurance and disaster payments as sales'),
  addedCommodities: amendment('commodities', 'pullets and turfgrass sod'),
} as const;

export const TOP_UP_RATE = figure('top-up', 'top-up per acre', 'dollars', published('20'));

export function isOn(parameters: Parameters, option: Parameter): boolean {
  return parameters.require(option, YEAR).value !== '0';
}

export const PARAMETERS: readonly Parameter[] = [
  FLAT_RATE,
  COUNTY_YIELD_SHARE,
  ...[...PRICE_TRIGGER_CROPS.values()].flatMap(({ marketingShare, rate }) => [marketingShare, rate]),
  MILK_RATE,
  PRODUCTION_SHARE,
  ...[...POULTRY.values()].map(({ rate }) => rate),
  ...[...LIVESTOCK.values()].flatMap(({ rate, cap }) => [rate, cap]),
  CAP_PER_LIMIT,
  ...SALES_SLICES.flatMap(({ width, rate }) => (width ? [width, rate] : [rate])),
  TOP_UP_RATE,
  ...Object.values(AMENDMENTS),
];
