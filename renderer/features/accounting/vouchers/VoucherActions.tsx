import type { ReactElement } from 'react';
import { awaitsOverride } from '#shared/accounting/batches/override';
import { withdrawPayment } from '#shared/accounting/paying/run';
import { adjustableIn, adjustCharge } from '#shared/accounting/vouchers/adjust';
import { canBeCanceled, datesOf, liftHold, rescheduleVoucher } from '#shared/accounting/vouchers/changes';
import { recordManualPayment } from '#shared/accounting/vouchers/payment-status';
import type { VoucherRow } from '#shared/accounting/vouchers/queries';
import { awaitsPayment } from '#shared/accounting/vouchers/records';
import { CommandAction, perform } from '../../../ui/commands.tsx';
import { FormAction } from '../../../ui/form/FormAction.tsx';
import { itemsForm, overrideForm } from '../batches/forms.ts';
import {
  cancelForm,
  datesForm,
  holdForm,
  returnForm,
  startAdjustment,
  startManualPayment,
  statusForm,
  stopForm,
} from './forms.ts';

function UnpaidActions({ voucher }: { voucher: VoucherRow }): ReactElement {
  const { id: voucherId, state } = voucher;
  const about = { input: { voucherId }, subject: voucher.name };
  return (
    <>
      {state === 'held' && (
        <CommandAction
          command={liftHold}
          variant="filled"
          onClick={() => perform(liftHold, { voucherId }, 'An approver now reschedules it.')}
        >
          Lift the hold
        </CommandAction>
      )}
      {state === 'transitional' && (
        <CommandAction
          command={rescheduleVoucher}
          variant="filled"
          onClick={() => perform(rescheduleVoucher, { voucherId }, 'Rescheduled.')}
        >
          Reschedule
        </CommandAction>
      )}
      {state !== 'held' && <FormAction form={holdForm} {...about} label="Hold" />}
      <FormAction
        form={datesForm}
        input={{ voucherId, before: datesOf(voucher), after: datesOf(voucher) }}
        label="Change dates"
      />
      {state === 'approved' && (
        <>
          <CommandAction command={recordManualPayment} onClick={() => startManualPayment(voucher)}>
            Paid by hand
          </CommandAction>
          <FormAction form={statusForm} {...about} label="Payment status" />
        </>
      )}
    </>
  );
}

/** Only what the voucher's status allows is offered. */
export function VoucherActions({ voucher }: { voucher: VoucherRow }): ReactElement {
  const { id: voucherId, stamp, items, payment, payableState } = voucher;
  const check = payment?.state === 'paid' ? voucher.checks.at(-1) : undefined;
  const payableId = payableState === 'submitted' || payableState === 'certified' ? payment?.payableId : null;
  return (
    <>
      {voucher.isBeingKeyed && (
        <FormAction form={itemsForm} input={{ voucherId, stamp, items }} label="Item lines" />
      )}
      {awaitsOverride(voucher) && (
        <FormAction
          form={overrideForm}
          input={{ voucherId, stamp }}
          label="Override"
          subject={voucher.name}
        />
      )}
      {awaitsPayment(voucher) && <UnpaidActions voucher={voucher} />}
      {canBeCanceled(voucher) && (
        <FormAction
          form={cancelForm}
          input={{ voucherId }}
          subject={voucher.name}
          label="Cancel the voucher"
        />
      )}
      {payableId && (
        <CommandAction
          command={withdrawPayment}
          onClick={() => perform(withdrawPayment, { payableId }, 'Withdrawn. Its vouchers are unpaid again.')}
        >
          Withdraw the payment
        </CommandAction>
      )}
      {check?.state === 'issued' && (
        <FormAction
          form={stopForm}
          input={{ checkNumber: check.number, amount: check.amount }}
          label="Stop the check"
        />
      )}
      {check && ['issued', 'void', 'canceled', 'returned'].includes(check.state) && (
        <FormAction
          form={returnForm}
          input={{ checkNumber: check.number, voucherId }}
          label={check.isDeposit ? 'Deposit came back' : 'Check came back'}
        />
      )}
      {adjustableIn(voucher).size > 0 && (
        <CommandAction command={adjustCharge} onClick={() => startAdjustment(voucher)}>
          Move a charge
        </CommandAction>
      )}
    </>
  );
}
