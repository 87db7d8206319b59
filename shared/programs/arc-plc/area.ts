import { applicationProgramSlot } from '../../applications/program.ts';
import { defineSaveCommand } from '../../applications/save.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { programSlot } from '../../payments/programs.ts';
import { compareElections } from './compare.ts';
import { PARAMETERS } from './parameters.ts';
import { arcPlc } from './program.ts';
import { previewRates, rateList } from './queries.ts';
import { arcTables, importRates, plcTables } from './rate-tables.ts';
import { LIMITS, PROGRAMS } from './terms.ts';

export const saveContracts = defineSaveCommand(arcPlc);

export const arcPlcArea: Area = {
  tables: [arcTables, plcTables],
  commands: [saveContracts, importRates],
  queries: [rateList, previewRates, compareElections],
  contributions: [
    contribute(applicationProgramSlot, [arcPlc]),
    contribute(programSlot, PROGRAMS),
    contribute(parameterSlot, [...PARAMETERS, ...LIMITS]),
  ],
};
