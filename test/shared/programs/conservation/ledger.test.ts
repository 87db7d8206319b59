import { describe, expect, test } from 'vitest';
import { allotFunds, moveFunds } from '#shared/finance/allot-funds';
import { cancelAgreement } from '#shared/programs/conservation/agreements/end';
import { adjustLedger } from '#shared/programs/conservation/ledger/adjustments';
import { recordAllocation } from '#shared/programs/conservation/ledger/allocations';
import { notices } from '#shared/programs/conservation/state/mail';
import { formatCell } from '#shared/reports/grid';
import {
  CONTRACTS,
  columnsOf,
  openConservation,
  rowsOf,
  sumsOf,
} from '../../../support/areas/conservation.ts';
import { CLOUD } from '../../../support/desk.ts';

/** Contracts of these values, each with a CCC-1245 for all of it, carried into fiscal year 2011. They have no limit. */
async function carried(...values) {
  const counter = await openConservation(0);
  const fund = 'GRP 205001/2004';
  await counter.enable(fund);
  await counter.allocate(
    values.reduce((total, value) => total + value),
    fund,
  );
  const forms = [];
  for (const value of values)
    forms.push(await counter.issue(await counter.contract(value, [value], { primaryFund: fund })));
  await counter.rollOver();
  const cancel = ({ agreementId }) => counter.office.run(cancelAgreement, { agreementId, reason: 'Sold' });
  const contractRows = async () =>
    rowsOf((await counter.sections('sequential-contracts'))[0]).map((row) => Number(row.split('|').at(-1)));
  return { ...counter, code: fund, forms, cancel, contractRows };
}

