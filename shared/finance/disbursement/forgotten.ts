import { z } from 'zod';
import { findRepeat, indexBy } from '../../kernel/collections.ts';
import { defineCommand, defineQuery, type View, type Work } from '../../kernel/commands/definitions.ts';
import { keyOf } from '../../kernel/ids.ts';
import { present } from '../../kernel/invariant.ts';
import { type FieldPath, refuse } from '../../kernel/refusal.ts';
import { businessDate, listOf, optionalText, recordId } from '../../kernel/schemas.ts';
import { loadOwn, requireNotFuture } from '../inputs.ts';
import { payables, queueOf } from '../payables.ts';
import { documentNumber, serials } from '../serials.ts';
import { loadAddressees, markPaid, remittancesOf } from './commands.ts';
import { book, type Outgoing } from './issue.ts';
import { disbursementIdOf, disbursements } from './records.ts';

/** Every check and direct deposit that the center would issue next, as a first attempt or a reissue. */
async function loadOutgoing(view: View): Promise<(Outgoing & { id: string })[]> {
  const waiting = await view.find(payables, 'queue', [queueOf(view.county, 'undisbursed')]);
  const addresseeOf = await loadAddressees(view, waiting);
  const first = waiting.flatMap((payable) => {
    const payee = addresseeOf(payable);
    return payee ? remittancesOf(payable, payee).map((one) => ({ ...one, attempt: 1 })) : [];
  });
  const failed = await view.find(disbursements, 'reissue', [view.county]);
  const again = failed.map((one) => ({ ...one, attempt: one.attempt + 1 }));
  return [...first, ...again].map((one) => ({ ...one, id: disbursementIdOf(one) }));
}

export const outgoingList = defineQuery('disbursements.outgoing', (view, _input: null) => loadOutgoing(view));

/** Moves the county's check numbers past every one that was printed. */
async function skipPrinted(work: Work, printed: readonly (readonly [string, FieldPath])[]): Promise<void> {
  const { county } = work;
  let last = (await work.get(serials, keyOf(county, 'check')))?.last ?? 0;
  for (const [number, field] of printed) {
    const serial = Number(number.slice(county.length));
    if (!/^\d{11}$/.test(number) || documentNumber(county, serial) !== number) {
      refuse({ field, message: `Use the whole number, as in ${documentNumber(county, last + 1)}.` });
    }
    last = Math.max(last, serial);
  }
  work.put(serials, { county, series: 'check', last });
}

async function requireUnused(work: Work, items: readonly { number: string }[]): Promise<void> {
  const numbers = items.map(({ number }) => number).filter(Boolean);
  const [onFile] = await work.find(disbursements, 'check', numbers);
  const used = onFile?.number ?? numbers[findRepeat(numbers, (number) => number)];
  if (used) refuse({ field: ['items'], message: `Check ${used} is already used.` });
}

/**
 * Books money that left before the center was restored from an older backup. It makes no file and no check,
 * so it runs during the hold.
 */
export const recordForgotten = defineCommand({
  name: 'disbursements.recordForgotten',
  title: 'Record payments that already went out',
  roles: ['administrator'],
  centerOnly: true,
  input: z.object({
    /** A direct deposit has no number. */
    items: listOf(z.object({ id: recordId, number: optionalText.default('') })),
    sentOn: businessDate,
    /** The highest that was printed, spoiled ones included. */
    lastCheckNumber: optionalText.default(''),
  }),
  async run(work, { items, sentOn, lastCheckNumber }) {
    requireNotFuture(work, sentOn, 'sentOn');
    const unclaimed = indexBy(await loadOutgoing(work), ({ id }) => id);
    const sent = items.map(({ id, number }, position) => {
      const field = ['items', position, 'number'];
      const { id: _id, ...one } =
        unclaimed.get(id) ?? refuse({ field, message: 'This is already on record as sent.' });
      if (!number && !one.account) refuse({ field, message: "Enter the check's number." });
      unclaimed.delete(id);
      return number ? { ...one, account: null, printedAs: number } : one;
    });
    const firstPaid = new Set(sent.filter(({ attempt }) => attempt === 1).map(({ payableId }) => payableId));
    const missed = [...unclaimed.values()].find(({ payableId }) => firstPaid.has(payableId));
    if (missed) {
      refuse({ message: `A payment goes out whole, so include its part to ${missed.names.join(' and ')}.` });
    }
    await requireUnused(work, items);
    const printed = items.map(({ number }, position) => [number, ['items', position, 'number']] as const);
    await skipPrinted(
      work,
      [...printed, [lastCheckNumber, ['lastCheckNumber']] as const].filter(([number]) => number),
    );
    for (const one of await book(work, sent, { forgottenOn: sentOn })) {
      if (one.attempt === 1) continue;
      const original = await work.get(disbursements, disbursements.key({ ...one, attempt: one.attempt - 1 }));
      work.put(disbursements, { ...present(original, 'the original'), reissuedAs: one.number });
    }

    await markPaid(work, await loadOwn(work, payables, [...firstPaid]), sentOn);
  },
});
