import type { Event } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import type { Step } from '../kernel/explanation.ts';
import { keyOf } from '../kernel/ids.ts';
import type { DecimalText, Money, MoneyUnit } from '../kernel/money.ts';
import type { Figure } from '../kernel/parameters.ts';
import type { RecordLink, Refusal } from '../kernel/refusal.ts';
import { countyScope, defineTable } from '../kernel/store/table.ts';
import type { BusinessType } from '../producers/business-types.ts';
import type { CheckId } from '../producers/eligibility-checks.ts';
import type { ProgramTerms } from './programs.ts';
import { isAcrossTheBoard, type ReasonCode, type Reduction } from './reasons.ts';

/** The unit of calculation. */
export interface LineKey {
  readonly county: string;
  readonly year: number;
  readonly program: string;
  readonly payeeId: string;
  /** The contract, application or farm. */
  readonly reference: string;
  /** The commodity or period; empty if the program has neither. */
  readonly commodity: string;
}

export interface ProgramReduction {
  readonly code: ReasonCode;
  readonly amount: Money;
  readonly detail: string;
  readonly link?: RecordLink;
}

/** What a program hands to the payment process. */
export interface Claim {
  /** The gross amount, or why it cannot be known yet. A missing rate is never a gross of zero. */
  readonly gross: Money | Refusal;
  readonly programReductions: readonly ProgramReduction[];
  readonly explanation: readonly Step[];
  /** When the producer's papers were complete, where the prompt-payment clock starts then (1-TAP par. 300 I). */
  readonly documentedOn?: BusinessDate | null;
  /** An advance need not wait for NRCS (SUB-10). */
  readonly isAdvance?: boolean;
  /** Where a program rounds each first-level member's amount itself, the money is split in these proportions. */
  readonly memberAmounts?: readonly { readonly producerId: string; readonly amount: Money }[];
  /** The payee has no limit, as a cooperative that applies the limit to its members has none. */
  readonly isExemptFromLimit?: boolean;
  /** Picks a separate limit in place of the commodity. It may change, and the line stays the same line. */
  readonly limitedAs?: string;
  /** Its overpayment becomes a debt only when someone transfers it, as a closed year's does (1-NAP par. 1365 F). */
  readonly isRecoveredByHand?: boolean;
  /** The payee's own limit, which holds in the whole limit group while this line is approved (PAY-13). */
  readonly payeeLimit?: OwnLimit;
}

export interface OwnLimit {
  readonly amount: Money;
  /** Why it differs from the usual limit. */
  readonly reason: string;
}

export interface GrossLine extends LineKey, Claim {
  /** Null once approval is withdrawn, which makes the gross zero. */
  readonly approvedOn: BusinessDate | null;
  /** The application that calculates it. A keyed or imported amount has none. */
  readonly source: RecordLink | null;
  /** A clerk confirmed that this keyed amount is not one that an application claims. */
  readonly isSeparate?: boolean;
  /** A contract's fund that its program has already charged, so that its payable draws on no allotment. */
  readonly prefundedBy?: { readonly fiscalYear: number; readonly accountingCode: string };
}

export const LINE_STATES = {
  submitted: 'Submitted',
  nonpayment: 'Nonpayment',
  zero: 'Computed to zero',
  'no funds': 'Waiting for funds',
  overpaid: 'Overpaid',
  waiting: 'Waiting for a figure',
  error: 'Error',
} as const;

export type LineState = keyof typeof LINE_STATES;

export interface Posting {
  readonly type: 'Payment' | 'Canceled Payment' | 'Receivable';
  readonly paymentId: string;
  readonly on: BusinessDate;
  /** Negative for a canceled payment and a receivable. */
  readonly amount: Money;
  /** It is the difference between this run and `sinceRun`, which is 0 before anything was settled. */
  readonly run: number;
  readonly sinceRun: number;
  readonly basis?: string;
}

export interface PendingOverpayment {
  readonly amount: Money;
  readonly determinedOn: BusinessDate;
  /** Null where it waits for someone to transfer it. */
  readonly transferOn: BusinessDate | null;
  readonly reason: ReasonCode;
}

/** A line with its latest result and all that has been posted for it. */
export interface Line extends GrossLine {
  readonly id: string;
  /** The duplicate record that it was first entered for, which its id still names (FIN-20). */
  readonly formerPayeeId?: string;
  readonly firstApprovedOn: BusinessDate;
  /** Sorts lines in the order they were first submitted (PAY-18). */
  readonly sequence: string;
  readonly state: LineState;
  readonly stateSince: BusinessDate;
  readonly problem: Refusal | null;
  /** The number of the latest run; 0 before the first. */
  readonly run: number;
  readonly earned: Money;
  readonly reductions: readonly Reduction[];
  /** The limit accounts that the latest run is entered in. */
  readonly charged: { readonly group: string; readonly producerIds: readonly string[] } | null;
  /** Signed payments less receivables, and the run they match. */
  readonly settled: Money;
  readonly settledRun: number;
  readonly unsignedPayableId: string | null;
  readonly obligation: {
    readonly fiscalYear: number;
    readonly accountingCode: string;
    readonly amount: Money;
  } | null;
  readonly overpayment: PendingOverpayment | null;
  /** What was paid in excess and is not pursued, because a debt was adjusted down at its transfer. */
  readonly waived?: Money;
  readonly postings: readonly Posting[];
}

