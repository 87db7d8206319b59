import { afterEach, beforeEach, expect, test } from 'vitest';
import { allotFunds } from '#shared/finance/allot-funds';
import { obligateFunds, obligationList, releaseObligation } from '#shared/finance/allotments/obligations';
import { appropriateFunds, distributeFunds, reserveStatus } from '#shared/finance/allotments/reserves';
import { cancelOneOff, enterOneOff } from '#shared/finance/one-off';
import { fundsStatus } from '#shared/finance/queries';
import { ONE_OFF, openBooks } from '../../support/areas/finance.ts';
import { CLAY } from '../../support/desk.ts';

let office;
beforeEach(async () => {
  ({ office } = await openBooks());
});
afterEach(() => office.isSound());

const fund = { fiscalYear: 2021, accountingCode: 'DRY' };
const status = async () =>
  (await office.ask(fundsStatus)).allotments.find((one) => one.accountingCode === 'DRY');

test('FIN-C11 PAY-C13 funds go from nation to State to county, where a waiting payment takes them', async () => {
  await office.program({ code: 'DRY', funds: null });
  await office.pay('A', 300, { program: 'DRY' });
  await office.run(appropriateFunds, { ...fund, amount: '1000' });
  const down = { ...fund, from: 'state', to: 'county', county: CLAY };
  expect((await office.refusal(distributeFunds, { ...down, from: 'nation', amount: '1' })).field).toEqual([
    'to',
  ]);
  await office.run(distributeFunds, { ...fund, from: 'nation', to: 'state', amount: '600' });
  expect((await office.refusal(distributeFunds, { ...down, amount: '601' })).message).toContain('$600.00');
  expect((await office.refusal(allotFunds, { ...fund, amount: '5' })).message).toMatch(/State office holds/);
  await office.run(distributeFunds, { ...down, amount: '350' });
  expect(await office.payables()).toMatchObject([{ amount: '300.00' }]);
  expect(
    (await office.refusal(distributeFunds, { ...down, from: 'county', to: 'state', amount: '51' })).message,
  ).toContain('$50.00');
  expect((await office.ask(reserveStatus)).reserves.map(({ available }) => available)).toEqual([
    '400.00',
    '250.00',
  ]);
});

test('FIN-C11 paying an obligation reduces it, and releasing it restores the rest', async () => {
  await office.allot('DRY', '1000');
  const { id: obligationId } = await office.run(obligateFunds, {
    ...fund,
    amount: '900',
    purpose: 'Fence',
  });
  expect(
    (await office.refusal(obligateFunds, { ...fund, amount: '101', purpose: 'More' })).message,
  ).toContain('$100.00');
  await office.run(enterOneOff, { ...ONE_OFF, amount: '400', obligationId });
  expect(await status()).toMatchObject({ obligated: '500.00', spent: '400.00', available: '100.00' });
  await office.run(releaseObligation, { obligationId, reason: 'Finished' });
  expect(await status()).toMatchObject({ obligated: '0.00', available: '600.00' });
});

test('FIN-C11 an obligation is paid once, and is open again if its payment is canceled', async () => {
  await office.allot('DRY', '1000');
  const { id: obligationId } = await office.run(obligateFunds, {
    ...fund,
    amount: '400',
    purpose: 'Fence',
  });
  const payment = { ...ONE_OFF, amount: '400', obligationId };
  const { id: payableId } = await office.run(enterOneOff, payment);
  expect((await office.refusal(enterOneOff, { ...payment, reference: 'Again' })).message).toContain(
    'has been paid',
  );
  await office.run(cancelOneOff, { payableId });
  expect(await office.ask(obligationList)).toMatchObject([{ open: '400.00' }]);
  expect((await office.ask(fundsStatus)).allotments).toContainEqual(
    expect.objectContaining({ obligated: '400.00', spent: '0.00', available: '600.00' }),
  );
});
