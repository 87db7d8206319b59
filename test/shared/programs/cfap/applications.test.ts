import { describe, expect, test } from 'vitest';
import {
  approveApplications,
  cancelApplications,
  disapproveApplications,
  reinstateApplications,
} from '#shared/applications/life-cycle';
import { printApplication } from '#shared/applications/printouts';
import { receivables } from '#shared/finance/receivables';
import { enterOverrides } from '#shared/programs/cfap/amendments';
import { cancelCfap, decideCfap, removeDeterminations } from '#shared/programs/cfap/decide';
import { quote, statusList } from '#shared/programs/cfap/queries';
import { saveCfap } from '#shared/programs/cfap/save';
import { cattle, openCfap, sales } from '../../../support/areas/cfap.ts';
import { wordsOf } from '../../../support/areas/farms.ts';
import { reportRows } from '../../../support/reports.ts';

const BOTH_FUNDS = sales({ Vegetables: 60000, Tobacco: 40000 });

const decided = async (cfap, id) =>
  (await cfap.file(id)).standing.funds.map(({ fund, determination }) => `${fund} ${determination?.outcome}`);

describe('entry', () => {
  test.each([
    ['V2 a negative quantity', { milkPounds: '-1' }, 'milkPounds'],
    ['V2 part of a head', cattle('1.5'), 'head'],
    ['V2 part of a broiler', { poultry: [{ commodity: 'Broilers', production: '1.5' }] }, 'production'],
    ['V2 a commodity twice', { livestock: [...cattle(1).livestock, ...cattle(2).livestock] }, 'commodity'],
    ['V5 members of a person', { memberIds: ['B'] }, 'memberIds'],
    ['19 pullets before their amendment', sales({ Pullets: 1 }), 'commodity'],
  ])('CFAP-C4 CFAP-%s is refused at its field', async (_, stated, field) => {
    const { office, cfap } = await openCfap({ funded: false });
    expect((await office.refusal(saveCfap, cfap.entry('A', stated))).field.at(-1)).toBe(field);
  });

  test('CFAP-C3 the September to December estimate shows before saving', async () => {
    const { office } = await openCfap({ funded: false });
    const details = { producerId: 'A', milkPounds: '1000000', dissolvedOn: '2020-10-15' };
    expect(await office.ask(quote, { details })).toMatchObject({
      milkEstimate: '294118',
      earnings: [{ amount: '15529.42' }],
    });
  });

  test('CFAP-V7 CFAP-V8 a late signature, a capped herd and an early dissolution are warnings', async () => {
    const { office, cfap } = await openCfap({ funded: false });
    office.calendar.today = '2021-02-01';
    const id = await cfap.apply('A', { ...cattle(5000), milkPounds: '10', dissolvedOn: '2020-08-01' });
    await cfap.sign(id, { on: '2020-12-12' });
    expect((await cfap.warnings(id)).join()).toMatch(
      /only 4,546 head.*before September 1.*outside the sign-up/,
    );
  });
});

