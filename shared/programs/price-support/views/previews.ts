import type { z } from 'zod';
import { positiveMoney } from '../../../finance/inputs.ts';
import { keysOf } from '../../../kernel/collections.ts';
import { defineQuery } from '../../../kernel/commands/definitions.ts';
import type { BusinessDate } from '../../../kernel/dates.ts';
import { type Step, step } from '../../../kernel/explanation.ts';
import { keyOf } from '../../../kernel/ids.ts';
import { type DecimalText, type Money, toMoney } from '../../../kernel/money.ts';
import { type Refusal, refuse } from '../../../kernel/refusal.ts';
import { year } from '../../../kernel/schemas.ts';
import { measure, measurement } from '../arithmetic/bins.ts';
import { loadSheet, type Sheet } from '../arithmetic/sheet.ts';
import { blankOr, crop, flag } from '../inputs.ts';
import { payLdp } from '../ldp/commands.ts';
import { saveLdp } from '../ldp/drafts.ts';
import { recordPaperLdp } from '../ldp/paper.ts';
import { linesOfLdp, workOutLdp } from '../ldp/pay.ts';
import { draftOf, saveLoan } from '../making/drafts.ts';
import { termsOf } from '../making/terms-of-loan.ts';
import { attemptToRead, datedEntry, type LoanAction, type Situation } from '../model/action.ts';
import { assess } from '../model/benefits.ts';
import { isOpen, loans, positionOf, standing } from '../model/loan.ts';
import { principalOf, quantityIn } from '../model/position.ts';
import { allOf, type ChosenLots } from '../model/release.ts';
import { findLookalikes, productionOfLdp } from '../model/same-production.ts';
import { DEBT_KINDS, type Effects } from '../model/transaction.ts';
import { METHODS, type Method, quantityFor, quote } from '../repaying/quote.ts';
import { repaymentRequest } from '../repaying/request.ts';

/** What a form would come to. With neither steps nor a refusal, it is not yet filled in. */
export interface Preview {
  readonly steps: readonly Step[];
  readonly facts: Effects['facts'];
  readonly warnings: readonly string[];
  readonly refusal: Refusal | null;
}

const NOTHING_YET: Preview = { steps: [], facts: [], warnings: [], refusal: null };

async function previewOf<Schema extends z.ZodType>(
  schema: Schema,
  typed: unknown,
  work: (input: z.output<Schema>) => Promise<Partial<Preview>>,
): Promise<Preview> {
  const parsed = schema.safeParse(typed);
  if (!parsed.success) return NOTHING_YET;
  const outcome = await attemptToRead(() => work(parsed.data));
  return { ...NOTHING_YET, ...('refusal' in outcome ? outcome : outcome.result) };
}

const shown = ({ steps, warnings }: Sheet): Partial<Preview> => ({ steps, warnings });

function consequencesOf({ debts, payments }: Effects): Step[] {
  return [
    ...debts.map(({ kind, amount, reason }) =>
      step(DEBT_KINDS[kind], amount, 'dollars', { formula: reason }),
    ),
    ...payments.map(({ amount, reason }) =>
      step('To certify and sign', amount, 'dollars', { formula: reason }),
    ),
  ];
}

/** Any of this area's forms, as it is being typed. */
export const formPreview = defineQuery(
  'loans.preview',
  (view, { name, input }: { name: string; input: unknown }): Promise<Preview> => {
    if (name === saveLoan.name) {
      return previewOf(saveLoan.input, input, async (application) => {
        const sheet = await loadSheet(view, application.year);
        await termsOf(view, sheet, draftOf(view, application.loanId ?? '', application), view.today);
        return shown(sheet);
      });
    }
    if ([saveLdp, payLdp, recordPaperLdp].some((command) => command.name === name)) {
      return previewOf(payLdp.input, { approvedOn: view.today, ...(input as object) }, async (request) => {
        const sheet = await loadSheet(view, request.year);
        const ldp = await workOutLdp(view, sheet, request.ldpId ?? '', request);
        for (const { message } of await findLookalikes(view, productionOfLdp(ldp))) sheet.warn(message);
        await assess(view, sheet, linesOfLdp(view, sheet, ldp));
        return shown(sheet);
      });
    }
    const action = view.catalog.commands.get(name) as LoanAction | undefined;
    if (!action?.rehearse) return Promise.resolve(NOTHING_YET);
    return previewOf(action.input, input, async (entry) => {
      const { sheet, effects, opens = effects } = await action.rehearse(view, entry);
      return {
        steps: [...sheet.steps, ...consequencesOf(opens)],
        facts: opens.facts,
        warnings: sheet.warnings,
      };
    });
  },
);

/** PS-C3: the bin calculator on its own. */
export const binCalculator = defineQuery('loans.measureBin', (view, input: unknown) =>
  previewOf(measurement.extend({ ...crop.shape, year, isEar: flag }), input, async (bin) => {
    const sheet = await loadSheet(view, bin.year);
    measure(sheet, bin, bin, 'Bin');
    return shown(sheet);
  }),
);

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
