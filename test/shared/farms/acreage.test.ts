import { describe, expect, test } from 'vitest';
import { certifyAcreage, determineAcreage, saveAcreage } from '#shared/farms/acreage/save-acreage';
import { drawSpotChecks, spotCheckList } from '#shared/farms/acreage/spot-checks';
import { printFarmForm } from '#shared/farms/printed-forms';
import { drawSample } from '#shared/farms/sample';
import { saveFarms } from '#shared/farms/save-farm';
import { removeTract } from '#shared/farms/save-tract';
import { saveEmployee } from '#shared/office/save-employee';
import { lines } from '#shared/payments/lines';
import {
  addTracts,
  field,
  fileOf,
  measure,
  publishCornRate,
  reportAndCertify,
  revision,
  seen,
  wordsOf,
} from '../../support/areas/farms.ts';
import { CLAY, cuts } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';
import { createOffice } from '../../support/office.ts';

const UNREPORTED = { acreageReportedOn: null };
const COMPLYING = { erodibleLand: 'none', wetland: 'none' };

async function officeWithFarm(cropland = '100') {
  const desk = await createOffice();
  await desk.people('A', 'B');
  await desk.farm('1', 'A', UNREPORTED);
  await addTracts(desk, '1', { 1: cropland });
  return desk;
}

