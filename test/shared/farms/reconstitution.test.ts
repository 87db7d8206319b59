import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cancelApplications, reinstateApplications } from '#shared/applications/life-cycle';
import { copyFarm } from '#shared/farms/new-year';
import { reconstitute } from '#shared/farms/reconstitution/arithmetic';
import {
  approveReconstitution,
  proposeReconstitution,
  withdrawReconstitution,
} from '#shared/farms/reconstitution/commands';
import { planSchema } from '#shared/farms/reconstitution/plan';
import { reconstitutionList } from '#shared/farms/reconstitution/queries';
import { saveTracts } from '#shared/farms/save-tract';
import { erodibleLandFlagOf } from '#shared/farms/tracts';
import { sum } from '#shared/kernel/money';
import { lines } from '#shared/payments/lines';
import { addTracts, field, fileOf, publishCornRate, reportAndCertify } from '../../support/areas/farms.ts';
import { CLAY } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';
import { createOffice } from '../../support/office.ts';

const year = 2023;
const corn = (baseAcres, programYield = '120') => ({ crop: 'Corn', baseAcres, programYield });
const part = (number, acres, more) => ({
  number,
  operatorId: 'A',
  farmlandAcres: acres,
  croplandAcres: acres,
  ...more,
});
const division = (parts, method = 'cropland') => ({ kind: 'divide farm', farmNumber: '1', method, parts });
const THIRDS = division([part('2', '100'), part('3', '100'), part('4', '100')]);
const LAND = { farmlandAcres: '300', croplandAcres: '300', bases: [corn('100')] };

async function propose(desk, plan) {
  return { year, on: '2024-10-01', ...(await desk.run(proposeReconstitution, { year, plan })) };
}

async function carryOut(desk, plan) {
  await desk.run(approveReconstitution, await propose(desk, plan));
}

async function officeWithFarm() {
  const desk = await createOffice();
  await desk.people('A', 'B');
  await desk.farm('1', 'A', LAND);
  return desk;
}

describe('FIN-C17 tracts', () => {
  test('totals tracts to the farm, and FIN-V8 refuses cropland above farmland', async () => {
    const desk = await officeWithFarm();
    await addTracts(desk, '1', { 10: '40.5', 9: { farmlandAcres: '80', croplandAcres: '60' } });
    expect(await fileOf(desk, '1')).toMatchObject({
      farmlandAcres: '120.5',
      croplandAcres: '100.5',
      tracts: [{ number: '9' }, { number: '10' }],
    });
    const tract = { year, farmNumber: '1', number: '3', after: { farmlandAcres: '1', croplandAcres: '2' } };
    expect((await desk.refusal(saveTracts, { tracts: [tract] })).field).toEqual([
      'tracts',
      0,
      'after',
      'croplandAcres',
    ]);
  });

  test.each([
    [['none', 'none'], 'Y'],
    [['none', 'plan applied'], 'C'],
    [['undetermined', 'plan applied'], null],
    [['undetermined', 'plan approved'], 'N'],
  ])('gives a farm with tracts %j the erodible-land flag %s', (values, flag) => {
    expect(erodibleLandFlagOf({ tracts: values.map((erodibleLand) => ({ erodibleLand })) })).toBe(flag);
  });

  test('FIN-19 carries determinations to the next year, but not what was planted or reported', async () => {
    const desk = await officeWithFarm();
    await addTracts(desk, '1', {
      1: { croplandAcres: '300', erodibleLand: 'plan applied', wetland: 'planted' },
    });
    await desk.run(copyFarm, { year, farmNumber: '1' });
    expect(await fileOf(desk, '1', 2024)).toMatchObject({
      acreageReportedOn: null,
      bases: [corn('100')],
      tracts: [{ erodibleLand: 'plan applied', wetland: 'converted' }],
    });
  });
});

