import { z } from 'zod';
import { requireOwn } from '../../finance/inputs.ts';
import { groupBy } from '../../kernel/collections.ts';
import { defineCommand } from '../../kernel/commands/definitions.ts';
import { decimal, sum, toMoney } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { businessDate, money, quantity, recordId, text } from '../../kernel/schemas.ts';
import { SERVICES_OBJECT, TRAVEL_OBJECT } from '../codes/tables.ts';
import { loadEditContext } from '../edits/context.ts';
import { completeVoucher } from '../vouchers/complete.ts';
import { type Item, totalOfItem, vouchers } from '../vouchers/records.ts';
import { aboutBatch, KEYERS } from './header.ts';
import { itemList } from './keyed.ts';
import { saveKeyed } from './lines.ts';
import { requireBatch } from './records.ts';

export const saveItems = defineCommand({
  name: 'accounts.saveItems',
  title: "Enter a voucher's item lines",
  roles: KEYERS,
  input: z.object({ voucherId: recordId, stamp: recordId, items: itemList }),
  async run(work, { voucherId, stamp, items }) {
    const { id, batchId, header, lines } = await requireOwn(work, vouchers, voucherId, 'voucher');
    await saveKeyed(work, { batchId, vouchers: [{ id, stamp, header, lines, items }], removed: [] });
  },
});

const adjusterWork = z.object({
  hours: quantity(2),
  hourlyRate: money,
  miles: quantity(1).default('0'),
  mileageRate: quantity(3).default('0'),
  expenses: money.default('0.00'),
});

/** A loss adjuster's earnings are services; mileage and other expenses are travel. */
function adjusterItems({
  hours,
  hourlyRate,
  miles,
  mileageRate,
  expenses,
}: z.output<typeof adjusterWork>): (Item & { object: string })[] {
  return [
    {
      quantity: hours,
      unit: 'hours',
      description: 'Loss adjustment',
      price: hourlyRate,
      object: SERVICES_OBJECT,
    },
    { quantity: miles, unit: 'miles', description: 'Mileage', price: mileageRate, object: TRAVEL_OBJECT },
    { quantity: '1', unit: '', description: 'Other expenses', price: expenses, object: TRAVEL_OBJECT },
  ].filter((item) => totalOfItem(item).gt(0));
}

export const enterAdjusterVoucher = defineCommand({
  name: 'accounts.enterAdjusterVoucher',
  title: "Enter a loss adjuster's voucher",
  roles: KEYERS,
  input: aboutBatch.extend(adjusterWork.shape).extend({
    vendor: recordId,
    invoice: text,
    invoiceDate: businessDate,
    /** The program and claims that the work was for. */
    memo: text,
    fund: text,
    program: text,
  }),
  async run(work, { batchId, vendor, invoice, invoiceDate, memo, fund, program, ...worked }) {
    const batch = await requireBatch(work, batchId, 'open', 'suspended');
    if (batch.type !== '3') refuse({ message: "A loss adjuster's voucher goes in a batch of invoices." });
    if (decimal(worked.miles).gt(0) && decimal(worked.mileageRate).isZero()) {
      refuse({ field: ['mileageRate'], message: 'Give the rate for these miles.' });
    }
    if (decimal(worked.hours).gt(0) && decimal(worked.hourlyRate).isZero()) {
      refuse({ field: ['hourlyRate'], message: 'Give the rate for these hours.' });
    }
    const earned = adjusterItems(worked);
    if (earned.length === 0) refuse({ field: ['hours'], message: 'There is nothing to pay.' });
    const totalOf = (some: readonly Item[]): string => toMoney(sum(some.map(totalOfItem)));
    const keyed = {
      header: { kind: 'L', vendor, invoice, invoiceDate, memo, total: totalOf(earned) },
      lines: [...groupBy(earned, (item) => item.object)].map(([object, own]) => ({
        object,
        amount: totalOf(own),
      })),
      items: earned.map(({ object: _object, ...item }) => item),
    };
    const coding = { fund, program, fundingYear: batch.period.slice(0, 4) };
    const voucher = completeVoucher(keyed, coding, await loadEditContext(work, batch));
    return saveKeyed(work, { batchId, vouchers: [voucher], removed: [] });
  },
});