describe('FIN-C18 acreage reports', () => {
  test('releases the ARC/PLC payment only when a certified report covers all cropland', async () => {
    const desk = await createOffice();
    await desk.people('A');
    await publishCornRate(desk);
    await desk.enroll('1', 'A', [{ baseAcres: '100' }], UNREPORTED);
    await addTracts(desk, '1', {
      1: { croplandAcres: '100', ...COMPLYING },
      2: { croplandAcres: '20', ...COMPLYING },
    });
    await desk.approveAll();
    const isHeld = async () => cuts((await desk.rows(lines))[0]).includes('A ACREAGE_REPORT 5100.00');

    await reportAndCertify(desk, '1', [field('1', '1', 'Corn', '100')]);
    expect(await isHeld()).toBe(true);
    await desk.run(
      saveAcreage,
      await revision(desk, '1', [field('1', '1', 'Corn', '100'), field('2', '1', 'Fallow', '20')]),
    );
    expect(await isHeld()).toBe(true);
    await desk.run(certifyAcreage, await seen(desk, '1'));
    expect(await isHeld()).toBe(false);
    await addTracts(desk, '1', { 3: { croplandAcres: '5', ...COMPLYING } });
    expect(await isHeld()).toBe(true);
    await desk.run(removeTract, { year: 2023, farmNumber: '1', number: '3' });
    expect(await isHeld()).toBe(false);
  });

  test('keeps the certified version in force during a revision, and every version afterward', async () => {
    const desk = await officeWithFarm();
    await reportAndCertify(desk, '1', [field('1', '1', 'Corn', '100')]);
    await desk.run(saveAcreage, await revision(desk, '1', [field('1', '1', 'Wheat', '40')]));
    const { acreageReportedOn, acreage } = await fileOf(desk, '1');
    expect([acreageReportedOn, acreage.report.state]).toEqual(['2023-07-10', 'draft']);
    expect(acreage.report.history.map(({ what, fields }) => [what, fields[0].crop])).toEqual([
      ['Taken', 'Corn'],
      ['Certified by the producer on 07/10/2023', 'Corn'],
      ['Revised', 'Wheat'],
    ]);
  });

  test('FIN-V9 warns of double cropping, which does not cover a field that was left out', async () => {
    const desk = await officeWithFarm();
    await reportAndCertify(desk, '1', [field('1', '1', 'Wheat', '60'), field('1', '1', 'Soybeans', '60')]);
    const { acreageReportedOn, acreage } = await fileOf(desk, '1');
    expect(acreageReportedOn).toBeNull();
    expect(acreage.warnings).toEqual([
      expect.stringContaining('40 acres of cropland are not'),
      expect.stringContaining('20 more acres'),
    ]);
  });

  test.each([
    ['shares', { shares: [{ producerId: 'A', share: '0.9' }] }, 'total 90%'],
    ['crop', { crop: 'Moonflower' }, 'Choose one'],
    ['tractNumber', { tractNumber: '9' }, 'no tract 9'],
    ['plantedOn', { plantedOn: '2030-01-01' }, 'future'],
  ])('FIN-V8 refuses bad %s', async (name, fault, message) => {
    const desk = await officeWithFarm();
    const refusal = await desk.refusal(
      saveAcreage,
      await revision(desk, '1', [{ ...field('1', '1', 'Corn', '9'), ...fault }]),
    );
    expect([refusal.field.at(-1), refusal.message]).toEqual([name, expect.stringContaining(message)]);
  });

  test('does not take a typed completion date, or the measurement of a draft', async () => {
    const desk = await officeWithFarm();
    const before = await fileOf(desk, '1');
    const edit = { year: 2023, number: '1', before, after: { ...before, acreageReportedOn: '2023-07-01' } };
    expect((await desk.refusal(saveFarms, { farms: [edit] })).message).toContain('certified FSA-578');
    await desk.run(saveAcreage, await revision(desk, '1', [field('1', '1', 'Corn', '100')]));
    const refusal = await desk.refusal(determineAcreage, { ...(await seen(desk, '1')), acres: { 0: '9' } });
    expect(refusal.message).toContain('draft');
  });

  test.each([
    ['10', '9', '1', true],
    ['10', '8.99', '1', false],
    ['100', '105', '5', true],
    ['100', '94.9', '5', false],
    ['2000', '1950', '50', true],
    ['2000', '1949', '50', false],
  ])(
    'FIN-22 %s acres determined as %s have a tolerance of %s',
    async (reported, determined, tolerance, isWithin) => {
      const desk = await officeWithFarm(reported);
      await reportAndCertify(desk, '1', [field('1', '1', 'Corn', reported)]);
      await measure(desk, '1', { 0: determined });
      expect((await fileOf(desk, '1')).acreage.findings).toMatchObject([{ determined, tolerance, isWithin }]);
    },
  );

  test('prints FSA-156EZ, FSA-578 and FSA-468', async () => {
    const desk = await officeWithFarm();
    await reportAndCertify(desk, '1', [field('1', '1', 'Corn', '100')]);
    await measure(desk, '1', { 0: '90' });
    const print = (form) => desk.ask(printFarmForm, { form, year: 2023, number: '1' });
    expect(wordsOf(await print('FSA-156EZ'))).toContain('Not determined');
    expect((await print('FSA-578')).sections[2].grid.rows).toEqual([{ cells: ['Corn', '100', '90'] }]);
    expect(wordsOf(await print('FSA-468'))).toMatch(/out of tolerance for: Corn.*5% \(assumed\)/);
  });

  test('selects the required farms and a repeatable sample, and never draws from a farm twice', async () => {
    const desk = await createOffice();
    await desk.people('A', 'B');
    await desk.run(saveEmployee, { name: 'Farming clerk', roles: ['clerk'], producerId: 'B' });
    const report = async (number, operator = 'A') => {
      await desk.farm(number, operator, UNREPORTED);
      await addTracts(desk, number, { 1: '100' });
      await reportAndCertify(desk, number, [field('1', '1', 'Corn', '100')]);
    };
    desk.year = 2022;
    await report('2');
    await measure(desk, '2', { 0: '50' });
    desk.year = 2023;
    for (let number = 1; number <= 24; number += 1) await report(String(number), number === 1 ? 'B' : 'A');
    await desk.run(drawSpotChecks, { year: 2023, farmNumbers: ['3'] });

    const [{ seed, candidates, drawn, required }] = (await desk.ask(spotCheckList, { year: 2023 })).draws;
    expect(required.map(({ reason }) => reason)).toEqual([
      'An employee has an interest',
      'Out of tolerance last year',
      'Named by the office',
    ]);
    expect([candidates.length, drawn.length]).toEqual([21, 2]);
    expect(drawSample(seed, [...candidates].reverse(), '0.05')).toEqual(drawn);
    expect((await desk.refusal(drawSpotChecks, { year: 2023 })).message).toContain('is left');
    await report('25');
    await desk.run(drawSpotChecks, { year: 2023 });
    expect((await desk.ask(spotCheckList, { year: 2023 })).rows).toHaveLength(6);
  });

  test('does not certify a version that another laptop changed first', async () => {
    const { join } = await createNetwork();
    const [counter, truck] = [await join(CLAY), await join(CLAY)];
    await counter.people('A');
    await counter.farm('1', 'A', UNREPORTED);
    await addTracts(counter, '1', { 1: '100' });
    await counter.run(saveAcreage, await revision(counter, '1', [field('1', '1', 'Corn', '100')]));
    await settle(counter, truck);
    await counter.run(saveAcreage, await revision(counter, '1', [field('1', '1', 'Wheat', '100')]));
    await truck.run(certifyAcreage, await seen(truck, '1'));
    await settle(counter, truck);
    expect((await fileOf(truck, '1')).acreageReportedOn).toBeNull();
    expect((await truck.exceptions())[0].reason.message).toContain('changed after it was shown');
  });
});
