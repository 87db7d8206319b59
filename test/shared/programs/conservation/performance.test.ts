import { describe, expect, test } from 'vitest';
import { fundsStatus } from '#shared/finance/queries';
import { lines } from '#shared/payments/lines';
import { earnedOn } from '#shared/programs/conservation/agreements/standing';
import { cancelForm, deleteForm, planOf, updateForm } from '#shared/programs/conservation/performance/forms';
import { printedForm } from '#shared/programs/conservation/reports/printed-forms';
import { openConservation, rowsOf, waiting } from '../../../support/areas/conservation.ts';
import { snapshot } from '../../../support/office.ts';

const BOTH = { primaryId: 'A', otherIds: ['B'] };
const parts = (...changes) => ({
  payees: changes.map((change, position) => ({ payeeId: 'AB'[position], change: String(change) })),
});

describe('the CCC-1245', () => {
  test('CON-C10 it fills in a sole tract and producer, and is updated, printed, canceled and deleted', async () => {
    const { office, contract, issue, issueInput, form, columns, changeInput, agreement } =
      await openConservation(1000);
    const id = await contract(500, [500]);
    expect((await office.refusal(...(await issueInput(id, 0, { primaryId: 'V' })))).message).toMatch(
      'only the producers',
    );
    expect((await office.refusal(...(await issueInput(id, 0, { tracts: ['1-12'] })))).message).toMatch(
      'not on this contract',
    );
    expect((await office.refusal(...(await issueInput(id, 0, { completeOn: '2010-05-02' })))).field).toEqual([
      'completeOn',
    ]);
    const name = await issue(id);
    expect(await form(name)).toMatchObject({
      tracts: ['1-11'],
      location: 'By the creek',
      payees: [{ payeeId: 'A' }],
    });
    expect(await columns()).toBe('1000/500/0/0/500');
    expect((await office.refusal(...(await issueInput(id)))).message).toMatch(
      'already has CCC-1245 2010 0001',
    );

    await office.run(...(await changeInput(id, { otherIds: ['B'] })));
    const before = planOf(await form(name));
    await office.run(updateForm, { ...name, before, after: { ...before, otherIds: ['B'] } });
    const { sections } = await office.ask(printedForm, { agreementId: id, form: { id: name.formId } });
    expect([sections.at(-1).startsPage, rowsOf(sections.at(-1))[0]]).toEqual([
      true,
      expect.stringMatching(/^B /),
    ]);

    expect((await office.refusal(deleteForm, name)).cure).toBe('Cancel it first.');
    await office.run(cancelForm, { ...name, reason: 'Mistake', seenEarned: '0' });
    await office.run(deleteForm, name);
    await issue(id, 0, BOTH);
    expect((await agreement(id)).forms.map(({ controlNumber }) => controlNumber)).toEqual(['2010 0002']);
  });

  test('CON-16 canceling a paid form reverses its earnings, and one that was final is never deleted', async () => {
    const { office, contract, issue, finish, columns, agreement } = await openConservation(1000);
    const id = await contract(500, [500]);
    const name = await issue(id);
    await finish(name, 400);
    await office.certifyAndSign();
    await office.run(cancelForm, { ...name, reason: 'Not done', seenEarned: '400' });
    expect([await columns(), (await agreement(id)).lines[0].amount]).toEqual(['1000/500/0/0/500', '400.00']);
    expect((await office.rows(lines))[0].overpayment.amount).toBe('400.00');
    expect((await office.refusal(deleteForm, name)).message).toMatch('stays on file');
    await office.isSound();
  });
});

