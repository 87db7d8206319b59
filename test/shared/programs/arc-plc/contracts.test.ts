import { beforeEach, describe, expect, test } from 'vitest';
import {
  approveApplications,
  cancelApplications,
  recordSignatures,
  reinstateApplications,
} from '#shared/applications/life-cycle';
import { printApplication, TO_BE_SIGNED } from '#shared/applications/printouts';
import { applicationFile } from '#shared/applications/queries';
import { enterGross } from '#shared/payments/enter-gross';
import { lines } from '#shared/payments/lines';
import { saveContracts } from '#shared/programs/arc-plc/area';
import { compareElections } from '#shared/programs/arc-plc/compare';
import { importRates } from '#shared/programs/arc-plc/rate-tables';
import { CLAY, CLOUD, cuts } from '../../../support/desk.ts';
import { createOffice, snapshot } from '../../../support/office.ts';

let office;

/** With an actual yield of 100 the rate is the maximum, $49.63; with 110 it is $35.24. */
function arcRow(actualYield, more = {}) {
  const prices = { benchmarkYield: '134.14', benchmarkPrice: '3.7', nationalPrice: '3.56' };
  return {
    year: office.year,
    rateCounty: CLAY,
    subCounty: '',
    crop: 'Corn',
    practice: 'All',
    ...prices,
    actualYield,
    ...more,
  };
}

const plcRow = (crop, referencePrice, marketPrice, loanRate) => ({
  year: office.year,
  crop,
  referencePrice,
  marketPrice,
  loanRate,
});
const importRows = (rows) => office.run(importRates, { source: 'test', ...rows });
const grosses = async () => (await office.rows(lines)).map(({ gross }) => gross);
const fileOf = (id) => office.ask(applicationFile, { id });

async function revise(id, change) {
  const before = (await fileOf(id)).application.details;
  await office.run(saveContracts, {
    applications: [
      { year: office.year, before, after: { ...before, crops: [{ ...before.crops[0], ...change }] } },
    ],
  });
}

beforeEach(async () => {
  office = await createOffice();
  await office.people('A', 'B');
  for (const code of ['2837', '2838']) await office.allot(code, '1000000');
  await importRows({ arc: [arcRow('100')], plc: [plcRow('Wheat', '5.50', '4.58', '3.38')] });
});

