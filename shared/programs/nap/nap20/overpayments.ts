import { z } from 'zod';
import { requireApplication } from '../../../applications/amend.ts';
import { type Application, applications } from '../../../applications/records.ts';
import { markStale } from '../../../applications/refresh.ts';
import { positiveMoney, requireNotFuture } from '../../../finance/inputs.ts';
import { keysOf } from '../../../kernel/collections.ts';
import { defineCommand, defineQuery, type Work } from '../../../kernel/commands/definitions.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { decimal } from '../../../kernel/money.ts';
import { sourced } from '../../../kernel/parameters.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { businessDate, oneOf, optionalText, quantity, recordId } from '../../../kernel/schemas.ts';
import { lines } from '../../../payments/lines.ts';
import { bearsInterest, isAuditFinding } from '../../../payments/overpayments/debt-rules.ts';
import { INTEREST_WAIVERS, type TransferDecision } from '../../../payments/overpayments/decision.ts';
import { raiseDebts } from '../../../payments/overpayments/raise-debt.ts';
import { loadNames } from '../../../producers/names.ts';
import { groupKeyOf, type Nap20Worksheet } from './application.ts';
import { keyedOn } from './calculate.ts';
import { type Ceiling, loadPaid } from './ceilings.ts';
import { nap20 } from './program.ts';
import { keyedOverpayments } from './records.ts';

/** Notice NAP-44 par. 13 C. */
export const BASES = ['10', '19'].flatMap((prefix) =>
  ['421', '423', '426', '427', '428', '429'].map((code) => `${prefix}-${code}`),
);

/** Notice NAP-44 par. 20. */
const HIGHEST_RATE = '0.25';

const keyedInput = z.object({
  id: recordId,
  producerId: recordId,
  /** The ceiling that the clerk saw, so that one keyed twice is not claimed twice. */
  ceiling: positiveMoney,
  amount: positiveMoney.refine((amount) => amount.endsWith('.00'), 'Use whole dollars.'),
  basis: oneOf(BASES),
  auditNumber: optionalText.default(''),
  interestFrom: businessDate.nullable().default(null),
  interestRate: quantity(5).nullable().default(null),
  interestWaiver: oneOf(keysOf(INTEREST_WAIVERS)).nullable().default(null),
});

/** NAP-17 and V11 (Notice NAP-44 par. 12, 20). */
function decide(work: Work, input: z.output<typeof keyedInput>): TransferDecision {
  const { basis, amount: owed, interestFrom, interestRate, interestWaiver } = input;
  const auditNumber = isAuditFinding(basis) ? input.auditNumber : '';
  const decision = { basis, auditNumber, owed, interest: undefined, notes: [] };
  if (!bearsInterest(basis)) return decision;
  if (interestWaiver)
    return { ...decision, notes: [`No interest from payment: ${INTEREST_WAIVERS[interestWaiver]}`] };
  const message = 'This debt basis bears interest, so fill this in.';
  if (!interestFrom) refuse({ field: ['interestFrom'], message });
  requireNotFuture(work, interestFrom, 'interestFrom');
  if (!interestRate || interestRate === '0') refuse({ field: ['interestRate'], message });
  if (decimal(interestRate).gt(HIGHEST_RATE))
    refuse({ field: ['interestRate'], message: 'Use at most 25%.' });
  const programRate = sourced(interestRate, `Entered with the overpayment by ${work.actor.name}`);
  return { ...decision, interest: { disbursedOn: interestFrom, programRate } };
}

function requireRoom(
  { line, ceilings }: Awaited<ReturnType<typeof loadPaid>>,
  input: z.output<typeof keyedInput>,
): Ceiling {
  if (line && line.earned !== line.settled) {
    const message = 'A payment or overpayment on this worksheet is still pending.';
    refuse({ message, cure: 'Sign or transfer it first.', link: { to: 'line', id: line.id } });
  }
  const ceiling =
    ceilings.find(({ producerId }) => producerId === input.producerId) ??
    refuse({ field: ['producerId'], message: 'Nothing stands paid to this producer on this worksheet.' });
  if (ceiling.amount !== input.ceiling)
    refuse({
      message: `What stands paid is now ${formatMoney(ceiling.amount)}.`,
      cure: 'Look at the worksheet again.',
    });
  if (decimal(input.amount).gt(ceiling.amount))
    refuse({
      field: ['amount'],
      message: `Only ${formatMoney(ceiling.amount)} was paid and not yet claimed back.`,
    });
  return ceiling;
}

/** It lowers what the worksheet earns, and the payment process makes a debt of the difference at once. */
export const keyOverpayment = defineCommand({
  name: 'nap20.keyOverpayment',
  title: 'Record a NAP20 overpayment',
  roles: ['clerk', 'director'],
  input: keyedInput,
  async run(work, input) {
    const { producerId, amount } = input;
    const sheet = await requireApplication(work, nap20, input.id);
    const paid = await loadPaid(work, sheet);
    const [ceiling, decision] = [requireRoom(paid, input), decide(work, input)];
    const earlier = keyedOn(sheet, await nap20.load(work, [sheet])).find(
      (one) => one.producerId === producerId,
    );
    const keyed = {
      ...{ id: work.newId('keyed'), county: work.county, applicationId: sheet.id, producerId, amount },
      ...{ payeeId: sheet.details.producerId, group: groupKeyOf(sheet.details) },
      ...{ passed: earlier?.passed ?? ceiling.passed, paid: earlier?.paid ?? ceiling.amount, debtIds: [] },
    };
    work.put(keyedOverpayments, keyed);
    markStale(work, [sheet], 'An overpayment was keyed');
    await work.deliverEvents();
    const line = present(await work.get(lines, present(paid.line, 'the paid line').id), 'the line');
    if (!line.overpayment)
      refuse(line.problem ?? { field: ['amount'], message: 'This is too small to claim back.' });
    const debtIds = raiseDebts(work, line, line.overpayment, decision).map(({ id }) => id);
    work.put(keyedOverpayments, { ...keyed, debtIds });
    return { id: present(debtIds[0], 'the debt') };
  },
});

export const nap20File = defineQuery('nap20.file', async (view, { id }: { id: string }) => {
  const sheet = (await view.get(applications, id)) as Application<Nap20Worksheet> | undefined;
  if (!sheet) return null;
  const { ceilings } = await loadPaid(view, sheet);
  const keyed = keyedOn(sheet, await nap20.load(view, [sheet]));
  const nameOf = await loadNames(
    view,
    [...ceilings, ...keyed].map(({ producerId }) => producerId),
  );
  const named = <Row extends { producerId: string }>(row: Row): Row & { name: string } => ({
    ...row,
    name: nameOf(row.producerId),
  });
  return {
    ceilings: ceilings.filter(({ amount }) => Number(amount) > 0).map(named),
    keyed: keyed.map(named),
  };
});
