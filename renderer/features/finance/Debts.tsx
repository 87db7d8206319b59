import type { ReactElement } from 'react';
import { debtLetters, sendLetters } from '#shared/finance/debts/letters';
import { type DebtRow, debtList } from '#shared/finance/debts/queries';
import { DEBT_STATES, type DebtState } from '#shared/finance/debts/stages';
import { NO_MONEY, sum, toMoney } from '#shared/kernel/money';
import type { RecordLink } from '#shared/kernel/refusal';
import { amountColumn, column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { FormAction } from '../../ui/form/FormAction.tsx';
import type { Tone } from '../../ui/marks.tsx';
import { deliver } from '../../ui/printing.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../ui/table/DataTable.tsx';
import { ask, useQuery } from '../../workstation/use-query.ts';
import { establishForm } from './collecting/forms.ts';
import { DEBT_TABS } from './tabs.ts';

export const DEBT_TONES: Readonly<Record<DebtState, Tone>> = {
  open: 'warn',
  notified: 'info',
  delinquent: 'bad',
  claim: 'bad',
  referred: 'bad',
  note: 'info',
  paid: 'good',
  'written off': 'plain',
  withdrawn: 'plain',
};

const AGES = [
  ['0-30 days', 30],
  ['31-60', 60],
  ['61-90', 90],
  ['Over 90', Infinity],
] as const;

const linkTo = ({ id }: DebtRow): RecordLink => ({ to: 'debt', id });
const isOwed = ({ payoff }: DebtRow): boolean => payoff.total !== NO_MONEY;

const IDENTITY: readonly ScreenColumn<DebtRow>[] = [
  column('Debtor', 'text', (debt) => debt.debtorName, { weight: 1.8 }),
  column('For', 'text', (debt) => `${debt.year} ${debt.program}, ${debt.reference}`, {
    weight: 2.2,
  }),
  tagColumn(
    'Status',
    (debt) => (debt.hold && isOwed(debt) ? 'On hold' : DEBT_STATES[debt.state]),
    (debt) => DEBT_TONES[debt.state],
  ),
];

const USUAL_COLUMNS: readonly ScreenColumn<DebtRow>[] = [
  ...IDENTITY,
  column('Established', 'date', (debt) => debt.establishedOn),
  amountColumn('Debt', (debt) => debt.principal),
  amountColumn('Owed today', (debt) => debt.payoff.total),
];

const AGING_COLUMNS: readonly ScreenColumn<DebtRow>[] = [
  ...IDENTITY,
  column('Basis', 'text', (debt) => debt.basis, { weight: 0.7 }),
  amountColumn('Principal', (debt) => debt.payoff.principal),
  amountColumn('Interest', ({ payoff }) => toMoney(sum([payoff.interest, payoff.charges]))),
  ...AGES.map(([label]) =>
    amountColumn<DebtRow>(label, (debt) =>
      AGES.find(([, days]) => debt.ageInDays <= days)?.[0] === label ? debt.payoff.total : '',
    ),
  ),
];

export function DebtTable({
  rows,
  inset,
}: {
  rows: readonly DebtRow[] | undefined;
  inset?: boolean;
}): ReactElement {
  return (
    <DataTable
      title="Debts"
      items={rows}
      columns={USUAL_COLUMNS}
      sortBy="Established"
      link={linkTo}
      inset={inset}
      empty="Nothing is owed."
    />
  );
}

export function SendLetters({ debts, label }: { debts: readonly DebtRow[]; label: string }): ReactElement {
  const debtIds = debts.map(({ id }) => id);
  async function send(): Promise<void> {
    if (await perform(sendLetters, { debtIds }, 'Dated today.')) {
      await deliver(await ask(debtLetters, { debtIds }), 'pdf');
    }
  }
  return (
    <CommandAction
      command={sendLetters}
      variant="filled"
      obstacle={debts.length === 0 && 'Select some first.'}
      onClick={send}
    >
      {label}
    </CommandAction>
  );
}

const LETTER_SELECTION: Selection<DebtRow> = {
  commands: [sendLetters],
  keyOf: (debt) => `${debt.id} ${debt.letterDue}`,
  nameOf: (debt) => `${debt.debtorName}, ${debt.reference}`,
  actions: (chosen) => <SendLetters debts={chosen} label="Date and print the letters" />,
};

const LISTS = {
  debts: {
    title: 'Outstanding debts',
    subtitle: 'With interest and charges to today, by age.',
    includes: isOwed,
    columns: AGING_COLUMNS,
    empty: 'Nothing is owed.',
  },
  'debt-letters': {
    title: 'Debt letters due',
    subtitle: 'A debt bears no interest and is not offset until its first letter is sent.',
    includes: (debt: DebtRow) => debt.letterDue !== null,
    columns: [...USUAL_COLUMNS, column<DebtRow>('Letter', 'text', (debt) => debt.letterDue ?? '')],
    empty: 'No letter is due.',
  },
  referrals: {
    title: 'Claims to refer to Treasury',
    subtitle: 'Open one to record its referral.',
    includes: (debt: DebtRow) => debt.isDueForReferral,
    columns: USUAL_COLUMNS,
    empty: 'No claim is old enough.',
  },
  'closed-debts': {
    title: 'Closed debts',
    subtitle: 'Paid, written off or withdrawn.',
    includes: (debt: DebtRow) => !isOwed(debt),
    columns: USUAL_COLUMNS,
    empty: 'There are none.',
  },
};

export function Debts({ link }: ScreenProps): ReactElement {
  const { title, subtitle, includes, columns, empty } = LISTS[link.to as keyof typeof LISTS];
  const debts = useQuery(debtList, {})?.filter(includes);
  return (
    <TabPage
      tabs={DEBT_TABS}
      title={title}
      subtitle={subtitle}
      actions={link.to === 'debts' && <FormAction form={establishForm} input={{}} />}
    >
      <DataTable
        key={link.to}
        title={title}
        items={debts}
        columns={columns}
        sortBy="Debtor"
        link={linkTo}
        selection={link.to === 'debt-letters' ? LETTER_SELECTION : undefined}
        empty={empty}
      />
    </TabPage>
  );
}
