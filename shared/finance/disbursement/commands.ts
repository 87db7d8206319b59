import { z } from 'zod';
import { sortBy } from '../../kernel/collections.ts';
import { defineCommand, type View, type Work } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { formatMoney } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { refuse } from '../../kernel/refusal.ts';
import { listOf, oneOf, recordId, text } from '../../kernel/schemas.ts';
import { isPerson } from '../../producers/business-types.ts';
import { loadProducers } from '../../producers/names.ts';
import { loadOwn, requireOwn } from '../inputs.ts';
import { post, transfer } from '../ledger/journal.ts';
import { type NamedPayee, type Payable, payablePaid, payables } from '../payables.ts';
import { addressLines, mailingName } from '../payees/addressee.ts';
import { bankAccounts, loadPayeeFile, payeeFiles, usableAccount } from '../payees/records.ts';
import { isCash } from '../splits/split.ts';
import { recordIncome } from '../tax/income.ts';
import { issue } from './issue.ts';
import {
  aboutDisbursement,
  awaitsReissue,
  type Disbursement,
  disbursements,
  hasFailed,
  nameOfDisbursement,
  paymentRuns,
  type Remittance,
} from './records.ts';

type Addressee = Pick<NamedPayee, 'name' | 'address' | 'isPerson'>;

/** Whom each payable's check is made out to. Undefined if its producer is not on file. */
export async function loadAddressees(
  view: View,
  owed: readonly Payable[],
): Promise<(payable: Payable) => Addressee | undefined> {
  const known = await loadProducers(
    view,
    owed.map(({ payeeId }) => payeeId),
  );
  return ({ payee, payeeId }) => {
    const producer = known.get(payeeId);
    if (payee || !producer) return payee;
    return {
      name: mailingName(producer),
      address: addressLines(producer),
      isPerson: isPerson(producer.businessType),
    };
  };
}

export function remittancesOf(
  { id, payeeId, payee, year, program, reference, splits }: Payable,
  { name, address, isPerson }: Addressee,
): Remittance[] {
  return splits.flatMap((split, position) => {
    if (!isCash(split)) return [];
    const to =
      split.kind === 'assignment'
        ? { toAssignee: true, names: [split.name], address: [split.address], isPerson: false }
        : { toAssignee: false, names: [name, ...split.jointNames], address, isPerson };
    const memo = `${year} ${program}, ${reference}${to.toAssignee ? `, for ${name}` : ''}`;
    const whose = { payeeId, ...(payee && { payeeName: name }) };
    return [
      { payableId: id, split: position, ...whose, ...to, memo, amount: split.amount, account: split.account },
    ];
  });
}

export async function markPaid(work: Work, paid: readonly Payable[], paidOn: BusinessDate): Promise<void> {
  for (const payable of paid) {
    work.put(payables, { ...payable, paidOn });
    work.emit(payablePaid, { ...payable, paidOn });
  }
  await recordIncome(work, paid, paidOn);
}

/** A payable that is already paid is passed over, so asking twice, or from two desks, never pays twice. */
export const disburse = defineCommand({
  name: 'disbursements.release',
  title: 'Release payments',
  roles: ['signer'],
  centerOnly: true,
  input: z.object({ payableIds: listOf(recordId) }),
  async run(work, { payableIds }) {
    const unpaid = (await loadOwn(work, payables, payableIds)).filter(({ paidOn }) => !paidOn);
    const addresseeOf = await loadAddressees(work, unpaid);
    const isReady = (payable: Payable): boolean => Boolean(payable.signed && addresseeOf(payable));
    for (const { id, amount, signed } of unpaid.filter((payable) => !isReady(payable))) {
      const why = signed ? 'its payee is not on file' : 'the center does not have it as signed';
      work.setAside(
        {
          message: `The payment of ${formatMoney(amount)} was not released, because ${why}.`,
          link: { to: 'payment', id },
        },
        { payableIds: [id] },
      );
    }
    const ready = unpaid.filter(isReady);
    if (ready.length === 0) return { count: 0 };
    const remittances = ready.flatMap((payable) =>
      remittancesOf(payable, present(addresseeOf(payable), 'the payee')),
    );
    await issue(
      work,
      sortBy(remittances, ({ names }) => names.join()).map((one) => ({ ...one, attempt: 1 })),
    );
    await markPaid(work, ready, work.today);
    return { count: ready.length };
  },
});

/** It reopens the disbursement, not the payable (FIN-05). */
export function takeBack(
  work: Work,
  one: Disbursement,
  state: 'returned' | 'void' | 'canceled',
  reason: string,
): Disbursement {
  if (hasFailed(one) || one.state === 'paid') {
    refuse({ message: `${nameOfDisbursement(one)} is already ${one.state}.`, link: { to: 'register' } });
  }
  const failed = { ...one, state, stateOn: work.today, reason };
  work.put(disbursements, failed);
  post(work, aboutDisbursement(one, state), transfer('cash', 'payables', one.amount));
  return failed;
}

