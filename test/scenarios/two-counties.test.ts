import { beforeEach, expect, test } from 'vitest';
import { seenItemOf, signPayables } from '#shared/finance/certify-and-sign';
import { linkProducer } from '#shared/producers/link-producer';
import { producers } from '#shared/producers/records';
import { addProducers } from '#shared/producers/save-producer';
import { CLAY, CLOUD, cuts } from '../support/desk.ts';
import { createNetwork, settle } from '../support/network.ts';

let network;
let clay;
let cloud;
const reasonsAt = async (desk) => (await desk.exceptions()).map(({ reason }) => reason.message);

async function settleAndCheck(...desks) {
  await settle(...desks);
  await network.isSound();
}

beforeEach(async () => {
  network = await createNetwork();
  [clay, cloud] = [await network.join(CLAY), await network.join(CLOUD)];
  await clay.program({ limit: '125000' });
  await cloud.allot('TEST', '1000000');
  await clay.people('Max');
  await settle(clay, cloud);
});

async function linkMax() {
  await clay.run(linkProducer, { producerId: 'Max', county: CLOUD });
  await settle(clay, cloud);
}

test('PAY-C17 two offline counties pay one person; the later to arrive is cut and told why', async () => {
  await linkMax();
  const inClay = await clay.pay('Max', 100_000);
  const inCloud = await cloud.pay('Max', 80_000);
  expect([inClay.earned, inCloud.earned]).toEqual(['100000.00', '80000.00']);
  await settleAndCheck(cloud, clay);
  expect([cuts(await cloud.line(inCloud)), cuts(await clay.line(inClay))]).toEqual([
    [],
    ['Max LIMIT 55000.00'],
  ]);
  expect(await reasonsAt(clay)).toEqual([
    'The 2023 TEST payment to Max (R1) was cut by $55,000.00. Of the $125,000.00 limit, Max has used $80,000.00 in Cloud County.',
  ]);
  expect(await reasonsAt(cloud)).toEqual([]);
});

test('PAY-C17 FIN-V1 a payable on a shared limit can be certified offline, and signed once confirmed', async () => {
  await linkMax();
  await clay.pay('Max', 100);
  await clay.certifyAll();
  const items = (await clay.payables('certified')).map(seenItemOf);
  expect((await clay.refusal(signPayables, { items }, 'colleague')).message).toContain(
    'the center must confirm it first',
  );
  await clay.sync();
  expect(await clay.signAll()).toEqual({ count: 1 });
});

test('PAY-C17 FIN-C1 a signature on an amount that the center does not reach is set aside, and the rest stand', async () => {
  const secondInClay = await network.join(CLAY);
  await clay.people('Other');
  await clay.pay('Max', 100_000);
  await clay.pay('Other', 500);
  await clay.certifyAndSign();
  await secondInClay.run(linkProducer, { producerId: 'Max', county: CLOUD });
  await settle(secondInClay, cloud);
  await cloud.pay('Max', 80_000);
  await settleAndCheck(cloud, clay);
  expect(await clay.payables('signed')).toMatchObject([{ payeeId: 'Other' }]);
  expect(await clay.payables('submitted')).toMatchObject([{ payeeId: 'Max', amount: '45000.00' }]);
  expect(await reasonsAt(clay)).toContain(
    'The payment of $100,000.00 to Max was not signed. It now comes to $45,000.00.',
  );
});

test("PAY-C17 room freed in one county pays the other's cut line, at the center", async () => {
  await linkMax();
  await clay.pay('Max', 100_000);
  const inCloud = await cloud.pay('Max', 80_000);
  await settle(clay, cloud);
  await clay.pay('Max', 60_000);
  await settleAndCheck(clay, cloud);
  expect((await cloud.line(inCloud)).earned).toBe('65000.00');
});

test('PAY-C17 FIN-C16 the same person added in both counties offline becomes one record with one limit', async () => {
  for (const desk of [clay, cloud]) {
    const { ids } = await desk.run(addProducers, {
      producers: [{ businessType: 'individual', name: 'Twice', taxId: '000-55-0001' }],
    });
    await desk.paperwork(ids[0]);
    await desk.pay(ids[0], 100_000);
  }
  await settleAndCheck(clay, cloud);
  expect(await cloud.rows(producers)).toMatchObject([{ name: 'Twice', counties: [CLAY, CLOUD] }]);
  expect(await cloud.payables()).toMatchObject([{ amount: '25000.00' }]);
});

test('FIN-C1 the same payment signed at two offline workstations is paid once', async () => {
  await clay.pay('Max', 100);
  await clay.sync();
  const laptop = await network.join(CLAY);
  await clay.certifyAndSign();
  await laptop.certifyAndSign();
  await settleAndCheck(clay, laptop);
  expect(await laptop.payables('signed')).toHaveLength(1);
  expect(await reasonsAt(laptop)).toHaveLength(2);
});
