import { beforeEach, expect, test } from 'vitest';
import { changeBusinessType } from '#shared/producers/change-type';
import { ownerships } from '#shared/producers/records';
import { combineProducers } from '#shared/producers/save-combination';
import { designate, saveVersions } from '#shared/producers/save-designations';
import { saveOwnership } from '#shared/producers/save-ownership';
import { fileReportList } from '#shared/subsidiary/views/reports';
import {
  business,
  fileReportRows,
  flagged,
  membersInput,
  standingOf,
  whyNotMembers,
} from '../../support/areas/subsidiary.ts';
import { CLAY, CLOUD, cuts } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

let office;
const year = 2007;
const sharesOf = async (id) => (await standingOf(office, id)).shares;
const designation = (parentId, path, flag) => ({ parentId, year, path, after: { flag } });

beforeEach(async () => {
  office = await createOffice({ year });
  await office.program();
  await office.people('A', 'B', 'C');
});

test.each([
  ['a', 'Y', {}, {}, '1', '1'],
  ['b', 'D', {}, {}, '0.5', '1'],
  ['c', 'D', { agi: 'Not Met' }, {}, '0', '0.5'],
  ['d', 'Y', {}, { agi: 'Not Met' }, '0', '0'],
])(
  'SUB-C5 example 20 %s: the share with and without permitted-entity rules',
  async (_, flag, ofB, paperwork, afterBoth, afterIncomeTest) => {
    await office.paperwork('B', ofB);
    await business(office, 'E', { A: flagged('0.5', flag), B: '0.5' }, { paperwork });
    expect(await sharesOf('E')).toMatchObject({ afterBoth, afterIncomeTest });
    expect(Number((await office.pay('E', 1000)).earned)).toBe(afterBoth * 1000);
  },
);

test('SUB-C15 SUB-V19 example 21: a group of small holders needs no tax ID, and is never the payee', async () => {
  await office.producer('Group', { type: 'other', taxId: '', standsFor: 'small holders' });
  await office.paperwork('B', { agi: 'Not Met' });
  await business(office, 'E', { A: '0.9', B: '0.0333', Group: '0.0667' });
  expect([(await sharesOf('E')).afterBoth, (await office.pay('E', 10000)).earned]).toEqual([
    '0.9667',
    '9667.00',
  ]);
  expect(cuts(await office.pay('Group', 10))).toEqual(['Group BUSINESS_TYPE 10.00']);
  expect(await fileReportRows(office, 'income-ineligible')).toEqual([['B', 'Individual', 'Yes', 'E']]);
});

test('SUB-C15 foreign owners lose their share, a tribal venture may be one group, and a public body has no members', async () => {
  await office.producer('Foreign', { type: 'other', taxId: '', standsFor: 'foreign persons' });
  await office.producer('Tribe', { type: 'other', taxId: '', standsFor: 'tribal members' });
  await business(office, 'E', { A: '0.8', Foreign: '0.2' });
  await office.producer('V', { type: 'bia venture' });
  await office.producer('School', { type: 'public school' });
  await office.run(saveOwnership, await membersInput(office, 'V', { Tribe: '1' }));
  expect([cuts(await office.pay('E', 100)), cuts(await office.pay('V', 100))]).toEqual([
    ['Foreign FOREIGN 20.00'],
    [],
  ]);
  expect(await fileReportRows(office, 'aliens')).toEqual([['E', 'Foreign', '', '0.2', '0.2']]);
  expect(await whyNotMembers(office, 'School', { A: '1' })).toContain('which has no members');
});

test('SUB-C13 example 22: an heir who declines one path keeps the other', async () => {
  await office.people('D');
  await business(office, 'Estate', { A: '0.3334', B: '0.3333', C: '0.3333' }, { type: 'estate' });
  await business(office, 'E', { Estate: '0.5', D: '0.5' });
  const line = await office.pay('E', 60000);
  await office.run(designate, designation('E', ['Estate', 'B'], 'D'));
  expect([(await sharesOf('E')).permitted, (await sharesOf('Estate')).permitted]).toEqual(['0.8333', '1']);
  expect([cuts(await office.line(line)), cuts(await office.pay('Estate', 100))]).toEqual([
    ['B NOT_PERMITTED 9999.00'],
    [],
  ]);
  await office.members('Estate', { A: '0.4', B: '0.6' });
  expect((await standingOf(office, 'E')).owners.find(({ ownerId }) => ownerId === 'A').share).toBe('0.2');
});

test('SUB-C13 SUB-V15 example 23: direct and indirect interests are added', async () => {
  await business(office, 'Corp', { A: '0.25', B: '0.75' });
  await business(office, 'Trust', { A: '0.08', Corp: '0.1', C: '0.82' }, { type: 'trust' });
  expect((await office.refusal(designate, designation('Trust', ['A'], 'I'))).message).toBe(
    'A holds 10.5% of Trust in all, which is substantial.',
  );
  expect((await standingOf(office, 'A')).memberships).toHaveLength(3);
});

