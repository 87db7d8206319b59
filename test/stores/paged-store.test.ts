import { Dexie } from 'dexie';
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { newKey } from '#shared/kernel/secrecy/cipher';
import { update } from '#shared/kernel/store/draft';
import { createMemoryStore } from '#shared/kernel/store/memory-store';
import { createPagedStore } from '#shared/kernel/store/paged-store';
import { DamagedRowError } from '#shared/kernel/store/port';
import { defineTable } from '#shared/kernel/store/table';
import { openDexieStore } from '../../renderer/workstation/dexie-store.ts';
import { createMemoryShelf } from '../support/shelf.ts';
import { describeStoreContract } from './contract.ts';

/** A few rows fill a page, so that splitting and emptying are common. */
const TINY = 120;
const notes = defineTable({
  name: 'notes',
  key: ({ id }) => id,
  indexes: { size: ({ text }) => [`${text.length % 3}`] },
});
const write = (store, entries) =>
  update(store, async (draft) => {
    for (const [id, text] of entries) draft.set(notes, id, text === null ? undefined : { id, text });
  });
const many = (text) => Array.from({ length: 40 }, (_, count) => [`n${count}`, text]);
const all = (reader) => reader.scan(notes);

describeStoreContract('paged', async () => createPagedStore(createMemoryShelf(), TINY));

test('it answers as the memory store does after any writes, as does a reader that began before them', async () => {
  const id = fc.stringMatching(/^[abc]{1,3}$/);
  const commit = fc.array(fc.tuple(id, fc.option(fc.string({ maxLength: 150, size: 'max' }), { freq: 2 })), {
    maxLength: 25,
    size: 'max',
  });
  const range = fc.record(
    { prefix: fc.constantFrom('', 'a', 'bc', 'd'), after: id, limit: fc.nat(9) },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(fc.array(fc.tuple(commit, range, fc.array(id))), async (steps) => {
    const shelf = createMemoryShelf();
    const [paged, model] = [createPagedStore(shelf, TINY), createMemoryStore()];
    const earlier = [];
    for (const [entries, within, keys] of steps) {
      const look = async (reader) => [
        await reader.scan(notes, within),
        await reader.getMany(notes, keys),
        await reader.find(notes, 'size', ['0', '2']),
      ];
      for (const store of [paged, model]) await write(store, entries);
      const expected = await model.read(look);
      expect(await createPagedStore(shelf, TINY).read(look)).toEqual(expected);
      earlier.push({ reader: await paged.read(async (reader) => reader), look, expected });
    }
    for (const { reader, look, expected } of earlier) expect(await look(reader)).toEqual(expected);
    await write(
      paged,
      (await model.read(all)).map((note) => [note.id, null]),
    );
    expect([...shelf.texts.keys()]).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a page that a commit replaces while it is being read is neither shown to that reader nor kept', async () => {
  const shelf = createMemoryShelf();
  await write(createPagedStore(shelf, TINY), many('old'));
  let isInterrupted = false;
  async function read(names) {
    const texts = await shelf.read(names);
    if (isInterrupted || !names[0].includes('#')) return texts;
    isInterrupted = true;
    await write(store, many('new'));
    return texts;
  }
  const store = createPagedStore({ ...shelf, read }, TINY);
  const texts = async () => new Set((await store.read(all)).map(({ text }) => text));
  expect([await texts(), await texts()]).toEqual([new Set(['old']), new Set(['new'])]);
});

test('readers that want the same pages at once have them read once', async () => {
  const shelf = createMemoryShelf();
  await write(createPagedStore(shelf, TINY), many('old'));
  const asked = [];
  const read = (names) => asked.push(...names) && shelf.read(names);
  const store = createPagedStore({ ...shelf, read }, TINY);
  expect(await Promise.all([store.read(all), store.read(all)])).toMatchObject([
    { length: 40 },
    { length: 40 },
  ]);
  expect(asked).toEqual([...new Set(asked)]);
});

test('a commit that the disk refuses leaves nothing behind, and the next one is whole', async () => {
  const shelf = createMemoryShelf();
  let isFull = false;
  const store = createPagedStore(
    { ...shelf, write: (...pages) => (isFull ? Promise.reject(new Error('full')) : shelf.write(...pages)) },
    TINY,
  );
  await write(store, [['a', 'kept']]);
  isFull = true;
  await expect(write(store, many('lost'))).rejects.toThrow('full');
  expect(await store.read(all)).toEqual([{ id: 'a', text: 'kept' }]);
  isFull = false;
  await write(store, many('saved'));
  expect(await store.read(all)).toHaveLength(41);
});

test('changing one row of many reads and writes a few pages', async () => {
  const shelf = createMemoryShelf();
  await write(createPagedStore(shelf, TINY), many('old'));
  shelf.touched.length = 0;
  await write(createPagedStore(shelf, TINY), [['n17', 'new']]);
  expect(shelf.touched).toEqual(['notes', expect.stringMatching(/^notes#/), shelf.touched[1]]);
});

describe('in IndexedDB', () => {
  async function saved() {
    const [options, key] = [{ indexedDB: new IDBFactory(), IDBKeyRange }, newKey()];
    const store = await openDexieStore('test', key, options);
    await write(store, [['a-secret-key', 'a secret text']]);
    await store.close();
    const pages = (await new Dexie('test', options).open()).table('pages');
    return { pages, reopen: async (typed = key) => (await openDexieStore('test', typed, options)).read(all) };
  }

  test('no row, key or index value rests in clear, and only the right key opens them', async () => {
    const { pages, reopen } = await saved();
    const atRest = (await pages.toArray()).map(({ name, body }) => `${name} ${Buffer.from(body)}`);
    expect([atRest.length, atRest.join().includes('secret')]).toEqual([4, false]);
    expect(await reopen()).toHaveLength(1);
    await expect(reopen(newKey())).rejects.toThrow(DamagedRowError);
  });

  test.each([
    ['lost', (pages) => pages.delete('notes#1')],
    [
      'swapped for another',
      async (pages) => pages.put({ ...(await pages.get('notes:size#1')), name: 'notes#1' }),
    ],
    [
      'cut short',
      (pages) => pages.get('notes#1', (page) => pages.put({ ...page, body: page.body.slice(1) })),
    ],
  ])('a page that is %s is reported as damage', async (_how, harm) => {
    const { pages, reopen } = await saved();
    await harm(pages);
    await expect(reopen()).rejects.toThrow(DamagedRowError);
  });
});
