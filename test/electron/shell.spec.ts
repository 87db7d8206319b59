import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { temporaryFolder } from '../support/command-line.ts';
import { launch } from './launch.ts';

test('the screens run on app:// with no Node, no inline script and only the bridge', async () => {
  const { app, clerk } = await launch(temporaryFolder());
  await clerk.sees('Explore the demo county');
  const seen = await clerk.page.evaluate(() => {
    document.head.append(
      Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }),
    );
    return {
      origin: location.origin,
      node: typeof require,
      ran: window.ran,
      bridge: Object.keys(window.headgate).includes('host'),
    };
  });
  expect(seen).toEqual({ origin: 'app://headgate', node: 'undefined', ran: undefined, bridge: true });
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  await app.close();
});

test('the app hosts the demo center, obeys its menu, and comes back where it was', async () => {
  const errors = [];
  const folder = temporaryFolder();
  const first = await launch(folder, errors);
  await first.clerk.openDemo();
  await first.clerk.syncShows('Synced');
  expect(existsSync(join(folder, 'centers/demo-center.sqlite'))).toBe(true);
  await first.app.evaluate(({ Menu, BrowserWindow }) => {
    const items = Menu.getApplicationMenu().items.flatMap((menu) => menu.submenu.items);
    items.find(({ label }) => label === 'Farms').click();
    BrowserWindow.getAllWindows()[0].setSize(1200, 700);
  });
  await first.clerk.isOn('Farms');
  await first.app.close();

  const second = await launch(folder, errors);
  await second.clerk.syncShows('Synced');
  expect(
    await second.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize()),
  ).toEqual([1200, 700]);
  await second.app.close();
  expect(errors).toEqual([]);
});
