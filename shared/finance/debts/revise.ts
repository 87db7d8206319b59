import type { Event, Work } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { invariant } from '../../kernel/invariant.ts';
import { type Decimal, decimal, type Money, NO_MONEY, toMoney } from '../../kernel/money.ts';
import type { RecordLink } from '../../kernel/refusal.ts';
import { debtReduced } from '../events.ts';
import { noted } from '../history.ts';
import type { Account } from '../ledger/accounts.ts';
import { type Movement, post, transfer } from '../ledger/journal.ts';
import { type DebtMovement, type Receivable, receivables } from '../receivables.ts';
import { cancelRefund, submitRefund } from './refunds.ts';
import { currentDateOf, owedIn, type Standing, standingOf } from './standing.ts';

/** Where collected money sits in the books of the county that took it. */
export interface Channel {
  readonly account: Account;
  readonly source: RecordLink;
}

/** Carries the debt as it now is. A program that bills hears of a payment or a bounced check by this. */
export const debtRevised: Event<Receivable> = { name: 'debtRevised' };

export function withMovement(debt: Receivable, movement: Omit<DebtMovement, 'reversedOn'>): Receivable {
  return { ...debt, movements: [...debt.movements, { ...movement, reversedOn: null }] };
}

/** Any excess becomes a refund payable (FIN-10). */
function refundExcess(work: Work, debt: Receivable): Receivable {
  const { excess } = standingOf(debt);
  if (excess.isZero()) return debt;
  const { county, debtorId: payeeId, program, year, reference } = debt;
  const id = work.newId('refund', debt.id, String(debt.movements.length));
  const amount = toMoney(excess);
  const origin = {
    reason: `${formatMoney(amount)} more was collected than was owed.`,
    link: { to: 'debt', id: debt.id },
  };
  submitRefund(work, { id, county, payeeId, program, year, reference, amount, origin });
  return withMovement(debt, {
    type: 'refund',
    on: currentDateOf(debt, work.today),
    amount,
    source: { to: 'payment', id },
  });
}

/** Posts whatever differs between two images of a debt, so that the ledger always carries its standing. */
function postDifference(
  work: Work,
  before: Receivable,
  after: Receivable,
  memo: string,
  channel?: Channel,
): void {
  const [was, is] = [standingOf(before), standingOf(after)];
  const riseIn = (total: Exclude<keyof Standing, 'chargedThrough'>): Decimal => is[total].minus(was[total]);
  const collected = riseIn('collected');
  invariant(channel || collected.isZero(), 'collected money comes from somewhere');
  const isLocal = after.county === work.county;
  const debtLink = { to: 'debt', id: after.id };
  const about = { memo, partyId: after.debtorId };
  const movements: Movement[] = [
    [channel && isLocal ? channel.account : 'interoffice', collected],
    ['receivables', owedIn(is).minus(owedIn(was))],
    [after.account ?? 'programExpense', decimal(before.principal).minus(after.principal)],
    ['interestIncome', riseIn('interestCharged').negated()],
    ['feeIncome', riseIn('feesCharged').negated()],
    ['badDebts', riseIn('writtenOff')],
    ['refundsOwed', riseIn('refunded').negated()],
  ];
  post(
    work,
    { ...about, county: after.county, source: channel && isLocal ? channel.source : debtLink },
    movements,
  );
  if (channel && !isLocal) {
    post(
      work,
      { ...about, county: work.county, source: channel.source },
      transfer(channel.account, 'interoffice', collected),
    );
  }
}

/** The one way a debt changes: it notes what was done, refunds any excess and posts the difference. */
export function revise(
  work: Work,
  before: Receivable,
  changed: Receivable,
  what: string,
  channel?: Channel,
): Receivable {
  const after = refundExcess(work, noted(work, changed, what));
  postDifference(work, before, after, what, channel);
  work.put(receivables, after);
  work.emit(debtRevised, after);
  const reduction = decimal(before.principal).minus(after.principal);
  const { id: debtId, sourceId, basis } = after;
  if (sourceId && reduction.gt(0)) {
    work.emit(debtReduced, { debtId, sourceId, basis, amount: toMoney(reduction) });
  }
  return after;
}

/** The debt was never owed: its interest is reversed and whatever was collected is refunded. */
export function withdrawal(work: Work): Partial<Receivable> {
  return { principal: NO_MONEY, withdrawnOn: work.today, writtenOffOn: null };
}

/** Never refuses: the money is already in hand. */
export function collect(
  work: Work,
  debt: Receivable,
  movement: Pick<DebtMovement, 'type' | 'on'> & { amount: Money },
  channel: Channel,
): Receivable {
  const what = `${movement.type === 'offset' ? 'Offset' : 'Collected'} ${formatMoney(movement.amount)}`;
  return revise(work, debt, withMovement(debt, { ...movement, source: channel.source }), what, channel);
}

/**
 * Interest resumes as if the money had never been paid, and a refund of it that is unsigned is canceled
 * (FIN-12).
 */
export async function uncollect(work: Work, debt: Receivable, what: string, channel: Channel): Promise<void> {
  const movements: DebtMovement[] = [];
  for (const movement of debt.movements) {
    const { id = '' } = movement.source;
    const isUndone =
      !movement.reversedOn &&
      (id === channel.source.id ||
        (movement.type === 'refund' && (await cancelRefund(work, debt.county, id))));
    movements.push(isUndone ? { ...movement, reversedOn: work.today } : movement);
  }
  revise(work, debt, { ...debt, movements, writtenOffOn: null }, what, channel);
}
