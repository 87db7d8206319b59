import {
  croplandWarnings,
  farmKeyFor,
  farmReferenceOf,
  participantsOf,
  requireFarmOnFile,
} from '../../applications/farm-contracts.ts';
import type { ApplicationProgram } from '../../applications/program.ts';
import { atField } from '../../kernel/refusal.ts';
import { checkCropShares } from '../../producers/share-list.ts';
import { calculateContract } from './calculate.ts';
import { CONTRACT_FIELDS, type Contract, contractSchema } from './contract.ts';
import { type Facts, loadFacts } from './facts.ts';
import { PRINTOUTS } from './printouts.ts';
import { PROGRAM_ID } from './rate-tables.ts';
import { ELECTIONS } from './terms.ts';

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
  printouts: PRINTOUTS,
};
