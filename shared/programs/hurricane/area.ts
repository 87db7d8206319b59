import { followMembers } from '../../applications/follow-members.ts';
import { clearFarms, farmsToClear } from '../../applications/hurricanes/clear-farms.ts';
import { hurricaneDates } from '../../applications/hurricanes/dates.ts';
import { hurricaneCounties } from '../../applications/hurricanes/declarations.ts';
import { reviewWording } from '../../applications/hurricanes/review-rights.ts';
import { applicationProgramSlot } from '../../applications/program.ts';
import { type Area, contribute } from '../../kernel/commands/definitions.ts';
import { parameterSlot } from '../../kernel/parameters.ts';
import { taskSlot } from '../../office/tasks.ts';
import { closedYearSlot } from '../../payments/closed-year/checklist.ts';
import { debtRulesSlot } from '../../payments/overpayments/debt-rules.ts';
import { programSlot } from '../../payments/programs.ts';
import { reportSlot } from '../../reports/report.ts';
import { referenceTableSlot } from '../../tables/reference-table.ts';
import { DISASTER_CLOSED_YEARS, DISASTER_PROGRAMS, qualityValues } from './crop-disaster.ts';
import { isHeld } from './hip/application.ts';
import { countersign, recordRmaAnswer, referToRma, updateFromSource } from './hip/commands.ts';
import { hip, saveHipApplications } from './hip/program.ts';
import { hipFile, hipPreview, hipTasks, lossesOnOffer, staleApplications } from './hip/queries.ts';
import { HIP_REPORTS } from './hip/reports.ts';
import { insuredLosses, napLosses } from './hip/tables.ts';
import { PARAMETERS } from './parameters.ts';
import { signersFor } from './signers.ts';
import { statusLists } from './status-lists.ts';
import { HIP, LIMITS, PROGRAMS, TIP } from './terms.ts';
import { approveRoutine, delegations, recordReview, withdraw } from './tip/commands.ts';
import { saveTipApplications, tip } from './tip/program.ts';
import { tipFile, tipPreview } from './tip/queries.ts';

const STATUS_LISTS = [
  ...statusLists(
    hip,
    { draft: 'Unsigned', signed: 'Awaiting FSA', approved: 'Signed by FSA', canceled: 'Deleted' },
    (details) => (isHeld(details) ? 'Held for a referral to RMA' : ''),
  ),
  ...statusLists(tip, {
    draft: 'Unsigned',
    signed: 'Unapproved',
    approved: 'Approved',
    disapproved: 'Disapproved',
    canceled: 'Deleted',
  }),
];

export const hurricaneArea: Area = {
  commands: [
    clearFarms,
    saveHipApplications,
    countersign,
    referToRma,
    recordRmaAnswer,
    updateFromSource,
    saveTipApplications,
    recordReview,
    approveRoutine,
    withdraw,
  ],
  queries: [
    farmsToClear,
    signersFor,
    hipFile,
    hipPreview,
    lossesOnOffer,
    staleApplications,
    tipFile,
    tipPreview,
  ],
  listeners: [followMembers(hip.id, tip.id)],
  contributions: [
    contribute(applicationProgramSlot, [hip, tip]),
    contribute(programSlot, [...PROGRAMS, ...DISASTER_PROGRAMS]),
    contribute(parameterSlot, [...LIMITS, ...PARAMETERS]),
    contribute(referenceTableSlot, [
      hurricaneCounties,
      hurricaneDates,
      insuredLosses,
      napLosses,
      delegations,
      qualityValues,
      reviewWording,
    ]),
    // 5-DAP par. 893, 894.
    contribute(debtRulesSlot, [{ programs: [HIP, TIP], chargesInterest: true }]),
    contribute(closedYearSlot, DISASTER_CLOSED_YEARS),
    contribute(reportSlot, [...HIP_REPORTS, ...STATUS_LISTS]),
    contribute(taskSlot, [hipTasks]),
  ],
};
