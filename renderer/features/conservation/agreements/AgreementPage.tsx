import { Stack } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatDate, formatMoney, formatNumber } from '#shared/kernel/format';
import { farmsOn, fundLabelOf } from '#shared/programs/conservation/agreements/details';
import { agreementFile } from '#shared/programs/conservation/agreements/queries';
import {
  type Agreement,
  canHoldFunds,
  formNameOf,
  participantsOf,
  type Status,
  statusOf,
  titleOf,
} from '#shared/programs/conservation/agreements/records';
import { annualRentOf } from '#shared/programs/conservation/agreements/rent';
import { earnedBy, standingOf } from '#shared/programs/conservation/agreements/standing';
import { revisionsOf } from '#shared/programs/conservation/rental/calculate';
import { TRACT_COLUMNS } from '#shared/programs/conservation/reports/printed-forms';
import { CONSERVATION_PROGRAMS } from '#shared/programs/conservation/setup/programs';
import { amountColumn, column, gridOf } from '#shared/reports/grid';
import type { ScreenProps } from '../../../ui/feature.ts';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { History } from '../../../ui/History.tsx';
import { Absent, Columns, Facts, Page, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { Meter } from '../../../ui/Meter.tsx';
import { Notice, Tag, type Tone } from '../../../ui/marks.tsx';
import { SmallGrid } from '../../../ui/Sections.tsx';
import { linkColumn, type ScreenColumn, whyColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { useQuery } from '../../../workstation/use-query.ts';
import type { AgreementFile } from '../choices.ts';
import { RentalSchedule } from '../Rental.tsx';
import { AgreementActions } from './AgreementActions.tsx';
import { fundingForm } from './contract-forms.ts';
import { Practices } from './Practices.tsx';

export const STATUS_TONES: Readonly<Record<Status, Tone>> = {
  Pending: 'warn',
  Accepted: 'info',
  Approved: 'good',
  Canceled: 'plain',
};

function Terms({ agreement }: { agreement: Agreement }): ReactElement {
  const { details } = agreement;
  const {
    isPermanent,
    years,
    rate,
    firstYearPayment,
    submittedOn,
    acceptedOn,
    approvedOn,
    startsOn,
    endsOn,
  } = details;
  const { acres } = revisionsOf(agreement).at(-1) ?? details;
  const rent = annualRentOf({ rate, acres });
  const dated = (label: string, date: string | null): [string, string | null] => [
    label,
    date && formatDate(date),
  ];
  return (
    <Panel title="Terms">
      <Facts
        items={[
          ['Term', isPermanent ? 'Permanent' : `${years} years`],
          ['Acres', acres && formatNumber(acres)],
          ['Annual rent', rent && rate && `${formatMoney(rent)}, at ${formatMoney(rate)} an acre`],
          ['First year', firstYearPayment && formatMoney(firstYearPayment)],
          ['Primary fund', fundLabelOf(details)],
          ['NRCS office', details.nrcsOffice],
          dated('Submitted', submittedOn),
          dated('AD-1157 accepted', acceptedOn),
          dated('Approved', approvedOn),
          dated('Starts', startsOn),
          dated('Ends', endsOn),
        ]}
      />
    </Panel>
  );
}

function Participants({ file: { agreement, producers } }: { file: AgreementFile }): ReactElement {
  const shares = revisionsOf(agreement).at(-1)?.shares;
  const columns: ScreenColumn<string>[] = [
    linkColumn(
      'Producer',
      (id) => producers[id] ?? '',
      (id) => ({ to: 'producer', id }),
      2.2,
    ),
    column('Role', 'text', (id) => (id === agreement.details.primaryId ? 'Primary' : ''), { weight: 0.7 }),
    ...(shares
      ? [
          column<string>(
            'Share',
            'percent',
            (id) => shares.find(({ producerId }) => producerId === id)?.share ?? '0',
          ),
        ]
      : []),
    column('Earned on practices', 'money', (id) => earnedBy(agreement, id), { weight: 1.4 }),
  ];
  return (
    <Panel title="Participants">
      <DataTable inset title="Participants" items={participantsOf(agreement)} columns={columns} empty="" />
    </Panel>
  );
}

function Land({ agreement: { details, farmYear } }: { agreement: Agreement }): ReactElement {
  const farms = farmsOn(details).map((id, position) => (
    <span key={id}>
      {position > 0 && ', '}
      <Link to={{ to: 'farm', id, year: farmYear }}>Farm {id}</Link>
    </span>
  ));
  return (
    <Panel title="Land">
      <Facts
        items={[
          ['Farms', farms.length > 0 && farms],
          ['Description', details.landDescription],
        ]}
      />
      {details.tracts.length > 0 && <SmallGrid grid={gridOf(TRACT_COLUMNS, details.tracts)} />}
    </Panel>
  );
}

const FUND_COLUMNS: readonly ScreenColumn<AgreementFile['funds'][number]>[] = [
  column('Fund', 'text', ({ fund }) => fund),
  amountColumn('Value', ({ value }) => value),
  amountColumn('To distribute', ({ toDistribute }) => toDistribute),
  amountColumn('Earned', ({ earned }) => earned),
  amountColumn('Balance', ({ balance }) => balance),
];

function Obligation({ file: { agreement, funds } }: { file: AgreementFile }): ReactElement {
  const { value, earned, issued, unapproved, balance } = standingOf(agreement);
  const input = { agreementId: agreement.id, fund: agreement.details.primaryFund ?? '', seenValue: value };
  const change = !agreement.canceled && funds.length > 0 && (
    <FormAction form={fundingForm} input={input} label="Raise or lower" size="compact-xs" />
  );
  return (
    <Panel title={agreement.program === 'CRP' ? 'Cost-share obligation' : 'Obligation'} actions={change}>
      {funds.length > 0 && (
        <Meter
          title={`Value ${formatMoney(value)}`}
          whole={value}
          remainder={`${formatMoney(balance)} balance`}
          parts={[
            { label: 'Earned', amount: earned, color: 'water.6' },
            { label: 'Issued', amount: issued, color: 'blue.4' },
            { label: 'Unapproved', amount: unapproved, color: 'gray.4' },
          ]}
        />
      )}
      <DataTable
        inset
        title="Funding"
        items={funds}
        columns={FUND_COLUMNS}
        empty="For cost share, choose a fund under Change."
      />
    </Panel>
  );
}

const PAYMENT_COLUMNS: readonly ScreenColumn<AgreementFile['payments'][number]>[] = [
  column('Year', 'text', ({ year }) => String(year), { weight: 0.4 }),
  column('Payee', 'text', ({ payee }) => payee, { weight: 1.8 }),
  column('For', 'text', ({ purpose }) => purpose, { weight: 1.6 }),
  column('Status', 'text', ({ status }) => status),
  whyColumn(
    'Earned',
    ({ earned }) => earned,
    ({ link }) => link,
  ),
  amountColumn('Paid, less debts', ({ paid }) => paid),
];

export function AgreementPage({ link }: ScreenProps): ReactElement {
  const file = useQuery(agreementFile, { id: link.id ?? '' });
  if (!file) return <Absent record={file} noun="conservation agreement" />;
  const { agreement, payments, rentals } = file;
  const status = statusOf(agreement);
  const subtitle = (
    <>
      <Tag tone={STATUS_TONES[status]}>{status}</Tag> {CONSERVATION_PROGRAMS[agreement.program].name} ·{' '}
      {formNameOf(agreement)}
    </>
  );
  return (
    <Page title={titleOf(agreement)} subtitle={subtitle} actions={<AgreementActions agreement={agreement} />}>
      {agreement.number === null && (
        <Notice tone="info">
          It goes by its ID until the center has numbered it. You can go on working with it.
        </Notice>
      )}
      <Columns>
        <Stack gap="sm" miw={0}>
          <Terms agreement={agreement} />
          <Land agreement={agreement} />
        </Stack>
        <Stack gap="sm" miw={0}>
          {canHoldFunds(agreement) && <Obligation file={file} />}
          <Participants file={file} />
        </Stack>
      </Columns>
      {rentals.length > 0 && <RentalSchedule file={file} />}
      {canHoldFunds(agreement) && (
        <>
          <Practices file={file} />
          <Panel title="Payments by year">
            <DataTable
              inset
              title="Payments by year"
              items={payments}
              columns={PAYMENT_COLUMNS}
              empty="Nothing has been earned yet."
            />
          </Panel>
        </>
      )}
      <History notes={agreement.history} />
    </Page>
  );
}
