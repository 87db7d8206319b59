import { applicationProgramSlot } from '../../applications/program.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { invariantSlot } from '../../office/invariants.ts';
import { taskSlot } from '../../office/tasks.ts';
import { programSlot } from '../../payments/programs.ts';
import { reportSlot } from '../../reports/report.ts';
import { referenceTableSlot } from '../../tables/reference-table.ts';
import { farmAcres } from './acres.ts';
import { acceptAcres, enterOverrides } from './amendments.ts';
import { cancelCfap, decideCfap, removeDeterminations, signCfap } from './decide.ts';
import { CFAP_INVARIANTS } from './invariants.ts';
import { cfapListeners } from './listeners.ts';
import { PARAMETERS } from './parameters.ts';
import { cfap } from './program.ts';
import { acreListeners } from './publish-acres.ts';
import { applicationOf, cfapFile, cfapTasks, quote, statusList } from './queries.ts';
import { REPORTS } from './reports.ts';
import { saveCfap } from './save.ts';
import { countyYields, insuranceYields } from './tables.ts';
import { LIMIT, PROGRAMS } from './terms.ts';

export const cfapArea: Area = {
  tables: [farmAcres],
  commands: [saveCfap, acceptAcres, enterOverrides, signCfap, decideCfap, removeDeterminations, cancelCfap],
  queries: [statusList, cfapFile, applicationOf, quote],
  listeners: [...acreListeners, ...cfapListeners],
  contributions: [
    contribute(applicationProgramSlot, [cfap]),
    contribute(programSlot, PROGRAMS),
    contribute(parameterSlot, [LIMIT, ...PARAMETERS]),
    contribute(referenceTableSlot, [insuranceYields, countyYields]),
    contribute(reportSlot, REPORTS),
    contribute(taskSlot, [cfapTasks]),
    contribute(invariantSlot, CFAP_INVARIANTS),
  ],
};
