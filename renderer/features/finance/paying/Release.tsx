import type { ReactElement } from 'react';
import { debtList } from '#shared/finance/debts/queries';
import { disburse } from '#shared/finance/disbursement/commands';
import { officeBank } from '#shared/finance/disbursement/office-bank';
import { undisbursedList } from '#shared/finance/disbursement/queries';
import { formatRate } from '#shared/finance/interest/format-rate';
import { latePayments, payInterest } from '#shared/finance/interest/late-payments';
import type { Payable } from '#shared/finance/payables';
import type { PayableRow } from '#shared/finance/splits/plan';
import { isCash } from '#shared/finance/splits/split';
import { groupBy } from '#shared/kernel/collections';
import { countOf, formatMoney } from '#shared/kernel/format';
import { NO_MONEY, totalOf } from '#shared/kernel/money';
import type { RecordLink } from '#shared/kernel/refusal';
import { currentHold } from '#shared/office/disbursement-hold';
import { lineWorklist } from '#shared/payments/views/line-lists';
import { amountColumn, type Column, column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import { goTo } from '../../../ui/links.tsx';
import { Notice, RefusalNotice } from '../../../ui/marks.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';
import { PAYING_TABS } from '../tabs.ts';
import { summarizeSplits } from './PaymentPanels.tsx';

type Named = Payable & { readonly payeeName: string };

const linkTo = ({ id }: Payable): RecordLink => ({ to: 'payment', id });
const cashOf = ({ splits }: Payable): string => totalOf(splits.filter(isCash));
const SELECTING = {
  keyOf: ({ id }: Named) => id,
  nameOf: (row: Named) => `${row.payeeName}, ${row.reference}`,
};

const PAYMENT_COLUMNS: readonly Column<Named>[] = [
  column('Payee', 'text', (row) => row.payeeName, { weight: 2 }),
  column('For', 'text', (row) => `${row.year} ${row.program}, ${row.reference}`, { weight: 2 }),
  column('Due', 'date', (row) => row.dueDate),
];

const RELEASE_COLUMNS: readonly Column<PayableRow>[] = [
  ...PAYMENT_COLUMNS,
  column('Goes to', 'text', summarizeSplits, { weight: 2.6 }),
  amountColumn('Leaving the bank', cashOf),
];

const OVERPAID =
  'A payment marked Overpaid earns less than when it was signed. If released, the excess is owed back.';
const HELD = {
  message: 'Disbursement is held. If the center was restored, record the payments that already went out.',
  link: { to: 'forgotten' },
};

/** Whether a payment's line has a pending overpayment, or an unpaid debt that arose after it was signed. */
function useIsOverpaid(): (payable: Payable) => boolean {
  const pending = new Set(useQuery(lineWorklist, { needing: ['overpaid'] })?.map(({ id }) => id));
  const owed = useQuery(debtList, {})?.filter(({ payoff }) => payoff.total !== NO_MONEY) ?? [];
  const debtsOf = groupBy(owed, (debt) => debt.sourceId);
  return ({ parts, signed }) =>
    parts.some(
      ({ sourceId }) =>
        pending.has(sourceId) ||
        debtsOf.get(sourceId)?.some(({ establishedOn }) => establishedOn >= (signed?.on ?? '')),
    );
}

export function Release(): ReactElement {
  const isOverpaid = useIsOverpaid();
  const rows = useQuery(undisbursedList, null);
  const warning = tagColumn<PayableRow>(
    'Warning',
    (row) => (isOverpaid(row) ? 'Overpaid' : ''),
    () => 'bad',
  );
  const isHeld = Boolean(useQuery(currentHold, null));
  const hasNoBank = useQuery(officeBank, null) === null;
  function actions(chosen: readonly PayableRow[]): ReactElement {
    const what = `${countOf(chosen.length, 'payment')}, ${formatMoney(totalOf(chosen.map((row) => ({ amount: cashOf(row) }))))}`;
    async function release(): Promise<void> {
      const done = 'The bank file and checks appear here once the center has made them.';
      if (await perform(disburse, { payableIds: chosen.map(({ id }) => id) }, done)) goTo({ to: 'runs' });
    }
    return (
      <CommandAction
        command={disburse}
        variant="filled"
        obstacle={hasNoBank ? "Record the office's bank first." : chosen.length === 0 && 'Select some first.'}
        onClick={release}
      >
        {chosen.length > 0 ? `Release ${what}` : 'Release'}
      </CommandAction>
    );
  }
  return (
    <TabPage
      tabs={PAYING_TABS}
      title="To release"
      subtitle="The center makes the direct deposits and checks, and only for payments it has as signed."
    >
      {hasNoBank && (
        <RefusalNotice
          tone="warn"
          refusal={{ message: "The office's bank is not on file.", link: { to: 'bank' } }}
        />
      )}
      {isHeld && <RefusalNotice tone="warn" refusal={HELD} />}
      {rows?.some(isOverpaid) && <Notice tone="warn">{OVERPAID}</Notice>}
      <DataTable
        title="Payments to release"
        items={rows}
        columns={rows?.some(isOverpaid) ? [...RELEASE_COLUMNS, warning] : RELEASE_COLUMNS}
        sortBy="Due"
        link={linkTo}
        selection={{ ...SELECTING, commands: [disburse], actions }}
        empty="Every signed payment has been released."
      />
    </TabPage>
  );
}

type Late = Answer<typeof latePayments>[number];

const LATE_COLUMNS: readonly Column<Late>[] = [
  ...PAYMENT_COLUMNS,
  column('Paid', 'date', (row) => row.paidOn ?? ''),
  amountColumn('Payment', (row) => row.amount),
  column('Days', 'number', (row) => String(row.interest?.days ?? '')),
  column('Rate', 'text', ({ interest }) => (interest?.rate ? formatRate(interest.rate) : 'No rate')),
  amountColumn('Interest', (row) => row.interest?.amount ?? ''),
];

export function LatePayments(): ReactElement {
  const late = useQuery(latePayments, null);
  const problem = late?.find((row) => row.problem)?.problem;
  const actions = (chosen: readonly Late[]): ReactElement => (
    <CommandAction
      command={payInterest}
      variant="filled"
      obstacle={chosen.length === 0 && 'Select some first.'}
      onClick={() =>
        perform(payInterest, { payableIds: chosen.map(({ id }) => id) }, 'Submitted, to be certified.')
      }
    >
      Submit the interest
    </CommandAction>
  );
  return (
    <TabPage
      tabs={PAYING_TABS}
      title="Interest owed"
      subtitle="Prompt-payment interest on payments made after their due date. It is a payment of its own."
    >
      {problem && <RefusalNotice tone="warn" refusal={problem} />}
      <DataTable<Late>
        title="Prompt-payment interest owed"
        items={late}
        columns={LATE_COLUMNS}
        link={linkTo}
        selection={{ ...SELECTING, commands: [payInterest], actions }}
        empty="No interest is owed."
      />
    </TabPage>
  );
}
