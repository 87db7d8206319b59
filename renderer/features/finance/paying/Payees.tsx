import type { ReactElement } from 'react';
import {
  describeCoverage,
  describeMethod,
  directionPrintout,
  payeeFile,
  payeeList,
} from '#shared/finance/payees/queries';
import type { Assignment, Direction, JointPayee, PayeeFlags } from '#shared/finance/payees/records';
import { amountColumn, type Column, column } from '#shared/reports/grid';
import type { ScreenProps } from '../../../ui/feature.ts';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { Absent, Facts, Page, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { PrintoutAction } from '../../../ui/PrintAction.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import type { ScreenColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { rowAction } from '../../../ui/table/row-action.tsx';
import { type Answer, ask, useQuery } from '../../../workstation/use-query.ts';
import { PAYING_TABS } from '../tabs.ts';
import {
  accountForm,
  accountRevocationForm,
  assignmentForm,
  flagsForm,
  jointPayeeForm,
  revocationForm,
} from './forms.ts';

type Payee = Answer<typeof payeeFile>;

function describeFlags({ isForeign, isBankrupt, hasFsa325 }: PayeeFlags): string {
  return [isForeign && 'Foreign payee', isBankrupt && 'In bankruptcy', hasFsa325 && 'FSA-325 on file']
    .filter(Boolean)
    .join('; ');
}

function namesIn(forms: readonly Direction[]): string {
  return forms.flatMap(({ revokedOn, name }) => (revokedOn ? [] : name)).join('; ');
}

const COLUMNS: readonly Column<Payee>[] = [
  column('Payee', 'text', (payee) => payee.name, { weight: 2 }),
  column('Paid by', 'text', describeMethod, { weight: 2.6 }),
  column('Assignees', 'text', (payee) => namesIn(payee.assignments)),
  column('Joint payees', 'text', (payee) => namesIn(payee.jointPayees)),
  column('Note', 'text', describeFlags),
];

export function Payees(): ReactElement {
  return (
    <TabPage
      tabs={PAYING_TABS}
      title="Payees"
      subtitle="Open one to record a bank account, an assignment or a joint payee."
    >
      <DataTable
        title="Payees"
        items={useQuery(payeeList, null)}
        columns={COLUMNS}
        sortBy="Payee"
        link={({ producerId }) => ({ to: 'payee', id: producerId })}
        empty={
          <>
            Every producer is a payee. Add one under{' '}
            <Link inText to={{ to: 'producers' }}>
              Producers
            </Link>
            .
          </>
        }
      />
    </TabPage>
  );
}

function formColumns<Form extends Direction>(
  producerId: string,
  label: string,
  amounts: Column<Form>[],
): ScreenColumn<Form>[] {
  return [
    column(label, 'text', (form) => form.name, { weight: 2 }),
    column('Covers', 'text', describeCoverage, { weight: 2 }),
    column('Filed', 'date', (form) => form.filedOn),
    column('Revoked', 'date', (form) => form.revokedOn ?? ''),
    ...amounts,
    rowAction(({ id, name, revokedOn }) => (
      <>
        <PrintoutAction size="compact-xs" printout={() => ask(directionPrintout, { producerId, id })}>
          Print
        </PrintoutAction>
        {!revokedOn && (
          <FormAction
            form={revocationForm}
            input={{ producerId, id }}
            size="compact-xs"
            label="Revoke"
            subject={name}
          />
        )}
      </>
    )),
  ];
}

const ASSIGNED: Column<Assignment>[] = [
  amountColumn('Assigned', (form) => form.amount),
  amountColumn('Paid so far', (form) => form.paid),
];

export function PayeePage({ link }: ScreenProps): ReactElement {
  const payee = useQuery(payeeFile, { id: link.id ?? '' });
  if (!payee) return <Absent record={payee} noun="payee" />;
  const { producerId, name, account, isForeign, isBankrupt, hasFsa325, hasDepositWaiver } = payee;
  const flags = { isForeign, isBankrupt, hasFsa325, hasDepositWaiver };
  const change = { producerId, replaces: account?.id ?? null };
  const actions = (
    <>
      <FormAction
        form={flagsForm}
        subject={name}
        input={{ producerId, before: flags, after: flags }}
        label="Circumstances"
      />
      {account && (
        <FormAction form={accountRevocationForm} subject={name} input={change} label="Revoke the account" />
      )}
      <FormAction form={accountForm} input={change} subject={name} variant="filled" />
    </>
  );
  return (
    <Page
      title={`How ${name} is paid`}
      subtitle={
        <Link inText to={{ to: 'producer', id: producerId }}>
          Open the producer's page
        </Link>
      }
    >
      <Panel title="Payment method" actions={actions}>
        <Facts
          items={[
            ['Paid by', describeMethod(payee)],
            ['Circumstances', describeFlags(payee)],
          ]}
        />
      </Panel>
      <Panel
        title="Assignments"
        actions={<FormAction form={assignmentForm} subject={name} input={{ producerId }} />}
      >
        <DataTable
          inset
          title="Assignments"
          items={payee.assignments}
          columns={formColumns(producerId, 'Assignee', ASSIGNED)}
          sortBy="Filed"
          empty="There are none."
        />
      </Panel>
      <Panel
        title="Joint payees"
        actions={<FormAction form={jointPayeeForm} subject={name} input={{ producerId }} />}
      >
        <DataTable
          inset
          title="Joint payees"
          items={payee.jointPayees}
          columns={formColumns<JointPayee>(producerId, 'Joint payee', [])}
          empty="There are none."
        />
      </Panel>
    </Page>
  );
}
