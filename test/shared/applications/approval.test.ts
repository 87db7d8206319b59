import { expect, test } from 'vitest';
import { approveApplications, recordSignatures } from '#shared/applications/life-cycle';
import { saveEmployee } from '#shared/office/save-employee';
import { deleteGross, enterGross } from '#shared/payments/enter-gross';
import { lines } from '#shared/payments/lines';
import { YEAR } from '../../support/areas/storm.ts';
import { openTap, stand } from '../../support/areas/tap.ts';
import { ROLES } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

test('FIN-C1 nobody records the approval of an application that they are on', async () => {
  const office = await createOffice();
  await office.people('A');
  await office.enroll('101', 'A', [{ baseAcres: '100' }]);
  await office.run(
    saveEmployee,
    { id: office.userIds.director, name: 'director', roles: ROLES.director, producerId: 'A' },
    'operator',
  );
  const decision = { items: await office.contractItems('draft'), on: office.calendar.today };
  await office.run(recordSignatures, decision);
  expect((await office.refusal(approveApplications, decision)).message).toBe(
    'You are a producer on Farm 101.',
  );
});

test.each([
  ['', 'farm101', true],
  ['Corn', 'Farm 101', false],
  ['', 'Farm 102', false],
])(
  'PAY-C2 an amount keyed for "%s" on %s stops approval only if it would be paid as well',
  async (commodity, reference, isStopped) => {
    const office = await createOffice();
    await office.people('A');
    await office.pay('A', 500, { program: 'ARC-CO', reference, commodity, isSeparate: true });
    await office.enroll('101', 'A', [{ baseAcres: '100' }]);
    const decision = { items: await office.contractItems('draft'), on: office.calendar.today };
    await office.run(recordSignatures, decision);
    const { refusals } = await office.attempt(approveApplications, decision);
    expect(refusals?.[0].cure).toBe(isStopped ? 'Delete the keyed amount first.' : undefined);
  },
);

test.each([
  ['deleted', deleteGross, ['2720.00']],
  ['marked as separate', enterGross, ['2720.00', '500.00']],
])(
  'PAY-C2 a line that comes after approval waits beside a keyed amount, until that is %s',
  async (_title, cure, payables) => {
    const office = await openTap();
    const id = await office.approved();
    const keyed = { program: 'TAP-H', year: YEAR, payeeId: 'A', reference: 'Trees', gross: '500' };
    await office.run(enterGross, { lines: [keyed] });
    await office.redo(id, [stand()]);
    await office.checklist(id);
    expect(await office.unsigned()).toEqual(['500.00']);
    expect((await office.file(id)).reasonsToWait[0].message).toMatch(/\$500.00 is already keyed for Trees/);
    const lineIds = (await office.rows(lines)).filter(({ source }) => !source).map((line) => line.id);
    await office.run(cure, { lineIds, lines: [{ ...keyed, before: '500.00', isSeparate: true }] });
    expect((await office.unsigned()).sort()).toEqual(payables);
  },
);
