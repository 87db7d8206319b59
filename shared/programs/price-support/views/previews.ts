import type { z } from 'zod';
import { defineQuery, type View } from '../../../kernel/commands/definitions.ts';
import { type Step, step } from '../../../kernel/explanation.ts';
import type { Refusal } from '../../../kernel/refusal.ts';
import { year } from '../../../kernel/schemas.ts';
import { loadNames } from '../../../producers/names.ts';
import { measure, measurement } from '../arithmetic/bins.ts';
import { loadSheet, type Sheet } from '../arithmetic/sheet.ts';
import { crop, flag } from '../inputs.ts';
import { payLdp } from '../ldp/commands.ts';
import { saveLdp } from '../ldp/drafts.ts';
import { recordPaperLdp } from '../ldp/paper.ts';
import { linesOfLdp, workOutLdp } from '../ldp/pay.ts';
import { draftOf, saveLoan } from '../making/drafts.ts';
import { termsOf } from '../making/terms-of-loan.ts';
import { attemptToRead, type LoanAction } from '../model/action.ts';
import { assess } from '../model/benefits.ts';
import { findLookalikes, productionOfLdp } from '../model/same-production.ts';
import { DEBT_KINDS, type Effects } from '../model/transaction.ts';

/** What a form would come to. With neither steps nor a refusal, it is not yet filled in. */
export interface Preview {
  readonly steps: readonly Step[];
  readonly facts: Effects['facts'];
  readonly warnings: readonly string[];
  readonly refusal: Refusal | null;
}

export const NOTHING_YET: Preview = { steps: [], facts: [], warnings: [], refusal: null };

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

export const shown = ({ steps, warnings }: Sheet): Partial<Preview> => ({ steps, warnings });

async function consequencesOf(view: View, { debts, payments }: Effects): Promise<Step[]> {
  const nameOf = await loadNames(
    view,
    payments.map(({ producerId }) => producerId),
  );
  return [
    ...debts.map(({ kind, amount, reason }) =>
      step(DEBT_KINDS[kind], amount, 'dollars', { formula: reason }),
    ),
    ...payments.map(({ producerId, amount, reason }) =>
      step(`To ${nameOf(producerId)}`, amount, 'dollars', { formula: reason }),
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
        steps: [...sheet.steps, ...(await consequencesOf(view, opens))],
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
