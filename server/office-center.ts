import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { sameValue } from '#shared/kernel/collections';
import { createCipher, type Key } from '#shared/kernel/secrecy/cipher';
import { type Holder, holdersAmong, type Keyring, keyringFor } from '#shared/kernel/secrecy/keyring';
import { sealStore } from '#shared/kernel/secrecy/sealed-store';
import { staff } from '#shared/kernel/staff';
import type { Store } from '#shared/kernel/store/port';
import { createQueue } from '#shared/kernel/store/queue';
import { offices } from '#shared/office/offices';
import type { Center } from '#shared/sync/center/center';
import { centerOn, restoreBackup } from './backup/backup-file.ts';
import { type BackupSchedule, scheduleBackups } from './backup/backup-folder.ts';
import { flushFolderOf, readIfThere, replaceDurably } from './durable-files.ts';
import { openSqliteStore } from './store/sqlite.ts';

const KEYRING_FORMAT = 1;
export const SQLITE_ENDINGS = ['', '-wal', '-shm'];

export const officeFileIn = (folder: string): string => join(folder, 'center.sqlite');
export const backupFolderIn = (folder: string): string => join(folder, 'backups');

/** The center of an office on its own. It is on a laptop that can be lost, so it is encrypted. */
export interface OfficeCenter {
  readonly center: Center;
  readonly store: Store;
  readonly backups: BackupSchedule;
  /** Keeps its keyring in step with the staff's passwords. */
  afterChange(): Promise<void>;
  close(): Promise<void>;
}

/** Null if the database is not one that the app has encrypted. */
export async function keyringBeside(file: string): Promise<Keyring | null> {
  const text = await readIfThere(`${file}.keys`);
  return text === null ? null : JSON.parse(text).keyring;
}

export async function openSealed(file: string, key: Key): Promise<Store> {
  const store = sealStore(await openSqliteStore(file), createCipher(key));
  try {
    await store.read((reader) => reader.scan(offices, { limit: 1 }));
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

async function administratorsIn(store: Store): Promise<Holder[]> {
  return holdersAmong(await store.read((reader) => reader.scan(staff))).filter(
    ({ credential, grants }) =>
      credential.kind === 'password' && grants.some(({ roles }) => roles.includes('administrator')),
  );
}

export async function openOfficeCenter(folder: string, key: Key, log: Logger): Promise<OfficeCenter> {
  const file = officeFileIn(folder);
  const store = await openSealed(file, key);
  const backups = scheduleBackups(store, backupFolderIn(folder), () => administratorsIn(store), log);
  const inTurn = createQueue();
  let keyring: Keyring = [];

  async function renewKeyring(): Promise<void> {
    const renewed = keyringFor(key, holdersAmong(await store.read((reader) => reader.scan(staff))), keyring);
    if (sameValue(renewed, keyring)) return;
    await replaceDurably(`${file}.keys`, (write) =>
      write(JSON.stringify({ format: KEYRING_FORMAT, keyring: renewed })),
    );
    keyring = renewed;
    void backups.ifDue();
  }

  await renewKeyring();
  return {
    center: centerOn(store),
    store,
    backups,
    afterChange: () => inTurn(renewKeyring),
    close: () => inTurn(backups.stop).then(() => store.close()),
  };
}

/** Builds the restored database beside the present one, and returns how to put it in its place. */
export async function prepareRestore(
  folder: string,
  key: Key,
  backup: string,
  backupKey: Key,
): Promise<() => Promise<void>> {
  const file = officeFileIn(folder);
  const stamp = Date.now();
  const restored = `${file}.restored-${stamp}`;
  const store = await openSealed(restored, key);
  try {
    await restoreBackup(store, backup.split('\n'), backupKey).finally(() => store.close());
  } catch (error) {
    for (const ending of SQLITE_ENDINGS) rmSync(restored + ending, { force: true });
    throw error;
  }
  return async () => {
    moveDatabase(file, `${file}.replaced-${stamp}`, [...SQLITE_ENDINGS, '.keys']);
    // The log of recent writes goes first, so that the database is never in place without it.
    moveDatabase(restored, file, [...SQLITE_ENDINGS].reverse());
    await flushFolderOf(file);
  };
}

function moveDatabase(from: string, to: string, endings: readonly string[]): void {
  for (const ending of endings) if (existsSync(from + ending)) renameSync(from + ending, to + ending);
}
