import { expect, test } from 'vitest';
import { acceptEasement, approveEasement } from '#shared/programs/conservation/agreements/approve';
import { cancelAgreement } from '#shared/programs/conservation/agreements/end';
import { EASEMENTS, openConservation, rowsOf } from '../../../support/areas/conservation.ts';

const EASEMENT = { kind: 'easement' };

test('CON-C6 it is funded and pays costs before approval, and the AD-1157 obligates at once', async () => {
  const {
    office,
    allocate,
    apply,
    fund,
    linesInput,
    issue,
    finish,
    standing,
    columns,
    changeInput,
    agreement,
    sections,
  } = await openConservation(0);
  const agreementId = await apply({ primaryFarm: null, tracts: [], landDescription: 'Section 4' }, EASEMENT);
  await allocate(30_000, EASEMENTS);
  await fund(agreementId, 1700);
  await office.run(...(await linesInput(agreementId, [{ code: '810', amount: '1500' }])));
  const form = await issue(agreementId, 0, { primaryId: 'V' });
  await office.run(acceptEasement, { agreementId, acceptedOn: '2010-05-03', amount: '19800' });
  // Example 4.
  expect(await standing(agreementId)).toMatchObject({
    value: 21_500,
    balance: 21_500,
    issued: 1500,
    unapproved: 20_000,
  });
  await finish(form, 1500);
  await office.run(
    ...(await linesInput(agreementId, [
      { code: '802', amount: '19800' },
      { code: '810', amount: '200' },
    ])),
  );
  await finish(await issue(agreementId, 2, { primaryId: 'V' }), 200);
  expect(await standing(agreementId)).toMatchObject({ toDistribute: 0, earned: 1700, balance: 19_800 });
  expect(await columns(EASEMENTS)).toBe('30000/21500/1700/1700/8500');

  const approval = { agreementId, approvedOn: '2010-05-03' };
  expect((await office.refusal(approveEasement, approval)).message).toMatch('needs a farm number');
  await office.run(...(await changeInput(agreementId, { primaryFarm: '1' })));
  await office.run(approveEasement, approval);
  expect((await agreement(agreementId)).details.otherIds).toEqual([]);
  expect(rowsOf((await sections('application-status'))[0])[0]).toMatch(
    'APPROVED|21500|19800|19800|0|05/03/2010 to 00-00-0000',
  );
  expect(rowsOf((await sections('application-expenses'))[0])).toEqual([
    `${EASEMENTS}|0|0|0|19800|0|1700|1700`,
  ]);
  expect((await office.refusal(cancelAgreement, { agreementId, reason: 'Withdrew' })).cure).toMatch(
    'lower the funding',
  );
});

test('CON-C6 paying for an easement that NRCS has not approved draws a warning', async () => {
  const { office, allocate, apply, fund, linesInput, issue, performanceInput } = await openConservation(0);
  await allocate(1000, EASEMENTS);
  const id = await apply({}, EASEMENT);
  await fund(id, 1000);
  await office.run(...(await linesInput(id, [{ code: '802', amount: '1000' }])));
  const name = await issue(id, 0, { primaryId: 'A' });
  const { message } = await office.refusal(...(await performanceInput(name, 1000, { isFinal: true })));
  expect(message).toBe('NRCS has not approved this easement.');
});
