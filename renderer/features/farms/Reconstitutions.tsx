import { Group } from '@mantine/core';
import type { ReactElement } from 'react';
import { describePlan, isOfFarms, type Plan, parentNumbersOf } from '#shared/farms/reconstitution/plan';
import { reconstitutionList } from '#shared/farms/reconstitution/queries';
import { type Child, RECONSTITUTION_STATES, type Reconstitution } from '#shared/farms/reconstitution/records';
import type { Farm } from '#shared/farms/records';
import { keysOf } from '#shared/kernel/collections';
import { formatDate, formatNumber } from '#shared/kernel/format';
import { column } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Link } from '../../ui/links.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { linkColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { today } from '../../workstation/desk.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { FARM_TABS } from './FarmList.tsx';
import {
  approvalForm,
  disapprovalForm,
  KIND_LABELS,
  proposalForm,
  startReconstitution,
  withdrawalForm,
} from './reconstitution-forms.ts';

const TONES = { proposed: 'warn', approved: 'good', disapproved: 'bad', withdrawn: 'plain' } as const;

function describeChild(plan: Plan, { number, croplandAcres, bases }: Child): string {
  const based = bases.map(
    (base) => `${formatNumber(base.baseAcres)} ${base.crop} base (yield ${formatNumber(base.programYield)})`,
  );
  return `${isOfFarms(plan) ? 'Farm' : 'Tract'} ${number}: ${[`${formatNumber(croplandAcres)} cropland`, ...based].join(', ')}`;
}

function Children({ row: { plan, children, state, year } }: { row: Reconstitution }): ReactElement[] {
  return children.map((child) => (
    <div key={child.number}>
      {state === 'approved' && isOfFarms(plan) ? (
        <Link to={{ to: 'farm', id: child.number, year }}>{describeChild(plan, child)}</Link>
      ) : (
        describeChild(plan, child)
      )}
    </div>
  ));
}

function Decisions({ row: { year, id, plan } }: { row: Reconstitution }): ReactElement {
  return (
    <Group gap={4}>
      {[approvalForm, disapprovalForm, withdrawalForm].map((form) => (
        <CommandAction
          key={form.command.name}
          command={form.command}
          size="compact-xs"
          onClick={() => openForm(form, describePlan(plan), { year, id, on: today() })}
        >
          {form.submitLabel}
        </CommandAction>
      ))}
    </Group>
  );
}

function decisionOn({ decided }: Reconstitution): string {
  return decided ? [formatDate(decided.on), decided.by, decided.reason].filter(Boolean).join(', ') : '';
}

const COLUMNS: readonly ScreenColumn<Reconstitution>[] = [
  column('Year', 'text', (row) => String(row.year), { weight: 0.5 }),
  linkColumn(
    'What',
    (row) => describePlan(row.plan),
    ({ plan, year }) => ({ to: 'farm', id: parentNumbersOf(plan)[0], year }),
    2.4,
  ),
  {
    ...column(
      'Result, in acres',
      'text',
      (row) => row.children.map((child) => describeChild(row.plan, child)).join('; '),
      { weight: 3.6 },
    ),
    draw: (row) => (
      <div>
        <Children row={row} />
      </div>
    ),
  },
  tagColumn(
    'Status',
    (row) => RECONSTITUTION_STATES[row.state],
    (row) => TONES[row.state],
    1.6,
  ),
  {
    ...column('Decision', 'text', decisionOn, { weight: 2.4 }),
    draw: (row) => decisionOn(row) || <Decisions row={row} />,
  },
];

export function ReconstitutionTable({
  rows,
  inset,
}: {
  rows: readonly Reconstitution[] | undefined;
  inset?: boolean;
}): ReactElement {
  return (
    <DataTable
      title="Reconstitutions"
      items={rows}
      columns={COLUMNS}
      inset={inset}
      empty={
        inset
          ? 'This farm has not been divided or combined.'
          : 'There are none. Open a farm to divide or combine it.'
      }
    />
  );
}

export function ReconstituteActions({ farm }: { farm: Farm }): ReactElement[] {
  const tractsNeeded = { 'divide farm': 0, 'combine farms': 0, 'divide tract': 1, 'combine tracts': 2 };
  return keysOf(KIND_LABELS)
    .filter((kind) => farm.tracts.length >= tractsNeeded[kind])
    .map((kind) => (
      <CommandAction
        key={kind}
        command={proposalForm.command}
        obstacle={
          kind === 'divide farm' &&
          farm.tracts.length === 1 &&
          'A farm is divided by whole tracts. Divide its tract first.'
        }
        onClick={() => startReconstitution(farm, kind)}
      >
        {KIND_LABELS[kind]}
      </CommandAction>
    ));
}

export function Reconstitutions(): ReactElement {
  return (
    <TabPage
      tabs={FARM_TABS}
      title="Reconstitutions"
      subtitle="Divisions and combinations of farms and tracts, in every year"
    >
      <ReconstitutionTable rows={useQuery(reconstitutionList, {})} />
    </TabPage>
  );
}
