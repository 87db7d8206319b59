import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reprocess } from '#shared/payments/enter-gross';
import { combine } from '../../support/areas/subsidiary.ts';
import { createOffice, snapshot } from '../../support/office.ts';

const PEOPLE = 4;
const ENTITIES = 5;
const LIMIT = 1000;

const anyone = fc.nat({ max: PEOPLE + ENTITIES - 1 }).map((position) => `P${position}`);

const paperwork = fc.oneof(
  { weight: 5, arbitrary: fc.constant({}) },
  {
    weight: 2,
    arbitrary: fc.constantFrom('0.5', '0.3333', '0.9').map((croplandFactor) => ({ croplandFactor })),
  },
  { weight: 1, arbitrary: fc.constantFrom({ agi: null }, { ad1026: 'Not Filed' }, { foreign: 'No' }) },
);

/** Owners come from earlier in the list, so there is no loop. The shares total within a hair of 1. */
function ownersOf(position) {
  const owner = fc.tuple(fc.nat({ max: position - 1 }), fc.integer({ min: 1, max: 9 }));
  return fc.uniqueArray(owner, { minLength: 1, maxLength: 3, selector: ([id]) => id }).map((owners) => {
    const total = owners.reduce((sum, [, weight]) => sum + weight, 0);
    return Object.fromEntries(owners.map(([id, weight]) => [`P${id}`, (weight / total).toFixed(4)]));
  });
}

const entityType = fc.constantFrom(
  'general partnership',
  'joint venture',
  'corporation',
  'llc',
  'trust',
  'revocable trust',
);

const forest = fc.tuple(
  ...Array.from({ length: PEOPLE }, () => fc.record({ paperwork })),
  ...Array.from({ length: ENTITIES }, (_, count) =>
    fc.record({ type: entityType, paperwork, members: ownersOf(PEOPLE + count) }),
  ),
);

const payment = fc.record({
  pay: anyone,
  gross: fc.integer({ min: 0, max: 1800 }),
  reference: fc.constantFrom('R1', 'R2'),
  commodity: fc.constantFrom('a', 'b'),
});

const event = fc.oneof(
  { weight: 8, arbitrary: payment },
  { weight: 2, arbitrary: fc.record({ change: anyone, paperwork }) },
  { weight: 1, arbitrary: fc.record({ combine: fc.uniqueArray(anyone, { minLength: 2, maxLength: 2 }) }) },
  {
    weight: 1,
    arbitrary: fc
      .nat({ max: ENTITIES - 1 })
      .chain((count) => fc.record({ sell: fc.constant(`P${PEOPLE + count}`), to: ownersOf(PEOPLE + count) })),
  },
  { weight: 1, arbitrary: fc.constant({ sign: true }) },
);

const terms = fc.record({
  unit: fc.constantFrom('1', '0.01'),
  factor: fc.constantFrom('1', '1', '0.85'),
  sequestrationRate: fc.constantFrom(null, '0.057'),
  funds: fc.constantFrom('1000000', '1500'),
});

async function happen(office, { pay, gross, change, paperwork, combine: combined, sell, to, sign, ...line }) {
  if (pay) await office.pay(pay, gross, line);
  if (change) await office.paperwork(change, paperwork);
  if (combined) await combine(office, ...combined);
  if (sell) await office.members(sell, to);
  if (sign && (await office.payables()).length > 0) await office.certifyAndSign();
}

test('PAY-C7 PAY-C11 over random trees and histories, money is sound and a rerun changes nothing', async () => {
  const history = fc.array(event, { minLength: 6, maxLength: 16 });
  const property = fc.asyncProperty(
    fc.constantFrom(2008, 2023, 2023, 2026),
    terms,
    forest,
    history,
    async (year, terms, producers, events) => {
      const office = await createOffice({ year });
      await office.program({ limit: String(LIMIT), ...terms });
      for (const [position, facts] of producers.entries()) await office.producer(`P${position}`, facts);
      for (const one of events) {
        await happen(office, one);
        await office.isSound();
        const before = await snapshot(office.store);
        await office.run(reprocess, {});
        expect(await snapshot(office.store)).toEqual(before);
      }
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 120),
  });
});
