import { changeHeader, openBatch } from '#shared/accounting/batches/header';
import { saveLines } from '#shared/accounting/batches/lines';
import { releaseBatch } from '#shared/accounting/batches/release';
import { recallBatch, submitBatch } from '#shared/accounting/batches/submit';
import { closeMonth } from '#shared/accounting/closing/periods';
import { FIELD_EDITS } from '#shared/accounting/codes/field-rules';
import { ACCUMULATORS, codeFor } from '#shared/accounting/funds/accumulators';
import { requestStop } from '#shared/accounting/paying/checks';
import { saveDuties } from '#shared/accounting/settings';
import { adjustableIn, adjustCharge } from '#shared/accounting/vouchers/adjust';
import { holdVoucher } from '#shared/accounting/vouchers/changes';
import { setPaymentStatus } from '#shared/accounting/vouchers/payment-status';
import { closeYear } from '#shared/finance/closing/commands';
import { codeIn, codesOf, edited } from '../../support/areas/accounting.ts';
import { CLOUD } from '../../support/desk.ts';

export const PURCHASE = {
  vendor: 'Acme',
  invoice: 'N-1',
  invoiceDate: '3/3/2025',
  object: '2600',
  amount: '10',
};

export const ORDER = { vendor: 'Acme', document: 'PO2', object: '2600', amount: '10' };

export const SALE = { revenue: '01000', amount: '10' };

export const MANUAL = { ...PURCHASE, code: 'MAN', checkNumber: '7', checkDate: '3/4/2025' };

const buy = (more) => ['3', { ...PURCHASE, ...more }];

/** By edit: the type of batch, and the rows that trip it in the grid. */
export const IN_THE_GRID = {
  B14: ['6', { code: 'JCR', object: '2600', amount: '5' }],
  B15: ['6', { code: 'JDR', object: '2600', amount: '5' }],
  B01: buy({}),
  B02: buy({}),
  W01: buy({ checkNumber: '7', checkDate: '3/4/2025' }),
  W02: [...buy({ total: '20' }), { object: '2600', amount: '10' }],
  Z61: buy({ office: CLOUD }),
  E03: buy({ office: '99999' }),
  E05: buy({ code: 'XYZ' }),
  E06: buy({ reversal: 'X' }),
  E08: buy({ reversal: 'R' }),
  E14: buy({ fund: '9900' }),
  E15: buy({ fund: '0199' }),
  E16: buy({ object: '' }),
  E18: buy({ object: '2699' }),
  E19: buy({ amount: '1O.00' }),
  E20: buy({ vendor: 'Nobody' }),
  E23: buy({ fundingYear: '2023' }),
  E25: buy({ month: '14' }),
  E26: buy({ month: '03' }),
  E29: buy({ number: 'A_1' }),
  E30: buy({ date: '2/30/2025' }),
  E31: ['N', { ...ORDER, document: '' }],
  E33: ['N', { ...ORDER, document: 'P#1' }],
  E34: ['N', { ...ORDER, documentSuffix: 'A' }],
  E35: buy({ documentSuffix: '01' }),
  E36: buy({ code: 'LIQ' }),
  E38: buy({ reference: 'P#1' }),
  E39: buy({ reference: 'PO1', referenceSuffix: 'A' }),
  E40: buy({ referenceSuffix: '01' }),
  E43: ['6', { object: '2600', amount: '5', account: 'Cash' }],
  E46: buy({ reference: 'PO1', modifier: 'A' }),
  E49: ['7', { ...SALE, revenue: '99999' }],
  E58: buy({ vendor: 'Homeless' }),
  E65: buy({ program: '999' }),
  E79: buy({ override: 'X' }),
  E80: ['7', { ...SALE, bankCode: '9999' }],
  E83: ['3', { ...MANUAL, checkDate: 'soon' }],
  E86: ['3', { ...MANUAL, checkNumber: '7A' }],
  E91: buy({ total: '11' }),
  E92: ['2', { ...PURCHASE, code: 'ADV' }],
  E93: ['2', { ...PURCHASE, code: 'ADL' }],
  E98: buy({ code: 'JDR' }),
  E99: ['2', { ...PURCHASE, code: 'JDR' }],
  EB4: buy({ dueDate: '3/3/2027' }),
  EB6: buy({ invoiceDate: '13/1/2025' }),
  EB9: buy({ invoice: 'N'.repeat(31) }),
  EC0: ['7', { ...SALE, office: '99999' }],
  EC4: buy({ officeReference: 'a\u0007' }),
  ED2: [...buy({ total: '0' }), { code: 'CRD', object: '2600', amount: '10' }],
  ED5: buy({ total: 'ten' }),
  ED6: ['7', { ...SALE, total: '11' }],
  ED9: ['7', { ...SALE, depositDate: '3/1/2025' }],
  EE6: buy({ isReported: 'Y' }),
  EE7: buy({ object: '9900' }),
  EE8: buy({ code: 'ADV', document: 'TA1' }),
  EF3: ['7', { ...SALE, office: CLOUD }],
  EF4: buy({ vendor: '' }),
  EG0: ['7', { ...SALE, revenue: '02000' }],
  F01: buy({ reference: 'NONE' }),
  F02: ['N', { ...ORDER, document: 'PO1' }],
  F03: buy({ program: '020' }),
  F04: ['8', { code: 'APP', amount: '1' }],
  F05: ['7', { ...SALE, fund: '0200' }],
  F06: ['8', { code: 'CSH', amount: '1' }],
  'ACC-V1': buy({ invoice: 'OLD-1' }),
  'ACC-V2': buy({ isCopy: 'Y' }),
  'ACC-V3': buy({ terms: '99' }),
  'ACC-V6': buy({ code: 'CRD', object: '2330' }),
  'ACC-V7': buy({ reference: 'PO1', amount: '500.01' }),
  'ACC-V10': buy({ invoice: 'old 1' }),
  'ACC-V11': buy({ reference: 'PO1', object: '3100' }),
  'ACC-V13': buy({ vendor: 'Nameless', object: '2520' }),
  'ACC-02': buy({ receivedOn: 'Monday' }),
  'ACC-15': buy({ override: 'W' }),
  'ACC-17': ['N', { ...ORDER, code: 'YEO' }],
};

