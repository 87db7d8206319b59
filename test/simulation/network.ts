import { SyncError } from '#shared/sync/protocol';
import { Mishap } from './disk.ts';

const overTheWire = (value) => JSON.parse(JSON.stringify(value));
const cutOff = () => new SyncError('unreachable', 'The message was lost.');

/**
 * Messages between workstations and the center. None moves until the simulator moves it, so any order
 * can be tried and replayed. A request or reply with no `caller` is one that nobody waits for any more.
 */
export class Network {
  inFlight = [];

  constructor(world) {
    this.world = world;
  }

  /** Every route of the transport leaves a message in flight, and then calls `onWait`. */
  transportFor(station, onWait) {
    const send = (route) => (request) =>
      new Promise((resolve, reject) => {
        const caller = { resolve, reject };
        this.inFlight.push({ station, route, token: station.token, request: overTheWire(request), caller });
        onWait();
      });
    const routes = Object.keys(this.world.hub.center.transportFor(station.token));
    return Object.fromEntries(routes.map((route) => [route, send(route)]));
  }

  awaited() {
    return this.inFlight.filter(({ caller }) => caller);
  }

  strays() {
    return this.inFlight.filter(({ caller }) => !caller);
  }

  async deliver(message) {
    const { station, caller, reply } = message;
    if (station.isCutOff) return this.lose(message);
    this.#take(message);
    if (!reply) return this.#answer(message);
    return station.resume(() => (reply.error ? caller.reject(reply.error) : caller.resolve(reply.value)));
  }

  async lose(message) {
    this.#take(message);
    if (message.caller) await message.station.resume(() => message.caller.reject(cutOff()));
  }

  /** The request will arrive a second time, at any later moment. */
  repeat(message) {
    if (!message.reply) this.inFlight.push({ ...message, caller: null });
  }

  /** The sender gives up waiting, but its request is still on the way. */
  async delay(message) {
    this.repeat(message);
    await this.lose(message);
  }

  async #answer(message) {
    const { route, token, request, caller } = message;
    const committed = this.world.hub.commits.length;
    const reply = await this.world.hub.serve(route, token, overTheWire(request)).then(
      (value) => ({ value: overTheWire(value) }),
      (error) => {
        if (error instanceof Mishap) return { error: cutOff() };
        if (error instanceof SyncError) return { error };
        throw error;
      },
    );
    if (message.predatesRestore) this.world.regain(this.world.hub.commits.slice(committed));
    if (caller) this.inFlight.push({ ...message, reply });
  }

  #take(message) {
    this.inFlight.splice(this.inFlight.indexOf(message), 1);
  }
}
