import { expect, test } from 'vitest';
import { serials } from '#shared/finance/serials';
import { update } from '#shared/kernel/store/draft';
import { searchEntries } from '#shared/office/search';
import { nextNumber } from '#shared/programs/conservation/agreements/records';
import { recordSuccessor } from '#shared/programs/conservation/agreements/save';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { EASEMENTS, openConservation, SUPPLEMENTAL, waiting } from '../../../support/areas/conservation.ts';
import { addTracts } from '../../../support/areas/farms.ts';

test.each([
  ['2006-10-02', 320, '2007 0321'],
  ['2002-10-02', 338, '2003 0339'],
  ['2009-10-02', 95, '2010 0096'],
])('CON-C3 example 1: on %s, serial %i is followed by %s', async (today, last, number) => {
  const { office, contract, agreement, issue, form } = await openConservation(100, today);
  await update(office.store, async (draft) =>
    draft.put(serials, { county: office.county, series: 'conservation GRP', last }),
  );
  const id = await contract(100, [100]);
  expect((await agreement(id)).number).toBe(number);
  expect((await form(await issue(id))).controlNumber).toBe(`${number.slice(0, 4)} 0001`);
});

test.each([
  ['GRP', 67, 2000, '2000 0068'],
  ['control 2003', undefined, 2003, '2003 0001'],
])('CON-C3 example 1: series %s after %s in %i gives %s', async (series, last, fiscalYear, number) => {
  const work = { site: 'center', county: '20027', get: async () => last && { last }, put: () => undefined };
  expect(await nextNumber(work, series, fiscalYear)).toBe(number);
});

test('CON-02 over a rollover the application serial runs on, and the control serial starts again', async () => {
  const { contract, issue, form, rollOver, apply, agreement } = await openConservation();
  const id = await contract(200, [100, 100]);
  await issue(id, 0);
  await rollOver();
  expect([(await agreement(await apply())).number, (await form(await issue(id, 1))).controlNumber]).toEqual([
    '2011 0002',
    '2011 0001',
  ]);
});

test.each([
  ['CON-V03', { nrcsOffice: 'Elsewhere' }, 'nrcsOffice', 'NRCS offices'],
  ['CON-03', { primaryFund: EASEMENTS }, 'primaryFund', '5001 fund'],
  ['CON-V04', { supplementalFunds: Array(5).fill(SUPPLEMENTAL) }, 'supplementalFunds', 'at most 4'],
  ['CON-V05', { otherIds: ['V'] }, 'otherIds', 'not eligible in 2010'],
  ['CON-V06', { primaryFarm: null, tracts: [] }, 'landDescription', 'describe the land'],
  [
    'CON-V06',
    { tracts: [{ farmNumber: '2', tractNumber: '11' }] },
    'tracts.0.farmNumber',
    'not one of the farms',
  ],
  ['CON-V06', { tracts: [{ farmNumber: '1', tractNumber: '99' }] }, 'tracts.0.tractNumber', 'no tract 99'],
  ['CON-V08', { submittedOn: '2010-05-04' }, 'submittedOn', 'future'],
  ['terms', { years: 30 }, 'years', '10, 15, 20 years (assumed)'],
  ['a missing rate', { rate: null }, 'rate', 'Fill this in'],
  ['cents', { firstYearPayment: '10.50' }, 'firstYearPayment', 'whole dollars'],
])('CON-C3 CON-C4 %s refuses %j', async (_rule, details, field, words) => {
  const { office, applicationInput } = await openConservation(0);
  const refusal = await office.refusal(...applicationInput(details));
  expect([refusal.field.join('.'), refusal.message]).toEqual([
    `after.${field}`,
    expect.stringContaining(words),
  ]);
});

