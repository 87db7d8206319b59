import { z } from 'zod';
import { requireNotFuture, requireOwn } from '../../../finance/inputs.ts';
import { defineCommand, type View, type Work } from '../../../kernel/commands/definitions.ts';
import { step } from '../../../kernel/explanation.ts';
import { formatMoney, formatNumber } from '../../../kernel/format.ts';
import { decimal, NO_MONEY, toMoney } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { recordId, text } from '../../../kernel/schemas.ts';
import { cancelUnreleased } from '../../../payments/cancel-unsent.ts';
import { demandBeforePaying } from '../../../payments/overpayments/demand.ts';
import { cents, prorated } from '../arithmetic/rounding.ts';
import { loadSheet } from '../arithmetic/sheet.ts';
import { blankOr, positiveQuantity } from '../inputs.ts';
import { requireSeen } from '../model/action.ts';
import { openDebt, withdrawDebt } from '../model/debts.ts';
import { isArchived } from '../model/loan.ts';
import { nextNumber } from '../model/numbers.ts';
import { quantityIn } from '../model/position.ts';
import { otherProduction } from '../model/same-production.ts';
import { damagesDebt, finding, judge } from '../servicing/finding.ts';
import { demandBack } from './overpayments.ts';
import { debtOwnerOfLdp, recallPaperChecks } from './paper.ts';
import { linesOfLdp, programOf, requireUnpaidProduction, storeLdp, workOutLdp } from './pay.ts';
import { type Ldp, ldpRequest, ldps, linkToLdp, nameOfLdp, seriesOf } from './records.ts';

export const aboutLdp = z.object({ ldpId: recordId, version: recordId });

export async function requireLdp(view: View, { ldpId, version }: z.output<typeof aboutLdp>): Promise<Ldp> {
  const ldp = await requireOwn(view, ldps, ldpId, 'LDP');
  const name = nameOfLdp(ldp);
  requireSeen(ldp, version, name);
  if (ldp.removedOn) refuse({ message: `${name} has been removed.` });
  if (isArchived(ldp, view.today))
    refuse({ message: `${name} is archived.`, cure: 'Reactivate it first.', link: linkToLdp(ldp) });
  return ldp;
}

async function dropViolations(work: Work, { violations }: Ldp, what: string): Promise<void> {
  for (const { debtId } of violations) await withdrawDebt(work, debtId, what);
}

/** PS-41. */
function checkModification(earlier: Ldp, { request }: Ldp): void {
  const cure = 'Remove it and enter it again.';
  if (earlier.paper) refuse({ message: 'An LDP made on paper cannot be modified.', cure });
  const fixed = (['year', 'commodity', 'type', 'isTriticale'] as const).find(
    (field) => earlier.request[field] !== request[field],
  );
  if (fixed)
    refuse({ field: [fixed], message: 'The crop year, commodity and type cannot be changed.', cure });
}

/** With `ldpId` it modifies that one, and drops its shortages and violations. */
export const payLdp = defineCommand({
  name: 'ldps.pay',
  title: 'Approve an LDP or graze-out payment',
  roles: ['director'],
  input: ldpRequest.extend({
    ldpId: blankOr(recordId),
    version: blankOr(recordId),
    ...otherProduction.shape,
  }),
  async run(work, { ldpId, version, seenIds, isOtherProduction, ...request }) {
    const earlier = ldpId === null ? null : await requireLdp(work, { ldpId, version: version ?? '' });
    const sheet = await loadSheet(work, request.year);
    const worked = await workOutLdp(work, sheet, earlier?.id ?? work.newId('ldp'), request);
    if (earlier) {
      checkModification(earlier, worked);
      await dropViolations(work, earlier, 'The LDP was modified');
    }
    const note = await requireUnpaidProduction(work, worked, earlier, { seenIds, isOtherProduction });
    const { lineIds, debtIds, history } = earlier ?? worked;
    const number = earlier ? earlier.number : await nextNumber(work, seriesOf(request), request.year);
    const ldp = { ...worked, number, lineIds, debtIds, history };
    const isModified = history.length > 0;
    await storeLdp(work, ldp, linesOfLdp(work, sheet, ldp), `${isModified ? 'Modified' : 'Approved'}${note}`);
    if (!isModified)
      await demandBeforePaying(
        work,
        programOf(request),
        ldp.parties.map(({ producerId }) => producerId),
      );
    return { id: ldp.id };
  },
});

/** PS-40: a payment that has not been released is canceled. Any other becomes a debt. */
export const removeLdp = defineCommand({
  name: 'ldps.remove',
  title: 'Remove an LDP or graze-out payment',
  roles: ['director'],
  input: aboutLdp.extend({ reason: text }),
  async run(work, input) {
    const ldp = await requireLdp(work, input);
    await dropViolations(work, ldp, 'The LDP was removed');
    await cancelUnreleased(work, ldp.lineIds, 'The LDP was removed');
    const removed = { ...ldp, violations: [], quantity: '0', gross: NO_MONEY, removedOn: work.today };
    const debtIds = [...ldp.debtIds, ...(await recallPaperChecks(work, removed))];
    await storeLdp(work, { ...removed, debtIds }, [], `Removed: ${input.reason}`);
    await demandBack(work, ldp);
  },
});

/** The lower gross makes the overpayment. Only the damages are a debt of the LDP's own. */
export const recordLdpViolation = defineCommand({
  name: 'ldps.recordViolation',
  title: 'Record an LDP shortage or violation',
  roles: ['director'],
  input: aboutLdp.extend({ quantity: positiveQuantity, ...finding.shape }),
  async run(work, input) {
    const ldp = await requireLdp(work, input);
    const [quantity, of] = [decimal(input.quantity), decimal(ldp.quantity)];
    requireNotFuture(work, input.discoveredOn, 'discoveredOn');
    if (ldp.paper)
      refuse({
        message: 'An LDP made on paper cannot be changed.',
        cure: 'Remove it and enter what is due.',
      });
    if (quantity.gt(of)) refuse({ field: ['quantity'], message: `The LDP is on only ${formatNumber(of)}.` });
    if (input.cause === 'shortage' && ldp.request.type !== 'certified')
      refuse({ field: ['cause'], message: 'Only a certified LDP can have a shortage.' });
    const sheet = await loadSheet(work, ldp.year);
    const earlier = quantityIn(ldp.violations.filter(({ computedDamages }) => computedDamages === NO_MONEY));
    const amount = prorated(ldp.gross, quantity, of);
    const violation = judge(sheet, input, {
      on: work.today,
      quantity,
      of,
      earlier,
      amount,
      atRate: cents(quantity, ldp.rate),
    });
    const debtId = work.newId('damages');
    const hasDamages = violation.damages !== NO_MONEY;
    if (hasDamages) await openDebt(work, debtId, debtOwnerOfLdp(ldp), damagesDebt(violation, work.today));
    const gross = toMoney(decimal(ldp.gross).minus(amount));
    const lowered: Ldp = {
      ...ldp,
      quantity: of.minus(quantity).toFixed(),
      gross,
      steps: [
        ...ldp.steps,
        step(`Gross, less ${violation.cause.toLowerCase()}`, gross, 'dollars', {
          formula: `${formatMoney(ldp.gross)} − ${formatMoney(amount)}`,
        }),
      ],
      violations: [...ldp.violations, { ...violation, debtId }],
      debtIds: hasDamages ? [...ldp.debtIds, debtId] : ldp.debtIds,
    };
    await storeLdp(work, lowered, linesOfLdp(work, sheet, lowered), violation.cause);
  },
});
