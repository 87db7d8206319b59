import type { ReactElement } from 'react';
import { HURRICANE_YEAR } from '#shared/applications/hurricanes/declarations';
import { countOf } from '#shared/kernel/format';
import { tapProgress } from '#shared/programs/tap/queries';
import { STAGES } from '#shared/programs/tap/stages';
import { PROGRAM_ID } from '#shared/programs/tap/terms';
import { amountColumn, column, unlessZero } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import type { Selection } from '../../ui/table/use-selection.tsx';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { itemsOf } from '../applications/forms.ts';
import { completionApprovalForm } from './forms.tsx';

type Row = Answer<typeof tapProgress>[number];

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Producer', 'text', (row) => row.name, { weight: 2.4 }),
  tagColumn(
    'Next',
    (row) => STAGES[row.stage],
    ({ stage }) => (stage === 'done' ? 'good' : stage === 'work' ? 'plain' : 'warn'),
    1.6,
  ),
  column('Part D filed', 'date', (row) => row.workFiledOn),
  amountColumn('At most', (row) => row.most),
  amountColumn('Work filed', (row) => unlessZero(row.filed)),
];

const SELECTION: Selection<Row> = {
  commands: [completionApprovalForm.command],
  keyOf: (row) => `${row.id} ${row.version}`,
  nameOf: (row) => row.name,
  canSelect: (row) => row.stage === 'completion',
  actions: (selected) => (
    <CommandAction
      command={completionApprovalForm.command}
      obstacle={selected.length === 0 && `Select some that are marked "${STAGES.completion}".`}
      onClick={() =>
        openForm(
          completionApprovalForm,
          `Approve Part D: ${countOf(selected.length, 'application')}`,
          itemsOf(selected),
        )
      }
    >
      Approve Part D
    </CommandAction>
  ),
};

export function Progress(): ReactElement {
  return (
    <ProgramPage
      programId={PROGRAM_ID}
      title="TAP progress"
      subtitle="What each application waits for. The total under “At most” sizes the county's allotment."
    >
      <DataTable
        title="TAP progress"
        items={useQuery(tapProgress, null)}
        columns={COLUMNS}
        sortBy="Producer"
        selection={SELECTION}
        link={({ id }) => ({ to: 'application', id, year: HURRICANE_YEAR })}
        empty="There are no applications. Start one under Applications."
      />
    </ProgramPage>
  );
}
