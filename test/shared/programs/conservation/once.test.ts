import { describe, expect, test } from 'vitest';
import { receivables } from '#shared/finance/receivables';
import { lines } from '#shared/payments/lines';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { removePracticeLine } from '#shared/programs/conservation/agreements/practice-lines';
import { cancelForm, deleteForm } from '#shared/programs/conservation/performance/forms';
import { openConservation } from '../../../support/areas/conservation.ts';
import { booksOf, partsOf } from '../../../support/areas/finance.ts';

/** A $500 practice whose CCC-1245 has paid $400. */
async function paid(code = '314', primaryId = 'A', isFinal = true) {
  const counter = await openConservation(2000);
  const { office } = counter;
  const id = await counter.contract(2000, [{ code, amount: '500' }]);
  const name = await counter.issue(id, 0, { primaryId });
  await counter.perform(name, 400, { isFinal });
  await office.certifyAndSign();
  return {
    ...counter,
    id,
    name,
    rates: booksOf(office).rates,
    cancel: () => office.run(cancelForm, { ...name, reason: 'Wrong tract', seenEarned: '400' }),
    splits: async () => (await office.payables()).flatMap(partsOf),
  };
}

describe('what a canceled CCC-1245 paid', () => {
  test.each([
    ['producer', '314', 'A'],
    ['vendor', '810', 'V'],
  ])('CON-16 is offset from its replacement, for a %s', async (_who, code, primaryId) => {
    const { office, id, rates, cancel, issue, finish, splits } = await paid(code, primaryId);
    await rates();
    await cancel();
    await finish(await issue(id, 0, { primaryId }), 400);
    expect(await splits()).toEqual(['offset 400.00']);
    await office.certifyAndSign();
    await office.isSound();
  });

  test('CON-16 is offset though it is already a debt, and its form and practice are gone', async () => {
    const { office, id, name, rates, cancel, agreement, linesInput, issue, finish, splits } = await paid(
      '314',
      'A',
      false,
    );
    await rates();
    await cancel();
    await office.run(transferOverpayments, {
      items: [{ lineId: (await office.rows(lines))[0].id, amount: '400' }],
    });
    await office.run(deleteForm, name);
    await office.run(removePracticeLine, { agreementId: id, lineId: (await agreement(id)).lines[0].id });
    await office.run(...(await linesInput(id, [500])));
    await finish(await issue(id), 450);
    expect(await splits()).toEqual(['offset 400.00', 'payee 50.00']);
    await office.isSound();
  });

  test('CON-16 stops the replacement while its letter lacks an interest rate', async () => {
    const { office, id, cancel, issue, performanceInput } = await paid();
    await cancel();
    const { message } = await office.refusal(...(await performanceInput(await issue(id), 400)));
    expect(message).toMatch('$400.00 is owed back on CCC-1245 2010 0001');
  });
});

test('CON-14 a correction that is taken back in time makes no debt', async () => {
  const { office, name, correct, splits } = await paid('314', 'A', false);
  await correct(name, -300);
  await correct(name, 100);
  await correct(name, 250);
  expect([await splits(), await office.rows(receivables)]).toEqual([['payee 50.00'], []]);
});
