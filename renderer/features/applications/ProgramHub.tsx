import type { ReactElement } from 'react';
import { type ProgramOverview, type ProgramYears, programOverview } from '#shared/applications/overview';
import { column, unlessZero } from '#shared/reports/grid';
import { Page } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';

export function describeYears({ firstYear, lastYear }: ProgramYears): string {
  if (firstYear === null) return 'Any';
  if (lastYear === null) return `${firstYear} on`;
  return firstYear === lastYear ? String(firstYear) : `${firstYear} to ${lastYear}`;
}

const COLUMNS = [
  column<ProgramOverview>('Program', 'text', (row) => row.name, { weight: 1.4 }),
  column<ProgramOverview>('What it pays for', 'text', (row) => row.summary, { weight: 4.6 }),
  column<ProgramOverview>('Years', 'text', describeYears, { weight: 1.1 }),
  column<ProgramOverview>('On file', 'number', (row) => unlessZero(String(row.count)), { weight: 0.8 }),
  column<ProgramOverview>('Unsigned', 'number', (row) => unlessZero(String(row.unsigned)), { weight: 0.9 }),
  column<ProgramOverview>('To approve', 'number', (row) => unlessZero(String(row.toApprove)), { weight: 1 }),
];

export function ProgramHub(): ReactElement {
  const subtitle = (
    <>
      Choose a program. One that does not run in {useYear()} opens at a year in which it did.{' '}
      <Link inText to={{ to: 'programs' }}>
        See which programs calculate their gross, and which take it as entered.
      </Link>
    </>
  );
  return (
    <Page title="Applications and contracts" subtitle={subtitle} fills>
      <DataTable
        title="Programs"
        items={useQuery(programOverview, { year: useYear() })}
        columns={COLUMNS}
        link={({ id, year }) => ({ to: 'applications', id, year })}
        empty="There are no programs."
      />
    </Page>
  );
}
