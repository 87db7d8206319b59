import { describe, expect, test } from 'vitest';
import { reserveStatus } from '#shared/finance/allotments/reserves';
import { update } from '#shared/kernel/store/draft';
import { openOffice } from '#shared/office/offices';
import { recordAllocation } from '#shared/programs/conservation/ledger/allocations';
import { progressReports } from '#shared/programs/conservation/sending/records';
import { adjustPriorYear, allocate } from '#shared/programs/conservation/state/allocate';
import { queueStateProgress, stateReports } from '#shared/programs/conservation/state/progress';
import { stateLedger, stateProgress } from '#shared/programs/conservation/state/queries';
import { deleteReserve, saveDistricts, saveReserve } from '#shared/programs/conservation/state/reserves';
import { moveToReserve, noteNotices } from '#shared/programs/conservation/state/returns';
import { rollOverState } from '#shared/programs/conservation/state/rollover';
import {
  CONTRACTS,
  EASEMENTS,
  openConservation,
  rowsOf,
  SUPPLEMENTAL,
  sumsOf,
} from '../../../support/areas/conservation.ts';
import { CLAY } from '../../../support/desk.ts';

const COUNTIES = [CLAY, '20031', '20033', '20035', '20037', '20039'];

/** The first county's office, which is the State's too, with reserve CS01 and so many counties in all. */
async function openState(count = 1) {
  const counter = await openConservation(0);
  const { office } = counter;
  for (const county of COUNTIES.slice(1, count))
    await office.run(openOffice, { county, name: `No. ${county}` });
  const addReserve = async (name, program = 'GRP') => (await office.run(saveReserve, { program, name })).id;
  const reserveId = await addReserve('CS01');
  let batches = 0;
  const batchInput = (allocation, reserve, amounts = [], more = {}) => {
    batches += 1;
    const counties = amounts.flatMap((amount, position) =>
      amount ? [{ county: COUNTIES[position], amount: String(amount) }] : [],
    );
    const reserves = reserve ? [{ reserveId, amount: String(reserve) }] : [];
    return [
      allocate,
      {
        fund: CONTRACTS,
        reference: `Batch ${batches}`,
        allocation: String(allocation),
        reserves,
        counties,
        ...more,
      },
    ];
  };
  return {
    ...counter,
    reserveId,
    addReserve,
    batchInput,
    batch: (...given) => office.run(...batchInput(...given)),
    /** The State's allocation, its C/S reserves and its counties. */
    async totals() {
      const { allocation, costShare, inCounties } = (await office.ask(stateLedger)).funds[0];
      return [allocation, costShare, inCounties].map(Number);
    },
    async moveAll() {
      return office.attempt(moveToReserve, {
        reserveId,
        noticeIds: (await office.ask(stateLedger)).notices.map(({ id }) => id),
      });
    },
    /** Files a county's report with figures from the handbook, which no sound ledger here would give. */
    received(position, period, columnsByFund) {
      const rows = Object.entries(columnsByFund).map(([fund, columns]) => {
        const [allocation, approved = 0, performed = 0, earned = 0] = columns;
        const figures = {
          allocation,
          approved,
          performed,
          earned,
          available: allocation - approved + performed - earned,
          pendingAmount: 0,
        };
        return {
          fund,
          ...Object.fromEntries(Object.entries(figures).map(([name, amount]) => [name, `${amount}.00`])),
          pendingCount: 0,
          approvedCount: 0,
        };
      });
      const report = {
        state: '20',
        county: COUNTIES[position],
        period,
        asOf: period,
        queuedOn: period,
        rows,
        rejected: [],
      };
      return update(office.store, async (draft) => draft.put(progressReports, report));
    },
  };
}

