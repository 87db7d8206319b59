import { SyncError } from '#shared/sync/protocol';
import { Workstation } from '#shared/sync/workstation/workstation';
import { Disk, Mishap, Power } from './disk.ts';
import { Violation } from './violation.ts';

/** One laptop: its disk, its own idea of the time, and the sync it may be in the middle of. */
export class Station {
  disk = new Disk();
  clockErrorMinutes = 0;
  isCutOff = false;
  isSyncing = false;
  #onPause;
  #lastJournaled;

  constructor(world, name, counties) {
    Object.assign(this, { world, name, counties });
    this.clock = () => new Date(world.clock().getTime() + this.clockErrorMinutes * 60_000);
    this.start();
  }

  start() {
    this.power = new Power();
    const journal = this.disk.journalOn(this.power, (envelope) => {
      this.#lastJournaled = envelope;
    });
    const store = this.disk.storeOn(this.power);
    this.workstation = new Workstation({ store, journal, catalog: this.world.catalog, clock: this.clock });
  }

  async join() {
    const { center } = this.world.hub;
    const { code } = await center.issueJoinCode(this.counties);
    this.enrollment = await center.join({ code, name: this.name });
    this.token = this.enrollment.token;
    await this.workstation.enroll(this.enrollment);
  }

  /** A wiped workstation has no staff to sign in until it has synced. */
  async isUsable() {
    return (await this.workstation.state()).lastSyncedAt !== null;
  }

  /** Runs a command as a clerk would. "Saved" must mean saved, and "not saved" not saved. */
  async run(request) {
    const { world } = this;
    this.#lastJournaled = undefined;
    const outcome = await this.workstation.run(request).catch((error) => {
      if (error instanceof Mishap && this.power.isOn) {
        world.note('faults', 'disk full while saving', this.name);
        if (this.#lastJournaled) world.disowned.push(this.#lastJournaled);
      }
      throw error;
    });
    const why = outcome.refusals ? `: ${outcome.refusals[0].message}` : '';
    world.note('at workstations', `${request.name} ${outcome.status}`, this.name + why);
    if (outcome.status !== 'refused') world.acknowledged.push(this.#lastJournaled);
    return outcome;
  }

  look(county, read) {
    return this.workstation.look(county, read);
  }

  /** Starts a sync, which runs until it has sent its first message. */
  beginSync({ audit = false } = {}) {
    this.isSyncing = true;
    const transport = this.world.network.transportFor(this, () => this.#onPause.resolve());
    return this.resume(() =>
      this.workstation
        .sync({ transport, audit })
        .then(
          (result) => this.#finished(result),
          (error) => this.#failed(error),
        )
        .finally(() => {
          this.isSyncing = false;
        })
        .then(
          () => this.#onPause.resolve(),
          (error) => this.#onPause.reject(error),
        ),
    );
  }

  /** Lets the sync go on until it next waits for the network, or ends. */
  resume(nudge) {
    return new Promise((resolve, reject) => {
      this.#onPause = { resolve, reject };
      nudge();
    });
  }

  /** A whole sync, with nothing going wrong. */
  async sync(options) {
    const { network } = this.world;
    await this.beginSync(options);
    while (this.isSyncing) await network.deliver(network.awaited().find(({ station }) => station === this));
  }

  /** What it had sent is still on its way, but nobody is left to hear the answer. */
  async restart({ wiped = false } = {}) {
    const { network } = this.world;
    this.power.isOn = false;
    for (const message of network.awaited()) if (message.station === this) await network.delay(message);
    if (wiped) this.disk.wipe();
    this.start();
    await this.workstation.recover(this.enrollment);
  }

  #finished({ repaired }) {
    if (repaired && !this.world.hub.wasRestored)
      throw new Violation([`${this.name} differed from the center, and had to repair itself.`]);
    this.world.note('syncs', 'finished', this.name);
  }

  #failed(error) {
    const isInjected =
      error instanceof Mishap || (error instanceof SyncError && error.fault === 'unreachable');
    // A restore in the middle of a sync may fail that sync. Healing shows that the next one works.
    const isFromRestore = error instanceof SyncError && this.world.hub.wasRestored && !this.world.isHealed;
    if (!isInjected && !isFromRestore) throw error;
    this.world.note('syncs', 'cut short', this.name);
  }
}
