import { farmKeyFor, farmReferenceOf, participantsOf } from '../../applications/farm-contracts.ts';
import type { ApplicationProgram } from '../../applications/program.ts';
import { defineSaveCommand } from '../../applications/save.ts';
import { calculateContract } from './calculate.ts';
import { checkContract, contractWarnings } from './check.ts';
import { CONTRACT_FIELDS, type Contract, contractSchema } from './contract.ts';
import { type Facts, loadFacts } from './facts.ts';
import { PRINTOUTS } from './printouts.ts';
import { CODES, FIRST_ACRE_YEAR, PROGRAM_ID } from './terms.ts';

export const dcp: ApplicationProgram<Contract, Facts> = {
  id: PROGRAM_ID,
  name: 'DCP/ACRE',
  noun: 'contract',
  formNumber: 'CCC-509',
  summary: 'Direct, counter-cyclical and revenue payments on base acres',
  programCodes: Object.values(CODES),
  programCodesOf: ({ year, details }) =>
    details.election === 'ACRE' && year >= FIRST_ACRE_YEAR
      ? [CODES.acreDirect, CODES.acre]
      : [CODES.direct, CODES.counterCyclical],
  fields: CONTRACT_FIELDS,
  details: contractSchema,
  referenceOf: farmReferenceOf,
  participantsOf,
  farmKeysOf: (contract) => [farmKeyFor(contract)],
  load: loadFacts,
  check: checkContract,
  warningsOf: contractWarnings,
  calculate: calculateContract,
  printouts: PRINTOUTS,
};

export const saveDcpContracts = defineSaveCommand(dcp);
