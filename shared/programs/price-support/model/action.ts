import { z } from 'zod';
import { requireNotFuture, requireOwn } from '../../../finance/inputs.ts';
import { type Command, defineCommand, type View, type Work } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatDate } from '../../../kernel/format.ts';
import { decimal, notBelowZero, toMoney } from '../../../kernel/money.ts';
import { type Refusal, RefusalError, refuse } from '../../../kernel/refusal.ts';
import { businessDate, recordId } from '../../../kernel/schemas.ts';
import type { Role } from '../../../kernel/staff.ts';
import { loadSheet, type Sheet } from '../arithmetic/sheet.ts';
import { blankOr } from '../inputs.ts';
import { yearlyRate } from '../tables/rates.ts';
import {
  type Filed,
  isArchived,
  isOpen,
  type Loan,
  linkToLoan,
  loans,
  nameOfLoan,
  positionOf,
  standing,
} from './loan.ts';
import type { Position } from './position.ts';
import { postTransaction, transactionIdOf } from './post.ts';
import { checkRemittance, holdAndSetAside, type Remittance, receiptFor } from './remittance.ts';
import type { Effects } from './transaction.ts';

export const aboutLoan = z.object({ loanId: recordId, version: recordId });

/** What every transaction's input starts with. */
export const datedEntry = aboutLoan.extend({ on: businessDate, borrowingRate: blankOr(yearlyRate) });

type Entry = z.output<typeof datedEntry> & { readonly remittance?: Remittance | null };

/** All that a rule is given. It may read, and writes nothing. */
export interface Situation {
  readonly view: View;
  readonly sheet: Sheet;
  readonly loan: Loan;
  readonly position: Position;
  readonly on: BusinessDate;
  /** The id that the transaction will have. */
  readonly id: string;
}

interface Plan {
  readonly effects: Effects;
  /** Making a loan fixes its parties, and a paper loan brings its number. */
  readonly fixes?: Partial<Pick<Loan, 'parties' | 'number'>>;
  /** The first transaction of the loan that a transfer opens. */
  readonly opens?: Effects;
  /** What a preview leaves out, such as opening the other loan of a transfer. */
  follow?(work: Work): Promise<void>;
}

interface Definition<Schema extends z.ZodType<Entry>> {
  readonly name: string;
  readonly title: string;
  readonly roles?: readonly Role[];
  readonly input: Schema;
  /** The loans it applies to. Left out, those with collateral outstanding. */
  readonly needs?: 'draft' | 'made';
  plan(situation: Situation, input: z.output<Schema>): Plan | Promise<Plan>;
}

export interface LoanAction<Schema extends z.ZodType = z.ZodType> extends Command<Schema, { id: string }> {
  /** What it would do. The command and its form's preview both ask this. */
  rehearse(view: View, input: z.output<Schema>): Promise<Plan & Pick<Situation, 'sheet' | 'loan'>>;
}

/** There are no in-use locks: an entry made on a state that has since changed is refused instead (PS-C29). */
export function requireSeen({ version }: Filed, seen: string, name: string): void {
  if (version === seen) return;
  refuse({
    field: ['version'],
    conflict: { current: version },
    message: `${name} was changed by someone else after this entry was begun.`,
    cure: 'Check its transactions, then save again if this still applies.',
  });
}

export async function requireLoan(
  view: View,
  { loanId, version }: z.output<typeof aboutLoan>,
): Promise<Loan> {
  const loan = await requireOwn(view, loans, loanId, 'loan');
  requireSeen(loan, version, nameOfLoan(loan));
  if (!isOpen(loan) && isArchived(loan, view.today)) {
    refuse({
      message: `${nameOfLoan(loan)} is archived.`,
      cure: 'Reactivate it first.',
      link: linkToLoan(loan),
    });
  }
  return loan;
}

function requireReady(loan: Loan, needs: 'draft' | 'made' | 'open', on: BusinessDate): void {
  const last = standing(loan).at(-1);
  const name = nameOfLoan(loan);
  if (needs === 'draft') {
    if (loan.transactions.length > 0) refuse({ message: `${name} has already been made.` });
    return;
  }
  if (!last) refuse({ message: `${name} has not been made, or was canceled.` });
  if (needs === 'open' && !isOpen(loan)) refuse({ message: `${name} has no collateral outstanding.` });
  if (on < last.on) {
    refuse({
      field: ['on'],
      message: `The loan's last transaction is dated ${formatDate(last.on)}.`,
      cure: 'Use that date or a later one, or reverse it first.',
    });
  }
}

/** Runs a rule that only reads, and returns its refusal in place of ending the command. */
export async function attemptToRead<Result>(
  read: () => Promise<Result>,
): Promise<{ result: Result } | { refusal: Refusal }> {
  try {
    return { result: await read() };
  } catch (error) {
    if (error instanceof RefusalError) return { refusal: error.refusal };
    throw error;
  }
}

/** A kind of transaction: one rule that says what it does, and the command that posts that. */
export function defineLoanAction<Schema extends z.ZodType<Entry>>(
  definition: Definition<Schema>,
): LoanAction<Schema> {
  const { name, title, roles = ['clerk'], needs = 'open' } = definition;

  async function rehearse(view: View, input: z.output<Schema>, id = ''): ReturnType<LoanAction['rehearse']> {
    const loan = await requireLoan(view, input);
    // PS-V11.
    requireNotFuture(view, input.on, 'on');
    requireReady(loan, needs, input.on);
    if (input.remittance) await checkRemittance(view, input.remittance);
    const sheet = await loadSheet(view, loan.year, input.borrowingRate);
    const situation = { view, sheet, loan, position: positionOf(loan), on: input.on, id };
    return { ...(await definition.plan(situation, input)), sheet, loan };
  }

  async function run(work: Work, input: z.output<Schema>): Promise<{ id: string }> {
    const id = input.loanId;
    const planned = await attemptToRead(() => rehearse(work, input, transactionIdOf(work, { id })));
    if ('refusal' in planned) return holdAndSetAside(work, planned.refusal, input).then(() => ({ id }));
    const { effects, fixes, follow, sheet, loan } = planned.result;
    const given = input.remittance;
    const receipt = given && (await receiptFor(work, given, nameOfLoan(loan)));
    const excess = toMoney(notBelowZero(decimal(given?.amount ?? 0).minus(effects.applied)));
    await postTransaction(
      work,
      { ...loan, ...fixes },
      effects,
      sheet.steps,
      receipt ? { receipt, excess } : undefined,
    );
    await follow?.(work);
    return { id };
  }

  return { ...defineCommand({ name, title, roles, input: definition.input, run }), rehearse };
}

export function requireFarmStored({ position }: Situation): void {
  if (position.type === 'warehouse') refuse({ message: 'This is only for a farm-stored loan.' });
}
