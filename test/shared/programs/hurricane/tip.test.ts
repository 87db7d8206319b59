import { beforeEach, expect, test } from 'vitest';
import { hurricaneDates } from '#shared/applications/hurricanes/dates';
import { reviewWording } from '#shared/applications/hurricanes/review-rights';
import {
  approveApplications,
  cancelApplications,
  disapproveApplications,
  recordSignatures,
  reinstateApplications,
} from '#shared/applications/life-cycle';
import { applications } from '#shared/applications/records';
import { createParameters } from '#shared/kernel/parameters';
import { signersFor } from '#shared/programs/hurricane/signers';
import { approveRoutine, delegations, withdraw } from '#shared/programs/hurricane/tip/commands';
import { saveTipApplications } from '#shared/programs/hurricane/tip/program';
import { tiersAllowed } from '#shared/programs/hurricane/tip/tiers';
import { grove, indemnityWork, openIndemnity, SIGNED_ON } from '../../../support/areas/hurricane.ts';
import { ALLEN, BEAUREGARD, stormWork } from '../../../support/areas/storm.ts';

let office;

beforeEach(async () => {
  office = await openIndemnity();
});

const on = '2006-07-10';
const RAISED = grove({ mapTier: 'II', evidence: 'Photographs' });
const WITH_ECP = grove({ hasEcp: true, replantingCost: '800' });
const refusedEntry = (stands, more) => office.refusal(saveTipApplications, office.tipEntry(stands, more));

test.each([
  ['1', [grove()], '7500.00'],
  ['2', [grove({ mapTier: 'II', costPerAcre: '150', tier: 'IV', acres: '20' })], '1800.00'],
  ['3', [grove({ tier: 'III', acres: '150', share: '0.5' })], '15000.00'],
  [
    'of cents',
    [
      grove({ tier: 'IV', acres: '0.05' }),
      grove({ number: '2', tier: 'III', acres: '1.11', share: '0.3333' }),
    ],
    '78.00',
  ],
])('HUR-C6 example %s', async (_name, stands, earned) => {
  expect(await office.earned(await office.payableTip(stands))).toEqual([earned]);
});

test.each([
  ['4', { mapTier: 'II', hasEcp: true, replantingCost: '400' }, 'II', 'II'],
  ['4', { mapTier: 'I', hasEcp: true, replantingCost: '100' }, 'IV', 'IV'],
  ['4', { mapTier: 'III', hasEcp: true, replantingCost: null }, undefined, undefined],
  ['4', { mapTier: 'II', hasEcp: true, replantingCost: '89.99' }, undefined, undefined],
  ['5', { mapTier: 'none', costPerAcre: '91' }, undefined, 'IV'],
  ['5', { mapTier: 'II', costPerAcre: '751' }, 'II', 'I'],
  ['5', { mapTier: 'I', costPerAcre: '400' }, 'II', 'II'],
  ['5', { mapTier: 'IV', costPerAcre: '301' }, 'IV', 'III'],
  ['of a cost at the rate', { mapTier: 'I', costPerAcre: '750' }, 'I', 'I'],
  ['of a split stand', { mapTier: 'III', otherMapTier: 'II', costPerAcre: '300' }, 'II', 'II'],
])('HUR-C6 example %s: %j allows tier %s, or %s by the committee', (_name, damage, usual, byCommittee) => {
  expect(tiersAllowed(grove(damage), createParameters([]))).toMatchObject({ usual, byCommittee });
});

test.each([
  ['V1', { hurricane: 'Dennis' }, 'hurricane'],
  ['V1', { lossOn: '2005-11-23' }, 'lossOn'],
  ['V1', { cause: 'hail' }, 'cause'],
  ['V1', { isCommercial: false }, 'isCommercial'],
  ['V5', { share: '0' }, 'share'],
  ['V5', { acres: '0' }, 'acres'],
  ['V5', { tier: '' }, 'tier'],
  ['V5', { mapTier: 'III', evidence: 'Photographs' }, 'tier'],
  ['V5', { costPerAcre: '749.99' }, 'tier'],
  ['V5', { costPerAcre: '89.99', tier: 'IV' }, 'costPerAcre'],
  ['V5', { mapTier: 'II' }, 'evidence'],
  ['V5', { hasEcp: true }, 'replantingCost'],
  ['V5', { hasTreeInsurance: true }, 'hasTreeInsurance'],
])('HUR-C6 HUR-%s a stand with %j is refused', async (_id, change, field) => {
  expect((await refusedEntry([grove(change)])).field.slice(3)).toEqual(['stands', 0, field]);
});

