import { openReceivable } from '../../../finance/debts/open.ts';
import { FundsBook } from '../../../finance/funds.ts';
import { DAYS_TO_PAY, loadFigures } from '../../../finance/parameters.ts';
import {
  cancelPayable,
  isUnsigned,
  type Payable,
  payables,
  singleRequest,
  submitPayable,
} from '../../../finance/payables.ts';
import { loadSurvivors } from '../../../finance/payees/survivors.ts';
import { receivables } from '../../../finance/receivables.ts';
import type { View, Work } from '../../../kernel/commands/definitions.ts';
import { addDays } from '../../../kernel/dates.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { present } from '../../../kernel/invariant.ts';
import { type Decimal, decimal, sum, toMoney, totalOf } from '../../../kernel/money.ts';
import { debtBasisOf, loadDebtRules } from '../../../payments/overpayments/debt-rules.ts';
import { demandBeforePaying } from '../../../payments/overpayments/demand.ts';
import { type Agreement, type PracticeForm, titleOf } from '../agreements/records.ts';
import { isLive } from '../agreements/standing.ts';
import { agreementLink } from '../links.ts';
import { fundHeldBy } from '../setup/fund-codes.ts';

export interface VendorAccount {
  /** Those that are not canceled. */
  readonly payables: readonly Payable[];
  /** Signed payments less debts. */
  readonly settled: Decimal;
}

/** What each payee of a vendor form has been sent, counting a merged record's payments as its survivor's. */
export async function loadVendorAccounts(
  view: View,
  county: string,
  form: PracticeForm,
): Promise<(payeeId: string) => VendorAccount> {
  const sent = [
    ...(
      await view.getMany(
        payables,
        form.payableIds.map((id) => keyOf(county, id)),
      )
    ).values(),
  ];
  const debts = [...(await view.getMany(receivables, form.debtIds)).values()];
  const survivorOf = await loadSurvivors(
    view,
    sent.map(({ payeeId }) => payeeId),
  );
  return (payeeId) => {
    const own = sent.filter(
      (payable) => survivorOf(payable.payeeId) === payeeId && payable.state !== 'canceled',
    );
    const owedBack = sum(
      debts.filter(({ debtorId }) => debtorId === payeeId).map(({ principal }) => principal),
    );
    return { payables: own, settled: decimal(totalOf(own.filter(({ signed }) => signed))).minus(owedBack) };
  };
}

type Payment = Pick<Payable, 'id' | 'county' | 'program' | 'year' | 'reference' | 'payeeId' | 'amount'>;

async function pay(work: Work, agreement: Agreement, form: PracticeForm, payment: Payment): Promise<void> {
  const request = singleRequest(work, {
    ...fundHeldBy(work.county, form.fund),
    ...payment,
    kind: 'contractVendor',
    origin: { reason: `Practice ${form.code} of ${titleOf(agreement)}.`, link: agreementLink(agreement.id) },
  });
  const dueDate = addDays(work.today, (await loadFigures(work)).days(DAYS_TO_PAY));
  submitPayable(work, new FundsBook(), { ...request, dueDate });
  await demandBeforePaying(work, payment.program, [payment.payeeId]);
}

async function recover(
  work: Work,
  form: PracticeForm,
  { payeeId, amount, ...about }: Payment,
): Promise<void> {
  const rules = (await loadDebtRules(work))({ ...about, payeeId, commodity: '' });
  openReceivable(work, {
    ...about,
    debtorId: payeeId,
    sourceId: form.id,
    principal: amount,
    appliedOn: null,
    basis: debtBasisOf(rules, 'EARNED_LESS'),
    reason: isLive(form) ? 'Performance was corrected downward' : 'The CCC-1245 was canceled',
  });
}

/**
 * Vendors are paid with no eligibility test, attribution or limit. As in the payment process, an unsigned
 * payable is replaced, and a signed one stands and yields the difference.
 */
export async function payVendors(
  work: Work,
  agreement: Agreement,
  before: PracticeForm,
  after: PracticeForm,
): Promise<PracticeForm> {
  const accountOf = await loadVendorAccounts(work, work.county, before);
  const { reference } = present(after.paidAs, "the form's reference");
  const about = { county: work.county, program: agreement.program, year: after.year, reference };
  const [payableIds, debtIds] = [[...before.payableIds], [...before.debtIds]];
  for (const [position, { payeeId, earned }] of after.payees.entries()) {
    if (earned === before.payees[position]?.earned) continue;
    const account = accountOf(payeeId);
    for (const payable of account.payables.filter(isUnsigned)) cancelPayable(work, new FundsBook(), payable);
    const owed = decimal(earned).minus(account.settled);
    const id = work.newId('vendor', String(position));
    const difference = { ...about, id, payeeId, amount: toMoney(owed.abs()) };
    if (owed.gt(0)) {
      await pay(work, agreement, after, difference);
      payableIds.push(id);
    } else if (owed.lt(0)) {
      await recover(work, after, difference);
      debtIds.push(id);
    }
  }
  return { ...after, payableIds, debtIds };
}
