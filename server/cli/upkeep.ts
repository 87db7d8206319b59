import { createReadStream, existsSync, statSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { countOf } from '#shared/kernel/format';
import { messageOf } from '#shared/kernel/invariant';
import { type BackupHeader, readBackupHeader } from '#shared/sync/backup-header';
import { restoreBackup, writeBackup } from '../backup/backup-file.ts';
import { verifyCenter } from '../verify-center.ts';
import { type DatabaseOptions, withDatabase, withExisting } from './database.ts';
import { keyFrom, operatorAsHolder } from './secrets.ts';
import { UsageError } from './usage-error.ts';

async function* linesOf(file: string): AsyncGenerator<string> {
  const input = createReadStream(file);
  try {
    yield* createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY });
  } finally {
    input.destroy();
  }
}

export async function backUp(file: string, options: DatabaseOptions): Promise<void> {
  if (existsSync(file)) throw new UsageError(`${file}: This already exists. Choose another name.`);
  await withExisting(options, (store) =>
    writeBackup(store, file, [operatorAsHolder()], new Date()).catch((error: unknown) => {
      throw new UsageError(`${file}: ${messageOf(error)}`);
    }),
  );
  console.log(`Backed up to ${file}.`);
}

export async function restore(file: string, options: DatabaseOptions): Promise<void> {
  if (!existsSync(file) || !statSync(file).isFile()) throw new UsageError(`${file}: There is no such file.`);
  const { keyring, madeAt } = await headerOf(file);
  const key = keyFrom(keyring, options.user);
  await withDatabase(options, (store) => restoreBackup(store, linesOf(file), key));
  console.log(`Restored the center as it was at ${madeAt}.`);
  console.log(
    "Workstations resend later work when they sync. Disbursement is held until each county's administrator reconciles.",
  );
}

async function headerOf(file: string): Promise<BackupHeader> {
  try {
    for await (const line of linesOf(file)) return readBackupHeader(line);
    return readBackupHeader('');
  } catch (error) {
    throw new UsageError(`${file}: ${messageOf(error)}`);
  }
}

export async function verify(options: DatabaseOptions): Promise<void> {
  const { entries, faults } = await withExisting(options, verifyCenter);
  for (const fault of faults) console.log(fault);
  const checked = `${countOf(entries, 'log entry', 'log entries')} and the money invariants`;
  console.log(
    `Checked ${checked}: ${faults.length === 0 ? 'all is in order' : countOf(faults.length, 'fault')}.`,
  );
  if (faults.length > 0) process.exitCode = 1;
}