test('HUR-C6 HUR-V2 example 7: each sharer files once in each county', async () => {
  const desoto = indemnityWork(stormWork(await office.neighbor(BEAUREGARD)));
  await office.grower('John', { counties: [ALLEN, BEAUREGARD] });
  await desoto.onAFarm('John');
  await office.grower('Jane');
  await office.grower('BB', { type: 'general partnership', members: { John: '0.5', A: '0.5' } });
  expect((await refusedEntry([grove(), grove()])).message).toContain('used twice');
  await office.enterTip([grove(), grove({ number: '2', share: '0.25' })], { producerId: 'John' });
  await desoto.enterTip([grove()], { producerId: 'John' });
  await office.enterTip([grove({ number: '2', share: '0.75' })], { producerId: 'Jane' });
  await office.enterTip([grove()], {
    producerId: 'BB',
    ...(await office.ask(signersFor, { producerId: 'BB' })),
  });
  expect((await refusedEntry([grove()], { producerId: 'John' })).message).toContain('already has');
  expect(await office.rows(applications)).toHaveLength(4);
});

test('HUR-V1 HUR-V6 sign-up opens on May 17, and closes for signatures and acreage reports once its end is entered', async () => {
  const id = await office.enterTip();
  const refused = async (date) => (await office.refusedStep(recordSignatures, id, { on: date })).message;
  expect(await refused('2006-05-16')).toContain('05/17/2006');
  await office.fillTable(hurricaneDates, [{ event: 'indemnityCloses', date: '2006-06-30' }]);
  expect(await refused('2006-07-01')).toContain('closed on 06/30/2006');
  await office.sign(id, '2006-06-30');
  await office.review(id, { acreageReportOn: '2006-07-01' });
  expect((await office.refusedStep(approveApplications, id, { on })).message).toContain(
    'after sign-up closed',
  );
});

test.each([
  [grove(), {}, { acreageReportOn: null }, on, 'FSA-578'],
  [grove(), {}, { hasMap: false }, on, 'map'],
  [RAISED, {}, { decidedBy: 'director' }, on, 'Only the county committee'],
  [WITH_ECP, {}, { decidedBy: 'director' }, on, 'Only the county committee'],
  [RAISED, {}, { minutes: '' }, on, 'minutes'],
  [grove(), { isInsider: true }, {}, on, 'State committee'],
  [grove(), {}, {}, '2006-05-31', 'signed after'],
  [grove(), {}, {}, '2006-07-11', 'future'],
])('HUR-C7 HUR-V6 HUR-V7 approval is refused (%#)', async (stand, more, review, date, words) => {
  const id = await office.reviewedTip([stand], more, review);
  expect((await office.refusedStep(approveApplications, id, { on: date })).message).toContain(words);
});

test('HUR-C7 HUR-V6 a delegated technician approves a routine case, and never disapproves', async () => {
  const id = await office.reviewedTip();
  const refused = async (command) =>
    (await office.refusedStep(command, id, { on, reason: 'No' }, 'colleague')).message;
  expect(await refused(approveRoutine)).toContain('has not delegated');
  await office.fillTable(delegations, [{ name: 'Colleague' }]);
  expect(await refused(approveRoutine)).toContain('only a routine case');
  expect(await refused(disapproveApplications)).toContain('may not');
  await office.review(id, { decidedBy: 'director' });
  await office.step(approveRoutine, id, { on }, 'colleague');
  expect(await office.print(id, 'approval')).toMatch(/approved on 07\/10\/2006.*"7500.00"/);
});

test.each([
  ['committee', /county committee has found.*or to the Director of the National Appeals Division/],
  ['director', /This office has found.*State Executive Director \(7 CFR part 780\) within 30 calendar days/],
])(
  'HUR-C7 the notice of a decision by the %s that cannot be appealed says where to seek review',
  async (decidedBy, words) => {
    const id = await office.reviewedTip(undefined, {}, { decidedBy });
    await office.step(disapproveApplications, id, { reason: 'These are timber trees' });
    expect(await office.print(id, 'final-disapproval')).toMatch(words);
    await office.fillTable(
      reviewWording,
      ['committee', 'employee'].map((one) => ({ decidedBy: one, wording: `Prescribed for ${one}` })),
    );
    expect(await office.print(id, 'final-disapproval')).toContain(
      `Prescribed for ${decidedBy === 'committee' ? decidedBy : 'employee'}`,
    );
    expect(await office.report('tip-disapproved', ['Disapproved', 'Remarks'])).toEqual([
      `${on}|These are timber trees`,
    ]);
  },
);

