import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dollarsIn, productInCents } from '#shared/kernel/cents';
import { decimal, roundTo } from '#shared/kernel/money';

const figure = fc
  .tuple(fc.bigInt(-(10n ** 18n), 10n ** 18n), fc.nat(6))
  .map(([digits, places]) => decimal(`${digits}e-${places}`).toFixed(places));

test.each([
  ['0.5', '0.01', '0.01'],
  ['-0.5', '0.01', '-0.01'],
  ['0.49', '0.01', '0'],
  ['1.005', '1', '1.01'],
  ['150', '4', '600'],
  ['2.5', '0.2', '0.5'],
  ['1e2', '.5', '50'],
])('%s × %s is %s to the cent', (first, second, expected) => {
  expect(dollarsIn(productInCents(first, second))).toBe(expected);
});

test('a product in cents is what decimal.js rounds to', () => {
  const property = fc.property(figure, figure, (first, second) => {
    const expected = roundTo(decimal(first).times(second), '0.01');
    expect(dollarsIn(productInCents(first, second))).toBe(expected.toFixed());
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
