import { deleteBatch, openBatch, recomputeTotals } from '#shared/accounting/batches/header';
import { saveLines } from '#shared/accounting/batches/lines';
import { overrideFunds } from '#shared/accounting/batches/override';
import { batches, isBeingKeyed } from '#shared/accounting/batches/records';
import { decidePreAudit, releaseBatch, turnBackBatch } from '#shared/accounting/batches/release';
import { recallBatch, submitBatch } from '#shared/accounting/batches/submit';
import { closeMonth } from '#shared/accounting/closing/periods';
import { addMonths, periodOf } from '#shared/accounting/codes/periods';
import { isFatal } from '#shared/accounting/edits/failure';
import { availableAllotment, availableCash } from '#shared/accounting/funds/accumulators';
import { controls, totalsBefore } from '#shared/accounting/funds/controls';
import { payVouchers, seenPaymentOf } from '#shared/accounting/paying/run';
import { saveDuties } from '#shared/accounting/settings';
import { saveVendor } from '#shared/accounting/vendors/commands';
import { grossOf, isPosted, livePayment, vouchers } from '#shared/accounting/vouchers/records';
import { disburse } from '#shared/finance/disbursement/commands';
import { disbursements, hasFailed } from '#shared/finance/disbursement/records';
import { findRepeat, pick } from '#shared/kernel/collections';
import { sum } from '#shared/kernel/money';
import { ADDRESS, accountsOf } from '../../support/areas/accounting.ts';

import { CLAY } from '../../support/desk.ts';

const CODING = { fund: '0100', fundingYear: '2024', program: '010' };
/** So few that workstations keep keying the same ones. */
const INVOICES = ['101', '102', '103'];
/** No interest, so that nothing may ever overspend these budgets. */
const TERMS = { invoiceDate: '2024-09-02', object: '2520', dueDate: '2024-09-20', isExempt: 'Y' };
const reason = 'Simulated';

async function setUpAccounts(clerk) {
  const accounts = accountsOf(clerk);
  await accounts.vendor('Acme');
  await accounts.budget({ APP: '900', ALT: '700', CSH: '800' });
  await accounts.post([{ ...CODING, vendor: 'Acme', document: 'PO1', object: '2600', amount: '200' }], {
    type: 'N',
  });
  // Every workstation of the office starts with these, and so reaches for the same voucher and check.
  const invoice = (number) => ({ ...CODING, ...TERMS, vendor: 'Acme', invoice: number, amount: '30' });
  await accounts.post([invoice('98')]);
  await pay(clerk, 1);
  await accounts.post([invoice('99')]);
}

async function release(clerk, batchId) {
  await clerk.attempt(recomputeTotals, { batchId });
  await clerk.attempt(submitBatch, { batchId });
  if (!(await accountsOf(clerk).batch(batchId))) return;
  if (clerk.random.chance(0.8))
    return clerk.attempt(releaseBatch, await accountsOf(clerk).releasing(batchId), 'colleague');
  await clerk.tryOne([
    [recallBatch, { batchId }],
    [turnBackBatch, { batchId, reason, how: clerk.random.pick(['return', 'hold']) }, 'colleague'],
  ]);
}

async function keyInvoices(clerk) {
  const accounts = accountsOf(clerk);
  const { pick: anyOf, chance, some } = clerk.random;
  // Several workstations add this vendor, each unknown to the others.
  await clerk.attempt(saveVendor, {
    after: { name: 'Bolt', type: 'A', isReported: true, street: '2 Elm St.', ...ADDRESS },
  });
  const opened = await clerk.attempt(openBatch, { after: accounts.header() });
  const batchId = opened.result?.id;
  if (!batchId || !(await accounts.batch(batchId))) return;
  const rows = some(INVOICES, 2).map((invoice) => ({
    ...CODING,
    ...TERMS,
    vendor: anyOf(['Acme', 'Acme', 'Bolt']),
    invoice,
    amount: clerk.dollars(50, 450),
    ...(chance(0.3) && anyOf([{ code: 'CRD' }, { reference: 'PO1', modifier: anyOf(['P', 'F']) }])),
  }));
  const sound = (await accounts.check(batchId, rows)).vouchers.filter(
    ({ failures }) => !failures.some(isFatal),
  );
  await clerk.attempt(saveLines, { batchId, vouchers: sound.map(({ keyed }) => keyed) });
  await release(clerk, batchId);
  if (chance(0.4)) await correct(clerk);
  if (chance(0.6)) await pay(clerk);
}

async function pay(clerk, oddsOfSigning = 0.7) {
  const items = (await accountsOf(clerk).due()).filter(({ plan }) => plan).map(seenPaymentOf);
  const payableIds = items.length > 0 && (await clerk.attempt(payVouchers, { items })).result?.payableIds;
  if (!payableIds || !clerk.random.chance(oddsOfSigning)) return;
  await clerk.tryToSign(({ id }) => payableIds.includes(id));
  await clerk.attempt(disburse, { payableIds });
}

