import { formatMoney, formatPercent } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { type Decimal, decimal, NO_MONEY, ONE, roundTo, sum, toMoney, ZERO } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { splitInProportion } from '../../kernel/split.ts';
import type { NodeKind } from '../../producers/business-types.ts';
import { namerOf } from '../../producers/names.ts';
import type { Eligibility, Member } from '../../producers/records.ts';
import type { TraceNode } from '../lines.ts';
import type { Reduction } from '../reasons.ts';
import { screen } from './eligibility.ts';
import { withIncomeShareFirst } from './income-share.ts';
import { checkLimit, isLimited } from './limit.ts';
import { sharesFor } from './person-rules.ts';
import { structureFailure } from './structure.ts';
import { type Facts, type Failure, kindOf, type Visit } from './visit.ts';

const SHARE_PLACES = 6;

type OpenNode = { -readonly [Key in keyof TraceNode]: TraceNode[Key] } & { reductions: Reduction[] };

interface Walk {
  readonly facts: Facts;
  readonly nodes: TraceNode[];
  readonly chargedSoFar: Map<string, Decimal>;
  readonly earlierByPath: Map<string, TraceNode>;
}

/** Follows an amount from the payee down to the last owners, and returns what reaches them (PAY-01 step 5). */
export function walkOwnership(
  facts: Facts,
  payeeId: string,
  amount: Decimal,
): { kept: Decimal; nodes: TraceNode[] } {
  const walk: Walk = { facts, nodes: [], chargedSoFar: new Map(), earlierByPath: byPath(facts.earlierNodes) };
  const kept = visitProducer(walk, {
    producerId: payeeId,
    tier: 1,
    amount,
    ownershipShare: ONE,
    attributionShare: ONE,
    parent: null,
    insideEntity: false,
    factorAbove: ONE,
    chargedAbove: [],
  });
  return { kept, nodes: walk.nodes };
}

function visitProducer(walk: Walk, visit: Visit): Decimal {
  const { facts } = walk;
  const node = openNode(walk, visit);
  const producer = facts.files.producers.get(visit.producerId);
  if (!producer) return forfeit(node, [{ code: 'TIN', detail: 'The producer is not on file.' }]);
  const kind = kindOf(facts, producer);

  const structural = structureFailure(facts, visit, producer, kind);
  if (structural) return forfeit(node, [structural]);

  const record = present(facts.files.eligibility.get(producer.id), 'the eligibility record');
  const { answers, failures } = screen(facts, visit, record, kind);
  node.answers = answers;
  if (failures.length > 0) return forfeit(node, failures);

  const passed = applyLimit(walk, node, applyCroplandFactor(facts, node, visit, record), kind);
  node.amountOut = toMoney(passed.amount);
  if (kind === 'person' || kind === 'entity without members') return passed.amount;
  const firstMember = walk.nodes.length;
  const kept = sum(visitsToMembers(facts, passed, kind).map((member) => visitProducer(walk, member)));
  if (facts.profile.incomeShareFirst)
    node.reductions = withIncomeShareFirst(node, walk.nodes.slice(firstMember), facts.terms.unit);
  return kept;
}

function shareText(share: Decimal): string {
  return share === ONE ? '1' : share.toDecimalPlaces(SHARE_PLACES).toFixed();
}

function openNode({ facts, nodes }: Walk, visit: Visit): OpenNode {
  const node: OpenNode = {
    producerId: visit.producerId,
    businessType: facts.files.producers.get(visit.producerId)?.businessType ?? null,
    tier: visit.tier,
    share: visit.parent?.member.share ?? '1',
    ownershipShare: shareText(visit.ownershipShare),
    attributionShare: shareText(visit.attributionShare),
    amountIn: toMoney(visit.amount),
    answers: {},
    reductions: [],
    limit: null,
    amountOut: NO_MONEY,
  };
  nodes.push(node);
  return node;
}

/** Whoever fails keeps nothing, so their members are not visited. */
function forfeit(node: OpenNode, failures: readonly Failure[]): Decimal {
  failures.forEach((failure, position) => {
    node.reductions.push({
      producerId: node.producerId,
      amount: position === 0 ? node.amountIn : NO_MONEY,
      ...failure,
    });
  });
  return ZERO;
}

function reduce(node: OpenNode, lost: Decimal, failure: Failure): void {
  if (!lost.isZero())
    node.reductions.push({ producerId: node.producerId, amount: toMoney(lost), ...failure });
}

