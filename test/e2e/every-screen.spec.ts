import { expect } from '@playwright/test';
import { expectNoSeriousFault, loadAxe } from './support/accessibility.ts';
import { test } from './support/fixtures.ts';

/** Screens that a button leads to, which a search for links would miss. */
const BEHIND_BUTTONS = [
  '#/import?id=producers',
  '#/report?id=history-detail',
  '#/arc-plc-import',
  '#/labels',
  '#/table-import?id=nap-crops',
  '#/forgotten',
];

const screenOf = (address) => address.slice(2).split('?')[0];

/** Each program draws these differently, so each is visited once for each program. */
function kindOf(address) {
  const [screen, search] = address.slice(2).split('?');
  const id = new URLSearchParams(search).get('id') ?? '';
  if (screen === 'applications') return `${screen}-${id}`;
  return screen === 'application' ? `${screen}-${id.split('/')[2]}` : screen;
}

/** Runs in the page: where its links and tabs lead, in the year that it is shown in. */
function addressesOnPage() {
  const year = document.querySelector('[aria-label="Program year"]').value;
  const tabs = [...document.querySelectorAll('main input[type="radio"]')].map(({ value }) => value);
  return [...[...document.querySelectorAll('a')].map(({ hash }) => hash), ...tabs]
    .filter((address) => address.startsWith('#/') && !address.includes('edit='))
    .map((address) =>
      address.includes('year=') ? address : `${address}${address.includes('?') ? '&' : '?'}year=${year}`,
    );
}

/** Runs in the page. It waits there, frame by frame, which is much quicker than asking from outside. */
function isShown(screen) {
  const main = document.querySelector(`main[data-screen="${screen}"]`);
  return main?.querySelector('h1') && !main.querySelector('[aria-label="Loading"]');
}

/** Runs in the page. The voucher grid is a spreadsheet, and is meant to scroll. */
function faultsOfLayout() {
  const main = document.querySelector('main');
  const title = main.querySelector('h1').textContent;
  const tables = [...main.querySelectorAll('table:not([aria-label="Funding lines"])')];
  const tooWide = [main, ...tables.map((table) => table.parentElement)]
    .filter((frame) => frame.scrollWidth > frame.clientWidth)
    .map((frame) => `${frame === main ? title : frame.querySelector('table').ariaLabel} scrolls sideways`);
  return /could not be shown|Not found/.test(title) ? [title] : tooWide;
}

/** Runs in the page: each color of text that it has, with the color that it stands on. */
function colorsOnPage() {
  const groundOf = (element) => {
    const { backgroundColor } = getComputedStyle(element);
    return backgroundColor === 'rgba(0, 0, 0, 0)' ? groundOf(element.parentElement) : backgroundColor;
  };
  return [...document.querySelectorAll('main *')]
    .filter(({ firstChild }) => firstChild?.nodeType === Node.TEXT_NODE)
    .map((element) => `${getComputedStyle(element).color} on ${groundOf(element)}`);
}

