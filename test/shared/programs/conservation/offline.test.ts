import fc from 'fast-check';
import { expect, test } from 'vitest';
import { payables } from '#shared/finance/payables';
import { cancelAgreement, reinstateContract } from '#shared/programs/conservation/agreements/end';
import { agreements } from '#shared/programs/conservation/agreements/records';
import { recordAllocation } from '#shared/programs/conservation/ledger/allocations';
import { ledgerEntries } from '#shared/programs/conservation/ledger/entries';
import { allocate } from '#shared/programs/conservation/state/allocate';
import { stateProgress } from '#shared/programs/conservation/state/queries';
import { findViolations } from '#shared/verify/violations';
import { CONTRACTS, conservationOf, openConservation, waiting } from '../../../support/areas/conservation.ts';
import { CLAY, CLOUD } from '../../../support/desk.ts';
import { createNetwork, settle } from '../../../support/network.ts';

async function twoLaptops(allocation = 1000) {
  const network = await createNetwork({ today: '2010-05-03' });
  const desks = [await network.join(CLAY), await network.join(CLAY)];
  const [first, second] = desks.map((desk) => ({
    desk: Object.assign(desk, { year: 2009 }),
    ...conservationOf(desk),
  }));
  await first.setUp();
  if (allocation) await first.allocate(allocation);
  const sync = () => settle(...desks);
  await sync();
  const exceptions = async () => (await first.desk.exceptions()).map(({ reason }) => reason.message);
  return { network, first, second, sync, exceptions };
}

test('CON-V09 two offline workstations cannot obligate the same dollars', async () => {
  const { first, second, sync, exceptions } = await twoLaptops();
  const ids = [await first.contract(0), await first.contract(0)];
  await sync();
  let available = 1000;
  const amounts = fc.sample(fc.tuple(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: 100 })), {
    seed: 8,
    numRuns: 8,
  });
  let refused = 0;
  for (const percents of amounts) {
    const [one, other] = percents.map((percent) => Math.ceil((available * percent) / 100));
    await first.fund(ids[0], one);
    await second.fund(ids[1], other);
    await sync();
    const fits = one + other <= available;
    refused += fits ? 0 : 1;
    available -= fits ? one + other : one;
    expect([Number((await second.balance()).available), (await exceptions()).length]).toEqual([
      available,
      refused,
    ]);
    await first.allocate(500);
    available += 500;
    await sync();
  }
  expect(refused).toBeGreaterThan(0);
});

test('CON-C11 a field laptop goes from application to signed payment with no connection', async () => {
  const { first, second, sync, exceptions } = await twoLaptops();
  const id = await first.contract(1000, [1000]);
  const form = await first.issue(id);
  await first.perform(form, 400);
  await first.desk.certifyAndSign();
  expect((await first.agreement(id)).number).toBeNull();
  await sync();
  await second.finish(form, 500);
  await sync();
  expect([
    (await second.agreement(id)).number,
    (await second.form(form)).controlNumber,
    await exceptions(),
  ]).toEqual(['2010 0001', '2010 0001', []]);
  expect((await second.desk.rows(payables)).map(({ state, amount }) => `${state} ${amount}`).sort()).toEqual([
    'signed 400.00',
    'submitted 500.00',
  ]);
});

test('CON-C11 the same paper keyed on two laptops is paid once, and the second is kept as typed', async () => {
  const { first, second, sync } = await twoLaptops();
  const form = await first.issue(await first.contract(1000, [1000]));
  await sync();
  await first.perform(form, 300);
  await second.perform(form, 300, { extentPerformed: '42' });
  await sync();
  expect(await second.columns()).toBe('1000/1000/300/300/0');
  expect(await second.desk.exceptions()).toMatchObject([
    {
      entry: { input: { change: '300', extentPerformed: '42' } },
      reason: { message: expect.stringContaining('from $0.00 to $300.00') },
    },
  ]);
});

test("CON-C20 a rollover that missed another laptop's work is refused, and late work falls in the new year", async () => {
  const { network, first, second, sync, exceptions } = await twoLaptops();
  const id = await first.contract(600, [600]);
  const form = await first.issue(id);
  await sync();
  await second.fund(id, 100);
  await second.desk.sync();
  await second.perform(form, 50);
  await first.rollOver();
  await first.desk.sync();
  expect(await exceptions()).toEqual([expect.stringContaining('reduction from $400.00 to $300.00')]);
  await first.desk.run(...(await first.rolloverInput()));
  await sync();
  expect([await second.columns(), network.calendar.today]).toEqual(['700/700/50/50/0', '2010-10-01']);
});

