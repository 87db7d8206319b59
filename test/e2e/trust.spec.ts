import { join } from 'node:path';
import { expect } from '@playwright/test';
import { headgate, startHeadgate, temporaryFolder } from '../support/command-line.ts';
import { PASSWORD } from './support/clerk.ts';
import { COLLEAGUE, DIRECTOR, test } from './support/fixtures.ts';

const MAX = { names: { 'First name': 'Max', 'Last name': 'Pretend' }, taxId: '000-22-0001' };
const openTab = (clerk, name) =>
  clerk.go('Sync').then(() => clerk.main.getByText(name, { exact: true }).first().click());

test('FIN-C14 an office is backed up, restored in place with nothing lost, and restored on another computer', async ({
  newClerk,
}) => {
  const clerk = await newClerk();
  await clerk.startOffice(DIRECTOR, COLLEAGUE);
  await clerk.syncShows('Synced');
  await clerk.addProducer(MAX);
  await clerk.syncShows('Synced');
  await openTab(clerk, 'Backups');
  await clerk.press('Restore');
  await clerk.dialog.getByLabel('Their password at that time').fill(PASSWORD);
  await clerk.save('Restore');
  await clerk.sees('Held since');
  await clerk.press('Release the hold');
  await clerk.type({ 'What you compared, and what you found': 'The bank agrees' });
  await clerk.save('Release');
  await clerk.sees('It is not held.');
  await clerk.press('Verify the records');
  await clerk.sees('All is in order.');
  await clerk.press('Back up now');
  await clerk.sees('Backed up.', clerk.page.locator('body'));
  const backup = await clerk.download(() => clerk.press('Save a copy'));

  const replacement = await newClerk({ onAnotherComputer: true });
  await replacement.press(/^Restore an office from a backup/);
  await replacement.main.locator('input[type=file]').setInputFiles(backup);
  await replacement.main.getByLabel('Their password at that time').fill(PASSWORD);
  await replacement.press('Restore');
  await replacement.signIn(DIRECTOR);
  await replacement.sees('Disbursement is held');
  await replacement.go('Producers');
  await replacement.sees('Pretend, Max');
});

test('FIN-C14 an office moves from the app to a server, with the work done since its backup', async ({
  newClerk,
}) => {
  const clerk = await newClerk();
  await clerk.startOffice(DIRECTOR, COLLEAGUE);
  await clerk.syncShows('Synced');
  await openTab(clerk, 'Backups');
  await clerk.press('Back up now');
  await clerk.sees('Backed up.', clerk.page.locator('body'));
  const backup = await clerk.download(() => clerk.press('Save a copy'));
  await clerk.addProducer(MAX);
  await clerk.syncShows('Synced');

  const database = ['--database', join(temporaryFolder(), 'center.sqlite')];
  process.env.HEADGATE_PASSWORD = PASSWORD;
  const restored = headgate('restore', backup, '--user', DIRECTOR, ...database);
  delete process.env.HEADGATE_PASSWORD;
  expect(restored.status, restored.stderr).toBe(0);
  const server = await startHeadgate('serve', ...database, '--port', '0', '--log-level', 'warn');
  try {
    await openTab(clerk, 'Transmissions');
    await clerk.main.getByLabel("The center's address").fill(server.address);
    await clerk.press('Change it');
    await clerk.go('Today');
    await clerk.sees('Disbursement is held');
    await clerk.syncShows('Synced');
    await clerk.go('Producers');
    await clerk.sees('Pretend, Max');
    expect(headgate('verify', ...database).stdout).toContain('all is in order');
  } finally {
    await server.stop();
  }
});

test('a new employee chooses a password offline, is locked when idle, and is locked out after five wrong ones', async ({
  newClerk,
  center,
}) => {
  const clerk = await newClerk();
  const { page } = clerk;
  await page.clock.install();
  await clerk.join(center.address, center.joinCode(), DIRECTOR);
  await center.stop();
  await clerk.go('Staff');
  await clerk.press('Add an employee');
  await clerk.type({ Name: 'Ada Testcase' });
  await clerk.choose('Roles in this county', 'Auditor');
  await expect(page.getByRole('listbox')).toHaveCount(0);
  await clerk.save();
  await clerk.press('Setup code', clerk.main.getByRole('row', { name: /Ada Testcase/ }));
  await clerk.press('Make the code', clerk.dialog);
  await clerk.noteSetupCode('20027', clerk.dialog.locator('code'));
  await page.reload();
  await clerk.signIn('Ada Testcase', 'only Ada knows');

  await center.restart();
  await clerk.syncShows('Synced');
  await openTab(clerk, 'Audit trail');
  await clerk.press('Changes', clerk.main.getByRole('row', { name: /Ada Testcase.*Choose a password/ }));
  await clerk.sees('Credential kindsetup codepassword', clerk.dialog);

  await page.clock.fastForward('16:00');
  await clerk.isOn('Who is working?');
  await clerk.press(/^Cole Testcase/);
  for (let tries = 0; tries <= 5; tries += 1) {
    await clerk.type({ 'Setup code': 'WRONG' }, { where: clerk.main });
    for (const label of ['New password', 'New password again'])
      await page.getByLabel(label, { exact: true }).fill(PASSWORD);
    await clerk.press('Sign in');
    await expect(page.getByRole('alert')).toContainText(
      tries < 5 ? 'That is not the setup code.' : 'too many wrong tries',
    );
  }
});
