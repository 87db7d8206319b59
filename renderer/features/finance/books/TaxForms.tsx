import { SegmentedControl } from '@mantine/core';
import { zipSync } from 'fflate';
import type { ReactElement } from 'react';
import { officeBank } from '#shared/finance/disbursement/office-bank';
import {
  adjustIncome,
  INCOME_FORMS,
  issueTaxForms,
  needsIssuing,
  taxFormList,
} from '#shared/finance/tax/forms';
import { irisFiles } from '#shared/finance/tax/iris';
import { taxStatements } from '#shared/finance/tax/statements';
import { yearOf } from '#shared/kernel/dates';
import { countOf, formatMoney } from '#shared/kernel/format';
import { amountColumn, column } from '#shared/reports/grid';
import { Action, CommandAction, perform } from '../../../ui/commands.tsx';
import type { ScreenProps } from '../../../ui/feature.ts';
import { choice, field, formFor, REASON } from '../../../ui/form/builders.ts';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { goTo } from '../../../ui/links.tsx';
import { StatusMark } from '../../../ui/marks.tsx';
import { PrintoutAction } from '../../../ui/PrintAction.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../../ui/table/DataTable.tsx';
import { download } from '../../../workstation/bridge.ts';
import { today } from '../../../workstation/desk.ts';
import { type Answer, ask, useQuery } from '../../../workstation/use-query.ts';
import { DIRECTION } from '../fields.ts';
import { LEDGER_TABS } from '../tabs.ts';

type Row = Answer<typeof taxFormList>['forms'][number];

const YEARS_OFFERED = 4;
/** Until April, the forms in hand are last year's. */
const FILING_SEASON_ENDS = '04';
const TONES = {
  'To issue': 'warn',
  'To correct': 'warn',
  Issued: 'good',
  Corrected: 'good',
  'Under the threshold': 'plain',
  'No tax ID': 'bad',
} as const;

export const adjustmentForm = formFor(
  adjustIncome,
  () => [
    field('producerId', 'Recipient', 'producer'),
    choice('form', 'Form', Object.fromEntries(INCOME_FORMS.map((form) => [form, form])), 6, {
      initial: '1099-G',
    }),
    field('year', 'Tax year', 'wholeNumber', 6),
    DIRECTION,
    field('amount', 'Amount', 'money', 6),
    REASON,
  ],
  {
    intro:
      'For income paid outside Headgate or reported in error. Money that was paid back is not subtracted.',
  },
);

const COLUMNS: readonly ScreenColumn<Row>[] = [
  column('Recipient', 'text', (row) => row.name, { weight: 2.2 }),
  column('Tax ID', 'text', (row) => row.lastFour && `…${row.lastFour}`),
  column('Form', 'text', (row) => row.form),
  column('Counties', 'text', (row) => row.counties.join(', ')),
  tagColumn(
    'Status',
    (row) => row.status,
    (row) => TONES[row.status],
    1.6,
  ),
  amountColumn('Withheld', (row) => row.withheld),
  amountColumn('Amount', (row) => row.amount),
];

async function saveIrisFiles(year: number): Promise<void> {
  const files = (await ask(irisFiles, { year })).map(({ name, text }) => [
    name,
    new TextEncoder().encode(text),
  ]);
  download(`IRIS ${year}.zip`, zipSync(Object.fromEntries(files)));
}

export function TaxForms({ link }: ScreenProps): ReactElement {
  const thisYear = yearOf(today());
  const year = link.year ?? (today().slice(5, 7) < FILING_SEASON_ENDS ? thisYear - 1 : thisYear);
  const { forms, threshold } = useQuery(taxFormList, { year }) ?? {};
  const hasNoPayer = useQuery(officeBank, null) === null;
  const due = forms?.filter(needsIssuing).length ?? 0;
  const selection: Selection<Row> = {
    keyOf: (row) => row.key,
    nameOf: (row) => `${row.name}, ${row.form}`,
    canSelect: (row) => row.version > 0,
    actions: (chosen) => (
      <PrintoutAction
        obstacle={chosen.length === 0 && 'Select some issued forms first.'}
        printout={() => ask(taxStatements, { year, keys: chosen.map(({ key }) => key) })}
      >
        Print the statements
      </PrintoutAction>
    ),
  };
  const actions = (
    <>
      <FormAction form={adjustmentForm} input={{ year }} label="Adjust" />
      <Action
        obstacle={!forms?.some(({ version }) => version > 0) && 'No form has been issued.'}
        onClick={() => saveIrisFiles(year)}
      >
        Save the IRIS files
      </Action>
      <CommandAction
        command={issueTaxForms}
        variant="filled"
        obstacle={
          hasNoPayer
            ? "Record the office's bank and employer number first."
            : due === 0 && 'There is nothing new to issue.'
        }
        onClick={() =>
          perform(issueTaxForms, { year }, 'They show as issued once the center has totaled every county.')
        }
      >
        {due > 0 ? `Issue ${countOf(due, 'form')}` : 'Issue'}
      </CommandAction>
    </>
  );
  const subtitle = threshold && (
    <>
      Totals over all counties, for producers this county controls, and this office's vendors. The threshold
      is {formatMoney(threshold.value)}. <StatusMark {...threshold} />
    </>
  );
  const years = Array.from({ length: YEARS_OFFERED }, (_, back) => String(thisYear - back));
  const controls = (
    <SegmentedControl
      aria-label="Tax year"
      data={years}
      value={String(year)}
      onChange={(chosen) => goTo({ to: link.to, year: Number(chosen) })}
    />
  );
  return (
    <TabPage tabs={LEDGER_TABS} title={`1099s for ${year}`} subtitle={subtitle} actions={actions}>
      <DataTable
        title={`1099s for ${year}`}
        items={forms}
        columns={COLUMNS}
        selection={selection}
        controls={controls}
        empty={`Nothing was paid in ${year}.`}
      />
    </TabPage>
  );
}
