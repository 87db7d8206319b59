import { Group } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { labelOfType } from '#shared/producers/business-types';
import { fetchProducer } from '#shared/producers/link-producer';
import { producerList } from '#shared/producers/queries';
import { addProducers } from '#shared/producers/save-producer';
import { column } from '#shared/reports/grid';
import { Action, CommandAction } from '../../ui/commands.tsx';
import { ProducerChooser } from '../../ui/form/Chooser.tsx';
import { Hint, Page, Panel } from '../../ui/layout.tsx';
import { goTo } from '../../ui/links.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { type Answer, useQuery } from '../../workstation/use-query.ts';
import { startAddingProducer, startFetchingProducer } from './openers.ts';

type Row = Answer<typeof producerList>[number];

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Name', 'text', (row) => row.name, { weight: 2.4 }),
  column('Business type', 'text', (row) => labelOfType(row.businessType)),
  column('Tax ID ending', 'text', (row) => row.lastFour, { weight: 0.9 }),
  column('City', 'text', (row) => row.city),
  column('Counties', 'text', (row) => (row.isMulticounty ? 'Several' : ''), { weight: 0.8 }),
  tagColumn(
    'Paperwork',
    (row) =>
      row.gaps.length > 2 ? `${row.gaps.length} checks to answer` : row.gaps.join('; ') || 'In order',
    (row) => (row.gaps.length > 0 ? 'warn' : 'plain'),
    2.6,
  ),
];

function Finder({ onListAll }: { onListAll(): void }): ReactElement {
  return (
    <Panel title="Find a producer">
      <Group align="flex-end" gap="xs">
        <ProducerChooser
          label="Name, or the last four digits of the tax ID"
          w={420}
          value=""
          onChange={(id) => goTo({ to: 'producer', id: String(id) })}
        />
        <Action onClick={onListAll}>List everyone</Action>
      </Group>
      <Hint>There are so many producers that listing them all takes a few seconds.</Hint>
    </Panel>
  );
}

export function ProducerList(): ReactElement {
  const year = useYear();
  const [listsAll, setListsAll] = useState(false);
  const rows = useQuery(producerList, listsAll ? { year, most: null } : { year });
  const actions = (
    <>
      <Action onClick={() => goTo({ to: 'labels' })}>Mailing labels</Action>
      <CommandAction command={fetchProducer} onClick={startFetchingProducer}>
        Link from another county
      </CommandAction>
      <CommandAction command={addProducers} variant="filled" onClick={startAddingProducer}>
        Add a producer
      </CommandAction>
    </>
  );
  return (
    <Page
      title="Producers"
      subtitle={`Everyone linked to this county, with their paperwork for ${year}`}
      actions={actions}
      fills
    >
      {rows === null ? (
        <Finder onListAll={() => setListsAll(true)} />
      ) : (
        <DataTable
          title="Producers"
          subtitle={`Program year ${year}`}
          items={rows}
          columns={COLUMNS}
          sortBy="Name"
          link={({ id }) => ({ to: 'producer', id })}
          empty="There are no producers yet. Add people first, then the businesses they own."
        />
      )}
    </Page>
  );
}
