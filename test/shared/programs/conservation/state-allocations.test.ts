import { expect, test } from 'vitest';
import { reserveStatus } from '#shared/finance/allotments/reserves';
import { recordAllocation } from '#shared/programs/conservation/ledger/allocations';
import { stateLedger } from '#shared/programs/conservation/state/queries';
import { deleteReserve, saveReserve } from '#shared/programs/conservation/state/reserves';
import { CONTRACTS, rowsOf, sumsOf } from '../../../support/areas/conservation.ts';
import { openState } from '../../../support/areas/conservation-state.ts';

test('CON-C21 example 21: a batch leaves nothing undistributed, and a transfer leaves the totals alone', async () => {
  const { office, batch, batchInput, totals } = await openState(6);
  const counties = [40_000, 40_000, 40_000, 40_000, 40_000, 30_000];
  expect((await office.refusal(...batchInput(250_000, 19_000, counties))).message).toBe(
    '$1,000.00 is left undistributed.',
  );
  expect(
    (await office.refusal(...batchInput(250_000, 20_000, counties, { countyTotal: '220000' }))).field,
  ).toEqual(['countyTotal']);
  await batch(250_000, 20_000, counties, { countyTotal: '230000' });
  await batch(0, 0, [35_000, -35_000]);
  expect(await totals()).toEqual([250_000, 20_000, 230_000]);
  expect((await office.refusal(...batchInput(-20_001, -20_001))).message).toMatch('CS01 has only $20,000.00');
  expect((await office.refusal(...batchInput(1, 1, [], { reference: 'Batch 3' }))).field).toEqual([
    'reference',
  ]);
  await batch(-5000, -5000);
  expect([await totals(), (await office.ask(reserveStatus)).reserves[0].available]).toEqual([
    [245_000, 15_000, 230_000],
    '15000.00',
  ]);
  await office.isSound();
});

test('CON-C21 example 21: a State gives back its reserve', async () => {
  const { batch, totals } = await openState();
  await batch(100_000, 5000, [95_000]);
  await batch(-5000, -5000);
  expect(await totals()).toEqual([95_000, 0, 95_000]);
});

test('CON-C21 example 22: each county that changes gets a memo', async () => {
  const { batch, sections } = await openState(5);
  await batch(346_219, 0, [123_100, 81_395, 23_400, 117_324, 1000]);
  await batch(50_000, 0, [25_000, -15_000, 10_000, 30_000]);
  const [list, ...memos] = await sections('allocation-memos');
  expect([sumsOf(list), memos.map(rowsOf)[1], memos.length]).toEqual([
    [345_219, 65_000, 15_000, 395_219],
    ['No. 20031 County|81395|0|15000|66395'],
    4,
  ]);
});

test('CON-C14 CON-C21 the county posts the memo, and neither side can use what the other has', async () => {
  const { office, batch, batchInput, postMemos, contract, fundingInput, columns } = await openState();
  await batch(1000, 0, [1000]);
  expect(
    (await office.refusal(recordAllocation, { fund: CONTRACTS, amount: '1000', reference: 'Paper' })).message,
  ).toMatch('State office keeps');
  await postMemos();
  const id = await contract(600);
  expect((await office.refusal(...batchInput(0, 401, [-401]))).message).toMatch('only $400.00');
  await batch(0, 300, [-300]);
  expect((await office.refusal(...(await fundingInput(id, 101)))).message).toMatch(
    'Only $100.00 can be obligated',
  );
  await postMemos();
  expect(await columns()).toBe('700/600/0/0/100');
});

test('CON-C21 example 23: a refund goes from its county to a reserve', async () => {
  const { batch, postMemos, refund, moveAll, totals, balance } = await openState(2);
  await batch(388_900, 0, [66_000, 322_900]);
  await postMemos();
  await refund(7854);
  await moveAll();
  expect([await totals(), (await balance()).obligable]).toEqual([[388_900, 7854, 381_046], '66000.00']);
  await postMemos();
  expect(await balance()).toMatchObject({ allocation: '58146.00', obligable: '66000.00' });
});

test('CON-30 a refund goes to no other county', async () => {
  const { office, batch, batchInput, postMemos, contract, refund } = await openState(2);
  await batch(1000, 0, [1000]);
  await postMemos();
  await contract(900);
  await refund(50);
  expect((await office.refusal(...batchInput(0, 0, [-101, 101]))).message).toMatch('no other county');
  await batch(0, 0, [-100, 100]);
});

test('CON-C21 CON-31 reserves are named by rule, renamed, and deleted only when empty', async () => {
  const { office, reserveId, addReserve, batch } = await openState();
  const refusalOf = async (name, more) =>
    (await office.refusal(saveReserve, { program: 'GRP', name, ...more })).message;
  expect([
    await refusalOf('XX1'),
    await refusalOf('CS12345'),
    await refusalOf('cs01'),
    await refusalOf('TA1'),
  ]).toEqual(['Use CS', 'Use CS', 'already', 'no TA'].map((words) => expect.stringContaining(words)));
  for (const count of [1, 2, 3, 4, 5]) await addReserve(`TA${count}`, 'CRP');
  expect(await refusalOf('TA6', { program: 'CRP' })).toMatch('at most 5');
  await office.run(saveReserve, { reserveId, program: 'GRP', name: 'CSMAIN' });
  await batch(10, 10);
  expect((await office.refusal(deleteReserve, { reserveId })).message).toMatch('CSMAIN holds $10.00');
  await batch(-10, -10);
  await office.run(deleteReserve, { reserveId });
  expect((await office.ask(stateLedger)).reserves.map(({ program }) => program)).not.toContain('GRP');
});
