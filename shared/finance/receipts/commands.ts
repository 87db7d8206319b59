import { z } from 'zod';
import { keysOf, unique } from '../../kernel/collections.ts';
import { defineCommand, type Event, type Work } from '../../kernel/commands/definitions.ts';
import { yearOf } from '../../kernel/dates.ts';
import { formatMoney } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { decimal, totalOf } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { listOf, oneOf, optionalText, recordId, text } from '../../kernel/schemas.ts';
import { openReceivable } from '../debts/open.ts';
import { cancelRefund, submitRefund } from '../debts/refunds.ts';
import { type Channel, collect, uncollect } from '../debts/revise.ts';
import { positiveMoney, requireOwn } from '../inputs.ts';
import type { Account } from '../ledger/accounts.ts';
import { post, transfer } from '../ledger/journal.ts';
import { loadSurvivors } from '../payees/survivors.ts';
import { receivables } from '../receivables.ts';
import { numberAtCenter } from '../serials.ts';
import { type Applied, PURPOSES, type Receipt, receipts, TENDERS } from './records.ts';
import { warnIfReceiptedAlready } from './twice.ts';

/** Where money goes that is applied to no debt on file. */
const CREDITS: Readonly<Record<Applied['purpose'], Account>> = {
  debt: 'refundsOwed',
  loan: 'loans',
  fee: 'feeIncome',
  held: 'unapplied',
};

const application = z
  .object({
    purpose: oneOf(keysOf(PURPOSES)),
    debtId: z.string().max(100).nullable().default(null),
    description: optionalText.default(''),
    amount: positiveMoney,
  })
  .refine(({ purpose, debtId }) => purpose !== 'debt' || debtId, {
    path: ['debtId'],
    error: 'Choose the debt.',
  })
  .refine(({ purpose, description }) => purpose === 'debt' || description, {
    path: ['description'],
    error: 'Say what it pays.',
  });

async function apply(
  work: Work,
  remitterId: string,
  given: z.output<typeof application>,
  position: number,
  channel: Channel,
): Promise<Applied> {
  const { purpose, amount, description } = given;
  const debt = purpose === 'debt' ? await work.get(receivables, given.debtId ?? '') : undefined;
  if (debt) {
    collect(work, debt, { type: 'collection', on: work.today, amount }, channel);
    return {
      purpose,
      amount,
      description: `${debt.year} ${debt.program}, ${debt.reference}`,
      debtId: debt.id,
      refundId: null,
    };
  }
  const { county } = work;
  const { source } = channel;
  post(
    work,
    {
      county,
      memo: purpose === 'held' ? 'Money received' : `${PURPOSES[purpose]} received`,
      source,
      partyId: remitterId,
    },
    transfer(channel.account, CREDITS[purpose], amount),
  );
  if (purpose !== 'debt') return { purpose, amount, description, debtId: null, refundId: null };
  const id = work.newId('refund', String(position));
  const origin = { reason: 'It was taken for a debt that the center does not have.', link: source };
  submitRefund(work, {
    id,
    county,
    payeeId: remitterId,
    program: 'Refund',
    year: yearOf(work.today),
    reference: `Receipt ${source.id}`,
    amount,
    origin,
  });
  return { purpose, amount, description: 'No such debt; refunded', debtId: null, refundId: id };
}

/**
 * It refuses only for what was typed, never for the state of a record: money taken offline is in the drawer,
 * whatever the center has learned since. What turns out not to be owed is refunded (FIN-10, FIN-12).
 */
export const recordReceipt = defineCommand({
  name: 'receipts.record',
  title: 'Receipt money',
  roles: ['clerk'],
  input: z.object({
    remitterId: recordId,
    tender: oneOf(keysOf(TENDERS)),
    checkNumber: optionalText.default(''),
    amount: positiveMoney,
    applications: listOf(application).max(50),
  }),
  async run(work, { applications: given, ...input }) {
    if (input.tender !== 'cash' && !input.checkNumber) {
      refuse({ field: ['checkNumber'], message: 'Fill this in.' });
    }
    const gap = decimal(totalOf(given)).minus(input.amount);
    // FIN-V3.
    if (!gap.isZero()) {
      const side = gap.lt(0) ? 'less' : 'more';
      refuse({
        field: ['amount'],
        message: `The parts come to ${formatMoney(totalOf(given))}, which is ${formatMoney(gap.abs())} ${side} than was received.`,
      });
    }
    const remitterId = (await loadSurvivors(work, [input.remitterId]))(input.remitterId);
    const id = work.newId('receipt');
    const channel = { account: 'undeposited', source: { to: 'receipt', id } } as const;
    const applications: Applied[] = [];
    for (const [position, part] of given.entries()) {
      applications.push(await apply(work, remitterId, part, position, channel));
    }
    const receipt: Receipt = {
      id,
      county: work.county,
      number: await numberAtCenter(work, 'receipt'),
      ...input,
      remitterId,
      checkNumber: input.tender === 'cash' ? '' : input.checkNumber,
      applications,
      on: work.today,
      by: work.actor.name,
      state: 'recorded',
      depositId: null,
      reversal: null,
    };
    await warnIfReceiptedAlready(work, receipt);
    work.insert(receipts, receipt);
    return { id };
  },
});

