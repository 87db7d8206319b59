import { Grid } from '@mantine/core';
import { IconReport, IconTable } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import { keysOf } from '#shared/kernel/collections';
import { withInitialValues, withValueAt } from '#shared/kernel/field-values';
import { field } from '#shared/kernel/fields';
import { cropYearOn } from '#shared/programs/price-support/arithmetic/calendar';
import { DIFFERENCE_COLUMNS, loanDifferences } from '#shared/programs/price-support/control/balance';
import {
  type Transmittal,
  transmitLoans,
  transmittalForm,
  transmittalList,
} from '#shared/programs/price-support/control/transmittals';
import { linkToLoan } from '#shared/programs/price-support/model/loan';
import { blankForm } from '#shared/programs/price-support/printing/blank-forms';
import { FORM_TITLES } from '#shared/programs/price-support/printing/wording';
import { group } from '#shared/programs/price-support/reports/subjects';
import { TABLES } from '#shared/programs/price-support/tables/all';
import { binCalculator } from '#shared/programs/price-support/views/previews';
import { column } from '#shared/reports/grid';
import { BigChoice } from '../../ui/BigChoice.tsx';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { Fields } from '../../ui/form/Fields.tsx';
import { Columns, Panel } from '../../ui/layout.tsx';
import { goTo } from '../../ui/links.tsx';
import { Notice } from '../../ui/marks.tsx';
import { PrintMenu, PrintoutAction } from '../../ui/PrintAction.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { today } from '../../workstation/desk.ts';
import { ask, useQuery } from '../../workstation/use-query.ts';
import { MEASUREMENT_FIELDS, WEIGHT_FIELDS } from './forms/bins.ts';
import { shownIf, textAt } from './forms/choices.ts';
import { cropFields } from './forms/making.ts';
import { LOAN_TABS } from './tabs.ts';
import { Outcome } from './Workings.tsx';

function calculatorFields(bin: unknown): ReturnType<typeof cropFields> {
  const crop = cropFields(bin)
    .slice(0, 2)
    .map((one) => ({ ...one, span: 6 }));
  return [
    ...crop,
    ...MEASUREMENT_FIELDS,
    ...WEIGHT_FIELDS,
    ...shownIf(textAt(bin, 'commodity') === 'Corn', [field('isEar', 'Ear corn', 'checkbox')]),
  ];
}

export function BinCalculator(): ReactElement {
  const [bin, setBin] = useState(() => withInitialValues({ commodity: 'Corn' }, [], calculatorFields({})));
  const isEar = textAt(bin, 'commodity') === 'Corn' && textAt(bin, 'isEar') === 'true';
  const result = useQuery(binCalculator, { ...(bin as object), isEar }, { keep: true });
  return (
    <TabPage tabs={LOAN_TABS} fills={false} title="Bin calculator" subtitle="Nothing here is saved.">
      <Grid gutter="sm">
        <Grid.Col span={7}>
          <Panel title="Measurements, in feet">
            <Fields
              base={[]}
              fields={calculatorFields(bin)}
              form={{
                root: bin,
                refusals: [],
                set: (path, value) => setBin((was: unknown) => withValueAt(was, path, value)),
              }}
            />
          </Panel>
        </Grid.Col>
        <Grid.Col span={5}>
          <Panel title="Quantity">
            <Outcome preview={result} />
          </Panel>
        </Grid.Col>
      </Grid>
    </TabPage>
  );
}

const TRANSMITTAL_COLUMNS = [
  column<Transmittal>('Number', 'number', ({ number }) => String(number), { weight: 0.6 }),
  column<Transmittal>('Balanced', 'date', ({ on }) => on),
  column<Transmittal>('By', 'text', ({ by }) => by, { weight: 2 }),
  column<Transmittal>('Acquisitions', 'number', ({ acquired }) => String(acquired.length)),
  column<Transmittal>('Back-dated entries', 'number', ({ backDated }) => String(backDated.length)),
  column<Transmittal>('Principal outstanding', 'money', ({ principal }) => principal, { weight: 1.4 }),
  rowAction<Transmittal>(
    ({ number }) => (
      <PrintoutAction size="compact-xs" printout={() => ask(transmittalForm, { number })}>
        Print
      </PrintoutAction>
    ),
    0.7,
  ),
];

export function Balancing(): ReactElement {
  const differences = useQuery(loanDifferences, null);
  const isOut = Boolean(differences?.length);
  const transmit = (
    <CommandAction
      command={transmitLoans}
      variant="filled"
      obstacle={isOut && 'The loans do not balance.'}
      onClick={() => perform(transmitLoans, {}, 'Queued. The transmittal is listed once the center has it.')}
    >
      Balance and transmit
    </CommandAction>
  );
  return (
    <TabPage
      tabs={LOAN_TABS}
      title="Loan balancing"
      subtitle="Transmit once a week. Each transmittal lists what CCC has acquired since the last."
      actions={transmit}
    >
      {differences && (
        <Notice tone={isOut ? 'bad' : 'good'}>
          {isOut ? 'These loans do not balance.' : 'Every loan agrees with its lots and with the ledger.'}
        </Notice>
      )}
      {isOut && (
        <DataTable
          inset
          title="Loans out of balance"
          items={differences}
          columns={DIFFERENCE_COLUMNS}
          link={({ loanId }) => linkToLoan({ id: loanId })}
          empty=""
        />
      )}
      <DataTable
        title="Inventory transmittals"
        items={useQuery(transmittalList, null)}
        columns={TRANSMITTAL_COLUMNS}
        empty="Nothing has been transmitted. Choose Balance and transmit at the end of the week."
      />
    </TabPage>
  );
}

export function RatesAndForms(): ReactElement {
  const blanks = keysOf(FORM_TITLES).map((form) => ({
    title: `Blank ${FORM_TITLES[form].replace(/^./, (first) => first.toLowerCase())}`,
    printout: () => ask(blankForm, { form }),
  }));
  return (
    <TabPage
      tabs={LOAN_TABS}
      fills={false}
      title="Rates, reports and forms"
      subtitle="Each table can be typed in, imported and printed. Blank forms are under Print."
      actions={<PrintMenu choices={blanks} />}
    >
      <Columns count={3}>
        {TABLES.map(({ id, title, description = '', yearless }) => (
          <BigChoice
            key={id}
            icon={IconTable}
            title={title}
            detail={description}
            onClick={() => goTo({ to: 'table', id, year: yearless ? undefined : cropYearOn(today()) })}
          />
        ))}
        <BigChoice
          icon={IconReport}
          title="Reports"
          detail="Summaries, market gain, violations, debts and eligibility."
          onClick={() => goTo({ to: 'reports', id: group })}
        />
      </Columns>
    </TabPage>
  );
}
