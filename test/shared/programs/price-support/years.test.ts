import { describe, expect, test } from 'vitest';
import { customerStatement } from '#shared/casework/customer-statement';
import { startDay } from '#shared/office/calendar';
import { loadRules } from '#shared/payments/rules';
import { saveLdp } from '#shared/programs/price-support/ldp/drafts';
import { disburseIncrease } from '#shared/programs/price-support/making/additional';
import { disburseLoan } from '#shared/programs/price-support/making/disburse';
import { premiumsAndDiscounts } from '#shared/programs/price-support/tables/grades';
import { borrowingRates } from '#shared/programs/price-support/tables/rates';
import { ldpList } from '#shared/programs/price-support/views/rows';
import { cropTotals } from '#shared/programs/price-support/views/totals';
import { loadLimitFields } from '#shared/subsidiary/allocation/limits';
import { counterOf, openCounter, PARTIES } from '../../../support/areas/price-support.ts';
import { CLAY, CLOUD } from '../../../support/desk.ts';

describe('the limit of each crop year', () => {
  test.each([
    [2001, '150000.00'],
    [2008, '75000.00'],
    [2009, '200000.00'],
    [2013, '200000.00'],
    [2014, '125000.00'],
    [2018, '125000.00'],
    [2019, '200000.00'],
  ])('PAY-13 in %i, a $200,000 LDP pays $%s', async (year, net) => {
    const { counter } = await openCounter(year);
    expect((await counter.ldp({ bins: [{ quantity: '400000' }] })).net).toBe(net);
  });

  test('PAY-13 in 2014-18, gains, LDPs and honey share the limit of ARC and PLC', async () => {
    const { office, counter } = await openCounter(2016);
    const rules = await office.backend.look(office.county, loadRules);
    expect(rules.program('LDP', 2016).limitGroup).toBe(rules.program('PLC', 2016).limitGroup);
    await counter.ldp({
      commodity: 'Honey',
      loanRate: '0.6',
      value: '0.5',
      bins: [{ containers: 20817, gallons: '5' }],
    });
    const id = await counter.make();
    const { gains } = await counter.repay(id, 'market', { value: '1.85' });
    expect(gains).toMatchObject([{ allowed: '98.00', deniedByLimit: '502.00' }, { allowed: '400.00' }]);
  });
});

describe('a limit that is divided among counties', () => {
  test.each([
    [2001, ['PS']],
    [2005, ['OTH/PS', 'REG/PS']],
  ])('SUB-15 in %i it is the one that LDPs charge', async (year, groups) => {
    const { office } = await openCounter(year);
    const fields = await office.backend.look(office.county, (view) => loadLimitFields(view, year));
    expect(fields.filter(({ isPriceSupport }) => isPriceSupport).map(({ group }) => group)).toEqual(groups);
  });
});

describe('hard cases', () => {
  test('PS-C7 PS-C11 two layers, partly repaid, across two Januaries', async () => {
    const { office, counter, turnTo } = await openCounter();
    await office.fillTable(borrowingRates, [
      { month: '2006-03', rate: '0.0475' },
      { month: '2007-01', rate: '0.05' },
    ]);
    const id = await counter.make({ bins: [{ quantity: '3000' }] });
    turnTo('2006-03-01');
    await counter.act(disburseIncrease, id, { rate: '2.05' });
    turnTo('2006-06-01');
    // On 1,950.00: 13.18 for 47 days at 5.25% and 43.36 for 151 at 5.375%. On 100.00: 1.45 for 92 at 5.75%.
    expect((await counter.repay(id, 'repaid', { lots: [{ lotId: '1', quantity: '1000' }] })).due).toBe(
      '2107.99',
    );
    turnTo('2007-02-01');
    // On 3,900.00: 26.37, 209.63 and 19.87 for 31 days at 6%. On 200.00: 9.64 for 306 days, and 1.02.
    expect((await counter.repay(id, 'repaid')).due).toBe('4366.53');
    await office.isSound();
  });

  test('PS-C4 rice is priced by its milling yield, which a supplemental certificate overrides', async () => {
    const { office, counter } = await openCounter();
    const rice = { commodity: 'Rice', class: 'Long' };
    const receipt = { ...rice, pounds: '100000', storageRate: '0', millingYield: '50' };
    await counter.receipts({ ...receipt, number: '1', supplementalMillingYield: '58' });
    const id = await counter.draft({ ...rice, receiptNumbers: ['1'], rate: '6.5' });
    expect(await counter.refusal(disburseLoan, id)).toBe(
      'There is no 2005 premium or discount for Rice with milling yield 58.',
    );
    await office.fillTable(premiumsAndDiscounts, [
      {
        commodity: 'Rice',
        factor: 'millingYield',
        from: '56',
        through: '60',
        effect: 'premium',
        amount: '0.15',
      },
    ]);
    expect((await counter.act(disburseLoan, id)).advanced).toBe('6650.00');
  });
});

describe('finding loans and LDPs', () => {
  test('PS-C1 a statement lists the producer’s loans, with earlier ones still open, and their part of LDPs', async () => {
    const { office, counter } = await openCounter();
    await counter.make();
    await counter.ldp({ parties: PARTIES });
    const rowsOf = async (year, title) =>
      (await office.ask(customerStatement, { id: 'B', year })).sections
        .find((section) => section.title?.startsWith(title))
        ?.grid.rows.map(({ cells }) => cells);
    expect(await rowsOf(2006, 'Commodity loans')).toEqual([
      ['00001', '2005', 'Corn', '40%', '2006-08-31', '10000', '19500.00', 'Open'],
    ]);
    expect((await rowsOf(2005, 'Loan deficiency'))[0].slice(-3)).toEqual(['1100', '220.00', 'Approved']);
    expect(await rowsOf(2006, 'Loan deficiency')).toBeUndefined();
  });

  test('PS-C27 totals cover each county that is held', async () => {
    const { office, counter } = await openCounter();
    await counter.make();
    const neighbor = await office.neighbor(CLOUD);
    await neighbor.people('C');
    await counterOf(neighbor).ldp({ loanRate: '1.95', parties: [{ producerId: 'C', share: '1' }] });
    expect(await office.ask(cropTotals)).toMatchObject([
      { countyName: `No. ${CLAY} County`, figures: { lent: '19500.00', ldps: '0' } },
      { countyName: `No. ${CLOUD} County`, figures: { lent: '0.00', ldpNet: '550.00' } },
    ]);
  });

  test('PS-C6 an LDP request is purged after three months, and an approved one is not', async () => {
    const { office, counter, turnTo } = await openCounter();
    await counter.ldp();
    await office.run(saveLdp, counter.request());
    for (const [day, count] of [
      ['2006-02-15', 2],
      ['2006-02-16', 1],
    ]) {
      turnTo(day);
      await office.run(startDay, {});
      expect(await office.ask(ldpList)).toHaveLength(count);
    }
  });
});
