import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculateLine } from '#shared/programs/entered/calculate';

test('the gross is the sum of its items, each rounded half up, as whole-number arithmetic gives it', () => {
  const item = fc.record({
    hundredths: fc.bigInt(0n, 10n ** 8n),
    rate: fc.bigInt(0n, 10n ** 7n),
    share: fc.bigInt(1n, 10_000n),
  });
  const text = (digits, places) =>
    `${digits / 10n ** places}.${String(digits % 10n ** places).padStart(Number(places), '0')}`;
  fc.assert(
    fc.property(
      fc.array(item, { minLength: 1, maxLength: 4 }),
      fc.constantFrom('1', '0.01'),
      (drawn, unit) => {
        const items = drawn.map((one, at) => ({
          item: String(at),
          amount: null,
          quantity: text(one.hundredths, 2n),
          share: text(one.share, 4n),
        }));
        const rates = { require: (_place, { item }) => ({ per: 'ton', rate: text(drawn[item].rate, 4n) }) };
        const [scale, centsInUnit] = unit === '1' ? [10n ** 10n, 100n] : [10n ** 8n, 1n];
        const units = drawn.reduce(
          (total, one) => total + (one.hundredths * one.rate * one.share + scale / 2n) / scale,
          0n,
        );
        expect(calculateLine({ year: 2023, details: { items } }, { program: { unit }, rates }).gross).toBe(
          text(units * centsInUnit, 2n),
        );
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});
