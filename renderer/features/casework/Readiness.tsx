import type { ReactElement } from 'react';
import { readinessLetters, requestsOf } from '#shared/casework/readiness/letters';
import { type Gap, readiness, type UnreadyProducer } from '#shared/casework/readiness/readiness';
import { countOf, formatMoney } from '#shared/kernel/format';
import { NO_MONEY } from '#shared/kernel/money';
import { column } from '#shared/reports/grid';
import { Hint } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { PrintAction } from '../../ui/PrintAction.tsx';
import { TabPage, type Tabs } from '../../ui/ScreenTabs.tsx';
import type { ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';

type Row = UnreadyProducer | Gap;

const NOTE =
  'Amounts are the most that each form holds up: before limit already used and sequestration. Two forms can hold up the same dollars, so they do not add up.';

const isProducer = (row: Row): row is UnreadyProducer => 'gaps' in row;
const gapsOf = (row: Row): readonly Row[] => (isProducer(row) ? row.gaps : []);

function describe(row: Row): string {
  if (isProducer(row)) return '';
  const through = row.through.length > 0 && `Through ${row.through.join('; ')}.`;
  const unpriced =
    row.hasUnpriced && `${row.held === NO_MONEY ? 'The' : 'A further'} amount is waiting for a figure.`;
  return [row.detail, through, unpriced].filter(Boolean).join(' ');
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Producer and form', 'text', (row) => (isProducer(row) ? row.name : row.label), { weight: 2.4 }),
  column('What is wrong', 'text', describe, { weight: 5 }),
  column('Holds up', 'money', (row) => row.held),
  {
    ...column('Cure', 'text', () => '', { weight: 0.6 }),
    isOnScreenOnly: true,
    draw: (row) => !isProducer(row) && row.link && <Link to={row.link}>Fix it</Link>,
  },
];

export const READINESS_TABS: Tabs = {
  readiness: 'Forms',
  'review-flags': 'Deaths and estates',
  'year-end-review': 'End-of-year review',
};

export function Readiness(): ReactElement {
  const year = useYear();
  const found = useQuery(readiness, { year });
  const subtitle =
    found &&
    `${countOf(found.producers.length, 'producer')} with missing or failing forms, holding up as much as ${formatMoney(found.held)} for ${year}`;
  const letters = (selected: readonly Row[]): ReactElement => (
    <PrintAction
      query={readinessLetters}
      input={{ year, producerIds: selected.filter(isProducer).map(({ id }) => id) }}
      obstacle={selected.length === 0 && 'Select producers who have a form to file.'}
    >
      Print letters
    </PrintAction>
  );
  return (
    <TabPage tabs={READINESS_TABS} title="Readiness" subtitle={subtitle ?? 'Checking every expected payment'}>
      <DataTable<Row>
        title="Readiness"
        subtitle={`Program year ${year}`}
        items={found?.producers}
        columns={COLUMNS}
        beneath={gapsOf}
        note={NOTE}
        link={(row) => (isProducer(row) ? { to: 'producer', id: row.id } : undefined)}
        selection={{
          keyOf: (row) => (isProducer(row) ? row.id : ''),
          nameOf: (row) => (isProducer(row) ? row.name : ''),
          canSelect: (row) => isProducer(row) && requestsOf(row).length > 0,
          actions: letters,
        }}
        empty={`Every form is in for all that is approved or applied for in ${year}.`}
      />
      <Hint>{NOTE}</Hint>
    </TabPage>
  );
}
