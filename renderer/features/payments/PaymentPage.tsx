import type { ReactElement } from 'react';
import { PAYABLE_STATES, type Payable } from '#shared/finance/payables';
import { payableRow } from '#shared/finance/queries';
import { formatDate, formatMoney } from '#shared/kernel/format';
import { decimal, NO_MONEY } from '#shared/kernel/money';
import { paymentFile } from '#shared/payments/views/explain';
import { paymentStatement } from '#shared/payments/views/statement';
import { Action } from '../../ui/commands.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { Absent, Columns, Facts, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { Money, Notice, Tag } from '../../ui/marks.tsx';
import { deliver } from '../../ui/printing.tsx';
import { ask, useQuery } from '../../workstation/use-query.ts';
import { PaymentActions, PaymentNotices, PaymentSplits } from '../finance/paying/PaymentPanels.tsx';
import { PAYABLE_TONES, ReviewAction } from '../finance/Review.tsx';
import { Entry, Why } from './Why.tsx';

function Progress({ payable }: { payable: Payable }): ReactElement {
  const { certified, signed } = payable;
  return (
    <Panel title="Payment">
      <Facts
        items={[
          ['Payment ID', payable.id],
          ['Submitted', `${formatDate(payable.submittedOn)}, due ${formatDate(payable.dueDate)}`],
          ['Certified', certified && `${formatDate(certified.on)} by ${certified.name}`],
          ['Signed', signed && `${formatDate(signed.on)} by ${signed.name}`],
          ['Paid', payable.paidOn && formatDate(payable.paidOn)],
          [
            'Funds',
            payable.accountingCode &&
              `Accounting code ${payable.accountingCode}, fiscal year ${payable.fiscalYear}`,
          ],
        ]}
      />
    </Panel>
  );
}

export function PaymentPage({ link }: ScreenProps): ReactElement {
  const file = useQuery(paymentFile, { id: link.id ?? '' });
  const payable = useQuery(payableRow, { id: link.id ?? '' });
  if (!file || !payable) return <Absent record={file === null ? null : undefined} noun="payment" />;
  const { payeeName, parts } = file;
  const { id, state, payeeId, year } = payable;
  const replacement = parts.find((part) => part.replacedBy)?.replacedBy;
  const subtitle = (
    <>
      <Link inText to={payable.payee?.link ?? { to: 'producer', id: payeeId, year }}>
        {payable.payee?.name ?? payeeName}
      </Link>{' '}
      · {year} {payable.program} · {payable.reference}{' '}
      <Tag tone={PAYABLE_TONES[state]}>{PAYABLE_STATES[state]}</Tag>
    </>
  );
  const actions = (
    <>
      <Action onClick={async () => deliver(await ask(paymentStatement, { id }), 'pdf')}>
        Print the statement
      </Action>
      <PaymentActions payable={payable} />
      {state === 'submitted' && <ReviewAction step="certify" chosen={[payable]} />}
      {state === 'certified' && <ReviewAction step="sign" chosen={[payable]} />}
    </>
  );
  return (
    <Page title={`Payment of ${formatMoney(payable.amount)}`} subtitle={subtitle} actions={actions}>
      {state === 'canceled' && !payable.origin && (
        <Notice tone="warn">
          This payment was canceled before it was signed, because what it pays was recalculated.{' '}
          {replacement && (
            <Link to={{ to: 'payment', id: replacement }}>Open the payment that replaces it</Link>
          )}
        </Notice>
      )}
      {payable.provisional && state !== 'canceled' && (
        <Notice tone="warn">
          Another county may be spending the same limit. This can be certified now, and signed once the center
          has confirmed the amount.
        </Notice>
      )}
      <PaymentNotices payable={payable} />
      <Columns>
        <Progress payable={payable} />
        <PaymentSplits payable={payable} />
      </Columns>
      {parts.map(({ lineId, commodity, amount, settledBefore, explained }) => (
        <Panel
          key={lineId}
          title={`Why ${formatMoney(amount)}${commodity && ` for ${commodity}`}?`}
          actions={<Link to={{ to: 'line', id: lineId }}>Its full history</Link>}
        >
          <Why explained={explained}>
            {settledBefore !== NO_MONEY && (
              <Entry
                label="Paid before"
                figure={<Money amount={decimal(settledBefore).negated().toFixed()} />}
              />
            )}
            {settledBefore !== NO_MONEY && (
              <Entry label="In this payment" figure={<Money amount={amount} />} isResult />
            )}
          </Why>
        </Panel>
      ))}
    </Page>
  );
}
