import { addDays } from '../../../kernel/dates.ts';
import { formatDate, formatMoney, formatNumber } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { businessDate, text } from '../../../kernel/schemas.ts';
import { earlierOf } from '../arithmetic/calendar.ts';
import { blankOr, positiveQuantity, unitRate } from '../inputs.ts';
import { datedEntry, defineLoanAction, requireFarmStored } from '../model/action.ts';
import { isRecourse } from '../model/application.ts';
import { openLots, quantityIn, unlockedIn } from '../model/position.ts';
import { effects } from '../model/transaction.ts';
import { FIGURES } from '../parameters.ts';
import { marketValue } from './value.ts';

/** PS-24. A quantity is locked once: an expired lock-in still counts against what can be locked (PS-V14). */
export const lockInRate = defineLoanAction({
  name: 'loans.lockIn',
  title: 'Lock in a repayment rate',
  input: datedEntry.extend({ quantity: positiveQuantity, value: blankOr(unitRate) }),
  plan(situation, { quantity, value: keyed }) {
    const { sheet, loan, position, on } = situation;
    if (isRecourse(loan.application)) refuse({ message: 'A recourse loan has no market repayment rate.' });
    const cutoff = addDays(position.maturesOn, -sheet.count(FIGURES.lockCutoff));
    if (on > cutoff)
      refuse({
        field: ['on'],
        message: `The last day to lock in a rate on this loan was ${formatDate(cutoff)}.`,
      });
    const free = unlockedIn(position, position.lockIns);
    if (free.lt(quantity))
      refuse({
        field: ['quantity'],
        message: `Only ${formatNumber(free)} is outstanding and has never been locked in.`,
      });
    const lot = present(openLots(position)[0], 'a lot');
    const value = marketValue(situation, lot, { value: keyed, index: null }, on).toFixed();
    const expiresOn = earlierOf(addDays(on, sheet.count(FIGURES.lockDays)), cutoff);
    return {
      effects: effects('locked', on, {
        change: { lockIns: [...position.lockIns, { on, value, quantity, used: '0', expiresOn }] },
        facts: [
          ['Quantity', formatNumber(quantity)],
          ['Repayment rate', formatMoney(value)],
          ['Holds through', formatDate(expiresOn)],
        ],
      }),
    };
  },
});

export const authorizeMarketing = defineLoanAction({
  name: 'loans.authorizeMarketing',
  title: 'Authorize marketing',
  input: datedEntry.extend({ buyer: text, quantity: positiveQuantity, expiresOn: businessDate }),
  plan(situation, { buyer, quantity, expiresOn }) {
    const { position, on } = situation;
    requireFarmStored(situation);
    const outstanding = quantityIn(position.lots);
    if (outstanding.lt(quantity))
      refuse({ field: ['quantity'], message: `Only ${formatNumber(outstanding)} is outstanding.` });
    if (expiresOn < on) refuse({ field: ['expiresOn'], message: 'It expires before it is issued.' });
    return {
      effects: effects('authorized', on, {
        change: {
          authorizations: [...position.authorizations, { on, buyer, quantity, used: '0', expiresOn }],
        },
        facts: [
          ['Buyer', buyer],
          ['Quantity', formatNumber(quantity)],
          ['Expires', formatDate(expiresOn)],
        ],
      }),
    };
  },
});
