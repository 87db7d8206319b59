import { sameValue } from '../../../kernel/collections.ts';
import type { View, Work } from '../../../kernel/commands/definitions.ts';
import { type GrossLine, type Line, lineIdOf } from '../../../payments/lines.ts';
import { loadLinesOf, withdrawLines } from '../../../payments/process/submit-lines.ts';
import { type Agreement, everyoneOn } from '../agreements/records.ts';
import { submitEarnings } from '../agreements/submit.ts';
import { agreementLink } from '../links.ts';
import { rentalOf } from './calculate.ts';

const RENTAL_PROGRAM = 'CRP';

export function rentalLinesOf(agreement: Agreement, rentals = agreement.rentals): GrossLine[] {
  if (agreement.canceled) return [];
  return rentals.flatMap(({ year, on, reference }) =>
    rentalOf(agreement, year).map(({ producerId, amount, explanation }) => ({
      county: agreement.county,
      year,
      program: RENTAL_PROGRAM,
      payeeId: producerId,
      reference,
      commodity: '',
      gross: amount,
      programReductions: [],
      explanation,
      approvedOn: on,
      source: agreementLink(agreement.id),
    })),
  );
}

export function isRentalLine({ program }: Line): boolean {
  return program === RENTAL_PROGRAM;
}

/** Every payment line of an agreement, rental or practice. */
export async function loadAgreementLines(view: View, agreement: Agreement): Promise<Line[]> {
  const found = await loadLinesOf(view, everyoneOn(agreement));
  return [...found.values()].filter(({ source }) => source?.id === agreement.id);
}

/** Brings the years that have been run up to date with a changed contract. The process pays or recovers the difference. */
export async function refreshRental(work: Work, before: Agreement, after: Agreement): Promise<void> {
  const [was, is] = [rentalLinesOf(before), rentalLinesOf(after)];
  if (sameValue(was, is)) return;
  const trigger = 'The CRP contract changed';
  const existing = await loadLinesOf(
    work,
    [...was, ...is].map(({ payeeId }) => payeeId),
  );
  const kept = new Set(is.map(lineIdOf));
  withdrawLines(
    work,
    was.map(lineIdOf).flatMap((id) => (kept.has(id) ? [] : (existing.get(id) ?? []))),
    trigger,
  );
  await submitEarnings(work, is, existing, trigger);
}
