import type { ReactElement } from 'react';
import { EDITS, type Edit } from '#shared/accounting/edits/catalog';
import { column } from '#shared/reports/grid';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { ACCOUNT_TABS } from '../tabs.ts';

const EDIT_COLUMNS: readonly ScreenColumn<Edit>[] = [
  column('Code', 'text', (edit) => edit.code, { weight: 0.7 }),
  column('About', 'text', (edit) => edit.level, { weight: 0.8 }),
  tagColumn(
    'Severity',
    (edit) => edit.severity,
    (edit) => (edit.severity === 'Error' ? 'bad' : 'warn'),
    0.8,
  ),
  column('What is wrong', 'text', (edit) => edit.message, { weight: 4 }),
  column('What to do', 'text', (edit) => edit.cure, { weight: 4 }),
];

export function ErrorCodes(): ReactElement {
  return (
    <TabPage
      tabs={ACCOUNT_TABS}
      title="Error codes"
      subtitle="An error stops a line from being saved, or suspends it at posting. A warning never stops it."
    >
      <DataTable title="Error codes" items={EDITS} columns={EDIT_COLUMNS} empty="None." />
    </TabPage>
  );
}
