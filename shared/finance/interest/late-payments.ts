import { z } from 'zod';
import { defineCommand, defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { addDays, fiscalYearOf } from '../../kernel/dates.ts';
import { countOf, formatMoney } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { NO_MONEY } from '../../kernel/money.ts';
import { attempt, refuse } from '../../kernel/refusal.ts';
import { businessDate, listOf, recordId } from '../../kernel/schemas.ts';
import { loadNames } from '../../producers/names.ts';
import { FundsBook } from '../funds.ts';
import { latestOf, loadOwn, requireNotFuture, requireOwn } from '../inputs.ts';
import { DAYS_TO_PAY, loadFigures } from '../parameters.ts';
import { PAYABLE_KINDS } from '../payable-kinds.ts';
import {
  awaitsInterest,
  type Payable,
  payables,
  queueOf,
  singleRequest,
  submitPayable,
} from '../payables.ts';
import { formatRate } from './format-rate.ts';
import { type LateInterest, lateInterest } from './prompt-payment.ts';
import { loadRates } from './rates.ts';

async function loadCalculator(view: View): Promise<(payable: Payable) => LateInterest> {
  const rateOn = await loadRates(view);
  const figures = await loadFigures(view);
  return (payable) =>
    lateInterest({ ...payable, paidOn: present(payable.paidOn, 'the payment date') }, rateOn, figures);
}

/** Payments made after their due date, whose interest is not yet submitted. */
export const latePayments = defineQuery('payables.late', async (view, _input: null) => {
  const late = await view.find(payables, 'queue', [queueOf(view.county, 'late')]);
  const calculate = await loadCalculator(view);
  const nameOf = await loadNames(
    view,
    late.map(({ payeeId }) => payeeId),
  );
  return late.flatMap((payable) => {
    const outcome = attempt(() => calculate(payable));
    const interest = 'result' in outcome ? outcome.result : null;
    const problem = 'refusal' in outcome ? outcome.refusal : null;
    return interest?.amount === NO_MONEY
      ? []
      : [{ ...payable, payeeName: nameOf(payable.payeeId), interest, problem }];
  });
});

/** Interest is a payable of its own, outside the limit and paid from this year's funds (FIN-07). */
export const payInterest = defineCommand({
  name: 'payables.payInterest',
  title: 'Submit prompt-payment interest',
  roles: ['clerk'],
  input: z.object({ payableIds: listOf(recordId) }),
  async run(work, { payableIds }) {
    const calculate = await loadCalculator(work);

    const late = (await loadOwn(work, payables, payableIds)).filter(awaitsInterest);
    const fundOf = ({ county, accountingCode, kind, program }: Payable) => ({
      county,
      accountingCode: PAYABLE_KINDS[kind].drawsOnFunds ? accountingCode : program,
      fiscalYear: fiscalYearOf(work.today),
    });
    const funds = new FundsBook();
    await funds.load(work, late.map(fundOf));
    for (const payable of late) {
      const { amount, days, rate } = calculate(payable);
      if (!rate || amount === NO_MONEY) continue;
      const id = work.newId('interest', payable.id);
      const { payeeId, program, year, reference } = payable;
      const reason = `Prompt-payment interest on ${formatMoney(payable.amount)}, paid ${countOf(days, 'day')} late, at ${formatRate(rate)}.`;
      const origin = { reason, link: { to: 'payment', id: payable.id } };
      const request = {
        id,
        kind: 'interest',
        ...fundOf(payable),
        payeeId,
        program,
        year,
        reference,
        amount,
        origin,
      } as const;
      funds.require(request, amount);
      submitPayable(work, funds, singleRequest(work, request));
      work.put(payables, { ...payable, interestId: id });
    }
    funds.save(work);
  },
});

/** A payment is due 30 days after the last thing it waited for (4-CFAP par. 51 H). */
export const correctDueDate = defineCommand({
  name: 'payables.correctDueDate',
  title: 'Correct a due date',
  roles: ['director'],
  input: z.object({
    payableId: recordId,
    signedOn: businessDate,
    papersFiledOn: businessDate,
    availableOn: businessDate,
  }),
  async run(work, { payableId, ...dates }) {
    const payable = await requireOwn(work, payables, payableId, 'payment');
    if (payable.interestId) refuse({ message: 'Interest on this payment has already been submitted.' });
    for (const [field, date] of Object.entries(dates)) requireNotFuture(work, date, field);
    const latest = latestOf(...Object.values(dates));
    work.put(payables, { ...payable, dueDate: addDays(latest, (await loadFigures(work)).days(DAYS_TO_PAY)) });
  },
});
