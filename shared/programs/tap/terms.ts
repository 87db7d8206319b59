import { HURRICANE_PROFILE } from '../../applications/hurricanes/applicants.ts';
import { HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import { type Parameter, sourced } from '../../kernel/parameters.ts';
import { builtInProgram } from '../../payments/built-in-program.ts';
import { limitParameter } from '../../payments/parameters.ts';
import type { Program } from '../../payments/programs.ts';

export const PROGRAM_ID = 'tap';
/** The 2005 hurricane program. Plain TAP is the standing program of 2008 on, whose gross is entered. */
export const PROGRAM_CODE = 'TAP-H';

/** The year of the members that the handbook pays (1-TAP par. 302 A). The payment process reads the program year's. */
export const MEMBERS_YEAR = 2006;

export const PROGRAMS: readonly Program[] = [
  // It has no limit and no income test (1-TAP par. 300 G, J). The accounting code is that of FSA's public payment files.
  builtInProgram({ code: PROGRAM_CODE, name: '2005 Hurricane Tree Assistance Program', isCalculated: true }, [
    {
      from: HURRICANE_YEAR,
      to: HURRICANE_YEAR,
      accountingCode: '2733',
      profile: HURRICANE_PROFILE,
      debtBases: { FRAUD: '427' },
    },
  ]),
  builtInProgram({ code: 'TAP', name: 'Tree Assistance Program' }, [
    { from: 2008, to: 2012, limitGroup: 'TAP', funds: 'obligated' },
    { from: 2013, to: 2018, limitGroup: 'TAP', funds: 'obligated' },
    { from: 2019, funds: 'obligated' },
  ]),
];

/** PAY-13. A group with no figure refuses to pay until one is entered. */
export const LIMITS: readonly Parameter[] = [
  limitParameter('TAP', [
    { from: 2008, to: 2013, ...sourced('100000', '9-CM par. 15') },
    { from: 2014, to: 2018, ...sourced('125000', 'Published commentary on the 2014 and 2018 farm bills') },
  ]),
];
