import type { ApplicationProgram } from '../../../applications/program.ts';
import { type Application, applications, type Case, hasEnded } from '../../../applications/records.ts';
import { defineSaveCommand } from '../../../applications/save.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { keyOf } from '../../../kernel/ids.ts';
import type { Facts } from '../facts.ts';
import { NAP, PROGRAM_ID } from '../terms.ts';
import { estimateSections } from '../views/estimate.ts';
import { producerSection, worksheetSectionsOf } from '../views/worksheets.ts';
import { checkLoss, LOSS_FIELDS, type Loss, loadLossFacts, lossSchema, worksheetOf } from './application.ts';
import { calculateLoss } from './calculate.ts';
import { changesSince, defineAcceptFigures, enteredFigures, type Figures } from './entered-figures.ts';
import { warningsOn } from './warnings.ts';

export interface LossFacts extends Facts {
  enteredWith(applicationId: string): Figures;
}

async function load(view: View, losses: readonly (Case<Loss> & { id?: string })[]): Promise<LossFacts> {
  const entered = await view.getMany(
    enteredFigures,
    losses.flatMap(({ id }) => id ?? []),
  );
  return { ...(await loadLossFacts(view, losses)), enteredWith: (id) => entered.get(id)?.figures ?? {} };
}

export const napLoss: ApplicationProgram<Loss, LossFacts> = {
  id: PROGRAM_ID,
  name: 'NAP',
  noun: 'application',
  formNumber: 'CCC-576',
  summary: 'Weather losses on crops that have no crop insurance',
  programCodes: [NAP],
  fields: LOSS_FIELDS,
  keyFields: 3,
  details: lossSchema,
  referenceOf: ({ unitNumber, cropName, payGroup }) =>
    `Unit ${unitNumber}, ${`${cropName} ${payGroup}`.trim()}`,
  keyOf: ({ producerId, unitNumber, payGroup }) => keyOf(producerId, unitNumber, payGroup),
  participantsOf: ({ producerId }) => [producerId],
  farmKeysOf: () => [],
  load,
  check: checkLoss,
  checkApproval: checkLoss,
  warningsOf: (loss, facts) =>
    hasEnded(loss) ? [] : warningsOn(loss, facts, changesSince(facts.enteredWith(loss.id), loss, facts)),
  calculate: calculateLoss,
  printouts: [
    {
      id: 'loss-worksheets',
      title: 'Loss worksheets (CCC-576A, B, C)',
      async sections(view, loss) {
        const facts = await loadLossFacts(view, [loss]);
        return [
          await producerSection(view, loss.details.producerId),
          ...worksheetSectionsOf(() => worksheetOf(loss, facts)),
        ];
      },
    },
    {
      id: 'estimate',
      title: 'Estimated calculated payment (CCC-576E)',
      async sections(view, { county, year, details: { producerId } }) {
        const own = (await view.find(applications, 'subject', [producerId])).filter(
          (one) => one.programId === PROGRAM_ID && one.county === county && one.year === year,
        ) as Application<Loss>[];
        return estimateSections(view, producerId, own);
      },
    },
  ],
};

export const saveLosses = defineSaveCommand(napLoss);
export const acceptFigures = defineAcceptFigures(napLoss);
