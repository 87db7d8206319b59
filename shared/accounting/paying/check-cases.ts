import type { Note } from '../../finance/history.ts';
import { keyOf } from '../../kernel/ids.ts';
import type { Money } from '../../kernel/money.ts';
import { countyScope, defineTable } from '../../kernel/store/table.ts';

/** F-17 sec. 13-1. Only a vendor's own request must wait. */
export const STOP_GROUNDS = {
  vendor: 'The vendor asked in writing',
  wrongVendor: 'Wrong vendor',
  overpayment: 'Overpayment',
  wrongAddress: 'Wrong address',
} as const;

/** Why a check came back, and what that calls for (ACC-25, F-17 sec. 13-2). */
export const RETURN_GROUNDS = {
  wrongAddress: { label: 'Right vendor, wrong address', outcome: 'remailed' },
  payLater: { label: 'Right vendor, to be paid again later', outcome: 'released' },
  duplicate: { label: 'Duplicate', outcome: 'canceled' },
  tooLarge: { label: 'Too large', outcome: 'canceled' },
  notReceived: { label: 'Goods not received', outcome: 'canceled' },
  wrongVendor: { label: 'Wrong vendor', outcome: 'canceled' },
  noAddress: { label: 'No address to be found', outcome: 'canceled' },
  interestOwed: { label: 'Right vendor, but no interest was paid', outcome: 'canceled' },
} as const;

export const CASE_OUTCOMES = {
  waiting: 'Stop requested',
  stopped: 'Stopped',
  withdrawn: 'Request withdrawn',
  remailed: 'Returned and remailed',
  released: 'Returned and held',
  canceled: 'Returned and canceled',
} as const;

/** A stop request, or a check that came back. */
export interface CheckCase {
  readonly id: string;
  readonly county: string;
  readonly checkNumber: string;
  readonly amount: Money;
  readonly payee: string;
  readonly voucherId: string;
  readonly ground: string;
  readonly reason: string;
  readonly contact: string;
  readonly outcome: keyof typeof CASE_OUTCOMES;
  readonly history: readonly Note[];
}

export const checkCases = defineTable<CheckCase, 'waiting'>({
  name: 'accounts.checkCases',
  key: (one) => keyOf(one.county, one.id),
  indexes: { waiting: ({ county, outcome }) => (outcome === 'waiting' ? [county] : []) },
  scope: countyScope,
});
