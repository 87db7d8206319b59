import { beforeEach, expect, test } from 'vitest';
import { certifyPayables, seenItemOf, signPayables } from '#shared/finance/certify-and-sign';
import { createOffice } from '../../support/office.ts';

let office;
beforeEach(async () => {
  office = await createOffice();
  await office.program();
  await office.producer('A', { taxId: '000-12-3456' });
});

test('FIN-C1 FIN-V1 a payment is signed only after someone else has certified that amount', async () => {
  await office.pay('A', 100);
  const items = (await office.payables()).map(seenItemOf);
  const reason = async (command, input = { items }) => (await office.refusal(command, input)).message;
  expect(await reason(signPayables)).toContain('It has not been certified.');
  expect(await reason(certifyPayables, { items: [{ ...items[0], amount: '99' }] })).toContain(
    'It now comes to $100.00.',
  );
  await office.certifyAll();
  expect(await reason(signPayables)).toContain('You certified it');
  expect(await office.signAll()).toEqual({ count: 1 });
});
