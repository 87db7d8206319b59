import type { ReactElement } from 'react';
import { HURRICANE_YEAR } from '#shared/applications/hurricanes/declarations';
import { unique } from '#shared/kernel/collections';
import { formatDate } from '#shared/kernel/format';
import { drawForDirector, drawForState } from '#shared/programs/tap/spot-checks/draw';
import { GROUNDS, LEVELS } from '#shared/programs/tap/spot-checks/records';
import { spotCheckList, spotCheckReport } from '#shared/programs/tap/spot-checks/results';
import { PROGRAM_ID } from '#shared/programs/tap/terms';
import { column } from '#shared/reports/grid';
import { Action, CommandAction, perform } from '../../ui/commands.tsx';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { goTo } from '../../ui/links.tsx';
import { linkColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { ProgramPage } from '../applications/ApplicationLists.tsx';
import { spotCheckForm } from './forms.tsx';

type Row = Answer<typeof spotCheckList>[number];

function findingOf({ result }: Row): string {
  if (!result) return 'To check';
  return result.concurs ? 'Concurs' : 'Does not concur';
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Quarter', 'text', ({ draw }) => `FY ${draw.fiscalYear} Q${draw.quarter}`, { weight: 0.9 }),
  column('For', 'text', ({ draw }) => LEVELS[draw.level], { weight: 1.1 }),
  linkColumn(
    'Producer',
    (row) => row.name,
    (row) => ({ to: 'application', id: row.applicationId, year: HURRICANE_YEAR }),
    1.8,
  ),
  column('Selected', 'text', ({ ground }) => GROUNDS[ground], { weight: 2.2 }),
  tagColumn('Finding', findingOf, ({ result }) => (result ? (result.concurs ? 'good' : 'bad') : 'warn'), 1.2),
  column(
    'Signed',
    'text',
    ({ result }) =>
      result ? [result.by, formatDate(result.on), result.remarks].filter(Boolean).join(', ') : '',
    { weight: 2.2 },
  ),
  rowAction(
    ({ result, drawId, applicationId, name }) =>
      !result && (
        <FormAction
          form={spotCheckForm}
          input={{ drawId, applicationId }}
          subject={name}
          label="Record"
          size="compact-xs"
        />
      ),
    0.8,
  ),
];

/** Printed under the list, for an auditor who would repeat a draw. */
function describeSeeds(rows: readonly Row[]): string {
  const seeds = rows.map(
    ({ draw }) => `FY ${draw.fiscalYear} Q${draw.quarter}, ${LEVELS[draw.level]}: seed ${draw.seed}.`,
  );
  return unique(seeds).join(' ');
}

export function SpotChecks(): ReactElement {
  const rows = useQuery(spotCheckList, null);
  const actions = (
    <>
      <Action onClick={() => goTo({ to: 'report', id: spotCheckReport.summary.id })}>Annual count</Action>
      <CommandAction
        command={drawForState}
        onClick={() => perform(drawForState, {}, "The center will draw the State's sample.")}
      >
        Draw for the State
      </CommandAction>
      <CommandAction
        command={drawForDirector}
        variant="filled"
        onClick={() => perform(drawForDirector, {}, 'Drawn.')}
      >
        Draw this quarter's sample
      </CommandAction>
    </>
  );
  return (
    <ProgramPage
      programId={PROGRAM_ID}
      title="TAP spot checks"
      subtitle="Report each “Does not concur” to the county committee and the State office."
      actions={actions}
    >
      <DataTable
        title="TAP spot checks"
        items={rows}
        note={describeSeeds(rows ?? [])}
        columns={COLUMNS}
        empty="No sample has been drawn. The director draws one each quarter, once a Part D is filed."
      />
    </ProgramPage>
  );
}
