import { type Fund, FundsBook, fundsArrived } from '../../finance/funds.ts';
import { DAYS_TO_PAY } from '../../finance/parameters.ts';
import { cancelPayable, type Payable, payables, submitPayable } from '../../finance/payables.ts';
import { sameValue, unique } from '../../kernel/collections.ts';
import type { Work } from '../../kernel/commands/definitions.ts';
import { addDays, type BusinessDate, daysBetween, fiscalYearOf } from '../../kernel/dates.ts';
import { keyOf } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import { type Decimal, decimal, type Money, sum, toMoney, totalOf, ZERO } from '../../kernel/money.ts';
import { isReduced, type Line, type Posting } from '../lines.ts';
import { cancellationOf } from '../postings.ts';
import type { ProgramYear } from '../programs.ts';
import { isEligibilityReason } from '../reasons.ts';
import type { Rules } from '../rules.ts';

/** The lines that one payable would pay. */
export interface Bundle {
  readonly key: string;
  lines: readonly Line[];
  unfundedIds: readonly string[];
}

interface Desk {
  readonly work: Work;
  readonly rules: Rules;
  readonly funds: FundsBook;
  readonly dueDate: BusinessDate;
  readonly isProvisional: (line: Line) => boolean;
}

/**
 * Cancels each unsigned payable that no longer matches its lines, then submits what is owed, oldest first.
 */
export async function settleBundles(
  work: Work,
  rules: Rules,
  bundles: readonly Bundle[],
  isProvisional: (line: Line) => boolean,
): Promise<void> {
  const daysToPay = rules.parameters.require(DAYS_TO_PAY, fiscalYearOf(work.today));
  const dueDate = addDays(work.today, Number(daysToPay.value));
  const desk: Desk = { work, rules, funds: new FundsBook(), dueDate, isProvisional };
  const unsigned = await work.getMany(
    payables,
    bundles.flatMap((bundle) => unsignedKeyOf(bundle) ?? []),
  );
  const drawnOn = bundles.map((bundle) => fundFor(desk, bundle));
  const obligations = bundles.flatMap((bundle) =>
    bundle.lines.flatMap((line) => obligationFundOf(line) ?? []),
  );
  await desk.funds.load(work, [...unsigned.values(), ...drawnOn, ...obligations]);

  for (const bundle of bundles) release(desk, bundle, unsigned.get(unsignedKeyOf(bundle) ?? ''));
  bundles.forEach((bundle, position) => void submit(desk, bundle, present(drawnOn[position], 'the fund')));
  for (const county of unique(desk.funds.replenished().map((fund) => fund.county))) {
    work.emit(fundsArrived, { county });
  }
  desk.funds.save(work);
}

function firstOf(bundle: Bundle): Line {
  return present(bundle.lines[0], 'a line in the bundle');
}

function programOf({ rules }: Desk, bundle: Bundle): ProgramYear {
  const { program, year } = firstOf(bundle);
  return rules.program(program, year);
}

/** Only a `program` payable draws on an allotment. */
function kindOf(desk: Desk, bundle: Bundle): Payable['kind'] {
  if (firstOf(bundle).prefundedBy) return 'contract';
  return programOf(desk, bundle).funds === 'uncontrolled' ? 'entitlement' : 'program';
}

function unsignedKeyOf(bundle: Bundle): string | undefined {
  const holding = bundle.lines.find((line) => line.unsignedPayableId !== null);
  return holding && keyOf(holding.county, holding.unsignedPayableId ?? '');
}

function obligationFundOf({ county, obligation }: Line): Fund | undefined {
  return obligation
    ? { county, fiscalYear: obligation.fiscalYear, accountingCode: obligation.accountingCode }
    : undefined;
}

/** A payment comes from the year its money was obligated in, and otherwise from the current one. */
function fundFor(desk: Desk, bundle: Bundle): Fund {
  const { accountingCode } = programOf(desk, bundle);
  const current = {
    county: firstOf(bundle).county,
    fiscalYear: fiscalYearOf(desk.work.today),
    accountingCode,
    ...firstOf(bundle).prefundedBy,
  };
  return bundle.lines.map(obligationFundOf).find((fund) => fund !== undefined) ?? current;
}

/** Earned less settled, for each line where that is positive. Negative lines are not netted (PAY-02). */
function owedParts(bundle: Bundle): { sourceId: string; amount: Money }[] {
  return bundle.lines.flatMap((line) => {
    const owed = decimal(line.earned).minus(line.settled);
    return !line.problem && owed.gt(ZERO) ? [{ sourceId: line.id, amount: toMoney(owed) }] : [];
  });
}

/** PAY-01 step 1. A payable whose result is unchanged stands, with its certification. */
function release({ work, funds }: Desk, bundle: Bundle, payable: Payable | undefined): void {
  const isStale = payable !== undefined && !sameValue(payable.parts, owedParts(bundle));
  if (isStale) cancelPayable(work, funds, payable);
  bundle.lines = bundle.lines.map((line) => {
    const fund = obligationFundOf(line);
    if (fund) funds.giveBack(fund, 'obligated', decimal(line.obligation?.amount ?? ZERO));
    const released = fund ? { ...line, obligation: null } : line;
    if (!isStale || !line.unsignedPayableId) return released;
    const cancellation = cancellationOf(line, line.unsignedPayableId, work.today);
    return { ...released, unsignedPayableId: null, postings: [...line.postings, cancellation] };
  });
}

