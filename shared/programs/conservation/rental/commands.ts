import { z } from 'zod';
import { requireNotFuture } from '../../../finance/inputs.ts';
import { sameValue, sortBy } from '../../../kernel/collections.ts';
import { defineCommand } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatDate, formatMoney, formatNumber } from '../../../kernel/format.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { type Money, totalOf } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { businessDate, listOf, recordId, year } from '../../../kernel/schemas.ts';
import type { GrossLine } from '../../../payments/lines.ts';
import { loadLinesOf } from '../../../payments/process/submit-lines.ts';
import { defineChange, noted, onAgreement } from '../agreements/change.ts';
import { checkPeople } from '../agreements/check-people.ts';
import { checkShares } from '../agreements/check-terms.ts';
import { shares } from '../agreements/details.ts';
import {
  type Agreement,
  agreements,
  isContracted,
  numberOf,
  participantsOf,
  titleOf,
} from '../agreements/records.ts';
import { submitEarnings } from '../agreements/submit.ts';
import { dollars, tenths } from '../inputs.ts';
import { agreementLink } from '../links.ts';
import { rentalDueOn, rentalOf, rentalYearsOf, revisionsOf } from './calculate.ts';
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

function requireCrpContract(agreement: Agreement): void {
  if (agreement.program !== 'CRP' || !isContracted(agreement))
    refuse({ message: `${titleOf(agreement)} is not a CRP contract.` });
}

/** New shares or acres from a date on. Earlier days stay with those who held them (7 CFR 1410.51). */
export const reviseCrpContract = defineChange({
  name: 'reviseCrpContract',
  title: 'Record a succession or revision',
  input: onAgreement.extend({ from: businessDate, acres: tenths, shares, primaryId: recordId }),
  async change(work, agreement, { from, acres, shares, primaryId }) {
    requireCrpContract(agreement);
    const { details } = agreement;
    const last = revisionsOf(agreement).at(-1);
    requireNotFuture(work, from, 'from');
    if (last && from <= last.from)
      refuse({
        field: ['from'],
        message: `The present terms began on ${formatDate(last.from)}.`,
        cure: 'Use a later date.',
      });
    if (details.endsOn && from > details.endsOn)
      refuse({ field: ['from'], message: `The contract ended on ${formatDate(details.endsOn)}.` });
    if (acres === '0')
      refuse({
        field: ['acres'],
        message: 'Enter a figure above zero.',
        cure: 'With no acres left, end the contract.',
      });
    checkShares(shares);
    if (sameValue([acres, shares], [last?.acres, last?.shares]))
      refuse({ field: ['shares'], message: 'These are the present acres and shares.' });
    if (!shares.some(({ producerId }) => producerId === primaryId))
      refuse({ field: ['primaryId'], message: 'Choose one of those who have a share.' });
    const otherIds = [details.primaryId, ...details.otherIds].filter((id) => id !== primaryId);
    const revisions = sortBy([...agreement.revisions, { from, acres, shares }], (revision) => revision.from);
    const revised = { ...agreement, details: { ...details, primaryId, otherIds }, revisions };
    await checkPeople(work, agreement, revised, (id) => {
      const position = shares.findIndex(({ producerId }) => producerId === id);
      return position < 0 ? ['shares'] : ['shares', position, 'producerId'];
    });
    return [revised, `Revised from ${formatDate(from)}, with ${formatNumber(acres)} acres`];
  },
});

export const undoCrpRevision = defineChange({
  name: 'undoCrpRevision',
  title: 'Undo a succession or revision',
  input: onAgreement.extend({ from: businessDate }),
  async change(_work, agreement, { from }) {
    if (agreement.revisions.at(-1)?.from !== from)
      refuse({ message: 'Only the latest succession or revision can be undone.' });
    const revisions = agreement.revisions.slice(0, -1);
    const { details } = agreement;
    const holders = (revisions.at(-1) ?? details).shares.map(({ producerId }) => producerId);
    const primaryId = holders.includes(details.primaryId)
      ? details.primaryId
      : (holders[0] ?? details.primaryId);
    // Anyone who may have been paid stays listed (CON-04).
    const otherIds = participantsOf(agreement).filter((id) => id !== primaryId);
    return [
      { ...agreement, revisions, details: { ...details, primaryId, otherIds } },
      `Revision from ${formatDate(from)} undone`,
    ];
  },
});