test('HUR-C7 HUR-V8 a signed application is deleted only by a written withdrawal, and must be signed again to return', async () => {
  const id = await office.payableTip();
  expect((await office.refusedStep(cancelApplications, id, { reason: 'Tidying' })).message).toContain(
    'only if the producer withdraws',
  );
  await office.step(withdraw, id, { on });
  expect([await office.unsigned(), await office.report('tip-canceled', ['Remarks'])]).toEqual([
    [],
    ['Withdrawn in writing on 07/10/2006'],
  ]);
  await office.step(reinstateApplications, id);
  expect(await office.report('tip-draft', ['Name'])).toEqual(['A']);
});

test('HUR-C8 HUR-C9 HUR-V10 an edit clears the signature and approval, and the approved version is paid meanwhile', async () => {
  const id = await office.payableTip([grove(), grove({ number: '2', acres: '2' })]);
  expect(await office.report('tip-approved', ['Name', 'Date'])).toEqual([`A|${on}`]);
  expect(await office.print(id, 'form')).toMatch(/29. Stands.*"2","Oranges","I","2","1".*30A. Producer: A/);
  await office.certifyAndSign();
  await office.enterTip([grove()], {}, await office.details(id));
  expect([(await office.file(id)).application, await office.overpayments()]).toMatchObject([
    { state: 'draft', signatures: [] },
    [],
  ]);
  expect(await office.print(id, 'worksheet')).toContain('10 acres × 100% × $750.00');
  await office.sign(id, on);
  expect(await office.report('tip-signed', ['Producer signed'])).toEqual([on]);
  await office.approve(id);
  expect(await office.overpayments()).toMatchObject([{ amount: '1500.00' }]);
});

test('HUR-C15 HUR-V3 after a death only a representative with proof signs, and the payment keeps the applicant’s ID', async () => {
  await office.grower('Late', { deathDate: '2006-01-05' });
  const late = { producerId: 'Late', signerName: 'Eve Executor' };
  const id = await office.enterTip(undefined, late);
  expect((await office.refusedStep(recordSignatures, id, { on: SIGNED_ON })).message).toContain(
    'died before',
  );
  const refused = async (authority) => {
    const entry = office.tipEntry(
      undefined,
      { ...late, signedBy: 'successor', authority },
      await office.details(id),
    );
    return (await office.refusal(saveTipApplications, entry)).message;
  };
  expect(await refused(null)).toContain('Proof of authority');
  expect(await refused('usual')).toContain('ended with the death');
  await office.enterTip(
    undefined,
    { ...late, signedBy: 'successor', authority: 'court' },
    await office.details(id),
  );
  await office.sign(id, SIGNED_ON);
  await office.review(id);
  await office.approve(id);
  expect(await office.report('pending-payments', ['Batch', 'Name', 'Net'])).toEqual(['O|Late|7500.00']);
});

test('HUR-C15 every member signs for a joint operation, which is not paid without a tax ID', async () => {
  await office.grower('B');
  await office.grower('G', { type: 'general partnership', members: { A: '0.5', B: '0.5' }, taxId: '' });
  expect((await refusedEntry(undefined, { producerId: 'G' })).message).toContain('Every member signs');
  const signers = (...memberIds) => ({ producerId: 'G', signedBy: 'members', memberIds });
  const id = await office.enterTip(undefined, signers('A'));
  expect((await office.refusedStep(recordSignatures, id, { on })).message).toContain('all of the operation');
  await office.enterTip(undefined, signers('B', 'A'), await office.details(id));
  await office.step(recordSignatures, id, { on, producerIds: ['G', 'A'] });
  expect((await office.file(id)).application.state).toBe('draft');
  await office.sign(id, on);
  await office.review(id);
  await office.approve(id);
  expect([await office.causes(id), await office.warnings(id)]).toEqual([
    ['G TIN 7500.00'],
    expect.stringContaining('cannot be paid'),
  ]);
});
