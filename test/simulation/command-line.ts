import { Command, InvalidArgumentError } from 'commander';
import { catalog } from '#shared/catalog';
import { unique } from '#shared/kernel/collections';
import { Coverage } from './coverage.ts';
import { areasFor, loadAreas } from './load-areas.ts';
import { simulate, USUAL_STEPS } from './simulate.ts';
import { Violation } from './violation.ts';

const RUNS_BETWEEN_REPORTS = 100;

function wholeNumberFrom(lowest) {
  return (typed) => {
    if (/^\d{1,15}$/.test(typed) && Number(typed) >= lowest) return Number(typed);
    throw new InvalidArgumentError(`Use a whole number from ${lowest} up.`);
  };
}

const program = new Command('npm run simulate --')
  .description('Runs offices through lost messages, crashes and wrong clocks, and checks every promise.')
  .option('--seed <number>', 'the first seed; each further run takes the next', wholeNumberFrom(0), 1)
  .option('--runs <count>', 'how many runs', wholeNumberFrom(1), 20)
  .option('--steps <count>', 'the events in each run', wholeNumberFrom(1), USUAL_STEPS)
  .option('--with <areas...>', 'the extra areas of every run, in place of those the seed chooses')
  .option('--trace', 'print every event')
  .option('--keep-going', 'go on after a run fails')
  .parse();
const options = program.opts();

const { seed: first, runs, steps } = options;
const areas = await loadAreas();
const extras = options.with ? ` --with ${options.with.join(' ')}` : '';
const known = unique(areas.flatMap(({ extra }) => extra ?? []));
if (options.with?.some((name) => !known.includes(name))) program.error(`--with takes: ${known.join(', ')}.`);
const coverage = new Coverage();
const began = performance.now();
let failures = 0;

for (let seed = first; seed < first + runs; seed += 1) {
  const { failure, world } = await simulate(seed, areasFor(seed, areas, options.with), { steps, coverage });
  if (options.trace)
    console.log(`${world.trace.join('\n')}\nSeed ${seed}: fingerprint ${world.fingerprint()}`);
  const done = seed - first;
  if (done > 0 && done % RUNS_BETWEEN_REPORTS === 0)
    console.error(`${done - failures} of ${done} runs passed so far.`);
  if (!failure) continue;
  failures += 1;
  console.error(`Seed ${seed} failed: ${failure instanceof Violation ? failure.message : failure.stack}`);
  console.error(`Replay it: npm run simulate -- --seed ${seed} --runs 1 --steps ${steps}${extras} --trace\n`);
  if (!options.keepGoing) process.exit(1);
}

const seconds = ((performance.now() - began) / 1000).toFixed(1);
console.log(coverage.describe(catalog));
console.log(
  `\n${runs - failures} of ${runs} runs passed (seeds ${first} to ${first + runs - 1}) in ${seconds} s.`,
);
process.exitCode = failures === 0 ? 0 : 1;