/** A payable is funded whole or waits, keeping its limit charges (9-CM par. 67). */
function submit(desk: Desk, bundle: Bundle, fund: Fund): void {
  const program = programOf(desk, bundle);
  if (program.funds === 'non-cash') {
    bundle.lines = bundle.lines.map(settleWithoutCash);
    return;
  }
  const parts = unsignedKeyOf(bundle) ? [] : owedParts(bundle);
  if (kindOf(desk, bundle) !== 'program') {
    if (parts.length > 0) submitParts(desk, bundle, fund, parts);
    return;
  }
  const reserves = bundle.lines.map((line) => (program.funds === 'obligated' ? heldBack(line) : ZERO));
  if (!desk.funds.covers(fund, sum([...parts.map((part) => part.amount), ...reserves]))) {
    const reserving = bundle.lines.filter(
      (line, position) => !line.unsignedPayableId && reserves[position]?.gt(0),
    );
    bundle.unfundedIds = [...parts.map((part) => part.sourceId), ...reserving.map((line) => line.id)];
    return;
  }
  bundle.lines = bundle.lines.map((line, position) => obligate(desk, line, fund, reserves[position] ?? ZERO));
  if (parts.length > 0) submitParts(desk, bundle, fund, parts);
}

/**
 * A non-cash benefit is had, or reversed, at once. Only losing one that still stands makes an overpayment.
 */
function settleWithoutCash(line: Line): Line {
  const settles = !line.problem && (line.approvedOn === null || decimal(line.earned).gte(line.settled));
  return settles ? { ...line, settled: line.earned, settledRun: line.run } : line;
}

/**
 * What paperwork could still release. Obligating it at approval means that the cure will find funds
 * (PAY-23).
 */
function heldBack({ reductions }: Line): Decimal {
  return sum(reductions.filter(({ code }) => isEligibilityReason(code)).map(({ amount }) => amount));
}

function obligate({ funds }: Desk, line: Line, fund: Fund, amount: Decimal): Line {
  if (amount.isZero()) return line;
  funds.take(fund, 'obligated', amount);
  const { fiscalYear, accountingCode } = fund;
  return { ...line, obligation: { fiscalYear, accountingCode, amount: toMoney(amount) } };
}

/** A program's own date holds for the first payment after it, and not for a later difference. */
function clockStartOf({ documentedOn, settledRun, postings }: Line): BusinessDate[] {
  return documentedOn && (settledRun === 0 || postings.every(({ on }) => on < documentedOn))
    ? [documentedOn]
    : [];
}

/** Waiting for funds is the government's delay, so it does not restart the prompt-payment clock (FIN-07). */
function dueDateOf({ work, dueDate }: Desk, { lines }: Bundle): string {
  const waits = lines.filter(({ state }) => state === 'no funds').map(({ stateSince }) => stateSince);
  const since = lines.flatMap(clockStartOf).sort().at(-1) ?? waits.sort().at(-1);
  return since ? addDays(dueDate, daysBetween(work.today, since)) : dueDate;
}

function submitParts(desk: Desk, bundle: Bundle, fund: Fund, parts: Payable['parts']): void {
  const { work } = desk;
  const { payeeId, program, year, reference } = firstOf(bundle);
  const id = unusedPaymentId(work, bundle);
  const partOf = (line: Line): Money | undefined => parts.find((part) => part.sourceId === line.id)?.amount;
  submitPayable(work, desk.funds, {
    id,
    kind: kindOf(desk, bundle),
    origin: null,
    ...fund,
    payeeId,
    program,
    year,
    reference,
    amount: totalOf(parts),
    parts,
    dueDate: dueDateOf(desk, bundle),
    offsetAllowed: programOf(desk, bundle).offsetAllowed,
    reduced: bundle.lines.some(isReduced),
    provisional: bundle.lines.some((line) => partOf(line) && desk.isProvisional(line)),
  });
  bundle.lines = bundle.lines.map((line) => {
    const amount = partOf(line);
    if (!amount) return line;
    const posting: Posting = {
      type: 'Payment',
      paymentId: id,
      on: work.today,
      amount,
      run: line.run,
      sinceRun: line.settledRun,
    };
    return { ...line, unsignedPayableId: id, postings: [...line.postings, posting] };
  });
}

/** The amount is left out of the id, so a payable that the center figures differently is still recognized. */
function unusedPaymentId(work: Work, bundle: Bundle, taken = ''): string {
  const id = work.newId('payable', bundle.key, taken);
  const isTaken = bundle.lines.some((line) => line.postings.some((posting) => posting.paymentId === id));
  return isTaken ? unusedPaymentId(work, bundle, id) : id;
}
