import { setImmediate as nextTurn } from 'node:timers/promises';
import { getOrAdd } from '#shared/kernel/collections';
import type { Reader, Store } from '#shared/kernel/store/port';
import type { Table } from '#shared/kernel/store/table';

/** With the size of the connection pool, this bounds how many pages of rows are in memory at once. */
const MOST_IN_SHARE = 25;

interface Read {
  run(reader: Reader): Promise<void>;
  reject(error: unknown): void;
}

/**
 * Reads that arrive while a transaction is being opened all use it, and ask for their rows together. PostgreSQL takes
 * its snapshot at the first query, after the last of them arrived, so each sees every commit that came before it.
 */
export function shareReads(store: Store): Store['read'] {
  let gathering: Read[] | undefined;

  function openShare(): Read[] {
    const share: Read[] = [];
    const close = (): void => {
      if (gathering === share) gathering = undefined;
    };
    store
      .read(async (reader) => {
        await nextTurn();
        close();
        const merging = mergeRequests(reader);
        return Promise.all(share.map((read) => read.run(merging).catch(read.reject)));
      })
      .catch((error: unknown) => {
        close();
        for (const { reject } of share) reject(error);
      });
    return share;
  }

  return (look) =>
    new Promise((resolve, reject) => {
      if (!gathering || gathering.length === MOST_IN_SHARE) gathering = openShare();
      gathering.push({ run: async (reader) => resolve(await look(reader)), reject });
    });
}

/** Keys of one table that are asked for at the same moment are fetched by one request. */
function mergeRequests(reader: Reader): Reader {
  const requests = new Map<string, { keys: (readonly string[])[]; rows: Promise<Map<string, unknown>> }>();

  async function send(table: Table): Promise<Map<string, unknown>> {
    await nextTurn();
    const keys = requests.get(table.name)?.keys.flat() ?? [];
    requests.delete(table.name);
    return reader.getMany(table, keys);
  }

  return {
    ...reader,
    async getMany<Row>(table: Table<Row>, keys: readonly string[]) {
      const request = getOrAdd(requests, table.name, () => ({ keys: [], rows: send(table) }));
      request.keys.push(keys);
      const rows = await request.rows;
      return new Map(keys.filter((key) => rows.has(key)).map((key) => [key, rows.get(key) as Row]));
    },
  };
}