test("CON-C22 the State sees each county's totals, and holds none of its records", async () => {
  const { network, first, sync } = await twoLaptops(0);
  const state = await network.join(CLOUD);
  await state.run(allocate, {
    fund: CONTRACTS,
    reference: 'No. 1',
    allocation: '900',
    counties: [{ county: CLAY, amount: '900' }],
  });
  await state.sync();
  await sync();
  await first.postMemos();
  await first.perform(await first.issue(await first.contract(700, [700])), 200);
  network.calendar.today = '2010-06-01';
  await first.queue305();
  await settle(first.desk, state);
  expect((await state.ask(stateProgress)).counties).toMatchObject([
    { hasReported: true, totals: { allocation: '900.00', earned: '200.00' } },
    { hasReported: false },
  ]);
  expect([await state.rows(agreements), await state.rows(ledgerEntries), await state.rows(payables)]).toEqual(
    [[], [], []],
  );
});

test('CON-18 the ledger identity, the reconciliation and the funds engine hold after any sequence of work', async () => {
  const STEPS = [
    'allocate',
    'fund',
    'perform',
    'perform',
    'finish',
    'correct',
    'refund',
    'cancel',
    'reinstate',
    'sign',
    'roll',
  ];
  const step = fc.record({
    name: fc.constantFrom(...STEPS),
    which: fc.integer({ min: 0, max: 1 }),
    amount: fc.integer({ min: -300, max: 500 }),
  });
  const property = fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 20 }), async (steps) => {
    const counter = await openConservation(3000);
    const { office } = counter;
    const forms = [
      await counter.issue(await counter.contract(1000, [900])),
      await counter.issue(await counter.contract(1000, [{ code: '810', amount: '900' }]), 0, {
        primaryId: 'V',
      }),
    ];
    for (const [count, { name, which, amount }] of steps.entries()) {
      const form = forms[which];
      const why = { agreementId: form.agreementId, reason: 'Test' };
      const inputs = {
        allocate: () => [
          recordAllocation,
          { fund: CONTRACTS, amount: String(amount), reference: `Step ${count}` },
        ],
        fund: () => counter.fundingInput(form.agreementId, amount),
        perform: () => counter.performanceInput(form, Math.abs(amount)),
        finish: () => counter.performanceInput(form, Math.abs(amount), { isFinal: true }),
        correct: () => counter.correctionInput(form, amount),
        refund: () => counter.refundInput(amount, { ground: 'correction' }),
        cancel: () => [cancelAgreement, why],
        reinstate: () => [reinstateContract, why],
      };
      if (name === 'roll') await counter.rollOver();
      else if (name !== 'sign') await office.attempt(...(await inputs[name]()));
      else if ((await office.payables()).length > 0) await office.certifyAndSign();
      const {
        allocation = 0,
        approved = 0,
        performed = 0,
        earned = 0,
        available = 0,
        differences = [],
      } = (await counter.balance()) ?? {};
      expect([allocation - approved + Number(performed) - earned, differences]).toEqual([
        Number(available),
        [],
      ]);
    }
    expect(await office.backend.look(CLAY, findViolations)).toEqual([]);
  });
  await fc.assert(property, { seed: 8, numRuns: 15 });
});

test('CON-C3 two laptops that enter one application make one, whatever warnings they accepted', async () => {
  const { first, second, sync, exceptions } = await twoLaptops();
  await first.apply();
  await second.apply();
  await sync();
  expect(await exceptions()).toEqual(['GRP application 2010 0001 has the same producer, land and date.']);
  const [command, input] = second.applicationInput();
  const { conflict } = await second.desk.refusal(command, input);
  await second.desk.run(command, { ...input, seenIds: conflict.current });
  expect(await second.desk.rows(agreements)).toHaveLength(2);
});

test('CON-C8 two laptops that add and pay one year of rent pay it once', async () => {
  const { first, second, sync, exceptions } = await twoLaptops();
  const id = await first.contract(1000);
  await sync();
  for (const laptop of [first, second]) {
    await laptop.desk.run(...(await laptop.linesInput(id, [{ code: '801', amount: '100' }])));
    await laptop.finish(await laptop.issue(id), 100);
  }
  await sync();
  expect(await exceptions()).toContain('Someone else has added practice 801 for 2010.');
  expect(await waiting(second.desk)).toEqual(['A 100']);
});