describe('determinations', () => {
  test('CFAP-C2 CFAP-C9 each fund is decided, obligated and paid by itself', async () => {
    const { office, cfap } = await openCfap();
    const id = await cfap.apply('A', BOTH_FUNDS);
    const statuses = [await cfap.status(id)];
    await cfap.sign(id, { type: 'box' });
    statuses.push(await cfap.status(id));
    await cfap.decide(id, { CCC: 'disapproved', CARES: 'approved' });
    expect([...statuses, await cfap.status(id)]).toEqual(['Initiated', 'Enrolled', 'Approved']);
    expect((await office.payables()).map(({ accountingCode, amount }) => [accountingCode, amount])).toEqual([
      ['4921', '4240.00'],
    ]);
    await cfap.decide(id, { CCC: 'approved' });
    const [{ funds, application }] = await office.ask(statusList);
    expect(application.signatureType).toBe('box');
    expect(funds.map(({ obligation }) => `${obligation.status} ${obligation.amount}`)).toEqual([
      'Approved 6289.99',
      'Approved 4240.00',
    ]);
    await cfap.decide(id, { CCC: 'disapproved', CARES: 'disapproved' });
    expect([await cfap.status(id), await office.payables()]).toEqual(['Disapproved', []]);
  });

  test('CFAP-V3 CFAP-V4 a determination needs a signature, a sound date and every fund', async () => {
    const { office, cfap } = await openCfap();
    const id = await cfap.apply('A', BOTH_FUNDS);
    const refusal = async (outcomes, more) =>
      office.refusal(decideCfap, await cfap.decision(id, outcomes, more));
    expect((await refusal()).message).toMatch(/no signature date/);
    await cfap.sign(id);
    expect(await refusal({ CCC: 'approved' })).toMatchObject({
      field: ['CARES', 'outcome'],
      message: expect.stringMatching(/has tobacco/),
    });
    for (const on of ['2020-09-30', '2020-10-16', null])
      expect((await refusal(undefined, { CCC: { outcome: 'approved', on } })).field).toEqual(['CCC', 'on']);
    expect((await refusal({ CCC: 'approved', CARES: 'disapproved' }, { reason: '' })).field).toEqual([
      'reason',
    ]);
  });

  test('CFAP-C10 bulk decisions take a keyed date; electronic ones take today, need the role and print the name', async () => {
    const { office, cfap } = await openCfap();
    await office.people('C', 'D');
    const ids = [];
    for (const producer of 'ABCD') ids.push(await cfap.apply(producer, cattle(10)));
    for (const id of ids) await cfap.sign(id);
    await office.run(decideCfap, {
      ...(await cfap.seen(ids[0], ids[1])),
      CCC: { outcome: 'approved', on: '2020-10-05' },
    });
    const electronic = {
      ...(await cfap.seen(ids[2])),
      CCC: { outcome: 'approved', on: '2020-10-05' },
      isElectronic: true,
    };
    expect((await office.refusal(decideCfap, electronic, 'colleague')).message).toMatch(/may not do this/);
    await office.run(decideCfap, electronic);
    await office.run(approveApplications, { ...(await cfap.seen(ids[3])), on: '2020-10-06' });
    const made = [];
    for (const id of ids) made.push((await cfap.application(id)).determinations.CCC);
    expect(made.map(({ method, on }) => `${method} ${on}`)).toEqual([
      'bulk 2020-10-05',
      'bulk 2020-10-05',
      'electronic 2020-10-15',
      'bulk 2020-10-06',
    ]);
    expect(wordsOf(await office.ask(printApplication, { id: ids[2], printout: 'form' }))).toContain(
      'Signed electronically by director',
    );
  });

  test("CFAP-C6 an override keeps both figures and the signature, and clears only its own fund's determination", async () => {
    const { office, cfap } = await openCfap();
    const id = await cfap.approve(await cfap.apply('A', BOTH_FUNDS));
    await cfap.override(id, {});
    expect(await cfap.status(id)).toBe('Approved');
    await cfap.override(id, { Tobacco: '30000' });
    expect([await cfap.status(id), await decided(cfap, id)]).toEqual([
      'Enrolled',
      ['CCC approved', 'CARES undefined'],
    ]);
    expect((await cfap.lines(id)).Tobacco).toBe('4240.00');
    await cfap.decide(id, { CARES: 'approved' });
    expect(await cfap.lines(id)).toEqual({ 'Sales commodities': '6289.99', Tobacco: '3180.00' });
    expect((await reportRows(office, 'cfap-adjustments'))[0].slice(3)).toEqual([
      'Tobacco, dollar',
      '40,000',
      '30,000',
    ]);
    expect((await office.refusal(enterOverrides, { id, after: { Tobacco: '1' } })).message).toMatch(
      /Someone else changed/,
    );
    expect((await office.refusal(enterOverrides, { id, after: { Corn: '1' } })).message).toMatch(
      /no figure for Corn/,
    );
  });

  test('CFAP-C9 removing the dates returns it to Enrolled, stops its payment, and is reported', async () => {
    const { office, cfap } = await openCfap();
    const id = await cfap.approve(await cfap.apply('A', cattle(10)));
    await office.run(removeDeterminations, await cfap.seen(id), 'colleague');
    expect([await cfap.status(id), await office.payables()]).toEqual(['Enrolled', []]);
    expect((await reportRows(office, 'cfap-removed'))[0].slice(3, 8)).toEqual([
      'CCC',
      '2020-10-15',
      '2020-10-15',
      'colleague',
      'Removed by hand',
    ]);
  });

  test('CFAP-C11 CFAP-V6 a cancellation is final and overpays, and a new application may follow', async () => {
    const { office, cfap } = await openCfap();
    const id = await cfap.approve(await cfap.apply('A', cattle(10)));
    await office.certifyAndSign();
    const opened = await cfap.edit(id, cattle(20));
    await office.run(cancelCfap, { ...(await cfap.seen(id)), reason: 'Keyed in error' });
    expect(await cfap.lines(id, 'overpayment')).toEqual({ 'Beef cattle': null });
    expect(await office.rows(receivables)).toMatchObject([{ principal: '550.00' }]);
    expect((await office.refusal(reinstateApplications, await cfap.seen(id))).message).toMatch(/is final/);
    expect(await cfap.warnings(await cfap.apply('A', cattle(5)))).toEqual([
      expect.stringMatching(/^\$550.00 was paid on .* canceled/),
    ]);
    expect((await office.refusal(saveCfap, opened)).message).toMatch(/was canceled/);
  });

  test('CFAP-C11 CFAP-C12 an online application is announced, and can only be disapproved, with appeal rights', async () => {
    const { office, cfap } = await openCfap();
    const id = await cfap.apply('A', { ...cattle(10), origin: 'online' });
    await cfap.change(id, { ...cattle(11), origin: 'office' });
    await cfap.sign(id);
    const notices = (await office.exceptions()).map(
      ({ reason }) => /^A has (\w+) online application \w{8} in No/.exec(reason.message)[1],
    );
    expect(notices.sort()).toEqual(['created', 'enrolled', 'modified']);
    const withdrawal = { ...(await cfap.seen(id)), reason: 'Withdrawn' };
    expect((await office.refusal(cancelApplications, withdrawal)).message).toMatch(/cannot be canceled/);
    await office.run(disapproveApplications, withdrawal);
    expect(await decided(cfap, id)).toEqual(['CCC disapproved']);
    expect(wordsOf(await office.ask(printApplication, { id, printout: 'disapproval' }))).toMatch(
      /Withdrawn.*appeal/,
    );
  });
});

test('CFAP-C9 approving an application that asks for nothing is refused, not recorded as a disapproval', async () => {
  const { office, cfap } = await openCfap();
  const id = await cfap.apply('A');
  await cfap.sign(id);
  expect((await office.refusal(decideCfap, await cfap.decision(id))).message).toMatch(/asks for nothing/);
  expect(await cfap.status(id)).toBe('Enrolled');
});
