import { beforeEach, expect, test } from 'vitest';
import { hurricaneCounties } from '#shared/applications/hurricanes/declarations';
import { cancelApplications } from '#shared/applications/life-cycle';
import { groupBy } from '#shared/kernel/collections';
import { taskList } from '#shared/office/tasks';
import {
  countersign,
  recordRmaAnswer,
  referToRma,
  updateFromSource,
} from '#shared/programs/hurricane/hip/commands';
import { saveHipApplications } from '#shared/programs/hurricane/hip/program';
import { lossesOnOffer, staleApplications } from '#shared/programs/hurricane/hip/queries';
import { insuredLosses } from '#shared/programs/hurricane/hip/tables';
import { builtInRows } from '#shared/tables/pages';
import { saveTableRows } from '#shared/tables/save-rows';
import { indemnityWork, insured, nap, openIndemnity, SIGNED_ON } from '../../../support/areas/hurricane.ts';
import { ALLEN, BEAUREGARD, stormWork } from '../../../support/areas/storm.ts';

let office;

beforeEach(async () => {
  office = await openIndemnity();
});

const on = '2006-07-10';
const CAPPED = insured(1, 38999, { liability: '38699', production: '10574', lessPremium: '25509' });
const CAPPED_NAP = nap(1, 6000, { expectedValue: '20000', production: '12000' });

test('HUR-C1 the 261 primary counties come with their disaster periods', () => {
  const rows = [...builtInRows(hurricaneCounties, 2005).values()];
  const counts = [
    ...groupBy(rows, (row) => `${row.hurricane} ${row.county.slice(0, 2)} ${row.from} ${row.to}`),
  ];
  expect(Object.fromEntries(counts.map(([key, own]) => [key.replaceAll('2005-', ''), own.length]))).toEqual({
    'Dennis 01 07-10 09-08': 31,
    'Dennis 12 07-10 09-08': 20,
    'Katrina 12 08-24 10-23': 11,
    'Katrina 01 08-29 10-28': 22,
    'Katrina 22 08-29 10-28': 64,
    'Katrina 28 08-29 10-28': 82,
    'Ophelia 37 09-11 11-10': 10,
    'Rita 22 09-23 11-22': 49,
    'Rita 28 09-23 11-22': 80,
    'Rita 48 09-23 11-22': 29,
    'Wilma 12 10-23 12-22': 17,
  });
  expect(new Set(rows.map(({ name }) => name)).size).toBe(261);
});

test('HUR-C1 HUR-V1 a contiguous county is not eligible', async () => {
  const bexar = indemnityWork(stormWork(await office.neighbor('48029')));
  await bexar.grower('B');
  const rita = { hurricane: 'Rita', designation: 'contiguous', from: '2005-09-23', to: '2005-11-22' };
  await bexar.fillTable(hurricaneCounties, [{ county: '48029', name: 'Bexar, Texas', ...rita }]);
  expect(
    (await bexar.refusal(saveHipApplications, await bexar.hipEntry({ producerId: 'B' }))).message,
  ).toContain('not a primary county');
});

test('HUR-C5 HUR-C12 example 10: a changed indemnity is copied under the first signatures, and tops the payment up', async () => {
  await office.download(CAPPED);
  const id = await office.payableHip();
  await office.certifyAndSign();
  await office.download(insured(1, 16477, { liability: '36699', production: '10564', lessPremium: '15509' }));
  expect(await office.unsigned()).toEqual([]);
  await office.update();
  expect(await office.unsigned()).toEqual(['2327.00']);
  expect((await office.file(id)).application).toMatchObject({
    state: 'approved',
    signatures: [{ on: SIGNED_ON }],
  });
  expect(await office.print(id, 'changes')).toContain('Indemnity $38,999.00 to $16,477.00');
});

