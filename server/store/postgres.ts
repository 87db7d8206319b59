import { setTimeout as pause } from 'node:timers/promises';
import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { messageOf } from '#shared/kernel/invariant';
import { type Store, StoreError } from '#shared/kernel/store/port';
import { type Manner, WriteGroups } from './group-writes.ts';
import { describeDatabase } from './location.ts';
import { migrate, type Schema } from './schema.ts';
import { shareReads } from './share-reads.ts';
import { createSqlStore } from './sql-store.ts';

const CONNECTIONS_PER_PROCESS = 10;
const CONNECT_TIMEOUT_MILLISECONDS = 30_000;
const MAX_ATTEMPTS = 30;
/** Later ones take a whole turn, or a county's long payment run could lose to short commands again and again. */
const FIRST_ATTEMPTS: readonly Manner[] = ['in a group', 'alone'];
const LONGEST_PAUSE_MILLISECONDS = 500;
/** Serialization failure and deadlock: the transaction did nothing, and may simply be run again. */
const LOST_A_RACE = ['40001', '40P01'];
/** Any number will do that no other user of the database locks. */
const MIGRATION_LOCK = 4782;

const ISOLATION = {
  beginRead: 'begin isolation level repeatable read read only',
  // A sequential scan would count as reading the whole table, and so conflict with every other county's writes.
  beginWrite: 'begin isolation level serializable; set local enable_seqscan = off',
};

/** Connects to a center's database, creating its tables or bringing them up to date as needed. */
export async function connectToPostgres(url: string): Promise<Kysely<Schema>> {
  const name = describeDatabase(url);
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'headgate',
    max: CONNECTIONS_PER_PROCESS,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MILLISECONDS,
    keepAlive: true,
  });
  // A dropped connection fails its own query and leaves the pool. Unheard, its event would end the process.
  const ignore = (): void => undefined;
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  const database = new Kysely<Schema>({ dialect: new PostgresDialect({ pool }) });
  try {
    await migrateAlone(database);
    return database;
  } catch (error) {
    await database.destroy();
    // The cause is left off: the driver's errors can carry the connection's settings.
    const reason = messageOf(error instanceof AggregateError ? error.errors[0] : error);
    throw new StoreError(`${name} cannot be opened as a center's database. ${reason}`);
  }
}

/** The lock ends with its transaction, so a process that dies while migrating holds up nobody. */
function migrateAlone(database: Kysely<Schema>): Promise<void> {
  return database.transaction().execute(async (lock) => {
    await sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`.execute(lock);
    const { rows } = await sql<{ schema: string; encoding: string }>`
      select current_schema() as schema, current_setting('server_encoding') as encoding`.execute(lock);
    if (rows[0]?.encoding !== 'UTF8') throw new Error('Create it with the UTF8 encoding.');
    await migrate(database, { keyType: sql`text collate "C"`, schemaName: rows[0].schema });
  });
}

/**
 * Any number of processes may share it. They hold no lock between them: the loser of a race runs again. PostgreSQL
 * finds conflicts by the index page, so one process's writes would often undo each other, and take turns instead.
 */
export async function openPostgresStore(url: string): Promise<Store> {
  const store = createSqlStore(await connectToPostgres(url), ISOLATION);
  const groups = new WriteGroups(store);
  return {
    read: shareReads(store),
    transact: (decide) =>
      untilSerialized((attempt) => groups.transact(decide, FIRST_ATTEMPTS[attempt - 1] ?? 'whole turn')),
    close: store.close,
  };
}

async function untilSerialized<Value>(transact: (attempt: number) => Promise<Value>): Promise<Value> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      return await transact(attempt);
    } catch (cause) {
      if (!lostARace(cause)) throw cause;
      if (attempt === MAX_ATTEMPTS) throw new StoreError('The database is too busy. Try again.', { cause });
      await pause(Math.random() * Math.min(2 ** attempt, LONGEST_PAUSE_MILLISECONDS));
    }
  }
}

function lostARace(error: unknown): boolean {
  if (error instanceof pg.DatabaseError) return LOST_A_RACE.includes(error.code ?? '');
  return error instanceof Error && lostARace(error.cause);
}
