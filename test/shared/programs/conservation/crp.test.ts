import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addDays } from '#shared/kernel/dates';
import { totalOf } from '#shared/kernel/money';
import { lines } from '#shared/payments/lines';
import { createContract } from '#shared/programs/conservation/agreements/approve';
import {
  cancelAgreement,
  endContract,
  reinstateContract,
} from '#shared/programs/conservation/agreements/end';
import { crpEndingOf, rentOf } from '#shared/programs/conservation/agreements/rent';
import { rentalOf } from '#shared/programs/conservation/rental/calculate';
import { runRental } from '#shared/programs/conservation/rental/commands';
import { rentalList } from '#shared/programs/conservation/rental/queries';
import { reviseCrpContract, undoCrpRevision } from '#shared/programs/conservation/rental/revisions';
import { everythingIn, runReport } from '#shared/reports/report';
import { openConservation, rowsOf, waiting } from '../../../support/areas/conservation.ts';
import { booksOf, partsOf } from '../../../support/areas/finance.ts';
import { cuts, sharesOf } from '../../../support/desk.ts';

const COST_SHARE = 'CRP 205001/2010';

async function openCrp() {
  const counter = await openConservation(0);
  const { office } = counter;
  await counter.enable(COST_SHARE);
  await counter.enablePractices('CRP');
  const termsOf = (details) => ({
    primaryFund: null,
    rate: '100',
    acres: '73',
    startsOn: '2009-10-01',
    submittedOn: '2009-09-01',
    shares: sharesOf({ A: '1' }),
    ...details,
  });
  const offerInput = (details) => counter.applicationInput(termsOf(details), { program: 'CRP' });
  return {
    ...counter,
    offerInput,
    async enroll(details, approval) {
      const id = await counter.apply(termsOf(details), { program: 'CRP' });
      await office.run(createContract, { agreementId: id, approvedOn: '2009-09-20', ...approval });
      return id;
    },
    /** Turns to the new fiscal year, funds it, and runs what is due. */
    async runDue() {
      await counter.rollOver();
      await office.allot('CRP', '500000');
      await office.run(runRental, { items: await office.ask(rentalList, { year: null }) });
    },
  };
}

test.each([
  [{ years: 9 }, '10 to 15 years'],
  [{ years: 16 }, '10 to 15 years'],
  [{ shares: sharesOf({ A: '0.6', B: '0.3' }) }, 'total 90%'],
  [{ startsOn: null }, 'Fill this in'],
])('a CRP offer with %j is refused', async (details, words) => {
  const { office, offerInput } = await openCrp();
  expect((await office.refusal(...offerInput(details))).message).toMatch(words);
});

test.each([
  ['2009-10-01', 10, '2019-09-30'],
  ['2010-04-01', 10, '2020-09-30'],
  ['2009-10-01', 15, '2024-09-30'],
  ['2010-04-01', 15, '2024-09-30'],
])('a CRP contract from %s for %i years ends on %s', (startsOn, years, endsOn) => {
  expect(crpEndingOf(startsOn, years, 15)).toBe(endsOn);
});

test('CRP rental is run once, after its year, by share, and under the limit over all contracts', async () => {
  const { office, enroll, runDue } = await openCrp();
  const agreementId = await enroll({ acres: '500', shares: sharesOf({ A: '0.6', B: '0.4' }) });
  await enroll({ acres: '250' });
  const item = { agreementId, year: 2010, amount: '50000' };
  expect((await office.refusal(runRental, { items: [item] })).message).toMatch('not due until 10/01/2010');
  await runDue();
  expect(await waiting(office)).toEqual(['A 20000', 'A 30000', 'B 20000']);
  expect((await office.rows(lines)).flatMap(cuts)).toEqual(['A LIMIT 5000.00']);
  expect((await office.refusal(runRental, { items: [item] })).message).toMatch('It was run on');
  const { sections } = await office.ask(runReport, { id: 'crp-rental', filter: everythingIn(2010) });
  expect(rowsOf(sections[0])).toEqual([
    '2010 0001|A; B|1|2010-10-01|50000|50000',
    '2010 0002|A|1|2010-10-01|25000|20000',
  ]);
  await office.isSound();
});

