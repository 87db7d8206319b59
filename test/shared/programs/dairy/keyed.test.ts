import { describe, expect, test } from 'vitest';
import { cancelApplications } from '#shared/applications/life-cycle';
import { calculatePeriod } from '#shared/programs/dairy/contract/commands';
import { saveContracts } from '#shared/programs/dairy/contract/program';
import { deleteAmount, keyAmounts } from '#shared/programs/dairy/keyed/commands';
import { periodRows } from '#shared/programs/dairy/reports/gross-payments';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { covered, dairyAt, openDairy, TRACT } from '../../../support/areas/dairy.ts';
import { CLAY, CLOUD, sharesOf } from '../../../support/desk.ts';
import { createNetwork, settle } from '../../../support/network.ts';

const whose = { year: 2019, tractNumber: TRACT, producerId: 'A' };
describe('keyed amounts', () => {
  test.each([
    ['V1', [1, ''], 'gross'],
    ['V1', [1, '-5'], 'gross'],
    ['V1', [1, 'ten'], 'gross'],
    ['V1', [1, '10.50'], 'gross'],
    ['V2', [1, '0'], 'gross'],
    ['V3', [7, '10'], 'period'],
    ['V3', [1, '10', null, { tractNumber: '' }], 'tractNumber'],
    ['V4', [2, '10'], 'gross'],
    ['C7', [1, '10', null, { isConfirmed: false }], 'isConfirmed'],
  ])('MPP-C7 MPP-%s %j is refused at %s', async (_, entry, field) => {
    const { office, dairy } = await openDairy(2015);
    await dairy.key(2, 5);
    expect((await office.refusal(keyAmounts, dairy.keying(...entry))).field.at(-1)).toBe(field);
  });

  test('MPP-C8 after signing, a rise is paid, a fall is overpaid, and a deletion overpays it all', async () => {
    const { office, dairy } = await openDairy(2019);
    await dairy.key(1, 1000);
    await office.certifyAndSign();
    await dairy.key(1, 1500, '1000');
    expect((await office.payables())[0].amount).toBe('469.00');
    await dairy.key(1, 500, '1500');
    expect([await office.payables(), (await dairy.line(1)).overpayment.amount]).toEqual([[], '469.00']);
    await office.run(deleteAmount, { ...whose, period: 1, before: '500' });
    expect((await dairy.line(1)).overpayment.amount).toBe('938.00');
  });

  test('MPP-C7 MPP-V11 a keyed amount replaces the calculated one, whichever came first, and both are shown', async () => {
    const { office, dairy } = await openDairy(2019);
    await dairy.key(1, 1000);
    await dairy.announce({ 1: '8.5', 2: '8.5' });
    await dairy.history(3_000_000);
    const id = await dairy.contract('0.5', '9.50');
    await dairy.key(2, 1250);
    expect(
      (await office.ask(periodRows, { year: 2019 }))
        .slice(0, 2)
        .map(({ calculated, gross }) => [calculated, gross]),
    ).toEqual([
      ['1250.00', '1000.00'],
      ['1250.00', '1250.00'],
    ]);
    expect(await dairy.warnings(id)).toEqual([
      expect.stringMatching(/\$1,000.00 is keyed.*calculated \$1,250.00/),
    ]);
    expect(await office.unsigned()).toEqual(['2110.50']);
    expect((await office.refusal(keyAmounts, dairy.keying(1, 5, null, { producerId: 'B' }))).message).toMatch(
      /not on the tract's contract/,
    );
    await office.run(deleteAmount, { ...whose, period: 1, before: '1000', pays: 'calculated' });
    expect((await dairy.line(1)).gross).toBe('1250.00');
    await office.run(cancelApplications, { ...(await dairy.seen(id)), reason: 'Error' });
    await office.paperwork('A');
    expect(await office.payables()).toEqual([]);
    expect((await office.refusal(keyAmounts, dairy.keying(3, 5))).message).toMatch(/no longer approved/);
  });

  test("MPP-10 an amount keyed for someone who is not on the contract is not paid on top of the contract's", async () => {
    const { office, dairy } = await covered();
    await dairy.announce({ 1: '8.5' });
    await dairy.key(1, 1000);
    const id = (await dairy.line(1)).source.id;
    await dairy.file(saveContracts, await dairy.edit(id, { shares: sharesOf({ B: '1' }) }));
    expect((await office.payables()).map(({ payeeId }) => payeeId)).toEqual(['B']);
  });

  test('a merged producer keeps their dairy and keyed amounts, and is not paid again', async () => {
    const { office, dairy } = await openDairy(2019);
    await office.producer('Twin', { taxId: '' });
    await dairy.changeOperation({ shares: sharesOf({ A: '0.5', Twin: '0.5' }) });
    await dairy.key(1, 1000, null, { producerId: 'Twin' });
    await office.run(mergeProducers, { duplicateId: 'Twin', survivorId: 'A' });
    await dairy.key(1, 2000, '1000');
    expect((await office.payables()).map(({ payeeId, amount }) => `${payeeId} ${amount}`)).toEqual([
      'A 1876.00',
    ]);
    await office.isSound();
  });
});

test('MPP-C5 MPP-C6 MPP-V4 prices come from the center, and of two amounts keyed offline only the first stands', async () => {
  const network = await createNetwork({ today: '2019-07-15' });
  const desks = [await network.join(CLAY), await network.join(CLAY), await network.join(CLOUD)];
  const [first, second, national] = desks.map((desk) => dairyAt(Object.assign(desk, { year: 2019 })));
  await desks[0].people('A');
  await first.fund();
  await first.register();
  await first.history(3_000_000);
  await first.contract('0.5', '9.50');
  await national.announce({ 1: '8.5' });
  await settle(...desks);
  await second.key(2, 200);
  await first.key(2, 100);
  await desks[0].run(calculatePeriod, { year: 2019, period: 1 });
  await settle(...desks);
  expect([(await second.line(1)).gross, (await second.line(2)).gross]).toEqual(['1250.00', '100.00']);
  expect((await desks[1].exceptions()).map(({ reason }) => reason.message)).toEqual([
    expect.stringMatching(/\$100.00 is already keyed/),
  ]);
});
