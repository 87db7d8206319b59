import type { ReactElement } from 'react';
import { choice, field, optionalField } from '#shared/kernel/fields';
import { collectLoanDebt } from '#shared/programs/price-support/repaying/collect';
import { authorizeMarketing, lockInRate } from '#shared/programs/price-support/repaying/lock-ins';
import { METHODS } from '#shared/programs/price-support/repaying/quote';
import { refundDeniedGain } from '#shared/programs/price-support/repaying/refund-gain';
import { repayLoan } from '#shared/programs/price-support/repaying/repay';
import { repaymentOffers } from '#shared/programs/price-support/views/offers';
import { useQuery } from '../../../workstation/use-query.ts';
import { FormOutcome, useSettled } from '../Workings.tsx';
import { lotsField, remittanceFields, shownIf, textAt } from './choices.ts';
import { dateField, FROM_THE_TABLE, formOver, transactionForm } from './form-for.ts';

function Due({ input }: { input: unknown }): ReactElement {
  const asked = useSettled(input);
  const request = { ...(asked as object), loanId: textAt(asked, 'loanId'), on: textAt(asked, 'on') };
  const offers = useQuery(repaymentOffers, request, { keep: true });
  return <FormOutcome preview={offers?.find(({ method }) => method === textAt(asked, 'method'))} />;
}

const KEYED_VALUE = optionalField('value', 'Keyed market value', 'money', 4, FROM_THE_TABLE);

export const REPAYING_FORMS = {
  repay: transactionForm(
    repayLoan,
    (input, onFile) => {
      const isAtMarket = textAt(input, 'method') !== 'repaid';
      const loan = onFile.file?.loan;
      return [
        choice('method', 'At', METHODS, 8, { initial: 'repaid' }),
        lotsField(onFile, 'Redeemed'),
        ...remittanceFields(onFile),
        field('isShortAccepted', 'It is short; leave a receivable', 'checkbox', 6),
        field('isOnPaper', 'It was taken on paper', 'checkbox', 6),
        ...shownIf(isAtMarket, [KEYED_VALUE]),
        ...shownIf(isAtMarket && loan?.application.commodity === 'Rice', [
          optionalField('index', 'World market index', 'number', 4),
        ]),
        ...shownIf(isAtMarket && textAt(input, 'on') > (loan?.position.maturesOn ?? '9'), [
          optionalField('deliveredOn', 'Delivered to the buyer', 'date', 4),
        ]),
      ];
    },
    { Aside: Due, submitLabel: 'Post the repayment', width: 620 },
  ),
  lock: transactionForm(lockInRate, () => [field('quantity', 'Quantity', 'number', 4), KEYED_VALUE], {
    intro: 'A lock-in cannot be changed or canceled, and a quantity is locked in only once.',
  }),
  authorize: formOver(authorizeMarketing, () => [
    field('buyer', 'Buyer', 'text'),
    dateField(),
    field('quantity', 'Quantity', 'number', 4),
    field('expiresOn', 'Expires', 'date', 4),
  ]),
  refund: transactionForm(refundDeniedGain, () => []),
  collect: formOver(collectLoanDebt, (_input, onFile) => remittanceFields(onFile), {
    intro: 'A short payment is shared between principal and interest. An excess is refunded.',
  }),
};
