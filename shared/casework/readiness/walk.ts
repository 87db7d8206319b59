import { type Decimal, decimal, lesser, notBelowZero, ONE, roundTo, sum, ZERO } from '../../kernel/money.ts';
import { splitInProportion } from '../../kernel/split.ts';
import { screen } from '../../payments/calculation/eligibility.ts';
import { sharesFor } from '../../payments/calculation/person-rules.ts';
import { structureFailure } from '../../payments/calculation/structure.ts';
import { type Facts, type Failure, kindOf, type Visit } from '../../payments/calculation/visit.ts';
import type { GrossLine } from '../../payments/lines.ts';
import type { ReasonCode } from '../../payments/reasons.ts';
import type { NodeKind } from '../../producers/business-types.ts';
import { NOTHING_ON_FILE } from '../../producers/eligibility-checks.ts';
import type { Producer } from '../../producers/records.ts';

/** No paper cures these, and nothing behind them is ever paid. */
const DEAD_ENDS: readonly ReasonCode[] = ['LEVEL', 'BUSINESS_TYPE', 'REFUSED'];

export interface Fault extends Failure {
  /** With no eligibility record, the checks that this payment would make of one. */
  readonly checks?: readonly ReasonCode[];
}

/** One producer's place under a payee, the money that would reach it and all that stops it there. */
export interface Stop {
  readonly producerId: string;
  readonly path: string;
  readonly amount: Decimal;
  readonly faults: readonly Fault[];
  readonly members: readonly Stop[];
}

/**
 * Makes the payment process's own checks, but goes on past a failure, so that one missing form does not hide
 * the next. A line that is waiting for a figure is walked with no money.
 */
export function walkLine(facts: Facts, line: GrossLine): Stop {
  const { terms } = facts;
  const unreported = line.programReductions.filter(({ code }) => code === 'ACREAGE_REPORT');
  const lost = sum(
    line.programReductions.filter((one) => !unreported.includes(one)).map((one) => one.amount),
  );
  const gross = typeof line.gross === 'string' ? notBelowZero(decimal(line.gross).minus(lost)) : ZERO;
  const stop = stopAt(facts, line.payeeId, {
    ...{ producerId: line.payeeId, tier: 1, parent: null, insideEntity: false, chargedAbove: [] },
    ...{ ownershipShare: ONE, attributionShare: ONE, factorAbove: ONE },
    amount: roundTo(terms.factorStage === 'before limit' ? gross.times(terms.factor) : gross, terms.unit),
  });
  return { ...stop, faults: [...unreported.map(({ code, detail }) => ({ code, detail })), ...stop.faults] };
}

function stopAt(facts: Facts, path: string, visit: Visit): Stop {
  const { producerId } = visit;
  const nothing = { producerId, path, amount: ZERO, faults: [], members: [] };
  const producer = facts.files.producers.get(producerId);
  if (!producer) return nothing;
  const kind = kindOf(facts, producer);
  const faults = faultsOf(facts, visit, producer, kind);
  if (faults.some(({ code }) => DEAD_ENDS.includes(code))) return nothing;
  const { limit } = facts.terms;
  const amount = limit && kind !== 'pass-through' ? lesser(visit.amount, decimal(limit.value)) : visit.amount;
  return { producerId, path, amount, faults, members: stopsBelow(facts, path, { ...visit, amount }, kind) };
}

function faultsOf(facts: Facts, visit: Visit, producer: Producer, kind: NodeKind): Fault[] {
  const { year, eligibility } = facts.files;
  const record = eligibility.get(producer.id);
  const structural = structureFailure(facts, visit, producer, kind);
  const setUp = structural && structural.code !== 'NO_ELIGIBILITY_RECORD' ? [structural] : [];
  const { failures } = screen(
    facts,
    visit,
    record ?? { ...NOTHING_ON_FILE, producerId: producer.id, year },
    kind,
  );
  if (record) return [...setUp, ...failures];
  const checks = failures.filter((failure) => !failure.parentId).map((failure) => failure.code);
  return [
    ...setUp,
    { code: 'NO_ELIGIBILITY_RECORD', detail: `No eligibility is recorded for ${year}.`, checks },
    ...failures.filter((failure) => failure.parentId),
  ];
}

function stopsBelow(facts: Facts, path: string, visit: Visit, kind: NodeKind): Stop[] {
  const ownership = facts.files.ownerships.get(visit.producerId);
  if (!ownership || (kind !== 'entity' && kind !== 'pass-through')) return [];
  const members = sharesFor(facts, visit, ownership);
  const shares = members.map((member) => decimal(member.share));
  if (sum(shares).isZero()) return [];
  const parts = splitInProportion(visit.amount, shares, facts.terms.unit);
  return members.map((member, position) =>
    stopAt(facts, `${path}\n${member.producerId}`, {
      ...visit,
      producerId: member.producerId,
      tier: visit.tier + 1,
      amount: parts[position] ?? ZERO,
      parent: { visit, kind, member },
      insideEntity: visit.insideEntity || kind === 'entity',
    }),
  );
}

export function everyStop(stop: Stop): Stop[] {
  return [stop, ...stop.members.flatMap(everyStop)];
}

/** Money that two faults hold up is counted once. */
export function heldAt(stop: Stop): Decimal {
  return stop.faults.length > 0 ? stop.amount : sum(stop.members.map(heldAt));
}
