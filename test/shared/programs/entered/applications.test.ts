import { beforeEach, describe, expect, test } from 'vitest';
import { cancelApplications } from '#shared/applications/life-cycle';
import { printApplication } from '#shared/applications/printouts';
import { applicationFile } from '#shared/applications/queries';
import { importFile } from '#shared/casework/imports/apply';
import { draftEffects } from '#shared/casework/rule-changes/effects';
import { parameterList } from '#shared/office/set-parameter';
import { addProgram, adjustProgram, programList } from '#shared/payments/define-program';
import { USUAL_PROFILE, USUAL_TERMS } from '#shared/payments/programs';
import { saveOtherApplications } from '#shared/programs/entered/program';
import { rateTableOf } from '#shared/programs/entered/rates';
import { saveTableRows } from '#shared/tables/save-rows';
import { lifeCycleOf } from '../../../support/areas/applications.ts';
import { preview } from '../../../support/areas/imports.ts';
import { CLAY, CLOUD, cuts } from '../../../support/desk.ts';
import { createNetwork, settle } from '../../../support/network.ts';
import { createOffice } from '../../../support/office.ts';

let office;

async function open(year) {
  office = await createOffice({ year });
  await office.producer('A', { citizenship: 'citizen' });
}

const termsOf = (code, more) => ({
  ...USUAL_TERMS,
  code,
  name: code,
  accountingCode: code,
  year: office.year,
  sequestered: false,
  ...more,
});
const entered = (amount) => [{ item: 'Loss', amount }];
const editOf = (desk, program, items, more) => ({
  applications: [{ year: desk.year, after: { program, producerId: 'A', items, ...more } }],
});
const fileOf = (id, desk = office) => desk.ask(applicationFile, { id });

const approve = async (id, desk = office) => (await lifeCycleOf(desk).approve(id))[0];

async function pay(program, items, more, desk = office) {
  return approve((await desk.run(saveOtherApplications, editOf(desk, program, items, more))).ids[0], desk);
}

async function correct(line, items) {
  await lifeCycleOf(office).change(saveOtherApplications, line.source.id, { items });
  return approve(line.source.id);
}

describe('the programs that are shipped', () => {
  test.each(['LFP', 'LIP', 'ELAP', 'SURE', 'ECP', 'EFRP', 'BCAP', 'RTCP', 'TAAF', 'MILC'])(
    'PAY-C1 PAY-C2 PAY-C11 %s pays its gross as entered, and a correction yields only the difference',
    async (code) => {
      await open(2011);
      await office.allot(code, '50000');
      if (code === 'RTCP' || code === 'TAAF') {
        await expect(pay(code, entered('1'), { number: '9' })).rejects.toThrow(`${code} payment limit`);
        await office.setParameter(`limit.${code}`, '8000', 2011);
      }
      const line = await pay(code, entered('5000'));
      await office.certifyAndSign();
      expect(await correct(line, entered('4200'))).toMatchObject({
        settled: '5000.00',
        overpayment: { amount: '800.00' },
      });
      expect((await office.ask(programList, { year: 2011 })).find((one) => one.code === code)).toMatchObject({
        isCalculated: false,
        grossFrom: 'entered',
      });
    },
  );

  test('PAY-C7 ELAP, LFP, LIP, SURE and a program added to their group share one limit (9-CM par. 15)', async () => {
    await open(2011);
    await office.run(addProgram, termsOf('HAY', { limitGroup: 'disaster' }));
    const lines = [];
    for (const code of ['LFP', 'LIP', 'HAY', 'ELAP', 'SURE']) {
      await office.allot(code, '200000');
      lines.push(await pay(code, entered('30000')));
    }
    const earned = () => Promise.all(lines.map(async (line) => Number((await office.line(line)).earned)));
    expect(await earned()).toEqual([30_000, 30_000, 30_000, 10_000, 0]);
    const { id } = lines[0].source;
    await office.run(cancelApplications, {
      items: [{ id, version: (await fileOf(id)).version }],
      reason: 'Withdrawn',
    });
    expect(await earned()).toEqual([0, 30_000, 30_000, 30_000, 10_000]);
    await office.run(adjustProgram, {
      code: 'HAY',
      year: 2011,
      before: { limitGroup: 'Disaster' },
      after: { limitGroup: '' },
      limit: '20000',
    });
    expect(await earned()).toEqual([0, 30_000, 20_000, 30_000, 30_000]);
    await office.isSound();
  });

  test.each([
    [
      'LIP',
      { sameLoss: '1200', contractGrower: '300' },
      '3500.00',
      ['A SAME_LOSS 1200.00', 'A CONTRACT_GROWER 300.00'],
    ],
    ['LFP', { sameLoss: '9000' }, '0.00', ['A SAME_LOSS 5000.00']],
    ['LFP', { riskManagement: true }, '0.00', ['A RISK_MANAGEMENT 5000.00']],
    ['SURE', { producerId: 'N' }, '0.00', ['N NOT_CITIZEN 5000.00']],
    ['ECP', { producerId: 'N' }, '5000.00', []],
  ])('PAY-28 %s with %j earns %s (9-CM par. 66 F)', async (code, more, earned, reductions) => {
    await open(2011);
    await office.producer('N', { citizenship: 'nonresident' });
    const line = await pay(code, entered('5000'), more);
    expect([line.earned, cuts(line)]).toEqual([earned, reductions]);
  });
});

