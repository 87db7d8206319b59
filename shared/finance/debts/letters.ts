import { z } from 'zod';
import { defineCommand, defineQuery, type Work } from '../../kernel/commands/definitions.ts';
import { addDays, type BusinessDate } from '../../kernel/dates.ts';
import { formatDate, formatMoney, formatPercent } from '../../kernel/format.ts';
import { present } from '../../kernel/invariant.ts';
import { decimal, toMoney } from '../../kernel/money.ts';
import type { Figure } from '../../kernel/parameters.ts';
import { attempt } from '../../kernel/refusal.ts';
import { listOf, recordId } from '../../kernel/schemas.ts';
import { officeHeading } from '../../office/offices.ts';
import { loadProducers } from '../../producers/names.ts';
import type { Producer } from '../../producers/records.ts';
import type { Printout, Section } from '../../reports/grid.ts';
import { officeBanks, payerBlock } from '../disbursement/office-bank.ts';
import { formatRate } from '../interest/format-rate.ts';
import { latePaymentRate } from '../interest/late-payment-rate.ts';
import { loadRates, type RateOn } from '../interest/rates.ts';
import { FIGURES, type Figures, loadFigures } from '../parameters.ts';
import { addressBlock } from '../payees/addressee.ts';
import { type DebtTerms, type Receivable, receivables } from '../receivables.ts';
import { revise } from './revise.ts';
import { LETTER_TITLES, letterDue } from './stages.ts';
import { payoffOf } from './standing.ts';

function rateOf({ establishedOn, ownInterest, programRate }: Receivable, rateOn: RateOn): Figure {
  return ownInterest?.rate ?? programRate ?? latePaymentRate(rateOn, establishedOn);
}

/** The terms of a debt whose debtor is told of it on this day. */
export function termsFor(rate: Figure, notifiedOn: BusinessDate, figures: Figures): DebtTerms {
  const dueOn = addDays(notifiedOn, figures.days(FIGURES.waiverDays));
  const penalty = {
    rate: figures.of(FIGURES.penaltyRate).value,
    from: addDays(dueOn, figures.days(FIGURES.penaltyDays)),
  };
  return {
    notifiedOn,
    dueOn,
    rate,
    yearDays: figures.days(FIGURES.debtYearDays),
    penalty: figures.days(FIGURES.chargesPenalty) === 0 ? null : penalty,
  };
}

/** Dates a debt's next letter today, if one is due. Without an interest rate it refuses, and writes nothing. */
export function sendNextLetter(work: Work, debt: Receivable, rateOn: RateOn, figures: Figures): void {
  const title = debt.county === work.county && letterDue(debt, work.today, figures);
  if (!title) return;
  const notified = { ...debt, terms: debt.terms ?? termsFor(rateOf(debt, rateOn), work.today, figures) };
  const letter = { on: work.today, amount: toMoney(payoffOf(notified, work.today)) };
  revise(work, debt, { ...notified, letters: [...debt.letters, letter] }, `${title} sent`);
}

/**
 * Dates each debt's next letter today. One that has no letter due, as when a colleague sent it, is left
 * alone.
 */
export const sendLetters = defineCommand({
  name: 'debts.sendLetters',
  title: 'Send debt letters',
  roles: ['clerk'],
  input: z.object({ debtIds: listOf(recordId) }),
  async run(work, { debtIds }) {
    const figures = await loadFigures(work);
    const rateOn = await loadRates(work);
    for (const debt of (await work.getMany(receivables, debtIds)).values()) {
      const sent = attempt(() => sendNextLetter(work, debt, rateOn, figures));
      if ('refusal' in sent) work.setAside(sent.refusal, { debtIds: [debt.id] });
    }
  },
});

export function describeRate({ rate }: Pick<DebtTerms, 'rate'>): string {
  return formatRate(rate, ' a year');
}

function interestSentence({ disbursedOn, establishedOn, ownInterest }: Receivable, terms: DebtTerms): string {
  if (decimal(terms.rate.value).isZero()) return 'It bears no interest.';
  if (ownInterest) return `Interest at ${describeRate(terms)} runs from ${formatDate(ownInterest.from)}.`;
  return disbursedOn
    ? `Because of the county committee's finding, interest at ${describeRate(terms)} runs from ${formatDate(disbursedOn)}, when you were paid.`
    : `No interest is charged on what is paid by ${formatDate(terms.dueOn)}. On the rest, interest at ${describeRate(terms)} runs from ${formatDate(establishedOn)}.`;
}

function interestParagraph(debt: Receivable, terms: DebtTerms): string {
  const interest = interestSentence(debt, terms);
  const { penalty } = terms;
  return penalty
    ? `${interest} A penalty of ${formatPercent(penalty.rate)} a year is added from ${formatDate(penalty.from)}.`
    : interest;
}

const NEXT_STEPS = [
  'If you cannot pay it all at once, ask us about paying in installments.',
  'If it stays unpaid, it will be recorded as a claim against you.',
  'This is our last letter. An unpaid debt becomes a claim, and is then referred to the Department of the Treasury for collection.',
];

function letterSection(debt: Receivable, debtor: Producer, number: number, office: string): Section {
  const terms = present(debt.terms, "the debt's terms");
  const { on, amount } = present(debt.letters[number], 'the letter');
  const subject = `${debt.year} ${debt.program}, ${debt.reference}`;
  const paragraphs = [
    formatDate(on),
    addressBlock(debtor),
    number === 0
      ? `Our records show that you owe ${formatMoney(amount)} for ${subject}. The reason is: ${debt.reason}. Please pay it by ${formatDate(terms.dueOn)}.`
      : `We wrote on ${formatDate(terms.notifiedOn)} about your debt for ${subject} (${debt.reason}). It was due on ${formatDate(terms.dueOn)}, and ${formatMoney(amount)} is now owed. Please pay it at once.`,
    interestParagraph(debt, terms),
    `Until it is paid, we may take it out of any payment due to you, in this county or another. ${NEXT_STEPS[number]}`,
    'You may inspect and copy our records of this debt. If you believe it is wrong, you may ask the county committee to reconsider, ask for mediation, or appeal to the National Appeals Division. Write within 30 days of receiving the first notice (7 CFR parts 11 and 780).',
    `Pay at the county office or by mail, and write debt ID ${debt.id} on your check.`,
    `\n${'_'.repeat(36)}\nFor the county committee\n${office}`,
  ];
  return { startsPage: true, title: LETTER_TITLES[number], text: paragraphs.join('\n\n') };
}

/** One letter of each debt, a page each: the latest, unless `number` (from 0) names another. */
export const debtLetters = defineQuery(
  'debts.letters',
  async (view, { debtIds, number }: { debtIds: readonly string[]; number?: number }): Promise<Printout> => {
    const debts = [...(await view.getMany(receivables, debtIds)).values()].filter(({ terms }) => terms);
    const debtors = await loadProducers(
      view,
      debts.map(({ debtorId }) => debtorId),
    );
    const office = await officeHeading(view);
    const payer = await view.get(officeBanks, view.county);
    const sender = payer ? payerBlock(payer) : office;
    return {
      title: 'Notice of debt',
      office,
      subtitle: '',
      date: view.today,
      sections: debts.map((debt) =>
        letterSection(
          debt,
          present(debtors.get(debt.debtorId), 'the debtor'),
          number ?? debt.letters.length - 1,
          sender,
        ),
      ),
    };
  },
);
