import { Group } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { controlIdOf } from '#shared/accounting/funds/controls';
import { SPECIAL_HANDLING } from '#shared/accounting/paying/run';
import { describeInterest, remittanceAdvice } from '#shared/accounting/reports/advice';
import {
  accountOf,
  describeCheckState,
  factsOfVoucher,
  ITEM_COLUMNS,
  LINE_COLUMNS,
} from '#shared/accounting/reports/columns';
import { voucherPrintout } from '#shared/accounting/reports/printouts';
import { PAYMENT_STATUSES } from '#shared/accounting/vouchers/payment-status';

import { standingOfVoucher, voucherFile } from '#shared/accounting/vouchers/queries';
import type { Charge } from '#shared/accounting/vouchers/records';
import { PAYABLE_STATES } from '#shared/finance/payables';
import { formatDate, formatMoney } from '#shared/kernel/format';
import { NO_MONEY } from '#shared/kernel/money';
import type { ScreenProps } from '../../../ui/feature.ts';
import { History } from '../../../ui/History.tsx';
import { Absent, Columns, Facts, Hint, Page, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { Notice, Tag } from '../../../ui/marks.tsx';
import { PrintAction } from '../../../ui/PrintAction.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { type Answer, useQuery } from '../../../workstation/use-query.ts';
import { JOURNAL_COLUMNS } from '../../finance/books/Ledger.tsx';
import { FailureNotice, toneOfVoucher } from '../kit.tsx';
import { VoucherActions } from './VoucherActions.tsx';

type File = Answer<typeof voucherFile>;

const unlessNone = (amount = NO_MONEY): string => (amount === NO_MONEY ? '' : formatMoney(amount));

function chargeLine(charge: Charge, position: number): ReactNode {
  const { effect, program, document, amount } = charge;
  const isDrawn = effect === 'liquidation';
  const id = controlIdOf(isDrawn ? 'document' : program ? 'appropriation' : 'cash', charge, document);
  const documentId =
    document && effect !== 'expense' && !isDrawn && controlIdOf('document', charge, document);
  return (
    <div key={position}>
      {formatMoney(amount)} {isDrawn ? 'taken off obligation' : 'to'}{' '}
      <Link inText to={{ to: 'balance', id }}>
        {isDrawn ? document : accountOf(charge)}
      </Link>
      {documentId && (
        <>
          ,{' '}
          <Link inText to={{ to: 'balance', id: documentId }}>
            {document}
          </Link>
        </>
      )}
    </div>
  );
}

function PaymentPanel({ voucher }: { voucher: File }): ReactElement {
  const { payment, paymentStatus, payableState, checks, schedule, supplements } = voucher;
  const charges = voucher.state === 'canceled' ? [] : voucher.charges;
  const interest = payment && describeInterest(payment, schedule?.dueOn ?? '');
  const advice = payment?.payableId && (
    <PrintAction query={remittanceAdvice} input={{ payableIds: [payment.payableId] }}>
      Remittance advice
    </PrintAction>
  );
  return (
    <Panel title="Charges and payment" actions={advice}>
      {charges.length === 0 && <Hint>Nothing is charged.</Hint>}
      <Facts
        items={[
          ['Charged', charges.length > 0 && charges.map(chargeLine)],
          [
            'Owed because of',
            supplements && (
              <Link key="late" to={{ to: 'voucher', id: supplements }}>
                The voucher that was paid late
              </Link>
            ),
          ],
          ['Payment status', paymentStatus && PAYMENT_STATUSES[paymentStatus]],
          ['To be paid', voucher.payOn && formatDate(voucher.payOn)],
          [
            'Payment',
            payment?.payableId && payableState && (
              <Link key="payment" to={{ to: 'payment', id: payment.payableId }}>
                {payment.payableId}, {PAYABLE_STATES[payableState].toLowerCase()}
              </Link>
            ),
          ],
          ['Credits applied', unlessNone(payment?.credit)],
          ['Discount taken', unlessNone(payment?.discount)],
          ['Discount lost', unlessNone(payment?.discountLost)],
          [
            'Late interest',
            interest && (
              <span key="interest" title={payment?.rate?.source}>
                {interest}
              </span>
            ),
          ],
          ['Tax withheld', unlessNone(payment?.withheld)],
          ['Offset from the payment', unlessNone(voucher.offset)],
          [
            'Checks',
            checks.length > 0 &&
              checks.map((check) => (
                <div key={check.number}>
                  {check.isDeposit ? 'Direct deposit' : 'Check'} {check.number} of {formatDate(check.on)},{' '}
                  {formatMoney(check.amount)}. {describeCheckState(check)}
                </div>
              )),
          ],
        ]}
      />
    </Panel>
  );
}

export function VoucherPage({ link }: ScreenProps): ReactElement {
  const voucher = useQuery(voucherFile, { id: link.id ?? '' });
  if (!voucher) return <Absent record={voucher} noun="voucher" />;
  const { id, header, note, vendorName, vendorKey, items } = voucher;
  const subtitle = (
    <>
      {vendorKey && (
        <>
          <Link inText to={{ to: 'vendor', id: header.vendor }}>
            {vendorName}
          </Link>{' '}
          ·{' '}
        </>
      )}
      <Link inText to={{ to: 'batch', id: voucher.batchId }}>
        Batch {voucher.batchName}
      </Link>{' '}
      <Tag tone={toneOfVoucher(voucher)}>{standingOfVoucher(voucher)}</Tag>
    </>
  );
  const print = (
    <PrintAction query={voucherPrintout} input={{ id }}>
      Print the voucher
    </PrintAction>
  );
  return (
    <Page
      title={`Voucher ${voucher.name}${vendorKey && `, ${formatMoney(voucher.net)}`}`}
      subtitle={subtitle}
      actions={print}
    >
      <Group gap="xs">
        <VoucherActions voucher={voucher} />
      </Group>
      {note && <Notice tone="warn">{note}</Notice>}
      {header.isSpecial === 'Y' && <Notice tone="info">{SPECIAL_HANDLING}</Notice>}
      {voucher.failures.map((found) => (
        <FailureNotice key={`${found.code} ${found.field} ${found.line}`} found={found} />
      ))}
      <Columns>
        <Panel title="Document">
          <Facts items={factsOfVoucher(voucher)} />
        </Panel>
        <PaymentPanel voucher={voucher} />
      </Columns>
      <Panel title="Lines as keyed">
        <DataTable
          inset
          title="Funding lines"
          items={voucher.titledLines}
          columns={LINE_COLUMNS}
          empty="None."
        />
        {items.length > 0 && (
          <DataTable inset title="Item lines" items={items} columns={ITEM_COLUMNS} empty="None." />
        )}
      </Panel>
      <Panel title="Ledger entries">
        <DataTable
          inset
          title="Ledger entries"
          items={voucher.entries}
          columns={JOURNAL_COLUMNS}
          empty="Nothing is posted until the batch is released."
        />
      </Panel>
      <History notes={voucher.history} />
    </Page>
  );
}
