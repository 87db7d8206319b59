import { applicationProgramSlot } from '../../applications/program.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { taskSlot } from '../../office/tasks.ts';
import { debtRulesSlot } from '../../payments/overpayments/debt-rules.ts';
import { programSlot } from '../../payments/programs.ts';
import { reportSlot } from '../../reports/report.ts';
import { referenceTableSlot } from '../../tables/reference-table.ts';
import { saveChecklist } from './checklist.ts';
import { approveCompletions, recordCompletion, recordFindings } from './commands.ts';
import { tapListeners } from './listeners.ts';
import {
  acceptTakenForm,
  returnTakenForm,
  takeCompletion,
  takenFormList,
  takenForms,
  takeRequest,
} from './other-counties.ts';
import { FIGURES } from './parameters.ts';
import { saveTapApplications, tap } from './program.ts';
import { tapFile, tapPreview, tapProgress, tapTasks } from './queries.ts';
import { drawForDirector, drawForState } from './spot-checks/draw.ts';
import { checklistDraws, spotCheckCounts } from './spot-checks/records.ts';
import { recordSpotCheck, spotCheckList, spotCheckReport } from './spot-checks/results.ts';
import { mortalityRates, practiceRates } from './tables.ts';
import { LIMITS, PROGRAM_CODE, PROGRAMS } from './terms.ts';

export const tapArea: Area = {
  tables: [takenForms, checklistDraws, spotCheckCounts],
  commands: [
    saveTapApplications,
    recordFindings,
    recordCompletion,
    approveCompletions,
    saveChecklist,
    takeRequest,
    takeCompletion,
    acceptTakenForm,
    returnTakenForm,
    drawForDirector,
    drawForState,
    recordSpotCheck,
  ],
  queries: [tapFile, tapPreview, tapProgress, takenFormList, spotCheckList],
  listeners: tapListeners,
  contributions: [
    contribute(applicationProgramSlot, [tap]),
    contribute(programSlot, PROGRAMS),
    contribute(parameterSlot, [...LIMITS, ...Object.values(FIGURES)]),
    contribute(referenceTableSlot, [practiceRates, mortalityRates]),
    // 1-TAP par. 321, 322 B, 328 C.
    contribute(debtRulesSlot, [
      {
        programs: [PROGRAM_CODE],
        auditPrefix: '15',
        chargesInterest: true,
        adjustmentReasons: ['1', '3', '9'],
      },
    ]),
    contribute(reportSlot, [spotCheckReport]),
    contribute(taskSlot, [tapTasks]),
  ],
};
