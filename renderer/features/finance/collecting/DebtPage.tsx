import { type ReactElement, useState } from 'react';
import { debtLetters, describeRate } from '#shared/finance/debts/letters';
import { type DebtRow, debtFile, payoffQuote } from '#shared/finance/debts/queries';
import { DEBT_STATES, LETTER_TITLES } from '#shared/finance/debts/stages';
import { recordReceipt } from '#shared/finance/receipts/commands';
import { type DebtMovement, HOLDS } from '#shared/finance/receivables';
import { isBusinessDate } from '#shared/kernel/dates';
import { formatDate, formatMoney } from '#shared/kernel/format';
import { NO_MONEY } from '#shared/kernel/money';
import { type Column, column } from '#shared/reports/grid';
import { CommandAction } from '../../../ui/commands.tsx';
import type { ScreenProps } from '../../../ui/feature.ts';
import { DateBox } from '../../../ui/form/DateBox.tsx';
import { FormMenu } from '../../../ui/form/FormAction.tsx';
import type { FormSpec } from '../../../ui/form/open-form.ts';
import { History } from '../../../ui/History.tsx';
import { Absent, Columns, Facts, Hint, Page, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { Notice, Tag } from '../../../ui/marks.tsx';
import { PrintoutAction } from '../../../ui/PrintAction.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { countyNameIn, today, useDesk } from '../../../workstation/desk.ts';
import { ask, useQuery } from '../../../workstation/use-query.ts';
import { DEBT_TONES, SendLetters } from '../Debts.tsx';
import { DEBT_FORMS, startReceipt } from './forms.ts';

const MOVEMENT_NAMES = {
  collection: 'Receipt',
  offset: 'Offset from a payment',
  charge: 'Charge',
  compromise: 'Compromise',
  refund: 'Refund',
};

const MOVEMENT_COLUMNS: readonly Column<DebtMovement>[] = [
  column('Date', 'date', (movement) => movement.on),
  column('What', 'text', (movement) => MOVEMENT_NAMES[movement.type], { weight: 3 }),
  column('Reversed', 'date', (movement) => movement.reversedOn ?? ''),
  column('Amount', 'money', (movement) => movement.amount),
];

function formsFor({ payoff, writtenOffOn, withdrawnOn, claimOn, isDueForReferral }: DebtRow): FormSpec[] {
  const {
    hold,
    correct,
    adjust,
    finding,
    installments,
    claim,
    refer,
    transfer,
    writeOff,
    reinstate,
    withdraw,
  } = DEBT_FORMS;
  if (writtenOffOn) return [reinstate, withdraw];
  if (payoff.total === NO_MONEY) return withdrawnOn ? [] : [correct, withdraw];
  return [
    hold,
    correct,
    adjust,
    finding,
    installments,
    claimOn ? transfer : claim,
    ...(isDueForReferral ? [refer] : []),
    writeOff,
    withdraw,
  ];
}

function OwnActions({ debt }: { debt: DebtRow }): ReactElement {
  const { id: debtId, principal, basis, auditNumber, hold, installment } = debt;
  const input = { debtId, principal, seenPrincipal: principal, basis, auditNumber, hold, installment };
  return (
    <>
      <FormMenu choices={formsFor(debt).map((form) => ({ form, input }))} subject={debt.debtorName} />
      {debt.letterDue && <SendLetters debts={[debt]} label={`Send the ${debt.letterDue.toLowerCase()}`} />}
    </>
  );
}

function Payoff({ id }: { id: string }): ReactElement {
  const [on, setOn] = useState(today());
  const quote = useQuery(payoffQuote, { id, on: isBusinessDate(on) ? on : '' }, { keep: true });
  return (
    <Panel title="Payoff" actions={<DateBox label="If paid on" value={on} onChange={setOn} />}>
      {quote === null && <Hint>Type a date on or after the day the debt was established.</Hint>}
      {quote && (
        <Facts
          items={[
            ['Principal', formatMoney(quote.principal)],
            ['Interest', formatMoney(quote.interest)],
            ['Penalties and charges', formatMoney(quote.charges)],
            ['Total to pay', <strong key="total">{formatMoney(quote.total)}</strong>],
          ]}
        />
      )}
    </Panel>
  );
}

function Terms({ debt }: { debt: DebtRow }): ReactElement {
  const { id, terms, hold, installment, sourceId, auditNumber, ownInterest, quietThrough } = debt;
  const dueOn = terms?.dueOn ?? quietThrough;
  const letters = debt.letters.map(({ on }, number) => {
    const value = (
      <>
        {formatDate(on)}{' '}
        <PrintoutAction
          size="compact-xs"
          variant="subtle"
          printout={() => ask(debtLetters, { debtIds: [id], number })}
        >
          Print again
        </PrintoutAction>
      </>
    );
    return [LETTER_TITLES[number] ?? '', value] as const;
  });
  return (
    <Panel
      title="Debt"
      actions={sourceId && <Link to={debt.link ?? { to: 'line', id: sourceId }}>Why it is owed</Link>}
    >
      <Facts
        items={[
          ['Debt ID', id],
          ['Reason', `${debt.reason} (${debt.basis}${auditNumber && `, audit ${auditNumber}`})`],
          ['Established', formatDate(debt.establishedOn)],
          ['Due', dueOn && formatDate(dueOn)],
          [
            'Interest',
            ownInterest
              ? `${describeRate(ownInterest)}, from ${formatDate(ownInterest.from)}`
              : terms && describeRate(terms),
          ],
          ['Hold', hold && HOLDS[hold]],
          ['Installments', installment && `${formatMoney(installment)} a month`],
          ...letters,
        ]}
      />
    </Panel>
  );
}

export function DebtPage({ link }: ScreenProps): ReactElement {
  const desk = useDesk();
  const debt = useQuery(debtFile, { id: link.id ?? '' });
  if (!debt) return <Absent record={debt} noun="debt" />;
  const isOwn = debt.county === desk.office.county;
  const subtitle = (
    <>
      <Link inText to={{ to: 'producer', id: debt.debtorId }}>
        {debt.debtorName}
      </Link>{' '}
      · {debt.year} {debt.program} · {debt.reference}{' '}
      <Tag tone={DEBT_TONES[debt.state]}>{DEBT_STATES[debt.state]}</Tag>
    </>
  );
  const actions = (
    <>
      {debt.payoff.total !== NO_MONEY && (
        <CommandAction command={recordReceipt} onClick={() => startReceipt(debt)}>
          Receipt money
        </CommandAction>
      )}
      {isOwn && <OwnActions debt={debt} />}
    </>
  );
  return (
    <Page title={`Debt of ${formatMoney(debt.principal)}`} subtitle={subtitle} actions={actions}>
      {!isOwn && (
        <Notice tone="info">
          {countyNameIn(desk, debt.county)} keeps this debt. This office can take money for it and offset it.
        </Notice>
      )}
      {debt.warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      <Columns>
        <Terms debt={debt} />
        <Payoff id={debt.id} />
      </Columns>
      <Panel title="Money">
        <DataTable
          inset
          title="Money"
          items={debt.movements}
          columns={MOVEMENT_COLUMNS}
          link={(movement) => movement.source}
          empty="Nothing has been collected."
        />
      </Panel>
      <History
        notes={debt.history}
        actions={<Link to={{ to: 'entries', id: debt.id }}>Its ledger entries</Link>}
      />
    </Page>
  );
}
