import { farmChanged } from '../farms/records.ts';
import { type Area, contribute, on } from '../kernel/commands/definitions.ts';
import { parameterSlot } from '../kernel/parameters.ts';
import { invariantSlot } from '../office/invariants.ts';
import { searchSlot } from '../office/search.ts';
import { taskSlot } from '../office/tasks.ts';
import { limitationSets } from '../payments/limitation-sets.ts';
import { membersChanged, producerChanged } from '../producers/records.ts';
import { followFarms, followMembers, recordActivity } from './activity.ts';
import { allocateLimit, stopAllocating } from './allocation/allocate.ts';
import { keepSets } from './allocation/keep-sets.ts';
import { OLDER_LIMITS } from './allocation/limits.ts';
import { answerControlRequest, controlRequests, requestControlChange } from './control.ts';
import { CONVICTION_YEARS, followConvictions } from './convictions.ts';
import { mergesAreComplete, setsAreSound } from './invariants.ts';
import { mailingLabels } from './labels.ts';
import { mergeProducers } from './merge/merge-producers.ts';
import { officeZips, setOfficeZip } from './office-zips.ts';
import {
  answerRequest,
  countyRequests,
  DAYS_TO_DETERMINE,
  discardRequest,
  saveRequest,
  WORKDAYS_TO_ANSWER,
} from './requests.ts';
import { limitationReviews, saveReview } from './review-register.ts';
import { rollOver } from './rollover.ts';
import { saveFindings } from './save-findings.ts';
import { activityChanged } from './standings.ts';
import { recountEntities, recountFormerMembers } from './suspension.ts';
import { producerDiagnostic } from './views/diagnostic.ts';
import { paymentTests } from './views/payment-tests.ts';
import { fileReportEntries, fileReportList, runFileReport, yearStatus } from './views/reports.ts';
import { requestForm, requestList, requestTasks } from './views/requests.ts';
import { standingFile } from './views/standing-file.ts';

/** The parts of the producer files that must read farms or payments (2-PL). */
export const subsidiaryArea: Area = {
  tables: [limitationSets, officeZips, controlRequests, countyRequests, limitationReviews],
  commands: [
    recordActivity,
    setOfficeZip,
    saveFindings,
    allocateLimit,
    stopAllocating,
    requestControlChange,
    answerControlRequest,
    saveRequest,
    discardRequest,
    answerRequest,
    saveReview,
    rollOver,
    mergeProducers,
  ],
  queries: [
    standingFile,
    paymentTests,
    producerDiagnostic,
    requestList,
    requestForm,
    fileReportList,
    runFileReport,
    yearStatus,
    mailingLabels,
  ],
  listeners: [
    on(farmChanged, followFarms),
    on(membersChanged, followMembers),
    on(membersChanged, recountFormerMembers),
    on(activityChanged, keepSets),
    on(producerChanged, followConvictions),
    on(producerChanged, keepSets),
    on(producerChanged, recountEntities),
  ],
  contributions: [
    contribute(parameterSlot, [...OLDER_LIMITS, CONVICTION_YEARS, WORKDAYS_TO_ANSWER, DAYS_TO_DETERMINE]),
    contribute(taskSlot, [requestTasks]),
    contribute(searchSlot, [fileReportEntries]),
    contribute(invariantSlot, [setsAreSound, mergesAreComplete]),
  ],
};
