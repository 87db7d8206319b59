import { z } from 'zod';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { formatMoney } from '../../kernel/format.ts';
import { decimal, type Money, totalOf } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { listOf, money, recordId, text } from '../../kernel/schemas.ts';
import { loadOwn, requireOwn } from '../inputs.ts';
import { post, transfer } from '../ledger/journal.ts';
import { numberAtCenter } from '../serials.ts';
import { type Deposit, deposits, nameOfDocument, RECEIPT_STATES, type Receipt, receipts } from './records.ts';

/** FIN-V3. */
function requireBalanced(field: 'cash' | 'checks', counted: Money, receipted: readonly Receipt[]): void {
  const gap = decimal(counted).minus(totalOf(receipted));
  if (gap.isZero()) return;
  refuse({
    field: [field],
    message: `The deposit is ${formatMoney(gap.abs())} ${gap.lt(0) ? 'short' : 'over'}: the receipts show ${formatMoney(totalOf(receipted))} in ${field}.`,
    cure: 'Count again, or look for a missing or mistaken receipt.',
  });
}

/** Each receipt goes on exactly one schedule, which balances to what was counted (FIN-12). */
export const scheduleDeposit = defineCommand({
  name: 'deposits.schedule',
  title: 'Prepare a deposit',
  roles: ['clerk'],
  input: z.object({ receiptIds: listOf(recordId), bank: text, cash: money, checks: money }),
  async run(work, { receiptIds, ...counted }) {
    const chosen = await loadOwn(work, receipts, receiptIds);
    if (chosen.length !== receiptIds.length) {
      refuse({ message: 'One of these receipts is listed twice or is not on file.' });
    }
    const taken = chosen.find(({ state }) => state !== 'recorded');
    if (taken) {
      const message = `Receipt ${nameOfDocument(taken)} is already ${RECEIPT_STATES[taken.state].toLowerCase()}.`;
      refuse({ message, link: { to: 'receipt', id: taken.id } });
    }
    requireBalanced(
      'cash',
      counted.cash,
      chosen.filter(({ tender }) => tender === 'cash'),
    );
    requireBalanced(
      'checks',
      counted.checks,
      chosen.filter(({ tender }) => tender !== 'cash'),
    );
    const id = work.newId('deposit');
    for (const receipt of chosen) work.put(receipts, { ...receipt, state: 'scheduled', depositId: id });
    work.insert(deposits, {
      id,
      county: work.county,
      number: await numberAtCenter(work, 'deposit'),
      ...counted,
      on: work.today,
      by: work.actor.name,
      receiptIds,
      amount: totalOf(chosen),
      state: 'scheduled',
      confirmedOn: null,
    });
    return { id };
  },
});

async function requireScheduled(work: Work, depositId: string): Promise<Deposit> {
  const deposit = await requireOwn(work, deposits, depositId, 'deposit');
  if (deposit.state !== 'scheduled') refuse({ message: `This deposit is already ${deposit.state}.` });
  return deposit;
}

export const confirmDeposit = defineCommand({
  name: 'deposits.confirm',
  title: 'Confirm a deposit',
  roles: ['clerk'],
  input: z.object({ depositId: recordId }),
  async run(work, { depositId }) {
    const deposit = await requireScheduled(work, depositId);
    for (const receipt of await loadOwn(work, receipts, deposit.receiptIds)) {
      work.put(receipts, { ...receipt, state: 'confirmed' });
    }
    work.put(deposits, { ...deposit, state: 'confirmed', confirmedOn: work.today });
    const about = {
      county: work.county,
      memo: `Deposited at ${deposit.bank}`,
      source: { to: 'deposit', id: depositId },
      partyId: null,
    };
    post(work, about, transfer('cash', 'undeposited', deposit.amount));
  },
});

export const cancelDeposit = defineCommand({
  name: 'deposits.cancel',
  title: 'Cancel a deposit',
  roles: ['clerk'],
  input: z.object({ depositId: recordId }),
  async run(work, { depositId }) {
    const deposit = await requireScheduled(work, depositId);
    for (const receipt of await loadOwn(work, receipts, deposit.receiptIds)) {
      work.put(receipts, { ...receipt, state: 'recorded', depositId: null });
    }
    work.put(deposits, { ...deposit, state: 'canceled' });
  },
});
