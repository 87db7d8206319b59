import { beforeEach, expect, test } from 'vitest';
import { approveApplications, recordSignatures } from '#shared/applications/life-cycle';
import { applicationFile } from '#shared/applications/queries';
import { deleteGross, enterGross } from '#shared/payments/enter-gross';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { saveOtherApplications } from '#shared/programs/entered/program';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { load, preview } from '../../support/areas/imports.ts';
import { CLAY } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';
import { createOffice } from '../../support/office.ts';

let office;

beforeEach(async () => {
  office = await createOffice({ year: 2011 });
  await office.people('A');
  await office.allot('ECP', '50000');
});

const keying = (reference, more) => ({
  lines: [{ program: 'ECP', year: 2011, payeeId: 'A', reference, gross: '700', ...more }],
});
const key = async (reference, more) => (await office.run(enterGross, keying(reference, more))).lineIds[0];
const amounts = async (desk = office) => (await desk.unsigned()).sort();

/** Takes a signed application for $500, and returns the input that approves it. */
async function apply(desk = office) {
  const after = { program: 'ECP', producerId: 'A', items: [{ item: 'Debris', amount: '500' }] };
  const [id] = (await desk.run(saveOtherApplications, { applications: [{ year: 2011, after }] })).ids;
  const { version } = await desk.ask(applicationFile, { id });
  const decision = { items: [{ id, version }], on: desk.calendar.today };
  await desk.run(recordSignatures, decision);
  return decision;
}

test.each(['Farm 0101', 'FARM101', 'farm0101', 'Farm #101', 'Farm-101', 'Farm 101.0'])(
  'PAY-C2 "%s" is not paid beside "Farm 101"',
  async (reference) => {
    await key('Farm 101');
    expect((await office.refusal(enterGross, keying(reference))).message).toBe(
      '$700.00 is already entered for this payee as "Farm 101".',
    );
  },
);

test('PAY-C2 references that differ in their digits are different claims', async () => {
  for (const reference of ['Farm 101', 'Farm 11', 'Farm 1010', 'Unit 1-23', 'Unit 12-3'])
    await key(reference);
  expect(await amounts()).toHaveLength(5);
});

test.each([
  ['Corn', ''],
  ['', 'Corn'],
])(
  'PAY-C2 beside the commodity "%s", "%s" is refused, since a blank covers all',
  async (first, commodity) => {
    await key('Farm 101', { commodity: first });
    expect((await office.refusal(enterGross, keying('Farm 101', { commodity }))).field.at(-1)).toBe(
      'reference',
    );
  },
);

test('PAY-C11 a paid amount that is deleted is not keyed under another spelling until it is claimed back', async () => {
  const lineId = await key('Farm 0101');
  await office.certifyAndSign();
  await office.run(deleteGross, { lineIds: [lineId] });
  expect((await office.refusal(enterGross, keying('Farm 101'))).message).toContain('not yet claimed back');
  await office.run(transferOverpayments, { items: [{ lineId, amount: '700' }] });
  await key('Farm 101');
  expect(await amounts()).toEqual(['700.00']);
});

test('PAY-C2 beside an application, an amount is keyed or imported only as a separate payment', async () => {
  await office.run(approveApplications, await apply());
  expect((await office.refusal(enterGross, keying('Fence'))).field).toEqual(['lines', 0, 'isSeparate']);
  expect(
    (await office.refusal(enterGross, keying('ECP application 01', { isSeparate: true }))).message,
  ).toContain('already paid');
  const file = (separate) => `program,year,payee,reference,gross,separate\nECP,2011,A,Pond,900,${separate}`;
  expect((await preview(office, 'gross', file(''))).problems).toMatchObject([{ column: 'separate' }]);
  await load(office, 'gross', file('yes'));
  await key('Fence', { isSeparate: true });
  expect(await amounts()).toEqual(['500.00', '700.00', '900.00']);
  expect((await preview(office, 'gross', file(''))).steps).toEqual([]);
});

test('PAY-C2 an application is not approved until an amount keyed earlier is marked as separate', async () => {
  await key('Fence');
  const decision = await apply();
  expect((await office.refusal(approveApplications, decision)).cure).toContain('separate payment');
  await key('Fence', { isSeparate: true });
  await office.run(approveApplications, decision);
  expect(await amounts()).toEqual(['500.00', '700.00']);
});

test('PAY-C17 of an approval and a keyed amount made on two offline laptops, the later comes back', async () => {
  const { join } = await createNetwork();
  const [first, second] = [await join(CLAY), await join(CLAY)];
  first.year = 2011;
  await first.people('A');
  await first.allot('ECP', '50000');
  await settle(first, second);
  await first.run(approveApplications, await apply(first));
  await second.run(enterGross, keying('Debris'));
  await settle(first, second);
  expect([await amounts(second), await second.exceptions()]).toMatchObject([
    ['500.00'],
    [{ entry: { name: enterGross.name } }],
  ]);
});

test('FIN-C16 two records that hold one amount under two spellings are not merged', async () => {
  await office.people('B');
  await key('Farm 101');
  await key('farm 0101', { payeeId: 'B' });
  expect((await office.refusal(mergeProducers, { survivorId: 'A', duplicateId: 'B' })).message).toContain(
    'entered for both records',
  );
});
