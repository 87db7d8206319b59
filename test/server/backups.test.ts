import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { allotments } from '#shared/finance/funds';
import { localDateOf } from '#shared/kernel/dates';
import { unlock } from '#shared/kernel/secrecy/credentials';
import { staff } from '#shared/kernel/staff';
import { update } from '#shared/kernel/store/draft';
import { disbursementHolds } from '#shared/office/disbursement-hold';
import { commandLog } from '#shared/sync/center/tables';
import { outdated } from '../../server/backup/backup-folder.ts';
import { openCenter } from '../../server/open-center.ts';
import { createWorkstationFiles } from '../../server/workstation-files.ts';
import { filesHolding } from '../support/clear-text.ts';
import { headgate, temporaryFolder } from '../support/command-line.ts';
import { CLAY } from '../support/desk.ts';
import { createNetwork } from '../support/network.ts';

describe('FIN-C14 backup and restore on the command line', () => {
  const [folder, backups] = [temporaryFolder(), temporaryFolder()];
  const backup = join(backups, 'one.backup');
  const database = (name) => ['--database', join(folder, name)];
  let desk;

  function withPassword(password, ...parameters) {
    vi.stubEnv('HEADGATE_PASSWORD', password);
    const { status, stdout, stderr } = headgate(...parameters);
    vi.unstubAllEnvs();
    return `${status} ${stdout}${stderr}`;
  }
  const run = (...parameters) => withPassword('several plain words', ...parameters);

  beforeAll(async () => {
    const { store, close } = await openCenter(join(folder, 'first'));
    desk = await (await createNetwork({ store, signed: true, today: localDateOf(new Date()) })).join(CLAY);
    await desk.program({ funds: '1' });
    await desk.producer('A', { taxId: '000-55-1234' });
    await desk.sync();
    expect(run('backup', backup, ...database('first'))).toMatch(/^0 Backed up/);
    await desk.allot('TEST', '10');
    await desk.sync();
    await close();
  });

  test('a restored center is held, gets back what it lost, and verifies until its log is altered', async () => {
    expect(filesHolding(backups, '000551234')).toEqual([]);
    expect(run('restore', backup, ...database('second'))).toMatch(/^0 Restored/);
    const { center, store, close } = await openCenter(join(folder, 'second'));
    expect(await store.read((reader) => reader.scan(disbursementHolds))).toHaveLength(2);
    await desk.sync({ transport: center.transportFor(desk.enrollment.token) });
    expect(await store.read((reader) => reader.scan(allotments))).toMatchObject([{ allotted: '11.00' }]);
    expect(run('verify', ...database('second'))).toMatch(/^0 Checked \d+ log entries .* all is in order/);
    await update(store, async (draft) => {
      const [entry] = await draft.scan(commandLog);
      draft.put(commandLog, { ...entry, receivedAt: '2020-01-01T00:00:00.000Z' });
    });
    await close();
    expect(run('verify', ...database('second'))).toMatch(/^1 Log entry .* has been altered/);
  });

  test('the operator can reset a password and revoke a workstation', async () => {
    const named = (name) => [...database('first'), '--county', CLAY, '--name', name];
    const code = headgate('setup-code', ...named('colleague')).stdout.trim();
    expect(run('revoke', ...named('Nobody'))).toMatch(/^2 --name: .*Test/);
    expect(run('revoke', ...named('Test'))).toMatch(/^0 Test is revoked/);
    const { center, store, close } = await openCenter(join(folder, 'first'));
    const employees = await store.read((reader) => reader.find(staff, 'county', [CLAY]));
    expect(unlock(employees.find(({ name }) => name === 'colleague').credential, code)).not.toBeNull();
    await expect(center.identify(desk.enrollment.token).finally(close)).rejects.toThrow('revoked');
  });

  test('a wrong password, a cut file, another kind of file and a database in use are each refused', () => {
    const cut = join(folder, 'cut.backup');
    writeFileSync(cut, readFileSync(backup, 'utf8').split('\n').slice(0, -2).join('\n'));
    expect(withPassword('wrong', 'restore', backup, ...database('third'))).toMatch(
      /^2 .* is not the password/,
    );
    expect(run('restore', cut, ...database('third'))).toMatch(/^2 The backup is cut short/);
    expect(run('restore', join(folder, 'first'), ...database('third'))).toMatch(
      /^2 .*first: This is not a Headgate backup/,
    );
    expect(run('restore', backup, ...database('first'))).toMatch(/^2 This database already holds a center/);
  });
});

test('FIN-C14 rotation keeps the newest twelve and the last of each of thirty days', () => {
  const hourly = Array.from({ length: 24 * 40 }, (_, back) => ({
    madeAt: new Date(Date.UTC(2024, 9, 15, 23 - back)).toISOString(),
  }));
  const dropped = new Set(outdated(hourly));
  const kept = hourly.filter((backup) => !dropped.has(backup));
  expect([kept.length, kept[11].madeAt, kept.at(-1).madeAt]).toEqual([
    41,
    '2024-10-15T12:00:00.000Z',
    '2024-09-16T23:00:00.000Z',
  ]);
});

test('a journal line that a crash cut short is passed over, and spoils no later one', async () => {
  const folder = temporaryFolder();
  const files = createWorkstationFiles(folder);
  await files.appendToJournal({ name: 'office', line: [1, 'first'] });
  appendFileSync(join(folder, 'office.journal'), '\nj1 2 cut');
  await files.appendToJournal({ name: 'office', line: [2, 'second'] });
  expect(await files.readJournal({ name: 'office', after: 0 })).toEqual([
    [1, 'first'],
    [2, 'second'],
  ]);
  await expect(files.readJournal({ name: '../office', after: 0 })).rejects.toThrow('is not the name');
});
