import { z } from 'zod';
import { defineCommand, type Event, type Work } from '../kernel/commands/definitions.ts';
import type { BusinessDate } from '../kernel/dates.ts';
import { formatDate, formatMoney, simplify } from '../kernel/format.ts';
import { keyOf, prefixOf } from '../kernel/ids.ts';
import { type Decimal, decimal, type Money, toMoney, totalOf } from '../kernel/money.ts';
import { refuse } from '../kernel/refusal.ts';
import { countyCode, oneOf, optionalText, text, year } from '../kernel/schemas.ts';
import { defineTable } from '../kernel/store/table.ts';
import { offices } from '../office/offices.ts';
import { stateCodeOf } from '../office/states.ts';
import {
  allotments,
  availableIn,
  type Fund,
  FundsBook,
  fundKeyOf,
  fundsArrived,
  holderScope,
  requireProgramFund,
} from './funds.ts';
import { positiveMoney } from './inputs.ts';

/** One change to an allotment. The allotment is always the sum of these. */
export interface FundsEntry extends Fund {
  readonly id: string;
  readonly amount: Money;
  readonly note: string;
  readonly by: string;
  readonly on: BusinessDate;
}

export const fundsEntries = defineTable<FundsEntry>({
  name: 'fundsEntries',
  key: (entry) => keyOf(entry.county, entry.fiscalYear, entry.id),
  scope: holderScope,
});

/** An allotment was raised or lowered. */
export const allotmentChanged: Event<FundsEntry> = { name: 'allotmentChanged' };

export const fundsChange = z.object({
  fiscalYear: year,
  accountingCode: text,
  amount: positiveMoney,
  note: optionalText.default(''),
});

export const fundsNotice = fundsChange.extend({
  direction: oneOf(['increase', 'decrease']).default('increase'),
});

export async function changeAllotment(work: Work, fund: Fund, change: Decimal, note: string): Promise<void> {
  const book = new FundsBook();
  await book.load(work, [fund]);
  requireProgramFund(book.of(fund));
  // FIN-V6.
  if (!book.covers(fund, change.negated())) {
    refuse({
      field: ['amount'],
      message: `Only ${formatMoney(availableIn(book.of(fund)))} is available; the rest is obligated or spent.`,
    });
  }
  book.allot(fund, change);
  book.save(work);
  await recordAllotmentChange(work, fund, change, note);
  if (change.gt(0)) work.emit(fundsArrived, { county: fund.county });
}

/** Every change to an allotment passes here. One command may change a fund more than once. */
export async function recordAllotmentChange(
  work: Work,
  fund: Fund,
  change: Decimal,
  note: string,
): Promise<void> {
  const { county, fiscalYear, accountingCode } = fund;
  let id = work.newId('fundsEntry', fundKeyOf(fund));
  while (await work.get(fundsEntries, keyOf(county, fiscalYear, id))) id = work.newId('fundsEntry', id);
  const entry = {
    id,
    county,
    fiscalYear,
    accountingCode,
    amount: toMoney(change),
    note,
    by: work.actor.name,
    on: work.today,
  };
  work.insert(fundsEntries, entry);
  work.emit(allotmentChanged, entry);
}

/** Records a notice of funds. One with a note is known by it, and is not counted twice. */
export async function recordNotice(
  work: Work,
  county: string,
  { amount, note, direction, ...program }: z.output<typeof fundsNotice>,
): Promise<void> {
  const change = direction === 'increase' ? decimal(amount) : decimal(amount).negated();
  const entries = note ? await work.scan(fundsEntries, { prefix: prefixOf(county, program.fiscalYear) }) : [];
  const alike = entries.filter(
    (entry) => entry.accountingCode === program.accountingCode && simplify(entry.note) === simplify(note),
  );
  // A notice that was entered and taken back may be entered again.
  const twin = alike.findLast((entry) => change.eq(entry.amount));
  if (twin && !decimal(totalOf(alike)).isZero()) {
    refuse({
      field: ['note'],
      message: `${twin.by} recorded this amount with this note on ${formatDate(twin.on)}.`,
      cure: 'If this is another, give it a note of its own.',
    });
  }
  await changeAllotment(work, { county, ...program }, change, note);
}

/** An office records its own notices, unless its State keeps the fund at this center and hands it down. */
export const allotFunds = defineCommand({
  name: 'funds.allot',
  title: 'Record an allotment',
  roles: ['director', 'state'],
  input: fundsNotice,
  async run(work, notice) {
    const { fiscalYear, accountingCode } = notice;
    if (
      await work.get(allotments, fundKeyOf({ county: stateCodeOf(work.county), fiscalYear, accountingCode }))
    ) {
      refuse({
        field: ['accountingCode'],
        message: 'The State office holds this fund.',
        cure: 'It distributes it under National and State reserves.',
        link: { to: 'reserves' },
      });
    }
    await recordNotice(work, work.county, notice);
  },
});

/** Only the center knows what a county has left, and offline an office spends only its own (FIN-13). */
export const moveFunds = defineCommand({
  name: 'funds.move',
  title: 'Move funds to another county',
  roles: ['director', 'state'],
  centerOnly: true,
  input: fundsChange.extend({ toCounty: countyCode }),
  async run(work, { fiscalYear, accountingCode, amount, note, toCounty }) {
    if (toCounty === work.county || !(await work.get(offices, toCounty))) {
      refuse({ field: ['toCounty'], message: 'Choose another office at this center.' });
    }
    const fund = { fiscalYear, accountingCode };
    const moved = decimal(amount);
    await changeAllotment(
      work,
      { county: work.county, ...fund },
      moved.negated(),
      `To ${toCounty}. ${note}`.trim(),
    );
    await changeAllotment(work, { county: toCounty, ...fund }, moved, `From ${work.county}. ${note}`.trim());
  },
});
