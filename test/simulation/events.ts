import { Mishap } from './disk.ts';

const MINUTES_IN_DAY = 24 * 60;
const SEASON = 150;
const FAVOR = 5;
/** Only some runs have these areas, and their set-up is paid for in each. */
const FAVOR_FOR_EXTRAS = 2;
const CLOCK_ERRORS = [-400, -30, -2, -0.1, 0.1, 2, 30, 400].map((days) => days * MINUTES_IN_DAY);

async function work(world, actions) {
  const { random } = world;
  const station = random.pick(world.stations);
  if (!(await station.isUsable())) return;
  const clerk = world.clerkAt(station);
  try {
    for (let left = random.between(1, 3); left > 0; left -= 1) await random.weighted(actions).run(clerk);
  } catch (error) {
    if (!(error instanceof Mishap)) throw error;
  }
}

function withIdleStation(act) {
  return async ({ random, stations }) => {
    const station = random.pick(stations.filter(({ isSyncing }) => !isSyncing));
    if (station) await act(station);
  };
}

function messageFault(what, choose, act) {
  return async (world) => {
    const message = world.random.pick(choose(world.network));
    if (!message) return;
    world.note('faults', `${message.reply ? 'reply' : 'request'} ${what}`, message.station.name);
    await act(world.network, message);
  };
}

async function wipe(world) {
  const station = world.random.pick(world.stations);
  const { workstationId } = station.enrollment;
  world.note(
    'faults',
    (await station.workstation.pending()).length > 0 ? 'wiped with work unsent' : 'wiped',
    station.name,
  );
  // It no longer knows what the center had confirmed, so it cannot be the one to notice a restore.
  world.forgotten = world.forgotten.filter((envelope) => envelope.workstationId !== workstationId);
  await station.restart({ wiped: true });
}

/** At most once in a run, so that most of each run tests a center that is whole. */
async function backUpOrRestore(world) {
  if (world.hub.wasRestored) return;
  if (world.random.chance(0.75)) return world.hub.backUp();
  world.note('faults', 'center restored from a backup');
  for (const message of world.network.inFlight) message.predatesRestore = true;
  const lost = (await world.hub.restore()).map(({ envelope }) => envelope);
  for (const { workstation } of world.stations) {
    const { workstationId, sent } = await workstation.state();
    world.forgotten.push(...lost.filter((one) => one.workstationId === workstationId && one.number <= sent));
  }
  world.commitsAtRestore = world.hub.commits.length;
}

const awaited = (network) => network.awaited();
const requests = (network) => network.inFlight.filter(({ reply }) => !reply);

/** What happens in an office on any day. */
const ORDINARY = [
  { weight: 60, happen: work },
  { weight: 20, happen: withIdleStation((station) => station.beginSync()) },
  { weight: 10, happen: withIdleStation((station) => station.sync()) },
  {
    weight: 70,
    async happen({ network, random }) {
      const message = random.pick(network.awaited());
      if (message) await network.deliver(message);
    },
  },
  {
    weight: 8,
    happen(world) {
      // Now and then a season passes, so that debts grow old enough to be pursued.
      const isSeason = world.minutes < SEASON * MINUTES_IN_DAY && world.random.chance(0.02);
      world.minutes += (isSeason ? SEASON : world.random.between(1, 6)) * MINUTES_IN_DAY;
    },
  },
];

const FAULTS = [
  { weight: 3, happen: messageFault('lost', awaited, (network, message) => network.lose(message)) },
  { weight: 3, happen: messageFault('delayed', awaited, (network, message) => network.delay(message)) },
  { weight: 4, happen: messageFault('repeated', requests, (network, message) => network.repeat(message)) },
  {
    weight: 4,
    happen: messageFault(
      'arrived out of order',
      (network) => network.strays(),
      (network, message) => network.deliver(message),
    ),
  },
  {
    weight: 2,
    happen(world) {
      const station = world.random.pick(world.stations);
      station.isCutOff = !station.isCutOff;
      world.note('faults', station.isCutOff ? 'partition began' : 'partition ended', station.name);
    },
  },
  { weight: 3, happen: ({ random, stations }) => random.pick(stations).power.failIn(random.between(1, 8)) },
  {
    weight: 1,
    happen: ({ random, stations }) => random.pick(stations).power.fillDiskIn(random.between(1, 4)),
  },
  { weight: 1, happen: wipe },
  { weight: 1, happen: backUpOrRestore },
  { weight: 2, happen: ({ random, hub }) => hub.power.failIn(random.between(1, 8)) },
  {
    weight: 1,
    happen(world) {
      const station = world.random.pick(world.stations);
      station.clockErrorMinutes = station.clockErrorMinutes === 0 ? world.random.pick(CLOCK_ERRORS) : 0;
      world.note('faults', station.clockErrorMinutes === 0 ? 'clock corrected' : 'clock wrong', station.name);
    },
  },
];

/** Each run leaves out some things and overdoes others, which reaches states that an even mix rarely does. */
function skew(random, choices) {
  return choices.map((choice) => ({ ...choice, weight: choice.weight * random.pick([0, 1, 1, 1, 1, 3]) }));
}

export function chooseEvents(random) {
  return [...ORDINARY, ...skew(random, FAULTS)];
}

/** One area, or one program's areas, gets far more than its share, so that its longer chains of work are reached. */
export function chooseActions(random, areas) {
  const subjectOf = ({ extra, name }) => extra ?? name;
  const favored = subjectOf(random.pick(areas));
  const shareOf = (area) => (subjectOf(area) === favored ? FAVOR : area.extra ? FAVOR_FOR_EXTRAS : 1);
  const weighted = areas.flatMap((area) =>
    area.actions.map((action) => ({
      ...action,
      weight: action.weight * shareOf(area),
    })),
  );
  return skew(random, weighted);
}

export async function restartWhatCrashed(world) {
  for (const station of world.stations.filter(({ power }) => !power.isOn)) {
    world.note('faults', 'workstation crashed', station.name);
    await station.restart();
  }
}

/** Ends every fault, and lets every message still on its way arrive. */
export async function heal(world) {
  const { hub, network, stations, random } = world;
  hub.power.steady();
  for (const station of stations) {
    station.power.steady();
    Object.assign(station, { isCutOff: false, clockErrorMinutes: 0 });
  }
  while (network.inFlight.length > 0) await network.deliver(random.pick(network.inFlight));
  world.isHealed = true;
  for (const station of stations) await station.sync();
}
