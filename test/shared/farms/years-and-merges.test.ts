import { expect, test } from 'vitest';
import { reviewFlags } from '#shared/casework/reviews/flags';
import { recordReview } from '#shared/casework/reviews/records';
import { saveAcreage } from '#shared/farms/acreage/save-acreage';
import { farmList } from '#shared/farms/queries';
import { approveReconstitution, proposeReconstitution } from '#shared/farms/reconstitution/commands';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { rollOver } from '#shared/subsidiary/rollover';
import { addTracts, field, fileOf, reportAndCertify, revision } from '../../support/areas/farms.ts';
import { load } from '../../support/areas/imports.ts';
import { createOffice } from '../../support/office.ts';

test('FIN-19 the rollover copies each farm once, and then old years are locked', async () => {
  const desk = await createOffice({ today: '2026-01-15' });
  await desk.people('A', 'B');
  for (const number of ['1', '2', '3', '4']) await desk.farm(number, 'A');
  await addTracts(desk, '1', { 1: '100' });
  desk.year = 2024;
  for (const number of ['2', '3', '4']) await desk.farm(number, 'B');
  const plan = { kind: 'combine farms', farmNumbers: ['3', '4'], number: '5', operatorId: 'B' };
  const { id } = await desk.run(proposeReconstitution, { year: 2024, plan });
  await desk.run(approveReconstitution, { year: 2024, id, on: '2024-10-01' });

  await desk.run(rollOver, { fromYear: 2023 });
  const copied = await desk.ask(farmList, { year: 2024 });
  expect(copied.map(({ number, operatorId }) => number + operatorId)).toEqual(['1A', '2B', '5B']);
  expect(copied[0]).toMatchObject({ acreageReportedOn: null, tracts: [{ number: '1' }] });

  for (const fromYear of [2024, 2025]) await desk.run(rollOver, { fromYear });
  desk.year = 2023;
  await expect(desk.farm('9', 'A')).rejects.toThrow('locked');
  await expect(addTracts(desk, '1', { 2: '5' })).rejects.toThrow('locked');
  expect((await desk.refusal(saveAcreage, await revision(desk, '1', []))).message).toContain('locked');
});

test("FIN-20 a duplicate's land, field shares and reviews pass to the record that is kept", async () => {
  const desk = await createOffice();
  await desk.producer('A', { deathDate: '2023-09-01' });
  await desk.producer('Twin', { taxId: '' });
  await desk.farm('1', 'Twin');
  await addTracts(desk, '1', { 1: { croplandAcres: '100', ownerIds: ['A', 'Twin'] } });
  const shares = ['A', 'Twin'].map((producerId) => ({ producerId, share: '0.5' }));
  await reportAndCertify(desk, '1', [{ ...field('1', '1', 'Corn', '100'), shares }]);
  await desk.run(recordReview, { producerId: 'Twin', year: 2023, kind: 'death', finding: 'Pay the heir' });

  await desk.run(mergeProducers, { survivorId: 'A', duplicateId: 'Twin' });
  expect(await fileOf(desk, '1')).toMatchObject({
    operatorId: 'A',
    tracts: [{ ownerIds: ['A'] }],
    acreage: { report: { state: 'certified', fields: [{ shares: [{ producerId: 'A', share: '1' }] }] } },
  });
  expect(await desk.ask(reviewFlags, { year: 2023 })).toMatchObject([
    { review: { finding: 'Pay the heir' } },
  ]);
  await load(desk, 'farms', 'year,farm,operator,farmland,cropland\n2023,2,Twin,10,10');
  expect((await fileOf(desk, '2')).operatorId).toBe('A');
});
