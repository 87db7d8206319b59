import { z } from 'zod';
import { keysOf } from '../../../kernel/collections.ts';
import { defineCommand, type View } from '../../../kernel/commands/definitions.ts';
import { formatMoney } from '../../../kernel/format.ts';
import { prefixOf } from '../../../kernel/ids.ts';
import { type Decimal, decimal, roundTo, sum, toMoney } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { oneOf } from '../../../kernel/schemas.ts';
import { loadAgreements, type PracticeForm, subjectOf } from '../agreements/records.ts';
import { earnedOn } from '../agreements/standing.ts';
import { controlNumber, flag, orNull, signedCents, warn } from '../inputs.ts';
import { spendAuthorization } from '../setup/authorizations.ts';
import { loadCountyTable, requireFund } from '../setup/county-table.ts';
import { type FundCode, fundCode } from '../setup/fund-codes.ts';
import { notifyState } from '../state/mail.ts';
import { requireOpenBooks } from './books.ts';
import { ledgerEntries, posting } from './entries.ts';
import { postEntry, requireAllocation } from './post.ts';

/** An ordinary overpayment is not among them: that is a correction of performance (2-CONSV par. 311). */
export const REFUND_GROUNDS = {
  check: 'A check that expired and is not being replaced',
  claim: 'A payment on a claim',
  correction: 'Correction of an earlier refund',
} as const;

async function refundedOn(view: View, fund: FundCode, number: string): Promise<Decimal> {
  const entries = await view.scan(ledgerEntries, { prefix: prefixOf(view.county) });
  const refunds = entries.filter(
    (entry) => entry.type === 'refund' && entry.fund === fund && entry.controlNumber === number,
  );
  return sum(refunds.map(({ change }) => change.available));
}

/** What a correction has taken off a form is already back on the ledger, and a refund would free it again. */
function excessWarning(form: PracticeForm, refunded: Decimal): string | false {
  const earned = earnedOn(form);
  return (
    refunded.gt(earned) &&
    `Refunds on this CCC-1245 would come to ${formatMoney(refunded)}, and it has earned ${formatMoney(earned)}.`
  );
}

/** The agreement is untouched, and the money may only go back to the State (CON-20, CON-21). */
export const recordRefund = defineCommand({
  name: 'conservation.recordRefund',
  title: 'Record a ledger refund',
  roles: ['clerk', 'director'],
  input: z.object({
    fund: fundCode,
    controlNumber,
    ground: oneOf(keysOf(REFUND_GROUNDS)),
    /** Without interest. A correction is the right amount less what was recorded. */
    principal: signedCents,
    authorizationId: orNull(z.string()),
    acceptsWarnings: flag,
  }),
  async run(work, { fund, controlNumber, ground, principal, authorizationId, acceptsWarnings }) {
    const { fiscalYear } = await requireOpenBooks(work);
    requireFund(await loadCountyTable(work), fund);
    await requireAllocation(work, fund, ['fund']);
    const amount = roundTo(decimal(principal), '1');
    const earlier = await refundedOn(work, fund, controlNumber);
    const field = ['principal'];
    if (amount.isZero()) refuse({ field, message: 'This rounds to no dollars.' });
    if (amount.lt(0) && ground !== 'correction')
      refuse({ field, message: 'Only a correction can be negative.' });
    if (earlier.plus(amount).lt(0))
      refuse({ field, message: `Only ${formatMoney(earlier)} has been refunded on ${controlNumber}.` });
    const authorizedBy = await spendAuthorization(work, authorizationId, 'refund');
    const isNamed = (form: PracticeForm): boolean =>
      form.controlNumber === controlNumber && form.fund === fund;
    const agreement = (await loadAgreements(work)).find(({ forms }) => forms.some(isNamed));
    const form = agreement?.forms.find(isNamed);
    // CON-V19.
    const unknown = `No CCC-1245 in ${fund} has the control number ${controlNumber}.`;
    warn([form ? amount.gt(0) && excessWarning(form, earlier.plus(amount)) : unknown], acceptsWarnings);
    const about = {
      controlNumber,
      reason: REFUND_GROUNDS[ground],
      authorizedBy,
      ...(agreement && subjectOf(agreement)),
    };
    await postEntry(work, { fund, ...posting('refund', amount), ...about }, field);
    notifyState(work, {
      type: 'refund',
      fund,
      amount: toMoney(amount),
      reference: controlNumber,
      fiscalYear,
    });
  },
});
