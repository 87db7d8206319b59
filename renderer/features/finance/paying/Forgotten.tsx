import type { ReactElement } from 'react';
import { outgoingList, recordForgotten } from '#shared/finance/disbursement/forgotten';
import { describeAccount } from '#shared/finance/payees/records';
import { formatMoney } from '#shared/kernel/format';
import { amountColumn, type Column, column } from '#shared/reports/grid';
import { field, formFor } from '../../../ui/form/builders.ts';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { Page } from '../../../ui/layout.tsx';
import { DataTable, type Selection } from '../../../ui/table/DataTable.tsx';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';

type Row = Answer<typeof outgoingList>[number];

export const forgottenForm = formFor(
  recordForgotten,
  () => [
    field('sentOn', 'Sent on', 'date', 4),
    field('lastCheckNumber', 'Highest check number printed, spoiled ones included', 'text', 8, {
      optional: true,
    }),
    {
      name: 'items',
      label: 'What went out',
      kind: 'list',
      noun: 'payment',
      fixed: true,
      fields: [
        field('what', 'Payment', 'text', 8, { fixed: true }),
        field('number', 'Check number', 'text', 4, { optional: true }),
      ],
    },
  ],
  { width: 720, intro: 'Leave the number blank for a direct deposit. No file or check is made.' },
);

const COLUMNS: readonly Column<Row>[] = [
  column('Payable to', 'text', (row) => row.names.join(' and '), { weight: 2 }),
  column('For', 'text', (row) => `${row.memo}${row.attempt > 1 ? ' (reissue)' : ''}`, { weight: 2 }),
  column('Payment ID', 'text', (row) => row.payableId),
  column('By', 'text', ({ account }) => (account ? describeAccount(account) : 'check'), { weight: 2 }),
  amountColumn('Amount', (row) => row.amount),
];

const describe = ({ amount, names }: Row): string => `${formatMoney(amount)} to ${names.join(' and ')}`;

const SELECTION: Selection<Row> = {
  commands: [forgottenForm.command],
  keyOf: ({ id }) => id,
  nameOf: describe,
  actions: (chosen) =>
    chosen.length > 0 && (
      <FormAction
        form={forgottenForm}
        input={{ items: chosen.map((row) => ({ id: row.id, what: describe(row), number: '' })) }}
        variant="filled"
      />
    ),
};

export function Forgotten(): ReactElement {
  return (
    <Page
      title="Payments that already went out"
      subtitle="A restored center forgets what it released after its backup. Select whatever the bank or the check stubs show as sent."
      fills
    >
      <DataTable
        title="Not on record as sent"
        items={useQuery(outgoingList, null)}
        columns={COLUMNS}
        selection={SELECTION}
        empty="Everything that is signed is on record as sent."
      />
    </Page>
  );
}
