import { expect, test } from 'vitest';
import { farms } from '#shared/farms/records';
import { saveTracts } from '#shared/farms/save-tract';
import { receipts } from '#shared/finance/receipts/records';
import { cancelCoverage, transferCoverage } from '#shared/programs/nap/coverage/end';
import { billPremium, fileCoverage } from '#shared/programs/nap/coverage/file';
import { renewCoverage } from '#shared/programs/nap/coverage/renew';
import { saveCoverage } from '#shared/programs/nap/coverage/save';
import { cropTable } from '#shared/programs/nap/tables';
import { saveUnit } from '#shared/programs/nap/units';
import { coverageList } from '#shared/programs/nap/views/coverage';
import { coverageForm } from '#shared/programs/nap/views/coverage-forms';
import { yieldList } from '#shared/programs/nap/views/land';
import { saveFindings } from '#shared/subsidiary/save-findings';
import { booksOf } from '../../../support/areas/finance.ts';
import {
  BEANS,
  cropRows,
  GRASS,
  harvested,
  MELONS,
  NURSERY,
  napOf,
  openNap,
  PEAS,
  RYE,
  rowOf,
} from '../../../support/areas/nap.ts';
import { CLAY, CLOUD, cuts } from '../../../support/desk.ts';
import { createNetwork, settle } from '../../../support/network.ts';
import { createOffice } from '../../../support/office.ts';

const RILEY = '20161';
const THREE = [BEANS, PEAS, RYE];
const BUY_UP = [{ crop: MELONS, level: '0.65' }];
const planted = (acres) => ({ acreage: [{ unitNumber: '1', crop: MELONS, acres }] });

test('NAP-C3 example 9: the fee is capped in each county and over all three', async () => {
  const clay = await createOffice({ year: 2020 });
  const desks = [clay, await clay.neighbor(CLOUD), await clay.neighbor(RILEY)];
  await clay.producer('A', { counties: [CLAY, CLOUD, RILEY] });
  const fees = [];
  for (const [position, desk] of desks.entries()) {
    const nap = napOf(desk);
    await desk.fillTable(cropTable, cropRows(2020));
    fees.push((await nap.coverage(await nap.cover(THREE.slice(0, position === 2 ? 2 : 3)))).bills.fee.paid);
  }
  expect(fees).toEqual(['825.00', '825.00', '300.00']);
  expect((await napOf(clay).report('nap-coverage-by-county'))[2]).toBe('No. 20161 County|1|2|300.00|0.00');
});

test.each([
  [2008, [], '200.00'],
  [2009, [], '500.00'],
  [2019, [], '650.00'],
  [2008, ['limitedResource'], '0.00'],
  [2014, ['beginning'], '500.00'],
  [2015, ['sociallyDisadvantaged'], '0.00'],
  [2018, ['veteran'], '500.00'],
  [2019, ['veteran'], '0.00'],
])('NAP-C3 two crops in %i, certified as %j, cost %s', async (year, categories, fee) => {
  const { office, nap } = await openNap(year);
  await office.paperwork('A', { categories });
  expect((await nap.coverage(await nap.cover([BEANS, PEAS]))).coverage).toMatchObject({
    state: 'filed',
    fee,
  });
});

test.each([
  ['example 8', 2020, BUY_UP, planted('20'), [], '2457.00'],
  ['halved for a waiver class', 2020, BUY_UP, planted('20'), ['beginning'], '1228.50'],
  ['capped', 2020, BUY_UP, planted('2000'), [], '15750.00'],
  ['capped, then halved', 2018, BUY_UP, planted('2000'), ['beginning'], '3281.25'],
  ['on a value crop', 2020, [{ crop: NURSERY, level: '0.5', maximumValue: '10001' }], {}, [], '525.05'],
])('NAP-C3 the premium, %s', async (_title, year, crops, more, categories, amount) => {
  const { office, nap } = await openNap(year);
  await office.paperwork('A', { categories });
  await nap.history(MELONS, [300, 300, 300, 300]);
  const id = await nap.cover(crops, more);
  const bill = { id, amount, dueOn: `${year}-12-01` };
  expect((await office.refusal(billPremium, { ...bill, amount: '1' })).message).toMatch(/now comes to/);
  await office.run(billPremium, bill);
  await booksOf(office).receive('A', (await nap.coverage(id)).bills.premium.id, amount);
  expect((await nap.coverage(id)).bills.premium).toMatchObject({ billed: amount, balance: '0.00' });
  await office.isSound();
});

test('NAP-C3 a premium with no acres is named, not zero', async () => {
  const { nap } = await openNap(2020);
  expect((await nap.coverage(await nap.cover(BUY_UP))).premium.refusal.message).toMatch(
    /No acres are reported/,
  );
});