export const IN_THE_HEADER = {
  B03: { date: 'March' },
  B04: { year: '2027' },
  B05: { date: '13/01/2025' },
  B06: { date: '02/30/2025' },
  B10: { type: '9' },
  B13: { month: '14' },
  B18: { bankCode: '9999' },
  B24: { type: '5' },
  E87: { listNumber: 'L_1' },
  Z34: { count: '2.5' },
  Z35: { amount: 'lots' },
};

export const OF_A_VENDOR = {
  E54: { name: '' },
  E55: { name: 'Bell\u0007' },
  E59: { zip: '' },
  E60: { street: 'x'.repeat(41) },
  EF5: { type: 'Q' },
  EF6: { taxId: '12-34' },
  EF7: { taxId: '999999999' },
  'ACC-V5': { name: 'ACME', taxId: '400000001', street: '1 Main St' },
  'ACC-01': { street: '1 Main St.' },
};

export const FILE_HEADINGS =
  'Record,Batch,Batch type,Batch date,Fiscal year,Month,Count,Amount,Batch number,Office,Sequence';

const HEADER_RECORD = 'H,A1,3,3/7/2025,2025,06,0,0';

export const IN_A_FILE = {
  R01: HEADER_RECORD.replace('A1', 'A#1'),
  R02: 'X,A1',
  R05: 'D,A1',
  R06: `${HEADER_RECORD}\n${HEADER_RECORD}`,
  B07: `${HEADER_RECORD}\nD,A1,,,,,,5,,,one`,
  B17: `${HEADER_RECORD},,99999`,
  B19: `${HEADER_RECORD},1x`,
};

export const refusedBy = async (desk, ...request) => codeIn(await desk.refusal(...request));

export const everyCode = ({ vouchers, failures }) =>
  codesOf([...failures, ...vouchers.flatMap((one) => [...one.failures, ...one.later])]);

async function saved(accounts) {
  const batchId = await accounts.open();
  await accounts.save(batchId, [PURCHASE]);
  return accounts.batch(batchId);
}

