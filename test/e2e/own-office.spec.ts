import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { textOfPdf } from '../support/pdf.ts';
import { COLLEAGUE, DIRECTOR, test } from './support/fixtures.ts';
import { payAPartnership, seesTheSignedPayment, WHOLE } from './support/whole-path.ts';

test('PAY-C1 PAY-C5 FIN-C1 an office started on this computer pays a farm, and a second workstation joins it', async ({
  newClerk,
}) => {
  const clerk = await newClerk();
  await clerk.press(/^Start an office on this computer/);
  const names = { 'County name': 'Clay', 'Your name': DIRECTOR, "A colleague's name": COLLEAGUE };
  await clerk.type({ ...names, 'State and county code': '227' }, { where: clerk.main });
  await clerk.press('Start the office');
  await clerk.sees('Use the five-digit State and county code.');
  await clerk.type({ 'State and county code': '20027' }, { where: clerk.main });
  await clerk.press('Start the office');
  await clerk.signIn(DIRECTOR);
  await clerk.sees('First steps');

  await payAPartnership(clerk);
  const statement = await textOfPdf(
    readFileSync(await clerk.download(() => clerk.press('Print the statement'))),
  );
  expect(statement).toContain(`Net payment ${WHOLE}`);

  await clerk.switchTo(DIRECTOR);
  await clerk.go('Sync');
  await clerk.syncShows('Synced');
  await clerk.tab('Workstations');
  await clerk.press('Make a join code');
  await clerk.sees('Works once');
  const [address, code] = await clerk.main.locator('code').allTextContents();
  const second = await newClerk();
  await second.join(address, code, COLLEAGUE);
  await seesTheSignedPayment(second);
});
