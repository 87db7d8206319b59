import { sortBy, unique } from '../../kernel/collections.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { simplify } from '../../kernel/format.ts';
import { type Decimal, decimal, lesser, type Money, roundTo, toMoney } from '../../kernel/money.ts';
import type { Figure } from '../../kernel/parameters.ts';
import { isPursued } from '../debts/stages.ts';
import { payoffOf } from '../debts/standing.ts';
import { formatRate } from '../interest/format-rate.ts';
import { isProgramPayment, PAYABLE_KINDS } from '../payable-kinds.ts';
import type { Payable } from '../payables.ts';
import { type Direction, type PayeeFile, usableAccount } from '../payees/records.ts';
import { isTransition, type Receivable } from '../receivables.ts';
import type { Split } from './split.ts';

/** What stands between one payee and their money. */
export interface Claims {
  readonly file: PayeeFile;
  readonly debts: readonly Receivable[];
  /** What earlier payments have already been given to cover, by the id of the debt or assignment. */
  readonly covered: Map<string, Decimal>;
}

/** FIN-04. */
function covers(form: Direction & { lastYear?: number }, payable: Payable): boolean {
  return (
    PAYABLE_KINDS[payable.kind].isAssignable &&
    !form.revokedOn &&
    form.program === payable.program &&
    form.year <= payable.year &&
    payable.year <= (form.lastYear ?? form.year) &&
    (form.county ?? payable.county) === payable.county &&
    (form.reference === '' || simplify(form.reference) === simplify(payable.reference))
  );
}

/** FIN-03. A 10-315 debt is tied to one payment, and is taken from it ahead of the rest, letter or not (PAY-33). */
function debtsToOffset(debts: readonly Receivable[], payable: Payable): Receivable[] {
  const isOwnPayment = (debt: Receivable): boolean =>
    isProgramPayment(payable.kind) &&
    (['county', 'program', 'year', 'reference'] as const).every((field) => debt[field] === payable[field]);
  return sortBy(
    debts.filter((debt) =>
      isTransition(debt) ? isOwnPayment(debt) : payable.offsetAllowed && debt.terms && isPursued(debt),
    ),
    (debt) => (isTransition(debt) ? '' : debt.establishedOn),
    (debt) => debt.id,
  );
}

/** Withholding, offsets, assignments, then the payee. No cent is gained or lost in dividing (FIN-02). */
export function divide(
  payable: Payable,
  { file, debts, covered }: Claims,
  today: BusinessDate,
  withholding: Figure,
): Split[] {
  const splits: Split[] = [];
  let left = decimal(payable.amount);
  function take(wanted: Decimal, part: (amount: Money) => Split, claimId?: string): void {
    const earlier = (claimId && covered.get(claimId)) || 0;
    const amount = lesser(left, wanted.minus(earlier));
    if (amount.lte(0)) return;
    left = left.minus(amount);
    if (claimId) covered.set(claimId, amount.plus(earlier));
    splits.push(part(toMoney(amount)));
  }

  if (file.isForeign && PAYABLE_KINDS[payable.kind].taxForm) {
    const detail = `Foreign payee, ${formatRate(withholding)}`;
    take(roundTo(left.times(withholding.value), '0.01'), (amount) => ({
      kind: 'withholding',
      amount,
      detail,
    }));
  }
  if (payable.withholding) {
    const { amount: wanted, detail } = payable.withholding;
    take(decimal(wanted), (amount) => ({ kind: 'withholding', amount, detail }));
  }
  for (const debt of debtsToOffset(debts, payable)) {
    const elsewhere = debt.county === payable.county ? '' : ` in county ${debt.county}`;
    const detail = `Debt for ${debt.year} ${debt.program}, ${debt.reference}${elsewhere}`;
    const isAccruing = debt.terms !== null && (today > debt.terms.dueOn || debt.disbursedOn !== null);
    take(
      payoffOf(debt, today),
      (amount) => ({ kind: 'offset', amount, debtId: debt.id, detail, isAccruing }),
      debt.id,
    );
  }
  const assignments = file.assignments.filter((form) => covers(form, payable));
  for (const { id, name, address, account, amount: assigned, paid } of sortBy(
    assignments,
    (form) => form.filedOn,
  )) {
    const to = { assignmentId: id, name, address, account: usableAccount(file, account) };
    take(decimal(assigned).minus(paid), (amount) => ({ kind: 'assignment', amount, ...to }), id);
  }
  for (const [position, { amount: wanted, ...to }] of (payable.directed ?? []).entries()) {
    const assignmentId = `${payable.id}.${position}`;
    take(decimal(wanted), (amount) => ({ kind: 'assignment', amount, assignmentId, ...to, account: null }));
  }
  const onFile = file.jointPayees.filter((form) => covers(form, payable)).map(({ name }) => name);
  const jointNames = unique([...onFile, ...(payable.jointNames ?? [])]);
  const account = jointNames.length > 0 ? null : usableAccount(file, (payable.payee ?? file).account);
  take(left, (amount) => ({ kind: 'payee', amount, jointNames, account }));
  return splits;
}
