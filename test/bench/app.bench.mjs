import { App } from './support/app.mjs';
import { withBrowser } from './support/browser.mjs';
import {
  ACTIONS,
  medians,
  PRODUCERS,
  percentile,
  REPEATS,
  repeat,
  scratchFolder,
  TIMES,
} from './support/measure.mjs';
import { duration, figure, megabytes, target, times } from './support/report.mjs';
import { withApp, withCounty } from './support/servers.mjs';

const MOST_MILLISECONDS = 100;
const MOST_MEGABYTES = 1024;
const MOST_LISTED_UNASKED = 20_000;
/** The app is left open about long enough to check every row, so that the peak of memory includes that. */
const CHECKING_MILLISECONDS_FOR_PRODUCER = 0.3;

/** Joins a new workstation to a county. `launch` then starts the app again, in a new browser each time. */
function withWorkstation(producers, use) {
  return withCounty(producers, (county) =>
    withApp(async (address) => {
      const profile = scratchFolder();
      await withBrowser(profile, ({ page }) => page.goto(address).then(() => new App(page).join(county)));
      const launch = (afterward, { watchesMemory = true } = {}) =>
        withBrowser(profile, ({ page, watchingMemory }) => {
          async function visit() {
            const [app, start] = [new App(page), performance.now()];
            await page.goto(address);
            await app.signIn(county.director);
            return { milliseconds: performance.now() - start, ...(await afterward?.(app)) };
          }
          return watchesMemory ? watchingMemory(visit) : visit();
        });
      return use(launch, county);
    }),
  );
}

/** It starts at once, before the check of every row that follows a launch has ended. */
async function work(app, names, areaCode) {
  const rounds = await repeat(ACTIONS, async (round) => ({
    Search: await app.search(names[round % names.length]),
    'Open a producer': await app.openFound(),
    'Save a form': await app.savePhone(`${areaCode}-555-${String(round).padStart(4, '0')}`),
  }));
  await app.synced();
  return { rounds };
}

async function workAndRest(app, names) {
  await work(app, names, '620');
  await app.page.waitForTimeout(PRODUCERS * TIMES * CHECKING_MILLISECONDS_FOR_PRODUCER);
}

export async function app() {
  const isListedOnRequest = PRODUCERS * TIMES > MOST_LISTED_UNASKED;
  const launches = async (launch) => medians(await repeat(REPEATS, () => launch()));
  const empty = await withWorkstation(0, launches);
  const { big, timed, session, list } = await withWorkstation(PRODUCERS * TIMES, async (launch, county) => ({
    big: await launches(launch),
    // Reading a process's memory stalls it, so the work is done once for its times and again for its memory.
    timed: await launch((opened) => work(opened, county.names, '785'), { watchesMemory: false }),
    session: await launch((opened) => workAndRest(opened, county.names)),
    list:
      isListedOnRequest && (await launch(async (opened) => ({ milliseconds: await opened.listProducers() }))),
  }));
  for (const action of ['Save a form', 'Search', 'Open a producer']) {
    const [half, most] = [0.5, 0.95].map((share) =>
      percentile(
        timed.rounds.map((round) => round[action]),
        share,
      ),
    );
    target({
      work: `${action}, at ${TIMES} times`,
      ours: `${duration(most)} at p95; median ${duration(half)}`,
      aim: `${MOST_MILLISECONDS} ms at p95`,
      isMet: most <= MOST_MILLISECONDS,
    });
  }
  const ratio = big.milliseconds / empty.milliseconds;
  target({
    work: `Launch to usable, at ${TIMES} times`,
    ours: duration(big.milliseconds),
    beside: `An empty office: ${duration(empty.milliseconds)}`,
    aim: 'At most 1.5x',
    result: times(ratio),
    isMet: ratio <= 1.5,
  });
  target({
    work: `Peak memory of a launch and that work, at ${TIMES} times`,
    ours: megabytes(session.peak),
    beside: `An empty office's launch: ${megabytes(empty.peak)}`,
    aim: 'Under 1 GB in all',
    isMet: session.peak < MOST_MEGABYTES,
  });
  if (!list) return;
  figure(
    `Opening the list of all producers, at ${TIMES} times`,
    `${duration(list.milliseconds)}, peak ${megabytes(list.peak)}`,
  );
}
