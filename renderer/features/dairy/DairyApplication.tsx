import type { ReactElement } from 'react';
import type { Application } from '#shared/applications/records';
import { recordReceipt } from '#shared/finance/receipts/commands';
import { NO_MONEY } from '#shared/kernel/money';
import type { Contract } from '#shared/programs/dairy/contract/contract';
import { contractAccount } from '#shared/programs/dairy/contract/statement';
import { workings } from '#shared/programs/dairy/queries';
import { monthRows } from '#shared/programs/dairy/reports/margins';
import { Action, CommandAction } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Columns, Loading, Panel } from '../../ui/layout.tsx';
import { goTo } from '../../ui/links.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import { startReceipt } from '../finance/collecting/forms.ts';
import { waiverForm } from './forms.ts';
import { MarginChart } from './MarginChart.tsx';

interface Props {
  readonly application: Application;
}

export function OpenDairy({ application: { details, year } }: Props): ReactElement {
  const { tractNumber } = details as { tractNumber: string };
  return (
    <Action onClick={() => goTo({ to: 'dairy-operation', id: tractNumber, year })}>Open the dairy</Action>
  );
}

export function ContractActions({ application }: Props): ReactElement {
  const { id, reference } = application;
  const file = useQuery(contractAccount, { id });
  const unpaid = file?.bills.filter(({ balance }) => balance !== NO_MONEY) ?? [];
  const premium = unpaid.find(({ kind }) => kind === 'Premium');
  return (
    <>
      <OpenDairy application={application} />
      {unpaid.map((bill) => (
        <CommandAction
          key={bill.id}
          command={recordReceipt}
          onClick={() => startReceipt({ id: bill.id, debtorId: file?.payerId ?? '' })}
        >
          Receipt the {bill.kind.toLowerCase()}
        </CommandAction>
      ))}
      {premium && (
        <CommandAction
          command={waiverForm.command}
          onClick={() =>
            openForm(waiverForm, `Waive the premium: ${reference}`, { id, amount: premium.balance })
          }
        >
          Waive the rest
        </CommandAction>
      )}
    </>
  );
}

export function ContractDetails({ application: { id, year, details } }: Props): ReactElement {
  const file = useQuery(contractAccount, { id });
  const months = useQuery(monthRows, { year });
  if (!file || !months) return <Loading />;
  const { level, secondLevel } = details as Contract;
  return (
    <>
      <Columns>
        <Panel title="Margins against the coverage level">
          <MarginChart
            months={months}
            levels={secondLevel && secondLevel !== level ? [level, secondLevel] : [level]}
          />
        </Panel>
        <Panel title="Fee and premium">
          <Sections sections={file.account} />
        </Panel>
      </Columns>
      <Panel title="Election">
        <Sections sections={[...file.election, ...file.charges]} />
      </Panel>
    </>
  );
}

export function Workings({ application: { id } }: Props): ReactElement {
  return (
    <Panel title="Details">
      <Sections sections={useQuery(workings, { id }) ?? []} />
    </Panel>
  );
}
