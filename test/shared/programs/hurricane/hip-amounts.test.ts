import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { sum } from '#shared/kernel/money';
import { createParameters } from '#shared/kernel/parameters';
import { calculateHip } from '#shared/programs/hurricane/hip/calculate';
import { HIP_FIGURES } from '#shared/programs/hurricane/parameters';
import { insured, nap, openIndemnity } from '../../../support/areas/hurricane.ts';
import { ALLEN } from '../../../support/areas/storm.ts';

let office;

beforeEach(async () => {
  office = await openIndemnity();
});

const CAPPED = insured(1, 38999, { liability: '38699', production: '10574', lessPremium: '25509' });
const CAPPED_NAP = nap(1, 6000, { expectedValue: '20000', production: '12000' });

test.each([
  ['8: three indemnities', [insured(1, 5781), insured(2, 14557), insured(3, 8116)], [], ['8536.00']],
  ['9: an indemnity at its cap', [CAPPED], [], ['2616.00']],
  ['11: a NAP payment at its cap', [], [CAPPED_NAP], ['1000.00']],
  [
    'of a cap below zero',
    [insured(1, 900, { liability: '1000', production: '600', lessPremium: '800' }), insured(2, 100)],
    [],
    ['30.00'],
  ],
  ['of NAP receivables', [], [nap(1, 6000, { receivables: '1000' })], ['1500.00']],
  ['of both kinds, rounded once', [insured(1, 335)], [nap(1, 335)], ['101.00', '100.00']],
])('HUR-C10 example %s', async (_name, indemnities, notices, earned) => {
  await office.download(...indemnities);
  await office.notices(...notices);
  expect(await office.earned(await office.payableHip())).toEqual(earned);
});

test('HUR-C10 the NAP cap can be taken without deductions', async () => {
  await office.notices(CAPPED_NAP);
  await office.payableHip();
  await office.setParameter(HIP_FIGURES.deductsFromNapCap.id, '0');
  expect(await office.unsigned()).toEqual(['1800.00']);
});

test('HUR-C10 the two lines always add up to the rounded total, and neither is negative', () => {
  const facts = {
    parameters: createParameters([]),
    eligibility: new Map(),
    membersOf: () => [],
    withLines: new Set(),
  };
  const loss = fc.record({ category: fc.constantFrom('insured', 'nap'), dollars: fc.nat(50_000) });
  fc.assert(
    fc.property(fc.array(loss, { minLength: 1, maxLength: 6 }), (given) => {
      const rest = { isSelected: true, adjustment: '0', worth: '900000', production: '0' };
      const losses = given.map(({ category, dollars }) => ({ ...rest, category, payment: String(dollars) }));
      const grosses = calculateHip({ county: ALLEN, details: { producerId: 'A', losses } }, facts).map(
        ({ gross }) => gross,
      );
      const tenths = given.reduce((total, { dollars }) => total + dollars * 3, 0);
      expect([sum(grosses).toNumber(), grosses.every((gross) => Number(gross) >= 0)]).toEqual([
        Math.floor((tenths + 5) / 10),
        true,
      ]);
    }),
    { seed: 573, numRuns: 150 },
  );
});
