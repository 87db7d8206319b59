import { expect, test } from 'vitest';
import { createContract } from '#shared/programs/conservation/agreements/approve';
import {
  cancelAgreement,
  endContract,
  reinstateContract,
} from '#shared/programs/conservation/agreements/end';
import { removePracticeLine } from '#shared/programs/conservation/agreements/practice-lines';
import { annualRentOf, rentScheduleOf, totalRentOf } from '#shared/programs/conservation/agreements/rent';
import { addYears } from '#shared/programs/conservation/calendar';
import { printedForm } from '#shared/programs/conservation/reports/printed-forms';
import { CONTRACTS, openConservation, SUPPLEMENTAL } from '../../../support/areas/conservation.ts';
import { wordsOf } from '../../../support/areas/farms.ts';

test('CON-C7 examples 2 and 29: the rent and the ending date are computed', async () => {
  const { office, apply, allocate, agreement, fundingInput, changeInput, enable } = await openConservation(
    0,
    '2005-05-02',
  );
  const agreementId = await apply({ years: 20, submittedOn: '2005-04-01' });
  const approval = { agreementId, approvedOn: '2005-05-01' };
  expect((await office.refusal(...(await fundingInput(agreementId, 1)))).message).toMatch('holds no funds');
  expect((await office.refusal(createContract, approval)).message).toMatch('no allocation');
  await allocate(100);
  await office.run(createContract, approval);
  const { details } = await agreement(agreementId);
  expect([details.endsOn, annualRentOf(details), totalRentOf({ ...details, years: 10 })]).toEqual([
    '2025-05-01',
    '1018.00',
    '10180.00',
  ]);
  expect(totalRentOf({ rate: '0.5', acres: '1', years: 10, firstYearPayment: '7.00' })).toBe('16.00');
  expect([addYears('2008-02-29', 10), addYears('2008-02-29', 20)]).toEqual(['2018-02-28', '2028-02-29']);
  expect(rentScheduleOf({ ...details, endsOn: '2007-04-30' }).map(({ dueOn }) => dueOn)).toEqual([
    '2006-05-01',
  ]);
  await office.run(...(await changeInput(agreementId, { years: 10 })));
  expect((await agreement(agreementId)).details.endsOn).toBe('2015-05-01');
  await office.run(...(await changeInput(agreementId, { endsOn: '2012-01-01' })));
  await office.run(...(await changeInput(agreementId, { years: 15 })));
  expect((await agreement(agreementId)).details.endsOn).toBe('2012-01-01');
  await enable('GRP 205001/2005');
  expect(
    (await office.refusal(...(await changeInput(agreementId, { primaryFund: 'GRP 205001/2005' })))).message,
  ).toMatch('cannot change');
});

test('CON-C8 example 3: only funding obligates, and it is spread over practices fund by fund', async () => {
  const {
    office,
    allocate,
    contract,
    fund,
    fundingInput,
    linesInput,
    standing,
    columns,
    agreement,
    changeInput,
  } = await openConservation(1200);
  await allocate(200, SUPPLEMENTAL);
  const id = await contract(1000, [300], { supplementalFunds: [SUPPLEMENTAL] });
  await fund(id, 200, SUPPLEMENTAL);
  await office.run(...(await linesInput(id, [{ amount: '150', fund: SUPPLEMENTAL }])));
  expect([
    (await standing(id)).toDistribute,
    (await standing(id, SUPPLEMENTAL)).toDistribute,
    await columns(),
  ]).toEqual([750, 50, '1200/1000/0/0/200']);
  expect((await office.refusal(...(await fundingInput(id, 201)))).message).toMatch(
    'Only $200.00 can be obligated',
  );
  expect((await office.refusal(...(await fundingInput(id, -701)))).message).toMatch('Only $700.00');
  expect(
    (await office.refusal(...(await linesInput(id, [{ amount: '51', fund: SUPPLEMENTAL }])))).message,
  ).toMatch('$1.00 more');
  expect((await office.refusal(...(await linesInput(id, [{ amount: '1', level: '0.95' }])))).message).toMatch(
    '90%',
  );
  expect((await office.refusal(...(await changeInput(id, { supplementalFunds: [] })))).message).toMatch(
    'still funds',
  );
  await fund(id, -300);
  await office.run(...(await linesInput(id, [40])));
  expect(await standing(id, CONTRACTS)).toMatchObject({ value: 700, toDistribute: 360 });
  await office.run(removePracticeLine, { agreementId: id, lineId: (await agreement(id)).lines[0].id });
  expect((await standing(id, CONTRACTS)).toDistribute).toBe(660);
});

test('CON-C9 canceling releases the value, and reinstating obligates it again if it is still there', async () => {
  const { office, contract, issue, perform, correct, columns, form, fund, standing } =
    await openConservation(1000);
  const agreementId = await contract(800, [800]);
  const name = await issue(agreementId);
  await perform(name, 100);
  const why = { agreementId, reason: 'In error' };
  expect((await office.refusal(cancelAgreement, why)).message).toMatch('$100.00 has been earned');
  await correct(name, -100);
  await office.run(cancelAgreement, why);
  expect([await columns(), (await form(name)).state]).toEqual(['1000/0/0/0/1000', 'canceled']);
  const rival = await contract(300);
  expect((await office.refusal(reinstateContract, why)).message).toMatch('Only $700.00');
  await fund(rival, -100);
  await office.run(reinstateContract, why);
  expect([await columns(), (await form(name)).state, (await standing(agreementId)).value]).toEqual([
    '1000/1000/0/0/0',
    'canceled',
    800,
  ]);
  await office.isSound();
});

test('CON-C9 ending early cancels what is outstanding and releases what is unearned', async () => {
  const { office, contract, issue, perform, finish, columns, agreement } = await openConservation(1000);
  const agreementId = await contract(900, [300, 300, 300]);
  const first = await issue(agreementId, 0);
  await issue(agreementId, 1);
  await perform(first, 250);
  office.calendar.today = '2010-06-10';
  const ending = { agreementId, endsOn: '2010-06-01', seenBalance: '650' };
  expect((await office.refusal(endContract, ending)).message).toMatch('partly paid');
  await finish(first, 0);
  await office.run(endContract, ending);
  const { details, lines, forms } = await agreement(agreementId);
  expect([details.endsOn, lines.length, forms[1].state, await columns()]).toEqual([
    '2010-06-01',
    1,
    'canceled',
    '1000/250/250/250/750',
  ]);
  await office.isSound();
});

test('CON-C3 CON-C9 the AD-1153 prints as it was filed, and the CCC-920 as it stands', async () => {
  const { office, contract, changeInput } = await openConservation();
  const agreementId = await contract(500, [500]);
  await office.run(...(await changeInput(agreementId, { acres: '100' })));
  const print = async (form) => wordsOf(await office.ask(printedForm, { agreementId, form }));
  expect(await print('application')).toMatch(/AD-1153.*"Annual rent","\$1,018.00"/);
  expect(await print('contract')).toMatch(
    /CCC-920.*"Annual rent","\$825.00".*05\/03\/2020.*Brush management/,
  );
});
