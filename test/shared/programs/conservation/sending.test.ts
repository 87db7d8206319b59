import { describe, expect, test } from 'vitest';
import { allotFunds } from '#shared/finance/allot-funds';
import { endDay } from '#shared/finance/closing/commands';
import { taskList } from '#shared/office/tasks';
import { closingStatus } from '#shared/programs/conservation/ledger/queries';
import { queueProgress, sendStcProgress } from '#shared/programs/conservation/sending/progress';
import {
  CONTRACTS,
  EASEMENTS,
  openConservation,
  rowsOf,
  sumsOf,
} from '../../../support/areas/conservation.ts';

describe('the Conservation 305', () => {
  test('CON-C18 example 18: it totals by fund year, and counts what is pending and approved', async () => {
    const { office, enable, allocate, contract, apply, issue, perform, queue305, sections } =
      await openConservation(0);
    for (const [position, amount] of [99_863, 127_568, 92_232, 191_285, 7000].entries()) {
      const primaryFund = `GRP 205001/${2003 + position}`;
      await enable(primaryFund);
      await allocate(amount, primaryFund);
      const id = await contract(position === 4 ? 3000 : amount, [1575], { primaryFund });
      if (position === 0) await perform(await issue(id), 1575);
    }
    for (const acres of [500, 500, 500, 500, 500, 500, 500, 500, 300])
      await apply({ rate: '1', acres: String(acres) });
    office.calendar.today = '2010-06-01';
    await allocate(1);
    await queue305();
    expect(sumsOf((await sections('conservation-305')).at(-2))).toEqual([
      517_948, 513_948, 1575, 1575, 4000, 43_000, 9, 5,
    ]);
  });

  test('CON-C18 example 20: a reprint is the last one queued, and a sent month is never amended', async () => {
    const { office, allocate, queue305, report, sections } = await openConservation(500, '2010-01-12');
    await queue305();
    expect((await sections('conservation-305'))[0].note).toMatch('tracking record');
    office.calendar.today = '2010-02-01';
    expect(await office.ask(closingStatus)).toMatchObject({ monthEnd: '2010-01-31', dueOn: '2010-02-04' });
    expect((await office.ask(taskList)).map(({ id }) => id)).toContain('conservation-305');
    await queue305();
    expect((await office.refusal(queueProgress, { monthEnd: '2010-01-31' })).cure).toMatch('never amended');
    office.calendar.today = '2010-01-29';
    await allocate(70);
    office.calendar.today = '2010-03-10';
    await office.run(sendStcProgress, {});
    expect((await report('conservation-305')).subtitle).toBe('EEB530-R001 · As of 01/31/2010');
    expect(sumsOf((await sections('balances', { to: '2010-01-31' }))[0])[0]).toBe(500);
    expect(sumsOf((await sections('conservation-305', { isMidMonth: true }))[0])[0]).toBe(570);
  });

  test('CON-V21 a ledger that disagrees with the funds engine is left out and listed', async () => {
    const { office, allocate, queue305, sections } = await openConservation(500);
    await office.run(allotFunds, { fiscalYear: 2010, accountingCode: 'GRP 205002', amount: '9' });
    await allocate(100, EASEMENTS);
    office.calendar.today = '2010-06-01';
    await queue305();
    const [listed, , rejected] = await sections('conservation-305');
    expect([rowsOf(listed).length, rejected.title, rowsOf(rejected)[0]]).toEqual([
      1,
      'Rejected ledgers (EEB530-R002)',
      expect.stringContaining('Funds has $109.00'),
    ]);
  });

  test("CON-C19 example 20: the quarter's first end of day queues the file once, and a late one is not merged", async () => {
    const { office, contract, issue, form, sections } = await openConservation(500, '2010-03-29');
    const name = await issue(await contract(400, [400]));
    const endOn = async (today) => {
      office.calendar.today = today;
      await office.run(endDay, {});
      return (await form(name)).transmittedOn;
    };
    expect([await endOn('2010-03-29'), await endOn('2010-05-17'), await endOn('2010-05-18')]).toEqual([
      null,
      '2010-05-17',
      '2010-05-17',
    ]);
    expect((await sections('contract-file')).map(rowsOf)).toEqual([
      [expect.stringContaining('after the 15th')],
      [],
    ]);
    await endOn('2010-07-15');
    expect(rowsOf((await sections('contract-file'))[1])).toEqual([
      `${CONTRACTS}|No. 20027 County|1|1|1|400|0`,
    ]);
  });
});
