import { z } from 'zod';
import { keysOf, unique } from '../../../kernel/collections.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import type { Step } from '../../../kernel/explanation.ts';
import { keyOf, prefixOf } from '../../../kernel/ids.ts';
import type { DecimalText, Money } from '../../../kernel/money.ts';
import type { Figure } from '../../../kernel/parameters.ts';
import type { RecordLink } from '../../../kernel/refusal.ts';
import { businessDate, fraction, money, oneOf, text, year } from '../../../kernel/schemas.ts';
import { defineTable } from '../../../kernel/store/table.ts';
import {
  blankOr,
  crop,
  farmNumbers,
  flag,
  otherCounty,
  positiveQuantity,
  remark,
  some,
  unitRate,
} from '../inputs.ts';
import { storedBin } from '../model/application.ts';
import type { Filed } from '../model/loan.ts';
import { enteredParties } from '../model/parties.ts';
import type { PaperCheck, Violation } from '../model/transaction.ts';

export const LDP_TYPES = {
  certified: 'Farm-stored, certified',
  measured: 'Farm-stored, measured',
  receipt: 'Warehouse receipt',
  loads: 'Load summary',
  direct: 'Field direct',
  'graze-out': 'Graze-out',
} as const;

/** 12-PS par. 1906 to 1916, and 1978 for graze-out. Each type uses its own part. */
export const ldpRequest = z.object({
  year,
  ...crop.shape,
  type: oneOf(keysOf(LDP_TYPES)),
  parties: enteredParties,
  farms: farmNumbers,
  /** One county's rate holds for the whole request. Left blank, a receipt's is its warehouse's. */
  storedIn: otherCounty,
  /** The day of the request, whose value it takes. */
  appliedOn: businessDate,
  approvedOn: businessDate,
  /** When page 1 of CCC-633 EZ was filed, and when beneficial interest was lost, if it has been. */
  intentFiledOn: blankOr(businessDate),
  interestLostOn: blankOr(businessDate),
  evidenceOn: blankOr(businessDate),
  loanRate: blankOr(unitRate),
  value: blankOr(unitRate),
  percentage: fraction.default('1'),
  isEar: flag,
  bins: some(storedBin.omit({ storedIn: true }).extend({ scaleWeight: blankOr(positiveQuantity) })).default(
    [],
  ),
  warehouse: remark,
  receiptNumbers: some(text).default([]),
  loads: some(
    z.object({
      ticket: remark,
      deliveredOn: blankOr(businessDate),
      quantity: positiveQuantity,
      value: blankOr(unitRate),
    }),
  ).default([]),
  /** Field direct: when CCC-709 was approved, and when the deliveries were certified. */
  agreedOn: blankOr(businessDate),
  certifiedOn: blankOr(businessDate),
  acres: blankOr(positiveQuantity),
  yield: blankOr(positiveQuantity),
  /** It is paid at the rate of the county's main class of wheat. */
  isTriticale: flag,
  refused: blankOr(money),
});

export type LdpRequest = z.output<typeof ldpRequest>;

export interface LdpLot {
  readonly name: string;
  readonly quantity: DecimalText;
  readonly rate: DecimalText;
  readonly amount: Money;
}

export interface Figured {
  readonly lots: readonly LdpLot[];
  readonly quantity: DecimalText;
  readonly rate: DecimalText;
  readonly gross: Money;
  readonly steps: readonly Step[];
  readonly receiptKeys: readonly string[];
}

export interface LdpEvent {
  readonly on: BusinessDate;
  readonly by: string;
  readonly what: string;
  /** As they stood afterward. */
  readonly quantity: DecimalText;
  readonly gross: Money;
}

/**
 * An LDP or graze-out payment. Its money is the payment process's: a change submits its lines again, and the
 * difference becomes a supplement or an overpayment.
 */
export interface Ldp extends Filed, Figured {
  readonly request: LdpRequest;
  readonly lineIds: readonly string[];
  /** Those that stand. Each has lowered the quantity and the gross. */
  readonly violations: readonly (Violation & { readonly debtId: string })[];
  /** Debts that it raised itself, and not through its lines. */
  readonly debtIds: readonly string[];
  /** An overpayment bears this rate from the LDP's date. Null if the table had none, and then the usual terms apply. */
  readonly interestRate: Figure | null;
  readonly paper: {
    readonly authorization: string;
    readonly checks: readonly (PaperCheck & { readonly earned: Money })[];
  } | null;
  readonly history: readonly LdpEvent[];
  readonly removedOn: BusinessDate | null;
}

const producersOn = ({ parties }: Ldp): string[] => unique(parties.map(({ producerId }) => producerId));

export const ldps = defineTable<Ldp, 'producer' | 'receipt' | 'draft'>({
  name: 'ldps',
  key: ({ county, id }) => keyOf(county, id),
  indexes: {
    producer: producersOn,
    draft: (ldp) => (isDraft(ldp) ? [ldp.county] : []),
    receipt: ({ removedOn, receiptKeys }) => (removedOn ? [] : receiptKeys),
  },
  scope: (ldp) => ({ counties: [ldp.county], brings: producersOn(ldp) }),
});

export function loadLdps(view: View): Promise<Ldp[]> {
  return view.scan(ldps, { prefix: prefixOf(view.county) });
}

export function isGrazeOut({ type }: Pick<LdpRequest, 'type'>): boolean {
  return type === 'graze-out';
}

export function seriesOf(request: Pick<LdpRequest, 'type'>): string {
  return isGrazeOut(request) ? 'graze-out' : 'ldp';
}

/** It has been requested and not yet approved. */
export function isDraft({ history }: Pick<Ldp, 'history'>): boolean {
  return history.length === 0;
}

export function nameOfLdp({ number, id, request }: Pick<Ldp, 'number' | 'id' | 'request'>): string {
  return `${isGrazeOut(request) ? 'Graze-out' : 'LDP'} ${number ?? id}`;
}

export function linkToLdp({ id }: Pick<Ldp, 'id'>): RecordLink {
  return { to: 'ldp', id };
}
