import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { APPLICATION_STATES } from '#shared/applications/records';
import { formatDate, formatMoney, formatPercent } from '#shared/kernel/format';
import { NO_MONEY } from '#shared/kernel/money';
import { FARMER_CATEGORIES } from '#shared/producers/eligibility-checks';
import { saveContracts } from '#shared/programs/dairy/contract/program';
import { saveOperation } from '#shared/programs/dairy/operations';
import { operationFile, operationList } from '#shared/programs/dairy/queries';
import { CONTRACT_ID } from '#shared/programs/dairy/terms';
import { stepsGrid } from '#shared/reports/describe';
import { amountColumn, column, unlessZero } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { Absent, Columns, Facts, Hint, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Tag } from '../../ui/marks.tsx';
import { SmallGrid } from '../../ui/Sections.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { STATE_TONES } from '../applications/ApplicationTable.tsx';
import { APPLICATIONS, startFor, startOperation } from './forms.ts';

type Row = Answer<typeof operationList>[number];
type File = Answer<typeof operationFile>;

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Dairy', 'text', (row) => row.operation.name, { weight: 2.2 }),
  column('Tract', 'text', (row) => row.operation.tractNumber, { weight: 0.7 }),
  column('Producers', 'text', (row) => row.names, { weight: 3 }),
  column('History, pounds', 'number', (row) => row.history ?? '', { weight: 1.3 }),
  tagColumn(
    'Contract',
    ({ contractState }) => (contractState ? APPLICATION_STATES[contractState] : 'None'),
    ({ contractState }) => (contractState ? STATE_TONES[contractState] : 'plain'),
    1.4,
  ),
  column('Dissolved', 'date', (row) => row.operation.dissolvedOn ?? ''),
  amountColumn('Owes', (row) => unlessZero(row.owes)),
];

export function Operations(): ReactElement {
  const year = useYear();
  const action = (
    <CommandAction command={saveOperation} variant="filled" onClick={() => startOperation()}>
      Register a dairy
    </CommandAction>
  );
  return (
    <ProgramPage
      programId={CONTRACT_ID}
      title="Dairies"
      subtitle={`With their ${year} history and contract, and the fees and premiums they owe for any year`}
      actions={action}
    >
      <DataTable
        title="Dairies"
        items={useQuery(operationList, { year })}
        columns={COLUMNS}
        sortBy="Dairy"
        link={({ operation }) => ({ to: 'dairy-operation', id: operation.tractNumber })}
        empty="Register a dairy, then establish its history and record its contract."
      />
    </ProgramPage>
  );
}

const TITLES = {
  history: 'production history',
  contract: 'contract',
  repayment: 'premium repayment',
} as const;

function Papers({ file }: { file: File }): ReactElement {
  const kinds = Object.keys(TITLES) as (keyof typeof TITLES)[];
  return (
    <Panel title="Histories and contracts">
      {file.applications.length === 0 && <Hint>There are none. Start with the production history.</Hint>}
      {file.applications.map(({ id, year, programId, state }) => (
        <Group key={id} justify="space-between">
          <Link to={{ to: 'application', id }}>
            {year} {TITLES[kinds.find((kind) => APPLICATIONS[kind].program.id === programId) ?? 'contract']}
          </Link>
          <Tag tone={STATE_TONES[state]}>{APPLICATION_STATES[state]}</Tag>
        </Group>
      ))}
    </Panel>
  );
}

function Actions({
  file: { operation, applications, historySteps },
  year,
}: {
  file: File;
  year: number;
}): ReactElement {
  const start = (kind: keyof typeof TITLES, label: string, isNext = false): ReactElement | false =>
    !applications.some(
      (one) => one.programId === APPLICATIONS[kind].program.id && (kind === 'repayment' || one.year === year),
    ) && (
      <CommandAction
        command={saveContracts}
        variant={isNext ? 'filled' : 'default'}
        onClick={() => startFor(kind, operation.tractNumber, year)}
      >
        {label}
      </CommandAction>
    );
  const hasHistory = historySteps.length > 0;
  return (
    <>
      <CommandAction command={saveOperation} onClick={() => startOperation(operation)}>
        Change or dissolve
      </CommandAction>
      {operation.startedOn < '2018' && start('repayment', 'Repay 2014-17 premiums')}
      {start('history', hasHistory ? `New history from ${year}` : 'Establish history', !hasHistory)}
      {hasHistory && start('contract', `New ${year} contract`, true)}
    </>
  );
}

export function OperationPage({ link }: ScreenProps): ReactElement {
  const year = useYear();
  const file = useQuery(operationFile, { tractNumber: link.id ?? '', year });
  if (!file) return <Absent record={file} noun="dairy" />;
  const { operation, holders, historySteps, creditLeft } = file;
  const { name, tractNumber, startedOn, dissolvedOn, feeWaiver } = operation;
  const subtitle = (
    <>
      <Link inText to={{ to: 'dairy-operations' }}>
        Dairy
      </Link>{' '}
      on tract {tractNumber}
    </>
  );
  const producers = holders.map(({ producerId, name, share }) => (
    <div key={producerId}>
      <Link to={{ to: 'producer', id: producerId }}>{name}</Link> {formatPercent(share)}
    </div>
  ));
  return (
    <Page title={name} subtitle={subtitle} actions={<Actions file={file} year={year} />}>
      <Columns>
        <Panel title="Operation">
          <Facts
            items={[
              ['Producers', producers],
              ['Began', formatDate(startedOn)],
              ['Dissolved', dissolvedOn && formatDate(dissolvedOn)],
              ['Fee waived as', feeWaiver && FARMER_CATEGORIES[feeWaiver]],
              ['Premium credit left', creditLeft !== NO_MONEY && formatMoney(creditLeft)],
            ]}
          />
        </Panel>
        <Papers file={file} />
      </Columns>
      <Panel title={`Production history for ${year}`}>
        {historySteps.length > 0 ? (
          <SmallGrid grid={stepsGrid(historySteps)} />
        ) : (
          <Hint>No approved history holds for {year}, so the dairy cannot be covered.</Hint>
        )}
      </Panel>
    </Page>
  );
}