test('HUR-C3 HUR-V2 example 6: there is one application for each producer and county', async () => {
  const [beauregard, evangeline] = [await office.neighbor(BEAUREGARD), await office.neighbor('22039')].map(
    (desk) => indemnityWork(stormWork(desk)),
  );
  await office.grower('Wells', { counties: [ALLEN, BEAUREGARD] });
  await evangeline.grower('WW', { type: 'general partnership' });
  const wells = { producerId: 'Wells' };
  await office.download(insured(100, 100, wells));
  await office.notices(nap(132, 100, wells), nap(75, 100, wells));
  await beauregard.download(insured(100, 100, wells));
  await evangeline.download(insured(200, 100, { producerId: 'WW' }));
  const partner = {
    producerId: 'WW',
    signedBy: 'representative',
    signerName: 'C. Wells',
    authority: 'usual',
  };
  const ids = [
    await office.enterHip(wells),
    await beauregard.enterHip(wells),
    await evangeline.enterHip(partner),
  ];
  const units = await Promise.all(ids.map(async (id) => (await office.details(id)).losses.length));
  expect(units).toEqual([3, 1, 1]);
  expect((await office.refusal(saveHipApplications, await office.hipEntry(wells))).message).toContain(
    'already has',
  );
});

test('HUR-C2 a download is matched by name and tax ID, keeps four digits, and has its reports', async () => {
  await office.grower('W', { name: 'Wells', firstName: 'Cy', taxId: '000-55-6789' });
  const named = (name, idEnding) => ({ name, idEnding, producerId: null, downloadedOn: '2006-07-09' });
  await office.download(
    insured(1, 100, named('WELLS, C J', '000-55-6789')),
    insured(2, 200, named('ABLE, CY', '6789')),
    insured(3, 300, { ...named('WELLS, C J', '6789'), isDeleted: true }),
  );
  expect(await office.report('hip-download', ['Linked', 'Name', 'ID', 'Unit'])).toEqual([
    'Yes|WELLS, C J|6789 S|00001',
    'No|ABLE, CY|6789 S|00002',
  ]);
  expect(await office.report('hip-download', ['Indemnity'], { producerIds: ['W'] })).toEqual(['100.00']);
  expect(await office.report('hip-deleted', ['Unit'])).toEqual(['00003']);
  expect((await office.ask(lossesOnOffer, { producerId: 'W' })).losses).toHaveLength(1);
  expect((await office.ask(taskList)).find(({ id }) => id === 'hip-download').count).toBe(3);
});

test.each([
  ['Cy Wells Jr', 1],
  ['WELLS, C.', 1],
  ['WELLS, CORA', 0],
  ['WELLS, NANCY', 0],
  ['WELLSTONE, CY', 0],
])('HUR-C2 a relative with the same last four digits is not offered the loss of %s', async (name, count) => {
  await office.grower('W', { name: 'Wells', firstName: 'Cy', taxId: '000-55-6789' });
  await office.download(insured(1, 100, { name, idEnding: '6789', producerId: null }));
  expect((await office.ask(lossesOnOffer, { producerId: 'W' })).losses).toHaveLength(count);
});

test.each([
  [{ payments: null }, 'NAP has not paid it'],
  [{ isStateAided: true }, 'aquaculture'],
  [{ isApproved: false }, 'not active and approved'],
  [{ loadedOn: '2006-04-22' }, 'loaded after 04/21/2006'],
  [{ disasterOn: '2005-08-28' }, 'outside the disaster periods'],
  [{ causes: ['other'] }, 'no eligible cause'],
])('HUR-C2 HUR-V4 a NAP loss with %j cannot be claimed', async (change, words) => {
  await office.notices(nap(1, 600));
  const entry = await office.hipEntry();
  await office.notices(nap(1, 600, change));
  expect((await office.refusal(saveHipApplications, entry)).message).toContain(words);
  expect((await office.report('hip-nap-losses', ['Can be claimed']))[0]).toContain(words);
});

test('HUR-C3 HUR-V4 only what is selected is paid, and a clerk changes neither the copy nor its source', async () => {
  await office.download(insured(1, 1000), insured(2, 2000));
  const entry = await office.hipEntry();
  entry.applications[0].after.losses[0].payment = '9000';
  expect((await office.refusal(saveHipApplications, entry)).message).toContain(
    'Indemnity $9,000.00 to $1,000.00',
  );
  expect(
    (await office.refusal(saveTableRows, office.tableInput(insuredLosses, [insured(1, 9000)]), 'colleague'))
      .message,
  ).toContain('may not change');
  expect(await office.earned(await office.payableHip({ selects: ({ unit }) => unit === '00002' }))).toEqual([
    '600.00',
  ]);
});

