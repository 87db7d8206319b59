import type { ReactElement } from 'react';
import { pick } from '#shared/kernel/collections';
import { valueAt } from '#shared/kernel/field-values';
import type { Field } from '#shared/kernel/fields';
import { formatNumber } from '#shared/kernel/format';
import { yieldForm, yieldList } from '#shared/programs/nap/views/land';
import { YEAR_KINDS } from '#shared/programs/nap/yields/approved-yield';
import { adjustYield, saveYieldHistory } from '#shared/programs/nap/yields/commands';
import { column } from '#shared/reports/grid';
import { choice, field, formFor } from '../../ui/form/builders.ts';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { Link } from '../../ui/links.tsx';
import { StatusMark } from '../../ui/marks.tsx';
import { PrintoutAction } from '../../ui/PrintAction.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { useYear } from '../../workstation/session.ts';
import { type Answer, ask, useQuery } from '../../workstation/use-query.ts';
import { offering, useNapChoices } from './choices.ts';
import { NapPage } from './NapPage.tsx';

type Row = Answer<typeof yieldList>[number];

const ACTUAL = { when: ({ kind }: Readonly<Record<string, unknown>>) => kind === 'actual' };

function historyFields(input: unknown): Field[] {
  const fixed = Boolean(valueAt(input, ['before']));
  return [
    field('unitNumber', 'Unit', 'text', 5, { fixed }),
    field('crop', 'Crop, type, use, practice', 'text', 7, { fixed }),
    {
      ...{ name: 'after.years', label: 'Years on record', kind: 'list', noun: 'year', optional: true },
      fields: [
        field('year', 'Year', 'wholeNumber', 2),
        choice('kind', 'Kind', YEAR_KINDS, 3, { initial: 'actual' }),
        field('acres', 'Acres', 'number', 3, { ...ACTUAL, optional: true }),
        field('production', 'Production', 'number', 4, { ...ACTUAL, optional: true }),
        field('previousYield', 'Approved yield then in force', 'number', 7, {
          optional: true,
          when: ({ kind }) => kind === 'assigned',
        }),
      ],
    },
  ];
}

export const historyForm = formFor(saveYieldHistory, historyFields, {
  width: 640,
  intro: "Enter up to ten years. Fewer than four are filled out from the county's T-yield.",
  useFields(input) {
    const { units, crops } = useNapChoices(input);
    return offering(historyFields(input), {
      unitNumber: units,
      crop: crops.filter(({ kind }) => kind === 'yield'),
    });
  },
});

export const adjustmentForm = formFor(
  adjustYield,
  () => [
    field('yield', 'Adjusted yield', 'number', 4, { optional: true }),
    field('reason', 'Reason', 'text', 8, { optional: true }),
  ],
  { intro: 'Leave the yield blank to go back to the one that the history gives.' },
);

function actionsOn(row: Row): ReactElement {
  const [named, before] = [pick(row, ['year', 'unitNumber', 'crop']), pick(row, ['years'])];
  const shared = { size: 'compact-xs', subject: `unit ${row.unitNumber}, ${row.label}` };
  return (
    <>
      <FormAction {...shared} form={historyForm} input={{ ...named, before, after: before }} label="Change" />
      <FormAction {...shared} form={adjustmentForm} input={{ ...named, ...row.adjustment }} label="Adjust" />
      <PrintoutAction printout={() => ask(yieldForm, pick(row, ['year', 'id']))} size="compact-xs">
        Print
      </PrintoutAction>
    </>
  );
}

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Unit', 'text', (row) => row.unitNumber, { weight: 0.5 }),
  column('Producers', 'text', (row) => row.names, { weight: 1.8 }),
  column('Crop', 'text', (row) => row.label, { weight: 1.6 }),
  column('How it is figured', 'text', (row) => row.approved?.formula ?? row.approved?.source ?? row.problem, {
    weight: 2.6,
  }),
  {
    ...column('Approved yield', 'number', (row) => row.approved?.value ?? '', { weight: 1.4 }),
    draw: ({ approved }) =>
      approved && (
        <>
          <StatusMark status={approved.status} /> {formatNumber(approved.value)}
        </>
      ),
  },
  tagColumn(
    'Review',
    (row) => (row.needsReview ? 'Required' : ''),
    () => 'warn',
    0.9,
  ),
  rowAction(actionsOn, 2.2),
];

export function Yields(): ReactElement {
  const year = useYear();
  return (
    <NapPage
      title="NAP approved yields"
      subtitle="Form CCC-452"
      actions={<FormAction form={historyForm} input={{ year }} variant="filled" />}
    >
      <DataTable
        title="NAP approved yields"
        items={useQuery(yieldList, { year })}
        columns={COLUMNS}
        controls={<Link to={{ to: 'report', id: 'nap-yield-review' }}>Review register</Link>}
        empty="There are none. Record a yield history for each crop of a unit."
      />
    </NapPage>
  );
}