describe('a program added in the app', () => {
  const rates = rateTableOf('FENCE');
  const WIRE = { item: 'Wire', per: 'foot', rate: '1.85' };
  const ITEMS = [
    { item: 'Wire', quantity: '1010', share: '1' },
    { item: 'Gate', quantity: '3', share: '0.3333' },
  ];

  beforeEach(async () => {
    await open(2023);
    await office.run(addProgram, termsOf('FENCE', { grossFrom: 'rate table', limit: '3000', factor: '0.9' }));
    await office.allot('FENCE', '50000');
    await office.fillTable(rates, [WIRE]);
  });

  test('PAY-C1 PAY-C10 a missing rate is named and waited for; then each item is quantity × rate × share', async () => {
    const line = await pay('FENCE', ITEMS);
    expect(line).toMatchObject({
      state: 'waiting',
      problem: { message: '"FENCE rates" has no 2023 row for Gate.' },
    });
    await office.fillTable(rates, [{ item: 'Gate', per: 'gate', rate: '140' }], { status: 'sample' });
    // $1,868.50 and $139.986 round to $1,869 and $140; the factor leaves 90% of $2,009.
    expect(await office.line(line)).toMatchObject({ gross: '2009.00', earned: '1808.00' });
    const worksheet = JSON.stringify(
      await office.ask(printApplication, { id: line.source.id, printout: 'worksheet' }),
    );
    for (const words of ['1,010 × $1.85 × 100%', '(sample)', '$1,869.00 + $140.00'])
      expect(worksheet).toContain(words);
  });

  test('PAY-C11 a new rate pays the difference up to the limit, and removing one is shown to stop the payment', async () => {
    const line = await pay('FENCE', ITEMS.slice(0, 1));
    await office.certifyAndSign();
    await office.fillTable(rates, [{ ...WIRE, rate: '4' }]);
    expect([(await office.line(line)).earned, await office.payables()]).toMatchObject([
      '3000.00',
      [{ amount: '1318.00' }],
    ]);
    const input = { tableId: rates.id, year: 2023, removed: [WIRE] };
    expect((await office.ask(draftEffects, { name: saveTableRows.name, input })).stopped).toMatchObject([
      { payeeName: 'A', why: expect.stringContaining('no 2023 row for Wire') },
    ]);
  });

  test('PAY-C5 only the checks that were picked are made', async () => {
    await office.paperwork('A', { agi: 'Not Met', fraud: 'Not Compliant' });
    const profile = { ...USUAL_PROFILE, toFirstEntity: [], everyone: ['foreign'] };
    await office.run(addProgram, termsOf('EASY', { profile, funds: 'uncontrolled' }));
    const line = await pay('EASY', entered('100'));
    expect(line).toMatchObject({ earned: '100.00', state: 'submitted' });
    await office.run(adjustProgram, {
      code: 'EASY',
      year: 2023,
      before: { profile },
      after: { profile: { ...profile, everyone: ['agi'] } },
    });
    expect(cuts(await office.line(line))).toEqual(['A AGI 100.00']);
  });

  test('its limit is listed as a parameter, and another year starts with no rates', async () => {
    expect(
      (await office.ask(parameterList, { year: 2023 })).find(({ id }) => id === 'limit.FENCE').figure,
    ).toMatchObject({ value: '3000.00', status: 'assumed' });
    office.year = 2024;
    await office.paperwork('A');
    await office.run(addProgram, termsOf('fence', { grossFrom: 'rate table' }));
    expect((await pay('FENCE', ITEMS.slice(0, 1))).problem.message).toMatch(/no 2024 row for Wire/);
  });

  test.each([
    [{ code: 'Fence' }, 'code', /already has terms/],
    [{ code: 'lfp' }, 'code', /LFP already has terms/],
    [{ code: '--' }, 'code', /letters or digits/],
    [{ limitGroup: 'LFP', limit: '5' }, 'limit', /already has a 2023 limit of \$125,000/],
    [{ limitGroup: 'Unheard of' }, 'limit', /no 2023 limit yet/],
    [{ factor: '1.01' }, 'factor', /0 to 1/],
  ])('PAY-V3 the terms %j are refused', async (more, field, message) => {
    expect(await office.refusal(addProgram, termsOf('NEW', more))).toMatchObject({
      field: [field],
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ['LFP', entered('10.50'), {}, /whole dollars/],
    ['LFP', entered('0'), {}, /above zero/],
    ['LFP', ITEMS, {}, /takes its gross as entered/],
    ['LFP', entered('5'), { contractGrower: '1' }, /not reduced for this/],
    ['FENCE', entered('5'), {}, /calculates its gross/],
    ['FENCE', [{ item: 'Wire', quantity: '1' }], {}, /share/],
    ['FENCE', [ITEMS[0], ITEMS[0]], {}, /listed twice/],
    ['ARC-CO', entered('5'), {}, /does not take this application/],
    ['SURE', entered('5'), {}, /no parameters for program year 2023/],
  ])('PAY-V4 PAY-V5 a %s application of %j %j is refused', async (code, items, more, message) => {
    expect((await office.refusal(saveOtherApplications, editOf(office, code, items, more))).message).toMatch(
      message,
    );
  });

  test('PAY-C2 applications are imported, once, and one that may repeat a keyed amount says so', async () => {
    const file =
      'year,program,producer,application number,Item (line),Amount (line)\n2023,LIP,A,01,Cows,700\n2023,LIP,A,01,Calves,50\n';
    const { problems, steps } = await preview(office, 'applications.entered', file);
    expect(problems).toEqual([]);
    await office.run(importFile, { file: 'LIP.csv', steps });
    const again = await office.refusal(saveOtherApplications, editOf(office, 'LIP', entered('750')));
    await office.pay('A', 750, { program: 'LIP' });
    expect(await fileOf(again.link.id)).toMatchObject({
      estimates: [{ explained: { gross: '750.00' } }],
      warnings: [{ message: expect.stringContaining('$750.00 of 2023 LIP was also entered') }],
    });
  });
});

test('PAY-C7 PAY-C17 two offline counties paying two programs of one group stay inside its limit', async () => {
  const network = await createNetwork();
  const [clay, cloud] = [await network.join(CLAY), await network.join(CLOUD)];
  office = clay;
  await clay.producer('A', { counties: [CLAY, CLOUD] });
  await clay.run(addProgram, termsOf('ONE', { limit: '1000', funds: 'uncontrolled' }));
  await clay.run(addProgram, termsOf('TWO', { limitGroup: 'ONE', funds: 'uncontrolled' }));
  await settle(clay, cloud);
  const lines = [await pay('ONE', entered('700'), {}, clay), await pay('TWO', entered('700'), {}, cloud)];
  await settle(clay, cloud);
  expect([(await clay.line(lines[0])).earned, (await cloud.line(lines[1])).earned]).toEqual([
    '700.00',
    '300.00',
  ]);
});
