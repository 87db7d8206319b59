import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { open, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { bundle, once, scratchFolder } from './measure.mjs';

const SAMPLE_MILLISECONDS = 250;
/** A new browser keeps both cores busy for a while, which would count against whichever side ran first. */
const SETTLING_MILLISECONDS = 2000;

/** Linux shares out the memory that processes have in common. Elsewhere it is counted in each of them. */
function kilobytesOf({ id }) {
  try {
    return existsSync('/proc/self/smaps_rollup')
      ? Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))[1])
      : Number(execFileSync('ps', ['-o', 'rss=', '-p', String(id)]));
  } catch {
    return 0;
  }
}

/** Starts a browser on a profile on disk: a private window would keep IndexedDB in memory. */
export async function withBrowser(profile, use) {
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: process.env.CHROME_PATH,
    args: ['--disable-gpu'],
    viewport: { width: 1366, height: 768 },
  });
  context.setDefaultTimeout(10 * 60_000);
  const session = await context.browser().newBrowserCDPSession();
  async function megabytes() {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((total, one) => total + kilobytesOf(one), 0) / 1024;
  }

  /** What `work` gives, with the memory of all the browser's processes before it and at its peak. */
  async function watchingMemory(work) {
    const before = await megabytes();
    let peak = before;
    const sample = async () => {
      const now = await megabytes().catch(() => 0);
      peak = Math.max(peak, now);
    };
    const timer = setInterval(sample, SAMPLE_MILLISECONDS);
    const result = await work().finally(() => clearInterval(timer));
    await sample();
    return { ...result, peak, growth: peak - before };
  }

  return use({ page: context.pages()[0], watchingMemory }).finally(() => context.close());
}

export function browserVersion() {
  return withBrowser(scratchFolder(), async ({ page }) => page.context().browser().version());
}

/** Serves the workers, and flushes a journal line to disk as the app's host does. */
const workerServer = once(async () => {
  const journal = join(scratchFolder(), 'journal');
  const server = createServer(async (request, response) => {
    const [, name] = /^\/(worker\/[\w-]+)$/.exec(request.url) ?? [];
    if (request.method === 'POST') {
      const file = await open(journal, 'w');
      await file
        .writeFile(request)
        .then(() => file.sync())
        .finally(() => file.close());
    }
    response.setHeader('content-type', name ? 'text/javascript' : 'text/html');
    response.end(name ? await readFile(await bundle(name)) : '<title>Benchmark</title>');
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening).unref());
  return `http://127.0.0.1:${server.address().port}/`;
});

/** Runs in the page. It also notes the longest pause of the page's thread. */
function callWorker({ name, message }) {
  window.worker ??= new Worker(`/worker/${name}`, { type: 'module' });
  let longestPause = 0;
  let isDone = false;
  const tick = (last) =>
    setTimeout(() => {
      longestPause = Math.max(longestPause, performance.now() - last);
      if (!isDone) tick(performance.now());
    }, 16);
  tick(performance.now());
  return new Promise((resolve, reject) => {
    window.worker.onerror = (event) => reject(new Error(event.message));
    window.worker.onmessage = ({ data }) =>
      data.error ? reject(new Error(data.error)) : resolve({ ...data, longestPause });
    window.worker.postMessage(message);
  }).finally(() => {
    isDone = true;
  });
}

/** Readies one of a worker's jobs in a new browser, and then measures it. */
export function inWorker(name, job, input = {}, profile = scratchFolder()) {
  return withBrowser(profile, async ({ page, watchingMemory }) => {
    await page.goto(await workerServer());
    await page.evaluate(callWorker, { name, message: { job, input } });
    await page.waitForTimeout(SETTLING_MILLISECONDS);
    return watchingMemory(() => page.evaluate(callWorker, { name, message: {} }));
  });
}
