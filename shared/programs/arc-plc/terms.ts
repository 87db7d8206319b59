import { assumed, type DatedFigure, type Parameter, sourced } from '../../kernel/parameters.ts';
import { limitParameter } from '../../payments/parameters.ts';
import { COMMODITY_PROFILE, type Program, USUAL_TERMS } from '../../payments/programs.ts';

export const FIRST_YEAR = 2014;

export const LAST_YEAR = 2031;

const LIMIT_GROUP = 'ARC-PLC';

const PEANUT_LIMIT_GROUP = 'ARC-PLC peanuts';

/** The limit is indexed from 2025 (7 CFR 1400.106), so each later year's figure is entered when announced. */
const LIMIT: readonly DatedFigure[] = [
  { from: FIRST_YEAR, to: 2018, ...sourced('125000', 'FSA payment limitation fact sheet') },
  { from: 2019, to: 2024, ...sourced('125000', 'Published commentary on the 2018 farm bill') },
  { from: 2025, to: 2025, ...assumed('160000', 'The $155,000 of Pub. L. 119-21, as believed to be indexed') },
];

export const ELECTIONS = ['ARC-CO', 'PLC'] as const;

export type Election = (typeof ELECTIONS)[number];

/** ARC-08. The accounting codes are those of FSA's public payment files. */
function program(code: Election, name: string, accountingCode: string): Program {
  const limits = {
    limitGroup: LIMIT_GROUP,
    separateLimits: [{ commodity: 'Peanuts', group: PEANUT_LIMIT_GROUP }],
  };
  return {
    code,
    name,
    isCalculated: true,
    editions: [
      {
        from: FIRST_YEAR,
        to: LAST_YEAR,
        ...USUAL_TERMS,
        accountingCode,
        profile: COMMODITY_PROFILE,
        ...limits,
      },
    ],
  };
}

export const PROGRAMS: readonly Program[] = [
  { ...program('ARC-CO', 'Agriculture Risk Coverage, county', '2838'), aliases: ['ARC'] },
  program('PLC', 'Price Loss Coverage', '2837'),
];

export const LIMITS: readonly Parameter[] = [LIMIT_GROUP, PEANUT_LIMIT_GROUP].map((group) =>
  limitParameter(group, LIMIT),
);
