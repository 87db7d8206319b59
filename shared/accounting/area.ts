import { allotmentChanged } from '../finance/allot-funds.ts';
import { controlTotalSlot } from '../finance/closing/balance.ts';
import { checklistSlot } from '../finance/closing/checklists.ts';
import { yearClosing } from '../finance/closing/commands.ts';
import { allottedCash, postAllotments } from '../finance/ledger/allotments.ts';
import { payablePaid } from '../finance/payables.ts';
import { earnerSlot } from '../finance/tax/forms.ts';
import { type Area, contribute, on } from '../kernel/commands/definitions.ts';
import { parameterSlot } from '../kernel/parameters.ts';
import { invariantSlot } from '../office/invariants.ts';
import { searchSlot } from '../office/search.ts';
import { taskSlot } from '../office/tasks.ts';
import { producersMerged } from '../producers/records.ts';
import { referenceTableSlot } from '../tables/reference-table.ts';
import { checkRows } from './batches/check-rows.ts';
import { readBatchFile, readLinesFile, receiveBatches } from './batches/files.ts';
import { changeHeader, deleteBatch, openBatch, recomputeTotals } from './batches/header.ts';
import { enterAdjusterVoucher, saveItems } from './batches/items.ts';
import { saveLines } from './batches/lines.ts';
import { overrideFunds } from './batches/override.ts';
import { batchFile, batchLog, cellChoices } from './batches/queries.ts';
import { batches } from './batches/records.ts';
import { decidePreAudit, releaseBatch, turnBackBatch } from './batches/release.ts';
import { recallBatch, submitBatch } from './batches/submit.ts';
import { closeAppropriations, closeMonth, closingFile, yearEndSteps } from './closing/periods.ts';
import { recordRemittance, remittances, vendorEarners, withholdingByQuarter } from './closing/taxes.ts';
import { ACCOUNTING_TABLES } from './codes/tables.ts';
import { controls } from './funds/controls.ts';
import { controlFile, controlList } from './funds/queries.ts';
import { ACCOUNTING_INVARIANTS, controlTotals } from './invariants.ts';
import { ACCOUNTING_FIGURES } from './parameters.ts';
import { checkCases } from './paying/check-cases.ts';
import { decideStop, requestStop, returnCheck } from './paying/checks.ts';
import { duePayments, payVouchers, withdrawPayment } from './paying/run.ts';
import { settleVouchers } from './paying/settle.ts';
import { remittanceAdvice } from './reports/advice.ts';
import { coverSheet, statusPrintout, stopRequestPrintout, voucherPrintout } from './reports/printouts.ts';
import { officeReport } from './reports/reports.ts';
import { officeSettings, saveDuties, settingsFile } from './settings.ts';
import { accountingSearchEntries, accountingTasks } from './tasks.ts';
import { followProducerMerges, reviewVendorFlags, saveVendor, setVendorAccount } from './vendors/commands.ts';
import { vendorList } from './vendors/queries.ts';
import { vendors } from './vendors/records.ts';
import { adjustCharge } from './vouchers/adjust.ts';
import { cancelVoucher, changeDates, holdVoucher, liftHold, rescheduleVoucher } from './vouchers/changes.ts';
import { recordManualPayment, setPaymentStatus } from './vouchers/payment-status.ts';
import { checkCaseList, unpaidVouchers, voucherFile, voucherList } from './vouchers/queries.ts';
import { vouchers } from './vouchers/records.ts';

export const accountingArea: Area = {
  tables: [officeSettings, vendors, batches, vouchers, controls, checkCases, remittances],
  commands: [
    ...[saveDuties, saveVendor, setVendorAccount, reviewVendorFlags],
    ...[openBatch, changeHeader, recomputeTotals, deleteBatch, receiveBatches],
    ...[saveLines, saveItems, enterAdjusterVoucher],
    ...[submitBatch, recallBatch, turnBackBatch, releaseBatch, decidePreAudit, overrideFunds],
    ...[holdVoucher, liftHold, changeDates, rescheduleVoucher, cancelVoucher, adjustCharge],
    ...[payVouchers, withdrawPayment, recordManualPayment, setPaymentStatus],
    ...[requestStop, decideStop, returnCheck, closeMonth, recordRemittance],
  ],
  queries: [
    ...[settingsFile, vendorList, batchLog, batchFile, cellChoices, checkRows, readLinesFile, readBatchFile],
    ...[voucherList, unpaidVouchers, voucherFile, duePayments, checkCaseList, controlList, controlFile],
    ...[closingFile, withholdingByQuarter, officeReport],
    ...[coverSheet, voucherPrintout, remittanceAdvice, stopRequestPrintout, statusPrintout],
  ],
  listeners: [
    on(allotmentChanged, postAllotments),
    on(payablePaid, settleVouchers),
    on(yearClosing, closeAppropriations),
    on(producersMerged, followProducerMerges),
  ],
  contributions: [
    contribute(parameterSlot, Object.values(ACCOUNTING_FIGURES)),
    contribute(referenceTableSlot, ACCOUNTING_TABLES),
    contribute(taskSlot, [accountingTasks]),
    contribute(searchSlot, [accountingSearchEntries]),
    contribute(invariantSlot, ACCOUNTING_INVARIANTS),
    contribute(controlTotalSlot, [allottedCash, controlTotals]),
    contribute(earnerSlot, [vendorEarners]),
    contribute(checklistSlot, [{ list: 'year-end', leads: true, steps: yearEndSteps }]),
  ],
};
