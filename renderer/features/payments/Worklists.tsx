import { type ReactElement, useMemo } from 'react';
import { countOf } from '#shared/kernel/format';
import { totalOf } from '#shared/kernel/money';
import { type Refusal, refusalText } from '#shared/kernel/refusal';
import { enterGross, reprocess } from '#shared/payments/enter-gross';
import { bearsInterest } from '#shared/payments/overpayments/debt-rules';
import { type OverpaymentRow, overpaymentList } from '#shared/payments/overpayments/queries';
import { isLimitReason, REASONS } from '#shared/payments/reasons';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import { type LineRow, lineList, lineWorklist } from '#shared/payments/views/line-lists';
import { column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { Page } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { type ScreenColumn, whyColumn } from '../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { startEnteringGross } from './forms.ts';
import { IDENTITY, LineTable, why } from './LineTable.tsx';
import { CureLink } from './MoneyFlow.tsx';
import { startTransfer } from './transfer-form.ts';

export interface Subject {
  readonly id: string;
  readonly amount: string;
}

export function ReprocessAction({ subjects }: { subjects: readonly Subject[] }): ReactElement {
  const recalculate = (): Promise<boolean> =>
    perform(
      reprocess,
      { lineIds: subjects.map(({ id }) => id) },
      `${countOf(subjects.length, 'line')} recalculated.`,
    );
  return (
    <CommandAction
      command={reprocess}
      obstacle={subjects.length === 0 && 'Select some first.'}
      onClick={recalculate}
    >
      Recalculate
    </CommandAction>
  );
}

export function TransferAction({ subjects }: { subjects: readonly Subject[] }): ReactElement {
  return (
    <CommandAction
      command={transferOverpayments}
      variant="filled"
      obstacle={subjects.length === 0 && 'Select some first.'}
      onClick={() => startTransfer(subjects)}
    >
      Transfer now
    </CommandAction>
  );
}

function selectionOf(canTransfer: boolean): Selection<LineRow> {
  const subjectsOf = (rows: readonly LineRow[]): Subject[] =>
    rows.map(({ id, overpayment }) => ({ id, amount: overpayment?.amount ?? '0' }));
  return {
    commands: canTransfer ? [reprocess, transferOverpayments] : [reprocess],
    keyOf: (row) => `${row.id} ${row.overpayment?.amount}`,
    nameOf: (row) => `${row.payeeName}, ${row.reference} ${row.commodity}`,
    actions: (selected) => (
      <>
        <ReprocessAction subjects={subjectsOf(selected)} />
        {canTransfer && <TransferAction subjects={subjectsOf(selected)} />}
      </>
    ),
  };
}

export function AllLines(): ReactElement {
  const year = useYear();
  const actions = (
    <>
      <CommandAction command={reprocess} onClick={() => perform(reprocess, {}, 'Every line is up to date.')}>
        Recalculate everything
      </CommandAction>
      <CommandAction command={enterGross} variant="filled" onClick={startEnteringGross}>
        Enter a gross amount
      </CommandAction>
    </>
  );
  return (
    <Page
      title="All payments"
      subtitle={`Every line calculated for ${year}. Choose an amount to see why.`}
      actions={actions}
      fills
    >
      <LineTable
        title="All payments"
        subtitle={`Program year ${year}`}
        rows={useQuery(lineList, { year })}
        empty={`Nothing has been calculated for ${year}. Approve a contract, or enter a gross amount.`}
      />
    </Page>
  );
}

function describeCause(
  { payeeId }: LineRow,
  { producerId, name, detail }: LineRow['causes'][number],
): string {
  return producerId === payeeId ? detail : `${name}: ${detail}`;
}

const REDUCED_COLUMNS: readonly ScreenColumn<LineRow>[] = [
  ...IDENTITY,
  {
    ...column('Cause', 'text', (row) => row.causes.map((cause) => describeCause(row, cause)).join(' '), {
      weight: 4,
    }),
    draw: (row) =>
      row.causes.map((cause) => (
        <div key={`${cause.producerId} ${cause.code} ${cause.amount}`}>
          {describeCause(row, cause)} <CureLink reduction={cause} />
        </div>
      )),
  },
  whyColumn('Held back', (row) => row.heldBack, why),
];

const NO_FUNDS = {
  message: "The county's funds do not cover it.",
  cure: 'It goes out when they do.',
  link: { to: 'funds' },
};

const WAITING_COLUMNS: readonly ScreenColumn<LineRow>[] = [
  ...IDENTITY,
  {
    ...column('Cause', 'text', (row) => refusalText(row.problem ?? NO_FUNDS), { weight: 4 }),
    draw: (row) => (
      <>
        {refusalText(row.problem ?? NO_FUNDS)}{' '}
        <Link inText to={(row.problem ?? NO_FUNDS).link ?? why(row)}>
          Go there
        </Link>
      </>
    ),
  },
  column('Since', 'date', (row) => row.stateSince),
  whyColumn('Earned', (row) => (row.problem ? '' : row.earned), why),
];

const KINDS_OF_HOLD = { blocked: 'Paperwork', limited: 'At the limit', waiting: 'Funds or figures' };

function onlyCauses(rows: readonly LineRow[], limits: boolean): LineRow[] {
  return rows
    .map((row) => ({ ...row, causes: row.causes.filter(({ code }) => isLimitReason(code) === limits) }))
    .filter(({ causes }) => causes.length > 0)
    .map((row) => ({ ...row, heldBack: totalOf(row.causes) }));
}

export function HeldUp({ link: { to: kind } }: ScreenProps): ReactElement {
  const isWaiting = kind === 'waiting';
  const found = useQuery(lineWorklist, {
    needing: isWaiting ? ['no funds', 'waiting', 'error'] : ['reduced'],
  });
  const rows = useMemo(
    () => (isWaiting ? found : found && onlyCauses(found, kind === 'limited')),
    [found, kind, isWaiting],
  );
  return (
    <TabPage
      tabs={KINDS_OF_HOLD}
      title="Held up"
      subtitle="Payments that are cut or waiting, in every year. Fix the record at fault and the payment follows by itself."
    >
      <LineTable
        title="Payments held up"
        rows={rows}
        columns={isWaiting ? WAITING_COLUMNS : REDUCED_COLUMNS}
        selection={selectionOf(false)}
        empty="Nothing is held up for this reason."
      />
    </TabPage>
  );
}

/** The rate that an overpayment waits for before it can transfer by itself, if it does. */
function missingRateOf({ review: { basis, interest } }: OverpaymentRow): Refusal | null {
  return interest && bearsInterest(basis) && 'message' in interest.rate ? interest.rate : null;
}

function describeOverpayment(row: OverpaymentRow): string {
  const { reason, basis } = row.review;
  const missing = missingRateOf(row);
  return `${REASONS[reason].label} (${basis})${missing ? `. ${missing.message} It waits for you to enter one.` : ''}`;
}

const OVERPAYMENT_COLUMNS: readonly ScreenColumn<OverpaymentRow>[] = [
  ...IDENTITY,
  column('Reason', 'text', describeOverpayment, { weight: 2.4 }),
  column('Found', 'date', (row) => row.review.determinedOn),
  column('Transfers', 'date', (row) => row.review.transferOn ?? ''),
  whyColumn<OverpaymentRow>('Overpaid', (row) => row.review.amount, why),
];

export function Overpayments(): ReactElement {
  return (
    <Page
      title="Pending overpayments"
      subtitle="Each becomes a debt after close of business on its transfer date. If it comes from a wrong record, correct that record first."
      fills
    >
      <DataTable
        title="Pending overpayments"
        items={useQuery(overpaymentList, null)}
        link={why}
        columns={OVERPAYMENT_COLUMNS}
        sortBy="Transfers"
        selection={selectionOf(true)}
        empty="No overpayment is pending."
      />
    </Page>
  );
}
