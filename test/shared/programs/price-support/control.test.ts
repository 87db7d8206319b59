import { describe, expect, test } from 'vitest';
import { checklist } from '#shared/finance/closing/checklists';
import { update } from '#shared/kernel/store/draft';
import { approveChange } from '#shared/office/review/decide';
import { searchEntries } from '#shared/office/search';
import { forfeitLoan } from '#shared/programs/price-support/closing/forfeit';
import { settleLoan } from '#shared/programs/price-support/closing/settle';
import {
  transmitLoans,
  transmittalForm,
  transmittalList,
} from '#shared/programs/price-support/control/transmittals';
import { reactivate } from '#shared/programs/price-support/control/upkeep';
import { payLdp } from '#shared/programs/price-support/ldp/commands';
import { disburseLoan } from '#shared/programs/price-support/making/disburse';
import { loans } from '#shared/programs/price-support/model/loan';
import { FIGURES } from '#shared/programs/price-support/parameters';
import { blankForm } from '#shared/programs/price-support/printing/blank-forms';
import { ldpForm, loanForm } from '#shared/programs/price-support/printing/forms';
import { ldpReminders, maturityLetters } from '#shared/programs/price-support/printing/letters';
import { flagLoan } from '#shared/programs/price-support/servicing/service';
import { recordViolation } from '#shared/programs/price-support/servicing/violations';
import { committeeYields, loanRates } from '#shared/programs/price-support/tables/rates';
import { formPreview } from '#shared/programs/price-support/views/previews';
import { maturingLoans } from '#shared/programs/price-support/views/rows';
import { cropTotals } from '#shared/programs/price-support/views/totals';
import { mergeProducers } from '#shared/subsidiary/merge/merge-producers';
import { saveTableRows } from '#shared/tables/save-rows';
import { addTracts, field, reportAndCertify } from '../../../support/areas/farms.ts';
import { cash, openCounter } from '../../../support/areas/price-support.ts';
import { ONLY_A } from '../../../support/desk.ts';
import { reportLines } from '../../../support/reports.ts';

/** Loan X partly repaid and with a violation, a warehouse loan, a draft and an LDP. */
async function busyCounter() {
  const opened = await openCounter();
  const { counter, turnTo } = opened;
  await counter.receipts({ number: '1' }, { number: '2' });
  const [onFarm, stored] = [
    await counter.make(),
    await counter.make({ receiptNumbers: ['1', '2'], parties: ONLY_A }),
  ];
  await counter.draft();
  const ldp = await counter.ldp();
  turnTo('2006-03-15');
  await counter.repay(onFarm, 'market', { lots: [{ lotId: '1', quantity: '2500' }], value: '1.7' });
  await counter.act(recordViolation, onFarm, {
    lots: [{ lotId: '1', quantity: '1000' }],
    cause: 'removal',
    discoveredOn: '2006-03-01',
  });
  return { ...opened, onFarm, stored, ldp };
}

