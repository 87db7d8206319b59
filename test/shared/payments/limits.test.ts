import { beforeEach, expect, test } from 'vitest';
import { certifyPayables, seenItemOf } from '#shared/finance/certify-and-sign';
import { payables } from '#shared/finance/payables';
import { adjustProgram } from '#shared/payments/define-program';
import { deleteGross, reprocess } from '#shared/payments/enter-gross';
import { limitList, limitsOf } from '#shared/payments/views/limits';
import { combinations } from '#shared/producers/records';
import { decombineProducers } from '#shared/producers/save-combination';
import { combine } from '../../support/areas/subsidiary.ts';
import { CLAY, CLOUD, cuts } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

let office;
const earnedOn = (...lines) =>
  Promise.all(lines.map(async (line) => Number((await office.line(line)).earned)));

beforeEach(async () => {
  office = await createOffice();
  await office.program({ limit: '1000', limitGroup: 'SHARED' });
  await office.people('A', 'B');
});

test('PAY-C7 PAY-C9 a holder has one limit, whichever entity, county or program pays', async () => {
  const cloud = await office.neighbor(CLOUD);
  await cloud.program({ code: 'OTHER', limit: '1000', limitGroup: 'SHARED' });
  await office.producer('M', { counties: [CLAY, CLOUD] });
  await office.producer('C', { type: 'corporation', members: { M: '1' } });
  await office.pay('M', 300);
  await office.pay('C', 400);
  expect(cuts(await cloud.pay('M', 500, { program: 'OTHER' }))).toEqual(['M LIMIT 200.00']);

  const { uses, charges } = await office.ask(limitsOf, { id: 'M', year: 2023 });
  expect(uses).toMatchObject([
    { group: 'SHARED', used: '1000.00', usedElsewhere: '300.00', remaining: '0.00' },
  ]);
  expect(charges.map(({ payeeId, amount }) => [payeeId, amount])).toEqual([
    ['M', '300.00'],
    ['C', '400.00'],
    ['M', '300.00'],
  ]);
  expect(
    (await office.ask(limitList, { year: 2023 })).map(({ name, remaining }) => [name, remaining]),
  ).toEqual([
    ['C', '600.00'],
    ['M', '0.00'],
  ]);
});

test('PAY-C7 peanuts have a limit apart', async () => {
  await office.allot('2837', '1000000');
  const pay = (commodity) => office.pay('A', 125_000, { program: 'PLC', commodity });
  const limitCuts = async (commodity) => cuts(await pay(commodity)).filter((cut) => cut.includes('LIMIT'));
  expect([await limitCuts('Corn'), await limitCuts('peanuts'), await limitCuts('Wheat')]).toEqual([
    [],
    [],
    ['A LIMIT 125000.00'],
  ]);
});

test('PAY-C6 a cropland factor lowers the limit as well as the payment', async () => {
  await office.paperwork('A', { croplandFactor: '0.5' });
  await office.pay('A', 800);
  expect(cuts(await office.pay('A', 800, { reference: 'R2' }))).toEqual([
    'A CROPLAND 400.00',
    'A LIMIT 300.00',
  ]);
});

test('PAY-C6 PAY-18 a later line at the full limit does not displace an earlier one that had a factor', async () => {
  await office.producer('G', {
    type: 'general partnership',
    members: { A: '1' },
    paperwork: { croplandFactor: '0.5' },
  });
  const lines = [await office.pay('G', 900), await office.pay('A', 900)];
  await office.run(reprocess, {});
  expect(await earnedOn(...lines)).toEqual([450, 550]);
});

test('PAY-C8 combining cuts the newest line first, and ending it restores them', async () => {
  const lines = [
    await office.pay('A', 700),
    await office.pay('B', 200),
    await office.pay('B', 400, { reference: 'R2' }),
  ];
  await combine(office, 'A', 'B');
  expect(await earnedOn(...lines)).toEqual([700, 200, 100]);
  await office.run(decombineProducers, (await office.rows(combinations))[0]);
  expect(await earnedOn(...lines)).toEqual([700, 200, 400]);
});

test('PAY-C8 combinations that overlap are one holder', async () => {
  await office.people('C');
  await combine(office, 'A', 'B');
  await combine(office, 'B', 'C');
  await office.pay('A', 900);
  expect((await office.pay('C', 900)).earned).toBe('100.00');
});

test.each([
  ['2005-06-02', {}, '100.00'],
  ['2005-06-01', {}, '900.00'],
  ['2005-06-02', { separateFromParent: true }, '900.00'],
])("PAY-C8 a child born %s with %j gets %s after the parent's $900", async (birthDate, paperwork, earned) => {
  await office.producer('K', { birthDate, guardianId: 'A', paperwork });
  await office.pay('A', 900);
  expect((await office.pay('K', 900)).earned).toBe(earned);
});

test("PAY-C8 a child's payment counts against the parent", async () => {
  await office.producer('K', { birthDate: '2012-01-01', guardianId: 'A' });
  await office.pay('K', 900);
  expect((await office.pay('A', 900)).earned).toBe('100.00');
});

test('PAY-C8 a revocable trust is its grantor, and the same dollars are charged once', async () => {
  await office.producer('T', { type: 'revocable trust', members: { A: '1' } });
  expect((await office.pay('T', 800)).earned).toBe('800.00');
  expect((await office.pay('A', 800)).earned).toBe('200.00');
});

test('PAY-18 a late correction never displaces a paid line, and freed room goes to the oldest', async () => {
  const [first, second, third] = [
    await office.pay('A', 500),
    await office.pay('A', 500, { reference: 'R2' }),
    await office.pay('A', 500, { reference: 'R3' }),
  ];
  await office.pay('A', 700);
  expect(await earnedOn(first, second, third)).toEqual([500, 500, 0]);
  await office.run(deleteGross, { lineIds: [second.id] });
  expect(await earnedOn(first, second, third)).toEqual([700, 0, 300]);
});

test('PAY-C11 another county takes up a lowered limit before it can certify', async () => {
  const cloud = await office.neighbor(CLOUD);
  await cloud.people('Z');
  await cloud.allot('2838', '500000');
  await cloud.pay('Z', 100_000, { program: 'ARC-CO' });
  const seen = (await cloud.payables()).map(seenItemOf);
  await office.setParameter('limit.ARC-PLC', '50000', 2023);
  expect((await cloud.refusal(certifyPayables, { items: seen })).message).toContain('was not certified');
  await cloud.run(reprocess, {});
  expect(await cloud.payables()).toMatchObject([{ amount: '47150.00' }]);
});

test('PAY-C1 a non-cash benefit charges the limit, makes no payable, never turns to cash and can be reversed', async () => {
  await office.program({ code: 'GAIN', limit: '1000', limitGroup: 'SHARED', funds: null });
  await office.run(adjustProgram, {
    code: 'GAIN',
    year: 2023,
    before: { funds: 'allocated' },
    after: { funds: 'non-cash' },
  });
  const gain = await office.pay('A', 800, { program: 'GAIN' });
  const toCash = { code: 'GAIN', year: 2023, before: { funds: 'non-cash' }, after: { funds: 'allocated' } };
  expect((await office.refusal(adjustProgram, toCash)).message).toContain('already has payments');
  expect([gain.settled, await office.rows(payables)]).toEqual(['800.00', []]);
  const cash = await office.pay('A', 800);
  expect(cash.earned).toBe('200.00');
  await office.run(deleteGross, { lineIds: [gain.id] });
  expect([await office.line(gain), await office.line(cash)]).toMatchObject([
    { settled: '0.00', overpayment: null },
    { earned: '800.00' },
  ]);
});
