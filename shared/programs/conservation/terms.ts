import { assumed, type DatedFigure, type Parameter, sourced } from '../../kernel/parameters.ts';
import { builtInProgram } from '../../payments/built-in-program.ts';
import { limitParameter } from '../../payments/parameters.ts';
import { type Program, USUAL_PROFILE } from '../../payments/programs.ts';

export const RENT = 'Rent';
export const RESTORATION = 'Restoration';
export const CRP_COST_SHARE = 'CRP-CS';

/** Payments must equal earnings (2-CONSV par. 601 F), so nothing is sequestered. */
const GRP_TERMS = {
  sequestered: false,
  profile: { ...USUAL_PROFILE, toFirstEntity: ['conservation', 'ad1026'], everyone: ['agi'] },
} as const;

export const PROGRAMS: readonly Program[] = [
  builtInProgram({ code: 'CRP', name: 'Conservation Reserve Program rental', isCalculated: true }, [
    { from: 2001, limitGroup: 'CRP', sequestered: false },
  ]),
  builtInProgram({ code: CRP_COST_SHARE, name: 'Conservation Reserve Program cost share' }, [
    { from: 2001, accountingCode: 'CRP', sequestered: false },
  ]),
  // The program was repealed in 2014, but its agreements run on.
  builtInProgram({ code: 'GRP', name: 'Grassland Reserve Program' }, [
    { from: 2003, to: 2008, ...GRP_TERMS },
    {
      from: 2009,
      ...GRP_TERMS,
      separateLimits: [
        { commodity: RENT, group: 'GRP' },
        { commodity: RESTORATION, group: 'GRP restoration' },
      ],
    },
  ]),
];

function byFiscalYear(id: string, title: string, unit: Parameter['unit'], values: DatedFigure[]): Parameter {
  return { id: `conservation.${id}`, title, unit, yearKind: 'fiscal year', values };
}

const NOT_IN_HANDBOOK = '2-CONSV sets no limit; taken from the 2008 Act, 16 U.S.C. 3838p';

export const GRP_IS_LIMITED = byFiscalYear(
  'grp-limited',
  'GRP: payments from this fund year are limited (1 yes, 0 no)',
  'number',
  [
    { from: 1980, to: 2008, ...assumed('0', '2-CONSV sets no limit') },
    { from: 2009, ...assumed('1', NOT_IN_HANDBOOK) },
  ],
);

const REPEAL = 'Repealed on February 7, 2014';

export const GRP_SIGNUP_DAYS = byFiscalYear(
  'grp-signup',
  'GRP: days from October 1 that signup is open',
  'number',
  [
    { from: 1980, to: 2002, ...assumed('0', 'The program began in 2003') },
    { from: 2003, to: 2013, ...assumed('366', '2-CONSV gives no signup dates') },
    { from: 2014, to: 2014, ...assumed('130', REPEAL) },
    { from: 2015, ...assumed('0', REPEAL) },
  ],
);

export const GRP_LONGEST_TERM = byFiscalYear('grp-term', 'GRP: longest rental contract, in years', 'number', [
  { from: 1980, to: 2008, ...sourced('30', '16 U.S.C. 3838n(b)(2), 2007 edition') },
  { from: 2009, ...assumed('20', 'The 2008 Act dropped 30-year contracts') },
]);

export const GRP_HIGHEST_LEVEL = byFiscalYear(
  'grp-level',
  'GRP: highest level of a practice that has no national maximum',
  'percent',
  [{ from: 1980, ...assumed('1', '2-CONSV par. 13 F shows the maximum of one practice only') }],
);

const INVENTORY = "FSA's systems inventory, Conservation Reserve Program";

export const CRP_SHORTEST_TERM = byFiscalYear('crp-shortest', 'CRP: shortest contract, in years', 'number', [
  { from: 1986, ...sourced('10', INVENTORY) },
]);

export const CRP_LONGEST_TERM = byFiscalYear('crp-longest', 'CRP: longest contract, in years', 'number', [
  { from: 1986, ...sourced('15', INVENTORY) },
]);

export const CRP_HIGHEST_LEVEL = byFiscalYear('crp-level', 'CRP: highest cost-share level', 'percent', [
  { from: 1986, ...assumed('0.5', 'Not checked against 7 CFR 1410.41') },
]);

/** A limit group with no figure refuses to pay until one is entered (PAY-13). */
export const PARAMETERS: readonly Parameter[] = [
  limitParameter('CRP', [{ from: 2001, ...sourced('50000', '2-PL par. 146 B') }]),
  limitParameter('GRP', [{ from: 2009, ...assumed('50000', NOT_IN_HANDBOOK) }]),
  limitParameter('GRP restoration', [{ from: 2009, ...assumed('50000', NOT_IN_HANDBOOK) }]),
  GRP_IS_LIMITED,
  GRP_SIGNUP_DAYS,
  GRP_LONGEST_TERM,
  GRP_HIGHEST_LEVEL,
  CRP_SHORTEST_TERM,
  CRP_LONGEST_TERM,
  CRP_HIGHEST_LEVEL,
];
