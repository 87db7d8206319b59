import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { root } from '../../../scripts/prepare.mjs';

function setting(name, usual) {
  const value = Number(process.env[name] ?? usual);
  if (Number.isInteger(value) && value > 0) return value;
  console.error(`${name} must be a whole number above zero, not "${process.env[name]}".`);
  return process.exit(2);
}

export const PRODUCERS = setting('PRODUCERS', 10_000);
export const TIMES = setting('TIMES', 10);
export const REPEATS = setting('REPEATS', 3);
export const BIG_REPEATS = setting('BIG_REPEATS', 1);
export const ACTIONS = setting('ACTIONS', 100);
export const WORKSTATIONS = setting('WORKSTATIONS', 200);
export const COMMANDS = setting('COMMANDS', 2000);

const scratch = mkdtempSync(join(tmpdir(), 'headgate-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function scratchFolder() {
  return mkdtempSync(join(scratch, 'run-'));
}

/** Does the work once for each argument, however many benchmarks need it. */
export function once(work) {
  const results = new Map();
  return (argument) => results.get(argument) ?? results.set(argument, work(argument)).get(argument);
}

/** Bundles `node/NAME.ts` for Node, or `worker/NAME.ts` for a browser, and gives the file. */
export const bundle = once(async (entry) => {
  // Inside the checkout, so that packages with native code are found.
  const outfile = join(root, 'dist/bench', `${entry.replace('/', '-')}.mjs`);
  await build({
    entryPoints: [join(root, 'test/bench', `${entry}.ts`)],
    outfile,
    bundle: true,
    format: 'esm',
    // The peers' package.json hides the project's own `imports`.
    alias: { '#shared': join(root, 'shared') },
    logLevel: 'error',
    ...(entry.startsWith('node/') && { platform: 'node', packages: 'external' }),
  });
  return outfile;
});

/** Runs a program in a process of its own, and gives the JSON that it prints. */
export async function inNode(name, input) {
  const program = ['--max-old-space-size=8192', await bundle(`node/${name}`), JSON.stringify(input)];
  const running = promisify(execFile)(process.execPath, program);
  const stop = () => running.child.kill();
  process.on('exit', stop);
  return JSON.parse((await running.finally(() => process.off('exit', stop))).stdout);
}

export async function repeat(times, measure) {
  const runs = [];
  while (runs.length < times) runs.push(await measure(runs.length));
  return runs;
}

/** The smallest value that this share of the values do not exceed. */
export function percentile(values, share) {
  return values.toSorted((first, second) => first - second)[Math.ceil(values.length * share) - 1];
}

/** The median of each figure in the runs. */
export function medians(runs) {
  const medianOf = (values) => (typeof values[0] === 'object' ? medians(values) : percentile(values, 0.5));
  return Object.fromEntries(
    Object.keys(runs[0]).map((figure) => [figure, medianOf(runs.map((run) => run[figure]))]),
  );
}
