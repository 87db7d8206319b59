import { expect, test } from 'vitest';
import { clearFarms } from '#shared/applications/hurricanes/clear-farms';
import { saveEmployee } from '#shared/office/save-employee';
import { waivePremium } from '#shared/programs/dairy/contract/commands';
import { recordFindings } from '#shared/programs/dcp/commands';
import { decideNotices, saveNotice } from '#shared/programs/nap/notices/commands';
import { adjustYield } from '#shared/programs/nap/yields/commands';
import { openDairy } from '../../support/areas/dairy.ts';
import { openDcp } from '../../support/areas/dcp.ts';
import { openNap, RYE } from '../../support/areas/nap.ts';
import { openTap, stand } from '../../support/areas/tap.ts';
import { ROLES } from '../../support/desk.ts';

async function refusalToProducerA(office, command, input) {
  const director = { id: office.userIds.director, name: 'director', roles: ROLES.director, producerId: 'A' };
  await office.run(saveEmployee, director, 'operator');
  return (await office.refusal(command, input, 'director')).message;
}

test('TAP-C5 TAP-C10 nobody approves their own Part D, or clears their own farm', async () => {
  const office = await openTap();
  const id = await office.approved();
  await office.partD(id, [stand()]);
  const clearing = { id, farmNumbers: ['900'] };
  expect(await refusalToProducerA(office, clearFarms, clearing)).toBe('You are a producer on CCC-896.');
  expect((await office.refusedD(id)).message).toBe('You are a producer on CCC-896.');
});

test("PAY-C15 nobody records the committee's findings on their own contract", async () => {
  const { office, dcp } = await openDcp();
  const findings = { id: await dcp.enroll(), before: {}, after: {} };
  expect(await refusalToProducerA(office, recordFindings, findings)).toBe('You are a producer on Farm 1.');
});

test('MPP-C4 nobody waives their own premium', async () => {
  const { office, dairy } = await openDairy(2019);
  await dairy.history(3_000_000);
  const waiver = { id: await dairy.contract('0.5', '9.50'), amount: '2250', reason: 'retirement' };
  expect(await refusalToProducerA(office, waivePremium, waiver)).toBe('You are a producer on Tract 129.');
});

test('NAP-C4 NAP-C5 nobody adjusts a yield or decides a notice on their own unit', async () => {
  const { office, nap } = await openNap();
  await nap.history(RYE, [120, 100]);
  const adjustment = { year: 2012, unitNumber: '1', crop: RYE, yield: '170', reason: 'New well' };
  expect(await refusalToProducerA(office, adjustYield, adjustment)).toBe('You are a producer on unit 1.');
  const { id } = await office.run(saveNotice, nap.noticeInput(RYE));
  expect((await office.refusal(decideNotices, await nap.decision(id, 'approved'))).message).toBe(
    'You are a producer on unit 1.',
  );
});