test.each([
  [2014, { crop: MELONS, level: '0.5' }, /not offered for 2014/],
  [2020, { crop: GRASS, level: '0.5' }, /only basic/],
  [2020, { crop: NURSERY, level: '0.5' }, /maximum dollar value/],
  [2020, { crop: '9999' }, /no pay group/],
])('NAP-V2 NAP-V3 in %i, %j is refused', async (year, election, message) => {
  const { office, nap } = await openNap(year);
  await office.fillTable(cropTable, [rowOf('Grass', '0102/NAG/FG/N/01', year, { payType: '002' })]);
  expect((await office.refusal(saveCoverage, nap.coverageInput([election]))).message).toMatch(message);
});

test('NAP-C2 NAP-V4 filing takes the fee; a crop added late pays the rest and is marked', async () => {
  const { office, nap } = await openNap(2020);
  const id = await nap.cover([BEANS]);
  await office.run(
    saveCoverage,
    nap.coverageInput([BEANS, PEAS], { before: (await nap.coverage(id)).coverage }),
  );
  expect(await nap.coverage(id)).toMatchObject({
    due: '325.00',
    coverage: { state: 'draft', covered: [{}] },
  });
  expect((await office.refusal(fileCoverage, await nap.filing(id, { amount: '0' }))).field).toEqual([
    'amount',
  ]);
  await office.run(fileCoverage, await nap.filing(id, { filedOn: '2020-03-16' }));
  expect((await nap.coverage(id)).warnings).toEqual([
    expect.stringMatching(/^Peas .* after its closing date/),
  ]);
  expect(await booksOf(office).balances()).toMatchObject({ undeposited: '650.00', feeIncome: '-650.00' });
  expect(JSON.stringify(await office.ask(coverageForm, { id, form: 'application' }))).toContain(
    '2 crops × $325.00',
  );
  expect(await nap.report('nap-coverage-by-crop')).toEqual([
    'Beans 0047/001/01|Basic|1',
    'Peas 0067/001/01|Basic|1',
  ]);
  const refund = { id, reason: 'Insurable', isRefunded: true };
  expect((await office.refusal(cancelCoverage, refund, 'colleague')).field).toEqual(['isRefunded']);
  await office.run(cancelCoverage, refund);
  expect(await office.payables()).toMatchObject([{ kind: 'refund', amount: '650.00' }]);
  await office.isSound();
});

test('NAP-C2 a transfer charges no second fee, and renewal copies coverage, units and yields once', async () => {
  const { office, nap } = await openNap(2020);
  await nap.history(BEANS, [100, 100, 100, 100]);
  const id = await nap.cover([BEANS]);
  for (const count of [1, 0])
    expect(await office.run(renewCoverage, { year: 2020, ids: [id] })).toEqual({ count });
  expect(await office.ask(coverageList, { year: 2021 })).toMatchObject([
    { state: 'draft', fee: '0.00', covered: [] },
  ]);
  expect(await office.ask(yieldList, { year: 2021 })).toMatchObject([{ names: 'A', years: { length: 4 } }]);
  await office.run(transferCoverage, { id, toId: 'B', on: '2020-05-01', reason: 'Sold the farm' });
  expect(await nap.report('nap-coverage-by-producer')).toEqual([
    'A|Transferred|Beans||0|325.00|0.00|0.00',
    'B|Filed|Beans||1|0.00|0.00|0.00',
  ]);
  expect(JSON.stringify(await office.ask(coverageForm, { id, form: 'transfer' }))).toMatch(
    /CCC-577.*Sold the farm/,
  );
  await office.isSound();
});

test('NAP-C2 NAP-V1 a unit needs farms on file and shares of at most 100%', async () => {
  const { office } = await openNap();
  const refusal = (farm, share) =>
    office.refusal(saveUnit, {
      ...{ year: 2012, unitNumber: '2' },
      after: { farmNumbers: [farm], shares: ['A', 'B'].map((producerId) => ({ producerId, share })) },
    });
  expect((await refusal('1', '0.6')).message).toMatch(/total 120%/);
  expect((await refusal('7', '0.5')).message).toMatch(/Farm 7 is not on file/);
});

