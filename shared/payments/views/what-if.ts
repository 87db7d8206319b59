import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { refusalsFrom } from '../../kernel/commands/execute.ts';
import { sortable } from '../../kernel/ids.ts';
import { decimal, type Money, NO_MONEY } from '../../kernel/money.ts';
import { attempt, type Refusal } from '../../kernel/refusal.ts';
import type { Change } from '../../kernel/store/port.ts';
import { loadNames } from '../../producers/names.ts';
import { grossEntry, toGrossLine } from '../enter-gross.ts';
import { type GrossLine, type Line, type LineKey, lineIdOf, lineKeyOf, lines } from '../lines.ts';
import { calculateInOrder } from '../process/order-of-claims.ts';
import { loadLinesOf, openLine, resubmitted } from '../process/submit-lines.ts';
import { Worksheet } from '../process/worksheet.ts';
import { loadRules } from '../rules.ts';
import { type Explained, explain } from './explain.ts';

/** Sorts after every real sequence, which starts with a date. */
const LAST_IN_LINE = 'later';

export interface Estimate extends LineKey {
  readonly lineId: string;
  readonly payeeName: string;
  readonly explained: Explained | null;
  readonly problem: Refusal | null;
}

/** Runs lines through the whole process as if they were approved now, and changes nothing (PAY-C3). */
export async function estimate(view: View, grossLines: readonly GrossLine[]): Promise<Estimate[]> {
  const payeeIds = grossLines.map((line) => line.payeeId);
  const existing = await loadLinesOf(view, payeeIds);
  const sheet = new Worksheet(view, await loadRules(view));
  await sheet.add(
    grossLines.map((gross, position) => {
      const line = existing.get(lineIdOf(gross));
      return line
        ? resubmitted(line, gross)
        : openLine(gross, `${LAST_IN_LINE} ${sortable(position)}`, view.today);
    }),
  );
  const asked = [...sheet.items.values()];
  await calculateInOrder(sheet, async () => undefined);
  const nameOf = await loadNames(view, payeeIds);
  const estimates: Estimate[] = [];
  for (const { line, calculation, problem } of asked) {
    const explained = calculation && !problem ? await explain(view, line, calculation) : null;
    estimates.push({
      ...lineKeyOf(line),
      lineId: line.id,
      payeeName: nameOf(line.payeeId),
      explained,
      problem,
    });
  }
  return estimates;
}

export const whatIf = defineQuery(
  'payments.whatIf',
  async (view, input: unknown): Promise<{ estimates: Estimate[]; refusals: readonly Refusal[] }> => {
    const entry = grossEntry.safeParse(input);
    if (!entry.success) return { estimates: [], refusals: refusalsFrom(entry.error) };
    const rules = await loadRules(view);
    const line = attempt(() => toGrossLine(rules, entry.data, view.county, view.today));
    if ('refusal' in line) return { estimates: [], refusals: [line.refusal] };
    return { estimates: await estimate(view, [line.result]), refusals: [] };
  },
);

export interface PaymentEffect extends LineKey {
  readonly lineId: string;
  readonly payeeName: string;
  readonly before: Money;
  readonly after: Money;
  /** Part of it has been signed, so the change yields an extra payment or an overpayment (PAY-V9). */
  readonly altersSigned: boolean;
}

/** What a command that has not been saved would do to payments. `view` reads the state after it. */
export async function paymentEffects(view: View, changes: readonly Change[]): Promise<PaymentEffect[]> {
  const changed = changes
    .filter((change) => change.table.name === lines.name)
    .map((change) => ({ before: change.before as Line | undefined, after: change.after as Line }))
    .filter(({ before, after }) => (before?.earned ?? NO_MONEY) !== after.earned);
  const nameOf = await loadNames(
    view,
    changed.map(({ after }) => after.payeeId),
  );
  return changed.map(({ before, after }) => ({
    ...lineKeyOf(after),
    lineId: after.id,
    payeeName: nameOf(after.payeeId),
    before: before?.earned ?? NO_MONEY,
    after: after.earned,
    altersSigned: decimal(after.settled).gt(0),
  }));
}
