import type { ReactElement } from 'react';
import {
  type InterestRate,
  interestRateList,
  RATE_SERIES,
  removeInterestRate,
} from '#shared/finance/interest/rates';
import { column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { rowAction } from '../../../ui/table/row-action.tsx';
import { useQuery } from '../../../workstation/use-query.ts';
import { useWaiting, WaitingNotice } from '../../review/Proposals.tsx';
import { DEBT_TABS } from '../tabs.ts';
import { rateForm } from './forms.ts';

const COLUMNS: readonly ScreenColumn<InterestRate>[] = [
  column('Rate', 'text', (rate) => RATE_SERIES[rate.series], { weight: 1.8 }),
  column('From', 'date', (rate) => rate.from),
  column('Through', 'date', (rate) => rate.to),
  column('Yearly', 'percent', (rate) => rate.value),
  tagColumn(
    'Status',
    (rate) => rate.status,
    (rate) => (rate.status === 'sourced' ? 'good' : 'warn'),
  ),
  column('Source', 'text', (rate) => rate.source, { weight: 3 }),
  {
    command: removeInterestRate,
    ...rowAction((rate) => (
      <>
        <FormAction form={rateForm} input={rate} size="compact-xs" label="Change" />
        <CommandAction
          command={removeInterestRate}
          size="compact-xs"
          onClick={() => perform(removeInterestRate, rate, 'Sent for review.')}
        >
          Remove
        </CommandAction>
      </>
    )),
  },
];

export function InterestRates(): ReactElement {
  return (
    <TabPage
      tabs={DEBT_TABS}
      title="Interest rates"
      subtitle="A debt takes the higher of the two rates. A late payment takes the Prompt Payment rate."
      actions={<FormAction form={rateForm} input={{}} variant="filled" />}
    >
      <WaitingNotice waiting={useWaiting('interest-rates')} />
      <DataTable
        title="Interest rates"
        items={useQuery(interestRateList, null)}
        columns={COLUMNS}
        empty="No rates are built in. Enter each as the Treasury publishes it."
      />
    </TabPage>
  );
}
