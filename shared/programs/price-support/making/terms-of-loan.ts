import type { View } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { type Decimal, sum } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { assessmentOn, overridden, serviceFee } from '../arithmetic/deductions.ts';
import { sumOf } from '../arithmetic/rounding.ts';
import type { Sheet } from '../arithmetic/sheet.ts';
import type { Loan } from '../model/loan.ts';
import { type Parties, resolveParties } from '../model/parties.ts';
import { quantityIn } from '../model/position.ts';
import { requireFreeReceipts } from '../model/receipt-use.ts';
import { findLookalikes, type Lookalike, productionOfLoan } from '../model/same-production.ts';
import { warnOfProduction } from '../views/production.ts';
import {
  checkKindOfLoan,
  checkRepledge,
  checkRequest,
  loadRepledged,
  maturityOf,
  requireNeverPledged,
} from './checks.ts';
import { type Priced, priceCollateral } from './price.ts';

export interface LoanTerms {
  readonly priced: readonly Priced[];
  readonly parties: Parties;
  readonly maturesOn: BusinessDate;
  readonly quantity: Decimal;
  readonly amount: Decimal;
  readonly fee: Decimal;
  readonly assessment: Decimal;
  /** Assessments and unpaid receiving charges, which are owed to others. */
  readonly withheld: Decimal;
  readonly proceeds: Decimal;
  readonly lookalikes: readonly Lookalike[];
}

/** What an application comes to if it is approved on this day. A storage deduction follows the day (PS-08). */
export async function termsOf(view: View, sheet: Sheet, loan: Loan, on: BusinessDate): Promise<LoanTerms> {
  const { application } = loan;
  checkRequest(view, sheet, application);
  checkKindOfLoan(application);
  const repledged = await loadRepledged(view, application);
  const maturesOn = maturityOf(sheet, application, on, repledged);
  const priced = priceCollateral(sheet, application, { on, maturesOn });
  const lots = priced.map(({ lot }) => lot);
  const quantity = quantityIn(lots);
  await requireFreeReceipts(
    view,
    lots.flatMap(({ receipt }) => receipt ?? []),
    loan.id,
  );
  if (repledged) await checkRepledge(view, loan, repledged, quantity);
  else await requireNeverPledged(view, loan);
  const parties = resolveParties(application.parties, quantity);
  await warnOfProduction(view, sheet, { ...application, id: loan.id, parties }, quantity);
  const lookalikes = (await findLookalikes(view, productionOfLoan(loan, lots))).filter(
    ({ id }) => id !== repledged?.id,
  );
  for (const { message } of lookalikes) sheet.warn(message);

  const gross = sumOf(priced, (one) => one.gross);
  const amount = sheet.show(
    'Loan amount',
    sumOf(priced, (one) => one.amount),
    'dollars',
    'All the lots',
  );
  const fee = overridden(sheet, 'Service fee', serviceFee(sheet, gross, lots.length), application.fee);
  const assessment = overridden(
    sheet,
    'Assessment',
    assessmentOn(sheet, application, 'disbursement', quantity, gross),
    application.assessment,
  );
  const unpaid = sumOf(lots, ({ receipt }) => receipt?.unpaidCharges ?? '0');
  if (unpaid.gt(0)) sheet.show('Unpaid receiving charges', unpaid, 'dollars', 'From the receipts');
  const deductions = [fee, assessment, unpaid].filter((one) => one.gt(0));
  const proceeds = amount.minus(sum(deductions));
  if (proceeds.lt(0)) refuse({ field: ['fee'], message: 'The deductions are more than the loan.' });
  if (proceeds.lt(sumOf(application.lienholders, (one) => one.amount ?? '0'))) {
    refuse({
      field: ['lienholders'],
      message: `Lienholders are to get more than the ${formatMoney(proceeds)} of proceeds.`,
    });
  }
  sheet.show('Proceeds', proceeds, 'dollars', [amount, ...deductions].map(formatMoney).join(' − '));
  return {
    priced,
    parties,
    maturesOn,
    quantity,
    amount,
    fee,
    assessment,
    withheld: assessment.plus(unpaid),
    proceeds,
    lookalikes,
  };
}
