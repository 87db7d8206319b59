import type { View, Work } from '../../kernel/commands/definitions.ts';
import { disbursementHolds } from '../../office/disbursement-hold.ts';
import { FundsBook } from '../funds.ts';
import { post, transfer } from '../ledger/journal.ts';
import { PAYABLE_KINDS } from '../payable-kinds.ts';
import { cancelPayable, isUnsigned, type Payable } from '../payables.ts';
import { isCash } from '../splits/split.ts';
import { loadDisbursements, recallPayment } from './recall.ts';
import { awaitsReissue } from './records.ts';

/** Signing it collected no debt, withheld no tax and used up no assignment on file. */
function isAllCash({ kind, splits }: Payable): boolean {
  const { isAssignable } = PAYABLE_KINDS[kind];
  return splits.every((split) => isCash(split) && (split.kind === 'payee' || !isAssignable));
}

/**
 * None of its money has left: it is unsigned, or not yet released, or every check of it came back. A center
 * that was restored may have forgotten a release, so during a hold a signed payment counts as sent.
 */
export async function isUnsent(view: View, payable: Payable): Promise<boolean> {
  if (!payable.signed) return isUnsigned(payable);
  if (!isAllCash(payable) || (await view.get(disbursementHolds, payable.county))) return false;
  if (!payable.paidOn) return true;
  if (PAYABLE_KINDS[payable.kind].taxForm || payable.interestId) return false;
  const issued = (await loadDisbursements(view, [payable])).get(payable.id) ?? [];
  return issued.filter(({ reissuedAs }) => !reissuedAs).every(awaitsReissue);
}

/** For a payable that `isUnsent`, draws on no allotment and pays no payment line (12-PS par. 1118). */
export async function cancelUnsent(work: Work, payable: Payable, reason: string): Promise<void> {
  if (payable.paidOn) return recallPayment(work, payable, reason);
  const { id, county, payeeId, kind, amount, signed } = payable;
  if (signed) {
    const about = {
      county,
      memo: 'Canceled before release',
      source: { to: 'payment', id },
      partyId: payeeId,
    };
    post(work, about, transfer('payables', PAYABLE_KINDS[kind].debit, amount));
  }
  cancelPayable(work, new FundsBook(), { ...payable, state: 'submitted', signed: null, splits: [] });
}
