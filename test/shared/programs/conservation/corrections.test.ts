import { expect, test } from 'vitest';
import { cancelOneOff } from '#shared/finance/one-off';
import { receivables } from '#shared/finance/receivables';
import { lines } from '#shared/payments/lines';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { cutoffAfter, isPastCutoff } from '#shared/programs/conservation/performance/settle';
import { openConservation, waiting } from '../../../support/areas/conservation.ts';
import { booksOf } from '../../../support/areas/finance.ts';

test('CON-C13 example 7: only the change is posted and paid', async () => {
  const { office, contract, issue, perform, correct, columns, form } = await openConservation(10_000);
  const name = await issue(await contract(9000, [9000]));
  await perform(name, 3000);
  await correct(name, -500, { after: { extentPerformed: '400' } });
  expect([await waiting(office), (await form(name)).extentPerformed]).toEqual([['A 2500'], '400']);
  await perform(name, 2500);
  await office.certifyAndSign();
  await correct(name, 1000);
  expect([await waiting(office), await columns()]).toEqual([['A 1000'], '10000/9000/6000/6000/1000']);
});

test('CON-C13 example 11: lowering a final is owed back and slips, and raising it needs the line raised', async () => {
  const { office, contract, issue, finish, correct, correctionInput, lineChangeInput, standing, columns } =
    await openConservation(8800);
  const id = await contract(8800, [8800]);
  const name = await issue(id);
  await finish(name, 8800);
  await office.certifyAndSign();
  await correct(name, -1300);
  await office.run(transferOverpayments, {
    items: [{ lineId: (await office.rows(lines))[0].id, amount: '1300' }],
  });
  expect(await office.rows(receivables)).toMatchObject([{ debtorId: 'A', principal: '1300.00' }]);
  expect([(await standing(id)).toDistribute, await columns()]).toEqual([1300, '8800/8800/7500/7500/0']);
  expect((await office.refusal(...(await correctionInput(name, 100)))).cure).toMatch('Raise the practice');
  await office.run(...(await lineChangeInput(id, 0, { amount: '8000' })));
  await booksOf(office).rates();
  await correct(name, 100, { takesNewFigures: true });
  expect([(await standing(id)).toDistribute, await waiting(office)]).toEqual([1200, ['A 100']]);
  await office.isSound();
});

test('CON-C13 example 10: the cutoff is March 15 of the next fiscal year', () => {
  const form = { final: { on: '2002-09-30' } };
  expect([
    isPastCutoff(form, '2003-03-15'),
    isPastCutoff(form, '2003-03-16'),
    cutoffAfter('2002-10-01'),
  ]).toEqual([false, true, '2004-03-15']);
});

test('CON-C13 CON-V18 a late correction takes an authorization, once, and leaves the amount approved', async () => {
  const {
    office,
    contract,
    issue,
    finish,
    correct,
    correctionInput,
    lineChangeInput,
    rollOver,
    authorize,
    columns,
    agreement,
  } = await openConservation(2000);
  const id = await contract(2000, [1000]);
  const name = await issue(id);
  await finish(name, 1000);
  await rollOver();
  office.calendar.today = '2011-03-16';
  expect((await office.refusal(...(await correctionInput(name, -200)))).message).toMatch(
    'cutoff was 03/15/2011',
  );
  const authorizationId = await authorize('correction');
  await correct(name, -200, { authorizationId });
  expect([await columns(), (await agreement(id)).lines[0].amount]).toEqual([
    '1000/1000/-200/-200/0',
    '1000.00',
  ]);
  expect((await office.refusal(...(await correctionInput(name, -1, { authorizationId })))).message).toMatch(
    'was used',
  );
  await office.run(...(await lineChangeInput(id, 0, { amount: '2000' })));
  const more = { authorizationId: await authorize('correction'), takesNewFigures: true };
  expect((await office.refusal(...(await correctionInput(name, 201, more)))).cure).toMatch(
    'new practice and CCC-1245',
  );
  await office.isSound();
});

test('CON-C10 CON-C13 a vendor is paid with no eligibility test, and owes back only what was signed', async () => {
  const { office, contract, issue, finish, correct, file } = await openConservation();
  const id = await contract(1500, [{ code: '810', amount: '1500' }]);
  const name = await issue(id, 0, { primaryId: 'V' });
  await finish(name, 1500);
  expect((await office.attempt(cancelOneOff, { payableId: (await office.payables())[0].id })).status).toBe(
    'refused',
  );
  await correct(name, -100);
  expect([await waiting(office), await office.rows(receivables)]).toEqual([['V 1400'], []]);
  await office.certifyAndSign();
  await correct(name, -300);
  expect(await office.rows(receivables)).toMatchObject([{ debtorId: 'V', principal: '300.00' }]);
  expect((await file(id)).payments.map(({ paid }) => paid)).toEqual(['1400.00', '-300.00']);
  await office.isSound();
});