async function show(page, address, picture) {
  await page.evaluate(
    (hash) =>
      new Promise((drawn) => {
        addEventListener('hashchange', () => requestAnimationFrame(drawn), { once: true });
        location.hash = hash;
      }),
    address,
  );
  await page.waitForFunction(isShown, screenOf(address));
  expect.soft(await page.evaluate(faultsOfLayout), address).toEqual([]);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${picture}.png` });
}

test('every screen shows the demo with no error, no sideways scrolling and no serious accessibility fault', async ({
  demo: { page },
}) => {
  test.setTimeout(900_000);
  await loadAxe(page);
  // The top bar and the menu are the same on every screen, so only the first check of each color set takes them in.
  await expect(page.getByRole('link', { name: /To certify/ })).toBeVisible();
  await expectNoSeriousFault(page, 'html');
  const menu = await page.getByRole('navigation').evaluate((nav) => nav.scrollHeight - nav.clientHeight);
  expect.soft(menu, 'the whole menu shows').toBe(0);

  const found = new Map(
    ['#/today?year=2023', ...BEHIND_BUTTONS].map((address) => [kindOf(address), address]),
  );
  const firstWithColors = new Map();
  for (const [kind, address] of found) {
    await show(page, address, kind);
    await expectNoSeriousFault(page, 'main');
    for (const colors of await page.evaluate(colorsOnPage))
      if (!firstWithColors.has(colors)) firstWithColors.set(colors, kind);
    for (const next of await page.evaluate(addressesOnPage))
      if (!found.has(kindOf(next))) found.set(kindOf(next), next);
  }
  const visited = [...found.values()].map(screenOf);
  const screens = (await page.locator('main').getAttribute('data-screens')).split(' ');
  expect.soft(screens.filter((screen) => !visited.includes(screen))).toEqual([]);

  // In dark colors, it is enough to check each screen that was the first to use some pair of colors.
  await page.emulateMedia({ colorScheme: 'dark' });
  for (const kind of new Set(firstWithColors.values())) {
    await show(page, found.get(kind), `dark-${kind}`);
    await expectNoSeriousFault(page, kind === 'today' ? 'html' : 'main', [
      'color-contrast',
      'link-in-text-block',
    ]);
  }
});

test('the keyboard alone gets around, and the menu shows only what the role may do', async ({ demo }) => {
  const { page, main, dialog } = demo;
  const focused = page.locator(':focus');
  async function tabTo(control, key = 'Tab') {
    for (let presses = 0; presses < 40 && !(await control.and(focused).count()); presses++)
      await page.keyboard.press(key);
    await expect(control).toBeFocused();
  }
  async function choose(control, key) {
    await tabTo(control, key);
    await page.keyboard.press('Enter');
  }

  await test.step('skip the menu, and leave it for the screen that is chosen', async () => {
    await choose(page.getByRole('button', { name: 'Skip to the screen' }), 'Shift+Tab');
    await expect(main).toBeFocused();
    await choose(page.getByRole('navigation').getByRole('link', { name: 'Farms' }), 'Shift+Tab');
    await demo.isOn('Farms');
    await expect(main).toBeFocused();
  });

  await test.step('a form takes the focus, passes axe, and gives the focus back', async () => {
    const add = main.getByRole('button', { name: 'Add a farm' });
    await choose(add);
    await expect(demo.box('Farm number')).toBeFocused();
    await loadAxe(page);
    await expectNoSeriousFault(page, '[role="dialog"]');
    await page.keyboard.press('Escape');
    await expect(dialog).toHaveCount(0);
    await expect(add).toBeFocused();
    await page.keyboard.press('Enter');
    await choose(dialog.getByRole('button', { name: 'Add crop' }));
    await expect(demo.box('Crop')).toBeFocused();
    await choose(dialog.getByRole('button', { name: 'Cancel' }));
    await expect(add).toBeFocused();
  });

  await test.step('the arrow keys move along the tabs and down the rows', async () => {
    await page.keyboard.press('Tab');
    for (const [key, title] of [
      ['ArrowRight', 'Reconstitutions'],
      ['ArrowLeft', 'Farms'],
    ]) {
      await page.keyboard.press(key);
      await demo.isOn(title);
      await expect(main.getByRole('radio', { name: title })).toBeFocused();
    }
    await tabTo(main.getByRole('link', { name: 'Farm 101', exact: true }));
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await demo.isOn('Farm 103');
  });

  const entries = () =>
    demo.page.getByRole('navigation').getByRole('link', { name: /^(Certify|Sign|Staff|Debts)/ });
  await expect(entries()).toHaveCount(4);
  await demo.switchTo('Sid Inkwell');
  await expect(entries()).toHaveText([/^Sign/, /^Debts/]);
  await demo.switchTo('Audrey Tickmark');
  await expect(entries()).toHaveText(['Debts', 'Staff and calendar']);
  await demo.find('Audit trail');
  await demo.isOn('Audit trail');
  await demo.go('Farms');
  await demo.sees('Farm 101');
  await expect(main.getByRole('button', { name: 'Add a farm' })).toHaveCount(0);
  await demo.go('Receipts');
  await demo.sees('Owesome');
  await expect(main.getByRole('checkbox')).toHaveCount(0);
});
