import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { headgate, startHeadgate, temporaryFolder } from '../../support/command-line.ts';
import { folderWithDemo } from './built-demo.ts';
import { Clerk, setupCodes } from './clerk.ts';

export const DIRECTOR = 'Dee Testcase';
export const COLLEAGUE = 'Cole Testcase';

/** A real `headgate serve` with offices for Clay and Cloud counties, which a test can stop and start. */
async function startCenter() {
  const database = ['--database', join(temporaryFolder(), 'center.sqlite')];
  for (const [county, name] of [
    ['20027', 'Clay'],
    ['20029', 'Cloud'],
  ]) {
    const added = headgate(
      'add-office',
      ...database,
      '--county',
      county,
      '--name',
      name,
      '--director',
      DIRECTOR,
      '--colleague',
      COLLEAGUE,
    );
    expect(added.status, added.stderr).toBe(0);
    for (const [, person, code] of added.stderr.matchAll(/^ {2}(.+): (\S+)$/gm))
      setupCodes.set(`${county} ${person}`, code);
  }
  const serve = (port) => startHeadgate('serve', ...database, '--port', port, '--log-level', 'warn');
  let server = await serve('0');
  return {
    address: server.address,
    file: database[1],
    joinCode: (county = '20027') => headgate('join-code', ...database, '--county', county).stdout.trim(),
    stop: () => server.stop(),
    async restart() {
      server = await serve(server.port);
    },
  };
}

/** Collects what the page reports as errors. A center that is down on purpose is not one. */
export function watchForErrors(page, errors) {
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error' && !/Failed to load resource/.test(message.text()))
      errors.push(message.text());
  });
}

export const test = base.extend({
  /** Opens the app in a browser profile of its own, which makes it a workstation of its own. */
  async newClerk({ browser, viewport, actionTimeout }, use) {
    const startApp = () => startHeadgate('web', '--port', '0', '--data', folderWithDemo());
    const apps = [await startApp()];
    const contexts = [];
    const errors = [];
    await use(async ({ onAnotherComputer, ...options } = {}) => {
      if (onAnotherComputer) apps.push(await startApp());
      const context = await browser.newContext({ viewport, ...options });
      context.setDefaultTimeout(actionTimeout);
      contexts.push(context);
      const page = await context.newPage();
      watchForErrors(page, errors);
      await page.goto(apps.at(onAnotherComputer ? -1 : 0).address);
      return new Clerk(page);
    });
    for (const context of contexts) await context.close();
    for (const app of apps) await app.stop();
    expect(errors).toEqual([]);
  },
  async demo({ newClerk }, use) {
    const clerk = await newClerk();
    await clerk.openDemo();
    await use(clerk);
  },
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async center({}, use) {
    const center = await startCenter();
    await use(center);
    await center.stop();
  },
});
