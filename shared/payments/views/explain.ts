import { payables } from '../../finance/payables.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { keyOf } from '../../kernel/ids.ts';
import { decimal, type Money, toMoney } from '../../kernel/money.ts';
import type { RecordLink } from '../../kernel/refusal.ts';
import { loadNames, type Namer } from '../../producers/names.ts';
import {
  type Calculation,
  type GrossLine,
  type Line,
  lines,
  type Run,
  runKeyOf,
  runs,
  type TraceNode,
} from '../lines.ts';
import { REASONS, type Reduction } from '../reasons.ts';

export interface ExplainedReduction extends Reduction {
  readonly name: string;
  readonly label: string;
  readonly rule: string;
  readonly link: RecordLink | null;
}

export interface ExplainedNode extends Omit<TraceNode, 'reductions'> {
  readonly name: string;
  readonly reductions: readonly ExplainedReduction[];
  readonly sharesLimitWith: readonly string[];
}

/** A calculation with names, rules and links: the answer to "Why this amount?" */
export interface Explained extends Omit<Calculation, 'beforeTree' | 'nodes' | 'afterTree'> {
  readonly beforeTree: readonly ExplainedReduction[];
  readonly nodes: readonly ExplainedNode[];
  readonly afterTree: readonly ExplainedReduction[];
}

/** The record that would cure a reduction (PAY-28). */
function cureFor(line: GrossLine, { code, producerId, parentId }: Reduction): RecordLink | null {
  const { year } = line;
  const { curedAt } = REASONS[code];
  const own = line.programReductions.find((cause) => cause.code === code);
  // Where the program did not find it, the refusal is on the producer's own record.
  if (code === 'REFUSED' && !own) return { to: 'producer', id: producerId, year, edit: 'eligibility' };
  if (curedAt === 'source') return own?.link ?? line.source;
  if (curedAt === 'rules') return { to: code === 'FACTOR' ? 'programs' : 'parameters' };
  if (curedAt === 'limit') return { to: 'limit', id: producerId, year };
  return { to: 'producer', id: parentId ?? producerId, year, edit: curedAt };
}

export function explainReduction(line: GrossLine, reduction: Reduction, nameOf: Namer): ExplainedReduction {
  const { label, rule } = REASONS[reduction.code];
  return { ...reduction, name: nameOf(reduction.producerId), label, rule, link: cureFor(line, reduction) };
}

export async function explain(view: View, line: GrossLine, calculation: Calculation): Promise<Explained> {
  const { gross, explanation, terms, earned, nodes } = calculation;
  const nameOf = await loadNames(view, [
    line.payeeId,
    ...nodes.flatMap((node) => [node.producerId, ...(node.limit?.holderIds ?? [])]),
  ]);
  const explainAll = (reductions: readonly Reduction[]): ExplainedReduction[] =>
    reductions.map((reduction) => explainReduction(line, reduction, nameOf));
  return {
    gross,
    explanation,
    terms,
    earned,
    beforeTree: explainAll(calculation.beforeTree),
    afterTree: explainAll(calculation.afterTree),
    nodes: nodes.map((node) => ({
      ...node,
      name: nameOf(node.producerId),
      reductions: explainAll(node.reductions),
      sharesLimitWith: (node.limit?.holderIds ?? []).filter((id) => id !== node.producerId).map(nameOf),
    })),
  };
}

export const lineFile = defineQuery('payments.line', async (view, input: { id: string; run?: number }) => {
  const line = await view.get(lines, input.id);
  if (!line) return null;
  const keys = Array.from({ length: line.run }, (_, earlier) => runKeyOf(line.id, earlier + 1));
  const history = [...(await view.getMany(runs, keys)).values()];
  const shown = history.find((run) => run.number === (input.run ?? line.run));
  return {
    line,
    payeeName: (await loadNames(view, [line.payeeId]))(line.payeeId),
    explained: shown ? await explain(view, line, shown) : null,
    runs: history.map(({ number, on, by, trigger, gross, earned }) => ({
      number,
      on,
      by,
      trigger,
      gross,
      earned,
    })),
  };
});

export interface PaidPart {
  readonly line: Line;
  readonly run: Run;
  readonly amount: Money;
  readonly settledBefore: Money;
}

/** Each line that a payable pays, with the run it was submitted from. */
export async function loadPaidParts(
  view: View,
  paymentId: string,
  sourceIds: readonly string[],
): Promise<PaidPart[]> {
  const parts: PaidPart[] = [];
  for (const line of (await view.getMany(lines, sourceIds)).values()) {
    const posting = line.postings.find((posted) => posted.paymentId === paymentId);
    const run = posting && (await view.get(runs, runKeyOf(line.id, posting.run)));
    if (!posting || !run) continue;
    parts.push({
      line,
      run,
      amount: posting.amount,
      settledBefore: toMoney(decimal(run.earned).minus(posting.amount)),
    });
  }
  return parts;
}

export const paymentFile = defineQuery('payments.payment', async (view, { id }: { id: string }) => {
  const payable = await view.get(payables, keyOf(view.county, id));
  if (!payable) return null;
  const parts = [];
  for (const { line, run, ...amounts } of await loadPaidParts(
    view,
    id,
    payable.parts.map((part) => part.sourceId),
  )) {
    const replacedBy = payable.state === 'canceled' ? line.unsignedPayableId : null;
    parts.push({
      lineId: line.id,
      commodity: line.commodity,
      replacedBy,
      ...amounts,
      explained: await explain(view, line, run),
    });
  }
  return { payable, payeeName: (await loadNames(view, [payable.payeeId]))(payable.payeeId), parts };
});
