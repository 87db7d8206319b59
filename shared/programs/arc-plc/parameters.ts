import { assumed, type DatedFigure, type Parameter, sourced } from '../../kernel/parameters.ts';
import { FIRST_YEAR, LAST_YEAR } from './terms.ts';

const PUBLISHED = "Reproduces FSA's published county rates";
const ACT_OF_2025 = 'Pub. L. 119-21, not checked against its text';

function programYearFigure(
  id: string,
  title: string,
  unit: Parameter['unit'],
  values: readonly DatedFigure[],
): Parameter {
  return { id: `arc-plc.${id}`, title, unit, yearKind: 'program year', values };
}

export const GUARANTEE_SHARE = programYearFigure(
  'guarantee',
  'ARC guarantee, of benchmark revenue',
  'percent',
  [
    { from: FIRST_YEAR, to: 2024, ...sourced('0.86', PUBLISHED) },
    { from: 2025, to: LAST_YEAR, ...assumed('0.9', ACT_OF_2025) },
  ],
);

export const MAXIMUM_SHARE = programYearFigure(
  'maximum',
  'ARC maximum rate, of benchmark revenue',
  'percent',
  [
    { from: FIRST_YEAR, to: 2024, ...sourced('0.1', PUBLISHED) },
    { from: 2025, to: LAST_YEAR, ...assumed('0.12', ACT_OF_2025) },
  ],
);

export const PAYMENT_ACRE_SHARE = programYearFigure(
  'payment-acres',
  'Base acres that are paid on',
  'percent',
  [{ from: FIRST_YEAR, to: LAST_YEAR, ...assumed('0.85', '7 U.S.C. 9014') }],
);

export const SMALL_FARM_ACRES = programYearFigure(
  'small-farm',
  'Base acres at or below which a farm earns nothing',
  'number',
  [{ from: FIRST_YEAR, to: LAST_YEAR, ...assumed('10', '7 CFR 1412.51') }],
);

export const PAYS_THE_HIGHER = programYearFigure(
  'higher-of',
  'A crop gets the higher of ARC-CO and PLC (1 yes, 0 no)',
  'number',
  [
    { from: FIRST_YEAR, to: 2024, ...assumed('0', '7 U.S.C. 9015') },
    { from: 2025, to: 2025, ...assumed('1', ACT_OF_2025) },
    { from: 2026, to: LAST_YEAR, ...assumed('0', '7 U.S.C. 9015') },
  ],
);

export const PARAMETERS: readonly Parameter[] = [
  GUARANTEE_SHARE,
  MAXIMUM_SHARE,
  PAYMENT_ACRE_SHARE,
  SMALL_FARM_ACRES,
  PAYS_THE_HIGHER,
];
