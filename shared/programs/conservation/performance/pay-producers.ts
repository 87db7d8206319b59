import type { Work } from '../../../kernel/commands/definitions.ts';
import { type Step, step } from '../../../kernel/explanation.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { decimal, NO_MONEY, notBelowZero } from '../../../kernel/money.ts';
import { type FieldPath, refusalText, refuse } from '../../../kernel/refusal.ts';
import { type GrossLine, type Line, lineIdOf } from '../../../payments/lines.ts';
import { loadLinesOf } from '../../../payments/process/submit-lines.ts';
import { isLimitReason } from '../../../payments/reasons.ts';
import { loadNames } from '../../../producers/names.ts';
import type { Agreement, Payee, PracticeForm } from '../agreements/records.ts';
import { earnedOn } from '../agreements/standing.ts';
import { submitEarnings } from '../agreements/submit.ts';
import { agreementLink } from '../links.ts';
import { fundHeldBy } from '../setup/fund-codes.ts';
import { CONSERVATION_PROGRAMS } from '../setup/programs.ts';

function explanationOf(form: PracticeForm, { earned }: Payee): Step[] {
  return [
    step(`Approved for practice ${form.code}`, form.final?.approved ?? form.amount, 'dollars'),
    step('Extent performed', form.extentPerformed, 'number'),
    step('Earned, as certified on the CCC-1245', earnedOn(form), 'dollars'),
    step("This payee's part", earned, 'dollars'),
  ];
}

/** A line holds all that its payee has earned on the form, so the process pays or recovers only the difference. */
export function practiceLineOf(agreement: Agreement, form: PracticeForm, payee: Payee): GrossLine {
  const { fiscalYear, accountingCode } = fundHeldBy(agreement.county, form.fund);
  return {
    county: agreement.county,
    year: form.year,
    program: CONSERVATION_PROGRAMS[agreement.program].paidAs,
    payeeId: payee.payeeId,
    ...present(form.paidAs, "the form's reference"),
    gross: payee.earned,
    programReductions: [],
    explanation: explanationOf(form, payee),
    approvedOn: form.issuedOn,
    source: agreementLink(agreement.id),
    prefundedBy: { fiscalYear, accountingCode },
  };
}

async function refuseShortPayment(
  work: Work,
  line: Line,
  was: Payee | undefined,
  field: FieldPath,
): Promise<never> {
  const cut = line.reductions.find(({ amount }) => amount !== NO_MONEY);
  const nameOf = await loadNames(work, [line.payeeId, cut?.producerId ?? line.payeeId]);
  if (line.problem || !cut) {
    const why = line.problem ? refusalText(line.problem) : '';
    refuse({ field, message: `${nameOf(line.payeeId)} cannot be paid. ${why}`, link: line.problem?.link });
  }
  const payable = notBelowZero(decimal(line.earned).minus(was?.earned ?? 0));
  const whose = cut.producerId === line.payeeId ? '' : `${nameOf(cut.producerId)}: `;
  return refuse({
    field,
    message: `${nameOf(line.payeeId)} can be paid only ${formatMoney(payable)} of this for ${line.year}. ${whose}${cut.detail}`,
    cure: isLimitReason(cut.code) ? 'Enter no more than that.' : 'Correct their file, then save again.',
    link: { to: 'producer', id: cut.producerId, year: line.year },
  });
}

/** What is paid must equal what is earned (2-CONSV par. 601 F), so a payment that would be cut refuses the entry. */
export async function payProducers(
  work: Work,
  agreement: Agreement,
  before: PracticeForm,
  after: PracticeForm,
): Promise<void> {
  const existing = await loadLinesOf(
    work,
    after.payees.map(({ payeeId }) => payeeId),
  );
  const changes = after.payees
    .map((payee, position) => ({
      payee,
      position,
      was: before.payees[position],
      gross: practiceLineOf(agreement, after, payee),
    }))
    .filter(({ payee, gross }) => payee.earned !== NO_MONEY || existing.has(lineIdOf(gross)));
  const results = await submitEarnings(
    work,
    changes.map(({ gross }) => gross),
    existing,
    'Performance was recorded',
  );
  for (const [index, { payee, position, was }] of changes.entries()) {
    const line = present(results[index], 'the payment line');
    if (decimal(payee.earned).lte(was?.earned ?? 0) || (!line.problem && line.earned === payee.earned))
      continue;
    await refuseShortPayment(
      work,
      line,
      was,
      after.payees.length > 1 ? ['payees', position, 'change'] : ['change'],
    );
  }
}
