import { worksheetSections } from '../../../applications/printouts.ts';
import type { ApplicationProgram } from '../../../applications/program.ts';
import type { Application } from '../../../applications/records.ts';
import { defineSaveCommand } from '../../../applications/save.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { present } from '../../../kernel/invariant.ts';
import { toMoney, ZERO } from '../../../kernel/money.ts';
import { loadProducers } from '../../../producers/names.ts';
import type { Producer } from '../../../producers/records.ts';
import type { Section } from '../../../reports/grid.ts';
import { claimFor, shareSteps } from '../claims.ts';
import { divideByShares } from '../contract/coverage.ts';
import { type Dairies, keyFor, loadDairies, requireOperation, subjectsOf } from '../dairy-file.ts';
import { referenceOf } from '../operations.ts';
import { formWith, workingSections } from '../printouts.ts';
import { checkShares, holdersOf } from '../shares.ts';
import { CONTRACT_ID, REPAYMENT, REPAYMENT_ID } from '../terms.ts';
import { checkYears, REPAYMENT_FIELDS, type Repayment, repaymentOf, repaymentSchema } from './application.ts';

interface RepaymentFacts extends Dairies {
  readonly producers: ReadonlyMap<string, Producer>;
}

export function repaymentSections(view: View, repayment: Application<Repayment>): Promise<Section[]> {
  return workingSections(
    view,
    repayment,
    'Repayment',
    (_file, parameters) => repaymentOf(repayment.details, parameters).steps,
  );
}

export const dairyRepayments: ApplicationProgram<Repayment, RepaymentFacts> = {
  referenceOf,
  farmKeysOf: subjectsOf,
  id: REPAYMENT_ID,
  partOf: CONTRACT_ID,
  name: 'Dairy premium repayment',
  noun: 'election',
  formNumber: '',
  summary: 'MPP-Dairy premiums of 2014 to 2017, as cash or as credit against DMC',
  programCodes: [REPAYMENT],
  fields: REPAYMENT_FIELDS,
  details: repaymentSchema,
  participantsOf: holdersOf,
  load: async (view, repayments) => ({
    ...(await loadDairies(view, repayments.map(keyFor))),
    producers: await loadProducers(
      view,
      repayments.flatMap(({ details }) => holdersOf(details)),
    ),
  }),
  check(repayment, { fileOf }) {
    requireOperation(fileOf(keyFor(repayment)));
    checkYears(repayment.details.years);
    checkShares(repayment.details.shares);
  },
  /** A credit is no payment: it lowers the operation's premium bills. */
  calculate({ details }, { parameters, producers }) {
    if (details.choice === 'credit') return [];
    const { amount, steps } = repaymentOf(details, parameters);
    const parts = divideByShares(
      amount,
      details.shares.map(({ share }) => share),
      '0.01',
    );
    return details.shares.map(({ producerId, share }, place) => {
      const part = parts[place] ?? ZERO;
      const explanation = [...steps, ...shareSteps(present(steps.at(-1), 'the repayment'), share, part)];
      return {
        program: REPAYMENT,
        payeeId: producerId,
        commodity: '',
        ...claimFor(producers.get(producerId), toMoney(part), explanation),
      };
    });
  },
  printouts: [
    formWith('Dairy premium repayment election', repaymentSections),
    {
      id: 'worksheet',
      title: 'Premium repayment worksheet',
      sections: async (view, repayment) =>
        repayment.details.choice === 'cash'
          ? worksheetSections(view, repayment)
          : repaymentSections(view, repayment),
    },
  ],
};

export const saveRepayments = defineSaveCommand(dairyRepayments);