async function correct(clerk) {
  const batch = await clerk.any(batches, (one) => isBeingKeyed(one) || one.state === 'submitted');
  if (!batch) return;
  const batchId = batch.id;
  const suspended = await clerk.any(vouchers, (one) => one.batchId === batchId && one.state === 'suspended');
  if (clerk.random.chance(0.6))
    await clerk.tryOne([
      [deleteBatch, { batchId, reason }],
      suspended && [saveLines, { batchId, removed: [pick(suspended, ['id', 'stamp'])] }],
      suspended && [overrideFunds, { voucherId: suspended.id, stamp: suspended.stamp, reason }],
    ]);
  await release(clerk, batchId);
}

const setPreAudit = (clerk, isPreAudited) =>
  clerk.attempt(saveDuties, { before: { isPreAudited: !isPreAudited }, after: { isPreAudited } });

async function preAudit(clerk) {
  await setPreAudit(clerk, true);
  await keyInvoices(clerk);
  await setPreAudit(clerk, false);
  const batch = await clerk.any(batches, ({ state }) => state === 'preAudit');
  if (batch)
    await clerk.attempt(decidePreAudit, {
      batchId: batch.id,
      reason,
      how: clerk.random.pick(['pass', 'return']),
    });
}

/** Counted from the checks themselves, apart from what the vouchers say of their state. */
async function noInvoiceHasTwoChecks({ view }) {
  const standing = new Set(
    (await view.scan(disbursements)).filter((one) => !hasFailed(one)).map(({ payableId }) => payableId),
  );
  const paid = (await view.scan(vouchers)).flatMap(({ county, header, payments }) =>
    payments
      .filter(({ manual, payableId }) => manual || standing.has(payableId))
      .map(() => `Invoice ${header.invoice} of ${header.vendor} in ${county}`),
  );
  const twice = paid[findRepeat(paid, (name) => name)];
  return twice ? [`${twice} was paid twice.`] : [];
}

/** A budget is overspent by no more than the vouchers that the State office let through. */
async function budgetsHold({ view }) {
  const overridden = (await view.scan(vouchers)).filter(
    (one) => isPosted(one) && grossOf(one).gt(0) && one.lines.some(({ override }) => override === 'W'),
  );
  return (await view.scan(controls))
    .filter((control) => {
      const allowed = sum(overridden.filter(({ county }) => county === control.county).map(grossOf));
      return [availableAllotment, availableCash].some((available) =>
        available(totalsBefore(control)).plus(allowed).lt(0),
      );
    })
    .map(({ id, county }) => `${id} of ${county} is overspent.`);
}

/** Every run ends with the case that matters most: one invoice taken all the way at two offline workstations. */
async function keyOneInvoiceTwice(world) {
  const clerks = world.stations
    .filter(({ counties }) => counties.join() === CLAY)
    .map((station) => world.clerkAt(station));
  const syncAll = async () => {
    for (const { backend } of [...clerks, ...clerks]) await backend.sync();
  };
  await syncAll();
  await setPreAudit(clerks[0], false);
  const spare = { ...CODING, program: '020' };
  await accountsOf(clerks[0]).post(
    [
      { ...spare, code: 'APP', amount: '50' },
      { code: 'ALT', amount: '50' },
      { code: 'CSA', amount: '50' },
    ],
    { type: '8' },
  );
  await syncAll();
  for (const clerk of clerks) {
    await accountsOf(clerk).post([{ ...spare, ...TERMS, vendor: 'Acme', invoice: 'TWICE', amount: '20' }]);
    await pay(clerk, 1);
  }
  await syncAll();
  const both = await clerks[0].own(vouchers, ({ header }) => header.invoice === 'TWICE');
  const outcome = both
    .map(({ state, failures }) => [state, ...failures.map(({ code }) => code)].join(' '))
    .sort()
    .join(', ');
  return outcome === 'approved, suspended ACC-V1'
    ? []
    : [`An invoice keyed at two workstations ended as: ${outcome}.`];
}

export const area = {
  extra: 'accounting',
  finish: keyOneInvoiceTwice,
  setUp: (world) => world.inEachOffice(setUpAccounts),
  actions: [
    { weight: 3, run: keyInvoices },
    { weight: 1, run: pay },
    { weight: 1, run: preAudit },
    { weight: 2, run: correct },
    {
      weight: 1,
      run: (clerk) => clerk.attempt(closeMonth, { period: addMonths(periodOf(clerk.today), -1) }),
    },
  ],
  invariants: [noInvoiceHasTwoChecks, budgetsHold],
  async reached({ view }) {
    const all = await view.scan(vouchers);
    const suspendedBy = (pattern) =>
      all.filter((one) => !isPosted(one) && one.failures.some(({ code }) => pattern.test(code))).length;
    return {
      'vouchers paid': all.filter((one) => livePayment(one)?.state === 'paid').length,
      'invoices keyed at two workstations': suspendedBy(/^ACC-V1$/),
      'vouchers suspended for funds': suspendedBy(/^F[56]|^F9/),
      'voucher checks recalled': all.filter(({ payments }) =>
        payments.some(({ state }) => state === 'recalled'),
      ).length,
    };
  },
};