test('NAP-V9 a unit on the farm in violation is named and not paid', async () => {
  const { office, nap } = await openNap(2008);
  const { number } = (await office.rows(farms))[0];
  const after = { farmlandAcres: '10', croplandAcres: '10', erodibleLand: 'no plan', wetland: 'none' };
  await office.run(saveTracts, { tracts: [{ year: 2008, farmNumber: number, number: '1', after }] });
  await office.run(saveFindings, {
    producerId: 'A',
    year: 2008,
    after: { erodibleLandRuling: 'B', erodibleLandYear: 2008 },
  });
  await office.paperwork('A', { conservation: 'Partial Compliance', person: 'Yes' });
  expect((await nap.coverage(await nap.cover([RYE]))).warnings).toEqual([
    'Unit 1 cannot be covered: farm 1 is in violation.',
  ]);
  await nap.notice(RYE);
  const [line] = await nap.approve(await nap.apply({ yieldLines: [harvested(RYE, '10', '30', '0')] }));
  expect(cuts(line)).toEqual(['A CONSERVATION 495.00']);
});

test('NAP-C3 a fee taken twice offline keeps both receipts and refunds the second', async () => {
  const network = await createNetwork();
  const desks = [await network.join(CLAY), await network.join(CLAY)];
  const [first] = desks;
  await first.producer('A');
  await first.fillTable(cropTable, cropRows(2023));
  const { id } = await first.run(saveCoverage, napOf(first).coverageInput([BEANS]));
  const cloud = await network.join(CLOUD);
  await settle(...desks);
  for (const desk of desks) await desk.run(fileCoverage, await napOf(desk).filing(id));
  await settle(...desks, cloud);
  expect(await first.rows(receipts)).toHaveLength(2);
  expect(await first.payables()).toMatchObject([{ kind: 'refund', amount: '325.00' }]);
  expect(await first.exceptions()).toMatchObject([
    { reason: { message: expect.stringMatching(/comes to \$0.00/) } },
  ]);
  expect(await napOf(cloud).report('nap-coverage-by-county')).toEqual(['Clay County|1|1|325.00|0.00']);
  await first.isSound();
});

test('NAP-C2 NAP-C3 a transferred premium is owed once, and a higher level or a transfer back is not free', async () => {
  const { office, nap } = await openNap(2020);
  const stock = (maximumValue) => [{ crop: NURSERY, level: '0.5', maximumValue }];
  const transfer = (id, toId) => office.run(transferCoverage, { id, toId, on: '2020-05-01', reason: 'Sold' });
  const charges = async (id) => {
    const { fee, premium } = await nap.coverage(id);
    return [fee.result.amount, premium.result.amount];
  };
  const first = await nap.cover(stock('10000'));
  await transfer(first, 'B');
  const second = (await office.ask(coverageList, { year: 2020 }))[1].id;
  expect(await charges(second)).toEqual(['0.00', '525.00']);
  await office.run(billPremium, { id: second, amount: '525', dueOn: '2020-12-01' });
  await transfer(second, 'A');
  expect(await charges(first)).toEqual(['325.00', '0.00']);
  await nap.cover(stock('20000'), { before: (await nap.coverage(first)).coverage });
  expect(await charges(first)).toEqual(['325.00', '1050.00']);
  await office.isSound();
});

test.each([2016, 2020])(
  'NAP-C9 correcting %i coverage from basic to buy-up after payment pays only the difference',
  async (year) => {
    const { office, nap } = await openNap(year);
    const coverageId = await nap.cover([MELONS]);
    await nap.notice(MELONS);
    const id = await nap.apply({ yieldLines: [harvested(MELONS, '20', '300', '1500')] });
    const [basic] = await nap.approve(id);
    await office.certifyAndSign();
    await nap.cover([{ crop: MELONS, level: '0.65' }], { before: (await nap.coverage(coverageId)).coverage });
    const lines = await nap.lines(id);
    const group = year < 2019 ? 'NAP' : 'NAP buy-up';
    expect(lines).toMatchObject([
      { gross: '28800.00', settled: basic.earned, overpayment: null, charged: { group } },
    ]);
    expect((await office.payables()).map(({ amount }) => Number(amount))).toEqual([
      lines[0].earned - basic.earned,
    ]);
    await office.isSound();
  },
);

test('NAP-C2 NAP-C3 filing other crops after a transfer does not give back the transferred fee or premium', async () => {
  const { office, nap } = await openNap(2020);
  const id = await nap.cover([{ crop: NURSERY, level: '0.5', maximumValue: '10000' }]);
  await office.run(billPremium, { id, amount: '525', dueOn: '2020-12-01' });
  await office.run(transferCoverage, { id, toId: 'B', on: '2020-05-01', reason: 'Sold' });
  await nap.cover([BEANS], { before: (await nap.coverage(id)).coverage });
  const { coverage, premium } = await nap.coverage(id);
  expect([coverage.fee, premium.result.amount]).toEqual(['650.00', '525.00']);
  await office.isSound();
});
