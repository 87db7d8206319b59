import { z } from 'zod';
import { keysOf } from '../../kernel/collections.ts';
import { defineCommand, type Work } from '../../kernel/commands/definitions.ts';
import { mergeEdit } from '../../kernel/commands/edit.ts';
import { simplify } from '../../kernel/format.ts';
import { NO_MONEY } from '../../kernel/money.ts';
import { atField, refuse } from '../../kernel/refusal.ts';
import { businessDate, countyCode, oneOf, optionalText, recordId, text, year } from '../../kernel/schemas.ts';
import { loadLinked } from '../../producers/require-linked.ts';
import { positiveMoney, requireNotFuture } from '../inputs.ts';
import { accountNumber, routingNumber } from './bank-numbers.ts';
import {
  ACCOUNT_TYPES,
  type AccountLabel,
  type Assignment,
  bankAccounts,
  type Direction,
  loadPayeeFile,
  type PayeeFile,
  payeeFiles,
} from './records.ts';

export const accountDetails = z.object({
  routing: routingNumber,
  number: accountNumber,
  type: oneOf(keysOf(ACCOUNT_TYPES)),
  prenote: z.boolean().default(false),
});

async function linkedFile(work: Work, producerId: string): Promise<PayeeFile> {
  (await loadLinked(work, [producerId]))(producerId, ['producerId']);
  return loadPayeeFile(work, producerId);
}

export function openAccount(
  work: Work,
  producerId: string,
  { routing, number, type, prenote }: z.output<typeof accountDetails>,
): AccountLabel {
  const label = { id: work.newId('account', producerId), type, lastFour: number.slice(-4) };
  const prenoteIn = prenote ? work.county : null;
  work.insert(bankAccounts, {
    ...label,
    producerId,
    routing,
    number,
    recordedBy: work.actor.id,
    state: 'active',
    prenoteIn,
  });
  return label;
}

export async function closeAccount(work: Work, label: AccountLabel | null): Promise<void> {
  const closing = label && (await work.get(bankAccounts, label.id));
  if (closing) work.put(bankAccounts, { ...closing, state: 'closed' });
}

/** `replaces` is the account that the form opened with, so one office never overwrites another's unseen. */
const accountChange = z.object({ producerId: recordId, replaces: recordId.nullable().default(null) });

async function withoutAccount(
  work: Work,
  { producerId, replaces }: z.output<typeof accountChange>,
): Promise<PayeeFile> {
  const file = await linkedFile(work, producerId);
  if ((file.account?.id ?? null) !== replaces) {
    refuse({
      message: "Someone else changed this producer's bank account after the form was opened.",
      cure: 'Check their change, and start again from there if yours still applies.',
      link: { to: 'payee', id: producerId },
    });
  }
  await closeAccount(work, file.account);
  return { ...file, account: null };
}

export const saveBankAccount = defineCommand({
  name: 'payees.saveAccount',
  title: 'Record a bank account',
  roles: ['clerk'],
  input: accountChange.extend(accountDetails.shape),
  async run(work, input) {
    const file = await withoutAccount(work, input);
    work.put(payeeFiles, { ...file, account: openAccount(work, input.producerId, input) });
  },
});

export const revokeBankAccount = defineCommand({
  name: 'payees.revokeAccount',
  title: 'Revoke a bank account',
  roles: ['clerk'],
  input: accountChange,
  run: async (work, input) => work.put(payeeFiles, await withoutAccount(work, input)),
});

const flags = z.object({
  isForeign: z.boolean(),
  isBankrupt: z.boolean(),
  hasFsa325: z.boolean(),
  hasDepositWaiver: z.boolean(),
});

export const savePayeeFlags = defineCommand({
  name: 'payees.saveFlags',
  title: "Change a payee's circumstances",
  roles: ['clerk'],
  input: z.object({ producerId: recordId, before: z.looseObject({}), after: flags.partial() }),
  async run(work, { producerId, before, after }) {
    const file = await linkedFile(work, producerId);
    work.put(
      payeeFiles,
      atField(['after'], () => mergeEdit(file, before, after)),
    );
  },
});

const direction = z.object({
  producerId: recordId,
  name: text,
  program: text,
  year,
  county: countyCode.nullable().default(null),
  reference: optionalText.default(''),
  filedOn: businessDate,
});

function newDirection(
  work: Work,
  { name, program, year, county, reference, filedOn }: z.output<typeof direction>,
): Direction {
  requireNotFuture(work, filedOn, 'filedOn');
  return { id: work.newId('direction'), name, program, year, county, reference, filedOn, revokedOn: null };
}

const assignment = direction.extend({ address: text, amount: positiveMoney });

/** One form that is recorded twice, as at two offices, would pay its assignee twice. */
function isSameAssignment(one: Assignment, other: Assignment): boolean {
  const terms = ['program', 'year', 'county', 'filedOn', 'amount'] as const;
  const typed = ['name', 'reference'] as const;
  return (
    terms.every((term) => one[term] === other[term]) &&
    typed.every((term) => simplify(one[term]) === simplify(other[term]))
  );
}

export const recordAssignment = defineCommand({
  name: 'payees.assign',
  title: 'Record an assignment (CCC-36)',
  roles: ['clerk'],
  input: z.discriminatedUnion('byDeposit', [
    assignment.extend({ byDeposit: z.literal(false) }),
    assignment.extend({ byDeposit: z.literal(true), ...accountDetails.shape }),
  ]),
  async run(work, input) {
    const { producerId, address, amount } = input;
    const file = await linkedFile(work, producerId);
    const added = {
      ...newDirection(work, input),
      address,
      amount,
      paid: NO_MONEY,
      account: input.byDeposit ? openAccount(work, producerId, input) : null,
    };
    if (file.assignments.some((form) => !form.revokedOn && isSameAssignment(form, added))) {
      refuse({ message: 'This assignment is on file already.', link: { to: 'payee', id: producerId } });
    }
    work.put(payeeFiles, { ...file, assignments: [...file.assignments, added] });
    return { id: added.id };
  },
});

export const recordJointPayee = defineCommand({
  name: 'payees.addJointPayee',
  title: 'Record a joint payee (CCC-37)',
  roles: ['clerk'],
  input: direction.extend({ lastYear: year }),
  async run(work, input) {
    if (input.lastYear < input.year) {
      refuse({ field: ['lastYear'], message: 'This is before the first year.' });
    }
    const file = await linkedFile(work, input.producerId);
    const added = { ...newDirection(work, input), lastYear: input.lastYear };
    work.put(payeeFiles, { ...file, jointPayees: [...file.jointPayees, added] });
    return { id: added.id };
  },
});

/** Payments that are already signed keep their split. */
export const revokeDirection = defineCommand({
  name: 'payees.revoke',
  title: 'Revoke an assignment or joint payee',
  roles: ['clerk'],
  input: z.object({ producerId: recordId, id: recordId }),
  async run(work, { producerId, id }) {
    const file = await linkedFile(work, producerId);
    if (![...file.assignments, ...file.jointPayees].some((form) => form.id === id)) {
      refuse({ message: 'This producer has no such form on file.' });
    }
    const revoked = <Form extends Direction>(form: Form): Form =>
      form.id === id ? { ...form, revokedOn: form.revokedOn ?? work.today } : form;
    work.put(payeeFiles, {
      ...file,
      assignments: file.assignments.map(revoked),
      jointPayees: file.jointPayees.map(revoked),
    });
  },
});
