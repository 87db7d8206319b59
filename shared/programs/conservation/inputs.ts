import { z } from 'zod';
import { unique } from '../../kernel/collections.ts';
import { formatMoney } from '../../kernel/format.ts';
import { decimal, type Money, NO_MONEY, toMoney } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { quantity, recordId, text } from '../../kernel/schemas.ts';

function amount(pattern: RegExp, hint: string): z.ZodType<Money, string> {
  return z
    .string('Fill this in.')
    .min(1, { error: 'Fill this in.', abort: true })
    .transform((typed) => typed.replace(/^\+/, '').replaceAll(/,(?=\d{3}(\D|$))/g, ''))
    .pipe(z.string().regex(pattern, { error: hint, abort: true }))
    .transform(toMoney);
}

/** The ledgers keep whole dollars (2-CONSV par. 312 A, 471 A). */
export const dollars = amount(/^\d{1,12}(\.0*)?$/, 'Use whole dollars, such as 1250.');

export const signedDollars = amount(/^-?\d{1,12}(\.0*)?$/, 'Use whole dollars, such as 1250 or -1250.');

export const signedCents = amount(/^-?\d{1,12}(\.\d{0,2})?$/, 'Use an amount, such as 1250.50 or -90.');

export const dollarChange = signedDollars.refine(
  (change) => change !== NO_MONEY,
  'Enter an amount other than zero.',
);

export const controlNumber = text
  .regex(/^\d{4}[ -]?\d{4,6}$/, 'Use the fiscal year and serial, such as 2007 0012.')
  .transform((typed) => `${typed.slice(0, 4)} ${typed.slice(4).replace(/^[ -]/, '')}`);

/** Acres and extents. */
export const tenths = quantity(1);

export const flag = z.boolean().default(false);

export function orNull<Schema extends z.ZodType>(schema: Schema): z.ZodDefault<z.ZodNullable<Schema>> {
  return schema.nullable().default(null);
}

/** A warning stops a save once. The form then offers to save all the same. */
export function warn(warnings: readonly (string | false | null)[], isAccepted: boolean): void {
  const raised = warnings.filter((warning) => warning);
  if (raised.length === 0 || isAccepted) return;
  refuse({
    field: ['acceptsWarnings'],
    message: raised.join(' '),
    cure: 'Tick the box to go on all the same.',
  });
}

/** A signed change is right only against the total that its user saw, or two laptops could each make it. */
export function requireSeen(field: string, seen: Money, current: Money, what: string): void {
  if (decimal(seen).eq(current)) return;
  refuse({
    field: [field],
    conflict: { current },
    message: `Someone else has changed ${what} from ${formatMoney(seen)} to ${formatMoney(current)}.`,
    cure: 'Save again only if yours is a further change.',
  });
}

/** The records like this one that its user knew of. */
export const seenIds = z.array(recordId).default([]);

/** Two laptops may each enter the same paper, and each copy would be paid. So a twin must have been seen. */
export function requireTwinsSeen(
  seen: readonly string[],
  twins: readonly { readonly id: string; readonly message: string }[],
): void {
  const unseen = twins.find(({ id }) => !seen.includes(id));
  if (!unseen) return;
  refuse({
    field: ['seenIds'],
    conflict: { current: unique([...seen, ...twins.map(({ id }) => id)]) },
    message: unseen.message,
    cure: 'Save again only if this is another.',
  });
}
