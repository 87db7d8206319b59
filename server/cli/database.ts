import type { Store } from '#shared/kernel/store/port';
import { keyringBeside, openSealed } from '../office-center.ts';
import { openCenterStore } from '../open-center.ts';
import { isUrl, requireExisting } from '../store/location.ts';
import { keyFrom } from './secrets.ts';

export interface DatabaseOptions {
  readonly database: string;
  /** Whose password opens it, if the app has encrypted it. */
  readonly user?: string;
}

async function openDatabase({ database, user }: DatabaseOptions): Promise<Store> {
  const keyring = !isUrl(database) && (await keyringBeside(database));
  return keyring ? openSealed(database, keyFrom(keyring, user)) : openCenterStore(database);
}

export async function withDatabase<Value>(
  options: DatabaseOptions,
  use: (store: Store) => Promise<Value>,
): Promise<Value> {
  const store = await openDatabase(options);
  return use(store).finally(() => store.close());
}

/** For the commands that would find nothing in a new database, so that a mistyped name does not create one. */
export function withExisting<Value>(
  options: DatabaseOptions,
  use: (store: Store) => Promise<Value>,
): Promise<Value> {
  requireExisting(options.database);
  return withDatabase(options, use);
}
