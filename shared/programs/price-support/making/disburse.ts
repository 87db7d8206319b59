import { positiveMoney } from '../../../finance/inputs.ts';
import { formatDate, formatMoney } from '../../../kernel/format.ts';
import { type Decimal, decimal, lesser, notBelowZero, sum, toMoney, totalOf } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { money } from '../../../kernel/schemas.ts';
import { newLayer } from '../arithmetic/interest.ts';
import { round, spread } from '../arithmetic/rounding.ts';
import { datedEntry, defineLoanAction, type Situation } from '../model/action.ts';
import { requireAcreageReports, requireEligible } from '../model/benefits.ts';
import { interestSinceDisbursement, withoutInterest } from '../model/debts.ts';
import { loadLoans } from '../model/loan.ts';
import { paperNumber, requireUnusedNumber } from '../model/numbers.ts';
import { paperChecks, requireOneCheckEach, requireUnrecorded } from '../model/paper-checks.ts';
import { divideAmong, type Parties, type Party, partiesByWeight, requireOnFile } from '../model/parties.ts';
import { namesOf, otherProduction, requireOtherProduction } from '../model/same-production.ts';
import { type Effects, effects, entryOf, type LoanPayment, type PaperCheck } from '../model/transaction.ts';
import { checkLiens } from './checks.ts';
import { disbursed, type Priced } from './price.ts';
import { type LoanTerms, termsOf } from './terms-of-loan.ts';

export function proceedsFor(parties: readonly Party[], amount: Decimal, reason: string): LoanPayment[] {
  return divideAmong(parties, amount).map((part) => ({ ...part, kind: 'commodityLoan', reason }));
}

export async function requireMoreMayBeLent({ view, loan, position, on }: Situation): Promise<void> {
  if (on > position.maturesOn) refuse({ field: ['on'], message: 'Nothing more is lent after maturity.' });
  await requireEligible(view, loan.year, loan.parties);
}

async function approved({ view, sheet, loan, on }: Situation): Promise<LoanTerms> {
  await requireOnFile(view, loan.application.parties);
  const terms = await termsOf(view, sheet, loan, on);
  checkLiens(loan.application, on);
  return terms;
}

function opening(
  { sheet, loan, on }: Situation,
  { maturesOn, quantity, assessment, lookalikes }: LoanTerms,
  priced: readonly Priced[],
): Partial<Effects> {
  const { type, isEar, needsSpotCheck } = loan.application;
  const rate = sheet.interestRate(on);
  return {
    change: { type, isEar, needsSpotCheck, maturesOn, lots: priced.map((one) => disbursed(one, on, rate)) },
    isAssessed: assessment.gt(0),
    pledged: quantity.toFixed(),
    advanced: toMoney(sum(priced.map(({ amount }) => amount))),
    facts: [
      ['Matures', formatDate(maturesOn)],
      ['Other production than', namesOf(lookalikes)],
    ],
  };
}

/** The committee or its delegate approves. The proceeds are then certified and signed like any payment. */
export const disburseLoan = defineLoanAction({
  name: 'loans.disburse',
  title: 'Approve and disburse',
  roles: ['director'],
  needs: 'draft',
  input: datedEntry.extend(otherProduction.shape),
  async plan(situation, word) {
    const { view, loan, on } = situation;
    const terms = await approved(situation);
    const { parties, fee, withheld, proceeds } = terms;
    await requireEligible(view, loan.year, parties);
    await requireAcreageReports(view, loan.year, loan.application.farms);
    const payments = proceedsFor(parties, proceeds, 'Proceeds of a commodity loan');
    const entry = entryOf({}, { feeIncome: fee, assessmentsOwed: withheld });
    return {
      effects: effects('made', on, { ...opening(situation, terms, terms.priced), entry, payments }),
      fixes: { parties },
      follow: async () => requireOtherProduction(terms.lookalikes, word),
    };
  },
});

/** What each producer was paid fixes their share (12-PS par. 372). */
function partiesPaid(parties: Parties, checks: readonly PaperCheck[]): Parties {
  requireOneCheckEach(parties, checks);
  const weigh = ({ producerId }: Party): Party => ({
    producerId,
    share: totalOf(checks.filter((check) => check.producerId === producerId)),
  });
  const [contact, ...others] = parties;
  return partiesByWeight([weigh(contact), ...others.map(weigh)]);
}

/** Less was lent than could have been, so the rates come down to match and nothing more is paid. */
function loweredTo(priced: readonly Priced[], total: Decimal): Priced[] {
  const amounts = spread(
    total,
    priced.map(({ amount }) => amount),
  );
  return priced.map((one, place) => {
    const amount = decimal(amounts[place] ?? 0);
    return amount.eq(one.amount)
      ? one
      : { ...one, amount, lot: { ...one.lot, rate: round(amount.dividedBy(one.lot.quantity), 4).toFixed() } };
  });
}

/** PS-13. The money has gone, so eligibility does not stop its being recorded. */
export const recordPaperLoan = defineLoanAction({
  name: 'loans.recordPaper',
  title: 'Record as made on paper',
  needs: 'draft',
  input: datedEntry.extend({
    number: paperNumber,
    amount: positiveMoney,
    fee: money,
    assessment: money,
    checks: paperChecks,
    ...otherProduction.shape,
  }),
  async plan(situation, { number, amount, fee, assessment, checks, ...word }) {
    const { view, sheet, loan, on } = situation;
    requireUnusedNumber(await loadLoans(view), loan.year, number);
    await requireUnrecorded(view, checks);
    const paid = decimal(totalOf(checks));
    // PS-V9.
    if (!paid.plus(fee).plus(assessment).eq(amount)) {
      refuse({
        field: ['amount'],
        message: `The checks and deductions come to ${formatMoney(paid.plus(fee).plus(assessment))}.`,
      });
    }
    const terms = await approved(situation);
    const lent = sheet.show('Lent on paper', amount, 'dollars', 'As entered');
    const over = notBelowZero(lent.minus(terms.amount));
    const made = opening(situation, terms, loweredTo(terms.priced, lesser(lent, terms.amount)));
    const interest = interestSinceDisbursement(sheet, [newLayer(over, on, sheet.interestRate(on))]);
    return {
      fixes: { number, parties: partiesPaid(terms.parties, checks) },
      follow: async () => requireOtherProduction(terms.lookalikes, word),
      effects: effects('made', on, {
        ...made,
        isOnPaper: true,
        paidOnPaper: checks,
        isAssessed: terms.withheld.minus(terms.assessment).lt(assessment),
        entry: entryOf({}, { feeIncome: decimal(fee), assessmentsOwed: decimal(assessment) }),
        debts: [
          {
            kind: 'overdisbursement',
            amount: toMoney(over),
            reason: 'More was lent on paper than the loan comes to',
            interest,
          },
          {
            kind: 'fee',
            amount: toMoney(notBelowZero(terms.fee.minus(fee))),
            reason: 'Too little service fee was taken (MISCINC)',
            interest: withoutInterest(on),
          },
        ],
        facts: [
          ...(made.facts ?? []),
          ['Checks', checks.map((check) => `${check.checkNumber}, ${formatMoney(check.amount)}`).join('; ')],
        ],
      }),
    };
  },
});