test('SUB-C13 SUB-C14 SUB-V12 SUB-V14 SUB-V17 examples 24 and 25: the members form refuses an unsound ownership, with the reason', async () => {
  await business(office, 'E', { A: '0.1429', B: '0.8571' });
  await business(office, 'P', { A: '0.25', B: '0.75' }, { type: 'general partnership' });
  await business(office, 'Empty');
  expect(await whyNotMembers(office, 'E', { B: '0.8571' })).toBe('The shares total 85.71%.');
  expect(await whyNotMembers(office, 'P', { B: '1' })).toBe('A joint operation has two or more members.');
  expect(await whyNotMembers(office, 'P', { A: '0.12', B: '0.75' })).toBe('The shares total 87%.');
  expect(await whyNotMembers(office, 'E', { A: flagged('0.245', 'D'), B: '0.5', C: '0.25' })).toBe(
    'The shares total 99.5%.',
  );
  expect(await whyNotMembers(office, 'E', { Empty: '1' })).toBe('Empty has no members for 2007.');
  for (const level of [1, 2, 3, 4])
    await business(office, `L${level}`, { [level === 1 ? 'E' : `L${level - 1}`]: '1' });
  expect(await whyNotMembers(office, 'E', { P: '1' })).toBe(
    'This would give L4 more than five levels of members.',
  );
  await office.run(saveOwnership, await membersInput(office, 'P', {}));
  expect(cuts(await office.pay('P', 10))).toEqual(['P NO_MEMBERS 10.00']);
});

test('SUB-C14 SUB-V18 example 26: a venture is paid by the shares of the farm, then of the crop', async () => {
  await office.paperwork('B', { agi: 'Not Met' });
  await office.paperwork('A', { activelyEngaged: 'Member Only' });
  await business(office, 'V', { A: '0.4', B: '0.6' }, { type: 'joint venture' });
  const version = (where, a, b) => ({
    ...where,
    shares: [
      { producerId: 'A', share: a },
      { producerId: 'B', share: b },
    ],
  });
  const versions = [
    version({ crop: 'Wheat' }, '0.6', '0.4'),
    version({ crop: 'Corn' }, '0.3', '0.7'),
    version({ farmNumber: '7' }, '0.7', '0.3'),
  ];
  await office.run(saveVersions, { parentId: 'V', year, after: { versions } });
  const earned = [];
  for (const [reference, commodity] of [
    ['Farm 1', 'Oats'],
    ['Farm 1', 'Wheat'],
    ['Farm 1', 'Corn'],
    ['Farm 7', 'Corn'],
    ['farm #07', 'Oats'],
  ]) {
    earned.push((await office.pay('V', 100, { reference, commodity })).earned);
  }
  expect(earned).toEqual(['40.00', '60.00', '30.00', '70.00', '70.00']);
  expect(cuts(await office.pay('A', 5))).toEqual(['A ACTIVELY_ENGAGED 5.00']);
  expect(await whyNotMembers(office, 'V', { A: '0.5', C: '0.5' })).toContain(
    'still has a share in a crop or farm',
  );
  await office.members('V', { A: '0.4', B: '0.6' }, { earnsNothing: true });
  expect(cuts(await office.pay('V', 100))).toEqual(['V NOT_PERMITTED 100.00']);
});

test('SUB-C12 SUB-V9 a combination needs one of the listed reasons', async () => {
  const combinations = [{ year, producerIds: ['A', 'B'], reason: 'Neighbors' }];
  expect((await office.refusal(combineProducers, { combinations })).field).toEqual([
    'combinations',
    0,
    'reason',
  ]);
});

test('SUB-C17 SUB-V19 a new business type holds from the current year on', async () => {
  await business(office, 'E', { A: '0.5', B: '0.5' });
  const earlier = await office.pay('E', 100);
  office.year = 2008;
  await office.program();
  for (const id of ['A', 'B', 'E']) await office.paperwork(id);
  await office.members('E', { A: '0.5', B: '0.5' });
  const change = { producerId: 'E', businessType: 'general partnership' };
  expect((await office.refusal(changeBusinessType, { ...change, year })).message).toContain('which is 2008');
  await office.run(changeBusinessType, { ...change, year: 2008 });
  const later = await office.pay('E', 100);
  expect(cuts(later)).toEqual(['E NO_MEMBERS 100.00']);
  await office.members('E', { A: '0.5', B: '0.5' });
  office.year = year;
  await office.members('E', { A: '0.4', B: '0.6' });
  expect([cuts(await office.line(earlier)), cuts(await office.line(later))]).toEqual([[], []]);
  expect((await office.rows(ownerships)).map(({ businessType }) => businessType)).toEqual([
    'corporation',
    'general partnership',
  ]);
});

test('SUB-C1 SUB-C20 members are active where their business is, and the entity reports list them', async () => {
  await business(office, 'Inner', { A: flagged('0.05', 'I'), B: '0.95' });
  await business(office, 'Outer', { Inner: '0.5', C: flagged('0.5', null) }, { counties: [CLAY, CLOUD] });
  await office.farm('1', 'Outer');
  await (await office.neighbor(CLOUD)).farm('1', 'Outer');
  expect((await standingOf(office, 'A')).counties).toMatchObject([
    { county: CLAY, through: 'Member of Inner' },
    { county: CLOUD },
  ]);
  expect(await fileReportRows(office, 'small')).toEqual([
    ['A', 'Inner', '', '0.05'],
    ['A', 'Outer', 'Inner', '0.025'],
  ]);
  expect(await fileReportRows(office, 'reduced')).toEqual([['Outer', '1', '0.5', '1', '0.5']]);
  const sizes = {};
  for (const { id } of await office.ask(fileReportList, { year }))
    sizes[id] = (await fileReportRows(office, id)).length;
  expect(sizes).toMatchObject({
    ownership: 5,
    interest: 5,
    designations: 5,
    pending: 1,
    'multicounty-owners': 5,
    'income-members': 8,
    multicounty: 5,
    duplicates: 0,
  });
});
