import { type ReactElement, useMemo } from 'react';
import {
  certifyPayables,
  obstacleTo,
  outOfTurn,
  type ReviewStep,
  seenItemOf,
  signPayables,
} from '#shared/finance/certify-and-sign';
import { enterOneOff } from '#shared/finance/one-off';
import { isProgramPayment, PAYABLE_KINDS } from '#shared/finance/payable-kinds';
import type { PayableState } from '#shared/finance/payables';
import { payableList } from '#shared/finance/queries';
import type { PayableRow } from '#shared/finance/splits/plan';
import { countOf, formatMoney } from '#shared/kernel/format';
import { totalOf } from '#shared/kernel/money';
import type { RecordLink } from '#shared/kernel/refusal';
import { column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import type { Tone } from '../../ui/marks.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { type ScreenColumn, whyColumn } from '../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../ui/table/DataTable.tsx';
import { useDesk } from '../../workstation/desk.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { startOneOff } from './paying/forms.ts';
import { summarizeSplits } from './paying/PaymentPanels.tsx';

export const PAYABLE_TONES: Readonly<Record<PayableState, Tone>> = {
  submitted: 'warn',
  certified: 'info',
  signed: 'good',
  canceled: 'plain',
};

const STEPS = {
  certify: { command: certifyPayables, verb: 'Certify', done: 'certified' },
  sign: { command: signPayables, verb: 'Sign', done: 'signed' },
} as const;

const LISTS = {
  certify: {
    state: 'submitted',
    title: 'To certify',
    subtitle: 'Certify that each payment is correct. Someone else then signs it.',
    empty: 'Nothing is waiting to be certified.',
  },
  sign: {
    state: 'certified',
    title: 'To sign',
    subtitle: 'A signed payment is final. Any later change becomes an extra payment or an overpayment.',
    empty: 'Nothing is waiting to be signed.',
  },
  signed: {
    state: 'signed',
    title: 'Signed',
    subtitle: 'Open a payment to print its statement.',
    empty: 'No payment has been signed yet.',
  },
} as const;

/** The button says how many and how much, and sends exactly the amounts that are on the screen. */
export function ReviewAction({
  step,
  chosen,
}: {
  step: ReviewStep;
  chosen: readonly PayableRow[];
}): ReactElement {
  const { actor } = useDesk();
  const { command, verb, done } = STEPS[step];
  const what = `${countOf(chosen.length, 'payment')}, ${formatMoney(totalOf(chosen))}`;
  const together = new Set(chosen.map(({ id }) => id));
  const obstacle =
    chosen.length === 0
      ? 'Select some first.'
      : chosen
          .map(
            (payable) =>
              obstacleTo(step, payable, actor) ?? (step === 'sign' && outOfTurn(payable, together)),
          )
          .find(Boolean);
  return (
    <CommandAction
      command={command}
      variant="filled"
      obstacle={obstacle}
      onClick={() => perform(command, { items: chosen.map(seenItemOf) }, `${what}, ${done}.`)}
    >
      {chosen.length > 0 ? `${verb} ${what}` : verb}
    </CommandAction>
  );
}

const linkTo = ({ id }: PayableRow): RecordLink => ({ to: 'payment', id });

function columnsWith(note: (row: PayableRow) => string): ScreenColumn<PayableRow>[] {
  return [
    column('Payee', 'text', (row) => row.payeeName, { weight: 2.3 }),
    column('Program', 'text', (row) => `${row.year} ${row.program}`, { weight: 1.4 }),
    column('Reference', 'text', (row) => row.reference, { weight: 1.1 }),
    column('Payment ID', 'text', (row) => row.id, { weight: 1.4 }),
    column('Goes to', 'text', summarizeSplits, { weight: 1.8 }),
    column('Note', 'text', note, { weight: 2.7 }),
    column('Due', 'date', (row) => row.dueDate),
    whyColumn('Amount', (row) => row.amount, linkTo),
  ];
}

function usualNote({
  kind,
  certified,
  signed,
  provisional,
  reduced,
  wasSentBack,
  warnings,
}: PayableRow): string {
  const notes = [
    ...warnings,
    wasSentBack && 'Sent back: its split or account changed.',
    !isProgramPayment(kind) && `${PAYABLE_KINDS[kind].label}.`,
    reduced && 'Reduced.',
    signed ? `Signed by ${signed.name}.` : certified && `Certified by ${certified.name}.`,
    provisional && 'The center has yet to confirm the amount.',
  ];
  return notes.filter(Boolean).join(' ');
}

const TABS = Object.fromEntries(Object.entries(LISTS).map(([to, { title }]) => [to, title]));

export function Review({ link }: ScreenProps): ReactElement {
  const { actor } = useDesk();
  const step = link.to === 'certify' || link.to === 'sign' ? link.to : null;
  const { state, title, subtitle, empty } = LISTS[step ?? 'signed'];
  const columns = useMemo(
    () => columnsWith((row) => (step && obstacleTo(step, row, actor)) ?? usualNote(row)),
    [step, actor],
  );
  const selection: Selection<PayableRow> | undefined = step
    ? {
        commands: [STEPS[step].command],
        keyOf: (row) => JSON.stringify(seenItemOf(row)),
        nameOf: (row) => `${row.payeeName}, ${row.reference}`,
        canSelect: (row) => obstacleTo(step, row, actor) === null,
        actions: (chosen) => <ReviewAction step={step} chosen={chosen} />,
      }
    : undefined;
  return (
    <TabPage
      tabs={TABS}
      title={title}
      subtitle={subtitle}
      actions={
        <CommandAction command={enterOneOff} onClick={() => startOneOff()}>
          Enter a one-off payment
        </CommandAction>
      }
    >
      <DataTable
        title={`Payments: ${title.toLowerCase()}`}
        items={useQuery(payableList, { state })}
        columns={columns}
        sortBy="Due"
        link={linkTo}
        selection={selection}
        empty={empty}
      />
    </TabPage>
  );
}
