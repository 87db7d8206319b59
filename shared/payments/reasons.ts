import { keysOf } from '../kernel/collections.ts';
import type { Money } from '../kernel/money.ts';
import type { CheckId } from '../producers/eligibility-checks.ts';

/** Which record would cure a reduction. */
type CuredAt = 'producer' | 'link' | 'eligibility' | 'members' | 'limit' | 'source' | 'rules';

interface Reason {
  readonly label: string;
  /** The last three digits of the debt basis, if it causes an overpayment (9-CM par. 66 E-F). */
  readonly basis: string;
  readonly rule: string;
  readonly curedAt: CuredAt;
}

function reason(label: string, basis: string, rule: string, curedAt: CuredAt): Reason {
  return { label, basis, rule, curedAt };
}

const CHECKING = '9-CM par. 39';
const PROGRAM = '9-CM par. 66 F';

/** PAY-28. The codes are stored, so none is ever renamed. Their order breaks ties (PAY-27). */
const TABLE = {
  FRAUD: reason('Fraud', '423', CHECKING, 'eligibility'),
  NOT_APPROVED: reason('Not approved', '429', '9-CM par. 66 E', 'source'),
  TIN: reason('No valid tax ID', '429', '9-CM par. 66 E', 'producer'),
  BUSINESS_TYPE: reason('Business type not eligible', '429', '9-CM par. 66 E', 'producer'),
  TYPE_MISMATCH: reason('Business type and members disagree', '429', '9-CM par. 66 E', 'members'),
  NOT_LINKED: reason('Not linked to the county', '429', '9-CM par. 66 E', 'link'),
  NO_ELIGIBILITY_RECORD: reason('No eligibility record', '429', '9-CM par. 66 E', 'eligibility'),
  NO_MEMBERS: reason('No members recorded', '429', '9-CM par. 16', 'members'),
  SHARES: reason('Shares do not total 100%', '429', '9-CM par. 16', 'members'),
  CONSERVATION: reason('Conservation compliance', '427', CHECKING, 'eligibility'),
  CONTROLLED_SUBSTANCE: reason('Controlled substance', '427', CHECKING, 'eligibility'),
  AD1026: reason('AD-1026', '427', CHECKING, 'eligibility'),
  FOREIGN: reason('Foreign person', '427', CHECKING, 'eligibility'),
  NAP_NONCOMPLIANCE: reason('NAP noncompliance', '427', CHECKING, 'eligibility'),
  ACTIVELY_ENGAGED: reason('Actively engaged', '427', CHECKING, 'eligibility'),
  PERSON: reason('Person determination', '427', '2-PL par. 44', 'eligibility'),
  AGI: reason('Adjusted gross income', '427', '7 CFR 1400.503', 'eligibility'),
  SUBSTANTIVE_CHANGE: reason('Substantive change', '427', CHECKING, 'members'),
  CONTRIBUTION: reason('Member contribution', '427', CHECKING, 'members'),
  LEVEL: reason('Fourth level of ownership', '427', '7 U.S.C. 1308(e)(4)', 'members'),
  CROPLAND: reason('Cropland factor', '427', '9-CM par. 14 D', 'eligibility'),
  NOT_PERMITTED: reason('Not a permitted entity', '427', '2-PL par. 365 L', 'members'),
  DELINQUENT_DEBT: reason('Delinquent debt', '427', PROGRAM, 'source'),
  FCI: reason('Crop insurance waiver (FSA-570)', '427', PROGRAM, 'source'),
  BEGINNING_FARMER: reason('Not a beginning farmer', '427', PROGRAM, 'eligibility'),
  LIMITED_RESOURCE: reason('Not limited resource', '427', PROGRAM, 'eligibility'),
  SOCIALLY_DISADVANTAGED: reason('Not socially disadvantaged', '427', PROGRAM, 'eligibility'),
  NOT_CITIZEN: reason('Not a citizen or resident alien', '427', PROGRAM, 'producer'),
  LIMIT_INITIAL: reason('Over the payment limit', '426', '9-CM par. 39 E', 'limit'),
  LIMIT: reason('Payment limit reached', '426', '7 CFR 1400.106', 'limit'),
  ACREAGE_REPORT: reason('Acreage not reported', '421', PROGRAM, 'source'),
  MAINTENANCE: reason('Maintenance default', '421', PROGRAM, 'source'),
  FAV_PLANTING: reason('Fruit and vegetable planting violation', '421', PROGRAM, 'source'),
  FAV_REPORTING: reason('Fruit and vegetable reporting violation', '421', PROGRAM, 'source'),
  BASE_10_ACRES: reason('Ten base acres or fewer', '421', '7 CFR 1412.51', 'source'),
  HEL_NO_PLAN: reason('Erodible land with no plan', '421', PROGRAM, 'source'),
  CONTRACT_VIOLATION: reason('Contract violation', '421', PROGRAM, 'source'),
  RISK_MANAGEMENT: reason('Risk management purchase', '421', PROGRAM, 'source'),
  EARNED_LESS: reason('Earned less than was paid', '428', '9-CM par. 65 D', 'source'),
  FACTOR: reason('Program factor', '428', PROGRAM, 'rules'),
  SEQUESTRATION: reason('Sequestration', '428', '2 U.S.C. 901a', 'rules'),
  FAV_ACRES: reason('Fruit and vegetable acres', '428', PROGRAM, 'source'),
  REFUSED: reason('Payment refused', '428', PROGRAM, 'source'),
  ACRE_FARM_TRIGGER: reason('Farm trigger not met', '428', PROGRAM, 'source'),
  SAME_LOSS: reason('Paid for the same loss', '428', PROGRAM, 'source'),
  CONTRACT_GROWER: reason('Contract grower', '428', PROGRAM, 'source'),
} satisfies Record<string, Reason>;

export type ReasonCode = keyof typeof TABLE;

export const REASONS: Readonly<Record<ReasonCode, Reason>> = TABLE;
export const REASON_CODES: readonly ReasonCode[] = keysOf(TABLE);

export const CODE_OF_CHECK: Readonly<Record<CheckId, ReasonCode>> = {
  fraud: 'FRAUD',
  conservation: 'CONSERVATION',
  controlledSubstance: 'CONTROLLED_SUBSTANCE',
  ad1026: 'AD1026',
  foreign: 'FOREIGN',
  napNoncompliance: 'NAP_NONCOMPLIANCE',
  activelyEngaged: 'ACTIVELY_ENGAGED',
  agi: 'AGI',
  substantiveChange: 'SUBSTANTIVE_CHANGE',
  contribution: 'CONTRIBUTION',
  permitted: 'NOT_PERMITTED',
};

/** Money that a line lost, whose share it was, and why. */
export interface Reduction {
  readonly producerId: string;
  readonly code: ReasonCode;
  readonly amount: Money;
  readonly detail: string;
  /** The parent whose list of members is at fault, where the fault is not in the producer's own file. */
  readonly parentId?: string;
}

/** A failure of the producer's file, as against the limit or the program's own arithmetic. */
export function isEligibilityReason(code: ReasonCode): boolean {
  return ['423', '427', '429'].includes(REASONS[code].basis);
}

export function isLimitReason(code: ReasonCode): boolean {
  return REASONS[code].basis === '426';
}

/** Factors and sequestration cut everyone alike, so they alone do not make a payment "reduced". */
export function isAcrossTheBoard(code: ReasonCode): boolean {
  return REASONS[code].curedAt === 'rules';
}