describe('gross amounts', () => {
  test('ARC-C3 the worked examples: 4,219 for half of 200 ARC-CO acres, and 3,128 for 100 PLC acres', async () => {
    const halves = ['A', 'B'].map((producerId) => ({ producerId, share: '0.5' }));
    await office.enroll('1', 'A', [
      { baseAcres: '200', shares: halves },
      { crop: 'Wheat', baseAcres: '100', plcYield: '40', election: 'PLC' },
    ]);
    expect(await grosses()).toEqual([]);
    await office.approveAll();
    expect(
      (await office.rows(lines)).map((line) => [
        line.program,
        line.payeeId,
        line.commodity,
        line.gross,
        line.explanation.at(-1).formula,
      ]),
    ).toEqual([
      ['ARC-CO', 'A', 'Corn', '4219.00', '170 × $49.63 × 50%'],
      ['ARC-CO', 'B', 'Corn', '4219.00', '170 × $49.63 × 50%'],
      ['PLC', 'A', 'Wheat', '3128.00', '85 × 40 × $0.92 × 100%'],
    ]);
  });

  test('ARC-06 separate practices are weighted, in the county and part where the farm lies', async () => {
    const there = { rateCounty: CLOUD, subCounty: 'B' };
    await importRows({
      arc: [
        arcRow('110', { ...there, practice: 'Irrigated' }),
        arcRow('100', { ...there, practice: 'Nonirrigated' }),
      ],
    });
    await office.enroll('1', 'A', [{ baseAcres: '100', irrigatedShare: '0.25' }], {
      physicalCounty: CLOUD,
      subCounty: 'B',
    });
    await office.approveAll();
    expect(await grosses()).toEqual(['3913.00']);
  });

  test('ARC-06 in 2025 the better-paying program sets the amount, elected or not', async () => {
    office.year = 2025;
    office.calendar.today = '2026-10-15';
    await office.paperwork('A');
    await importRows({ arc: [arcRow('100')], plc: [plcRow('Corn', '4.42', '3.56', '2.2')] });
    await office.enroll('1', 'A', [{ baseAcres: '100' }]);
    await office.approveAll();
    expect(await grosses()).toEqual(['7310.00']);
  });

  test('ARC-03 a crop with no rate waits rather than paying zero, and is paid when the rate comes', async () => {
    await office.enroll('1', 'A', [{ crop: 'Oats', baseAcres: '100' }]);
    await office.approveAll();
    expect(await office.rows(lines)).toMatchObject([
      { state: 'waiting', problem: { message: 'There is no 2023 ARC-CO rate for Oats in county 20027.' } },
    ]);
    await importRows({ arc: [arcRow('110', { crop: 'Oats' })] });
    expect(await grosses()).toEqual(['2995.00']);
  });

  test('ARC-07 a small farm earns nothing, until its producer has more land or an exemption', async () => {
    const firstCuts = async () =>
      (await office.rows(lines))
        .filter(({ reference }) => reference !== 'Farm 3')
        .map((line) => cuts(line)[0]);
    await office.enroll('1', 'A', [{ baseAcres: '10' }]);
    await office.enroll('2', 'B', [{ baseAcres: '10' }]);
    await office.approveAll();
    expect(await firstCuts()).toEqual(['A BASE_10_ACRES 422.00', 'B BASE_10_ACRES 422.00']);
    await office.paperwork('B', { categories: ['veteran'] });
    await office.enroll('3', 'A', [{ baseAcres: '0.1' }]);
    await office.approveAll();
    expect(await firstCuts()).toEqual(['A SEQUESTRATION 24.00', 'B SEQUESTRATION 24.00']);
  });

  test('ARC-08 nothing is paid without a complete acreage report', async () => {
    await office.enroll('1', 'A', [{ baseAcres: '100' }], { acreageReportedOn: null });
    await office.approveAll();
    expect((await office.rows(lines)).map(cuts)).toEqual([['A ACREAGE_REPORT 4219.00']]);
  });

  test("ARC-C2 base acres above the farm's cropland are pointed out", async () => {
    const id = await office.enroll('101', 'A', [{ baseAcres: '2000' }], { croplandAcres: '200' });
    expect((await fileOf(id)).warnings).toMatchObject([
      { message: "The 2,000 base acres are more than the farm's 200 of cropland." },
    ]);
  });

  test('ARC-C4 a revised table gives only the differences', async () => {
    await importRows({ arc: [arcRow('110', { crop: 'Oats' })] });
    await office.enroll('1', 'A', [{ baseAcres: '100' }, { crop: 'Oats', baseAcres: '100' }]);
    await office.approveAll();
    await office.certifyAndSign();
    const before = await snapshot(office.store);
    await importRows({ arc: [arcRow('100'), arcRow('110', { crop: 'Oats' })] });
    expect(await snapshot(office.store)).toEqual(before);
    await importRows({ arc: [arcRow('110'), arcRow('100', { crop: 'Oats' })] });
    expect([(await office.rows(lines))[0].overpayment.amount, await office.payables()]).toMatchObject([
      '1155.00',
      [{ amount: '1155.00' }],
    ]);
  });

  test('ARC-C5 the comparison figures both elections across prices and yields', async () => {
    await importRows({ plc: [plcRow('Corn', '3.70', '3.56', '2.20')] });
    const applicationId = await office.enroll('1', 'A', [{ baseAcres: '100' }]);
    const at = async (yieldPercent, price) =>
      (await office.ask(compareElections, { applicationId, crop: 'Corn', yieldPercent })).points.find(
        (point) => point.price === price,
      );
    expect([await at(100, '1.85'), await at(100, '3.7'), await at(80, '3.7')]).toMatchObject([
      { arc: '4219.00', plc: '12750.00' },
      { arc: '0.00', plc: '0.00' },
      { arc: '2532.00', plc: '0.00' },
    ]);
  });
});

