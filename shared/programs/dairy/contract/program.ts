import type { ApplicationProgram } from '../../../applications/program.ts';
import { defineSaveCommand } from '../../../applications/save.ts';
import { subjectsOf } from '../dairy-file.ts';
import { referenceOf } from '../operations.ts';
import { holdersOf } from '../shares.ts';
import { CONTRACT_ID, DMC, MPP, programIn } from '../terms.ts';
import { calculateContract } from './calculate.ts';
import { checkContract } from './check.ts';
import { CONTRACT_FIELDS, type Contract, contractSchema } from './contract.ts';
import { type Facts, loadFacts } from './facts.ts';
import { CONTRACT_PRINTOUTS } from './statement.ts';
import { warningsOf } from './warnings.ts';

export const dairyContracts: ApplicationProgram<Contract, Facts> = {
  referenceOf,
  farmKeysOf: subjectsOf,
  id: CONTRACT_ID,
  name: 'Dairy margin',
  noun: 'contract',
  formNumber: 'CCC-782',
  summary: 'A national milk margin below the level a dairy chose: MPP-Dairy to 2018, then DMC',
  programCodes: [MPP, DMC],
  programCodesOf: ({ year }) => [programIn(year)],
  fields: CONTRACT_FIELDS,
  details: contractSchema,
  participantsOf: holdersOf,
  load: loadFacts,
  check: checkContract,
  checkApproval: checkContract,
  warningsOf,
  calculate: calculateContract,
  printouts: CONTRACT_PRINTOUTS,
};

export const saveContracts = defineSaveCommand(dairyContracts);
