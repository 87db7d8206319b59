import { beforeAll, describe, expect, test } from 'vitest';
import { catalog } from '#shared/catalog';
import { certifyPayables, signPayables } from '#shared/finance/certify-and-sign';
import { payables } from '#shared/finance/payables';
import { keyOf } from '#shared/kernel/ids';
import { update } from '#shared/kernel/store/draft';
import { limitAccounts } from '#shared/payments/limit-accounts';
import { workstations } from '#shared/sync/center/tables';
import { Coverage } from './coverage.ts';
import { loadAreas } from './load-areas.ts';
import { simulate } from './simulate.ts';

const MOST_SEEDS_TO_FIND_A_FAULT = 20;

let areas;
beforeAll(async () => {
  areas = await loadAreas();
});

test('FIN-C15 PAY-C17 every promise holds through faults, and a seed replays exactly', async () => {
  const coverage = new Coverage();
  const runs = [];
  for (const seed of [1, 2, 1]) runs.push(await simulate(seed, areas, { coverage, steps: 200 }));
  expect(runs.map(({ failure }) => failure)).toEqual([undefined, undefined, undefined]);
  const [first, second, again] = runs.map(({ world }) => world.fingerprint());
  expect(again).toBe(first);
  expect(second).not.toBe(first);
  expect(coverage.of('syncs', 'cut short')).toBeGreaterThan(0);
  expect(runs[0].world.acknowledged.length).toBeGreaterThan(50);
});

const core = () => areas.filter(({ name }) => ['producers', 'payments', 'payables'].includes(name));

test('PAY-C17 runs get as far as cutting a line at its limit', async () => {
  const coverage = new Coverage();
  const cut = () => coverage.of('reached', 'lines cut by a limit');
  for (let seed = 1; seed <= MOST_SEEDS_TO_FIND_A_FAULT && cut() === 0; seed += 1)
    await simulate(seed, core(), { coverage });
  expect(cut()).toBeGreaterThan(0);
});

describe('FIN-C15 the simulator finds a planted fault', () => {
  async function firstFailure(planted) {
    for (let seed = 1; seed <= MOST_SEEDS_TO_FIND_A_FAULT; seed += 1) {
      const { failure } = await simulate(seed, core(), { planted });
      if (failure) return failure.message;
    }
    return 'Nothing was found';
  }

  /** The product, with these commands' handlers wrapped. */
  function catalogWith(altered, wrap) {
    const commands = new Map(catalog.commands);
    for (const command of altered)
      commands.set(command.name, { ...command, run: (work, input) => wrap(command.run, work, input) });
    return { ...catalog, commands };
  }

  test('a center that does not recognize a repeated command', async () => {
    const beforeServing = (store, { commands: [first] = [] }) =>
      update(store, async (draft) => {
        const sender = first && (await draft.get(workstations, first.workstationId));
        if (sender) draft.put(workstations, { ...sender, lastNumber: first.number - 1 });
      });
    expect(await firstFailure({ beforeServing })).toMatch(/was run \d+ times/);
  });

  test('approval that does not check the amount that was seen', async () => {
    const rules = catalogWith([certifyPayables, signPayables], async (run, work, input) => {
      const items = [];
      for (const item of input.items) {
        const payable = await work.get(payables, keyOf(work.county, item.payableId));
        items.push({ ...item, amount: payable?.amount ?? item.amount });
      }
      return run(work, { ...input, items });
    });
    expect(await firstFailure({ catalog: rules })).toMatch(/nobody saw that amount/);
  });

  test('a calculation that forgets what other lines have used of a limit', async () => {
    const forgetful = (work) => ({
      ...work,
      getMany: (table, keys) => work.getMany(table, table === limitAccounts ? [] : keys),
    });
    const listenersOf = (event) =>
      catalog
        .listenersOf(event)
        .map(({ handle }) => ({ event, handle: (work, payloads) => handle(forgetful(work), payloads) }));
    expect(await firstFailure({ catalog: { ...catalog, listenersOf } })).toMatch(
      /Limit account|over the limit/,
    );
  });
});
