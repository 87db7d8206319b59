import { payLdp } from '#shared/programs/price-support/ldp/commands';
import { disburseLoan } from '#shared/programs/price-support/making/disburse';
import { saveLoan } from '#shared/programs/price-support/making/drafts';
import { reverseTransactions } from '#shared/programs/price-support/model/reverse';
import { repayLoan } from '#shared/programs/price-support/repaying/repay';
import { assessments, borrowingRates, loanRates } from '#shared/programs/price-support/tables/rates';
import { warehouseRates, warehouseReceipts } from '#shared/programs/price-support/tables/warehouses';
import { ldpFile, loanFile } from '#shared/programs/price-support/views/files';
import { repaymentOffers } from '#shared/programs/price-support/views/offers';
import { ldpList, loanList } from '#shared/programs/price-support/views/rows';
import { ONLY_A } from '../desk.ts';
import { createOffice } from '../office.ts';
import { booksOf } from './finance.ts';

export const PARTIES = [
  { producerId: 'A', share: '0.6' },
  { producerId: 'B', share: '0.4' },
];

export const cash = (amount, more = {}) => ({ remitterId: 'A', tender: 'cash', amount, ...more });

/** The loan counter's work, on any desk. Left to its defaults, a loan is loan X of the worked examples. */
export function counterOf(desk) {
  const today = () => desk.calendar.today;
  const counter = {
    async tables() {
      await desk.fillTable(loanRates, [
        { commodity: 'Corn', rate: '1.95' },
        { commodity: 'Soybeans', rate: '5' },
        { commodity: 'Wheat', rate: '2' },
      ]);
      await desk.fillTable(borrowingRates, [
        { month: `${desk.year}-11`, rate: '0.0425' },
        { month: `${desk.year + 1}-01`, rate: '0.04375' },
      ]);
      const approved = {
        warehouse: 'W1',
        effectiveOn: '1999-01-01',
        name: 'Elevator',
        storageRate: '0.001',
        inRate: '0.1',
        outRate: '0.1',
      };
      await desk.fillTable(
        warehouseRates,
        ['Grain', 'Oilseed'].map((group) => ({ ...approved, group })),
      );
    },
    assess: (row) => desk.fillTable(assessments, [{ commodity: 'Corn', takenAt: 'disbursement', ...row }]),
    /** Receipts of warehouse W1, for 1,000 bushels of corn with storage paid unless they say otherwise. */
    receipts: (...rows) =>
      desk.fillTable(
        warehouseReceipts,
        rows.map(({ quantity = '1000', commodity = 'Corn', ...row }) => ({
          warehouse: 'W1',
          commodity,
          quantity,
          pounds: String(Math.round(Number(quantity) * (commodity === 'Corn' ? 56 : 60))),
          issuedOn: today(),
          receivedOn: today(),
          paidThrough: `${desk.year + 1}-08-31`,
          ...row,
        })),
      ),
    application: (more = {}) => ({
      year: desk.year,
      commodity: 'Corn',
      type: more.receiptNumbers ? 'warehouse' : 'certified',
      warehouse: more.receiptNumbers ? 'W1' : '',
      bins: more.receiptNumbers ? [] : [{ quantity: '6000' }, { quantity: '4000' }],
      parties: PARTIES,
      appliedOn: today(),
      lienSearchOn: today(),
      lienFiledOn: today(),
      ...more,
    }),
    draft: async (more) => (await desk.run(saveLoan, counter.application(more))).id,
    /** The approver's word that what is being paid on is none of the production on file. */
    async otherProduction() {
      const onFile = [...(await desk.ask(loanList)), ...(await desk.ask(ldpList))];
      return { seenIds: onFile.map(({ id }) => id), isOtherProduction: true };
    },
    async make(more, entry) {
      const id = await counter.draft(more);
      await counter.act(disburseLoan, id, { ...(await counter.otherProduction()), ...entry });
      return id;
    },
    file: (id) => desk.ask(loanFile, { id }),
    loan: async (id) => (await counter.file(id)).loan,
    last: async (id) => (await counter.loan(id)).transactions.at(-1),
    entry: async (loanId, more) => ({
      loanId,
      version: (await counter.loan(loanId)).version,
      on: today(),
      ...more,
    }),
    async act(command, loanId, more) {
      await desk.run(command, await counter.entry(loanId, more));
      return counter.last(loanId);
    },
    refusal: async (command, loanId, more) =>
      (await desk.refusal(command, await counter.entry(loanId, more))).message,
    async quote(loanId, method, more = {}) {
      return (await desk.ask(repaymentOffers, { loanId, on: today(), ...more })).find(
        (offer) => offer.method === method,
      );
    },
    /** Pays just what is quoted, unless given a remittance. */
    async repay(loanId, method, more = {}) {
      const { figures, refusal } = await counter.quote(loanId, method, more);
      if (refusal) throw new Error(refusal.message);
      return counter.act(repayLoan, loanId, {
        method,
        lots: figures.lots,
        remittance: cash(figures.due),
        ...more,
      });
    },
    async reverse(loanId, transactionId) {
      await desk.run(
        reverseTransactions,
        await counter.entry(loanId, { transactionId, reason: 'Error', isConfirmed: true }),
      );
    },
    debts: async (id) => (await counter.file(id)).debts.filter(({ withdrawnOn }) => !withdrawnOn),
    request: (more = {}) => ({
      year: desk.year,
      commodity: 'Corn',
      type: 'certified',
      parties: ONLY_A,
      farms: ['1'],
      appliedOn: today(),
      approvedOn: today(),
      value: '1.45',
      bins: [{ quantity: '1100' }],
      ...more,
    }),
    ldpFile: (id) => desk.ask(ldpFile, { id }),
    async ldp(more) {
      const { id } = await desk.run(
        payLdp,
        counter.request({ ...(await counter.otherProduction()), ...more }),
      );
      return (await counter.ldpFile(id)).ldp;
    },
  };
  return counter;
}

/** An office with producers A and B and the rates of the worked examples, on November 15 of the crop year. */
export async function openCounter(year = 2005) {
  const office = await createOffice({ today: `${year}-11-15`, year });
  const counter = counterOf(office);
  await office.people('A', 'B');
  await counter.tables();
  const turnTo = (day) => Object.assign(office.calendar, { today: day });
  return { office, counter, books: booksOf(office), turnTo };
}

export function figureOf({ steps }, label) {
  return steps.findLast((step) => step.label === label)?.value;
}

export const amountsOf = (items) => items.map(({ amount }) => amount);

/** An office that has made loan X of the worked examples, with its calendar then turned to `day`. */
export async function loanX(day = '2006-03-15', more = {}) {
  const opened = await openCounter();
  const id = await opened.counter.make(more);
  opened.turnTo(day);
  return { ...opened, id };
}

export const ROUND_BIN = {
  diameter: '30',
  height: '18',
  coneDiameter: '30',
  coneHeight: '4',
  deducted: '50',
  testWeight: '55',
  moisture: '17',
};

export const MEASURED = { ...ROUND_BIN, measuredOn: '2005-11-10', willDry: 'yes', discount: '0' };
