import { z } from 'zod';
import { tractNumber } from '../../../farms/schemas.ts';
import { findRepeat, keysOf } from '../../../kernel/collections.ts';
import { formula, step } from '../../../kernel/explanation.ts';
import { choicesOf, type Field } from '../../../kernel/fields.ts';
import { decimal, notBelowZero, roundTo, sum, toMoney } from '../../../kernel/money.ts';
import type { Parameters } from '../../../kernel/parameters.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { listOf, money, oneOf, year } from '../../../kernel/schemas.ts';
import { SHARES_FIELD } from '../../../producers/share-list.ts';
import type { Figured } from '../contract/coverage.ts';
import { TRACT_FIELD } from '../operations.ts';
import { TERMS } from '../parameters.ts';
import { sharesSchema } from '../shares.ts';
import { FIRST_DMC_YEAR } from '../terms.ts';

export const REPAID_YEARS: readonly number[] = [2014, 2015, 2016, 2017];

const CHOICES = { cash: 'Cash', credit: 'Credit against DMC premiums' } as const;

export const repaymentSchema = z.object({
  tractNumber,
  choice: oneOf(keysOf(CHOICES)),
  years: listOf(z.object({ year, premiumPaid: money, paymentsReceived: money })),
  shares: sharesSchema,
});

/** An operation's one election on its 2014-17 premiums. It is filed under 2019. */
export type Repayment = z.output<typeof repaymentSchema>;

export const REPAYMENT_FIELDS: readonly Field[] = [
  TRACT_FIELD,
  { name: 'choice', label: 'Taken as', kind: 'choice', choices: choicesOf(CHOICES), span: 8 },
  {
    name: 'years',
    label: 'Years in MPP-Dairy',
    kind: 'list',
    noun: 'year',
    fields: [
      { name: 'year', label: 'Year', kind: 'wholeNumber', span: 3 },
      { name: 'premiumPaid', label: 'Premium paid', kind: 'money', span: 4 },
      { name: 'paymentsReceived', label: 'Payments received', kind: 'money', span: 5 },
    ],
  },
  SHARES_FIELD,
];

export function checkYears(years: Repayment['years']): void {
  const outside = years.findIndex((one) => !REPAID_YEARS.includes(one.year));
  if (outside >= 0) refuse({ field: ['years', outside, 'year'], message: 'Only 2014 to 2017 are repaid.' });
  const twice = findRepeat(years, (one) => String(one.year));
  if (twice >= 0) refuse({ field: ['years', twice, 'year'], message: 'This year is listed twice.' });
}

/** MPP-18. A year that paid more than its premium does not reduce another's repayment. */
export function repaymentOf(
  { choice, years }: Pick<Repayment, 'choice' | 'years'>,
  parameters: Parameters,
): Figured {
  const excesses = years.map(({ year, premiumPaid, paymentsReceived }) =>
    step(
      `${year} premium beyond payments`,
      notBelowZero(decimal(premiumPaid).minus(paymentsReceived)),
      'dollars',
      {
        formula: formula`${step('', premiumPaid, 'dollars')} − ${step('', paymentsReceived, 'dollars')}, not below $0`,
      },
    ),
  );
  const total = step('All years', sum(excesses.map(({ value }) => value)), 'dollars');
  const share = parameters.step(TERMS[`${choice}Repayment`], FIRST_DMC_YEAR);
  const amount = roundTo(decimal(total.value).times(share.value), '0.01');
  const result = step(CHOICES[choice], toMoney(amount), 'dollars', { formula: formula`${total} × ${share}` });
  return { amount, steps: [...excesses, total, share, result] };
}
