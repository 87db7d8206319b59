import { checkRows } from '#shared/accounting/batches/check-rows';
import { changeHeader, openBatch, recomputeTotals } from '#shared/accounting/batches/header';
import { saveLines } from '#shared/accounting/batches/lines';
import { batchFile } from '#shared/accounting/batches/queries';
import { releaseBatch } from '#shared/accounting/batches/release';
import { submitBatch } from '#shared/accounting/batches/submit';
import { periodOf } from '#shared/accounting/codes/periods';
import { writeHeader } from '#shared/accounting/edits/header-edits';
import { controlList } from '#shared/accounting/funds/queries';
import { duePayments, payVouchers, seenPaymentOf } from '#shared/accounting/paying/run';
import { officeReport } from '#shared/accounting/reports/reports';
import { saveVendor } from '#shared/accounting/vendors/commands';
import { voucherFile } from '#shared/accounting/vouchers/queries';
import { everythingIn } from '#shared/reports/report';
import { createOffice } from '../office.ts';
import { booksOf } from './finance.ts';

export const ADDRESS = { city: 'Sampleton', state: 'KS', zip: '00000' };

export const codesOf = (failures) => failures.map(({ code }) => code);

/** The edit that a refusal names. */
export const codeIn = ({ message }) => message.split(':')[0];

export const amountsIn = (grid) => grid.rows.map(({ cells }) => cells.at(-1));

export const edited = (row, cells) => ({ ...row, cells: { ...row.cells, ...cells } });

/** The accounting desk's work, on any desk. The director keys, and the colleague releases. */
export function accountsOf(desk) {
  const books = booksOf(desk);
  let count = 0;
  const accounts = {
    ...books,
    async vendor(name, details = {}, more = {}) {
      count += 1;
      const taxId = String(400_000_000 + count);
      const after = { name, type: 'E', taxId, street: `${count} Main St.`, ...ADDRESS, ...details };
      return (await desk.run(saveVendor, { after, ...more })).id;
    },
    header(differences = {}) {
      const { today } = desk.calendar;
      const [year, month] = periodOf(today).split('-');
      return {
        type: '3',
        date: today,
        year,
        month,
        count: '0',
        amount: '0',
        certifiedBy: 'Pat Proper',
        ...differences,
      };
    },
    open: async (differences) => (await desk.run(openBatch, { after: accounts.header(differences) })).id,
    batch: (id) => desk.ask(batchFile, { id }),
    voucher: (id) => desk.ask(voucherFile, { id }),
    /** An invoice's cells: supplies from Acme dated today, but for what is given. */
    invoice(invoice, amount, more = {}) {
      return { vendor: 'Acme', invoice, invoiceDate: desk.calendar.today, object: '2600', amount, ...more };
    },
    /** An invoice that draws on an obligation, partly (P) or finally (F). */
    against: (reference, invoice, amount, modifier) =>
      accounts.invoice(invoice, amount, { reference, modifier, object: '' }),
    dueNow: (invoice, amount, more) =>
      accounts.invoice(invoice, amount, { dueDate: desk.calendar.today, ...more }),
    async setTotals(batchId, count, amount) {
      const before = writeHeader(await accounts.batch(batchId));
      await desk.run(changeHeader, { batchId, before, after: { ...before, count, amount } });
    },
    check: (batchId, rows) =>
      desk.ask(checkRows, { batchId, rows: rows.map((row) => (row.cells ? row : { cells: row })) }),
    /** Saves rows as the grid does. Saved rows that are left out are deleted only if `all` is set. */
    async save(batchId, rows, { all = false } = {}) {
      const { vouchers } = await accounts.check(batchId, rows);
      const kept = vouchers.map(({ keyed }) => keyed.id);
      const stored = all ? (await accounts.batch(batchId)).vouchers : [];
      const removed = stored.filter(({ id }) => !kept.includes(id)).map(({ id, stamp }) => ({ id, stamp }));
      const changed = vouchers.filter(({ isChanged }) => isChanged).map(({ keyed }) => keyed);
      return (await desk.run(saveLines, { batchId, vouchers: changed, removed })).ids;
    },
    async key(rows, header) {
      const batchId = await accounts.open(header);
      const ids = await accounts.save(batchId, rows);
      await desk.run(recomputeTotals, { batchId });
      await desk.run(submitBatch, { batchId });
      return { batchId, ids };
    },
    async releasing(batchId, decisions = []) {
      const { digest, sampleIds } = await accounts.batch(batchId);
      return { batchId, seen: digest, checkedIds: sampleIds, decisions };
    },
    approve: async (batchId, decisions) =>
      desk.run(releaseBatch, await accounts.releasing(batchId, decisions), 'colleague'),
    /** Keys, submits and releases, and returns the vouchers as they then stand. */
    async post(rows, header) {
      const { batchId } = await accounts.key(rows, header);
      await accounts.approve(batchId);
      return (await accounts.batch(batchId)).vouchers;
    },
    budget: (amounts, coding = {}, header = {}) =>
      accounts.post(
        Object.entries(amounts).map(([code, amount]) => ({ code, amount, ...coding })),
        { type: '8', ...header },
      ),
    /** Posts an obligation to Acme. */
    order: (document, amount, more) =>
      accounts.post([{ vendor: 'Acme', document, object: '2520', amount, ...more }], { type: 'N' }),
    control: async (id) => (await desk.ask(controlList)).find((one) => one.id === id),
    due: () => desk.ask(duePayments),
    async run() {
      const items = (await accounts.due()).filter(({ plan }) => plan).map(seenPaymentOf);
      return (await desk.run(payVouchers, { items })).payableIds;
    },
    /** Runs what is due, then certifies, signs and releases it. */
    async pay() {
      const payableIds = await accounts.run();
      await desk.certifyAndSign();
      await books.release();
      return payableIds;
    },
    /** A control record's figures in one column, by label. */
    async status(id, column = 'CM') {
      const { status } = await accounts.control(id);
      return Object.fromEntries(status.map((line) => [line.label, line[column]]));
    },
    report: (id, filter = {}) => desk.ask(officeReport, { id, filter: { ...everythingIn(2025), ...filter } }),
  };
  return accounts;
}

export const APPROPRIATION = 'appropriation.2025.0100.010';
export const CASH = 'cash.2025.0100';

/** An office in March 2025 with a bank, the year's published rates, the vendor Acme, and $50,000 to spend. */
export async function openAccounts({
  today = '2025-03-07',
  budget = { APP: '60000', ALT: '50000', CSH: '50000' },
} = {}) {
  const office = await createOffice({ today });
  const accounts = accountsOf(office);
  await accounts.bank();
  await accounts.rate('prompt-payment', '0.04625', '2025-01-01', '2025-06-30');
  await accounts.rate('value-of-funds', '0.05', '2025-01-01', '2025-12-31');
  const acmeId = await accounts.vendor('Acme');
  if (budget) await accounts.budget(budget);
  return { office, accounts, acmeId };
}
