import { applicationFile } from '#shared/applications/queries';
import { applications } from '#shared/applications/records';
import { lines } from '#shared/payments/lines';
import { saveContracts } from '#shared/programs/dairy/contract/program';
import { contractAccount } from '#shared/programs/dairy/contract/statement';
import { saveHistories } from '#shared/programs/dairy/history/program';
import { keyAmounts } from '#shared/programs/dairy/keyed/commands';
import { operations, saveOperation } from '#shared/programs/dairy/operations';
import { priceTable } from '#shared/programs/dairy/tables';
import { ONLY_A } from '../desk.ts';
import { createOffice } from '../office.ts';
import { lifeCycleOf } from './applications.ts';

export const TRACT = '129';

/** The dairy program's work on tract 129, on any desk. */
export function dairyAt(desk) {
  const look = (table, key) => desk.backend.look(desk.county, (view) => view.get(table, key));
  const life = lifeCycleOf(desk);
  const dairy = {
    register: (more) =>
      desk.run(saveOperation, {
        tractNumber: TRACT,
        after: { name: 'Test Dairy', startedOn: '2005-01-01', shares: ONLY_A, ...more },
      }),
    async changeOperation(changes) {
      const before = await look(operations, `${desk.county}/${TRACT}`);
      return desk.run(saveOperation, { tractNumber: TRACT, before, after: { ...before, ...changes } });
    },
    application: (id) => look(applications, id),
    seen: life.seen,
    async approve(id) {
      await life.approve(id);
      return id;
    },
    entry: (after, year = desk.year) => ({
      applications: [{ year, after: { tractNumber: TRACT, ...after } }],
    }),
    async edit(id, changes) {
      const { year, details } = await dairy.application(id);
      return { applications: [{ year, before: details, after: { ...details, ...changes } }] };
    },
    file: async (command, input) => dairy.approve((await desk.run(command, input)).ids[0]),
    history(pounds, more = {}, year = desk.year) {
      const years = [{ year: year < 2026 ? 2012 : 2022, pounds: String(pounds) }];
      return dairy.file(
        saveHistories,
        dairy.entry({ producerIds: ['A'], method: 'existing', years, ...more }, year),
      );
    },
    election: (percentage, level, more = {}, year) =>
      dairy.entry({ percentage, level, shares: ONLY_A, ...more }, year),
    contract: (...election) => dairy.file(saveContracts, dairy.election(...election)),
    /** `{ 1: '7.99' }`, by month. */
    announce: (margins, year = desk.year) =>
      desk.fillTable(
        priceTable,
        Object.entries(margins).map(([month, announced]) => ({ month, announced })),
        { year },
      ),
    keying: (period, gross, before = null, more = {}) => ({
      year: desk.year,
      tractNumber: TRACT,
      producerId: 'A',
      isConfirmed: true,
      amounts: [{ period, gross: String(gross), before }],
      ...more,
    }),
    key: (...given) => desk.run(keyAmounts, dairy.keying(...given)),
    line: async (period, payeeId = 'A', year = desk.year) =>
      (await desk.rows(lines)).find(
        (line) =>
          line.year === year && line.payeeId === payeeId && Number(line.commodity.slice(-2)) === period,
      ),
    /** `{ Fee, Premium }`. */
    bills: async (id) =>
      Object.fromEntries((await desk.ask(contractAccount, { id })).bills.map((bill) => [bill.kind, bill])),
    warnings: async (id) => (await desk.ask(applicationFile, { id })).warnings.map(({ message }) => message),
    async fund() {
      for (const code of ['MPP-Dairy', 'DMC', 'MPP repayment']) await desk.allot(code, '1000000');
    },
  };
  return dairy;
}

/** A funded office in July of the year, with producers A and B and A's dairy. */
export async function openDairy(year, operation) {
  const office = await createOffice({ today: `${year}-07-15`, year });
  const dairy = dairyAt(office);
  await office.people('A', 'B');
  await dairy.fund();
  await dairy.register(operation);
  return { office, dairy };
}

/** It pays $1,250 a month for each dollar that the margin is under $9.50. */
export async function covered(more) {
  const { office, dairy } = await openDairy(2019);
  const history = await dairy.history(3_000_000);
  return { office, dairy, history, id: await dairy.contract('0.5', '9.50', more) };
}
