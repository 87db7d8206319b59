import type { ReactElement } from 'react';
import { COVERAGE_STATES, type Coverage, linkToCoverage } from '#shared/programs/nap/coverage/records';
import { renewCoverage } from '#shared/programs/nap/coverage/renew';
import { coverageList } from '#shared/programs/nap/views/coverage';
import { amountColumn, column, unlessZero } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { FormAction } from '../../ui/form/FormAction.tsx';
import type { Tone } from '../../ui/marks.tsx';
import { linkColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import type { Selection } from '../../ui/table/use-selection.tsx';
import { useYear } from '../../workstation/session.ts';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { coverageForm } from './coverage-forms.tsx';
import { NapPage } from './NapPage.tsx';

type Row = Answer<typeof coverageList>[number];

export const COVERAGE_TONES: Readonly<Record<Coverage['state'], Tone>> = {
  draft: 'warn',
  filed: 'good',
  canceled: 'plain',
  transferred: 'plain',
};

const COLUMNS: readonly ScreenColumn<Row>[] = [
  linkColumn<Row>('Producer', (row) => row.name, linkToCoverage, 2),
  column('Crops', 'text', (row) => row.cropNames, { weight: 2.4 }),
  tagColumn(
    'Status',
    (row) => `${COVERAGE_STATES[row.state]}${row.awaitsBill ? ', premium to bill' : ''}`,
    (row) => (row.awaitsBill ? 'info' : COVERAGE_TONES[row.state]),
    1.6,
  ),
  amountColumn('Fee', (row) => (row.state === 'draft' ? unlessZero(row.fee) : row.fee)),
  amountColumn('Premium', (row) => unlessZero(row.premium)),
  amountColumn('Still owed', (row) => unlessZero(row.owed)),
];

export function Coverages(): ReactElement {
  const year = useYear();
  const selection: Selection<Row> = {
    commands: [renewCoverage],
    keyOf: (row) => row.id,
    nameOf: (row) => row.name,
    canSelect: (row) => row.covered.length > 0,
    actions: (selected) => (
      <CommandAction
        command={renewCoverage}
        obstacle={selected.length === 0 && 'Select the producers first.'}
        onClick={() =>
          perform(
            renewCoverage,
            { year, ids: selected.map(({ id }) => id) },
            `The drafts are under ${year + 1}.`,
          )
        }
      >
        Renew for {year + 1}
      </CommandAction>
    ),
  };
  return (
    <NapPage
      title="NAP coverage"
      subtitle="Form CCC-471"
      actions={
        <FormAction
          form={coverageForm}
          input={{ year }}
          label="New coverage"
          heading={`New ${year} NAP coverage (CCC-471)`}
          variant="filled"
        />
      }
    >
      <DataTable
        title="NAP coverage"
        items={useQuery(coverageList, { year })}
        columns={COLUMNS}
        selection={selection}
        sortBy="Producer"
        empty={`There is none for ${year}. Fill the crop table, then take an application or renew last year's.`}
      />
    </NapPage>
  );
}
