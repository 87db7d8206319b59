import type { ApplicationProgram } from '../../../applications/program.ts';
import type { Application, Case } from '../../../applications/records.ts';
import { defineSaveCommand } from '../../../applications/save.ts';
import type { View } from '../../../kernel/commands/definitions.ts';
import { formatNumber } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { decimal } from '../../../kernel/money.ts';
import { refuse } from '../../../kernel/refusal.ts';
import type { Section } from '../../../reports/grid.ts';
import { type Dairies, keyFor, loadDairies, requireOperation, subjectsOf } from '../dairy-file.ts';
import { referenceOf } from '../operations.ts';
import { TERMS } from '../parameters.ts';
import { formWith, workingSections } from '../printouts.ts';
import { CONTRACT_ID, DMC, HISTORY_ID, MPP, programIn } from '../terms.ts';
import { establishedSteps, HISTORY_FIELDS, type History, historySchema } from './application.ts';

function checkHistory(history: Case<History>, { fileOf, parameters }: Dairies): void {
  requireOperation(fileOf(keyFor(history)));
  const established = present(establishedSteps(history, parameters).at(-1), 'the history').value;
  const ceiling = parameters.require(TERMS.supplementalCeiling, history.year).value;
  if (history.details.supplementalPounds !== '0' && decimal(established).gte(ceiling)) {
    const message = `Only a history under ${formatNumber(ceiling)} pounds can be supplemented.`;
    refuse({ field: ['supplementalPounds'], message });
  }
}

export function historySections(view: View, history: Application<History>): Promise<Section[]> {
  return workingSections(view, history, 'Production history', (_file, parameters) =>
    establishedSteps(history, parameters),
  );
}

export const dairyHistories: ApplicationProgram<History, Dairies> = {
  referenceOf,
  farmKeysOf: subjectsOf,
  id: HISTORY_ID,
  partOf: CONTRACT_ID,
  name: 'Dairy history',
  noun: 'application',
  formNumber: 'CCC-781',
  summary: "A dairy's production history, which its margin contracts cover",
  programCodes: [MPP, DMC],
  programCodesOf: ({ year }) => [programIn(year)],
  fields: HISTORY_FIELDS,
  details: historySchema,
  participantsOf: ({ producerIds }) => producerIds,
  load: (view, histories) => loadDairies(view, histories.map(keyFor)),
  check: checkHistory,
  calculate: () => [],
  printouts: [
    formWith('Dairy production history (CCC-781)', historySections),
    { id: 'worksheet', title: 'Production history worksheet', sections: historySections },
  ],
};

export const saveHistories = defineSaveCommand(dairyHistories);
