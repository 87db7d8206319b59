import { Grid } from '@mantine/core';
import type { ReactElement } from 'react';
import { PAYABLE_STATES, type Payable } from '#shared/finance/payables';
import { formatDate, formatMoney, formatNumber } from '#shared/kernel/format';
import { NO_MONEY } from '#shared/kernel/money';
import { nameOfCrop, unitOf } from '#shared/programs/price-support/commodities';
import { cancelDraft, saveLoan } from '#shared/programs/price-support/making/drafts';
import { isOpen, linkToLoan, nameOfLoan, standing } from '#shared/programs/price-support/model/loan';
import { loanForm as printedForm, titleOf } from '#shared/programs/price-support/printing/forms';
import { maturityLetters } from '#shared/programs/price-support/printing/letters';
import { factsOfLoan, LOT_COLUMNS } from '#shared/programs/price-support/views/describe';
import { loanFile } from '#shared/programs/price-support/views/files';
import { formPreview } from '#shared/programs/price-support/views/previews';
import { amountColumn, column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import type { ScreenProps } from '../../../ui/feature.ts';
import { FormAction, FormMenu } from '../../../ui/form/FormAction.tsx';
import { Absent, Facts, Page, Panel } from '../../../ui/layout.tsx';
import { goTo, Link } from '../../../ui/links.tsx';
import { Notice, Tag } from '../../../ui/marks.tsx';
import { PrintAction, PrintMenu } from '../../../ui/PrintAction.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { ask, useQuery } from '../../../workstation/use-query.ts';
import type { LoanFile } from '../forms/choices.ts';
import { loanForm, MAKING_FORMS } from '../forms/making.ts';
import { LOAN_LIST_COLUMNS } from '../Lists.tsx';
import { DebtsPanel, PartyLinks, Reactivate, toneOf } from '../panels.tsx';
import { Outcome } from '../Workings.tsx';
import { choicesFor, entryFor } from './actions.ts';
import { Quote } from './Quote.tsx';
import { Timeline } from './Timeline.tsx';

function DraftActions({ file }: { file: LoanFile }): ReactElement {
  const { id: loanId, application, parties } = file.loan;
  const entry = entryFor(file);
  const subject = nameOfLoan(file.loan);
  const cancel = async (): Promise<unknown> =>
    (await perform(cancelDraft, entry, 'The draft is canceled.')) && goTo({ to: 'loans' });
  const checks = parties.map(({ producerId }) => ({ producerId, checkNumber: '', amount: '' }));
  return (
    <>
      <CommandAction command={cancelDraft} onClick={cancel}>
        Cancel the draft
      </CommandAction>
      <FormAction form={MAKING_FORMS.paper} input={{ ...entry, checks }} subject={subject} />
      <PrintAction query={printedForm} input={{ loanId }}>
        Print the note
      </PrintAction>
      <FormAction
        form={loanForm}
        input={{ ...application, loanId, before: application }}
        label="Change"
        heading="Change"
        subject={subject}
      />
      <FormAction variant="filled" form={MAKING_FORMS.disburse} input={entry} subject={subject} />
    </>
  );
}

function Actions({ file }: { file: LoanFile }): ReactElement {
  const { loan } = file;
  const forms = standing(loan)
    .slice(-8)
    .map((one) => ({
      title: `${one.order}. ${titleOf(loan, one)}`,
      printout: () => ask(printedForm, { loanId: loan.id, transactionId: one.id }),
    }));
  const letter = { title: 'Maturity letter', printout: () => ask(maturityLetters, { loanIds: [loan.id] }) };
  return (
    <>
      {forms.length > 0 && <PrintMenu choices={isOpen(loan) ? [...forms, letter] : forms} />}
      {file.isArchived ? (
        <Reactivate kind="loan" id={loan.id} />
      ) : (
        <FormMenu choices={choicesFor(file)} subject={nameOfLoan(loan)} />
      )}
    </>
  );
}

function DraftFigures({ file: { loan } }: { file: LoanFile }): ReactElement {
  const preview = useQuery(formPreview, {
    name: saveLoan.name,
    input: { ...loan.application, loanId: loan.id },
  });
  return (
    <Panel title="If it is approved today">
      <Outcome preview={preview} />
    </Panel>
  );
}

function Terms({ file: { loan } }: { file: LoanFile }): ReactElement {
  const { position, application } = loan;
  const balance = (
    <strong>{`${formatMoney(loan.principal)} on ${formatNumber(loan.quantity)} ${unitOf(application)}`}</strong>
  );
  const locks = position.lockIns.map(
    ({ quantity, used, value, expiresOn }) =>
      `${formatNumber(quantity)} at ${formatMoney(value)} through ${formatDate(expiresOn)}, ${formatNumber(used)} used`,
  );
  const earlierId = application.earlierLoanId ?? (loan.transactions[0]?.otherLoanId || null);
  return (
    <Panel title="Loan">
      <Facts
        items={[
          ['Balance', loan.madeOn && balance],
          ...factsOfLoan(loan).slice(1),
          ['Locked in', locks.join('; ')],
          ['Follows', earlierId && <Link to={linkToLoan({ id: earlierId })}>The earlier loan</Link>],
        ]}
      />
    </Panel>
  );
}

function statusOf({ state, paidOn, recalledOn }: Payable): string {
  if (recalledOn) return PAYABLE_STATES.canceled;
  return paidOn ? `Paid ${formatDate(paidOn)}` : PAYABLE_STATES[state];
}

function Payments({ file: { payments, names } }: { file: LoanFile }): ReactElement {
  const columns = [
    column<Payable>('Payee', 'text', ({ payeeId }) => names[payeeId] ?? '', { weight: 1.6 }),
    column<Payable>('For', 'text', ({ origin }) => origin?.reason ?? '', { weight: 2.6 }),
    column<Payable>('Status', 'text', statusOf, { weight: 1.2 }),
    amountColumn<Payable>('Amount', ({ state, recalledOn, amount }) =>
      state === 'canceled' || recalledOn ? '' : amount,
    ),
  ];
  return (
    <Panel title="Payments">
      <DataTable
        inset
        title="Payments"
        items={payments}
        columns={columns}
        link={({ id }) => ({ to: 'payment', id })}
        empty=""
      />
    </Panel>
  );
}

export function LoanPage({ link }: ScreenProps): ReactElement {
  const file = useQuery(loanFile, { id: link.id ?? '' });
  if (!file) return <Absent record={file} noun="loan" />;
  const { loan, names, debts, others, payments, gainToRefund } = file;
  const isDraft = loan.state === 'Draft';
  const subtitle = (
    <>
      <PartyLinks parties={loan.parties} names={names} />
      {loan.year} {nameOfCrop(loan.application)} <Tag tone={toneOf(loan)}>{loan.state}</Tag>
    </>
  );
  const side = isDraft ? <DraftFigures file={file} /> : isOpen(loan) && <Quote key={loan.id} file={file} />;
  return (
    <Page
      title={nameOfLoan(loan)}
      subtitle={subtitle}
      actions={isDraft ? <DraftActions file={file} /> : <Actions file={file} />}
    >
      {gainToRefund !== NO_MONEY && (
        <Notice tone="warn">
          {formatMoney(gainToRefund)} of gain that was denied is now allowed. Refund it under Other actions.
        </Notice>
      )}
      <Grid gutter="sm">
        <Grid.Col span={side ? 4 : 12}>
          <Terms file={file} />
        </Grid.Col>
        {side && <Grid.Col span={8}>{side}</Grid.Col>}
      </Grid>
      {!isDraft && <Timeline key={loan.id} file={file} />}
      {loan.madeOn && (
        <Panel title="Collateral">
          <DataTable inset title="Collateral" items={loan.position.lots} columns={LOT_COLUMNS} empty="" />
        </Panel>
      )}
      <DebtsPanel debts={debts} />
      {payments.length > 0 && <Payments file={file} />}
      {others.length > 0 && (
        <Panel title="These producers’ other loans">
          <DataTable
            inset
            title="Other loans"
            items={others}
            columns={LOAN_LIST_COLUMNS}
            link={linkToLoan}
            empty=""
          />
        </Panel>
      )}
    </Page>
  );
}
