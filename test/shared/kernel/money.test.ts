import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatMoney, formatPercent } from '#shared/kernel/format';
import { decimal, roundTo, sum, toMoney } from '#shared/kernel/money';
import { fraction, money } from '#shared/kernel/schemas';
import { splitInProportion } from '#shared/kernel/split';

const split = (amount, weights, step) =>
  splitInProportion(decimal(amount), weights.map(decimal), step).map(String);

test.each([
  ['0.5', '1', '1.00'],
  ['0.49', '1', '0.00'],
  ['2.5', '1', '3.00'],
  ['1.005', '0.01', '1.01'],
])('PAY-20 %s rounds half up to the unit %s as %s', (amount, unit, expected) => {
  expect(toMoney(roundTo(decimal(amount), unit))).toBe(expected);
});

test('PAY-21 leftovers go to the largest remainder, then the larger share, then the first', () => {
  expect(split('10', ['0.26', '0.37', '0.37'], '1')).toEqual(['2', '4', '4']);
  expect(split('2', ['0.25', '0.75'], '1')).toEqual(['0', '2']);
  expect(split('1', ['0.5', '0.5'], '1')).toEqual(['1', '0']);
  expect(split('-0.05', ['1', '1'], '0.01')).toEqual(['-0.03', '-0.02']);
});

test('PAY-21 the parts add up, and each is within a cent of exact', () => {
  const weights = fc.array(fc.integer({ min: 1, max: 10_000 }), { minLength: 1, maxLength: 9 });
  const property = fc.property(fc.integer({ min: 0, max: 2e9 }), weights, (cents, shares) => {
    const amount = decimal(cents).dividedBy(100);
    const parts = splitInProportion(amount, shares.map(decimal), '0.01');
    expect(String(sum(parts))).toBe(String(amount));
    const errors = parts.map((part, position) =>
      part.minus(amount.times(shares[position]).dividedBy(sum(shares.map(String)))).abs(),
    );
    expect(errors.every((error) => error.lt('0.01'))).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});

test('figures print the American way', () => {
  expect(['1234567.5', '-0.5', '0.2053', '-0'].map(formatMoney)).toEqual([
    '$1,234,567.50',
    '-$0.50',
    '$0.2053',
    '$0.00',
  ]);
  expect(formatPercent('0.3333')).toBe('33.33%');
});

test.each(['', 'abc', '-1', '1.234', '1e5', 'NaN', 'Infinity', '0x10', '1,000'])(
  'PAY-V3 "%s" is not an amount',
  (typed) => {
    expect(money.safeParse(typed).success).toBe(false);
  },
);

test.each(['1.0001', '-0.1', 'half', '0.33333'])('PAY-V3 "%s" is not a share', (typed) => {
  expect(fraction.safeParse(typed).success).toBe(false);
});
