import type { Table } from './table.ts';

/** Sorts after every character that a key can hold. */
export const AFTER_ANY_KEY = '\x7f';

export interface KeyRange {
  readonly prefix?: string;
  /** Only keys that sort after this one. */
  readonly after?: string;
  readonly limit?: number;
}

/** Reads are in bulk, because a round trip costs far more than a row in both IndexedDB and SQL. */
export interface Reader {
  /** The rows that exist, by key. */
  getMany<Row>(table: Table<Row>, keys: readonly string[]): Promise<Map<string, Row>>;
  /** Rows in key order. */
  scan<Row>(table: Table<Row>, range?: KeyRange): Promise<Row[]>;
  /** Rows that have any of the values in an index: each once, in key order. */
  find<Row, Index extends string>(
    table: Table<Row, Index>,
    index: NoInfer<Index>,
    values: readonly string[],
  ): Promise<Row[]>;
}

/** One row's change. A missing `before` is an insert and a missing `after` a delete. */
export interface Change {
  readonly table: Table;
  readonly key: string;
  readonly before: unknown;
  readonly after: unknown;
}

/** Reads what it needs, and says what to store and what to answer. */
export type Decide<Value> = (
  reader: Reader,
) => Promise<{ readonly changes: readonly Change[]; readonly value: Value }>;

/** The one interface between the rules and storage. Dexie, SQL and memory each implement it. */
export interface Store {
  /** Runs against one consistent state. A store may run it again to get one. */
  read<Value>(look: (reader: Reader) => Promise<Value>): Promise<Value>;
  /** Runs as if alone, then stores all of its changes durably, or none. A store may run it again. */
  transact<Value>(decide: Decide<Value>): Promise<Value>;
  close(): Promise<void>;
}

/** The store failed, not the command: it is never recorded as a refusal, so the command is tried again. */
export class StoreError extends Error {
  override readonly name = 'StoreError';
}

/** What was stored cannot be read back. */
export class DamagedRowError extends StoreError {}

export function isInRange(key: string, { prefix = '', after }: KeyRange): boolean {
  return key.startsWith(prefix) && (after === undefined || key > after);
}

/** A whole table, or the part under a prefix, without holding it all in memory. */
export async function* scanInPages<Row>(
  reader: Reader,
  table: Table<Row>,
  limit: number,
  prefix = '',
): AsyncGenerator<Row[]> {
  for (let page = await reader.scan(table, { prefix, limit }); page.length > 0; ) {
    yield page;
    page = await reader.scan(table, { prefix, limit, after: table.key(page.at(-1) as Row) });
  }
}
