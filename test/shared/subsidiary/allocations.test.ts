import { describe, expect, test } from 'vitest';
import { combinations } from '#shared/producers/records';
import { decombineProducers } from '#shared/producers/save-combination';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { allocateLimit, stopAllocating } from '#shared/subsidiary/allocation/allocate';
import { answerControlRequest, requestControlChange } from '#shared/subsidiary/control';
import { setOfficeZip } from '#shared/subsidiary/office-zips';
import {
  activate,
  allocate,
  allocation,
  combine,
  fileReportRows,
  setsAt,
  standingOf,
  twoCounties,
  withMax,
} from '../../support/areas/subsidiary.ts';
import { CLAY, CLOUD, cuts } from '../../support/desk.ts';
import { createOffice } from '../../support/office.ts';

const CO_OP = '20803';

describe('through 2008', () => {
  test('SUB-C1 SUB-C7 SUB-C19 a farm in a second county brings a set, the nearest office as control, and equal parts', async () => {
    async function meanwhile({ clay, cloud, sync }) {
      expect((await standingOf(clay, 'Max')).status).toBe('Active');
      await clay.run(setOfficeZip, { zip: '14810' });
      await cloud.run(setOfficeZip, { zip: '14454' });
      await sync();
    }
    const { clay } = await withMax(2007, { meanwhile });
    expect(await standingOf(clay, 'Max')).toMatchObject({
      status: 'Active, multicounty',
      controlCounty: CLOUD,
    });
    expect(await setsAt(clay)).toEqual({ Max: { control: CLOUD, [CLAY]: 500, [CLOUD]: 500 } });
    expect(await fileReportRows(clay, 'multicounty')).toEqual([
      ['Max', 'Individual', 'Clay County, Cloud County', 'Cloud County'],
    ]);
    const { parts } = (await standingOf(clay, 'Max')).limitation.limits.find(({ group }) => group === 'TEST');
    expect(parts).toEqual([{ county: 'Clay County', amount: '500.00', used: '0.00', left: '500.00' }]);
  });

  test('SUB-C9 PAY-C17 inside its allocation each county signs offline, and a reallocation pays what was cut', async () => {
    const { clay, cloud, sync } = await withMax(2007);
    const [big] = [await cloud.pay('Max', 800), await clay.pay('Max', 200)];
    expect(big.reductions).toMatchObject([
      { amount: '300.00', detail: "Only $500.00 of this county's $500.00 allocation was left." },
    ]);
    for (const desk of [clay, cloud]) await desk.certifyAndSign();
    await sync();
    expect([await clay.payables('signed'), await cloud.payables('signed')]).toMatchObject([
      [{ amount: '200.00' }],
      [{ amount: '500.00' }],
    ]);
    await allocate(clay, 'Max', { [CLAY]: 200, [CLOUD]: 800 });
    await sync();
    expect(await cloud.payables()).toMatchObject([{ amount: '300.00' }]);
    expect((await fileReportRows(cloud, 'changes')).map((row) => row.slice(3, 5))).toContainEqual([
      'Cloud County: TEST $500.00; controlled by Clay County',
      'Cloud County: TEST $800.00; controlled by Clay County',
    ]);
  });

  test('SUB-C9 SUB-V6 SUB-V7 a reallocation that is unsound is refused, with the reason', async () => {
    const { clay, cloud, sync } = await withMax(2007);
    await cloud.pay('Max', 300);
    await activate(clay, 'Max', CO_OP);
    await sync();
    const why = async (desk, ...rest) =>
      (await desk.refusal(allocateLimit, allocation(desk, 'Max', ...rest))).message;
    expect(await why(cloud, { [CLOUD]: 1000 })).toContain('Only the control county');
    expect(await why(clay, { [CLAY]: 600, [CLOUD]: 401 })).toBe(
      'This is $1.00 more than the $1,000.00 limit allows.',
    );
    expect(await why(clay, { [CLAY]: 701, [CLOUD]: 299 })).toBe('This county has already charged $300.00.');
    expect(await why(clay, { [CLAY]: 1000 })).toContain('must be given a part');
    expect(await why(clay, { [CLAY]: 0.5, [CLOUD]: 300 })).toBe('Use whole dollars.');
    expect(await why(clay, { [CLOUD]: 300, [CO_OP]: 1 })).toBe('A co-op shares only in price support.');
    expect(await why(clay, { [CLAY]: 1 }, 'MLA')).toBe('There is no MLA limit in 2007.');
    expect((await setsAt(clay, 'REG/PS')).Max).toEqual({
      control: CLAY,
      [CLAY]: 25000,
      [CLOUD]: 25000,
      [CO_OP]: 25000,
    });
  });

  test('SUB-C19 an allocation that arrives below payments takes nothing back, pays no more, and tells the county', async () => {
    let paid;
    async function meanwhile({ clay, sync }) {
      paid = await clay.pay('Max', 900);
      await sync();
    }
    const { clay, cloud } = await withMax(2007, { meanwhile });
    expect((await clay.line(paid)).earned).toBe('900.00');
    expect((await clay.pay('Max', 50, { reference: 'R2' })).earned).toBe('0.00');
    expect((await clay.exceptions()).map(({ title }) => title)).toEqual([
      'Allocation is below what was paid',
    ]);
    await cloud.pay('Max', 500);
    expect(await cloud.payables()).toMatchObject([{ amount: '100.00', provisional: true }]);
  });

  test('SUB-C10 SUB-C19 Notice PL-164: a set that lapses and returns has its control county and amounts', async () => {
    const { clay, cloud, sync } = await twoCounties(2007);
    await clay.producer('A', { counties: [CLAY, CLOUD] });
    await clay.people('B');
    for (const id of ['A', 'B']) await activate(clay, id);
    await combine(clay, 'A', 'B');
    await activate(clay, 'A', CLOUD);
    await sync();
    await allocate(clay, 'A', { [CLAY]: 100, [CLOUD]: 900 });
    const { id } = await clay.run(requestControlChange, {
      producerId: 'A',
      year: 2007,
      of: 'combination',
      to: CLOUD,
    });
    await sync();
    await cloud.run(answerControlRequest, { id, state: 'accepted' });
    await activate(cloud, 'A', CLOUD, false);
    await sync();
    expect([await setsAt(clay), (await clay.rows(combinations)).length]).toEqual([{}, 1]);
    await clay.people('C');
    await combine(clay, 'C', 'B');
    await activate(cloud, 'A');
    await sync();
    expect(await setsAt(clay)).toEqual({ 'A B C': { control: CLOUD, [CLAY]: 100, [CLOUD]: 900 } });
  });

  test('SUB-C10 SUB-C12 examples 13, 16 and 17: accounts merge, and split with a copy each', async () => {
    const clay = await createOffice({ year: 2007 });
    await clay.neighbor(CLOUD);
    await clay.program({ limit: '1000' });
    for (const id of ['A', 'B', 'C', 'D']) {
      await clay.producer(id, { counties: [CLAY, CLOUD] });
      for (const county of id === 'D' ? [CLAY] : [CLAY, CLOUD]) await activate(clay, id, county);
    }
    await combine(clay, 'A', 'B');
    await combine(clay, 'C', 'D');
    await allocate(clay, 'C', { [CLAY]: 700, [CLOUD]: 200 });
    const surviving = (await clay.rows(combinations)).find(({ producerIds }) => producerIds.includes('C'));
    await combine(clay, 'A', 'C');
    const parts = { control: CLAY, [CLAY]: 700, [CLOUD]: 200 };
    expect(await clay.rows(combinations)).toMatchObject([
      { account: surviving.account, producerIds: ['A', 'B', 'C', 'D'] },
    ]);
    expect(await setsAt(clay)).toEqual({ 'A B C D': parts });
    await clay.run(decombineProducers, { ...surviving, producerId: 'A' });
    expect(await setsAt(clay)).toEqual({ A: parts, 'B C D': parts });
    await clay.run(decombineProducers, surviving);
    expect(await setsAt(clay)).toEqual({ A: parts, B: parts, C: parts });
  });
});

