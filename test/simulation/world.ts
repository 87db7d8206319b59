import { createHash } from 'node:crypto';
import { catalog } from '#shared/catalog';
import { commandIdOf } from '#shared/kernel/commands/envelope';
import { staff } from '#shared/kernel/staff';
import { setUpOffice } from '#shared/sync/center/set-up-office';
import { createChance } from './chance.ts';
import { Clerk } from './clerk.ts';
import { Hub } from './hub.ts';
import { Network } from './network.ts';
import { OFFICES, START, STATIONS } from './setting.ts';
import { Station } from './station.ts';

/** One run's center, workstations, network and true time. */
export class World {
  minutes = 0;
  /** Every command that a workstation answered "saved". */
  acknowledged = [];
  /** Every command that a workstation answered "not saved". */
  disowned = [];
  /** Commands that a restore took from the center, after their workstation had heard that it had them. */
  forgotten = [];
  isHealed = false;
  trace = [];
  #userIds = {};

  constructor(seed, planted, coverage) {
    Object.assign(this, {
      planted,
      coverage,
      random: createChance(seed),
      catalog: planted.catalog ?? catalog,
    });
    this.clock = () => new Date(new Date(...START).getTime() + this.minutes * 60_000);
    this.hub = new Hub(this);
    this.network = new Network(this);
    this.stations = STATIONS.map((counties, index) => new Station(this, `laptop ${index + 1}`, counties));
  }

  async open() {
    const people = { director: 'director', colleague: 'colleague', keepsOwnParameters: true };
    for (const office of OFFICES) {
      await setUpOffice(this.hub.center, { ...office, ...people });
      const employees = await this.hub.look((view) => view.find(staff, 'county', [office.county]));
      this.#userIds[office.county] = Object.fromEntries(employees.map(({ name, id }) => [name, id]));
    }
    for (const station of this.stations) {
      await station.join();
      await station.sync();
    }
  }

  clerkAt(station, county = this.random.pick(station.counties)) {
    return new Clerk(station, county, this.#userIds[county]);
  }

  /** Has each office do something in turn, online, so that each sees what those before it did. */
  async inEachOffice(work) {
    for (const [position, { county }] of OFFICES.entries()) {
      const station = this.stations[position];
      await station.sync();
      await work(this.clerkAt(station, county), position);
      await station.sync();
    }
  }

  /** A request that was on its way during a restore gave these back, before anyone could miss them. */
  regain(commits) {
    const ids = commits.map(({ envelope }) => commandIdOf(envelope));
    this.forgotten = this.forgotten.filter((envelope) => !ids.includes(commandIdOf(envelope)));
  }

  /** Counts something that happened, and adds it to the trace. */
  note(heading, what, where = '') {
    this.coverage.add(heading, what);
    this.trace.push(`${String(this.minutes).padStart(6)} min  ${heading}: ${what}  ${where}`.trimEnd());
  }

  /** Two runs of one seed give the same. */
  fingerprint() {
    return createHash('sha256').update(this.trace.join('\n')).digest('hex').slice(0, 12);
  }
}
