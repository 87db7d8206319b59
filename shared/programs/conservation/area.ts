import { checklistSlot } from '../../finance/closing/checklists.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { invariantSlot } from '../../office/invariants.ts';
import { type SearchEntry, searchSlot } from '../../office/search.ts';
import { taskSlot } from '../../office/tasks.ts';
import { programSlot } from '../../payments/programs.ts';
import { reportSlot } from '../../reports/report.ts';
import { acceptEasement, approveEasement, createContract } from './agreements/approve.ts';
import { cancelAgreement, endContract, reinstateContract } from './agreements/end.ts';
import { changeFunding } from './agreements/funding.ts';
import { moveAgreementsAtMerge } from './agreements/merged-producers.ts';
import { addPracticeLines, changePracticeLine, removePracticeLine } from './agreements/practice-lines.ts';
import {
  agreementFile,
  agreementList,
  agreementSearchEntries,
  practiceWorklist,
} from './agreements/queries.ts';
import { agreements } from './agreements/records.ts';
import { changeAgreement, createApplication, recordSuccessor } from './agreements/save.ts';
import { CONSERVATION_INVARIANTS } from './invariants.ts';
import { adjustLedger } from './ledger/adjustments.ts';
import { postMemo, recordAllocation } from './ledger/allocations.ts';
import { countyBooks } from './ledger/books.ts';
import { ledgerEntries } from './ledger/entries.ts';
import { closingStatus, countyLedger } from './ledger/queries.ts';
import { recordRefund } from './ledger/refunds.ts';
import { rollOverCounty } from './ledger/rollover.ts';
import { yearEnds } from './ledger/year-ends.ts';
import { reportLink } from './links.ts';
import { cancelForm, deleteForm, issueForm, updateForm } from './performance/forms.ts';
import { correctPerformance, recordPerformance } from './performance/record.ts';
import { runRental } from './rental/commands.ts';
import { RENTAL_REPORT, rentalList } from './rental/queries.ts';
import { reviseCrpContract, undoCrpRevision } from './rental/revisions.ts';
import { ALL_REPORTS, conservationReport } from './reports/catalog.ts';
import { printedForm } from './reports/printed-forms.ts';
import { queueProgress, sendStcProgress } from './sending/progress.ts';
import { queueQuarterlyFile } from './sending/quarterly.ts';
import { progressReports, quarterlyFiles } from './sending/records.ts';
import { authorizations, grantAuthorization } from './setup/authorizations.ts';
import {
  saveNrcsOffices,
  setFundEligibility,
  setPracticeEligibility,
  setProgramEligibility,
} from './setup/commands.ts';
import { countyTables } from './setup/county-table.ts';
import { addFundCode, fundListings, grantFundCode } from './setup/fund-codes.ts';
import { enteredPractices, saveNationalPractice } from './setup/practices.ts';
import { countySetup } from './setup/queries.ts';
import { adjustPriorYear, allocate } from './state/allocate.ts';
import { stateBooks } from './state/books.ts';
import { stateEntries } from './state/entries.ts';
import { memos, notices } from './state/mail.ts';
import { queueStateProgress, stateReports } from './state/progress.ts';
import { stateLedger, stateProgress } from './state/queries.ts';
import { deleteReserve, saveDistricts, saveReserve } from './state/reserves.ts';
import { moveToReserve, noteNotices } from './state/returns.ts';
import { rollOverState } from './state/rollover.ts';
import { conservationTasks, yearEndSteps } from './tasks.ts';
import { PARAMETERS, PROGRAMS } from './terms.ts';

async function reportSearchEntries(): Promise<SearchEntry[]> {
  return ALL_REPORTS.map(({ id, code, title }) => ({
    group: 'Reports',
    label: title,
    detail: `Conservation report ${code}`.trim(),
    link: reportLink(id),
  }));
}

export const conservationArea: Area = {
  tables: [
    ...[enteredPractices, fundListings, countyTables, authorizations, agreements],
    ...[countyBooks, ledgerEntries, yearEnds, progressReports, quarterlyFiles],
    ...[stateBooks, stateEntries, stateReports, memos, notices],
  ],
  commands: [
    ...[setProgramEligibility, setFundEligibility, setPracticeEligibility, saveNrcsOffices],
    ...[addFundCode, grantFundCode, saveNationalPractice, grantAuthorization],
    ...[createApplication, changeAgreement, recordSuccessor, acceptEasement, approveEasement, createContract],
    ...[cancelAgreement, reinstateContract, endContract],
    ...[changeFunding, addPracticeLines, changePracticeLine, removePracticeLine],
    ...[issueForm, updateForm, cancelForm, deleteForm, recordPerformance, correctPerformance],
    ...[runRental, reviseCrpContract, undoCrpRevision],
    ...[
      recordAllocation,
      postMemo,
      recordRefund,
      adjustLedger,
      queueProgress,
      sendStcProgress,
      rollOverCounty,
    ],
    ...[saveReserve, deleteReserve, saveDistricts, allocate, adjustPriorYear, moveToReserve, noteNotices],
    ...[queueStateProgress, rollOverState],
  ],
  queries: [
    ...[countySetup, agreementList, agreementFile, practiceWorklist, rentalList],
    ...[countyLedger, closingStatus, stateLedger, stateProgress, conservationReport, printedForm],
  ],
  listeners: [queueQuarterlyFile, moveAgreementsAtMerge],
  contributions: [
    contribute(programSlot, PROGRAMS),
    contribute(parameterSlot, PARAMETERS),
    contribute(taskSlot, [conservationTasks]),
    contribute(searchSlot, [agreementSearchEntries, reportSearchEntries]),
    contribute(reportSlot, [RENTAL_REPORT]),
    contribute(checklistSlot, [{ list: 'year-end', steps: yearEndSteps }]),
    contribute(invariantSlot, CONSERVATION_INVARIANTS),
  ],
};
