import {
  croplandWarnings,
  farmKeyFor,
  farmReferenceOf,
  participantsOf,
  requireFarmOnFile,
} from '../../applications/farm-contracts.ts';
import { type ApplicationProgram, applicationProgramSlot } from '../../applications/program.ts';
import { defineSaveCommand } from '../../applications/save.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { atField } from '../../kernel/refusal.ts';
import { programSlot } from '../../payments/programs.ts';
import { checkCropShares } from '../../producers/share-list.ts';
import { calculateContract } from './calculate.ts';
import { compareElections } from './compare.ts';
import { CONTRACT_FIELDS, type Contract, contractSchema } from './contract.ts';
import { type Facts, loadFacts } from './facts.ts';
import { ELECTIONS, PARAMETERS, PROGRAMS } from './parameters.ts';
import { previewRates } from './preview-rates.ts';
import { arcTables, importRates, PROGRAM_ID, plcTables, rateList } from './rate-tables.ts';

export const arcPlc: ApplicationProgram<Contract, Facts> = {
  id: PROGRAM_ID,
  name: 'ARC/PLC',
  noun: 'contract',
  formNumber: 'CCC-866',
  summary: 'Pays on base acres when county revenue or the national price falls',
  programCodes: ELECTIONS,
  fields: CONTRACT_FIELDS,
  details: contractSchema,
  referenceOf: farmReferenceOf,
  participantsOf,
  farmKeysOf: (contract) => [farmKeyFor(contract)],
  load: loadFacts,
  check(contract, facts) {
    requireFarmOnFile(contract, facts.farms);
    atField(['crops'], () => checkCropShares(contract.details.crops));
  },
  warningsOf: (contract, facts) => croplandWarnings(contract, facts.farms),
  calculate: calculateContract,
};

export const saveContracts = defineSaveCommand(arcPlc);

export const arcPlcArea: Area = {
  tables: [arcTables, plcTables],
  commands: [saveContracts, importRates],
  queries: [rateList, previewRates, compareElections],
  contributions: [
    contribute(applicationProgramSlot, [arcPlc]),
    contribute(programSlot, PROGRAMS),
    contribute(parameterSlot, PARAMETERS),
  ],
};
