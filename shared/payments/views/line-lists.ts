import { pick } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { combined, defineTally, readTally } from '../../kernel/commands/tally.ts';
import { formatDate } from '../../kernel/format.ts';
import { keyOf, prefixOf } from '../../kernel/ids.ts';
import { decimal, type Money, NO_MONEY, toMoney, totalOf } from '../../kernel/money.ts';
import type { Task } from '../../office/tasks.ts';
import { loadNames } from '../../producers/names.ts';
import { createReach, withEntitiesAbove } from '../../producers/ownership-tree.ts';
import {
  type Attention,
  attentionKey,
  grossOf,
  type Line,
  type LineKey,
  lineKeyOf,
  lines,
} from '../lines.ts';
import { linesNeeding } from '../process/triggers.ts';
import { isAcrossTheBoard, isLimitReason, type Reduction } from '../reasons.ts';
import { type ExplainedReduction, explainReduction } from './explain.ts';

const STATE_FIELDS = [
  'id',
  'approvedOn',
  'state',
  'stateSince',
  'earned',
  'settled',
  'overpayment',
  'problem',
] as const;

export interface LineRow extends LineKey, Pick<Line, (typeof STATE_FIELDS)[number]> {
  readonly payeeName: string;
  readonly gross: Money;
  /** Lost to eligibility, limits or the program's own rules. */
  readonly heldBack: Money;
  /** Lost to the program factor and sequestration. */
  readonly acrossTheBoard: Money;
  readonly causes: readonly ExplainedReduction[];
}

function causesOf(line: Line): Reduction[] {
  return line.reductions.filter(({ code, amount }) => amount !== NO_MONEY && !isAcrossTheBoard(code));
}

export async function toLineRows(view: View, found: readonly Line[]): Promise<LineRow[]> {
  const nameOf = await loadNames(
    view,
    found.flatMap((line) => [line.payeeId, ...causesOf(line).map((cause) => cause.producerId)]),
  );
  return found.map((line) => {
    const causes = causesOf(line).map((cause) => explainReduction(line, cause, nameOf));
    return {
      ...lineKeyOf(line),
      ...pick(line, STATE_FIELDS),
      payeeName: nameOf(line.payeeId),
      gross: grossOf(line),
      heldBack: totalOf(causes),
      acrossTheBoard: totalOf(line.reductions.filter(({ code }) => isAcrossTheBoard(code))),
      causes,
    };
  });
}

/** A county's lines for a year that pay these producers, directly or through any entity they are in. */
export async function linesThrough(
  view: View,
  producerIds: readonly string[],
  year: number,
): Promise<Line[]> {
  const reached = await withEntitiesAbove(
    view,
    producerIds.map((producerId) => ({ producerId, year })),
  );
  const reaches = createReach(reached);
  const found = await view.find(
    lines,
    'payee',
    reached.map((change) => change.producerId),
  );
  return found.filter((line) => line.county === view.county && reaches(line.payeeId, line.year));
}

export const lineList = defineQuery(
  'payments.lines',
  async (view, { year, producerId }: { year: number; producerId?: string }) =>
    toLineRows(
      view,
      producerId
        ? await linesThrough(view, [producerId], year)
        : await view.scan(lines, { prefix: prefixOf(view.county, year) }),
    ),
);

/** Worklists span every program year, so that nothing waits unseen in another. */
export const lineWorklist = defineQuery(
  'payments.worklist',
  async (view, { needing }: { needing: readonly Attention[] }) => {
    const found = new Map<string, Line>();
    for (const attention of needing)
      for (const line of await linesNeeding(view, attention)) found.set(line.id, line);
    return toLineRows(view, [...found.values()]);
  },
);

function pilesOf(line: Line): [pile: string, amount?: Money][] {
  if (line.state === 'waiting' || line.state === 'error') return [['stuck']];
  const curable = causesOf(line).filter(({ code }) => !isLimitReason(code));
  const blocked: [string, Money][] = curable.length > 0 ? [['blocked', totalOf(curable)]] : [];
  return line.state === 'no funds'
    ? [...blocked, ['unfunded', toMoney(decimal(line.earned).minus(line.settled))]]
    : blocked;
}

export const linePiles = defineTally('lines.piles', {
  table: lines,
  load: (view) =>
    view.find(
      lines,
      'attention',
      (['reduced', 'no funds', 'waiting', 'error'] as const).map((attention) =>
        attentionKey(view.county, attention),
      ),
    ),
  marksOf: (line) => pilesOf(line).map(([pile, amount]) => ({ group: keyOf(line.county, pile), amount })),
});

export async function lineTasks(view: View): Promise<Task[]> {
  const piles = await readTally(view, linePiles, { prefix: prefixOf(view.county) });
  const pile = (name: string) => combined(piles.filter(({ group }) => group === keyOf(view.county, name)));
  const overpayments = (await linesNeeding(view, 'overpaid')).flatMap((line) => line.overpayment ?? []);
  const [next] = overpayments.flatMap(({ transferOn }) => transferOn ?? []).sort();
  return [
    {
      id: 'blocked',
      label: 'Blocked by paperwork',
      ...pile('blocked'),
      link: { to: 'blocked' },
    },
    {
      id: 'overpaid',
      label: 'Pending overpayments',
      count: overpayments.length,
      amount: totalOf(overpayments),
      detail: next && `Next transfers ${formatDate(next)}`,
      urgent: true,
      link: { to: 'overpayments' },
    },
    {
      id: 'unfunded',
      label: 'Waiting for funds',
      ...pile('unfunded'),
      link: { to: 'waiting' },
    },
    {
      id: 'stuck',
      label: 'Waiting for a figure',
      count: pile('stuck').count,
      detail: 'Cannot be calculated yet',
      link: { to: 'waiting' },
    },
  ];
}
