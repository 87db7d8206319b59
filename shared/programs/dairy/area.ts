import { applicationProgramSlot } from '../../applications/program.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { invariantSlot } from '../../office/invariants.ts';
import { searchSlot } from '../../office/search.ts';
import { programSlot } from '../../payments/programs.ts';
import { reportSlot } from '../../reports/report.ts';
import { referenceTableSlot } from '../../tables/reference-table.ts';
import { calculatePeriod, waivePremium } from './contract/commands.ts';
import { dairyContracts, saveContracts } from './contract/program.ts';
import { contractAccount } from './contract/statement.ts';
import { dairyHistories, saveHistories } from './history/program.ts';
import { DAIRY_INVARIANTS } from './invariants.ts';
import { deleteAmount, keyAmounts } from './keyed/commands.ts';
import { keyedSheets } from './keyed/records.ts';
import { dairyListeners } from './listeners.ts';
import { operations, saveOperation } from './operations.ts';
import { PARAMETERS } from './parameters.ts';
import {
  operationFile,
  operationList,
  operationSearchEntries,
  quote,
  startingDetails,
  workings,
} from './queries.ts';
import { dairyRepayments, saveRepayments } from './repayment/program.ts';
import { grossPayments, periodRows } from './reports/gross-payments.ts';
import { marginTable, monthRows } from './reports/margins.ts';
import { priceTable } from './tables.ts';
import { PROGRAMS } from './terms.ts';

export const dairyArea: Area = {
  tables: [operations, keyedSheets],
  commands: [
    saveOperation,
    saveHistories,
    saveContracts,
    saveRepayments,
    calculatePeriod,
    keyAmounts,
    deleteAmount,
    waivePremium,
  ],
  queries: [
    operationList,
    operationFile,
    startingDetails,
    quote,
    workings,
    contractAccount,
    monthRows,
    periodRows,
  ],
  listeners: dairyListeners,
  contributions: [
    contribute(applicationProgramSlot, [dairyContracts, dairyHistories, dairyRepayments]),
    contribute(programSlot, PROGRAMS),
    contribute(parameterSlot, PARAMETERS),
    contribute(referenceTableSlot, [priceTable]),
    contribute(reportSlot, [grossPayments, marginTable]),
    contribute(searchSlot, [operationSearchEntries]),
    contribute(invariantSlot, DAIRY_INVARIANTS),
  ],
};
