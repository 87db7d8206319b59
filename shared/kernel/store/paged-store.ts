import { groupBy, indexBy } from '../collections.ts';
import { Pages, type PageWriter, type Shelf, type Snapshot } from './pages.ts';
import type { Change, Reader, Store } from './port.ts';
import { createQueue } from './queue.ts';
import { inKeyOrder } from './row-set.ts';
import { PAGE_CHARACTERS, SortedFile } from './sorted-file.ts';
import type { Table } from './table.ts';

type Open = (table: Table, index?: string) => Promise<SortedFile>;

/** An index entry's key is this and then the row's key. The quotes keep one value from starting another. */
function entryPrefixOf(value: string): string {
  return JSON.stringify(value);
}

/**
 * Keeps each table, and each index, as a sorted file of pages. IndexedDB and a cipher charge by the record far
 * more than by the byte, so dozens of rows cost little more than one. It must be its shelf's only writer.
 */
export function createPagedStore<Packed>(shelf: Shelf<Packed>, pageSize = PAGE_CHARACTERS): Store {
  const pages = new Pages(shelf);
  const inTurn = createQueue();

  function openOn(snapshot: Snapshot): Open {
    return (table, index) =>
      SortedFile.open(index ? `${table.name}:${index}` : table.name, snapshot, pageSize);
  }

  return {
    read: async (look) => look(readerOn(openOn(pages.snapshot('reading')))),
    transact: (decide) =>
      inTurn(async () => {
        const open = openOn(pages.snapshot('writing'));
        const { changes, value } = await decide(readerOn(open));
        if (changes.length > 0) await pages.commit((write) => writeChanges(open, changes, write));
        return value;
      }),
    close: () => inTurn(() => shelf.close()),
  };
}

function readerOn(open: Open): Reader {
  async function getMany<Row>(table: Table<Row>, keys: Iterable<string>): Promise<Map<string, Row>> {
    const found = new Map<string, Row>();
    await (await open(table)).get(keys, (key, json) => found.set(key, JSON.parse(json)));
    return found;
  }

  return {
    getMany,
    async scan<Row>(table: Table<Row>, { prefix = '', after = '', limit = Number.POSITIVE_INFINITY } = {}) {
      const rows: Row[] = [];
      const from = after >= prefix && after !== '' ? `${after}\0` : prefix;
      await (await open(table)).scan([{ prefix, from }], limit, (_key, json) => rows.push(JSON.parse(json)));
      return rows;
    },
    async find(table, index, values) {
      const spans = values.map(entryPrefixOf).map((prefix) => ({ prefix, from: prefix }));
      const keys = new Set<string>();
      const entries = await open(table, index);
      await entries.scan(spans, Number.POSITIVE_INFINITY, (key, _value, { prefix }) =>
        keys.add(key.slice(prefix.length)),
      );
      return inKeyOrder(await getMany(table, keys));
    },
  };
}

async function writeChanges(open: Open, changes: readonly Change[], write: PageWriter): Promise<void> {
  for (const ofTable of groupBy(changes, ({ table }) => table.name).values()) {
    const { table } = ofTable[0] as Change;
    const byKey = indexBy(ofTable, ({ key }) => key);
    await (await open(table)).edit(byKey.keys(), (key) => JSON.stringify(byKey.get(key)?.after), write);
    for (const index of table.indexes) {
      const entries = changedEntries(index, ofTable);
      if (entries.size > 0)
        await (await open(table, index)).edit(entries.keys(), (key) => entries.get(key), write);
    }
  }
}

/** An entry that is added has an empty value, and one that is removed has none. */
function changedEntries(index: string, changes: readonly Change[]): Map<string, '' | undefined> {
  const entries = new Map<string, '' | undefined>();
  for (const { table, key, before, after } of changes) {
    const was = before === undefined ? [] : table.valuesIn(index, before);
    const is = after === undefined ? [] : table.valuesIn(index, after);
    for (const value of was) if (!is.includes(value)) entries.set(entryPrefixOf(value) + key, undefined);
    for (const value of is) if (!was.includes(value)) entries.set(entryPrefixOf(value) + key, '');
  }
  return entries;
}
