import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { textOfPdf } from '../support/pdf.ts';
import { test } from './support/fixtures.ts';
import { certifyAndSign } from './support/sign-payment.ts';

test('CFAP-C1 CFAP-C3 CFAP-C5 CFAP-C6 CFAP-C9 CFAP-C14 CFAP-C15 from application to signed payment to correction', async ({
  demo,
}) => {
  await test.step('apply, with the estimate beside the form', async () => {
    await demo.openProgram('CFAP 2');
    await demo.press('New application');
    await demo.choose('Producer', 'Rowcropper');
    await demo.sees('This producer already has application No.', demo.dialog);
    await demo.choose('Producer', 'Notyetfiled');
    await demo.type({ 'Pounds of milk \\(Part C\\)': '1530000' });
    await demo.sees('estimated at 1,220,000 pounds', demo.dialog);
    await demo.save();
    await demo.press('Accept acres');
    await demo.sees('Accepted acres and yields');
  });

  await test.step('sign, and approve electronically', async () => {
    await demo.press('Record the signature');
    await demo.save('Record');
    await demo.press('Record the determination');
    await demo.dialog.getByRole('checkbox', { name: /^Sign electronically/ }).check();
    await demo.save('Record');
    await demo.sees('Approved $35,662.20');
    expect(await textOfPdf(readFileSync(await demo.print('AD-3117')))).toMatch(
      /\$33,000\.00.*Signed electronically by Dana Deskblotter/,
    );
  });

  await test.step('certify and sign the payment', () => certifyAndSign(demo, 'Notyetfiled', '$35,662.20'));

  await test.step("the committee's lower figure makes an overpayment", async () => {
    await demo.openProgram('CFAP 2', 'Determinations');
    await demo.follow('Notyetfiled');
    await demo.press("Record the committee's figures");
    await demo.type({ Milk: '765000' });
    await demo.save();
    await demo.press('Record the determination');
    await demo.save('Record');
    await demo.go('Overpayments');
    await demo.sees('$16,500.00', demo.main.getByRole('row', { name: /Notyetfiled/ }));
  });
});
