import { HURRICANE_PROFILE } from '../../applications/hurricanes/applicants.ts';
import { HURRICANE_YEAR } from '../../applications/hurricanes/declarations.ts';
import { type Parameter, sourced } from '../../kernel/parameters.ts';
import { builtInProgram } from '../../payments/built-in-program.ts';
import { limitParameter } from '../../payments/parameters.ts';
import type { Program } from '../../payments/programs.ts';

export const HIP = 'HIP';
export const TIP = 'TIP';
export const FORM_NUMBER = 'FSA-573';

const YEARS = { from: HURRICANE_YEAR, to: HURRICANE_YEAR };

/** 5-DAP par. 702 E-F, 851 J. Each has a limit of its own. The accounting codes are those of FSA's public payment files. */
function indemnityProgram(code: string, name: string, accountingCode: string): Program {
  const profile = {
    ...HURRICANE_PROFILE,
    everyone: ['agi'],
    paysBeforeNrcs: true,
    incomeShareFirst: true,
  } as const;
  return builtInProgram({ code, name, isCalculated: true }, [
    { ...YEARS, accountingCode, profile, limitGroup: code, debtBases: { FRAUD: '427' } },
  ]);
}

export const PROGRAMS: readonly Program[] = [
  indemnityProgram(HIP, 'Hurricane Indemnity Program', '2721'),
  indemnityProgram(TIP, 'Tree Indemnity Program', '2722'),
];

export const LIMITS: readonly Parameter[] = [HIP, TIP].map((group) =>
  limitParameter(group, [{ ...YEARS, ...sourced('80000', '5-DAP par. 702 E') }]),
);

/** 5-DAP par. 702 D. */
export const CAUSES = {
  rain: 'Excess moisture or rain',
  flood: 'Flood',
  wind: 'Excess wind',
  cyclone: 'Cyclone',
  tornado: 'Tornado',
  hurricane: 'Hurricane or tropical depression',
  surge: 'Storm surge',
  salt: 'Salt-water intrusion',
} as const;
