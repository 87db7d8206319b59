import type { ReactElement } from 'react';
import { BATCH_STATES } from '#shared/accounting/batches/records';
import { closeMonth, closingFile } from '#shared/accounting/closing/periods';
import { recordRemittance, withholdingByQuarter } from '#shared/accounting/closing/taxes';
import { nameOfPeriod } from '#shared/accounting/codes/periods';
import { ACCOUNTING_TABLES } from '#shared/accounting/codes/tables';
import { saveDuties, settingsFile } from '#shared/accounting/settings';
import { pick } from '#shared/kernel/collections';
import { choicesOf } from '#shared/kernel/fields';
import { amountColumn, column } from '#shared/reports/grid';
import { field, formFor, offered } from '../../../ui/form/builders.ts';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { Columns, Facts, Hint, Loading, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { TabPage } from '../../../ui/ScreenTabs.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { rowAction } from '../../../ui/table/row-action.tsx';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';
import { ACCOUNT_TABS } from '../tabs.ts';

type File = Answer<typeof closingFile>;
type Year = File['years'][number];
type Quarter = Answer<typeof withholdingByQuarter>[number];

const monthForm = formFor(closeMonth, () => [], {
  intro: 'Nothing more can be posted to it, and it cannot be reopened.',
  submitLabel: 'Close the month',
});

const remittanceForm = formFor(recordRemittance, () => [
  field('amount', 'Amount', 'money', 6),
  field('reference', 'Deposit reference', 'text', 6),
]);

const dutiesForm = formFor(
  saveDuties,
  (input) => {
    const people = { kind: 'choices', choices: choicesOf(offered(input, 'people')), optional: true } as const;
    return [
      {
        ...people,
        name: 'approverIds',
        label: 'Approvers',
        hint: 'Once any are named, only they release, and they cannot key.',
      },
      { ...people, name: 'fullAuditIds', label: 'Processors whose every voucher is audited' },
      field('isPreAudited', 'The State office audits each batch before it posts', 'checkbox'),
    ];
  },
  { base: ['after'] },
);

export const CLOSING_FORMS = [monthForm, remittanceForm, dutiesForm];

const YEAR_COLUMNS = [
  column<Year>('Fiscal year', 'text', ({ year }) => `${year}`),
  column<Year>('Status', 'text', ({ isClosed }) => (isClosed ? 'Closed' : 'Open')),
  column<Year>('To storage', 'date', ({ storeOn }) => storeOn),
  column<Year>('May be destroyed', 'date', ({ destroyOn }) => destroyOn),
];

const QUARTER_COLUMNS = [
  column<Quarter>('Quarter', 'text', ({ quarter }) => quarter),
  amountColumn<Quarter>('Withheld', ({ withheld }) => withheld),
  amountColumn<Quarter>('Sent to the IRS', ({ remitted }) => remitted),
  amountColumn<Quarter>('Due', ({ due }) => due),
  rowAction<Quarter>(
    ({ quarter, due }) =>
      Number(due) > 0 && (
        <FormAction
          form={remittanceForm}
          input={{ quarter, amount: due }}
          subject={quarter}
          label="Record as sent"
          size="compact-xs"
        />
      ),
    1.5,
  ),
];

function Months({ calendar, waiting }: File): ReactElement {
  const prior = nameOfPeriod(calendar.prior);
  const close = calendar.isPriorMonthOpen && (
    <FormAction
      form={monthForm}
      input={{ period: calendar.prior }}
      subject={prior}
      label={`Close ${prior}`}
    />
  );
  const stragglers = waiting.map(({ id, name, state }) => (
    <div key={id}>
      <Link to={{ to: 'batch', id }}>Batch {name}</Link>, {BATCH_STATES[state].toLowerCase()}
    </div>
  ));
  return (
    <Panel title="Months" actions={close}>
      <Facts
        items={[
          [
            'Current',
            `${nameOfPeriod(calendar.current)}, fiscal month ${calendar.current.slice(5)} of ${calendar.fiscalYear}`,
          ],
          ['Prior', `${prior}, ${calendar.isPriorMonthOpen ? 'still open' : 'closed'}`],
          [
            'Month 13',
            calendar.isPriorYearOpen
              ? `Open to the State office's year-end corrections of ${calendar.fiscalYear - 1}`
              : 'Closed',
          ],
          ['Release, redate or delete', stragglers.length > 0 && stragglers],
        ]}
      />
    </Panel>
  );
}

function Setup(): ReactElement {
  const settings = useQuery(settingsFile, null);
  if (!settings) return <Loading />;
  const { people } = settings;
  const before = pick(settings, ['approverIds', 'fullAuditIds', 'isPreAudited']);
  const names = (ids: readonly string[]): string => ids.map((id) => people[id]).join(', ');
  return (
    <Panel
      title="Duties and codes"
      actions={
        <FormAction form={dutiesForm} input={{ before, after: before, people }} label="Assign duties" />
      }
    >
      <Facts
        items={[
          ['Approvers', names(before.approverIds) || 'Any signer or director, for what they had no hand in'],
          ['Audited in full', names(before.fullAuditIds) || 'Nobody'],
          ['Pre-audit', before.isPreAudited ? 'On' : 'Off'],
          [
            'Tables',
            ACCOUNTING_TABLES.map(({ id, title }) => (
              <div key={id}>
                <Link to={{ to: 'table', id }}>{title}</Link>
              </div>
            )),
          ],
        ]}
      />
      <Hint>The codes that come with Headgate are assumed.</Hint>
    </Panel>
  );
}

export function Closing(): ReactElement {
  const file = useQuery(closingFile, null);
  return (
    <TabPage
      tabs={ACCOUNT_TABS}
      title="Closing and setup"
      subtitle="The fiscal year runs from October to September."
      fills={false}
    >
      <Columns>
        {file ? <Months {...file} /> : <Loading />}
        <Panel title="Years and retention" actions={<Link to={{ to: 'year-end' }}>Year end</Link>}>
          <DataTable inset title="Retention dates" items={file?.years} columns={YEAR_COLUMNS} empty="None." />
          <Hint>These dates are for the papers. Headgate never purges a record.</Hint>
        </Panel>
        <Panel title="Backup withholding" actions={<Link to={{ to: 'tax-forms' }}>1099s</Link>}>
          <DataTable
            inset
            title="Backup withholding by quarter"
            items={useQuery(withholdingByQuarter, null)}
            columns={QUARTER_COLUMNS}
            empty="Nothing has been withheld."
          />
        </Panel>
        <Setup />
      </Columns>
    </TabPage>
  );
}
