import { getOrAdd, sameValue } from '../collections.ts';
import { messageOf } from '../invariant.ts';
import { type Change, type KeyRange, type Reader, type Store, StoreError } from './port.ts';
import { inKeyOrder, RowSet } from './row-set.ts';
import type { Table } from './table.ts';

interface TableDraft<Row> {
  readonly table: Table<Row>;
  /** What the base holds at each key read so far; undefined where it holds nothing. */
  readonly known: Map<string, Row | undefined>;
  /** What the base holds under each prefix that has been scanned whole. */
  readonly scanned: Map<string, Promise<Row[]>>;
  readonly written: RowSet<Row>;
  /** Keys written or removed. */
  readonly touched: Set<string>;
}

/**
 * Writes held in memory over a reader. It reads its own writes, and nothing reaches the base until its
 * changes are committed, so a refusal, a preview and a replay all simply drop or stack drafts.
 */
export class Draft implements Reader {
  private readonly tables = new Map<string, TableDraft<unknown>>();
  private readonly base: Reader;

  constructor(base: Reader) {
    this.base = base;
  }

  async get<Row>(table: Table<Row>, key: string): Promise<Row | undefined> {
    return (await this.getMany(table, [key])).get(key);
  }

  async getMany<Row>(table: Table<Row>, keys: readonly string[]): Promise<Map<string, Row>> {
    const draft = this.of(table);
    await this.learn(
      draft,
      keys.filter((key) => !draft.touched.has(key)),
    );
    const found = new Map<string, Row>();
    for (const key of keys) {
      const row = draft.touched.has(key) ? draft.written.rows.get(key) : draft.known.get(key);
      if (row !== undefined) found.set(key, row);
    }
    return found;
  }

  async scan<Row>(table: Table<Row>, range: KeyRange = {}): Promise<Row[]> {
    const draft = this.of(table);
    // Each touched key may hide one stored row, so a limited scan asks for that many more.
    const limit = range.limit === undefined ? undefined : range.limit + draft.touched.size;
    const read = (): Promise<Row[]> => fromBase(this.base.scan(table, { ...range, limit }));
    const isWhole = limit === undefined && range.after === undefined;
    const stored = await (isWhole ? getOrAdd(draft.scanned, range.prefix ?? '', read) : read());
    return this.overlay(draft, stored, draft.written.keysInRange(range)).slice(0, range.limit);
  }

  async find<Row, Index extends string>(
    table: Table<Row, Index>,
    index: NoInfer<Index>,
    values: readonly string[],
  ): Promise<Row[]> {
    if (values.length === 0) return [];
    const draft = this.of(table);
    const stored = await fromBase(this.base.find(table, index, values));
    return this.overlay(draft, stored, draft.written.keysWith(index, values));
  }

  put<Row>(table: Table<Row>, row: NoInfer<Row>): void {
    this.set(table, table.key(row), row);
  }

  /** Puts a row whose key is certain to be new, which saves reading that key to be able to undo it. */
  insert<Row>(table: Table<Row>, row: NoInfer<Row>): void {
    const key = table.key(row);
    const { known, touched } = this.of(table);
    if (!known.has(key) && !touched.has(key)) known.set(key, undefined);
    this.set(table, key, row);
  }

  remove(table: Table, key: string): void {
    this.set(table, key, undefined);
  }

  set<Row>(table: Table<Row>, key: string, row: Row | undefined): void {
    const draft = this.of(table);
    draft.touched.add(key);
    draft.written.set(key, row);
  }

  /** Takes in the changes of a draft that was laid over this one. */
  absorb(changes: readonly Change[]): void {
    for (const { table, key, before, after } of changes) {
      const { known, touched } = this.of(table);
      if (!touched.has(key)) known.set(key, before);
      this.set(table, key, after);
    }
  }

  /** Every row that now differs from the base, with its earlier image. */
  async changes(): Promise<Change[]> {
    const changes: Change[] = [];
    for (const draft of this.tables.values()) {
      await this.learn(draft, [...draft.touched]);
      for (const key of draft.touched) {
        const before = draft.known.get(key);
        const after = draft.written.rows.get(key);
        if (!sameValue(before, after)) changes.push({ table: draft.table, key, before, after });
      }
    }
    return changes;
  }

  private of<Row>(table: Table<Row>): TableDraft<Row> {
    return getOrAdd(this.tables, table.name, () => ({
      table,
      known: new Map(),
      scanned: new Map(),
      written: new RowSet<unknown>(table),
      touched: new Set(),
    })) as TableDraft<Row>;
  }

  private async learn<Row>(draft: TableDraft<Row>, keys: readonly string[]): Promise<void> {
    const unknown = [...new Set(keys.filter((key) => !draft.known.has(key)))];
    if (unknown.length === 0) return;
    const rows = await fromBase(this.base.getMany(draft.table, unknown));
    for (const key of unknown) draft.known.set(key, rows.get(key));
  }

  private overlay<Row>(draft: TableDraft<Row>, stored: Row[], writtenKeys: readonly string[]): Row[] {
    const rows = new Map<string, Row>();
    for (const row of stored) {
      const key = draft.table.key(row);
      draft.known.set(key, row);
      if (!draft.touched.has(key)) rows.set(key, row);
    }
    if (writtenKeys.length === 0) return [...rows.values()];
    for (const key of writtenKeys) rows.set(key, draft.written.rows.get(key) as Row);
    return inKeyOrder(rows);
  }
}

function fromBase<Value>(reading: Promise<Value>): Promise<Value> {
  return reading.catch((cause: unknown) => {
    throw cause instanceof StoreError ? cause : new StoreError(messageOf(cause), { cause });
  });
}

/** Runs `edit` on a draft and commits what it wrote, in one transaction. */
export function update<Value>(store: Store, edit: (draft: Draft) => Promise<Value>): Promise<Value> {
  return store.transact(async (reader) => {
    const draft = new Draft(reader);
    const value = await edit(draft);
    return { changes: await draft.changes(), value };
  });
}

/** Runs `look` on a draft that is then dropped. */
export function inspect<Value>(store: Store, look: (draft: Draft) => Promise<Value>): Promise<Value> {
  return store.read((reader) => look(new Draft(reader)));
}

/** A draft in the guise of a store, so that many transactions can be committed as one. */
export function asStore(draft: Draft): Store {
  return {
    read: (look) => look(draft),
    async transact(decide) {
      const { changes, value } = await decide(draft);
      draft.absorb(changes);
      return value;
    },
    close: async () => undefined,
  };
}
