import type { ArcRow, PlcRow } from '../../programs/arc-plc/rate-tables.ts';
import { CLAY, CLOUD, DEMO_YEAR } from '../setting.ts';

type ArcFigures = readonly [
  crop: string,
  practice: ArcRow['practice'],
  benchmarkYield: string,
  actualYield: string,
];

/** From FSA's published 2023 tables (public domain): benchmark, reference and market prices, and loan rate. */
const PRICES: Readonly<Record<string, readonly [string, string, string, string]>> = {
  Corn: ['3.98', '3.7', '4.55', '2.2'],
  'Grain Sorghum': ['4.31', '3.95', '4.93', '2.2'],
  Soybeans: ['9.57', '8.4', '12.4', '6.2'],
  Wheat: ['5.5', '5.5', '6.96', '3.38'],
};

const YIELDS: Readonly<Record<string, readonly ArcFigures[]>> = {
  [CLAY]: [
    ['Corn', 'Irrigated', '216.27', '202.97'],
    ['Corn', 'Nonirrigated', '138.73', '86.16'],
    ['Grain Sorghum', 'All', '107.7', '46.35'],
    ['Soybeans', 'Irrigated', '61.95', '51.92'],
    ['Soybeans', 'Nonirrigated', '45.93', '18.91'],
    ['Wheat', 'Irrigated', '56.49', '81.5'],
    ['Wheat', 'Nonirrigated', '50.85', '36.9'],
  ],
  [CLOUD]: [
    ['Corn', 'Irrigated', '202.12', '189.88'],
    ['Corn', 'Nonirrigated', '139.02', '46.73'],
    ['Grain Sorghum', 'Irrigated', '106.05', '87.84'],
    ['Grain Sorghum', 'Nonirrigated', '99.34', '45.56'],
    ['Soybeans', 'Irrigated', '60.46', '52.42'],
    ['Soybeans', 'Nonirrigated', '46.18', '12.51'],
    ['Wheat', 'Irrigated', '51.01', '16.82'],
    ['Wheat', 'Nonirrigated', '49.82', '23.19'],
  ],
};

export function ratesFor(rateCounty: string): { source: string; arc: ArcRow[]; plc: PlcRow[] } {
  const year = DEMO_YEAR;
  return {
    source: "FSA's 2023 tables (extract)",
    arc: (YIELDS[rateCounty] ?? []).map(([crop, practice, benchmarkYield, actualYield]) => {
      const [benchmarkPrice = null, , nationalPrice = null] = PRICES[crop] ?? [];
      return {
        year,
        rateCounty,
        subCounty: '',
        crop,
        practice,
        benchmarkYield,
        benchmarkPrice,
        actualYield,
        nationalPrice,
      };
    }),
    plc: Object.entries(PRICES).map(([crop, [, referencePrice, marketPrice, loanRate]]) => ({
      year,
      crop,
      referencePrice,
      marketPrice,
      loanRate,
    })),
  };
}
