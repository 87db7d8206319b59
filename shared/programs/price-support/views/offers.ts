import type { z } from 'zod';
import { positiveMoney } from '../../../finance/inputs.ts';
import { keysOf } from '../../../kernel/collections.ts';
import { defineQuery } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { type DecimalText, type Money, toMoney } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import { loadSheet } from '../arithmetic/sheet.ts';
import { blankOr } from '../inputs.ts';
import { attemptToRead, datedEntry, type Situation } from '../model/action.ts';
import { isOpen, loans, positionOf, standing } from '../model/loan.ts';
import { principalOf, quantityIn } from '../model/position.ts';
import { allOf, type ChosenLots } from '../model/release.ts';
import { METHODS, type Method, quantityFor, quote } from '../repaying/quote.ts';
import { repaymentRequest } from '../repaying/request.ts';
import { NOTHING_YET, type Preview, shown } from './previews.ts';

export interface Offer extends Preview {
  readonly method: Method;
  readonly figures:
    | ({ readonly lots: ChosenLots; readonly quantity: DecimalText } & Readonly<
        Record<'principal' | 'interest' | 'waived' | 'gain' | 'due', Money>
      >)
    | null;
}

const quoteRequest = repaymentRequest.partial({ lots: true }).extend({
  ...datedEntry.omit({ version: true }).shape,
  /** A lump sum, which redeems part of one bin: the first that is listed. */
  lumpSum: blankOr(positiveMoney),
});

async function offer(
  situation: Situation,
  method: Method,
  request: z.output<typeof quoteRequest>,
): Promise<Offer> {
  const { sheet, loan, position, on } = situation;
  const outcome = await attemptToRead(async () => {
    if (standing(loan).some((transaction) => on < transaction.on))
      refuse({ message: 'The loan has a transaction after this date.' });
    const lots = request.lumpSum
      ? quantityFor(situation, request.lots?.[0]?.lotId ?? null, request.lumpSum)
      : (request.lots ?? allOf(position));
    return quote(situation, method, { ...request, lots });
  });
  if ('refusal' in outcome) return { ...NOTHING_YET, method, figures: null, refusal: outcome.refusal };
  const { takings, interest, waived, forgiven, due } = outcome.result;
  const lots = takings.map(({ lotId, quantity }) => ({ lotId, quantity }));
  const amounts = {
    principal: toMoney(principalOf(takings)),
    interest: toMoney(interest),
    waived: toMoney(waived),
    gain: toMoney(forgiven),
    due: toMoney(due),
  };
  return {
    ...NOTHING_YET,
    ...shown(sheet),
    method,
    figures: { lots, quantity: quantityIn(takings).toFixed(), ...amounts },
  };
}

/** PS-C11: every way to repay, on any day. Null until the request can be read. */
export const repaymentOffers = defineQuery(
  'loans.quote',
  async (
    view,
    input: { loanId: string; on: BusinessDate } & Record<string, unknown>,
  ): Promise<Offer[] | null> => {
    const request = quoteRequest.safeParse(input);
    const loan = await view.get(loans, keyOf(view.county, input.loanId));
    if (!request.success || !loan || !isOpen(loan)) return null;
    const sheet = await loadSheet(view, loan.year, request.data.borrowingRate);
    const offers: Offer[] = [];
    for (const method of keysOf(METHODS)) {
      offers.push(
        await offer(
          { view, sheet: sheet.blank(), loan, position: positionOf(loan), on: input.on, id: '' },
          method,
          request.data,
        ),
      );
    }
    return offers;
  },
);
