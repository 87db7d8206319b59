import { type Area, contribute, defineQuery } from '../kernel/commands/definitions.ts';
import { exceptions } from '../kernel/exceptions.ts';
import { enteredFigures } from '../kernel/parameters.ts';
import { staff } from '../kernel/staff.ts';
import { addClosure, closures, removeClosure, startDay, startedDays } from './calendar.ts';
import { deviceList, devices, inviteWorkstation, revokeWorkstation } from './devices.ts';
import {
  currentHold,
  disbursementHolds,
  holdDisbursement,
  holdTasks,
  releaseDisbursement,
} from './disbursement-hold.ts';
import { closeException, exceptionList, exceptionTasks } from './exception-work.ts';
import { idSecrets } from './id-secret.ts';
import { invariantSlot } from './invariants.ts';
import { offices, openOffice } from './offices.ts';
import { issueSetupCode, setPassword } from './passwords.ts';
import { approveChange, rejectChange, withdrawChange } from './review/decide.ts';
import { proposalContents, proposals } from './review/proposals.ts';
import { proposalDetails, proposalList, reviewTasks, selfApprovals } from './review/queries.ts';
import { saveEmployee } from './save-employee.ts';
import { searchEntries, searchSlot } from './search.ts';
import { parameterList, parameterSearchEntries, setParameter } from './set-parameter.ts';
import { taskList, taskSlot } from './tasks.ts';

/** The offices at the center and the staff that this workstation knows. */
export const directory = defineQuery('office.directory', async (view, _input: null) => ({
  offices: await view.scan(offices),
  staff: await view.scan(staff),
}));

export const officeCalendar = defineQuery('office.calendar', async (view, _input: null) => ({
  closures: await view.find(closures, 'county', [view.county]),
  lastStarted: (await view.get(startedDays, view.county))?.date ?? null,
}));

export const officeArea: Area = {
  tables: [
    offices,
    staff,
    closures,
    startedDays,
    exceptions,
    enteredFigures,
    disbursementHolds,
    devices,
    idSecrets,
    proposals,
    proposalContents,
  ],
  commands: [
    openOffice,
    saveEmployee,
    addClosure,
    removeClosure,
    startDay,
    closeException,
    setParameter,
    approveChange,
    rejectChange,
    withdrawChange,
    setPassword,
    issueSetupCode,
    inviteWorkstation,
    revokeWorkstation,
    holdDisbursement,
    releaseDisbursement,
  ],
  queries: [
    directory,
    officeCalendar,
    exceptionList,
    parameterList,
    searchEntries,
    taskList,
    deviceList,
    currentHold,
    proposalList,
    proposalDetails,
  ],
  contributions: [
    contribute(taskSlot, [holdTasks, exceptionTasks, reviewTasks]),
    contribute(searchSlot, [parameterSearchEntries]),
    contribute(invariantSlot, [selfApprovals]),
  ],
};
