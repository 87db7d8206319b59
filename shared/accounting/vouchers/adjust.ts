import { z } from 'zod';
import { positiveMoney, requireOwn } from '../../finance/inputs.ts';
import { defineCommand } from '../../kernel/commands/definitions.ts';
import { formatDate, formatMoney } from '../../kernel/format.ts';
import { decimal, toMoney, totalOf } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { businessDate, listOf, recordId, text, year } from '../../kernel/schemas.ts';
import { barTo, periodOf } from '../codes/periods.ts';
import { loadCodes } from '../codes/tables.ts';
import { stop, stopOnFatal } from '../edits/failure.ts';
import { codingEdits } from '../edits/line-edits.ts';
import { expenseAccountFor, missingControls } from '../funds/charges.ts';
import { ControlBook } from '../funds/control-book.ts';
import { controlIdOf } from '../funds/controls.ts';
import { APPROVERS, requireApprover } from '../settings.ts';
import { aboutVoucher, fundsLeave } from './changes.ts';
import { type Charge, type Voucher, vouchers } from './records.ts';
import { revise } from './revise.ts';

function describeCharge({ fund, fundingYear, program, object, amount }: Charge): string {
  return `${formatMoney(amount)} in fund ${fund}, FY ${fundingYear}, program ${program}, object ${object}`;
}

/** A posted expense, by a name that stops matching once someone else has moved it. */
export function adjustableIn({ state, charges }: Pick<Voucher, 'state' | 'charges'>): Map<string, Charge> {
  const expenses = state === 'canceled' ? [] : charges.filter(({ effect }) => effect === 'expense');
  return new Map(expenses.map((charge) => [`Line ${charge.sequence}: ${describeCharge(charge)}`, charge]));
}

/** It posts as a reversal and new entries, passes the funds edits, and leaves the payment alone (ACC-11). */
export const adjustCharge = defineCommand({
  name: 'accounts.adjustCharge',
  title: 'Move a charge to other accounts',
  roles: APPROVERS,
  input: aboutVoucher.extend({
    charge: recordId,
    parts: listOf(
      z.object({ fund: text, fundingYear: year, program: text, object: text, amount: positiveMoney }),
    ).max(99),
    reason: text.max(50, 'Use at most 50 characters.'),
    /** Left out, the invoice date. */
    effectiveOn: businessDate.nullable().default(null),
    isOverridden: z.boolean().default(false),
  }),
  async run(work, { voucherId, parts, reason, isOverridden, ...input }) {
    await requireApprover(work);
    const voucher = await requireOwn(work, vouchers, voucherId, 'voucher');
    const charge = adjustableIn(voucher).get(input.charge) ?? stop('Z16', { field: ['charge'] });
    const size = decimal(charge.amount).abs();
    if (!size.eq(totalOf(parts))) {
      stop('ACC-V9', {
        field: ['parts'],
        detail: `They total ${formatMoney(totalOf(parts))}, and the line is ${formatMoney(size)}.`,
      });
    }
    const context = { codes: await loadCodes(work), book: await ControlBook.open(work) };
    const { byId, calendar } = context.book;
    const sign = decimal(charge.amount).isNegative() ? -1 : 1;
    const moved = parts.map((part) => ({
      ...charge,
      ...part,
      account: expenseAccountFor(part.object),
      amount: toMoney(decimal(part.amount).times(sign)),
    }));
    if ([charge, ...moved].some((one) => byId.get(controlIdOf('appropriation', one))?.closedOn)) {
      stop('ACC-V9', { field: ['parts'], detail: 'An appropriation is closed.' });
    }
    for (const [position, part] of moved.entries()) {
      const coding = codingEdits(
        { ...part, fundingYear: `${part.fundingYear}`, document: undefined },
        context,
      );
      stopOnFatal([...coding, ...missingControls(part, (id) => byId.get(id))], ['parts', position]);
    }
    const effectiveOn = input.effectiveOn ?? voucher.header.invoiceDate ?? work.today;
    if (effectiveOn > work.today)
      refuse({ field: ['effectiveOn'], message: 'This date cannot be in the future.' });
    // It goes in the month it takes effect if that is open and the charge was there already. Otherwise in this one.
    const wanted = periodOf(effectiveOn);
    const isOpen =
      !barTo(wanted, calendar, false) && voucher.postings.every(({ period }) => period <= wanted);
    const after = { ...voucher, charges: voucher.charges.flatMap((one) => (one === charge ? moved : [one])) };
    const how = `effective ${formatDate(effectiveOn)}${isOverridden ? ', funds overridden' : ''}`;
    const what = `Moved ${describeCharge(charge)} to ${moved.map(describeCharge).join(' and ')}, ${how}: ${reason}`;
    await revise(work, context.book, voucher, after, {
      what,
      period: isOpen ? wanted : undefined,
      funds: fundsLeave(work, isOverridden),
    });
  },
});
