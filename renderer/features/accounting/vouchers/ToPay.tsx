import type { ReactElement } from 'react';
import { netOfShare } from '#shared/accounting/paying/plan';
import { duePayments, payVouchers, seenPaymentOf } from '#shared/accounting/paying/run';
import type { Share } from '#shared/accounting/vouchers/records';
import { formatRate } from '#shared/finance/interest/format-rate';
import { countOf, formatDate, formatMoney } from '#shared/kernel/format';
import { decimal, NO_MONEY, sum, toMoney } from '#shared/kernel/money';
import { refusalText } from '#shared/kernel/refusal';
import { amountColumn, type Column, column, unlessZero } from '#shared/reports/grid';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import { Link } from '../../../ui/links.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { DataTable, type Selection } from '../../../ui/table/DataTable.tsx';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';
import { ACCOUNT_TABS } from '../tabs.ts';

type Due = Answer<typeof duePayments>[number];

/** A vendor's payment, or one invoice beneath it. */
interface Row {
  readonly due: Due;
  readonly name: string;
  readonly note: string;
  readonly shares: readonly Share[];
  readonly invoices: readonly Row[];
}

function noteOn({ interest, daysLate, rate, discountLost }: Share, dueOn = ''): string {
  return [
    `Due ${formatDate(dueOn)}`,
    interest !== NO_MONEY && rate && `${countOf(daysLate, 'day')} late at ${formatRate(rate)}`,
    discountLost !== NO_MONEY && `${formatMoney(discountLost)} discount lapsed`,
  ]
    .filter(Boolean)
    .join(', ');
}

function rowOf(due: Due): Row {
  const invoices = (due.plan?.parts ?? [])
    .filter(({ share }) => decimal(share.gross).gt(0))
    .map(
      ({ voucher, share }): Row => ({
        due,
        name: `Invoice ${voucher.header.invoice}`,
        note: noteOn(share, voucher.schedule?.dueOn),
        shares: [share],
        invoices: [],
      }),
    );
  const note = due.problem ? refusalText(due.problem) : due.isByDeposit ? 'By direct deposit' : 'By check';
  return { due, name: due.name, note, shares: invoices.flatMap(({ shares }) => shares), invoices };
}

function figure(label: string, of: (share: Share) => string): Column<Row> {
  return amountColumn(label, ({ shares }) => unlessZero(toMoney(sum(shares.map(of)))));
}

const COLUMNS: readonly Column<Row>[] = [
  column('Vendor', 'text', (row) => row.name, { weight: 2.2 }),
  column('Note', 'text', (row) => row.note, { weight: 3 }),
  figure('Gross', (share) => share.gross),
  figure('Credits', (share) => share.credit),
  figure('Discount', (share) => share.discount),
  figure('Interest', (share) => share.interest),
  figure('Withheld', (share) => share.withheld),
  figure('Net', (share) => toMoney(netOfShare(share).minus(share.withheld))),
];

const SELECTION: Selection<Row> = {
  commands: [payVouchers],
  keyOf: ({ due }) => JSON.stringify(seenPaymentOf(due)),
  nameOf: ({ name }) => name,
  canSelect: ({ due }) => due.plan !== null,
  actions(chosen) {
    const items = chosen.map(({ due }) => seenPaymentOf(due));
    const what = `${countOf(items.length, 'payment')}, ${formatMoney(sum(items.map(({ amount, withheld }) => decimal(amount).minus(withheld))))}`;
    return (
      <CommandAction
        command={payVouchers}
        variant="filled"
        obstacle={items.length === 0 && 'Select some first.'}
        onClick={() => perform(payVouchers, { items }, `${what}, sent to be certified.`)}
      >
        {items.length > 0 ? `Run ${what}` : 'Run'}
      </CommandAction>
    );
  },
};

const invoicesOf = (row: Row): readonly Row[] => row.invoices;

export function ToPay(): ReactElement {
  const subtitle = (
    <>
      One payment for each vendor with an invoice coming due. It is then{' '}
      <Link inText to={{ to: 'certify' }}>
        certified
      </Link>
      , signed and released like any other.
    </>
  );
  return (
    <TabPage tabs={ACCOUNT_TABS} title="Vendors to pay" subtitle={subtitle}>
      <DataTable
        title="Vendors to pay"
        items={useQuery(duePayments, null)?.map(rowOf)}
        columns={COLUMNS}
        sortBy="Vendor"
        beneath={invoicesOf}
        selection={SELECTION}
        link={({ due }) => due.problem?.link ?? { to: 'vendor', id: due.vendorId }}
        empty="Nothing is coming due. Later vouchers are listed under Unpaid."
      />
    </TabPage>
  );
}
