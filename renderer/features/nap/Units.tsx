import type { ReactElement } from 'react';
import { pick } from '#shared/kernel/collections';
import { valueAt } from '#shared/kernel/field-values';
import { within } from '#shared/kernel/fields';
import { SHARES_FIELD } from '#shared/producers/share-list';
import { saveUnit } from '#shared/programs/nap/units';
import { unitList } from '#shared/programs/nap/views/land';
import { column } from '#shared/reports/grid';
import { field, formFor } from '../../ui/form/builders.ts';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { actionColumn, type ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { NapPage } from './NapPage.tsx';

type Row = Answer<typeof unitList>[number];

export const unitForm = formFor(saveUnit, (input) => [
  field('unitNumber', 'Unit number', 'text', 3, { fixed: Boolean(valueAt(input, ['before'])) }),
  ...within('after', [field('farmNumbers', 'Farms', 'farms', 9), SHARES_FIELD]),
]);

function change(unit: Row): void {
  const before = pick(unit, ['farmNumbers', 'shares']);
  openForm(unitForm, `Unit ${unit.unitNumber}`, {
    ...pick(unit, ['year', 'unitNumber']),
    before,
    after: before,
  });
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Unit', 'text', (unit) => unit.unitNumber, { weight: 0.6 }),
  column('Farms', 'text', (unit) => unit.farmNumbers.join(', ')),
  column('Shares', 'text', (unit) => unit.sharers, { weight: 5 }),
  actionColumn('Change', saveUnit, change),
];

export function Units(): ReactElement {
  const year = useYear();
  return (
    <NapPage
      title="NAP units"
      subtitle="Land on which the same producers share the crops"
      actions={
        <FormAction
          form={unitForm}
          input={{ year }}
          label="Add a unit"
          heading="Add a NAP unit"
          variant="filled"
        />
      }
    >
      <DataTable
        title="NAP units"
        items={useQuery(unitList, { year })}
        columns={COLUMNS}
        empty={`There are no units for ${year}. Add one, or renew last year's coverage.`}
      />
    </NapPage>
  );
}
