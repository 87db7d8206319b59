import { checkRows } from '../../accounting/batches/check-rows.ts';
import { openBatch } from '../../accounting/batches/header.ts';
import { saveLines } from '../../accounting/batches/lines.ts';
import { batchFile } from '../../accounting/batches/queries.ts';
import { releaseBatch } from '../../accounting/batches/release.ts';
import { submitBatch } from '../../accounting/batches/submit.ts';
import type { Cells } from '../../accounting/codes/fields.ts';
import { periodOf } from '../../accounting/codes/periods.ts';
import type { BatchType } from '../../accounting/codes/transaction-codes.ts';
import { duePayments, payVouchers, seenPaymentOf } from '../../accounting/paying/run.ts';
import { saveVendor } from '../../accounting/vendors/commands.ts';
import { fiscalYearOf } from '../../kernel/dates.ts';
import { present } from '../../kernel/invariant.ts';
import { decimal, sum, toMoney } from '../../kernel/money.ts';
import type { DemoCenter } from '../demo-center.ts';
import { CLAY } from '../setting.ts';
import { payOut } from '../steps/payments.ts';

const VENDORS = [
  { name: 'Inkblot Office Supply', type: 'E', taxId: '000771001', terms: '2N30' },
  { name: 'Makebelieve Properties', type: 'E', taxId: '000771002', isReported: true },
  { name: 'Sampleton Light and Water', type: 'U', taxId: '000771003' },
  { name: 'Tinker Copier Repair', type: 'A', isReported: true },
  { name: 'Lou Yardstick', type: 'S', taxId: '000771005', isReported: true },
];

type Step = 'key' | 'submit' | 'release';

/** The clerk keys a batch and the signer releases it, as far as `step`. */
async function enter(
  demo: DemoCenter,
  type: BatchType,
  lines: readonly Cells[],
  step: Step,
  slip = '0',
): Promise<void> {
  const [year, month] = periodOf(demo.today).split('-');
  const amount = toMoney(sum([slip, ...lines.map((line) => decimal(line.amount ?? 0).abs())]));
  const after = {
    type,
    date: demo.today,
    year,
    month,
    count: `${lines.length}`,
    amount,
    certifiedBy: 'Dana Deskblotter',
  };
  const { id: batchId } = await demo.run(CLAY, 'clerk', openBatch, { after });
  const { vouchers } = await demo.ask(CLAY, checkRows, { batchId, rows: lines.map((cells) => ({ cells })) });
  await demo.run(CLAY, 'clerk', saveLines, { batchId, vouchers: vouchers.map(({ keyed }) => keyed) });
  if (step === 'key') return;
  await demo.run(CLAY, 'clerk', submitBatch, { batchId });
  if (step === 'submit') return;
  const { digest, sampleIds } = present(await demo.ask(CLAY, batchFile, { id: batchId }), 'the batch');
  await demo.run(CLAY, 'signer', releaseBatch, { batchId, seen: digest, checkedIds: [...sampleIds] });
}

async function payWhatIsDue(demo: DemoCenter): Promise<void> {
  const due = (await demo.ask(CLAY, duePayments, null)).map(seenPaymentOf);
  const { payableIds } = await demo.run(CLAY, 'clerk', payVouchers, { items: due });
  await payOut(demo, ({ id }) => payableIds.includes(id));
}

function budgetFor(fiscalYear: number): Cells[] {
  const fundingYear = `${fiscalYear}`;
  return [
    { code: 'APP', fundingYear, program: '010', amount: '96000' },
    { code: 'ALT', amount: '24000' },
    { code: 'APP', program: '020', amount: '8000' },
    { code: 'ALT', amount: '2000' },
    { code: 'CSH', amount: '26000' },
  ];
}

export async function showAccounting(demo: DemoCenter): Promise<void> {
  const bill = (
    vendor: string,
    invoice: string,
    daysAgo: number,
    object: string,
    amount: string,
    more: Cells = {},
  ): Cells => ({
    vendor,
    invoice,
    invoiceDate: demo.daysAgo(daysAgo),
    object,
    amount,
    ...more,
  });
  demo.today = demo.daysAgo(25);
  for (const [place, details] of VENDORS.entries()) {
    const address = { street: `${10 + place} Storefront Row`, city: 'Sampleton', state: 'KS', zip: '00000' };
    await demo.run(CLAY, 'clerk', saveVendor, {
      after: { ...details, ...address, hasW9: details.type !== 'A' },
    });
  }
  const firstYear = fiscalYearOf(demo.today);
  await enter(demo, '8', budgetFor(firstYear), 'release');
  await enter(
    demo,
    'N',
    [{ document: 'PO-1042', vendor: 'Inkblot', object: '3100', amount: '2400', description: 'Map cabinets' }],
    'release',
  );
  await enter(
    demo,
    '3',
    [
      bill('Makebelieve', 'RENT-1', 75, '2320', '1850'),
      bill('Inkblot', '55012', 28, '2600', '412.80'),
      bill('Inkblot', '55019', 28, '', '1200', { reference: 'PO-1042' }),
      bill('Tinker', '311', 50, '2570', '2150'),
    ],
    'release',
  );
  await payWhatIsDue(demo);

  demo.today = demo.daysAgo(0);
  if (fiscalYearOf(demo.today) > firstYear) await enter(demo, '8', budgetFor(firstYear + 1), 'release');
  await enter(
    demo,
    '3',
    [
      bill('Makebelieve', 'RENT-2', 26, '2320', '1850'),
      bill('Sampleton Light', '', 12, '2330', '318.44', { kind: 'U', customerAccount: '22 22' }),
      bill('Inkblot', '55107', 4, '2600', '96.25', { hold: 'SHP' }),
      bill('Lou', 'NAP-14', 6, '2520', '2280', { kind: 'L', program: '020', memo: 'Hail claims' }),
    ],
    'release',
  );
  await enter(
    demo,
    '3',
    [bill('Tinker', '340', 3, '2570', '185'), bill('Inkblot', '55131', 2, '2400', '640')],
    'submit',
  );
  await enter(
    demo,
    '3',
    [bill('Inkblot', '55140', 1, '2600', '58.10'), bill('Inkblot', 'CM-88', 1, '2600', '-12.40')],
    'key',
    '27',
  );
}
