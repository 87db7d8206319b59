import { z } from 'zod';
import { defineCommand, type View } from '../kernel/commands/definitions.ts';
import { addDays, fiscalYearOf } from '../kernel/dates.ts';
import { simplify } from '../kernel/format.ts';
import { deriveId, keyOf } from '../kernel/ids.ts';
import { refuse } from '../kernel/refusal.ts';
import { businessDate, oneOf, recordId, text, year } from '../kernel/schemas.ts';
import { loadLinked } from '../producers/require-linked.ts';
import { liquidate, reopenObligation, requireOpenObligation } from './allotments/obligations.ts';
import { FundsBook, fundsArrived } from './funds.ts';
import { positiveMoney, requireNotFuture, requireOwn } from './inputs.ts';
import { DAYS_TO_PAY, loadFigures } from './parameters.ts';
import { PAYABLE_KINDS } from './payable-kinds.ts';
import {
  cancelPayable,
  isUnsigned,
  type Payable,
  payables,
  singleRequest,
  submitPayable,
} from './payables.ts';

export const ONE_OFF_KINDS = ['program', 'vendor', 'loan'] as const;

/** The id follows from what is paid, so the same paper entered at two offline workstations is one payment. */
async function unusedIdFor(
  view: View,
  {
    payeeId,
    program,
    year,
    reference,
    amount,
  }: Pick<Payable, 'payeeId' | 'program' | 'year' | 'reference' | 'amount'>,
): Promise<string> {
  let id = deriveId('one-off', view.county, payeeId, program, `${year}`, simplify(reference), amount);
  while ((await view.get(payables, keyOf(view.county, id)))?.state === 'canceled') id = deriveId(id);
  if (!(await view.get(payables, keyOf(view.county, id)))) return id;
  return refuse({
    field: ['reference'],
    message: 'A payment with this payee, program, reference and amount has been entered already.',
    cure: 'If this is another, give it a reference of its own.',
    link: { to: 'payment', id },
  });
}

/** A payment with no application. It is certified and signed like any other, and charges no limit (FIN-01). */
export const enterOneOff = defineCommand({
  name: 'payables.enterOneOff',
  title: 'Enter a one-off payment',
  roles: ['clerk'],
  input: z.object({
    kind: oneOf(ONE_OFF_KINDS),
    payeeId: recordId,
    program: text,
    year,
    accountingCode: text,
    reference: text,
    amount: positiveMoney,
    reason: text,
    /** When the last paper that it needed came in. */
    completeOn: businessDate,
    offsetAllowed: z.boolean().default(true),
    obligationId: recordId.nullable().default(null),
  }),
  async run(work, { reason, completeOn, offsetAllowed, obligationId, ...input }) {
    (await loadLinked(work, [input.payeeId]))(input.payeeId, ['payeeId']);
    requireNotFuture(work, completeOn, 'completeOn');
    const id = await unusedIdFor(work, input);
    const obligation = obligationId === null ? null : await requireOpenObligation(work, obligationId);
    const { fiscalYear = fiscalYearOf(work.today), accountingCode = input.accountingCode } = obligation ?? {};
    const fund = { county: work.county, fiscalYear, accountingCode };
    const funds = new FundsBook();
    await funds.load(work, [fund]);

    if (obligation)
      liquidate(work, funds, obligation, input.amount, { note: `Payment ${id}`, payableId: id });
    funds.require(fund, input.amount);
    const request = singleRequest(work, { id, ...input, ...fund, origin: { reason, link: null } });
    const dueDate = addDays(completeOn, (await loadFigures(work)).days(DAYS_TO_PAY));
    submitPayable(work, funds, { ...request, dueDate, offsetAllowed, enteredBy: [work.actor.id] });
    funds.save(work);
    return { id };
  },
});

/** A one-off or its interest. One that links to any other record is canceled from that record. */
export function canBeCanceledByHand({ origin, kind }: Payable): boolean {
  return origin !== null && PAYABLE_KINDS[kind].drawsOnFunds && (origin.link?.to ?? 'payment') === 'payment';
}

export const cancelOneOff = defineCommand({
  name: 'payables.cancelOneOff',
  title: 'Cancel a one-off payment',
  roles: ['clerk'],
  input: z.object({ payableId: recordId }),
  async run(work, { payableId }) {
    const payable = await requireOwn(work, payables, payableId, 'payment');
    if (!canBeCanceledByHand(payable)) {
      refuse({ message: 'Only the process that submitted this payment can cancel it.' });
    }
    if (!isUnsigned(payable)) refuse({ message: `This payment is already ${payable.state}.` });
    const funds = new FundsBook();
    await funds.load(work, [payable]);
    cancelPayable(work, funds, payable);
    await reopenObligation(work, funds, payable.id);
    funds.save(work);
    work.emit(fundsArrived, { county: work.county });
    const late = await work.get(payables, keyOf(work.county, payable.origin?.link?.id ?? ''));
    if (late?.interestId === payable.id) work.put(payables, { ...late, interestId: null });
  },
});
