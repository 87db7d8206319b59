import { findViolations } from '#shared/verify/violations';
import { Coverage } from './coverage.ts';
import { chooseActions, chooseEvents, heal, restartWhatCrashed } from './events.ts';
import {
  everyoneAgrees,
  noHandlerFailed,
  nothingIsPostdated,
  nothingRanTwice,
  nothingUnsavedRan,
  nothingWasLost,
  restoreWasNoticed,
} from './promises.ts';
import { requireNone } from './violation.ts';
import { World } from './world.ts';

export const USUAL_STEPS = 300;

/**
 * One run: set-up, then work among faults, then healing. `failure` is what went wrong, if anything did.
 * `planted` breaks the product on purpose, to show that the simulator notices.
 */
export async function simulate(
  seed,
  areas,
  { steps = USUAL_STEPS, planted = {}, coverage = new Coverage() } = {},
) {
  const world = new World(seed, planted, coverage);
  const failure = await live(world, areas, steps).catch((error) => error);
  return { failure, world };
}

async function live(world, areas, steps) {
  const { random, hub, stations } = world;
  await world.open();
  for (const area of areas) await area.setUp?.(world);
  for (const station of stations) await station.sync();
  await hub.backUp();

  const events = chooseEvents(random);
  const actions = chooseActions(random, areas);
  for (let step = 0; step < steps; step += 1) {
    const committed = hub.commits.length;
    world.minutes += 1;
    await random.weighted(events).happen(world, actions);
    await restartWhatCrashed(world);
    if (hub.commits.length !== committed) await checkCenter(world, areas);
  }

  await heal(world);
  await checkCenter(world, areas);
  for (const area of areas) requireNone((await area.finish?.(world)) ?? []);
  for (const station of stations) await station.sync();
  await checkCenter(world, areas);
  requireNone([...(await everyoneAgrees(world)), ...(await hub.look((view) => nothingWasLost(world, view)))]);
  requireNone([...nothingUnsavedRan(world), ...restoreWasNoticed(world)]);
  await countWhatWasReached(world, areas);
}

function checkCenter({ hub }, areas) {
  const invariants = [
    noHandlerFailed,
    nothingRanTwice,
    nothingIsPostdated,
    ...areas.flatMap((area) => area.invariants),
  ];
  return hub.look(async (view) => {
    for (const invariant of invariants) requireNone(await invariant({ view, commits: hub.commits }));
    requireNone(await findViolations(view));
  });
}

async function countWhatWasReached(world, areas) {
  const { hub, coverage } = world;
  const { commits } = hub;
  for (const { envelope, outcome } of commits)
    world.note('at the center', `${envelope.name} ${outcome.status}`, outcome.refusals?.[0].message);
  for (const area of areas) {
    const counts = await hub.look(async (view) => (await area.reached?.({ view, commits })) ?? {});
    for (const [what, count] of Object.entries(counts)) coverage.add('reached', what, count);
  }
}