const withReason = z.object({ disbursementId: recordId, reason: text });

export const recordReturn = defineCommand({
  name: 'disbursements.return',
  title: 'Record a returned direct deposit',
  roles: ['clerk'],
  centerOnly: true,
  input: withReason,
  async run(work, { disbursementId, reason }) {
    const entry = await requireOwn(work, disbursements, disbursementId, 'direct deposit');
    if (!entry.account) refuse({ message: 'This is a check. Cancel it instead.' });
    takeBack(work, entry, 'returned', reason);
    const account = present(await work.get(bankAccounts, entry.account.id), 'the account');
    if (account.state !== 'active') return;
    work.put(bankAccounts, { ...account, state: 'suspended' });
    const file = await loadPayeeFile(work, account.producerId);
    work.put(payeeFiles, { ...file, suspendedIds: [...file.suspendedIds, account.id] });
  },
});

/** Void is for a spoiled check that is in hand; canceled is for a lost or stale one (FIN-06). */
export const stopCheck = defineCommand({
  name: 'disbursements.stopCheck',
  title: 'Void or cancel a check',
  roles: ['signer'],
  centerOnly: true,
  input: withReason.extend({ how: oneOf(['void', 'canceled']) }),
  async run(work, { disbursementId, how, reason }) {
    const check = await requireOwn(work, disbursements, disbursementId, 'check');
    if (check.account) refuse({ message: 'This is a direct deposit. Only the bank can return it.' });
    takeBack(work, check, how, reason);
  },
});

async function accountForReissue(
  work: Work,
  original: Disbursement,
  accountId: string,
): Promise<Disbursement['account']> {
  if (original.toAssignee || original.names.length > 1) {
    refuse({ field: ['accountId'], message: 'An assigned or joint payment is reissued by check.' });
  }
  const file = await loadPayeeFile(work, original.payeeId);
  const account = usableAccount(file, file.account);
  if (account?.id !== accountId) {
    refuse({ field: ['accountId'], message: "The payee's bank account has changed since you chose it." });
  }
  if ((await work.get(bankAccounts, accountId))?.recordedBy === work.actor.id) {
    refuse({
      field: ['accountId'],
      message: 'You recorded this account, so someone else must send money to it.',
    });
  }
  return account;
}

export const reissue = defineCommand({
  name: 'disbursements.reissue',
  title: 'Reissue a payment',
  roles: ['signer'],
  centerOnly: true,
  /** The account that the signer saw, or null for a check. */
  input: z.object({ disbursementId: recordId, accountId: recordId.nullable().default(null) }),
  async run(work, { disbursementId, accountId }) {
    const original = await requireOwn(work, disbursements, disbursementId, 'check or direct deposit');
    const name = nameOfDisbursement(original);
    if (original.reissuedAs) refuse({ message: `${name} was already reissued as ${original.reissuedAs}.` });
    if (original.isWithdrawn) refuse({ message: `${name} was withdrawn, and its vouchers were reopened.` });
    if (!awaitsReissue(original)) {
      refuse({ message: `${name} still stands.`, cure: 'Cancel it, or record its return, first.' });
    }
    const payable = await requireOwn(work, payables, original.payableId, 'payment');
    if (work.actor.producerId === original.payeeId || work.actor.id === payable.payee?.employeeId) {
      refuse({ message: 'It is payable to you, so someone else must reissue it.' });
    }
    const payee = original.toAssignee ? undefined : (await loadAddressees(work, [payable]))(payable);
    const account = accountId === null ? null : await accountForReissue(work, original, accountId);
    const [again] = await issue(work, [
      {
        ...original,
        address: payee?.address ?? original.address,
        account,
        attempt: original.attempt + 1,
      },
    ]);
    work.put(disbursements, { ...original, reissuedAs: present(again, 'the reissue').number });
  },
});

export const settleRun = defineCommand({
  name: 'disbursements.settle',
  title: 'Record that a bank file settled',
  roles: ['clerk'],
  centerOnly: true,
  input: z.object({ runId: recordId }),
  async run(work, { runId }) {
    const run = await requireOwn(work, paymentRuns, runId, 'bank file');
    for (const entry of await work.find(disbursements, 'run', [runId])) {
      if (entry.state === 'sent') {
        work.put(disbursements, { ...entry, state: 'settled', stateOn: work.today });
      }
    }
    work.put(paymentRuns, { ...run, settledOn: run.settledOn ?? work.today });
  },
});
