// Writes this version's example of every stored format. Run once for each release, by `npm run record-formats`.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import Database from 'libsql';
import { newKey } from '#shared/kernel/secrecy/cipher';
import { newSetupCode } from '#shared/kernel/secrecy/credentials';
import { enterGross } from '#shared/payments/enter-gross';
import { version } from '../../package.json';
import { openCenter } from '../../server/open-center.ts';
import { temporaryFolder } from '../support/command-line.ts';
import { CLAY } from '../support/desk.ts';
import { dumpIndexedDb, PASSWORD, startComputer } from './computer.ts';
import { currentSurface } from './surface.ts';

const target = join('test/formats/releases', version);
const folder = temporaryFolder();

async function startOffice({ door, hosting, sync }) {
  const [key, ...setupCodes] = [newKey(), newSetupCode(), newSetupCode()];
  const people = { director: 'director', colleague: 'colleague' };
  await hosting.startOffice({
    key,
    setup: { county: CLAY, name: 'Clay', ...people, keepsOwnParameters: true, setupCodes },
  });
  await door.joinHosted(key);
  await sync();
  for (const { id: userId, name } of (await door.roster()).keyring) {
    const code = setupCodes[Object.keys(people).indexOf(name)];
    await door.signIn(userId, code);
    await door.changePassword({ userId, county: CLAY }, code, PASSWORD);
  }
  return key;
}

const pay = (desk, payeeId, gross) =>
  desk.run(enterGross, { lines: [{ program: 'TEST', year: desk.year, payeeId, reference: 'R1', gross }] });

/** The center has one signed payment. A second is only in the outbox and the journal. */
async function recordComputer() {
  const computer = await startComputer(folder);
  const key = await startOffice(computer);
  const desk = await computer.openDesk();
  await desk.program({ limit: '1000' });
  await desk.people('Ann Example', 'Bo Example');
  await pay(desk, 'Ann Example', '1200');
  await desk.certifyAndSign();
  await computer.sync();
  await computer.hosting.backUp(key);
  await pay(desk, 'Bo Example', '300');
  const [, ...earlier] = (await computer.hosting.backups()).made;
  await computer.stop();
  for (const { name } of earlier) rmSync(join(folder, 'centers/backups', name));
  cpSync(folder, join(target, 'data'), { recursive: true, filter: (path) => !path.endsWith('-shm') });
  writeFileSync(join(target, 'indexeddb.json'), await dumpIndexedDb());
}

async function recordWire() {
  const exchanges = [];
  const send = globalThis.fetch;
  globalThis.fetch = async (address, request) => {
    const response = await send(address, request);
    exchanges.push({
      path: new URL(address).pathname,
      request: { method: request.method, headers: request.headers, body: request.body },
      response: await response.clone().text(),
    });
    return response;
  };
  const computer = await startComputer(folder, readFileSync(join(target, 'indexeddb.json'), 'utf8'));
  await computer.openDesk();
  await computer.sync();
  await computer.stop();
  writeFileSync(join(target, 'wire.json'), JSON.stringify({ recordedAt: new Date(), exchanges }));
}

/** The demo has records of every area. */
async function recordDemo() {
  const [file, packed] = ['demo.sqlite', 'packed.sqlite'].map((name) => join(temporaryFolder(), name));
  await (await openCenter(file, { demo: true })).close();
  new Database(file).exec(`vacuum into '${packed}'`);
  writeFileSync(join(target, 'demo-center.sqlite.br'), brotliCompressSync(readFileSync(packed)));
}

if (existsSync(target) && readdirSync(target).length > 0) {
  console.error(`${target} exists. A release's files are never written again: raise the version first.`);
  process.exit(2);
}
mkdirSync(target, { recursive: true });
await recordComputer();
await recordWire();
await recordDemo();
writeFileSync(join(target, 'surface.json.br'), brotliCompressSync(JSON.stringify(currentSurface())));
process.exit();