describe('performance', () => {
  test.each([
    [
      5,
      [
        [500, '100'],
        [300, '175'],
      ],
      [1000, '375', false],
      { earned: '1800.00', amount: '3000.00', state: 'partial' },
    ],
    [
      6,
      [
        [500, '100'],
        [1300, '325'],
      ],
      [1000, '475', true],
      { earned: '2800.00', amount: '2800.00', state: 'completed' },
    ],
  ])(
    'CON-C11 example %i: the extent is a total and the money a change',
    async (_example, earlier, [change, extentPerformed, isFinal], expected) => {
      const { office, contract, issue, perform, form } = await openConservation();
      const name = await issue(await contract(3000, [3000]));
      for (const [paid, extent] of earlier) await perform(name, paid, { extentPerformed: extent });
      await office.certifyAndSign();
      await perform(name, change, { extentPerformed, isFinal });
      const after = await form(name);
      expect({ ...after, earned: earnedOn(after) }).toMatchObject({ ...expected, extentPerformed });
      expect(await waiting(office)).toEqual(['A 1000']);
      await office.isSound();
    },
  );

  test('CON-C11 a payment draws on the agreement, and is not charged to the allocation again', async () => {
    const { office, contract, issue, finish } = await openConservation(1000);
    await finish(await issue(await contract(1000, [600])), 600);
    expect((await office.ask(fundsStatus)).allotments).toMatchObject([
      { allotted: '1000.00', obligated: '400.00', spent: '600.00', available: '0.00' },
    ]);
    expect(await office.payables()).toMatchObject([
      { amount: '600.00', accountingCode: 'GRP 205001', fiscalYear: 2010, reference: 'CCC-1245 2010 0001' },
    ]);
  });

  test("CON-C11 example 12: the payees' parts must come to the practice's amount", async () => {
    const { office, contract, issue, perform, performanceInput } = await openConservation();
    const name = await issue(await contract(3000, [3000], BOTH), 0, BOTH);
    expect((await office.refusal(...(await performanceInput(name, 1000, parts(650, 650))))).message).toMatch(
      'total $1,300.00',
    );
    expect((await office.refusal(...(await performanceInput(name, 10, parts(20, -10))))).message).toMatch(
      'Only a correction',
    );
    await perform(name, 40, parts(20, 20));
    expect(await waiting(office)).toEqual(['A 20', 'B 20']);
  });

  test.each([
    ['CON-V13', 0, 10, { performedOn: '2010-05-04' }, 'performedOn'],
    ['CON-V13', 0, 10, { performedOn: '2010-05-02' }, 'performedOn'],
    ['CON-V14', 0, 10, { isCertified: false }, 'isCertified'],
    ['CON-V14', 0, 0, {}, 'change'],
    ['CON-V14', 0, 10, { isFinal: true, installationCost: null }, 'installationCost'],
    ['CON-V14', 0, 10, { isFinal: true, performedOn: null }, 'performedOn'],
    ['CON-V15', 0, 1001, {}, 'change'],
    ['CON-V15', 0, -1, {}, 'change'],
    ['CON-V17', 1, 10, {}, 'isFinal'],
    ['CON-V26', 0, 901, { isFinal: true, installationCost: '1000' }, 'acceptsWarnings'],
    ['CON-V26', 0, 10, { extentPerformed: '500.1' }, 'acceptsWarnings'],
  ])('%s refuses on line %i a change of %i with %j', async (_rule, position, change, more, field) => {
    const { office, contract, issue, performanceInput } = await openConservation();
    const name = await issue(await contract(2000, [1000, { code: '801', amount: '1000' }]), position);
    expect((await office.refusal(...(await performanceInput(name, change, more)))).field).toEqual([field]);
  });

  test('CON-11 CON-V11 a changed line must be taken first, and cannot go below what is earned', async () => {
    const { office, contract, issue, perform, performanceInput, lineChangeInput, form } =
      await openConservation();
    const id = await contract(2000, [1000]);
    const name = await issue(id);
    await perform(name, 600);
    expect((await office.refusal(...(await lineChangeInput(id, 0, { amount: '599' })))).message).toMatch(
      '$600.00 has been earned',
    );
    expect((await office.refusal(...(await lineChangeInput(id, 0, { level: '0.5' })))).field).toEqual([
      'after',
      'level',
    ]);
    await office.run(...(await lineChangeInput(id, 0, { amount: '1500' })));
    expect((await office.refusal(...(await performanceInput(name, 900)))).field).toEqual(['takesNewFigures']);
    await perform(name, 900, { takesNewFigures: true });
    expect((await form(name)).amount).toBe('1500.00');
  });

  test('CON-C12 examples 8 and 9: slippage returns to the contract, and not to the ledger', async () => {
    const { contract, issue, finish, standing, columns, sections } = await openConservation();
    const small = await contract(675, [125, 500, 50]);
    await finish(await issue(small), 100);
    expect([await standing(small), await columns()]).toMatchObject([
      { value: 675, toDistribute: 25 },
      '100000/675/100/100/99325',
    ]);
    const agreementId = await contract(38_400, [30_000, 5000, 3400]);
    for (const [position, earned] of [27_500, 4600, 3400].entries())
      await finish(await issue(agreementId, position), earned);
    expect(
      rowsOf((await sections('slippage', { agreementId }))[0]).map((row) => row.split('|314|')[1]),
    ).toEqual(['30000|27500|2500', '5000|4600|400', '3400|3400|0']);
  });
});

describe('a payment that would be cut', () => {
  test('posts nothing for anyone, and names what is payable', async () => {
    const { office, contract, issue, papers, performanceInput } = await openConservation();
    const name = await issue(await contract(3000, [3000], BOTH), 0, BOTH);
    await papers(['B'], [2010], { ad1026: 'Not Filed' });
    const before = await snapshot(office.store);
    const refusal = await office.refusal(...(await performanceInput(name, 1000, parts(500, 500))));
    expect(refusal).toMatchObject({
      field: ['payees', 1, 'change'],
      message: 'B can be paid only $0.00 of this for 2010. The AD-1026 is not on file.',
    });
    expect(await snapshot(office.store)).toEqual(before);
  });

  test('rent and restoration have a $50,000 limit each from fund year 2009, and none before', async () => {
    const { office, enable, allocate, contract, issue, perform, finish, performanceInput } =
      await openConservation(200_000);
    const id = await contract(120_000, [60_000, { code: '801', amount: '60000' }]);
    const [restoration, rent] = [await issue(id, 0), await issue(id, 1)];
    await perform(restoration, 45_000);
    expect((await office.refusal(...(await performanceInput(restoration, 6000)))).message).toMatch(
      'only $5,000.00',
    );
    await finish(rent, 50_000);
    await enable('GRP 205001/2008');
    await allocate(70_000, 'GRP 205001/2008');
    await finish(
      await issue(
        await contract(70_000, [{ code: '801', amount: '70000' }], { primaryFund: 'GRP 205001/2008' }),
      ),
      70_000,
    );
    expect(await waiting(office)).toEqual(['A 45000', 'A 50000', 'A 70000']);
    await office.isSound();
  });

  test('a payment lost afterward leaves its money on the contract, and comes back with the cure', async () => {
    const { office, contract, issue, perform, papers, balance, file } = await openConservation(1000);
    const id = await contract(1000, [1000]);
    await perform(await issue(id), 400);
    await papers(['A'], [2010], { agi: 'Not Met' });
    expect([await waiting(office), (await balance()).obligable, (await file(id)).payments[0].status]).toEqual(
      [[], '0.00', 'Nonpayment'],
    );
    await papers(['A'], [2010]);
    expect(await waiting(office)).toEqual(['A 400']);
    await office.isSound();
  });
});
