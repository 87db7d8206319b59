import { acres } from '../../farms/schemas.ts';
import { findRepeat, unique } from '../../kernel/collections.ts';
import { refuse } from '../../kernel/refusal.ts';
import { fraction, text } from '../../kernel/schemas.ts';

const isAboveZero = (value: string): boolean => value !== '0';

/** What names and measures a stand of trees, bushes or vines, in TAP and TIP alike. */
export const STAND_SHAPE = {
  number: text
    .regex(/^\d{1,5}$/, 'Use a number of up to five digits.')
    .transform((typed) => String(Number(typed))),
  crop: text,
  share: fraction.refine(isAboveZero, 'Use a share above 0%.'),
  acres: acres.refine(isAboveZero, 'Use more than 0 acres.'),
};

export function checkStandNumbers(stands: readonly { readonly number: string }[]): void {
  const repeat = findRepeat(stands, ({ number }) => number);
  if (repeat >= 0)
    refuse({ field: ['stands', repeat, 'number'], message: 'This stand number is used twice.' });
}

export function cropsOn({ stands }: { readonly stands: readonly { readonly crop: string }[] }): string {
  return unique(stands.map(({ crop }) => crop)).join(', ');
}