/** By edit: what happens in a new office to trip it. Each gives the codes that it met. */
export const IN_THE_OFFICE = {
  async Z11({ office, accounts }) {
    await office.run(saveDuties, {
      before: { approverIds: [] },
      after: { approverIds: [office.userIds.colleague] },
    });
    return refusedBy(office, openBatch, { after: accounts.header() }, 'colleague');
  },
  async Z80({ office, accounts }) {
    const batchId = await accounts.open();
    const { vouchers } = await accounts.check(batchId, [
      { ...PURCHASE, override: 'W', overrideReason: 'Urgent' },
    ]);
    return refusedBy(office, saveLines, { batchId, vouchers: [vouchers[0].keyed] }, 'colleague');
  },
  async Z13({ office, accounts }) {
    await accounts.post([{ ...PURCHASE, dueDate: '3/7/2025' }]);
    await accounts.pay();
    const request = {
      checkNumber: '20027000001',
      amount: '10',
      ground: 'wrongAddress',
      reason: 'Moved',
      contact: 'Al',
    };
    await office.run(requestStop, request);
    return refusedBy(office, requestStop, request);
  },
  async 'ACC-V8'({ office, accounts }) {
    await accounts.post([{ ...PURCHASE, dueDate: '3/7/2025' }]);
    await accounts.pay();
    return refusedBy(office, requestStop, {
      checkNumber: '20027000001',
      amount: '10',
      ground: 'vendor',
      reason: 'Lost',
      contact: 'Al',
    });
  },
  async Z15({ accounts }) {
    const { id, rows } = await saved(accounts);
    return everyCode(await accounts.check(id, [edited(rows[0], { invoice: 'N-2' })]));
  },
  async Z16({ office, accounts }) {
    const { id, rows } = await saved(accounts);
    const { vouchers } = await accounts.check(id, [edited(rows[0], { memo: 'Mine' })]);
    await accounts.save(id, [edited(rows[0], { memo: 'Theirs' })]);
    return refusedBy(office, saveLines, { batchId: id, vouchers: [vouchers[0].keyed] });
  },
  async Z27({ office, accounts }) {
    const [{ id }] = await accounts.post([MANUAL]);
    return refusedBy(office, holdVoucher, { voucherId: id, hold: 'MAN' });
  },
  Z29: ({ office }) => refusedBy(office, submitBatch, { batchId: 'none' }),
  Z32: async ({ office, accounts }) => refusedBy(office, recallBatch, { batchId: await accounts.open() }),
  async Z33({ office, accounts }) {
    await office.run(saveDuties, { before: { isPreAudited: false }, after: { isPreAudited: true } });
    const [{ batchId }] = await accounts.post([PURCHASE]);
    return refusedBy(office, changeHeader, { batchId, before: {}, after: accounts.header() });
  },
  Z36: async ({ office, accounts }) =>
    refusedBy(office, submitBatch, { batchId: (await saved(accounts)).id }),
  ZA7: async ({ office, accounts }) =>
    refusedBy(office, submitBatch, { batchId: (await accounts.key([PURCHASE])).batchId }),
  async Z93({ office, accounts }) {
    const [{ id }] = await accounts.post([PURCHASE]);
    return refusedBy(office, setPaymentStatus, { voucherId: id, status: '3', reason: 'Wished' });
  },
  async E61({ office, accounts }) {
    await office.run(closeMonth, { period: '2025-05' });
    return everyCode(await accounts.check(await accounts.open(), [{ ...PURCHASE, month: '05' }]));
  },
  async E62({ office, accounts }) {
    await office.run(closeYear, { fiscalYear: 2024 });
    return everyCode(
      await accounts.check(await accounts.open({ type: '5' }), [
        { object: '2600', amount: '1', month: '13' },
      ]),
    );
  },
  async 'ACC-V4'({ office, accounts }) {
    return refusedBy(
      office,
      releaseBatch,
      await accounts.releasing((await accounts.key([PURCHASE])).batchId),
    );
  },
  async 'ACC-V9'({ office, accounts }) {
    const [voucher] = await accounts.post([PURCHASE]);
    const parts = [{ fund: '0100', fundingYear: 2025, program: '010', object: '3100', amount: '9' }];
    return refusedBy(office, adjustCharge, {
      voucherId: voucher.id,
      charge: [...adjustableIn(voucher).keys()][0],
      parts,
      reason: 'Miscoded',
    });
  },
  async 'ACC-V12'({ office, accounts }) {
    const { id, vouchers } = await saved(accounts);
    const { id: voucherId, stamp, header, lines } = vouchers[0];
    const items = [{ quantity: '3', description: 'Pens', price: '3.33' }];
    await office.run(saveLines, { batchId: id, vouchers: [{ id: voucherId, stamp, header, lines, items }] });
    return codesOf((await accounts.batch(id)).vouchers[0].failures);
  },
};

export const BY_FIELD = Object.entries(FIELD_EDITS).flatMap(([field, { blank, filled }]) => [
  ...(blank ? [[blank, field, 'required']] : []),
  ...(filled ? [[filled, field, 'barred']] : []),
]);

/** By the first code of three: what is on the books, and the entry that takes a balance a cent below zero. */
export const BALANCES = [
  [58, 'appropriation', { original: '9', quarter1: '5' }, 'accrued', '5'],
  [61, 'appropriation', { original: '5' }, 'quarter2', '5'],
  [64, 'appropriation', { original: '5' }, 'encumbrances', '5'],
  [91, 'cash', { beginningCash: '5' }, 'unpaid', '5'],
  ...Object.entries(ACCUMULATORS).flatMap(([name, { first, file }]) =>
    first ? [[first, file, { [name]: '5' }, name, '-5']] : [],
  ),
].flatMap(([first, ...rest]) =>
  Object.entries({ CM: '2025-06', PM: '2025-05', PY: '2024-13' }).map(([column, period]) => [
    codeFor(first, column),
    period,
    ...rest,
  ]),
);
