import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { decimal } from '#shared/kernel/money';
import { calculateTap } from '#shared/programs/tap/calculate';
import { loadFacts } from '#shared/programs/tap/facts';
import { FIGURES } from '#shared/programs/tap/parameters';
import { saveTapApplications } from '#shared/programs/tap/program';
import { tapFile } from '#shared/programs/tap/queries';
import { mortalityRates, practiceRates } from '#shared/programs/tap/tables';
import { saveTableRows } from '#shared/tables/save-rows';
import { ALLEN, YEAR } from '../../../support/areas/storm.ts';
import { openTap, request, stand } from '../../../support/areas/tap.ts';

let office;

beforeEach(async () => {
  office = await openTap();
});

const bushes = (work, more) => stand(work, { kind: 'ornamental', ...more });
const FINISHED = { 13: [1000, 1000, 3000], 10: [1000, 1000, 2200], 14: [5, 5, 3600] };
const HALF = { 13: [1000, 500, 1500], 10: [1000, 500, 1100], 14: [5, 2.5, 1800] };
const UNTOUCHED = { 13: [1000], 10: [1000], 14: [5] };
const PREPARED = { ...UNTOUCHED, 14: [5, 5, 3600] };
const PECANS = [stand({ '09': [300, 320, 14000] }, { kind: 'pecan', share: '0.5' })];

test.each([
  [
    '1: of three stands, the finished one is paid',
    [bushes(FINISHED), bushes(UNTOUCHED, { number: '2' }), bushes(UNTOUCHED, { number: '3' })],
    '5475.00',
  ],
  ['2 and 6: the half that is planted is paid', [bushes(HALF)], '2738.00'],
  [
    '5: each practice takes its lesser side',
    [stand({ '01': [400, 400, 5000], 10: [400, 400, 900], 14: [4, 4, 2400] })],
    '5095.00',
  ],
  ['8: no more is paid for than was approved', PECANS, '5100.00'],
  ['of 50 cents, which pays a dollar', [stand({ 10: [1, 1, '0.66'] })], '1.00'],
  ['of 49 cents, which pays nothing', [stand({ 10: [1, 1, '0.65'] })], '0.00'],
  [
    'of two stands, rounded only in their total',
    [stand({ 10: [1, 1, '0.66'] }), stand({ 10: [1, 1, '0.66'] }, { number: '2' })],
    '1.00',
  ],
])('TAP-C5 example %s', async (_name, stands, earned) => {
  expect(await office.earned(await office.payable(stands))).toEqual([earned]);
});

test('TAP-C5 TAP-V7 example 2: a stand that is only prepared earns nothing', async () => {
  const id = await office.approved([bushes(PREPARED)]);
  await office.partD(id, [bushes(PREPARED)]);
  expect((await office.refusedD(id)).message).toContain('only where all its work is done');
  expect((await office.ask(tapFile, { id })).practices.note).toContain('comes to $0.00');
});

test('TAP-C5 TAP-V5 example 3: after EC-1 and EC-2, site preparation is refused and replanting is paid', async () => {
  const ecpPractices = ['EC-1', 'EC-2'];
  const refusal = await office.refusal(
    saveTapApplications,
    office.entry([stand({ 14: [4] }, { ecpPractices })]),
  );
  expect(refusal.message).toContain('ECP has paid');
  const stands = [stand({ '01': [400, 400, 5000], 10: [400, 400, 900] }, { ecpPractices })];
  expect(await office.earned(await office.payable(stands, {}, { stateReviewOn: '2007-04-02' }))).toEqual([
    '3395.00',
  ]);
});

test('TAP-C14 example 7: finishing the stand tops the payment up', async () => {
  const id = await office.payable([bushes(HALF)]);
  await office.certifyAndSign();
  await office.partD(id, [bushes(FINISHED)]);
  expect(await office.unsigned()).toEqual([]);
  await office.approveD(id);
  expect([await office.earned(id), await office.unsigned()]).toEqual([['5475.00'], ['2737.00']]);
  await office.isSound();
});

test('TAP-C3 TAP-V4 example 8: a State may lower a rate, and never raise it', async () => {
  const id = await office.payable(PECANS);
  const louisiana = (rate) => [{ state: '22', code: '09', rate }];
  expect(
    (await office.refusal(saveTableRows, office.tableInput(practiceRates, louisiana('40.01')))).message,
  ).toContain('above the maximum of $40.00');
  await office.fillTable(practiceRates, [{ state: '12', code: '09', rate: '10' }]);
  expect(await office.earned(id)).toEqual(['5100.00']);
  await office.fillTable(practiceRates, louisiana('30'));
  expect(await office.unsigned()).toEqual(['3825.00']);
});

test.each([
  ['example 10', '2007-05-21', '2007-06-20'],
  ['a file that was complete before payments could be made', '2007-04-10', '2007-06-10'],
])('TAP-C20 the prompt-payment due date of %s', async (_name, completeOn, dueOn) => {
  const id = await office.approved();
  await office.partD(id, [stand()], { filedOn: completeOn, documentsCompleteOn: completeOn });
  office.calendar.today = '2007-06-01';
  await office.approveD(id);
  await office.checklist(id);
  expect((await office.ask(tapFile, { id })).dueOn).toBe(dueOn);
  expect(await office.report('pending-payments', ['Due'])).toEqual([dueOn]);
});

test('TAP-C4 the loss must exceed 15% and normal mortality, unless the parameter says otherwise', async () => {
  const id = await office.enter([stand({ 10: [100] }, { lost: '200', damaged: '100' })]);
  expect(await office.warnings(id)).toContain('lost too little');
  await office.setParameter(FIGURES.acceptsEqualLoss.id, '1');
  expect(await office.warnings(id)).toBe('');
  await office.fillTable(mortalityRates, [{ state: '22', kind: 'fruit', mortality: '0.0001' }]);
  expect(await office.warnings(id)).toContain('lost too little');
});

test('TAP-C4 a quantity raised after payment leaves only the part on which all the work is done', async () => {
  const id = await office.payable([stand({ '01': [400, 400, 5000], 10: [400, 400, 1000] })]);
  await office.partC(id, [stand({ '01': [800], 10: [400] })]);
  expect(await office.earned(id)).toEqual(['3400.00']);
  await office.approve(id);
  expect(await office.earned(id)).toEqual(['3060.00']);
});

test('TAP-C5 a payment is within 75% of the cost and 85% of the rates, and more cost never pays less', async () => {
  const blank = { county: ALLEN, year: YEAR, details: request() };
  const facts = await office.backend.look(ALLEN, (view) => loadFacts(view, [blank]));
  function grossOf(approved, completed, cents, share) {
    const stands = [stand({ '01': [approved, completed, cents / 100] }, { share })];
    const details = {
      ...request(stands),
      findings: { stands },
      approvedCompletion: { completion: { stands } },
    };
    return decimal(calculateTap({ ...blank, details }, facts)[0].gross);
  }
  const count = fc.integer({ min: 1, max: 1000 });
  const share = fc.integer({ min: 1, max: 10000 }).map((parts) => String(parts / 10000));
  fc.assert(
    fc.property(count, count, fc.nat(2_000_000), share, (approved, completed, cents, own) => {
      const gross = grossOf(approved, completed, cents, own);
      const most = Math.min(cents * 0.0075, Math.min(approved, completed) * 6.8) * Number(own);
      expect(Math.abs(gross.toNumber() - most)).toBeLessThan(0.51);
      expect(grossOf(approved, completed, cents + 777, own).gte(gross)).toBe(true);
    }),
    { seed: 896, numRuns: 150 },
  );
});
