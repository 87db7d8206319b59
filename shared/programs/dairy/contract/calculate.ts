import type { CalculatedLine } from '../../../applications/program.ts';
import type { Case } from '../../../applications/records.ts';
import { sortBy } from '../../../kernel/collections.ts';
import { type Step, step } from '../../../kernel/explanation.ts';
import { present } from '../../../kernel/invariant.ts';
import { type Money, NO_MONEY, toMoney, ZERO } from '../../../kernel/money.ts';
import { attempt, type Refusal } from '../../../kernel/refusal.ts';
import { type LineKey, lineIdOf } from '../../../payments/lines.ts';
import { waitingClaim } from '../../../payments/waiting-claim.ts';
import { claimFor, keyedStep, shareSteps, unlessUncovered } from '../claims.ts';
import { type Cover, coverFor, dissolvedBefore, historyFor, keyFor } from '../dairy-file.ts';
import type { KeyedAmount } from '../keyed/records.ts';
import { lineKeyOf } from '../line-key.ts';
import { marginOf, nameOfMonth, type Period, periodsIn } from '../margin.ts';
import { holdersOf } from '../shares.ts';
import { programIn } from '../terms.ts';
import type { Contract } from './contract.ts';
import { divideByShares, firstCoveredMonth, periodPayment } from './coverage.ts';
import { type Facts, sheetKeyFor } from './facts.ts';

/** What the contract gives one producer for one period. */
export interface PeriodAmount {
  readonly period: Period;
  readonly producerId: string;
  readonly share: string;
  readonly gross: Money | Refusal;
  readonly steps: readonly Step[];
  /** Null where the period is not covered, or cannot be figured. */
  readonly basis: { readonly cover: Cover; readonly margin: Step } | null;
}

/** Why a period pays nothing whatever its margin, if it does (MPP-09, 16). */
function reasonUncovered(contract: Case<Contract>, period: Period, facts: Facts): string | null {
  const { year, details } = contract;
  const file = facts.fileOf(keyFor(contract));
  const firstMonth = firstCoveredMonth(details, year, facts.parameters);
  if (period.months.every((month) => month < firstMonth)) return `Cover begins in ${nameOfMonth(firstMonth)}`;
  const dissolved = dissolvedBefore(file, year, period);
  if (dissolved) return dissolved;
  return historyFor(file, year, facts.parameters)
    ? null
    : 'No approved production history holds for this year';
}

export function periodAmountsOf(contract: Case<Contract>, facts: Facts): PeriodAmount[] {
  const { year, details } = contract;
  const { parameters } = facts;
  const periods = periodsIn(year, parameters);
  const { unit } = facts.rules.program(programIn(year), year);
  const covered = attempt(() => coverFor(facts.fileOf(keyFor(contract)), year, details, parameters));
  return periods.flatMap((period): PeriodAmount[] => {
    const toAll = (gross: Money | Refusal, steps: Step[] = []): PeriodAmount[] =>
      details.shares.map((holder) => ({ period, ...holder, gross, steps, basis: null }));
    const reason = reasonUncovered(contract, period, facts);
    if (reason) return toAll(NO_MONEY, [step('Gross', NO_MONEY, 'dollars', { formula: reason })]);
    const priced = marginOf(period, year, facts.pricesIn(year), parameters);
    if ('missing' in priced) return toAll(priced.missing);
    if ('refusal' in covered) return toAll(covered.refusal);
    const cover = covered.result;
    const payment = periodPayment(cover, priced.margin, periods.length, unit);
    const parts = divideByShares(
      payment.amount,
      details.shares.map(({ share }) => share),
      unit,
    );
    return details.shares.map(({ producerId, share }, place) => {
      const part = parts[place] ?? ZERO;
      const own = shareSteps(present(payment.steps.at(-1), 'the payment'), share, part);
      const steps = [...cover.steps, ...priced.steps, ...payment.steps, ...own];
      return {
        period,
        producerId,
        share,
        gross: toMoney(part),
        steps,
        basis: { cover, margin: priced.margin },
      };
    });
  });
}

export function keyedOn(contract: Case<Contract>, facts: Facts): readonly KeyedAmount[] {
  return facts.sheets.get(sheetKeyFor(contract))?.amounts ?? [];
}

/** The contract's producers share the whole payment, so an amount keyed for anyone else would be paid on top of it. */
export function isOnContract({ details }: Case<Contract>, { producerId }: KeyedAmount): boolean {
  return holdersOf(details).includes(producerId);
}

export function isFor({ period, producerId }: PeriodAmount): (keyed: KeyedAmount) => boolean {
  return (keyed) => keyed.producerId === producerId && keyed.period === period.number;
}

/**
 * A zero that was never paid needs no line (MPP-14), and nor does a period that is simply still to come.
 * A line once opened is kept, so that a withdrawn price holds its payment rather than making a debt of it.
 */
export function calculateContract(contract: Case<Contract>, facts: Facts): CalculatedLine[] {
  const { year } = contract;
  const lineFor = (producerId: string, period: number): LineKey =>
    lineKeyOf({ ...keyFor(contract), year, producerId, period });
  const amounts = periodAmountsOf(contract, facts);
  const keyed = keyedOn(contract, facts).filter((one) => isOnContract(contract, one));
  const firstWaiting = amounts.find(({ gross }) => typeof gross !== 'string')?.period.number ?? 0;
  const hasMargin = (period: Period): boolean =>
    'margin' in marginOf(period, year, facts.pricesIn(year), facts.parameters);
  const lastPriced = periodsIn(year, facts.parameters).findLast(hasMargin)?.number ?? firstWaiting;
  const calculated = amounts
    .filter((amount) => !keyed.some(isFor(amount)))
    .flatMap(({ period, producerId, gross, steps }): CalculatedLine[] => {
      const line = lineFor(producerId, period.number);
      const isOpened = facts.openedLineIds.has(lineIdOf(line));
      if (typeof gross !== 'string')
        return isOpened || period.number <= lastPriced ? [{ ...line, ...waitingClaim(gross) }] : [];
      return isOpened || gross !== NO_MONEY
        ? [{ ...line, ...claimFor(facts.producers.get(producerId), gross, steps) }]
        : [];
    });
  const replaced = keyed.map((one): CalculatedLine => {
    const amount = amounts.find((each) => isFor(each)(one));
    const steps = amount?.steps ?? [];
    const shown = steps.map((each) =>
      each.label === 'Gross' ? { ...each, label: 'Calculated, and replaced' } : each,
    );
    const claim = claimFor(facts.producers.get(one.producerId), one.gross, [...shown, keyedStep(one)]);
    const reason = amount ? reasonUncovered(contract, amount.period, facts) : null;
    return { ...lineFor(one.producerId, one.period), ...unlessUncovered(claim, one, reason) };
  });
  return sortBy([...calculated, ...replaced], (line) => line.commodity);
}
