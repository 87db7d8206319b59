import { catalog } from '#shared/catalog';
import { seededRandom } from '#shared/demo/random';
import { statementOf } from '#shared/kernel/commands/envelope';
import { createView } from '#shared/kernel/commands/view';
import { deriveKeys, sign as signWith, TOKEN_COST } from '#shared/kernel/secrecy/credentials';
import { staff } from '#shared/kernel/staff';
import { inspect } from '#shared/kernel/store/draft';
import { createMemoryStore } from '#shared/kernel/store/memory-store';
import { setPassword } from '#shared/office/passwords';
import { Center } from '#shared/sync/center/center';
import { setUpOffice } from '#shared/sync/center/set-up-office';
import { createMemoryJournal } from '#shared/sync/workstation/journal';
import { Workstation } from '#shared/sync/workstation/workstation';
import { CLAY, CLOUD, createCalendar, Desk } from './desk.ts';
import { expectMoneyToBeSound } from './invariants.ts';

/** Signatures take 4 ms a command, so only the tests about them check them. */
const believeEveryone = async () => ({ signingKey: null });

const overTheWire = (value) => JSON.parse(JSON.stringify(value));

/**
 * A center with two offices. `join(county)` gives a desk at a new workstation, which syncs only when told to.
 * With `signed`, as a real server needs, everyone has a password (`password of NAME`) and `keys` holds their keys.
 */
export async function createNetwork({
  today = '2024-10-15',
  store = createMemoryStore(),
  rules = catalog,
  signed = false,
} = {}) {
  const calendar = createCalendar(today);
  const numbers = seededRandom(1);
  const random = (count) => Uint8Array.from({ length: count }, () => numbers.between(0, 255));
  const center = new Center({
    store,
    catalog: rules,
    clock: calendar.clock,
    random,
    checkSigner: signed ? undefined : believeEveryone,
  });
  for (const [county, name] of [
    [CLAY, 'Clay'],
    [CLOUD, 'Cloud'],
  ]) {
    await setUpOffice(center, {
      county,
      name,
      director: 'director',
      colleague: 'colleague',
      keepsOwnParameters: true,
    });
  }

  const keys = new Map();
  const sign = (envelope) =>
    keys.has(envelope.userId) ? signWith(statementOf(envelope), keys.get(envelope.userId)) : '';
  async function givePassword({ id, name, grants }) {
    keys.set(id, deriveKeys(`password of ${name}`, TOKEN_COST));
    await center.run([
      {
        name: setPassword.name,
        input: { keys: keys.get(id).publicKeys },
        userId: id,
        county: grants[0].county,
      },
    ]);
  }
  if (signed)
    for (const employee of await store.read((reader) => reader.scan(staff))) await givePassword(employee);

  async function join(
    county,
    { store = createMemoryStore(), alsoFor = [], journal = createMemoryJournal() } = {},
  ) {
    const { code } = await center.issueJoinCode([county, ...alsoFor]);
    const enrollment = await center.join({ code, name: 'Test' });
    const workstation = new Workstation({ store, catalog: rules, clock: calendar.clock, journal, sign });
    await workstation.enroll(enrollment);
    const transport = {
      push: async (request) => overTheWire(await center.push(enrollment.token, overTheWire(request))),
      pull: async (request) => overTheWire(await center.pull(enrollment.token, overTheWire(request))),
    };
    const sync = (options = {}) => workstation.sync({ transport, audit: true, ...options });
    await sync();
    const employees = await workstation.look(county, (view) => view.find(staff, 'county', [county]));
    const userIds = Object.fromEntries(employees.map(({ name, id }) => [name, id]));
    return Object.assign(new Desk(workstation, county, userIds, calendar), {
      workstation,
      store,
      transport,
      enrollment,
      journal,
      sync,
    });
  }

  const isSound = () =>
    inspect(store, (draft) => expectMoneyToBeSound(createView(draft, rules, CLAY, calendar.today)));

  return { center, store, calendar, join, isSound, keys, givePassword };
}

/** Syncs each desk twice, so that all have heard from all. A repair would mean that sync itself went wrong. */
export async function settle(...desks) {
  for (const desk of [...desks, ...desks]) {
    if ((await desk.sync()).repaired) throw new Error('A workstation had to repair itself');
  }
}
