import { spawn } from 'node:child_process';
import { once as heard } from 'node:events';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { inNode, once, scratchFolder } from './measure.mjs';

const HEADGATE = join(import.meta.dirname, '../../../dist/server/headgate.cjs');

/** Starts a server on loopback for as long as `use` runs. The server prints its address when it is ready. */
export async function withServer(program, use) {
  const child = spawn(process.execPath, program, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = heard(child, 'exit');
  const stop = () => child.kill();
  process.on('exit', stop);
  try {
    const [printed] = await Promise.race([heard(child.stdout, 'data'), ended]);
    const [address] = /http\S+/.exec(String(printed)) ?? [];
    if (!address) throw new Error(`${program.join(' ')} did not start.`);
    return await use(address);
  } finally {
    process.off('exit', stop);
    stop();
    await ended;
  }
}

function withCenter(database, use) {
  return withServer([HEADGATE, 'serve', '--database', database, '--port', '0', '--log-level', 'warn'], use);
}

export function withApp(use) {
  return withServer([HEADGATE, 'web', '--port', '0', '--data', scratchFolder()], use);
}

const builtCounty = once(async (producers) => {
  const folder = scratchFolder();
  return { folder, ...(await inNode('build-county', { file: join(folder, 'center.sqlite'), producers })) };
});

/** Serves a copy of a county of this many producers, all paid. Each size is built once. */
export async function withCounty(producers, use) {
  const { folder, ...county } = await builtCounty(producers);
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  return withCenter(join(copy, 'center.sqlite'), (address) => use({ ...county, address })).finally(() =>
    rmSync(copy, { recursive: true }),
  );
}
