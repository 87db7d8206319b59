import { COMMANDS, inNode, medians, REPEATS, repeat, WORKSTATIONS } from './support/measure.mjs';
import { count, duration, figure, sizing, target, times } from './support/report.mjs';

const FEW_WORKSTATIONS = 10;
/** Assumed: five workstations an office, each asking every 10 seconds and saving once a minute in the busiest hour. */
const NATION = { workstations: 2100 * 5, secondsBetweenPulls: 10, secondsBetweenSaves: 60 };

export async function center() {
  const measure = (workstations) => inNode('many-workstations', { workstations, commands: COMMANDS });
  const runs = await repeat(REPEATS, async () => ({
    few: await measure(FEW_WORKSTATIONS),
    many: await measure(WORKSTATIONS),
  }));
  // A median would hide a loss in one run.
  const [few, many] = ['few', 'many'].map((side) => ({
    ...medians(runs)[side],
    lost: Math.max(...runs.map((run) => run[side].lost)),
  }));
  const describe = ({ perSecond, lost, sent }) =>
    `${count(perSecond)} commands a second; ${lost} of ${count(sent)} lost`;
  target({
    work: `Center on PostgreSQL, ${WORKSTATIONS} workstations`,
    ours: describe(many),
    beside: `${FEW_WORKSTATIONS} workstations: ${describe(few)}`,
    aim: 'No loss, no fall in throughput',
    result: times(many.perSecond / few.perSecond),
    isMet: many.lost + few.lost === 0 && many.perSecond >= few.perSecond,
  });
  const both = (show) => `${show(many)} with ${WORKSTATIONS}; ${show(few)} with ${FEW_WORKSTATIONS}`;
  figure(
    'Commands a second in each run',
    `${runs.map((run) => `${count(run.many.perSecond)} and ${count(run.few.perSecond)}`).join('; ')} (${WORKSTATIONS} and ${FEW_WORKSTATIONS} workstations)`,
  );
  figure(
    'A push of five commands and its pull, at p95',
    both(({ wait }) => duration(wait)),
  );
  figure(
    'Requests that failed and were sent again',
    both(({ failures }) => count(failures)),
  );
  figure(
    'Pulls a second that find nothing new',
    both(({ idle }) => count(idle)),
  );

  const machinesFor = (what, seconds, measured) => {
    const machines = NATION.workstations / seconds / measured;
    sizing(
      what,
      `${count(NATION.workstations)} ÷ ${seconds} s ÷ ${count(measured)} a second`,
      `${machines.toFixed(1)} machines`,
    );
    return machines;
  };
  const busy =
    machinesFor('Commands in the busiest hour', NATION.secondsBetweenSaves, many.perSecond) +
    machinesFor('Idle pulls', NATION.secondsBetweenPulls, many.idle);
  sizing(
    'Both, with half left spare',
    `${busy.toFixed(1)} × 2`,
    `${Math.ceil(busy * 2)} machines like this one`,
  );
}
