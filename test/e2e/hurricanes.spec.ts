import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { textOfPdf } from '../support/pdf.ts';
import { test } from './support/fixtures.ts';
import { certifyAndSign } from './support/sign-payment.ts';

test('TAP, HIP and TIP each go from application to signed payment to correction', async ({ demo }) => {
  const check = (name) => demo.dialog.getByRole('checkbox', { name }).first().check();

  async function step(button, values = {}, submit = 'Save') {
    await demo.press(button);
    await demo.type(values);
    await demo.save(submit);
  }

  async function pay(payee, amount) {
    const application = demo.page.url();
    await certifyAndSign(demo, payee, amount);
    await demo.page.goto(application);
  }

  await test.step('TAP-C1 TAP-C4 TAP-C6 stands and practices are entered, visited and approved', async () => {
    await demo.openProgram('Hurricane TAP');
    await demo.press('New application');
    await demo.choose('Producer', 'Squallby, Stormy');
    await demo.choose('Hurricane', 'Rita');
    await demo.choose('Kind of plant', 'Fruit or nut trees');
    await demo.choose('Practice', '01 Replace fruit');
    await demo.type({
      'Date of loss': '9/25/2005',
      Crop: 'Plums',
      Acres: '10',
      'Trees in stand': '1,000',
      Lost: '400',
      Requested: '400',
    });
    await check('Bears the cost');
    await check('US citizen');
    await demo.sees('$2,720.00', demo.dialog);
    await demo.save();
    await step('Record signatures', { 'Date signed': '3/1/2007' }, 'Record');
    await step('Record Part C', {
      'Acreage report \\(FSA-578\\) filed': '3/1/2007',
      'Field visit': '3/6/2007',
    });
    await demo.sees('Ready to approve');
    await step('Approve', {}, 'Approve');
  });

  await test.step('TAP-C5 TAP-C7 TAP-C8 the work is approved, and paid once the checklist is signed', async () => {
    await demo.press('Record Part D');
    await demo.type({ Completed: '400', 'Cost so far': '5000' });
    await check('Has receipts');
    await demo.save();
    await step('Approve Part D', {}, 'Approve');
    await demo.sees('Nonpayment');
    await demo.press('Fill in the checklist');
    await demo.press('Answer the blanks Yes', demo.dialog);
    await check('Sign as preparer');
    await demo.save();
    await demo.sees('Submitted');
    expect(await textOfPdf(readFileSync(await demo.print('CCC-896E')))).toContain('400 × 100% × $8.00 × 85%');
    await pay('Squallby', '$2,720.00');
  });

  await test.step('TAP-C15 TAP-C16 a lower cost is an overpayment, transferred for less with its letter', async () => {
    await step('Record Part D', { 'Cost so far': '3000' });
    await demo.sees('not yet approved');
    await step('Approve Part D', {}, 'Approve');
    await demo.sees('Overpaid');
    await demo.go('Overpayments');
    await demo.main.getByRole('checkbox', { name: 'Squallby' }).check();
    await demo.press('Transfer now');
    await demo.type({ Amount: '400' });
    await demo.choose('If an amount is changed, why', 'Finality rule');
    await demo.save('Transfer');
    await demo.sees('from $470.00 to $400.00');
    await demo.sees('Notification letter sent');
  });

  await test.step('HUR-C3 HUR-C4 HIP losses are selected, signed for and paid', async () => {
    await demo.openProgram('HIP');
    await demo.press('New application');
    await demo.choose('Producer', 'Hedgerow, Holly');
    await check('Claimed');
    await demo.sees('NAP has not paid it', demo.dialog);
    await demo.sees('$2,700.00', demo.dialog);
    await demo.save();
    await step('Record signatures', {}, 'Record');
    await step('Sign for FSA', {}, 'Record');
    await pay('Hedgerow', '$2,700.00');
  });

  await test.step('HUR-C5 a lowered indemnity is taken up, and the payment is overpaid', async () => {
    await demo.openProgram('HIP', 'Discrepancies');
    await demo.follow('Gustworthy, Gale');
    await demo.press('Bring up to date');
    await demo.sees('$6,101.00 → $5,501.00', demo.dialog);
    await demo.save('Update');
    await demo.sees('Overpaid');
  });

  await test.step('HUR-C6 HUR-C7 HUR-C8 a TIP stand is entered, approved, paid and corrected', async () => {
    await demo.openProgram('TIP');
    await demo.press('New application');
    await demo.choose('Producer', 'Vinetrellis, Vinnie');
    await demo.choose('Hurricane', 'Rita');
    await demo.choose('Tier on the map', 'III');
    await demo.type({
      Crop: 'Grapes',
      'Total acres': '20',
      'Date of loss': '9/25/2005',
      'Cost per acre': '150',
    });
    await demo.sees('Tier IV', demo.dialog);
    await demo.choose('Tier claimed', 'IV');
    await check('Bears the financial');
    await check('Field-grown');
    await demo.save();
    await demo.press('Record the office review');
    await demo.type({ 'Acreage report \\(FSA-578\\) filed': '6/1/2006' });
    await check('A map');
    await demo.save();
    await demo.sees('06/01/2006');
    await demo.signAndApprove();
    await pay('Vinetrellis', '$1,800.00');
    await step('Change the application', { 'Total acres': '18' });
    await demo.signAndApprove();
    await demo.sees('Overpaid');
    await demo.sees('$1,620.00');
  });
});
