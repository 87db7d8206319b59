import { type ReactElement, useState } from 'react';
import { isBusinessDate, yearOf } from '#shared/kernel/dates';
import { linkToLdp } from '#shared/programs/price-support/ldp/records';
import { linkToLoan, nameOfLoan } from '#shared/programs/price-support/model/loan';
import { ldpReminders, maturityLetters } from '#shared/programs/price-support/printing/letters';
import {
  LDP_COLUMNS,
  type LdpRow,
  LOAN_COLUMNS,
  type LoanRow,
  ldpList,
  loanList,
  maturingLoans,
  noticeHorizon,
} from '#shared/programs/price-support/views/rows';
import { cropTotals, TOTAL_COLUMNS } from '#shared/programs/price-support/views/totals';
import { CommandAction } from '../../ui/commands.tsx';
import { DateBox } from '../../ui/form/DateBox.tsx';
import { FormAction } from '../../ui/form/FormAction.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Link } from '../../ui/links.tsx';
import { PrintAction } from '../../ui/PrintAction.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable, type Selection } from '../../ui/table/DataTable.tsx';
import { today } from '../../workstation/desk.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { LDP_FORMS } from './forms/ldp.ts';
import { loanForm } from './forms/making.ts';
import { toneOf } from './panels.tsx';
import { LOAN_TABS } from './tabs.ts';

export const LOAN_LIST_COLUMNS: readonly ScreenColumn<LoanRow>[] = [
  LOAN_COLUMNS.number,
  ...Object.values(LOAN_COLUMNS).filter((one) => one !== LOAN_COLUMNS.number),
  tagColumn('Status', ({ state }) => state, toneOf),
];

const LDP_LIST_COLUMNS: readonly ScreenColumn<LdpRow>[] = [
  LDP_COLUMNS.number,
  ...Object.values(LDP_COLUMNS).filter((one) => one !== LDP_COLUMNS.number),
  tagColumn('Status', ({ state }) => state, toneOf),
];

export const startLoan = (): void => openForm(loanForm, 'New loan', {});
export const startLdp = (): void => openForm(LDP_FORMS.save, 'New LDP or graze-out payment', {});

export function Loans(): ReactElement {
  const add = (
    <CommandAction command={loanForm.command} variant="filled" onClick={startLoan}>
      New loan
    </CommandAction>
  );
  return (
    <TabPage
      tabs={LOAN_TABS}
      title="Commodity loans"
      subtitle="Marketing assistance loans of every crop year."
      actions={add}
    >
      <DataTable
        title="Commodity loans"
        items={useQuery(loanList, null)}
        columns={LOAN_LIST_COLUMNS}
        sortBy="Matures"
        link={linkToLoan}
        empty={
          <>
            No loan has been made. Enter the{' '}
            <Link inText to={{ to: 'loan-tables' }}>
              county’s rates
            </Link>
            , then choose New loan.
          </>
        }
      />
    </TabPage>
  );
}

export function Ldps(): ReactElement {
  const actions = (
    <>
      <PrintAction query={ldpReminders} input={{ year: yearOf(today()) }}>
        Print CCC-633 EZ reminders
      </PrintAction>
      <FormAction form={LDP_FORMS.paper} input={{}} />
      <CommandAction command={LDP_FORMS.save.command} variant="filled" onClick={startLdp}>
        New LDP or graze-out
      </CommandAction>
    </>
  );
  return (
    <TabPage
      tabs={LOAN_TABS}
      title="Loan deficiency payments"
      subtitle="The loan rate less the market value, paid without a loan."
      actions={actions}
    >
      <DataTable
        title="Loan deficiency payments"
        items={useQuery(ldpList, null)}
        columns={LDP_LIST_COLUMNS}
        sortBy="Number"
        link={linkToLdp}
        empty={
          <>
            None has been requested. Enter the{' '}
            <Link inText to={{ to: 'loan-tables' }}>
              county’s rates and prices
            </Link>
            , then choose New LDP or graze-out.
          </>
        }
      />
    </TabPage>
  );
}

const LETTERS: Selection<LoanRow> = {
  keyOf: ({ id }) => id,
  nameOf: (loan) => `${nameOfLoan(loan)}, ${loan.contactName}`,
  actions: (chosen) => (
    <PrintAction
      query={maturityLetters}
      input={{ loanIds: chosen.map(({ id }) => id) }}
      obstacle={chosen.length === 0 && 'Select some first.'}
    >
      Print maturity letters
    </PrintAction>
  ),
};

export function MaturingLoans(): ReactElement {
  const [typed, setTyped] = useState(noticeHorizon(today()));
  const items = useQuery(maturingLoans, { through: isBusinessDate(typed) ? typed : '' }, { keep: true });
  return (
    <TabPage
      tabs={LOAN_TABS}
      title="Loans nearing maturity"
      subtitle="Send each letter 45 to 60 days ahead. Loans past maturity are listed too."
    >
      <DataTable
        title="Loans nearing maturity"
        items={items}
        columns={LOAN_LIST_COLUMNS}
        sortBy="Matures"
        link={linkToLoan}
        selection={LETTERS}
        controls={<DateBox label="Maturing by" value={typed} onChange={setTyped} />}
        empty="No open loan matures by this date."
      />
    </TabPage>
  );
}

export function Totals(): ReactElement {
  return (
    <TabPage
      tabs={LOAN_TABS}
      title="Loan and LDP totals"
      subtitle="By county, crop year and commodity, for every county that this workstation holds."
    >
      <DataTable
        title="Loan and LDP totals"
        items={useQuery(cropTotals, null)}
        columns={TOTAL_COLUMNS}
        sortBy="Year"
        empty="There are no loans or LDPs."
      />
    </TabPage>
  );
}
