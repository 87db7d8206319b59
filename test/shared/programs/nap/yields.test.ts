import { expect, test } from 'vitest';
import { yieldForm, yieldList } from '#shared/programs/nap/views/land';
import { adjustYield } from '#shared/programs/nap/yields/commands';
import { openNap, RYE } from '../../../support/areas/nap.ts';

test.each([
  ['example 10', [120, 100], '104.5', false],
  ['no years', [], '71.5', false],
  ['one year', [120], '96', false],
  ['three years', [120, 100, 101], '107.75', false],
  ['an assigned year', [100, 100, 100, { kind: 'assigned', previousYield: '100' }], '93.75', false],
  ['just 150% of the county', [165, 165, 165, 165], '165', false],
  ['six years, above it', [200, 200, 200, 200, 200, 201], '200.17', true],
])('NAP-C4 the approved yield from %s', async (_title, years, value, needsReview) => {
  const { office, nap } = await openNap();
  await nap.history(RYE, years);
  expect(await office.ask(yieldList, { year: 2012 })).toMatchObject([{ approved: { value }, needsReview }]);
});

test('NAP-C4 only the committee adjusts a yield, with a reason, and the register and CCC-452 show it', async () => {
  const { office, nap } = await openNap();
  await nap.history(RYE, [120, 100]);
  const adjustment = { year: 2012, unitNumber: '1', crop: RYE, yield: '170', reason: 'New well' };
  expect((await office.attempt(adjustYield, adjustment, 'colleague')).status).toBe('refused');
  expect((await office.refusal(adjustYield, { ...adjustment, reason: '' })).field).toEqual(['reason']);
  await office.run(adjustYield, adjustment);
  expect(await nap.report('nap-yield-review')).toEqual(['Required|1|A|Rye CMN GR N|01|110|170|']);
  const [{ id }] = await office.ask(yieldList, { year: 2012 });
  expect(JSON.stringify(await office.ask(yieldForm, { year: 2012, id }))).toContain('New well');
});