test('HUR-C4 HUR-V4 a held case waits for RMA, and then only the committee or director signs', async () => {
  await office.download(insured(1, 1000));
  const id = await office.enterHip();
  const referral = { id, on, reason: 'It was hail' };
  expect((await office.refusal(referToRma, referral)).message).toContain("producer's signature");
  await office.sign(id, SIGNED_ON);
  await office.run(referToRma, referral, 'colleague');
  expect((await office.refusedStep(countersign, id, { on })).message).toContain('referral to RMA is open');
  expect(await office.report('hip-signed', ['Producer signed', 'Remarks'])).toEqual([
    `${SIGNED_ON}|Held for a referral to RMA`,
  ]);
  await office.run(recordRmaAnswer, { id, on }, 'colleague');
  expect((await office.refusedStep(countersign, id, { on }, 'colleague')).message).toContain(
    'only the county committee or director',
  );
  await office.countersign(id, 'director');
  expect(await office.unsigned()).toEqual(['300.00']);
});

test("HUR-C4 FSA's signature does not let a clerk approve another program", async () => {
  expect(
    (await office.refusedStep(countersign, await office.reviewedTip(), { on }, 'colleague')).message,
  ).toContain('not a HIP application');
});

test('HUR-C5 HUR-C8 HUR-V9 a removed record drops off, and an added one takes a new signature', async () => {
  await office.download(insured(1, 1000), insured(2, 2000));
  const id = await office.payableHip();
  await office.certifyAndSign();
  await office.download(insured(1, 1000, { isDeleted: true }));
  const seenEarly = { items: await office.ask(staleApplications) };
  await office.download(insured(3, 500));
  expect(await office.report('hip-discrepancies', ['Loss', 'Difference'])).toEqual([
    '2005 Corn, unit 00001|Removed. It is no longer eligible',
    '2005 Corn, unit 00003|Added. Claiming it takes a new signature',
  ]);
  expect(await office.warnings(id)).toContain('differs from its source in 2 records');
  expect((await office.refusal(updateFromSource, seenEarly)).message).toContain('changed again');
  await office.update();
  expect([await office.overpayments(), await office.ask(staleApplications)]).toMatchObject([
    [{ amount: '300.00', basis: '10-428' }],
    [],
  ]);
  await office.enterHip({}, await office.details(id));
  expect((await office.file(id)).application).toMatchObject({ state: 'draft', signatures: [] });
  await office.sign(id, on);
  await office.countersign(id);
  expect(await office.overpayments()).toMatchObject([{ amount: '150.00' }]);
  await office.transfer();
  expect(await office.report('submitted-overpayments', ['Commodity', 'Amount'])).toEqual(['Insured|150.00']);
  await office.isSound();
});

test('HUR-C5 when the only loss is removed, the debt is for having earned less', async () => {
  await office.download(insured(1, 1000));
  await office.payableHip();
  await office.certifyAndSign();
  await office.download(insured(1, 1000, { isDeleted: true }));
  await office.update();
  expect(await office.overpayments()).toMatchObject([{ amount: '300.00', basis: '10-428' }]);
});

test('HUR-C9 the form, the estimate with its caps, and the status lists print', async () => {
  await office.download(CAPPED, insured(2, 1000));
  await office.notices(CAPPED_NAP);
  const id = await office.enterHip();
  expect(await office.report('hip-draft', ['Name', 'Last updated'])).toEqual([`A|${on}`]);
  expect(await office.report('hip-draft', ['Name'], { to: '2006-07-09' })).toEqual([]);
  await office.sign(id, SIGNED_ON);
  await office.countersign(id);
  expect(await office.report('hip-approved', ['Date'], { from: on, to: on })).toEqual([on]);
  const estimate = await office.print(id, 'worksheet');
  expect(estimate).toContain(
    '"38999.00","11699.70","$38,699.00","$25,509.00","$10,574.00","$2,616.00","2616.00"',
  );
  expect(estimate).toContain('"1000.00","300.00","N/A","N/A","N/A","N/A","300.00"');
  expect(estimate).toContain(
    '"001","01","6000.00","1800.00","$19,000.00","$12,000.00","$1,000.00","1000.00"',
  );
  expect(await office.print(id, 'form')).toMatch(
    /7A. Producer: A","Signed 06\/01\/2006.*8A. FSA representative","Signed 07\/10\/2006/,
  );
  await office.step(cancelApplications, id, { reason: 'Wrong county' });
  expect(await office.report('hip-canceled', ['Deleted', 'Remarks'])).toEqual([`${on}|Wrong county`]);
});