describe('FIN-C17 reconstitution', () => {
  test('prorates base by cropland once the committee approves, and retires the old number', async () => {
    const desk = await officeWithFarm();
    const proposal = await propose(desk, THIRDS);
    expect(await fileOf(desk, '2')).toBeNull();
    expect((await desk.refusal(approveReconstitution, proposal, 'colleague')).message).toContain('may not');
    await desk.run(approveReconstitution, proposal);
    const children = await Promise.all(['2', '3', '4'].map((number) => fileOf(desk, number)));
    expect(children.map((farm) => farm.baseAcres)).toEqual(['33.4', '33.3', '33.3']);
    expect(await fileOf(desk, '1')).toBeNull();
    expect(await desk.ask(reconstitutionList, { farmNumber: '3' })).toMatchObject([
      { parents: [{ number: '1' }] },
    ]);
    await expect(desk.farm('1', 'A')).rejects.toThrow('not used again');
  });

  test('takes entered base acres only if they are conserved', async () => {
    const desk = await officeWithFarm();
    const plan = (Corn) =>
      division(
        [part('2', '200', { baseAcres: { Corn: '10' } }), part('3', '100', { baseAcres: { Corn } })],
        'estate',
      );
    const refusal = await desk.refusal(proposeReconstitution, { year, plan: plan('90.1') });
    expect(refusal.message).toBe('The parts have 100.1 acres of Corn base, and must total 100.');
    await carryOut(desk, plan('90'));
    expect((await fileOf(desk, '3')).bases).toEqual([corn('90')]);
  });

  test('weights combined yields by base acres', async () => {
    const desk = await officeWithFarm();
    await desk.farm('2', 'B', { ...LAND, bases: [corn('300', '160')], acreageReportedOn: null });
    await carryOut(desk, { kind: 'combine farms', farmNumbers: ['1', '2'], number: '3', operatorId: 'B' });
    expect(await fileOf(desk, '3')).toMatchObject({
      croplandAcres: '600',
      bases: [corn('400', '150')],
      acreageReportedOn: null,
    });
  });

  test('divides and joins tracts without clearing a violation, and reported fields follow their land', async () => {
    const desk = await officeWithFarm();
    await addTracts(desk, '1', { 1: { croplandAcres: '200', erodibleLand: 'no plan' }, 2: '100' });
    await reportAndCertify(desk, '1', [field('1', '1', 'Corn', '200'), field('2', '1', 'Wheat', '100')]);
    await carryOut(desk, {
      kind: 'divide tract',
      farmNumber: '1',
      tractNumber: '1',
      parts: [part('3', '150'), part('4', '50')],
    });
    await carryOut(desk, { kind: 'combine tracts', farmNumber: '1', tractNumbers: ['2', '4'], number: '5' });
    const byTracts = (...groups) =>
      division(
        groups.map((tractNumbers, place) => ({ number: `${place + 2}`, operatorId: 'A', tractNumbers })),
      );
    const twice = await desk.refusal(proposeReconstitution, { year, plan: byTracts(['3', '5'], ['5']) });
    expect(twice.message).toContain('Tract 5 must go to exactly one');
    await carryOut(desk, byTracts(['3'], ['5']));
    expect(await fileOf(desk, '3')).toMatchObject({
      baseAcres: '50',
      tracts: [{ number: '5', croplandAcres: '150', erodibleLand: 'no plan' }],
      acreage: { report: { state: 'draft', fields: [{ tractNumber: '5', field: '2-1', crop: 'Wheat' }] } },
    });
  });

  test('approves only what was proposed', async () => {
    const desk = await officeWithFarm();
    const proposal = await propose(desk, THIRDS);
    await addTracts(desk, '1', { 1: '10' });
    expect((await desk.refusal(approveReconstitution, proposal)).message).toContain(
      'changed after this was proposed',
    );
    await desk.run(withdrawReconstitution, { ...proposal, reason: 'Out of date' });
    expect((await desk.refusal(approveReconstitution, proposal)).message).toContain('already withdrawn');
  });

  test('never leaves the old farm earning beside the new ones', async () => {
    const desk = await createOffice();
    await desk.people('A');
    await publishCornRate(desk);
    await desk.enroll('1', 'A', [{ baseAcres: '100' }], LAND);
    await desk.approveAll();
    const proposal = await propose(desk, THIRDS);
    expect((await desk.refusal(approveReconstitution, proposal)).message).toBe(
      'Farm 1 is enrolled for 2023.',
    );
    await desk.run(cancelApplications, { items: await desk.contractItems('approved'), reason: 'Divided' });
    await desk.run(approveReconstitution, proposal);
    await desk.run(reinstateApplications, { items: await desk.contractItems('canceled') });
    await desk.approveAll();
    expect((await desk.rows(lines)).map((line) => line.earned)).toEqual(['0.00']);
  });

  test('divides a farm once when two laptops do it offline', async () => {
    const { join } = await createNetwork();
    const [first, second] = [await join(CLAY), await join(CLAY)];
    await first.people('A');
    await first.farm('1', 'A', LAND);
    await settle(first, second);
    await carryOut(first, THIRDS);
    await carryOut(second, division([part('5', '150'), part('6', '150')]));
    await settle(first, second);
    expect([await fileOf(second, '5'), (await fileOf(second, '2')).baseAcres]).toEqual([null, '33.4']);
    expect(await second.exceptions()).toHaveLength(2);
  });

  test('conserves base acres through any division and recombination', () => {
    const hundredths = fc.integer({ min: 1, max: 900_000 }).map((count) => String(count / 100));
    const property = fc.property(
      hundredths,
      fc.array(hundredths, { minLength: 2, maxLength: 6 }),
      (base, sizes) => {
        const total = sum(sizes).toFixed();
        const farm = {
          number: '1',
          ownerIds: [],
          tracts: [],
          farmlandAcres: total,
          croplandAcres: total,
          bases: [corn(base)],
        };
        const children = reconstitute(
          planSchema.parse(division(sizes.map((acres, place) => part(`${place + 2}`, acres)))),
          [farm],
        );
        const [whole] = reconstitute({ kind: 'combine farms', number: '9', operatorId: 'A' }, children);
        expect([whole.bases, whole.croplandAcres]).toEqual([farm.bases, total]);
      },
    );
    fc.assert(property, { seed: 17 });
  });
});
