import type { Application, Case } from '../../../applications/records.ts';
import type { Bill } from '../../../finance/debts/bills.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { type FigureStatus, type Step, step } from '../../../kernel/explanation.ts';
import { deriveId } from '../../../kernel/ids.ts';
import {
  type Decimal,
  lesser,
  type Money,
  NO_MONEY,
  notBelowZero,
  sum,
  toMoney,
  ZERO,
} from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { attempt } from '../../../kernel/refusal.ts';
import { FARMER_CATEGORIES } from '../../../producers/eligibility-checks.ts';
import { type Cover, coverFor, type DairyFile, inForce } from '../dairy-file.ts';
import { TERMS } from '../parameters.ts';
import { repaymentOf } from '../repayment/application.ts';
import { principalOf } from '../shares.ts';
import { FIRST_DMC_YEAR, programIn } from '../terms.ts';
import { type Contract, WAIVER_REASONS } from './contract.ts';
import { firstCoveredMonth, premiumOf } from './coverage.ts';

export const BILLED = ['Fee', 'Premium'] as const;

export type Billed = (typeof BILLED)[number];

export type Elected = Case<Omit<Contract, 'shares' | 'hasGrossMarginInsurance'>>;

/** What a contract costs. */
export interface Charges {
  readonly cover: Cover;
  readonly credit: Money;
  /** After any waiver and credit. */
  readonly due: Readonly<Record<Billed, Money>>;
  readonly dueOn: BusinessDate;
  readonly dueStatus: FigureStatus;
  /** From the tiers' rates to the total. */
  readonly steps: readonly Step[];
}

export function billIdOf(contractId: string, billed: Billed): string {
  return deriveId('dairy bill', contractId, billed);
}

export function billIdsOf(contractId: string): string[] {
  return BILLED.map((billed) => billIdOf(contractId, billed));
}

/** MPP-08. */
function feeStep({ year, details: { feeWaiver } }: Elected, parameters: Parameters): Step {
  const fee = parameters.step(TERMS.fee, year);
  if (feeWaiver === null || parameters.require(TERMS.waivesFee, year).value === '0') return fee;
  return { ...fee, value: '0', formula: `Waived: ${FARMER_CATEGORIES[feeWaiver].toLowerCase()}` };
}

function chargesWith(
  contract: Elected,
  file: DairyFile,
  creditLeft: Decimal,
  parameters: Parameters,
): Charges {
  const { year, details } = contract;
  const cover = coverFor(file, year, details, parameters);
  const premium = premiumOf(cover, details, year, parameters);
  const { waiver } = details;
  const owed = notBelowZero(premium.amount.minus(waiver?.amount ?? ZERO));
  const credit = year < FIRST_DMC_YEAR ? ZERO : lesser(creditLeft, owed);
  const fee = feeStep(contract, parameters);
  const due = { Fee: toMoney(fee.value), Premium: toMoney(owed.minus(credit)) };
  const total = toMoney(sum(Object.values(due)));
  const dueMonth = parameters.require(TERMS.dueMonth, year);
  const month = Math.min(
    12,
    Math.max(Math.trunc(Number(dueMonth.value)), firstCoveredMonth(details, year, parameters)),
  );
  const steps = [
    ...premium.steps,
    ...(waiver
      ? [
          step('Waived by the committee', owed.minus(premium.amount), 'dollars', {
            source: WAIVER_REASONS[waiver.reason],
          }),
        ]
      : []),
    ...(credit.isZero() ? [] : [step('Credit for 2014-17 premiums', credit.negated(), 'dollars')]),
    fee,
    step('Fee and premium', total, 'dollars'),
  ];
  const dueOn = `${year}-${String(month).padStart(2, '0')}-01`;
  return { cover, credit: toMoney(credit), due, dueOn, dueStatus: dueMonth.status, steps };
}

/** A repayment credit is used up by the approved contracts, earliest first (MPP-18). */
export function creditLeftBefore(year: number, file: DairyFile, parameters: Parameters): Decimal {
  const credits = inForce(file.repayments).filter(({ details }) => details.choice === 'credit');
  let left = sum(credits.map(({ details }) => repaymentOf(details, parameters).amount));
  for (const contract of inForce(file.contracts)) {
    if (contract.year >= year || left.isZero()) break;
    const charged = attempt(() => chargesWith(contract, file, left, parameters));
    if ('result' in charged) left = left.minus(charged.result.credit);
  }
  return left;
}

/** It refuses if there is no history, or no level for Tier 2. */
export function chargesOf(contract: Elected, file: DairyFile, parameters: Parameters): Charges {
  return chargesWith(contract, file, creditLeftBefore(contract.year, file, parameters), parameters);
}

/** Only an approved contract is billed. One whose premium cannot be figured keeps the bills it has. */
export function billsOf(contract: Application<Contract>, file: DairyFile, parameters: Parameters): Bill[] {
  const { id, year, reference } = contract;
  const [approved] = inForce([contract]);
  const charged = approved && attempt(() => chargesOf(approved, file, parameters));
  if (charged && 'refusal' in charged) return [];
  return BILLED.map((billed) => ({
    id: billIdOf(id, billed),
    debtorId: principalOf((approved ?? contract).details.shares),
    ...{ program: programIn(year), year, reference },
    reason: billed === 'Fee' ? 'Administrative fee' : 'Premium',
    amount: charged?.result.due[billed] ?? NO_MONEY,
    dueOn: charged?.result.dueOn ?? null,
    link: { to: 'application', id },
  }));
}
