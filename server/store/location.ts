import { existsSync } from 'node:fs';
import { StoreError } from '#shared/kernel/store/port';

const POSTGRES_SCHEMES = ['postgres:', 'postgresql:'];

/** Anything with a scheme or a password is taken for a URL, so a mistyped one never becomes a file's name. */
export function isUrl(database: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/|^[^/\\]{2,}:.*@|\bpassword=/i.test(database);
}

/** The refusal does not repeat the URL, because it may hold a password. */
function readPostgresUrl(database: string): URL {
  const url = URL.canParse(database) ? new URL(database) : undefined;
  // A raw "/", "?" or "#" in a password would put the rest of it where the database's name belongs.
  const isWhole =
    url && !`${url.pathname}${url.hash}`.includes('@') && (url.username || !url.search.includes('@'));
  if (url && isWhole && POSTGRES_SCHEMES.includes(url.protocol) && url.pathname.length > 1) return url;
  throw new StoreError(
    'The database URL is not valid. Use postgres://user@host:port/database, and give the password in PGPASSWORD or percent-encoded in the URL.',
  );
}

/** A database's name for messages and logs. A URL loses its password and its parameters, which may hold one. */
export function describeDatabase(database: string): string {
  if (!isUrl(database)) return database;
  const { protocol, username, host, pathname } = readPostgresUrl(database);
  return `${protocol}//${username && `${username}@`}${host}${pathname}`;
}

/** For commands that must not create a center by accident. PostgreSQL itself refuses an unknown database. */
export function requireExisting(database: string): void {
  if (!isUrl(database) && !existsSync(database))
    throw new StoreError(`${database}: There is no such database.`);
}
