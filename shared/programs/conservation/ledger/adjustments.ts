import { z } from 'zod';
import { defineCommand } from '../../../kernel/commands/definitions.ts';
import { NO_MONEY } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { recordId, text } from '../../../kernel/schemas.ts';
import { requireAgreement, subjectOf } from '../agreements/records.ts';
import { controlNumber, orNull, signedDollars } from '../inputs.ts';
import { spendAuthorization } from '../setup/authorizations.ts';
import { loadCountyTable, requireFund } from '../setup/county-table.ts';
import { fundCode } from '../setup/fund-codes.ts';
import { notifyState } from '../state/mail.ts';
import { requireOpenBooks } from './books.ts';
import { mapColumns } from './entries.ts';
import { postEntry } from './post.ts';

const columnChange = orNull(signedDollars).transform((amount) => amount ?? NO_MONEY);

/** A last resort. Naming an agreement posts it to the contract ledger too, in the same entry (CON-22). */
export const adjustLedger = defineCommand({
  name: 'conservation.adjustLedger',
  title: 'Make a manual adjustment',
  roles: ['clerk', 'director'],
  input: z.object({
    fund: fundCode,
    agreementId: orNull(recordId),
    controlNumber,
    allocation: columnChange,
    approved: columnChange,
    performed: columnChange,
    earned: columnChange,
    available: columnChange,
    reason: text,
    authorizationId: orNull(z.string()),
  }),
  async run(work, input) {
    const { fund, agreementId, controlNumber, reason } = input;
    const { fiscalYear } = await requireOpenBooks(work);
    requireFund(await loadCountyTable(work), fund);
    const change = mapColumns((name) => input[name]);
    if (Object.values(change).every((amount) => amount === NO_MONEY))
      refuse({ field: ['allocation'], message: 'Enter the change to at least two columns.' });
    const agreement = agreementId ? await requireAgreement(work, agreementId) : null;
    if (agreement && !agreement.funding.some((line) => line.fund === fund))
      refuse({ field: ['agreementId'], message: `This agreement was never funded from ${fund}.` });
    const authorizedBy = await spendAuthorization(work, input.authorizationId, 'adjustment');
    const about = { controlNumber, reason, authorizedBy, ...(agreement && subjectOf(agreement)) };
    await postEntry(work, { fund, type: 'adjustment', change, ...about }, ['available']);
    notifyState(work, {
      type: 'adjustment',
      fund,
      amount: change.available,
      reference: controlNumber,
      fiscalYear,
    });
  },
});
