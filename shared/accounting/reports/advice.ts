import { requireOwn } from '../../finance/inputs.ts';
import { formatRate } from '../../finance/interest/format-rate.ts';
import { type Payable, payables } from '../../finance/payables.ts';
import { filled, printoutOf } from '../../finance/printout.ts';
import { planPayables } from '../../finance/splits/plan.ts';
import { describeSplit, isCash } from '../../finance/splits/split.ts';
import { sortBy } from '../../kernel/collections.ts';
import { defineQuery, type View } from '../../kernel/commands/definitions.ts';
import { addDays } from '../../kernel/dates.ts';
import { countOf, formatDate, formatMoney } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { decimal, NO_MONEY, toMoney, totalOf } from '../../kernel/money.ts';
import { refuse } from '../../kernel/refusal.ts';
import { amountColumn, type Column, column, gridOf, type Section, unlessZero } from '../../reports/grid.ts';
import { netOfShare } from '../paying/plan.ts';
import { type Check, describeVouchers, type VoucherRow } from '../vouchers/queries.ts';
import { type Payment, vouchers } from '../vouchers/records.ts';

type Advised = { readonly voucher: VoucherRow; readonly share: Payment };

const isInvoice = ({ share }: Advised): boolean => decimal(share.gross).gt(0);

const ADVICE_COLUMNS: readonly Column<Advised>[] = [
  column('Invoice', 'text', ({ voucher }) => voucher.header.invoice ?? ''),
  column('Account', 'text', ({ voucher }) => voucher.header.customerAccount ?? ''),
  amountColumn('Gross', ({ share }) => share.gross),
  amountColumn('Credits', ({ share }) => unlessZero(share.credit)),
  amountColumn('Discount', ({ share }) => unlessZero(share.discount)),
  amountColumn('Interest', ({ share }) => unlessZero(share.interest)),
  amountColumn('Withheld', ({ share }) => unlessZero(share.withheld)),
  amountColumn('Net', ({ share }) => toMoney(netOfShare(share).minus(share.withheld))),
];

/** The rate and the period, which 31 U.S.C. 3902(c) says the vendor is told. */
export function describeInterest({ interest, daysLate, rate }: Payment, dueOn: string): string {
  if (interest === NO_MONEY || !rate) return '';
  return `${formatMoney(interest)} of interest at ${formatRate(rate)} for ${countOf(daysLate, 'day')}, ${formatDate(addDays(dueOn, 1))} through ${formatDate(addDays(dueOn, daysLate))}`;
}

function describePaying({ recalledOn, paidOn }: Payable, check: Check | undefined): string {
  if (check)
    return `${check.isDeposit ? 'Direct deposit' : 'Check'} ${check.number}, ${formatDate(check.on)}`;
  if (recalledOn) return 'A check that was canceled';
  return paidOn ? 'Offset' : 'Not yet issued';
}

async function adviceFor(view: View, payableId: string): Promise<Section[]> {
  const payable = present(
    (await planPayables(view, [await requireOwn(view, payables, payableId, 'payment')]))[0],
    'its plan',
  );
  const rows = await describeVouchers(view, await view.find(vouchers, 'payable', [payableId]));
  const all = sortBy(rows, ({ header }) => header.invoice ?? '').flatMap((voucher) =>
    voucher.payments.filter((share) => share.payableId === payableId).map((share) => ({ voucher, share })),
  );
  if (!payable.payee || all.length === 0) refuse({ message: 'This payment pays no voucher.' });
  const check = payable.paidOn && !payable.recalledOn ? all[0]?.voucher.checks.at(-1) : undefined;
  const isByDeposit = check ? check.isDeposit : payable.payee.account !== null;
  const notes = all.flatMap((one) => {
    const { header, schedule } = one.voucher;
    const said = [
      !isInvoice(one) && `a credit of ${formatMoney(decimal(one.share.gross).abs())}, applied above`,
      describeInterest(one.share, schedule?.dueOn ?? ''),
      header.printsMemo === 'Y' && !isByDeposit && header.memo,
    ];
    return said.filter(Boolean).map((words) => `${header.invoice}: ${words}.`);
  });
  const kept = payable.splits.filter((split) => !isCash(split));
  const facts = filled([
    ['Payee', [payable.payee.name, ...payable.payee.address].join('\n')],
    ['Paid by', describePaying(payable, check)],
    ...kept.map(
      (split) =>
        [describeSplit(split).item, `${formatMoney(split.amount)}. ${describeSplit(split).detail}`] as const,
    ),
    ['Amount sent', formatMoney(totalOf(payable.splits.filter(isCash)))],
    [
      'Handling',
      all.some(({ voucher }) => voucher.header.isSpecial === 'Y') &&
        'Special: give the check to the director',
    ],
  ]);
  return [
    {
      startsPage: true,
      facts,
      grid: gridOf(ADVICE_COLUMNS, all.filter(isInvoice)),
      note: notes.join('\n') || undefined,
    },
  ];
}

/** A page for each payment. */
export const remittanceAdvice = defineQuery(
  'accounts.remittanceAdvice',
  async (view, { payableIds }: { payableIds: readonly string[] }) => {
    const sections: Section[] = [];
    for (const id of payableIds) sections.push(...(await adviceFor(view, id)));
    return printoutOf(view, 'Remittance advice', 'Keep this with your records', sections);
  },
);