describe('allocations', () => {
  test('CON-C21 example 21: a batch leaves nothing undistributed, and a transfer leaves the totals alone', async () => {
    const { office, batch, batchInput, totals, isSound } = await openState(6);
    const counties = [40_000, 40_000, 40_000, 40_000, 40_000, 30_000];
    expect((await office.refusal(...batchInput(250_000, 19_000, counties))).message).toBe(
      '$1,000.00 is left undistributed.',
    );
    expect(
      (await office.refusal(...batchInput(250_000, 20_000, counties, { countyTotal: '220000' }))).field,
    ).toEqual(['countyTotal']);
    await batch(250_000, 20_000, counties, { countyTotal: '230000' });
    await batch(0, 0, [35_000, -35_000]);
    expect(await totals()).toEqual([250_000, 20_000, 230_000]);
    expect((await office.refusal(...batchInput(-20_001, -20_001))).message).toMatch(
      'CS01 has only $20,000.00',
    );
    expect((await office.refusal(...batchInput(1, 1, [], { reference: 'Batch 3' }))).field).toEqual([
      'reference',
    ]);
    await batch(-5000, -5000);
    expect([await totals(), (await office.ask(reserveStatus)).reserves[0].available]).toEqual([
      [245_000, 15_000, 230_000],
      '15000.00',
    ]);
    await isSound();
  });

  test('CON-C21 example 21: a State gives back its reserve', async () => {
    const { batch, totals } = await openState();
    await batch(100_000, 5000, [95_000]);
    await batch(-5000, -5000);
    expect(await totals()).toEqual([95_000, 0, 95_000]);
  });

  test('CON-C21 example 22: each county that changes gets a memo', async () => {
    const { batch, sections } = await openState(5);
    await batch(346_219, 0, [123_100, 81_395, 23_400, 117_324, 1000]);
    await batch(50_000, 0, [25_000, -15_000, 10_000, 30_000]);
    const [list, ...memos] = await sections('allocation-memos');
    expect([sumsOf(list), memos.map(rowsOf)[1], memos.length]).toEqual([
      [345_219, 65_000, 15_000, 395_219],
      ['No. 20031 County|81395|0|15000|66395'],
      4,
    ]);
  });

  test('CON-C14 CON-C21 the county posts the memo, and neither side can use what the other has', async () => {
    const { office, batch, batchInput, postMemos, contract, fundingInput, columns } = await openState();
    await batch(1000, 0, [1000]);
    expect(
      (await office.refusal(recordAllocation, { fund: CONTRACTS, amount: '1000', reference: 'Paper' }))
        .message,
    ).toMatch('State office keeps');
    await postMemos();
    const id = await contract(600);
    expect((await office.refusal(...batchInput(0, 401, [-401]))).message).toMatch('only $400.00');
    await batch(0, 300, [-300]);
    expect((await office.refusal(...(await fundingInput(id, 101)))).message).toMatch(
      'Only $100.00 can be obligated',
    );
    await postMemos();
    expect(await columns()).toBe('700/600/0/0/100');
  });

  test('CON-C21 example 23: a refund goes from its county to a reserve', async () => {
    const { batch, postMemos, refund, moveAll, totals, balance } = await openState(2);
    await batch(388_900, 0, [66_000, 322_900]);
    await postMemos();
    await refund(7854);
    await moveAll();
    expect([await totals(), (await balance()).obligable]).toEqual([[388_900, 7854, 381_046], '66000.00']);
    await postMemos();
    expect(await balance()).toMatchObject({ allocation: '58146.00', obligable: '66000.00' });
  });

  test('CON-30 a refund goes to no other county', async () => {
    const { office, batch, batchInput, postMemos, contract, refund } = await openState(2);
    await batch(1000, 0, [1000]);
    await postMemos();
    await contract(900);
    await refund(50);
    expect((await office.refusal(...batchInput(0, 0, [-101, 101]))).message).toMatch('no other county');
    await batch(0, 0, [-100, 100]);
  });

  test('CON-C21 CON-31 reserves are named by rule, renamed, and deleted only when empty', async () => {
    const { office, reserveId, addReserve, batch } = await openState();
    const refusalOf = async (name, more) =>
      (await office.refusal(saveReserve, { program: 'GRP', name, ...more })).message;
    expect([
      await refusalOf('XX1'),
      await refusalOf('CS12345'),
      await refusalOf('cs01'),
      await refusalOf('TA1'),
    ]).toEqual(['Use CS', 'Use CS', 'already', 'no TA'].map((words) => expect.stringContaining(words)));
    for (const count of [1, 2, 3, 4, 5]) await addReserve(`TA${count}`, 'CRP');
    expect(await refusalOf('TA6', { program: 'CRP' })).toMatch('at most 5');
    await office.run(saveReserve, { reserveId, program: 'GRP', name: 'CSMAIN' });
    await batch(10, 10);
    expect((await office.refusal(deleteReserve, { reserveId })).message).toMatch('CSMAIN holds $10.00');
    await batch(-10, -10);
    await office.run(deleteReserve, { reserveId });
    expect((await office.ask(stateLedger)).reserves.map(({ program }) => program)).not.toContain('GRP');
  });
});

