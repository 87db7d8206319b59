import type { ReactElement } from 'react';
import { farmsOn, fundLabelOf } from '#shared/programs/conservation/agreements/details';
import { agreementList, practiceWorklist } from '#shared/programs/conservation/agreements/queries';
import { createApplication } from '#shared/programs/conservation/agreements/save';
import { agreementLink } from '#shared/programs/conservation/links';
import { amountColumn, column, unlessZero } from '#shared/reports/grid';
import { ActionMenu } from '../../../ui/ActionMenu.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { rowAction } from '../../../ui/table/row-action.tsx';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';
import { SetupLink, TABS } from '../kit.tsx';
import { STATUS_TONES } from './AgreementPage.tsx';
import { NEW_AGREEMENTS, startApplication } from './application-forms.ts';
import { FORM_COLUMNS, NextStep } from './Practices.tsx';

const AGREEMENT_COLUMNS: readonly ScreenColumn<Answer<typeof agreementList>[number]>[] = [
  column('Agreement', 'text', ({ title }) => title, { weight: 1.9 }),
  column('Producers', 'text', ({ producers }) => producers, { weight: 2.2 }),
  column('Farms', 'text', ({ details }) => farmsOn(details).join(', '), { weight: 0.6 }),
  column('Fund', 'text', ({ details }) => fundLabelOf(details).slice(4), { weight: 1 }),
  tagColumn(
    'Status',
    ({ status }) => status,
    ({ status }) => STATUS_TONES[status],
    0.8,
  ),
  column('Ends', 'date', ({ details }) => details.endsOn ?? ''),
  amountColumn('Value', ({ value }) => value),
  amountColumn('Balance', ({ balance }) => balance),
];

export function Agreements(): ReactElement {
  const kinds = NEW_AGREEMENTS.map((kind) => ({
    label: kind.label,
    command: createApplication,
    start: () => startApplication(kind),
  }));
  const empty = (
    <>
      There are none yet. Make a program, its funds and its practices eligible under <SetupLink />, then enter
      an application.
    </>
  );
  return (
    <TabPage
      tabs={TABS}
      title="Conservation"
      subtitle="Applications, contracts and easements. Filter by number, name, the last four digits of a tax ID, or farm."
      actions={<ActionMenu label="New application" variant="filled" actions={kinds} />}
    >
      <DataTable
        title="Conservation agreements"
        items={useQuery(agreementList, null)}
        columns={AGREEMENT_COLUMNS}
        link={({ id }) => agreementLink(id)}
        empty={empty}
      />
    </TabPage>
  );
}

const DUE_COLUMNS: readonly ScreenColumn<Answer<typeof practiceWorklist>[number]>[] = [
  column('Agreement', 'text', ({ title }) => title, { weight: 1.8 }),
  column('Producer', 'text', ({ producer }) => producer),
  column('Practice', 'text', ({ practice }) => practice, { weight: 1.7 }),
  column('Year', 'text', ({ line }) => String(line.year), { weight: 0.4 }),
  ...FORM_COLUMNS,
  amountColumn('Approved', ({ line }) => line.amount),
  amountColumn('Earned', ({ earned }) => unlessZero(earned)),
  rowAction(
    ({ agreementId, line, form }) => <NextStep agreementId={agreementId} line={line} form={form} />,
    1.5,
  ),
];

export function PracticesDue(): ReactElement {
  return (
    <TabPage
      tabs={TABS}
      title="Practices due"
      subtitle="Those that need a CCC-1245, and those that wait for performance. Both can be done with no connection."
    >
      <DataTable
        title="Practices due"
        items={useQuery(practiceWorklist, null)}
        columns={DUE_COLUMNS}
        link={({ agreementId }) => agreementLink(agreementId)}
        empty="No practice is due this fiscal year."
      />
    </TabPage>
  );
}