test('a succession divides its year by days, and one recorded after payment moves the difference', async () => {
  const { office, enroll, runDue, file, agreement } = await openCrp();
  const agreementId = await enroll();
  await runDue();
  await office.certifyAndSign();
  const from = '2010-06-23';
  await office.run(reviseCrpContract, {
    agreementId,
    from,
    acres: '73',
    shares: sharesOf({ B: '1' }),
    primaryId: 'B',
  });
  const overpaid = async () =>
    (await office.rows(lines)).flatMap(({ overpayment }) => overpayment?.amount ?? []);
  expect([await waiting(office), await overpaid()]).toEqual([['B 2000'], ['2000.00']]);
  expect((await agreement(agreementId)).details).toMatchObject({ primaryId: 'B', otherIds: ['A'] });
  expect(rentalOf(await agreement(agreementId), 2011)).toMatchObject([
    { producerId: 'B', amount: '7300.00' },
  ]);
  await office.isSound();
  await office.run(undoCrpRevision, { agreementId, from });
  expect([await waiting(office), await overpaid()]).toEqual([[], []]);

  await office.run(cancelAgreement, { agreementId, reason: 'Plowed' });
  expect(await overpaid()).toEqual(['7300.00']);
  await office.run(reinstateContract, { agreementId, reason: 'Wrong farm' });
  await office.run(endContract, { agreementId, endsOn: '2010-09-20', seenBalance: '0' });
  expect([await overpaid(), (await file(agreementId)).rentals.length]).toEqual([['200.00'], 1]);
  await office.isSound();
});

test('correcting who holds a contract after payment recovers from one, pays the other, and keeps both listed', async () => {
  const { office, enroll, runDue, changeInput, file } = await openCrp();
  const id = await enroll();
  await runDue();
  await office.certifyAndSign();
  await office.run(...(await changeInput(id, { primaryId: 'B', shares: sharesOf({ B: '1' }) })));
  const { agreement, payments } = await file(id);
  expect([agreement.details.otherIds, payments.map(({ status }) => status)]).toEqual([
    ['A'],
    ['Overpaid', 'Submitted'],
  ]);
  await office.isSound();
});

test('CON-C9 the rental of a canceled CRP contract is offset from that of its re-entry', async () => {
  const { office, enroll, runDue } = await openCrp();
  await booksOf(office).rates();
  const agreementId = await enroll();
  await runDue();
  await office.certifyAndSign();
  await office.run(cancelAgreement, { agreementId, reason: 'Wrong fund' });
  await enroll({ acres: '74' });
  await office.run(runRental, { items: await office.ask(rentalList, { year: null }) });
  expect((await office.payables()).flatMap(partsOf)).toEqual(['offset 7300.00', 'payee 100.00']);
  await office.isSound();
});

test('CRP cost share is obligated and performed as any practice, outside the rental limit', async () => {
  const { office, allocate, enroll, linesInput, issue, finish, columns } = await openCrp();
  await allocate(90_000, COST_SHARE);
  const id = await enroll({ primaryFund: COST_SHARE }, { amount: '60000' });
  await office.run(...(await linesInput(id, [{ code: 'CP2', amount: '60000' }])));
  await finish(await issue(id), 55_000);
  expect([await waiting(office), await columns(COST_SHARE)]).toEqual([
    ['A 55000'],
    '90000/60000/55000/55000/30000',
  ]);
  await office.isSound();
});

test("whatever the successions, the shares of a whole year come to the contract's annual rent", () => {
  const succession = fc.record({
    day: fc.integer({ min: 1, max: 365 }),
    percent: fc.integer({ min: 0, max: 100 }),
  });
  const property = fc.property(
    fc.integer({ min: 1, max: 30_000 }),
    fc.uniqueArray(succession, { maxLength: 4, selector: ({ day }) => day }),
    (cents, successions) => {
      const [rate, acres] = [(cents / 100).toFixed(2), '41.7'];
      const revisions = successions
        .sort((first, second) => first.day - second.day)
        .map(({ day, percent }) => ({
          from: addDays('2011-10-01', day),
          acres,
          shares: sharesOf({
            B: (percent / 100).toFixed(2),
            [`C${day}`]: ((100 - percent) / 100).toFixed(2),
          }),
        }));
      const details = {
        rate,
        acres,
        startsOn: '2009-10-01',
        endsOn: '2019-09-30',
        shares: sharesOf({ A: '1' }),
      };
      expect(totalOf(rentalOf({ details, revisions }, 2012))).toBe(rentOf(rate, acres));
    },
  );
  fc.assert(property, { seed: 8, numRuns: 100 });
});
