import { expect, test } from 'vitest';
import { cancelApplications, reinstateApplications } from '#shared/applications/life-cycle';
import { applications } from '#shared/applications/records';
import { staleApplications } from '#shared/programs/hurricane/hip/queries';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { insured, openIndemnity } from '../../support/areas/hurricane.ts';
import { openTap, stand } from '../../support/areas/tap.ts';

test('FIN-C16 a merge never leaves one producer with two live applications of a kind', async () => {
  const office = await openTap();
  await office.producer('TWIN', { taxId: '' });
  await office.farm('900', 'TWIN');
  const kept = await office.enter();
  const moved = await office.enter(undefined, { producerId: 'TWIN' });
  const merge = { duplicateId: 'TWIN', survivorId: 'A' };
  expect((await office.refusal(mergeProducers, merge)).message).toMatch(
    /^Both records have a 2005 Hurricane TAP/,
  );

  await office.step(cancelApplications, kept, { reason: 'Entered twice' });
  await office.run(mergeProducers, merge);
  await office.enter([stand(undefined, { share: '0.5' })], {}, await office.details(moved));
  const live = (await office.rows(applications)).filter(({ state }) => state !== 'canceled');
  expect(live).toMatchObject([{ id: moved, details: { producerId: 'A', stands: [{ share: '0.5' }] } }]);
});

test('FIN-C16 an application canceled for a merge is not reinstated beside the live one', async () => {
  const office = await openTap();
  await office.producer('TWIN', { taxId: '' });
  await office.farm('900', 'TWIN');
  const [first, second] = [await office.enter(), await office.enter(undefined, { producerId: 'TWIN' })];
  await office.step(cancelApplications, first, { reason: 'Entered twice' });
  await office.run(mergeProducers, { duplicateId: 'TWIN', survivorId: 'A' });
  expect((await office.refusedStep(reinstateApplications, first)).link.id).toBe(second);

  await office.step(cancelApplications, second, { reason: 'The first was right' });
  const both = { items: await office.seen(first, second) };
  expect((await office.refusal(reinstateApplications, both)).field).toEqual(['items', 1]);
  await office.step(reinstateApplications, first);
});

test('HUR-C5 a loss record that names a merged producer is still theirs, and is not found removed', async () => {
  const office = await openIndemnity();
  await office.grower('TWIN', { taxId: '' });
  await office.download(insured(1, 1000, { producerId: 'TWIN' }));
  const id = await office.payableHip({ producerId: 'TWIN' });
  await office.run(mergeProducers, { duplicateId: 'TWIN', survivorId: 'A' });
  expect([await office.ask(staleApplications), await office.earned(id)]).toEqual([[], ['300.00']]);
});