test('CON-V05 tests income, the AD-1026 and conservation compliance, and nothing else', async () => {
  const { office, papers, applicationInput } = await openConservation(0);
  for (const lapse of [{ agi: 'Not Met' }, { ad1026: 'Not Filed' }, { conservation: 'In Violation' }]) {
    await papers(['B'], [2010], lapse);
    expect((await office.refusal(...applicationInput({ primaryId: 'B' }))).link).toEqual({
      to: 'producer',
      id: 'B',
      year: 2010,
    });
  }
  await papers(['B'], [2010], { activelyEngaged: 'No', foreign: 'No' });
  expect((await office.attempt(...applicationInput({ primaryId: 'B' }))).status).toBe('applied');
});

test('CON-V26 too many acres and a closed signup each warn', async () => {
  const { office, applicationInput, apply } = await openConservation(0, '2014-02-08');
  const warningOn = async (details) =>
    (await office.refusal(...applicationInput(details, { acceptsWarnings: false }))).message;
  expect(await warningOn({})).toMatch('signup was not open');
  const submittedOn = '2014-02-07';
  expect(
    await warningOn({
      submittedOn,
      tracts: [{ farmNumber: '1', tractNumber: '12', croplandAcres: '200.1' }],
    }),
  ).toMatch('only 200 acres');
  await apply({ submittedOn }, { acceptsWarnings: false });
});

test('CON-C4 CON-V07 a successor and a new farm become primary, and what was paid stays listed', async () => {
  const { office, contract, issue, perform, agreement, changeInput } = await openConservation();
  const agreementId = await contract(1000, [1000]);
  await perform(await issue(agreementId), 100);
  await office.farm('2', 'B');
  await office.run(recordSuccessor, { agreementId, primaryId: 'B', primaryFarm: '2' });
  expect((await agreement(agreementId)).details).toMatchObject({
    primaryId: 'B',
    otherIds: ['A'],
    primaryFarm: '2',
    otherFarms: ['1'],
  });
  expect((await office.refusal(...(await changeInput(agreementId, { otherIds: [] })))).message).toMatch(
    'must stay listed',
  );
  expect(
    (await office.refusal(...(await changeInput(agreementId, { otherFarms: [] }, { acceptsWarnings: true }))))
      .message,
  ).toMatch('tract 11 is on CCC-1245');
});

test('CON-04 a farm that is removed takes its tracts and producers, after a warning', async () => {
  const { office, apply, agreement, changeInput } = await openConservation(0);
  await office.farm('2', 'B');
  await addTracts(office, '2', { 21: '50' });
  const id = await apply({
    otherFarms: ['2'],
    otherIds: ['B'],
    tracts: [{ farmNumber: '2', tractNumber: '21' }],
  });
  expect((await office.refusal(...(await changeInput(id, { otherFarms: [] })))).field).toEqual([
    'acceptsWarnings',
  ]);
  await office.run(...(await changeInput(id, { otherFarms: [] }, { acceptsWarnings: true })));
  expect((await agreement(id)).details).toMatchObject({ tracts: [], otherIds: [] });
});

test('CON-C5 it is found by number, name, last four digits and farm', async () => {
  const { office, apply, file } = await openConservation(0);
  const id = await apply({ otherIds: ['B'] });
  const found = async (typed) =>
    (await office.ask(searchEntries, { typed })).some(({ link }) => link.id === id);
  const [lastFour] = /\d{4}/.exec((await file(id)).producers.B);
  for (const typed of ['2010 0001', 'B', lastFour, 'farm 1']) expect(await found(typed), typed).toBe(true);
  expect(await found('farm 77')).toBe(false);
});

test('a merged duplicate passes its place and its earnings to the record that is kept', async () => {
  const { office, contract, issue, perform, agreement } = await openConservation();
  const id = await contract(1000, [1000]);
  const form = await issue(id);
  await perform(form, 100);
  await office.certifyAndSign();
  await office.run(mergeProducers, { duplicateId: 'A', survivorId: 'B' });
  await perform(form, 50);
  expect([(await agreement(id)).details.primaryId, await waiting(office)]).toEqual(['B', ['B 50']]);
  await office.isSound();
});
