import { z } from 'zod';
import { defineCommand, defineQuery, type View, type Work } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { type Decimal, decimal, lesser, type Money, toMoney, totalOf } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { recordId, text } from '../../kernel/schemas.ts';
import { countyScope, defineTable } from '../../kernel/store/table.ts';
import { fundsChange } from '../allot-funds.ts';
import { type Fund, FundsBook, fundsArrived } from '../funds.ts';
import { requireOwn } from '../inputs.ts';

/** A part that was paid or released. Below zero, it is a payment that was canceled. */
interface Reduction {
  readonly amount: Money;
  readonly note: string;
  readonly on: BusinessDate;
  readonly payableId?: string;
}

/** Funds set aside for a promise. The payment process keeps its own obligations on its lines. */
export interface Obligation extends Fund {
  readonly id: string;
  readonly purpose: string;
  readonly amount: Money;
  readonly on: BusinessDate;
  readonly reductions: readonly Reduction[];
}

export const obligations = defineTable<Obligation>({
  name: 'obligations',
  key: (obligation) => keyOf(obligation.county, obligation.id),
  scope: countyScope,
});

function openPartOf({ amount, reductions }: Obligation): Decimal {
  return decimal(amount).minus(totalOf(reductions));
}

export async function requireOpenObligation(view: View, id: string): Promise<Obligation> {
  const obligation = await requireOwn(view, obligations, id, 'obligation');
  if (openPartOf(obligation).gt(0)) return obligation;
  return refuse({ message: 'This obligation has been paid or released.', link: { to: 'obligations' } });
}

/** Frees up to `amount` of an obligation, for the caller to spend or leave available (FIN-13). */
export function liquidate(
  work: Work,
  funds: FundsBook,
  obligation: Obligation,
  amount: Money,
  why: Pick<Reduction, 'note' | 'payableId'>,
): void {
  const freed = lesser(openPartOf(obligation), decimal(amount));
  if (freed.isZero()) return;
  funds.giveBack(obligation, 'obligated', freed);
  const reduction = { amount: toMoney(freed), ...why, on: work.today };
  work.put(obligations, { ...obligation, reductions: [...obligation.reductions, reduction] });
}

/** The promise stands when its payment is canceled, so the funds that come back are set aside again. */
export async function reopenObligation(work: Work, funds: FundsBook, payableId: string): Promise<void> {
  for (const obligation of await work.scan(obligations, { prefix: prefixOf(work.county) })) {
    const paid = obligation.reductions.find((reduction) => reduction.payableId === payableId);
    if (!paid) continue;
    funds.take(obligation, 'obligated', decimal(paid.amount));
    const undone = { amount: `-${paid.amount}`, note: `${paid.note} canceled`, on: work.today };
    work.put(obligations, { ...obligation, reductions: [...obligation.reductions, undone] });
  }
}

export const obligateFunds = defineCommand({
  name: 'funds.obligate',
  title: 'Obligate funds',
  roles: ['director'],
  input: fundsChange.omit({ note: true }).extend({ purpose: text }),
  async run(work, input) {
    const obligation = {
      id: work.newId('obligation'),
      county: work.county,
      ...input,
      on: work.today,
      reductions: [],
    };
    const funds = new FundsBook();
    await funds.load(work, [obligation]);
    funds.require(obligation, input.amount);
    funds.take(obligation, 'obligated', decimal(input.amount));
    funds.save(work);
    work.insert(obligations, obligation);
    return { id: obligation.id };
  },
});

export const releaseObligation = defineCommand({
  name: 'funds.release',
  title: 'Release an obligation',
  roles: ['director'],
  input: z.object({ obligationId: recordId, reason: text }),
  async run(work, { obligationId, reason }) {
    const obligation = await requireOwn(work, obligations, obligationId, 'obligation');
    const funds = new FundsBook();
    await funds.load(work, [obligation]);
    liquidate(work, funds, obligation, obligation.amount, { note: `Released: ${reason}` });
    funds.save(work);
    work.emit(fundsArrived, { county: work.county });
  },
});

export const obligationList = defineQuery('funds.obligations', async (view, _input: null) =>
  (await view.scan(obligations, { prefix: prefixOf(view.county) })).map((obligation) => ({
    ...obligation,
    open: toMoney(openPartOf(obligation)),
  })),
);