async function unapply(
  work: Work,
  receipt: Receipt,
  { purpose, amount, refundId }: Applied,
  memo: string,
  { account, source }: Channel,
): Promise<void> {
  const { county, remitterId } = receipt;
  const debtorId = (await loadSurvivors(work, [remitterId]))(remitterId);
  const isOwedBack = refundId !== null && !(await cancelRefund(work, county, refundId));
  post(
    work,
    { county, memo, source, partyId: debtorId },
    transfer(isOwedBack ? 'programExpense' : CREDITS[purpose], account, amount),
  );
  if (!isOwedBack) return;
  const debt = {
    id: work.newId('receivable', refundId),
    county,
    debtorId,
    program: 'Refund',
    year: yearOf(receipt.on),
    reference: `Receipt ${receipt.id}`,
  };
  openReceivable(work, {
    ...debt,
    sourceId: '',
    basis: '10-428',
    reason: 'Money was refunded that was never received',
    principal: amount,
    appliedOn: null,
  });
}

/** A receipt is about to be dishonored or voided. Whatever took held money from it must put that back. */
export const receiptReversing: Event<{ readonly receipt: Receipt; readonly memo: string }> = {
  name: 'receiptReversing',
};

async function reverse(
  work: Work,
  found: Receipt,
  state: 'dishonored' | 'void',
  reason: string,
): Promise<void> {
  if (found.reversal) refuse({ message: `This receipt is already ${found.state}.` });
  if (found.state === 'scheduled') {
    refuse({
      message: 'This receipt is on a deposit.',
      cure: 'Confirm or cancel the deposit first.',
      link: { to: 'deposits' },
    });
  }
  const memo = state === 'void' ? 'Receipt voided' : 'Check dishonored';
  work.emit(receiptReversing, { receipt: found, memo });
  await work.deliverEvents();
  const receipt = await requireOwn(work, receipts, found.id, 'receipt');
  const channel: Channel = {
    account: receipt.state === 'confirmed' ? 'cash' : 'undeposited',
    source: { to: 'receipt', id: receipt.id },
  };
  for (const debtId of unique(receipt.applications.flatMap(({ debtId }) => debtId ?? []))) {
    await uncollect(work, present(await work.get(receivables, debtId), 'the debt'), memo, channel);
  }
  for (const applied of receipt.applications) {
    if (!applied.debtId) await unapply(work, receipt, applied, memo, channel);
  }
  work.put(receipts, { ...receipt, state, reversal: { on: work.today, by: work.actor.name, reason } });
}

const reversal = z.object({ receiptId: recordId, reason: text });

export const dishonorReceipt = defineCommand({
  name: 'receipts.dishonor',
  title: 'Record a bounced check',
  roles: ['clerk'],
  input: reversal,
  async run(work, { receiptId, reason }) {
    const receipt = await requireOwn(work, receipts, receiptId, 'receipt');
    if (receipt.tender === 'cash') refuse({ message: 'This receipt is for cash, which cannot bounce.' });
    await reverse(work, receipt, 'dishonored', reason);
  },
});

/** For a receipt entered in error. It takes the director, since it removes money from the count. */
export const voidReceipt = defineCommand({
  name: 'receipts.void',
  title: 'Void a receipt',
  roles: ['director'],
  input: reversal,
  async run(work, { receiptId, reason }) {
    const receipt = await requireOwn(work, receipts, receiptId, 'receipt');
    if (receipt.state === 'confirmed') {
      refuse({ message: 'This money has been deposited, so its receipt cannot be voided.' });
    }
    await reverse(work, receipt, 'void', reason);
  },
});
