import { statementSlot } from '../../casework/customer-statement.ts';
import { checklistSlot } from '../../finance/closing/checklists.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { invariantSlot } from '../../office/invariants.ts';
import { searchSlot } from '../../office/search.ts';
import { taskSlot } from '../../office/tasks.ts';
import { programSlot } from '../../payments/programs.ts';
import { reportSlot } from '../../reports/report.ts';
import { referenceTableSlot } from '../../tables/reference-table.ts';
import { recordNotice, transferToClaims, writeOffLoan } from './closing/claims.ts';
import { forfeitLoan } from './closing/forfeit.ts';
import { settleClaim, settleLoan } from './closing/settle.ts';
import { loanDifferences } from './control/balance.ts';
import { loansAreSound } from './control/invariants.ts';
import { balancingStep, loanSearchEntries, loanTasks } from './control/tasks.ts';
import { transmitLoans, transmittalForm, transmittalList, transmittals } from './control/transmittals.ts';
import { reactivate, UPKEEP } from './control/upkeep.ts';
import { payLdp, recordLdpViolation, removeLdp } from './ldp/commands.ts';
import { approveLdp, cancelLdpDraft, saveLdp } from './ldp/drafts.ts';
import { ldpOverpayments } from './ldp/overpayments.ts';
import { recordPaperLdp } from './ldp/paper.ts';
import { ldps } from './ldp/records.ts';
import { disburseIncrease, updateStorage } from './making/additional.ts';
import { convertLoan } from './making/convert.ts';
import { disburseLoan, recordPaperLoan } from './making/disburse.ts';
import { cancelDraft, saveLoan } from './making/drafts.ts';
import { moveBins } from './making/move.ts';
import { transferLoan } from './making/transfer.ts';
import { bouncedRepayments } from './model/bounced.ts';
import { loans } from './model/loan.ts';
import { reverseTransactions } from './model/reverse.ts';
import { FIGURES } from './parameters.ts';
import { blankForm } from './printing/blank-forms.ts';
import { checkOffForm, ldpForm, loanForm } from './printing/forms.ts';
import { demandLetter, ldpReminders, maturityLetters } from './printing/letters.ts';
import { collectLoanDebt } from './repaying/collect.ts';
import { authorizeMarketing, lockInRate } from './repaying/lock-ins.ts';
import { refundDeniedGain } from './repaying/refund-gain.ts';
import { repayLoan } from './repaying/repay.ts';
import { ELIGIBILITY_REPORTS } from './reports/eligibility.ts';
import { FINDING_REPORTS } from './reports/findings.ts';
import { SUMMARY_REPORTS } from './reports/summaries.ts';
import { callLoan, flagLoan, recordHeirs } from './servicing/service.ts';
import { splitReceipt } from './servicing/split-receipt.ts';
import { lowerDamages, recordViolation } from './servicing/violations.ts';
import { TABLES } from './tables/all.ts';
import { LIMITS, PROGRAMS } from './terms.ts';
import { reversalCheckOff } from './views/check-off.ts';
import { ldpFile, loanFile, warehouseChoices } from './views/files.ts';
import { repaymentOffers } from './views/offers.ts';
import { binCalculator, formPreview } from './views/previews.ts';
import { dealingsOf, statementSections } from './views/producer.ts';
import { ldpList, loanList, maturingLoans } from './views/rows.ts';
import { cropTotals } from './views/totals.ts';

export const priceSupportArea: Area = {
  tables: [loans, ldps, transmittals],
  commands: [
    ...[saveLoan, cancelDraft, disburseLoan, recordPaperLoan, disburseIncrease, updateStorage],
    ...[convertLoan, moveBins, transferLoan, splitReceipt],
    ...[repayLoan, refundDeniedGain, lockInRate, authorizeMarketing, collectLoanDebt],
    ...[settleLoan, settleClaim, forfeitLoan, recordNotice, transferToClaims, writeOffLoan],
    ...[recordViolation, lowerDamages, callLoan, flagLoan, recordHeirs, reverseTransactions],
    ...[saveLdp, approveLdp, cancelLdpDraft, payLdp, recordPaperLdp, removeLdp, recordLdpViolation],
    ...[transmitLoans, reactivate],
  ],
  queries: [
    ...[loanList, dealingsOf, maturingLoans, ldpList, cropTotals, loanFile, ldpFile, warehouseChoices],
    ...[formPreview, binCalculator, repaymentOffers, reversalCheckOff, loanDifferences, transmittalList],
    ...[
      loanForm,
      ldpForm,
      checkOffForm,
      blankForm,
      transmittalForm,
      maturityLetters,
      demandLetter,
      ldpReminders,
    ],
  ],
  listeners: [bouncedRepayments, ldpOverpayments, ...UPKEEP],
  contributions: [
    contribute(programSlot, PROGRAMS),
    contribute(parameterSlot, [...LIMITS, ...Object.values(FIGURES)]),
    contribute(referenceTableSlot, TABLES),
    contribute(reportSlot, [...SUMMARY_REPORTS, ...FINDING_REPORTS, ...ELIGIBILITY_REPORTS]),
    contribute(taskSlot, [loanTasks]),
    contribute(searchSlot, [loanSearchEntries]),
    contribute(checklistSlot, [{ list: 'end-of-day', steps: balancingStep }]),
    contribute(statementSlot, [statementSections]),
    contribute(invariantSlot, [loansAreSound]),
  ],
};
