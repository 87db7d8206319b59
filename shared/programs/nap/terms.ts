import { assumed, type Parameter, sourced } from '../../kernel/parameters.ts';
import { builtInProgram, NO_PUBLIC_BODIES } from '../../payments/built-in-program.ts';
import { limitParameter } from '../../payments/parameters.ts';
import { type EligibilityProfile, type Program, USUAL_PROFILE } from '../../payments/programs.ts';

export const PROGRAM_ID = 'nap';

export const NAP20_ID = 'nap20';

export const NAP = 'NAP';
export const NAP20 = 'NAP20';
export const NAP20_YEAR = 1999;

/** A line's kind of coverage picks its limit. */
export const BASIC_COVERAGE = 'Basic coverage';
export const BUY_UP_COVERAGE = 'Buy-up coverage';

const BUY_UP_GROUP = 'NAP buy-up';

const PROFILE: EligibilityProfile = {
  ...NO_PUBLIC_BODIES,
  toFirstEntity: [...USUAL_PROFILE.toFirstEntity, 'napNoncompliance'],
  everyone: ['agi'],
};

/** Through 2008 the income test is gross revenue, which the process makes for this limit group (2-PL par. 52). */
const EARLY_PROFILE: EligibilityProfile = { ...PROFILE, everyone: [], needsPersonDetermination: true };

/** NAP-16 (1-NAP par. 1367 C). */
const TERMS = {
  profile: PROFILE,
  limitGroup: NAP,
  debtBases: { NAP_NONCOMPLIANCE: '421', NO_ELIGIBILITY_RECORD: '428', EARNED_LESS: '429', REFUSED: '429' },
} as const;

export const PROGRAMS: readonly Program[] = [
  builtInProgram({ code: NAP, name: 'Noninsured Crop Disaster Assistance', isCalculated: true }, [
    { from: 2001, to: 2008, ...TERMS, profile: EARLY_PROFILE },
    { from: 2009, to: 2012, ...TERMS },
    { from: 2013, to: 2018, ...TERMS },
    {
      from: 2019,
      ...TERMS,
      separateLimits: [{ commodity: BUY_UP_COVERAGE, group: BUY_UP_GROUP }],
    },
  ]),
  builtInProgram({ code: NAP20, name: 'NAP emergency supplement for 1999', isCalculated: true }, [
    {
      from: NAP20_YEAR,
      to: NAP20_YEAR,
      profile: { ...EARLY_PROFILE, typesWithoutTaxId: ['bia venture', 'bia member'] },
      limitGroup: NAP,
      // Notice NAP-44 par. 13 C.
      debtBases: { NAP_NONCOMPLIANCE: '421', NO_ELIGIBILITY_RECORD: '427', REFUSED: '429' },
    },
  ]),
];

export const BASIC_LIMIT = limitParameter(NAP, [
  { from: NAP20_YEAR, to: NAP20_YEAR, ...assumed('100000', "Notice NAP-44 gives none, so NAP's is used") },
  { from: 2001, to: 2013, ...sourced('100000', '9-CM par. 15') },
  { from: 2014, to: 2014, ...assumed('125000', 'Not checked against the statute') },
  { from: 2015, ...sourced('125000', '7 U.S.C. 7333') },
]);

export const BUY_UP_LIMIT = limitParameter(BUY_UP_GROUP, [
  { from: 2019, ...sourced('300000', '7 U.S.C. 7333') },
]);

export const LIMITS: readonly Parameter[] = [BASIC_LIMIT, BUY_UP_LIMIT];
