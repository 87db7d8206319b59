import { deriveId } from '../../kernel/ids.ts';
import type { Money } from '../../kernel/money.ts';
import { type AccountLabel, describeAccount } from '../payees/records.ts';

/** One part of a payment, in the order of FIN-02. */
export type Split = Withholding | Offset | CashSplit;

interface Withholding {
  readonly kind: 'withholding';
  readonly amount: Money;
  /** The rate, in words. */
  readonly detail: string;
}

interface Offset {
  readonly kind: 'offset';
  readonly amount: Money;
  readonly debtId: string;
  readonly detail: string;
  /** The debt bears interest, so the amount moves from day to day until it is signed. */
  readonly isAccruing: boolean;
}

/** A part that leaves by deposit, or by check if it has no account. */
export type CashSplit = { readonly amount: Money; readonly account: AccountLabel | null } & (
  | {
      readonly kind: 'assignment';
      readonly assignmentId: string;
      readonly name: string;
      readonly address: string;
    }
  | { readonly kind: 'payee'; readonly jointNames: readonly string[] }
);

export function isCash(split: Split): split is CashSplit {
  return split.kind === 'assignment' || split.kind === 'payee';
}

export function describeSplit(split: Split): { item: string; detail: string } {
  if (split.kind === 'withholding') return { item: 'Tax withheld', detail: split.detail };
  if (split.kind === 'offset') return { item: 'Offset', detail: split.detail };
  const method = split.account ? `direct deposit to ${describeAccount(split.account)}` : 'check';
  if (split.kind === 'assignment') return { item: 'Assigned', detail: `To ${split.name}, by ${method}` };
  const jointly = split.jointNames.length > 0 ? `, jointly with ${split.jointNames.join(' and ')}` : '';
  return { item: 'To the payee', detail: `By ${method}${jointly}` };
}

function targetOf(split: Split): string {
  if (split.kind === 'offset') return split.debtId;
  if (split.kind === 'withholding') return split.kind;
  return JSON.stringify([split.account?.id, split.kind === 'payee' ? split.jointNames : split.assignmentId]);
}

/**
 * Stands for who gets what, in which account; empty for a plain check to the payee. A signature binds every
 * cent. A certification does too, unless a day's interest on an offset would undo it.
 */
export function digestOf(splits: readonly Split[], step: 'certify' | 'sign'): string {
  const [first] = splits;
  if (!first || (first.kind === 'payee' && !first.account && first.jointNames.length === 0)) return '';
  const drifts = step === 'certify' && splits.some((split) => split.kind === 'offset' && split.isAccruing);
  return deriveId(...splits.map((split) => `${targetOf(split)} ${drifts ? '' : split.amount}`));
}
