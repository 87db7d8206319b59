import { beforeEach, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { AREAS, catalog } from '#shared/catalog';
import { moveFunds } from '#shared/finance/allot-funds';
import { allotments } from '#shared/finance/funds';
import { createCatalog } from '#shared/kernel/commands/catalog';
import { update } from '#shared/kernel/store/draft';
import { createMemoryStore } from '#shared/kernel/store/memory-store';
import { closeException } from '#shared/office/exception-work';
import { lines } from '#shared/payments/lines';
import { fetchProducer, linkProducer } from '#shared/producers/link-producer';
import { eligibility, producers } from '#shared/producers/records';
import { saveEligibility } from '#shared/producers/save-eligibility';
import { addProducers } from '#shared/producers/save-producer';
import { SyncError } from '#shared/sync/protocol';
import { PAGES_APPLIED_AT_ONCE } from '#shared/sync/workstation/synchronize';
import { Workstation } from '#shared/sync/workstation/workstation';
import { CLAY, CLOUD } from '../../support/desk.ts';
import { createNetwork, settle } from '../../support/network.ts';
import { snapshot } from '../../support/office.ts';

const faulty = {
  name: 'test.faulty',
  title: 'A fault at the center',
  roles: ['clerk'],
  input: z.object({}),
  async run(work) {
    if (work.site === 'center') throw new TypeError('a bug');
  },
};

let network;
let first;
let second;
const cutOff = () => Promise.reject(new SyncError('unreachable', 'cut off'));
const idsAt = async (desk) => (await desk.rows(producers)).map(({ id }) => id);

async function edit(desk, changes) {
  const [before] = await desk.rows(eligibility);
  await desk.run(saveEligibility, {
    records: [{ producerId: 'A', year: 2023, before, after: { ...before, ...changes } }],
  });
}

beforeEach(async () => {
  network = await createNetwork({ rules: createCatalog([...AREAS, { commands: [faulty] }]) });
  [first, second] = [await network.join(CLAY), await network.join(CLAY)];
  await first.program({ limit: '1000' });
  await first.people('A');
  await settle(first, second);
});

describe('pushing', () => {
  test('offline work reaches the center and a second workstation, and empties the outbox', async () => {
    await first.pay('A', 100);
    await first.certifyAndSign();
    expect(await first.workstation.pending()).toHaveLength(3);
    await settle(first, second);
    expect(await first.workstation.pending()).toEqual([]);
    expect(await second.payables('signed')).toMatchObject([{ amount: '100.00' }]);
    expect(await snapshot(second.store)).toEqual(await snapshot(first.store));
  });

  test('PAY-C17 a push whose answer was lost is sent again and applied once', async () => {
    await first.allot('TEST', '5');
    const losing = { ...first.transport, push: (request) => first.transport.push(request).then(cutOff) };
    await expect(first.sync({ transport: losing })).rejects.toThrow('cut off');
    await settle(first);
    expect(await first.rows(allotments)).toMatchObject([{ allotted: '100000005.00' }]);
  });

  test('work saved during a sync is replayed over what was pulled', async () => {
    await second.pay('A', 700, { reference: 'theirs' });
    await second.sync();
    const busy = {
      ...first.transport,
      pull: (request) => first.pay('A', 700).then(() => first.transport.pull(request)),
    };
    await first.sync({ transport: busy });
    expect((await first.rows(lines)).map(({ earned }) => earned)).toEqual(['300.00', '700.00']);
    await settle(first, second);
    expect(await snapshot(second.store)).toEqual(await snapshot(first.store));
  });

  test('a fault in a handler goes to Exceptions and does not block the queue', async () => {
    await first.run(faulty, {});
    await first.people('B');
    await settle(first, second);
    expect(await idsAt(second)).toEqual(['A', 'B']);
    expect(await second.exceptions()).toMatchObject([
      { reason: { message: expect.stringContaining('a bug') } },
    ]);
  });

  test('a gap, a rewritten entry and an unknown token each stop the push', async () => {
    await first.people('B');
    const [next, afterNext] = await first.workstation.pending();
    await expect(first.transport.push({ commands: [afterNext] })).rejects.toThrow(
      `expects entry ${next.number}`,
    );
    await expect(first.transport.push({ commands: [{ ...next, number: 1 }] })).rejects.toThrow(
      'a different entry 1',
    );
    await expect(network.center.push('wrong', { commands: [next] })).rejects.toThrow(
      'does not know this workstation',
    );
  });
});

describe('edits', () => {
  test('two people who change different fields both succeed', async () => {
    await edit(first, { agi: 'Exempt' });
    await edit(second, { ad1026: 'Good Faith' });
    await settle(first, second);
    expect([await first.rows(eligibility), await first.exceptions()]).toMatchObject([
      [{ agi: 'Exempt', ad1026: 'Good Faith' }],
      [],
    ]);
  });

  test('the same field is a visible conflict that keeps all that was typed', async () => {
    await edit(first, { agi: 'Exempt' });
    await edit(second, { agi: 'Not Met', foreign: 'Yes' });
    await settle(first, second);
    expect(await second.rows(eligibility)).toMatchObject([{ agi: 'Exempt', foreign: 'Not Applicable' }]);
    const [exception] = await second.exceptions();
    expect(exception.reason).toMatchObject({
      field: ['records', 0, 'after', 'agi'],
      conflict: { current: 'Exempt' },
    });
    expect(exception.entry.input.records[0].after).toMatchObject({ agi: 'Not Met', foreign: 'Yes' });
    await second.run(closeException, { id: exception.id });
    await settle(second, first);
    expect(await first.exceptions()).toEqual([]);
  });
});

describe('pulling', () => {
  test('a pull that is cut off shows nothing of itself, and resumes where it stopped', async () => {
    const many = Array.from({ length: 2600 }, (_, count) => ({
      businessType: 'individual',
      name: `N${count}`,
    }));
    await first.run(addProducers, { producers: many });
    await first.sync();
    const pages = [];
    const pull = async (request) => {
      pages.push(await second.transport.pull(request));
      return pages.length === 2 ? cutOff() : pages.at(-1);
    };
    await expect(second.sync({ transport: { ...second.transport, pull } })).rejects.toThrow('cut off');
    expect(await idsAt(second)).toEqual(['A']);
    await second.sync({ transport: { ...second.transport, pull } });
    expect([(await idsAt(second)).length, pages.map(({ rows }) => rows.length)]).toEqual([
      2601,
      [2000, 600, 600],
    ]);
  });

  test('a first pull is applied as it comes, resumes after a restart, and allows no work until it ends', async () => {
    const ids = Array.from({ length: PAGES_APPLIED_AT_ONCE + 2 }, (_, count) => `N${count}`);
    await first.people(...ids);
    await first.sync();
    const { rows, ...last } = await first.transport.pull({ cursors: {} });
    // The center's one page, dealt out a row at a time.
    const pageAt = (at) =>
      at === rows.length
        ? { ...last, rows: [] }
        : { ...last, rows: [rows[at]], cursors: { at: at + 1 }, remaining: rows.length - at };
    const store = createMemoryStore();
    const start = () => new Workstation({ store, catalog, clock: network.calendar.clock });
    await start().enroll(second.enrollment);
    const dealing = (end) => ({
      pull: async ({ cursors: { at = 0 } }) => (at === end ? cutOff() : { ...pageAt(at), lastNumber: 0 }),
    });
    await expect(start().sync({ transport: dealing(rows.length) })).rejects.toThrow('cut off');
    expect(await snapshot(store)).toEqual(await snapshot(first.store));
    const request = { name: addProducers.name, input: {}, userId: first.userIds.director, county: CLAY };
    expect((await start().run(request)).refusals[0].message).toContain('not yet fetched');
    expect(await start().sync({ transport: dealing(), audit: true })).toEqual({
      changed: true,
      repaired: false,
    });
    expect(await snapshot(store)).toEqual(await snapshot(first.store));
  });

  test('damaged rows fail the digest and are repaired, and the outbox is kept', async () => {
    const [producer] = await first.rows(producers);
    await update(first.store, async (draft) => {
      draft.put(producers, { ...producer, name: 'Damaged' });
      draft.put(producers, { ...producer, id: 'stray' });
    });
    let isSaved = false;
    const pull = async (request) => {
      if (!isSaved) await first.people('B');
      isSaved = true;
      return first.transport.pull(request);
    };
    expect(await first.sync({ transport: { ...first.transport, pull } })).toMatchObject({ repaired: true });
    expect((await first.rows(producers)).map(({ name }) => name)).toEqual(['A', 'B']);
    await settle(first, second);
    expect(await idsAt(second)).toEqual(['A', 'B']);
  });
});

describe('scope', () => {
  test("a county gets a linked producer's members and limit, but not the other county's payments", async () => {
    const cloud = await network.join(CLOUD);
    await first.people('Private');
    await first.producer('C', { type: 'corporation', members: { A: '1' } });
    await first.pay('A', 400);
    await settle(first, cloud);
    expect(await idsAt(cloud)).toEqual([]);
    await first.run(linkProducer, { producerId: 'C', county: CLOUD });
    await settle(first, cloud);
    const held = await snapshot(cloud.store);
    expect([
      await idsAt(cloud),
      held.eligibility.length,
      held.limitAccounts.length,
      held.lines,
      held.payables,
    ]).toEqual([['A', 'C'], 2, 1, [], []]);
  });

  test('a workstation for two counties holds what they share once, and matches the digest', async () => {
    const both = await network.join(CLAY, { alsoFor: [CLOUD] });
    await first.run(linkProducer, { producerId: 'A', county: CLOUD });
    await settle(first, both);
    expect(await snapshot(both.store)).toEqual(await snapshot(network.store));
  });

  test('FIN-C16 a producer in another county is fetched by tax ID and name, at the center', async () => {
    const cloud = await network.join(CLOUD);
    await first.producer('Z', { taxId: '000-77-0001' });
    await first.sync();
    await cloud.run(fetchProducer, { taxId: '000770001', name: 'Y' });
    await cloud.run(fetchProducer, { taxId: '000-77-0001', name: 'z' });
    await settle(cloud);
    expect([await idsAt(cloud), (await cloud.exceptions()).length]).toEqual([['Z'], 1]);
  });

  test('FIN-C11 funds move between counties at the center', async () => {
    const cloud = await network.join(CLOUD);
    await first.run(moveFunds, { fiscalYear: 2025, accountingCode: 'TEST', amount: '40', toCounty: CLOUD });
    await settle(first, cloud);
    expect([await first.rows(allotments), await cloud.rows(allotments)]).toMatchObject([
      [{ allotted: '99999960.00' }],
      [{ allotted: '40.00' }],
    ]);
  });
});