describe('finding and reporting', () => {
  test('PS-C1 finds a loan by producer or number, with its debts and the producers’ other loans', async () => {
    const { office, counter, onFarm } = await busyCounter();
    const labels = (await office.ask(searchEntries, { typed: '2005 00001' })).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(['2005 Loan 00001, A and B', '2005 LDP 00001, A']));
    const { debts, others, payments } = await counter.file(onFarm);
    expect([debts.length, others.length, payments.length]).toEqual([2, 2, 2]);
  });

  test('PS-C27 runs the reports', async () => {
    const { office, counter, turnTo, onFarm } = await busyCounter();
    expect(await reportLines(office, 'loan-summary')).toEqual([
      '00001|11/15/2005|Farm-stored, certified|Corn|A|10000|19500.00|6500|12675.00|',
      '00002|11/15/2005|Warehouse|Corn|A|2000|3900.00|2000|3900.00|',
      '00003|Saved|Farm-stored, certified|Corn|A|||||',
    ]);
    expect(await reportLines(office, 'loan-summary', { references: ['warehouse'] })).toHaveLength(1);
    expect(await reportLines(office, 'ldp-summary')).toEqual([
      '00001|A|Corn|Farm-stored, certified|2005-11-15|1100|550.00||',
    ]);
    expect(await reportLines(office, 'market-gain')).toEqual([
      'A|925.00|0.00|0.00|925.00',
      'B|250.00|0.00|0.00|250.00',
    ]);
    expect(await reportLines(office, 'loan-violations')).toEqual([
      'A|Loan 00001|Farm-stored, certified|Corn|No|-|1000|1950.00|195.00|2006-03-01|',
    ]);
    for (const [id, count] of Object.entries({
      'loan-debts': 2,
      'loans-by-warehouse': 2,
      'loan-maturities': 2,
      'loan-eligibility-flags': 2,
      'loans-out-of-balance': 0,
    })) {
      expect(await reportLines(office, id), id).toHaveLength(count);
    }
    expect(await office.ask(cropTotals)).toMatchObject([
      {
        year: 2005,
        figures: { drafts: '1', lent: '23400.00', principal: '16575.00', gains: '625.00', ldpNet: '550.00' },
      },
    ]);
    await counter.ldp({
      commodity: 'Wool',
      class: 'Graded',
      loanRate: '1',
      value: '0.8',
      appliedOn: '2006-01-10',
    });
    expect(await reportLines(office, 'wool-and-mohair')).toEqual(['A|Wool|0|0|1100']);
    turnTo('2006-09-20');
    const sale = {
      kind: 'sale',
      deliveredOn: '2006-09-10',
      number: '88888',
      quantity: '4000',
      pounds: '224000',
      proceeds: '7000',
    };
    await counter.act(settleLoan, onFarm, {
      lots: [{ lotId: '2' }],
      deliveries: [sale],
      remittance: cash('7000'),
    });
    expect(await reportLines(office, 'local-sales')).toEqual(['00001|A|Corn|2006-09-20|88888|4000|7000.00']);
  });

  test('PS-C27 prints each transaction’s form, letters by type of loan, and blank forms', async () => {
    const { office, counter, onFarm, stored, ldp } = await busyCounter();
    const printed = [];
    for (const { id } of (await counter.loan(onFarm)).transactions)
      printed.push(await office.ask(loanForm, { loanId: onFarm, transactionId: id }));
    expect(printed.map(({ title }) => title)).toEqual([
      expect.stringMatching('CCC-677'),
      expect.stringMatching('CCC-500'),
      'Loan violation report',
    ]);
    expect(printed[1].sections[1].facts).toContainEqual(['Left on the loan', '7,500 bu, $14,625.00']);
    expect((await office.ask(ldpForm, ldp)).title).toMatch('CCC-700');
    expect(await office.ask(maturingLoans, { through: '2006-08-30' })).toEqual([]);
    const letters = (await office.ask(maturityLetters, { loanIds: [onFarm, stored] })).sections.map(
      ({ text }) => text,
    );
    expect(letters).toEqual([
      expect.stringMatching('deliver the commodity'),
      expect.stringMatching('takes title'),
    ]);
    expect(JSON.stringify(await office.ask(blankForm, { form: 'CCC-697' }))).toMatch('Holds through');
  });

  test('PS-C27 PS-V23 weighs loans and LDPs against acres at the committee’s yield', async () => {
    const { office, counter } = await openCounter();
    await office.farm('1', 'A');
    await addTracts(office, '1', { 1: '100' });
    await reportAndCertify(office, '1', [field('1', '1', 'Corn', '100')]);
    await office.fillTable(committeeYields, [{ commodity: 'Corn', practice: 'nonirrigated', yield: '120' }]);
    await counter.make({ parties: ONLY_A });
    expect(await reportLines(office, 'eligible-quantity')).toEqual(['A|Corn|1|100|12000|10000|2000']);
    const warnings = async (quantity) =>
      (await office.ask(formPreview, { name: payLdp.name, input: counter.request({ bins: [{ quantity }] }) }))
        .warnings;
    expect([await warnings('2000'), await warnings('2001')]).toEqual([[], [expect.stringMatching('12,001')]]);
    expect((await office.ask(ldpReminders, { year: 2006 })).sections).toMatchObject([
      { text: expect.stringMatching('CCC-633 EZ') },
    ]);
  });
});