describe('postings', () => {
  test('CON-C14 CON-V20 an allocation rises and falls, once for each memo and never below what is approved', async () => {
    const { office, allocate, contract, columns } = await openConservation(1000);
    await contract(600);
    const memo = { fund: CONTRACTS, amount: '-401', reference: 'Cut' };
    expect((await office.refusal(recordAllocation, memo)).message).toMatch('Only $400.00 is available');
    expect(
      (await office.refusal(recordAllocation, { ...memo, amount: '5', reference: 'memo 1' })).message,
    ).toMatch('posted this memo');
    await allocate(-400);
    expect(await columns()).toBe('600/600/0/0/0');
  });

  test('the general funds commands cannot touch a fund that is kept for contracts', async () => {
    const { office } = await openConservation(1000);
    await office.neighbor(CLOUD);
    const change = { fiscalYear: 2010, accountingCode: 'GRP 205001', amount: '5' };
    for (const [command, more] of [[allotFunds], [moveFunds, { toCounty: CLOUD }]])
      expect((await office.refusal(command, { ...change, ...more })).message).toMatch('kept for contracts');
  });

  test('CON-C16 example 13: a cancellation and a payment move the fund ledger and the contract ledger', async () => {
    const { code, forms, cancel, perform, columns, contractRows } = await carried(50_062, 75_000, 40_000);
    expect(await columns(code)).toBe('165062/165062/0/0/0');
    await cancel(forms[1]);
    await perform(forms[0], 24_688);
    expect([await columns(code), await contractRows()]).toEqual([
      '165062/90062/24688/24688/75000',
      [25_374, 0, 40_000],
    ]);
  });

  test('CON-C15 CON-C16 CON-C20 examples 14 and 15: a refund parts the ledgers until the rollover', async () => {
    const {
      office,
      code,
      forms,
      cancel,
      perform,
      allocate,
      refund,
      columns,
      balance,
      contractRows,
      fundingInput,
      sections,
      rollOver,
    } = await carried(50_062, 45_000, 50_000, 98_211, 46_789, 75_000);
    await cancel(forms[5]);
    for (const amount of [24_688, 5312]) await perform(forms[0], amount);
    await allocate(-75_000, code);
    for (const [position, amount] of [
      [4, 6789],
      [1, 9014],
      [3, 4500],
    ])
      await perform(forms[position], amount);
    expect(await columns(code)).toBe('290062/290062/50303/50303/0');
    await refund('6788.50', { fund: code, controlNumber: '20100005', acceptsWarnings: false });
    expect(await columns(code)).toBe('290062/283273/43514/43514/6789');
    expect((await office.refusal(...(await fundingInput(forms[0].agreementId, 1)))).message).toMatch(
      'Only $0.00 can be obligated',
    );
    await allocate(-6789, code);
    expect([await columns(code), (await balance(code)).differences]).toEqual([
      '283273/283273/43514/43514/0',
      [],
    ]);
    expect(sumsOf((await sections('sequential-contracts'))[0])).toEqual([290_062, 50_303, 50_303, 239_759]);
    expect(rowsOf((await sections('reconciliation'))[0])[1]).toBe("This year's refunds|-6789|-6789|-6789");
    await rollOver();
    expect([await columns(code), await contractRows()]).toEqual([
      '239759/239759/0/0/0',
      [20_062, 35_986, 50_000, 93_711, 40_000],
    ]);
    await office.isSound();
  });

  test.each([
    [2870, -90, 2780],
    [3500, 1800, 5300],
    [6000, -6000, 0],
    [4220, 300, 4520],
  ])('CON-C15 example 16: a refund of %i corrected by %i stands at %i', async (recorded, entry, right) => {
    const { refund, balance } = await openConservation(10_000);
    await refund(recorded);
    await refund(entry, { ground: 'correction' });
    expect(await balance()).toMatchObject({ available: `${10_000 + right}.00`, obligable: '10000.00' });
  });

  test('CON-V18 CON-V19 CON-V20 a refund needs its authorization, warns of its number, and tells the State', async () => {
    const { office, refund, refundInput, authorize, allocate, contract } = await openConservation(1000);
    const fieldOf = async (...given) => (await office.refusal(...(await refundInput(...given)))).field[0];
    expect(await fieldOf(100, { authorizationId: await authorize('adjustment') })).toBe('authorizationId');
    expect(await fieldOf(100, { acceptsWarnings: false })).toBe('acceptsWarnings');
    await refund(100);
    expect(await office.rows(notices)).toMatchObject([{ type: 'refund', amount: '100.00' }]);
    expect([await fieldOf(-1), await fieldOf(-101, { ground: 'correction' })]).toEqual([
      'principal',
      'principal',
    ]);
    await contract(1000);
    await allocate(-100);
    expect((await office.refusal(...(await refundInput(-1, { ground: 'correction' })))).message).toMatch(
      'Only $0.00 is available',
    );
  });

  test('CON-C15 refunds beyond what a CCC-1245 has earned draw a warning', async () => {
    const { office, contract, issue, perform, refund, refundInput } = await openConservation(1000);
    await perform(await issue(await contract(600, [600])), 500);
    await refund(300, { acceptsWarnings: false });
    expect((await office.refusal(...(await refundInput(201, { acceptsWarnings: false })))).message).toMatch(
      'would come to $501.00, and it has earned $500.00',
    );
  });

  test('CON-C15 CON-22 a manual adjustment must balance, and reaches both ledgers if it names an agreement', async () => {
    const { office, contract, authorize, balance, sections, rolloverInput, queue305 } =
      await openConservation(1000);
    const agreementId = await contract(600);
    const entry = {
      fund: CONTRACTS,
      controlNumber: '2010 0001',
      reason: 'Per CEPD',
      approved: '-50',
      authorizationId: await authorize('adjustment'),
    };
    expect((await office.refusal(adjustLedger, entry)).message).toMatch('does not balance');
    expect(
      (await office.refusal(adjustLedger, { ...entry, approved: '-601', available: '601' })).message,
    ).toMatch('only $600.00 approved');
    await office.run(adjustLedger, { ...entry, available: '50', agreementId });
    expect(rowsOf((await sections('sequential-contracts'))[0])[0]).toMatch(/550\|0\|0\|550$/);
    expect((await balance()).differences).toEqual([expect.stringContaining('balance of $600.00')]);
    await office.isSound();
    office.calendar.today = '2010-10-01';
    await queue305();
    expect((await office.refusal(...(await rolloverInput()))).field).toEqual(['acceptsWarnings']);
  });

  test('CON-C16 example 17: month-end balances, and a trailing minus', async () => {
    const { office, code, allocate, refund, balance, sections, report } = await carried(1400);
    await allocate(10_000, code);
    office.calendar.today = '2010-12-15';
    await allocate(5000, code);
    await refund(10, { fund: code });
    expect((await balance(code)).months.map(columnsOf)).toEqual([
      '1400/1400/0/0/0',
      '11400/1400/0/0/10000',
      '11400/1400/0/0/10000',
      '16400/1390/-10/-10/15010',
    ]);
    const [{ grid }] = await sections('sequential-ledger', { from: '2010-11-01' });
    expect(grid.rows.map(({ cells }) => `${cells[1]} ${Number(cells[10])}`)).toEqual([
      'Brought forward 10000',
      'Month-end balance 10000',
      'Allocation 15000',
      'Refund 15010',
      'Current balance 15010',
    ]);
    expect(formatCell(grid.headings[9].kind, grid.rows.at(-1).cells[9])).toBe('$10.00-');
    // CON-V25.
    expect((await report('sequential-ledger', { from: '2010-09-30', to: '2010-10-01' })).message).toMatch(
      'one fiscal year',
    );
  });
});