describe('the life of a contract', () => {
  test('ARC-C2 approval needs every signature, and the committee', async () => {
    const id = await office.enroll('1', 'A', [
      { baseAcres: '100', shares: ['A', 'B'].map((producerId) => ({ producerId, share: '0.5' })) },
    ]);
    const decision = { items: await office.contractItems('draft'), on: '2024-10-01' };
    await office.run(recordSignatures, { ...decision, producerIds: ['A'] });
    expect((await office.refusal(approveApplications, decision)).message).toContain('"Needs signatures"');
    await office.run(recordSignatures, decision);
    expect((await office.refusal(approveApplications, decision, 'colleague')).message).toBe(
      'colleague may not do this.',
    );
    await office.run(approveApplications, decision);
    expect((await fileOf(id)).application.state).toBe('approved');
  });

  test('ARC-C2 the printed contract has a row for each crop, and a line to sign on', async () => {
    const id = await office.enroll('101', 'A', [{ baseAcres: '200' }]);
    const [{ grid }, { facts }] = (await office.ask(printApplication, { id, printout: 'form' })).sections;
    expect(grid.rows).toMatchObject([{ cells: ['Corn', 'ARC-CO', 'A 100%', '0', '100', '200'] }]);
    expect(facts[0]).toEqual(['A', TO_BE_SIGNED]);
  });

  test('ARC-C2 shares must total 100%, a farm has one contract, and a year needs parameters', async () => {
    const crops = [
      {
        crop: 'Corn',
        baseAcres: '1',
        plcYield: '1',
        election: 'PLC',
        shares: [{ producerId: 'A', share: '0.9' }],
      },
    ];
    const save = (year, farmNumber) =>
      office.refusal(saveContracts, { applications: [{ year, after: { farmNumber, crops } }] });
    await office.enroll('1', 'A', [{ baseAcres: '100' }]);
    await office.farm('2', 'A');
    expect((await save(2023, '2')).message).toBe('The Corn shares total 90%, and must total 100%.');
    expect((await save(2023, '001')).message).toBe('Farm 1 already has a 2023 contract.');
    expect((await save(2013, '2')).message).toBe('ARC-CO has no parameters for program year 2013.');
  });

  test('ARC-C2 a change is not paid until it is approved, and nobody approves a version they did not see', async () => {
    const id = await office.enroll('1', 'A', [{ baseAcres: '100' }]);
    await office.approveAll();
    await revise(id, { baseAcres: '150' });
    const seen = { items: await office.contractItems('draft'), on: '2024-10-15' };
    await revise(id, { baseAcres: '200' });
    expect((await office.refusal(recordSignatures, seen)).message).toContain(
      'was changed after it was shown',
    );
    expect(await grosses()).toEqual(['4219.00']);
    await office.approveAll();
    expect(await grosses()).toEqual(['8437.00']);
  });

  test('PAY-C11 canceling a paid contract is an overpayment, and approving it again resolves that', async () => {
    await office.enroll('1', 'A', [{ baseAcres: '100' }]);
    await office.approveAll();
    await office.certifyAndSign();
    const items = await office.contractItems('approved');
    await office.run(cancelApplications, { items, reason: 'Entered twice' });
    expect(await office.rows(lines)).toMatchObject([
      { overpayment: { amount: '3979.00', reason: 'NOT_APPROVED' } },
    ]);
    await office.run(reinstateApplications, { items });
    await office.approveAll();
    expect([await office.rows(lines), await office.payables()]).toMatchObject([[{ overpayment: null }], []]);
  });

  test('PAY-V6 a calculated gross cannot be keyed over', async () => {
    await office.enroll('1', 'A', [{ baseAcres: '100' }]);
    await office.approveAll();
    const line = {
      program: 'ARC-CO',
      year: 2023,
      payeeId: 'A',
      reference: 'Farm 1',
      commodity: 'Corn',
      gross: '9999',
    };
    expect((await office.refusal(enterGross, { lines: [line] })).message).toBe(
      'This amount is calculated from an application.',
    );
  });
});