describe('control', () => {
  test('PS-C26 PS-V24 a loan rate counts only after a second person’s review, and its removal is noticed', async () => {
    const { office, counter } = await openCounter();
    const id = await counter.draft({ commodity: 'Oats' });
    const change = { tableId: loanRates.id, year: 2005, source: 'Notice', status: 'sourced' };
    const { proposal } = (
      await office.attempt(saveTableRows, { ...change, rows: [{ commodity: 'Oats', rate: '1.33' }] })
    ).result;
    expect(await counter.refusal(disburseLoan, id)).toMatch('no 2005 loan rate for Oats');
    await office.refusal(approveChange, proposal);
    await office.run(approveChange, proposal, 'colleague');
    expect((await counter.act(disburseLoan, id)).advanced).toBe('13300.00');
    await office.run(saveTableRows, { ...change, removed: [{ commodity: 'Oats' }] });
    expect(await office.exceptions()).toMatchObject([{ title: 'A loan rate in use was removed' }]);
  });

  test('PS-C28 lists each acquisition once, and a difference blocks the transmission', async () => {
    const { office, counter, turnTo, stored } = await busyCounter();
    turnTo('2006-09-12');
    const forfeited = await counter.act(forfeitLoan, stored, {
      lotIds: ['1'],
      ground: 'maturity',
      on: '2006-09-10',
    });
    await office.run(transmitLoans, {});
    await office.run(transmitLoans, {});
    await counter.reverse(stored, forfeited.id);
    await office.run(transmitLoans, {});
    const sent = await office.ask(transmittalList);
    expect(
      sent.map(({ acquired, backDated }) => [acquired.map(({ value }) => value), backDated.length]),
    ).toEqual([
      [['1950.00'], 1],
      [[], 0],
      [['-1950.00'], 0],
    ]);
    expect((await office.ask(transmittalForm, { number: 1 })).sections[1].grid.rows[0].cells).toContain(
      'W1, receipts 1',
    );

    await update(office.store, async (draft) => {
      const loan = await draft.get(loans, `${office.county}/${stored}`);
      draft.put(loans, {
        ...loan,
        transactions: loan.transactions.map((one) => ({ ...one, reversal: null })),
      });
    });
    expect((await office.refusal(transmitLoans, {})).message).toMatch('$1,950.00 (forfeited)');
    expect(await reportLines(office, 'loans-out-of-balance')).toEqual([
      '2005|Corn 2000|Loan 00002|Forfeited|0|-1950.00',
    ]);
    expect(await office.ask(checklist, { id: 'end-of-day' })).toContainEqual(
      expect.objectContaining({ label: 'Commodity loans balance', isDone: false }),
    );
  });

  test('PS-C29 a stale entry is refused in place of a lock, and an archived loan must be reactivated', async () => {
    const { office, counter, turnTo } = await openCounter();
    const id = await counter.make();
    const stale = await counter.entry(id, { hold: 'appeal' });
    await counter.repay(id, 'repaid');
    const { message, conflict } = await office.refusal(flagLoan, stale);
    expect(message).toMatch('changed by someone else');
    await office.run(flagLoan, { ...stale, version: conflict.current });
    turnTo('2006-11-15');
    expect(await counter.refusal(flagLoan, id)).toMatch('archived');
    const close = (value) => office.setParameter(FIGURES.isClosed.id, value, 2005);
    await close('1');
    expect((await office.refusal(reactivate, { kind: 'loan', id })).message).toMatch('closed');
    await close('0');
    await office.run(reactivate, { kind: 'loan', id });
    expect((await counter.act(flagLoan, id)).type).toBe('noted');
  });

  test('FIN-C16 a loan follows a merged producer, and two shares become one', async () => {
    const { office, counter } = await openCounter();
    const id = await counter.make();
    await office.run(mergeProducers, { duplicateId: 'B', survivorId: 'A' });
    expect((await counter.repay(id, 'market', { value: '1.85' })).gains).toMatchObject([
      { producerId: 'A', allowed: '1000.00' },
    ]);
    await office.isSound();
  });
});
