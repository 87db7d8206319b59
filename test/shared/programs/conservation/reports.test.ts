import { expect, test } from 'vitest';
import { ALL_REPORTS } from '#shared/programs/conservation/reports/catalog';
import {
  CONTRACTS,
  openConservation,
  rowsOf,
  SUPPLEMENTAL,
  sumsOf,
} from '../../../support/areas/conservation.ts';

test('CON-C17 example 19: the status of CCC-1245s omits those that closed in earlier years', async () => {
  const { contract, issue, finish, rollOver, sections } = await openConservation();
  const amounts = [1500, 25_000, 350, 790, 300, 2700];
  const id = await contract(30_640, amounts, { otherIds: ['B'] });
  const forms = [];
  for (const position of amounts.keys()) forms.push(await issue(id, position, { primaryId: 'A' }));
  await finish(forms[0], 1500);
  const [status] = await sections('form-status', { producerId: 'B' });
  expect([status.note, sumsOf(status), rowsOf(status)[0]]).toEqual([
    '6 CCC-1245s.',
    [30_640],
    expect.stringMatching(/\|B \(.*05\/03\/2010/),
  ]);
  await rollOver();
  expect((await sections('form-status'))[0].note).toBe('5 CCC-1245s.');
});

test('CON-C17 each report lists what it should, and every one opens', async () => {
  const { office, allocate, apply, contract, fund, linesInput, issue, perform, sections, report } =
    await openConservation();
  await allocate(500, SUPPLEMENTAL);
  await apply({ otherIds: ['B'] });
  const idle = await contract(50);
  const agreementId = await contract(5000, [3000, { code: '801', amount: '1018', year: 2011 }], {
    supplementalFunds: [SUPPLEMENTAL],
  });
  await fund(agreementId, 200, SUPPLEMENTAL);
  await office.run(...(await linesInput(agreementId, [{ code: '810', amount: '200', fund: SUPPLEMENTAL }])));
  await perform(await issue(agreementId), 1000);
  const rows = async (id, criteria) =>
    (await sections(id, criteria)).filter(({ grid }) => grid).flatMap(rowsOf);
  expect(await rows('applications')).toEqual([
    expect.stringMatching(/^2010 0001\|A .*Yes\|Yes\|1\|11$/),
    expect.stringMatching(/\|B .*\|Yes\|\|$/),
  ]);
  expect(await rows('contract-status', { agreementId })).toEqual([
    expect.stringContaining('5000|4000|2000|2000'),
    expect.stringContaining('200|200|200|0'),
  ]);
  expect((await sections('contract-practices')).map(({ note }) => note)).toEqual([
    '1 contract and 1 CCC-1245.',
    '1 contract and 0 CCC-1245s.',
  ]);
  expect(await rows('contract-expenses')).toEqual([
    `${CONTRACTS}|3000|1000|1018|0|0|0`,
    `${SUPPLEMENTAL}|0|0|0|0|200|0`,
  ]);
  expect(await rows('needing-forms')).toEqual([expect.stringContaining('810|Appraisal|2010|200')]);
  const due = async (month) => (await rows('payments-due', { month })).length;
  expect([
    await due('2010-05-20'),
    await due('2011-05-20'),
    await due('2011-06-01'),
    await due('2020-05-01'),
    await due('2021-05-01'),
  ]).toEqual([0, 2, 0, 2, 0]);
  expect(await rows('idle-contracts')).toEqual([expect.stringMatching(/^2010 0002/)]);
  expect([
    await rows('balances', { agreementId: idle }),
    await rows('balances', { controlNumber: '20100001' }),
  ]).toEqual([[`${CONTRACTS}|0|50|0|0|50`], [`${CONTRACTS}|0|0|1000|1000|0`]]);
  const unready = [];
  for (const { id } of ALL_REPORTS) if (!(await report(id)).sections) unready.push(id);
  expect(unready).toEqual(['conservation-305', 'rollover', 'allocation-memos']);
  const [{ facts }] = await sections('blank-ccc-1245');
  expect(new Set(facts.map(([, value]) => value.replace(/_+/, '_')))).toEqual(new Set(['_']));
});
