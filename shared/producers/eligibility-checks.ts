import { keysOf } from '../kernel/collections.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import type { DecimalText } from '../kernel/money.ts';

export interface Check {
  readonly label: string;
  /** The paper or determination that answers it. */
  readonly form: string;
  readonly passes: readonly string[];
  readonly fails: readonly string[];
}

/** Actively engaged only as a member: it bars their own payments, but not their share of another's (2-PL par. 43). */
export const MEMBER_ONLY = 'Member Only';
/** Enough for an advance, but not for a final payment (2-PL par. 42 E). */
export const AWAITING_NRCS = 'Awaiting NRCS';

/** The values of 9-CM Exhibits 6 to 8, in the priority order of 2-MPP par. 162 C (PAY-10). */
const RECORD_CHECKS = {
  fraud: {
    label: 'Fraud',
    form: 'fraud determination',
    passes: ['Compliant'],
    fails: ['Not Compliant'],
  },
  conservation: {
    label: 'Conservation compliance',
    form: 'conservation determination',
    passes: ['In Compliance', 'Partial Compliance', 'No Association', 'Reinstated'],
    fails: ['In Violation', 'Partially Eligible', 'Past Violation'],
  },
  controlledSubstance: {
    label: 'Controlled substance',
    form: 'controlled substance determination',
    passes: ['No Violation'],
    fails: ['Growing', 'Trafficking', 'Possession', 'Action Required'],
  },
  ad1026: {
    label: 'AD-1026 certification',
    form: 'AD-1026',
    passes: ['Certified', 'Good Faith', 'COC Exemption'],
    fails: ['Not Filed', 'Awaiting Affiliate', 'Affiliate Violation', AWAITING_NRCS],
  },
  foreign: {
    label: 'Foreign person rule',
    form: 'foreign person determination (CCC-902)',
    passes: ['Not Applicable', 'Yes'],
    fails: ['No', 'Pending'],
  },
  napNoncompliance: {
    label: 'NAP compliance',
    form: 'NAP compliance determination',
    passes: ['Compliant'],
    fails: ['Not Compliant'],
  },
  activelyEngaged: {
    label: 'Actively engaged in farming',
    form: 'farm operating plan (CCC-902)',
    passes: ['Yes', 'Partly'],
    fails: ['No', 'Pending', MEMBER_ONLY],
  },
  agi: {
    label: 'Adjusted gross income',
    form: 'income certification (CCC-941)',
    passes: ['Compliant', 'Filed CCC-941', 'Exempt'],
    fails: ['Not Filed', 'Not Met', 'Not Compliant', 'Failed Verification'],
  },
} as const satisfies Record<string, Check>;

/** Flags on a member's place in one parent (PAY-10 rows 9 and 10; 2-PL par. 365 L). */
const MEMBER_CHECKS = {
  substantiveChange: {
    label: 'Substantive change',
    form: 'substantive change determination',
    passes: ['Y', 'U'],
    fails: ['N'],
  },
  contribution: {
    label: 'Member contribution',
    form: 'member contribution determination',
    passes: ['Y', 'P'],
    fails: ['N'],
  },
  permitted: {
    label: 'Permitted entity',
    form: 'permitted entity designation',
    passes: ['Y', 'C', 'I'],
    fails: ['D', 'N', 'S'],
  },
} as const satisfies Record<string, Check>;

export type RecordCheckId = keyof typeof RECORD_CHECKS;
export type MemberCheckId = keyof typeof MEMBER_CHECKS;
export type CheckId = RecordCheckId | MemberCheckId;

export const CHECKS: Readonly<Record<CheckId, Check>> = { ...RECORD_CHECKS, ...MEMBER_CHECKS };
export const RECORD_CHECK_IDS: readonly RecordCheckId[] = keysOf(RECORD_CHECKS);
export const MEMBER_CHECK_IDS: readonly MemberCheckId[] = keysOf(MEMBER_CHECKS);

/** Determinations of 2008 and earlier. Each fails only once it is recorded against the producer. */
export const OTHER_DETERMINATIONS = {
  person: 'Person determination',
  napIncome: 'Gross revenue for NAP',
  disasterIncome: 'Gross income for disaster aid',
} as const;

export const INCOME_RESULTS = ['Within the Ceiling', 'Over the Ceiling'] as const;

export const IRS_RESULTS = ['Compliant', 'Not Compliant', 'Failed Verification', 'Not Processed'] as const;

/** What the producer certified on CCC-860. */
export const FARMER_CATEGORIES = {
  beginning: 'Beginning farmer',
  veteran: 'Veteran farmer',
  limitedResource: 'Limited resource',
  sociallyDisadvantaged: 'Socially disadvantaged',
} as const;

export type FarmerCategory = keyof typeof FARMER_CATEGORIES;

/** A check holds one of its values, or null where nothing is on file. */
export interface EligibilityFields extends Readonly<Record<RecordCheckId, string | null>> {
  readonly agiIrsResult: string | null;
  /** When it was documented that 75% of the income is from farming (4-CFAP par. 53 B). */
  readonly farmIncomeCertifiedOn?: BusinessDate | null;
  /** The "person" determination of 2008 and earlier, where it differs from actively engaged. */
  readonly person: string | null;
  /** 2-PL par. 52. */
  readonly napIncome?: string | null;
  /** 2-PL par. 51. */
  readonly disasterIncome?: string | null;
  readonly croplandFactor: DecimalText;
  /** The committee found that this minor keeps a separate farm and household (7 CFR 1400.101). */
  readonly separateFromParent: boolean;
  readonly categories: readonly FarmerCategory[];
  /** The producer declines every payment (1-TAP par. 347). It is kept by year, so it reopens no earlier one. */
  readonly refusesPayments: boolean;
}

export const NOTHING_ON_FILE: EligibilityFields = {
  fraud: null,
  conservation: null,
  controlledSubstance: null,
  ad1026: null,
  foreign: null,
  napNoncompliance: null,
  activelyEngaged: null,
  agi: null,
  agiIrsResult: null,
  person: null,
  croplandFactor: '1',
  separateFromParent: false,
  categories: [],
  refusesPayments: false,
};

/** The usual answers for a producer whose papers are all in. */
export const ALL_IN_ORDER: Readonly<Record<RecordCheckId, string>> = Object.fromEntries(
  RECORD_CHECK_IDS.map((id) => [id, RECORD_CHECKS[id].passes[0]]),
) as Record<RecordCheckId, string>;

/** Missing paper is cured by asking for it and a failure is not, so the two are told apart. */
export type Answer = 'passes' | 'fails' | 'not on file';

/** A value that is not listed fails (PAY-10). */
export function answerTo(id: CheckId, value: string | null): Answer {
  if (value === null || value === 'Not Filed') return 'not on file';
  return CHECKS[id].passes.includes(value) ? 'passes' : 'fails';
}

/** An advance need not wait for NRCS (SUB-10; 2-PL par. 42 E, 48 E). */
export function isEnoughForAnAdvance(id: RecordCheckId, value: string | null): boolean {
  return (
    answerTo(id, value) === 'passes' || value === AWAITING_NRCS || (id === 'conservation' && value === null)
  );
}

/** An IRS result overrides the producer's own certification; "Not Processed" does not (PAY-10). */
export function valueInForce(record: EligibilityFields, id: RecordCheckId): string | null {
  const { agiIrsResult } = record;
  return id === 'agi' && agiIrsResult !== null && agiIrsResult !== 'Not Processed'
    ? agiIrsResult
    : record[id];
}