describe('from 2009', () => {
  test('SUB-C9 PAY-C17 a limit is divided only while the control county chooses', async () => {
    const { clay, cloud, sync } = await withMax(2023);
    expect(await setsAt(clay)).toEqual({});
    await allocate(clay, 'Max', { [CLAY]: 700, [CLOUD]: 300 });
    await clay.pay('Max', 100);
    expect(await clay.payables()).toMatchObject([{ provisional: true }]);
    await sync();
    const line = await cloud.pay('Max', 500);
    expect([cuts(line), await cloud.payables()]).toMatchObject([
      ['Max LIMIT 200.00'],
      [{ provisional: false }],
    ]);
    await clay.run(stopAllocating, { producerId: 'Max', year: 2023, group: 'TEST' });
    await sync(cloud, clay);
    expect([(await cloud.line(line)).earned, await setsAt(cloud)]).toEqual(['500.00', {}]);
  });

  test('SUB-C8 SUB-C5 SUB-V5 SUB-V8 control moves when the center has the acceptance, and income goes with it', async () => {
    const { clay, cloud, sync } = await withMax(2023);
    const max = { producerId: 'Max', year: 2023 };
    const before = (await standingOf(cloud, 'Max')).years[0].record;
    const income = { records: [{ ...max, before, after: { ...before, agi: 'Not Met' } }] };
    expect((await cloud.refusal(saveEligibility, income)).message).toContain(
      'Only the control county (20027)',
    );
    expect((await clay.refusal(requestControlChange, { ...max, to: CO_OP })).message).toBe(
      'A co-op cannot be the control county.',
    );
    expect((await cloud.refusal(requestControlChange, { ...max, to: CLAY })).message).toContain(
      'Only the control county',
    );
    const first = await clay.run(requestControlChange, { ...max, to: CLOUD });
    await sync();
    await clay.run(answerControlRequest, { ...first, state: 'canceled' });
    await cloud.run(answerControlRequest, { ...first, state: 'accepted' });
    await sync();
    expect((await cloud.exceptions()).map(({ reason }) => reason.message)).toEqual([
      'This request was already canceled.',
    ]);

    const second = await clay.run(requestControlChange, { ...max, to: CLOUD });
    await sync();
    await cloud.run(answerControlRequest, { ...second, state: 'accepted' });
    expect((await standingOf(cloud, 'Max')).controlCounty).toBe(CLAY);
    await allocate(clay, 'Max', { [CLAY]: 1000, [CLOUD]: 0 });
    await sync(cloud, clay);
    expect([(await standingOf(clay, 'Max')).controlCounty, await setsAt(clay)]).toEqual([CLOUD, {}]);
    expect((await clay.exceptions())[0].reason.message).toContain('Only the control county (20029)');
    await cloud.run(saveEligibility, income);
  });

  test('SUB-C12 a combination is honored at once, and is pending until the center numbers it', async () => {
    const { clay, sync } = await twoCounties(2023);
    await clay.people('A', 'B');
    await combine(clay, 'A', 'B');
    await clay.pay('A', 900);
    expect((await clay.pay('B', 900)).earned).toBe('100.00');
    expect((await fileReportRows(clay, 'combinations'))[0]).toEqual(['Pending', 'A', '', 'Spouses']);
    await combine(clay, 'B', 'A');
    await sync();
    expect((await clay.rows(combinations)).map(({ account }) => account)).toEqual([
      expect.stringMatching(/^23\d{7}$/),
    ]);
  });

  test('SUB-V9 a pending combination can be ended but not changed', async () => {
    const { clay, sync } = await twoCounties(2023);
    await clay.people('A', 'B', 'C', 'D');
    await combine(clay, 'A', 'B', 'C');
    const [pending] = await clay.rows(combinations);
    await expect(combine(clay, 'A', 'D')).rejects.toThrow('pending at the center');
    expect((await clay.refusal(decombineProducers, { ...pending, producerId: 'C' })).field).toEqual([
      'producerId',
    ]);
    await clay.run(decombineProducers, pending);
    await combine(clay, 'A', 'B');
    await sync();
    await combine(clay, 'A', 'D');
    await sync();
    expect([await clay.rows(combinations), await clay.exceptions()]).toMatchObject([
      [{ producerIds: ['A', 'B', 'D'] }],
      [],
    ]);
  });
});