export function lineKeyOf({ county, year, program, payeeId, reference, commodity }: LineKey): LineKey {
  return { county, year, program, payeeId, reference, commodity };
}

export function lineIdOf({ county, year, program, payeeId, reference, commodity }: LineKey): string {
  return keyOf(county, year, program, payeeId, reference, commodity);
}

/** `ARC-CO, Farm 101, Corn`. */
export function describeLine({ program, reference, commodity }: LineKey): string {
  return [program, reference, commodity].filter(Boolean).join(', ');
}

/** The gross as the process takes it: zero while it is unknown or no longer approved. */
export function grossOf({ gross, approvedOn }: Pick<GrossLine, 'gross' | 'approvedOn'>): Money {
  return typeof gross === 'string' && approvedOn !== null ? gross : '0.00';
}

export function isReduced({ reductions }: Pick<Line, 'reductions'>): boolean {
  return reductions.some(({ code, amount }) => amount !== '0.00' && !isAcrossTheBoard(code));
}

/** What a line needs a person for. Most lines need nobody, which keeps this index small. */
export type Attention = 'reduced' | 'no funds' | 'overpaid' | 'waiting' | 'error';

function attentionFor(line: Line): Attention[] {
  const { state } = line;
  if (state === 'waiting' || state === 'error') return [state];
  const reduced: Attention[] = isReduced(line) ? ['reduced'] : [];
  return state === 'no funds' || state === 'overpaid' ? [state, ...reduced] : reduced;
}

export function attentionKey(county: string, attention: Attention): string {
  return `${county} ${attention}`;
}

export const lines = defineTable<Line, 'payee' | 'attention'>({
  name: 'lines',
  key: (line) => line.id,
  indexes: {
    payee: (line) => [line.payeeId],
    attention: (line) => attentionFor(line).map((attention) => attentionKey(line.county, attention)),
  },
  scope: (line) => ({ counties: [line.county], brings: [line.payeeId] }),
});

export interface RunTerms extends Pick<ProgramTerms, 'factor' | 'factorStage'> {
  readonly unit: MoneyUnit;
  readonly regime: 'attribution' | 'person';
  readonly qualifiedPassThroughs: boolean;
  readonly limit: (Figure & { readonly group: string }) | null;
  readonly sequestration: Figure | null;
}

export interface LimitCheck {
  /** Everyone who shares this limit. */
  readonly holderIds: readonly string[];
  /** Where the holder's limit is not the usual one. */
  readonly ownLimit?: OwnLimit;
  readonly effectiveLimit: Money;
  readonly usedBefore: Money;
  readonly charged: Money;
  /** The county's part of the limit, where that and not the whole limit cut the amount. */
  readonly allocated?: Money;
}

/** One visit to one producer. Visits are listed depth first, so the tiers give the tree. */
export interface TraceNode {
  readonly producerId: string;
  readonly businessType: BusinessType | null;
  /** The payee is tier 1. */
  readonly tier: number;
  readonly share: DecimalText;
  readonly ownershipShare: DecimalText;
  readonly attributionShare: DecimalText;
  readonly amountIn: Money;
  /** The value on file for each check that was made. */
  readonly answers: Partial<Record<CheckId, string | null>>;
  readonly reductions: readonly Reduction[];
  readonly limit: LimitCheck | null;
  /** What this producer keeps, or passes down to its members. */
  readonly amountOut: Money;
}

/** A line's result: gross = earned + every reduction (PAY-02). */
export interface Calculation {
  readonly gross: Money;
  readonly explanation: readonly Step[];
  readonly terms: RunTerms;
  readonly beforeTree: readonly Reduction[];
  readonly nodes: readonly TraceNode[];
  readonly afterTree: readonly Reduction[];
  readonly earned: Money;
}

/** A calculation as it was made, with its inputs. It is never changed. */
export interface Run extends Calculation {
  readonly lineId: string;
  readonly county: string;
  readonly number: number;
  readonly on: BusinessDate;
  readonly by: string;
  readonly trigger: string;
}

export function runKeyOf(lineId: string, number: number): string {
  return `${lineId}/${number}`;
}

export const runs = defineTable<Run>({
  name: 'runs',
  key: (run) => runKeyOf(run.lineId, run.number),
  scope: countyScope,
});

export function reductionsOf({ beforeTree, nodes, afterTree }: Calculation): Reduction[] {
  return [...beforeTree, ...nodes.flatMap((node) => node.reductions), ...afterTree];
}

/** Lines to calculate again (PAY-24). The queue is emptied before the command that filled it ends. */
export const linesQueued: Event<{ readonly lineIds: readonly string[]; readonly trigger: string }> = {
  name: 'linesQueued',
  last: true,
};
