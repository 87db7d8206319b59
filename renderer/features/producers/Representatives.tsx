import type { ReactElement } from 'react';
import { choice, field, optionalField, within } from '#shared/kernel/fields';
import { CAPACITIES, representativeList, saveRepresentative } from '#shared/producers/representatives';
import { column } from '#shared/reports/grid';
import { CommandAction } from '../../ui/commands.tsx';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { Panel } from '../../ui/layout.tsx';
import { actionColumn, linkColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { today } from '../../workstation/desk.ts';
import { type Answer, useQuery } from '../../workstation/use-query.ts';

type Row = Answer<typeof representativeList>[number];

export const representativeForm: FormSpec = {
  command: saveRepresentative,
  base: [],
  intro: 'The representative must be on file as a person. To end their authority, give the last day.',
  fields: () =>
    within('after', [
      field('representativeId', 'Representative', 'producer', 6),
      choice('capacity', 'Capacity', CAPACITIES, 6),
      field('from', 'From', 'date', 6),
      optionalField('to', 'Last day', 'date', 6),
      optionalField('limitedTo', 'Limited to', 'text', 12, { hint: 'Programs or acts. Blank means all.' }),
      field('getsMail', "The producer's mail goes in their care", 'checkbox'),
    ]),
};

function change({ record, producerName }: Row): void {
  const { id, producerId } = record;
  openForm(representativeForm, `Representative of ${producerName}`, {
    id,
    producerId,
    before: record,
    after: record,
  });
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  linkColumn(
    'Representative',
    (row) => row.representativeName,
    ({ record }) => ({ to: 'producer', id: record.representativeId }),
    1.6,
  ),
  linkColumn(
    'Acts for',
    (row) => row.producerName,
    ({ record }) => ({ to: 'producer', id: record.producerId }),
    1.6,
  ),
  column(
    'Capacity',
    'text',
    ({ record }) =>
      [CAPACITIES[record.capacity], record.limitedTo, record.getsMail && 'gets the mail']
        .filter(Boolean)
        .join('; '),
    { weight: 2.4 },
  ),
  column('From', 'date', ({ record }) => record.from),
  column('Last day', 'date', ({ record }) => record.to ?? ''),
  tagColumn(
    'Status',
    (row) => (row.isInForce ? 'In force' : 'Not in force'),
    (row) => (row.isInForce ? 'good' : 'plain'),
    1,
  ),
  actionColumn('Change', saveRepresentative, change),
];

export function Representatives({ id, name }: { id: string; name: string }): ReactElement {
  const add = (): void =>
    openForm(representativeForm, `Representative of ${name}`, { producerId: id, after: { from: today() } });
  return (
    <Panel
      title="Representatives"
      actions={
        <CommandAction command={saveRepresentative} onClick={add}>
          Add a representative
        </CommandAction>
      }
    >
      <DataTable
        inset
        title="Representatives"
        items={useQuery(representativeList, { id })}
        columns={COLUMNS}
        empty="Nobody acts for this producer, and they act for nobody."
      />
    </Panel>
  );
}
