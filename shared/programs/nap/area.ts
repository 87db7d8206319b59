import { applicationProgramSlot } from '../../applications/program.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { invariantSlot } from '../../office/invariants.ts';
import { searchSlot } from '../../office/search.ts';
import { taskSlot } from '../../office/tasks.ts';
import { closedYearSlot } from '../../payments/closed-year/checklist.ts';
import { debtRulesSlot } from '../../payments/overpayments/debt-rules.ts';
import { programSlot } from '../../payments/programs.ts';
import { reportSlot } from '../../reports/report.ts';
import { referenceTableSlot } from '../../tables/reference-table.ts';
import { CLOSED_YEARS } from './closed-years.ts';
import { cancelCoverage, transferCoverage } from './coverage/end.ts';
import { billPremium, fileCoverage } from './coverage/file.ts';
import { coverages } from './coverage/records.ts';
import { renewCoverage } from './coverage/renew.ts';
import { saveCoverage } from './coverage/save.ts';
import { coverageTotals } from './coverage/store.ts';
import { NAP_INVARIANTS } from './invariants.ts';
import { napListeners } from './listeners.ts';
import { enteredFigures } from './loss/entered-figures.ts';
import { acceptFigures, napLoss, saveLosses } from './loss/program.ts';
import { keyOverpayment, nap20File } from './nap20/overpayments.ts';
import { nap20, saveWorksheets } from './nap20/program.ts';
import { keyedOverpayments } from './nap20/records.ts';
import { decideNotices, saveNotice } from './notices/commands.ts';
import { notices } from './notices/records.ts';
import { PARAMETERS } from './parameters.ts';
import { cropTable } from './tables.ts';
import { LIMITS, NAP20, PROGRAMS } from './terms.ts';
import { saveUnit, units } from './units.ts';
import { coverageFile, coverageList, coveragePreview } from './views/coverage.ts';
import { coverageForm } from './views/coverage-forms.ts';
import { noticeList, unitList, yieldForm, yieldList } from './views/land.ts';
import { lossFile, lossPreview, napChoices } from './views/losses.ts';
import { noticeForm, noticePreview } from './views/notice-form.ts';
import { NAP_REPORTS } from './views/reports.ts';
import { napSearchEntries, napTasks } from './views/tasks.ts';
import { yieldHistories } from './yields/approved-yield.ts';
import { adjustYield, saveYieldHistory } from './yields/commands.ts';

export const napArea: Area = {
  tables: [units, yieldHistories, notices, coverages, coverageTotals, enteredFigures, keyedOverpayments],
  commands: [
    saveUnit,
    saveYieldHistory,
    adjustYield,
    saveNotice,
    decideNotices,
    saveCoverage,
    fileCoverage,
    billPremium,
    cancelCoverage,
    transferCoverage,
    renewCoverage,
    saveLosses,
    acceptFigures,
    saveWorksheets,
    keyOverpayment,
  ],
  queries: [
    napChoices,
    unitList,
    yieldList,
    yieldForm,
    noticeList,
    noticePreview,
    noticeForm,
    coverageList,
    coverageFile,
    coveragePreview,
    coverageForm,
    lossPreview,
    lossFile,
    nap20File,
  ],
  listeners: napListeners,
  contributions: [
    contribute(applicationProgramSlot, [napLoss, nap20]),
    contribute(programSlot, PROGRAMS),
    contribute(parameterSlot, [...LIMITS, ...PARAMETERS]),
    contribute(referenceTableSlot, [cropTable]),
    contribute(closedYearSlot, [CLOSED_YEARS]),
    // NAP itself charges interest from payment only on a finding of fraud, which is recorded on the debt.
    contribute(debtRulesSlot, [{ programs: [NAP20], chargesInterest: true }]),
    contribute(reportSlot, NAP_REPORTS),
    contribute(taskSlot, [napTasks]),
    contribute(searchSlot, [napSearchEntries]),
    contribute(invariantSlot, NAP_INVARIANTS),
  ],
};
