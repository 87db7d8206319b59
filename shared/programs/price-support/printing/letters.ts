import { acreageReports, sharersIn } from '../../../farms/acreage/records.ts';
import { addressBlock } from '../../../finance/payees/addressee.ts';
import { printoutOf } from '../../../finance/printout.ts';
import { sortBy } from '../../../kernel/collections.ts';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { formatDate, formatMoney, formatNumber } from '../../../kernel/format.ts';
import { keyOf, prefixOf } from '../../../kernel/ids.ts';
import { present } from '../../../kernel/invariant.ts';
import { loadProducers, printedName } from '../../../producers/names.ts';
import type { Producer } from '../../../producers/records.ts';
import type { Section } from '../../../reports/grid.ts';
import { nameOfCrop, unitOf } from '../commodities.ts';
import { isRecourse } from '../model/application.ts';
import { loans, nameOfLoan } from '../model/loan.ts';
import { loadPlantings } from '../views/production.ts';
import { type LoanRow, loanRows } from '../views/rows.ts';

const CLOSING = `\n${'_'.repeat(36)}\nFor the county committee`;

function letter(view: View, to: Producer, title: string, paragraphs: readonly string[]): Section {
  return {
    startsPage: true,
    title,
    text: [formatDate(view.today), addressBlock(to), ...paragraphs, CLOSING].join('\n\n'),
  };
}

function subjectOf(loan: LoanRow): string {
  return `${nameOfLoan(loan).replace('Loan', 'loan')} on ${loan.year} ${nameOfCrop(loan.application)}`;
}

function choicesAtMaturity({ application, position }: LoanRow): string {
  if (isRecourse(application)) return 'This is a recourse loan, so it must be repaid with interest by then.';
  const repay = 'By then you may repay it with interest, or at the market price if that is lower.';
  return position.type === 'warehouse'
    ? `${repay} If you do neither, CCC takes title to the receipts on the next day. Storage must be paid through maturity.`
    : `${repay} Or tell us that you will deliver the commodity to CCC, and we will send instructions. Do not move or sell any of it without a marketing authorization.`;
}

async function withContacts(view: View, loanIds: readonly string[]): Promise<[LoanRow, Producer][]> {
  const rows = await loanRows(view, [
    ...(
      await view.getMany(
        loans,
        loanIds.map((id) => keyOf(view.county, id)),
      )
    ).values(),
  ]);
  const known = await loadProducers(
    view,
    rows.map(({ parties }) => parties[0].producerId),
  );
  return sortBy(rows, ({ contactName }) => contactName).map((loan) => [
    loan,
    present(known.get(loan.parties[0].producerId), 'the contact producer'),
  ]);
}

/** 12-PS par. 1463, 1489.5. */
export const maturityLetters = defineQuery(
  'loans.maturityLetters',
  async (view, { loanIds }: { loanIds: readonly string[] }) => {
    const sections = (await withContacts(view, loanIds)).map(([loan, contact]) => {
      const { maturesOn } = loan.position;
      const isPast = maturesOn < view.today;
      return letter(view, contact, 'Notice of maturity', [
        `Your ${subjectOf(loan)} ${isPast ? 'matured' : 'matures'} on ${formatDate(maturesOn)}. ${formatNumber(loan.quantity)} ${unitOf(loan.application)} and ${formatMoney(loan.principal)} of principal are outstanding.`,
        isPast ? 'Please get in touch with this office at once to settle it.' : choicesAtMaturity(loan),
        'Call us for the amount due on any day.',
      ]);
    });
    return printoutOf(view, 'Your commodity loan', '', sections);
  },
);

/** The letter that goes with a call, a demand or a delivery notice. */
export const demandLetter = defineQuery(
  'loans.demandLetter',
  async (view, { loanId, transactionId }: { loanId: string; transactionId: string }) => {
    const [loan, contact] = present((await withContacts(view, [loanId]))[0], 'the loan');
    const { type, facts, on } = present(
      loan.transactions.find(({ id }) => id === transactionId),
      'the transaction',
    );
    const title = type === 'called' ? 'Notice that your loan is called' : (facts[0]?.[1] ?? '');
    const details = facts
      .filter(([label]) => label !== 'Decided by' && label !== 'Notice')
      .map(([label, value]) => `${label}: ${value}`);
    const section = letter({ ...view, today: on }, contact, title, [
      type === 'called'
        ? `Your ${subjectOf(loan)} is called, and must be repaid by its new maturity.`
        : `Your ${subjectOf(loan)} must be repaid or delivered by the day below.`,
      details.join('\n'),
      'Whatever is unpaid after that will be recorded as a claim against you, and may be taken out of any payment due to you.',
    ]);
    return printoutOf(view, title, '', [section]);
  },
);

/** To everyone who reported a loan commodity in the year before. */
export const ldpReminders = defineQuery('ldps.reminders', async (view, { year }: { year: number }) => {
  const reports = await view.scan(acreageReports, { prefix: prefixOf(view.county, year - 1) });
  const plantings = await loadPlantings(view, year - 1, reports.flatMap(sharersIn));
  const growers = await loadProducers(
    view,
    plantings.map(({ producerId }) => producerId),
  );
  const sections = sortBy(growers.values(), printedName).map((grower) =>
    letter(view, grower, `Loan deficiency payments for ${year}`, [
      `You grew a crop in ${year - 1} that may earn a loan deficiency payment.`,
      `To keep that choice for your ${year} crops, sign page 1 of form CCC-633 EZ and return it before you lose beneficial interest in them, as by a sale or delivery. It covers all your crops and counties, and does not stop you from taking a loan instead.`,
    ]),
  );
  return printoutOf(
    view,
    'CCC-633 EZ reminders',
    '',
    sections.length > 0 ? sections : [{ text: `Nobody reported a loan commodity for ${year - 1}.` }],
  );
});
