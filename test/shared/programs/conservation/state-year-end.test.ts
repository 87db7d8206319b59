import { expect, test } from 'vitest';
import { adjustPriorYear } from '#shared/programs/conservation/state/allocate';
import { queueStateProgress, stateReports } from '#shared/programs/conservation/state/progress';
import { stateLedger } from '#shared/programs/conservation/state/queries';
import { noteNotices } from '#shared/programs/conservation/state/returns';
import { rollOverState } from '#shared/programs/conservation/state/rollover';
import { CONTRACTS, rowsOf, SUPPLEMENTAL, sumsOf } from '../../../support/areas/conservation.ts';
import { openState } from '../../../support/areas/conservation-state.ts';
import { CLAY } from '../../../support/desk.ts';

test('CON-C23 example 30: the State carries a county less its earnings, then moves its reduction to reserve', async () => {
  const {
    office,
    batch,
    batchInput,
    postMemos,
    contract,
    issue,
    perform,
    rollOver,
    moveAll,
    totals,
    queue305,
    sections,
  } = await openState(2);
  await batch(105_000, 5000, [100_000]);
  await postMemos();
  await perform(await issue(await contract(80_000, [80_000])), 30_000);
  await rollOver();
  expect((await moveAll()).refusals[0].message).toMatch('still in fiscal year 2010');
  await batch(1000, 1000);
  office.calendar.today = '2010-10-21';
  expect((await office.refusal(...batchInput(1, 1))).message).toMatch('closed on October 20');
  expect((await office.refusal(rollOverState, { fiscalYear: 2010 })).message).toMatch(
    'has not gone to the center',
  );
  const monthEnd = '2010-09-30';
  expect((await office.refusal(queueStateProgress, { monthEnd, excuse: 'few' })).message).toMatch(
    "September's report waits",
  );
  await office.run(queueStateProgress, { monthEnd, excuse: 'down' });
  expect((await office.rows(stateReports))[0].reserves[0].costShare).toBe('5000.00');
  expect((await office.refusal(rollOverState, { fiscalYear: 2010 })).field).toEqual(['acceptsWarnings']);
  for (const _twice of [1, 2]) await office.run(rollOverState, { fiscalYear: 2010, acceptsWarnings: true });
  expect(await totals()).toEqual([76_000, 6000, 70_000]);
  await moveAll();
  expect(await totals()).toEqual([76_000, 26_000, 50_000]);
  office.calendar.today = '2010-11-01';
  await queue305();
  expect(rowsOf((await sections('differences'))[0])).toEqual([]);
  await office.isSound();
});

test('CON-C23 money that is on its way back at the rollover goes back only once', async () => {
  const { office, batch, postMemos, contract, refund, rollOver, moveAll, totals, columns } =
    await openState();
  await batch(1000, 0, [1000]);
  await postMemos();
  await contract(600);
  await refund(50);
  await batch(0, 100, [-100]);
  await rollOver();
  await office.run(queueStateProgress, { monthEnd: '2010-09-30' });
  await office.run(rollOverState, { fiscalYear: 2010 });
  await moveAll();
  await postMemos();
  expect([await totals(), await columns()]).toEqual([[1050, 450, 600], '600/600/0/0/0']);
});

test('CON-C23 examples 24 and 25: the program summary and the sequential ledgers', async () => {
  const { office, reserveId, addReserve, batch, received, sections, totals } = await openState(2);
  const second = await addReserve('CS02');
  await batch(336_676, 16_140, [22_758, 297_778]);
  office.calendar.today = '2010-10-04';
  await received(0, '2010-09-30', { [CONTRACTS]: [22_758, 22_758, 12_958, 12_958] });
  await received(1, '2010-09-30', { [CONTRACTS]: [297_778, 297_778, 113_138, 113_138] });
  await office.run(queueStateProgress, { monthEnd: '2010-09-30' });
  await office.run(rollOverState, { fiscalYear: 2010 });
  expect((await totals())[0]).toBe(210_580);
  await batch(175_000, 0, [15_000, 160_000]);
  await batch(-6140, -6140);
  office.calendar.today = '2010-11-02';
  const reserves = [
    { reserveId, amount: '16000' },
    { reserveId: second, amount: '14000' },
  ];
  await batch(0, 0, [0, -30_000], { reserves });
  const [summary] = await sections('program-summary', { isSummary: true });
  expect([rowsOf(summary)[0], sumsOf(summary)]).toEqual([
    'No. 20027 County|22758|12958|9800|15000|0|24800',
    [320_536, 126_096, 194_440, 175_000, 30_000, 339_440],
  ]);
  office.calendar.today = '2010-12-01';
  expect(rowsOf((await sections('state-ledger'))[0]).at(-1)).toMatch(
    'Current balance||379440|0|40000|339440',
  );
  expect(rowsOf((await sections('reserve-ledger'))[0]).at(-2)).toBe(
    '2010-11-30|Month-end balance|||26000|14000|40000',
  );

  await office.run(adjustPriorYear, {
    fund: CONTRACTS,
    county: CLAY,
    figure: 'earned',
    amount: '800',
    reference: 'Late payment',
  });
  expect([await totals(), rowsOf((await sections('program-summary'))[0])[0]]).toEqual([
    [378_640, 40_000, 338_640],
    'No. 20027 County|22758|13758|9000|15000|0|24000',
  ]);
});

test('a notice about a fund that the State keeps elsewhere is only noted', async () => {
  const { office, allocate, refund, moveAll } = await openState();
  await allocate(100, SUPPLEMENTAL);
  await refund(10, { fund: SUPPLEMENTAL });
  expect((await moveAll()).refusals[0].message).toMatch('has only $0.00');
  await office.run(noteNotices, { noticeIds: (await office.ask(stateLedger)).notices.map(({ id }) => id) });
  expect((await office.ask(stateLedger)).notices).toEqual([]);
});
