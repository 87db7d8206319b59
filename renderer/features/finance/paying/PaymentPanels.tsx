import type { ReactElement } from 'react';

import { disbursementRegister } from '#shared/finance/disbursement/queries';
import { DISBURSEMENT_STATES, nameOfDisbursement } from '#shared/finance/disbursement/records';
import { canBeCanceledByHand, cancelOneOff } from '#shared/finance/one-off';
import { isProgramPayment } from '#shared/finance/payable-kinds';
import { isUnsigned, type Payable } from '#shared/finance/payables';
import type { PayableRow } from '#shared/finance/splits/plan';
import { describeSplit, type Split } from '#shared/finance/splits/split';
import { formatDate, formatMoney } from '#shared/kernel/format';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { Facts, Panel } from '../../../ui/layout.tsx';
import { Link } from '../../../ui/links.tsx';
import { Money, Notice } from '../../../ui/marks.tsx';
import { useQuery } from '../../../workstation/use-query.ts';
import { dueDateForm } from './forms.ts';

function summarize(split: Split, isAlone: boolean): string {
  const amount = isAlone ? '' : ` ${formatMoney(split.amount)}`;
  if (split.kind === 'assignment') {
    return `${split.name}${split.account ? ` …${split.account.lastFour}` : ''}${amount}`;
  }
  if (split.kind !== 'payee') return `${describeSplit(split).item}${amount}`;
  if (split.account) return `Account …${split.account.lastFour}${amount}`;
  return `${split.jointNames.length > 0 ? `Check with ${split.jointNames.join(' and ')}` : 'Check'}${amount}`;
}

/** All that a signature binds, short enough for a list. */
export function summarizeSplits({ splits }: Payable): string {
  return splits.map((split) => summarize(split, splits.length === 1)).join('; ');
}

export function PaymentActions({ payable }: { payable: PayableRow }): ReactElement {
  const { id: payableId, kind, state, interestId } = payable;
  return (
    <>
      {canBeCanceledByHand(payable) && isUnsigned(payable) && (
        <CommandAction
          command={cancelOneOff}
          onClick={() => perform(cancelOneOff, { payableId }, 'Canceled.')}
        >
          Cancel the payment
        </CommandAction>
      )}
      {isProgramPayment(kind) && state !== 'canceled' && !interestId && (
        <FormAction form={dueDateForm} input={{ payableId }} label="Correct the due date" />
      )}
    </>
  );
}

export function PaymentNotices({
  payable: { origin, warnings, wasSentBack, recalledOn },
}: {
  payable: PayableRow;
}): ReactElement {
  return (
    <>
      {origin && (
        <Notice tone="info">
          {origin.reason}{' '}
          {origin.link && (
            <Link inText to={origin.link}>
              Open the {origin.link.to}
            </Link>
          )}
        </Notice>
      )}
      {recalledOn && (
        <Notice tone="warn">
          Its check was canceled on {formatDate(recalledOn)}, so it paid and offset nothing.
        </Notice>
      )}
      {wasSentBack && (
        <Notice tone="warn">
          Its split or bank account changed after it was certified, so it must be certified again.
        </Notice>
      )}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
    </>
  );
}

export function PaymentSplits({ payable }: { payable: PayableRow }): ReactElement | null {
  const { id, payeeId, splits, signed, interestId } = payable;
  const issued = useQuery(disbursementRegister, { payableId: id }) ?? [];
  if (splits.length === 0) return null;
  const items = splits.map((split, position) => {
    const { item, detail } = describeSplit(split);
    const isRepeat = splits.filter(({ kind }) => kind === split.kind).length > 1;
    const value = (
      <>
        <Money
          amount={split.amount}
          why={split.kind === 'offset' ? { to: 'debt', id: split.debtId } : undefined}
        />{' '}
        · {detail}
        {issued
          .filter((one) => one.split === position)
          .map((one) => (
            <div key={one.id} className="dimmed">
              {nameOfDisbursement(one)}, {DISBURSEMENT_STATES[one.state].toLowerCase()}{' '}
              {formatDate(one.stateOn)}
            </div>
          ))}
      </>
    );
    return [isRepeat ? `${item} (part ${position + 1})` : item, value] as const;
  });
  const interest = interestId && <Link to={{ to: 'payment', id: interestId }}>Paid separately</Link>;
  const actions = signed ? (
    <Link to={{ to: 'entries', id }}>Its ledger entries</Link>
  ) : (
    <Link to={payable.payee?.link ?? { to: 'payee', id: payeeId }}>How this payee is paid</Link>
  );
  return (
    <Panel title={signed ? 'Where it goes' : 'Where it would go if signed today'} actions={actions}>
      <Facts items={[...items, ['Late interest', interest]]} />
    </Panel>
  );
}
