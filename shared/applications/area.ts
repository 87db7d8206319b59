import { type Area, contribute } from '../kernel/commands/definitions.ts';
import { searchSlot } from '../office/search.ts';
import { taskSlot } from '../office/tasks.ts';
import { reportSlot } from '../reports/report.ts';
import { estimatedPayments } from './estimate-report.ts';
import {
  approveApplications,
  cancelApplications,
  disapproveApplications,
  recordSignatures,
  reinstateApplications,
} from './life-cycle.ts';
import { programOverview, programYears } from './overview.ts';
import { printApplication } from './printouts.ts';
import {
  applicationFile,
  applicationList,
  applicationSearch,
  applicationsOf,
  applicationTasks,
  openApplications,
} from './queries.ts';
import { applications } from './records.ts';
import { applicationListeners } from './refresh.ts';

export const applicationsArea: Area = {
  tables: [applications],
  commands: [
    recordSignatures,
    approveApplications,
    disapproveApplications,
    cancelApplications,
    reinstateApplications,
  ],
  queries: [
    applicationList,
    applicationsOf,
    openApplications,
    applicationFile,
    printApplication,
    programOverview,
    programYears,
  ],
  listeners: applicationListeners,
  contributions: [
    contribute(reportSlot, [estimatedPayments]),
    contribute(taskSlot, [applicationTasks]),
    contribute(searchSlot, [applicationSearch]),
  ],
};