describe('progress', () => {
  test("CON-C22 the State waits for every county unless it has a reason, and sends a missing county's last data", async () => {
    const { office, queue305, received, sections } = await openState(4);
    await received(1, '2010-02-28', { [CONTRACTS]: [5] });
    await queue305();
    const [missing] = await sections('not-yet-reported');
    expect([rowsOf(missing)[0], missing.note]).toEqual([
      '20031|No. 20031 County|2010-02-28',
      'Received from 1 of 4 counties.',
    ]);
    const monthEnd = '2010-04-30';
    expect((await office.refusal(queueStateProgress, { monthEnd })).message).toMatch(
      'Still to report: No. 20031',
    );
    expect((await office.refusal(queueStateProgress, { monthEnd, excuse: 'few' })).message).toBe(
      '3 counties are missing.',
    );
    await received(2, monthEnd, {});
    await office.run(queueStateProgress, { monthEnd, excuse: 'few' });
    expect((await office.rows(stateReports))[0].sent.map(({ period }) => period)).toEqual([
      monthEnd,
      '2010-02-28',
      monthEnd,
    ]);
    expect((await office.refusal(queueStateProgress, { monthEnd, excuse: 'few' })).message).toMatch(
      'no county has reported since',
    );
    expect(rowsOf((await sections('state-305'))[0])[0]).toMatch('No. 20031 County ##|5');
  });

  test('CON-C22 example 26: only differences are listed', async () => {
    const { office, batch, received, sections } = await openState(4);
    await batch(55_792, 0, [36_900, 18_792, 0, 100]);
    office.calendar.today = '2010-06-02';
    await batch(9, 0, [0, 0, 0, 9]);
    for (const [position, allocation] of [31_900, 17_656, 10_000, 100].entries())
      await received(position, position === 1 ? '2010-04-30' : '2010-05-31', { [CONTRACTS]: [allocation] });
    expect(rowsOf((await sections('differences'))[0]).map((row) => row.split('County')[1])).toEqual([
      '|$31,900.00|$36,900.00|5000',
      ' ##|$17,656.00|$18,792.00|1136',
      '|$10,000.00|*****|10000',
    ]);
  });

  test("CON-C22 example 27: progress by district, which changes from the next month's report", async () => {
    const { office, received, sections } = await openState(2);
    const place = (...districts) =>
      office.run(saveDistricts, {
        after: {
          listsByDistrict: true,
          districts: districts.map((district, position) => ({ county: COUNTIES[position], district })),
        },
      });
    await place('2', '1');
    await received(0, '2010-04-30', { [CONTRACTS]: [640_724, 79_454, 41_865, 41_123] });
    await received(1, '2010-04-30', { [CONTRACTS]: [1_156_395, 321_836, 141_279, 132_751] });
    await place('1', '1');
    const [summary] = await sections('progress', { isSummary: true });
    expect([rowsOf(summary)[1], sumsOf(summary)]).toEqual([
      '2|640724|79454|41865|41123|562012|37589',
      [1_797_119, 401_290, 183_144, 173_874, 1_405_099, 218_146],
    ]);
    expect((await office.ask(stateProgress)).counties.map(({ county }) => county)).toEqual(['20031', CLAY]);
    expect(rowsOf((await sections('progress', { isSummary: true, month: '2010-05-31' }))[0])).toHaveLength(1);
  });

  test('CON-C22 example 28: the allocation summary', async () => {
    const { office, batch, received, sections } = await openState();
    await batch(577_000, 70_000, [507_000]);
    await batch(316_000, 56_000, [260_000], { fund: EASEMENTS });
    office.calendar.today = '2010-06-02';
    await received(0, '2010-05-31', {
      [CONTRACTS]: [507_000, 507_000, 9, 9],
      [EASEMENTS]: [250_000, 200_000],
    });
    expect(rowsOf((await sections('allocation-summary'))[0])).toEqual([
      `${CONTRACTS}|577000|507000|0|70000|0|507000|70000`,
      `${EASEMENTS}|316000|250000|0|56000|10000|200000|116000`,
    ]);
  });
});

describe("the State's year end", () => {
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
      isSound,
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
    await isSound();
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
});
