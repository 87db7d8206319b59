import { applicationProgramSlot } from '../../applications/program.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { invariantSlot } from '../../office/invariants.ts';
import { taskSlot } from '../../office/tasks.ts';
import { limitShiftSlot } from '../../payments/own-limits.ts';
import { programSlot } from '../../payments/programs.ts';
import { reportSlot } from '../../reports/report.ts';
import { referenceTableSlot } from '../../tables/reference-table.ts';
import { recordFindings, recordPlantings } from './commands.ts';
import { cycles } from './cycles.ts';
import { DCP_INVARIANTS } from './invariants.ts';
import { dcpListeners } from './listeners.ts';
import { FIGURES } from './parameters.ts';
import { dcp, saveDcpContracts } from './program.ts';
import { priceTable, rateTable, stateYieldTable } from './tables.ts';
import { LIMIT_SHIFTS, LIMITS, PROGRAMS } from './terms.ts';
import {
  computeTransition,
  releaseFinalPayments,
  saveTransitionFarm,
  transferTransition,
} from './transition/commands.ts';
import { transitionList, transitionRegister, transitionTasks } from './transition/queries.ts';
import { transitionFarms, transitionRuns } from './transition/records.ts';

export const dcpArea: Area = {
  tables: [cycles, transitionFarms, transitionRuns],
  commands: [
    saveDcpContracts,
    recordPlantings,
    recordFindings,
    saveTransitionFarm,
    computeTransition,
    transferTransition,
    releaseFinalPayments,
  ],
  queries: [transitionList],
  listeners: dcpListeners,
  contributions: [
    contribute(applicationProgramSlot, [dcp]),
    contribute(programSlot, PROGRAMS),
    contribute(parameterSlot, [...LIMITS, ...Object.values(FIGURES)]),
    contribute(limitShiftSlot, LIMIT_SHIFTS),
    contribute(referenceTableSlot, [rateTable, priceTable, stateYieldTable]),
    contribute(reportSlot, [transitionRegister]),
    contribute(taskSlot, [transitionTasks]),
    contribute(invariantSlot, DCP_INVARIANTS),
  ],
};
