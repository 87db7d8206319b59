import type { Work } from '../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../kernel/dates.ts';
import { exceptions } from '../../kernel/exceptions.ts';
import { decimal, lesser, type Money, toMoney, totalOf } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { addWorkdays } from '../../kernel/workdays.ts';
import { requireNoDisbursementHold } from '../../office/disbursement-hold.ts';
import { isPerson } from '../../producers/business-types.ts';
import { loadProducers } from '../../producers/names.ts';
import { requireBooksInBalance } from '../closing/closed-days.ts';
import { post, transfer } from '../ledger/journal.ts';
import { mailingName } from '../payees/addressee.ts';
import { bankAccounts, loadPayeeFile } from '../payees/records.ts';
import { documentNumber, openSeries } from '../serials.ts';
import { requireOfficeBank } from './office-bank.ts';
import {
  aboutDisbursement,
  type Disbursement,
  disbursements,
  type Prenote,
  paymentRuns,
  type Remittance,
} from './records.ts';

/** An entry's amount has ten digits. */
const LARGEST_ENTRY = '99999999.99';

async function takePrenotes(work: Work, nextTrace: () => string): Promise<Prenote[]> {
  const untested = await work.find(bankAccounts, 'prenote', [work.county]);
  const owners = await loadProducers(
    work,
    untested.map(({ producerId }) => producerId),
  );
  const prenotes: Prenote[] = [];
  for (const account of untested) {
    const { id, type, lastFour, producerId } = account;
    const owner = owners.get(producerId);
    if (!owner) continue;
    const assignee = (await loadPayeeFile(work, producerId)).assignments.find(
      (form) => form.account?.id === id,
    );
    const holder = {
      names: [assignee?.name ?? mailingName(owner)],
      isPerson: !assignee && isPerson(owner.businessType),
    };
    prenotes.push({ ...holder, account: { id, type, lastFour }, number: nextTrace() });
    work.put(bankAccounts, { ...account, prenoteIn: null });
  }
  return prenotes;
}

/** The fewest entries that carry a total. */
function inEntries(total: Money): Money[] {
  const first = lesser(decimal(total), decimal(LARGEST_ENTRY));
  return first.isZero() ? [] : [toMoney(first), ...inEntries(toMoney(decimal(total).minus(first)))];
}

/**
 * An account that was closed or suspended after signing is not replaced by one the signer never saw: it
 * becomes a check.
 */
async function withLiveAccounts<One extends Remittance>(
  work: Work,
  remittances: readonly One[],
): Promise<One[]> {
  const accounts = await work.getMany(
    bankAccounts,
    remittances.flatMap(({ account }) => account?.id ?? []),
  );
  return remittances.map((one) =>
    accounts.get(one.account?.id ?? '')?.state === 'active' && decimal(one.amount).lte(LARGEST_ENTRY)
      ? one
      : { ...one, account: null },
  );
}

export interface Outgoing extends Remittance {
  readonly attempt: number;
  /** The number of a check that exists already. */
  readonly printedAs?: string;
}

/** A release that met the hold may have been resent to a restored center, after its money had left. */
async function requireNoReleaseInDoubt(work: Work): Promise<void> {
  const open = await work.find(exceptions, 'open', [work.county]);
  const isInDoubt = open.some(
    ({ entry, reason }) => entry?.name.startsWith('disbursements.') && reason.link?.to === 'backups',
  );
  if (!isInDoubt) return;
  refuse({
    message: 'A release was refused while disbursement was held, and its money may already have gone out.',
    cure: 'Record whatever did go out, then dismiss that exception.',
    link: { to: 'forgotten' },
  });
}

/** The one place where money leaves. */
export async function issue(work: Work, outgoing: readonly Outgoing[]): Promise<Disbursement[]> {
  await requireNoDisbursementHold(work);
  await requireNoReleaseInDoubt(work);
  await requireBooksInBalance(work);
  return book(work, await withLiveAccounts(work, outgoing));
}

/** Numbers each remittance, posts it and files it under a new run. A forgotten run has no file or checks. */
export async function book(
  work: Work,
  outgoing: readonly Outgoing[],
  { forgottenOn }: { forgottenOn?: BusinessDate } = {},
): Promise<Disbursement[]> {
  const { county } = work;
  const on = forgottenOn ?? work.today;
  const bank = await requireOfficeBank(work);
  const nextCheck = await openSeries(work, 'check');
  const nextEntry = await openSeries(work, 'trace');
  const nextTrace = (): string =>
    `${bank.routing.slice(0, 8)}${String(nextEntry()).padStart(7, '0').slice(-7)}`;
  const runId = work.newId('run');
  const issued = outgoing.map(
    ({ printedAs, ...remittance }): Disbursement => ({
      ...remittance,
      county,
      runId,
      number: printedAs ?? (remittance.account ? nextTrace() : documentNumber(county, nextCheck())),
      on,
      state: remittance.account ? 'sent' : 'issued',
      stateOn: on,
      reason: '',
      reissuedAs: null,
    }),
  );
  for (const one of issued) {
    work.insert(disbursements, one);
    post(work, aboutDisbursement(one), transfer('payables', 'cash', one.amount));
  }
  const tally = (some: readonly Disbursement[]) => ({ count: some.length, amount: totalOf(some) });
  const entries = tally(issued.filter(({ account }) => account));
  work.insert(paymentRuns, {
    id: runId,
    county,
    number: (await openSeries(work, 'run'))(),
    on,
    at: work.recordedAt,
    effectiveOn: addWorkdays(on, 1, new Set()),
    by: work.actor.name,
    bank,
    wasForgotten: forgottenOn !== undefined,
    prenotes: forgottenOn ? [] : await takePrenotes(work, nextTrace),
    debits: inEntries(entries.amount).map((amount) => ({ amount, trace: nextTrace() })),
    entries,
    checks: tally(issued.filter(({ account }) => !account)),
    settledOn: null,
  });
  return issued;
}