/** PAY-12. It tests the first entity on the path and nothing below it (9-CM par. 14 D). */
function applyCroplandFactor(
  facts: Facts,
  node: OpenNode,
  visit: Visit,
  { croplandFactor }: Eligibility,
): Visit {
  if (!facts.profile.croplandFactor || visit.insideEntity || croplandFactor === '1') return visit;
  const amount = roundTo(visit.amount.times(croplandFactor), facts.terms.unit);
  const detail = `The producer is eligible on ${formatPercent(croplandFactor)} of the cropland.`;
  reduce(node, visit.amount.minus(amount), { code: 'CROPLAND', detail });
  return { ...visit, amount, factorAbove: visit.factorAbove.times(croplandFactor) };
}

function applyLimit(walk: Walk, node: OpenNode, visit: Visit, kind: NodeKind): Visit {
  const { facts, chargedSoFar } = walk;
  const holder = facts.files.holders.of(visit.producerId);
  if (!facts.terms.limit || !isLimited(facts, visit, kind, holder)) return visit;
  const inThisRun = chargedSoFar.get(holder.id) ?? ZERO;
  const allowance = facts.allowanceOf?.(holder);
  const ownLimit = facts.ownLimitOf?.(holder);
  const { charged, check } = checkLimit(facts, {
    holder,
    limit: decimal(ownLimit?.amount ?? facts.terms.limit.value),
    amount: visit.amount,
    factor: visit.factorAbove,
    used: facts.usedByOtherLines(holder).plus(inThisRun),
    allowance: allowance && { ...allowance, room: allowance.room.minus(inThisRun) },
    earlier: walk.earlierByPath.size > 0 ? walk.earlierByPath.get(pathOf(visit).join('\n')) : undefined,
  });
  chargedSoFar.set(holder.id, inThisRun.plus(charged));
  node.limit = ownLimit ? { ...check, ownLimit } : check;
  if (charged.lt(visit.amount)) {
    const whole = check.allocated
      ? `this county's ${formatMoney(check.allocated)} allocation`
      : `the ${formatMoney(check.effectiveLimit)} limit`;
    const detail = `Only ${formatMoney(charged)} of ${whole} was left.`;
    reduce(node, visit.amount.minus(charged), { code: 'LIMIT', detail });
  }
  return { ...visit, amount: charged, chargedAbove: [...visit.chargedAbove, holder.id] };
}

/** Money follows the shares scaled to total 1, and is never rescaled around an ineligible member (PAY-04). */
function visitsToMembers(facts: Facts, visit: Visit, kind: NodeKind): Visit[] {
  const { files, terms } = facts;
  const members = sharesFor(
    facts,
    visit,
    present(files.ownerships.get(visit.producerId), 'the ownership record'),
  );
  const shares = members.map((member) => decimal(member.share));
  const total = sum(shares);
  const parts = splitInProportion(visit.amount, ownAmountsOf(facts, visit, members) ?? shares, terms.unit);
  const path = pathOf(visit);
  return members.map((member, position): Visit => {
    if (path.includes(member.producerId)) {
      const chain = [...path, member.producerId].map(namerOf(files.producers)).join(' is owned by ');
      refuse({
        message: `There is an ownership loop: ${chain}.`,
        link: { to: 'producer', id: visit.producerId },
      });
    }
    const scaled = visit.attributionShare.times(member.share);
    return {
      ...visit,
      producerId: member.producerId,
      tier: visit.tier + 1,
      amount: parts[position] ?? ZERO,
      ownershipShare: visit.ownershipShare.times(member.share),
      attributionShare: total.eq(ONE) ? scaled : scaled.dividedBy(total),
      parent: { visit, kind, member },
      insideEntity: visit.insideEntity || kind === 'entity',
    };
  });
}

/** The amounts that the program figured for the payee's members, if it did (1-NAP par. 1314 step 7). */
function ownAmountsOf({ line }: Facts, visit: Visit, members: readonly Member[]): Decimal[] | undefined {
  const figured = visit.parent ? undefined : line?.memberAmounts;
  const amounts =
    figured &&
    members.map(({ producerId }) =>
      decimal(figured.find((one) => one.producerId === producerId)?.amount ?? NO_MONEY),
    );
  return amounts && sum(amounts).gt(0) ? amounts : undefined;
}

function pathOf(visit: Visit): string[] {
  return [...(visit.parent ? pathOf(visit.parent.visit) : []), visit.producerId];
}

/** A trace's nodes by their path from the payee, which names the same visit in two runs. */
function byPath(nodes: readonly TraceNode[]): Map<string, TraceNode> {
  const path: string[] = [];
  const found = new Map<string, TraceNode>();
  for (const node of nodes) {
    path.splice(node.tier - 1, path.length, node.producerId);
    found.set(path.join('\n'), node);
  }
  return found;
}
