/**
 * Runs in the page. Resolves with the time from the next key or input event to the frame that shows `text` in
 * `selector`, with nothing left that matches `absent`.
 */
function watchFor({ selector, text, absent }) {
  let start;
  const begin = ({ timeStamp }) => {
    start ??= timeStamp;
  };
  for (const type of ['keydown', 'beforeinput']) addEventListener(type, begin, { capture: true, once: true });
  const isShown = () =>
    [...document.querySelectorAll(selector)].some((element) => element.textContent.includes(text)) &&
    !document.querySelector(absent);
  window.watched = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`"${text}" was not shown within a minute.`)), 60_000);
    const observer = new MutationObserver(() => {
      if (start === undefined || !isShown()) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(document.body, { childList: true, subtree: true, characterData: true });
  });
}

const LOADING = 'main [aria-label="Loading"]';

/** Does what a clerk does in the real app. Each timed action gives its milliseconds. */
export class App {
  constructor(page) {
    this.page = page;
  }

  async join({ address, codes, director }) {
    const { page } = this;
    await page.getByRole('button', { name: /^Join a center/ }).click();
    await page.getByLabel("The center's address").fill(address);
    await page.getByLabel('Join code').fill(codes[0]);
    await page.getByRole('button', { name: 'Join', exact: true }).click();
    await this.signIn(director);
    await page.getByLabel('Program year').selectOption('2023');
    await this.synced();
  }

  /** Ends when Today shows all of its figures. Locators by role would themselves slow the page. */
  async signIn({ name, password }) {
    const { page } = this;
    await page.locator('button', { hasText: name }).click({ force: true });
    await page.locator('input[type="password"]').fill(password);
    await page.keyboard.press('Enter');
    await page.waitForFunction(
      (loading) => document.querySelector('nav') && !document.querySelector(loading),
      LOADING,
    );
  }

  synced() {
    return this.page.waitForFunction(
      () => document.querySelector('[data-testid="sync-status"]').textContent === 'Synced',
      null,
      { polling: 100 },
    );
  }

  async search({ typed, printed }) {
    await this.page.keyboard.press('Control+k');
    await this.page.locator('[aria-label="Find anything"]').click();
    const hit = { selector: '.mantine-Spotlight-action', text: printed, absent: '[aria-busy="true"]' };
    return this.timed(hit, () => this.page.keyboard.insertText(typed));
  }

  /** The first hit may be another producer of much the same name. */
  async openFound() {
    const text = await this.page.locator('[data-selected] .mantine-Spotlight-actionLabel').textContent();
    return this.timed({ selector: 'h1', text, absent: LOADING }, () => this.page.keyboard.press('Enter'));
  }

  /** A change to a producer, which also calculates their payments again. */
  async savePhone(phone) {
    await this.page.locator('main button', { hasText: 'Change details' }).click();
    await this.page.getByLabel('Phone').fill(phone);
    await this.page.waitForTimeout(500);
    return this.timed({ selector: 'main', text: phone, absent: 'form' }, () =>
      this.page.keyboard.press('Enter'),
    );
  }

  /** A very large county's screen opens on a search, and lists everyone only when asked. */
  async listProducers() {
    await this.page.locator('nav a', { hasText: 'Producers' }).first().click();
    const button = this.page.locator('main button', { hasText: 'List everyone' });
    await button.focus();
    return this.timed({ selector: 'main [role="status"]', text: 'listed', absent: LOADING }, () =>
      this.page.keyboard.press('Enter'),
    );
  }

  async timed(shown, act) {
    await this.page.evaluate(watchFor, shown);
    await act();
    return this.page.evaluate(() => window.watched);
  }
}
