import { z } from 'zod';
import { defineCommand } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatDate, formatMoney } from '../../../kernel/format.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { type Money, totalOf } from '../../../kernel/money.ts';
import { listOf, recordId, year } from '../../../kernel/schemas.ts';
import type { GrossLine } from '../../../payments/lines.ts';
import { loadLinesOf } from '../../../payments/process/submit-lines.ts';
import { noted } from '../agreements/change.ts';
import { type Agreement, agreements, numberOf, titleOf } from '../agreements/records.ts';
import { submitEarnings } from '../agreements/submit.ts';
import { dollars } from '../inputs.ts';
import { agreementLink } from '../links.ts';
import { rentalDueOn, rentalOf, rentalYearsOf } from './calculate.ts';
import { rentalLinesOf } from './lines.ts';

function obstacleTo(agreement: Agreement, year: number, seen: Money, today: BusinessDate): string | null {
  const run = agreement.rentals.find((rental) => rental.year === year);
  const amount = totalOf(rentalOf(agreement, year));
  if (agreement.canceled) return 'It is canceled.';
  if (!rentalYearsOf(agreement).includes(year)) return `It is not a CRP contract in force in ${year}.`;
  if (today < rentalDueOn(year)) return `It is not due until ${formatDate(rentalDueOn(year))}.`;
  if (run) return `It was run on ${formatDate(run.on)}.`;
  return amount === seen ? null : `It now comes to ${formatMoney(amount)}.`;
}

/** Hands each contract's year to the payment process, which applies eligibility, attribution and the limit. */
export const runRental = defineCommand({
  name: 'conservation.runRental',
  title: 'Run CRP rental payments',
  roles: ['clerk'],
  input: z.object({
    items: listOf(
      z.object({
        agreementId: recordId,
        year,
        amount: dollars,
        /** False if the user saw it before the center numbered it, so that both file its payments alike. */
        isNumbered: z.boolean().default(true),
      }),
    ),
  }),
  async run(work, { items }) {
    const found = await work.getMany(
      agreements,
      items.map(({ agreementId }) => keyOf(work.county, agreementId)),
    );
    const gross: GrossLine[] = [];
    items.forEach((item, position) => {
      const key = keyOf(work.county, item.agreementId);
      const agreement = found.get(key);
      const obstacle = agreement
        ? obstacleTo(agreement, item.year, item.amount, work.today)
        : 'This county has no such contract.';
      if (!agreement || obstacle) {
        const message = `The ${item.year} rental of ${agreement ? titleOf(agreement) : formatMoney(item.amount)} was not run. ${obstacle}`;
        work.setAside(
          { field: ['items', position], message, link: agreementLink(item.agreementId) },
          { items: [item] },
        );
        return;
      }
      const reference = `Contract ${numberOf({ id: agreement.id, number: item.isNumbered ? agreement.number : null })}`;
      const rental = { year: item.year, on: work.today, reference };
      const run = noted(work, [
        { ...agreement, rentals: [...agreement.rentals, rental] },
        `${item.year} rental run`,
      ]);
      found.set(key, run);
      work.put(agreements, run);
      gross.push(...rentalLinesOf(run, [rental]));
    });
    const existing = await loadLinesOf(
      work,
      gross.map(({ payeeId }) => payeeId),
    );
    await submitEarnings(work, gross, existing, 'CRP rental was run');
  },
});
